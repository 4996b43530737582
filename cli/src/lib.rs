#![doc = include_str!("../README.md")]

mod api;
#[cfg(feature = "cli")]
mod app;
#[cfg(feature = "cli")]
mod commands;

pub use api::*;
#[cfg(feature = "cli")]
pub use app::Allocator;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use commands::hosted;
#[cfg(feature = "cli")]
pub use commands::run;
pub use nalgebra;
pub use noetherian_algebra_core as algebra;
pub use noetherian_algebra_core::{
    Context, Error, Result, num_bigint, num_complex, num_integer, num_rational, num_traits, rand,
};
pub use noetherian_decomposition as decomposition;
pub use noetherian_dualspace as dualspace;
pub use noetherian_formats as formats;
pub use noetherian_formats::{Input, read};
pub use noetherian_inverse as constructions;
pub use noetherian_pde as pde;
pub use noetherian_solver as solver;
pub use noetherian_solver::SolveOptions;
pub use noetherian_strategy_hilbert::HilbertPoint;

// The linker drops a plugin crate that nothing names.
use noetherian_sampler_homotopy as _;
use noetherian_strategy_hilbert as _;
use noetherian_strategy_hybrid as _;
use noetherian_strategy_macaulay as _;
use noetherian_strategy_numerical as _;

/// The Rust examples of the README and the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    mod readme {}
    #[doc = include_str!("../../docs/fields.md")]
    mod fields {}
    #[doc = include_str!("../../docs/equations.md")]
    mod equations {}
    #[doc = include_str!("../../docs/plugins.md")]
    mod plugins {}
    #[doc = include_str!("../../docs/tutorial.md")]
    mod tutorial {}
}
