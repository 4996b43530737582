//! The isolated roots of a system, and an account of every path.
//!
//! A path is accounted for if it is alone in reaching a simple root, if it diverges, if it ends
//! where the variety has positive dimension, or if as many paths end with it as the dual space there
//! has dimensions. The others are followed again with shorter steps, and then in double-double.

use std::sync::atomic::{AtomicU64, Ordering};

use noetherian_algebra_core::{Complex, Context, Error, Polynomial, Result, parallel};
use noetherian_dualspace::precision::BigComplex;
use qd::Quad;

use super::problem::{Problem, with_error};
use crate::distinct::{classes, close_pairs, size};
use crate::precise::log_norm;
use crate::start::Start;
use crate::tracking::{Ball, End, Endgame, Real, Square, Tracker, narrow};
use crate::{Solution, unless_stopped};

/// The paths that one thread follows together.
const BATCH: usize = 128;

/// About the number of Newton steps on a path.
const STEPS_PER_PATH: usize = 300;

/// Paths that agree so well at the boundary of the endgame have merged.
const SAME_PATH: f64 = 1e-9;

/// Singular ends nearer than this, beyond their errors, belong to one cluster.
const SAME_CLUSTER: f64 = 1e-8;

/// Double-double gains nothing for coefficients with a larger relative error than this.
const NEEDS_PRECISION: f64 = 1e-13;

/// If the digits of the input leave the dual space of this many paths unclear, no other paths help.
const LARGE_CLUSTER: usize = 16;

/// A cluster of at most this many paths, with no other within this relative distance, is first tested
/// by a truncated dual space.
const FEW_PATHS: usize = 4;
const APART: f64 = 1e-3;

/// How hard the paths are tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// In double precision, and only simple roots are looked for.
    SimpleRoots,
    /// As far as the first path that ends on a component of positive dimension.
    WhileFinite,
    Full,
}

#[derive(Default)]
pub(crate) struct Census {
    pub(crate) roots: Vec<Solution>,
    /// Ends of some paths that the dual space did not confirm, each with that many as its multiplicity.
    pub(super) doubtful: Vec<Solution>,
    /// Why the last of those was not confirmed.
    cause: Option<String>,
    /// The paths that end where the variety has positive dimension.
    pub(super) on_components: usize,
    /// The paths that were taken to diverge.
    pub(super) diverging: usize,
    /// The paths that end at isolated roots of the squared-up system.
    at_roots: usize,
    /// The paths that are not accounted for.
    open: Vec<usize>,
    pub(crate) paths: usize,
    /// Whether the roots are as many as the mixed volume, so that there is nothing else (Bernstein).
    pub(crate) is_maximal: bool,
    /// Whether that number is the product of the degrees.
    pub(crate) is_bezout: bool,
    /// Whether every component has drawn a path.
    is_wide: bool,
    /// Whether the search was cut short, or what is left of it depends on the digits of the input.
    is_final: bool,
}

impl Census {
    /// Whether no isolated root can be missing.
    pub(super) fn is_whole(&self) -> bool {
        self.is_maximal || (self.is_wide && self.open.is_empty())
    }

    /// Leaves some paths open, and keeps their end with their number as its multiplicity.
    fn doubt(&mut self, end: Solution, paths: Vec<usize>, cause: String) {
        let (hilbert_function, operators, is_certified) = Default::default();
        self.doubtful.push(Solution {
            multiplicity: paths.len(),
            hilbert_function,
            operators,
            is_certified,
            ..end
        });
        self.open.extend(paths);
        self.cause = Some(cause);
    }

    /// Why roots may be missing.
    pub(super) fn shortfall(&self) -> String {
        let cause = self.cause.as_ref().map_or(String::new(), |cause| format!(" ({cause})"));
        match self.open.len() {
            0 => {
                "a wider start system disagrees, or has more paths than --path-limit allows".into()
            }
            open => format!("{open} paths are not accounted for{cause}"),
        }
    }

    /// The sum of the multiplicities.
    pub(crate) fn count(&self) -> usize {
        self.roots.iter().map(|root| root.multiplicity).sum()
    }
}

/// What is known of one path.
#[derive(Clone)]
struct Path {
    end: End,
    /// Two linear forms at the boundary of the endgame.
    mark: Option<[Complex; 2]>,
}

