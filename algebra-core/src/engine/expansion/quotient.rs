//! Trial division of sparse polynomials in lanes, and the test for a common factor.

use std::collections::BTreeMap;

use crate::engine::program::points::monomials_at;
use crate::ring::lanes::{Lane, Lanes, vectorized};
use crate::{Monomial, Polynomial, Ring, Univariate};

/// An inversion takes as long as this many products.
const INVERSION: usize = 200;

/// A remainder mostly shows within this many terms of the quotient. After them, only terms that can
/// reach the quotient are followed, and the remainder is tested at a point.
const CAREFUL: usize = 8;

/// The terms of `f / monic`, and whether they are all. It stops at the first sign of a remainder,
/// and once it has more than the `most` terms. The `point` must be random.
pub(crate) fn divide(
    lanes: &Lanes,
    f: &Polynomial<Lane>,
    monic: &Polynomial<Lane>,
    most: usize,
    point: &[Lane],
) -> (Vec<(Monomial, Lane)>, bool) {
    let ((lead, _), tail) = (&monic.terms()[0], &monic.terms()[1..]);
    let lowest = f.monomials().next_back().zip(monic.monomials().next_back());
    let Some(lowest) = lowest.and_then(|(a, b)| a.div(b)) else { return (Vec::new(), false) };
    let (mut quotient, mut unread) = (Vec::new(), f.terms().iter().peekable());
    let mut changes: BTreeMap<Monomial, Lane> = BTreeMap::new();
    while quotient.len() <= most {
        let is_careful = quotient.len() < CAREFUL;
        let is_followed = |m: &Monomial| is_careful || lead.divides(m);
        while unread.next_if(|(m, _)| !is_followed(m)).is_some() {}
        let changed = changes.last_key_value().map(|(m, _)| m);
        if let Some((m, c)) = unread.next_if(|(m, _)| Some(m) >= changed) {
            let sum = changes.entry(m.clone()).or_default();
            *sum = lanes.add(sum, c);
        }
        let Some((monomial, c)) = changes.pop_last() else {
            let is_exact = is_careful || {
                let [f, g, q] =
                    [f.terms(), monic.terms(), &quotient].map(|f| value(lanes, f, point));
                lanes.is_zero(&lanes.sub(&f, &lanes.mul(&g, &q)))
            };
            return (quotient, is_exact);
        };
        if lanes.is_zero(&c) || !is_followed(&monomial) {
            continue;
        }
        let Some(shift) = monomial.div(lead).filter(|shift| *shift >= lowest) else { break };
        for (m, d) in tail.iter().map(|(m, d)| (m.mul(&shift), d)).filter(|(m, _)| is_followed(m)) {
            let sum = changes.entry(m).or_default();
            *sum = lanes.sub(sum, &lanes.mul(&c, d));
        }
        quotient.push((shift, c));
    }
    (quotient, false)
}

fn value(lanes: &Lanes, terms: &[(Monomial, Lane)], point: &[Lane]) -> Lane {
    let values = monomials_at(lanes, terms.iter().map(|(m, _)| m), point);
    lanes.dot(terms.iter().map(|(_, c)| c).zip(&values))
}

/// Whether `f` and `g` have no common factor. Each step is first paid for with `spend`, and `None`
/// from that ends the test.
pub(crate) fn are_coprime(
    lanes: &Lanes,
    mut f: Vec<Lane>,
    mut g: Vec<Lane>,
    mut spend: impl FnMut(usize) -> Option<()>,
) -> Option<bool> {
    loop {
        g = Univariate::new(lanes).trim(g);
        let [lower @ .., lead] = &g[..] else { return Some(f.len() == 1) };
        if lower.is_empty() {
            return Some(true);
        }
        spend(INVERSION + g.len())?;
        let inverse = lanes.invert(lead);
        // Sparse polynomials often have sparse remainders.
        let lower = Vec::from_iter((0..).zip(lower).filter(|(_, c)| !lanes.is_zero(c)));
        while f.len() >= g.len() {
            spend(2 * lower.len())?;
            let factor = lanes.mul(&f.pop()?, &inverse);
            let start = f.len() + 1 - g.len();
            vectorized!(lanes, |kernel| {
                for &(k, c) in &lower {
                    f[start + k] = kernel.difference(&f[start + k], &kernel.product(c, &factor));
                }
            });
            f = Univariate::new(lanes).trim(f);
        }
        std::mem::swap(&mut f, &mut g);
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::ring::lanes::primes_below;
    use crate::{Context, PolynomialRing};

    #[test]
    fn a_product_divides_and_one_more_term_anywhere_leaves_a_remainder() {
        let (lanes, mut random) =
            (Lanes::new(primes_below(1 << 31, 2)), Context::new().random("test"));
        for (variables, length) in [(1, 5), (2, 7), (3, 8), (3, 9), (4, 40), (14, 30)] {
            let ring = PolynomialRing::new(&lanes, variables);
            let [g, q] = [6, length].map(|length| {
                let term = |_| {
                    let exponents = (0..variables).map(|_| random.random_range(0..6));
                    (Monomial::new(exponents), lanes.random(&mut random))
                };
                Polynomial::from_terms(&lanes, (0..length).map(term))
            });
            let g = ring.scale(&g, &lanes.invert(&g.terms()[0].1));
            let point = Vec::from_iter((0..variables).map(|_| lanes.random(&mut random)));
            let f = ring.mul(&g, &q);
            assert_eq!(divide(&lanes, &f, &g, usize::MAX, &point), (q.into_terms(), true));
            for monomial in f.monomials() {
                let other = ring.add(&f, &ring.term(monomial.clone(), lanes.one()));
                assert!(!divide(&lanes, &other, &g, 10_000, &point).1);
            }
        }
    }
}
