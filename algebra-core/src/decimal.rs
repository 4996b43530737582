//! Numbers as they are written, with all their digits and with the place of the last one.

use std::f64::consts::LOG2_10;
use std::hash::{Hash, Hasher};

use num_traits::{Signed, ToPrimitive, Zero};

use crate::{Complex, Complexes, Integer, Rational, Rationals, Result, Ring};

/// A decimal with fewer significant digits is taken to be meant exactly, like 0.125.
const FEWEST_ROUNDED_DIGITS: usize = 6;

/// So is one that ends in this many zeros, after too few other digits to look rounded.
const PADDING: usize = 3;

/// A double that was computed is printed with at least this many digits, nine times in ten.
const DIGITS_OF_DOUBLE: usize = 16;

/// The largest power of ten in a literal.
const LARGEST_EXPONENT: i32 = 100_000;

/// How far a [`Decimal`] can be trusted. Sizes are logarithms to the base 2, which no number of
/// digits can make underflow.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Accuracy {
    /// An integer, a fraction or the imaginary unit.
    Exact,
    /// A short decimal such as 20.0 or 0.125, with the size of a unit in its last place.
    Short(f64),
    /// A rounded number, with the size of its error: a unit in the last place, for a literal.
    Rounded(f64),
}

/// A complex number with rational parts, and its accuracy as its digits show it.
///
/// ```
/// use noetherian_algebra_core::{Accuracy, Decimal};
///
/// assert!(Decimal::parse("1.41421356237309504880").unwrap().is_rounded());
/// assert!(matches!(Decimal::parse("0.125").unwrap().accuracy(), Accuracy::Short(_)));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Decimal {
    parts: [Rational; 2],
    accuracy: Accuracy,
}

impl Decimal {
    /// The exact number `re + im i`.
    pub fn new(re: Rational, im: Rational) -> Self {
        Self { parts: [re, im], accuracy: Accuracy::Exact }
    }

    /// Reads a real literal such as `-1.25e-3`, of any length.
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent = exponent.parse::<i32>().ok()?;
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = format!("{}{fraction}", whole.strip_prefix(['+', '-']).unwrap_or(whole));
        if !(-LARGEST_EXPONENT..=LARGEST_EXPONENT).contains(&exponent)
            || !digits.bytes().all(|digit| digit.is_ascii_digit())
        {
            return None;
        }
        let place = exponent.checked_sub(fraction.len().try_into().ok()?)?;
        let (size, power) =
            (digits.parse::<Integer>().ok()?, Integer::from(10).pow(place.unsigned_abs()));
        let size = if place < 0 { Rational::new(size, power) } else { (size * power).into() };

        let (significant, essential) = (digits.trim_start_matches('0'), digits.trim_matches('0'));
        let zeros = significant.len() - essential.len();
        let is_padded = essential.len() < FEWEST_ROUNDED_DIGITS && zeros >= PADDING;
        let is_whole = exponent == 0 && zeros >= fraction.len();
        let unit = f64::from(place) * LOG2_10;
        let accuracy = if significant.len() < FEWEST_ROUNDED_DIGITS || is_padded || is_whole {
            Accuracy::Short(unit)
        } else {
            Accuracy::Rounded(unit.max(error_of_double(text, significant)))
        };
        let re = if whole.starts_with('-') { -size } else { size };
        Some(Self { parts: [re, Rational::zero()], accuracy })
    }

    /// A number in double precision, with the digits by which it is printed. Nothing if it is not
    /// finite.
    pub fn from_complex(z: Complex) -> Option<Self> {
        let [re, im] = [z.re, z.im].map(|part| Self::parse(&format!("{part:?}")));
        let (re, Self { parts: [im, zero], accuracy }) = (re?, im?);
        Some(Decimals.add(&re, &Self { parts: [zero, im], accuracy }))
    }

    /// The real and the imaginary part.
    pub fn parts(&self) -> &[Rational; 2] {
        &self.parts
    }

    /// How far the number can be trusted.
    pub fn accuracy(&self) -> Accuracy {
        self.accuracy
    }

    /// Whether the number stands for another one near it.
    pub fn is_rounded(&self) -> bool {
        matches!(self.accuracy, Accuracy::Rounded(_))
    }

    /// The number in double precision, unless it is outside that range.
    pub fn to_complex(&self) -> Result<Complex> {
        Ok(Complex::new(
            Complexes.rational(&self.parts[0])?.re,
            Complexes.rational(&self.parts[1])?.re,
        ))
    }

    /// The logarithm to the base 2 of the larger part.
    pub fn log_size(&self) -> f64 {
        let of_integer = |n: &Integer| {
            let excess = n.bits().saturating_sub(64);
            (n.magnitude() >> excess).to_f64().map_or(0.0, f64::log2) + excess as f64
        };
        let [re, im] = self.parts.each_ref().map(|x| of_integer(x.numer()) - of_integer(x.denom()));
        re.max(im)
    }

    /// `1 / self`, or nothing for 0.
    pub fn inverse(&self) -> Option<Self> {
        let [re, im] = &self.parts;
        let norm = Some(re * re + im * im).filter(Signed::is_positive)?;
        let accuracy = self.accuracy.times(-2.0 * self.log_size());
        Some(Self { parts: [re / &norm, -im / norm], accuracy })
    }
}

