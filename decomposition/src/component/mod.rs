//! Checking that an ideal is prime, and a minimal prime of the input.
//!
//! Let t be a largest independent set. An ideal is prime exactly when no polynomial in t divides zero
//! modulo it, and its general fibre over t is a set of conjugate points. The first is tested modulo a
//! random prime, the second by factoring one polynomial in one variable. A context may ask for proofs.

pub(crate) mod dependent;
mod finite;
pub(crate) mod grading;
pub(crate) mod irreducible;
pub(crate) mod minimal;
pub(crate) mod proof;
pub(crate) mod sample;
mod toric;
pub(crate) mod torsion;

use noetherian_algebra_core::engine::prove_minimal;
use noetherian_algebra_core::{
    Component, Context, DependentSet, Error, Evidence, Flat, Ideal, Result, Submodule,
};

use sample::Sample;

use crate::primes::contracted;

pub(crate) const PRIME: &str = "P is prime";
const MINIMAL: &str = "P is a minimal prime of the input";

/// How the prime is established.
#[derive(Clone, Debug, Default)]
pub struct ComponentOptions {
    pub(crate) dependent: Option<DependentSet>,
    pub(crate) trust: bool,
}

impl ComponentOptions {
    /// All checks are made, and the dependent set is chosen.
    pub fn new() -> Self {
        Self::default()
    }

    /// Fixes the dependent variables. They are checked even with [trust](Self::with_trust).
    #[must_use]
    pub fn with_dependent_set(mut self, dependent: DependentSet) -> Self {
        self.dependent = Some(dependent);
        self
    }

    /// Takes the caller's word that the input is primary, or that the prime is a minimal prime.
    #[must_use]
    pub fn with_trust(mut self, trust: bool) -> Self {
        self.trust = trust;
        self
    }

    pub(crate) fn in_flat_ring(&self, flat: &Flat) -> Result<Self> {
        let dependent =
            self.dependent.as_ref().map(|split| flat.dependent_set(split)).transpose()?;
        Ok(Self { dependent, trust: self.trust })
    }
}

/// Checks that `prime` is a minimal prime of an ideal or submodule, which may have others.
///
/// The refusals are those of [`check_prime`], [`Error::NotContained`], [`Error::NotMinimal`] and
/// [`Error::UnitIdeal`].
pub fn check_component(
    module: &Submodule,
    prime: &Submodule,
    options: &ComponentOptions,
    context: &Context,
) -> Result<Component> {
    module.validate()?;
    if prime.variables() != module.variables() {
        return Err(Error::Invalid("P and the input lie in different rings".into()));
    }
    if let Some(flat) = Flat::of(context, module.variables())? {
        prime.validate()?;
        let (module, prime) = (flat.generators(module)?, flat.generators(prime)?);
        let component =
            check_component(&module, &prime, &options.in_flat_ring(&flat)?, flat.context())?;
        return flat.close(&component, options.dependent.as_ref());
    }
    let component = check_prime_of(module, prime, options, context)?;
    let is_minimal = |sample: &mut Sample| {
        context.report("checking that the prime is minimal", 0)?;
        minimal::check(sample, module, &component)?;
        if !context.certify() {
            return Ok(Evidence::checked(MINIMAL));
        }
        prove_minimal(module, &component, sample.context).map(|()| Evidence::proved())
    };
    let evidence = if options.trust {
        Evidence::assumed(MINIMAL)
    } else {
        Sample::retry(&context.for_input(prime).for_ideal(module), is_minimal)?
    };
    let evidence = component.evidence().clone().and(&evidence);
    Ok(component.with_evidence(evidence))
}

/// Checks that some polynomials generate a prime, and gives it a dependent set.
///
/// The refusals are [`Error::NotPrime`] and [`Error::BadDependentSet`]. A set that is not given is
/// chosen, whatever the seed, to keep the degree over the independent variables small.
pub fn check_prime(
    prime: &Submodule,
    options: &ComponentOptions,
    context: &Context,
) -> Result<Component> {
    let Some(flat) = Flat::of(context, prime.variables())? else {
        return check_prime_of(prime, prime, options, context);
    };
    prime.validate()?;
    let component =
        check_prime(&flat.generators(prime)?, &options.in_flat_ring(&flat)?, flat.context())?;
    flat.close(&component, options.dependent.as_ref())
}

fn check_prime_of(
    module: &Submodule,
    prime: &Submodule,
    options: &ComponentOptions,
    context: &Context,
) -> Result<Component> {
    prime.validate()?;
    if prime.rank() != 1 {
        return Err(Error::Invalid("P must be an ideal, not a module".into()));
    }
    context.report("checking the prime", 0)?;
    let (generators, basis) = contracted(prime, context)?;
    if basis.is_unit() {
        return Err(Error::NotPrime("it is the unit ideal".into()));
    }
    let linear = basis.generators().iter().all(|f| f.degree() == 1);
    let establish = |sample: &mut Sample| {
        let image = sample.basis(&basis)?;
        let split = dependent::settle(sample, module, &image, options.dependent.as_ref())?;
        if !options.trust && !linear {
            irreducible::check_prime(sample, &generators, &basis, &image, &split)?;
        }
        let split = dependent::separate(sample, &image, split, options.dependent.is_some())?;
        if options.trust && !linear {
            return Ok((split, Evidence::assumed(PRIME)));
        } else if !context.certify() {
            return Ok((split, Evidence::checked(PRIME)));
        }
        proof::prime(sample, &basis, &split)?;
        Ok((split, Evidence::proved()))
    };
    let (split, evidence) = if linear && options.dependent.is_none() {
        (dependent::first(&basis)?, Evidence::proved())
    } else {
        Sample::retry(&context.for_ideal(prime), establish)?
    };
    let evidence = evidence.and(basis.evidence());
    Ok(Component::trusted(basis.into_submodule(), split).with_evidence(evidence))
}

/// Whether some polynomial in the independent variables divides zero in the quotient by a basis
/// modulo a prime.
pub(crate) fn has_torsion(
    field: &noetherian_algebra_core::PrimeField,
    basis: &sample::Basis,
    split: &DependentSet,
    context: &Context,
) -> Result<bool> {
    let mut sample = Sample { field: *field, random: context.random("torsion"), context };
    Ok(!torsion::is_torsion_free(&mut sample, basis, split, false)?)
}
