//! All components of an input: its primes, its decomposition, and membership.

use noetherian_algebra_core::{Component, Evidence, NoetherianStrategy, Polynomial, Submodule};
use noetherian_decomposition::{self as decomposition, AssociatedPrime, Decomposition, Membership};

use super::local_ring::subject;
use super::operators::{choose, prepare, problem, run};
use crate::{Context, Error, Input, Options, Result};

/// The associated primes of the subject, with their multiplicities.
pub fn associated_primes(input: &Input, options: &Options) -> Result<Vec<AssociatedPrime>> {
    let options = &*options.over(input)?;
    decomposition::associated_primes(&*subject(input, options)?, options.context())
}

/// The differential primary decomposition of the subject.
///
/// If the options name an exact strategy that takes the subject, it finds the operators at the
/// isolated primes.
pub fn decompose(input: &Input, options: &Options) -> Result<Decomposition> {
    let options = &*options.over(input)?;
    let Ok(Some(strategy)) = decomposing_strategy(input, options) else {
        return decomposition::decompose(&*subject(input, options)?, options.context());
    };
    let solve = |generators: &Submodule, component: &Component, context: &Context| {
        let part = Input::new(input.variables().clone(), generators.clone());
        let options = options.clone().with_context(context.clone());
        let problem = problem(&part, &options)?.with_prime(component.prime().clone());
        let problem =
            prepare(strategy, problem.with_component(component.clone()), &part, &options)?;
        run(strategy, &problem, &options)
    };
    decomposition::decompose_with(&*subject(input, options)?, solve, options.context())
}

/// The strategy that the options name, or why it cannot serve in a decomposition.
pub(crate) fn decomposing_strategy(
    input: &Input,
    options: &Options,
) -> Result<Option<&'static dyn NoetherianStrategy>> {
    let Some(name) = &options.strategy else { return Ok(None) };
    let strategy = choose(&problem(input, options)?, options)?;
    if !strategy.capabilities().needs_component {
        return Err(Error::Unsupported(format!(
            "the strategy `{name}` does not work from an exact prime, so it cannot serve in a decomposition"
        )));
    }
    Ok(Some(strategy))
}

/// Whether a polynomial or a vector lies in the subject, and if not, the operator that shows it.
pub fn member(input: &Input, f: &Polynomial, options: &Options) -> Result<Membership> {
    let options = &*options.over(input)?;
    decomposition::member(&*subject(input, options)?, f, options.context())
}

/// As [`member`], with the claims of the answer that are not proved.
pub fn member_with_evidence(
    input: &Input,
    f: &Polynomial,
    options: &Options,
) -> Result<(Membership, Evidence)> {
    let options = &*options.over(input)?;
    decomposition::member_with_evidence(&*subject(input, options)?, f, options.context())
}
