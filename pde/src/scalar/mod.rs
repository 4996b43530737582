//! The constants that occur in equations and in their solutions.
//!
//! A *generator* is a parameter, a transcendental number such as π, or algebraic over the generators
//! before it. A [`Scalar`] is a polynomial in the generators, of low degree in the algebraic ones,
//! over a product of irreducible polynomials in the others. That form is unique. The denominators
//! stay factored because they are read: each factor is a condition on the parameters.
//!
//! Solving adjoins roots and frequencies as it goes, each family to a copy of its own of the
//! [`Scalars`]. A polynomial that is irreducible over the equations' field may split once `ii` is
//! there, so these need not form a field. But only elements of a subfield are ever inverted.

mod appearance;
mod elementary;
mod fraction;

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

pub(crate) use appearance::Sign;
use fraction::Fraction;
use noetherian_algebra_core::{
    CoefficientField, Context, Error, Field, Monomial, Polynomial, PolynomialRing, Rational,
    Rationals, Result, Ring,
};
use num_traits::Zero;

use crate::Formula;

/// The most generators. Monomials in so many variables are sparse, so unused ones cost nothing.
const CAPACITY: usize = 4096;

/// The ring of the numerators.
const NUMERATORS: PolynomialRing<'static, Rationals> = PolynomialRing::new(&Rationals, CAPACITY);

/// The index of the generator `ii`.
pub(crate) const IMAGINARY_UNIT: usize = 0;

/// A polynomial in the coordinates or in the derivatives, or a vector of them.
pub(crate) type Vector = Polynomial<Scalar>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Scalar {
    Number(Rational),
    Fraction(Arc<Fraction>),
}

#[derive(Clone, Debug)]
pub(crate) struct Generator {
    pub formula: Formula,
    /// The name, if this is a parameter: a real number that is free to vary.
    pub parameter: Option<String>,
    /// For an algebraic generator z, the degree d and the value of z^d.
    pub relation: Option<(u32, Scalar)>,
}

/// The ring of the scalars in some generators.
#[derive(Clone, Debug)]
pub(crate) struct Scalars {
    generators: Vec<Generator>,
    context: Context,
    /// The irreducible polynomials that have been divided by. Copies share the list.
    divisors: Arc<Mutex<Vec<Polynomial>>>,
}

impl Scalar {
    pub fn as_number(&self) -> Option<&Rational> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    pub fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Zero::is_zero)
    }

    /// The generators that occur, with repeats.
    pub fn generators(&self) -> Vec<usize> {
        let Self::Fraction(f) = self else { return Vec::new() };
        let parts = f.denominator.iter().map(|(g, _)| g).chain([&f.numerator]);
        parts.flat_map(Polynomial::monomials).flat_map(Monomial::factors).map(|(i, _)| i).collect()
    }

    pub fn involves(&self, generator: usize) -> bool {
        self.generators().contains(&generator)
    }

    pub fn is_polynomial(&self) -> bool {
        self.denominator().is_empty()
    }

    /// The larger of the degrees of the numerator and the denominator.
    pub fn degree(&self) -> u32 {
        let Self::Fraction(f) = self else { return 0 };
        f.numerator.degree().max(f.denominator.iter().map(|(g, e)| g.degree() * e).sum())
    }

    /// About its length when written, in words.
    pub fn size(&self) -> usize {
        let words = |c: &Rational| 1 + (c.numer().bits() + c.denom().bits()) as usize / 64;
        match self {
            Self::Number(c) => words(c),
            Self::Fraction(f) => {
                let parts = f.denominator.iter().map(|(g, _)| g).chain([&f.numerator]);
                parts.flat_map(Polynomial::terms).map(|(_, c)| 1 + words(c)).sum()
            }
        }
    }
}

impl Scalars {
    /// The Gaussian rationals.
    pub fn new(context: &Context) -> Self {
        let relation = Some((2, Scalar::Number(Rationals.integer(-1))));
        let unit = Generator { formula: Formula::imaginary_unit(), parameter: None, relation };
        Self { generators: vec![unit], context: Context::new(), divisors: Arc::default() }
            .within(context)
    }

    /// A copy for another computation, which has not divided yet.
    pub fn within(&self, context: &Context) -> Self {
        let context = context.clone().with_field(CoefficientField::rationals()).with_certify(false);
        Self { generators: self.generators.clone(), context, divisors: Arc::default() }
    }

    /// A copy whose divisions are no conditions on the answer.
    pub fn aside(&self) -> Self {
        self.within(&self.context)
    }

    /// The limits of the computation, for work over Q.
    pub fn context(&self) -> &Context {
        &self.context
    }

    pub fn generators(&self) -> &[Generator] {
        &self.generators
    }

