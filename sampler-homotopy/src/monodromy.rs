//! Sorting the witness points of one dimension into irreducible components.
//!
//! Points that a loop of the slice carries into each other lie on one component (monodromy). A
//! set of points is a union of whole witness sets exactly when its sum moves linearly while the
//! slice moves in parallel (the trace test). So a set that is joined by loops and passes the test
//! is one component, and so is a smallest union of such sets that passes. See Sommese, Verschelde
//! and Wampler (2001, 2002). A loop may also lead to a point that the cascade lost, which is then
//! added.

use noetherian_algebra_core::{Context, Error, Result};

use crate::deflation::DeflatedPoint;
use crate::dense::{Vector, random_direction, random_vector, size};
use crate::schedule::run_all;

/// Loops tried before other slices are.
const MOST_LOOPS: usize = 28;

/// The sizes of successive loops. Branch points may lie near or far.
const REACHES: [f64; 7] = [1.5, 4.0, 1.0, 10.0, 2.5, 30.0, 100.0];

/// With at most this number of incomplete sets, all their unions are put to the trace test.
const FEW_SETS: usize = 10;

/// Refined points nearer than this, relatively, are the same.
const SAME_POINT: f64 = 1e-6;

/// The trace test passes if the bends of the paths cancel to this share of their sizes.
const CANCELLED: f64 = 1e-8;

/// A refined point may be off by this many times the residual that is allowed.
const NOISE_MARGIN: f64 = 10.0;

/// The length of the moves of the trace test.
const TRACE_STEP: f64 = 0.4;

/// Whether two refined points are the same.
pub(crate) fn coincide(a: &DeflatedPoint<'_>, b: &DeflatedPoint<'_>) -> bool {
    let (a, accuracy) = (a.point(), b.variety().accuracy);
    (b.point() - &a).norm() <= SAME_POINT.max(1e2 * accuracy) * size(&a)
}

/// The witness sets among distinct points on the slice through `centre`.
pub(crate) fn components<'a>(
    mut points: Vec<DeflatedPoint<'a>>,
    centre: &Vector,
    context: &Context,
) -> Result<Vec<Vec<DeflatedPoint<'a>>>> {
    if points.first().is_none_or(|point| point.dimension() == 0) {
        return Ok(points.into_iter().map(|point| vec![point]).collect());
    }
    let mut labels: Vec<usize> = (0..points.len()).collect();
    let mut bends = None;
    for round in 0..MOST_LOOPS {
        if bends.as_ref().is_none_or(|bends: &Vec<Vector>| bends.len() < points.len()) {
            bends = path_bends(&points, centre, round, context)?;
        }
        if let Some(bends) = &bends {
            join_by_traces(&points, bends, &mut labels);
        }
        let is_open = |&i: &usize| {
            bends
                .as_ref()
                .is_none_or(|bends| !passes_trace_test(&points, bends, |k| labels[k] == labels[i]))
        };
        let open: Vec<usize> = (0..points.len()).filter(is_open).collect();
        if open.is_empty() {
            let mut sets = vec![Vec::new(); points.len()];
            points.into_iter().zip(labels).for_each(|(point, label)| sets[label].push(point));
            return Ok(sets.into_iter().filter(|set| !set.is_empty()).collect());
        }
        let ends = around_a_loop(&points, &open, centre, round, context)?;
        for (start, end) in open.into_iter().zip(ends).filter_map(|(i, end)| Some((i, end?))) {
            let kept = labels[start];
            if let Some(known) = points.iter().position(|point| coincide(point, &end)) {
                let merged = labels[known];
                labels.iter_mut().filter(|label| **label == merged).for_each(|label| *label = kept);
            } else {
                points.push(end);
                labels.push(kept);
            }
        }
    }
    Err(Error::Unlucky)
}

/// The second difference of each point as the slice moves to both sides, if all paths succeed.
fn path_bends(
    points: &[DeflatedPoint<'_>],
    centre: &Vector,
    round: usize,
    context: &Context,
) -> Result<Option<Vec<Vector>>> {
    let mut random = context.random(&format!("trace {round}"));
    let step = random_direction(centre.len(), &mut random).scale(TRACE_STEP * size(centre));
    let bends = run_all(points.len(), "testing traces", context, |i| {
        let mut random = random.clone();
        let ahead = points[i].moved_to(&(centre + &step), &mut random)?;
        let behind = points[i].moved_to(&(centre - &step), &mut random)?;
        Some(ahead.point() + behind.point() - points[i].point().scale(2.0))
    })?;
    Ok(bends.into_iter().collect())
}

/// Whether the points that are `members` are a union of whole witness sets.
fn passes_trace_test(
    points: &[DeflatedPoint<'_>],
    bends: &[Vector],
    members: impl Fn(usize) -> bool,
) -> bool {
    let set = || (0..bends.len()).filter(|&i| members(i));
    let sum = set().fold(bends[0].scale(0.0), |sum, i| sum + &bends[i]);
    let noise = NOISE_MARGIN * points[0].variety().slack();
    let allowed = |i: usize| CANCELLED * bends[i].norm() + noise * size(&points[i].point());
    sum.norm() <= set().map(allowed).sum()
}

/// Joins the smallest unions of incomplete sets that are complete, if there are few to try. This
/// settles what loops are slow to, when a branch point lies far out.
fn join_by_traces(points: &[DeflatedPoint<'_>], bends: &[Vector], labels: &mut [usize]) {
    let mut open = labels.to_vec();
    open.sort_unstable();
    open.dedup();
    open.retain(|&label| !passes_trace_test(points, bends, |i| labels[i] == label));
    if open.len() > FEW_SETS {
        return;
    }
    let bit = |label: &usize| open.binary_search(label).map_or(0, |place| 1usize << place);
    let bits: Vec<usize> = labels.iter().map(bit).collect();
    let mut unions: Vec<usize> = (1..1 << open.len()).collect();
    unions.sort_by_key(|union| union.count_ones());
    let mut taken = 0;
    for union in unions {
        if union & taken == 0 && passes_trace_test(points, bends, |i| bits[i] & union != 0) {
            taken |= union;
            let members = labels.iter_mut().zip(&bits).filter(|(_, bit)| *bit & union != 0);
            members.for_each(|(label, _)| *label = open[union.trailing_zeros() as usize]);
        }
    }
}

/// Where the chosen points are after the slice has gone round a random triangle.
fn around_a_loop<'a>(
    points: &[DeflatedPoint<'a>],
    chosen: &[usize],
    centre: &Vector,
    round: usize,
    context: &Context,
) -> Result<Vec<Option<DeflatedPoint<'a>>>> {
    let mut random = context.random(&format!("loop {round}"));
    let reach = REACHES[round % REACHES.len()];
    let mut corner = || random_vector(centre.len(), &mut random).scale(reach);
    let corners = [corner(), corner(), centre.clone()];
    run_all(chosen.len(), "telling components apart", context, |k| {
        let mut random = random.clone();
        (corners.iter()).try_fold(points[chosen[k]].clone(), |p, to| p.moved_to(to, &mut random))
    })
}
