//! The numerical irreducible decomposition: a witness set for each component of a variety.
//!
//! The cascade gives, for each dimension, points of the variety on a general slice. Some lie on a
//! larger component. Deflation fails on most of those, since their jets outgrow the number of paths
//! that end there, and the membership test removes the others. Monodromy sorts the rest.

use noetherian_algebra_core::{
    Complex, Components, Context, Error, Ideal, Result, Submodule, WitnessSet,
};

use crate::deflation::DeflatedPoint;
use crate::dense::{Vector, size};
use crate::endgame::Endpoint;
use crate::membership::contains;
use crate::monodromy::{coincide, components};
use crate::regeneration::{Cascade, Outcome};
use crate::schedule::run_all;
use crate::variety::{Centred, Variety};

/// The most paths in one stage of the cascade: about a minute's work.
const MOST_PATHS: usize = 20_000;

/// Runs of one stage along new paths, while a path fails or jumps to another.
const ROUNDS: usize = 3;

/// Below the largest component some paths fail in every round, so only a stage with at most this
/// number of start points is run again.
const FEW_STARTS: usize = 16;

/// A stage with more paths than this is not run only to find smaller components beside a prime.
const CHEAP_STAGE: usize = 40;

/// The most paths in one stage for the generators of low degree, before more generators are taken.
const SHORTCUT_STAGE: usize = 1_000;

/// Endpoints nearer than this, beyond their errors, belong to one cluster.
const SAME_CLUSTER: f64 = 1e-7;

/// A witness set for each irreducible component of the variety over the complex numbers, largest
/// dimension first. Each isolated solution is a set of its own.
///
/// The ideal need not be radical. Embedded components are not seen.
pub fn witness_sets(ideal: &Submodule<Complex>, context: &Context) -> Result<Vec<WitnessSet>> {
    witness_sets_of(Centred::origin(ideal), Components::All, context)
}

pub(crate) fn witness_sets_of(
    ideal: Centred<'_>,
    wanted: Components,
    context: &Context,
) -> Result<Vec<WitnessSet>> {
    Variety::with_retries(ideal, context, |variety, context| {
        let export = |set: Vec<DeflatedPoint<'_>>| {
            let points = set.iter().map(|point| variety.export(&point.point()));
            WitnessSet::new(set[0].dimension(), points.collect())
        };
        let sets = match wanted {
            Components::OfOnePrime => of_one_prime(variety, context)?,
            _ => decompose(variety, context)?,
        };
        Ok(sets.into_iter().map(export).collect())
    })
}

/// The witness sets, none of them empty. It is unlucky if a path that may lead to the largest
/// component comes to nothing.
pub(crate) fn decompose<'a>(
    variety: &'a Variety,
    context: &Context,
) -> Result<Vec<Vec<DeflatedPoint<'a>>>> {
    by_dimension(variety, usize::MAX, context)
}

/// The witness sets of some component and its conjugates, for an ideal over Q.
///
/// The paths are as many as the product of the highest degrees, and the generators of low degree
/// often have the component as one of theirs. They then have its conjugates too.
fn of_one_prime<'a>(
    variety: &'a Variety,
    context: &Context,
) -> Result<Vec<Vec<DeflatedPoint<'a>>>> {
    for degree in shortcuts(variety) {
        let cascade = Cascade::new(variety, degree, context);
        let mut outside = vec![cascade.centre().clone()];
        // A cone meets a slice of full dimension in lines, or in its vertex alone.
        for index in 0..cascade.stages().min(variety.variables() - usize::from(variety.is_cone())) {
            if outside.len() * degree as usize > SHORTCUT_STAGE {
                break;
            }
            let mut ends = run_stage(variety, &cascade, index, 1, &outside, context)?;
            if ends.deflated.is_empty() {
                outside = ends.outside;
                continue;
            }
            // Conjugates are found alike, so it takes more than a few failed paths to miss one.
            ends.doubtful.retain(|(end, distance)| variety.holds(end, distance / size(end)));
            if ends.doubtful.len() + ends.lost < ends.fewest_paths {
                return components(ends.deflated, cascade.centre(), context);
            }
            break;
        }
    }
    by_dimension(variety, CHEAP_STAGE, context)
}

/// The degrees of the generators but the highest, where leaving out generators saves many paths.
fn shortcuts(variety: &Variety) -> Vec<u32> {
    let mut degrees = Vec::from_iter(variety.ideal.generators().iter().map(|f| f.degree()));
    degrees.sort_unstable();
    let paths =
        degrees.iter().rev().take(variety.variables().saturating_sub(1)).map(|&d| f64::from(d));
    if degrees.first() == Some(&0) || paths.product::<f64>() <= SHORTCUT_STAGE as f64 {
        return Vec::new();
    }
    degrees.dedup();
    degrees.pop();
    degrees
}

