//! Interpolation: the coefficients of a program's outputs from its values.
//!
//! Once the denominator of a group is known, its numerators are polynomials known by their values.

use std::ops::Range;

use super::denominators::{Denominators, MAX_LINE};
use super::folding::Folding;
use super::grid::{self, Grid};
use super::support::{Search, Terms, count_monomials, one_prime};
use crate::engine::expansion::expand::Raced;
use crate::engine::program::batch::Batch;
use crate::engine::program::points::Sparse;
use crate::engine::program::shape::{Coefficients, Shape, confirm};
use crate::ring::lanes::Lane;
use crate::{Error, Monomial, Random, Result, Ring, parallel};

/// Where there are at most this many monomials of low enough degree, all are taken as the support.
const DENSE: usize = 21;

/// How the coefficients are solved for at each set of primes.
pub(crate) struct Interpolation {
    denominators: Denominators,
    /// Which of them each group has, unless its denominator is 1.
    owners: Vec<Option<usize>>,
    /// That of the numerators.
    folding: Option<Folding>,
}

impl Interpolation {
    /// Finds the supports, and on the way the coefficients of every group.
    pub(crate) fn learn(
        batch: &mut Batch<'_>,
        groups: &[Range<usize>],
        random: &mut Random,
    ) -> Raced<(Vec<Shape>, Self, Vec<Coefficients>)> {
        let variables = batch.free.len();
        let too_high = || Error::GaveUp(format!("the answer has a degree above {}", MAX_LINE / 2));
        let (degrees, list) = batch.find_degrees(groups, MAX_LINE)?.ok_or_else(too_high)?;
        // Those of the numerators, and then those of the denominators.
        let (mut degrees, owners): (Vec<u32>, Vec<Option<usize>>) = degrees.into_iter().unzip();
        degrees.extend(list.iter().map(|q| q.degree));
        let denominators = Denominators { list, folding: None };
        let mut this = Self { denominators, owners, folding: None };

        let top = degrees.iter().copied().max().unwrap_or(0);
        let is_dense = variables == 1 || count_monomials(variables, top) <= DENSE;
        let all_up_to = |&degree: &u32| {
            (0..=degree).flat_map(|degree| Monomial::all_of_degree(variables, degree)).collect()
        };
        let mut supports: Vec<Vec<Monomial>> = if is_dense {
            degrees.iter().map(all_up_to).collect()
        } else {
            this.search(batch, groups, &degrees, random)?
        };
        let lower = this.denominators.list.iter_mut().zip(supports.drain(groups.len()..));
        lower.for_each(|(q, support)| q.support = support);
        let denominators = batch.learn_denominators(&mut this.denominators, random)?;
        let shape = |((outputs, numerators), owner): ((&Range<usize>, _), &Option<usize>)| {
            let one = || vec![Monomial::one(variables)];
            let denominator = owner.map_or_else(one, |q| this.denominators.list[q].support.clone());
            Shape { outputs: outputs.clone(), numerators, denominator }
        };
        let shapes = Vec::from_iter(groups.iter().zip(supports).zip(&this.owners).map(shape));

        let systems: Vec<(&[Monomial], usize)> =
            shapes.iter().map(|shape| (&shape.numerators[..], shape.outputs.len())).collect();
        let known = if variables == 1 { this.denominators.longest_line() } else { 0 };
        this.folding = grid::choose(&systems, (batch.cost_of_sample(), known), random);
        let all = Vec::from_iter(0..groups.len());
        let coefficients = this.solve(batch, &shapes, &all, &denominators)?;
        if !is_dense {
            confirm(batch, &shapes, &coefficients)?;
        }
        Ok((shapes, this, coefficients))
    }

    /// The coefficients of some groups modulo further primes.
    pub(crate) fn apply(
        &self,
        batch: &mut Batch<'_>,
        shapes: &[Shape],
        groups: &[usize],
    ) -> Result<Vec<Coefficients>> {
        let mut wanted: Vec<usize> = groups.iter().filter_map(|&k| self.owners[k]).collect();
        wanted.sort_unstable();
        wanted.dedup();
        let denominators = batch.denominators(&self.denominators, &wanted)?;
        self.solve(batch, shapes, groups, &denominators)
    }