/// The answer of the dual space at the end of some paths.
type Verdict = (Vec<usize>, Result<Solution>);

struct Run<'a> {
    problem: &'a Problem,
    square: &'a Square,
    start: Start,
    context: &'a Context,
}

/// The system must have no constant, and at least as many equations as unknowns.
pub(crate) fn census(
    problem: &Problem,
    effort: Effort,
    limit: u64,
    context: &Context,
) -> Result<Census> {
    let square = &problem.square(context);
    let attempt = |wide, context: &Context| {
        Run { problem, square, start: Start::new(square, wide, limit, context)?, context }
            .all(effort, wide)
    };
    let mut best = attempt(false, context)?;
    let mut paths = best.paths;
    for number in 0..2_u8 {
        if best.is_whole() || best.is_final || effort == Effort::SimpleRoots {
            break;
        }
        let other = match attempt(true, &context.for_input(&number)) {
            Err(Error::Limit(_)) => break,
            outcome => outcome?,
        };
        paths += other.paths;
        let merit = |census: &Census| (census.count(), census.is_whole(), census.on_components > 0);
        if merit(&other) >= merit(&best) {
            best = other;
        }
    }
    Ok(Census { paths, ..best })
}

impl Run<'_> {
    fn all(&self, effort: Effort, is_last_kind: bool) -> Result<Census> {
        let mut paths = vec![Path { end: End::Lost, mark: None }; self.start.paths];
        let mut census = Census { open: (0..paths.len()).collect(), ..Census::default() };
        let mut verdicts = Vec::new();
        // Precision is not spent on a start system that cannot give a whole answer.
        let can_be_whole = is_last_kind || self.start.is_wide;
        let error = self.problem.error();
        for round in 0..if error > NEEDS_PRECISION { 2 } else { 3 } {
            let followed = match round {
                0 => self.follow::<f64, 4>(&census.open, 1.0, self.problem.doubt)?,
                1 => self.follow::<f64, 4>(&census.open, 0.05, error)?,
                _ => self.follow::<Quad, 1>(&census.open, 0.2, error)?,
            };
            // A cluster that comes again with the same paths is not put to the dual space again.
            verdicts.retain(|(members, _): &Verdict| {
                members.len() > LARGE_CLUSTER || census.open.binary_search(&members[0]).is_err()
            });
            for (&i, path) in census.open.iter().zip(followed) {
                // A limit that was found is worth more than a path that is lost.
                if !matches!((&path.end, &paths[i].end), (End::Lost, End::Singular(..))) {
                    paths[i] = path;
                }
            }
            census = self.account(&paths, effort, &mut verdicts)?;
            let is_futile = effort == Effort::SimpleRoots
                || census.is_final
                || (!can_be_whole && census.on_components > 0);
            let is_cut_short = effort == Effort::WhileFinite && census.on_components > 0;
            if census.is_maximal
                || census.open.is_empty()
                || is_cut_short
                || (round == 1 && is_futile)
            {
                break;
            }
        }
        Ok(census)
    }

    fn follow<R: Real, const L: usize>(
        &self,
        paths: &[usize],
        boldness: f64,
        doubt: f64,
    ) -> Result<Vec<Path>> {
        let tracker = Tracker::new(&self.start.family, boldness, self.context);
        let (error, smallest) = (self.problem.error(), self.square.smallest_coefficient());
        let (endgame, done) = (Endgame { tracker, error, doubt, smallest }, AtomicU64::new(0));
        let stage = if L == 1 { "tracking paths in double-double" } else { "tracking paths" };
        let work = paths.len().saturating_mul(STEPS_PER_PATH * self.start.family.cost());
        let batches = parallel::map(paths.chunks(BATCH * L / 4), work, |batch| -> Result<_> {
            self.context.report(stage, done.fetch_add(batch.len() as u64, Ordering::Relaxed))?;
            let points = self.start.track::<R, L>(batch, tracker)?;
            let reached = Vec::from_iter(points.iter().flatten().cloned());
            let mut ends = endgame.finish::<R, L>(&reached)?.into_iter();
            let path = |point: Option<Vec<_>>| {
                let Some(point) = point else { return Path { end: End::Lost, mark: None } };
                let form = |turn: f64| {
                    (1..)
                        .zip(&point)
                        .map(|(k, &z)| narrow(z) * Complex::cis(turn * f64::from(k * k)))
                        .sum()
                };
                Path { end: ends.next().unwrap_or(End::Lost), mark: Some([form(1.0), form(2.7)]) }
            };
            Ok(Vec::from_iter(points.into_iter().map(path)))
        });
        Ok(batches.into_iter().collect::<Result<Vec<_>>>()?.concat())
    }

    fn account(
        &self,
        paths: &[Path],
        effort: Effort,
        verdicts: &mut Vec<Verdict>,
    ) -> Result<Census> {
        let Start { is_bezout, is_wide, bound, .. } = self.start;
        let mut census = Census { paths: paths.len(), is_bezout, is_wide, ..Census::default() };
        census.open.extend(merged(paths));
        // Each isolated root of the squared-up system, with its paths and a ball in the new units.
        let mut found: Vec<(Vec<usize>, Ball, Option<Solution>)> = Vec::new();
        for (i, path) in paths.iter().enumerate() {
            match &path.end {
                End::Simple(ball) => found.push((vec![i], ball.clone(), self.simple_root(ball))),
                End::Lost => census.open.push(i),
                End::Infinite => census.diverging += 1,
                End::Singular(..) => {}
            }
        }
        let mut clusters = if effort == Effort::SimpleRoots { Vec::new() } else { clusters(paths) };
        // A single path to a singular point is the quickest sign of a component.
        clusters.sort_by_key(|(members, ..)| members.len());
        let mut unclear = 0;
        let ends = Vec::from_iter(clusters.iter().map(|cluster| cluster.1));
        let near = close_pairs(&ends, |i, _| APART * size(ends[i]));
        for (index, (members, point, error)) in clusters.into_iter().enumerate() {
            let is_alone = near.iter().all(|&(a, b)| a != index && b != index);
            let point = self.square.export(point);
            match self.verdict(&members, &point, is_alone, verdicts)? {
                Ok(root) => {
                    let centre = self.square.import(&root.points[0]);
                    let radii = vec![root.log_error.exp2() * size(&centre); centre.len()];
                    found.push((members, Ball { centre, radii }, Some(root)));
                }
                Err(Error::NotIsolated(_)) => {
                    census.on_components += members.len();
                    if effort == Effort::WhileFinite {
                        (census.is_final, census.is_wide) = (true, false);
                        break;
                    }
                }
                Err(cause @ Error::OffVariety(_)) => {
                    census.open.extend(members);
                    census.cause = Some(cause.to_string());
                }
                Err(cause) => {
                    unclear += if cause.gave_up() && members.len() > LARGE_CLUSTER {
                        members.len()
                    } else {
                        0
                    };
                    census.doubt(
                        with_error(&point, 100.0 * error.max(1e-14)),
                        members,
                        cause.to_string(),
                    );
                }
            }
        }

        let centres = Vec::from_iter(found.iter().map(|(_, ball, _)| &ball.centre[..]));
        for class in classes(found.len(), &close_pairs(&centres, |i, j| found[i].1.radii[j])) {
            let members = Vec::from_iter(class.iter().flat_map(|&i| &found[i].0).copied());
            let root = found[class[0]].2.take();
            let (count, multiplicity) =
                (members.len(), root.as_ref().map_or(1, |root| root.multiplicity));
            // Squaring up may raise a multiplicity, but not that of a simple root.
            if count == multiplicity
                || (self.problem.surplus() > 0 && (2..count).contains(&multiplicity))
            {
                census.at_roots += count;
                census.roots.extend(root);
            } else if let Some(root) = root {
                let cause = format!("{count} paths end at a root of multiplicity {multiplicity}");
                census.doubt(root, members, cause);
            } else {
                census.open.extend(members);
            }
        }
        census.open.sort_unstable();
        census.open.dedup();
        census.is_final |=
            unclear > 0 && unclear == census.open.len() && self.problem.log_error.is_some();
        census.is_maximal = census.at_roots == bound && bound > 0 && census.on_components == 0;
        Ok(census)
    }

    /// What the dual space says of the end of some paths. It is asked once. An isolated root that
    /// `is_alone` has no more functionals than paths, which is quicker to refute than that it is isolated.
    fn verdict(
        &self,
        members: &[usize],
        point: &[BigComplex],
        is_alone: bool,
        known: &mut Vec<Verdict>,
    ) -> Result<Result<Solution>> {
        if let Some((_, verdict)) = known.iter().find(|(paths, _)| paths == members) {
            return Ok(verdict.clone());
        }
        self.context.report("finding multiplicities", known.len() as u64)?;
        let mut is_too_long = false;
        if is_alone && members.len() <= FEW_PATHS {
            let germ = self.problem.germ(point);
            let part =
                germ.and_then(|germ| germ.truncated_dual(members.len() as u32, self.context));
            is_too_long = unless_stopped(part)?
                .is_ok_and(|part| part.hilbert_function().len() > members.len());
        }
        let verdict = if is_too_long {
            Err(Error::NotIsolated("its dual space is larger than its number of paths".into()))
        } else {
            unless_stopped(self.problem.root(point, self.context))?
        };
        known.push((members.to_vec(), verdict.clone()));
        Ok(verdict)
    }

    /// The root in a ball, unless only the squared-up system vanishes there.
    fn simple_root(&self, ball: &Ball) -> Option<Solution> {
        let error = self.problem.error();
        if !self.square.originals.iter().all(|f| may_vanish(f, ball, error)) {
            return None;
        }
        let is_real = ball.is_real();
        let coordinate = |(z, &radius): (&Complex, &f64)| {
            // Zeros must not take the point off the variety.
            let part =
                |x: f64| if x.abs() <= radius.min(1e-14 * size(&ball.centre)) { 0.0 } else { x };
            Complex::new(part(z.re), if is_real { 0.0 } else { part(z.im) })
        };
        let point = self
            .square
            .export(&Vec::from_iter(ball.centre.iter().zip(&ball.radii).map(coordinate)));
        let radii = ball.radii.iter().map(|&radius| Complex::from(2.0 * radius));
        let radii: Vec<BigComplex> = self.square.export(&Vec::from_iter(radii));
        let log_error = log_norm(&radii) - log_norm(&point).max(0.0);
        Some(Solution {
            is_certified: self.problem.surplus() == 0,
            ..Solution::simple(point, log_error)
        })
    }
}

