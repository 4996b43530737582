//! Numbers in double precision whose exponent does not overflow.

use noetherian_algebra_core::Complex;

use crate::precision::BigComplex;

/// The exponent of 0. Sums of a few such exponents do not overflow.
pub(super) const NO_EXPONENT: isize = isize::MIN / 8;

/// A ratio beyond `2^FARTHEST` either way is cut off there: it is as good as infinite, or as 0.
const FARTHEST: isize = 800;

/// `mantissa * 2^exponent`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scaled {
    pub(super) mantissa: Complex,
    pub(super) exponent: isize,
}

impl Scaled {
    pub(super) fn new(mantissa: Complex, exponent: isize) -> Self {
        Self { mantissa, exponent }
    }

    /// The number over `2^unit`.
    pub(super) fn in_units(self, unit: isize) -> Complex {
        self.mantissa * power_of_two(self.exponent - unit)
    }

    /// `self / other`.
    pub(super) fn ratio(self, other: Self) -> Complex {
        self.in_units(other.exponent).fdiv(other.mantissa)
    }
}

impl From<&BigComplex> for Scaled {
    fn from(z: &BigComplex) -> Self {
        let exponent = z.magnitude().unwrap_or(NO_EXPONENT);
        Self::new(z.to_complex_in_units(exponent), exponent)
    }
}

/// `2^exponent`, cut off so that products with numbers of moderate size stay in range.
pub(super) fn power_of_two(exponent: isize) -> f64 {
    f64::from_bits(((exponent.clamp(-FARTHEST, FARTHEST) + 1023) as u64) << 52)
}

/// `z * 2^log_size`.
pub(super) fn big(z: Complex, log_size: f64) -> BigComplex {
    if log_size.is_finite() {
        BigComplex::from(z * log_size.fract().exp2()).scaled(log_size as isize)
    } else {
        BigComplex::ZERO
    }
}

/// The logarithm of a sum of positive numbers that are given by their logarithms, all to the base 2.
pub(super) fn log_sum(logarithms: impl IntoIterator<Item = f64>) -> f64 {
    logarithms.into_iter().fold(f64::NEG_INFINITY, |a, b| {
        let (larger, smaller) = (a.max(b), a.min(b));
        if smaller.is_finite() { larger + (1.0 + (smaller - larger).exp2()).log2() } else { larger }
    })
}

/// The largest of some logarithms.
pub(super) fn largest(logarithms: impl IntoIterator<Item = f64>) -> f64 {
    logarithms.into_iter().fold(f64::NEG_INFINITY, f64::max)
}
