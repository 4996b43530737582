//! Fractions with factored denominators. Cancelling is trial division, so only inverting factors.

use std::collections::BTreeMap;
use std::sync::Arc;

use noetherian_algebra_core::{
    Context, Integer, Monomial, Polynomial, Rational, Rationals, Result, Ring,
};
use noetherian_decomposition::factor;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::{CAPACITY, NUMERATORS, Scalar, Scalars};

/// Distinct irreducible primitive polynomials with their exponents.
pub(super) type Factors = Vec<(Polynomial, u32)>;

/// A scalar that is no rational number. The factors are sorted, and none divides the numerator.
#[derive(Debug, PartialEq)]
pub(crate) struct Fraction {
    pub(super) numerator: Polynomial,
    pub(super) denominator: Factors,
}

impl Fraction {
    pub(super) fn scaled(&self, c: &Rational) -> Scalar {
        if c.is_zero() {
            return Scalar::Number(c.clone());
        }
        let (numerator, denominator) =
            (NUMERATORS.scale(&self.numerator, c), self.denominator.clone());
        Scalar::Fraction(Arc::new(Self { numerator, denominator }))
    }
}

impl Scalar {
    /// A polynomial in the generators.
    pub fn numerator(&self) -> Polynomial {
        match self {
            Self::Number(c) => NUMERATORS.constant(c.clone()),
            Self::Fraction(f) => f.numerator.clone(),
        }
    }

    pub(super) fn denominator(&self) -> &[(Polynomial, u32)] {
        if let Self::Fraction(f) = self { &f.denominator } else { &[] }
    }
}

/// `f / g`, if that is a polynomial.
fn quotient(f: &Polynomial, g: &Polynomial) -> Option<Polynomial> {
    let ((lead, unit), tail) = g.terms().split_first()?;
    if !g.terms().last()?.0.divides(&f.terms().last()?.0) || !lead.divides(&f.leading()?.0) {
        return None;
    }
    let (mut rest, mut terms) = (BTreeMap::from_iter(f.terms().iter().cloned()), Vec::new());
    let inverse = unit.recip();
    while let Some((monomial, c)) = rest.pop_last() {
        if !c.is_zero() {
            let (shift, digit) = (monomial.div(lead)?, Rationals.mul(&c, &inverse));
            for (m, c) in tail {
                let entry = rest.entry(m.mul(&shift)).or_default();
                *entry = Rationals.sub(entry, &Rationals.mul(c, &digit));
            }
            terms.push((shift, digit));
        }
    }
    Some(Polynomial::from_terms(&Rationals, terms))
}

fn cancel(numerator: &mut Polynomial, denominator: &mut Factors) {
    for (g, exponent) in denominator.iter_mut() {
        while *exponent > 0
            && let Some(rest) = quotient(numerator, g)
        {
            (*numerator, *exponent) = (rest, *exponent - 1);
        }
    }
    denominator.retain(|(_, exponent)| *exponent > 0);
}

/// The scalar of a fraction in lowest terms.
fn assemble(numerator: Polynomial, mut denominator: Factors) -> Scalar {
    match numerator.terms() {
        [] => Scalar::Number(Rational::zero()),
        [(m, c)] if m.degree() == 0 && denominator.is_empty() => Scalar::Number(c.clone()),
        _ => {
            let key = |f: &Polynomial| f.terms().len();
            denominator
                .sort_by(|(f, _), (g, _)| key(f).cmp(&key(g)).then(g.terms().cmp(f.terms())));
            Scalar::Fraction(Arc::new(Fraction { numerator, denominator }))
        }
    }
}

fn lowest_terms(mut numerator: Polynomial, mut denominator: Factors) -> Scalar {
    cancel(&mut numerator, &mut denominator);
    assemble(numerator, denominator)
}

/// The factors of both lists, with `combine` of the exponents of those that they share.
fn merged(mut all: Factors, more: &[(Polynomial, u32)], combine: fn(u32, u32) -> u32) -> Factors {
    for (g, exponent) in more {
        match all.iter_mut().find(|(known, _)| known == g) {
            Some((_, known)) => *known = combine(*known, *exponent),
            None => all.push((g.clone(), *exponent)),
        }
    }
    all
}

fn times(f: Polynomial, factors: impl IntoIterator<Item = (Polynomial, u32)>) -> Polynomial {
    let factors = factors.into_iter().filter(|(_, exponent)| *exponent > 0);
    factors.fold(f, |f, (g, exponent)| NUMERATORS.mul(&f, &NUMERATORS.pow(&g, exponent.into())))
}

pub(super) fn sum(a: &Scalar, b: &Scalar) -> Scalar {
    let common = merged(a.denominator().to_vec(), b.denominator(), u32::max);
    let widened = |a: &Scalar| {
        times(a.numerator(), merged(common.clone(), a.denominator(), |all, own| all - own))
    };
    lowest_terms(NUMERATORS.add(&widened(a), &widened(b)), common)
}

