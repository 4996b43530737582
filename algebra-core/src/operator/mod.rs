//! Differential operators with polynomial and with rational coefficients.

mod interpolated;
mod polynomial;

pub use interpolated::{InterpolatedDiffOp, RationalFunction};
pub use polynomial::DiffOp;
