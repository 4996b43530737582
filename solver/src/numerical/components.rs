//! The components of positive dimension, and the embedded ones, for floating-point input.
//!
//! The sampler gives witness sets that have passed the trace test. That none is missing is checked
//! in each dimension `d`, by counting the isolated roots on `d` random hyperplanes. A complete
//! intersection has no embedded component. Otherwise the associated points of each slice are found
//! by linear algebra, and confirmed by the local test of Krone and Leykin (2017).

use noetherian_algebra_core::{
    Complex, Components, Context, Error, Ideal, Result, Ring, Sampler, WitnessSet,
};
use noetherian_dualspace::EmbeddedTest;
use noetherian_dualspace::precision::{BigComplex, BigComplexes};

use super::census::{Effort, census};
use super::problem::{Problem, refined};
use super::torsion::{Suspect, Torsion};
use crate::precise::{from_decimals, log_norm, to_doubles};
use crate::{Solution, Solutions, unless_stopped};

/// The searches of the sampler, with other slices each.
const SEARCHES: u8 = 3;

/// The searches for the associated points, with other linear forms each.
const DRAWS: u8 = 8;

/// The relative error of a witness point, for coefficients in double precision.
const WITNESS_ERROR: f64 = 1e-11;

/// Points that agree in so many bits are the same.
const SAME_POINT_BITS: f64 = 20.0;

/// What one slice holds.
#[derive(Clone)]
pub(super) struct Layer {
    pub(super) problem: Problem,
    pub(super) roots: Vec<Solution>,
    /// Whether these are all its isolated roots.
    pub(super) is_whole: bool,
}

impl Layer {
    /// Whether linear algebra finds these roots, and no other associated point.
    pub(super) fn is_confirmed(&self, context: &Context) -> Result<bool> {
        let mut copy = self.clone();
        let embedded = unless_stopped(embedded_points(&mut copy, context))?;
        Ok(embedded.is_ok_and(|points| points.is_empty()) && copy.roots.len() == self.roots.len())
    }
}

/// The layers of positive dimension, from the highest, and the number of their paths.
pub(super) fn layers(
    problem: &Problem,
    limit: u64,
    context: &Context,
) -> Result<(Vec<Layer>, usize)> {
    let (mut layers, mut paths) = (Vec::new(), 0);
    for dimension in (problem.surplus().min(-1).unsigned_abs()..problem.variables()).rev() {
        let problem = problem.sliced(dimension, context);
        let census = census(&problem, Effort::Full, limit, context)?;
        paths += census.paths;
        layers.push(Layer { problem, is_whole: census.is_whole(), roots: census.roots });
    }
    Ok((layers, paths))
}

/// Adds the embedded components. The search also finds every isolated root of a layer, so it may
/// complete one.
pub(super) fn add_embedded(
    layers: &mut [Layer],
    solutions: &mut Solutions,
    context: &Context,
) -> Result<()> {
    // Whether the first layer that has points has as many equations as unknowns.
    let mut is_complete_intersection = None;
    for layer in layers {
        let dimension = layer.problem.slice.len();
        if is_complete_intersection.is_none() {
            if !layer.is_whole && dimension > 0 {
                // If this fails too, the layer is reported with its components.
                let found = unless_stopped(embedded_points(layer, context))?;
                // An embedded point would lie on a component that a higher layer has missed.
                layer.is_whole = found.is_ok_and(|points| points.is_empty());
            }
            let has_points = !layer.roots.is_empty() || !layer.is_whole;
            is_complete_intersection = has_points.then(|| layer.problem.surplus() == 0);
            continue;
        } else if is_complete_intersection == Some(true) {
            break;
        }
        match unless_stopped(embedded_points(layer, context))? {
            Ok(points) if dimension == 0 || points.len() <= 1 => {
                solutions.components.extend(points.into_iter().map(|point| Solution { dimension, ..point }));
            }
            Ok(points) => solutions.missing.push(format!(
                "there are embedded components of dimension {dimension}, whose degrees add up to {}; \
                 telling them apart needs exact coefficients",
                points.len()
            )),
            Err(error) => solutions.missing.push(format!(
                "embedded components of dimension {dimension} are not excluded: {error}"
            )),
        }
    }
    Ok(())
}

