//! An LU decomposition that grows by one column at a time, and tells a dependent column.
//!
//! A row is a general point, so no pivot vanishes by chance and none has to be sought, and scaling
//! rows or columns changes nothing. The points lie on the components of the variety in turn. A
//! column is dependent if its Schur complement vanishes at the next point of every component.

use crate::precision::{BigComplex, BigComplexes};
use noetherian_algebra_core::{Error, Field, Result, Ring};

/// A sum that loses less than this share of the precision is not zero.
const NOT_ZERO: f64 = 0.4;

/// A sum that loses more than this share of the precision is zero. Between the two it is unclear.
const ZERO: f64 = 0.7;

/// A number, with the magnitude of the largest term that it is a sum of.
#[derive(Clone, Debug)]
pub(super) struct Sum {
    pub(super) value: BigComplex,
    terms: Option<isize>,
}

impl From<BigComplex> for Sum {
    fn from(value: BigComplex) -> Self {
        Self { terms: value.magnitude(), value }
    }
}

impl Sum {
    /// This number less the products of some pairs.
    pub(super) fn less<'a>(
        self,
        field: &BigComplexes,
        pairs: impl Iterator<Item = (&'a BigComplex, &'a BigComplex)>,
    ) -> Self {
        let mut terms = self.terms;
        let products = field.dot(pairs.inspect(|(a, b)| {
            terms = terms.max(a.magnitude().zip(b.magnitude()).map(|(a, b)| a + b));
        }));
        Self { value: field.sub(&self.value, &products), terms }
    }

    /// Whether the terms cancel to rounding error. It is unlucky if that is unclear.
    pub(super) fn is_zero(&self, field: &BigComplexes) -> Result<bool> {
        let Some((size, terms)) = self.value.magnitude().zip(self.terms) else { return Ok(true) };
        match (terms - size) as f64 / field.bits() as f64 {
            ..NOT_ZERO => Ok(false),
            ZERO.. => Ok(true),
            _ => Err(Error::Unlucky),
        }
    }

    /// The value, which is exactly zero if the terms cancel.
    pub(super) fn cleaned(self, field: &BigComplexes) -> Result<BigComplex> {
        Ok(if self.is_zero(field)? { BigComplex::ZERO } else { self.value })
    }
}

/// The decomposition of the columns so far, on one row for each.
#[derive(Clone, Debug)]
pub(super) struct Elimination {
    field: BigComplexes,
    /// The row of each pivot.
    pub(super) rows: Vec<usize>,
    /// The first row of each component that is not in use.
    next: Vec<usize>,
    /// The rows of L and the columns of U, without their diagonals, and the inverses of the pivots.
    lower: Vec<Vec<BigComplex>>,
    upper: Vec<Vec<BigComplex>>,
    inverses: Vec<BigComplex>,
}

impl Elimination {
    /// No columns, and the rows from `next` on, which has one for each component.
    pub(super) fn new(field: BigComplexes, next: Vec<usize>) -> Self {
        Self { field, rows: vec![], next, lower: vec![], upper: vec![], inverses: vec![] }
    }

    /// The rows that the next column is tested at.
    pub(super) fn next_rows(&self) -> &[usize] {
        &self.next
    }

    /// Adds the next column, and says whether it is independent; if not, it is left out. `entry`
    /// takes a row and a column.
    pub(super) fn push(&mut self, entry: impl Fn(usize, usize) -> Sum) -> Result<bool> {
        let (field, last) = (&self.field, self.rows.len());
        let mut upper: Vec<BigComplex> = Vec::with_capacity(last);
        for (&row, lower) in self.rows.iter().zip(&self.lower) {
            upper.push(entry(row, last).less(field, lower.iter().zip(&upper)).cleaned(field)?);
        }
        let mut components = Vec::from_iter(0..self.next.len());
        components.sort_by_key(|&component| self.next[component]);
        for component in components {
            let row = self.next[component];
            let lower = self.lower_row(|column| entry(row, column))?;
            let pivot = entry(row, last).less(field, lower.iter().zip(&upper));
            if !pivot.is_zero(field)? {
                self.inverses.push(field.inverse(&pivot.value)?);
                self.rows.push(row);
                self.lower.push(lower);
                self.upper.push(upper);
                self.next[component] += self.next.len();
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The combination of the columns that has the entries `right(row)` in the rows in use.
    pub(super) fn solve(&self, right: impl Fn(usize) -> Sum) -> Result<Vec<BigComplex>> {
        let (field, mut x) = (&self.field, Vec::with_capacity(self.rows.len()));
        for (&row, lower) in self.rows.iter().zip(&self.lower) {
            x.push(right(row).less(field, lower.iter().zip(&x)).cleaned(field)?);
        }
        for k in (0..x.len()).rev() {
            let later = self.upper[k + 1..].iter().map(|column| &column[k]).zip(&x[k + 1..]);
            let rest = Sum::from(x[k].clone()).less(field, later).cleaned(field)?;
            x[k] = field.mul(&rest, &self.inverses[k]);
        }
        Ok(x)
    }

    /// The combination of the rows in use that is the row with the entries `entry(column)`.
    pub(super) fn lagrange_weights(&self, entry: impl Fn(usize) -> Sum) -> Result<Vec<BigComplex>> {
        let mut weights = self.lower_row(entry)?;
        for k in (0..weights.len()).rev() {
            let later = self.lower[k + 1..].iter().map(|row| &row[k]).zip(&weights[k + 1..]);
            weights[k] =
                Sum::from(weights[k].clone()).less(&self.field, later).cleaned(&self.field)?;
        }
        Ok(weights)
    }

    fn lower_row(&self, entry: impl Fn(usize) -> Sum) -> Result<Vec<BigComplex>> {
        let mut lower: Vec<BigComplex> = Vec::with_capacity(self.rows.len());
        for (column, (upper, inverse)) in self.upper.iter().zip(&self.inverses).enumerate() {
            let rest = entry(column).less(&self.field, lower.iter().zip(upper));
            lower.push(self.field.mul(&rest.cleaned(&self.field)?, inverse));
        }
        Ok(lower)
    }
}
