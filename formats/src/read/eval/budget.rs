//! Products and powers of polynomials, paid for in advance from a budget of steps.
//!
//! The cost of an operation is bounded before it starts, so `(a+b+c+d)^1000` is refused at once,
//! and the time and memory of reading a file are bounded by the budget.

use std::cell::Cell;
use std::mem::replace;

use noetherian_algebra_core::{Context, Monomial, PolynomialRing, Ring};

use super::number::{Number, Numbers, Poly};
use crate::limits;
use crate::read::error::{Outcome, past_limit};

/// The products of words, or exponents of a monomial, that cost one step.
pub(super) const WORDS_PER_STEP: u64 = 16;

/// The steps between two looks at the clock.
const CHECKPOINT_STEPS: u64 = 1 << 16;

pub(crate) struct Budget {
    left: Cell<u64>,
    pub context: Context,
}

/// The steps that a copy of `f` takes.
pub(crate) fn size(f: &Poly) -> u64 {
    let variables = f.leading().map_or(0, |(m, _)| m.variables()) as u64;
    let terms = f.terms().len() as u64;
    terms + (terms * variables + weight(f)) / WORDS_PER_STEP
}

/// The steps that making one term in `variables` variables takes.
pub(crate) fn term_steps(variables: usize) -> u64 {
    1 + variables as u64 / WORDS_PER_STEP
}

fn weight(f: &Poly) -> u64 {
    f.terms().iter().map(|(_, c)| c.weight()).sum()
}

/// The binomial coefficient `(a + b) choose a`, roughly.
pub(super) fn choices(a: f64, b: f64) -> f64 {
    let (few, many) = (a.min(b), a.max(b));
    // Past 64 factors the value is over 2^64 in any case.
    (1..=few.min(64.0) as u32).map(|k| (many + f64::from(k)) / f64::from(k)).product()
}

pub(crate) fn check_degree(degree: u64) -> Outcome<u32> {
    match u32::try_from(degree) {
        Ok(degree) if degree <= limits::DEGREE => Ok(degree),
        _ => past_limit("the exponent or degree", limits::DEGREE),
    }
}

impl Budget {
    /// The budget for a text of `bytes` bytes.
    pub fn new(bytes: usize, context: &Context) -> Self {
        let left = limits::EXPANSION + limits::EXPANSION_PER_BYTE * bytes as u64;
        Self { left: Cell::new(left), context: context.clone() }
    }

    /// Fails unless `steps` steps are left.
    pub fn afford(&self, steps: u64) -> Outcome<()> {
        if steps <= self.left.get() {
            Ok(())
        } else {
            past_limit("the expansion", format_args!("{} steps", limits::EXPANSION))
        }
    }

    pub fn spend(&self, steps: u64) -> Outcome<()> {
        self.afford(steps)?;
        let before = self.left.replace(self.left.get() - steps);
        if before / CHECKPOINT_STEPS != self.left.get() / CHECKPOINT_STEPS {
            self.context.report("reading the input", 0)?;
        }
        Ok(())
    }

    pub fn times(&self, a: &Number, b: &Number) -> Outcome<Number> {
        if !matches!((a, b), (Number::Word(_), Number::Word(_)) | (Number::Word(1), _)) {
            self.spend(a.weight().saturating_mul(b.weight()) / WORDS_PER_STEP)?;
        }
        Ok(Numbers.mul(a, b))
    }

    /// The sum of any terms. Fractions with unlike denominators grow, so each addition is paid.
    pub fn sum(&self, mut terms: Vec<(Monomial, Number)>) -> Outcome<Poly> {
        if terms.iter().any(|(_, c)| matches!(c, Number::Element(_))) {
            terms.sort_by(|a, b| b.0.cmp(&a.0));
            let runs = terms.chunk_by_mut(|a, b| a.0 == b.0);
            terms = runs
                .map(|run| Ok((run[0].0.clone(), self.sum_by_halves(run)?)))
                .collect::<Outcome<_>>()?;
        } else if terms.iter().any(|(_, c)| matches!(c, Number::Fraction(_) | Number::Decimal(_))) {
            terms.sort_by(|a, b| b.0.cmp(&a.0));
            for next in 1..terms.len() {
                if terms[next - 1].0 == terms[next].0 {
                    let (a, b) = (replace(&mut terms[next - 1].1, Number::Word(0)), &terms[next].1);
                    self.spend(a.weight().max(b.weight()).pow(2) / WORDS_PER_STEP)?;
                    terms[next].1 = Numbers.add(&a, b);
                }
            }
        }
        Ok(Poly::from_terms(&Numbers, terms))
    }

