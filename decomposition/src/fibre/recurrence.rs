//! The shortest linear recurrence of a sequence (Berlekamp and Massey).

use noetherian_algebra_core::{Context, Field, Result};
use rand::RngExt;

use crate::factor::{Dense, Univariate};

/// The monic polynomial of least degree whose coefficients annihilate every window of a sequence.
///
/// It stops at the first term that the recurrence predicts without having been fitted to it,
/// which is safe for a random projection of the orbit of a linear map.
pub(super) fn shortest_recurrence<K: Field>(
    field: &K,
    mut next_term: impl FnMut() -> Result<K::Element>,
) -> Result<Dense<K>> {
    let ring = Univariate::new(field);
    let mut terms = Vec::new();
    // Both are stored reversed, and up to a scalar, so that no step divides.
    let (mut current, mut previous) = (vec![field.one()], vec![field.one()]);
    let (mut length, mut last_error) = (0, field.one());
    for n in 0.. {
        terms.push(next_term()?);
        previous.insert(0, field.zero());
        let error = field.dot(current.iter().zip(terms.iter().rev()));
        if field.is_zero(&error) {
            if n >= 2 * length {
                break;
            }
            continue;
        }
        let corrected =
            ring.sub(&ring.scale(&current, &last_error), &ring.scale(&previous, &error));
        let replaced = std::mem::replace(&mut current, corrected);
        if n >= 2 * length {
            (previous, length, last_error) = (replaced, n + 1 - length, error);
        }
    }
    current.resize(length + 1, field.zero());
    current.reverse();
    ring.monic(&current)
}

/// The numerator of `Σ terms[k] / T^(k+1)` over a polynomial that annihilates the terms.
pub(super) fn numerator<K: Field>(
    field: &K,
    recurrence: &[K::Element],
    terms: &[K::Element],
) -> Dense<K> {
    let coefficient = |j: usize| field.dot(recurrence[j..].iter().zip(terms));
    Univariate::new(field).trim((1..recurrence.len()).map(coefficient))
}

/// Random elements, which over Q are the same integers modulo every prime. No result depends on them.
pub(super) fn weights<K: Field>(
    field: &K,
    count: usize,
    purpose: &str,
    context: &Context,
) -> Vec<K::Element> {
    let mut random = context.random(purpose);
    (0..count).map(|_| field.scattered(random.random())).collect()
}
