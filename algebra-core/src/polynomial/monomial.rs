//! Monomials of a free module: an exponent vector and a row.

use std::cmp::Ordering;
use std::ops::Range;

use super::exponents::Exponents;

/// A monomial in a row of a free module; for an ideal the row is 0. As part of an operator it
/// stands for a derivative.
///
/// The order is graded reverse lexicographic, and then by row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Monomial {
    degree: u32,
    row: u32,
    exponents: Exponents,
}

impl Monomial {
    /// The monomial with these exponents, in row 0.
    #[inline]
    pub fn new(exponents: impl IntoIterator<Item = u32>) -> Self {
        Self::of(Exponents::new(exponents), 0)
    }

    /// The monomial 1 in this number of `variables`.
    #[inline]
    pub fn one(variables: usize) -> Self {
        Self { degree: 0, row: 0, exponents: Exponents::zero(variables) }
    }

    /// The variable with this `index`, among this number of `variables`.
    #[inline]
    pub fn variable(variables: usize, index: usize) -> Self {
        Self::one(variables).with_exponent(index, 1)
    }

    /// The same monomial in another row.
    #[must_use]
    #[inline]
    pub fn in_row(mut self, row: usize) -> Self {
        self.row = row as u32;
        self
    }

    /// The same monomial with one exponent replaced.
    #[must_use]
    #[inline]
    pub fn with_exponent(mut self, index: usize, exponent: u32) -> Self {
        self.degree = self.degree - self.exponents.replace(index, exponent) + exponent;
        self
    }

    /// The number of variables, those that do not occur included.
    #[inline]
    pub fn variables(&self) -> usize {
        self.exponents.variables()
    }

    /// The exponent of one variable; 0 for an index beyond the variables.
    #[inline]
    pub fn exponent(&self, index: usize) -> u32 {
        self.exponents.get(index)
    }

    /// The exponent of each variable. In many variables, [`factors`](Self::factors) is faster.
    #[inline]
    pub fn exponents(&self) -> impl ExactSizeIterator<Item = u32> + DoubleEndedIterator + Clone {
        (0..self.variables()).map(|index| self.exponent(index))
    }

    /// The variables that occur, in increasing order, each with its exponent.
    #[inline]
    pub fn factors(&self) -> impl DoubleEndedIterator<Item = (usize, u32)> + Clone {
        self.exponents.factors()
    }

    /// The total degree.
    #[inline]
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// The row, from 0.
    #[inline]
    pub fn row(&self) -> usize {
        self.row as usize
    }

    /// The product. At most one factor may lie outside row 0.
    #[must_use]
    #[inline]
    pub fn mul(&self, other: &Self) -> Self {
        let exponents = self.exponents.zip(&other.exponents, |a, b| a + b);
        Self { degree: self.degree + other.degree, row: self.row + other.row, exponents }
    }

    /// The product with one variable.
    #[must_use]
    #[inline]
    pub fn times_variable(&self, index: usize) -> Self {
        self.clone().with_exponent(index, self.exponent(index) + 1)
    }

    /// The quotient by one variable, if that occurs.
    #[inline]
    pub fn over_variable(&self, index: usize) -> Option<Self> {
        let exponent = self.exponent(index).checked_sub(1)?;
        Some(self.clone().with_exponent(index, exponent))
    }

