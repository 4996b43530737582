//! The predictor-corrector method, on `L` paths in lockstep.
//!
//! A step predicts by the classical Runge-Kutta method and corrects twice by Newton's. It counts
//! if the first correction is small beside the move and the second small beside the first. Each
//! lane has its own `t` and its own step, and takes the next path when its own has ended.

use std::array::from_fn;

use noetherian_algebra_core::{Complex, Context, Result};

use super::family::Family;
use super::newton::Newton;
use super::pack::{Number, Pack, Real, narrow, widen};

/// The share of a step's move that its first correction should be.
const AIMED_CORRECTION: f64 = 0.01;

/// The ratio of the second correction to the first that a step should have.
const AIMED_CONTRACTION: f64 = 0.02;

/// A step that misses an aim by more than this factor is refused.
const TOLERATED: f64 = 5.0;

/// Rounding may hide a correction of this many roundoffs times the condition of the Jacobian.
const NOISE: f64 = 30.0;

/// The condition that is assumed of every point of a path. In the endgame it is measured too.
const USUAL_CONDITION: f64 = 1e4;

/// The bounds on a relative correction that passes for noise. `t` itself is only a double.
const NEGLIGIBLE: (f64, f64) = (1e-15, 1e-3);

/// A path ends once rounding moves its point by this much.
const DROWNED: f64 = 1e-4;

/// In the endgame a coordinate may matter although it is as small as this power of the largest one
/// is large.
const HIGHEST_POWER: u32 = 8;

/// The steps between two looks at the clock.
const STEPS_PER_CHECKPOINT: usize = 256;

/// A piece of a route in the plane of `t`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Leg {
    /// The straight line between two values.
    Line(Complex, Complex),
    /// The image of a line under `exp`, along which a Puiseux series in `t` is smooth.
    Spiral(Complex, Complex),
    /// Two more steps of Newton's method at one value.
    Rest(Complex),
}

impl Leg {
    /// `t` and its derivative, at a position from 0 to 1.
    fn at(self, position: f64) -> (Complex, Complex) {
        match self {
            Self::Line(from, to) => (from * (1.0 - position) + to * position, to - from),
            Self::Spiral(from, to) => {
                let t = (from * (1.0 - position) + to * position).exp();
                (t, t * (to - from))
            }
            Self::Rest(t) => (t, Complex::ZERO),
        }
    }
}

/// One path to follow.
pub(crate) struct Job<'a, R> {
    pub(crate) start: Vec<Number<R>>,
    pub(crate) route: &'a [Leg],
    /// In a polyhedral homotopy a coefficient is its value at 1 times `exp(height (1 - t))`.
    pub(crate) heights: Option<&'a [f64]>,
}

/// The point at the end of each leg that was completed.
pub(crate) type Trail<R> = Vec<Vec<Number<R>>>;

/// A trail with the condition of its points: their relative change over that of the coefficients.
#[derive(Clone)]
pub(super) struct Measured<R> {
    pub(super) trail: Trail<R>,
    pub(super) conditions: Vec<f64>,
    /// Whether it ended because rounding hid the path.
    pub(super) is_drowned: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Tracker<'a> {
    pub(crate) family: &'a Family,
    /// The factor on the aims: below 1, steps are shorter and safer.
    pub(crate) boldness: f64,
    /// The first step, as a share of a leg.
    pub(crate) first_step: f64,
    /// A path is given up if a shorter step is refused.
    pub(crate) shortest_step: f64,
    /// The most steps on one leg, refused ones included.
    pub(crate) most_steps: usize,
    /// Whether the condition is measured, at a tenth more cost.
    pub(crate) measures: bool,
    /// Whether logarithms of the coordinates are predicted. That keeps to a valley such as `x y = 1`,
    /// where the Jacobian is nearly singular, as plain coordinates keep to `x - y = 1`.
    pub(crate) is_logarithmic: bool,
    pub(crate) context: &'a Context,
}

/// Where one lane stands.
#[derive(Clone, Copy, Default)]
struct Lane {
    job: usize,
    leg: usize,
    position: f64,
    step: f64,
    steps: usize,
    /// The last correction, which bounds the error of the point.
    error: f64,
    condition: f64,
    is_busy: bool,
    /// Whether the velocity is still unknown, so that the next step stays in place.
    is_fresh: bool,
}

