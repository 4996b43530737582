//! Long sums of products of polynomials, cut into parts by the monomials of the result.
//!
//! The multiples of a polynomial by one term are in order, so those that fall between two bounds
//! are a slice. Each part is summed on its own, within the cache.

use crate::ring::lanes::{Lane, Lanes};
use crate::{Monomial, Polynomial, PolynomialRing, Ring};

/// A product of two terms takes as long as this many products in lanes.
pub(crate) const TERM_PRODUCT: usize = 44;

/// A part has about this many products.
const PART: usize = 1 << 11;

/// Finding a slice costs some products, so the mean slice is at least this long.
const SLICE: usize = 32;

/// This many products of each part are sorted to place the bounds.
const SAMPLES: usize = 16;

type Term = (Monomial, Lane);

/// The sum of the products of some pairs, each with its shorter factor first.
pub(crate) fn dot(
    ring: PolynomialRing<'_, Lanes>,
    pairs: &[(&Polynomial<Lane>, &Polynomial<Lane>)],
) -> Polynomial<Lane> {
    let rows = || pairs.iter().flat_map(|(f, g)| f.terms().iter().map(|a| (a, g.terms())));
    let products: usize = rows().map(|(_, row)| row.len()).sum();
    let parts = products / PART.max(SLICE * rows().count());
    match pairs {
        [(f, g)] if f.terms().len() == 1 => return ring.mul(f, g),
        _ if parts < 2 => return ring.sum_of_rows(rows()),
        _ => {}
    }
    // An odd step, so that the samples do not keep to a few columns.
    let all = rows().flat_map(|((a, _), row)| row.iter().map(move |(b, _)| (a, b)));
    let samples = all.step_by((products / (SAMPLES * parts)) | 1).map(|(a, b)| a.mul(b));
    let mut samples = Vec::from_iter(samples);
    samples.sort_unstable_by(|a, b| b.cmp(a));
    let bound = |part: usize| samples.get(part * samples.len() / parts);
    let end = |part: usize, (a, _): &Term, row: &[Term]| match bound(part) {
        _ if part == 0 => 0,
        Some(bound) => row.partition_point(|(b, _)| a.mul(b) > *bound),
        None => row.len(),
    };
    let sum = |part: usize| {
        let slices = rows().map(|(a, row)| (a, &row[end(part, a, row)..end(part + 1, a, row)]));
        ring.sum_of_rows(slices).into_terms()
    };
    Polynomial::from_sorted((0..parts).flat_map(sum).collect())
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::Context;
    use crate::ring::lanes::primes_below;

    #[test]
    fn the_parts_add_up_to_the_plain_sum_of_products() {
        let (lanes, mut random) =
            (Lanes::new(primes_below(1 << 31, 2)), Context::new().random("test"));
        for (variables, top) in [(1, 900), (3, 9), (12, 2), (40, 2)] {
            let ring = PolynomialRing::new(&lanes, variables);
            let [f, g, h] = [30, 500, 7].map(|length| {
                let term = |_| {
                    let exponents = (0..variables).map(|_| random.random_range(0..top));
                    (Monomial::new(exponents), lanes.random(&mut random))
                };
                Polynomial::from_terms(&lanes, (0..length).map(term))
            });
            let pairs = [(&f, &g), (&h, &f), (&h, &g)];
            assert_eq!(dot(ring, &pairs), ring.dot(pairs));
            assert!(dot(ring, &[(&f, &g), (&ring.neg(&f), &g)]).is_zero());
        }
    }
}
