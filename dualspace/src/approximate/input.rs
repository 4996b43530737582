//! A system and a point in floating point, and what they reveal of their own scale and accuracy.

use nalgebra::{DMatrix, DVector};
use noetherian_algebra_core::{Complex, Error, Ideal, Polynomial, Result, Ring, Submodule, System};

use super::limits::{FEWEST_ROUNDED_DIGITS, ROUNDING};
use super::wide::{self, Wide, Wides};

/// The weight that draws a unit towards 1 where the coefficients leave it open.
const PULL_TO_ONE: f64 = 1e-3;

pub(super) struct Input {
    pub(super) ideal: Submodule<Wide>,
    pub(super) is_exact: bool,
    pub(super) point: Vec<Complex>,
    pub(super) divisors: Vec<Polynomial<Wide>>,
}

/// The distance from the point to the variety, as single generators show it.
pub(super) struct Residual {
    /// A lower estimate, in relative terms.
    pub(super) distance: f64,
    /// The generator that gives it.
    pub(super) generator: usize,
    /// A distance below this could hide in rounding, as it does near a singular point.
    pub(super) resolution: f64,
}

impl Input {
    pub(super) fn new(
        system: &System,
        point: &[Complex],
        divisors: &[Polynomial<Complex>],
    ) -> Result<Self> {
        let widen = |f: &Polynomial<Complex>| f.map(&Wides, |c| wide::widen(*c));
        let ideal = match system.exact() {
            Some(ideal) => ideal.over(&Wides)?,
            None => {
                let ideal = system.to_complex()?;
                ideal.with_generators(ideal.generators().iter().map(widen))
            }
        };
        let divisors = divisors.iter().map(widen).collect();
        Ok(Self { ideal, is_exact: system.exact().is_some(), point: point.to_vec(), divisors })
    }

    /// The units of the variables in which each generator's coefficients are most alike in size,
    /// by least squares on their logarithms.
    pub(super) fn units(&self) -> Vec<f64> {
        let n = self.point.len();
        let mut normal = DMatrix::from_diagonal_element(n, n, PULL_TO_ONE);
        let mut target = DVector::zeros(n);
        for f in self.ideal.generators() {
            let count = f.terms().len() as f64;
            let mean = DVector::from_fn(n, |i, _| {
                f.monomials().map(|m| f64::from(m.exponent(i))).sum::<f64>() / count
            });
            for (monomial, c) in f.terms() {
                let row = DVector::from_fn(n, |i, _| f64::from(monomial.exponent(i)) - mean[i]);
                normal.ger(1.0, &row, &row, 1.0);
                target.axpy(-wide::narrow(c).l1_norm().ln(), &row, 1.0);
            }
        }
        let logarithms = normal.cholesky().map(|factor| factor.solve(&target));
        let unit = |i: usize| logarithms.as_ref().map(|x| x[i].exp()).filter(|u| u.is_normal());
        (0..n).map(|i| unit(i).unwrap_or(1.0)).collect()
    }

    /// What the values of the generators tell of the point. For a module they tell nothing.
    pub(super) fn residual(&self, scales: &[f64]) -> Result<Residual> {
        let mut all = Residual { distance: 0.0, generator: 0, resolution: 0.0 };
        for (index, f) in self.ideal.generators().iter().enumerate() {
            let (distance, resolution) = match self.ideal.rank() {
                1 => self.newton_step(f, scales)?,
                _ => (0.0, f64::INFINITY),
            };
            if distance > all.distance {
                (all.distance, all.generator) = (distance, index);
            }
            all.resolution = all.resolution.max(resolution);
        }
        Ok(all)
    }

    /// The relative length of one generator's Newton step, and of the shortest that would show.
    fn newton_step(&self, f: &Polynomial<Wide>, scales: &[f64]) -> Result<(f64, f64)> {
        let (mut value, mut terms) = (wide::ZERO, 0.0);
        let mut gradient = vec![wide::ZERO; scales.len()];
        for (monomial, c) in f.terms() {
            let power = |(i, e): (usize, u32)| Wides.pow(&wide::widen(self.point[i]), e.into());
            let term = monomial.factors().map(power).fold(*c, |a, b| wide::product(&a, &b));
            value += term;
            terms += wide::narrow(&term).l1_norm();
            for (variable, exponent) in monomial.factors() {
                let lowered = |(i, e): (usize, u32)| power((i, e - u32::from(i == variable)));
                let factor = wide::product(c, &wide::integer(exponent.into()));
                let factors = monomial.factors().map(lowered);
                gradient[variable] += factors.fold(factor, |a, b| wide::product(&a, &b));
            }
        }
        if !terms.is_finite() {
            return Err(Error::Limit("a generator overflows floating point at the point".into()));
        }
        let change = |(d, scale): (&Wide, &f64)| wide::narrow(d).l1_norm() * scale;
        let slope: f64 = gradient.iter().zip(scales).map(change).sum();
        let slack = terms * if self.is_exact { f64::EPSILON } else { 1.0 };
        let residual = wide::narrow(&value).l1_norm() - ROUNDING * terms;
        let noise = terms * if self.is_exact { ROUNDING } else { f64::EPSILON };
        let over = |size: f64, slope: f64| if size > 0.0 { size / slope } else { 0.0 };
        Ok((over(residual, slope + slack), over(noise, slope)))
    }

    /// The relative error of the coefficients, if their digits look rounded; else 0.
    pub(super) fn rounding_of_coefficients(&self) -> f64 {
        let digits = |x: f64| {
            let text = format!("{x:e}");
            text.bytes().take_while(|&b| b != b'e').filter(u8::is_ascii_digit).count()
        };
        let terms = self.ideal.generators().iter().flat_map(Polynomial::terms);
        let parts = terms.flat_map(|(_, c)| [c.re.0, c.im.0]).filter(|x| x.fract() != 0.0);
        match parts.map(digits).max() {
            Some(most) if most >= FEWEST_ROUNDED_DIGITS => 0.1f64.powi(most as i32),
            _ => 0.0,
        }
    }
}
