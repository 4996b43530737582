//! The coefficients of polynomials with known supports, from their values.
//!
//! There are two sets of points. A geometric sequence needs one point for each term, and a solution
//! that is quadratic in their number. A [`Folding`] needs half as many points again, and Fourier
//! transforms. [`choose`] takes whichever costs less.

use std::ops::Range;

use super::folding::{Folding, Peeling};
use super::ntt::{Factors, Ntt, place};
use super::vandermonde::solve_vandermonde;
use crate::engine::program::points::{Points, Sequence, Sparse, monomials_at};
use crate::ring::lanes::{Lane, Lanes, vectorized};
use crate::{Monomial, Random, Ring};

/// Setting up a Vandermonde system costs as much as solving it for this many polynomials.
const VANDERMONDE_SETUP: usize = 12;

/// Planning a folding costs this many products for each term, and then its roots of unity this many in all.
const FOLDING_SETUP: [usize; 2] = [200, 20_000];

/// The number of polynomials that are solved for at a time, whose values lie side by side.
const BLOCK: usize = 8;

/// A folding for these supports, each with its number of polynomials, if that beats the geometric sequence.
/// A point costs `cost` products, but the first `known` points of the sequence cost nothing.
pub(crate) fn choose(
    systems: &[(&[Monomial], usize)],
    (cost, known): (usize, usize),
    random: &mut Random,
) -> Option<Folding> {
    let sizes = || systems.iter().map(|(support, count)| (support.len(), *count));
    let longest = sizes().map(|(terms, _)| terms).max()?;
    let geometric = longest.saturating_sub(known) * cost
        + sizes().map(|(terms, count)| (count + VANDERMONDE_SETUP) * terms * terms).sum::<usize>();
    let each =
        |(terms, count)| (count + 2) * transform_cost(3 * terms / 2) + FOLDING_SETUP[0] * terms;
    let transforms = FOLDING_SETUP[1] + sizes().map(each).sum::<usize>();
    if transforms + 5 * longest / 4 * cost >= geometric {
        return None;
    }
    let folding =
        Folding::new(&Vec::from_iter(systems.iter().map(|(support, _)| *support)), random)?;
    let (order, throws) = folding.extent(0..systems.len());
    (transforms + order * throws * cost < geometric).then_some(folding)
}

fn transform_cost(points: usize) -> usize {
    points * (points.max(1).ilog2() as usize + 6)
}

/// Points that determine the polynomials of some of the systems given to [`choose`].
pub(crate) struct Grid<'a> {
    /// Its first point is also the s of a folding.
    sequence: Sequence<'a>,
    cyclic: Option<(&'a Folding, Ntt<'a>)>,
    pub(crate) count: usize,
}

impl<'a> Grid<'a> {
    /// `wanted` holds the number of each system, and its support.
    pub(crate) fn new(
        sequence: &Sequence<'a>,
        folding: Option<&'a Folding>,
        wanted: &[(usize, &[Monomial])],
    ) -> Self {
        let sequence = sequence.clone();
        let Some(folding) = folding else {
            let count = wanted.iter().map(|(_, support)| support.len()).max().unwrap_or(0);
            return Self { sequence, cyclic: None, count };
        };
        let (order, throws) = folding.extent(wanted.iter().map(|(k, _)| *k));
        let cyclic = Some((folding, Ntt::new(sequence.lanes, order)));
        Self { sequence, cyclic, count: order * throws }
    }

