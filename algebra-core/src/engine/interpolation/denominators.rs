//! The common denominator Q of each group of outputs, modulo one set of primes.
//!
//! On a line through a fixed base point, a random combination of a group is a rational function of
//! one variable, and its denominator gives Q at any point of the line, relative to the base point.
//! So Q is a polynomial known by its values. Groups often share Q, and each distinct one is
//! interpolated once, from the group in which it is cheapest to see.

use std::ops::Range;

use super::folding::Folding;
use super::grid::{self, Grid};
use super::vandermonde::{Quotient, approximate, evaluate, from_roots, solve_vandermonde};
use crate::engine::expansion::expand::Raced;
use crate::engine::program::batch::Batch;
use crate::engine::program::points::Points;
use crate::ring::lanes::{Lane, powers};
use crate::{Error, Monomial, Random, Result, Ring, parallel};

/// A line with more points than this is given up: interpolation is quadratic in their number.
pub(crate) const MAX_LINE: usize = 1 << 15;

/// This many lines share the solution of one Vandermonde system.
const LINES_AT_ONCE: usize = 16;

/// A rational function from n values takes this many times n² products.
const LINE_SOLUTION: usize = 8;

/// The same for each coordinate of the end of a line, and of a point on it.
const LINE_END: usize = 40;
const LINE_POINT: usize = 4;

/// The distinct denominators.
pub(crate) struct Denominators {
    pub(crate) list: Vec<Denominator>,
    pub(crate) folding: Option<Folding>,
}

impl Denominators {
    /// The number of points on a line that determine each of them.
    pub(crate) fn longest_line(&self) -> usize {
        self.list.iter().map(|q| q.length).max().unwrap_or(0)
    }
}

/// A denominator other than 1.
#[derive(Clone, Debug)]
pub(crate) struct Denominator {
    /// Its monomials in the free parameters.
    pub(crate) support: Vec<Monomial>,
    pub(crate) degree: u32,
    /// A group of outputs that has it, and the number of points on a line that determine it.
    witness: Range<usize>,
    length: usize,
}

/// What one line shows of a group: the degree of its numerators, and which denominator it has.
pub(crate) type Degrees = (u32, Option<usize>);

