//! From a program's values to rational functions modulo sixteen primes.
//!
//! The outputs come in groups, each with one common denominator. Once that is known, the numerators
//! are polynomials known by their values. The supports are found once, and each set of primes only
//! solves for the coefficients.

use std::ops::Range;

use super::batch::Batch;
use super::denominators::{Denominators, MAX_LINE};
use super::folding::Folding;
use super::grid::{self, Grid};
use super::lanes::Lane;
use super::points::{Points, Sparse, monomials_at};
use super::program::Outputs;
use super::support::{Search, Terms, count_monomials, one_prime};
use crate::{Error, Monomial, Random, Result, Ring, parallel};

/// Where there are at most so many monomials of low enough degree, all are taken as the support.
const DENSE: usize = 21;

/// What holds of the outputs at all primes.
pub(super) struct Plan {
    pub(super) shapes: Vec<Shape>,
    denominators: Denominators,
    /// That of the numerators.
    folding: Option<Folding>,
    /// The support of the denominator 1.
    one: [Monomial; 1],
}

/// What holds of one group.
pub(super) struct Shape {
    pub(super) outputs: Range<usize>,
    /// The monomials of all its numerators, in the free parameters.
    pub(super) numerators: Vec<Monomial>,
    denominator: Option<usize>,
}

/// The coefficients of a group: of its denominator, and of each numerator in turn.
pub(super) struct Coefficients {
    pub(super) group: usize,
    pub(super) values: Vec<Lane>,
}

impl Plan {
    /// The plan for outputs that depend on none of so many free parameters.
    fn constant(groups: &[Range<usize>], free: usize) -> Self {
        let one = [Monomial::one(free)];
        let constant = |outputs: &Range<usize>| Shape {
            outputs: outputs.clone(),
            numerators: one.to_vec(),
            denominator: None,
        };
        let shapes = groups.iter().map(constant).collect();
        Self { shapes, denominators: Denominators::default(), folding: None, one }
    }

    /// Finds the supports, and on the way the coefficients of every group, unless no parameter is
    /// free.
    pub(super) fn learn(
        batch: &mut Batch<'_>,
        groups: &[Range<usize>],
        random: &mut Random,
    ) -> Result<(Self, Option<Vec<Coefficients>>)> {
        let variables = batch.free.len();
        let mut plan = Self::constant(groups, variables);
        if variables == 0 {
            return Ok((plan, None));
        }
        let too_high = || Error::GaveUp(format!("the answer has a degree above {}", MAX_LINE / 2));
        let degrees;
        (degrees, plan.denominators.list) =
            batch.find_degrees(groups, MAX_LINE)?.ok_or_else(too_high)?;
        plan.shapes.iter_mut().zip(&degrees).for_each(|(shape, (_, q))| shape.denominator = *q);

        // Those of the numerators, and then those of the denominators.
        let lower = plan.denominators.list.iter().map(|q| q.degree);
        let degrees: Vec<u32> = degrees.iter().map(|(degree, _)| *degree).chain(lower).collect();
        let top = degrees.iter().copied().max().unwrap_or(0);
        let is_dense = variables == 1 || count_monomials(variables, top) <= DENSE;
        let all_up_to = |&degree: &u32| {
            (0..=degree).flat_map(|degree| Monomial::all_of_degree(variables, degree)).collect()
        };
        let supports: Vec<Vec<Monomial>> = match is_dense {
            true => degrees.iter().map(all_up_to).collect(),
            false => plan.search(batch, &degrees, random)?,
        };
        let numerators = plan.shapes.iter_mut().map(|shape| &mut shape.numerators);
        let places = numerators.chain(plan.denominators.list.iter_mut().map(|q| &mut q.support));
        places.zip(supports).for_each(|(place, support)| *place = support);

        let denominators = batch.learn_denominators(&mut plan.denominators, random)?;
        let systems: Vec<(&[Monomial], usize)> =
            plan.shapes.iter().map(|shape| (&shape.numerators[..], shape.outputs.len())).collect();
        let known = if variables == 1 { plan.denominators.longest_line() } else { 0 };
        plan.folding = grid::choose(&systems, (batch.cost_of_sample(), known), random);
        let coefficients = plan.solve(batch, &Vec::from_iter(0..groups.len()), &denominators)?;
        if !is_dense {
            plan.confirm(batch, &coefficients)?;
        }
        Ok((plan, Some(coefficients)))
    }