    /// Whether `other` is a multiple of this monomial, in the same row.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.row == other.row
            && self.degree <= other.degree
            && self.exponents.is_within(&other.exponents)
    }

    /// The quotient, in row 0, if `divisor` [divides](Self::divides) this monomial.
    #[inline]
    pub fn div(&self, divisor: &Self) -> Option<Self> {
        (divisor.divides(self))
            .then(|| Self::of(self.exponents.zip(&divisor.exponents, |a, b| a - b), 0))
    }

    /// The least common multiple, in the row of `self`.
    #[must_use]
    pub fn lcm(&self, other: &Self) -> Self {
        Self::of(self.exponents.zip(&other.exponents, u32::max), self.row)
    }

    /// The greatest common divisor, in the row of `self`.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        Self::of(self.exponents.zip(&other.exponents, u32::min), self.row)
    }

    /// The monomial in the listed variables alone, numbered as listed.
    #[must_use]
    #[inline]
    pub fn select(&self, indices: &[usize]) -> Self {
        Self::new(indices.iter().map(|&i| self.exponent(i))).in_row(self.row())
    }

    /// The parts in the variables before `index` and in the rest, which keeps the row.
    pub fn split_at(&self, index: usize) -> (Self, Self) {
        let part = |range: Range<usize>| Self::new(range.map(|i| self.exponent(i)));
        (part(0..index), part(index..self.variables()).in_row(self.row()))
    }

    /// The inverse of [`select`](Self::select): variable `k` becomes variable `indices[k]` among
    /// this number of `variables`.
    #[must_use]
    #[inline]
    pub fn embed(&self, variables: usize, indices: &[usize]) -> Self {
        Self::of(self.exponents.embed(variables, indices), self.row)
    }

    /// All monomials of one degree in row 0, in increasing order.
    pub fn all_of_degree(variables: usize, degree: u32) -> Vec<Self> {
        let mut all = vec![Self::one(variables)];
        for index in (0..variables).rev() {
            let extend = |m: Self| {
                let left = degree - m.degree;
                let least = if index == 0 { left } else { 0 };
                (least..=left).rev().map(move |e| m.clone().with_exponent(index, e))
            };
            all = all.into_iter().flat_map(extend).collect();
        }
        all.retain(|m| m.degree == degree);
        all
    }

    #[inline]
    fn of(exponents: Exponents, row: u32) -> Self {
        Self { degree: exponents.sum(), row, exponents }
    }
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (self.degree.cmp(&other.degree))
            .then_with(|| other.exponents.cmp_from_end(&self.exponents))
            .then(self.row.cmp(&other.row))
    }
}

impl PartialOrd for Monomial {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::Context;

    #[test]
    fn monomials_in_few_and_in_many_variables_act_as_their_exponent_vectors() {
        let mut random = Context::new().random("test");
        for turn in 0..4000 {
            let (count, rarity) = ([0, 1, 9, 10, 11, 12, 40][turn % 7], 1 + turn % 9);
            let mut exponent =
                |_| (random.random_range(0..rarity) == 0) as u32 * random.random_range(0..3);
            let [a, b] = [(); 2].map(|()| Vec::from_iter((0..count).map(&mut exponent)));
            let (x, y) = (Monomial::new(a.clone()), Monomial::new(b.clone()));
            let zip =
                |f: fn(u32, u32) -> u32| Monomial::new(a.iter().zip(&b).map(|(&a, &b)| f(a, b)));

            assert_eq!((x.variables(), x.exponent(count)), (count, 0));
            assert_eq!(Vec::from_iter(x.exponents()), a);
            assert!(
                x.factors().rev().eq(a.iter().copied().enumerate().rev().filter(|&(_, e)| e > 0))
            );
            assert_eq!(
                [x.mul(&y), x.lcm(&y), x.gcd(&y)],
                [|a, b| a + b, u32::max, u32::min].map(zip)
            );
            assert_eq!(x.divides(&y), a.iter().zip(&b).all(|(a, b)| a <= b));
            assert_eq!(x.mul(&y).div(&y).as_ref(), Some(&x));
            let by_degree = a.iter().sum::<u32>().cmp(&b.iter().sum());
            assert_eq!(x.cmp(&y), by_degree.then(b.iter().rev().cmp(a.iter().rev())));
            assert_eq!((0..count).fold(x.clone(), |m, i| m.with_exponent(i, b[i])), y);

            let places = Vec::from_iter((0..count).rev().map(|i| 2 * i + 1));
            assert_eq!(x.embed(2 * count, &places).select(&places), x);
            let joined = Monomial::new(x.exponents().chain(y.exponents())).in_row(3);
            assert_eq!(joined.split_at(count), (x, y.in_row(3)));
        }
    }
}