/// The size of the error of a literal that is a double as programs print it: two roundings.
fn error_of_double(text: &str, digits: &str) -> f64 {
    let is_printed = |x: &f64| {
        let [shortest, longest] = [format!("{x:e}"), format!("{x:.16e}")];
        [shortest, longest].iter().any(|form| {
            form.bytes().take_while(|&b| b != b'e').filter(u8::is_ascii_digit).eq(digits.bytes())
        })
    };
    let double = text.parse().ok().filter(|x| digits.len() >= DIGITS_OF_DOUBLE && is_printed(x));
    double.map_or(f64::NEG_INFINITY, |x| (2.0 * f64::EPSILON * x.abs()).log2())
}

impl Accuracy {
    /// That of a multiple by a number of size `2^log_size`.
    fn times(self, log_size: f64) -> Self {
        match self {
            Self::Exact => self,
            Self::Short(unit) => Self::Short(unit + log_size),
            Self::Rounded(error) => Self::Rounded(error + log_size),
        }
    }

    /// That of a sum.
    fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Self::Rounded(a), Self::Rounded(b)) => Self::Rounded(a.max(b)),
            (Self::Short(a), Self::Short(b)) => Self::Short(a.min(b)),
            (Self::Rounded(_), _) | (_, Self::Exact) => self,
            _ => other,
        }
    }
}

impl Hash for Decimal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parts.hash(state);
    }
}

impl From<Rational> for Decimal {
    fn from(value: Rational) -> Self {
        Self::new(value, Rational::zero())
    }
}

/// The ring of [`Decimal`]s. Values are computed exactly, and accuracies to first order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Decimals;

impl Ring for Decimals {
    type Element = Decimal;

    fn integer(&self, value: i64) -> Decimal {
        Rationals.integer(value).into()
    }

    fn rational(&self, value: &Rational) -> Result<Decimal> {
        Ok(value.clone().into())
    }

    fn is_zero(&self, a: &Decimal) -> bool {
        a.parts.iter().all(Zero::is_zero)
    }

    fn add(&self, a: &Decimal, b: &Decimal) -> Decimal {
        let parts = [0, 1].map(|k| Rationals.add(&a.parts[k], &b.parts[k]));
        Decimal { parts, accuracy: a.accuracy.plus(b.accuracy) }
    }

    fn neg(&self, a: &Decimal) -> Decimal {
        Decimal { parts: a.parts.each_ref().map(|part| -part), ..*a }
    }

    fn mul(&self, a: &Decimal, b: &Decimal) -> Decimal {
        if self.is_zero(a) || self.is_zero(b) {
            return self.zero();
        }
        let product = |j: usize, k: usize| Rationals.mul(&a.parts[j], &b.parts[k]);
        let re = Rationals.sub(&product(0, 0), &product(1, 1));
        let accuracy = a.accuracy.times(b.log_size()).plus(b.accuracy.times(a.log_size()));
        Decimal { parts: [re, Rationals.add(&product(0, 1), &product(1, 0))], accuracy }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error(number: &Decimal) -> Option<f64> {
        match number.accuracy {
            Accuracy::Rounded(error) => Some(error.exp2()),
            _ => None,
        }
    }

    #[test]
    fn the_digits_of_a_literal_tell_its_accuracy() {
        for text in ["20.0", "-0.125", "1e-9", "335221286400.0", "2.50000000E+00", "0.000000", ".5"]
        {
            let number = Decimal::parse(text).unwrap();
            assert_eq!(number.to_complex().unwrap().re, text.parse::<f64>().unwrap());
            assert_eq!(error(&number), None, "{text}");
        }
        let rounded = [
            ("1.41420", 1e-5),
            ("-2396.91e2", 1.0),
            ("1.7320508075688772", 7.7e-16),
            ("20.000000000000000000000000000001", 1e-30),
        ];
        for (text, expected) in rounded {
            let found = error(&Decimal::parse(text).unwrap()).unwrap();
            assert!((found / expected - 1.0).abs() < 0.01, "{text}");
        }
        for text in ["", ".", "1.2.3", "--1", "1e", "1_0.0", "1e999999999", "inf", "NaN"] {
            assert_eq!(Decimal::parse(text), None, "{text}");
        }
    }

    #[test]
    fn arithmetic_keeps_every_digit_and_carries_the_error() {
        let z = Decimal::from_complex(Complex::new(0.5, 1.7320508)).unwrap();
        let one = Decimals.mul(&z, &z.inverse().unwrap());
        assert_eq!(one.parts(), Decimals.one().parts());
        let scaled = Decimals.mul(&z, &Decimals.integer(1000));
        assert!((error(&scaled).unwrap() / 1e-4 - 1.0).abs() < 1e-9);
        assert_eq!(Decimals.zero().inverse(), None);
    }
}
