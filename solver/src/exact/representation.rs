//! Finitely many points over Q, by one polynomial in one variable.
//!
//! Let a linear form `T` take different values at the points, and let `f` have those as its roots.
//! Then `x_j = g_j(T) / f'(T)` at every point, for polynomials `g_j` whose coefficients are about
//! as short as those of `f` (Rouillier's rational univariate representation, 1999). They are found
//! modulo primes, from the powers of `T` in the quotient ring, and lifted.

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::lifting::lift_polynomials;
use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{
    Context, Error, Ideal, Monomial, Polynomial, PolynomialRing, PrimeField, Rational, Rationals,
    Residue, Result, Ring, Submodule, Univariate,
};
use rand::RngExt;
use rustc_hash::FxHashMap;

/// The linear forms that are tried. The sizes of their coefficients double.
const MOST_FORMS: u32 = 24;

pub(super) struct Representation {
    /// The coefficients of `f`, which is monic and has no multiple root, from the constant on.
    pub(super) polynomial: Vec<Rational>,
    /// Those of each `g_j`.
    pub(super) numerators: Vec<Vec<Rational>>,
}

impl Representation {
    /// It is unlucky unless the ideal has `degree` points, all simple.
    pub(super) fn new(ideal: &Submodule, degree: usize, context: &Context) -> Result<Self> {
        let (context, n) = (&context.for_ideal(ideal), ideal.variables());
        let mut random = context.random("separating form");
        let field = context.prime(&mut random);
        let quotient = Quotient::new(&field, ideal, degree, context)?;
        for attempt in 0..MOST_FORMS {
            // One variable gives the shortest coefficients.
            let weight = |j| match attempt {
                0 => i64::from(j + 1 == n),
                _ => random.random_range(-(1 << attempt)..=1 << attempt),
            };
            let form = Vec::from_iter((0..n).map(weight));
            match quotient.image(&form, context) {
                Err(Error::Unlucky) => continue,
                outcome => outcome?,
            };
            let image = |field: &PrimeField| {
                Quotient::new(field, ideal, degree, context)?.image(&form, context)
            };
            let ring = Univariate::new(&Rationals);
            let mut numerators =
                Vec::from_iter(lift_polynomials(context, image)?.iter().map(|f| ring.dense(f)));
            return Ok(Self { polynomial: numerators.remove(0), numerators });
        }
        Err(Error::Unlucky)
    }
}

/// The quotient ring modulo a prime number.
struct Quotient<'k> {
    field: &'k PrimeField,
    basis: GroebnerBasis<Residue>,
    monomials: Vec<Monomial>,
}

impl<'k> Quotient<'k> {
    fn new(
        field: &'k PrimeField,
        ideal: &Submodule,
        degree: usize,
        context: &Context,
    ) -> Result<Self> {
        let basis = GroebnerBasis::new(field, &ideal.over(field)?, context)?;
        let monomials = basis.standard_monomials().filter(|all| all.len() == degree);
        Ok(Self { field, monomials: monomials.ok_or(Error::Unlucky)?, basis })
    }

    /// `f` and the `g_j`. It is unlucky if the form does not separate simple points.
    fn image(&self, form: &[i64], context: &Context) -> Result<Vec<Polynomial<Residue>>> {
        let (field, n, degree) = (self.field, form.len(), self.monomials.len());
        let ring = PolynomialRing::new(field, n);
        let terms = (0..n).map(|j| (Monomial::variable(n, j), field.integer(form[j])));
        let form = Polynomial::from_terms(field, terms);
        let mut wanted =
            Vec::from_iter(self.monomials.iter().map(|m| ring.mul_term(&form, m, &field.one())));
        wanted.extend((0..n).map(|j| ring.variable(j)));
        let index = FxHashMap::from_iter(self.monomials.iter().zip(0..degree));
        let sparse =
            |f: &Polynomial<Residue>| Vec::from_iter(f.terms().iter().map(|(m, c)| (index[m], *c)));
        let reduced = self.basis.normal_forms(field, &wanted, context)?;
        let (products, variables) = reduced.split_at(degree);
        let products = Vec::from_iter(products.iter().map(sparse));

        // Each row is an element of the ring, followed by the polynomial in `T` that gives it.
        let mut echelon = Echelon::new(field, 2 * degree);
        let mut power = sparse(&ring.one());
        for k in 0..degree {
            context.checkpoint()?;
            let mut next = vec![field.zero(); degree];
            for (i, a) in &power {
                for (j, b) in &products[*i] {
                    next[*j] = field.add(&next[*j], &field.mul(a, b));
                }
            }
            power.push((degree + k, field.integer(-1)));
            if echelon.insert(power)?.is_none_or(|pivot| pivot >= degree) {
                return Err(Error::Unlucky);
            }
            power = next.into_iter().enumerate().filter(|(_, c)| !field.is_zero(c)).collect();
        }
        let line = Univariate::new(field);
        let mut in_powers = |element| {
            let mut dense = vec![field.zero(); degree];
            echelon.reduce(element).into_iter().for_each(|(k, c)| dense[k - degree] = c);
            dense
        };
        let f = Vec::from_iter(in_powers(power).iter().map(|c| field.neg(c)).chain([field.one()]));
        let derivative = line.derivative(&f);
        if line.gcd(&f, &derivative)?.len() > 1 {
            return Err(Error::Unlucky);
        }
        let numerator = |x| line.mul_mod(&line.trim(in_powers(sparse(x))), &derivative, &f);
        let numerators = Vec::from_iter(variables.iter().map(numerator));
        Ok([f].into_iter().chain(numerators).map(|g| line.sparse(g)).collect())
    }
}
