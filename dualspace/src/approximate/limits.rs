//! Every tolerance of floating-point dual spaces.

use std::ops::Range;

// Zeros and pivots.

/// A sum this many times its estimated noise is still zero: the estimate is a random sample.
pub(super) const NEGLIGIBLE: f64 = 32.0;

/// The same for the error that comes from the point, which is a bound. A wider margin would let
/// small numbers pass for zero and draw the point away.
pub(super) const POINT_MARGIN: f64 = 4.0;

/// A pivot must be this many times its error, which leaves a wide band where a rank is unclear.
pub(super) const CLEAR_GAP: f64 = 2048.0;

/// The same in a run that only refines the point, and whose answer is confirmed by others.
pub(super) const SEARCH_GAP: f64 = 16.0;

/// With exact coefficients, a sum is zero only if its noise is below this share of its terms.
/// Sums that are not zero often cancel by a few digits.
pub(super) const NOISIEST_ZERO: f64 = 1e-5;

/// Below this gap, the dual space of a complete intersection is checked to be whole.
pub(super) const COMFORTABLE_GAP: f64 = 1e8;

/// The least gap of a run that confirms an answer: it would decide alike with 12 digits fewer.
pub(super) const CONFIRMING_GAP: f64 = 1e12;

/// With rounded coefficients, a gap below this is reported as a near call.
pub(super) const NEAR_CALL: f64 = 1e5;

// Arithmetic.

/// The relative error of one operation in double-double, with a margin of about fifty.
pub(super) const ROUNDING: f64 = 1e-30;

/// The same in multiprecision is `2^ROUNDING_BITS` units in the last place.
pub(super) const ROUNDING_BITS: isize = 4;

/// The same for gradients in double-double and for the point's axes, which are doubles.
pub(super) const GRADIENT_ROUNDING: f64 = 1e-14;

/// No direction of the error ellipsoid is refined below this share of the longest.
pub(super) const THINNEST_AXIS: f64 = 1e-40;

/// A real or imaginary part below this share of a result is rounding, and is dropped.
pub(super) const ROUNDING_OF_OUTPUT: f64 = 1e-16;

/// The sizes at which a double-double and its error neither overflow nor underflow.
pub(super) const RANGE: Range<f64> = 1e-270..1e290;

/// Up to this order a factorial cannot carry a number of [`RANGE`] out of floating point.
pub(super) const SAFE_FACTORIAL: u32 = 19;

// Precision, in bits.

/// The correct bits to which double-double refines a point: 22 digits.
pub(super) const SETTLED_BITS: f64 = 73.0;

/// A point that is given with more bits than this is not tried in double-double.
pub(super) const DOUBLE_DOUBLE_POINT: f64 = 62.0;

/// Nor is a system whose numerators or denominators are longer than this.
pub(super) const DOUBLE_DOUBLE_HEIGHT: f64 = 192.0;

/// The bits of the arithmetic beyond those of the point, while that is refined.
pub(super) const GUARD_BITS: f64 = 128.0;

/// The bits of the arithmetic beyond those of the point, in a run without gradients.
pub(super) const SETTLED_GUARD_BITS: f64 = 32.0;

/// A value counts once it is `RESOLVED_BITS` above its rounding error.
pub(super) const RESOLVED_BITS: f64 = 32.0;

/// The least precision in multiprecision.
pub(super) const FEWEST_BITS: f64 = 192.0;

/// The precision doubles, but by no more than this at a time.
pub(super) const LONGEST_RISE: f64 = 1024.0;

/// It ends this far above what the digits of the input ask for.
pub(super) const MOST_EXTRA_BITS: f64 = 8192.0;

/// Roots of a polynomial can be so close that only half its degree times its height tells them
/// apart. A point is refined that far, up to this many bits.
pub(super) const MOST_SEPARATING_BITS: f64 = 1024.0;

/// A run in double-double with more products than this, on small numbers and with no gap below
/// [`CONFIRMING_GAP`], is not repeated in multiprecision, which takes ten times as long.
pub(super) const LONG_RUN: u64 = 10_000;

// Refinement.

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

/// Newton's method in multiprecision takes no step above `TRUST` times the point's error, and
/// expects no multiplicity above it.
pub(super) const TRUST: f64 = 64.0;

/// The most bits that one step gains at a multiple solution. A full step could land so near that
/// rounding hides the equations.
pub(super) const LONGEST_JUMP: f64 = 40.0;

/// It ends after `MOST_SLOW_STEPS` steps in a row that do not halve the error.
pub(super) const MOST_SLOW_STEPS: u32 = 24;

/// The highest order up to which a dual space is followed only to find equations for the point.
pub(super) const DEEPEST_PROBE: u32 = 64;

/// Pivots are compared at two points that are `2^-NEIGHBOUR_BITS` of the point's error apart.
pub(super) const NEIGHBOUR_BITS: f64 = 24.0;

/// Newton's method must shrink its steps by this factor. At a multiple root it is 2 at best.
pub(super) const CONTRACTION: f64 = 8.0;

/// A fraction is taken for a refined coordinate if one as simple would be that near by a chance
/// of `2^-COINCIDENCE_BITS`.
pub(super) const COINCIDENCE_BITS: f64 = 16.0;

// The accuracy of the point.

/// A coordinate with as many significant digits as a double is taken to be computed, with an error
/// that its residuals show. Any other is taken to be rounded in its last place.
pub(super) const COMPUTED_DIGITS: Range<f64> = 13.5..17.0;

/// A decimal may have lost this many trailing zeros when it was printed.
pub(super) const DROPPED_ZEROS: f64 = 2.0;

/// The factor between the errors that are assumed of a point in turn.
pub(super) const ERROR_STEP: f64 = 16.0;

/// A point that is slightly off the variety stands for a special point up to `ATTRACTION` times as
/// far away, and for none beyond `ISOLATION` times as far. In between, its digits do not tell.
pub(super) const ATTRACTION: f64 = 256.0;
pub(super) const ISOLATION: f64 = 4096.0;

/// What Newton's method leaves of a double root, and the first guess where residuals say nothing.
pub(super) const USUAL_ACCURACY: f64 = 1e-8;

/// The relative accuracy of a number that is right to double precision, with a margin.
pub(super) const FULL_ACCURACY: f64 = 1e-15;

/// A point with a larger relative error leaves no room for a [`CLEAR_GAP`].
pub(super) const POOREST_ACCURACY: f64 = 2e-4;

// Rounded coefficients.

/// The factors on the first assumption on the point that are tried in turn.
pub(super) const RETRIES: [f64; 10] = [1.0, 1e1, 1e2, 1e-1, 1e3, 1e-2, 1e4, 1e-3, 1e-5, 1e-7];

/// Floating-point coefficients are the results of computations, and may have lost this much.
pub(super) const WORN_COEFFICIENTS: f64 = 1e-10;

/// The factor between the accuracies that are tried for coefficients. It is within what
/// [`NEGLIGIBLE`] and [`CLEAR_GAP`] tolerate together.
pub(super) const COEFFICIENT_STEP: f64 = 1e2;

/// A residual below this share of the assumed noise comes from coefficients that happen to be
/// exact, and says nothing of the others.
pub(super) const FAINTEST_NOISE: f64 = 1e-3;
