//! The end of each path at `t = 0`.
//!
//! Most paths run straight to a root that passes Krawczyk's test. The others are followed one
//! power of ten at a time. Near 0 a path is a series in `t^(1/w)`: it diverges if a coordinate
//! keeps growing like a power of `t`, and otherwise its limit is its mean over `w` turns about 0,
//! by Cauchy's formula (Morgan, Sommese and Wampler, 1991).

use std::f64::consts::{LN_10, TAU};

use noetherian_algebra_core::{Complex, Result};
use qd::Quad;

use super::krawczyk::{Ball, simple_root};
use super::projective::Charts;
use super::tracker::{Job, Leg, Measured, Tracker, Trail};
use super::{Number, Real, narrow};
use crate::distinct::size;

/// The value of `t` at which the endgame takes over.
pub(crate) const BOUNDARY: f64 = 0.1;

/// On the straight way to 0, a path that needs a shorter step is left to the endgame.
const SHORTEST_STRAIGHT_STEP: f64 = 2e-3;

/// Steps allowed for one decade or one arc. A path that needs more has met the rounding error.
const MOST_STEPS: usize = 300;

/// Paths are followed until `t` is this many times the error of the coefficients or the roundoff.
const ABOVE_NOISE: f64 = 1e4;

/// Once the error of the coefficients moves a point by this much, the rest of its path means
/// nothing. Rounding turns many points at infinity into far roots in this way.
const UNDETERMINED: f64 = 0.05;

/// The most decades that small coefficients add.
const MOST_EXTRA_DECADES: f64 = 100.0;

/// A growing path whose condition is below `WELL_CONDITIONED` is followed for `FURTHER_DECADES` more.
const WELL_CONDITIONED: f64 = 1e8;
const FURTHER_DECADES: usize = 36;

/// The least growth of a diverging coordinate in a decade, as a power of ten: winding numbers up to 50.
const SLOWEST_GROWTH: f64 = 0.02;

/// Beyond this size a path may be stopped by overflow.
const HUGE: f64 = 1e25;

const SAMPLES_PER_TURN: usize = 8;
const MOST_TURNS: usize = 64;

/// A mean with this relative error is taken at once, and one above the second is of no use.
const GOOD_ERROR: f64 = 1e-10;
const WORST_ERROR: f64 = 1e-5;

/// Two points on a circle are the same if they are this near, relative to the last move.
const CLOSED: f64 = 1e-3;

/// The turns of one path about 0. The paths that it passes through have the same limit.
struct Cycle {
    decade: usize,
    /// The point after each turn.
    turns: Vec<Vec<Complex>>,
    /// The mean and its error, if the path has closed.
    mean: Option<(Vec<Complex>, f64)>,
}

/// Where a path ends.
#[derive(Clone, Debug)]
pub(crate) enum End {
    Simple(Ball),
    /// A limit that is not shown to be a simple root, with an estimate of its relative error.
    Singular(Vec<Complex>, f64),
    Infinite,
    Lost,
}

pub(crate) struct Endgame<'a> {
    pub(crate) tracker: Tracker<'a>,
    /// The relative error of the coefficients.
    pub(crate) error: f64,
    /// A root is simple at first sight if it stays so under this relative change of them.
    pub(crate) doubt: f64,
    /// The logarithm to the base 10 of the smallest coefficient.
    pub(crate) smallest: f64,
}

fn log_radius(decade: usize) -> Complex {
    (BOUNDARY.ln() - LN_10 * decade as f64).into()
}

fn doubles<R: Real>(point: &[Number<R>]) -> Vec<Complex> {
    point.iter().map(|&z| narrow(z)).collect()
}

/// The distance of two points, relative to the first.
fn distance(a: &[Complex], b: &[Complex]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).l1_norm()).fold(0.0, f64::max) / size(a)
}

