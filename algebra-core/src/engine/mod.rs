//! Exact computation over Q(t) and over Frac(R/P), without ever computing in those fields.
//!
//! 1. **Sample** (`fibre`). A word-size prime and random values for t turn Q(t) into F_p, and
//!    Frac(R/P) into a [`FibreAlgebra`].
//! 2. **Learn** (`program`). The computation runs once, in a [`Tracer`], which records it as a
//!    straight-line program. Work that does not reach an output, such as rows that reduce to zero,
//!    is dropped.
//! 3. **Replay** (`program`). The program runs at sixteen primes at a time in SIMD lanes, and at many
//!    points across threads.
//! 4. **Expand or interpolate** (`expansion`, `interpolation`). Sparse interpolation gives each
//!    common denominator and then the numerators, unless it costs less to run the program on
//!    polynomials.
//! 5. **Reconstruct** (`reconstruction`). Chinese remainders and rational reconstruction give their
//!    coefficients.
//! 6. **Tidy and check** (`operators`). Operators are shortened, tested at a fresh prime and point,
//!    and on request proved over Q.
//!
//! In characteristic p, `finite` takes the place of steps 3 to 5. The constants of a
//! [field](crate::CoefficientField) are further variables.
//!
//! Each folder uses only those before it. [`lift`] offers steps 1 to 5 for any computation that is
//! generic over a [`Field`](crate::Field). [`operators()`] offers all six to a strategy, which supplies
//! only a [`LocalSolver`].

mod draws;
mod expansion;
mod fibre;
mod finite;
mod interpolation;
mod operators;
mod program;
mod reconstruction;
#[cfg(test)]
mod tests;

pub use fibre::adapt::adapt;
pub use fibre::algebra::{FibreAlgebra, FibreElement};
pub use fibre::bounds::{at_reduced_fibre, prove_minimal};
pub use fibre::point::Fibre;
pub use operators::annihilation::{prove_annihilation, prove_annihilation_of_point};
pub use operators::confirm::confirm;
#[doc(hidden)]
pub use operators::inseparable::needed_operators;
pub use operators::solve::{ByIntegration, LocalSolver, lift_local, lift_operators, operators};
pub use operators::verify::{Verdict, verify};
pub use program::tracer::{Traced, Tracer};
#[doc(hidden)]
pub use reconstruction::direct::DirectRuns;
pub use reconstruction::monic::{TracedField, lift_in_field, lift_monic};
pub use reconstruction::parameters::Parameters;
pub use reconstruction::rational::Fractions;
pub use reconstruction::trace::lift;

#[doc(hidden)]
pub use crate::ring::lanes::{Lane, Lanes};
