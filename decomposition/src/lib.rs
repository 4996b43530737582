#![doc = include_str!("../README.md")]

mod component;
mod decompose;
mod factor;
mod fibre;
mod function_field;
mod member;
mod operators;
mod pde;
mod primary;
mod primes;
mod radical;
mod subquotient;

pub use component::{ComponentOptions, check_component, check_prime};
pub use decompose::{
    Decomposition, DifferentialComponent, associated_primes, decompose, decompose_with,
};
pub use factor::factor;
pub use member::{Membership, Witness, member, member_with_evidence};
pub use pde::{GeneralSolution, SolutionFamily, solve_pde};
pub use primary::find_component;
pub use primes::AssociatedPrime;
pub use radical::{minimal_primes, radical};

/// The number of terms in all generators.
fn terms(module: &impl noetherian_algebra_core::Ideal) -> usize {
    module.generators().iter().map(|f| f.terms().len()).sum()
}
