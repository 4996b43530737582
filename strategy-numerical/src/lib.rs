#![doc = include_str!("../README.md")]

mod attempt;
mod dependent;
mod exact;
mod rounded;
mod samples;
mod strategy;

use noetherian_algebra_core::{Complex, Context, RationalFunction, Result};
use noetherian_dualspace::interpolation;
pub use strategy::Numerical;

/// The rational function of lowest degree that takes these values at these points: the same as
/// [`interpolation::interpolate`].
// Not a re-export, which cargo-semver-checks cannot follow into another crate.
pub fn interpolate(
    points: &[Vec<Complex>],
    values: &[Complex],
    context: &Context,
) -> Result<RationalFunction> {
    interpolation::interpolate(points, values, context)
}
