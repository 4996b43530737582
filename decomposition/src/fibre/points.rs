//! A finite set of points, described by polynomials in one variable.

use noetherian_algebra_core::groebner::dense_kernel_basis;
use noetherian_algebra_core::{
    Context, Field, Monomial, Polynomial, Rationals, Result, Ring, Submodule,
};

use super::recurrence::{shortest_recurrence, weights};
use crate::factor::{Dense, Univariate};

/// A function on the points: a polynomial with integer coefficients in the dependent variables. Only
/// in a small characteristic is it not linear.
pub(crate) type Form = Polynomial;

/// The form with these weights.
pub(crate) fn linear_form(weights: &[i64]) -> Form {
    let term = |(i, &c)| (Monomial::variable(weights.len(), i), Rationals.integer(c));
    Polynomial::from_terms(&Rationals, weights.iter().enumerate().map(term))
}

/// The points `(r_1(a), ..., r_c(a))` for the roots `a` of a squarefree polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Points<E> {
    /// Monic, and different roots give different points.
    pub(crate) modulus: Vec<E>,
    pub(crate) coordinates: Vec<Vec<E>>,
}

impl<E: Clone + Send + Sync + 'static> Points<E> {
    /// The number of points over the algebraic closure.
    pub(crate) fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The monic polynomial whose roots are the values of a linear form, each once.
    ///
    /// It is the recurrence of a random functional on the powers of the form. The functional moves
    /// in giant steps and the powers in baby steps, so few products are needed (Shoup, 1999).
    pub(crate) fn minimal_polynomial<K: Field<Element = E>>(
        &self,
        field: &K,
        form: &Form,
        context: &Context,
    ) -> Result<Dense<K>> {
        let (ring, value, degree) =
            (Univariate::new(field), self.value(field, form)?, self.degree());
        let stride = (2 * degree).isqrt();
        // The functional's values on 1, T, T^2, ... expand `numerator / modulus` in powers of 1/T.
        let mut numerator = ring.trim(weights(field, degree, "projection of powers", context));
        let (mut powers, mut functional, mut count) = (vec![vec![field.one()]], Vec::new(), 0);
        shortest_recurrence(field, || {
            context.checkpoint()?;
            if (1..=stride).contains(&count) {
                powers.push(ring.mul_mod(&powers[count - 1], &value, &self.modulus));
            }
            let step = count % stride;
            if step == 0 {
                if count > 0 {
                    numerator = ring.mul_mod(&numerator, &powers[stride], &self.modulus);
                }
                let shifted = [vec![field.zero(); degree], numerator.clone()].concat();
                functional = ring.div_rem(&shifted, &self.modulus).0;
                functional.resize(degree, field.zero());
            }
            count += 1;
            Ok(field.dot(functional.iter().rev().zip(&powers[step])))
        })
    }

    /// The points at which a linear form is a root of `condition`.
    pub(crate) fn restrict<K: Field<Element = E>>(
        &self,
        field: &K,
        form: &Form,
        condition: &[E],
    ) -> Result<Self> {
        let (ring, value) = (Univariate::new(field), self.value(field, form)?);
        let composed = ring.compose_mod(condition, &value, &self.modulus);
        let modulus = ring.gcd(&self.modulus, &composed)?;
        let coordinates = self.coordinates.iter().map(|r| ring.rem(r, &modulus)).collect();
        Ok(Self { modulus, coordinates })
    }

    /// The reduced Gröbner basis of the ideal of the points.
    pub(crate) fn basis<K: Field<Element = E>>(
        &self,
        field: &K,
        context: &Context,
    ) -> Result<Vec<Polynomial<E>>> {
        let ring = Univariate::new(field);
        let ambient = Submodule::<()>::ideal(self.coordinates.len(), []);
        let value = |_: &Monomial, origin: Option<(usize, &Dense<K>)>| match origin {
            Some((variable, parent)) => {
                ring.mul_mod(parent, &self.coordinates[variable], &self.modulus)
            }
            None => vec![field.one()],
        };
        dense_kernel_basis(field, &ambient, value, self.degree(), context)
    }

    fn value<K: Field<Element = E>>(&self, field: &K, form: &Form) -> Result<Dense<K>> {
        let (ring, mut sum) = (Univariate::new(field), Vec::new());
        for (monomial, c) in form.terms() {
            let powers = monomial
                .factors()
                .map(|(i, e)| ring.pow_mod(&self.coordinates[i], e.into(), &self.modulus));
            let product = powers.reduce(|a, b| ring.mul_mod(&a, &b, &self.modulus));
            sum = ring.add(
                &sum,
                &ring.scale(&product.unwrap_or_else(|| vec![field.one()]), &field.rational(c)?),
            );
        }
        Ok(sum)
    }
}
