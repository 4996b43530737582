//! The characteristic polynomial of a sparse linear map, from the orbits of unit vectors.

use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{Field, Result};

use crate::factor::{Dense, Univariate};

pub(super) fn characteristic<K: Field>(
    field: &K,
    size: usize,
    map: impl Fn(&[K::Element]) -> Vec<K::Element>,
) -> Result<Dense<K>> {
    // Each row holds a vector, and after it the combination of the kept vectors that gives it.
    let (mut span, mut factors) = (Echelon::new(field, 2 * size), Vec::new());
    for unit in (0..size).rev() {
        let start = span.rank();
        if start == size {
            break;
        }
        let mut vector = vec![field.zero(); size];
        vector[unit] = field.one();
        let relation = loop {
            let entries = vector.iter().cloned().enumerate().filter(|(_, c)| !field.is_zero(c));
            let mut rest = span.reduce(entries.collect());
            if rest.first().is_none_or(|(column, _)| *column >= size) {
                break rest;
            }
            rest.push((size + span.rank(), field.one()));
            span.insert(rest)?;
            vector = map(&vector);
        };
        // This factor sends the unit vector into the span of the earlier orbits.
        let mut factor = vec![field.zero(); span.rank() - start];
        for (column, c) in relation.into_iter().filter(|(column, _)| *column >= size + start) {
            factor[column - size - start] = c;
        }
        factor.push(field.one());
        factors.push(factor);
    }
    Ok(Univariate::new(field).product(&factors))
}
