//! The proof that a rational point is general enough for the operators to specialise there.
//!
//! Let the point lie on one component only, which is smooth there with the independent variables as
//! local coordinates. The Noetherian operators then specialise to a part of the dual space of the
//! slice, and to all of it if that has the multiplicity as its dimension.

use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{Ideal, PolynomialRing, Rationals, Ring, Submodule};
use noetherian_decomposition::associated_primes;
use noetherian_dualspace::DualSpace;

use crate::{Context, Result};

/// The specialised operators, which are proved to be the dual space of the slice, with the evidence
/// that the point is general if it is.
pub(super) fn prove_general(
    space: DualSpace,
    ideal: &Submodule,
    context: &Context,
) -> Result<DualSpace> {
    let (point, dependent) = (space.point(), space.dependent_set().dependent());
    let ring = PolynomialRing::new(&Rationals, point.len());
    let mut through = associated_primes(ideal, context)?;
    through.retain(|prime| {
        let generators = prime.component().prime().generators();
        generators.iter().all(|f| Rationals.is_zero(&ring.evaluate(f, point)))
    });
    let [prime] = &through[..] else { return Ok(space) };
    let mut jacobian = Echelon::new(&Rationals, dependent.len());
    for f in prime.component().prime().generators() {
        let gradient = dependent.iter().map(|&i| ring.evaluate(&ring.derivative(f, i), point));
        jacobian.insert(gradient.enumerate().collect())?;
    }
    let is_general = [prime.component().codimension(), jacobian.rank()] == [dependent.len(); 2]
        && prime.multiplicity() == space.dimension();
    let evidence = prime.component().evidence().clone();
    Ok(if is_general { space.with_evidence(evidence) } else { space })
}
