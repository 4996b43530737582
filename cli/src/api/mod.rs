//! The library: one function for each question, from an [`Input`](crate::Input) to its answer.
//!
//! Nothing here prints or knows of the command line.

mod apply;
mod check;
mod compare;
mod component;
pub(crate) mod decompose;
pub(crate) mod equations;
mod general_point;
pub(crate) mod inverse;
mod local;
pub(crate) mod local_ring;
mod merge;
pub(crate) mod operators;
mod options;
mod primary;
pub(crate) mod report;
mod solve;
#[cfg(feature = "cli")]
pub(crate) mod substitution;

pub use apply::{Values, apply, apply_operators};
pub use compare::{Trial, compare};
pub use component::component;
pub use decompose::{associated_primes, decompose, member, member_with_evidence};
pub use equations::*;
pub use inverse::{hilbert_point, ideal, verify, verify_with_evidence};
pub use local::{AtPoint, DualOptions, corners, dual, embedded, specialize, standard_basis};
pub use merge::{MergedOperators, merge, merge_components};
pub use operators::{operators, strategy};
pub use options::Options;
pub use primary::{
    Generators, PrimaryComponent, PrimaryDecomposition, Radical, primary, primes, radical,
};
pub use report::IntoReport;
pub use report::primary::inclusion_graph;
pub use report::solve::listed_points;
pub use solve::solve;
