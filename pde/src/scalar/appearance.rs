//! Scalars and polynomials as formulas, their signs and values, and their shortest multiples.

use noetherian_algebra_core::{Complex, Error, Monomial, Polynomial, Rational, Result, Ring};
use num_traits::Signed;

use super::fraction::content;
use super::{IMAGINARY_UNIT, Scalar, Scalars, Vector};
use crate::Formula;

/// The choices of positive parameters at which a sign is looked at.
const SAMPLES: u64 = 32;

/// A sum counts as different from zero if it is this part of the sum of the sizes of its terms.
const CLEARLY: f64 = 1e-9;

/// Inverting an algebraic number of higher degree seldom makes anything shorter.
const INVERTED_DEGREE: usize = 12;

/// The sign of a real scalar while the parameters are positive. It decides only how an answer is
/// written: `cos(sqrt(a)*t)` solves the same equation whatever the sign of `a`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sign {
    Positive,
    Negative,
    Mixed,
    NotReal,
}

/// A value for a parameter between 1/16 and 16, which depends on its name and on `sample`.
fn sample_value(name: &str, sample: u64) -> Complex {
    let mix = |h: u64, b: u64| (h ^ (h >> 29) ^ b).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let hash = name.bytes().map(u64::from).chain([sample, 1, 2]).fold(sample, mix);
    16f64.powf((hash >> 11) as f64 / (1u64 << 52) as f64 - 1.0).into()
}

impl Scalars {
    /// The value at the parameters of one sample, if every generator has one.
    pub fn value(&self, a: &Scalar, sample: u64) -> Option<Complex> {
        let parameter = |name: &str| {
            let is_known = self.generators.iter().any(|g| g.parameter.as_deref() == Some(name));
            is_known.then(|| sample_value(name, sample))
        };
        self.formula(a).evaluate(&parameter).filter(|z| z.is_finite())
    }

    /// Whether the value depends on a parameter, perhaps within a radical or a function.
    pub fn has_parameters(&self, a: &Scalar) -> bool {
        self.value(a, 0) != self.value(a, 1)
            || a.generators().iter().any(|&i| self.generators[i].parameter.is_some())
    }

    /// Whether it is real for all positive parameters, as far as some samples show.
    pub fn is_real(&self, a: &Scalar) -> bool {
        let is_real = |z: Complex| z.im.abs() <= CLEARLY * z.re.abs();
        a.as_number().is_some()
            || (0..SAMPLES).all(|sample| self.value(a, sample).is_some_and(is_real))
    }

    pub fn sign(&self, a: &Scalar) -> Sign {
        if a.involves(IMAGINARY_UNIT) {
            return Sign::NotReal;
        } else if let Some(number) = a.as_number() {
            return if number.is_negative() { Sign::Negative } else { Sign::Positive };
        }
        let samples = if self.has_parameters(a) { SAMPLES } else { 1 };
        // The terms of p + q√c may cancel, so the larger one decides.
        if let Some([Scalar::Number(p), Scalar::Number(q), Scalar::Number(c)]) = self.as_surd(a)
            && c.is_positive()
        {
            return self.sign(&Scalar::Number(if &p * &p > &q * &q * c { p } else { q }));
        }
        let values = (0..samples).filter_map(|sample| self.value(a, sample));
        let real = Vec::from_iter(values.filter(|z| z.im.abs() <= CLEARLY * z.re.abs()));
        match real.iter().filter(|z| z.re < 0.0).count() {
            _ if real.is_empty() => Sign::NotReal,
            0 => Sign::Positive,
            negative if negative == real.len() => Sign::Negative,
            _ => Sign::Mixed,
        }
    }

    /// Gives up unless a scalar that is not zero as a fraction is not zero as a number either.
    /// Generators such as `exp(1)` and `exp(2)` have relations that are not recorded.
    pub fn confirm_nonzero(&self, a: &Scalar) -> Result<()> {
        let is_function = |&i: &usize| {
            let generator = &self.generators[i];
            i != IMAGINARY_UNIT && generator.parameter.is_none()
        };
        if !a.generators().iter().any(is_function) {
            return Ok(());
        }
        let term = |term: &(Monomial, Rational)| {
            self.value(&self.polynomial(super::NUMERATORS.term(term.0.clone(), term.1.clone())), 0)
        };
        let Some(terms) = a.numerator().terms().iter().map(term).collect::<Option<Vec<_>>>() else {
            return Ok(());
        };
        if terms.iter().sum::<Complex>().norm()
            > CLEARLY * terms.iter().map(|z| z.norm()).sum::<f64>()
        {
            return Ok(());
        }
        Err(Error::GaveUp(format!("cannot decide whether {} is zero", self.formula(a))))
    }

    /// Whether the formula of `a` begins with a minus sign.
    pub fn looks_negative(&self, a: &Scalar) -> bool {
        match a {
            Scalar::Number(number) => number.is_negative(),
            Scalar::Fraction(f) => f.numerator.terms().iter().all(|(_, c)| c.is_negative()),
        }
    }

    /// Whether `-a` is to be preferred to `a`. Of a scalar other than zero and its negative, one is.
    pub fn leads_negative(&self, a: &Scalar) -> bool {
        match a {
            Scalar::Number(number) => number.is_negative(),
            Scalar::Fraction(f) => f.numerator.leading().is_some_and(|(_, c)| c.is_negative()),
        }
    }

    fn powers(&self, monomial: &Monomial) -> Vec<Formula> {
        monomial.factors().map(|(i, e)| self.generators[i].formula.power(e)).collect()
    }

