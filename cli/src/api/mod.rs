//! The library: one function for each question, from an [`Input`](crate::Input) to its answer.
//!
//! Nothing here prints or knows of the command line.

mod compare;
mod decompose;
pub(crate) mod inverse;
mod local;
pub(crate) mod operators;
mod options;
mod through_point;

pub use compare::{Trial, compare};
pub use decompose::{associated_primes, decompose, member, pde};
pub use inverse::{hilbert_point, ideal, verify};
pub use local::{AtPoint, DualOptions, corners, dual, embedded, specialize, standard_basis};
pub use operators::{component, operators, strategy};
pub use options::Options;