/// A change of `x`, as one of `log x` in the lanes that are `logarithmic`.
#[inline(always)]
fn in_chart<R: Real, const L: usize>(
    mut change: Pack<R, L>,
    x: Pack<R, L>,
    logarithmic: [bool; L],
) -> Pack<R, L> {
    if logarithmic != [false; L] {
        let relative = change * x.recip();
        (0..L).filter(|&k| logarithmic[k]).for_each(|k| change.set(k, relative.get(k)));
    }
    change
}

/// `x` after such a change.
#[inline(always)]
fn moved<R: Real, const L: usize>(
    x: Pack<R, L>,
    change: Pack<R, L>,
    logarithmic: [bool; L],
) -> Pack<R, L> {
    let mut sum = x + change;
    if logarithmic != [false; L] {
        for k in (0..L).filter(|&k| logarithmic[k]) {
            sum.set(k, x.get(k) * widen(narrow(change.get(k)).exp()));
        }
    }
    sum
}

/// The sizes by which a step is judged, relative to the point.
struct Outcome {
    movement: f64,
    first: f64,
    second: f64,
    condition: f64,
}

struct Run<'a, R, const L: usize> {
    tracker: Tracker<'a>,
    jobs: &'a [Job<'a, R>],
}

impl<'a> Tracker<'a> {
    /// A tracker for routes that meet no singular point.
    pub(crate) fn new(family: &'a Family, boldness: f64, context: &'a Context) -> Self {
        Self {
            family,
            boldness,
            first_step: 0.05,
            shortest_step: 1e-12,
            most_steps: 5000,
            measures: false,
            is_logarithmic: false,
            context,
        }
    }

