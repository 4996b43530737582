#![doc = include_str!("../README.md")]

// These three are public in `noetherian-decomposition` too, which cannot depend on this crate, so
// they are defined there. Everything else about PDE belongs here, as functions that take them.
#[doc(inline)]
pub use noetherian_decomposition::{GeneralSolution, SolutionFamily, solve_pde};
