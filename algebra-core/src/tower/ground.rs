//! Q or F_p on one type of number, and greatest common divisors of polynomials over it.

use std::sync::OnceLock;

use rand::SeedableRng;

use crate::{
    CoefficientField, Field, Monomial, Polynomial, PolynomialRing, PrimeField, Random, Rational,
    Rationals, Result, Ring, Univariate,
};

/// Over Q, the test for coprime polynomials runs modulo this prime. Where that fails it costs only time.
const TEST_PRIME: u64 = (1 << 61) - 1;

pub(super) struct Ground {
    pub(super) residues: Option<PrimeField>,
    /// The field of the test for coprime polynomials, once it is needed.
    samples: OnceLock<PrimeField>,
}

impl Ground {
    pub(super) fn new(field: &CoefficientField) -> Self {
        Self { residues: field.residues(), samples: OnceLock::new() }
    }

    fn reduced(&self, integer: Rational) -> Rational {
        if self.residues.is_none() { integer } else { self.rational(&integer).unwrap_or(integer) }
    }

    /// The monic greatest common divisor, by the primitive remainder sequence.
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
        if self.are_coprime_in(f, g, x) {
            return self.content(coefficients(f, x).into_iter().chain(coefficients(g, x)));
        }
        let split = |f: &Polynomial| {
            let content = self.content(coefficients(f, x).into_iter());
            (self.monic(&ring.quotient(f, &content).unwrap_or_default()), content)
        };
        let ((mut f, upper), (mut g, lower)) = (split(f), split(g));
        while !g.is_zero() {
            (f, g) = (g.clone(), split(&pseudo_remainder(ring, f, &g, x).0).0);
        }
        ring.mul(&f, &self.gcd(&upper, &lower))
    }

    fn content(&self, all: impl Iterator<Item = Polynomial>) -> Polynomial {
        let mut all = Vec::from_iter(all);
        all.sort_by_key(|c| c.terms().len());
        all.iter().fold(Polynomial::zero(), |common, c| self.gcd(&common, c))
    }

    /// Whether an image in the one variable shows that no common factor has it.
    fn are_coprime_in(&self, f: &Polynomial, g: &Polynomial, x: usize) -> bool {
        let field = self.samples.get_or_init(|| match &self.residues {
            Some(field) => PrimeField::for_samples(field.modulus()),
            None => PrimeField::trusted(TEST_PRIME),
        });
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