    /// Follows each path along its route, as far as it can.
    pub(crate) fn track<R: Real, const L: usize>(
        &self,
        jobs: &[Job<'_, R>],
    ) -> Result<Vec<Trail<R>>> {
        Ok(self.measure::<R, L>(jobs)?.into_iter().map(|measured| measured.trail).collect())
    }

    /// The same, with the conditions if they are [measured](Self::measures).
    pub(super) fn measure<R: Real, const L: usize>(
        &self,
        jobs: &[Job<'_, R>],
    ) -> Result<Vec<Measured<R>>> {
        pulp::Arch::new().dispatch(Run::<R, L> { tracker: *self, jobs })
    }

    /// Judges a step of this `length` and chooses the next. Tells whether it counts.
    fn judge(&self, lane: &mut Lane, leg: Leg, length: f64, step: Outcome, roundoff: f64) -> bool {
        let condition = USUAL_CONDITION.max(step.condition.min(10.0 * lane.condition));
        let negligible = (NOISE * roundoff * condition).clamp(NEGLIGIBLE.0, NEGLIGIBLE.1);
        let stays = lane.is_fresh || matches!(leg, Leg::Rest(_));
        let boldness = if stays { 1.0 } else { self.boldness };
        let contraction = step.second / (boldness * AIMED_CONTRACTION * step.first + negligible);
        let allowed = boldness * AIMED_CORRECTION * step.movement + negligible + 0.1 * lane.error;
        let correction = if stays { 0.0 } else { step.first / allowed };
        let counts = contraction <= TOLERATED && correction <= TOLERATED;
        lane.steps += 1;
        if counts {
            lane.condition = step.condition;
            (lane.position, lane.error, lane.is_fresh) =
                (lane.position + length, step.second, false);
            if !stays {
                // The error of the predictor, relative to the move, is of fourth order.
                let growth = contraction.max(correction).sqrt().sqrt().recip().min(3.0);
                lane.step = (length * growth).max(lane.step.min(growth * lane.step)).min(1.0);
            }
        } else {
            lane.step = 0.4 * length;
            lane.is_busy = !stays && length >= self.shortest_step;
        }
        lane.is_busy &= lane.steps < self.most_steps;
        counts
    }
}

impl<R: Real, const L: usize> pulp::WithSimd for Run<'_, R, L> {
    type Output = Result<Vec<Measured<R>>>;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) -> Self::Output {
        let Self { tracker, jobs } = self;
        let (family, one) = (tracker.family, Pack::<R, L>::splat(widen(Complex::ONE)));
        let mut newton = Newton::<R, L>::new(family, tracker.measures);
        let [mut x, mut slope, mut next, mut movement] = from_fn(|_| vec![one; family.variables()]);
        let empty = Measured { trail: Vec::new(), conditions: Vec::new(), is_drowned: false };
        let (mut trails, mut lanes) = (vec![empty; jobs.len()], [Lane::default(); L]);
        let power = if tracker.measures { family.degree().min(HIGHEST_POWER) } else { 1 };
        let mut chart = vec![[false; L]; family.variables()];
        let mut waiting = 0..jobs.len();
        for round in 0.. {
            for (k, lane) in lanes.iter_mut().enumerate().filter(|(_, lane)| !lane.is_busy) {
                let Some(job) = waiting.next() else { break };
                let step = tracker.first_step;
                *lane = Lane {
                    job,
                    step,
                    is_busy: true,
                    is_fresh: true,
                    condition: f64::INFINITY,
                    ..Lane::default()
                };
                x.iter_mut().zip(&jobs[job].start).for_each(|(z, start)| z.set(k, *start));
                slope.iter_mut().for_each(|z| z.set(k, widen(Complex::ZERO)));
            }
            if !lanes.iter().any(|lane| lane.is_busy) {
                break;
            } else if round % STEPS_PER_CHECKPOINT == 0 {
                tracker.context.checkpoint()?;
            }
            let legs = lanes.map(|lane| jobs[lane.job].route[lane.leg]);
            let heights = lanes.map(|lane| jobs[lane.job].heights);
            let lengths: [f64; L] = from_fn(|k| match lanes[k] {
                Lane { is_busy: false, .. } => 0.0,
                _ if matches!(legs[k], Leg::Rest(_)) => 1.0,
                Lane { is_fresh: true, .. } => 0.0,
                Lane { position, step, .. } if position + 1.1 * step >= 1.0 => 1.0 - position,
                Lane { step, .. } => step,
            });
            let [begin, middle, end] = [0.0, 0.5, 1.0].map(|share| {
                let at: [_; L] = from_fn(|k| legs[k].at(lanes[k].position + share * lengths[k]));
                (at.map(|(t, _)| t), Pack::from_doubles(from_fn(|k| -at[k].1 * lengths[k])))
            });

            // Three stages of Runge and Kutta, then two corrections.
            newton.set_scales(&x, power);
            for j in 0..x.len() {
                if tracker.is_logarithmic {
                    chart[j] = from_fn(|k| x[j].sizes()[k] >= newton.scales[j][k]);
                }
                movement[j] = in_chart(slope[j] * begin.1, x[j], chart[j]);
                next[j] = moved(x[j], movement[j].scale([0.5; L]), chart[j]);
            }
            let mut norms = [[0.0; L]; 2];
            for stage in 0..5 {
                let (t, speed) = if stage < 2 { middle } else { end };
                if stage == 0 || stage == 2 {
                    newton.set_time(family, t, heights);
                }
                newton.run(family, &mut next);
                for j in 0..x.len() {
                    let change = in_chart(newton.slope[j] * speed, next[j], chart[j]);
                    if stage < 2 {
                        movement[j] = movement[j] + change + change;
                        next[j] = moved(x[j], change.scale([[0.5, 1.0][stage]; L]), chart[j]);
                    } else if stage == 2 {
                        next[j] =
                            moved(x[j], (movement[j] + change).scale([1.0 / 6.0; L]), chart[j]);
                        movement[j] = next[j] - x[j];
                    } else {
                        next[j] = next[j] - newton.correction[j];
                    }
                }
                if stage > 2 {
                    norms[stage - 3] = newton.norm(&newton.correction);
                }
            }

            let (moves, conditions) = (newton.norm(&movement), newton.norm(&newton.response));
            for (k, lane) in lanes.iter_mut().enumerate().filter(|(_, lane)| lane.is_busy) {
                let step = Outcome {
                    movement: moves[k],
                    first: norms[0][k],
                    second: norms[1][k],
                    condition: conditions[k],
                };
                let is_last = lengths[k] == 1.0 - lane.position;
                if !tracker.judge(lane, legs[k], lengths[k], step, R::ROUNDOFF) {
                    continue;
                }
                for j in 0..x.len() {
                    x[j].set(k, next[j].get(k));
                    slope[j].set(k, newton.slope[j].get(k));
                }
                if conditions[k] * R::ROUNDOFF > DROWNED {
                    (trails[lane.job].is_drowned, lane.is_busy) = (true, false);
                } else if is_last {
                    trails[lane.job].conditions.push(conditions[k]);
                    trails[lane.job].trail.push(x.iter().map(|z| z.get(k)).collect());
                    lane.is_busy = lane.leg + 1 < jobs[lane.job].route.len()
                        && x.iter().all(|z| narrow(z.get(k)).is_finite());
                    (lane.leg, lane.position) = (lane.leg + usize::from(lane.is_busy), 0.0);
                    lane.steps = 0;
                }
            }
        }
        Ok(trails)
    }
}