/// Whether the value at the centre is within what the radii and the `error` of the coefficients explain.
fn may_vanish(f: &Polynomial<Complex>, ball: &Ball, error: f64) -> bool {
    let (mut value, mut inner, mut outer) = (Complex::ZERO, 0.0, 0.0);
    for (m, c) in f.terms() {
        let power = |share: f64| {
            let factor = |(j, e): (usize, u32)| {
                (ball.centre[j].norm() + share * ball.radii[j]).powi(e as i32)
            };
            c.norm() * m.factors().map(factor).product::<f64>()
        };
        value += m.factors().fold(*c, |term, (j, e)| term * ball.centre[j].powu(e));
        (inner, outer) = (inner + power(0.0), outer + power(2.0));
    }
    value.norm() <= (outer - inner) + (2.0 * error + 1e-14) * outer
}

/// The paths that have met another before the endgame, so that one of them has jumped.
fn merged(paths: &[Path]) -> Vec<usize> {
    let marked =
        paths.iter().enumerate().filter_map(|(i, path)| Some((i, &path.mark.as_ref()?[..])));
    let (indices, marks): (Vec<usize>, Vec<&[Complex]>) = marked.unzip();
    let pairs = close_pairs(&marks, |i, _| SAME_PATH * size(marks[i]));
    pairs.into_iter().flat_map(|(a, b)| [indices[a], indices[b]]).collect()
}

/// The paths with the same singular end, with the best estimate of it and its error.
fn clusters(paths: &[Path]) -> Vec<(Vec<usize>, &[Complex], f64)> {
    let ends = Vec::from_iter(paths.iter().enumerate().filter_map(|(i, path)| match &path.end {
        End::Singular(point, error) => Some((i, &point[..], *error)),
        _ => None,
    }));
    let points = Vec::from_iter(ends.iter().map(|end| end.1));
    let pairs = close_pairs(&points, |i, _| (SAME_CLUSTER + 10.0 * ends[i].2) * size(points[i]));
    let cluster = |class: Vec<usize>| {
        let best = class.iter().map(|&k| ends[k]).min_by(|a, b| a.2.total_cmp(&b.2))?;
        Some((class.iter().map(|&k| ends[k].0).collect(), best.1, best.2))
    };
    classes(ends.len(), &pairs).into_iter().filter_map(cluster).collect()
}
