//! Points and polynomials in any precision: conversions, and the method of Gauss and Newton.

use std::f64::consts::LOG2_10;

use noetherian_algebra_core::{
    Complex, Complexes, Context, Decimal, Field, Integer, Polynomial, PolynomialRing, Rational,
    Result, Ring,
};
use noetherian_dualspace::precision::{BigComplex, BigComplexes};
use num_traits::{Signed, Zero};

/// Newton's method doubles the digits, so this many steps reach any precision from a fair start.
const MOST_STEPS: usize = 40;

pub(crate) type Big = Polynomial<BigComplex>;

/// The bits that hold a number of digits, with some to spare.
pub(crate) fn bits_for(digits: u32) -> usize {
    (f64::from(digits) * LOG2_10) as usize + 12
}

pub(crate) fn from_decimals(field: &BigComplexes, system: &[Polynomial<Decimal>]) -> Vec<Big> {
    system.iter().map(|f| f.map(field, |c| field.complex(&c.parts()[0], &c.parts()[1]))).collect()
}

pub(crate) fn to_doubles(f: &Big) -> Polynomial<Complex> {
    f.map(&Complexes, BigComplex::to_complex)
}

/// The logarithm to the base 2 of the largest coordinate.
pub(crate) fn log_norm(point: &[BigComplex]) -> f64 {
    point.iter().map(BigComplex::log_size).fold(f64::NEG_INFINITY, f64::max)
}

/// `z` without a real or an imaginary part that is below `2^floor`.
pub(crate) fn cleaned(field: &BigComplexes, z: &BigComplex, floor: f64) -> BigComplex {
    let re = z.real_part();
    let im = field.sub(z, &re);
    match (re.log_size() > floor, im.log_size() > floor) {
        (true, true) => z.clone(),
        (true, false) => re,
        (false, true) => im,
        (false, false) => BigComplex::ZERO,
    }
}

/// A number rounded to significant digits, as JSON spells it. Zeros at the end are left out.
pub(crate) fn decimal(x: &Rational, digits: u32) -> String {
    if x.is_zero() {
        return "0.0".into();
    }
    let bits = x.numer().bits() as f64 - x.denom().bits() as f64;
    let mut exponent = ((bits - 1.0) / LOG2_10).floor() as i64;
    let text = loop {
        let shift = i64::from(digits) - 1 - exponent;
        let power = Integer::from(10).pow(shift.unsigned_abs() as u32);
        let (above, below) = (x.numer().abs(), x.denom().clone());
        let (above, below) =
            if shift < 0 { (above, below * power) } else { (above * power, below) };
        let text = ((above * 2u8 + &below) / (below * 2u8)).to_string();
        if text.len() <= digits as usize {
            break text;
        }
        exponent += 1;
    };
    let (sign, text) = (if x.is_negative() { "-" } else { "" }, text.trim_end_matches('0'));
    let split = |at: usize| {
        let padded = format!("{text:0<width$}", width = at + 1);
        format!("{sign}{}.{}", &padded[..at], &padded[at..])
    };
    match exponent {
        0..16 => split(exponent as usize + 1),
        -4..0 => format!("{sign}0.{}{text}", "0".repeat((-exponent - 1) as usize)),
        _ => format!("{}e{exponent}", split(1)),
    }
}

/// Polynomials with their derivatives.
pub(crate) struct Newton {
    field: BigComplexes,
    variables: usize,
    /// Each polynomial after its gradient.
    rows: Vec<Vec<Big>>,
}

impl Newton {
    /// The system may have more equations than unknowns.
    pub(crate) fn new(field: BigComplexes, variables: usize, system: &[Big]) -> Self {
        let ring = PolynomialRing::new(&field, variables);
        let row = |f| (0..variables).map(|j| ring.derivative(f, j)).chain([f.clone()]).collect();
        Self { field, variables, rows: system.iter().map(row).collect() }
    }

    /// The rows of the Jacobian, each followed by the value of its equation.
    pub(crate) fn linearize(&self, point: &[BigComplex]) -> Vec<Vec<BigComplex>> {
        let ring = PolynomialRing::new(&self.field, self.variables);
        self.rows.iter().map(|row| row.iter().map(|f| ring.evaluate(f, point)).collect()).collect()
    }

    /// Takes steps until one is below `2^goal`, or until they stop shrinking. Gives the point and
    /// the logarithm of the last step, which estimates its error.
    pub(crate) fn refine(
        &self,
        mut point: Vec<BigComplex>,
        goal: f64,
        context: &Context,
    ) -> Result<(Vec<BigComplex>, f64)> {
        let mut last = f64::INFINITY;
        for _ in 0..MOST_STEPS {
            context.checkpoint()?;
            let Some(step) = self.least_squares(self.linearize(&point)) else { break };
            // At a singular solution the steps shrink by a half at best.
            if log_norm(&step) > last - 2.0 {
                return Ok((point, log_norm(&step)));
            }
            point = point.iter().zip(&step).map(|(x, d)| self.field.sub(x, d)).collect();
            last = log_norm(&step);
            if last <= goal {
                break;
            }
        }
        Ok((point, last))
    }

    /// Solves `A x = b` from the rows of `[A b]`, by the normal equations if they are too many.
    fn least_squares(&self, mut rows: Vec<Vec<BigComplex>>) -> Option<Vec<BigComplex>> {
        let (field, n) = (&self.field, self.variables);
        if rows.len() != n {
            let normal = |i: usize| {
                let column = Vec::from_iter(rows.iter().map(|row| row[i].conjugate()));
                let entry = |j: usize| field.dot(column.iter().zip(rows.iter().map(|row| &row[j])));
                (0..=n).map(entry).collect()
            };
            rows = (0..n).map(normal).collect();
        }
        let one = field.one();
        for j in 0..n {
            let best = (j..n).max_by_key(|&i| rows[i][j].magnitude())?;
            rows.swap(j, best);
            let inverse = field.inverse(&rows[j][j]).ok()?;
            let pivot = Vec::from_iter(rows[j][j..].iter().map(|c| field.mul(c, &inverse)));
            for row in rows.iter_mut().filter(|row| !row[j].is_zero()) {
                let factor = row[j].negated();
                for (entry, c) in row[j..].iter_mut().zip(&pivot) {
                    *entry = field.dot([(&*entry, &one), (&factor, c)]);
                }
            }
            rows[j][j..].clone_from_slice(&pivot);
        }
        rows.into_iter().map(|mut row| row.pop()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_rounded_and_short() {
        let text = |above: i64, below: i64, digits| {
            decimal(&Rational::new(above.into(), below.into()), digits)
        };
        assert_eq!(text(-2, 3, 5), "-0.66667");
        assert_eq!(text(999_999, 1000, 4), "1000.0");
        assert_eq!(text(1, 800, 30), "0.00125");
        assert_eq!(text(1, 3_000_000, 3), "3.33e-7");
        assert_eq!(text(10_i64.pow(17), 1, 3), "1.0e17");
        assert_eq!(text(25, 2, 20), "12.5");
    }
}
