//! Toric ideals, recognised by their lattice.
//!
//! Differences of monomials x^a - x^b cut out a subgroup of the torus. It is connected exactly when
//! the vectors a - b span a saturated lattice, and its degree over the independent variables is
//! the index of their projection to the dependent ones (Eisenbud and Sturmfels, 1996).

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{DependentSet, Ideal, Polynomial};

/// Whether a general fibre of this length lies on one connected subgroup, and is reduced.
pub(crate) fn is_toric(ideal: &GroebnerBasis, split: &DependentSet, length: u64) -> bool {
    let columns = [split.dependent(), split.independent()].concat();
    let difference = |f: &Polynomial| {
        let vector =
            |entry: &dyn Fn(usize) -> i64| Some(columns.iter().map(|&i| entry(i)).collect());
        match f.terms() {
            [(a, c), (b, d)] if *c == -d => {
                vector(&|i| i64::from(a.exponent(i)) - i64::from(b.exponent(i)))
            }
            // A variable in a reduced basis occurs nowhere else, so it might as well be 1.
            [(a, _)] if a.degree() == 1 => vector(&|i| a.exponent(i).into()),
            _ => None,
        }
    };
    let rank = split.dependent().len();
    let indices = || {
        let basis = echelon(ideal.generators().iter().map(difference).collect::<Option<_>>()?)?;
        let transpose =
            (0..columns.len()).map(|j| basis.iter().map(|row| row[j]).collect()).collect();
        (basis.len() == rank).then_some((diagonal(&basis)?, diagonal(&echelon(transpose)?)?))
    };
    indices() == Some((length, 1))
}

/// A basis in echelon form of the lattice that some rows span, unless an entry overflows.
fn echelon(mut rows: Vec<Vec<i64>>) -> Option<Vec<Vec<i64>>> {
    let mut basis = Vec::new();
    for column in 0..rows.first().map_or(0, Vec::len) {
        let size = |row: &Vec<i64>| row[column].unsigned_abs();
        while let Some(least) =
            (0..rows.len()).filter(|&k| size(&rows[k]) > 0).min_by_key(|&k| size(&rows[k]))
        {
            let pivot = rows.swap_remove(least);
            for row in rows.iter_mut().filter(|row| size(row) > 0) {
                let quotient = row[column].checked_div(pivot[column])?;
                for (entry, step) in row.iter_mut().zip(&pivot) {
                    *entry = entry.checked_sub(step.checked_mul(quotient)?)?;
                }
            }
            if rows.iter().all(|row| size(row) == 0) { basis.push(pivot) } else { rows.push(pivot) }
        }
    }
    Some(basis)
}

/// The absolute value of the product of the diagonal.
fn diagonal(rows: &[Vec<i64>]) -> Option<u64> {
    (rows.iter().enumerate())
        .try_fold(1u64, |product, (k, row)| product.checked_mul(row[k].unsigned_abs()))
}
