//! The proof that the point is an associated prime of `M = R/I`, or that it is not.
//!
//! Take any linear form ℓ through the point. If `I : ℓ` has the corners of `I`, then ℓ is no zero
//! divisor. If its initial ideal has finitely many monomials more, then `(I : ℓ)/I` is a submodule of
//! finite length, so the point is associated. Only a special ℓ does neither.

use noetherian_algebra_core::{Error, Monomial, Polynomial, Result};
use rand::RngExt;

use super::{Local, LocalField};
use crate::standard::Staircase;

/// The coefficients of ℓ are below this: enough to be general, and short over Q.
const COEFFICIENTS: i64 = 1 << 8;

impl<K: LocalField> Local<'_, K> {
    /// Whether `M`, which has this staircase and a positive dimension, has depth zero.
    pub(super) fn has_depth_zero(&self, staircase: &Staircase) -> Result<bool> {
        let (n, mut random) = (self.variables(), self.context.random("a form to divide by"));
        let term = |i| {
            let c = match self.field.finite_field() {
                Some(_) => self.field.generic(i, &mut random),
                None => self.field.integer(random.random_range(1..COEFFICIENTS)),
            };
            (Monomial::variable(n, i), c)
        };
        let form = Polynomial::from_terms(self.field, (0..n).map(term));
        let (colon, _) = self.colon(&[form])?.initial_ideal(false)?;
        // Whether a power of each variable takes a corner into the initial ideal of `I`.
        let is_torsion = |corner: &Monomial| {
            (0..n).all(|i| {
                staircase.corners().iter().any(|m| m.clone().with_exponent(i, 0).divides(corner))
            })
        };
        if !colon.corners().iter().all(is_torsion) {
            return Err(Error::Unlucky);
        }
        Ok(colon.corners().iter().any(|corner| !staircase.contains(corner)))
    }
}
