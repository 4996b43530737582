//! Power series cut off at an order.

use noetherian_algebra_core::{Polynomial, PolynomialRing, PrimeField, Rational, Result, Ring};

/// Polynomials modulo the monomials of degree above `order`.
pub(crate) struct Jets<'r, R> {
    pub(crate) ring: PolynomialRing<'r, R>,
    pub(crate) order: u32,
}

impl<R: Ring> Ring for Jets<'_, R> {
    type Element = Polynomial<R::Element>;

    fn integer(&self, value: i64) -> Self::Element {
        self.ring.integer(value)
    }

    fn rational(&self, value: &Rational) -> Result<Self::Element> {
        self.ring.rational(value)
    }

    fn finite_field(&self) -> Option<&PrimeField> {
        self.ring.finite_field()
    }

    fn is_zero(&self, f: &Self::Element) -> bool {
        f.is_zero()
    }

    fn add(&self, f: &Self::Element, g: &Self::Element) -> Self::Element {
        self.ring.add(f, g)
    }

    fn neg(&self, f: &Self::Element) -> Self::Element {
        self.ring.neg(f)
    }

    fn mul(&self, f: &Self::Element, g: &Self::Element) -> Self::Element {
        let base = self.ring.base();
        let products = f.terms().iter().flat_map(|(a, c)| {
            let low =
                g.terms().iter().rev().take_while(|(b, _)| a.degree() + b.degree() <= self.order);
            low.map(|(b, d)| (a.mul(b), base.mul(c, d)))
        });
        Polynomial::from_terms(base, products)
    }
}