impl Endgame<'_> {
    /// The ends of the paths that are at these points for `t =` [`BOUNDARY`].
    pub(crate) fn finish<R: Real, const L: usize>(
        &self,
        starts: &[Vec<Number<R>>],
    ) -> Result<Vec<End>> {
        let mut ends = self.straight::<R, L>(starts.iter().map(|x| (x, 0)))?;
        let open = Vec::from_iter((0..ends.len()).filter(|&i| matches!(ends[i], End::Lost)));

        let clear = -(ABOVE_NOISE * self.error.max(R::ROUNDOFF)).log10();
        let extra = (-self.smallest).min(MOST_EXTRA_DECADES);
        let decades = (clear.max(5.0) + extra).round() as usize - 1;
        let from = Vec::from_iter(open.iter().map(|&i| &starts[i]));
        let trails = self.descend::<R, L>(&from, decades)?;

        // More precision would show more only if the coefficients have more digits.
        let is_precise_enough = self.error.max(Quad::ROUNDOFF) > R::ROUNDOFF / 1e3;
        let charts = Charts::new(self.tracker.family);
        let far_root = |trail: &Trail<R>| {
            let last = trail.last().filter(|_| is_precise_enough)?;
            charts.far_root(last, self.error, self.doubt).map(End::Simple)
        };

        let mut finite = Vec::new();
        for (i, Measured { mut trail, conditions, is_drowned }) in open.into_iter().zip(trails) {
            let is_hidden = is_drowned && is_precise_enough;
            let is_deep = trail.len() >= decades || is_hidden;
            let undetermined = conditions.iter().position(|c| c * self.error > UNDETERMINED);
            let last_meant = undetermined.or(is_hidden.then_some(trail.len()));
            trail.insert(0, starts[i].clone());
            match diverging_size(&trail) {
                _ if last_meant.is_some_and(|last| has_paused(&trail[..=last])) => {
                    finite.push((i, trail, None))
                }
                Some(size) if is_deep || size > HUGE => {
                    ends[i] = far_root(&trail).unwrap_or(End::Infinite)
                }
                _ => finite.push((i, trail, last_meant)),
            }
        }
        let lasts = finite.iter().map(|(_, trail, _)| (&trail[trail.len() - 1], trail.len() - 1));
        let mut cycles = Vec::new();
        for ((i, trail, last_meant), end) in finite.iter().zip(self.straight::<R, L>(lasts)?) {
            let meant = last_meant.and_then(|last| trail.get(..=last.max(2)));
            let simple = Some(end).filter(|end| !matches!(end, End::Lost));
            ends[*i] = match simple.or_else(|| far_root(trail)) {
                Some(simple) => simple,
                None if meant.is_some_and(runs_away) => End::Infinite,
                None => self.limit::<R>(trail, &mut cycles)?,
            };
        }
        Ok(ends)
    }

    /// Follows paths for some `decades`, and further where they still grow and are well conditioned:
    /// the terms that only the start system has can outweigh a far root until `t` is very small.
    fn descend<R: Real, const L: usize>(
        &self,
        starts: &[&Vec<Number<R>>],
        decades: usize,
    ) -> Result<Vec<Measured<R>>> {
        let decade = |k| Leg::Spiral(log_radius(k), log_radius(k + 1));
        let route = Vec::from_iter((0..decades + FURTHER_DECADES).map(decade));
        let (first, further) = route.split_at(decades);
        let job =
            |start: &Vec<Number<R>>, route| Job { start: start.clone(), route, heights: None };
        let logarithmic = Tracker { is_logarithmic: true, ..self.careful() };
        let mut all = self
            .careful()
            .measure::<R, L>(&Vec::from_iter(starts.iter().map(|x| job(x, first))))?;

        let is_stalled = |&k: &usize| all[k].trail.len() < decades && !all[k].is_drowned;
        let stalled = Vec::from_iter((0..all.len()).filter(is_stalled));
        let jobs = Vec::from_iter(stalled.iter().map(|&k| job(starts[k], first)));
        for (k, other) in stalled.into_iter().zip(logarithmic.measure::<R, L>(&jobs)?) {
            if other.is_drowned || other.trail.len() > all[k].trail.len() {
                all[k] = other;
            }
        }

        let goes_on = |path: &&mut Measured<R>| {
            path.trail.len() == decades
                && path.conditions[decades - 1] < WELL_CONDITIONED
                && (diverging_size(&path.trail).is_some() || runs_away(&path.trail))
        };
        let growing = Vec::from_iter(all.iter_mut().filter(goes_on));
        let jobs =
            Vec::from_iter(growing.iter().map(|path| job(&path.trail[decades - 1], further)));
        for (path, rest) in growing.into_iter().zip(logarithmic.measure::<R, L>(&jobs)?) {
            path.trail.extend(rest.trail);
            path.conditions.extend(rest.conditions);
            path.is_drowned = rest.is_drowned;
        }
        Ok(all)
    }

    fn careful(&self) -> Tracker<'_> {
        let boldness = self.tracker.boldness / 2.0;
        Tracker {
            boldness,
            first_step: 0.5,
            most_steps: (MOST_STEPS as f64 / boldness.sqrt()) as usize,
            measures: true,
            ..self.tracker
        }
    }

    /// The simple roots that paths reach in a straight line, each from the start of a decade.
    fn straight<'p, R: Real + 'p, const L: usize>(
        &self,
        starts: impl Iterator<Item = (&'p Vec<Number<R>>, usize)>,
    ) -> Result<Vec<End>> {
        let zero = Complex::ZERO;
        let route = |decade| [Leg::Line(log_radius(decade).exp(), zero), Leg::Rest(zero)];
        let routes = Vec::from_iter(starts.map(|(start, decade)| (start, route(decade))));
        let jobs = routes.iter().map(|(x, route)| Job { start: x.to_vec(), route, heights: None });
        let tracker = Tracker {
            first_step: 0.5,
            shortest_step: SHORTEST_STRAIGHT_STEP,
            most_steps: MOST_STEPS,
            ..self.tracker
        };
        let end = |trail: Trail<R>| {
            let ball = simple_root(tracker.family, trail.last()?, self.error, self.doubt);
            ball.map(End::Simple)
        };
        let trails = tracker.track::<R, L>(&Vec::from_iter(jobs))?;
        Ok(trails.into_iter().map(|trail| end(trail).unwrap_or(End::Lost)).collect())
    }

    /// The best of the means on the circles where one term of the series dominates.
    fn limit<R: Real>(&self, trail: &Trail<R>, cycles: &mut Vec<Cycle>) -> Result<End> {
        let points = Vec::from_iter(trail.iter().map(|x| doubles(x)));
        let moves = Vec::from_iter(points.windows(2).map(|pair| distance(&pair[1], &pair[0])));
        let mut best: Option<(Vec<Complex>, f64)> = None;
        for k in 2..moves.len() {
            let (ratio, before) = (moves[k] / moves[k - 1], moves[k - 1] / moves[k - 2]);
            let is_steady = ratio < 1.0 && (ratio / before).ln().abs() < -0.2 * ratio.ln();
            if !is_steady && moves[k] > GOOD_ERROR {
                continue;
            }
            // The ratio is `10^(-a/w)` for the first exponent `a`, which is nearly always small.
            let turns = ((-6.0 * LN_10 / ratio.ln()) as usize).saturating_add(4).min(MOST_TURNS);
            let is_same = |turn: &Vec<Complex>| distance(&points[k + 1], turn) <= CLOSED * moves[k];
            let known = cycles
                .iter()
                .position(|cycle| cycle.decade == k + 1 && cycle.turns.iter().any(is_same));
            if known.is_none() {
                cycles.push(self.cycle(&trail[k + 1], k + 1, moves[k], turns)?);
            }
            let Some(mean) = cycles[known.unwrap_or(cycles.len() - 1)].mean.clone() else {
                continue;
            };
            match &best {
                Some((_, error)) if *error < WORST_ERROR.min(mean.1) => break,
                Some((_, error)) if *error < mean.1 => {}
                _ => best = Some(mean),
            }
            if best.as_ref().is_some_and(|(_, error)| *error < GOOD_ERROR) {
                break;
            }
        }
        let best = best.filter(|(_, error)| *error < WORST_ERROR);
        Ok(best.map_or(End::Lost, |(point, error)| End::Singular(point, error)))
    }

    /// The mean of a path over the turns after which it closes. Its Fourier coefficients of negative
    /// index vanish exactly when the circle holds no other branch point, so they estimate the error.
    fn cycle<R: Real>(
        &self,
        start: &[Number<R>],
        decade: usize,
        moved: f64,
        most_turns: usize,
    ) -> Result<Cycle> {
        let log_t =
            |k: usize| log_radius(decade) + Complex::I * TAU * k as f64 / SAMPLES_PER_TURN as f64;
        let arc = |k| [Leg::Spiral(log_t(k), log_t(k + 1)), Leg::Rest(log_t(k + 1).exp())];
        let mut route = vec![Leg::Rest(log_t(0).exp())];
        route.extend((0..SAMPLES_PER_TURN).flat_map(arc));
        let tracker = Tracker { first_step: 1.0, ..self.careful() };
        let (mut here, mut samples) = (start.to_vec(), Vec::new());
        let mut cycle = Cycle { decade, turns: Vec::new(), mean: None };
        for turns in 1..=most_turns {
            let job = Job { start: here, route: &route, heights: None };
            let mut trail = tracker.track::<R, 1>(&[job])?.concat();
            let Some(last) = trail.pop().filter(|_| trail.len() + 1 == route.len()) else { break };
            samples.extend(trail.iter().step_by(2).map(|x| doubles(x)));
            let gap = distance(&samples[0], &doubles(&last));
            cycle.turns.push(doubles(&last));
            if gap <= CLOSED * moved + 1e-14 {
                let mean = fourier_coefficient(&samples, 0);
                let size = size(&mean);
                let strays = (1..=turns).flat_map(|index| fourier_coefficient(&samples, index));
                let error = strays.map(|z| z.l1_norm() / size).fold(gap, f64::max);
                cycle.mean = Some((mean, error));
                break;
            }
            here = last;
        }
        Ok(cycle)
    }
}

