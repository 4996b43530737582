#![doc = include_str!("../README.md")]

mod component;
mod decompose;
mod factor;
mod fibre;
mod function_field;
mod member;
mod operators;
mod pde;
mod primes;

pub use component::{ComponentOptions, check_component, check_prime, find_component};
pub use decompose::{Decomposition, DifferentialComponent, decompose};
pub use factor::factor;
pub use member::{Membership, Witness, member, member_with_evidence};
pub use pde::{GeneralSolution, SolutionFamily, solve_pde};
pub use primes::{AssociatedPrime, associated_primes, minimal_primes, radical};

/// The number of terms in all generators.
fn terms(module: &impl noetherian_algebra_core::Ideal) -> usize {
    module.generators().iter().map(|f| f.terms().len()).sum()
}
