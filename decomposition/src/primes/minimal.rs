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
use super::{Found, MINIMAL, compare, contracted};
use crate::component::PRIME;
use crate::fibre::{Family, FibreSample, GenericFibre};
use crate::is_far_shorter;
use crate::subquotient::{StandardPairs, Subquotient};

/// The minimal primes, checked, by increasing codimension.
pub(crate) fn isolated_components(module: &Submodule, context: &Context) -> Result<Vec<Component>> {
    let primes = context.for_ideal(module).retry(|context| {
        let (module, basis) = contracted(module, context)?;
        principal_primes(&basis, context)?
            .map_or_else(|| peel(&module, basis, usize::MAX, context), Ok)
    })?;
    let minimal = Evidence::checked(MINIMAL);
    let component =
        |found: &Found| found.component().with_evidence(minimal.clone().and(&found.evidence));
    let mut components: Vec<Component> = primes.iter().map(component).collect();
    components.sort_by(compare);
    Ok(components)
}

/// The minimal primes up to the codimension `most` of a module, which has the basis `rest`. Their
/// multiplicities are not to be relied on.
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
            for (ideal, _) in points(&generators, &rest, false, context)? {
                let prime = GroebnerBasis::trusted(&Rationals, &ideal)?;
                let split = DependentSet::from_predicate(codimension, |_| true);
                primes.push(Found {
                    prime,
                    split,
                    multiplicity: 1,
                    evidence: Evidence::checked(PRIME),
                });
            }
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

/// The maximal ideals of a quotient of finite length, each by generators and with whether those are its
/// reduced basis. They all are, unless `short` ones are allowed.
pub(crate) fn points(
    generators: &Submodule,
    basis: &GroebnerBasis,
    short: bool,
    context: &Context,
) -> Result<Vec<(Submodule, bool)>> {
    let outer = &GroebnerBasis::unit(&Rationals, basis.variables(), basis.rank());
    let split = &DependentSet::from_predicate(basis.variables(), |_| true);
    let family =
        Family { quotient: Subquotient { inner: basis, outer }, generators, split, root: 1 };
    let field = context.prime(&mut context.random("the prime that guides splitting"));
    let sample = FibreSample::new(family, &field, context)?;
    let fibre = GenericFibre::new(&sample, false)?;
    if basis.rank() == 1 && fibre.lengths() == [1] {
        let is_long = short && is_far_shorter(generators, basis);
        return Ok(vec![if is_long {
            (generators.clone(), false)
        } else {
            (basis.to_submodule(), true)
        }]);
    } else if short && basis.rank() == 1 {
        return fibre.generators();
    }
    Ok(fibre.maximal_ideals()?.into_iter().map(|ideal| (ideal, true)).collect())
}

/// Generators of the maximal ideals of an ideal that is finite over Q(t), unless some are inseparable.
pub(crate) fn general_points(
    ideal: &Submodule,
    split: &DependentSet,
    context: &Context,
) -> Result<Option<Vec<Submodule>>> {
    // Where there is a t, the inner module only lends its gradings.
    let inner = &GroebnerBasis::trusted(&Rationals, ideal)?;
    let outer = &GroebnerBasis::unit(&Rationals, ideal.variables(), 1);
    let family =
        Family { quotient: Subquotient { inner, outer }, generators: ideal, split, root: 1 };
    let field = context.prime(&mut context.random("the prime that guides splitting"));
    let sample = FibreSample::new(family, &field, context)?;
    if sample.inseparability()? > 1 {
        return Ok(None);
    }
    let fibre = GenericFibre::new(&sample, false)?;
    fibre.cut_out().map_or_else(|| fibre.maximal_ideals(), Ok).map(Some)
}
