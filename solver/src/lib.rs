#![doc = include_str!("../README.md")]

mod distinct;
mod exact;
mod numerical;
mod options;
mod precise;
mod random;
mod solution;
mod solve;
mod start;
mod tracking;

use noetherian_algebra_core::{Error, Result};
pub use options::{Method, SolveOptions};
pub use solution::{Operators, Solution, Solutions};
pub use solve::solve;

const TRACES: &str = "the components over C are those that the trace test shows";

/// Passes on cancellation and the time limit, and leaves every other failure to the caller.
fn unless_stopped<T>(outcome: Result<T>) -> Result<Result<T>> {
    match outcome {
        Err(stop @ Error::Stopped { .. }) => Err(stop),
        outcome => Ok(outcome),
    }
}
