//! All components of an input: its primes, its decomposition, membership, and its PDE.

use noetherian_algebra_core::Polynomial;
use noetherian_decomposition::{self as decomposition, AssociatedPrime, Decomposition, Membership};
use noetherian_pde::{GeneralSolution, solve_pde};

use crate::{Input, Options, Result};

/// The associated primes of the subject, with their multiplicities.
pub fn associated_primes(input: &Input, options: &Options) -> Result<Vec<AssociatedPrime>> {
    decomposition::associated_primes(input.exact()?, options.context())
}

/// The differential primary decomposition of the subject.
pub fn decompose(input: &Input, options: &Options) -> Result<Decomposition> {
    decomposition::decompose(input.exact()?, options.context())
}

/// Whether a polynomial or a vector lies in the subject, and if not, the operator that shows it.
pub fn member(input: &Input, f: &Polynomial, options: &Options) -> Result<Membership> {
    decomposition::member(input.exact()?, f, options.context())
}

/// The general solution of the subject, read as linear PDE: each column is one equation.
pub fn pde(input: &Input, options: &Options) -> Result<GeneralSolution> {
    solve_pde(input.exact()?, options.context())
}
