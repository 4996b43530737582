//! The strategy: sample, specialise, interpolate.

use noetherian_algebra_core::{
    Capabilities, Context, DependentSet, Error, NoetherianOperators, NoetherianStrategy, Problem,
    Result, register_strategy,
};
use noetherian_dualspace::generic::ExactSystem;
use noetherian_dualspace::interpolation::steps::tolerance;

use crate::attempt::Attempt;
use crate::dependent::Differentials;
use crate::samples::Samples;
use crate::{exact, rounded};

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
        let mut samples = Samples::new(problem, context)?;
        let sets = dependent_sets(problem, &samples[0], context)?;
        match interpolate_operators(problem, sets, &mut samples, context) {
            Err(error @ Error::NotPrimary(_)) => {
                Err(Samples::refusal(problem, context).unwrap_or(error))
            }
            outcome => outcome.map_err(|error| blame_prime(error, problem)),
        }
    }
}

/// The operators for the first dependent set whose coefficients are all found.
fn interpolate_operators(
    problem: &Problem,
    sets: Vec<Option<DependentSet>>,
    samples: &mut [Samples<'_>],
    context: &Context,
) -> Result<NoetherianOperators> {
    let (mut sets, mut attempts) = (sets.into_iter(), Vec::<Attempt>::new());
    let (mut failure, mut stuck) = (None, None);
    for round in 0.. {
        let joins = attempts.is_empty() || round % DEGREES_PER_SET == 0;
        match joins.then(|| sets.next()).flatten().map(|set| begin(problem, set, samples, context))
        {
            Some(Ok(attempt)) => attempts.push(attempt),
            Some(Err(error @ Error::Stopped { .. })) => return Err(error),
            Some(Err(error)) => _ = failure.get_or_insert(error),
            None if attempts.is_empty() => break,
            None => {}
        }
        // Once degrees are costly, only the attempt that has come furthest goes on.
        let shares = attempts.iter().map(Attempt::share_missing).enumerate();
        let furthest = shares.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index);
        for (index, mut attempt) in std::mem::take(&mut attempts).into_iter().enumerate() {
            let mut outcome = Ok(false);
            while outcome == Ok(false)
                && attempt.next_degree <= round
                && (furthest == Some(index) || !attempt.is_costly())
            {
                outcome = attempt.advance(samples, context);
            }
            match outcome {
                Ok(true) => return Ok(attempt.finish()),
                Ok(false) => attempts.push(attempt),
                Err(error @ (Error::Stopped { .. } | Error::NotPrimary(_))) => return Err(error),
                Err(error) => _ = stuck.get_or_insert((attempt, error)),
            }
        }
    }
    Err(match stuck {
        Some((attempt, Error::GaveUp(cause))) => {
            let missing =
                attempt.missing(problem.variables(), problem.system().rank(), samples, context);
            Error::GaveUp(missing.map_or(cause.clone(), |missing| format!("{cause}; {missing}")))
        }
        Some((_, error)) => error,
        None => failure.unwrap_or(Error::Unlucky),
    })
}

/// The attempt for one dependent set: in multiple precision if the coefficients are exact.
fn begin(
    problem: &Problem,
    set: Option<DependentSet>,
    samples: &[Samples<'_>],
    context: &Context,
) -> Result<Attempt> {
    if let Some(system) = ExactSystem::of(problem.system(), context) {
        let attempt = exact::attempt(problem, &system, set.clone(), samples, context);
        // Decimals that look exact may have been rounded after all.
        if attempt.is_ok() || problem.system().exact().is_some() {
            return attempt;
        }
    }
    rounded::attempt(problem.system(), set, &samples[0], context)
}

/// The dependent sets to try, where `None` leaves the choice to the dual space.
fn dependent_sets(
    problem: &Problem,
    samples: &Samples<'_>,
    context: &Context,
) -> Result<Vec<Option<DependentSet>>> {
    let given = problem.dependent_set().cloned();
    let Some(tangents) = samples.tangents(context)? else { return Ok(vec![given]) };
    let differentials = Differentials::new(&tangents, samples.points(), tolerance(context));
    if let Some(set) = &given {
        differentials.check(set, problem.variables())?;
        return Ok(vec![given]);
    }
    let sets = differentials.dependent_sets(&problem.system().to_complex()?);
    Ok(if sets.is_empty() { vec![None] } else { sets.into_iter().map(Some).collect() })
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
