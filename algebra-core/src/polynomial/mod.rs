//! Sparse polynomials, and vectors of them.

mod arithmetic;
mod calculus;
mod exponents;
mod monomial;
mod sparse;

pub use arithmetic::PolynomialRing;
pub(crate) use calculus::Powers;
pub use monomial::Monomial;
pub use sparse::Polynomial;
pub(crate) use sparse::make_primitive;
