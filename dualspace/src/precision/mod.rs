//! Complex numbers of any precision.
//!
//! A [`BigComplex`] is a pair of binary floating-point numbers, with exponents that do not
//! overflow. The field [`BigComplexes`] holds the precision, and rounds each result to it.

mod field;
mod number;

pub use field::BigComplexes;
pub use number::BigComplex;
