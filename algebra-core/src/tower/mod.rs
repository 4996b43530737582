//! Exact arithmetic in a [`CoefficientField`].
//!
//! It is slow beside the engine, which only ever samples the field, and serves proofs and small
//! computations. The crates of this workspace share it, and it is no part of the stable interface.

mod ground;

use self::ground::{Ground, coefficients, pseudo_remainder};
use crate::{
    CoefficientField, Error, Field, Flat, Monomial, Polynomial, PolynomialRing, PrimeField,
    Rational, Rationals, Result, Ring, Univariate,
};

/// In characteristic p, a scattered element is one of about this many polynomials in a parameter.
const SCATTERED: u64 = 1 << 12;

/// A field of coefficients as a [`Field`].
pub struct Tower {
    field: CoefficientField,
    ground: Ground,
    /// The minimal polynomials, with leading coefficients in the parameters alone.
    relations: Vec<Polynomial>,
}

/// An element of a [`Tower`] in lowest terms, in the constants alone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element {
    numerator: Polynomial,
    denominator: Polynomial,
}

impl Element {
    /// The numerator, in which each algebraic number stays below its degree.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The denominator, which is monic and in the parameters alone.
    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }
}

impl Tower {
    /// The arithmetic of a field.
    pub fn new(field: &CoefficientField) -> Result<Self> {
        let mut tower =
            Self { field: field.clone(), ground: Ground::new(field), relations: Vec::new() };
        for (z, (_, minimal)) in (field.parameters().len()..).zip(field.algebraic()) {
            let lead = tower.element(&coefficients(minimal, z).pop().unwrap_or_default())?;
            let monic = tower.div(&tower.element(minimal)?, &lead)?;
            tower.relations.push(monic.numerator);
        }
        Ok(tower)
    }

    fn ring(&self) -> PolynomialRing<'_, Ground> {
        PolynomialRing::new(&self.ground, self.field.constants().len())
    }

    /// The parameters, and then the algebraic numbers.
    pub fn constants(&self) -> Vec<Element> {
        let ring = self.ring();
        (0..ring.variables()).map(|i| self.fraction(ring.variable(i), ring.one())).collect()
    }

    /// The value of a polynomial in which only its last variables, the constants, occur.
    pub fn element(&self, f: &Polynomial) -> Result<Element> {
        let count = self.field.constants().len();
        let constant = |m: &Monomial| m.split_at(m.variables().saturating_sub(count)).1;
        Ok(self.fraction(
            f.over(&self.ground)?.map_monomials(&self.ground, constant),
            self.ring().one(),
        ))
    }

    /// A polynomial whose last variables are the constants, as one in the others.
    pub fn polynomial(&self, f: &Polynomial) -> Result<Polynomial<Element>> {
        Flat::embed(self, &self.constants(), f)
    }

    /// The [usual multiple](CoefficientField::normalize) of `f` without denominators, with the constants
    /// as last variables.
    pub fn clear(&self, f: &Polynomial<Element>) -> Polynomial {
        let ring = self.ring();
        let over = |f: &Polynomial, g: &Polynomial| ring.quotient(f, g).unwrap_or_default();
        let common = f.terms().iter().fold(ring.one(), |all, (_, c)| {
            ring.mul(&all, &over(&c.denominator, &self.ground.gcd(&all, &c.denominator)))
        });
        let terms = f.terms().iter().flat_map(|(x, c)| {
            let numerator = ring.mul(&c.numerator, &over(&common, &c.denominator));
            let join =
                |a: &Monomial| Monomial::new(x.exponents().chain(a.exponents())).in_row(x.row());
            numerator.into_terms().into_iter().map(move |(a, c)| (join(&a), c))
        });
        self.field.normalize(Polynomial::from_terms(&Rationals, terms))
    }

    /// The element for any numerator, and a denominator in the parameters.
    fn fraction(&self, mut numerator: Polynomial, mut denominator: Polynomial) -> Element {
        let (ring, first) = (self.ring(), self.field.parameters().len());
        for (index, relation) in self.relations.iter().enumerate().rev() {
            let scale;
            (numerator, scale) = pseudo_remainder(ring, numerator, relation, first + index);
            denominator = ring.mul(&denominator, &scale);
        }
        if denominator != ring.one() {
            let common =
                ring.scale(&self.ground.gcd(&numerator, &denominator), &denominator.terms()[0].1);
            [numerator, denominator] =
                [numerator, denominator].map(|f| ring.quotient(&f, &common).unwrap_or_default());
        }
        Element { numerator, denominator }
    }
}

