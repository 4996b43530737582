//! The supports and the coefficients of a program's outputs, as rational functions.

use std::ops::Range;

use super::batch::Batch;
use super::points::{Points, monomials_at};
use crate::ring::lanes::Lane;
use crate::{Error, Monomial, Polynomial, Result, Ring};

/// What holds of one group. Its monomials are in the free parameters.
pub(crate) struct Shape {
    pub(crate) outputs: Range<usize>,
    /// The monomials of all its numerators.
    pub(crate) numerators: Vec<Monomial>,
    /// The monomials of its denominator. The first has the coefficient 1.
    pub(crate) denominator: Vec<Monomial>,
}

/// The coefficients of a group: of its denominator, and of each numerator in turn.
pub(crate) struct Coefficients {
    pub(crate) group: usize,
    pub(crate) values: Vec<Lane>,
}

impl Shape {
    /// That of outputs where no parameter is free.
    pub(crate) fn constant(outputs: &Range<usize>) -> Self {
        let one = vec![Monomial::one(0)];
        Self { outputs: outputs.clone(), numerators: one.clone(), denominator: one }
    }

    /// That of a denominator followed by its numerators.
    pub(crate) fn of((outputs, group): (&Range<usize>, &Vec<Polynomial<Lane>>)) -> Self {
        let support = |polynomials: &[Polynomial<Lane>]| {
            let mut all = Vec::from_iter(polynomials.iter().flat_map(|f| f.monomials().rev()));
            all.sort();
            all.dedup();
            all.into_iter().cloned().collect()
        };
        let (denominator, numerators) = (support(&group[..1]), support(&group[1..]));
        Self { outputs: outputs.clone(), numerators, denominator }
    }
}

/// Tests the coefficients at one more point. They fail if the primes that found the supports hid a
/// term.
pub(crate) fn confirm(
    batch: &Batch<'_>,
    shapes: &[Shape],
    coefficients: &[Coefficients],
) -> Result<()> {
    let (lanes, point) = (batch.lanes, &batch.base);
    let outputs = batch.outputs(&Points::listed(vec![point.clone()]))?.concat();
    let holds = |found: &Coefficients| {
        let shape = &shapes[found.group];
        let [upper, lower] =
            [&shape.numerators, &shape.denominator].map(|s| monomials_at(lanes, s, point));
        let denominator = lanes.dot(lower.iter().zip(&found.values));
        let numerators = found.values[lower.len()..].chunks(upper.len().max(1));
        numerators.zip(&outputs[shape.outputs.clone()]).all(|(numerator, output)| {
            let value = lanes.dot(upper.iter().zip(numerator));
            lanes.is_zero(&lanes.sub(&value, &lanes.mul(output, &denominator)))
        })
    };
    if coefficients.iter().all(holds) { Ok(()) } else { Err(Error::Unlucky) }
}
