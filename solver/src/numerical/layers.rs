//! The isolated and the embedded points on a random slice of each dimension.
//!
//! On `d` hyperplanes, the isolated roots are the witness points of the components of dimension `d`,
//! and the embedded points are those of the embedded components. Down to the largest component the
//! paths find all roots. A complete intersection has nothing below it. Otherwise the associated points
//! of each slice are found by linear algebra, and confirmed by the local test of Krone and Leykin.

use noetherian_algebra_core::{Context, Error, Result, Ring};
use noetherian_dualspace::EmbeddedTest;
use noetherian_dualspace::precision::BigComplexes;

use super::census::{Census, Effort, census};
use super::problem::{Problem, refined};
use super::torsion::{Suspect, Torsion};
use crate::precise::log_norm;
use crate::{Solution, Solutions, unless_stopped};

/// The searches for the associated points, with other linear forms each.
const DRAWS: u8 = 8;

/// The search ends once the local test has given up this often.
const MOST_REFUSALS: usize = 3;

/// Points that agree in this many bits are the same.
const SAME_POINT_BITS: f64 = 20.0;

/// What one slice holds.
pub(super) struct Layer {
    pub(super) problem: Problem,
    pub(super) roots: Vec<Solution>,
    /// Whether these are all its isolated roots.
    pub(super) is_whole: bool,
}

/// Adds the isolated roots and the embedded components, and gives the layers of positive dimension.
/// `first` is what is known of the system without a slice.
pub(super) fn descend(
    problem: &Problem,
    mut first: Option<Census>,
    limit: u64,
    solutions: &mut Solutions,
    context: &Context,
) -> Result<Vec<Layer>> {
    solutions.paths += first.as_ref().map_or(0, |census| census.paths);
    let (mut layers, mut is_below) = (Vec::new(), false);
    for dimension in (0..problem.variables()).rev() {
        let problem = problem.sliced(dimension, context);
        // Fewer equations than unknowns leave no isolated point, but may leave embedded ones.
        let mut count = |effort| -> Result<Option<Census>> {
            if problem.surplus() < 0 {
                return Ok(None);
            }
            let found = context.retry(|context| census(&problem, effort, limit, context))?;
            solutions.paths += found.paths;
            Ok(Some(found))
        };
        let mut found = match first.take_if(|_| dimension == 0) {
            None => count(if is_below { Effort::SimpleRoots } else { Effort::Full })?,
            known => known,
        };
        let is_whole = |found: &Option<Census>| found.as_ref().is_none_or(Census::is_whole);
        let roots = |found: &Option<Census>| {
            found.as_ref().map_or(Vec::new(), |census| census.roots.clone())
        };
        // Far out, a curve on which an equation only tends to zero can pass for a component.
        let has_strays = !is_below && found.as_ref().is_some_and(|census| census.on_components > 0);
        let mut layer = Layer {
            problem: problem.clone(),
            roots: roots(&found),
            is_whole: is_whole(&found) && !has_strays,
        };
        let mut embedded = Ok(Vec::new());
        if is_below || has_strays || (!layer.is_whole && dimension > 0) {
            embedded = unless_stopped(embedded_points(&mut layer, context))?;
        }
        if is_below && embedded.is_err() {
            found = count(Effort::Full)?;
            (layer.roots, layer.is_whole) = (roots(&found), is_whole(&found));
        }
        match embedded {
            // An embedded point would lie on a component that a higher layer has missed.
            Ok(points) if !is_below => layer.is_whole &= points.is_empty(),
            Err(_) if !is_below => {}
            embedded => add_embedded(dimension, embedded, solutions),
        }

        if dimension == 0 {
            solutions.components.extend(layer.roots);
            solutions.diverging = found.as_ref().map_or(0, |census| {
                census.diverging
                    + if has_strays && layer.is_whole { census.on_components } else { 0 }
            });
            if let Some(census) = found.filter(|_| !layer.is_whole) {
                solutions.missing.push(if has_strays {
                    "some paths end on a component that no slice shows".into()
                } else {
                    format!("roots may be missing or wrong: {}", census.shortfall())
                });
                // Beside a larger component, the ends that are in doubt most likely lie on it.
                let is_finite = layers.iter().all(|layer: &Layer| layer.roots.is_empty());
                solutions.components.extend(census.doubtful.into_iter().filter(|_| is_finite));
            }
            break;
        }
        let is_top = !is_below && (!layer.roots.is_empty() || !layer.is_whole);
        let is_complete_intersection = is_top && problem.surplus() == 0;
        is_below |= is_top;
        layers.push(layer);
        if is_complete_intersection {
            break;
        }
    }
    Ok(layers)
}

