//! Rings and fields as context objects that act on plain elements.

mod complexes;
mod euclid;
mod extension;
pub(crate) mod lanes;
mod prime_field;
mod rationals;

use std::fmt::Debug;

pub use complexes::{Complex, Complexes};
pub use euclid::gcd;
pub(crate) use euclid::reconstruct;
pub use prime_field::{PrimeField, Residue};
pub use rationals::{Integer, Rational, Rationals};

use crate::{Error, Result};

/// The random number generator of all computations. Its stream is the same on every platform.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

/// A commutative ring with one. The ring object holds what is known only at run time, such as a
/// modulus; its elements are plain data.
pub trait Ring {
    /// An element. Each has one representation, so `==` is equality in the ring.
    type Element: Clone + Debug + PartialEq + Send + Sync + 'static;

    /// The image of an integer.
    fn integer(&self, value: i64) -> Self::Element;

    /// The image of a fraction, or [`Error::Unlucky`] where its denominator is no unit.
    fn rational(&self, value: &Rational) -> Result<Self::Element>;

    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Element) -> bool;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a * b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The element 0.
    fn zero(&self) -> Self::Element {
        self.integer(0)
    }

    /// The element 1.
    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// For a question in characteristic p, the finite field that this ring is an algebra over. There
    /// is none where the ring stands in for one of characteristic zero, as a random prime field does.
    #[doc(hidden)]
    fn finite_field(&self) -> Option<&PrimeField> {
        None
    }

    /// The sum of the products of the pairs. Rings reduce once for the whole sum, so inner loops
    /// are best written with this.
    fn dot<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Self::Element, &'a Self::Element)>,
    ) -> Self::Element {
        (pairs.into_iter()).fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// `a` to a power.
    fn pow(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        let Some(top) = exponent.checked_ilog2() else {
            return self.one();
        };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            match exponent >> bit & 1 {
                1 => self.mul(&square, a),
                _ => square,
            }
        })
    }
}

/// A field, or a product of fields that is treated as one until a division fails.
pub trait Field: Ring {
    /// `1 / a`, or [`Error::Unlucky`] where `a` is no unit.
    fn inverse(&self, a: &Self::Element) -> Result<Self::Element>;

    /// `a / b`, or [`Error::Unlucky`] where `b` is no unit.
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        Ok(self.mul(a, &self.inverse(b)?))
    }

    /// Whether arithmetic is exact. Where it is not, elimination chooses its pivots by size.
    fn is_exact(&self) -> bool {
        true
    }

    /// An element that looks random if the word does, in a small characteristic too.
    #[doc(hidden)]
    fn scattered(&self, word: u64) -> Self::Element {
        self.integer((word >> 1) as i64)
    }

    /// The key of the probes with which elimination may skip rows. Only a field that was drawn at
    /// random has one, so that no input can be written against the probes.
    #[doc(hidden)]
    fn probe_key(&self) -> Option<u64> {
        None
    }

    /// The error of a row after division by its first entry, by which pivots are chosen.
    #[doc(hidden)]
    fn pivot_error<'a>(
        &self,
        _lead: &Self::Element,
        _row: impl Iterator<Item = &'a Self::Element>,
    ) -> f64 {
        0.0
    }

    /// What to take for a [`pivot_error`](Self::pivot_error). A field that repeats an earlier
    /// computation gives the error of that one, so that both choose alike.
    #[doc(hidden)]
    fn repeatable(&self, error: f64) -> f64 {
        error
    }

    /// This field, if it is a [`PrimeField`]. Linear algebra has faster kernels for those.
    fn as_prime_field(&self) -> Option<&PrimeField> {
        None
    }
}

fn unit<T>(inverse: Option<T>) -> Result<T> {
    inverse.ok_or(Error::Unlucky)
}
