#![doc = include_str!("../README.md")]

mod component;
mod decompose;
mod factor;
mod fibre;
mod field;
mod function_field;
mod member;
mod operators;
mod pde;
mod primary;
mod primes;
mod race;
mod radical;
mod spectrum;
mod split;
mod subquotient;

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{Ideal, Rational, Submodule};

pub use component::{ComponentOptions, check_component, check_prime};
pub use decompose::{
    Decomposition, DifferentialComponent, associated_primes, decompose, decompose_with,
};
pub use factor::factor;
pub use field::check_field;
pub use member::{Membership, Witness, member, member_with_evidence};
pub use pde::{GeneralSolution, SolutionFamily, solve_pde};
pub use primary::find_component;
pub use primes::AssociatedPrime;
pub use radical::{minimal_primes, radical, radical_with_evidence};
pub use spectrum::{Prime, Primes, PrimesOptions, primes, short_generators};

/// The number of terms in all generators.
fn terms(module: &impl Ideal) -> usize {
    module.generators().iter().map(|f| f.terms().len()).sum()
}

/// About the length of the generators when they are written, in words.
fn size(module: &impl Ideal<Coefficient = Rational>) -> u64 {
    let terms = module.generators().iter().flat_map(|f| f.terms());
    terms.map(|(_, c)| 1 + (c.numer().bits() + c.denom().bits()) / 32).sum()
}

/// Whether some generators are worth keeping in place of the Gröbner basis of their ideal.
fn is_far_shorter(generators: &Submodule, basis: &GroebnerBasis) -> bool {
    8 * size(generators) < size(basis)
}
