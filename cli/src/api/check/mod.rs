//! The check of a strategy's answer. It is the same for every strategy, and takes no word for anything.

mod interpolated;

use noetherian_algebra_core::engine::confirm;
use noetherian_algebra_core::{Component, NoetherianOperators, Problem, Submodule};
use noetherian_decomposition::{ComponentOptions, check_prime};

use self::interpolated::{Judgement, check_interpolated};
use super::component::{component, component_through};
use crate::{Error, Input, Options, Result};

/// An answer that has passed, with the assurance that the check gives it, or the fault of one that
/// has not.
pub(super) type Judged = std::result::Result<NoetherianOperators, String>;

pub(super) fn check(
    answer: NoetherianOperators,
    problem: &Problem,
    input: &Input,
    options: &Options,
) -> Result<Judged> {
    let is_picked =
        problem.prime().is_some() || problem.point().is_some() || options.sampler.is_some();
    let (Some(prime), Some(_)) = (answer.prime(), answer.exact_operators()) else {
        // Sampling cannot see an embedded component, so where nothing picks one component, exact
        // input is tested for being primary.
        if problem.component().is_none()
            && !is_picked
            && !options.trust
            && input.exact_in_field().is_ok()
        {
            component(input, options)?;
        }
        // Nor can it tell conjugate components from those of a `P` that is not prime.
        if let (Some(prime), None, false) = (problem.prime(), problem.component(), options.trust) {
            check_prime(prime, &ComponentOptions::new(), options.context())?;
        }
        return match check_interpolated(problem, &answer, options)? {
            Judgement::Right => Ok(Ok(answer)),
            Judgement::Wrong(fault) => Ok(Err(fault)),
            Judgement::Undecided(cause) => {
                Err(Error::GaveUp(format!("the operators could not be checked: {cause}")))
            }
        };
    };
    let Ok(ideal) = input.exact_in_field() else {
        return Ok(Err("it calls its operators exact, but the input is not".into()));
    };
    let split = input.dependent_set().unwrap_or(answer.dependent_set());
    let component = match problem.component().filter(|known| known.dependent_set() == split) {
        Some(known) => known.clone(),
        None => match establish(prime, &input.clone().with_dependent_set(split.clone()), options) {
            Err(error @ Error::BadDependentSet(_)) if input.dependent_set().is_none() => {
                return Ok(Err(error.to_string()));
            }
            component => component?,
        },
    };
    confirm(ideal, &component, answer, options.context())
}

/// The component that the input picks. Only a sampler of the user's leaves that to the `claimed` prime.
fn establish(claimed: &Submodule, input: &Input, options: &Options) -> Result<Component> {
    match (input.prime(), input.point()?) {
        (None, Some(point)) => component_through(point, input, options),
        (None, None) if options.sampler.is_some() => {
            component(&input.clone().with_prime(claimed.clone()), options)
        }
        _ => component(input, options),
    }
}
