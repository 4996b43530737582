//! Gradings, each of which removes one parameter from interpolation.
//!
//! If a result is homogeneous for some weights, it is known from its values where one parameter of
//! non-zero weight, the pivot, is 1. The pivot's exponents then follow from the degree.

use num_integer::Integer as _;

use crate::{DependentSet, Ideal, Monomial};

/// Weights beyond this are of no use in practice, and dropping them rules out overflow.
const MAX_WEIGHT: i64 = 1 << 12;

/// The parameters t of a [lifted](super::lift) computation, and weights on them for which its
/// results are expected to be homogeneous. A wrong expectation costs time, never correctness.
#[derive(Clone, Debug)]
pub struct Parameters {
    pub(super) count: usize,
    pub(super) gradings: Vec<Grading>,
}

/// Weights that are positive at their own pivot and zero at the pivots of the other gradings.
#[derive(Clone, Debug)]
pub(super) struct Grading {
    pub(super) pivot: usize,
    pub(super) weights: Vec<i64>,
}

impl Parameters {
    /// So many parameters, without gradings.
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
        let gradings = echelon(homogeneous_weights(ideal).iter().map(restrict).collect());
        Self { count: independent.len(), gradings }
    }

    /// The parameters that are no pivot.
    pub(super) fn free(&self) -> Vec<usize> {
        (0..self.count).filter(|&i| self.gradings.iter().all(|g| g.pivot != i)).collect()
    }
}

/// Replaces `target` by the primitive multiple of `keep * target - remove * other`, and tells
/// whether its entries are still small.
fn combine(target: &mut [i64], keep: i64, remove: i64, other: &[i64]) -> bool {
    let mut content = 0;
    for (a, b) in target.iter_mut().zip(other) {
        *a = keep * *a - remove * b;
        content = if content == 1 { 1 } else { a.gcd(&content) };
    }
    if content > 1 {
        target.iter_mut().for_each(|a| *a /= content);
    }
    target.iter().all(|a| a.abs() <= MAX_WEIGHT)
}

/// A basis of the weights, on the variables and then the rows, that make each generator
/// homogeneous.
fn homogeneous_weights(ideal: &impl Ideal) -> Vec<Vec<i64>> {
    let (variables, size) = (ideal.variables(), ideal.variables() + ideal.rank());
    let unit = |k: usize| (0..size).map(|i| i64::from(i == k)).collect();
    let mut basis: Vec<Vec<i64>> = (0..size).filter(|&k| k != variables).map(unit).collect();
    let degree = |weights: &[i64], m: &Monomial| -> i64 {
        let of_variables = m.factors().map(|(i, e)| i64::from(e) * weights[i]);
        of_variables.sum::<i64>() + weights[variables + m.row()]
    };
    for pair in ideal.generators().iter().flat_map(|f| f.terms().windows(2)) {
        let defect = |weights: &[i64]| degree(weights, &pair[0].0) - degree(weights, &pair[1].0);
        if let Some(place) = basis.iter().position(|weights| defect(weights) != 0) {
            let spent = basis.swap_remove(place);
            let keep = defect(&spent);
            basis.retain_mut(|weights| match defect(weights) {
                0 => true,
                remove => combine(weights, keep, remove, &spent),
            });
        }
    }
    basis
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
            remove == 0 || combine(other, weights[pivot], remove, &weights)
        };
        rows.retain_mut(clear);
        gradings.retain_mut(|grading| clear(&mut grading.weights));
        gradings.push(Grading { pivot, weights });
    }
    gradings
}
