//! A whole kernel, stored so that a linear form is cheap to evaluate on all its vectors.

use super::SparseVector;
use super::rows::Rows;
use crate::Field;

/// A product on sparse columns costs as much as this many products on dense vectors.
const SPARSE_PRODUCT: usize = 16;

/// Rows with more entries than this in the mean seldom leave a sparse kernel.
const SHORT_ROW: usize = 4;

/// The basis of [`Echelon::kernel`](super::Echelon::kernel), numbered from 0.
pub(crate) struct Kernel<E> {
    /// The last column of each vector.
    free: Vec<usize>,
    entries: Entries<E>,
}

enum Entries<E> {
    /// Each vector, cut off after its free column.
    Dense(Vec<Vec<E>>),
    /// For each column, the vectors that are not zero there, in order.
    Sparse(Vec<SparseVector<E>>),
}

impl<E: Clone + Send + Sync + 'static> Kernel<E> {
    pub(super) fn new<K: Field<Element = E>>(field: &K, rows: &Rows<E>) -> Self {
        let free = Vec::from_iter(rows.free_columns());
        let dense =
            || Entries::Dense(free.iter().map(|&free| rows.kernel_vector(field, free)).collect());
        let entries = sparse_columns(field, rows, free.len()).map_or_else(dense, Entries::Sparse);
        Self { free, entries }
    }

    pub(crate) fn free_columns(&self) -> &[usize] {
        &self.free
    }

    /// The values of a linear form on the vectors, in order and without zeros.
    pub(crate) fn evaluate<K: Field<Element = E>>(
        &self,
        field: &K,
        form: &[(usize, &E)],
    ) -> SparseVector<E> {
        match &self.entries {
            Entries::Dense(vectors) => {
                let value = |vector: &Vec<E>| {
                    field.dot(form.iter().filter_map(|&(k, c)| Some((c, vector.get(k)?))))
                };
                let values = vectors.iter().map(value).enumerate();
                values.filter(|(_, value)| !field.is_zero(value)).collect()
            }
            Entries::Sparse(columns) => combine(field, form.iter().map(|&(k, c)| (&columns[k], c))),
        }
    }

    /// Hands over the entries other than zero as `(column, vector, value)`. Those of one column
    /// come in order.
    pub(crate) fn drain<K: Field<Element = E>>(
        self,
        field: &K,
        mut take: impl FnMut(usize, usize, E),
    ) {
        match self.entries {
            Entries::Dense(vectors) => {
                for (j, vector) in vectors.into_iter().enumerate() {
                    let entries = vector.into_iter().enumerate();
                    entries.filter(|(_, c)| !field.is_zero(c)).for_each(|(k, c)| take(k, j, c));
                }
            }
            Entries::Sparse(columns) => {
                for (k, column) in columns.into_iter().enumerate() {
                    column.into_iter().for_each(|(j, c)| take(k, j, c));
                }
            }
        }
    }
}

/// Back substitution for all vectors at once, unless they prove too dense for it.
fn sparse_columns<K: Field>(
    field: &K,
    rows: &Rows<K::Element>,
    dimension: usize,
) -> Option<Vec<SparseVector<K::Element>>> {
    if !field.is_exact() || dimension < SPARSE_PRODUCT || rows.size() > SHORT_ROW * rows.columns() {
        return None;
    }
    let mut columns: Vec<SparseVector<K::Element>> = vec![Vec::new(); rows.columns()];
    let (mut number, mut budget) = (dimension, dimension * rows.columns() / SPARSE_PRODUCT);
    for column in (0..rows.columns()).rev() {
        columns[column] = match rows.tail(column) {
            Some(tail) => combine(field, tail.iter().map(|(k, c)| (&columns[*k], c))),
            None => {
                number -= 1;
                vec![(number, field.one())]
            }
        };
        budget = budget.checked_sub(columns[column].len())?;
    }
    Some(columns)
}

/// The sum of some vectors, each times its weight, in order and without zeros.
fn combine<'a, K: Field>(
    field: &K,
    vectors: impl Iterator<Item = (&'a SparseVector<K::Element>, &'a K::Element)>,
) -> SparseVector<K::Element> {
    let mut products: Vec<_> =
        vectors.flat_map(|(row, weight)| row.iter().map(move |(k, c)| (*k, c, weight))).collect();
    products.sort_by_key(|(k, ..)| *k);
    let columns = products.chunk_by(|a, b| a.0 == b.0);
    let sums = columns.map(|all| (all[0].0, field.dot(all.iter().map(|&(_, c, w)| (c, w)))));
    sums.filter(|(_, sum)| !field.is_zero(sum)).collect()
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::super::Echelon;
    use super::*;
    use crate::{Context, PrimeField, Ring};

    #[test]
    fn both_ways_of_storing_give_the_vectors_of_back_substitution() {
        let mut random = Context::new().random("test");
        let (field, columns) = (PrimeField::random(&mut random), 200);
        for (length, is_sparse) in [(2, true), (40, false)] {
            let mut row = || {
                let entry = |_| (random.random_range(0..columns), field.random_unit(&mut random));
                Vec::from_iter((0..length).map(entry))
            };
            let mut echelon = Echelon::new(&field, columns);
            echelon.extend((0..120).map(|_| row())).unwrap();
            let (kernel, (free, vectors)): (_, (Vec<_>, Vec<_>)) =
                (echelon.whole_kernel(), echelon.kernel().unzip());
            assert_eq!(matches!(kernel.entries, Entries::Sparse(_)), is_sparse);
            assert_eq!(kernel.free_columns(), free);

            let form = row();
            let form = Vec::from_iter(form.iter().map(|(k, c)| (*k, c)));
            let dense = Kernel { free, entries: Entries::Dense(vectors.clone()) };
            assert_eq!(kernel.evaluate(&field, &form), dense.evaluate(&field, &form));
            let mut drained = Vec::from_iter(vectors.iter().map(|v| vec![field.zero(); v.len()]));
            kernel.drain(&field, |k, j, c| drained[j][k] = c);
            assert_eq!(drained, vectors);
        }
    }
}
