//! Monomials of a free module: an exponent vector and a row.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// A monomial in a row of a free module; for an ideal the row is 0. As part of an operator it
/// stands for a derivative.
///
/// The order is graded reverse lexicographic, and then by row.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Monomial {
    degree: u32,
    row: u32,
    exponents: SmallVec<[u32; 10]>,
}

impl Clone for Monomial {
    #[inline]
    fn clone(&self) -> Self {
        // A copy of the slice, where the derived clone would go element by element.
        let exponents = SmallVec::from_slice(&self.exponents);
        Self { exponents, ..*self }
    }
}

impl Monomial {
    /// The monomial with these exponents, in row 0.
    #[inline]
    pub fn new(exponents: impl IntoIterator<Item = u32>) -> Self {
        let exponents: SmallVec<[u32; 10]> = exponents.into_iter().collect();
        Self { degree: exponents.iter().sum(), row: 0, exponents }
    }

    /// The monomial 1 in so many variables.
    #[inline]
    pub fn one(variables: usize) -> Self {
        Self { degree: 0, row: 0, exponents: SmallVec::from_elem(0, variables) }
    }

    /// The variable with this index, among so many.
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
        self.degree = self.degree - self.exponents[index] + exponent;
        self.exponents[index] = exponent;
        self
    }

    /// The exponent of each variable.
    #[inline]
    pub fn exponents(&self) -> &[u32] {
        &self.exponents
    }

    /// The variables that occur, each with its exponent.
    #[inline]
    pub fn factors(&self) -> impl DoubleEndedIterator<Item = (usize, u32)> + '_ {
        (self.exponents.iter().copied().enumerate()).filter(|&(_, e)| e > 0)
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
        self.zip(other, self.row + other.row, |a, b| a + b)
    }

    /// The product with one variable.
    #[must_use]
    #[inline]
    pub fn times_variable(&self, index: usize) -> Self {
        self.clone().with_exponent(index, self.exponents[index] + 1)
    }

    /// The quotient by one variable, if that occurs.
    #[inline]
    pub fn over_variable(&self, index: usize) -> Option<Self> {
        let exponent = self.exponents[index].checked_sub(1)?;
        Some(self.clone().with_exponent(index, exponent))
    }

    /// Whether `other` is a multiple of this monomial, in the same row.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.row == other.row
            && self.degree <= other.degree
            && (self.exponents.iter().zip(&other.exponents)).all(|(a, b)| a <= b)
    }

    /// The quotient, in row 0, if `divisor` [divides](Self::divides) this monomial.
    #[inline]
    pub fn div(&self, divisor: &Self) -> Option<Self> {
        (divisor.divides(self)).then(|| self.zip(divisor, 0, |a, b| a - b))
    }

    /// The least common multiple, in the row of `self`.
    #[must_use]
    pub fn lcm(&self, other: &Self) -> Self {
        self.zip(other, self.row, u32::max)
    }

    /// The greatest common divisor, in the row of `self`.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        self.zip(other, self.row, u32::min)
    }

    /// The monomial in the listed variables alone, numbered as listed.
    #[must_use]
    #[inline]
    pub fn select(&self, indices: &[usize]) -> Self {
        Self::new(indices.iter().map(|&i| self.exponents[i])).in_row(self.row())
    }

    /// The inverse of [`select`](Self::select): variable `k` becomes variable `indices[k]` among
    /// so many.
    #[must_use]
    #[inline]
    pub fn embed(&self, variables: usize, indices: &[usize]) -> Self {
        let mut exponents = SmallVec::from_elem(0, variables);
        let places = &mut exponents[..];
        indices.iter().zip(&self.exponents).for_each(|(&i, &e)| places[i] = e);
        Self { degree: places.iter().sum(), row: self.row, exponents }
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
    fn zip(&self, other: &Self, row: u32, combine: impl Fn(u32, u32) -> u32) -> Self {
        let mut exponents = SmallVec::from_slice(&self.exponents);
        let mut degree = 0;
        for (a, &b) in exponents.iter_mut().zip(&other.exponents) {
            *a = combine(*a, b);
            degree += *a;
        }
        Self { degree, row, exponents }
    }
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (self.degree.cmp(&other.degree))
            .then_with(|| match self.exponents.spilled() {
                false => other.exponents.iter().rev().cmp(self.exponents.iter().rev()),
                true => compare_long(&other.exponents, &self.exponents),
            })
            .then(self.row.cmp(&other.row))
    }
}

/// Compares from the end, passing over what is equal in whole blocks.
#[inline(never)]
fn compare_long(a: &[u32], b: &[u32]) -> Ordering {
    let blocks = a.as_rchunks::<8>().1.iter().rev().zip(b.as_rchunks::<8>().1.iter().rev());
    let equal = 8 * blocks.take_while(|(a, b)| a == b).count();
    a[..a.len() - equal].iter().rev().cmp(b[..b.len() - equal].iter().rev())
}

impl PartialOrd for Monomial {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
