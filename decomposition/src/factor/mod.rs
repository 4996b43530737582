//! Greatest common divisors and factorisation of polynomials.

mod bivariate;
mod extend;
mod finite;
mod hensel;
mod integers;
mod knapsack;
mod lattice;
mod modular;
mod multivariate;
mod recombine;
mod squarefree;
mod univariate;

pub(crate) use finite::DegreeSplit;
pub use integers::clear_denominators;
pub use multivariate::factor;
pub(crate) use multivariate::strip;
pub use noetherian_algebra_core::{Dense, Univariate};
pub use univariate::{factor_univariate, is_irreducible};
