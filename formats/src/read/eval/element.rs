//! Elements of a field with parameters or algebraic numbers, as coefficients in a script.
//!
//! An element is a polynomial in the field's constants, reduced by the minimal polynomials, over a
//! product of such. The denominator stays factored as it was written. So sums find their common
//! denominator, and factors cancel by trial division, without a greatest common divisor.

use noetherian_algebra_core::{
    CoefficientField, Monomial, Polynomial, PolynomialRing, Rational, Rationals, Ring,
};

use super::budget::choices;
use super::number::bits;

/// What one term of an element counts for in the budget, in words.
const WORDS_PER_TERM: u64 = 16;

/// The degree that counts for one word, so that the budget ends before an exponent overflows.
const DEGREES_PER_WORD: u64 = 64;

/// A trial division is given up once its quotient has this many terms more than its dividend.
const SPARE_TERMS: usize = 64;

/// A product of non-zero elements that are no numbers, each with its exponent.
#[derive(Clone, Debug, Default)]
pub(crate) struct Denominator(Vec<(Polynomial, u32)>);

#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub field: CoefficientField,
    pub numerator: Polynomial,
    pub denominator: Denominator,
}

fn ring(field: &CoefficientField) -> PolynomialRing<'static, Rationals> {
    PolynomialRing::new(&Rationals, field.constants().len())
}

/// `f` with its numbers in the prime field, unless one of them divides by the characteristic.
fn with_prime_numbers(field: &CoefficientField, f: Polynomial) -> Option<Polynomial> {
    if field.characteristic() == 0 {
        return Some(f);
    }
    let terms = f.into_terms().into_iter().map(|(m, c)| Some((m, field.number(&c).ok()?)));
    Some(Polynomial::from_terms(&Rationals, terms.collect::<Option<Vec<_>>>()?))
}

/// `f / g`, if that is a polynomial and not much longer than `f`.
fn quotient(field: &CoefficientField, f: &Polynomial, g: &Polynomial) -> Option<Polynomial> {
    let ((lead, scale), mut rest, mut terms) = (g.leading()?, f.clone(), Vec::new());
    f.monomials().next_back()?.div(g.monomials().next_back()?)?;
    while let Some((monomial, c)) = rest.leading() {
        if terms.len() > f.terms().len() + SPARE_TERMS {
            return None;
        }
        let (monomial, c) = (monomial.div(lead)?, c / scale);
        let multiple = ring(field).mul_term(g, &monomial, &c);
        rest = with_prime_numbers(field, ring(field).sub(&rest, &multiple))?;
        terms.push((monomial, c));
    }
    with_prime_numbers(field, Polynomial::from_terms(&Rationals, terms))
}

/// The coefficient of the highest power of the algebraic number in each minimal polynomial.
pub(super) fn leading_coefficients(field: &CoefficientField) -> impl Iterator<Item = Polynomial> {
    (field.parameters().len()..).zip(field.algebraic()).map(|(z, (_, f))| {
        let degree = f.degree_in(z);
        let highest = f.terms().iter().filter(|(m, _)| m.exponent(z) == degree);
        let terms = highest.map(|(m, c)| (m.clone().with_exponent(z, 0), c.clone()));
        Polynomial::from_terms(&Rationals, terms)
    })
}

/// Where the constants of `lower` are among those of `upper`, if it is a subfield by their names.
pub(crate) fn embedding(lower: &CoefficientField, upper: &CoefficientField) -> Option<Vec<usize>> {
    let place = |name| upper.constants().iter().position(|known| known == name);
    let places: Vec<usize> = lower.constants().iter().map(place).collect::<Option<_>>()?;
    let count = upper.constants().len();
    let is_kept = |(name, f): (&str, &Polynomial)| {
        let image = upper.normalize(f.map_monomials(&Rationals, |m| m.embed(count, &places)));
        upper.algebraic().any(|(known, g)| known == name && upper.normalize(g.clone()) == image)
    };
    let is_subfield = lower.characteristic() == upper.characteristic()
        && lower.parameters().iter().all(|name| upper.parameters().contains(name))
        && lower.algebraic().all(is_kept);
    is_subfield.then_some(places)
}

