//! Taylor expansions, cut off at an order so that a high degree costs little.

use noetherian_algebra_core::linear::PendingSums;
use noetherian_algebra_core::local::MonomialTable;
use noetherian_algebra_core::{Error, Integer, Monomial, Polynomial, Result, Ring};

/// The most terms of an expansion: about 300 MB in floating point.
const MOST_TERMS: usize = 2_000_000;

/// The terms of `f(point + y)` of degree at most `order`.
pub(crate) fn expand<R: Ring>(
    ring: &R,
    f: &Polynomial<R::Element>,
    point: &[R::Element],
    order: u32,
) -> Result<Polynomial<R::Element>> {
    let mut centred: Vec<bool> = point.iter().map(|a| ring.is_zero(a)).collect();
    let order_of = |m: &Monomial, centred: &[bool]| -> u32 {
        m.factors().filter(|&(i, _)| centred[i]).map(|(_, e)| e).sum()
    };
    let low = f.terms().iter().filter(|(m, _)| order_of(m, &centred) <= order);
    let mut terms: Vec<(Monomial, R::Element)> = low.cloned().collect();
    for (variable, a) in point.iter().enumerate() {
        let mut exponents: Vec<u32> = terms.iter().map(|(m, _)| m.exponent(variable)).collect();
        exponents.sort_unstable();
        exponents.dedup();
        if !centred[variable] && exponents.last().is_some_and(|&top| top > 0) {
            let powers = exponents.iter().map(|&e| binomial_terms(ring, a, e, order));
            let powers: Vec<Vec<R::Element>> = powers.collect::<Result<_>>()?;
            let power =
                |m: &Monomial| &powers[exponents.partition_point(|&e| e < m.exponent(variable))];
            let (mut table, mut sums) = (MonomialTable::default(), PendingSums::default());
            for (index, (m, _)) in terms.iter().enumerate() {
                for k in 0..=m.exponent(variable).min(order - order_of(m, &centred)) {
                    sums.push(
                        table.insert(m.clone().with_exponent(variable, k)),
                        index,
                        k as usize,
                    );
                }
                if table.monomials().len() > MOST_TERMS {
                    return Err(Error::GaveUp(format!(
                        "a generator has more than {MOST_TERMS} terms when it is moved to the point"
                    )));
                }
            }
            let factors =
                |(index, k): (usize, usize)| (&terms[index].1, &power(&terms[index].0)[k]);
            let shifted = (table.monomials().iter().enumerate())
                .map(|(number, m)| (m.clone(), ring.dot(sums.take(number).map(factors))));
            terms = shifted.filter(|(_, c)| !ring.is_zero(c)).collect();
        }
        centred[variable] = true;
    }
    Ok(Polynomial::from_terms(ring, terms))
}

/// An upper bound on the number of terms of the whole expansion.
pub(super) fn expanded_size<R: Ring>(
    ring: &R,
    f: &Polynomial<R::Element>,
    point: &[R::Element],
) -> u64 {
    let size = |m: &Monomial| {
        let moved = m.factors().filter(|&(i, _)| !ring.is_zero(&point[i]));
        moved.fold(1u64, |size, (_, e)| size.saturating_mul(u64::from(e) + 1))
    };
    f.monomials().map(size).fold(0, u64::saturating_add)
}

/// The coefficients of `(a + y)^exponent` up to `y^order`.
fn binomial_terms<R: Ring>(
    ring: &R,
    a: &R::Element,
    exponent: u32,
    order: u32,
) -> Result<Vec<R::Element>> {
    let top = exponent.min(order);
    let mut terms = vec![ring.pow(a, (exponent - top).into())];
    for k in 0..top as usize {
        terms.push(ring.mul(&terms[k], a));
    }
    terms.reverse();
    let mut binomial = Integer::from(1);
    for k in 1..=top.min(exponent.saturating_sub(1)) {
        binomial = binomial * (exponent - k + 1) / k;
        terms[k as usize] = ring.mul(&terms[k as usize], &ring.rational(&binomial.clone().into())?);
    }
    Ok(terms)
}
