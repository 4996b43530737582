//! Lists of points in lanes, and the values of monomials there.

use std::ops::Range;

use crate::polynomial::Powers;
use crate::ring::lanes::{Lane, Lanes, vectorized};
use crate::{Monomial, Ring};

/// A polynomial in lanes: its monomials and their coefficients.
pub(crate) type Sparse<'a> = (&'a [Monomial], &'a [Lane]);

/// Points that are made as they are needed: all together would take more memory than the values.
pub(crate) struct Points<'a> {
    pub(crate) count: usize,
    make: Box<dyn Fn(usize) -> Vec<Lane> + Send + Sync + 'a>,
}

impl<'a> Points<'a> {
    pub(crate) fn new(count: usize, make: impl Fn(usize) -> Vec<Lane> + Send + Sync + 'a) -> Self {
        Self { count, make: Box::new(make) }
    }

    pub(crate) fn listed(points: Vec<Vec<Lane>>) -> Self {
        Self::new(points.len(), move |index| points[index].clone())
    }

    pub(crate) fn at(&self, index: usize) -> Vec<Lane> {
        (self.make)(index)
    }
}

/// The points `ratio^k` for k from 1.
#[derive(Clone)]
pub(crate) struct Sequence<'a> {
    pub(crate) lanes: &'a Lanes,
    pub(crate) ratio: Vec<Lane>,
}

impl Sequence<'_> {
    pub(crate) fn points(&self, range: Range<usize>) -> Points<'static> {
        let start = |ratio: &Lane| self.lanes.pow(ratio, range.start as u64);
        let mut point: Vec<Lane> = self.ratio.iter().map(start).collect();
        let advance = |_| {
            point.iter_mut().zip(&self.ratio).for_each(|(t, ratio)| *t = self.lanes.mul(t, ratio));
            point.clone()
        };
        Points::listed(range.map(advance).collect())
    }

    /// The values of a polynomial at the first points, where each term is a geometric sequence.
    pub(crate) fn values(&self, (support, coefficients): Sparse<'_>, count: usize) -> Vec<Lane> {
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

pub(crate) fn monomials_at<'m>(
    lanes: &Lanes,
    support: impl IntoIterator<Item = &'m Monomial>,
    point: &[Lane],
) -> Vec<Lane> {
    let mut powers = Powers::new(lanes, point);
    support.into_iter().map(|m| powers.monomial(m)).collect()
}
