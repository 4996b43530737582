//! From the factors of f(x, a) to the factors of f(x, t).
//!
//! On the line a + s (t - a), the factors at s = 0 extend uniquely to power series in s. Scaled by
//! the leading coefficient of f they are polynomials in s, so they can be evaluated at s = 1
//! (Kaltofen and Trager, 1990). That is a computation in the field Q(t), which the engine lifts.

use noetherian_algebra_core::engine::{Parameters, Tracer};
use noetherian_algebra_core::{Context, DependentSet, Error, Field, Polynomial, Result, Ring};

use super::{Dense, Univariate};
use crate::function_field::lift_monic;

/// A polynomial in x and s, as the coefficient of each power of s.
pub(super) type Series<K> = Vec<Dense<K>>;

/// A point, and the factors of a polynomial there.
pub(super) type Start<K> = (Vec<<K as Ring>::Element>, Vec<Dense<K>>);

/// The factors of the squarefree `f` that continue those of the `start`. If there are no such
/// factors the list is empty.
pub(super) fn extend_factors(
    f: &Polynomial,
    split: &DependentSet,
    parameters: &Parameters,
    start: &dyn Fn(&Tracer) -> Result<Start<Tracer>>,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let lifted = lift_monic(parameters, split, context, &|field, t| {
        let (point, images) = start(field)?;
        let on_line = restrict_to_line(field, f, split, &point, t)?;
        let factors = continue_factors(field, &on_line, &images, context)?.unwrap_or_default();
        Ok(vec![factors.into_iter().map(|g| Univariate::new(field).sparse(g)).collect()])
    })?;
    Ok(lifted.concat())
}

/// `f(x, start + s (end - start))`.
pub(super) fn restrict_to_line<K: Field>(
    field: &K,
    f: &Polynomial,
    split: &DependentSet,
    start: &[K::Element],
    end: &[K::Element],
) -> Result<Series<K>> {
    let (ring, main) = (Univariate::new(field), split.dependent()[0]);
    let mut powers: Vec<Vec<Dense<K>>> = Vec::new();
    for ((&i, a), t) in split.independent().iter().zip(start).zip(end) {
        let line = ring.trim([a.clone(), field.sub(t, a)]);
        let all = std::iter::successors(Some(vec![field.one()]), |p| Some(ring.mul(p, &line)));
        powers.push(all.take(f.degree_in(i) as usize + 1).collect());
    }
    let mut by_power_of_x = vec![Vec::new(); f.degree_in(main) as usize + 1];
    for (monomial, c) in f.terms() {
        let exponents = split.independent().iter().map(|&i| monomial.exponent(i) as usize);
        let term = ring.product(powers.iter().zip(exponents).map(|(powers, e)| &powers[e]));
        let sum = &mut by_power_of_x[monomial.exponent(main) as usize];
        *sum = ring.add(sum, &ring.scale(&term, &field.rational(c)?));
    }
    let length = by_power_of_x.iter().map(Vec::len).max().unwrap_or(0);
    let entry = |c: &Dense<K>, k: usize| c.get(k).cloned().unwrap_or_else(|| field.zero());
    Ok((0..length).map(|k| ring.trim(by_power_of_x.iter().map(|c| entry(c, k)))).collect())
}

/// The leading coefficient in x.
fn leading<K: Field>(field: &K, f: &Series<K>) -> Series<K> {
    f.iter().map(|c| Univariate::new(field).trim(c.get(f[0].len() - 1).cloned())).collect()
}

/// The monic factors that continue `images`, to as many powers of s as `f` has, by Hensel lifting.
pub(super) fn lift_series<K: Field>(
    field: &K,
    f: &Series<K>,
    images: &[Dense<K>],
    context: &Context,
) -> Result<Vec<Series<K>>> {
    let ring = Univariate::new(field);
    let (mut factors, mut inverses): (Vec<Series<K>>, Vec<Dense<K>>) = (Vec::new(), Vec::new());
    for image in images {
        let image = ring.monic(image)?;
        let cofactor = ring.div_rem(&f[0], &image).0;
        inverses.push(ring.inverse_mod(&cofactor, &image)?.ok_or(Error::Unlucky)?);
        factors.push(vec![image]);
    }
    // `products[j]` is the leading coefficient times the first j factors.
    let mut products: Vec<Series<K>> = vec![leading(field, f)];
    for factor in &factors {
        products.push(vec![ring.mul(&products[products.len() - 1][0], &factor[0])]);
    }
    for (k, target) in f.iter().enumerate().skip(1) {
        context.checkpoint()?;
        for (j, factor) in factors.iter().enumerate() {
            let known = (factor.iter().zip(products[j][..=k].iter().rev()))
                .fold(Vec::new(), |sum, (g, p)| ring.add(&sum, &ring.mul(g, p)));
            products[j + 1].push(known);
        }
        let (error, mut change) = (ring.sub(target, &products[factors.len()][k]), Vec::new());
        for (j, (factor, inverse)) in factors.iter_mut().zip(&inverses).enumerate() {
            let term = ring.mul_mod(&ring.rem(&error, &factor[0]), inverse, &factor[0]);
            change = ring.add(&ring.mul(&change, &factor[0]), &ring.mul(&products[j][0], &term));
            products[j + 1][k] = ring.add(&products[j + 1][k], &change);
            factor.push(term);
        }
    }
    Ok(factors)
}

/// The monic factors at s = 1 that continue `images`, if those belong to polynomial factors of `f`.
pub(super) fn continue_factors<K: Field>(
    field: &K,
    f: &Series<K>,
    images: &[Dense<K>],
    context: &Context,
) -> Result<Option<Vec<Dense<K>>>> {
    let ring = Univariate::new(field);
    // The sum of the product with the leading coefficient, cut off at the degree of f in s.
    let mut partial_sums = leading(field, f);
    for k in 1..partial_sums.len() {
        partial_sums[k] = ring.add(&partial_sums[k - 1], &partial_sums[k]);
    }
    let at_one = |factor: &Series<K>| {
        let terms = factor.iter().zip(partial_sums.iter().rev());
        ring.monic(&terms.fold(Vec::new(), |sum, (g, c)| ring.add(&sum, &ring.mul(g, c))))
    };
    let factors: Vec<_> =
        lift_series(field, f, images, context)?.iter().map(at_one).collect::<Result<_>>()?;
    let sum = f.iter().fold(Vec::new(), |sum, term| ring.add(&sum, term));
    Ok((ring.product(&factors) == ring.monic(&sum)?).then_some(factors))
}
