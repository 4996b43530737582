//! Polynomials in all variables, seen as polynomials in the dependent variables over Q(t).

use std::collections::BTreeMap;

pub(crate) use noetherian_algebra_core::engine::lift_monic;
use noetherian_algebra_core::{
    DependentSet, Monomial, Polynomial, PolynomialRing, PrimeField, Rational, Rationals, Residue,
    Result, Ring,
};

/// A fraction is believed from one prime if it is this much shorter than the prime. A random residue
/// passes for one with a chance of about 10^-12.
const SPARE_BITS: u64 = 44;

/// The polynomial in the dependent variables that `f` becomes at a value of t.
pub(crate) fn specialize<R: Ring>(
    ring: &R,
    f: &Polynomial,
    split: &DependentSet,
    t: &[R::Element],
) -> Result<Polynomial<R::Element>> {
    let polynomials = PolynomialRing::new(ring, split.variables());
    Ok(polynomials.specialize(&f.over(ring)?, split.independent(), t))
}

/// The coefficient of each monomial in the dependent variables, as a polynomial in all variables.
pub(crate) fn coefficients(f: &Polynomial, split: &DependentSet) -> BTreeMap<Monomial, Polynomial> {
    let mut terms: BTreeMap<Monomial, Vec<_>> = BTreeMap::new();
    for (m, c) in f.terms() {
        let rest = split.dependent().iter().fold(m.clone(), |m, &i| m.with_exponent(i, 0));
        terms.entry(m.select(split.dependent())).or_default().push((rest.in_row(0), c.clone()));
    }
    terms.into_iter().map(|(m, terms)| (m, Polynomial::from_terms(&Rationals, terms))).collect()
}

/// Monic polynomials over Q(t) from their images at a random prime and point, if all coefficients
/// there are small fractions. Those do not depend on t.
pub(crate) fn reconstruct_constants(
    field: &PrimeField,
    images: &[Polynomial<Residue>],
    split: &DependentSet,
) -> Option<Vec<Polynomial>> {
    let number = |c: &Residue| match field.finite_field() {
        None => small_fraction(field, c),
        // In characteristic p the small numbers are those of the prime field.
        Some(_)
            if split.independent().is_empty()
                || (field.size() / field.modulus()) >> SPARE_BITS > 0 =>
        {
            field.lift(c).map(|n| Rationals.integer(n))
        }
        Some(_) => None,
    };
    let term = |(m, c): &(Monomial, Residue)| {
        Some((m.embed(split.variables(), split.dependent()), number(c)?))
    };
    let polynomial = |f: &Polynomial<Residue>| {
        let terms: Vec<_> = f.terms().iter().map(term).collect::<Option<_>>()?;
        Some(Polynomial::from_terms(&Rationals, terms).primitive())
    };
    images.iter().map(polynomial).collect()
}

/// A small fraction shows as a large quotient in Euclid's algorithm (Monagan, 2004).
fn small_fraction(field: &PrimeField, c: &Residue) -> Option<Rational> {
    let (mut previous, mut current) = ((field.modulus() as i64, 0), (field.value(c) as i64, 1));
    while previous.0 >> SPARE_BITS < current.0 {
        let quotient = (previous.0 >> SPARE_BITS > 0).then(|| previous.0 / current.0)?;
        let next = (previous.0 - quotient * current.0, previous.1 - quotient * current.1);
        (previous, current) = (current, next);
    }
    Some(Rational::new(current.0.into(), current.1.into()))
}
