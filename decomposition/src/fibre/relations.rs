//! Linear relations among dense vectors.
//!
//! The kept vectors are the rows of a product L U of triangular matrices. Both are stored by
//! columns, so that every entry that is computed is one sum over two runs of memory.

use noetherian_algebra_core::linear::SparseVector;
use noetherian_algebra_core::{Field, Result};

/// The vectors that were independent when they arrived, numbered from 0.
pub(super) struct Relations<E> {
    /// The column in which each row of U has its 1. Later rows are zero there.
    pivots: Vec<usize>,
    free: Vec<usize>,
    /// The columns of U, each ending above its pivot.
    upper: Vec<Vec<E>>,
    /// The columns of L, from the diagonal on. The diagonal is inverted.
    lower: Vec<Vec<E>>,
}

impl<E: Clone + Send + Sync + 'static> Relations<E> {
    pub(super) fn new(width: usize) -> Self {
        let (free, upper) = ((0..width).collect(), vec![Vec::new(); width]);
        Self { pivots: Vec::new(), free, upper, lower: Vec::new() }
    }

    /// Keeps a vector that is independent of those before it. For any other it returns the combination
    /// of the kept vectors that equals it. Zeros at the end of the vector may be left out.
    pub(super) fn insert<K: Field<Element = E>>(
        &mut self,
        field: &K,
        vector: &[E],
    ) -> Result<Option<SparseVector<E>>> {
        // The vector is the `multipliers` times the rows of U, and a `rest` in the free columns.
        let (mut multipliers, mut rest) = (Vec::with_capacity(self.pivots.len()), vector.to_vec());
        rest.resize(self.upper.len(), field.zero());
        let entry = |multipliers: &[E], column: usize, old: &E| {
            field.sub(old, &field.dot(multipliers.iter().zip(&self.upper[column])))
        };
        for &pivot in &self.pivots {
            multipliers.push(entry(&multipliers, pivot, &rest[pivot]));
        }
        for &column in &self.free {
            rest[column] = entry(&multipliers, column, &rest[column]);
        }
        let Some(place) = self.free.iter().position(|&column| !field.is_zero(&rest[column])) else {
            return Ok(Some(
                self.combination(field, multipliers).into_iter().enumerate().collect(),
            ));
        };
        let pivot = self.free.remove(place);
        let inverse = field.inverse(&rest[pivot])?;
        for &column in &self.free {
            self.upper[column].push(field.mul(&rest[column], &inverse));
        }
        self.lower.iter_mut().zip(multipliers).for_each(|(column, c)| column.push(c));
        self.lower.push(vec![inverse]);
        self.pivots.push(pivot);
        Ok(None)
    }

    /// A combination of the rows of U as one of the kept vectors.
    fn combination<K: Field<Element = E>>(&self, field: &K, mut row: Vec<E>) -> Vec<E> {
        for (k, column) in self.lower[..row.len()].iter().enumerate().rev() {
            let later = field.dot(row[k + 1..].iter().zip(&column[1..]));
            row[k] = field.mul(&field.sub(&row[k], &later), &column[0]);
        }
        row
    }
}

#[cfg(test)]
mod tests {
    use noetherian_algebra_core::{Context, PrimeField, Residue, Ring};
    use rand::RngExt;

    use super::*;

    #[test]
    fn each_vector_is_kept_or_is_its_combination_of_those_before() {
        let (context, field, width) = (Context::new(), PrimeField::new(3).unwrap(), 9);
        let mut random = context.random("test");
        let (mut relations, mut kept) = (Relations::new(width), Vec::<Vec<Residue>>::new());
        for length in [0, 3, 1, 5, 4, 9, 7, 9] {
            let mut entry =
                |k| field.integer(if k < length { random.random_range(0..3) } else { 0 });
            let batch = Vec::from_iter((0..8).map(|_| Vec::from_iter((0..width).map(&mut entry))));
            for vector in &batch {
                let Some(weights) = relations.insert(&field, &vector[..length]).unwrap() else {
                    kept.push(vector.clone());
                    continue;
                };
                assert_eq!(weights.len(), kept.len());
                let sum = |k: usize| field.dot(weights.iter().map(|(j, c)| (c, &kept[*j][k])));
                assert_eq!(Vec::from_iter((0..width).map(sum)), *vector);
            }
        }
        assert_eq!(kept.len(), width);
    }
}
