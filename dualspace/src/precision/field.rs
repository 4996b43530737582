//! Arithmetic at a fixed precision.

use dashu_float::round::mode::HalfEven;
use dashu_float::{Context, FBig};
use dashu_int::IBig;
use noetherian_algebra_core::{Error, Field, Rational, Result, Ring};

use super::BigComplex;
use super::number::{Real, from_integer, length};

/// The bits that a sum of products keeps beyond the precision, until it is rounded.
const GUARD_BITS: usize = 32;

/// The complex numbers, rounded to a number of bits. Only an exact 0 counts as zero here: a
/// decision on what is negligible belongs to the caller.
///
/// Each part of a [`dot`](Ring::dot) product, and so of a sum or a product, errs by at most
/// `2^(1 - bits)` times the sum of the sizes of its terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BigComplexes {
    bits: usize,
}

impl BigComplexes {
    /// The field whose significands have `bits` bits, and at least 64.
    pub fn new(bits: usize) -> Self {
        Self { bits: bits.max(64) }
    }

    /// The bits of a significand.
    pub fn bits(&self) -> usize {
        self.bits
    }

    /// The number with this real and imaginary part, rounded.
    pub fn complex(&self, re: &Rational, im: &Rational) -> BigComplex {
        let part = |x: &Rational| {
            let [above, below] = [x.numer(), x.denom()].map(|n| Real::new(from_integer(n), 0));
            self.quotient(&above, &below)
        };
        BigComplex { re: part(re), im: part(im) }
    }

    /// A number of another precision, rounded to this one.
    pub fn round(&self, a: &BigComplex) -> BigComplex {
        self.mul(a, &self.one())
    }

    /// `|a|`.
    pub fn abs(&self, a: &BigComplex) -> BigComplex {
        self.real_sqrt(&self.mul(a, &a.conjugate()))
    }

    /// The square root of the real part of `a`, or 0 if that is negative.
    pub fn real_sqrt(&self, a: &BigComplex) -> BigComplex {
        if *a.re.significand() <= IBig::ZERO {
            return BigComplex::ZERO;
        }
        let root = self.context().sqrt(&a.re).map(|root| root.value().into_repr());
        BigComplex { re: root.unwrap_or(Real::zero()), im: Real::zero() }
    }

    fn context(&self) -> Context<HalfEven> {
        Context::new(self.bits)
    }

    /// `a / b`, for `b` other than 0.
    fn quotient(&self, a: &Real, b: &Real) -> Real {
        if a.significand().is_zero() {
            return Real::zero();
        }
        let quotient = self.context().div(a, b).map(|quotient| quotient.value());
        quotient.map_or(Real::zero(), FBig::into_repr)
    }
}

/// A sum of products, as `significand * 2^exponent`.
#[derive(Default)]
struct Accumulator {
    significand: IBig,
    exponent: isize,
}

impl Accumulator {
    /// Adds or subtracts `a * b`, and drops what lies `bits` below the larger of the two terms.
    fn add(&mut self, a: &Real, b: &Real, subtract: bool, bits: usize) {
        if a.significand().is_zero() || b.significand().is_zero() {
            return;
        }
        let (product, exponent) = (a.significand() * b.significand(), a.exponent() + b.exponent());
        let product = if subtract { -product } else { product };
        if self.significand.is_zero() {
            (self.significand, self.exponent) = (product, exponent);
            return;
        }
        let top = (exponent + length(&product) as isize)
            .max(self.exponent + length(&self.significand) as isize);
        let common = exponent.min(self.exponent).max(top - bits as isize);
        let sum = shifted(std::mem::take(&mut self.significand), self.exponent - common);
        (self.significand, self.exponent) = (sum + shifted(product, exponent - common), common);
    }

    /// The nearest number of `bits` bits.
    fn round(self, bits: usize) -> Real {
        let excess = length(&self.significand).saturating_sub(bits);
        if excess == 0 {
            return Real::new(self.significand, self.exponent);
        }
        let rounded = ((self.significand >> (excess - 1)) + IBig::ONE) >> 1;
        Real::new(rounded, self.exponent + excess as isize)
    }
}

/// `value * 2^shift`, rounded down.
fn shifted(value: IBig, shift: isize) -> IBig {
    match shift {
        0 => value,
        1.. => value << shift.unsigned_abs(),
        _ => value >> shift.unsigned_abs(),
    }
}

