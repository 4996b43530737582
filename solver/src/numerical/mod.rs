//! Solving by homotopy continuation.
//!
//! | module | its job |
//! | --- | --- |
//! | `problem` | the system with its accuracy, its slices, and the dual space at a point |
//! | `census` | the isolated roots, and an account of every path |
//! | `layers` | the isolated and the embedded points on a slice of each dimension |
//! | `components` | the witness sets of positive dimension |
//! | `graded`, `torsion` | the points that may be embedded |
//! | `refine` | more digits, by deflation |

mod census;
mod components;
mod graded;
mod layers;
mod problem;
mod refine;
mod torsion;

use noetherian_algebra_core::{
    Complexes, Context, DependentSet, DiffOp, Evidence, PolynomialRing, Result, Ring, Sampler,
    parallel,
};

pub(crate) use self::census::{Census, Effort, census};
use self::components::add_components;
use self::layers::descend;
pub(crate) use self::problem::Problem;
use self::refine::Refiner;
use crate::{Method, Operators, Solutions, SolveOptions, unless_stopped};

const RANKS: &str = "the ranks that were decided in floating point are right";

pub(crate) fn solve(
    problem: &Problem,
    options: &SolveOptions,
    sampler: &dyn Sampler,
    context: &Context,
) -> Result<Solutions> {
    let limit = options.path_limit;
    let mut first = None;
    if problem.surplus() >= 0 {
        let census =
            context.retry(|context| census(problem, Effort::WhileFinite, limit, context))?;
        if census.is_whole() && census.on_components == 0 {
            return finite(problem, census, options, context);
        }
        first = Some(census);
    }
    let evidence =
        Evidence::checked("no path has jumped, and those that diverge have no finite end");
    let evidence = evidence.and(&Evidence::checked(RANKS)).and(&Evidence::checked(crate::TRACES));
    let mut solutions = Solutions::new(Method::Homotopy, evidence);
    let layers = descend(problem, first, limit, &mut solutions, context)?;
    add_components(problem, &layers, sampler, &mut solutions, context)?;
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
        evidence = evidence.and(&Evidence::checked(RANKS));
    }
    let empty = Solutions::new(Method::Homotopy, evidence);
    finish(
        problem,
        Solutions {
            components: census.roots,
            paths: census.paths,
            diverging: census.diverging,
            ..empty
        },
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
        } else if part.embedded && part.dimension == 0 {
            let operators = unless_stopped(problem.embedded_operators(&part.points[0], context))?;
            part.operators =
                operators.ok().map(|list| (DependentSet::from_predicate(n, |_| true), list));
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