impl Denominator {
    pub fn factors(&self) -> impl Iterator<Item = &Polynomial> {
        self.0.iter().map(|(f, _)| f)
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    fn exponent(&self, factor: &Polynomial) -> u32 {
        self.0.iter().find(|(f, _)| f == factor).map_or(0, |(_, e)| *e)
    }

    fn merge(&mut self, factor: &Polynomial, exponent: u32, combine: fn(u32, u32) -> u32) {
        match self.0.iter_mut().find(|(f, _)| f == factor) {
            Some((_, old)) => *old = combine(*old, exponent),
            None => self.0.push((factor.clone(), exponent)),
        }
    }

    /// Becomes a common multiple of itself and the other.
    pub fn include(&mut self, other: &Self) {
        other.0.iter().for_each(|(f, e)| self.merge(f, *e, u32::max));
    }

    /// Takes in a polynomial that is not zero, but for a number, which it gives back.
    pub fn absorb(&mut self, field: &CoefficientField, f: &Polynomial) -> Option<Rational> {
        let (lead, number) = f.leading()?;
        let content = f.monomials().fold(lead.clone(), |common, m| common.gcd(m));
        for (constant, exponent) in content.factors() {
            self.merge(&ring(field).variable(constant), exponent, u32::saturating_add);
        }
        let rest = f.map_monomials(&Rationals, |m| m.div(&content).unwrap_or_else(|| m.clone()));
        let rest = field.normalize(rest);
        if !rest.is_constant() {
            self.merge(&rest, 1, u32::saturating_add);
        }
        Some(number / &rest.leading()?.1)
    }

    /// The product, without the factors of `part`, multiplied out.
    pub fn over(&self, part: &Self, field: &CoefficientField) -> Polynomial {
        let ring = ring(field);
        let power = |(f, e): &(Polynomial, u32)| ring.pow(f, (e - part.exponent(f)).into());
        self.0.iter().fold(ring.one(), |product, factor| ring.mul(&product, &power(factor)))
    }

    /// A bound on the words of the product once it is multiplied out.
    pub fn weight(&self) -> u64 {
        let Some((first, _)) = self.0.first() else { return 0 };
        let constants = first.leading().map_or(0, |(m, _)| m.variables());
        let sum = |of: &dyn Fn(&Polynomial) -> f64| -> f64 {
            self.0.iter().map(|(f, e)| of(f) * f64::from(*e)).sum()
        };
        let by_terms =
            |(f, e): &(Polynomial, u32)| choices(f.terms().len() as f64 - 1.0, (*e).into());
        let in_box = (0..constants).map(|i| 1.0 + sum(&|f| f.degree_in(i).into()));
        let terms = f64::min(self.0.iter().map(by_terms).product(), in_box.product());
        let bits = sum(&|f| {
            (f.terms().iter().map(|(_, c)| bits(c)).max().unwrap_or(1) - 1
                + f.terms().len().ilog2() as u64) as f64
        });
        let degree = sum(&|f| f.degree().into());
        let words =
            terms * (WORDS_PER_TERM as f64 + bits / 64.0) + degree / DEGREES_PER_WORD as f64;
        words.min(f64::from(u32::MAX >> 4)) as u64
    }
}

impl Element {
    /// The fraction in its usual form, unless a number in it divides by the characteristic.
    pub fn new(
        field: &CoefficientField,
        numerator: Polynomial,
        mut denominator: Denominator,
    ) -> Option<Self> {
        let (count, mut numerator) = (field.constants().len(), numerator);
        if leading_coefficients(field).all(|lead| lead.is_constant()) {
            numerator = field.reduce(&numerator).ok()?;
        } else {
            // Reduction multiplies by leading coefficients. One more variable shows their product.
            let places = Vec::from_iter(1..=count);
            let wider = PolynomialRing::new(&Rationals, count + 1);
            let marked = numerator.map_monomials(&Rationals, |m| m.embed(count + 1, &places));
            let reduced = field.reduce(&wider.add(&marked, &wider.variable(0))).ok()?;
            let [above, below] = [0, 1].map(|mark| {
                let terms = reduced.terms().iter().filter(|(m, _)| m.exponent(0) == mark);
                Polynomial::from_terms(
                    &Rationals,
                    terms.map(|(m, c)| (m.select(&places), c.clone())),
                )
            });
            let number = denominator.absorb(field, &below)?;
            numerator = with_prime_numbers(field, ring(field).scale(&above, &number.recip()))?;
        }
        for (factor, exponent) in &mut denominator.0 {
            while *exponent > 0
                && let Some(less) = quotient(field, &numerator, factor)
            {
                (numerator, *exponent) = (less, *exponent - 1);
            }
        }
        denominator.0.retain(|(_, exponent)| *exponent > 0 && !numerator.is_zero());
        Some(Self { field: field.clone(), numerator, denominator })
    }

