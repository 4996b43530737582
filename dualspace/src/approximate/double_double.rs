//! Complex numbers in double-double precision, about 32 digits.

use noetherian_algebra_core::{Complex, Rational, Ring};
use num_traits::ToPrimitive;
use pulp::Scalar;
use qd::Quad;
// Unlike the operators of `Quad`, these are inlined, and so take the caller's instruction set.
use qd::simd::{add_estimate, mul};

use crate::precision::{BigComplex, BigComplexes};

/// A complex number in double-double precision.
pub(crate) type DoubleDouble = num_complex::Complex<Quad>;

pub(crate) const ZERO: DoubleDouble = DoubleDouble::new(Quad::ZERO, Quad::ZERO);

pub(crate) fn from_complex(z: Complex) -> DoubleDouble {
    DoubleDouble::new(z.re.into(), z.im.into())
}

#[inline]
pub(crate) fn to_complex(z: &DoubleDouble) -> Complex {
    Complex::new(z.re.0, z.im.0)
}

/// The nearest number, if that is within the range of floating point.
pub(crate) fn from_big(z: &BigComplex) -> DoubleDouble {
    let high = z.to_complex();
    let low = BigComplexes::new(128).sub(z, &high.into()).to_complex();
    DoubleDouble::new(Quad(high.re, low.re), Quad(high.im, low.im))
}

pub(crate) fn integer(value: i64) -> DoubleDouble {
    let high = value as f64;
    Quad(high, (i128::from(value) - high as i128) as f64).into()
}

/// The nearest number to a fraction, if that is within the range of floating point.
pub(crate) fn rational(value: &Rational) -> DoubleDouble {
    match (value.numer().to_i64(), value.denom().to_i64()) {
        (Some(above), Some(below)) => (integer(above).re / integer(below).re).into(),
        _ => from_big(&BigComplexes::new(128).complex(value, &Rational::default())),
    }
}

/// `a * b`, at a quarter of the cost where both are real.
#[inline(always)]
pub(crate) fn product(a: &DoubleDouble, b: &DoubleDouble) -> DoubleDouble {
    let real = mul(Scalar, a.re, b.re);
    if a.im.0 == 0.0 && b.im.0 == 0.0 {
        return DoubleDouble::new(real, Quad::ZERO);
    }
    DoubleDouble::new(
        add_estimate(Scalar, real, mul(Scalar, Quad(-a.im.0, -a.im.1), b.im)),
        add_estimate(Scalar, mul(Scalar, a.re, b.im), mul(Scalar, a.im, b.re)),
    )
}

/// Adds `a * b` to a sum.
#[inline(always)]
pub(crate) fn add_product(sum: &mut DoubleDouble, a: &DoubleDouble, b: &DoubleDouble) {
    let term = product(a, b);
    sum.re = add_estimate(Scalar, sum.re, term.re);
    if term.im.0 != 0.0 {
        sum.im = add_estimate(Scalar, sum.im, term.im);
    }
}

/// `1 / z`, without the overflow that squaring the parts would risk.
pub(crate) fn reciprocal(z: &DoubleDouble) -> DoubleDouble {
    let scale = Quad::from((-to_complex(z).l1_norm().log2().round()).exp2());
    z.scale(scale).inv().scale(scale)
}
