//! A minimal set of operators at each associated prime.

mod embedded;
mod independence;
mod standard_basis;

use noetherian_algebra_core::engine::{self, ByIntegration};
use noetherian_algebra_core::{
    Context, DiffOp, Error, Ideal, Monomial, PolynomialRing, Rationals, Result, Ring, parallel,
};

use crate::primes::{Filtration, Step};

/// More operators than this at one prime would not fit in memory once written out.
const MAX_OPERATORS: usize = 2_000_000;

/// Threads pay once the primes other than the hardest have this much [`work`], about a millisecond.
const PARALLEL_WORK: usize = 2000;

/// The operators at each prime, in order.
pub(crate) fn at_every_prime(
    filtration: &Filtration,
    context: &Context,
) -> Result<Vec<Vec<DiffOp>>> {
    let solve = |step| at_prime(filtration, step, context);
    let works = filtration.steps.iter().map(|step| work(filtration, step));
    let total = works.clone().fold(0, usize::saturating_add);
    if total - works.max().unwrap_or(0) < PARALLEL_WORK {
        return filtration.steps.iter().map(solve).collect();
    }
    // All results are gathered first, so that the error reported does not depend on timing.
    parallel::map(&filtration.steps, usize::MAX, solve).into_iter().collect()
}

/// A rough measure of the cost at a prime.
fn work(filtration: &Filtration, step: &Step) -> usize {
    let terms = filtration.generators.generators().iter().map(|f| f.terms().len());
    match has_plain_derivatives(filtration, step) {
        true => 0,
        false => step.prime.multiplicity().saturating_mul(terms.sum()),
    }
}

/// As many operators as the multiplicity, which annihilate the input and are independent on its
/// saturation by the prime.
pub(crate) fn at_prime(
    filtration: &Filtration,
    step: &Step,
    context: &Context,
) -> Result<Vec<DiffOp>> {
    let (component, multiplicity) = (step.prime.component(), step.prime.multiplicity());
    if multiplicity > MAX_OPERATORS {
        return Err(Error::GaveUp(format!(
            "a component needs more than {MAX_OPERATORS} operators; ask for the primes alone"
        )));
    }
    let operators = if has_plain_derivatives(filtration, step) {
        plain_derivatives(filtration, step)
    } else if step.prime.is_embedded() {
        embedded::operators(filtration, step, context)?
    } else {
        let found = engine::operators(&filtration.generators, component, &ByIntegration, context)?;
        found.exact_operators().unwrap_or_default().to_vec()
    };
    if operators.len() != multiplicity {
        return Err(Error::GaveUp(format!(
            "{} operators were found at a prime of multiplicity {multiplicity}; try another seed",
            operators.len()
        )));
    }
    Ok(operators)
}

/// Whether the input is monomial, or an ideal that is a power of the prime there because it
/// is principal or the component reduced.
fn has_plain_derivatives(filtration: &Filtration, step: &Step) -> bool {
    let Step { prime, .. } = step;
    let is_power = prime.multiplicity() == 1 || filtration.basis.generators().len() == 1;
    filtration.pairs.is_some() || filtration.basis.rank() == 1 && !prime.is_embedded() && is_power
}

fn plain_derivatives(filtration: &Filtration, step: &Step) -> Vec<DiffOp> {
    let split = step.prime.component().dependent_set();
    let one = Monomial::one(split.variables());
    let derivatives = match (&filtration.pairs, split.dependent()) {
        (Some(pairs), set) => pairs.monomials(set, split.variables()),
        (None, &[variable]) => {
            let orders = (0..).take(step.prime.multiplicity());
            orders.map(|order| one.clone().with_exponent(variable, order)).collect()
        }
        (None, _) => vec![one],
    };
    let unit = PolynomialRing::new(&Rationals, split.variables()).one();
    derivatives.into_iter().map(|m| DiffOp::from_terms(&Rationals, [(m, unit.clone())])).collect()
}
