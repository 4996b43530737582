//! Solving by homotopy continuation.
//!
//! | module | its job |
//! | --- | --- |
//! | `problem` | the system with its accuracy, its slices, and the dual space at a point |
//! | `census` | the isolated roots, and an account of every path |
//! | `components` | components of positive dimension, and embedded ones |
//! | `graded`, `torsion` | the points that may be embedded |
//! | `refine` | more digits, by deflation |

mod census;
mod components;
mod graded;
mod problem;
mod refine;
mod torsion;

use noetherian_algebra_core::{
    Complexes, Context, DependentSet, DiffOp, Evidence, PolynomialRing, Result, Ring, Sampler,
    parallel,
};

pub(crate) use self::census::{Census, Effort, census};
use self::components::{Layer, add_components, add_embedded, layers};
pub(crate) use self::problem::Problem;
use self::refine::Refiner;
use crate::{Method, Operators, Solutions, SolveOptions, unless_stopped};

pub(crate) fn solve(
    problem: &Problem,
    options: &SolveOptions,
    sampler: &dyn Sampler,
    context: &Context,
) -> Result<Solutions> {
    let limit = options.path_limit;
    let mut roots = None;
    if problem.surplus() >= 0 {
        let census = context.retry(|context| census(problem, Effort::Full, limit, context))?;
        if census.is_whole() && census.on_components == 0 {
            return finite(problem, census, options, context);
        }
        roots = Some(census);
    }
    let (mut layers, paths) = context.retry(|context| layers(problem, limit, context))?;
    let evidence = Evidence::checked(
        "no path has jumped, and those that diverge have no finite end",
    )
    .and(&Evidence::checked(
        "the ranks and the traces that were judged in floating point are right",
    ));
    let mut solutions = Solutions { paths, ..Solutions::new(Method::Homotopy, evidence) };
    let positive = layers.len();
    if let Some(census) = &mut roots {
        let (is_whole, roots) = (census.is_whole(), std::mem::take(&mut census.roots));
        layers.push(Layer { problem: problem.clone(), roots, is_whole });
    }
    // Fewer equations than unknowns leave no isolated point, but may leave embedded ones.
    let lowest = layers.last().map_or(problem.variables(), |layer| layer.problem.slice.len());
    for dimension in (0..lowest).rev() {
        let problem = problem.sliced(dimension, context);
        layers.push(Layer { problem, roots: Vec::new(), is_whole: true });
    }
    add_embedded(&mut layers, &mut solutions, context)?;
    add_components(problem, &layers[..positive], sampler, &mut solutions, context)?;

    if let Some((census, layer)) = roots.zip(layers.pop()) {
        let has_components = !solutions.components.is_empty();
        let confirmed =
            !has_components && census.on_components > 0 && layer.is_confirmed(context)?;
        solutions.paths += census.paths;
        solutions.components.extend(layer.roots);
        // Far out, a curve on which an equation only tends to zero can pass for a component.
        if census.on_components > 0 && !has_components && solutions.is_complete() && !confirmed {
            solutions.missing.push("some paths end on a component that no slice shows".into());
        }
        if !layer.is_whole {
            let cause = census.cause.map_or(String::new(), |cause| format!(" ({cause})"));
            solutions.missing.push(match census.open.len() {
                0 => {
                    "roots may be missing: a check needs more paths than --path-limit allows".into()
                }
                open => format!(
                    "roots may be missing or wrong: {open} paths are not accounted for{cause}"
                ),
            });
            solutions.components.extend(census.doubtful.into_iter().filter(|_| !has_components));
        }
    }
    finish(problem, solutions, options, context)
}

/// The answer where the census has found all there is.
pub(crate) fn finite(
    problem: &Problem,
    census: Census,
    options: &SolveOptions,
    context: &Context,
) -> Result<Solutions> {
    let mut evidence = match (census.is_maximal, census.is_bezout) {
        (true, true) => Evidence::proved(),
        (true, false) => Evidence::checked("the mixed volume is right"),
        (false, _) => Evidence::checked("there are no other roots"),
    };
    if !census.roots.iter().all(|root| root.is_certified) || problem.surplus() > 0 {
        evidence = evidence
            .and(&Evidence::checked("the ranks that were decided in floating point are right"));
    }
    let empty = Solutions::new(Method::Homotopy, evidence);
    finish(
        problem,
        Solutions { components: census.roots, paths: census.paths, ..empty },
        options,
        context,
    )
}

/// Adds the digits and the operators that are asked for.
fn finish(
    problem: &Problem,
    mut solutions: Solutions,
    options: &SolveOptions,
    context: &Context,
) -> Result<Solutions> {
    let n = problem.variables();
    if options.real {
        solutions.components.retain(|part| part.is_real() != Some(false));
    }
    for part in &mut solutions.components {
        if !options.operators {
            part.operators = None;
        } else if part.is_root() && part.multiplicity == 1 {
            let one = DiffOp::from_symbol(&Complexes, &PolynomialRing::new(&Complexes, n).one());
            part.operators = Some((
                DependentSet::from_predicate(n, |_| true),
                Operators::Approximate(vec![one]),
            ));
        }
    }
    let Some(digits) = options.digits else { return Ok(solutions) };
    let refiner = Refiner::new(problem, digits);
    let work = solutions.components.len() << 18;
    let refined = parallel::map(solutions.components.iter().zip(0..), work, |(part, step)| {
        context.report("refining the points", step)?;
        unless_stopped(refiner.refine(part, context))
    });
    let (mut failed, mut cause) = (0, String::new());
    for (part, outcome) in solutions.components.iter_mut().zip(refined) {
        match outcome? {
            Ok(better) => *part = better,
            Err(_) if part.correct_digits() + 1 >= digits => part.digits = Some(digits),
            Err(error) => (failed, cause) = (failed + 1, error.to_string()),
        }
    }
    if failed > 0 {
        solutions
            .missing
            .push(format!("{failed} of the components keep double precision: {cause}"));
    }
    Ok(solutions)
}
