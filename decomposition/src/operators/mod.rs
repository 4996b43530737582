//! A minimal set of operators at each associated prime.

mod embedded;
mod independence;
mod standard_basis;

use noetherian_algebra_core::engine::{self, ByIntegration};
use noetherian_algebra_core::{
    Context, DiffOp, Error, Evidence, Ideal, Monomial, PolynomialRing, Rationals, Result, Ring,
    parallel,
};

use crate::primes::{AssociatedPrime, Descent, Filtration, Step};
use crate::terms;

/// More operators than this at one prime would not fit in memory once written out.
const MAX_OPERATORS: usize = 2_000_000;

/// Threads pay once the tasks other than the hardest have this much [`work`], about a millisecond.
const PARALLEL_WORK: usize = 2000;

/// Primes in order, each with its operators.
type Solved = Vec<(AssociatedPrime, Vec<DiffOp>)>;

enum Task<'a> {
    Prime(Box<Step>),
    LowerPrimes(Descent<'a>),
}

pub(crate) fn at_every_prime(filtration: &Filtration, context: &Context) -> Result<Solved> {
    at_remaining_primes(filtration, filtration.descend(context), context)
}

/// The search for lower primes is mostly serial, so it runs beside the work on those just found.
fn at_remaining_primes(
    filtration: &Filtration,
    mut descent: Descent<'_>,
    context: &Context,
) -> Result<Solved> {
    let steps = descent.next().transpose()?.unwrap_or_default();
    let lower = (!descent.has_ended()).then_some(Task::LowerPrimes(descent));
    let works = steps.iter().map(|step| work(filtration, step));
    let hardest = works.clone().max().filter(|_| lower.is_none()).unwrap_or(0);
    let is_shared = works.fold(0, usize::saturating_add) - hardest >= PARALLEL_WORK;
    let tasks = Vec::from_iter(steps.into_iter().map(Box::new).map(Task::Prime).chain(lower));
    let run = |task: Task<'_>| match task {
        Task::Prime(step) => at_prime(filtration, &step, context).map(|solved| vec![solved]),
        Task::LowerPrimes(descent) => at_remaining_primes(filtration, descent, context),
    };
    let parts: Result<Vec<Solved>> = match is_shared {
        // All results are gathered first, so that the error reported does not depend on timing.
        true => parallel::map(tasks, usize::MAX, run).into_iter().collect(),
        false => tasks.into_iter().map(run).collect(),
    };
    Ok(parts?.into_iter().flatten().collect())
}

/// A rough measure of the cost at a prime.
fn work(filtration: &Filtration, step: &Step) -> usize {
    if has_plain_derivatives(filtration, step) {
        return 0;
    }
    let mut size = terms(&filtration.generators);
    if step.prime.is_embedded() {
        // Two dual spaces are integrated, in each dependent variable, far beyond the multiplicity.
        size = (size + terms(&*step.outer)) * step.prime.component().codimension();
    }
    step.prime.multiplicity().saturating_mul(size)
}

/// As many operators as the multiplicity, which annihilate the input and are independent on its
/// saturation by the prime. They show that the multiplicity is no smaller, so the prime comes back
/// with their evidence.
pub(crate) fn at_prime(
    filtration: &Filtration,
    step: &Step,
    context: &Context,
) -> Result<(AssociatedPrime, Vec<DiffOp>)> {
    let (component, multiplicity) = (step.prime.component(), step.prime.multiplicity());
    if multiplicity > MAX_OPERATORS {
        return Err(Error::GaveUp(format!(
            "a component needs more than {MAX_OPERATORS} operators; ask for the primes alone"
        )));
    }
    let (operators, evidence) = if has_plain_derivatives(filtration, step) {
        (plain_derivatives(filtration, step), Evidence::proved())
    } else if step.prime.is_embedded() {
        embedded::operators(filtration, step, context)?
    } else {
        let found =
            match engine::operators(&filtration.generators, component, &ByIntegration, context) {
                Err(Error::NotContained(_) | Error::NotIsolated(_)) => return Err(Error::Unlucky),
                found => found?,
            };
        (found.exact_operators().unwrap_or_default().to_vec(), found.evidence().clone())
    };
    if operators.len() != multiplicity {
        return Err(Error::Unlucky);
    }
    Ok((step.prime.clone().resting_on(&evidence), operators))
}

/// Whether the input is monomial, or an ideal that is a power of the prime there because it
/// is principal or the component reduced.
fn has_plain_derivatives(filtration: &Filtration, step: &Step) -> bool {
    let Step { prime, .. } = step;
    let is_power = prime.multiplicity() == 1 || filtration.basis.generators().len() == 1;
    filtration.monomial_pairs().is_some()
        || filtration.basis.rank() == 1 && !prime.is_embedded() && is_power
}

fn plain_derivatives(filtration: &Filtration, step: &Step) -> Vec<DiffOp> {
    let split = step.prime.component().dependent_set();
    let one = Monomial::one(split.variables());
    let derivatives = match (filtration.monomial_pairs(), split.dependent()) {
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
