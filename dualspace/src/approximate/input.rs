//! A system and a point as they are written, and what they reveal of their own scale.
//!
//! Sizes are logarithms to the base 2, so that no number of digits makes one underflow.

use nalgebra::{DMatrix, DVector};
use noetherian_algebra_core::{Accuracy, Decimal, Ideal, Monomial, Polynomial, Rational};

use super::scaled::{largest, log_sum};
use crate::instance::Instance;
use crate::precision::{BigComplex, BigComplexes};

/// The weight that draws a unit towards 1 where the coefficients leave it open.
const PULL_TO_ONE: f64 = 1e-3;

pub(super) type Input = Instance<Decimal>;

/// A number, rounded to a precision.
pub(super) fn value(field: &BigComplexes, number: &Decimal) -> BigComplex {
    field.complex(&number.parts()[0], &number.parts()[1])
}

/// The bits of the longest numerator or denominator.
fn height<'a>(numbers: impl Iterator<Item = &'a Decimal>) -> f64 {
    let bits = |x: &Rational| x.numer().bits().max(x.denom().bits());
    numbers.flat_map(Decimal::parts).map(bits).max().unwrap_or(0) as f64
}

/// The size of each term of `f`, where the variables have the sizes `point`.
pub(super) fn term_sizes(f: &Polynomial<Decimal>, point: &[f64]) -> impl Iterator<Item = f64> {
    let power = |m: &Monomial| m.factors().map(|(i, e)| f64::from(e) * point[i]).sum::<f64>();
    f.terms().iter().map(move |(m, c)| c.log_size() + power(m))
}

/// The sum of the [sizes of the terms](term_sizes).
pub(super) fn majorant(f: &Polynomial<Decimal>, point: &[f64]) -> f64 {
    log_sum(term_sizes(f, point))
}

impl Input {
    fn coefficients(&self) -> impl Iterator<Item = &Decimal> {
        let polynomials = self.ideal.generators().iter().chain(self.divisors.iter().flatten());
        polynomials.flat_map(Polynomial::terms).map(|(_, c)| c)
    }

    /// Whether some coefficient looks rounded.
    pub(super) fn is_rounded(&self) -> bool {
        self.coefficients().any(Decimal::is_rounded)
    }

    /// Whether some coefficient is a decimal, however short.
    pub(super) fn has_decimals(&self) -> bool {
        self.coefficients().any(|c| c.accuracy() != Accuracy::Exact)
    }

    /// The relative error of the best rounded coefficient. Others may have lost trailing zeros.
    pub(super) fn rounding_of_coefficients(&self) -> f64 {
        let relative = |c: &Decimal| match c.accuracy() {
            Accuracy::Rounded(error) => Some((error - c.log_size()).exp2()),
            _ => None,
        };
        self.coefficients().filter_map(relative).reduce(f64::min).unwrap_or(0.0)
    }

    /// The bits of the longest numerator or denominator of a coefficient.
    pub(super) fn height(&self) -> f64 {
        height(self.coefficients())
    }

    /// The same for the point.
    pub(super) fn height_of_point(&self) -> f64 {
        height(self.point.iter())
    }

    pub(super) fn degree(&self) -> u32 {
        self.ideal.generators().iter().map(Polynomial::degree).max().unwrap_or(0)
    }

    /// The size of each coordinate.
    pub(super) fn sizes(&self) -> Vec<f64> {
        self.point.iter().map(Decimal::log_size).collect()
    }

    /// The largest ratio of two terms of a generator, where the variables have the sizes `point`.
    pub(super) fn spread(&self, point: &[f64]) -> f64 {
        let spread = |f| {
            let sizes = || term_sizes(f, point).filter(|size| size.is_finite());
            largest(sizes()) + largest(sizes().map(|size| -size))
        };
        largest(self.ideal.generators().iter().map(spread)).max(0.0)
    }

    /// The sizes against which the errors of the coordinates may be relative: each is that of the
    /// coordinate, but at least 1, or else at least the system's own unit of that variable.
    pub(super) fn scales(&self) -> [Vec<f64>; 2] {
        let sizes = self.sizes();
        let most = largest(sizes.iter().copied()).max(0.0);
        let own = sizes.iter().zip(self.units()).map(|(size, unit)| size.max(unit.min(most)));
        [sizes.iter().map(|size| size.max(0.0)).collect(), own.collect()]
    }

    /// The units of the variables in which each generator's coefficients are most alike in size,
    /// by least squares.
    fn units(&self) -> Vec<f64> {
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
                target.axpy(-c.log_size(), &row, 1.0);
            }
        }
        let units = normal.cholesky().map(|factor| factor.solve(&target));
        let unit = |i: usize| units.as_ref().map(|x| x[i]).filter(|unit| unit.exp2().is_normal());
        (0..n).map(|i| unit(i).unwrap_or(0.0)).collect()
    }
}
