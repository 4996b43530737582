//! Gradings, each of which removes one parameter from interpolation.
//!
//! If a result is homogeneous for some weights, it is known from its values where one parameter of
//! non-zero weight, the pivot, is 1. The pivot's exponents then follow from the degree.

use crate::polynomial::combine_weights;
use crate::{DependentSet, Ideal, gradings};

/// The parameters t of a [lifted](crate::engine::lift) computation, and weights on them for which its
/// results are expected to be homogeneous. A wrong expectation costs time, never correctness.
#[derive(Clone, Debug)]
pub struct Parameters {
    pub(crate) count: usize,
    pub(crate) gradings: Vec<Grading>,
}

/// Weights that are positive at their own pivot and zero at the pivots of the other gradings.
#[derive(Clone, Debug)]
pub(crate) struct Grading {
    pub(crate) pivot: usize,
    pub(crate) weights: Vec<i64>,
}

impl Parameters {
    /// `count` parameters, without gradings.
    pub fn new(count: usize) -> Self {
        Self { count, gradings: Vec::new() }
    }

    /// The independent variables, with every grading that makes the generators homogeneous.
    pub fn graded(ideal: &impl Ideal, split: &DependentSet) -> Self {
        let independent = split.independent();
        if independent.is_empty() {
            return Self::new(0);
        }
        let restrict = |weights: &Vec<i64>| independent.iter().map(|&i| weights[i]).collect();
        let gradings = echelon(gradings(ideal).iter().map(restrict).collect());
        Self { count: independent.len(), gradings }
    }

    /// The parameters that are no pivot.
    pub(crate) fn free(&self) -> Vec<usize> {
        (0..self.count).filter(|&i| self.gradings.iter().all(|g| g.pivot != i)).collect()
    }
}

/// The reduced echelon form of some weights, with the last parameters as pivots.
fn echelon(mut rows: Vec<Vec<i64>>) -> Vec<Grading> {
    let mut gradings: Vec<Grading> = Vec::new();
    while let Some(mut weights) = rows.pop() {
        let Some(pivot) = weights.iter().rposition(|&w| w != 0) else { continue };
        if weights[pivot] < 0 {
            weights.iter_mut().for_each(|w| *w = -*w);
        }
        let clear = |other: &mut Vec<i64>| {
            let remove = other[pivot];
            remove == 0 || combine_weights(other, weights[pivot], remove, &weights)
        };
        rows.retain_mut(clear);
        gradings.retain_mut(|grading| clear(&mut grading.weights));
        gradings.push(Grading { pivot, weights });
    }
    gradings
}
