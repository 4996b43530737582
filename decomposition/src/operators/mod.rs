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
    steps: &[Step],
    solver: Option<Solver<'_>>,
    context: &Context,
) -> Result<Vec<(AssociatedPrime, Vec<DiffOp>)>> {
    let steps = steps.iter();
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
    let prime = &step.prime;
    check_size(prime)?;
    let is_left_to_solver = solver.is_some() && !prime.is_embedded();
    if !is_left_to_solver && has_plain_derivatives(filtration, step) {
        counted(prime, (plain_derivatives(filtration, step), Evidence::proved()))
    } else if prime.is_embedded() {
        counted(prime, embedded::operators(filtration, step, context)?)
    } else {
        at_isolated_prime(&filtration.generators, prime, solver, context)
    }
}

/// As [`at_prime`], for an isolated prime, which needs no Gröbner basis of the input.
pub(crate) fn at_isolated_prime(
    module: &Submodule,
    prime: &AssociatedPrime,
    solver: Option<Solver<'_>>,
    context: &Context,
) -> Result<(AssociatedPrime, Vec<DiffOp>)> {
    check_size(prime)?;
    let component = prime.component();
    let found = if let Some(solve) = solver {
        engine::confirm(module, component, solve(module, component, context)?, context)?
            .map_err(|fault| Error::GaveUp(format!("the strategy gave a wrong answer: {fault}")))?
    } else if module.rank() == 1 && prime.multiplicity() == 1 {
        let (count, ring) =
            (module.variables(), PolynomialRing::new(&Rationals, module.variables()));
        return Ok((
            prime.clone(),
            vec![DiffOp::from_terms(&Rationals, [(Monomial::one(count), ring.one())])],
        ));
    } else {
        match engine::operators(module, component, &ByIntegration, context) {
            Err(Error::NotContained(_) | Error::NotIsolated(_)) => return Err(Error::Unlucky),
            found => found?,
        }
    };
    counted(prime, (found.exact_operators().unwrap_or_default().to_vec(), found.evidence().clone()))
}

fn check_size(prime: &AssociatedPrime) -> Result<()> {
    if prime.multiplicity() > MAX_OPERATORS {
        return Err(Error::GaveUp(format!(
            "a component needs more than {MAX_OPERATORS} operators; ask for the primes alone"
        )));
    }
    Ok(())
}

fn counted(
    prime: &AssociatedPrime,
    (operators, evidence): (Vec<DiffOp>, Evidence),
) -> Result<(AssociatedPrime, Vec<DiffOp>)> {
    if operators.len() != prime.multiplicity() {
        return Err(Error::Unlucky);
    }
    Ok((prime.clone().resting_on(&evidence), operators))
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
