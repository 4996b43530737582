//! Minimal primes by their Gröbner bases, and radicals.

use noetherian_algebra_core::groebner::{GroebnerBasis, intersect};
use noetherian_algebra_core::lifting::lift_polynomials;
use noetherian_algebra_core::{
    Component, Context, Evidence, Flat, Ideal, PrimeField, Rationals, Result, Submodule,
};

use crate::{ComponentOptions, PrimesOptions, check_prime, primes, short_generators};

/// The minimal primes of the quotient by an ideal or a submodule, by increasing codimension.
///
/// With [`Context::certify`], each prime is proved, and so is that none is missing.
pub fn minimal_primes(module: &Submodule, context: &Context) -> Result<Vec<Component>> {
    let found = primes(module, &PrimesOptions::new().with_minimal(true).with_basis(true), context)?;
    let component = |prime: &crate::Prime| {
        let component = if context.field().is_rationals() {
            Component::trusted(prime.generators.clone(), prime.split.clone())
        } else {
            check_prime(&prime.generators, &ComponentOptions::new().with_trust(true), context)?
        };
        Ok(component.with_evidence(found.evidence().clone()))
    };
    found.components().iter().map(component).collect()
}

/// The radical of an ideal, as its reduced Gröbner basis in graded reverse lexicographic order.
/// For a submodule it is the radical of the annihilator of the quotient.
pub fn radical(module: &Submodule, context: &Context) -> Result<Submodule> {
    Ok(radical_with_evidence(module, true, context)?.0)
}

/// The [`radical`], by its Gröbner basis or else by few and short generators, with the claims that are
/// not proved.
pub fn radical_with_evidence(
    module: &Submodule,
    as_basis: bool,
    context: &Context,
) -> Result<(Submodule, Evidence)> {
    let found = primes(module, &PrimesOptions::new().with_minimal(true), context)?;
    if let ([only], false) = (found.components(), as_basis) {
        return Ok((only.generators().clone(), found.evidence().clone()));
    }
    let (variables, context) = (module.variables(), &context.for_ideal(module));
    let basis = match (found.components(), Flat::of(context, variables)?) {
        ([only], _) => only.basis(context)?,
        (all, None) => intersection(
            Vec::from_iter(all.iter().map(|p| p.generators().clone())),
            variables,
            context,
        )?,
        (all, Some(flat)) => {
            let all = all
                .iter()
                .map(|prime| flat.generators(prime.generators()))
                .collect::<Result<_>>()?;
            flat.basis(intersection(all, variables, flat.context())?)?
        }
    };
    let generators =
        if as_basis { basis.into_submodule() } else { short_generators(&basis, context)? };
    Ok((generators, found.evidence().clone()))
}

/// Without a proof, only the last of the intersections is lifted to Q.
fn intersection(
    primes: Vec<Submodule>,
    variables: usize,
    context: &Context,
) -> Result<GroebnerBasis> {
    let Some((last, others)) = primes.split_last() else {
        return Ok(GroebnerBasis::unit(&Rationals, variables, 1));
    };
    if context.certify() {
        let last = GroebnerBasis::rational(last, context)?;
        return others
            .iter()
            .try_fold(last, |all, prime| intersect(&Rationals, &all, prime, context));
    }
    let image = |field: &PrimeField| {
        let mut all = last.over(field)?;
        for (done, prime) in (0..).zip(others.iter().rev()) {
            context.report("intersecting the primes", done)?;
            all = intersect(field, &all, &prime.over(field)?, context)?.into_submodule();
        }
        Ok(all.into_generators())
    };
    let basis = context.retry(|context| lift_polynomials(context, image))?;
    GroebnerBasis::trusted(&Rationals, &Submodule::ideal(variables, basis))
}
