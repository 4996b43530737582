//! Sums and products of polynomials.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{Monomial, Polynomial};
use crate::{Field, PrimeField, Rational, Result, Ring};

/// The polynomials in a fixed number of variables over a ring `R`.
///
/// It acts on vectors too: they can be added, and multiplied by polynomials.
#[derive(Debug)]
pub struct PolynomialRing<'r, R> {
    pub(super) base: &'r R,
    pub(super) variables: usize,
}

impl<R> Clone for PolynomialRing<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for PolynomialRing<'_, R> {}

pub(super) type Element<R> = Polynomial<<R as Ring>::Element>;

type Term<R> = (Monomial, <R as Ring>::Element);

impl<'r, R: Ring> PolynomialRing<'r, R> {
    /// The ring over `base` in this number of `variables`.
    pub const fn new(base: &'r R, variables: usize) -> Self {
        Self { base, variables }
    }

    /// The ring of coefficients.
    pub fn base(&self) -> &'r R {
        self.base
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// A polynomial with one term.
    pub fn term(&self, monomial: Monomial, coefficient: R::Element) -> Element<R> {
        if self.base.is_zero(&coefficient) {
            Polynomial::zero()
        } else {
            Polynomial::from_sorted(vec![(monomial, coefficient)])
        }
    }

    /// A constant polynomial.
    pub fn constant(&self, value: R::Element) -> Element<R> {
        self.term(Monomial::one(self.variables), value)
    }

    /// The variable with this index.
    pub fn variable(&self, index: usize) -> Element<R> {
        self.term(Monomial::variable(self.variables, index), self.base.one())
    }

    /// `factor * f`.
    pub fn scale(&self, f: &Element<R>, factor: &R::Element) -> Element<R> {
        f.map(self.base, |c| self.base.mul(c, factor))
    }

    /// The sum of the products of scalars and polynomials.
    pub fn combination<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a R::Element, &'a Element<R>)>,
    ) -> Element<R> {
        let mut sum: FxHashMap<&Monomial, R::Element> = FxHashMap::default();
        let one = self.base.one();
        for (factor, f) in pairs {
            for (m, c) in f.terms() {
                let total = sum.entry(m).or_insert_with(|| self.base.zero());
                *total = self.base.dot([(&*total, &one), (factor, c)]);
            }
        }
        Polynomial::from_terms(self.base, sum.into_iter().map(|(m, c)| (m.clone(), c)))
    }

    /// `factor * monomial * f`.
    #[inline(never)]
    pub fn mul_term(&self, f: &Element<R>, monomial: &Monomial, factor: &R::Element) -> Element<R> {
        let terms = (f.terms().iter()).map(|(m, c)| (m.mul(monomial), self.base.mul(c, factor)));
        Polynomial::from_sorted(terms.filter(|(_, c)| !self.base.is_zero(c)).collect())
    }

    /// The sum of the products of some terms, each with a list of others.
    pub(crate) fn sum_of_rows<'a>(
        &self,
        rows: impl Iterator<Item = (&'a Term<R>, &'a [Term<R>])>,
    ) -> Element<R> {
        let mut sum: FxHashMap<Monomial, R::Element> = FxHashMap::default();
        for ((a, c), row) in rows {
            for (b, d) in row {
                let product = self.base.mul(c, d);
                match sum.entry(a.mul(b)) {
                    Entry::Occupied(mut old) => *old.get_mut() = self.base.add(old.get(), &product),
                    Entry::Vacant(new) => drop(new.insert(product)),
                }
            }
        }
        Polynomial::from_terms(self.base, sum)
    }
}

impl<R: Field> PolynomialRing<'_, R> {
    /// The multiple of `f` with leading coefficient 1; zero stays zero.
    #[inline(never)]
    pub fn monic(&self, f: &Element<R>) -> Result<Element<R>> {
        match f.leading() {
            Some((_, c)) => Ok(self.scale(f, &self.base.inverse(c)?)),
            None => Ok(Polynomial::zero()),
        }
    }

    /// `f / g`, if that is a polynomial.
    #[doc(hidden)]
    pub fn quotient(&self, f: &Element<R>, g: &Element<R>) -> Option<Element<R>> {
        let (field, ((lead, unit), tail)) = (self.base, g.terms().split_first()?);
        let (inverse, mut quotient) = (field.inverse(unit).ok()?, Vec::new());
        if let Some((lowest, least)) = f.monomials().next_back().zip(g.monomials().next_back()) {
            lowest.div(least)?;
        }
        let mut rest = BTreeMap::from_iter(f.terms().iter().cloned());
        while let Some((monomial, c)) = rest.pop_last() {
            if field.is_zero(&c) {
                continue;
            }
            let (shift, digit) = (monomial.div(lead)?, field.mul(&c, &inverse));
            for (m, c) in tail {
                let sum = rest.entry(m.mul(&shift)).or_insert_with(|| field.zero());
                *sum = field.sub(sum, &field.mul(c, &digit));
            }
            quotient.push((shift, digit));
        }
        Some(Polynomial::from_sorted(quotient))
    }
}

impl<R: Ring> Ring for PolynomialRing<'_, R> {
    type Element = Polynomial<R::Element>;

    fn integer(&self, value: i64) -> Self::Element {
        self.constant(self.base.integer(value))
    }

    fn rational(&self, value: &Rational) -> Result<Self::Element> {
        Ok(self.constant(self.base.rational(value)?))
    }

    fn finite_field(&self) -> Option<&PrimeField> {
        self.base.finite_field()
    }

    fn is_zero(&self, f: &Self::Element) -> bool {
        f.is_zero()
    }

    #[inline(never)]
    fn add(&self, f: &Self::Element, g: &Self::Element) -> Self::Element {
        let (f, g) = (f.terms(), g.terms());
        let mut sum = Vec::with_capacity(f.len() + g.len());
        let (mut i, mut j) = (0, 0);
        while i < f.len() && j < g.len() {
            let order = f[i].0.cmp(&g[j].0);
            match order {
                Ordering::Greater => sum.push(f[i].clone()),
                Ordering::Less => sum.push(g[j].clone()),
                Ordering::Equal => {
                    let c = self.base.add(&f[i].1, &g[j].1);
                    if !self.base.is_zero(&c) {
                        sum.push((f[i].0.clone(), c));
                    }
                }
            }
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
        sum.extend_from_slice(&f[i..]);
        sum.extend_from_slice(&g[j..]);
        Polynomial::from_sorted(sum)
    }

    fn neg(&self, f: &Self::Element) -> Self::Element {
        f.map(self.base, |c| self.base.neg(c))
    }

    #[inline(never)]
    fn mul(&self, f: &Self::Element, g: &Self::Element) -> Self::Element {
        match (f.terms(), g.terms()) {
            ([(m, c)], _) => self.mul_term(g, m, c),
            (_, [(m, c)]) => self.mul_term(f, m, c),
            _ => self.dot([(f, g)]),
        }
    }

    fn dot<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Self::Element, &'a Self::Element)>,
    ) -> Self::Element {
        let rows = |(f, g): (&'a Self::Element, &'a Self::Element)| {
            f.terms().iter().map(|a| (a, g.terms()))
        };
        self.sum_of_rows(pairs.into_iter().flat_map(rows))
    }
}
