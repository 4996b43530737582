//! The irreducible components of positive dimension, for floating-point input.
//!
//! The sampler gives witness sets that have passed the trace test. That none is missing is checked
//! in each dimension: they must have as many points, of the same multiplicities, as its layer.

use noetherian_algebra_core::{
    Complex, Components, Context, Error, Ideal, Result, Sampler, WitnessSet,
};
use noetherian_dualspace::precision::{BigComplex, BigComplexes};

use super::layers::Layer;
use super::problem::Problem;
use crate::precise::{from_decimals, to_doubles};
use crate::{Solution, Solutions, unless_stopped};

/// The searches of the sampler, with other slices each.
const SEARCHES: u8 = 3;

/// The relative error of a witness point, for coefficients in double precision.
const WITNESS_ERROR: f64 = 1e-11;

/// The multiplicity at each point of some components, in order.
fn multiplicities(parts: &[Solution]) -> Vec<usize> {
    let mut all =
        Vec::from_iter(parts.iter().flat_map(|part| vec![part.multiplicity; part.degree()]));
    all.sort_unstable();
    all
}

impl Layer {
    fn dimension(&self) -> usize {
        self.problem.slice.len()
    }

    fn agrees_with(&self, components: &[Solution]) -> bool {
        multiplicities(components) == multiplicities(&self.roots)
    }

    /// A layer with one point has one linear component.
    fn evident_components(&self) -> Vec<Solution> {
        let [only] = &self.roots[..] else { return Vec::new() };
        let (hilbert_function, operators, is_certified) = Default::default();
        vec![Solution {
            dimension: self.dimension(),
            hilbert_function,
            operators,
            is_certified,
            ..only.clone()
        }]
    }

    /// A witness set of its dimension with its multiplicity.
    fn component(
        &self,
        problem: &Problem,
        set: &WitnessSet,
        context: &Context,
    ) -> Result<Solution> {
        let big = |point: &Vec<Complex>| Vec::from_iter(point.iter().map(|&z| BigComplex::from(z)));
        let points = Vec::from_iter(set.points().iter().map(big));
        let mut all = multiplicities(&self.roots);
        all.dedup();
        let mut multiplicity =
            if self.is_whole && all.len() == 1 { Ok(all[0]) } else { Err(Error::Unlucky) };
        for point in &points {
            if multiplicity.is_err() {
                let operators = problem.germ(point).and_then(|germ| germ.specialize(None, context));
                multiplicity = unless_stopped(operators)?.map(|space| space.dimension());
            }
        }
        let simple = Solution::simple(Vec::new(), WITNESS_ERROR.max(1e3 * problem.error()).log2());
        Ok(Solution {
            dimension: set.dimension(),
            multiplicity: multiplicity?,
            points,
            hilbert_function: None,
            ..simple
        })
    }
}

/// Adds the irreducible components of the layers.
pub(super) fn add_components(
    problem: &Problem,
    layers: &[Layer],
    sampler: &dyn Sampler,
    solutions: &mut Solutions,
    context: &Context,
) -> Result<()> {
    let evident =
        |layer: &Layer| if layer.is_whole { layer.evident_components() } else { Vec::new() };
    let (mut best, mut cause) = (Vec::from_iter(layers.iter().map(evident)), String::new());
    for search in 0..SEARCHES {
        let is_open = |(layer, found): &(&Layer, &mut Vec<Solution>)| {
            !layer.agrees_with(found) || (!layer.is_whole && search == 0)
        };
        let open = Vec::from_iter(layers.iter().zip(&mut best).filter(is_open));
        if open.is_empty() {
            break;
        }
        let context = &context.for_input(&search);
        let sets = unless_stopped(witness_sets(problem, sampler, context))?;
        for (layer, found) in open {
            let own = sets.as_ref().map_err(Error::clone).and_then(|sets| {
                let own = sets
                    .iter()
                    .filter(|set| set.dimension() == layer.dimension() && !set.points().is_empty());
                own.map(|set| layer.component(problem, set, context)).collect::<Result<Vec<_>>>()
            });
            match unless_stopped(own)? {
                Ok(own)
                    if layer.agrees_with(&own)
                        || multiplicities(&own).len() > multiplicities(found).len() =>
                {
                    *found = own
                }
                Ok(_) => {}
                Err(error) => cause = format!(": {error}"),
            }
        }
        // A sampler that gives up has tried other slices itself.
        if sets.is_err() {
            break;
        }
    }
    for (layer, found) in layers.iter().zip(best) {
        let dimension = layer.dimension();
        if !layer.agrees_with(&found) {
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

fn witness_sets(
    problem: &Problem,
    sampler: &dyn Sampler,
    context: &Context,
) -> Result<Vec<WitnessSet>> {
    let system = from_decimals(&BigComplexes::new(64), problem.system.generators());
    let ideal = problem.system.with_generators(system.iter().map(to_doubles));
    let mut context = context.clone();
    if problem.error() > WITNESS_ERROR / 1e3 {
        context = context.with_tolerance(problem.error());
    }
    sampler.witness_sets(&ideal, Components::All, &context)?.ok_or_else(|| {
        Error::Unsupported(format!("the sampler `{}` finds no witness sets", sampler.name()))
    })
}
