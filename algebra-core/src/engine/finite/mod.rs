//! Steps 3 to 5 in characteristic p, where there is no other prime to go to.
//!
//! The program is replayed in the large extension of F_p in which it was learnt. That has no roots of
//! unity to count on, so the terms are found one variable at a time. The coefficients lie in F_p.

mod lines;
mod replay;
mod vandermonde;
mod zippel;

use std::ops::Range;

use self::lines::{Lines, Shown};
pub(crate) use self::replay::{Replay, measure};
use self::vandermonde::solve_vandermonde;
use self::zippel::{geometric, interpolate};
use crate::engine::expansion::expand::{Raced, Stop};
use crate::engine::interpolation::denominators::MAX_LINE;
use crate::engine::interpolation::support::count_monomials;
use crate::polynomial::Powers;
use crate::{Error, Monomial, Polynomial, PolynomialRing, Random, Residue, Result, Ring, parallel};

/// Where there are at most this many monomials of low enough degree, all are taken as the support.
const DENSE: usize = 21;

/// A denominator followed by its numerators, in the free parameters.
pub(crate) type Group = Vec<Polynomial<Residue>>;

impl Replay<'_> {
    /// The degrees of the numerators and of the denominator of each group, unless they need more
    /// than `limit` points on a line.
    pub(crate) fn degrees(
        &self,
        limit: usize,
        random: &mut Random,
    ) -> Result<Option<Vec<[u32; 2]>>> {
        let degrees = |shown: &Shown| [shown.numerator, shown.denominator.len() as u32 - 1];
        match Lines::new(self, random).show(limit, random) {
            Ok(shown) => Ok(shown.map(|all| all.iter().map(degrees).collect())),
            Err(Stop::Overtaken(expansion)) => Ok(Some(expansion.degrees())),
            Err(Stop::Failed(error)) => Err(error),
        }
    }

    /// The outputs as rational functions, each group over its least denominator, which is monic.
    pub(crate) fn fractions(&self, random: &mut Random) -> Result<Vec<Group>> {
        match self.by_interpolation(random) {
            Ok(groups) => Ok(groups),
            Err(Stop::Overtaken(expansion)) => self.expanded(&expansion),
            Err(Stop::Failed(error)) => Err(error),
        }
    }

    fn by_interpolation(&self, random: &mut Random) -> Raced<Vec<Group>> {
        let (field, variables) = (&self.field, self.free.len());
        let ring = PolynomialRing::new(field, variables);
        if variables == 0 {
            let outputs = self.at(&[Vec::new()], <[Residue]>::to_vec)?.concat();
            let constants = |group: &Range<usize>| {
                let numerators = outputs[group.clone()].iter().map(|c| ring.constant(*c));
                [ring.one()].into_iter().chain(numerators).collect()
            };
            return Ok(self.groups.iter().map(constants).collect());
        }
        let lines = Lines::new(self, random);
        let too_high = || Error::GaveUp(format!("the answer has a degree above {}", MAX_LINE / 2));
        let shown = lines.show(MAX_LINE, random)?.ok_or_else(too_high)?;
        let (denominators, owners) = lines.denominators(&shown, random)?;
        let denominators_at = |point: &Vec<Residue>| {
            let mut powers = Powers::new(field, point);
            Vec::from_iter(denominators.iter().map(|q| powers.polynomial(q)))
        };

        let degrees = Vec::from_iter(shown.iter().map(|shown| shown.numerator));
        let top = degrees.iter().copied().max().unwrap_or(0);
        let supports: Vec<Vec<Monomial>> = if variables == 1
            || count_monomials(variables, top) <= DENSE
        {
            let all_up_to = |&top: &u32| {
                (0..=top).flat_map(|d| Monomial::all_of_degree(variables, d)).collect()
            };
            degrees.iter().map(all_up_to).collect()
        } else {
            let mixes = interpolate(self, &degrees, random, &|points, _| {
                let mut rows =
                    self.at(points, |outputs| lines.mixes(outputs, 0..self.groups.len()))?;
                for (row, below) in rows.iter_mut().zip(points.iter().map(denominators_at)) {
                    row.iter_mut().zip(&owners).for_each(|(c, &q)| *c = field.mul(c, &below[q]));
                }
                Ok(rows)
            })?;
            mixes.iter().map(|f| f.monomials().cloned().collect()).collect()
        };

        let ratio = self.point(random);
        let points = geometric(field, &ratio, supports.iter().map(Vec::len).max().unwrap_or(0));
        let cost =
            |(support, group): (&Vec<_>, &Range<_>)| support.len().pow(2) * (group.len() + 4);
        let work = supports.iter().zip(self.groups).map(cost).sum();
        self.race(work)?;
        self.context.report("interpolating numerators", points.len() as u64)?;
        let rows = self.at(&points, <[Residue]>::to_vec)?;
        let below = Vec::from_iter(points.iter().map(denominators_at));
        let solve = |k: usize| {
            let (support, mut powers) = (&supports[k], Powers::new(field, &ratio));
            let nodes = Vec::from_iter(support.iter().map(|m| powers.monomial(m)));
            let cleared = |output: usize| {
                let value = |i: usize| field.mul(&rows[i][output], &below[i][owners[k]]);
                (0..support.len()).map(value).collect()
            };
            let sequences = Vec::from_iter(self.groups[k].clone().map(cleared));
            let polynomial =
                |values| Polynomial::from_terms(field, support.iter().cloned().zip(values));
            let numerators = solve_vandermonde(field, &nodes, &sequences, self.context)?;
            Ok([denominators[owners[k]].clone()]
                .into_iter()
                .chain(numerators.into_iter().map(polynomial))
                .collect())
        };
        Ok(parallel::map(0..supports.len(), work * replay::PRODUCT, solve)
            .into_iter()
            .collect::<Result<_>>()?)
    }
}
