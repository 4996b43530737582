//! Factorisation in several variables over Q.
//!
//! With integers put for all variables but one, an irreducible polynomial nearly always stays
//! irreducible (Hilbert). So the factors of that image are extended to factors of the polynomial,
//! and where that fails other integers are tried. The result is proved either way: each factor
//! divides exactly, and has an irreducible image of its own degree.

use std::collections::BTreeMap;

use noetherian_algebra_core::engine::{Parameters, Tracer};
use noetherian_algebra_core::{
    Context, DependentSet, Error, Integer, Monomial, Polynomial, PolynomialRing, Rational,
    Rationals, Result, Ring, Submodule,
};
use num_traits::Zero;
use rand::RngExt;

use super::extend::extend_factors;
use super::{Univariate, clear_denominators, factor_univariate, modular};
use crate::function_field::{coefficients, lift_monic, specialize};

/// The sizes in bits of the integers tried. Small ones are cheap, large ones are never unlucky.
const POINT_BITS: [u32; 8] = [8, 8, 12, 16, 24, 32, 48, 62];

/// The irreducible factors of a polynomial over the field of the context with their multiplicities, by
/// increasing degree. Each is [normalised](noetherian_algebra_core::CoefficientField::normalize): over Q
/// it has coprime integer coefficients and a positive leading one. A constant has no factors.
pub fn factor(f: &Polynomial, context: &Context) -> Result<Vec<(Polynomial, u32)>> {
    if f.monomials().any(|m| m.row() > 0) {
        return Err(Error::Invalid("a vector cannot be factored".into()));
    }
    if !context.field().constants().is_empty() {
        return crate::field::factor(f, context);
    }
    let f = &context.field().reduce(f)?;
    let Some(common) = f.monomials().cloned().reduce(|a, b| a.gcd(&b)) else {
        return Ok(Vec::new());
    };
    let ring = PolynomialRing::new(&Rationals, common.variables());
    let mut factors: Vec<_> = common.factors().map(|(i, e)| (ring.variable(i), e)).collect();
    let divided = |m: &Monomial| m.div(&common).unwrap_or_else(|| m.clone());
    let mut rest = f.map_monomials(&Rationals, divided).primitive();

    let occurring = (0..ring.variables()).filter(|&i| rest.degree_in(i) > 0);
    if let Some(field) = context.field().residues() {
        factors.extend(modular::factor(&field, &rest, context)?);
    } else if let Some(main) = occurring.min_by_key(|&i| rest.degree_in(i)) {
        let split = DependentSet::from_predicate(ring.variables(), |i| i == main);
        // A factor without the main variable divides each of its coefficients.
        let shortest = coefficients(&rest, &split).into_values().min_by_key(|c| c.terms().len());
        for (candidate, _) in factor(&shortest.unwrap_or_default(), context)? {
            factors.extend(divide_out(&mut rest, candidate));
        }
        factors.extend(factor_primitive(rest, &split, context)?);
    }
    factors.sort_by(|(f, _), (g, _)| f.degree().cmp(&g.degree()).then(g.terms().cmp(f.terms())));
    Ok(factors)
}

