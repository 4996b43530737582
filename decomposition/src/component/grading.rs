//! The finest grading in which a submodule is homogeneous. Its associated primes are so too.

use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{Error, Ideal, PrimeField, Random, Result, Ring, gradings};
use rand::RngExt;

use super::sample::Basis;

/// Ranks of weights are taken modulo this prime, whatever the characteristic.
const RANK_PRIME: u64 = (1 << 61) - 1;

/// A random combination of the gradings modulo 2^64, with a weight for every variable. Two monomials
/// have the same weight in it only if they have in each.
pub(crate) fn general_weights(basis: &Basis, random: &mut Random) -> Vec<i64> {
    let mut sums = vec![0i64; basis.variables()];
    for weights in gradings(basis) {
        let factor = random.random::<i64>() | 1;
        sums.iter_mut()
            .zip(weights)
            .for_each(|(sum, w)| *sum = sum.wrapping_add(factor.wrapping_mul(w)));
    }
    sums
}

/// A largest subset of `variables` that the gradings can scale independently.
pub(crate) fn scalable(basis: &Basis, variables: &[usize]) -> Result<Vec<usize>> {
    let (field, gradings) = (PrimeField::new(RANK_PRIME).ok_or(Error::Unlucky)?, gradings(basis));
    let (mut span, mut chosen) = (Echelon::new(&field, gradings.len()), Vec::new());
    for &i in variables {
        let degree = gradings.iter().map(|weights| field.integer(weights[i])).enumerate().collect();
        chosen.extend(span.insert(degree)?.map(|_| i));
    }
    Ok(chosen)
}
