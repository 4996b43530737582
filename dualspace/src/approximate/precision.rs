//! The arithmetic of a run.

use super::limits::{
    CONFIRMING_GAP, FEWEST_BITS, LONGEST_RISE, ROUNDING, ROUNDING_BITS, SETTLED_BITS,
    SETTLED_GUARD_BITS,
};
use crate::precision::BigComplexes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Precision {
    DoubleDouble,
    Multi(BigComplexes),
}

impl Precision {
    /// Multiprecision with at least `bits` bits, in whole words.
    pub(super) fn at_least(bits: f64) -> Self {
        Self::Multi(BigComplexes::new((bits.max(FEWEST_BITS) as usize).next_multiple_of(64)))
    }

    pub(super) fn bits(self) -> f64 {
        match self {
            Self::DoubleDouble => 2.0 * f64::from(f64::MANTISSA_DIGITS),
            Self::Multi(field) => field.bits() as f64,
        }
    }

    /// The logarithm of the relative error of one operation.
    pub(super) fn log_rounding(self) -> f64 {
        match self {
            Self::DoubleDouble => ROUNDING.log2(),
            Self::Multi(field) => ROUNDING_BITS as f64 - field.bits() as f64,
        }
    }

    /// The least gap of a run that confirms an answer. A true gap grows with the precision, and one
    /// that comes from a misjudged error does not.
    pub(super) fn confirming_gap(self) -> f64 {
        CONFIRMING_GAP.max((self.bits() / 4.0).min(256.0).exp2())
    }

    /// The next higher precision.
    pub(super) fn raised(self) -> Self {
        Self::at_least(self.bits() + self.bits().min(LONGEST_RISE))
    }

    /// The correct bits that a point needs for a run without gradients.
    pub(super) fn settled_bits(self) -> f64 {
        match self {
            Self::DoubleDouble => SETTLED_BITS,
            Self::Multi(_) => self.bits() - SETTLED_GUARD_BITS,
        }
    }

    /// A field in which numbers lose nothing that matters to this precision.
    pub(super) fn wider_field(self) -> BigComplexes {
        BigComplexes::new(self.bits() as usize + 64)
    }
}
