//! Linear relations among dense vectors that arrive in batches.
//!
//! The kept vectors are the rows of a product L U of triangular matrices. Both are stored by
//! columns, so that every entry that is computed is one sum over two runs of memory.

use noetherian_algebra_core::{Context, Field, Result, parallel};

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

/// A vector as a combination of the first rows of U, and what is left in the other columns.
struct Reduction<E> {
    multipliers: Vec<E>,
    rest: Vec<E>,
}

impl<E: Clone + Send + Sync + 'static> Relations<E> {
    pub(super) fn new(width: usize) -> Self {
        let (free, upper) = ((0..width).collect(), vec![Vec::new(); width]);
        Self { pivots: Vec::new(), free, upper, lower: Vec::new() }
    }

    /// Keeps each vector that is independent of those before it. For each other it returns the
    /// combination of the kept vectors that equals it. Zeros at the end may be left out.
    pub(super) fn extend<K: Field<Element = E>>(
        &mut self,
        field: &K,
        vectors: &[Vec<E>],
        context: &Context,
    ) -> Result<Vec<Option<Vec<E>>>> {
        let width = self.upper.len();
        let start = |field: &K, vector: &Vec<E>| {
            let mut reduction = Reduction { multipliers: Vec::new(), rest: vector.clone() };
            reduction.rest.resize(width, field.zero());
            context.checkpoint().map(|()| self.reduce(field, reduction))
        };
        let work = vectors.len() * self.pivots.len() * width;
        let mut dependent = Vec::with_capacity(vectors.len());
        for reduction in parallel::map_in(field, vectors, work, start) {
            context.checkpoint()?;
            dependent.push(self.keep(field, self.reduce(field, reduction?))?);
        }
        let work = dependent.iter().flatten().map(|row| row.len().pow(2) / 2).sum();
        let solve = |field: &K, row: Option<Vec<E>>| row.map(|row| self.combination(field, row));
        Ok(parallel::map_in(field, dependent, work, solve))
    }

    /// Goes on with the rows of U that have not been used.
    fn reduce<K: Field<Element = E>>(&self, field: &K, reduction: Reduction<E>) -> Reduction<E> {
        let Reduction { mut multipliers, mut rest } = reduction;
        let used = multipliers.len();
        let entry = |multipliers: &[E], column: usize, old: &E| {
            field.sub(old, &field.dot(multipliers[used..].iter().zip(&self.upper[column][used..])))
        };
        for &pivot in &self.pivots[used..] {
            multipliers.push(entry(&multipliers, pivot, &rest[pivot]));
        }
        for &column in self.free.iter().filter(|_| multipliers.len() > used) {
            rest[column] = entry(&multipliers, column, &rest[column]);
        }
        Reduction { multipliers, rest }
    }

    /// Adds a row to L and U, or returns the multipliers if nothing is left.
    fn keep<K: Field<Element = E>>(
        &mut self,
        field: &K,
        Reduction { multipliers, rest }: Reduction<E>,
    ) -> Result<Option<Vec<E>>> {
        let Some(place) = self.free.iter().position(|&column| !field.is_zero(&rest[column])) else {
            return Ok(Some(multipliers));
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
    use noetherian_algebra_core::{PrimeField, Ring};
    use rand::RngExt;

    use super::*;

    #[test]
    fn each_vector_is_kept_or_is_its_combination_of_those_before() {
        let (context, field, width) = (Context::new(), PrimeField::new(3).unwrap(), 9);
        let mut random = context.random("test");
        let (mut relations, mut kept) = (Relations::new(width), Vec::<Vec<_>>::new());
        for length in [0, 3, 1, 5, 4, 9, 7, 9] {
            let mut entry =
                |k| field.integer(if k < length { random.random_range(0..3) } else { 0 });
            let batch = Vec::from_iter((0..8).map(|_| Vec::from_iter((0..width).map(&mut entry))));
            let short = Vec::from_iter(batch.iter().map(|vector| vector[..length].to_vec()));
            for (vector, found) in
                batch.iter().zip(relations.extend(&field, &short, &context).unwrap())
            {
                let Some(weights) = found else {
                    kept.push(vector.clone());
                    continue;
                };
                assert_eq!(weights.len(), kept.len());
                let sum = |k: usize| field.dot(weights.iter().zip(kept.iter().map(|v| &v[k])));
                assert_eq!(Vec::from_iter((0..width).map(sum)), *vector);
            }
        }
        assert_eq!(kept.len(), width);
    }
}