    pub fn number(field: &CoefficientField, value: Rational) -> Option<Self> {
        let numerator = ring(field).constant(field.number(&value).ok()?);
        Some(Self { field: field.clone(), numerator, denominator: Denominator::default() })
    }

    /// The element with this name.
    pub fn constant(field: &CoefficientField, name: &str) -> Option<Self> {
        let index = field.constants().iter().position(|known| known == name)?;
        Self::new(field, ring(field).variable(index), Denominator::default())
    }

    /// The element as a number, if it lies in the prime field.
    pub fn as_number(&self) -> Option<Rational> {
        let one = Monomial::one(self.field.constants().len());
        (self.numerator.is_constant() && self.denominator.is_one())
            .then(|| self.numerator.coefficient(&one).cloned().unwrap_or_default())
    }

    /// The same element of a field that contains its own.
    pub fn within(&self, field: &CoefficientField) -> Option<Self> {
        if self.field == *field {
            return Some(self.clone());
        }
        let (places, count) = (embedding(&self.field, field)?, field.constants().len());
        let embed = |f: &Polynomial| f.map_monomials(&Rationals, |m| m.embed(count, &places));
        let factors = self.denominator.0.iter().map(|(f, e)| (embed(f), *e));
        Self::new(field, embed(&self.numerator), Denominator(factors.collect()))
    }

    /// Both in the larger of their fields.
    pub fn beside(&self, other: &Self) -> Option<(Self, Self)> {
        match other.within(&self.field) {
            Some(other) => Some((self.clone(), other)),
            None => Some((self.within(&other.field)?, other.clone())),
        }
    }

    /// The numerator over a multiple of the denominator.
    pub fn numerator_over(&self, common: &Denominator) -> Polynomial {
        if common.is_one() {
            return self.numerator.clone();
        }
        ring(&self.field).mul(&self.numerator, &common.over(&self.denominator, &self.field))
    }

    pub fn add(&self, other: &Self) -> Option<Self> {
        let mut common = self.denominator.clone();
        common.include(&other.denominator);
        let [a, b] = [self, other].map(|summand| summand.numerator_over(&common));
        Self::new(&self.field, ring(&self.field).add(&a, &b), common)
    }

    pub fn mul(&self, other: &Self) -> Option<Self> {
        let mut below = self.denominator.clone();
        other.denominator.0.iter().for_each(|(f, e)| below.merge(f, *e, u32::saturating_add));
        Self::new(&self.field, ring(&self.field).mul(&self.numerator, &other.numerator), below)
    }

    pub fn inverse(&self) -> Option<Self> {
        let mut below = Denominator::default();
        let number = below.absorb(&self.field, &self.numerator)?;
        let above = self.denominator.over(&Denominator::default(), &self.field);
        Self::new(&self.field, ring(&self.field).scale(&above, &number.recip()), below)
    }

    /// Its length in words, with the denominator multiplied out.
    pub fn weight(&self) -> u64 {
        let per_term = WORDS_PER_TERM + self.field.constants().len() as u64 / 4;
        let terms = self.numerator.terms().iter().map(|(_, c)| per_term + bits(c) / 64);
        let degree = u64::from(self.numerator.degree()) / DEGREES_PER_WORD;
        1 + terms.sum::<u64>() + degree + self.denominator.weight()
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        let difference = self.beside(other).and_then(|(a, mut b)| {
            b.numerator = ring(&b.field).neg(&b.numerator);
            a.add(&b)
        });
        difference.is_some_and(|difference| difference.numerator.is_zero())
    }
}
