//! A finite set of points, described by polynomials in one variable.

use std::collections::BTreeMap;

use noetherian_algebra_core::{Context, Field, Monomial, Polynomial, Result, parallel};

use super::action::weights;
use super::recurrence::shortest_recurrence;
use super::relations::Relations;
use crate::factor::{Dense, Univariate};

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

    /// A measure of the work of an operation on the points, in word-size products.
    pub(crate) fn work(&self) -> usize {
        8 * self.degree().pow(2)
    }

    /// The monic polynomial whose roots are the values of a linear form, each once.
    ///
    /// It is the recurrence of a random functional on the powers of the form. The functional moves
    /// in giant steps and the powers in baby steps, so few products are needed (Shoup, 1999).
    pub(crate) fn minimal_polynomial<K: Field<Element = E>>(
        &self,
        field: &K,
        form: &[i64],
        context: &Context,
    ) -> Result<Dense<K>> {
        let (ring, value, degree) =
            (Univariate::new(field), self.value(field, form), self.degree());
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
        form: &[i64],
        condition: &[E],
    ) -> Result<Self> {
        let (ring, value) = (Univariate::new(field), self.value(field, form));
        let composed = ring.compose_mod(condition, &value, &self.modulus);
        let modulus = ring.gcd(&self.modulus, &composed)?;
        let work = self.coordinates.len() * self.degree() * modulus.len();
        let coordinates = parallel::map_in(field, &self.coordinates, work, |field, r| {
            Univariate::new(field).rem(r, &modulus)
        });
        Ok(Self { modulus, coordinates })
    }

    /// The reduced Gröbner basis of the ideal of the points, from the linear relations among the
    /// values of monomials in increasing order (Buchberger and Möller, 1982).
    pub(crate) fn basis<K: Field<Element = E>>(
        &self,
        field: &K,
        context: &Context,
    ) -> Result<Vec<Polynomial<E>>> {
        let mut relations = Relations::new(self.degree());
        let mut standard: Vec<(Monomial, Dense<K>)> = Vec::new();
        let mut basis: Vec<Polynomial<E>> = Vec::new();
        // Each monomial that waits is a standard one, by its number, times a variable.
        let mut waiting = BTreeMap::from([(Monomial::one(self.coordinates.len()), None)]);
        // One degree at a time, whose values can all be found at once.
        while !waiting.is_empty() {
            let is_needed = |(monomial, _): &(Monomial, _)| {
                !basis.iter().filter_map(Polynomial::leading).any(|(m, _)| m.divides(monomial))
            };
            let layer = Vec::from_iter(std::mem::take(&mut waiting).into_iter().filter(is_needed));
            let value = |field: &K, (_, origin): &(Monomial, Option<(usize, usize)>)| {
                let product = |(k, i): (usize, usize)| {
                    Univariate::new(field).mul_mod(
                        &standard[k].1,
                        &self.coordinates[i],
                        &self.modulus,
                    )
                };
                context.checkpoint().map(|()| origin.map_or_else(|| vec![field.one()], product))
            };
            let values =
                parallel::map_in(field, &layer, 2 * layer.len() * self.degree().pow(2), value);
            let values = values.into_iter().collect::<Result<Vec<_>>>()?;
            let found = relations.extend(field, &values, context)?;
            for (((monomial, _), value), combination) in layer.into_iter().zip(values).zip(found) {
                if let Some(weights) = combination {
                    let tail =
                        standard.iter().zip(weights).map(|((m, _), c)| (m.clone(), field.neg(&c)));
                    basis
                        .push(Polynomial::from_terms(field, tail.chain([(monomial, field.one())])));
                    continue;
                }
                for i in 0..self.coordinates.len() {
                    waiting.entry(monomial.times_variable(i)).or_insert(Some((standard.len(), i)));
                }
                standard.push((monomial, value));
            }
        }
        Ok(basis)
    }

    fn value<K: Field<Element = E>>(&self, field: &K, form: &[i64]) -> Dense<K> {
        let ring = Univariate::new(field);
        let terms = self.coordinates.iter().zip(form).filter(|(_, weight)| **weight != 0);
        terms.fold(Vec::new(), |sum, (r, &c)| ring.add(&sum, &ring.scale(r, &field.integer(c))))
    }
}
