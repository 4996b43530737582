//! Every tolerance of floating-point dual spaces.

use std::ops::Range;

/// A sum this many times its estimated noise is still zero: the estimate is a random sample.
pub(super) const NEGLIGIBLE: f64 = 32.0;

/// The same for the error that comes from the point, which is a bound. A wider margin would let
/// small numbers pass for zero and draw the point away.
pub(super) const POINT_MARGIN: f64 = 4.0;

/// A pivot must be this many times its error, which leaves a wide band where we give up.
pub(super) const CLEAR_GAP: f64 = 2048.0;

/// With exact coefficients, a sum is zero only if its noise is below this share of its terms.
/// Sums that are not zero often cancel by a few digits.
pub(super) const NOISIEST_ZERO: f64 = 1e-5;

/// Below this gap a run is repeated: at a finer point, or exactly if the point is rational.
pub(super) const COMFORTABLE_GAP: f64 = 1e8;

/// The relative error of one operation in double-double, with a margin of about fifty.
pub(super) const ROUNDING: f64 = 1e-30;

/// The same for gradients, which are kept in double precision.
pub(super) const GRADIENT_ROUNDING: f64 = 1e-14;

/// A real or imaginary part below this share of a result is rounding, and is dropped.
pub(super) const ROUNDING_OF_OUTPUT: f64 = 1e-16;

/// The sizes at which a double-double and its error neither overflow nor underflow.
pub(super) const RANGE: Range<f64> = 1e-270..1e290;

/// How many more sums a run judges, beyond as many again, after its first useful equation.
pub(super) const HARVEST: u64 = 256;

/// A point that is worse than this makes false zeros likely. A false zero can draw it along a
/// component, so its first run judges [`LONG_HARVEST`] sums, for the second to contradict.
pub(super) const DOUBTFUL_ACCURACY: f64 = 2e-7;
pub(super) const LONG_HARVEST: u64 = 8192;

/// An equation is used if it shrinks the point's error by this factor in some direction.
pub(super) const USEFUL_GAIN: f64 = 16.0;

/// The margins on an equation's noise and on its curvature. Each comes from a random sample, and
/// a quadratic form is small by chance more often than a linear one.
pub(super) const NOISE_MARGIN: f64 = 4.0;
pub(super) const CURVATURE_MARGIN: f64 = 64.0;

/// A Newton step of this many times the point's error has left the region that was judged.
pub(super) const LONGEST_STEP: f64 = 1e3;

/// At this relative error the point needs no more refinement, and gradients are dropped.
pub(super) const SETTLED: f64 = 1e-22;

/// The relative accuracy first assumed of a point: what Newton's method leaves of a double root.
pub(super) const USUAL_ACCURACY: f64 = 1e-8;

/// The relative accuracy of a number that is right to double precision, with a margin.
pub(super) const FULL_ACCURACY: f64 = 1e-15;

/// A point with a larger relative error leaves no room for a [`CLEAR_GAP`].
pub(super) const POOREST_ACCURACY: f64 = 2e-4;

/// The factors on the first assumption that are tried in turn, if it brings no clear answer.
pub(super) const RETRIES: [f64; 10] = [1.0, 1e1, 1e2, 1e-1, 1e3, 1e-2, 1e4, 1e-3, 1e-5, 1e-7];

/// Floating-point coefficients are the results of computations, and may have lost this much.
pub(super) const WORN_COEFFICIENTS: f64 = 1e-10;

/// The factor between the accuracies that are tried for coefficients. It is within what
/// [`NEGLIGIBLE`] and [`CLEAR_GAP`] tolerate together.
pub(super) const COEFFICIENT_STEP: f64 = 1e2;

/// Coefficients with fewer digits than this are taken to be meant exactly, like 0.125.
pub(super) const FEWEST_ROUNDED_DIGITS: usize = 6;

/// Up to this order a factorial cannot carry a number of [`RANGE`] out of floating point.
pub(super) const SAFE_FACTORIAL: u32 = 19;

/// A residual below this share of the assumed noise comes from coefficients that happen to be
/// exact, and says nothing of the others.
pub(super) const FAINTEST_NOISE: f64 = 1e-3;

/// A fraction whose numerator times denominator is larger could match sixteen digits by chance.
pub(super) const LARGEST_HEIGHT: f64 = 1e9;