/// The factors of a polynomial that has none without the one dependent variable.
fn factor_primitive(
    f: Polynomial,
    split: &DependentSet,
    context: &Context,
) -> Result<Vec<(Polynomial, u32)>> {
    let main = split.dependent()[0];
    if f.degree_in(main) == 1 {
        return Ok(vec![(f, 1)]);
    }
    let context = &context.for_input(&f);
    let mut random = context.random("a point to factor at");
    for bits in POINT_BITS {
        let draw = |_| Rationals.integer(random.random_range(2..1 << bits));
        let point: Vec<Rational> = split.independent().iter().map(draw).collect();
        let image = Univariate::new(&Rationals).dense(&specialize(&Rationals, &f, split, &point)?);
        if image.len() <= f.degree_in(main) as usize {
            continue;
        }
        let images = factor_univariate(&clear_denominators(&image), context)?;
        if let [(_, 1)] = images[..] {
            return Ok(vec![(f, 1)]);
        } else if split.independent().iter().all(|&i| f.degree_in(i) == 0) {
            let power = |e| Monomial::one(split.variables()).with_exponent(main, e);
            let sparse = |g: Vec<_>| (0..).map(power).zip(g.into_iter().map(Rational::from));
            let placed = |(g, e)| (Polynomial::from_terms(&Rationals, sparse(g)), e);
            return Ok(images.into_iter().map(placed).collect());
        }

        let parameters =
            Parameters::graded(&Submodule::ideal(split.variables(), [f.clone()]), split);
        let part = if images.iter().all(|(_, e)| *e == 1) {
            f.clone()
        } else {
            squarefree_part(&f, split, &parameters, context)?
        };
        let images: Vec<_> = images.into_iter().map(|(g, _)| g).collect();
        if images.iter().map(|g| g.len() - 1).sum::<usize>() != part.degree_in(main) as usize {
            continue;
        }
        let candidates = match images.len() {
            1 => vec![part],
            _ => {
                let start = |field: &Tracer| {
                    let image = |g: &Vec<Integer>| {
                        g.iter().map(|c| field.rational(&c.clone().into())).collect()
                    };
                    let point = point.iter().map(|a| field.rational(a)).collect::<Result<_>>()?;
                    Ok((point, images.iter().map(image).collect::<Result<_>>()?))
                };
                extend_factors(&part, split, &parameters, &start, context)?
            }
        };
        let mut rest = f.clone();
        let factors: Vec<_> =
            candidates.into_iter().filter_map(|g| divide_out(&mut rest, g)).collect();
        if rest.is_constant() && factors.len() == images.len() {
            return Ok(factors);
        }
    }
    Err(Error::Unlucky)
}

/// The product of the distinct factors that involve the dependent variable.
pub(super) fn squarefree_part(
    f: &Polynomial,
    split: &DependentSet,
    parameters: &Parameters,
    context: &Context,
) -> Result<Polynomial> {
    let lifted = lift_monic(parameters, split, context, &|field, t| {
        let ring = Univariate::new(field);
        let part = ring.squarefree_part(&ring.dense(&specialize(field, f, split, t)?))?;
        Ok(vec![vec![ring.sparse(part)]])
    })?;
    lifted.into_iter().flatten().next().ok_or(Error::Unlucky)
}

/// Divides `f` by `factor` as often as possible, and says how often, if at all.
fn divide_out(f: &mut Polynomial, factor: Polynomial) -> Option<(Polynomial, u32)> {
    let mut multiplicity = 0;
    while let Some(quotient) = exact_quotient(f, &factor) {
        (*f, multiplicity) = (quotient, multiplicity + 1);
    }
    (multiplicity > 0).then_some((factor, multiplicity))
}

/// Divides a primitive polynomial by a primitive one as often as possible.
pub(crate) fn strip(f: &mut Polynomial, factor: &Polynomial) {
    let divides = |f: &Polynomial| {
        let mut ends = [
            f.terms().first().zip(factor.terms().first()),
            f.terms().last().zip(factor.terms().last()),
        ]
        .into_iter();
        ends.all(|end| end.is_some_and(|((m, _), (n, _))| n.divides(m)))
    };
    while divides(f)
        && let Some(quotient) = exact_quotient(f, factor)
    {
        *f = quotient;
    }
}

/// `f / g`, if that is a polynomial with integer coefficients. Both must have such coefficients.
fn exact_quotient(f: &Polynomial, g: &Polynomial) -> Option<Polynomial> {
    let ((lead, unit), tail) = g.terms().split_first()?;
    let mut rest: BTreeMap<Monomial, _> =
        f.terms().iter().map(|(m, c)| (m.clone(), c.numer().clone())).collect();
    let mut quotient = Vec::new();
    while let Some((monomial, c)) = rest.pop_last() {
        if c.is_zero() {
            continue;
        }
        let (shift, digit) = (monomial.div(lead)?, &c / unit.numer());
        if &digit * unit.numer() != c {
            return None;
        }
        for (m, c) in tail {
            *rest.entry(m.mul(&shift)).or_default() -= c.numer() * &digit;
        }
        quotient.push((shift, Rational::from(digit)));
    }
    Some(Polynomial::from_terms(&Rationals, quotient))
}
