//! Row echelon forms and kernels.

use super::rows::{Rows, Scratch};
use super::{Kernel, SparseVector, rounds};
use crate::{Field, Result};

/// A product in elimination costs as much as this many products in back substitution.
const ELIMINATING: usize = 4;

/// Elimination passes this many empty columns in the time of one product in back substitution.
const PASSING: usize = 64;

/// A row space in echelon form, grown row by row. The pivot of a row is its first column.
pub struct Echelon<'k, K: Field> {
    field: &'k K,
    rows: Rows<K::Element>,
    scratch: Scratch<K::Element>,
}

/// A pseudo-random vector of the kernel as that once was, or at first none.
struct Probe<E> {
    vector: Vec<E>,
    /// The work spent since then on dependent rows that did not kill it.
    wasted: usize,
}

impl<'k, K: Field> Echelon<'k, K> {
    /// The zero space in this number of `columns`.
    pub fn new(field: &'k K, columns: usize) -> Self {
        Self { field, rows: Rows::new(columns), scratch: Scratch::default() }
    }

    /// The dimension of the row space.
    pub fn rank(&self) -> usize {
        self.rows.rank()
    }

    /// Whether some row begins in this column.
    pub fn is_pivot(&self, column: usize) -> bool {
        self.rows.tail(column).is_some()
    }

    /// The remainder of `row` modulo the row space: its entries in the columns without a pivot,
    /// in order and without zeros.
    #[inline(never)]
    pub fn reduce(&mut self, row: SparseVector<K::Element>) -> SparseVector<K::Element> {
        self.rows.eliminate(self.field, &row, true, &mut self.scratch)
    }

    /// Adds a row, and returns its pivot unless it lies in the span of the others.
    #[inline(never)]
    pub fn insert(&mut self, row: SparseVector<K::Element>) -> Result<Option<usize>> {
        let row = self.rows.eliminate(self.field, &row, false, &mut self.scratch);
        self.rows.push(self.field, &row)
    }

    /// Adds many rows, most of which may be dependent.
    ///
    /// In a field that was [drawn at random](crate::Context::prime), a row that kills a random vector
    /// of the kernel is skipped without being reduced. That errs with a chance of one in the size of
    /// the field, and can only lower the rank.
    pub fn extend(
        &mut self,
        rows: impl IntoIterator<Item = SparseVector<K::Element>>,
    ) -> Result<()> {
        let mut probe = Probe::new();
        for row in rows {
            if self.rows.is_full() {
                break;
            }
            self.offer(row, &mut probe)?;
        }
        Ok(())
    }

    /// As [`extend`](Self::extend) with the row of each item. An inexact field chooses its pivots, in rounds.
    pub(crate) fn extend_with<T>(
        &mut self,
        items: &[T],
        row: impl Fn(&T) -> SparseVector<K::Element>,
    ) -> Result<()> {
        if self.field.is_exact() {
            self.extend(items.iter().map(row))
        } else {
            rounds::extend(self.field, &mut self.rows, items, row)
        }
    }

    /// Inserts a row unless it kills the probe.
    #[inline(never)]
    fn offer(
        &mut self,
        row: SparseVector<K::Element>,
        probe: &mut Probe<K::Element>,
    ) -> Result<()> {
        let (field, before) = (self.field, self.scratch.products());
        if !probe.is_killed(field, &row)
            && self.insert(row)?.is_none()
            && let Some(key) = field.probe_key()
        {
            let columns = self.rows.columns();
            probe.wasted += ELIMINATING * (self.scratch.products() - before) + columns / PASSING;
            // A new probe is made once the old one has cost as much.
            if probe.wasted >= columns + self.rows.size() {
                let vector = self.rows.solve(field, columns, |k| field.scattered(scramble(key, k)));
                *probe = Probe { vector, wasted: 0 };
            }
        }
        Ok(())
    }

    /// A basis of the kernel: for each column without a pivot, in order, that column and the
    /// vector that is 1 there, 0 in the others without a pivot, and cut off after it.
    pub fn kernel(&self) -> impl Iterator<Item = (usize, Vec<K::Element>)> + '_ {
        self.rows.free_columns().map(|free| (free, self.rows.kernel_vector(self.field, free)))
    }

    /// The whole [kernel](Self::kernel).
    pub(crate) fn whole_kernel(&self) -> Kernel<K::Element> {
        Kernel::new(self.field, &self.rows)
    }

    /// The row of the reduced echelon form that begins in this pivot column, with a 1.
    #[inline(never)]
    pub fn reduced_row(&mut self, pivot: usize) -> SparseVector<K::Element> {
        let Some(tail) = self.rows.tail(pivot) else { return Vec::new() };
        let (field, tail) =
            (self.field, self.rows.eliminate(self.field, tail, true, &mut self.scratch));
        let negated = tail.iter().map(|(column, c)| (*column, field.neg(c)));
        let row = std::iter::once((pivot, field.one())).chain(negated).collect();
        self.rows.set(pivot, tail);
        row
    }

    /// The rows of the reduced echelon form, in order.
    #[inline(never)]
    pub fn reduced_rows(&mut self) -> Vec<SparseVector<K::Element>> {
        let rows = (0..self.rows.columns()).rev().map(|pivot| self.reduced_row(pivot));
        let mut reduced: Vec<SparseVector<K::Element>> =
            rows.filter(|row| !row.is_empty()).collect();
        reduced.reverse();
        reduced
    }
}

impl<E: 'static> Probe<E> {
    fn new() -> Self {
        Self { vector: Vec::new(), wasted: 0 }
    }

    /// Whether a row is empty, or there is a vector and the row kills it.
    fn is_killed<K: Field<Element = E>>(&self, field: &K, row: &SparseVector<E>) -> bool {
        let value = || field.dot(row.iter().map(|(column, c)| (c, &self.vector[*column])));
        row.is_empty() || (!self.vector.is_empty() && field.is_zero(&value()))
    }
}

/// A pseudo-random function of a key and an index (the finaliser of SplitMix64).
fn scramble(key: u64, index: usize) -> u64 {
    let z = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(key);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}
