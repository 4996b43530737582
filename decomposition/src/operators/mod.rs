//! A minimal set of operators at each associated prime.

mod embedded;
mod independence;
mod standard_basis;

use noetherian_algebra_core::engine::{self, ByIntegration};
use noetherian_algebra_core::{
    Component, Context, DiffOp, Error, Evidence, Ideal, Monomial, NoetherianOperators,
    PolynomialRing, Rationals, Result, Ring, Submodule, parallel,
};

use crate::primes::{AssociatedPrime, Filtration, Step};
use crate::terms;

/// More operators than this at one prime would not fit in memory once written out.
const MAX_OPERATORS: usize = 2_000_000;

/// An operator takes about this many word-size products for each term of the input.
const TERM: usize = 256;

/// A strategy for the operators at an isolated prime.
pub(crate) type Solver<'a> =
    &'a (dyn Fn(&Submodule, &Component, &Context) -> Result<NoetherianOperators> + Sync);

/// The primes in order, each with its operators.
pub(crate) fn at_every_prime(
    filtration: &Filtration,
    solver: Option<Solver<'_>>,
    context: &Context,
) -> Result<Vec<(AssociatedPrime, Vec<DiffOp>)>> {
    let groups: Vec<Vec<Step>> = filtration.descend(context).collect::<Result<_>>()?;
    let steps = groups.iter().flatten();
    // Threads gain only what the primes other than the hardest cost.
    let works = steps.clone().map(|step| work(filtration, step));
    let shared = works.clone().fold(0, usize::saturating_add) - works.max().unwrap_or(0);
    let solve = |step| at_prime(filtration, step, solver, context);
    parallel::map(steps, shared.saturating_mul(TERM), solve).into_iter().collect()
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
    solver: Option<Solver<'_>>,
    context: &Context,
) -> Result<(AssociatedPrime, Vec<DiffOp>)> {
    let (component, multiplicity) = (step.prime.component(), step.prime.multiplicity());
    if multiplicity > MAX_OPERATORS {
        return Err(Error::GaveUp(format!(
            "a component needs more than {MAX_OPERATORS} operators; ask for the primes alone"
        )));
    }
    let (operators, evidence) = if let Some(solve) = solver.filter(|_| !step.prime.is_embedded()) {
        let answer = solve(&filtration.generators, component, context)?;
        let found = engine::confirm(&filtration.generators, component, answer, context)?
            .map_err(|fault| Error::GaveUp(format!("the strategy gave a wrong answer: {fault}")))?;
        (found.exact_operators().unwrap_or_default().to_vec(), found.evidence().clone())
    } else if has_plain_derivatives(filtration, step) {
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
