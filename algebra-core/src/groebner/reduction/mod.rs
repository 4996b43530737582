//! The linear algebra of F4: remainders and echelon forms of sparse rows.

mod frontier;
mod generic;
mod matrix;
mod modular;

use std::any::Any;

use generic::DotKernel;
pub use matrix::{Matrix, NO_ROW, Shape, SparseRow};
use matrix::{Pivots, Row};
pub use modular::LANE_PRIME_BITS;
use modular::ModularKernel;

use crate::{Context, Field, Residue, Result};

/// How many rows are reduced between two checkpoints.
const CHECKPOINT_ROWS: usize = 64;

/// After this many rows in a row have come to zero, all that are left are tried at once.
const ZERO_STREAK: usize = 2;

/// The number of rows that threads share at a time.
const AHEAD: usize = 512;

/// The inner loop, which depends on the field.
trait Kernel<E> {
    /// The remainder of a row: it has nothing in a column where a pivot leads.
    fn reduce(&mut self, row: &Row<E>, pivots: &Pivots<E>) -> SparseRow<E>;

    /// Whether all the rows have remainder zero, if the kernel has a quick way to be sure.
    fn all_vanish(&mut self, _rows: &[Row<E>], _pivots: &Pivots<E>) -> bool {
        false
    }

    /// The remainders of all the rows if threads are worth starting for them, and otherwise none.
    fn reduce_on_threads(&self, _rows: &[Row<E>], _pivots: &Pivots<E>) -> Vec<SparseRow<E>> {
        Vec::new()
    }

    /// The most rows that [`reduce_block`](Self::reduce_block) takes.
    fn width(&self) -> usize {
        1
    }

    fn reduce_block(&mut self, rows: &[Row<E>], pivots: &Pivots<E>) -> Vec<SparseRow<E>> {
        rows.iter().map(|row| self.reduce(row, pivots)).collect()
    }
}

type Rows<K> = Vec<SparseRow<<K as crate::Ring>::Element>>;

/// Reduces matrices over one field, with the fastest kernel for it.
pub struct Reducer<'a, K: Field> {
    field: &'a K,
    kernel: Box<dyn Kernel<K::Element> + 'a>,
    context: &'a Context,
}

