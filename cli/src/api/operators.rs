//! From an input to Noetherian operators: choose a strategy, prepare what it needs, and run it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use noetherian_algebra_core::{
    NoetherianOperators, NoetherianStrategy, Problem, Sampler, find_sampler, find_strategy,
    strategies_for,
};

use super::check::check;
use super::component::{component, component_through};
use super::options::SamplerChoice;
use crate::{Error, Input, Options, Result};

/// The sampler of a strategy that needs one, when the user names none.
pub(crate) const DEFAULT_SAMPLER: &str = "homotopy";

/// Noetherian operators of the subject if it is primary, or of its component at the prime `P`.
pub fn operators(input: &Input, options: &Options) -> Result<NoetherianOperators> {
    let options = &*options.over(input)?;
    let input = &*super::local_ring::localized(input, options)?;
    let problem = problem(input, options)?;
    solve(choose(&problem, options)?, problem, input, options)
}

/// The strategy that [`operators`] uses: the one named in the options, or else the default.
pub fn strategy(input: &Input, options: &Options) -> Result<&'static dyn NoetherianStrategy> {
    choose(&problem(input, options)?, options)
}

/// All that the user has said about the problem.
pub(crate) fn problem(input: &Input, options: &Options) -> Result<Problem> {
    let mut problem = Problem::new(input.variables().clone(), input.system_in_field()?.clone());
    if let Some(prime) = input.prime() {
        problem = problem.with_prime(prime.clone());
    }
    if let Some(dependent) = input.dependent_set() {
        problem = problem.with_dependent_set(dependent.clone());
    }
    if let Some(point) = input.point()? {
        problem = problem.with_point(point.clone());
    }
    Ok(options.settings.iter().fold(problem, |p, (name, value)| p.with_setting(name, value)))
}

/// The named strategy, or else a default for the problem that understands the user's choices, or
/// else the first that does.
pub(crate) fn choose(
    problem: &Problem,
    options: &Options,
) -> Result<&'static dyn NoetherianStrategy> {
    if let Some(SamplerChoice::Named(name)) = &options.sampler {
        find_sampler(name)?;
    }
    if let Some(name) = &options.strategy {
        let strategy = find_strategy(name)?;
        if options.sampler.is_some() && !strategy.capabilities().needs_sampler {
            return Err(Error::Unsupported(format!(
                "the strategy `{name}` takes no sampler and no points"
            )));
        }
        return accepts(strategy, problem, options).map(|()| strategy);
    }
    let all = strategies_for(problem)?;
    let suits = |strategy: &&&dyn NoetherianStrategy| {
        accepts(**strategy, problem, options).is_ok()
            && (options.sampler.is_none() || strategy.capabilities().needs_sampler)
    };
    match all.iter().find(suits).or(all.first()) {
        Some(&strategy) => accepts(strategy, problem, options).map(|()| strategy),
        None => Err(Error::Plugin("no strategy is registered".into())),
    }
}

/// Fails with the reason if the strategy does not take the problem or a setting.
pub(crate) fn accepts(
    strategy: &dyn NoetherianStrategy,
    problem: &Problem,
    options: &Options,
) -> Result<()> {
    let (can, field) = (strategy.capabilities(), problem.variables().field());
    let unknown = options.settings.iter().find(|(name, _)| !can.settings.contains(&name.as_str()));
    let reason = match unknown {
        Some((name, _)) if can.settings.is_empty() => format!("has no setting `{name}`"),
        Some((name, _)) => format!("has no setting `{name}`, only: {}", can.settings.join(", ")),
        None if problem.system().rank() > 1 && !can.modules => "takes ideals, not modules".into(),
        None if field.characteristic() > 0 && !can.positive_characteristic => {
            let why = if can.needs_sampler {
                "it takes complex points, which a finite field does not have"
            } else {
                "it does not list such fields"
            };
            format!(
                "does not work in characteristic {}: {why}; use `hilbert` or `macaulay`",
                field.characteristic()
            )
        }
        None if (!field.parameters().is_empty() && !can.parameters)
            || (field.algebraic().len() > 0 && !can.algebraic_numbers) =>
        {
            format!("does not work over {field}; use `hilbert` or `macaulay`")
        }
        None if problem.system().exact().is_none() && !can.inexact => {
            "needs exact coefficients: use the field QQ and fractions, or another strategy".into()
        }
        None => return Ok(()),
    };
    Err(Error::Unsupported(format!("the strategy `{}` {reason}", strategy.name())))
}

/// Runs a strategy, and checks its answer.
pub(crate) fn solve(
    strategy: &dyn NoetherianStrategy,
    problem: Problem,
    input: &Input,
    options: &Options,
) -> Result<NoetherianOperators> {
    let options = &*options.over(input)?;
    let problem = prepare(strategy, problem, input, options)?;
    let answer = run(strategy, &problem, options)?;
    check(answer, &problem, input, options)?.map_err(|fault| {
        Error::GaveUp(format!("the strategy `{}` gave a wrong answer: {fault}", strategy.name()))
    })
}

/// Adds the component and the sampler if the strategy needs them.
pub(super) fn prepare(
    strategy: &dyn NoetherianStrategy,
    mut problem: Problem,
    input: &Input,
    options: &Options,
) -> Result<Problem> {
    let needs = strategy.capabilities();
    if needs.needs_sampler {
        problem = problem.with_sampler(sampler(options)?);
    }
    if needs.needs_component && problem.component().is_none() {
        let component = match problem.point().filter(|_| needs.needs_sampler) {
            Some(point) => component_through(point, input, options)?,
            None => component(input, options)?,
        };
        problem = problem.with_component(component);
    }
    Ok(problem)
}

/// The answer of a strategy, not yet checked. A panic in it is an error.
pub(super) fn run(
    strategy: &dyn NoetherianStrategy,
    problem: &Problem,
    options: &Options,
) -> Result<NoetherianOperators> {
    let context = options.context().for_input(&(problem.system(), problem.prime()));
    catch_unwind(AssertUnwindSafe(|| strategy.operators(problem, &context))).unwrap_or_else(
        |panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let message =
                text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
            Err(Error::GaveUp(format!("the strategy `{}` panicked: {message}", strategy.name())))
        },
    )
}

pub(crate) fn sampler(options: &Options) -> Result<Arc<dyn Sampler>> {
    let name = match &options.sampler {
        Some(SamplerChoice::Own(sampler)) => return Ok(Arc::clone(sampler)),
        Some(SamplerChoice::Named(name)) => name,
        None => DEFAULT_SAMPLER,
    };
    Ok(Arc::new(find_sampler(name)?))
}
