//! The variables as linear maps on a subquotient of finite dimension, and the points they show.
//!
//! Let L be a random linear form in the variables, v a random vector and λ a random functional.
//! The series Σ λ(L^k v) / T^(k+1) has one pole for each point of the support, at the value of L.
//! Putting y v for v multiplies its leading part there by the coordinate y of the point, however
//! thick the point is (Bostan, Salvy and Schost, 2003). So no radical of an ideal is computed.

use noetherian_algebra_core::linear::{SparseVector, combine};
use noetherian_algebra_core::{
    Context, Error, Field, Ideal, Monomial, Polynomial, PolynomialRing, Result, Ring, parallel,
};
use rand::RngExt;

use super::Points;
use super::recurrence::{numerator, shortest_recurrence};
use super::relations::Relations;
use crate::factor::{Dense, Univariate};
use crate::primes::{StandardPairs, Subquotient};

/// The largest dimension taken: the work grows with its cube.
const MAX_DIMENSION: usize = 20_000;

/// A thread applies so many rows at a time.
const ROWS_AT_ONCE: usize = 64;

type Matrix<E> = Vec<SparseVector<E>>;

/// The matrices, by rows, of multiplication by each variable.
pub(crate) struct Action<'k, K: Field> {
    field: &'k K,
    variables: Vec<Matrix<K::Element>>,
    /// The matrix of the random linear form.
    form: Matrix<K::Element>,
}

/// Random integers, the same in every field. No result depends on them.
pub(super) fn weights<K: Field>(
    field: &K,
    count: usize,
    purpose: &str,
    context: &Context,
) -> Vec<K::Element> {
    let mut random = context.random(purpose);
    (0..count).map(|_| field.integer(random.random_range(1..i64::MAX))).collect()
}

impl<'k, K: Field> Action<'k, K> {
    /// Fails with [`Error::Unlucky`] unless the dimension is finite.
    pub(crate) fn new(
        field: &'k K,
        quotient: &Subquotient<K::Element>,
        context: &Context,
    ) -> Result<Self> {
        let (count, pairs) = (quotient.inner.variables(), StandardPairs::new(quotient, context)?);
        let all: Vec<usize> = (0..count).collect();
        if pairs.sets().any(|set| set.len() < count) {
            return Err(Error::Unlucky);
        } else if pairs.count(&all) > MAX_DIMENSION {
            return Err(Error::GaveUp(format!(
                "the components have a total degree above {MAX_DIMENSION}, multiplicities included"
            )));
        }
        // The basis has one element for each leading monomial that the inner module lacks.
        let ring = PolynomialRing::new(field, count);
        let leading = pairs.monomials(&all, count);
        let mut basis: Vec<_> = leading.iter().map(|m| ring.term(m.clone(), field.one())).collect();
        if !quotient.outer.is_unit() {
            let tails = quotient.outer.normal_forms(field, &basis, context)?;
            basis = basis.iter().zip(&tails).map(|(head, tail)| ring.sub(head, tail)).collect();
        }
        let shift = |i, f| ring.mul_term(f, &Monomial::variable(count, i), &field.one());
        let products: Vec<_> =
            (0..count).flat_map(|i| basis.iter().map(move |f| shift(i, f))).collect();
        let coordinates = |f: Polynomial<K::Element>| {
            let place = |(m, c)| Some((leading.binary_search(&m).ok()?, c));
            f.into_terms().into_iter().filter_map(place).collect()
        };
        let images = quotient.inner.normal_forms(field, &products, context)?;
        let work = 50 * images.iter().map(|f| f.terms().len()).sum::<usize>();
        let mut rows = parallel::map(images, work, coordinates).into_iter();
        let variables: Vec<Matrix<K::Element>> =
            (0..count).map(|_| rows.by_ref().take(basis.len()).collect()).collect();

        let weights = weights(field, count, "separating form", context);
        let row =
            |field: &K, k: usize| combine(field, variables.iter().map(|m| &m[k]).zip(&weights));
        let form = parallel::map_in(field, 0..basis.len(), work, row);
        Ok(Self { field, variables, form })
    }

