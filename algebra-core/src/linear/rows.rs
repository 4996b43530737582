//! The rows of an echelon form, and elimination by them.

use std::ops::Range;

use super::{PendingSums, SparseVector};
use crate::{Field, Result};

pub(super) struct Rows<E> {
    /// For a pivot column, the entries `c` of its row, scaled to read `x[pivot] = Σ c x[column]`.
    tails: Vec<Option<Range<usize>>>,
    entries: SparseVector<E>,
    rank: usize,
}

/// What one elimination needs for itself.
pub(super) struct Scratch<E> {
    pending: PendingSums,
    multipliers: Vec<E>,
    products: usize,
}

impl<E> Default for Scratch<E> {
    fn default() -> Self {
        Self { pending: PendingSums::default(), multipliers: Vec::new(), products: 0 }
    }
}

impl<E> Scratch<E> {
    /// The products of all eliminations so far.
    pub(super) fn products(&self) -> usize {
        self.products
    }
}

impl<E: Clone + 'static> Rows<E> {
    pub(super) fn new(columns: usize) -> Self {
        Self { tails: vec![None; columns], entries: Vec::new(), rank: 0 }
    }

    pub(super) fn rank(&self) -> usize {
        self.rank
    }

    pub(super) fn is_full(&self) -> bool {
        self.rank == self.columns()
    }

    pub(super) fn columns(&self) -> usize {
        self.tails.len()
    }

    pub(super) fn size(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn tail(&self, pivot: usize) -> Option<&[(usize, E)]> {
        self.tails[pivot].clone().map(|range| &self.entries[range])
    }

    pub(super) fn free_columns(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.columns()).filter(|&column| self.tails[column].is_none())
    }

    pub(super) fn set(&mut self, pivot: usize, tail: impl IntoIterator<Item = (usize, E)>) {
        let start = self.entries.len();
        self.entries.extend(tail);
        self.tails[pivot] = Some(start..self.entries.len());
    }

    /// Adds a row whose entries are in order and begin outside the pivots, and returns its pivot.
    pub(super) fn push(
        &mut self,
        field: &impl Field<Element = E>,
        row: &[(usize, E)],
    ) -> Result<Option<usize>> {
        let Some(((pivot, lead), tail)) = row.split_first() else {
            return Ok(None);
        };
        let factor = field.inverse(&field.neg(lead))?;
        self.set(*pivot, tail.iter().map(|(column, c)| (*column, field.mul(c, &factor))));
        self.rank += 1;
        Ok(Some(*pivot))
    }

    /// The vector of the kernel that ends with a 1 in a free column, and is 0 in the others.
    #[inline(never)]
    pub(super) fn kernel_vector(&self, field: &impl Field<Element = E>, free: usize) -> Vec<E> {
        self.solve(field, free + 1, |k| if k == free { field.one() } else { field.zero() })
    }

    /// Back substitution: the kernel vector with given free entries, and zeros from `length` on.
    pub(super) fn solve(
        &self,
        field: &impl Field<Element = E>,
        length: usize,
        free: impl Fn(usize) -> E,
    ) -> Vec<E> {
        let mut x = vec![field.zero(); length];
        for column in (0..length).rev() {
            x[column] = match self.tail(column) {
                None => free(column),
                Some(tail) => field.dot(tail.iter().map_while(|(k, c)| Some((c, x.get(*k)?)))),
            };
        }
        x
    }

    /// Clears the pivot columns of a row: all of them, or those before its first other entry.
    #[inline(never)]
    pub(super) fn eliminate(
        &self,
        field: &impl Field<Element = E>,
        row: &[(usize, E)],
        all: bool,
        scratch: &mut Scratch<E>,
    ) -> SparseVector<E> {
        let (Self { tails, entries, .. }, Scratch { pending, multipliers, products }) =
            (self, scratch);
        let first = row.iter().map(|(column, _)| *column).min().unwrap_or(tails.len());
        let mut open = 0;
        // The multiplier 0 is that of the row itself.
        multipliers.clear();
        multipliers.push(field.one());
        for (entry, (column, _)) in row.iter().enumerate() {
            open += usize::from(pending.push(*column, 0, entry));
        }
        *products += row.len();
        let mut remainder = Vec::with_capacity(open);
        for (column, tail) in tails.iter().enumerate().skip(first) {
            if open == 0 {
                break;
            } else if !pending.is_pending(column) {
                continue;
            }
            open -= 1;
            let sources = [&entries[..], row];
            let factors =
                |(m, e): (usize, usize)| (&multipliers[m], &sources[usize::from(m == 0)][e].1);
            let value = field.dot(pending.take(column).map(factors));
            match tail {
                _ if field.is_zero(&value) => {}
                Some(range) if all || remainder.is_empty() => {
                    for entry in range.clone() {
                        open +=
                            usize::from(pending.push(entries[entry].0, multipliers.len(), entry));
                    }
                    *products += range.len();
                    multipliers.push(value);
                }
                _ => remainder.push((column, value)),
            }
        }
        pending.recycle();
        remainder
    }
}
