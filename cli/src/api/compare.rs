//! Every registered strategy on one input.

use std::time::{Duration, Instant};

use noetherian_algebra_core::{NoetherianOperators, NoetherianStrategy, Problem, strategies};

use super::check::check;
use super::operators::{accepts, prepare, problem, run, sampler};
use crate::{Error, Input, Options, Result, component};

/// What one strategy did in a [comparison](compare).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trial {
    /// The name of the strategy.
    pub strategy: &'static str,
    /// Its operators, or why it has none.
    pub answer: Result<NoetherianOperators>,
    /// The time that it took, without finding the prime and without the check.
    pub time: Duration,
    /// Whether its answer passes the check that [`operators`](crate::operators) makes. Answers that
    /// pass span the same space. `None` if it has no answer.
    pub agrees: Option<bool>,
    /// Why its answer does not pass.
    pub fault: Option<String>,
}

/// Runs every registered strategy on the input, in the order of their names and with one dependent
/// set. A setting goes to the strategies that understand it. Each answer is checked by itself, and a
/// strategy that fails or panics has no answer. It is an error if none has one.
pub fn compare(input: &Input, options: &Options) -> Result<Vec<Trial>> {
    let options = &*options.over(input)?;
    let mut problem = problem(input, options)?.with_sampler(sampler(options)?);
    if input.exact_in_field().is_ok() {
        match component(input, options) {
            Ok(component) => problem = problem.with_component(component),
            // The strategies that sample pick their component by the point.
            Err(Error::NotPrimary(_)) if problem.point().is_some() => {}
            Err(error) => return Err(error),
        }
    }
    let mut trials = Vec::new();
    for strategy in strategies()? {
        let mut options = options.clone();
        options
            .settings
            .retain(|(name, _)| strategy.capabilities().settings.contains(&name.as_str()));
        let trial = attempt(strategy, &problem, input, &options);
        options.context().checkpoint()?;
        if let (Ok(found), Some(true), None) =
            (&trial.answer, trial.agrees, problem.dependent_set())
        {
            problem = problem.with_dependent_set(found.dependent_set().clone());
        }
        trials.push(trial);
    }
    if trials.iter().any(|trial| trial.answer.is_ok()) {
        return Ok(trials);
    }
    let errors = trials.into_iter().filter_map(|trial| trial.answer.err());
    let error = errors.min_by_key(|error| matches!(error, Error::Unsupported(_)));
    Err(error.unwrap_or_else(|| Error::Plugin("no strategy is registered".into())))
}

fn attempt(
    strategy: &'static dyn NoetherianStrategy,
    problem: &Problem,
    input: &Input,
    options: &Options,
) -> Trial {
    let mut time = Duration::ZERO;
    let judged = accepts(strategy, problem, options).and_then(|()| {
        let problem = prepare(strategy, problem.clone(), input, options)?;
        let start = Instant::now();
        let answer = run(strategy, &problem, options);
        time = start.elapsed();
        let answer = answer?;
        Ok((check(answer.clone(), &problem, input, options)?, answer))
    });
    let (answer, agrees, fault) = match judged {
        Ok((Ok(checked), _)) => (Ok(checked), Some(true), None),
        Ok((Err(fault), answer)) => (Ok(answer), Some(false), Some(fault)),
        Err(error) => (Err(error), None, None),
    };
    Trial { strategy: strategy.name(), answer, time, agrees, fault }
}