    /// The generator with this index, as a scalar.
    pub fn generator(&self, index: usize) -> Scalar {
        self.reduced(NUMERATORS.variable(index), Vec::new())
    }

    /// The index of a generator, which is added unless one has its formula.
    pub fn adjoin(&mut self, generator: Generator) -> Result<usize> {
        let is_same = |g: &Generator| {
            g.formula == generator.formula && g.relation.is_some() == generator.relation.is_some()
        };
        if let Some(index) = self.generators.iter().position(is_same) {
            return Ok(index);
        } else if self.generators.len() == CAPACITY {
            let message = format!("the number of constants passes the limit of {CAPACITY}");
            return Err(Error::Limit(message));
        }
        self.generators.push(generator);
        Ok(self.generators.len() - 1)
    }

    pub fn adjoin_parameter(&mut self, name: &str) -> Result<usize> {
        let (formula, parameter) = (Formula::symbol(name), Some(name.into()));
        self.adjoin(Generator { formula, parameter, relation: None })
    }

    /// Adjoins a root of the monic polynomial with these coefficients, from the constant one up.
    pub fn adjoin_root(&mut self, formula: Formula, monic: &[Scalar]) -> Result<usize> {
        let (index, degree) = (self.generators.len(), monic.len() - 1);
        self.adjoin(Generator { formula, parameter: None, relation: None })?;
        if self.generators.len() == index {
            return Err(Error::Invalid("two constants have the same name".into()));
        }
        let lower = self.horner(&monic[..degree], &self.generator(index));
        self.generators[index].relation = Some((degree as u32, self.neg(&lower)));
        Ok(index)
    }

    /// The value at `x` of the polynomial with these coefficients, from the constant one up.
    pub fn horner(&self, coefficients: &[Scalar], x: &Scalar) -> Scalar {
        coefficients.iter().rfold(self.zero(), |sum, c| self.add(&self.mul(&sum, x), c))
    }

    pub fn ratio(&self, numerator: i64, denominator: i64) -> Scalar {
        Scalar::Number(Rational::new(numerator.into(), denominator.into()))
    }

    /// `a` with a value put for one generator.
    pub fn substitute(&self, a: &Scalar, generator: usize, value: &Scalar) -> Result<Scalar> {
        let polynomial = |a: &Scalar| self.horner(&self.coefficients(a, generator), value);
        if !a.denominator().iter().any(|(g, _)| g.degree_in(generator) > 0) {
            return Ok(polynomial(a));
        }
        let mut quotient = polynomial(&self.polynomial(a.numerator()));
        for (g, exponent) in a.denominator() {
            let inverse = self.reciprocal(&polynomial(&self.polynomial(g.clone())))?;
            quotient = self.mul(&quotient, &self.pow(&inverse, (*exponent).into()));
        }
        Ok(quotient)
    }

    /// The real and the imaginary part, if all other generators are real.
    pub fn parts(&self, a: &Scalar) -> [Scalar; 2] {
        let mut parts = self.coefficients(a, IMAGINARY_UNIT).into_iter();
        [(); 2].map(|()| parts.next().unwrap_or_else(|| self.zero()))
    }

    /// `re + ii*im`.
    pub fn complex(&self, re: &Scalar, im: &Scalar) -> Scalar {
        self.add(re, &self.mul(im, &self.generator(IMAGINARY_UNIT)))
    }

    pub fn conjugate(&self, a: &Scalar) -> Scalar {
        let [re, im] = self.parts(a);
        self.complex(&re, &self.neg(&im))
    }

    /// The product of the degrees of the algebraic generators in `a`, which its inverse grows with.
    pub fn algebraic_degree(&self, a: &Scalar) -> usize {
        let degree =
            |i: usize| self.generators[i].relation.as_ref().map_or(1, |(d, _)| *d as usize);
        BTreeSet::from_iter(a.generators()).into_iter().map(degree).fold(1, usize::saturating_mul)
    }

    /// The terms of `a` as a polynomial in some generators that its denominator lacks.
    pub fn terms_in(&self, a: &Scalar, generators: &[usize]) -> Vec<(Monomial, Scalar)> {
        let mut terms = vec![(Monomial::one(generators.len()), a.clone())];
        for (place, &generator) in generators.iter().enumerate() {
            let split = |(m, c): (Monomial, Scalar)| {
                let powers =
                    (0..).zip(self.coefficients(&c, generator)).filter(|(_, c)| !c.is_zero());
                powers.map(move |(e, c)| (m.clone().with_exponent(place, e), c))
            };
            terms = terms.into_iter().flat_map(split).collect();
        }
        terms
    }

