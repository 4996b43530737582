//! Sparse polynomials, and vectors of them.

mod arithmetic;
mod calculus;
mod exponents;
mod grading;
mod monomial;
mod sparse;
mod univariate;

pub use arithmetic::PolynomialRing;
pub(crate) use calculus::Powers;
pub(crate) use grading::{combine_weights, homogeneous_weights};
pub use monomial::Monomial;
pub use sparse::Polynomial;
pub(crate) use sparse::{make_primitive, sort_terms};
pub use univariate::{Dense, Univariate};
