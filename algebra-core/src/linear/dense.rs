//! Linear relations among dense vectors.
//!
//! The kept vectors are the rows of a product L U of triangular matrices. Both are stored by
//! columns, so that every entry that is computed is one sum over two runs of memory. On dense rows
//! that is about twice as fast as an [`Echelon`](super::Echelon), which lists its products first.

use crate::{Field, Result};

/// The vectors that were independent when they arrived, numbered from 0.
pub(crate) struct DenseRelations<E> {
    /// The column in which each row of U has its 1. Later rows are zero there.
    pivots: Vec<usize>,
    free: Vec<usize>,
    /// The columns of U, each ending above its pivot.
    upper: Vec<Vec<E>>,
    /// The columns of L, from the diagonal on. The diagonal is inverted.
    lower: Vec<Vec<E>>,
}

impl<E: Clone + 'static> DenseRelations<E> {
    pub(crate) fn new(width: usize) -> Self {
        let (free, upper) = ((0..width).collect(), vec![Vec::new(); width]);
        Self { pivots: Vec::new(), free, upper, lower: Vec::new() }
    }

    /// The combination of the kept vectors that equals `vector`. If there is none, it is kept too.
    /// Zeros at its end may be left out.
    #[inline(never)]
    pub(crate) fn express_or_keep<K: Field<Element = E>>(
        &mut self,
        field: &K,
        vector: &[E],
    ) -> Result<Option<Vec<E>>> {
        let zero = field.zero();
        let remainder = |multipliers: &[E], column: usize| {
            let taken = field.dot(multipliers.iter().zip(&self.upper[column]));
            field.sub(vector.get(column).unwrap_or(&zero), &taken)
        };
        let mut multipliers = Vec::with_capacity(self.pivots.len());
        for &pivot in &self.pivots {
            multipliers.push(remainder(&multipliers, pivot));
        }
        let mut rest = Vec::from_iter(self.free.iter().map(|&k| remainder(&multipliers, k)));
        let Some(place) = rest.iter().position(|entry| !field.is_zero(entry)) else {
            return Ok(Some(self.combination(field, multipliers)));
        };
        let inverse = field.inverse(&rest.remove(place))?;
        self.pivots.push(self.free.remove(place));
        for (&column, entry) in self.free.iter().zip(&rest) {
            self.upper[column].push(field.mul(entry, &inverse));
        }
        self.lower.iter_mut().zip(multipliers).for_each(|(column, c)| column.push(c));
        self.lower.push(vec![inverse]);
        Ok(None)
    }

    /// A combination of the rows of U as one of the kept vectors.
    fn combination<K: Field<Element = E>>(&self, field: &K, mut row: Vec<E>) -> Vec<E> {
        for (k, column) in self.lower.iter().enumerate().rev() {
            let later = field.dot(row[k + 1..].iter().zip(&column[1..]));
            row[k] = field.mul(&field.sub(&row[k], &later), &column[0]);
        }
        row
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::{Context, PrimeField, Ring};

    #[test]
    fn each_vector_is_kept_or_is_its_combination_of_those_before() {
        let (field, width) = (PrimeField::new(3).unwrap(), 9);
        let mut random = Context::new().random("test");
        let (mut relations, mut kept) = (DenseRelations::new(width), Vec::<Vec<_>>::new());
        for length in [0, 3, 1, 5, 4, 9, 7, 9].into_iter().flat_map(|length| [length; 8]) {
            let entry = |k| field.integer(if k < length { random.random_range(0..3) } else { 0 });
            let vector = Vec::from_iter((0..width).map(entry));
            let Some(weights) = relations.express_or_keep(&field, &vector[..length]).unwrap()
            else {
                kept.push(vector);
                continue;
            };
            assert_eq!(weights.len(), kept.len());
            let sum = |k: usize| field.dot(weights.iter().zip(kept.iter().map(|v| &v[k])));
            assert_eq!(Vec::from_iter((0..width).map(sum)), vector);
        }
        assert_eq!(kept.len(), width);
    }
}
