//! Sparse linear algebra over any exact field.
//!
//! Every entry is computed as one [`dot`](crate::Ring::dot), so a modular field reduces once for
//! an entry and a recorded program holds one instruction for it.

mod echelon;
mod pending;
mod rounds;
mod rows;

pub use echelon::{Echelon, SparseVector};
pub use pending::PendingSums;
