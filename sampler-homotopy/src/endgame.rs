//! The end of a path at `t = 0`, where the solution may be singular.
//!
//! Near 0 a path is a power series in `t^(1/w)`, for some winding number `w`. After `w` turns
//! about 0 it closes, and by Cauchy's formula the mean over those turns is the endpoint (Morgan,
//! Sommese and Wampler, 1991). The Fourier coefficients of negative index vanish exactly when the
//! circle holds no other branch point, so their size estimates the error.

use std::f64::consts::{LN_10, TAU};

use noetherian_algebra_core::Complex;

use crate::dense::{Vector, size};
use crate::tracker::{Homotopy, Segment, Tracker, is_regular, polish};

/// The path is examined at `t = 10^-k`, up to this `k`. Most are hidden by rounding long before.
const LAST_DECADE: u32 = 30;

/// Samples on each turn. The error of the mean falls by one power of ten for each, in a decade.
const SAMPLES_PER_TURN: usize = 8;

/// The largest winding number that is looked for.
const MOST_TURNS: usize = 48;

/// An endpoint this accurate is taken at once: deflation refines it from here.
const GOOD_ERROR: f64 = 1e-9;

/// An endpoint less accurate than this is of no use.
const WORST_ERROR: f64 = 1e-4;

/// Two successive ratios of a path's moves that agree so well show that one term of its series
/// dominates. Turning about 0 before that is wasted.
const STEADY: f64 = 0.1;

/// Steps allowed for one decade or one arc. A path that needs more has met the rounding error.
const MOST_STEPS: usize = 120;

/// Steps allowed for going straight to an end that looks regular.
const LAST_STEPS: usize = 8;

/// Where a path ends.
#[derive(Clone, Debug)]
pub(crate) struct Endpoint {
    pub(crate) point: Vector,
    /// An estimate of the relative error.
    pub(crate) error: f64,
    /// Whether the Jacobian has full rank there.
    pub(crate) regular: bool,
}

/// The last two points, a decade apart, of a path whose limit was not found.
#[derive(Clone, Debug)]
pub(crate) struct Unsettled {
    pub(crate) before: Vector,
    pub(crate) last: Vector,
}

/// The limit at `t = 0` of the path that is at `start` for `t = 1/10`.
pub(crate) fn finish(homotopy: &dyn Homotopy, start: &Vector) -> Result<Endpoint, Unsettled> {
    let tracker = Tracker { homotopy, first_step: 0.5, most_steps: MOST_STEPS };
    let log_radius = |decade: u32| Complex::from(-LN_10 * f64::from(decade));
    let (mut before, mut x, mut best) = (start.clone(), start.clone(), None::<Endpoint>);
    let (mut last_move, mut last_ratio) = (f64::NAN, f64::NAN);
    for decade in 2..=LAST_DECADE {
        let inwards = Segment::Spiral(log_radius(decade - 1), log_radius(decade));
        let Ok(next) = tracker.track(&x, inwards) else { break };
        let moved = (&next - &x).norm();
        before = std::mem::replace(&mut x, next);
        if let Some(end) = regular_endpoint(homotopy, &x, log_radius(decade).exp(), moved) {
            return Ok(end);
        }
        let ratio = moved / last_move;
        let steady = ratio < 1.0 && (ratio / last_ratio).ln().abs() < -STEADY * ratio.ln();
        (last_move, last_ratio) = (moved, ratio);
        if (steady || moved < GOOD_ERROR)
            && let Some(end) = cauchy_mean(homotopy, &x, log_radius(decade), moved, turns(ratio))
            && best.as_ref().is_none_or(|best| end.error < best.error)
        {
            if end.error < GOOD_ERROR {
                return Ok(end);
            }
            best = Some(end);
        }
    }
    best.filter(|end| end.error < WORST_ERROR).ok_or(Unsettled { before, last: x })
}

