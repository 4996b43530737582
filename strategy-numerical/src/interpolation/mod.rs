//! Rational interpolation on a variety.
//!
//! If `v = p / q` at the points, then `p - v q` vanishes there, which is linear in the coefficients
//! of `p` and `q`. Both are sought in monomials that are independent on the variety, so no solution
//! is `0 / 0`. The degree rises from zero, so the first solution has the lowest degree (Chen,
//! Härkönen, Krone and Leykin, "Noetherian operators and primary decomposition", 2022).

mod basis;
mod fit;
mod grading;
mod monomials;
pub(crate) mod precise;
mod rounding;

pub(crate) use basis::{grow, median, typical_sizes};
pub(crate) use fit::{HELD_OUT, constant, fit};
pub(crate) use grading::{Grading, Weight};
pub(crate) use monomials::StandardMonomials;
use noetherian_algebra_core::{Complex, Context, Error, RationalFunction, Result};

/// The highest degree of numerators and denominators, unless the context has a limit.
pub(crate) const DEFAULT_DEGREE_LIMIT: u32 = 20;

/// The most monomials in one numerator or denominator. The cost of a fit is cubic in it.
pub(crate) const MOST_MONOMIALS: usize = 400;

/// How closely a function must match values that are computed in full double precision.
const FULL_TOLERANCE: f64 = 1e-9;

/// Computed values may be off by this many times the stated error of the input.
const AMPLIFICATION: f64 = 1e2;

/// Beyond this tolerance any smooth function matches.
const WORST_TOLERANCE: f64 = 1e-3;

fn degree_limit(context: &Context) -> u32 {
    context.degree_limit().unwrap_or(DEFAULT_DEGREE_LIMIT)
}

/// The relative error that a function may have at a point.
pub(crate) fn tolerance(context: &Context) -> f64 {
    (AMPLIFICATION * context.tolerance().unwrap_or(0.0)).clamp(FULL_TOLERANCE, WORST_TOLERANCE)
}

/// The rational function of lowest degree that takes these values at these points.
///
/// The points are general points of an irreducible variety, which may be the whole space. The
/// first four are kept out of the fit and check it. The degree is the larger of those of numerator
/// and denominator, and the search gives up past the context's degree limit (20 by default).
///
/// ```
/// use noetherian_algebra_core::*;
/// use noetherian_strategy_numerical::interpolate;
///
/// let points: Vec<Vec<Complex>> = (0..12).map(|k| vec![Complex::cis(k as f64)]).collect();
/// let values: Vec<Complex> = points.iter().map(|x| 1.0 / (2.0 * x[0] + 3.0)).collect();
/// let function = interpolate(&points, &values, &Context::new())?;
/// assert_eq!(function.to_text(&Variables::new(["x"])?), "(0.5)/(x+1.5)");
/// # Ok::<(), Error>(())
/// ```
pub fn interpolate(
    points: &[Vec<Complex>],
    values: &[Complex],
    context: &Context,
) -> Result<RationalFunction> {
    let variables = points.first().map_or(0, Vec::len);
    if points.len() != values.len()
        || points.iter().any(|point| point.len() != variables)
        || !points.iter().flatten().chain(values).all(|z| z.is_finite())
    {
        return Err(Error::Invalid(
            "interpolation needs finite points of one length, and one finite value for each".into(),
        ));
    }
    let mut basis = StandardMonomials::new(Grading::trivial(variables), &[]);
    for degree in 0..=degree_limit(context) {
        context.report("interpolating", degree.into())?;
        grow(&mut basis, points, tolerance(context))?;
        if let Some(function) = fit(&basis, degree, Weight::default(), points, values, context)? {
            return Ok(function);
        }
    }
    Err(Error::GaveUp(format!(
        "no rational function of degree at most {} takes the values",
        degree_limit(context)
    )))
}

/// The error for a supply of points that ends too early.
pub(crate) fn too_few_points(degree: u32, needed: usize, given: usize) -> Error {
    Error::Invalid(format!(
        "too few points: interpolation in degree {degree} needs at least {needed} distinct general \
         points, and there are {given}"
    ))
}

#[cfg(test)]
mod tests;