/// Adds the embedded points of a slice. Several of them may or may not lie on one component.
fn add_embedded(dimension: usize, points: Result<Vec<Solution>>, solutions: &mut Solutions) {
    match points {
        Ok(points) if dimension == 0 || points.len() <= 1 => {
            solutions
                .components
                .extend(points.into_iter().map(|point| Solution { dimension, ..point }));
        }
        Ok(points) => solutions.missing.push(format!(
            "there are embedded components of dimension {dimension}, whose degrees add up to {}; \
             telling them apart needs exact coefficients",
            points.len()
        )),
        Err(error) => {
            let what = format!("embedded components of dimension {dimension} are not excluded");
            solutions.missing.push(format!("{what}: {error}"));
        }
    }
}

/// The embedded points of a layer. If that succeeds, the layer has all its roots too.
fn embedded_points(layer: &mut Layer, context: &Context) -> Result<Vec<Solution>> {
    let torsion = Torsion::new(&layer.problem, context)?;
    let mut failure = Error::GaveUp("a rank is unclear at the accuracy of the coefficients".into());
    let mut refusals = 0;
    for draw in 0..DRAWS {
        let context = &context.for_input(&draw);
        match unless_stopped(torsion.points(context).and_then(|all| sorted(layer, all, context)))? {
            Ok(points) => return Ok(points),
            Err(error @ Error::GaveUp(_)) if refusals + 1 == MOST_REFUSALS => return Err(error),
            Err(error @ Error::GaveUp(_)) => (failure, refusals) = (error, refusals + 1),
            Err(_) => {}
        }
    }
    Err(failure)
}

/// Sorts all associated points into the roots of the layer and the embedded ones, which it returns.
fn sorted(layer: &mut Layer, suspects: Vec<Suspect>, context: &Context) -> Result<Vec<Solution>> {
    let field = BigComplexes::new(64);
    let (mut embedded, mut roots) = (Vec::new(), Vec::new());
    let disagreement = || Error::GaveUp("the global and the local ranks disagree".into());
    let mut known = layer.roots.clone();
    for Suspect { point, length } in suspects {
        let is_near = |root: &Solution| {
            let gap =
                Vec::from_iter(root.points[0].iter().zip(&point).map(|(a, b)| field.sub(a, b)));
            log_norm(&gap)
                <= log_norm(&point).max(0.0) + (root.log_error + 4.0).max(-SAME_POINT_BITS)
        };
        let root = match known.iter().position(is_near) {
            Some(index) => known.swap_remove(index),
            None => {
                let test =
                    layer.problem.germ(&point)?.embedded(EmbeddedTest::Automatic, context)?;
                if test.is_embedded() {
                    let point = refined(test.refinement().ok_or_else(disagreement)?);
                    embedded.push(Solution {
                        multiplicity: length,
                        embedded: true,
                        hilbert_function: None,
                        ..point
                    });
                    continue;
                }
                layer.problem.root(&point, context)?
            }
        };
        roots.push(Some(root).filter(|root| root.multiplicity == length).ok_or_else(disagreement)?);
    }
    if !known.is_empty() {
        return Err(disagreement());
    }
    (layer.roots, layer.is_whole) = (roots, true);
    Ok(embedded)
}
