//! The choice of the route.

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    Accuracy, Context, Decimal, Error, Evidence, Ideal, Polynomial, Result, Sampler, Submodule,
};

use crate::numerical::{self, Census, Effort, Problem, census};
use crate::{Method, Solutions, SolveOptions, exact, unless_stopped};

/// The most variables of a system that goes by homotopy, and the highest degree of any.
const MOST_VARIABLES: usize = 500;
const HIGHEST_DEGREE: u32 = 10_000;

/// An exact square system tries a homotopy first if the product of its degrees is above this.
const FEW_ROOTS: f64 = 32.0;

/// It stays with the homotopy, even for multiple roots, if it has more roots than this.
const MANY_ROOTS: u64 = 300;

/// All solutions of a system over the complex numbers.
///
/// Integers, fractions and short decimals are exact. The `sampler` gives the witness sets of a system
/// with rounded coefficients. An answer that may lack something says so: see
/// [`Solutions::is_complete`].
pub fn solve(
    system: &Submodule<Decimal>,
    options: &SolveOptions,
    sampler: &dyn Sampler,
    context: &Context,
) -> Result<Solutions> {
    validate(system, options)?;
    let context = &context.for_input(system);
    let problem = Problem::new(system, context);
    let (generators, is_rounded) = (system.generators(), problem.log_error.is_some());
    let mut solutions = match options.method {
        _ if generators.iter().any(Polynomial::is_constant) => {
            Solutions::new(Method::Exact, Evidence::proved())
        }
        _ if generators.is_empty() => exact::solve(system, options, context)?,
        Some(Method::Exact) if is_rounded => {
            return Err(Error::Unsupported(
                "the exact method needs exact coefficients: write the decimals as fractions".into(),
            ));
        }
        Some(Method::Exact) => exact::solve(system, options, context)?,
        None if !is_rounded => match by_counting(&problem, options, context)? {
            Some(census) => numerical::finite(&problem, census, options, context)?,
            None => exact::solve(system, options, context)?,
        },
        _ if system.variables() > MOST_VARIABLES => {
            return Err(Error::Limit(format!(
                "a homotopy takes at most {MOST_VARIABLES} variables"
            )));
        }
        _ => numerical::solve(&problem, options, sampler, context)?,
    };
    let is_decimal =
        |f: &Polynomial<Decimal>| f.terms().iter().any(|(_, c)| c.accuracy() != Accuracy::Exact);
    if generators.iter().any(is_decimal) {
        solutions.evidence = solutions.evidence.and(&Evidence::assumed(if is_rounded {
            "the rounded coefficients have digits enough"
        } else {
            "the decimals among the coefficients are exact"
        }));
    }
    solutions.only_real = options.real;
    solutions.components.retain(|part| !options.real || part.is_real() != Some(false));
    solutions.sort();
    Ok(solutions)
}

fn validate(system: &Submodule<Decimal>, options: &SolveOptions) -> Result<()> {
    system.validate()?;
    let most = SolveOptions::MOST_DIGITS;
    if system.rank() != 1 {
        Err(Error::Unsupported("`solve` takes polynomials, not a module; use `decompose`".into()))
    } else if system.variables() == 0 {
        Err(Error::Invalid("the system has no unknowns".into()))
    } else if options.digits.is_some_and(|digits| !(1..=most).contains(&digits)) {
        Err(Error::Limit(format!("the number of digits must be between 1 and {most}")))
    } else if system.generators().iter().any(|f| f.degree() > HIGHEST_DEGREE) {
        Err(Error::Limit(format!("`solve` takes equations of degree at most {HIGHEST_DEGREE}")))
    } else {
        Ok(())
    }
}

/// The roots of an exact square system by homotopy, if their number shows that they are all: it is
/// the mixed volume, or the dimension of the quotient ring modulo a random prime.
fn by_counting(
    problem: &Problem,
    options: &SolveOptions,
    context: &Context,
) -> Result<Option<Census>> {
    let degrees = problem.system.generators().iter().map(|f| f64::from(f.degree()));
    if problem.surplus() != 0
        || degrees.product::<f64>() <= FEW_ROOTS
        || problem.variables() > MOST_VARIABLES
    {
        return Ok(None);
    }
    let attempt =
        |effort| match unless_stopped(census(problem, effort, options.path_limit, context))? {
            Err(refusal @ Error::Limit(_)) => Err(refusal),
            outcome => Ok(outcome.ok()),
        };
    let Some(simple) = attempt(Effort::SimpleRoots)? else { return Ok(None) };
    if context.certify() || simple.is_maximal {
        return Ok(
            (simple.is_maximal && (simple.is_bezout || !context.certify())).then_some(simple)
        );
    }
    let ideal = exact::rational_system(&problem.system);
    let field = context.for_ideal(&ideal).prime(&mut context.random("counting the roots"));
    let initial = GroebnerBasis::new(&field, &ideal.over(&field)?, context)?.initial();
    if !initial.is_cofinite() {
        return Ok(None);
    }
    let count = initial.degree() >> (ideal.variables() - problem.variables());
    let is_all = |census: &Census| census.count() as u64 == count;
    Ok(if is_all(&simple) {
        Some(simple)
    } else if count > MANY_ROOTS {
        attempt(Effort::Full)?.filter(is_all)
    } else {
        None
    })
}