/// The coefficient of index `-index` in the Fourier series of a closed path.
fn fourier_coefficient(samples: &[Vec<Complex>], index: usize) -> Vec<Complex> {
    let count = samples.len() as f64;
    let weight = |k: usize| Complex::cis(TAU * (k * index) as f64 / count) / count;
    let sum = |j: usize| samples.iter().enumerate().map(|(k, x)| weight(k) * x[j]).sum();
    (0..samples[0].len()).map(sum).collect()
}

/// The size of the largest coordinate that has grown like one power of `t` over the last decades.
fn diverging_size<R: Real>(trail: &[Vec<Number<R>>]) -> Option<f64> {
    let last = Vec::from_iter(trail.last_chunk::<4>()?.iter().map(|x| moduli(x)));
    let diverges = |&j: &usize| {
        let [a, b, c] = [0, 1, 2].map(|k| (last[k + 1][j] / last[k][j]).log10());
        // The growth of a coordinate that converges slowly falls in each decade.
        let kept = if last[3][j] > 1e3 || c > 0.1 { 0.7 } else { 0.95 };
        last[3][j] > 2.0 && a.min(b).min(c) > SLOWEST_GROWTH && c > kept * a.max(b)
    };
    (0..last[0].len()).filter(diverges).map(|j| last[3][j]).reduce(f64::max)
}

