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