/// The positive number that leaves coprime integers when some numbers are divided by it.
pub(super) fn content<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> Rational {
    let (mut above, mut below) = (Integer::zero(), Integer::one());
    for c in numbers {
        if !above.is_one() {
            above = above.gcd(c.numer());
        }
        if !below.is_multiple_of(c.denom()) {
            below = below.lcm(c.denom());
        }
    }
    if above.is_zero() { Rational::one() } else { Rational::new(above, below) }
}

/// The number and the irreducible factors whose product is `f`, which is not zero.
pub(super) fn factored(f: &Polynomial, context: &Context) -> Result<(Rational, Factors)> {
    let mut used = Vec::from_iter(f.monomials().flat_map(Monomial::factors).map(|(i, _)| i));
    used.sort_unstable();
    used.dedup();
    let factors = factor(&f.map_monomials(&Rationals, |m| m.select(&used)), context)?;
    let placed = |g: Polynomial| g.map_monomials(&Rationals, |m| m.embed(CAPACITY, &used));
    let number = content(f.terms().iter().map(|(_, c)| c));
    let is_negative = f.leading().is_some_and(|(_, c)| c.is_negative());
    let factors = factors.into_iter().map(|(g, exponent)| (placed(g), exponent));
    Ok((if is_negative { -number } else { number }, factors.collect()))
}

impl Scalars {
    /// The scalar of any polynomial in the generators.
    pub fn polynomial(&self, f: Polynomial) -> Scalar {
        self.reduced(f, Vec::new())
    }

    /// The last algebraic generator whose power in `f` reaches its degree, with its relation.
    fn excess(&self, f: &Polynomial) -> Option<(usize, &(u32, Scalar))> {
        let excessive = |(i, exponent): (usize, u32)| {
            Some((i, self.generators[i].relation.as_ref().filter(|(d, _)| exponent >= *d)?))
        };
        f.monomials().flat_map(Monomial::factors).filter_map(excessive).max_by_key(|(i, _)| *i)
    }

    /// The scalar of any fraction, by the relations of the algebraic generators.
    pub(super) fn reduced(&self, numerator: Polynomial, denominator: Factors) -> Scalar {
        let Some((index, (degree, value))) = self.excess(&numerator) else {
            return lowest_terms(numerator, denominator);
        };
        let (high, low): (Vec<_>, Vec<_>) =
            numerator.into_terms().into_iter().partition(|(m, _)| m.exponent(index) >= *degree);
        let lowered = |(m, c): (Monomial, _)| {
            let exponent = m.exponent(index) - degree;
            (m.with_exponent(index, exponent), c)
        };
        let high = Polynomial::from_terms(&Rationals, high.into_iter().map(lowered));
        let low = times(Polynomial::from_terms(&Rationals, low), value.denominator().to_vec());
        let numerator = NUMERATORS.add(&low, &NUMERATORS.mul(&high, &value.numerator()));
        self.reduced(numerator, merged(denominator, value.denominator(), |a, b| a + b))
    }

    pub(super) fn product(&self, f: &Fraction, g: &Fraction) -> Scalar {
        let (mut a, mut below_b) = (f.numerator.clone(), g.denominator.clone());
        let (mut b, mut below_a) = (g.numerator.clone(), f.denominator.clone());
        cancel(&mut a, &mut below_b);
        cancel(&mut b, &mut below_a);
        let (above, below) = (NUMERATORS.mul(&a, &b), merged(below_a, &below_b, |a, b| a + b));
        if self.excess(&above).is_some() {
            self.reduced(above, below)
        } else {
            assemble(above, below)
        }
    }

    /// `1 / a` for a scalar without algebraic generators.
    pub(super) fn flipped(&self, a: &Scalar) -> Result<Scalar> {
        let (number, factors) = factored(&a.numerator(), &self.context)?;
        Ok(assemble(times(NUMERATORS.constant(number.recip()), a.denominator().to_vec()), factors))
    }

    /// The coefficients of `a` as a polynomial in a generator that its denominator lacks.
    pub fn coefficients(&self, a: &Scalar, generator: usize) -> Vec<Scalar> {
        let Scalar::Fraction(f) = a else { return vec![a.clone()] };
        let mut parts = vec![Vec::new(); f.numerator.degree_in(generator) as usize + 1];
        if parts.len() == 1 {
            return vec![a.clone()];
        }
        for (m, c) in f.numerator.terms() {
            let rest = m.clone().with_exponent(generator, 0);
            parts[m.exponent(generator) as usize].push((rest, c.clone()));
        }
        let part =
            |terms| lowest_terms(Polynomial::from_terms(&Rationals, terms), f.denominator.clone());
        parts.into_iter().map(part).collect()
    }

    /// The factor that turns some scalars into polynomials with coprime integer coefficients.
    pub fn clearing_factor<'a>(&self, all: impl Iterator<Item = &'a Scalar> + Clone) -> Scalar {
        let common = all.clone().fold(Vec::new(), |all, a| merged(all, a.denominator(), u32::max));
        let numbers = all.flat_map(|a| {
            let terms = if let Scalar::Fraction(f) = a { f.numerator.terms() } else { &[] };
            terms.iter().map(|(_, c)| c).chain(a.as_number())
        });
        assemble(times(NUMERATORS.constant(content(numbers).recip()), common), Vec::new())
    }
}