    /// The coefficients of some groups modulo further primes.
    pub(super) fn apply(
        &self,
        batch: &mut Batch<'_>,
        groups: &[usize],
    ) -> Result<Vec<Coefficients>> {
        if batch.free.is_empty() {
            let one = batch.lanes.one();
            let read = |outputs: Outputs<'_>| {
                let coefficients = |&group: &usize| {
                    let numerators = outputs.range(self.shapes[group].outputs.clone());
                    Coefficients {
                        group,
                        values: [&one].into_iter().chain(numerators).copied().collect(),
                    }
                };
                let work = groups.iter().map(|&group| 10 * self.shapes[group].outputs.len()).sum();
                parallel::map(groups, work, coefficients)
            };
            return Ok(batch
                .evaluate(&Points::listed(vec![Vec::new()]), read)?
                .into_iter()
                .flatten()
                .collect());
        }
        let mut wanted: Vec<usize> =
            groups.iter().filter_map(|&group| self.shapes[group].denominator).collect();
        wanted.sort_unstable();
        wanted.dedup();
        let denominators = batch.denominators(&self.denominators, &wanted)?;
        self.solve(batch, groups, &denominators)
    }

    /// The order of the roots of unity that further primes must have; at least 2.
    pub(super) fn order(&self) -> usize {
        let foldings = self.folding.iter().chain(&self.denominators.folding);
        foldings.flat_map(|folding| &folding.peelings).fold(2, |order, p| order.max(p.order))
    }

    /// The monomials of the denominator of a group.
    pub(super) fn denominator(&self, shape: &Shape) -> &[Monomial] {
        shape.denominator.map_or(&self.one, |q| &self.denominators.list[q].support)
    }

    /// The supports of the numerators and of the denominators, modulo one further prime.
    fn search(
        &self,
        batch: &Batch<'_>,
        degrees: &[u32],
        random: &mut Random,
    ) -> Result<Vec<Vec<Monomial>>> {
        let (lanes, top) = (one_prime(random), degrees.iter().copied().max().unwrap_or(0));
        let batch = batch.at(&lanes, random);
        let search = Search::new(&lanes, batch.free.len(), top, random)?;
        let (upper, lower) = degrees.split_at(self.shapes.len());
        let denominators = search.terms(lower, |round, wanted| {
            batch.on_lines(&self.denominators.list, wanted, &search.points(round))
        })?;
        let groups: Vec<Range<usize>> = self.shapes.iter().map(|s| s.outputs.clone()).collect();
        let numerators = search.terms(upper, |round, _| {
            let points = search.points(round);
            batch.context.report("finding the terms", points.count as u64)?;
            let mut rows = batch.mixes_at(&groups, &points)?;
            let work = 100 * denominators.iter().map(Vec::len).sum::<usize>();
            let factors = parallel::map(&denominators, work, |q| search.values(q, round));
            for (k, row) in rows.iter_mut().enumerate() {
                for (value, shape) in row.iter_mut().zip(&self.shapes) {
                    *value = shape.denominator.map_or(*value, |q| lanes.mul(value, &factors[q][k]));
                }
            }
            Ok(rows)
        })?;
        let support = |terms: Terms| {
            let mut support: Vec<Monomial> = terms.into_iter().map(|(m, _)| m).collect();
            support.sort_unstable();
            if support.is_empty() { self.one.to_vec() } else { support }
        };
        let all = Vec::from_iter(numerators.into_iter().chain(denominators));
        let work = 100 * all.iter().map(Vec::len).sum::<usize>();
        Ok(parallel::map(all, work, support))
    }

    /// Tests the coefficients at one more point. They fail if the primes that found the supports
    /// hid a term.
    pub(super) fn confirm(&self, batch: &Batch<'_>, coefficients: &[Coefficients]) -> Result<()> {
        let (lanes, point) = (batch.lanes, &batch.base);
        let outputs = batch.outputs(&Points::listed(vec![point.clone()]))?.concat();
        let holds = |found: &Coefficients| {
            let shape = &self.shapes[found.group];
            let [upper, lower] = [&shape.numerators, self.denominator(shape)]
                .map(|support| monomials_at(lanes, support, point));
            let denominator = lanes.dot(lower.iter().zip(&found.values));
            let mut pairs = found.values[lower.len()..]
                .chunks(upper.len())
                .zip(&outputs[shape.outputs.clone()]);
            pairs.all(|(numerator, output)| {
                let value = lanes.dot(upper.iter().zip(numerator));
                lanes.is_zero(&lanes.sub(&value, &lanes.mul(output, &denominator)))
            })
        };
        let work = coefficients.iter().map(|found| 4 * found.values.len()).sum();
        let all_hold = parallel::map(coefficients, work, holds).into_iter().all(|holds| holds);
        if all_hold { Ok(()) } else { Err(Error::Unlucky) }
    }

    fn solve(
        &self,
        batch: &mut Batch<'_>,
        groups: &[usize],
        denominators: &[Vec<Lane>],
    ) -> Result<Vec<Coefficients>> {
        let systems: Vec<(usize, &[Monomial])> =
            groups.iter().map(|&group| (group, &self.shapes[group].numerators[..])).collect();
        let grid = Grid::new(&batch.sequence, self.folding.as_ref(), &systems);
        batch.context.report("interpolating numerators", grid.count as u64)?;
        let rows = match self.folding {
            Some(_) => batch.outputs(&grid.points())?,
            None => batch.take_samples(grid.count)?,
        };
        let solve = |&(group, support): &(usize, &[Monomial])| {
            batch.context.checkpoint()?;
            let shape = &self.shapes[group];
            let factor: Option<Sparse<'_>> =
                shape.denominator.map(|q| (self.denominator(shape), &denominators[q][..]));
            let mut values = factor.map_or_else(|| vec![batch.lanes.one()], |(_, c)| c.to_vec());
            values.reserve_exact(shape.outputs.len() * support.len());
            match factor.is_none() && support == self.one {
                true => values.extend_from_slice(&rows[0][shape.outputs.clone()]),
                false => {
                    grid.solve((group, support), factor, &rows, shape.outputs.clone(), &mut values)
                }
            }
            Ok(Coefficients { group, values })
        };
        let cost =
            |&(k, support): &(usize, &[_])| grid.cost(support.len(), self.shapes[k].outputs.len());
        parallel::map(&systems, systems.iter().map(cost).sum(), solve).into_iter().collect()
    }
}
