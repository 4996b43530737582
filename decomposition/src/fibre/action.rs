//! A linear form as a map on a subquotient of finite dimension, and the points that it shows.
//!
//! Let L be a random linear form in the variables, v a random vector and λ a random functional.
//! The series Σ λ(L^k v) / T^(k+1) has one pole for each point of the support, at the value of L.
//! Putting y v for v multiplies its leading part there by the coordinate y of the point, however
//! thick the point is (Bostan, Salvy and Schost, 2003). So no radical of an ideal is computed.
//!
//! In characteristic p that holds for poles of order below p. For higher ones, y^q takes the place of y,
//! for a power q of p at least their order: it acts at each point as a scalar.

use noetherian_algebra_core::{
    Context, Error, Field, Ideal, Polynomial, PolynomialRing, PrimeField, Result, Ring,
};

use super::Points;
use super::characteristic::characteristic;
use super::recurrence::{numerator, shortest_recurrence, weights};
use crate::factor::{Dense, Univariate};
use crate::subquotient::{StandardPairs, Subquotient};

/// The largest dimension taken, for the memory of its basis.
const MAX_DIMENSION: usize = 4_000_000;

/// The largest degree of the minimal polynomial of L: later work grows with its cube.
const MAX_DEGREE: usize = 20_000;

/// Above this dimension, a saturation for each part costs less than a characteristic polynomial.
const THICK: usize = 3000;

/// The coordinates of a vector. Values apart from their places need no padding.
struct Row<E> {
    places: Vec<u32>,
    values: Vec<E>,
}

/// Multiplication by L, as a map on functionals.
pub(crate) struct Action<'k, K: Field> {
    field: &'k K,
    dimension: usize,
    /// L times each vector of the basis, then v, and then v times each variable.
    rows: Vec<Row<K::Element>>,
    /// The power q of the variables in those rows.
    power: u64,
}

impl<'k, K: Field> Action<'k, K> {
    /// Fails with [`Error::Unlucky`] unless the dimension is finite.
    pub(crate) fn new(
        field: &'k K,
        quotient: &Subquotient<K::Element>,
        context: &Context,
    ) -> Result<Self> {
        let action = Self::of(field, quotient, None, 1, context)?;
        let p = field.finite_field().map_or(u64::MAX, PrimeField::modulus);
        if (action.dimension as u64) < p {
            return Ok(action);
        }
        let (ring, (mut rest, _)) = (Univariate::new(field), action.orbit(context)?);
        let (mut common, mut order) = (ring.radical(&rest)?, 0);
        while common.len() > 1 {
            (rest, order) = (ring.div_rem(&rest, &common).0, order + 1);
            common = ring.gcd(&rest, &common)?;
        }
        if order < p {
            Ok(action)
        } else {
            Self::of(field, quotient, None, p.pow((order - 1).ilog(p) + 1), context)
        }
    }

    /// The same, with L the given variable if there is one, and with this power of each y.
    pub(super) fn of(
        field: &'k K,
        quotient: &Subquotient<K::Element>,
        variable: Option<usize>,
        power: u64,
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
        let variables = Vec::from_iter((0..count).map(|i| ring.variable(i)));
        let mix = |vectors: &[Polynomial<K::Element>], purpose: &str| {
            let weights = weights(field, vectors.len(), purpose, context);
            let scalars = Vec::from_iter(weights.into_iter().map(|c| ring.constant(c)));
            ring.dot(scalars.iter().zip(vectors))
        };
        let form =
            variable.map_or_else(|| mix(&variables, "separating form"), |i| ring.variable(i));
        let v = mix(&basis, "projection");
        let products = basis.iter().map(|f| ring.mul(&form, f)).chain([v.clone()]);
        let mut multiples = Vec::from_iter(variables.iter().map(|y| ring.mul(y, &v)));
        for _ in 1..power {
            let reduced = quotient.inner.normal_forms(field, &multiples, context)?;
            multiples = variables.iter().zip(&reduced).map(|(y, f)| ring.mul(y, f)).collect();
        }
        let products = Vec::from_iter(products.chain(multiples));
        let coordinates = |f: Polynomial<K::Element>| {
            let place = |(m, c)| Some((leading.binary_search(&m).ok()? as u32, c));
            let (places, values) = f.into_terms().into_iter().filter_map(place).unzip();
            Row { places, values }
        };
        let images = quotient.inner.normal_forms(field, &products, context)?;
        Ok(Self {
            field,
            dimension: basis.len(),
            power,
            rows: images.into_iter().map(coordinates).collect(),
        })
    }

