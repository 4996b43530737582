//! Minimal primes alone.
//!
//! Saturating by the primes of the highest dimension removes them together with every prime
//! embedded in them, so the primes of the highest dimension that remain are minimal too.

use noetherian_algebra_core::groebner::{GroebnerBasis, saturate};
use noetherian_algebra_core::{
    Component, Context, Error, Evidence, Ideal, Rationals, Result, Submodule,
};

use super::filtration::{has_generic_codimension, principal_primes, shorter_generators};
use super::layer::Layer;
use super::{Found, compare};
use crate::subquotient::{StandardPairs, Subquotient};

/// The minimal primes, checked, by increasing codimension.
pub(crate) fn isolated_components(module: &Submodule, context: &Context) -> Result<Vec<Component>> {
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
