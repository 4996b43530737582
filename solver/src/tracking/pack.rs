//! Complex numbers side by side, one for each path, so that the compiler can use SIMD.
//!
//! No lane sees another, and no product is fused with a sum. So a path has the same bits in any
//! company, on any number of threads and with any instruction set.

use std::array::from_fn;
use std::ops::{Add, Mul, Neg, Sub};

use noetherian_algebra_core::Complex;
use num_traits::Num;
use qd::Quad;

/// A floating-point type.
pub(crate) trait Real: Copy + Num + Neg<Output = Self> + From<f64> + Send + Sync {
    /// A bound on the relative error of one operation.
    const ROUNDOFF: f64;

    /// The nearest double.
    fn double(self) -> f64;
}

impl Real for f64 {
    const ROUNDOFF: f64 = f64::EPSILON / 2.0;

    #[inline(always)]
    fn double(self) -> f64 {
        self
    }
}

impl Real for Quad {
    const ROUNDOFF: f64 = 1e-30;

    #[inline(always)]
    fn double(self) -> f64 {
        self.0
    }
}

/// One complex number.
pub(crate) type Number<R> = num_complex::Complex<R>;

#[inline(always)]
pub(crate) fn widen<R: Real>(z: Complex) -> Number<R> {
    Number::new(z.re.into(), z.im.into())
}

#[inline(always)]
pub(crate) fn narrow<R: Real>(z: Number<R>) -> Complex {
    Complex::new(z.re.double(), z.im.double())
}

/// `L` complex numbers.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Pack<R, const L: usize> {
    re: [R; L],
    im: [R; L],
}

/// The array of `$value` for each lane `$k`. Unlike `from_fn`, this is always inlined.
macro_rules! lanes {
    ($zero:expr, |$k:ident| $value:expr) => {{
        let (mut all, mut $k) = ([$zero; L], 0);
        while $k < L {
            all[$k] = $value;
            $k += 1;
        }
        all
    }};
}
pub(super) use lanes;

impl<R: Real, const L: usize> Pack<R, L> {
    #[inline(always)]
    pub(super) fn splat(z: Number<R>) -> Self {
        Self { re: [z.re; L], im: [z.im; L] }
    }

    #[inline(always)]
    pub(super) fn zero() -> Self {
        Self::splat(widen(Complex::ZERO))
    }

    #[inline(always)]
    pub(super) fn from_doubles(all: [Complex; L]) -> Self {
        Self { re: from_fn(|k| all[k].re.into()), im: from_fn(|k| all[k].im.into()) }
    }

    #[inline(always)]
    pub(super) fn get(&self, lane: usize) -> Number<R> {
        Number::new(self.re[lane], self.im[lane])
    }

    #[inline(always)]
    pub(super) fn set(&mut self, lane: usize, z: Number<R>) {
        (self.re[lane], self.im[lane]) = (z.re, z.im);
    }

    /// Each number times a real one.
    #[inline(always)]
    pub(super) fn scale(self, factors: [f64; L]) -> Self {
        Self {
            re: lanes!(R::zero(), |k| self.re[k] * factors[k].into()),
            im: lanes!(R::zero(), |k| self.im[k] * factors[k].into()),
        }
    }

    /// `|re| + |im|` of each number.
    #[inline(always)]
    pub(super) fn sizes(&self) -> [f64; L] {
        lanes!(0.0, |k| self.re[k].double().abs() + self.im[k].double().abs())
    }

    /// The reciprocals. The numbers are scaled first, since their squares may leave the range.
    #[inline(always)]
    pub(super) fn recip(self) -> Self {
        let sizes = self.sizes();
        let shrink = lanes!(0.0, |k| 1.0 / sizes[k]);
        let Self { re, im } = self.scale(shrink);
        let factors = lanes!(R::zero(), |k| R::from(shrink[k]) / (re[k] * re[k] + im[k] * im[k]));
        Self {
            re: lanes!(R::zero(), |k| re[k] * factors[k]),
            im: lanes!(R::zero(), |k| -im[k] * factors[k]),
        }
    }
}

impl<R: Real, const L: usize> Add for Pack<R, L> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            re: lanes!(R::zero(), |k| self.re[k] + other.re[k]),
            im: lanes!(R::zero(), |k| self.im[k] + other.im[k]),
        }
    }
}

impl<R: Real, const L: usize> Sub for Pack<R, L> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self {
            re: lanes!(R::zero(), |k| self.re[k] - other.re[k]),
            im: lanes!(R::zero(), |k| self.im[k] - other.im[k]),
        }
    }
}

impl<R: Real, const L: usize> Mul for Pack<R, L> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            re: lanes!(R::zero(), |k| self.re[k] * other.re[k] - self.im[k] * other.im[k]),
            im: lanes!(R::zero(), |k| self.re[k] * other.im[k] + self.im[k] * other.re[k]),
        }
    }
}

/// The larger number of each lane.
#[inline(always)]
pub(super) fn larger<const L: usize>(a: [f64; L], b: [f64; L]) -> [f64; L] {
    lanes!(0.0, |k| if a[k] > b[k] { a[k] } else { b[k] })
}