    pub(crate) fn points(&self) -> Points<'_> {
        let Sequence { lanes, ratio: shift } = &self.sequence;
        let Some((folding, ntt)) = &self.cyclic else {
            return self.sequence.points(0..self.count);
        };
        let point = move |index: usize| {
            let turn = |a: &u32| ntt.root(index.wrapping_mul(*a as usize));
            let throw = &folding.throws[index / ntt.order()];
            shift.iter().zip(throw).map(|(s, a)| lanes.mul(s, turn(a))).collect()
        };
        Points::new(self.count, point)
    }

    /// The work of [`solve`](Self::solve).
    pub(crate) fn cost(&self, terms: usize, polynomials: usize) -> usize {
        match self.cyclic {
            Some(_) => (polynomials + 10) * transform_cost(2 * terms),
            None => (polynomials + VANDERMONDE_SETUP) * terms * terms,
        }
    }

    /// Appends the coefficients of the polynomials of one system, one after the other. Each is
    /// `factor` times the function whose values at the points are one of the `columns` of `rows`.
    pub(crate) fn solve(
        &self,
        (system, support): (usize, &[Monomial]),
        factor: Option<Sparse<'_>>,
        rows: &[Vec<Lane>],
        columns: Range<usize>,
        out: &mut Vec<Lane>,
    ) {
        let Sequence { lanes, ratio } = &self.sequence;
        if let Some((folding, ntt)) = &self.cyclic {
            let peeling = &folding.peelings[system];
            let throws = &folding.throws[..peeling.throws];
            let cosets = Cosets { lanes, shift: ratio, ntt, throws, peeling };
            let start = out.len();
            out.resize(start + columns.len() * support.len(), Lane::default());
            return cosets.solve(support, factor, rows, columns, &mut out[start..]);
        }
        let mut sequences: Vec<Vec<Lane>> =
            columns.clone().map(|_| Vec::with_capacity(support.len())).collect();
        let factors = factor.map(|factor| self.sequence.values(factor, support.len()));
        for (k, row) in rows[..support.len()].iter().enumerate() {
            for (sequence, value) in sequences.iter_mut().zip(&row[columns.clone()]) {
                sequence.push(factors.as_ref().map_or(*value, |f| lanes.mul(value, &f[k])));
            }
        }
        let nodes = monomials_at(lanes, support, ratio);
        out.extend(solve_vandermonde(lanes, &nodes, &sequences).into_iter().flatten());
    }
}

/// The part of a cyclic grid that one support uses.
struct Cosets<'a> {
    lanes: &'a Lanes,
    shift: &'a [Lane],
    ntt: &'a Ntt<'a>,
    throws: &'a [Vec<u32>],
    peeling: &'a Peeling,
}

impl Cosets<'_> {
    fn values(&self, (support, coefficients): Sparse<'_>) -> Vec<Lane> {
        let (lanes, order) = (self.lanes, self.peeling.order);
        let at_shift = monomials_at(lanes, support, self.shift);
        let mut buckets = vec![Lane::default(); self.peeling.points()];
        for ((monomial, c), value) in support.iter().zip(coefficients).zip(&at_shift) {
            let (factors, term) = (Factors::of(monomial), lanes.mul(c, value));
            for (throw, buckets) in self.throws.iter().zip(buckets.chunks_mut(order)) {
                let sum = &mut buckets[factors.fold(throw) % order];
                *sum = lanes.add(sum, &term);
            }
        }
        buckets.chunks_mut(order).for_each(|throw| self.ntt.transform(throw));
        buckets.chunks(order).flat_map(|throw| (0..order).map(|k| throw[place(k, order)])).collect()
    }

    fn solve(
        &self,
        support: &[Monomial],
        factor: Option<Sparse<'_>>,
        rows: &[Vec<Lane>],
        columns: Range<usize>,
        solutions: &mut [Lane],
    ) {
        let (lanes, Peeling { order, throws, buckets, steps }) = (self.lanes, self.peeling);
        let points = self.peeling.points();
        let rows: Vec<&[Lane]> = (rows.iter().step_by(self.ntt.order() / order).take(points))
            .map(|row| &row[columns.clone()])
            .collect();
        let factors = factor.map(|factor| self.values(factor));
        let mut scales = monomials_at(lanes, support, self.shift);
        let size = lanes.integer(*order as i64);
        scales.iter_mut().for_each(|scale| *scale = lanes.mul(scale, &size));
        let scales = lanes.invert_all(&scales);

        let mut sums = vec![Lane::default(); BLOCK.min(columns.len()) * points];
        for (block, solutions) in solutions.chunks_mut(BLOCK * support.len().max(1)).enumerate() {
            let count = solutions.len() / support.len();
            vectorized!(lanes, |kernel| {
                for (k, row) in rows.iter().enumerate() {
                    for (j, value) in row[block * BLOCK..][..count].iter().enumerate() {
                        sums[j * points + k] = match &factors {
                            Some(factors) => kernel.product(value, &factors[k]),
                            None => *value,
                        };
                    }
                }
            });
            for (sums, solution) in sums.chunks_mut(points).zip(solutions.chunks_mut(support.len()))
            {
                sums.chunks_mut(*order).for_each(|throw| self.ntt.transform(throw));
                vectorized!(lanes, |kernel| {
                    for &[term, bucket] in steps {
                        let (term, value) = (term as usize, sums[bucket as usize]);
                        solution[term] = kernel.product(&value, &scales[term]);
                        for &other in &buckets[term * throws..][..*throws] {
                            sums[other as usize] = kernel.difference(&sums[other as usize], &value);
                        }
                    }
                });
            }
        }
    }
}
