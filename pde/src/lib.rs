#![doc = include_str!("../README.md")]

mod formula;
pub mod limits;
mod roots;
mod scalar;
mod solve;
mod system;
mod wave;

pub use formula::Formula;
// These three are public in `noetherian-decomposition` too, which cannot depend on this crate, so
// they are defined there. Everything else about PDE belongs here, as functions that take them.
#[doc(inline)]
pub use noetherian_decomposition::{GeneralSolution, SolutionFamily, solve_pde};
pub use roots::NamedRoot;
pub use solve::{
    Measure, Obstruction, PdeOptions, Potential, Solutions, solve_decomposed, solve_equations,
};
pub use system::{Elementary, Equations, EquationsBuilder, Expression};
