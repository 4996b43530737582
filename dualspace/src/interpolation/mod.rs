//! Rational interpolation on a variety.
//!
//! If `v = p / q` at the points, then `p - v q` vanishes there, which is linear in the coefficients
//! of `p` and `q`. Both are sought in monomials that are independent on the variety, so no solution
//! is `0 / 0`. The degree rises from zero, so the first solution has the lowest degree (Chen,
//! Härkönen, Krone and Leykin, "Noetherian operators and primary decomposition", 2022).

mod fit;
mod grading;
mod limits;
mod monomials;
mod orthogonal;
mod precise;
mod rounding;
mod values;

use noetherian_algebra_core::{Complex, Context, Error, RationalFunction, Result};

use self::fit::fit;
use self::grading::{Grading, Weight};
use self::limits::{degree_limit, tolerance};
use self::monomials::StandardMonomials;
use self::values::grow;

/// The steps one by one, for the strategy `numerical`. They may change with any release.
#[doc(hidden)]
pub mod steps {
    pub use super::fit::{constant, fit};
    pub use super::grading::{Grading, Weight};
    pub use super::limits::{DEFAULT_DEGREE_LIMIT, HELD_OUT, MOST_MONOMIALS, tolerance};
    pub use super::monomials::StandardMonomials;
    pub use super::orthogonal::{Span, norm};
    pub use super::precise::{Interpolator, Row};
    pub use super::values::{grow, median, typical_sizes};
}

/// The rational function of lowest degree that takes these values at these points.
///
/// The points are general points of an irreducible variety, which may be the whole space. The
/// first four are kept out of the fit and check it. The degree is the larger of those of numerator
/// and denominator, and the search gives up past the context's degree limit (20 by default).
///
/// ```
/// use noetherian_algebra_core::*;
/// use noetherian_dualspace::interpolation::interpolate;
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

#[cfg(test)]
mod tests;
