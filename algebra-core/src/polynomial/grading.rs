//! The gradings in which some polynomials are homogeneous.

use num_integer::Integer as _;

use super::{Monomial, Polynomial};

/// Weights beyond this are of no use in practice, and dropping them rules out overflow.
const MAX_WEIGHT: i64 = 1 << 12;

/// Replaces `target` by the primitive multiple of `keep * target - remove * other`, and tells
/// whether its entries are still small.
pub(crate) fn combine_weights(target: &mut [i64], keep: i64, remove: i64, other: &[i64]) -> bool {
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
pub(crate) fn homogeneous_weights<E>(
    variables: usize,
    rank: usize,
    generators: &[Polynomial<E>],
) -> Vec<Vec<i64>> {
    let size = variables + rank;
    let unit = |k: usize| (0..size).map(|i| i64::from(i == k)).collect();
    let mut basis: Vec<Vec<i64>> = (0..size).filter(|&k| k != variables).map(unit).collect();
    let degree = |weights: &[i64], m: &Monomial| -> i64 {
        let of_variables = m.factors().map(|(i, e)| i64::from(e) * weights[i]);
        of_variables.sum::<i64>() + weights[variables + m.row()]
    };
    for pair in generators.iter().flat_map(|f| f.terms().windows(2)) {
        let defect = |weights: &[i64]| degree(weights, &pair[0].0) - degree(weights, &pair[1].0);
        if let Some(place) = basis.iter().position(|weights| defect(weights) != 0) {
            let spent = basis.swap_remove(place);
            let keep = defect(&spent);
            basis.retain_mut(|weights| match defect(weights) {
                0 => true,
                remove => combine_weights(weights, keep, remove, &spent),
            });
        }
    }
    basis
}