    /// Takes out the sum of the coefficients, which may be polynomials in a field's constants.
    fn sum_by_halves(&self, terms: &mut [(Monomial, Number)]) -> Outcome<Number> {
        if let [(_, only)] = terms {
            return Ok(replace(only, Number::Word(0)));
        }
        let (left, right) = terms.split_at_mut(terms.len() / 2);
        let (a, b) = (self.sum_by_halves(left)?, self.sum_by_halves(right)?);
        let is_whole = |a: &Number| !matches!(a, Number::Element(a) if !a.denominator.is_one());
        let words = a.weight() + b.weight();
        self.spend(
            if is_whole(&a) && is_whole(&b) { words } else { words.saturating_mul(words) }
                / WORDS_PER_STEP,
        )?;
        Ok(Numbers.add(&a, &b))
    }

    pub fn number_power(&self, base: &Number, exponent: u32) -> Outcome<Number> {
        if let Number::Element(_) = base {
            return (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(
                Number::Word(1),
                |power, bit| {
                    let square = self.times(&power, &power)?;
                    if exponent >> bit & 1 == 1 { self.times(&square, base) } else { Ok(square) }
                },
            );
        }
        // A decimal digit takes under four bits.
        if base.bits().saturating_sub(1) * u64::from(exponent) > 4 * limits::DIGITS as u64 {
            return past_limit("the number of digits", limits::DIGITS);
        }
        let power = match base.exact() {
            Some(exact) => exact.pow(exponent as i32).into(),
            None => Numbers.pow(base, exponent.into()),
        };
        self.spend(power.weight().pow(2) / WORDS_PER_STEP.pow(2))?;
        Ok(power)
    }

    pub fn product(&self, f: &Poly, g: &Poly) -> Outcome<Poly> {
        let Some((monomial, _)) = f.leading() else {
            return self.spend(1).map(|()| Poly::zero());
        };
        check_degree(u64::from(f.degree()) + u64::from(g.degree()))?;
        let variables = monomial.variables();
        let pairs = (f.terms().len() * g.terms().len()) as u64;
        let words = weight(f).saturating_mul(weight(g)).saturating_add(pairs * variables as u64);
        self.spend(1 + pairs + words / WORDS_PER_STEP)?;
        Ok(PolynomialRing::new(&Numbers, variables).mul(f, g))
    }

    /// `f^exponent`, by repeated multiplication, which beats squaring on sparse polynomials.
    pub fn power(&self, f: &Poly, exponent: u32, variables: usize) -> Outcome<Poly> {
        let ring = PolynomialRing::new(&Numbers, variables);
        check_degree(u64::from(f.degree()) * u64::from(exponent))?;
        match f.terms() {
            _ if exponent == 0 => Ok(ring.one()),
            [] => Ok(Poly::zero()),
            [(m, c)] => {
                let exponents = m.exponents().map(|e| e * exponent);
                let monomial = Monomial::new(exponents);
                Ok(ring.term(monomial, self.number_power(c, exponent)?))
            }
            _ => {
                self.afford_power(f, exponent, variables)?;
                (1..exponent).try_fold(f.clone(), |power, _| self.product(&power, f))
            }
        }
    }

    /// Bounds the terms of each power of `f` by multisets of its terms, by a box and by a simplex.
    fn afford_power(&self, f: &Poly, exponent: u32, variables: usize) -> Outcome<()> {
        let terms = f.terms().len() as f64;
        let degrees = (0..variables).map(|i| f64::from(f.degree_in(i)));
        let degrees: Vec<f64> = degrees.filter(|&degree| degree > 0.0).collect();
        let homogeneous = f.is_homogeneous();
        let dimension = degrees.len() as f64 - f64::from(homogeneous);
        let bits = f.terms().iter().map(|(_, c)| c.bits()).max().unwrap_or(0) as f64;
        let mut steps = 0.0;
        for k in (1..exponent).map(f64::from) {
            let in_box: f64 = degrees.iter().map(|degree| k * degree + 1.0).product();
            let in_simplex = choices(dimension, k * f64::from(f.degree()));
            let words = (1.0 + k * bits / 64.0) * weight(f) as f64 / WORDS_PER_STEP as f64;
            steps += choices(terms - 1.0, k).min(in_box).min(in_simplex) * (size(f) as f64 + words);
            self.afford(steps as u64)?;
        }
        Ok(())
    }
}