    /// The order of the roots of unity that further primes must have; at least 2.
    pub(crate) fn order(&self) -> usize {
        let foldings = self.folding.iter().chain(&self.denominators.folding);
        foldings.flat_map(|folding| &folding.peelings).fold(2, |order, p| order.max(p.order))
    }

    /// The supports of the numerators and of the denominators, modulo one further prime.
    fn search(
        &self,
        first: &Batch<'_>,
        groups: &[Range<usize>],
        degrees: &[u32],
        random: &mut Random,
    ) -> Raced<Vec<Vec<Monomial>>> {
        let (lanes, top) = (one_prime(random), degrees.iter().copied().max().unwrap_or(0));
        let batch = first.at(&lanes, random);
        let search = Search::new(&lanes, batch.free.len(), top, random)?;
        let ((upper, lower), list) = (degrees.split_at(groups.len()), &self.denominators.list);
        let denominators = search.terms(lower, |round, wanted| -> Raced<_> {
            let points = search.points(round);
            first.race(groups, points.count * batch.cost_of_line(list, wanted))?;
            Ok(batch.on_lines(list, wanted, &points)?)
        })?;
        let numerators = search.terms(upper, |round, _| -> Raced<_> {
            let points = search.points(round);
            batch.context.report("finding the terms", points.count as u64)?;
            first.race(groups, points.count * batch.cost_of_run())?;
            let mut rows = batch.mixes_at(groups, &points)?;
            let factors = Vec::from_iter(denominators.iter().map(|q| search.values(q, round)));
            for (k, row) in rows.iter_mut().enumerate() {
                for (value, owner) in row.iter_mut().zip(&self.owners) {
                    *value = owner.map_or(*value, |q| lanes.mul(value, &factors[q][k]));
                }
            }
            Ok(rows)
        })?;
        let support = |terms: Terms| {
            let mut support: Vec<Monomial> = terms.into_iter().map(|(m, _)| m).collect();
            support.sort_unstable();
            if support.is_empty() { vec![Monomial::one(batch.free.len())] } else { support }
        };
        Ok(numerators.into_iter().chain(denominators).map(support).collect())
    }

    fn solve(
        &self,
        batch: &mut Batch<'_>,
        shapes: &[Shape],
        groups: &[usize],
        denominators: &[Vec<Lane>],
    ) -> Result<Vec<Coefficients>> {
        let systems: Vec<(usize, &[Monomial])> =
            groups.iter().map(|&group| (group, &shapes[group].numerators[..])).collect();
        let grid = Grid::new(&batch.sequence, self.folding.as_ref(), &systems);
        batch.context.report("interpolating numerators", grid.count as u64)?;
        let rows = match self.folding {
            Some(_) => batch.outputs(&grid.points())?,
            None => batch.take_samples(grid.count)?,
        };
        let solve = |&(group, support): &(usize, &[Monomial])| {
            batch.context.checkpoint()?;
            let shape = &shapes[group];
            let factor: Option<Sparse<'_>> =
                self.owners[group].map(|q| (&shape.denominator[..], &denominators[q][..]));
            let mut values = factor.map_or_else(|| vec![batch.lanes.one()], |(_, c)| c.to_vec());
            values.reserve_exact(shape.outputs.len() * support.len());
            match (factor, support) {
                (None, [one]) if one.degree() == 0 => {
                    values.extend_from_slice(&rows[0][shape.outputs.clone()])
                }
                _ => {
                    grid.solve((group, support), factor, &rows, shape.outputs.clone(), &mut values)
                }
            }
            Ok(Coefficients { group, values })
        };
        let cost =
            |&(k, support): &(usize, &[_])| grid.cost(support.len(), shapes[k].outputs.len());
        parallel::map(&systems, systems.iter().map(cost).sum(), solve).into_iter().collect()
    }
}
