//! The proofs over Q that an ideal is prime, and that a submodule is primary to it.
//!
//! Each follows a check at a random prime, so a proof that fails counts as bad luck. The bases must
//! be proved, and the context must ask for proofs.

use noetherian_algebra_core::groebner::{GroebnerBasis, prove_torsion_free};
use noetherian_algebra_core::{
    Context, DependentSet, Error, Ideal, Polynomial, PolynomialRing, Rationals, Result, Ring,
    Submodule,
};

use super::irreducible::are_conjugate;
use super::sample::Sample;

/// Proves that an ideal is prime, with the independent variables t as a transcendence basis.
///
/// The quotient has no torsion over Q\[t\] and a rank of at most D. If one fibre is a field of degree
/// D, the quotient is étale there, so the component through it takes up the whole rank.
pub(crate) fn prime(
    sample: &mut Sample,
    ideal: &GroebnerBasis,
    split: &DependentSet,
) -> Result<()> {
    let rank = prove_torsion_free(ideal, split, sample.context)?;
    if rank == 1 || are_conjugate(sample, ideal, split, rank, true)? {
        return Ok(());
    }
    Err(Error::Unlucky)
}

/// Proves that `prime` is the only associated prime of the quotient by `module`.
///
/// Each generator of the prime is nilpotent on the quotient, so all associated primes contain it.
/// The quotient has no torsion over Q\[t\], so none is larger.
pub(crate) fn primary(
    module: &Submodule,
    prime: &GroebnerBasis,
    split: &DependentSet,
    context: &Context,
) -> Result<()> {
    let basis = GroebnerBasis::rational(module, context)?;
    if basis == *prime {
        return Ok(());
    }
    let rank = prove_torsion_free(&basis, split, context)?;
    let ring = PolynomialRing::new(&Rationals, module.variables());
    let units = GroebnerBasis::unit(&Rationals, module.variables(), module.rank());
    let with_units = |g| units.generators().iter().map(move |unit| (g, unit.clone()));
    let mut powers: Vec<(&Polynomial, Polynomial)> =
        prime.generators().iter().flat_map(with_units).collect();
    for exponent in 1..=rank {
        context.report("proving that the input is primary", exponent)?;
        let products = Vec::from_iter(powers.iter().map(|(g, power)| ring.mul(g, power)));
        let reduced = basis.normal_forms(&Rationals, &products, context)?;
        let next = powers.iter().zip(reduced).filter(|(_, power)| !power.is_zero());
        powers = next.map(|(&(g, _), power)| (g, power.primitive())).collect();
        if powers.is_empty() {
            return Ok(());
        }
    }
    Err(Error::Unlucky)
}
