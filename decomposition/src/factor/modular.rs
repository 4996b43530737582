//! Factorisation in several variables over F_p.
//!
//! F_p may have no good point, and an irreducible polynomial mostly splits at one that it has. So the
//! point is taken in a large extension, and the factors there are grouped: by the factors on a random
//! line through it (Bertini), and then into orbits under Frobenius. The groups extend as over Q.

use noetherian_algebra_core::engine::{Parameters, Tracer};
use noetherian_algebra_core::{
    Context, DependentSet, Error, Field, Monomial, Polynomial, PolynomialRing, PrimeField, Residue,
    Result, Ring, Submodule,
};
use rand::RngExt;

use super::bivariate::recombine;
use super::extend::{continue_factors, extend_factors, restrict_to_line};
use super::multivariate::squarefree_part;
use super::{DegreeSplit, Univariate};
use crate::function_field::{coefficients, specialize};

/// The degrees of the factors at this many points of F_p are compared first.
const CHEAP_POINTS: usize = 6;

/// The monic irreducible factors with their multiplicities.
pub(super) fn factor(
    field: &PrimeField,
    f: &Polynomial,
    context: &Context,
) -> Result<Vec<(Polynomial, u32)>> {
    let variables = f.monomials().next().map_or(0, Monomial::variables);
    let (ring, p) = (PolynomialRing::new(field, variables), field.modulus());
    let (mut rest, mut power, mut factors) = (f.over(field)?, 1, Vec::new());
    while !rest.is_constant() {
        let varies = |&i: &usize| rest.monomials().any(|m| u64::from(m.exponent(i)) % p != 0);
        let Some(main) = (0..variables).filter(varies).min_by_key(|&i| rest.degree_in(i)) else {
            // All derivatives vanish, so it is a p-th power.
            rest =
                rest.map_monomials(field, |m| Monomial::new(m.exponents().map(|e| e / p as u32)));
            power *= p as u32;
            continue;
        };
        let (split, known) =
            (DependentSet::from_predicate(variables, |i| i == main), factors.len());
        let mut divide_out = |rest: &mut Polynomial<Residue>, g: Polynomial| {
            let (divisor, mut multiplicity) = (g.over(field)?, 0);
            while let Some(quotient) = ring.quotient(rest, &divisor) {
                (*rest, multiplicity) = (quotient, multiplicity + power);
            }
            factors
                .extend((multiplicity > 0).then(|| (context.field().normalize(g), multiplicity)));
            Ok::<_, Error>(())
        };
        // A factor without the main variable divides each of its coefficients.
        let parts = coefficients(&field.lift_polynomial(&rest)?, &split).into_values();
        for (g, _) in
            super::factor(&parts.min_by_key(|c| c.terms().len()).unwrap_or_default(), context)?
        {
            divide_out(&mut rest, g)?;
        }
        for g in separable_factors(field, &field.lift_polynomial(&rest)?, &split, context)? {
            divide_out(&mut rest, g)?;
        }
        if factors.len() == known {
            return Err(Error::Unlucky);
        }
    }
    Ok(factors)
}

/// The factors that are separable in the one dependent variable, and whose multiplicity p does not
/// divide. No factor of `f` lacks that variable.
fn separable_factors(
    field: &PrimeField,
    f: &Polynomial,
    split: &DependentSet,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let (ring, main) = (Univariate::new(field), split.dependent()[0]);
    let (context, length) = (&context.for_input(f), f.degree_in(main) as usize + 1);
    if length == 2 {
        return Ok(vec![f.clone()]);
    }
    let (mut random, mut possible) =
        (context.random("points of the prime field"), vec![true; length]);
    for _ in 0..CHEAP_POINTS {
        let point =
            Vec::from_iter(split.independent().iter().map(|_| field.scattered(random.random())));
        let image = ring.dense(&specialize(field, f, split, &point)?);
        if image.len() < length {
            continue;
        }
        let part = ring.squarefree_part(&image)?;
        if split.independent().iter().all(|&i| f.degree_in(i) == 0) {
            let placed =
                |g| ring.sparse(g).map_monomials(field, |m| m.embed(split.variables(), &[main]));
            let factors = DegreeSplit::new(*field, &part, context)?.factors(context)?;
            return factors.into_iter().map(|g| field.lift_polynomial(&placed(g))).collect();
        } else if part.len() == length
            && DegreeSplit::new(*field, &part, context)?.rules_out_factors(&mut possible)
        {
            return Ok(vec![f.clone()]);
        }
    }
    context.retry(|context| by_extension(f, split, context))
}

fn by_extension(
    f: &Polynomial,
    split: &DependentSet,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let mut random = context.random("a point to factor at");
    let field = &context.prime(&mut random).without_shortcuts();
    let (ring, main) = (Univariate::new(field), split.dependent()[0]);
    let [root, end] = [(); 2].map(|()| {
        Vec::from_iter(split.independent().iter().map(|_| field.random_unit(&mut random)))
    });
    let conjugate =
        |all: &[Residue]| Vec::from_iter(all.iter().map(|a| field.pow(a, field.modulus())));
    let point = conjugate(&root);
    let parameters = Parameters::graded(&Submodule::ideal(split.variables(), [f.clone()]), split);
    let image = ring.squarefree_part(&ring.dense(&specialize(field, f, split, &point)?))?;
    let degree = image.len() as u32 - 1;
    let part = if degree == f.degree_in(main) {
        f.clone()
    } else {
        squarefree_part(f, split, &parameters, context)?
    };
    if part.degree_in(main) != degree {
        return Err(Error::Unlucky);
    }

    let mut blocks = DegreeSplit::new(*field, &image, context)?.factors(context)?;
    if blocks.len() > 1 {
        blocks = recombine(
            field,
            &restrict_to_line(field, &part, split, &point, &end)?,
            &blocks,
            context,
        )?;
    }
    if blocks.len() > 1 && field.size() > field.modulus() {
        // The conjugate of a factor has at the point the conjugate of its value at the p-th root.
        let on_line = restrict_to_line(field, &part, split, &point, &root)?;
        let at_root = continue_factors(field, &on_line, &blocks, context)?.ok_or(Error::Unlucky)?;
        let place = |g: &Vec<Residue>| {
            let image = conjugate(g);
            blocks.iter().position(|h| *h == image)
        };
        let next: Vec<usize> =
            at_root.iter().map(place).collect::<Option<_>>().ok_or(Error::Unlucky)?;
        let orbit = |k: usize| {
            let orbit = std::iter::successors(Some(k), |&j| Some(next[j]).filter(|&j| j != k));
            Vec::from_iter(orbit.take(next.len()))
        };
        let orbits = (0..next.len()).map(orbit).filter(|orbit| orbit.iter().min() == orbit.first());
        blocks = orbits.map(|orbit| ring.product(orbit.iter().map(|&k| &blocks[k]))).collect();
    }
    if blocks.len() == 1 {
        return Ok(vec![part]);
    }
    let start = |tracer: &Tracer| {
        let constants = |all: &Vec<Residue>| all.iter().map(|a| tracer.constant(*a)).collect();
        Ok((constants(&point), blocks.iter().map(constants).collect()))
    };
    let factors = extend_factors(&part, split, &parameters, &start, context)?;
    if factors.len() == blocks.len() { Ok(factors) } else { Err(Error::Unlucky) }
}