impl<'a, K: Field> Reducer<'a, K> {
    pub fn new(field: &'a K, context: &'a Context) -> Self {
        let modular =
            field.as_prime_field().filter(|prime| prime.is_montgomery()).and_then(|prime| {
                let kernel: Box<dyn Kernel<Residue>> = Box::new(ModularKernel::new(*prime));
                (Box::new(kernel) as Box<dyn Any>).downcast::<Box<dyn Kernel<K::Element>>>().ok()
            });
        let kernel: Box<dyn Kernel<K::Element> + 'a> = match modular {
            Some(kernel) => *kernel,
            None => Box::new(DotKernel::new(field)),
        };
        Self { field, kernel, context }
    }

    /// The remainders of some rows modulo the reducers of the matrix.
    fn reduce_all(
        &mut self,
        matrix: &Matrix,
        coefficients: &[Vec<K::Element>],
        rows: &[Row<K::Element>],
    ) -> Result<Rows<K>> {
        let pivots = Pivots { matrix, coefficients, by_column: &matrix.pivots, found: &[] };

        let mut remainders = Vec::with_capacity(rows.len());
        for block in rows.chunks(self.kernel.width()) {
            remainders.extend(self.kernel.reduce_block(block, &pivots));
            if remainders.len() % CHECKPOINT_ROWS == 0 {
                self.context.checkpoint()?;
            }
        }
        Ok(remainders)
    }

    /// The remainders of the targets, whose coefficients are listed apart.
    pub fn remainders(
        &mut self,
        matrix: &Matrix,
        coefficients: &[Vec<K::Element>],
        of_targets: &[Vec<K::Element>],
    ) -> Result<Rows<K>> {
        let rows: Vec<_> = matrix.targets.iter().map(|t| matrix.row(t, of_targets)).collect();
        self.reduce_all(matrix, coefficients, &rows)
    }

    /// The targets, which have leading coefficient 1, with all other terms reduced.
    pub fn reduce_tails(
        &mut self,
        matrix: &Matrix,
        coefficients: &[Vec<K::Element>],
    ) -> Result<Rows<K>> {
        let tails: Vec<_> =
            matrix.targets.iter().map(|t| matrix.row(t, coefficients).tail()).collect();
        let mut rows = self.reduce_all(matrix, coefficients, &tails)?;
        for (row, target) in rows.iter_mut().zip(&matrix.targets) {
            self.prepend_one(row, matrix.entries[target.start]);
        }
        Ok(rows)
    }

    /// The reduced echelon form of the remainders of `targets`, by decreasing leading monomial,
    /// and the targets that raised its rank.
    pub fn echelon(
        &mut self,
        matrix: &Matrix,
        coefficients: &[Vec<K::Element>],
        targets: &[Shape],
    ) -> Result<(Rows<K>, Vec<Shape>)> {
        let mut by_column = matrix.pivots.clone();
        let (mut found, mut useful): (Rows<K>, _) = (Vec::new(), Vec::new());
        let rows: Vec<_> = targets.iter().map(|target| matrix.row(target, coefficients)).collect();
        let (width, mut zeros, mut patience) = (self.kernel.width(), 0, ZERO_STREAK);
        let mut ahead = Vec::new().into_iter();
        for (index, block) in targets.chunks(width).enumerate() {
            if (index * width).is_multiple_of(CHECKPOINT_ROWS) {
                self.context.checkpoint()?;
            }
            let pivots = Pivots { matrix, coefficients, by_column: &by_column, found: &found };
            let rest = &rows[index * width..];
            if zeros >= patience && rest.len() > 2 * patience {
                if self.kernel.all_vanish(rest, &pivots) {
                    break;
                }
                (zeros, patience) = (0, 2 * patience);
            }
            if ahead.len() == 0 {
                ahead = self
                    .kernel
                    .reduce_on_threads(&rest[..AHEAD.min(rest.len())], &pivots)
                    .into_iter();
            }
            let early = Vec::from_iter(ahead.by_ref().take(block.len()));
            let early = Vec::from_iter(early.iter().map(SparseRow::as_row));
            let current = if early.is_empty() { &rest[..block.len()] } else { &early };
            for (mut row, target) in
                self.kernel.reduce_block(current, &pivots).into_iter().zip(block)
            {
                if width > 1 && meets_pivot(&row.columns, &by_column) {
                    let pivots =
                        Pivots { matrix, coefficients, by_column: &by_column, found: &found };
                    row = self.kernel.reduce(&row.as_row(), &pivots);
                }
                zeros = if row.columns.is_empty() { zeros + 1 } else { 0 };
                if let Some(&lead) = row.columns.first() {
                    self.make_monic(&mut row.values)?;
                    by_column[lead as usize] = (matrix.reducers.len() + found.len()) as u32;
                    found.push(row);
                    useful.push(*target);
                }
            }
        }
        // A row is reduced by all that were found before it, so only later ones are left.
        for index in (0..found.len()).rev() {
            if meets_pivot(&found[index].columns[1..], &by_column) {
                self.context.checkpoint()?;
                let pivots = Pivots { matrix, coefficients, by_column: &by_column, found: &found };
                let mut row = self.kernel.reduce(&found[index].as_row().tail(), &pivots);
                self.prepend_one(&mut row, found[index].columns[0]);
                found[index] = row;
            }
        }
        found.sort_unstable_by_key(|row| row.columns[0]);
        Ok((found, useful))
    }

    /// Whether `row` lies in the span of the reducers and of rows from [`echelon`](Self::echelon).
    pub fn spans(
        &mut self,
        matrix: &Matrix,
        coefficients: &[Vec<K::Element>],
        found: &[SparseRow<K::Element>],
        row: &SparseRow<K::Element>,
    ) -> bool {
        let mut by_column = matrix.pivots.clone();
        for (index, row) in (matrix.reducers.len() as u32..).zip(found) {
            by_column[row.columns[0] as usize] = index;
        }
        let pivots = Pivots { matrix, coefficients, by_column: &by_column, found };
        self.kernel.reduce(&row.as_row(), &pivots).columns.is_empty()
    }

    fn make_monic(&self, values: &mut [K::Element]) -> Result<()> {
        let inverse = self.field.inverse(&values[0])?;
        values[0] = self.field.one();
        values[1..].iter_mut().for_each(|value| *value = self.field.mul(value, &inverse));
        Ok(())
    }

    fn prepend_one(&self, row: &mut SparseRow<K::Element>, column: u32) {
        row.columns.insert(0, column);
        row.values.insert(0, self.field.one());
    }
}

fn meets_pivot(columns: &[u32], by_column: &[u32]) -> bool {
    columns.iter().any(|&column| by_column[column as usize] != NO_ROW)
}