/// The witness sets, by falling dimension. Once there is one, the search ends at a stage with more
/// paths than `most_paths`.
fn by_dimension<'a>(
    variety: &'a Variety,
    most_paths: usize,
    context: &Context,
) -> Result<Vec<Vec<DeflatedPoint<'a>>>> {
    if variety.ideal.generators().iter().any(|f| f.is_constant()) {
        return Ok(Vec::new());
    }
    let cascade = Cascade::new(variety, u32::MAX, context);
    let mut random = context.random("deflation");
    let mut lone = |point: &Vector, codimension| {
        let point = DeflatedPoint::new(variety, point, codimension, usize::MAX, &mut random);
        point.map(|point| vec![vec![point]]).ok_or(Error::Unlucky)
    };
    if cascade.stages() == 0 {
        return lone(cascade.centre(), 0);
    }
    let (mut sets, mut outside) = (Vec::<Vec<_>>::new(), vec![cascade.centre().clone()]);
    for index in 0..cascade.stages() {
        let codimension = index + 1;
        if codimension == variety.variables() && variety.is_cone() {
            // The only point that can be isolated in a cone is its vertex.
            let vertex = Vector::zeros(codimension);
            return if sets.is_empty() { lone(&vertex, codimension) } else { Ok(sets) };
        }
        let is_first = sets.is_empty();
        if !is_first && outside.len() * cascade.degree(index) > most_paths {
            break;
        }
        let rounds = if is_first || outside.len() <= FEW_STARTS { ROUNDS } else { 1 };
        let mut ends = run_stage(variety, &cascade, index, rounds, &outside, context)?;
        ends.deflated.retain(|p| !sets.iter().any(|set| contains(set, &p.point(), context)));
        sets.extend(components(ends.deflated, cascade.centre(), context)?);
        // Below the largest component most paths end on it, in ways that no endgame resolves.
        let is_explained = |(end, distance): &(Vector, f64)| {
            sets.iter().flatten().any(|known| (known.point() - end).norm() <= *distance)
        };
        if is_first && (ends.lost > 0 || !ends.doubtful.iter().all(is_explained)) {
            return Err(Error::Unlucky);
        }
        outside = ends.outside;
    }
    Ok(sets)
}

/// The ends of the paths of one stage.
#[derive(Default)]
struct Ends<'a> {
    /// Points of the variety that deflation has made regular.
    deflated: Vec<DeflatedPoint<'a>>,
    /// Regular points off the variety.
    outside: Vec<Vector>,
    /// Ends that are known only to within a distance, or that resist deflation.
    doubtful: Vec<(Vector, f64)>,
    /// The paths of the last round that failed, or jumped to another.
    lost: usize,
    /// The paths to the deflated point that has the fewest.
    fewest_paths: usize,
}

fn run_stage<'a>(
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

fn deflate<'a>(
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

/// A point on some component of this dimension, from as few paths as it takes: the cascade is
/// run depth first.
pub(crate) fn first_point<'a>(
    variety: &'a Variety,
    dimension: usize,
    context: &Context,
) -> Result<DeflatedPoint<'a>> {
    let codimension = variety.variables().saturating_sub(dimension);
    let cascade = Cascade::new(variety, u32::MAX, context);
    let constant = variety.ideal.generators().iter().any(|f| f.is_constant());
    if constant || !(1..=cascade.stages()).contains(&codimension) {
        let mut points = decompose(variety, context)?.into_iter().flatten();
        return points.find(|point| point.dimension() == dimension).ok_or_else(|| {
            Error::Invalid(format!("the variety has no component of dimension {dimension}"))
        });
    }
    let stages: Vec<_> = (0..codimension).map(|k| cascade.stage(k, 0, context)).collect();
    let branches = |k: usize, from: Vector| {
        (0..stages[k].branches()).map(move |branch| (k, from.clone(), branch))
    };
    let mut pending: Vec<_> = branches(0, cascade.centre().clone()).collect();
    for path in 1..=MOST_PATHS {
        let Some((k, start, branch)) = pending.pop() else { break };
        context.report("tracking paths", path as u64)?;
        let Outcome::Finite(end) = stages[k].follow(&start, branch) else { continue };
        if k + 1 < codimension {
            pending.extend(end.regular.then(|| branches(k + 1, end.point)).into_iter().flatten());
        } else if let Some(point) = deflate(variety, &end, codimension, MOST_PATHS, context) {
            return Ok(point);
        }
    }
    Err(Error::Unlucky)
}
