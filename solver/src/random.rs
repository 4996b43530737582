//! The random numbers of this crate.

use std::f64::consts::TAU;

use noetherian_algebra_core::{Complex, Random};
use rand::RngExt;

/// A number of modulus one.
pub(crate) fn phase(random: &mut Random) -> Complex {
    Complex::cis(random.random_range(0.0..TAU))
}

/// An integer of either sign, between `size` and twice that.
pub(crate) fn integer(size: i64, random: &mut Random) -> i64 {
    random.random_range(size..2 * size) * if random.random() { 1 } else { -1 }
}
