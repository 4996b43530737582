//! A change of coordinates over any field, by way of the ideal that some operators describe.

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    DiffOp, Ideal, Polynomial, PolynomialRing, Rationals, Submodule, engine,
};
use noetherian_formats::Description;
use noetherian_inverse::ideal_from_components;

use super::inverse::{checked, establish};
use crate::{Error, Input, Options, Result};

/// A prime with operators, carried through linear `images` of the coordinates over any field.
pub(crate) fn substituted(
    part: &Description,
    images: &[Polynomial],
    input: &Input,
    options: &Options,
) -> Result<(Submodule, Vec<DiffOp>)> {
    let (context, count) = (options.context(), input.variables().coordinates().len());
    let ring = PolynomialRing::new(&Rationals, input.variables().len());
    let is_linear =
        |f: &Polynomial| f.monomials().all(|m| m.exponents().take(count).sum::<u32>() <= 1);
    let span =
        GroebnerBasis::rational(&Submodule::ideal(ring.variables(), images.to_vec()), context)?;
    if images.len() != count
        || !images.iter().all(is_linear)
        || span.is_unit()
        || span.generators().len() != count
    {
        return Err(Error::Invalid(format!(
            "a change of coordinates needs {count} independent polynomials of degree one"
        )));
    }
    let images = Vec::from_iter(
        images.iter().cloned().chain((count..ring.variables()).map(|i| ring.variable(i))),
    );
    let moved = |m: &Submodule| {
        m.with_generators(m.generators().iter().map(|f| ring.substitute(f, &images)))
    };
    let parts = establish(std::slice::from_ref(part), options)?;
    let ideal =
        ideal_from_components(&parts, (ring.variables(), input.rank()), context)?.into_submodule();
    let component = checked(&moved(&part.prime), None, options)?;
    let found = engine::operators(&moved(&ideal), &component, &engine::ByIntegration, context)?;
    Ok((component.prime().clone(), found.exact_operators().unwrap_or_default().to_vec()))
}