/// The embedded points of a layer. If that succeeds, the layer has all its roots too.
fn embedded_points(layer: &mut Layer, context: &Context) -> Result<Vec<Solution>> {
    let torsion = Torsion::new(&layer.problem, context)?;
    let mut failure = Error::GaveUp("a rank is unclear at the accuracy of the coefficients".into());
    for draw in 0..DRAWS {
        let context = &context.for_input(&draw);
        match unless_stopped(torsion.points(context).and_then(|all| sorted(layer, all, context)))? {
            Ok(points) => return Ok(points),
            Err(error @ Error::GaveUp(_)) => failure = error,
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

/// Adds the irreducible components of the layers, which have positive dimension.
pub(super) fn add_components(
    problem: &Problem,
    layers: &[Layer],
    sampler: &dyn Sampler,
    solutions: &mut Solutions,
    context: &Context,
) -> Result<()> {
    // For each layer, the components that hold the most of its points.
    let mut best = vec![Vec::new(); layers.len()];
    let multiplicities = |parts: &[Solution]| {
        let mut all =
            Vec::from_iter(parts.iter().flat_map(|part| vec![part.multiplicity; part.degree()]));
        all.sort_unstable();
        all
    };
    let agrees = |(layer, found): (&Layer, &Vec<Solution>)| {
        multiplicities(found) == multiplicities(&layer.roots)
    };
    let mut cause = String::new();
    for (layer, found) in layers.iter().zip(&mut best).filter(|(layer, _)| layer.is_whole) {
        if let [only] = &layer.roots[..] {
            let (dimension, only) = (layer.problem.slice.len(), only.clone());
            found.push(Solution {
                dimension,
                hilbert_function: None,
                operators: None,
                is_certified: false,
                ..only
            });
        }
    }
    for search in 0..SEARCHES {
        if layers.iter().zip(&best).all(|pair| agrees(pair) && (pair.0.is_whole || search > 0)) {
            break;
        }
        match unless_stopped(witness_sets(problem, sampler, &context.for_input(&search)))? {
            Err(error) => cause = format!(": {error}"),
            Ok(all) => {
                for (layer, found) in layers.iter().zip(&mut best) {
                    let own = all.iter().filter(|part| part.dimension == layer.problem.slice.len());
                    let own = Vec::from_iter(own.cloned());
                    if agrees((layer, &own))
                        || (!agrees((layer, found)) || !layer.is_whole)
                            && multiplicities(&own).len() > multiplicities(found).len()
                    {
                        *found = own;
                    }
                }
            }
        }
    }
    for (layer, found) in layers.iter().zip(best) {
        let dimension = layer.problem.slice.len();
        if !agrees((layer, &found)) {
            solutions.missing.push(format!(
                "a slice meets the components of dimension {dimension} in {} points, but the witness \
                 sets that passed the trace test have {}, or other multiplicities{cause}",
                layer.roots.len(),
                multiplicities(&found).len()
            ));
        } else if !layer.is_whole {
            solutions.missing.push(format!(
                "components of dimension {dimension} may be missing: some paths on a slice were lost"
            ));
        }
        solutions.components.extend(found);
    }
    Ok(())
}

/// The components of positive dimension that the sampler finds, with their multiplicities.
fn witness_sets(
    problem: &Problem,
    sampler: &dyn Sampler,
    context: &Context,
) -> Result<Vec<Solution>> {
    let system = from_decimals(&BigComplexes::new(64), problem.system.generators());
    let ideal = problem.system.with_generators(system.iter().map(to_doubles));
    let error = problem.error();
    let stated = if error > WITNESS_ERROR / 1e3 {
        context.clone().with_tolerance(error)
    } else {
        context.clone()
    };
    let sets = sampler.witness_sets(&ideal, Components::All, &stated)?.ok_or_else(|| {
        Error::Unsupported(format!("the sampler `{}` finds no witness sets", sampler.name()))
    })?;
    let component = |set: &WitnessSet| {
        let big = |point: &Vec<Complex>| Vec::from_iter(point.iter().map(|&z| BigComplex::from(z)));
        let points = Vec::from_iter(set.points().iter().map(big));
        let multiplicity = problem.germ(&points[0])?.specialize(None, context)?.dimension();
        let simple = Solution::simple(Vec::new(), WITNESS_ERROR.max(1e3 * error).log2());
        Ok(Solution {
            dimension: set.dimension(),
            multiplicity,
            points,
            hilbert_function: None,
            ..simple
        })
    };
    sets.iter()
        .filter(|set| set.dimension() > 0 && !set.points().is_empty())
        .map(component)
        .collect()
}