    /// The dimension of the subquotient.
    pub(crate) fn dimension(&self) -> usize {
        self.form.len()
    }

    /// The support, each point once.
    pub(crate) fn points(&self, context: &Context) -> Result<Points<K::Element>> {
        let (field, ring) = (self.field, Univariate::new(self.field));
        let functional = weights(field, self.dimension(), "projection", context);
        let (mut orbit, mut terms) = (Vec::<Vec<K::Element>>::new(), Vec::new());
        let recurrence = shortest_recurrence(field, || {
            context.checkpoint()?;
            let start = || weights(field, self.dimension(), "start of the orbit", context);
            let vector = orbit.last().map_or_else(start, |last| self.apply_form(last));
            let term = field.dot(functional.iter().zip(&vector));
            orbit.push(vector);
            terms.push(term.clone());
            Ok(term)
        })?;

        let modulus = ring.squarefree_part(&recurrence)?;
        let denominator = numerator(field, &recurrence, &terms);
        let unit = ring.inverse_mod(&denominator, &modulus)?.ok_or(Error::Unlucky)?;
        let work = 4 * self.variables.len() * self.dimension() * recurrence.len();
        let coordinate = |field: &K, matrix: &Matrix<K::Element>| {
            let ring = Univariate::new(field);
            let shifted = combine(field, matrix.iter().zip(&functional));
            let orbit = orbit[..recurrence.len() - 1].iter();
            let terms: Vec<_> =
                orbit.map(|vector| inner_product(field, &shifted, vector)).collect();
            let top = ring.rem(&numerator(field, &recurrence, &terms), &modulus);
            ring.mul_mod(&top, &unit, &modulus)
        };
        let coordinates = parallel::map_in(field, &self.variables, work, coordinate);
        Ok(Points { modulus, coordinates })
    }

    /// The length of the subquotient at the points of each part of its support. The points of
    /// one part must be equally thick.
    pub(crate) fn lengths(&self, parts: &[&Points<K::Element>]) -> Result<Vec<usize>> {
        let points: usize = parts.iter().map(|part| part.degree()).sum();
        if parts.len() == 1 || points == self.dimension() {
            return Ok(vec![self.dimension() / points; parts.len()]);
        }
        let (ring, characteristic) = (Univariate::new(self.field), self.characteristic()?);
        let length = |part: &&Points<K::Element>| {
            let divide = |f: &Dense<K>| match ring.div_rem(f, &part.modulus) {
                (quotient, remainder) if remainder.is_empty() => Some(quotient),
                _ => None,
            };
            std::iter::successors(divide(&characteristic), divide).count()
        };
        Ok(parts.iter().map(length).collect())
    }

    /// The characteristic polynomial of the linear form.
    fn characteristic(&self) -> Result<Dense<K>> {
        let (field, size) = (self.field, self.dimension());
        let (mut span, mut factors) = (Relations::new(field, size), Vec::new());
        for k in (0..size).rev() {
            if span.rank() < size {
                let mut unit = vec![field.zero(); size];
                unit[k] = field.one();
                factors.push(span.insert_orbit(unit, |vector| self.apply_form(vector))?);
            }
        }
        Ok(Univariate::new(field).product(&factors))
    }

    fn apply_form(&self, vector: &[K::Element]) -> Vec<K::Element> {
        // More than its products, since a whole orbit pays for waking the threads once.
        let work = 4 * self.form.iter().map(Vec::len).sum::<usize>();
        let apply = |field: &K, rows: &[SparseVector<K::Element>]| {
            Vec::from_iter(rows.iter().map(|row| inner_product(field, row, vector)))
        };
        parallel::map_in(self.field, self.form.chunks(ROWS_AT_ONCE), work, apply).concat()
    }
}

fn inner_product<K: Field>(
    field: &K,
    row: &SparseVector<K::Element>,
    vector: &[K::Element],
) -> K::Element {
    field.dot(row.iter().map(|(k, c)| (c, &vector[*k])))
}
