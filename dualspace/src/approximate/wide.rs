//! Complex numbers in double-double precision, about 32 digits.

use noetherian_algebra_core::{Complex, Complexes, Rational, Result, Ring};
use num_traits::ToPrimitive;
use pulp::Scalar;
use qd::Quad;
// Unlike the operators of `Quad`, these are inlined, and so take the caller's instruction set.
use qd::simd::{add_estimate, mul};

/// A complex number in double-double precision.
pub(crate) type Wide = num_complex::Complex<Quad>;

pub(crate) const ZERO: Wide = Wide::new(Quad::ZERO, Quad::ZERO);

pub(crate) fn widen(z: Complex) -> Wide {
    Wide::new(z.re.into(), z.im.into())
}

#[inline]
pub(crate) fn narrow(z: &Wide) -> Complex {
    Complex::new(z.re.0, z.im.0)
}

pub(crate) fn integer(value: i64) -> Wide {
    let high = value as f64;
    Quad(high, (i128::from(value) - high as i128) as f64).into()
}

/// The nearest number to a fraction, if that is within the range of floating point.
pub(crate) fn rational(value: &Rational) -> Result<Wide> {
    if let (Some(above), Some(below)) = (value.numer().to_i64(), value.denom().to_i64()) {
        return Ok((integer(above).re / integer(below).re).into());
    }
    let high = Complexes.rational(value)?.re;
    let low = Rational::from_float(high).and_then(|high| (value - high).to_f64());
    Ok(Quad(high, low.unwrap_or(0.0)).into())
}

/// `a * b`, at a quarter of the cost where both are real.
#[inline(always)]
pub(crate) fn product(a: &Wide, b: &Wide) -> Wide {
    let real = mul(Scalar, a.re, b.re);
    if a.im.0 == 0.0 && b.im.0 == 0.0 {
        return Wide::new(real, Quad::ZERO);
    }
    Wide::new(
        add_estimate(Scalar, real, mul(Scalar, Quad(-a.im.0, -a.im.1), b.im)),
        add_estimate(Scalar, mul(Scalar, a.re, b.im), mul(Scalar, a.im, b.re)),
    )
}

/// Adds `a * b` to a sum.
#[inline(always)]
pub(crate) fn add_product(sum: &mut Wide, a: &Wide, b: &Wide) {
    let term = product(a, b);
    sum.re = add_estimate(Scalar, sum.re, term.re);
    if term.im.0 != 0.0 {
        sum.im = add_estimate(Scalar, sum.im, term.im);
    }
}

/// `1 / z`, without the overflow that squaring the parts would risk.
pub(crate) fn reciprocal(z: &Wide) -> Wide {
    let scale = Quad::from((-narrow(z).l1_norm().log2().round()).exp2());
    z.scale(scale).inv().scale(scale)
}

/// The ring of [`Wide`] numbers, in which only an exact 0 is zero.
pub(crate) struct Wides;

impl Ring for Wides {
    type Element = Wide;

    fn integer(&self, value: i64) -> Wide {
        integer(value)
    }

    fn rational(&self, value: &Rational) -> Result<Wide> {
        rational(value)
    }

    fn is_zero(&self, a: &Wide) -> bool {
        *a == ZERO
    }

    fn add(&self, a: &Wide, b: &Wide) -> Wide {
        a + b
    }

    fn neg(&self, a: &Wide) -> Wide {
        -*a
    }

    fn mul(&self, a: &Wide, b: &Wide) -> Wide {
        product(a, b)
    }
}
