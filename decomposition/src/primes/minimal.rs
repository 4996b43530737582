//! Minimal primes and radicals.
//!
//! Saturating by the primes of the highest dimension removes them together with every prime
//! embedded in them, so the primes of the highest dimension that remain are minimal too.

use noetherian_algebra_core::groebner::{GroebnerBasis, intersect, saturate};
use noetherian_algebra_core::{
    Component, Context, Error, Evidence, Ideal, Rationals, Result, Submodule,
};

use super::filtration::{has_generic_codimension, principal_primes, shorter_generators};
use super::layer::Layer;
use super::{Found, StandardPairs, Subquotient, associated_primes, compare};

/// The minimal primes of the quotient by an ideal or a submodule, by increasing codimension.
///
/// With [`Context::certify`], each prime is proved, and so is that none is missing.
pub fn minimal_primes(module: &Submodule, context: &Context) -> Result<Vec<Component>> {
    if context.certify() {
        let isolated = associated_primes(module, context)?.into_iter().filter(|p| !p.embedded);
        return Ok(isolated.map(|prime| prime.component).collect());
    }
    module.validate()?;
    let primes = context.for_ideal(module).retry(|context| {
        let basis = GroebnerBasis::rational(module, context)?;
        principal_primes(&basis, context)?.map_or_else(|| peel(module, basis, context), Ok)
    })?;
    let minimal = Evidence::checked("these are all the minimal primes");
    let component =
        |found: &Found| found.component().with_evidence(minimal.clone().and(&found.evidence));
    let mut components: Vec<Component> = primes.iter().map(component).collect();
    components.sort_by(compare);
    Ok(components)
}

fn peel(module: &Submodule, mut rest: GroebnerBasis, context: &Context) -> Result<Vec<Found>> {
    let free = GroebnerBasis::unit(&Rationals, module.variables(), module.rank());
    let (mut generators, mut primes) = (shorter_generators(module, &rest), Vec::<Found>::new());
    loop {
        let quotient = Subquotient { inner: &rest, outer: &free };
        let pairs = StandardPairs::new(&quotient, context)?;
        let Some(codimension) = pairs.codimension() else { return Ok(primes) };
        if primes.last().is_some_and(|last| last.split.dependent().len() >= codimension) {
            return Err(Error::Unlucky);
        }
        let known = primes.len();
        primes.extend(Layer::new(quotient, &generators, &pairs, false, context)?.primes);
        if pairs.is_unmixed() || has_generic_codimension(module, codimension) || codimension == 0 {
            return Ok(primes);
        }
        for found in &primes[known..] {
            rest = saturate(&Rationals, &rest, &found.prime, context)?;
        }
        generators = rest.to_submodule();
    }
}

/// The radical of an ideal, as its reduced Gröbner basis in graded reverse lexicographic order.
/// For a submodule it is the radical of the annihilator of the quotient.
pub fn radical(module: &Submodule, context: &Context) -> Result<Submodule> {
    let primes = minimal_primes(module, context)?;
    let Some((first, others)) = primes.split_first() else {
        return Ok(GroebnerBasis::unit(&Rationals, module.variables(), 1).into_submodule());
    };
    others.iter().try_fold(first.prime().clone(), |common, other| {
        Ok(intersect(&Rationals, &common, other.prime(), context)?.into_submodule())
    })
}
