//! A number together with what is known of its error.

use noetherian_algebra_core::Complex;

use super::double_double::{self, DoubleDouble};
use super::limits::ROUNDING_OF_OUTPUT;
use super::multiprecision::Multiprecision;
use super::scaled::Scaled;

/// The places in a [jet](Estimate::jet). The gradient takes all from its own on.
const SLOPE: usize = 0;
const CURVATURE: usize = 1;
const GRADIENT: usize = 2;

/// The value of a rational function of the point and the coefficients, and how it would change
/// if they changed by as much as they are uncertain.
///
/// Past double-double the number is its `multiprecision` part. The other fields then show it in
/// units of its error, which is all that the tests for zeros and pivots need.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Estimate {
    pub(super) value: DoubleDouble,
    /// The first-order effects of two independent random errors in the coefficients and in every
    /// rounding. One alone would too often be small by chance.
    pub(super) noise: [Complex; 2],
    /// The terms of order one and two along one random move of the point, then the derivatives
    /// along the axes of the point's error ellipsoid. Empty where the point plays no part.
    pub(super) jet: Box<[Complex]>,
    pub(super) multiprecision: Option<Box<Multiprecision>>,
}

impl Estimate {
    pub(super) fn constant(value: DoubleDouble) -> Self {
        Self { value, noise: [Complex::ZERO; 2], jet: Box::default(), multiprecision: None }
    }

    /// The number in multiprecision, seen in units of its error.
    pub(super) fn showing(number: Multiprecision) -> Self {
        let unit = number.unit();
        let value = double_double::from_complex(number.size().in_units(unit));
        let (noise, jet) = number.errors_in_units(unit);
        Self { value, noise, jet, multiprecision: Some(Box::new(number)) }
    }

    /// A coordinate that moves by `gradient` along the axes, and by `slope` along the random move.
    pub(super) fn moving(value: DoubleDouble, slope: Complex, gradient: &[Complex]) -> Self {
        let jet = [slope, Complex::ZERO].iter().chain(gradient).copied().collect();
        Self { jet, ..Self::constant(value) }
    }

    #[inline]
    pub(super) fn rounded(&self) -> Complex {
        double_double::to_complex(&self.value)
    }

    #[inline]
    pub(super) fn size(&self) -> f64 {
        self.rounded().l1_norm()
    }

    /// The value in double precision, with an exponent that cannot overflow.
    pub(super) fn scaled(&self) -> Scaled {
        self.multiprecision.as_ref().map_or_else(|| Scaled::new(self.rounded(), 0), |n| n.size())
    }

    /// The exponent of the unit in which the value and the errors are shown.
    pub(super) fn unit(&self) -> isize {
        self.multiprecision.as_ref().map_or(0, |number| number.unit())
    }

    pub(super) fn log_size(&self) -> f64 {
        let Scaled { mantissa, exponent } = self.scaled();
        mantissa.l1_norm().log2() + exponent as f64
    }

    pub(super) fn log_error(&self) -> f64 {
        self.error().log2() + self.unit() as f64
    }

    /// The value in double precision, without a real or imaginary part that is mere rounding.
    pub(super) fn output(&self) -> Complex {
        let multiprecision = self.multiprecision.as_ref();
        cleaned(multiprecision.map_or_else(|| self.rounded(), |n| n.value().to_complex()))
    }

    pub(super) fn gradient(&self) -> &[Complex] {
        self.jet.get(GRADIENT..).unwrap_or_default()
    }

    /// The error that comes from the coefficients and from rounding.
    #[inline]
    pub(super) fn noise_size(&self) -> f64 {
        (self.noise[0].l1_norm() + self.noise[1].l1_norm()) / 2.0
    }

    /// The error that comes from the point, to first order.
    #[inline]
    pub(super) fn gradient_size(&self) -> f64 {
        self.gradient().iter().map(Complex::l1_norm).sum()
    }

    /// The error that comes from the point in second order.
    #[inline]
    pub(super) fn curvature_size(&self) -> f64 {
        self.jet.get(CURVATURE).map_or(0.0, Complex::l1_norm)
    }

    /// The whole error.
    #[inline]
    pub(super) fn error(&self) -> f64 {
        self.noise_size() + self.gradient_size() + self.curvature_size()
    }

    /// Adds `a * b`, with its errors by the product rule.
    #[inline(always)]
    pub(super) fn add_product(&mut self, a: &Self, b: &Self) {
        let (x, y) = (a.rounded(), b.rounded());
        double_double::add_product(&mut self.value, &a.value, &b.value);
        for lane in 0..2 {
            self.noise[lane] += x * b.noise[lane] + y * a.noise[lane];
        }
        if !(a.jet.is_empty() && b.jet.is_empty()) {
            self.add_jet(x, &b.jet);
            self.add_jet(y, &a.jet);
            if let (Some(s), Some(t)) = (a.jet.get(SLOPE), b.jet.get(SLOPE)) {
                self.jet[CURVATURE] += s * t;
            }
        }
    }

    fn add_jet(&mut self, factor: Complex, jet: &[Complex]) {
        if self.jet.is_empty() {
            self.jet = jet.iter().map(|d| factor * d).collect();
        } else {
            self.jet.iter_mut().zip(jet).for_each(|(sum, d)| *sum += factor * d);
        }
    }

    pub(super) fn negated(&self) -> Self {
        let jet = self.jet.iter().map(|d| -d).collect();
        let multiprecision = self.multiprecision.as_ref().map(|number| Box::new(number.negated()));
        Self { value: -self.value, noise: self.noise.map(|d| -d), jet, multiprecision }
    }

    pub(super) fn reciprocal(&self) -> Self {
        let value = double_double::reciprocal(&self.value);
        let r = double_double::to_complex(&value);
        let carry = |d: &Complex| -(d * r) * r;
        let mut jet: Box<[Complex]> = self.jet.iter().map(carry).collect();
        if let Some(slope) = self.jet.get(SLOPE) {
            jet[CURVATURE] += (slope * r).powu(2) * r;
        }
        Self { value, noise: self.noise.each_ref().map(carry), jet, multiprecision: None }
    }
}

/// A number without a real or imaginary part that is mere rounding beside the other.
pub(super) fn cleaned(z: Complex) -> Complex {
    let floor = z.l1_norm() * ROUNDING_OF_OUTPUT;
    let clean = |part: f64| if part.abs() <= floor && floor.is_finite() { 0.0 } else { part };
    Complex::new(clean(z.re), clean(z.im))
}
