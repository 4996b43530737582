//! The ends of the paths of one stage of the cascade: on the variety, off it, or in doubt.

use noetherian_algebra_core::{Context, Error, Result};

use crate::deflation::DeflatedPoint;
use crate::dense::{Vector, size};
use crate::endgame::Endpoint;
use crate::monodromy::coincide;
use crate::regeneration::{Cascade, Outcome};
use crate::schedule::run_all;
use crate::variety::Variety;

/// The most paths in one stage of the cascade: about a minute's work.
pub(crate) const MOST_PATHS: usize = 20_000;

/// Endpoints nearer than this, beyond their errors, belong to one cluster.
const SAME_CLUSTER: f64 = 1e-7;

/// The ends of the paths of one stage.
#[derive(Default)]
pub(crate) struct Ends<'a> {
    /// Points of the variety that deflation has made regular.
    pub(crate) deflated: Vec<DeflatedPoint<'a>>,
    /// Regular points off the variety.
    pub(crate) outside: Vec<Vector>,
    /// Ends that are known only to within a distance, or that resist deflation.
    pub(crate) doubtful: Vec<(Vector, f64)>,
    /// The paths of the last round that failed, or jumped to another.
    pub(crate) lost: usize,
    /// The paths to the deflated point that has the fewest.
    pub(crate) fewest_paths: usize,
}

/// Follows all paths of a stage, in at most `rounds` rounds, and sorts their ends.
pub(crate) fn run_stage<'a>(
    variety: &'a Variety,
    cascade: &Cascade<'_>,
    index: usize,
    rounds: usize,
    starts: &[Vector],
    context: &Context,
) -> Result<Ends<'a>> {
    let (mut ends, mut clusters) = (Ends::default(), Vec::new());
    for round in 0..rounds {
        let stage = cascade.stage(index, round, context);
        let (branches, paths) = (stage.branches(), starts.len() * stage.branches());
        if paths > MOST_PATHS {
            return Err(Error::GaveUp(format!(
                "the search for components of codimension {} needs {paths} paths, more than the \
                 limit of {MOST_PATHS}; give a point on the component you want",
                index + 1
            )));
        }
        let follow = |path: usize| stage.follow(&starts[path / branches], path % branches);
        (ends, clusters) = (Ends::default(), Vec::new());
        for outcome in run_all(paths, "tracking paths", context, follow)? {
            match outcome {
                Outcome::Finite(end) => join_cluster(&mut clusters, end),
                Outcome::AtInfinity => {}
                Outcome::Near(point, distance) => ends.doubtful.push((point, distance)),
                Outcome::Lost => ends.lost += 1,
            }
        }
        // Only one path leads to a regular end.
        ends.lost += clusters.iter().filter(|(end, paths)| end.regular && *paths > 1).count();
        if ends.lost == 0 {
            break;
        }
    }
    let deflated = run_all(clusters.len(), "deflating endpoints", context, |k| {
        let (end, paths) = &clusters[k];
        deflate(variety, end, index + 1, *paths, context)
    })?;
    let reached = clusters.iter().zip(&deflated).filter(|(_, point)| point.is_some());
    ends.fewest_paths = reached.map(|((_, paths), _)| *paths).min().unwrap_or(0);
    for ((end, _), point) in clusters.into_iter().zip(deflated) {
        match point {
            Some(point) if ends.deflated.iter().any(|known| coincide(known, &point)) => {}
            Some(point) => ends.deflated.push(point),
            None if end.regular && !(variety.is_rounded() && is_near_variety(variety, &end)) => {
                ends.outside.push(end.point)
            }
            None => {
                // It may be a regular point that is badly conditioned.
                ends.outside.extend((!is_near_variety(variety, &end)).then(|| end.point.clone()));
                let distance = (SAME_CLUSTER + 1e2 * end.error) * size(&end.point);
                ends.doubtful.push((end.point, distance));
            }
        }
    }
    Ok(ends)
}

/// Counts an endpoint to its cluster, which the most accurate member stands for.
fn join_cluster(clusters: &mut Vec<(Endpoint, usize)>, end: Endpoint) {
    let is_near = |known: &Endpoint| {
        let allowed = (SAME_CLUSTER + 10.0 * (known.error + end.error)) * size(&end.point);
        known.point.iter().zip(&end.point).all(|(a, b)| (a - b).l1_norm() <= allowed)
    };
    match clusters.iter_mut().find(|(known, _)| is_near(known)) {
        Some((known, paths)) => {
            *paths += 1;
            if end.error < known.error {
                *known = end;
            }
        }
        None => clusters.push((end, 1)),
    }
}

fn is_near_variety(variety: &Variety, end: &Endpoint) -> bool {
    variety.holds(&end.point, 1e2 * end.error.max(1e-10))
}

/// The end as a point of the variety, if it is one. `paths` lead to it.
pub(crate) fn deflate<'a>(
    variety: &'a Variety,
    end: &Endpoint,
    codimension: usize,
    paths: usize,
    context: &Context,
) -> Option<DeflatedPoint<'a>> {
    // Some of the paths to a multiple point may have been lost.
    let longest = match (variety.is_rounded(), end.regular) {
        (true, _) => usize::MAX,
        (false, true) => 1,
        (false, false) => 2 * paths,
    };
    let mut random = context.random("deflation");
    is_near_variety(variety, end)
        .then(|| DeflatedPoint::new(variety, &end.point, codimension, longest, &mut random))?
}