impl Batch<'_> {
    /// The degrees of each group and the distinct denominators, whose supports are not yet known.
    /// `None` if `limit` points on a line are not enough.
    pub(crate) fn find_degrees(
        &mut self,
        groups: &[Range<usize>],
        limit: usize,
    ) -> Raced<Option<(Vec<Degrees>, Vec<Denominator>)>> {
        let lanes = self.lanes;
        let mut degrees: Vec<Degrees> = vec![(0, None); groups.len()];
        let (mut denominators, mut prints): (Vec<Denominator>, Vec<[Lane; 2]>) = Default::default();
        let (mut open, mut line): (Vec<usize>, Vec<Vec<Lane>>) =
            ((0..groups.len()).collect(), Vec::new());
        while !open.is_empty() {
            let range = line.len()..line.len() + 4 + line.len() / 4;
            self.context.report("finding degrees", range.start as u64)?;
            if range.start >= limit.min(MAX_LINE) {
                return Ok(None);
            } else if range.start > self.context.reach_of_samples() {
                return Err(Error::Unlucky.into());
            }
            let solving = LINE_SOLUTION * range.end * range.end * (open.len() + 1);
            self.race(groups, range.len() * self.cost_of_run() + solving)?;
            line.extend(match self.free.len() {
                1 => self.sample(range.end).map(|()| self.axis(groups, range))?,
                _ => self.lines(groups, std::slice::from_ref(&self.sequence.ratio), range)?,
            });
            let sequences: Vec<Vec<Lane>> =
                open.iter().map(|&group| column(&line, group)).collect();
            for (group, quotient) in
                std::mem::take(&mut open).into_iter().zip(self.quotients(&sequences))
            {
                let Some(Quotient { numerator, denominator: q }) = quotient else {
                    open.push(group);
                    continue;
                };
                degrees[group].0 = numerator.len().saturating_sub(1) as u32;
                let [_, .., lead] = q[..] else { continue };
                // The value of the monic polynomial at a random point, as a fraction.
                let value = evaluate(lanes, &q, &[self.base[0]])[0];
                let same = |[a, b]: &[Lane; 2]| {
                    lanes.is_zero(&lanes.sub(&lanes.mul(a, &lead), &lanes.mul(b, &value)))
                };
                let found = Denominator {
                    support: Vec::new(),
                    degree: q.len() as u32 - 1,
                    witness: groups[group].clone(),
                    length: numerator.len() + q.len(),
                };
                let index = prints.iter().position(same).unwrap_or(prints.len());
                match denominators.get_mut(index) {
                    Some(known) if known.length <= found.length => {}
                    Some(known) => *known = found,
                    None => {
                        denominators.push(found);
                        prints.push([value, lead]);
                    }
                }
                degrees[group].1 = Some(index);
            }
        }
        Ok(Some((degrees, denominators)))
    }

    /// The coefficients of every denominator, the first of each 1. Monomials that turn out not to
    /// occur are taken out of the supports.
    pub(crate) fn learn_denominators(
        &mut self,
        denominators: &mut Denominators,
        random: &mut Random,
    ) -> Result<Vec<Vec<Lane>>> {
        let all = Vec::from_iter(0..denominators.list.len());
        if self.free.len() > 1 {
            let systems: Vec<_> = denominators.list.iter().map(|q| (&q.support[..], 1)).collect();
            let cost = self.cost_of_line(&denominators.list, &all);
            denominators.folding = grid::choose(&systems, (cost, 0), random);
        }
        let mut coefficients = self.solve(denominators, &all)?;
        for (denominator, coefficients) in denominators.list.iter_mut().zip(&mut coefficients) {
            if coefficients.iter().any(|c| self.lanes.is_zero(c)) {
                denominators.folding = None;
            }
            let mut occurs = coefficients.iter().map(|c| !self.lanes.is_zero(c));
            denominator.support.retain(|_| occurs.next() == Some(true));
            coefficients.retain(|c| !self.lanes.is_zero(c));
        }
        self.normalize(coefficients)
    }

    /// The coefficients of the `wanted` denominators, the first of each 1.
    pub(crate) fn denominators(
        &mut self,
        denominators: &Denominators,
        wanted: &[usize],
    ) -> Result<Vec<Vec<Lane>>> {
        let coefficients = self.solve(denominators, wanted)?;
        self.normalize(coefficients)
    }

    /// The rational function that takes the values of each sequence on a line, if they suffice.
    /// The sequences have one length.
    fn quotients(&self, sequences: &[Vec<Lane>]) -> Vec<Option<Quotient>> {
        let (lanes, length) = (self.lanes, sequences.first().map_or(0, Vec::len));
        let monomials: Vec<Lane> =
            std::iter::once(lanes.one()).chain(powers(lanes, self.stride).take(length)).collect();
        let modulus = from_roots(lanes, &monomials[1..]);
        let interpolants = solve_vandermonde(lanes, &monomials[..length], sequences);
        interpolants.iter().map(|f| approximate(lanes, &modulus, f)).collect()
    }

    /// The work of [`on_lines`](Self::on_lines) for one point.
    pub(crate) fn cost_of_line(&self, denominators: &[Denominator], wanted: &[usize]) -> usize {
        let longest = wanted.iter().map(|&q| denominators[q].length).max().unwrap_or(0);
        let points = (LINE_END + LINE_POINT * longest) * self.free.len();
        points + longest * (self.cost_of_run() + LINE_SOLUTION * longest * wanted.len())
    }

    /// For each point, the values there of the `wanted` denominators, relative to the base point.
    /// The others are given as zero.
    pub(crate) fn on_lines(
        &self,
        denominators: &[Denominator],
        wanted: &[usize],
        points: &Points<'_>,
    ) -> Result<Vec<Vec<Lane>>> {
        let groups: Vec<Range<usize>> =
            wanted.iter().map(|&q| denominators[q].witness.clone()).collect();
        let longest = wanted.iter().map(|&q| denominators[q].length).max().unwrap_or(0);
        let (lanes, work) = (self.lanes, points.count * self.cost_of_line(denominators, wanted));
        let restrict = |start: usize| {
            let range = start..points.count.min(start + LINES_AT_ONCE);
            let ends: &[Vec<Lane>] = &Vec::from_iter(range.map(|index| points.at(index)));
            self.context.report("interpolating denominators", points.count as u64)?;
            let lines = self.lines(&groups, ends, 0..longest)?;
            let mut values = vec![vec![Lane::default(); denominators.len()]; ends.len()];
            for (group, &q) in wanted.iter().enumerate() {
                let sequence = |line: &[Vec<Lane>]| column(&line[..denominators[q].length], group);
                let quotients =
                    self.quotients(&Vec::from_iter(lines.chunks(longest).map(sequence)));
                let quotients: Vec<Quotient> =
                    quotients.into_iter().collect::<Option<_>>().ok_or(Error::Unlucky)?;
                let at_base: Vec<Lane> = quotients.iter().map(|f| f.denominator[0]).collect();
                for ((values, f), scale) in
                    values.iter_mut().zip(&quotients).zip(lanes.invert_all(&at_base))
                {
                    values[q] = lanes.dot(f.denominator.iter().map(|c| (c, &scale)));
                }
            }
            Ok(values)
        };
        let parts = parallel::map((0..points.count).step_by(LINES_AT_ONCE), work, restrict);
        Ok(parts.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// The coefficients up to a scalar.
    fn solve(&mut self, denominators: &Denominators, wanted: &[usize]) -> Result<Vec<Vec<Lane>>> {
        let Denominators { list, folding } = denominators;
        let wanted: Vec<usize> =
            wanted.iter().copied().filter(|&q| list[q].support.len() > 1).collect();
        let solutions: Vec<Vec<Lane>> = if self.free.len() == 1 {
            let lengths = wanted.iter().map(|&q| list[q].length);
            self.sample(lengths.max().unwrap_or(0))?;
            wanted.iter().map(|&q| self.on_axis(&list[q])).collect::<Result<_>>()?
        } else {
            let systems: Vec<_> = wanted.iter().map(|&q| (q, &list[q].support[..])).collect();
            let grid = Grid::new(&self.sequence, folding.as_ref(), &systems);
            let values = self.on_lines(list, &wanted, &grid.points())?;
            let solve = |(q, support)| {
                let mut solution = Vec::new();
                grid.solve((q, support), None, &values, q..q + 1, &mut solution);
                solution
            };
            systems.into_iter().map(solve).collect()
        };
        let mut coefficients = vec![vec![self.lanes.one()]; list.len()];
        wanted.into_iter().zip(solutions).for_each(|(q, solution)| coefficients[q] = solution);
        Ok(coefficients)
    }

    /// The coefficients of a denominator in a single free parameter.
    fn on_axis(&self, denominator: &Denominator) -> Result<Vec<Lane>> {
        let Denominator { support, witness, length, .. } = denominator;
        let sequence = column(&self.axis(std::slice::from_ref(witness), 0..*length), 0);
        let dense = self.quotients(&[sequence]).pop().flatten().ok_or(Error::Unlucky)?.denominator;
        let coefficient =
            |m: &Monomial| dense.get(m.degree() as usize).copied().unwrap_or_default();
        Ok(support.iter().map(coefficient).collect())
    }

    fn normalize(&self, mut denominators: Vec<Vec<Lane>>) -> Result<Vec<Vec<Lane>>> {
        let first = |q: &Vec<Lane>| q.first().copied().ok_or(Error::Unlucky);
        let firsts: Vec<Lane> = denominators.iter().map(first).collect::<Result<_>>()?;
        for (denominator, scale) in denominators.iter_mut().zip(self.lanes.invert_all(&firsts)) {
            denominator.iter_mut().for_each(|c| *c = self.lanes.mul(c, &scale));
        }
        Ok(denominators)
    }
}

fn column(rows: &[Vec<Lane>], index: usize) -> Vec<Lane> {
    rows.iter().map(|row| row[index]).collect()
}
