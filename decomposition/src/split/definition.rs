//! Equations g·x + h = 0 that define a variable x wherever g is not zero.

use noetherian_algebra_core::{Context, Polynomial, PolynomialRing, Rationals, Result, Ring};

/// The work of a product of two terms with short coefficients.
const PRODUCT: usize = 40;

/// The equation `coefficient * x + rest = 0`, in which neither part has x.
pub(crate) struct Definition {
    pub(super) variable: usize,
    pub(super) equation: Polynomial,
    pub(super) coefficient: Polynomial,
    pub(super) rest: Polynomial,
}

/// The coefficient of each power of a variable, from the constant one on.
fn by_powers(f: &Polynomial, variable: usize) -> Vec<Polynomial> {
    let mut terms = vec![Vec::new(); f.degree_in(variable) as usize + 1];
    for (m, c) in f.terms() {
        terms[m.exponent(variable) as usize]
            .push((m.clone().with_exponent(variable, 0), c.clone()));
    }
    terms.into_iter().map(|terms| Polynomial::from_terms(&Rationals, terms)).collect()
}

/// The length in words of the longest numerator.
fn words(f: &Polynomial) -> usize {
    f.terms().iter().map(|(_, c)| c.numer().bits() as usize / 64).max().unwrap_or(0) + 1
}

impl Definition {
    /// The equation must have degree 1 in the variable.
    pub(super) fn new(equation: Polynomial, variable: usize) -> Self {
        let mut parts = by_powers(&equation, variable).into_iter();
        let (rest, coefficient) =
            (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        Self { variable, equation, coefficient, rest }
    }

    /// Whether the variable is a polynomial in the others.
    pub(super) fn is_polynomial(&self) -> bool {
        self.coefficient.is_constant()
    }

    /// The numerator of f at x = -h/g, up to a constant.
    pub(super) fn substitute(&self, f: &Polynomial, context: &Context) -> Result<Polynomial> {
        let Some(first) = f.monomials().next().filter(|_| f.degree_in(self.variable) > 0) else {
            return Ok(f.clone());
        };
        let ring = PolynomialRing::new(&Rationals, first.variables());
        let times = |a: &Polynomial, b: &Polynomial| {
            let products = a.terms().len() * b.terms().len() + 1;
            context.spend(products.saturating_mul(PRODUCT + words(a) * words(b)))?;
            context.checkpoint().map(|()| ring.mul(a, b))
        };
        let (mut value, mut power) = (Polynomial::zero(), ring.one());
        for (step, part) in by_powers(f, self.variable).iter().rev().enumerate() {
            if step > 0 {
                power = times(&power, &self.coefficient)?;
            }
            value = ring.sub(&times(part, &power)?, &times(&value, &self.rest)?);
        }
        Ok(context.field().normalize(value))
    }
}
