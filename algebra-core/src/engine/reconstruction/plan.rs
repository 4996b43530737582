//! From a program to the coefficients of its outputs modulo sixteen primes.
//!
//! The outputs come in groups, each with one common denominator. The supports are found once, and
//! each further set of primes only fills in the coefficients.

use std::ops::Range;

use crate::engine::expansion::expand::{Expansion, Stop};
use crate::engine::interpolation::numerators::Interpolation;
use crate::engine::program::batch::Batch;
use crate::engine::program::points::Points;
use crate::engine::program::replay::Outputs;
use crate::engine::program::shape::{Coefficients, Shape};
use crate::ring::lanes::{Lane, Lanes};
use crate::{Error, Monomial, Polynomial, Random, Result, Ring};

/// What holds of the outputs at all primes.
pub(crate) struct Plan {
    pub(crate) shapes: Vec<Shape>,
    method: Method,
}

enum Method {
    /// No parameter is free, so one run gives everything.
    Run,
    Interpolation(Interpolation),
    Expansion {
        budget: usize,
    },
}

impl Plan {
    /// Finds the supports, and on the way the coefficients of every group.
    pub(crate) fn learn(
        batch: &mut Batch<'_>,
        groups: &[Range<usize>],
        random: &mut Random,
    ) -> Result<(Self, Vec<Coefficients>)> {
        if batch.free.is_empty() {
            let shapes = groups.iter().map(Shape::constant).collect();
            let plan = Self { shapes, method: Method::Run };
            let coefficients = plan.run(batch, &Vec::from_iter(0..groups.len()))?;
            return Ok((plan, coefficients));
        }
        let (shapes, method, coefficients) = match Interpolation::learn(batch, groups, random) {
            Ok((shapes, found, coefficients)) => {
                (shapes, Method::Interpolation(found), coefficients)
            }
            Err(Stop::Overtaken(Expansion { groups: found, budget })) => {
                let shapes = Vec::from_iter(groups.iter().zip(&found).map(Shape::of));
                let all = Vec::from_iter(0..groups.len());
                let coefficients = arrange(batch.lanes, &shapes, &all, &found)?;
                (shapes, Method::Expansion { budget }, coefficients)
            }
            Err(Stop::Failed(error)) => return Err(error),
        };
        Ok((Self { shapes, method }, coefficients))
    }

    /// The coefficients of some groups modulo further primes.
    pub(crate) fn apply(
        &self,
        batch: &mut Batch<'_>,
        groups: &[usize],
    ) -> Result<Vec<Coefficients>> {
        match &self.method {
            Method::Run => self.run(batch, groups),
            Method::Interpolation(interpolation) => {
                interpolation.apply(batch, &self.shapes, groups)
            }
            Method::Expansion { budget } => {
                let outputs =
                    Vec::from_iter(groups.iter().map(|&k| self.shapes[k].outputs.clone()));
                let expansion = batch.expand(&outputs, budget.saturating_mul(2));
                batch.context.checkpoint()?;
                arrange(batch.lanes, &self.shapes, groups, &expansion.ok_or(Error::Unlucky)?.groups)
            }
        }
    }

    /// The order of the roots of unity that further primes must have; at least 2.
    pub(crate) fn order(&self) -> usize {
        match &self.method {
            Method::Interpolation(interpolation) => interpolation.order(),
            _ => 2,
        }
    }

    /// The work of a set of primes, unless its points are shared out among threads.
    pub(crate) fn unshared_work(&self, batch: &Batch<'_>) -> usize {
        match self.method {
            Method::Run => batch.program.cost,
            Method::Expansion { budget } => budget,
            Method::Interpolation(_) => 0,
        }
    }

    fn run(&self, batch: &Batch<'_>, groups: &[usize]) -> Result<Vec<Coefficients>> {
        let one = batch.lanes.one();
        let read = |outputs: Outputs<'_>| {
            let coefficients = |&group: &usize| {
                let numerators = outputs.range(self.shapes[group].outputs.clone());
                let values = [&one].into_iter().chain(numerators).copied().collect();
                Coefficients { group, values }
            };
            Vec::from_iter(groups.iter().map(coefficients))
        };
        Ok(batch.evaluate(&Points::listed(vec![Vec::new()]), read)?.into_iter().flatten().collect())
    }
}

/// The coefficients of some groups from their expansions. It fails at a term that the shapes lack.
fn arrange(
    lanes: &Lanes,
    shapes: &[Shape],
    groups: &[usize],
    expansions: &[Vec<Polynomial<Lane>>],
) -> Result<Vec<Coefficients>> {
    let arrange = |(&group, polynomials): (&usize, &Vec<Polynomial<Lane>>)| {
        let (shape, (lower, upper)) = (&shapes[group], polynomials.split_at(1));
        let scale = lanes.invert(lower[0].coefficient(&shape.denominator[0])?);
        if shape.numerators.is_empty() && !upper.iter().all(Polynomial::is_zero) {
            return None;
        }
        let length = shape.denominator.len() + upper.len() * shape.numerators.len();
        let mut values = vec![Lane::default(); length];
        let (first, rest) = values.split_at_mut(shape.denominator.len());
        let rows = upper.iter().zip(rest.chunks_mut(shape.numerators.len().max(1)));
        let rows = rows.map(|(f, row)| (f, &shape.numerators, row));

        let fill = |(f, support, row): (&Polynomial<Lane>, &Vec<Monomial>, &mut [Lane])| {
            let mut places = support.iter().zip(row);
            f.terms().iter().rev().try_for_each(|(monomial, c)| {
                *places.find(|(m, _)| *m == monomial)?.1 = lanes.mul(c, &scale);
                Some(())
            })
        };
        rows.chain([(&lower[0], &shape.denominator, first)]).try_for_each(fill)?;
        Some(Coefficients { group, values })
    };
    groups.iter().zip(expansions).map(arrange).collect::<Option<_>>().ok_or(Error::Unlucky)
}
