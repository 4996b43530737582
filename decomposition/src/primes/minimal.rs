//! Minimal primes alone.
//!
//! Saturating by the primes of the highest dimension removes them together with every prime
//! embedded in them, so the primes of the highest dimension that remain are minimal too.

use noetherian_algebra_core::groebner::{GroebnerBasis, saturate};
use noetherian_algebra_core::{
    Component, Context, DependentSet, Error, Evidence, Ideal, Rationals, Result, Submodule,
};

use super::filtration::{has_generic_codimension, principal_primes, shorter_generators};
use super::layer::Layer;
use super::{Found, compare};
use crate::component::PRIME;
use crate::fibre::{Family, FibreSample, GenericFibre};
use crate::subquotient::{StandardPairs, Subquotient};

/// The minimal primes, checked, by increasing codimension.
pub(crate) fn isolated_components(module: &Submodule, context: &Context) -> Result<Vec<Component>> {
    let primes = context.for_ideal(module).retry(|context| {
        let basis = GroebnerBasis::rational(module, context)?;
        principal_primes(&basis, context)?
            .map_or_else(|| peel(module, basis, usize::MAX, context), Ok)
    })?;
    let minimal = Evidence::checked("these are all the minimal primes");
    let component =
        |found: &Found| found.component().with_evidence(minimal.clone().and(&found.evidence));
    let mut components: Vec<Component> = primes.iter().map(component).collect();
    components.sort_by(compare);
    Ok(components)
}

/// The minimal primes up to the codimension `most` of a module, which has the basis `rest`.
pub(crate) fn peel(
    module: &Submodule,
    mut rest: GroebnerBasis,
    most: usize,
    context: &Context,
) -> Result<Vec<Found>> {
    let free = GroebnerBasis::unit(&Rationals, module.variables(), module.rank());
    let (mut generators, mut primes) = (shorter_generators(module, &rest), Vec::<Found>::new());
    loop {
        let quotient = Subquotient { inner: &rest, outer: &free };
        let pairs = StandardPairs::new(&quotient, context)?;
        let Some(codimension) = pairs.codimension().filter(|&c| c <= most) else {
            return Ok(primes);
        };
        if primes.last().is_some_and(|last| last.split.dependent().len() >= codimension) {
            return Err(Error::Unlucky);
        }
        if codimension == module.variables() {
            primes.extend(points(quotient, &generators, context)?);
            return Ok(primes);
        }
        let known = primes.len();
        primes.extend(Layer::new(quotient, &generators, &pairs, false, context)?.primes);
        if pairs.is_unmixed()
            || has_generic_codimension(module, codimension)
            || codimension == 0
            || codimension == most
        {
            return Ok(primes);
        }
        for found in &primes[known..] {
            rest = saturate(&Rationals, &rest, &found.prime, context)?;
        }
        generators = rest.to_submodule();
    }
}

/// The maximal ideals of a quotient of finite length. Their multiplicities are left at 1.
fn points(quotient: Subquotient, generators: &Submodule, context: &Context) -> Result<Vec<Found>> {
    let split = &DependentSet::from_predicate(generators.variables(), |_| true);
    let field = context.prime(&mut context.random("the prime that guides splitting"));
    let sample = FibreSample::new(Family { quotient, generators, split }, &field, context)?;
    let fibre = GenericFibre::new(&sample, false)?;
    let found = |prime| Found {
        prime,
        split: split.clone(),
        multiplicity: 1,
        evidence: Evidence::checked(PRIME),
    };
    if generators.rank() == 1 && fibre.lengths() == [1] {
        return Ok(vec![found(quotient.inner.clone())]);
    }
    fibre
        .maximal_ideals()?
        .iter()
        .map(|ideal| GroebnerBasis::trusted(&Rationals, ideal).map(found))
        .collect()
}