impl Ring for BigComplexes {
    type Element = BigComplex;

    fn integer(&self, value: i64) -> BigComplex {
        BigComplex { re: Real::new(value.into(), 0), im: Real::zero() }
    }

    fn rational(&self, value: &Rational) -> Result<BigComplex> {
        Ok(self.complex(value, &Rational::default()))
    }

    fn is_zero(&self, a: &BigComplex) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &BigComplex, b: &BigComplex) -> BigComplex {
        let one = self.one();
        self.dot([(a, &one), (b, &one)])
    }

    fn neg(&self, a: &BigComplex) -> BigComplex {
        a.negated()
    }

    fn mul(&self, a: &BigComplex, b: &BigComplex) -> BigComplex {
        self.dot([(a, b)])
    }

    fn dot<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a BigComplex, &'a BigComplex)>,
    ) -> BigComplex {
        let (mut re, mut im) = (Accumulator::default(), Accumulator::default());
        let bits = self.bits + GUARD_BITS;
        for (a, b) in pairs {
            re.add(&a.re, &b.re, false, bits);
            re.add(&a.im, &b.im, true, bits);
            im.add(&a.re, &b.im, false, bits);
            im.add(&a.im, &b.re, false, bits);
        }
        BigComplex { re: re.round(self.bits), im: im.round(self.bits) }
    }
}

impl Field for BigComplexes {
    fn inverse(&self, a: &BigComplex) -> Result<BigComplex> {
        if a.is_zero() {
            return Err(Error::Unlucky);
        } else if a.is_real() {
            return Ok(BigComplex { re: self.quotient(&Real::one(), &a.re), im: Real::zero() });
        }
        let conjugate = a.conjugate();
        let norm = self.mul(a, &conjugate).re;
        let [re, im] = [&conjugate.re, &conjugate.im].map(|part| self.quotient(part, &norm));
        Ok(BigComplex { re, im })
    }

    fn is_exact(&self) -> bool {
        false
    }
}

#[cfg(test)]
mod tests {
    use noetherian_algebra_core::{Complex, Integer};
    use num_traits::Signed;
    use rand::RngExt;

    use super::*;

    #[test]
    fn arithmetic_agrees_with_fractions_to_the_precision() {
        let mut random = noetherian_algebra_core::Context::new().random("fractions");
        let mut fraction = || {
            let [above, below] = [0; 2].map(|_| Integer::from(random.random_range(1..i64::MAX)));
            let scale = Rational::from_integer((-10).into()).pow(random.random_range(-400..400));
            Rational::new(above, below) * scale
        };
        for bits in [64, 100, 256, 1000] {
            let field = BigComplexes::new(bits);
            let unit = Rational::from_integer(2.into()).pow(4 - bits as i32);
            for _ in 0..10 {
                let [a, b, c, d] = [0; 4].map(|_| fraction());
                let (x, y) = (field.complex(&a, &b), field.complex(&c, &d));
                let [re, im] = field.mul(&x, &y).to_rationals();
                let error = (re - &a * &c + &b * &d).abs() + (im - &a * &d - &b * &c).abs();
                assert!(error <= (a.abs() + b.abs()) * (c.abs() + d.abs()) * &unit);
                let rest = field.sub(&field.div(&x, &x).unwrap(), &field.one());
                assert!(rest.magnitude() < Some(5 - bits as isize));
                assert!(field.sub(&x, &x).is_zero());
            }
        }
    }

    #[test]
    fn doubles_come_back_unchanged() {
        let field = BigComplexes::new(200);
        for z in [Complex::new(0.1, -3e300), Complex::new(-5e-300, 0.0), Complex::ZERO] {
            assert_eq!(BigComplex::from(z).to_complex(), z);
        }
        let third = field.inverse(&field.integer(-3)).unwrap();
        assert_eq!(third.to_complex(), Complex::from(-1.0 / 3.0));
        assert_eq!(third.scaled(2).magnitude(), Some(1));
        assert_eq!(field.abs(&Complex::new(3.0, -4.0).into()), field.integer(5));
        assert_eq!(field.real_sqrt(&field.integer(2)).to_complex().re, 2f64.sqrt());
    }
}
