//! Linear algebra over any exact field, mostly sparse.
//!
//! Every entry is computed as one [`dot`](crate::Ring::dot), so a modular field reduces once for
//! an entry and a recorded program holds one instruction for it.

mod dense;
mod echelon;
mod kernel;
mod pending;
mod rounds;
mod rows;

pub(crate) use dense::DenseRelations;
pub use echelon::Echelon;
pub(crate) use kernel::Kernel;
pub use pending::PendingSums;

/// The entries of a vector that may differ from zero, as `(column, value)`. They may come in any
/// order, and entries in one column add up.
pub type SparseVector<E> = Vec<(usize, E)>;
