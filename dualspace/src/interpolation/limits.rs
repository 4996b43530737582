//! The tolerances and limits of interpolation in double precision.

use noetherian_algebra_core::{Context, Error};

/// The points that are kept out of every fit, to check it.
pub const HELD_OUT: usize = 4;

/// The highest degree of numerators and denominators, unless the context has a limit.
pub const DEFAULT_DEGREE_LIMIT: u32 = 20;

/// The most monomials in one numerator or denominator. The cost of a fit is cubic in it.
pub const MOST_MONOMIALS: usize = 400;

/// How closely a function must match values that are computed in full double precision.
const FULL_TOLERANCE: f64 = 1e-9;

/// Computed values may be off by this many times the stated error of the input.
const AMPLIFICATION: f64 = 1e2;

/// Beyond this tolerance any smooth function matches.
const WORST_TOLERANCE: f64 = 1e-3;

pub(super) fn degree_limit(context: &Context) -> u32 {
    context.degree_limit().unwrap_or(DEFAULT_DEGREE_LIMIT)
}

/// The relative error that a function may have at a point.
pub fn tolerance(context: &Context) -> f64 {
    (AMPLIFICATION * context.tolerance().unwrap_or(0.0)).clamp(FULL_TOLERANCE, WORST_TOLERANCE)
}

/// The error for a supply of points that ends too early.
pub(super) fn too_few_points(degree: u32, needed: usize, given: usize) -> Error {
    Error::Invalid(format!(
        "too few points: interpolation in degree {degree} needs at least {needed} distinct general \
         points, and there are {given}"
    ))
}
