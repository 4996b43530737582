//! Radicals and elementary functions of scalars, which become generators unless they are known.

use noetherian_algebra_core::{Error, Integer, Polynomial, Rational, Result, Ring};
use num_integer::Integer as _;
use num_traits::{One, Pow, Signed, ToPrimitive};

use super::fraction::{content, factored};
use super::{Generator, IMAGINARY_UNIT, Scalar, Scalars, Sign};
use crate::Formula;

/// Prime factors up to this are looked for under a radical.
const TRIAL_PRIMES: u32 = 1000;

/// The small primes of a positive integer with their exponents, and then the rest.
fn small_factors(mut n: Integer) -> Vec<(Integer, u32)> {
    let mut factors = Vec::new();
    for p in (2..TRIAL_PRIMES).map(Integer::from) {
        if p > n {
            break;
        }
        let mut exponent = 0;
        while n.is_multiple_of(&p) {
            (n, exponent) = (n / &p, exponent + 1);
        }
        factors.extend((exponent > 0).then_some((p, exponent)));
    }
    let power = [3, 2].into_iter().map(|e| (n.nth_root(e), e)).find(|(root, e)| root.pow(*e) == n);
    factors.extend((!n.is_one()).then(|| power.unwrap_or((n, 1))));
    factors
}

/// Writes a positive number as `outside^index` times a product of powers of integers.
fn split_power(c: &Rational, index: u32) -> (Rational, Vec<(Integer, u32)>) {
    let all = small_factors(c.numer() * Pow::pow(c.denom(), index - 1));
    let outside: Integer = all.iter().map(|(p, e)| Pow::pow(p, e / index)).product();
    let inside = all.into_iter().map(|(p, e)| (p, e % index)).filter(|(_, e)| *e > 0);
    (Rational::new(outside, c.denom().clone()), inside.collect())
}

impl Scalars {
    /// A generator that is taken to have no relation with the others.
    pub fn opaque(&mut self, formula: Formula) -> Result<Scalar> {
        let index = self.adjoin(Generator { formula, parameter: None, relation: None })?;
        Ok(self.generator(index))
    }

    pub fn pi(&mut self) -> Result<Scalar> {
        self.opaque(Formula::pi())
    }

    fn plain_radical(&mut self, a: Scalar, index: u32) -> Result<Scalar> {
        if a == self.one() {
            return Ok(a);
        }
        let formula = self.expanded_formula(&a).radical(index);
        let index =
            self.adjoin(Generator { formula, parameter: None, relation: Some((index, a)) })?;
        Ok(self.generator(index))
    }

    /// Some root of `a` with this index, with all that can be taken out of the radical. It is the
    /// positive root of a positive number.
    pub fn radical(&mut self, a: &Scalar, index: u32) -> Result<Scalar> {
        if a.is_zero() {
            return Ok(a.clone());
        }
        let numerator = a.numerator();
        let (number, inside) =
            split_power(&content(numerator.terms().iter().map(|(_, c)| c)), index);
        let is_plain = |&i: &usize| self.generators[i].relation.is_none();
        let is_plain = a.generators().iter().all(is_plain);
        let keeps_number = !inside.is_empty() && a.as_number().is_none() && !is_plain;
        let mut outside = if keeps_number { self.one() } else { Scalar::Number(number) };
        if is_plain || self.has_parameters(a) {
            let above = if is_plain { factored(&numerator, &self.context)?.1 } else { Vec::new() };
            let whole = |(g, e): &(Polynomial, u32)| {
                self.pow(&self.polynomial(g.clone()), (e / index).into())
            };
            outside = above.iter().fold(outside, |product, g| self.mul(&product, &whole(g)));
            for g in a.denominator() {
                outside = self.mul(&outside, &self.reciprocal(&whole(g))?);
            }
        }
        if !self.has_parameters(&outside) && self.sign(&outside) == Sign::Negative {
            outside = self.neg(&outside);
        }
        let rest = self.mul(a, &self.pow(&self.reciprocal(&outside)?, index.into()));
        let root = self.plain_radical(rest, index)?;
        Ok(self.mul(&outside, &root))
    }

    /// `a` as p + q·s for its last generator s, with the value of s², if s is a square root.
    pub(super) fn as_surd(&self, a: &Scalar) -> Option<[Scalar; 3]> {
        let last = a
            .generators()
            .into_iter()
            .max()
            .filter(|&i| self.generators[i].formula.is_square_root())?;
        let [p, q] = self.coefficients(a, last).try_into().ok()?;
        Some([p, q, self.generators[last].relation.as_ref()?.1.clone()])
    }

