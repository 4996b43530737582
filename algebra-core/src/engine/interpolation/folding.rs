//! Throws that separate the terms of known supports.
//!
//! As in the [search](super::support), each throw sends every monomial to one of r buckets. With the
//! monomials known, the order in which they come to be alone in a bucket is worked out once, and
//! serves all polynomials with that support at all primes. It takes about 1.5 points for each term.

use rand::RngExt;

use super::ntt::{Factors, inverse_place};
use crate::ring::lanes::MAX_ORDER;
use crate::{Monomial, Random};

/// More throws need more points than fewer throws with twice the buckets.
const MAX_THROWS: usize = 7;

/// Random exponents vary much on dense supports, so the best of this many draws is kept.
const DRAWS: usize = 4;

/// The throws, and how each support is solved with them.
pub(crate) struct Folding {
    /// The exponents of z for each variable.
    pub(crate) throws: Vec<Vec<u32>>,
    pub(crate) peelings: Vec<Peeling>,
}

/// The solution of one support from the first few throws.
pub(crate) struct Peeling {
    /// The number of buckets of one throw.
    pub(crate) order: usize,
    pub(crate) throws: usize,
    /// For each monomial, where the transforms of the throws, one after the other, leave it.
    pub(crate) buckets: Vec<u32>,
    /// Each monomial with the bucket in which it is alone once the earlier ones are taken out.
    pub(crate) steps: Vec<[u32; 2]>,
}

impl Folding {
    pub(crate) fn new(supports: &[&[Monomial]], random: &mut Random) -> Option<Self> {
        let largest = supports.iter().max_by_key(|support| support.len())?;
        let variables = largest.first()?.variables();
        let mut throw = |j: usize| {
            (0..variables).map(|i| random.random::<u32>() | u32::from(i == j % variables)).collect()
        };
        // In one variable all throws separate the same terms.
        let (draws, most) = if variables == 1 { (1, 1) } else { (DRAWS, MAX_THROWS) };
        let draws: Vec<Vec<Vec<u32>>> =
            (0..draws).map(|_| (0..most).map(&mut throw).collect()).collect();
        let best =
            draws.into_iter().filter_map(|throws| Some((cheapest(largest, &throws)?, throws)));
        let (best, throws) = best.min_by_key(|(best, _)| best.points())?;

        let solve = |support: &&[Monomial]| {
            let exponents = exponents(support, &throws);
            let least = support.len().div_ceil(best.throws).next_power_of_two();
            let small = doublings(least).take_while(|&order| order < best.order);
            let large =
                doublings(best.order).flat_map(|r| (best.throws..=most).map(move |k| (r, k)));
            let mut shapes = small.map(|order| (order, best.throws)).chain(large);
            shapes.find_map(|(order, throws)| Peeling::new(&exponents[..throws], order))
        };
        let peelings = supports.iter().map(solve).collect::<Option<_>>()?;
        Some(Self { throws, peelings })
    }

    /// The number of buckets and the number of throws that some of the supports need together.
    pub(crate) fn extent(&self, wanted: impl Iterator<Item = usize>) -> (usize, usize) {
        let peelings = wanted.map(|k| &self.peelings[k]);
        peelings.fold((1, 0), |(order, throws), p| (p.order.max(order), p.throws.max(throws)))
    }
}

fn doublings(first: usize) -> impl Iterator<Item = usize> {
    (first.ilog2()..=MAX_ORDER.ilog2()).map(|k| 1 << k)
}

/// For each throw, the exponent of z in each monomial.
fn exponents(support: &[Monomial], throws: &[Vec<u32>]) -> Vec<Vec<usize>> {
    let support = Vec::from_iter(support.iter().map(Factors::of));
    throws.iter().map(|throw| support.iter().map(|m| m.fold(throw)).collect()).collect()
}

/// The peeling with the fewest points.
fn cheapest(support: &[Monomial], throws: &[Vec<u32>]) -> Option<Peeling> {
    let exponents = exponents(support, throws);
    let orders = doublings(support.len().div_ceil(throws.len()).next_power_of_two()).take(5);
    let mut shapes: Vec<(usize, usize)> =
        orders.flat_map(|order| (1..=throws.len()).map(move |k| (order, k))).collect();
    shapes.retain(|(order, throws)| order * throws >= support.len());
    shapes.sort_by_key(|&(order, throws)| (order * throws, throws));
    shapes.into_iter().find_map(|(order, throws)| Peeling::new(&exponents[..throws], order))
}

impl Peeling {
    /// `None` if some terms are never alone.
    fn new(exponents: &[Vec<usize>], order: usize) -> Option<Self> {
        let (throws, terms) = (exponents.len(), exponents.first()?.len());
        let mut buckets = Vec::with_capacity(terms * throws);
        // How many monomials are in each bucket, and the exclusive or of their numbers.
        let mut contents = vec![[0u32; 2]; order * throws];
        for term in 0..terms {
            for (j, throw) in exponents.iter().enumerate() {
                let bucket = j * order + inverse_place(throw[term], order);
                contents[bucket] = [contents[bucket][0] + 1, contents[bucket][1] ^ term as u32];
                buckets.push(bucket as u32);
            }
        }
        let mut ready: Vec<u32> =
            (0..).zip(&contents).filter(|(_, [count, _])| *count == 1).map(|(k, _)| k).collect();
        let mut steps = Vec::with_capacity(terms);
        while let Some(bucket) = ready.pop() {
            let [1, term] = contents[bucket as usize] else { continue };
            steps.push([term, bucket]);
            for &other in &buckets[term as usize * throws..][..throws] {
                let [count, numbers] = &mut contents[other as usize];
                (*count, *numbers) = (*count - 1, *numbers ^ term);
                ready.extend((*count == 1).then_some(other));
            }
        }
        (steps.len() == terms).then_some(Self { order, throws, buckets, steps })
    }

    pub(crate) fn points(&self) -> usize {
        self.order * self.throws
    }
}
