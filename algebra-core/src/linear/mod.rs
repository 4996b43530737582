//! Sparse linear algebra over any exact field.
//!
//! Every entry is computed as one [`dot`](crate::Ring::dot), so a modular field reduces once for
//! an entry and a recorded program holds one instruction for it.

mod echelon;
mod kernel;
mod pending;
mod rounds;
mod rows;

pub use echelon::{Echelon, SparseVector};
pub(crate) use kernel::Kernel;
pub use pending::PendingSums;

use crate::Field;

/// The sum of some vectors, each times its weight, in order and without zeros.
#[doc(hidden)]
pub fn combine<'a, K: Field>(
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
