//! The finest grading in which a submodule is homogeneous. Its associated primes are so too.

use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{Ideal, PrimeField, Residue, Result, Ring};

use super::sample::{Basis, Sample};

/// A basis of the gradings, each with a weight in the field for every variable.
pub(crate) fn gradings(field: &PrimeField, basis: &Basis) -> Vec<Vec<Residue>> {
    let image = |weights: Vec<i64>| {
        weights[..basis.variables()].iter().map(|&w| field.integer(w)).collect()
    };
    noetherian_algebra_core::gradings(basis).into_iter().map(image).collect()
}

/// A random combination of the gradings. Two monomials have the same weight in it only if they
/// have in each.
pub(crate) fn general_weights(
    sample: &mut Sample,
    gradings: &[Vec<Residue>],
    variables: usize,
) -> Vec<Residue> {
    let factors = sample.values(gradings.len());
    (0..variables)
        .map(|i| sample.field.dot(gradings.iter().map(|weights| &weights[i]).zip(&factors)))
        .collect()
}

/// A largest subset of `variables` that the gradings can scale independently.
pub(crate) fn scalable(
    field: &PrimeField,
    gradings: &[Vec<Residue>],
    variables: &[usize],
) -> Result<Vec<usize>> {
    let (mut span, mut chosen) = (Echelon::new(field, gradings.len()), Vec::new());
    for &i in variables {
        let degree = gradings.iter().map(|weights| weights[i]).enumerate().collect();
        chosen.extend(span.insert(degree)?.map(|_| i));
    }
    Ok(chosen)
}