/// Whether a path is far out and still growing fast, where it is last determined. There is then too
/// little of it to see one power of `t`.
fn runs_away<R: Real>(trail: &[Vec<Number<R>>]) -> bool {
    let sizes = trail.last_chunk::<3>().map(|last| last.each_ref().map(|x| log_size(x)));
    sizes.is_some_and(|[a, b, c]| c > 1.0 && (b - a).min(c - b) > 0.1)
        || diverging_size(trail).is_some()
}

/// Whether a path has stood still far out. If it leaves again where the coefficients no longer
/// determine it, a root may lie there.
fn has_paused<R: Real>(trail: &[Vec<Number<R>>]) -> bool {
    let sizes = Vec::from_iter(trail.iter().map(|x| log_size(x)));
    sizes.windows(3).any(|run| {
        run[0] > 1.5 && (run[1] - run[0]).abs() + (run[2] - run[1]).abs() < 2.0 * SLOWEST_GROWTH
    })
}

/// The logarithm to the base 10 of the largest coordinate, or 0.
fn log_size<R: Real>(point: &[Number<R>]) -> f64 {
    moduli(point).into_iter().fold(1.0, f64::max).log10()
}

fn moduli<R: Real>(point: &[Number<R>]) -> Vec<f64> {
    point.iter().map(|&z| narrow(z).norm()).collect()
}
