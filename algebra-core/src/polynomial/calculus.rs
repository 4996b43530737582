//! Values, substitutions and derivatives of polynomials.

use super::arithmetic::Element;
use super::sparse::sort_terms;
use super::{Monomial, Polynomial, PolynomialRing};
use crate::Ring;

/// Exponents are split into digits to this base, so that a high power needs few lower ones.
const RADIX: u32 = 256;

/// The powers of some values, each computed when it is first asked for.
pub(crate) struct Powers<'a, R: Ring> {
    ring: &'a R,
    /// For each variable and each digit, the powers from the first on.
    tables: Vec<Vec<Vec<R::Element>>>,
}

impl<'a, R: Ring> Powers<'a, R> {
    /// The first variables take the values, in order.
    pub(crate) fn new(ring: &'a R, values: &[R::Element]) -> Self {
        let tables = values.iter().map(|v| vec![vec![v.clone()]]).collect();
        Self { ring, tables }
    }

    /// The variables `indices` take the values, in order.
    pub(crate) fn at(ring: &'a R, indices: &[usize], values: &[R::Element]) -> Self {
        let mut tables = vec![Vec::new(); indices.iter().max().map_or(0, |last| last + 1)];
        indices.iter().zip(values).for_each(|(&i, v)| tables[i] = vec![vec![v.clone()]]);
        Self { ring, tables }
    }

    /// The value of a monomial, in which variables without a value count as 1.
    pub(crate) fn monomial(&mut self, monomial: &Monomial) -> R::Element {
        let (ring, mut product) = (self.ring, None::<R::Element>);
        let entry = |row: &mut Vec<R::Element>, exponent: u32| {
            while row.len() < exponent as usize {
                row.push(ring.mul(&row[row.len() - 1], &row[0]));
            }
            exponent as usize - 1
        };
        for (index, mut exponent) in monomial.factors() {
            let Some(table) = self.tables.get_mut(index).filter(|table| !table.is_empty()) else {
                continue;
            };
            let mut digit = 0;
            while exponent > 0 {
                if digit == table.len() {
                    let last = entry(&mut table[digit - 1], RADIX);
                    table.push(vec![table[digit - 1][last].clone()]);
                }
                if exponent % RADIX > 0 {
                    let place = entry(&mut table[digit], exponent % RADIX);
                    let power = &table[digit][place];
                    product = Some(product.map_or_else(|| power.clone(), |p| ring.mul(&p, power)));
                }
                (exponent, digit) = (exponent / RADIX, digit + 1);
            }
        }
        product.unwrap_or_else(|| ring.one())
    }

    /// The value of a polynomial in all its variables.
    pub(crate) fn polynomial(&mut self, f: &Polynomial<R::Element>) -> R::Element {
        let values: Vec<R::Element> = f.monomials().map(|m| self.monomial(m)).collect();
        (self.ring).dot(f.terms().iter().map(|(_, c)| c).zip(&values))
    }
}

impl<R: Ring> PolynomialRing<'_, R> {
    /// The value of `f` at a point.
    #[inline(never)]
    pub fn evaluate(&self, f: &Element<R>, point: &[R::Element]) -> R::Element {
        Powers::new(self.base, point).polynomial(f)
    }

    /// Puts `values` for the variables `fixed`. The result is in the other variables alone,
    /// numbered in order.
    #[inline(never)]
    pub fn specialize(&self, f: &Element<R>, fixed: &[usize], values: &[R::Element]) -> Element<R> {
        let free: Vec<usize> = (0..self.variables).filter(|i| !fixed.contains(i)).collect();
        let mut powers = Powers::at(self.base, fixed, values);
        let terms = f.terms().iter().map(|(m, c)| {
            let value = powers.monomial(m);
            (m.select(&free), self.base.mul(c, &value))
        });
        Polynomial::from_terms(self.base, terms)
    }

    /// Puts `images`, which are elements of this ring, for the variables of `f`.
    #[inline(never)]
    pub fn substitute(&self, f: &Element<R>, images: &[Element<R>]) -> Element<R> {
        let mut powers = Powers::new(self, images);
        let terms = f.terms().iter().flat_map(|(m, c)| {
            let row = Monomial::one(self.variables).in_row(m.row());
            self.mul_term(&powers.monomial(m), &row, c).into_terms()
        });
        Polynomial::from_terms(self.base, terms)
    }

    /// The partial derivative in one variable.
    #[inline(never)]
    pub fn derivative(&self, f: &Element<R>, variable: usize) -> Element<R> {
        let terms = f.terms().iter().filter_map(|(m, c)| {
            let exponent = self.base.integer(m.exponent(variable).into());
            Some((m.over_variable(variable)?, self.base.mul(c, &exponent)))
        });
        Polynomial::from_terms(self.base, terms)
    }

    /// The derivative of the entry of `f` in the row of `derivative`, by its exponents.
    pub fn differentiate(&self, f: &Element<R>, derivative: &Monomial) -> Element<R> {
        let terms = f.terms().iter().filter_map(|(m, c)| {
            let rest = m.div(derivative)?;
            let falling =
                derivative.factors().flat_map(|(i, _)| rest.exponent(i) + 1..=m.exponent(i));
            let scale = |c: R::Element, k: u32| self.base.mul(&c, &self.base.integer(k.into()));
            let coefficient = falling.fold(c.clone(), scale);
            Some((rest, coefficient))
        });
        Polynomial::from_terms(self.base, terms)
    }

    /// The Taylor expansion `f(point + x)`.
    #[inline(never)]
    pub fn translate(&self, f: &Element<R>, point: &[R::Element]) -> Element<R> {
        let moved = point.iter().enumerate().filter(|(_, a)| !self.base.is_zero(a));
        moved.fold(f.clone(), |f, (variable, a)| self.translate_in(f, variable, a))
    }

    /// A Taylor shift in one variable, by Horner's rule on each group of terms that differ only
    /// in that variable.
    fn translate_in(&self, f: Element<R>, variable: usize, a: &R::Element) -> Element<R> {
        let split = |(m, c): (Monomial, R::Element)| {
            let exponent = m.exponent(variable) as usize;
            (m.with_exponent(variable, 0), (exponent, c))
        };
        let mut terms: Vec<(Monomial, (usize, R::Element))> =
            f.into_terms().into_iter().map(split).collect();
        sort_terms(&mut terms);
        let (mut shifted, one) = (Vec::new(), self.base.one());
        for group in terms.chunk_by(|a, b| a.0 == b.0) {
            let (rest, degree) = (&group[0].0, group[0].1.0);
            let mut dense = vec![self.base.zero(); degree + 1];
            for (_, (exponent, c)) in group {
                dense[*exponent] = c.clone();
            }
            for k in (0..degree).flat_map(|low| (low..degree).rev()) {
                dense[k] = self.base.dot([(&dense[k], &one), (&dense[k + 1], a)]);
            }
            let place = |(e, c)| (rest.clone().with_exponent(variable, e), c);
            shifted.extend((0..).zip(dense).map(place));
        }
        Polynomial::from_terms(self.base, shifted)
    }
}
