//! The check and the proof that an ideal Q is the one, Q*, that a source describes.
//!
//! The proof shows that Q lies in Q*, that R/Q has no torsion over Q\[t\], and that its rank is at most
//! the rank m D of R/Q*. Then Q*/Q is torsion, and so zero.

use noetherian_algebra_core::engine::{
    self, ByIntegration, Fibre, at_reduced_fibre, prove_annihilation, prove_annihilation_of_point,
};
use noetherian_algebra_core::groebner::{GroebnerBasis, prove_torsion_free};
use noetherian_algebra_core::local::{Integration, contract};
use noetherian_algebra_core::{
    Component, Context, Error, Ideal, Polynomial, PolynomialRing, Residue, Result, Submodule,
};

use crate::source::Source;

/// Tests at a fresh prime and point that the dual space of the result is that of the source.
pub(crate) fn check(
    ideal: &Submodule,
    component: &Component,
    source: &Source<'_>,
    context: &Context,
) -> Result<()> {
    context.report("checking the ideal", 0)?;
    let random = &mut context.random("checking an ideal");
    let field = context.prime(random);
    let t: Vec<Residue> =
        component.dependent_set().independent().iter().map(|_| field.random_unit(random)).collect();
    let fibre = Fibre::new(&field, component, &t, context)?;
    let (algebra, expansions) = (fibre.algebra(), fibre.expand(ideal)?);
    let dual = source.dual_space(&fibre, component, context)?;
    let ring = PolynomialRing::new(algebra, component.codimension());
    let mut mix = |list: &[Polynomial<_>]| {
        let weights: Vec<_> =
            list.iter().map(|_| algebra.scalar(field.random_unit(random))).collect();
        ring.combination(weights.iter().zip(list))
    };
    let annihilates = contract(algebra, &mix(&dual), &mix(expansions.generators())).is_zero();
    let holds = annihilates && Integration::resume(algebra, &expansions, &dual).next_order()? == 0;
    if holds { Ok(()) } else { Err(Error::Unlucky) }
}

/// The proved basis of `ideal`, once it is proved to be what the source describes.
pub(crate) fn prove(
    ideal: &Submodule,
    component: &Component,
    source: &Source<'_>,
    context: &Context,
) -> Result<GroebnerBasis> {
    let basis = GroebnerBasis::rational(ideal, context)?;
    let rank = prove_torsion_free(&basis, component.dependent_set(), context)?;
    // At a fibre, operators span no more than in general. A point has a dual space there that is no
    // smaller, and it is shown to be no larger by the operators of the ideal, which lie in it.
    let (failure, multiplicity) = match *source {
        Source::Operators { operators, .. } => {
            (prove_annihilation(ideal, component, operators, context)?, None)
        }
        Source::Point(point) => {
            let found = engine::operators(ideal, component, &ByIntegration, context)?;
            let operators = found.exact_operators().unwrap_or_default();
            let failure = prove_annihilation_of_point(point, component, operators, context)?;
            (failure, Some(operators.len()))
        }
    };
    if failure.is_some() {
        return Err(Error::Unlucky);
    }
    at_reduced_fibre(component, context, |fibre| {
        let dimension = source.dual_space(fibre, component, context)?.len();
        let holds = (dimension * fibre.algebra().basis().len()) as u64 == rank
            && multiplicity.is_none_or(|m| m == dimension);
        if holds { Ok(()) } else { Err(Error::Unlucky) }
    })?;
    Ok(basis)
}
