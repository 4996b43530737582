//! A number of any precision together with its errors.
//!
//! The rules are those of an estimate in double-double. Here the derivatives in the point have the
//! full precision too, since they cancel as much as the value does.

use noetherian_algebra_core::{Complex, Field, Result, Ring};

use super::equations::Equation;
use super::scaled::{NO_EXPONENT, Scaled, power_of_two};
use crate::precision::{BigComplex, BigComplexes};

/// The places in a [jet](Multiprecision::jet). The gradient takes all after these.
const DRIFT: usize = 0;
const SLOPE: usize = 1;
const CURVATURE: usize = 2;

/// The bits of a sample of the noise that can be trusted.
const SAMPLE_BITS: isize = 48;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Multiprecision {
    value: BigComplex,
    size: Scaled,
    /// Two samples of the effect of rounding, in units of `2^noise_exponent`.
    noise: [Complex; 2],
    noise_exponent: isize,
    /// The effect of the rounding of the point's axes, and then the jet of an estimate.
    jet: Vec<BigComplex>,
}

impl Multiprecision {
    pub(super) fn constant(value: BigComplex) -> Self {
        let size = Scaled::from(&value);
        Self {
            value,
            size,
            noise: [Complex::ZERO; 2],
            noise_exponent: NO_EXPONENT,
            jet: Vec::new(),
        }
    }

    /// A coordinate that moves by `gradient` along the axes, by `slope` along the random move, and
    /// by `drift` through the rounding of the axes.
    pub(super) fn moving(
        value: BigComplex,
        [drift, slope]: [BigComplex; 2],
        gradient: impl Iterator<Item = BigComplex>,
    ) -> Self {
        let jet = [drift, slope, BigComplex::ZERO].into_iter().chain(gradient).collect();
        Self { jet, ..Self::constant(value) }
    }

    pub(super) fn value(&self) -> &BigComplex {
        &self.value
    }

    pub(super) fn size(&self) -> Scaled {
        self.size
    }

    /// The equation that sets this number to zero, if it depends on the point.
    pub(super) fn equation(&self, serial: u64) -> Option<Equation> {
        let (curvature, gradient) = self.jet.get(CURVATURE..)?.split_first()?;
        let noise =
            (self.noise[0].l1_norm() + self.noise[1].l1_norm()).log2() + self.noise_exponent as f64;
        let (value, curvature) = (self.value.clone(), curvature.log_size());
        let is_resolved = gradient.iter().any(|d| d.magnitude() > Some(noise as isize));
        is_resolved.then(|| Equation {
            serial,
            value,
            gradient: gradient.to_vec(),
            curvature,
            noise,
        })
    }

    /// The exponent of the largest error, or of the value if it has none.
    pub(super) fn unit(&self) -> isize {
        match self
            .jet
            .iter()
            .filter_map(BigComplex::magnitude)
            .fold(self.noise_exponent, isize::max)
        {
            NO_EXPONENT => self.size.exponent,
            unit => unit,
        }
    }

    /// The noise and the jet of an estimate, over `2^unit`.
    pub(super) fn errors_in_units(&self, unit: isize) -> ([Complex; 2], Box<[Complex]>) {
        let jet = |place: &BigComplex| place.to_complex_in_units(unit);
        let drift = self.jet.get(DRIFT).map_or(Complex::ZERO, jet);
        let noise = self.noise.map(|d| d * power_of_two(self.noise_exponent - unit) + drift);
        (noise, self.jet.iter().skip(SLOPE).map(jet).collect())
    }

    /// Adds the errors `samples * 2^exponent`.
    pub(super) fn blur(&mut self, samples: [Complex; 2], exponent: isize) {
        let common = self.noise_exponent.max(exponent);
        let [old, new] = [self.noise_exponent, exponent].map(|e| power_of_two(e - common));
        self.noise = [0, 1].map(|lane| self.noise[lane] * old + samples[lane] * new);
        self.noise_exponent = common;
    }

    /// Brings the samples of the noise back to a size of about 1.
    fn normalized(mut self) -> Self {
        let size = self.noise[0].l1_norm() + self.noise[1].l1_norm();
        if size.is_normal() {
            let shift = size.log2() as isize;
            self.noise = self.noise.map(|d| d * power_of_two(-shift));
            self.noise_exponent += shift;
        }
        self
    }

    /// The sum of the products, with its errors by the product rule, and the sum of their sizes.
    pub(super) fn dot(field: &BigComplexes, pairs: &[(&Self, &Self)]) -> (Self, Scaled) {
        let mut sum = Self::constant(field.dot(pairs.iter().map(|(a, b)| (&a.value, &b.value))));
        let both_ways = || pairs.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
        for (a, b) in both_ways().filter(|(_, b)| b.noise_exponent > NO_EXPONENT) {
            sum.blur(b.noise.map(|d| a.size.mantissa * d), a.size.exponent + b.noise_exponent);
        }
        // The samples are doubles: where large ones cancel, smaller ones have been lost in them.
        if sum.noise_exponent > NO_EXPONENT {
            sum.blur([Complex::ONE, Complex::I], sum.noise_exponent - SAMPLE_BITS);
        }
        let places = both_ways().map(|(a, _)| a.jet.len()).max().unwrap_or(0);
        let derivative = |place: usize| {
            let linear = both_ways().filter_map(|(a, b)| Some((&a.value, b.jet.get(place)?)));
            let quadratic = pairs.iter().filter(|_| place == CURVATURE);
            field.dot(
                linear.chain(quadratic.filter_map(|(a, b)| a.jet.get(SLOPE).zip(b.jet.get(SLOPE)))),
            )
        };
        sum.jet = (0..places).map(derivative).collect();

        let exponent = |(a, b): &(&Self, &Self)| a.size.exponent + b.size.exponent;
        let top = pairs.iter().map(exponent).fold(NO_EXPONENT, isize::max);
        let term = |pair @ (a, b): &(&Self, &Self)| {
            a.size.mantissa.l1_norm()
                * b.size.mantissa.l1_norm()
                * power_of_two(exponent(pair) - top)
        };
        (sum.normalized(), Scaled::new(pairs.iter().map(term).sum::<f64>().into(), top))
    }

    pub(super) fn negated(&self) -> Self {
        Self {
            value: self.value.negated(),
            size: Scaled::new(-self.size.mantissa, self.size.exponent),
            noise: self.noise.map(|d| -d),
            noise_exponent: self.noise_exponent,
            jet: self.jet.iter().map(BigComplex::negated).collect(),
        }
    }

    pub(super) fn reciprocal(&self, field: &BigComplexes) -> Result<Self> {
        let mut inverse = Self::constant(field.inverse(&self.value)?);
        let Scaled { mantissa, exponent } = inverse.size;
        if self.noise_exponent > NO_EXPONENT {
            let noise = self.noise.map(|d| -d * mantissa * mantissa);
            inverse.blur(noise, self.noise_exponent + 2 * exponent);
        }
        if let Some(slope) = self.jet.get(SLOPE) {
            let factor = field.mul(&inverse.value, &inverse.value).negated();
            inverse.jet = self.jet.iter().map(|d| field.mul(d, &factor)).collect();
            let square = field.pow(&field.mul(slope, &inverse.value), 2);
            let extra = field.mul(&square, &inverse.value);
            inverse.jet[CURVATURE] = field.add(&inverse.jet[CURVATURE], &extra);
        }
        Ok(inverse.normalized())
    }
}
