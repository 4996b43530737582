//! From a Gröbner basis over Q(t) back to the polynomial ring.
//!
//! Division by the basis needs only the inverses of its leading coefficients. So the contraction
//! is the span of the basis, saturated by their irreducible factors (Gianni, Trager and
//! Zacharias, 1988). Most factors are accidents of the projection to t: with the vectors that are
//! known to lie in the contraction, the span often has no torsion over Q\[t\] left to remove.

use noetherian_algebra_core::groebner::{GroebnerBasis, saturate};
use noetherian_algebra_core::lifting::lift_polynomials;
use noetherian_algebra_core::{
    Context, DependentSet, Ideal, Polynomial, PolynomialRing, PrimeField, Rationals, Residue,
    Result, Ring, Submodule,
};

use crate::component::has_torsion;
use crate::factor::factor;
use crate::function_field::coefficients;

/// All polynomial vectors in the span over Q(t) of a reduced basis, cleared of denominators.
/// `known` gives some of them modulo a prime.
pub(super) fn contract_basis(
    basis: &Submodule,
    known: impl Fn(&PrimeField) -> Result<Submodule<Residue>>,
    split: &DependentSet,
    context: &Context,
) -> Result<GroebnerBasis> {
    if split.independent().is_empty() {
        return GroebnerBasis::trusted(&Rationals, basis);
    }
    let (count, denominators) = (split.variables(), denominators(basis, split, context)?);
    if denominators.is_empty() {
        return GroebnerBasis::rational(basis, context);
    } else if denominators.iter().all(|f| f.terms().len() == 1) {
        let ring = PolynomialRing::new(&Rationals, count);
        let product = denominators.iter().fold(ring.one(), |product, f| ring.mul(&product, f));
        return saturate(&Rationals, basis, &Submodule::ideal(count, [product]), context);
    }
    // The partial saturations have far longer coefficients than the last, so only that is lifted.
    let mut needed = None;
    let contraction = lift_polynomials(context, |field| {
        let (image, known) =
            (basis.over(field)?.into_generators(), known(field)?.into_generators());
        let span = basis.with_generators(known.into_iter().chain(image));
        let mut span = GroebnerBasis::new(field, &span, context)?;
        for (step, f) in denominators.iter().enumerate() {
            if needed.is_none() && !has_torsion(field, &span, split, context)? {
                needed = Some(step);
            }
            if needed == Some(step) {
                break;
            }
            span = saturate(field, &span, &Submodule::ideal(count, [f.over(field)?]), context)?;
        }
        needed = needed.or(Some(denominators.len()));
        Ok(span.into_submodule().into_generators())
    })?;
    GroebnerBasis::trusted(&Rationals, &basis.with_generators(contraction))
}

/// The irreducible factors of the leading coefficients, by increasing degree.
fn denominators(
    basis: &Submodule,
    split: &DependentSet,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let (mut seen, mut factors) = (Vec::new(), Vec::new());
    for f in basis.generators() {
        let leading =
            coefficients(f, split).into_values().next_back().unwrap_or_default().primitive();
        if !seen.contains(&leading) {
            factors.extend(factor(&leading, context)?.into_iter().map(|(g, _)| g));
            seen.push(leading);
        }
    }
    factors.sort_by(|f, g| f.terms().cmp(g.terms()));
    factors.dedup();
    Ok(factors)
}