    /// The square root of a number p + q√c > 0 as √x ± √y, if p² - q²c is the square of a fraction.
    pub fn denested_root(&mut self, a: &Scalar) -> Result<Option<Scalar>> {
        let Some([Scalar::Number(p), Scalar::Number(q), Scalar::Number(c)]) = self.as_surd(a)
        else {
            return Ok(None);
        };
        let norm = &p * &p - &q * &q * c;
        let root = Rational::new(norm.numer().abs().sqrt(), norm.denom().sqrt());
        if !p.is_positive() || &root * &root != norm {
            return Ok(None);
        }
        let mut half = |x: Rational| self.principal_root(&Scalar::Number(x / Integer::from(2)), 2);
        let (x, y) = (half(&p + &root)?, half(p - root)?);
        Ok(Some(if q.is_positive() { self.add(&x, &y) } else { self.sub(&x, &y) }))
    }

    /// Writes the last generator by a name, and gives what that stands for.
    pub fn abbreviate_last(&mut self, name: String) -> Formula {
        let last = self.generators.len() - 1;
        let long = self.generators[last].formula.clone();
        self.generators[last].formula = long.clone().abbreviated(name);
        long
    }

    /// The principal root. Each prime gets a radical of its own, so that `sqrt(2)`, `sqrt(3)` and
    /// `sqrt(6)` lie in one field.
    pub fn principal_root(&mut self, a: &Scalar, index: u32) -> Result<Scalar> {
        if a.is_zero() {
            return Ok(a.clone());
        } else if index == 2 && a.as_number().is_some_and(Signed::is_negative) {
            let root = self.principal_root(&self.neg(a), 2)?;
            return Ok(self.mul(&root, &self.generator(IMAGINARY_UNIT)));
        }
        let number = content(a.numerator().terms().iter().map(|(_, c)| c));
        let (outside, inside) = split_power(&number, index);
        let mut root = self.plain_radical(self.mul(a, &Scalar::Number(number.recip())), index)?;
        for (p, exponent) in inside {
            let common = exponent.gcd(&index);
            let radical = self.plain_radical(Scalar::Number(p.into()), index / common)?;
            root = self.mul(&root, &self.pow(&radical, (exponent / common).into()));
        }
        Ok(self.mul(&root, &Scalar::Number(outside)))
    }

    /// The cosine and the sine of `turn * π`, where they are square roots of fractions.
    fn known_angle(&mut self, turn: &Rational) -> Result<Option<[Scalar; 2]>> {
        let twelfths = turn * Integer::from(12);
        let place = twelfths.to_integer().mod_floor(&24.into()).to_i64();
        let Some(place) = place.filter(|n| twelfths.is_integer() && (n % 2 == 0 || n % 3 == 0))
        else {
            return Ok(None);
        };
        let mut cosine = |n: i64| {
            let n = n.min(24 - n);
            let quarters = [4, 0, 3, 2, 1, 0, 0][n.min(12 - n) as usize];
            let size = self.principal_root(&self.ratio(quarters, 4), 2)?;
            Ok::<_, Error>(if n > 6 { self.neg(&size) } else { size })
        };
        Ok(Some([cosine(place)?, cosine((place + 18) % 24)?]))
    }

    /// `exp(ii*angle)`.
    pub fn rotation(&mut self, angle: &Scalar) -> Result<Scalar> {
        if angle.is_zero() {
            return Ok(self.one());
        } else if self.leads_negative(angle) {
            let opposite = self.rotation(&self.neg(angle))?;
            return Ok(self.conjugate(&opposite));
        }
        let pi = self.generators.iter().position(|g| g.formula == Formula::pi());
        if let Some(pi) = pi
            && let Scalar::Number(turn) = self.mul(angle, &self.reciprocal(&self.generator(pi))?)
            && let Some([cosine, sine]) = self.known_angle(&turn)?
        {
            return Ok(self.complex(&cosine, &sine));
        }
        let argument = self.expanded_formula(angle);
        let cosine = self.opaque(Formula::call("cos", argument.clone()))?;
        let relation = Some((2, self.sub(&self.one(), &self.mul(&cosine, &cosine))));
        let formula = Formula::call("sin", argument);
        let sine = self.adjoin(Generator { formula, parameter: None, relation })?;
        Ok(self.complex(&cosine, &self.generator(sine)))
    }

    pub fn exp(&mut self, a: &Scalar) -> Result<Scalar> {
        let [re, im] = self.parts(a);
        let size = if re.is_zero() {
            self.one()
        } else if self.leads_negative(&re) {
            let opposite = self.exp(&self.neg(&re))?;
            self.reciprocal(&opposite)?
        } else {
            self.opaque(Formula::call("exp", self.expanded_formula(&re)))?
        };
        let rotation = self.rotation(&im)?;
        Ok(self.mul(&size, &rotation))
    }

    pub fn log(&mut self, a: &Scalar) -> Result<Scalar> {
        if a.is_zero() || a.involves(IMAGINARY_UNIT) || self.looks_negative(a) {
            return Err(Error::Invalid("a logarithm needs a positive constant".into()));
        } else if *a == self.one() {
            return Ok(self.zero());
        }
        self.opaque(Formula::call("log", self.expanded_formula(a)))
    }
}