impl Ring for Tower {
    type Element = Element;

    fn integer(&self, value: i64) -> Element {
        Element { numerator: self.ring().integer(value), denominator: self.ring().one() }
    }

    fn rational(&self, value: &Rational) -> Result<Element> {
        Ok(Element { numerator: self.ring().rational(value)?, denominator: self.ring().one() })
    }

    fn is_zero(&self, a: &Element) -> bool {
        a.numerator.is_zero()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        let ring = self.ring();
        if self.is_zero(a) || self.is_zero(b) {
            return if self.is_zero(a) { b } else { a }.clone();
        } else if a.denominator == b.denominator {
            return self.fraction(ring.add(&a.numerator, &b.numerator), a.denominator.clone());
        }
        let common = self.ground.gcd(&a.denominator, &b.denominator);
        let [left, right] =
            [b, a].map(|c| ring.quotient(&c.denominator, &common).unwrap_or_default());
        let sum = ring.dot([(&a.numerator, &left), (&b.numerator, &right)]);
        self.fraction(sum, ring.mul(&a.denominator, &left))
    }

    fn neg(&self, a: &Element) -> Element {
        Element { numerator: self.ring().neg(&a.numerator), denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        let ring = self.ring();
        self.fraction(
            ring.mul(&a.numerator, &b.numerator),
            ring.mul(&a.denominator, &b.denominator),
        )
    }

    fn finite_field(&self) -> Option<&PrimeField> {
        self.ground.residues.as_ref()
    }
}

impl Field for Tower {
    fn inverse(&self, a: &Element) -> Result<Element> {
        let (ring, first) = (self.ring(), self.field.parameters().len());
        if self.is_zero(a) {
            return Err(Error::Unlucky);
        }
        let Some(z) = (first..ring.variables()).rfind(|&z| a.numerator.degree_in(z) > 0) else {
            return Ok(self.fraction(a.denominator.clone(), a.numerator.clone()));
        };
        // Euclid's algorithm over the field below the last algebraic number that occurs.
        let dense = |f: &Polynomial| {
            Vec::from_iter(coefficients(f, z).into_iter().map(|c| self.fraction(c, ring.one())))
        };
        let below = Univariate::new(self);
        let inverse = below
            .inverse_mod(&dense(&a.numerator), &below.monic(&dense(&self.relations[z - first]))?)?;
        let [root, scale] =
            [ring.variable(z), a.denominator.clone()].map(|f| self.fraction(f, ring.one()));
        let horner = |high: Element, c: &Element| self.add(&self.mul(&high, &root), c);
        Ok(self.mul(&inverse.ok_or(Error::Unlucky)?.iter().rev().fold(self.zero(), horner), &scale))
    }

    fn scattered(&self, word: u64) -> Element {
        let (ring, p) = (self.ring(), self.field.characteristic());
        if p == 0 || p > SCATTERED || self.field.parameters().is_empty() {
            return self.integer((word >> 1) as i64);
        }
        let digit = |k: u32| {
            let power = Monomial::one(ring.variables()).with_exponent(0, k);
            (power, self.ground.integer((word / p.pow(k) % p) as i64))
        };
        self.fraction(
            Polynomial::from_terms(&self.ground, (0..=SCATTERED.ilog(p)).map(digit)),
            ring.one(),
        )
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::Context;

    #[test]
    fn towers_are_fields() {
        for p in [0, 2, 7] {
            let field = CoefficientField::prime(p).unwrap().with_parameters(["a", "b"]).unwrap();
            let field = field.adjoin("z", "a*z^2 + z + b").unwrap();
            let (tower, mut random) = (Tower::new(&field).unwrap(), Context::new().random("test"));
            let mut values = tower.constants();
            while values.len() < 9 {
                let [a, b] = [(); 2].map(|()| values[random.random_range(0..values.len())].clone());
                let sum = tower.add(&tower.mul(&a, &b), &tower.one());
                let Ok(quotient) = tower.div(&a, &sum) else { continue };
                assert_eq!(tower.mul(&quotient, &sum), a);
                assert_eq!(tower.sub(&tower.add(&quotient, &b), &b), quotient);
                values.push(if values.len() < 5 { quotient } else { tower.add(&a, &b) });
            }
        }
    }
}