/// The regular solution that `x` is heading for, if there is one. The path has just `moved` over
/// one decade, so a regular end is a ninth of that away.
fn regular_endpoint(
    homotopy: &dyn Homotopy,
    x: &Vector,
    t: Complex,
    moved: f64,
) -> Option<Endpoint> {
    let (guess, error) = polish(homotopy, x, Complex::ZERO);
    if error >= GOOD_ERROR || (guess - x).norm() > moved / 7.0 + GOOD_ERROR {
        return None;
    }
    // Newton's method may have found the end of a neighbouring path, so this one is followed.
    let tracker = Tracker { homotopy, first_step: 0.7, most_steps: LAST_STEPS };
    let end = tracker.track(x, Segment::Line(t, Complex::ZERO)).ok()?;
    let (point, error) = polish(homotopy, &end, Complex::ZERO);
    let regular = error < GOOD_ERROR && is_regular(homotopy, &point, Complex::ZERO, error);
    regular.then_some(Endpoint { point, error, regular })
}

/// The turns worth trying when moves shrink by `ratio` in a decade. That is `10^(-a/w)` for the
/// first exponent `a` of the series, which is nearly always small.
fn turns(ratio: f64) -> usize {
    ((-4.0 * LN_10 / ratio.ln()) as usize).saturating_add(2).min(MOST_TURNS)
}

/// The mean of the path over the turns about 0 after which it closes.
fn cauchy_mean(
    homotopy: &dyn Homotopy,
    start: &Vector,
    log_radius: Complex,
    moved: f64,
    most_turns: usize,
) -> Option<Endpoint> {
    let tracker = Tracker { homotopy, first_step: 1.0, most_steps: MOST_STEPS };
    let log_t = |k: usize| log_radius + Complex::I * (TAU * k as f64 / SAMPLES_PER_TURN as f64);
    let (first, noise) = polish(homotopy, start, log_radius.exp());
    let mut samples = vec![first];
    for k in 1..=most_turns * SAMPLES_PER_TURN {
        let x = tracker.track(&samples[k - 1], Segment::Spiral(log_t(k - 1), log_t(k))).ok()?;
        let (x, _) = polish(homotopy, &x, log_t(k).exp());
        if k % SAMPLES_PER_TURN == 0 && (&x - &samples[0]).norm() <= 1e-4 * moved + 10.0 * noise {
            let point = fourier_coefficient(&samples, 0);
            let stray = (1..=k / SAMPLES_PER_TURN).map(|j| fourier_coefficient(&samples, j).norm());
            let error = stray.fold(0.0, f64::max) / size(&point);
            return Some(Endpoint { point, error, regular: false });
        }
        samples.push(x);
    }
    None
}

/// The coefficient of index `-index` in the Fourier series of a closed path.
fn fourier_coefficient(samples: &[Vector], index: usize) -> Vector {
    let count = samples.len() as f64;
    let mut sum = Vector::zeros(samples[0].len());
    for (k, sample) in samples.iter().enumerate() {
        sum.axpy(Complex::cis(TAU * (k * index) as f64 / count) / count, sample, Complex::ONE);
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dense::Matrix;

    /// `(x - 2)^power = t x`.
    struct Cluster(u32);

    impl Homotopy for Cluster {
        fn linearize(&self, x: &Vector, t: Complex) -> (Matrix, Matrix) {
            let slope = (x[0] - 2.0).powu(self.0 - 1) * f64::from(self.0) - t;
            let right = [(x[0] - 2.0).powu(self.0) - t * x[0], -x[0]];
            (Matrix::from_element(1, 1, slope), Matrix::from_row_slice(1, 2, &right))
        }
    }

    #[test]
    fn multiple_roots_are_found_to_many_digits() {
        for power in 1..8 {
            let guess = Vector::from_element(1, (2.0 + 0.27f64.powf(1.0 / power as f64)).into());
            let (start, _) = polish(&Cluster(power), &guess, Complex::from(0.1));
            let end = finish(&Cluster(power), &start).unwrap();
            assert!((end.point[0] - 2.0).norm() < 1e-9, "power {power}: {end:?}");
            assert_eq!(end.regular, power == 1);
        }
    }
}
