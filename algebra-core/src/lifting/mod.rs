//! From images modulo primes to rational numbers and polynomials.
//!
//! ```
//! use noetherian_algebra_core::lifting::lift_polynomials;
//! use noetherian_algebra_core::{Context, Variables};
//!
//! let f = Variables::new(["x"])?.parse_polynomial("x^2 - 12345678901234567890/7")?;
//! assert_eq!(lift_polynomials(&Context::new(), |field| Ok(vec![f.over(field)?]))?, [f]);
//! # Ok::<(), noetherian_algebra_core::Error>(())
//! ```

mod fractions;
mod images;
mod polynomials;
mod primes;
mod remainders;

pub use crate::ring::gcd;
pub use fractions::CommonFractions;
pub(crate) use images::{Image, Images, lift_numbers};
pub use polynomials::{lift_images, lift_polynomials};
pub(crate) use primes::at_primes;
pub use primes::{at_random_primes, random_primes};
pub use remainders::Remainders;
