//! A short list of generators from a Gröbner basis.

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{Context, Error, Ideal, Polynomial, Rational, Result, Submodule};

/// Some of the generators, which generate the same and of which none can be left out. For a
/// homogeneous ideal that is a minimal set.
///
/// The choice is made modulo a random prime, and confirmed over Q.
pub fn few_generators(basis: &GroebnerBasis<Rational>, context: &Context) -> Result<Submodule> {
    context.for_ideal(basis).retry(|context| choose(basis, context))
}

fn choose(basis: &GroebnerBasis<Rational>, context: &Context) -> Result<Submodule> {
    let field = context.prime(&mut context.random("choosing generators"));
    let images: Vec<Polynomial<_>> =
        basis.generators().iter().map(|f| f.over(&field)).collect::<Result<_>>()?;
    let span = |indices: &[usize]| {
        GroebnerBasis::new(
            &field,
            &basis.with_generators(indices.iter().map(|&i| images[i].clone())),
            context,
        )
    };
    let (mut kept, mut known) = (Vec::new(), span(&[])?);
    for (index, image) in images.iter().enumerate() {
        context.report("choosing generators", index as u64)?;
        if !known.normal_form(&field, image)?.is_zero() {
            kept.push(index);
            known = span(&kept)?;
        }
    }
    // Without a grading, a later generator can make an earlier one redundant.
    let is_homogeneous = images.iter().all(Polynomial::is_homogeneous);
    for place in (0..kept.len()).rev().filter(|_| !is_homogeneous) {
        let index = kept.remove(place);
        if !span(&kept)?.normal_form(&field, &images[index])?.is_zero() {
            kept.insert(place, index);
        }
    }
    let few =
        basis.with_generators(kept.into_iter().map(|i| basis.generators()[i].clone().primitive()));
    if GroebnerBasis::rational(&few, context)? == *basis { Ok(few) } else { Err(Error::Unlucky) }
}
