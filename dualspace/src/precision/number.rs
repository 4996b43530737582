//! The numbers, and their conversions.

use dashu_float::round::mode::HalfEven;
use dashu_float::{FBig, Repr};
use dashu_int::{IBig, Sign};
use noetherian_algebra_core::{Complex, Integer, Rational};

pub(super) type Real = Repr<2>;

/// A complex number whose parts are binary fractions of any length.
#[derive(Clone, Debug, PartialEq)]
pub struct BigComplex {
    pub(super) re: Real,
    pub(super) im: Real,
}

impl BigComplex {
    /// The number 0.
    pub const ZERO: Self = Self { re: Real::zero(), im: Real::zero() };

    /// Whether both parts are exactly 0.
    pub fn is_zero(&self) -> bool {
        self.re.significand().is_zero() && self.is_real()
    }

    /// Whether the imaginary part is exactly 0.
    pub fn is_real(&self) -> bool {
        self.im.significand().is_zero()
    }

    /// The number in double precision. A part past its range becomes 0 or infinite.
    pub fn to_complex(&self) -> Complex {
        self.to_complex_in_units(0)
    }

    /// The number over `2^exponent`, in double precision.
    pub fn to_complex_in_units(&self, exponent: isize) -> Complex {
        Complex::new(to_f64(&self.re, exponent), to_f64(&self.im, exponent))
    }

    /// The logarithm to the base 2 of the absolute value.
    pub fn log_size(&self) -> f64 {
        let of = |e: isize| self.to_complex_in_units(e).norm_sqr().log2() / 2.0 + e as f64;
        self.magnitude().map_or(f64::NEG_INFINITY, of)
    }

    /// The real and the imaginary part, exactly.
    pub fn to_rationals(&self) -> [Rational; 2] {
        [&self.re, &self.im].map(|part| {
            let significand = Integer::from_signed_bytes_le(&part.significand().to_le_bytes());
            let shift = part.exponent().unsigned_abs();
            if part.exponent() >= 0 {
                Rational::from_integer(significand << shift)
            } else {
                // A significand is odd, so the fraction is in lowest terms.
                Rational::new_raw(significand, Integer::from(1) << shift)
            }
        })
    }

    /// The least `e` such that both parts are below `2^e` in size; nothing for 0.
    pub fn magnitude(&self) -> Option<isize> {
        let parts = [&self.re, &self.im].into_iter().filter(|part| !part.significand().is_zero());
        parts.map(|part| part.exponent() + length(part.significand()) as isize).max()
    }

    /// The number times `2^exponent`, exactly.
    #[must_use]
    pub fn scaled(&self, exponent: isize) -> Self {
        let scale = |part: &Real| Real::new(part.significand().clone(), part.exponent() + exponent);
        Self { re: scale(&self.re), im: scale(&self.im) }
    }

    /// `-self`.
    #[must_use]
    pub fn negated(&self) -> Self {
        Self { re: negated(&self.re), im: negated(&self.im) }
    }

    /// The complex conjugate.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: negated(&self.im) }
    }

    /// The real part.
    #[must_use]
    pub fn real_part(&self) -> Self {
        Self { re: self.re.clone(), im: Real::zero() }
    }
}

/// The same number, exactly. A part that is not finite becomes 0.
impl From<Complex> for BigComplex {
    fn from(z: Complex) -> Self {
        let part = |x: f64| match FBig::<HalfEven, 2>::try_from(x) {
            Ok(exact) if x.is_finite() && x != 0.0 => exact.into_repr(),
            _ => Real::zero(),
        };
        Self { re: part(z.re), im: part(z.im) }
    }
}

pub(super) fn from_integer(value: &Integer) -> IBig {
    IBig::from_le_bytes(&value.to_signed_bytes_le())
}

fn negated(x: &Real) -> Real {
    Real::new(-x.significand(), x.exponent())
}

/// The number of bits of the absolute value.
pub(super) fn length(value: &IBig) -> usize {
    let (_, words) = value.as_sign_words();
    let bits = dashu_int::Word::BITS as usize;
    words.last().map_or(0, |top| bits * words.len() - top.leading_zeros() as usize)
}

/// `x / 2^unit`.
fn to_f64(x: &Real, unit: isize) -> f64 {
    let (sign, words) = x.significand().as_sign_words();
    let width = dashu_int::Word::BITS as usize;
    // The top 128 bits hold more than a double's 53, wherever the first word ends.
    let dropped = words.len().saturating_sub(128 / width);
    let top = words[dropped..].iter().rev().fold(0u128, |top, &w| top << width | u128::from(w));
    // A significand is odd, so bits that were dropped break a tie.
    let top = (top | u128::from(dropped > 0)) as f64;
    let exponent = (x.exponent() - unit + (dropped * width) as isize).clamp(-2000, 2000) as i32;
    let size = top * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2);
    if sign == Sign::Negative { -size } else { size }
}
