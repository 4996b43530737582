//! Exact computation over Q(t) and over Frac(R/P), without ever computing in those fields.
//!
//! 1. **Sample.** A word-size prime and random values for t turn Q(t) into F_p, and Frac(R/P) into
//!    a [`FibreAlgebra`].
//! 2. **Learn.** The computation runs once, in a [`Tracer`], which records it as a straight-line
//!    program. Work that does not reach an output, such as rows that reduce to zero, is dropped.
//! 3. **Replay.** The program runs at sixteen primes at a time in SIMD lanes, and at many points
//!    across threads.
//! 4. **Reconstruct.** Sparse interpolation gives each common denominator and then the numerators,
//!    unless it costs less to run the program on polynomials. Chinese remainders and rational
//!    reconstruction give their coefficients.
//! 5. **Tidy and check.** Operators are shortened, tested at a fresh prime and point, and on
//!    request proved over Q.
//!
//! [`lift`] offers steps 1 to 4 for any computation that is generic over a [`Field`](crate::Field).
//! [`operators`] offers all five to a strategy, which supplies only a [`LocalSolver`].

mod adapt;
mod algebra;
mod annihilation;
mod batch;
mod bounds;
mod check;
mod circle;
mod compile;
mod confirm;
mod denominators;
mod direct;
mod draws;
mod expand;
mod exponents;
mod factored;
mod fibre;
mod folding;
mod grading;
mod grid;
mod homogenize;
mod interpolate;
mod lanes;
mod layout;
mod lift;
mod operators;
mod plan;
mod points;
mod product;
mod program;
mod quotient;
mod recognize;
mod support;
mod tape;
#[cfg(test)]
mod tests;
mod tidy;
mod tracer;
mod univariate;
mod verify;

pub use adapt::adapt;
pub use algebra::{FibreAlgebra, FibreElement};
pub use annihilation::{prove_annihilation, prove_annihilation_of_point};
pub use bounds::{at_reduced_fibre, prove_minimal};
pub use confirm::confirm;
#[doc(hidden)]
pub use direct::DirectRuns;
pub use fibre::Fibre;
pub use grading::Parameters;
#[doc(hidden)]
pub use lanes::{Lane, Lanes};
pub use lift::lift;
pub use operators::{ByIntegration, LocalSolver, lift_local, lift_operators, operators};
pub use recognize::Fractions;
pub use tracer::{Traced, Tracer};
pub use verify::{Verdict, verify};
