//! The proof that an exact point is general enough for the operators to specialise there.
//!
//! Let the point lie on one component only, which is smooth there with the independent variables as
//! local coordinates. The Noetherian operators then specialise to a part of the dual space of the
//! slice, and to all of it if that has the multiplicity as its dimension.

use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::tower::Tower;
use noetherian_algebra_core::{Field, Ideal, Point, Polynomial, PolynomialRing, Ring};
use noetherian_decomposition::associated_primes;
use noetherian_dualspace::DualSpace;

use crate::{Context, Input, Result};

/// The specialised operators, which are proved to be the dual space of the slice, with the evidence
/// that the point is general if it is.
pub(super) fn prove_general(
    space: DualSpace,
    input: &Input,
    context: &Context,
) -> Result<DualSpace> {
    let (field, dependent) = (&Tower::new(input.field())?, space.dependent_set().dependent());
    let quotient =
        |(above, below): &(_, _)| field.div(&field.element(above)?, &field.element(below)?);
    let point: Vec<_> = match input.point()? {
        Some(Point::InField(point)) => point.iter().map(quotient).collect::<Result<_>>()?,
        Some(Point::Exact(point)) => {
            point.iter().map(|a| field.rational(a)).collect::<Result<_>>()?
        }
        _ => return Ok(space),
    };
    let (ring, mut through) = (PolynomialRing::new(field, point.len()), Vec::new());
    for prime in associated_primes(input.exact_in_field()?, context)? {
        let generators = prime.component().prime().generators().iter().map(|f| field.polynomial(f));
        let generators: Vec<Polynomial<_>> = generators.collect::<Result<_>>()?;
        if generators.iter().all(|f| field.is_zero(&ring.evaluate(f, &point))) {
            through.push((prime, generators));
        }
    }
    let [(prime, generators)] = &through[..] else { return Ok(space) };
    let mut jacobian = Echelon::new(field, dependent.len());
    for f in generators {
        let gradient = dependent.iter().map(|&i| ring.evaluate(&ring.derivative(f, i), &point));
        jacobian.insert(gradient.enumerate().collect())?;
    }
    let is_general = [prime.component().codimension(), jacobian.rank()] == [dependent.len(); 2]
        && prime.multiplicity() == space.dimension();
    let evidence = prime.component().evidence().clone();
    Ok(if is_general { space.with_evidence(evidence) } else { space })
}
