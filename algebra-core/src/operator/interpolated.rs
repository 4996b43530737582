//! Differential operators whose coefficients are floating-point rational functions.

use crate::{Complex, Complexes, Monomial, Polynomial, PolynomialRing};

/// A quotient of two polynomials with floating-point coefficients.
#[derive(Clone, Debug, PartialEq)]
pub struct RationalFunction {
    numerator: Polynomial<Complex>,
    denominator: Polynomial<Complex>,
}

impl RationalFunction {
    /// `numerator / denominator`.
    pub fn new(numerator: Polynomial<Complex>, denominator: Polynomial<Complex>) -> Self {
        Self { numerator, denominator }
    }

    /// The numerator.
    pub fn numerator(&self) -> &Polynomial<Complex> {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Polynomial<Complex> {
        &self.denominator
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &[Complex]) -> Complex {
        let ring = PolynomialRing::new(&Complexes, point.len());
        ring.evaluate(&self.numerator, point) / ring.evaluate(&self.denominator, point)
    }
}

/// An operator like [`DiffOp`](super::DiffOp), with interpolated rational functions as
/// coefficients.
#[derive(Clone, Debug, PartialEq)]
pub struct InterpolatedDiffOp {
    terms: Vec<(Monomial, RationalFunction)>,
}

impl InterpolatedDiffOp {
    /// The operator with these terms, whose derivatives must differ.
    pub fn new(terms: impl IntoIterator<Item = (Monomial, RationalFunction)>) -> Self {
        let mut terms: Vec<(Monomial, RationalFunction)> = terms.into_iter().collect();
        terms.retain(|(_, c)| !c.numerator.is_zero());
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        Self { terms }
    }

    /// The derivatives in decreasing order, each with its coefficient.
    pub fn terms(&self) -> &[(Monomial, RationalFunction)] {
        &self.terms
    }

    /// The symbol at a point: the coefficients' values, with `x` standing for `dx`.
    pub fn symbol_at(&self, point: &[Complex]) -> Polynomial<Complex> {
        let terms = self.terms.iter().map(|(m, c)| (m.clone(), c.evaluate(point)));
        Polynomial::from_terms(&Complexes, terms)
    }
}
