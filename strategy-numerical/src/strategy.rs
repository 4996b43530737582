//! The strategy: sample, specialise, interpolate.

use noetherian_algebra_core::{
    Capabilities, Context, DependentSet, Error, NoetherianOperators, NoetherianStrategy, Problem,
    Result, register_strategy,
};

use crate::attempt::Attempt;
use crate::dependent::Differentials;
use crate::interpolation::{degree_limit, tolerance, typical_sizes};
use crate::samples::Samples;
use crate::support::Support;

/// Another dependent set joins the search each time the degree has risen by this much.
const DEGREES_PER_SET: u32 = 3;

/// Operators by interpolation from sampled points: the strategy `numerical`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Numerical;

register_strategy!(Numerical);

impl NoetherianStrategy for Numerical {
    fn name(&self) -> &'static str {
        "numerical"
    }

    fn description(&self) -> &'static str {
        "floating-point operators, interpolated from sampled points; takes inexact input"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::numerical().with_modules()
    }

    fn priority(&self) -> i32 {
        -1
    }

    fn is_default_for(&self, problem: &Problem) -> bool {
        problem.system().exact().is_none()
    }

    fn operators(&self, problem: &Problem, context: &Context) -> Result<NoetherianOperators> {
        let module = problem.system().to_complex()?;
        let mut samples = Samples::new(problem, &module, context)?;
        let mut sets = dependent_sets(problem, &samples, context)?.into_iter();
        let (mut attempts, mut failure) = (Vec::new(), None);
        let mut stuck: Option<(Attempt, Error)> = None;
        let limit = degree_limit(context);
        let mut degree = 0;
        loop {
            // The first dependent set whose coefficients are all found wins.
            let joins = attempts.is_empty() || degree % DEGREES_PER_SET == 0 || degree == limit;
            let set = joins.then(|| sets.next()).flatten();
            if set.is_none() && (attempts.is_empty() || degree > limit) {
                break;
            }
            if let Some(set) = set {
                match Support::find(problem.system(), samples.points(), set, context) {
                    Ok(support) => attempts.push(Attempt::new(&module, support, context)),
                    Err(error) => _ = failure.get_or_insert(error),
                }
            }
            for mut attempt in std::mem::take(&mut attempts) {
                match attempt.advance(degree.min(limit), false, &mut samples, context) {
                    Ok(true) => return Ok(attempt.finish()),
                    Ok(false) => attempts.push(attempt),
                    Err(error) => _ = stuck.get_or_insert((attempt, error)),
                }
            }
            context.checkpoint()?;
            degree += 1;
        }

        let past_limit = Error::GaveUp(format!("the degree limit of {limit} is passed"));
        match attempts.into_iter().next().map(|attempt| (attempt, past_limit)).or(stuck) {
            Some((attempt, cause)) => Err(explain(attempt, cause, problem, &mut samples, context)),
            None => Err(blame_prime(failure.unwrap_or(Error::Unlucky), problem)),
        }
    }
}

/// The dependent sets to try, where `None` leaves the choice to the dual space.
fn dependent_sets(
    problem: &Problem,
    samples: &Samples<'_>,
    context: &Context,
) -> Result<Vec<Option<DependentSet>>> {
    let given = problem.dependent_set().cloned();
    let Some(tangents) = samples.tangents(context)? else { return Ok(vec![given]) };
    let sizes = typical_sizes(samples.points(), tolerance(context));
    let differentials = Differentials::new(&tangents, &sizes);
    if let Some(set) = &given {
        differentials.check(set, problem.variables())?;
        return Ok(vec![given]);
    }
    let sets = differentials.dependent_sets(&problem.system().to_complex()?);
    Ok(if sets.is_empty() { vec![None] } else { sets.into_iter().map(Some).collect() })
}

/// Adds to the cause of a give-up which coefficients are missing.
fn explain(
    mut attempt: Attempt,
    cause: Error,
    problem: &Problem,
    samples: &mut Samples<'_>,
    context: &Context,
) -> Error {
    let (Error::GaveUp(text), Some(degree)) = (&cause, attempt.degree_reached()) else {
        return cause;
    };
    match attempt.advance(degree, true, samples, context) {
        Ok(false) => Error::GaveUp(format!(
            "{text}: no rational function of degree at most {degree} fits {}",
            attempt.missing(problem.variables(), problem.system().rank())
        )),
        _ => cause,
    }
}

/// When the points are those of a given prime, a refusal of them is one of the prime.
fn blame_prime(error: Error, problem: &Problem) -> Error {
    match (error, problem.prime()) {
        (Error::OffVariety(_), Some(_)) => {
            Error::NotContained("some generator does not vanish on V(P)".into())
        }
        (Error::NotIsolated(_) | Error::BadDependentSet(_), Some(_))
            if problem.dependent_set().is_none() =>
        {
            Error::NotMinimal
        }
        (error, _) => error,
    }
}
