//! Q or F_p on one type of number, and greatest common divisors of polynomials over it.

use std::sync::OnceLock;

use rand::SeedableRng;

use crate::engine::{Parameters, lift_monic};
use crate::{
    CoefficientField, Context, DependentSet, Error, Field, Monomial, Polynomial, PolynomialRing,
    PrimeField, Random, Rational, Rationals, Result, Ring, Submodule, Univariate,
};

pub(super) struct Ground {
    pub(super) residues: Option<PrimeField>,
    /// The field of the test for coprime polynomials, once it is needed.
    samples: OnceLock<PrimeField>,
    context: Context,
}

impl Ground {
    pub(super) fn new(field: &CoefficientField) -> Self {
        Self {
            residues: field.residues(),
            samples: OnceLock::new(),
            context: Context::new().with_field(field.prime_field()),
        }
    }

    fn reduced(&self, integer: Rational) -> Rational {
        if self.residues.is_none() { integer } else { self.rational(&integer).unwrap_or(integer) }
    }

    /// The monic greatest common divisor.
    pub(super) fn gcd(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        let (f, g) = if f.terms().len() <= g.terms().len() { (f, g) } else { (g, f) };
        let Some((first, _)) = f.leading() else { return self.monic(g) };
        let ring = PolynomialRing::new(self, first.variables());
        if f.terms().len() == 1 {
            return ring.term(g.monomials().fold(first.clone(), |all, m| all.gcd(m)), self.one());
        } else if ring.quotient(g, f).is_some() {
            return self.monic(f);
        }
        let occurring = (0..ring.variables()).filter(|&i| f.degree_in(i) + g.degree_in(i) > 0);
        let x = occurring.min_by_key(|&i| f.degree_in(i).min(g.degree_in(i))).unwrap_or(0);
        let content = self.content(coefficients(f, x).into_iter().chain(coefficients(g, x)));
        if self.are_coprime_in(f, g, x) {
            return content;
        }
        // Should every attempt fail, a fraction stays right, though not in lowest terms.
        let part = self.context.retry(|context| self.primitive_gcd([f, g], x, context));
        ring.mul(&content, &part.unwrap_or_else(|_| ring.one()))
    }

    /// The monic product of the common factors that have the variable x, lifted by the engine.
    fn primitive_gcd(
        &self,
        both: [&Polynomial; 2],
        x: usize,
        context: &Context,
    ) -> Result<Polynomial> {
        let count = both[0].terms()[0].0.variables();
        let split = &DependentSet::from_predicate(count, |i| i == x);
        let parameters =
            Parameters::graded(&Submodule::ideal(count, both.map(Polynomial::clone)), split);
        let lifted = lift_monic(&parameters, split, &context.for_input(&both), &|field, t| {
            let ring = Univariate::new(field);
            let [f, g] = both.map(|f| {
                Ok::<_, Error>(ring.dense(&PolynomialRing::new(field, count).specialize(
                    &f.over(field)?,
                    split.independent(),
                    t,
                )))
            });
            Ok(vec![vec![ring.sparse(ring.gcd(&f?, &g?)?)]])
        })?;
        let divides = |h: &Polynomial| {
            both.iter().all(|f| PolynomialRing::new(self, count).quotient(f, h).is_some())
        };
        lifted.concat().pop().filter(divides).map(|h| self.monic(&h)).ok_or(Error::Unlucky)
    }

    fn content(&self, all: impl Iterator<Item = Polynomial>) -> Polynomial {
        let mut all = Vec::from_iter(all);
        all.sort_by_key(|c| c.terms().len());
        all.iter().fold(Polynomial::zero(), |common, c| self.gcd(&common, c))
    }

    /// Whether an image in the one variable shows that no common factor has it.
    fn are_coprime_in(&self, f: &Polynomial, g: &Polynomial, x: usize) -> bool {
        let field = self.samples.get_or_init(|| self.context.prime(&mut Random::seed_from_u64(1)));
        let count = f.terms()[0].0.variables();
        let (fixed, mut random) =
            (Vec::from_iter((0..count).filter(|&i| i != x)), Random::seed_from_u64(0));
        let values = Vec::from_iter(fixed.iter().map(|_| field.random_unit(&mut random)));
        let ring = Univariate::new(field);
        let image = |f: &Polynomial| {
            let image =
                PolynomialRing::new(field, count).specialize(&f.over(field).ok()?, &fixed, &values);
            (!image.is_zero() && image.degree() == f.degree_in(x)).then(|| ring.dense(&image))
        };
        f.degree_in(x).min(g.degree_in(x)) == 0
            || image(f)
                .zip(image(g))
                .is_some_and(|(f, g)| ring.gcd(&f, &g).is_ok_and(|h| h.len() == 1))
    }

    fn monic(&self, f: &Polynomial) -> Polynomial {
        PolynomialRing::new(self, 0).monic(f).unwrap_or_default()
    }
}

/// The coefficient of each power of a variable, from the constant one on.
pub(super) fn coefficients(f: &Polynomial, x: usize) -> Vec<Polynomial> {
    let mut terms = vec![Vec::new(); f.degree_in(x) as usize + 1];
    f.terms().iter().for_each(|(m, c)| {
        terms[m.exponent(x) as usize].push((m.clone().with_exponent(x, 0), c.clone()))
    });
    terms.into_iter().map(Polynomial::from_sorted).collect()
}

/// The remainder of `scale * f` by `g` in the variable x, with that power of the leading coefficient of `g`.
pub(super) fn pseudo_remainder(
    ring: PolynomialRing<'_, Ground>,
    mut f: Polynomial,
    g: &Polynomial,
    x: usize,
) -> (Polynomial, Polynomial) {
    let (degree, mut scale) = (g.degree_in(x), ring.one());
    while !f.is_zero() && f.degree_in(x) >= degree {
        let [top, lead] = [&f, g].map(|f| coefficients(f, x).pop().unwrap_or_default());
        let shift = Monomial::one(ring.variables()).with_exponent(x, f.degree_in(x) - degree);
        let multiple = ring.mul(&ring.mul_term(&top, &shift, &Rationals.one()), g);
        (f, scale) = (ring.sub(&ring.mul(&f, &lead), &multiple), ring.mul(&scale, &lead));
    }
    (f, scale)
}

impl Ring for Ground {
    type Element = Rational;

    fn integer(&self, value: i64) -> Rational {
        self.reduced(Rationals.integer(value))
    }

    fn rational(&self, value: &Rational) -> Result<Rational> {
        let Some(field) = &self.residues else { return Ok(value.clone()) };
        Ok(Rationals.integer(field.lift(&field.rational(value)?).unwrap_or_default()))
    }

    fn is_zero(&self, a: &Rational) -> bool {
        Rationals.is_zero(a)
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        self.reduced(Rationals.add(a, b))
    }

    fn neg(&self, a: &Rational) -> Rational {
        self.reduced(-a)
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        self.reduced(Rationals.mul(a, b))
    }
}

impl Field for Ground {
    fn inverse(&self, a: &Rational) -> Result<Rational> {
        self.rational(&Rationals.inverse(a)?)
    }
}