    /// The dimension of the subquotient.
    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    /// The minimal polynomial of L, followed by the series for v and for each y v.
    pub(super) fn orbit(&self, context: &Context) -> Result<(Dense<K>, Vec<Dense<K>>)> {
        let field = self.field;
        let mut functional = weights(field, self.dimension, "start of the orbit", context);
        // The values of the functionals of the orbit on v, and on each y v.
        let mut series = vec![Vec::new(); self.rows.len() - self.dimension];
        let recurrence = shortest_recurrence(field, || {
            context.report("finding the points", series[0].len() as u64 / 2)?;
            if series[0].len() > 2 * MAX_DEGREE + 16 {
                return Err(Error::GaveUp(format!(
                    "a general fibre has more than {MAX_DEGREE} points"
                )));
            }
            functional = self.apply(&self.rows, &functional);
            let term = functional[self.dimension].clone();
            series.iter_mut().zip(functional.drain(self.dimension..)).for_each(|(s, c)| s.push(c));
            Ok(term)
        })?;

        Ok((recurrence, series))
    }

    /// The support, each point once.
    pub(crate) fn points(&self, context: &Context) -> Result<Points<K::Element>> {
        let (field, ring) = (self.field, Univariate::new(self.field));
        let (recurrence, series) = self.orbit(context)?;
        let modulus = ring.radical(&recurrence)?;
        if modulus.len() < 2 {
            return Err(Error::Unlucky);
        }
        let denominator = numerator(field, &recurrence, &series[0]);
        let unit = ring.inverse_mod(&denominator, &modulus)?.ok_or(Error::Unlucky)?;
        let coordinate = |terms: &Vec<K::Element>| {
            let top = ring.rem(&numerator(field, &recurrence, terms), &modulus);
            self.roots(ring.mul_mod(&top, &unit, &modulus))
        };
        let coordinates = series[1..].iter().map(coordinate).collect();
        Ok(Points { modulus: self.roots(modulus), coordinates })
    }

    /// The q-th root of each coefficient. The points are then those at the q-th roots of the values of L.
    fn roots(&self, mut f: Dense<K>) -> Dense<K> {
        if let Some(finite) = self.field.finite_field() {
            for _ in 0..self.power.ilog(finite.modulus()) {
                f.iter_mut().for_each(|c| *c = self.field.pow(c, finite.size() / finite.modulus()));
            }
        }
        f
    }

    /// Whether [`lengths`](Self::lengths) would take a characteristic polynomial of a high degree.
    pub(crate) fn is_thick(&self, parts: &[&Points<K::Element>]) -> bool {
        let points: usize = parts.iter().map(|part| part.degree()).sum();
        parts.len() > 1 && self.dimension > THICK.max(4 * points)
    }

    /// The length of the subquotient at the points of each part of its support. The points of
    /// one part must be equally thick.
    pub(crate) fn lengths(&self, parts: &[&Points<K::Element>]) -> Result<Vec<usize>> {
        let points: usize = parts.iter().map(|part| part.degree()).sum();
        if points == 0 || points > self.dimension() {
            return Err(Error::Unlucky);
        } else if parts.len() == 1 || points == self.dimension() {
            return Ok(vec![self.dimension() / points; parts.len()]);
        }
        let apply = |vector: &[K::Element]| self.apply(&self.rows[..self.dimension], vector);
        let (ring, characteristic) = (
            Univariate::new(self.field),
            self.roots(characteristic(self.field, self.dimension, apply)?),
        );
        let length = |part: &&Points<K::Element>| {
            let divide = |f: &Dense<K>| match ring.div_rem(f, &part.modulus) {
                (quotient, remainder) if remainder.is_empty() => Some(quotient),
                _ => None,
            };
            std::iter::successors(divide(&characteristic), divide).count()
        };
        let lengths = Vec::from_iter(parts.iter().map(length));
        if lengths.contains(&0) { Err(Error::Unlucky) } else { Ok(lengths) }
    }

    /// The values of a functional on some rows.
    fn apply(&self, rows: &[Row<K::Element>], functional: &[K::Element]) -> Vec<K::Element> {
        let value = |Row { places, values }: &Row<K::Element>| {
            self.field.dot(values.iter().zip(places.iter().map(|&k| &functional[k as usize])))
        };
        rows.iter().map(value).collect()
    }
}
