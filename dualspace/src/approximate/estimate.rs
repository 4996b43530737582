//! A number together with what is known of its error.

use noetherian_algebra_core::Complex;

use super::wide::{self, Wide};

/// The places in a [jet](Estimate::jet). The gradient takes all from its own on.
const SLOPE: usize = 0;
const CURVATURE: usize = 1;
const GRADIENT: usize = 2;

/// The value of a rational function of the point and the coefficients, and how it would change
/// if they changed by as much as they are uncertain.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Estimate {
    pub(super) value: Wide,
    /// The first-order effects of two independent random errors in the coefficients and in every
    /// rounding. One alone would too often be small by chance.
    pub(super) noise: [Complex; 2],
    /// The terms of order one and two along one random move of the point, then the derivatives
    /// along the axes of the point's error ellipsoid. Empty where the point plays no part.
    pub(super) jet: Box<[Complex]>,
}

impl Estimate {
    pub(super) fn constant(value: Wide) -> Self {
        Self { value, noise: [Complex::ZERO; 2], jet: Box::default() }
    }

    /// A coordinate that moves by `gradient` along the axes, and by `slope` along the random move.
    pub(super) fn moving(value: Wide, slope: Complex, gradient: &[Complex]) -> Self {
        let jet = [slope, Complex::ZERO].iter().chain(gradient).copied().collect();
        Self { jet, ..Self::constant(value) }
    }

    #[inline]
    pub(super) fn rounded(&self) -> Complex {
        wide::narrow(&self.value)
    }

    #[inline]
    pub(super) fn size(&self) -> f64 {
        self.rounded().l1_norm()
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
        wide::add_product(&mut self.value, &a.value, &b.value);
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
        Self { value: -self.value, noise: self.noise.map(|d| -d), jet }
    }

    pub(super) fn reciprocal(&self) -> Self {
        let value = wide::reciprocal(&self.value);
        let r = wide::narrow(&value);
        let carry = |d: &Complex| -(d * r) * r;
        let mut jet: Box<[Complex]> = self.jet.iter().map(carry).collect();
        if let Some(slope) = self.jet.get(SLOPE) {
            jet[CURVATURE] += (slope * r).powu(2) * r;
        }
        Self { value, noise: self.noise.each_ref().map(carry), jet }
    }
}