    /// The sum of `a` over the conjugates of an algebraic generator, the last one in `a`.
    pub fn trace(&self, a: &Scalar, generator: usize) -> Scalar {
        let degree = self.generators[generator].relation.as_ref().map_or(1, |(d, _)| *d as usize);
        let (root, mut multiple, mut sum) = (self.generator(generator), a.clone(), self.zero());
        for power in 0..degree {
            if let Some(diagonal) = self.coefficients(&multiple, generator).get(power) {
                sum = self.add(&sum, diagonal);
            }
            multiple = self.mul(&multiple, &root);
        }
        sum
    }

    /// `1 / a`, without making a condition of it.
    ///
    /// Algebraic generators leave the denominator from the last one down: the recurrence of Faddeev
    /// and LeVerrier gives a cofactor whose product with `a` is its norm.
    pub fn reciprocal(&self, a: &Scalar) -> Result<Scalar> {
        if let Scalar::Number(number) = a {
            return Ok(Scalar::Number(Rationals.inverse(number)?));
        }
        self.context.checkpoint()?;
        let degree = |i: usize| Some((i, self.generators[i].relation.as_ref()?.0));
        let Some((last, degree)) = a.generators().into_iter().filter_map(degree).max() else {
            return self.flipped(a);
        };
        let mut cofactor = self.one();
        for k in 1..degree {
            let product = self.mul(a, &cofactor);
            let mean = self.mul(&self.trace(&product, last), &self.ratio(1, k.into()));
            cofactor = self.sub(&product, &mean);
        }
        Ok(self.mul(&cofactor, &self.reciprocal(&self.mul(a, &cofactor))?))
    }

    /// Records that the answer needs the denominator of `a` not to vanish.
    pub fn assume_finite(&self, a: &Scalar) {
        if a.denominator().is_empty() {
            return;
        }
        let mut divisors = self.divisors.lock().unwrap_or_else(PoisonError::into_inner);
        for (g, _) in a.denominator() {
            if !divisors.contains(g) {
                divisors.push(g.clone());
            }
        }
    }

    /// Records that the answer needs `a` not to vanish.
    pub fn assume_nonzero(&self, a: &Scalar) -> Result<()> {
        self.inverse(a).map(drop)
    }

    /// What has been assumed not to vanish, as far as it is in the generators of this copy.
    pub fn divisors(&self) -> Vec<Scalar> {
        let mut all = self.divisors.lock().unwrap_or_else(PoisonError::into_inner).clone();
        all.sort_by(|f, g| f.degree().cmp(&g.degree()).then(f.terms().len().cmp(&g.terms().len())));
        let is_own = |f: &Polynomial| {
            f.monomials().flat_map(Monomial::factors).all(|(i, _)| i < self.generators.len())
        };
        all.into_iter().filter(is_own).map(|f| self.polynomial(f)).collect()
    }

    /// The scalar of a polynomial over Q, whose variables are the generators with these indices.
    pub fn import(&self, f: &Polynomial, places: &[usize]) -> Scalar {
        let place = |m: &Monomial| {
            m.factors().fold(Monomial::one(CAPACITY), |n, (i, e)| n.with_exponent(places[i], e))
        };
        self.polynomial(f.map_monomials(&Rationals, place))
    }

    /// The polynomials in this number of variables.
    pub fn polynomials(&self, variables: usize) -> PolynomialRing<'_, Self> {
        PolynomialRing::new(self, variables)
    }
}

impl Ring for Scalars {
    type Element = Scalar;

    fn integer(&self, value: i64) -> Scalar {
        Scalar::Number(Rationals.integer(value))
    }

    fn rational(&self, value: &Rational) -> Result<Scalar> {
        Ok(Scalar::Number(value.clone()))
    }

    fn is_zero(&self, a: &Scalar) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            (zero, other) | (other, zero) if zero.is_zero() => other.clone(),
            (Scalar::Number(a), Scalar::Number(b)) => Scalar::Number(Rationals.add(a, b)),
            _ => fraction::sum(a, b),
        }
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        match a {
            Scalar::Number(a) => Scalar::Number(-a),
            Scalar::Fraction(f) => f.scaled(&Rationals.integer(-1)),
        }
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            (Scalar::Number(a), Scalar::Number(b)) => Scalar::Number(Rationals.mul(a, b)),
            (Scalar::Number(c), Scalar::Fraction(f)) | (Scalar::Fraction(f), Scalar::Number(c)) => {
                f.scaled(c)
            }
            (Scalar::Fraction(f), Scalar::Fraction(g)) => self.product(f, g),
        }
    }
}

impl Field for Scalars {
    /// `1 / a`, with the condition on the parameters that this needs.
    fn inverse(&self, a: &Scalar) -> Result<Scalar> {
        self.reciprocal(a).inspect(|inverse| self.assume_finite(inverse))
    }
}
