//! Systems whose coefficients are known exactly, and so can be evaluated to any precision.

use noetherian_algebra_core::{
    Complex, Context, Ideal, Integer, Monomial, Polynomial, Rational, Submodule, System,
};

/// A decimal with at most this many digits is meant as it is written. Rounding an irrational
/// number to double precision leaves more, but for a chance of one in ten thousand.
const SHORT_DECIMAL: usize = 12;

/// Double precision holds every integer up to this size.
const EXACT_INTEGERS: f64 = (1u64 << 53) as f64;

/// The real and the imaginary part of a number.
pub(super) type Gaussian = [Rational; 2];

/// An ideal or a submodule over the Gaussian rationals.
#[derive(Clone, Debug)]
pub struct ExactSystem {
    pub(super) variables: usize,
    pub(super) rank: usize,
    pub(super) generators: Vec<Vec<(Monomial, Gaussian)>>,
}

impl ExactSystem {
    /// The system, unless a coefficient is rounded. Floating-point coefficients count as exact if
    /// all are integers or short decimals, and the context states no tolerance.
    pub fn of(system: &System, context: &Context) -> Option<Self> {
        if let Some(exact) = system.exact() {
            return Some(exact.into());
        }
        let rounded = system.to_complex().ok().filter(|_| context.tolerance().is_none())?;
        let exact = |(m, z): &(Monomial, Complex)| {
            Some((m.clone(), [as_written(z.re)?, as_written(z.im)?]))
        };
        let terms = |f: &Polynomial<Complex>| f.terms().iter().map(exact).collect();
        let generators = rounded.generators().iter().map(terms).collect::<Option<_>>()?;
        Some(Self { variables: rounded.variables(), rank: rounded.rank(), generators })
    }

    /// The most bits of a coefficient, numerator and denominator together.
    pub(super) fn height(&self) -> usize {
        let parts = self.generators.iter().flatten().flat_map(|(_, c)| c);
        parts.map(|x| (x.numer().bits() + x.denom().bits()) as usize).max().unwrap_or(0)
    }

    /// The bits that cancellation may cost where the generators are evaluated near a point.
    pub(super) fn cancellation(&self, point: &[Complex]) -> usize {
        let logs: Vec<f64> = point.iter().map(|x| x.norm().max(1.0).log2()).collect();
        let growth = |m: &Monomial| m.factors().map(|(i, e)| logs[i] * f64::from(e)).sum::<f64>();
        let terms = self.generators.iter().flatten();
        self.height() + terms.map(|(m, _)| growth(m) as usize).max().unwrap_or(0)
    }
}

impl From<&Submodule> for ExactSystem {
    fn from(ideal: &Submodule) -> Self {
        let terms = |f: &Polynomial| {
            f.terms().iter().map(|(m, c)| (m.clone(), [c.clone(), Rational::default()])).collect()
        };
        let generators = ideal.generators().iter().map(terms).collect();
        Self { variables: ideal.variables(), rank: ideal.rank(), generators }
    }
}

/// The integer or the short decimal that rounds to `x`.
fn as_written(x: f64) -> Option<Rational> {
    if x.fract() == 0.0 && x.abs() <= EXACT_INTEGERS {
        return Rational::from_float(x);
    }
    let text = format!("{x:e}");
    let (digits, exponent) = text.split_once('e')?;
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let significand: Integer = digits.replace('.', "").parse().ok()?;
    let scale =
        Rational::from_integer(10.into()).pow(exponent.parse::<i32>().ok()? - decimals as i32);
    (decimals < SHORT_DECIMAL).then(|| scale * significand)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_decimals_are_exact_and_long_ones_are_not() {
        let fraction = |above: i64, below: i64| Some(Rational::new(above.into(), below.into()));
        assert_eq!(as_written(-0.125e-3), fraction(-1, 8000));
        assert_eq!(as_written(0.1), fraction(1, 10));
        assert_eq!(as_written(123456789012345.0), fraction(123456789012345, 1));
        assert_eq!(as_written(1.0 / 3.0), None);
        assert_eq!(as_written(f64::NAN), None);
    }
}
