//! Lists of points in lanes, and the values of monomials there.

use std::ops::Range;

use super::lanes::{Lane, Lanes, vectorized};
use crate::polynomial::Powers;
use crate::{Monomial, Ring};

/// A polynomial in lanes: its monomials and their coefficients.
pub(super) type Sparse<'a> = (&'a [Monomial], &'a [Lane]);

/// Points that are made as they are needed: all together would take more memory than the values.
pub(super) struct Points<'a> {
    pub(super) count: usize,
    make: Box<dyn Fn(usize) -> Vec<Lane> + Send + Sync + 'a>,
}

impl<'a> Points<'a> {
    pub(super) fn new(count: usize, make: impl Fn(usize) -> Vec<Lane> + Send + Sync + 'a) -> Self {
        Self { count, make: Box::new(make) }
    }

    pub(super) fn listed(points: Vec<Vec<Lane>>) -> Self {
        Self::new(points.len(), move |index| points[index].clone())
    }

    pub(super) fn at(&self, index: usize) -> Vec<Lane> {
        (self.make)(index)
    }
}

/// The points `ratio^k` for k from 1.
#[derive(Clone)]
pub(super) struct Sequence<'a> {
    pub(super) lanes: &'a Lanes,
    pub(super) ratio: Vec<Lane>,
}

impl Sequence<'_> {
    pub(super) fn points(&self, range: Range<usize>) -> Points<'static> {
        let start = |ratio: &Lane| self.lanes.pow(ratio, range.start as u64);
        let mut point: Vec<Lane> = self.ratio.iter().map(start).collect();
        let advance = |_| {
            point.iter_mut().zip(&self.ratio).for_each(|(t, ratio)| *t = self.lanes.mul(t, ratio));
            point.clone()
        };
        Points::listed(range.map(advance).collect())
    }

    /// The values of a polynomial at the first points, where each term is a geometric sequence.
    pub(super) fn values(&self, (support, coefficients): Sparse<'_>, count: usize) -> Vec<Lane> {
        let nodes = monomials_at(self.lanes, support, &self.ratio);
        let (mut terms, mut values) = (coefficients.to_vec(), vec![Lane::default(); count]);
        vectorized!(self.lanes, |kernel| {
            for value in &mut values {
                for (term, node) in terms.iter_mut().zip(&nodes) {
                    *term = kernel.product(term, node);
                    *value = kernel.sum(value, term);
                }
            }
        });
        values
    }
}

pub(super) fn monomials_at<'m>(
    lanes: &Lanes,
    support: impl IntoIterator<Item = &'m Monomial>,
    point: &[Lane],
) -> Vec<Lane> {
    let mut powers = Powers::new(lanes, point);
    support.into_iter().map(|m| powers.monomial(m)).collect()
}