    /// The terms of `f` over `common`: the real ones first, and of those a positive one.
    fn terms(&self, f: &Polynomial, common: &(Monomial, Rational)) -> Formula {
        let term = |(m, c): &(Monomial, Rational)| {
            let rest = m.div(&common.0).unwrap_or_else(|| m.clone());
            let number = Formula::from(c / &common.1);
            let formula = Formula::product([number].into_iter().chain(self.powers(&rest)));
            (rest.exponent(IMAGINARY_UNIT), formula)
        };
        let mut terms = Vec::from_iter(f.terms().iter().map(term));
        terms.sort_by_key(|(imaginary, _)| *imaginary);
        if let Some(first) = terms.iter().position(|(i, term)| *i == 0 && !term.is_negative()) {
            terms[..=first].rotate_right(1);
        }
        Formula::sum(terms.into_iter().map(|(_, term)| term))
    }

    pub fn formula(&self, a: &Scalar) -> Formula {
        let f = match a {
            Scalar::Number(number) => return number.clone().into(),
            Scalar::Fraction(f) => f,
        };
        let one = (Monomial::one(super::CAPACITY), Rational::from_integer(1.into()));
        let number = content(f.numerator.terms().iter().map(|(_, c)| c));
        let shared = f.numerator.monomials().cloned().reduce(|a, b| a.gcd(&b));
        let common = (
            shared.unwrap_or(one.0.clone()),
            if self.looks_negative(a) { -number } else { number },
        );
        let above = [common.1.clone().into()].into_iter().chain(self.powers(&common.0));
        let below = f.denominator.iter().map(|(g, e)| self.terms(g, &one).power(*e));
        Formula::fraction(above.chain([self.terms(&f.numerator, &common)]), below.collect())
    }

    /// As [`formula`](Self::formula), with a polynomial left as a sum.
    pub fn expanded_formula(&self, a: &Scalar) -> Formula {
        let one = (Monomial::one(super::CAPACITY), Rational::from_integer(1.into()));
        if a.denominator().is_empty() { self.terms(&a.numerator(), &one) } else { self.formula(a) }
    }

    /// One entry of a vector of polynomials in these variables.
    pub fn entry_formula(&self, f: &Vector, row: usize, variables: &[Formula]) -> Formula {
        let term = |(m, c): &(Monomial, Scalar)| {
            let powers = m.factors().map(|(i, e)| variables[i].power(e));
            Formula::product([self.formula(c)].into_iter().chain(powers))
        };
        Formula::sum(f.terms().iter().filter(|(m, _)| m.row() == row).map(term))
    }

    /// The factor that clears the denominators of a vector, and makes its first entry look positive.
    pub fn integral_factor(&self, f: &Vector) -> Scalar {
        let factor = self.clearing_factor(f.terms().iter().map(|(_, c)| c));
        let first = f.terms().iter().min_by_key(|(m, _)| m.row());
        if first.is_some_and(|(_, c)| self.leads_negative(c)) { self.neg(&factor) } else { factor }
    }

    /// The multiple of a vector by its [`integral_factor`](Self::integral_factor).
    pub fn integral(&self, f: &Vector) -> Vector {
        self.polynomials(0).scale(f, &self.integral_factor(f))
    }

    /// The multiple of a vector without denominators, and without a product of parameters that
    /// divides all its coefficients. Only the first `count` generators are divided by.
    pub fn primitive(&self, f: &Vector, count: usize) -> Result<Vector> {
        let f = self.integral(f);
        let numerators = Vec::from_iter(f.terms().iter().map(|(_, c)| c.numerator()));
        let shared =
            numerators.iter().flat_map(Polynomial::monomials).cloned().reduce(|a, b| a.gcd(&b));
        let is_parameter =
            |(i, _): &(usize, u32)| *i < count && self.generators[*i].parameter.is_some();
        let powers = shared.iter().flat_map(Monomial::factors).filter(is_parameter);
        let factor = powers.fold(self.one(), |product, (i, e)| {
            self.mul(&product, &self.pow(&self.generator(i), e.into()))
        });
        Ok(self.polynomials(0).scale(&f, &self.reciprocal(&factor)?))
    }

    /// The factor that gives the shortest of some multiples of a vector without denominators.
    pub fn shortening_factor(&self, f: &Vector) -> Result<Scalar> {
        let is_easy = |c: &&Scalar| self.algebraic_degree(c) <= INVERTED_DEGREE;
        let first = f.terms().iter().min_by_key(|(m, _)| m.row());
        let shortest = f.terms().iter().min_by_key(|(_, c)| c.size());
        let mut pivots = Vec::from_iter([first, shortest].into_iter().flatten().map(|(_, c)| c));
        pivots.dedup();
        let mut candidates = Vec::new();
        for inverse in
            pivots.into_iter().filter(is_easy).map(|c| self.reciprocal(c)).chain([Ok(self.one())])
        {
            let (inverse, ring) = (inverse?, self.polynomials(0));
            let factor = self.mul(&inverse, &self.integral_factor(&ring.scale(f, &inverse)));
            let size: usize = ring.scale(f, &factor).terms().iter().map(|(_, c)| c.size()).sum();
            candidates.push((size, factor));
        }
        Ok(candidates.into_iter().min_by_key(|(size, _)| *size).map_or(self.one(), |(_, c)| c))
    }

    /// The multiple of a vector by its [`shortening_factor`](Self::shortening_factor).
    pub fn shortened(&self, f: &Vector) -> Result<Vector> {
        Ok(self.polynomials(0).scale(f, &self.shortening_factor(f)?))
    }
}
