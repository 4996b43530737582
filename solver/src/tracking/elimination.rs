//! Gaussian elimination on one matrix in each lane, each with its own pivots.

use super::pack::{Pack, Real, lanes, larger};

/// Solves `A X = B`, where `matrix` holds the rows of `[A B]` and `A` has one column for each of
/// the `units`. `X` takes the place of `B`; for a singular matrix it is not finite.
///
/// A pivot is the largest entry of its column, relative to the size of its row when unknown `j` is
/// about `units[j]`. `weights` is room for one number a row.
#[inline(always)]
pub(super) fn solve<R: Real, const L: usize>(
    matrix: &mut [Pack<R, L>],
    units: &[[f64; L]],
    weights: &mut [[f64; L]],
) {
    let n = units.len();
    let width = matrix.len() / n;
    for (row, weight) in matrix.chunks_exact(width).zip(weights.iter_mut()) {
        let mut largest = [0.0; L];
        for (entry, unit) in row.iter().zip(units) {
            let sizes = entry.sizes();
            largest = larger(largest, lanes!(0.0, |k| sizes[k] * unit[k]));
        }
        *weight = lanes!(0.0, |k| 1.0 / largest[k]);
    }
    for column in 0..n {
        bring_up_pivots(matrix, width, column, weights);
        let (upper, lower) = matrix.split_at_mut((column + 1) * width);
        let pivot_row = &mut upper[column * width + column..];
        let inverse = pivot_row[0].recip();
        let pivot_row = &mut pivot_row[1..];
        for entry in pivot_row.iter_mut() {
            *entry = *entry * inverse;
        }
        for row in lower.chunks_exact_mut(width) {
            let factor = row[column];
            for (entry, above) in row[column + 1..].iter_mut().zip(pivot_row.iter()) {
                *entry = *entry - factor * *above;
            }
        }
    }
    for column in (1..n).rev() {
        let (upper, lower) = matrix.split_at_mut(column * width);
        for row in upper.chunks_exact_mut(width) {
            let factor = row[column];
            for (entry, known) in row[n..].iter_mut().zip(&lower[n..width]) {
                *entry = *entry - factor * *known;
            }
        }
    }
}

/// A row stays in place unless another is better by this factor, since exchanges are not SIMD.
const WORTH_EXCHANGE: f64 = 4.0;

#[inline(always)]
fn bring_up_pivots<R: Real, const L: usize>(
    matrix: &mut [Pack<R, L>],
    width: usize,
    column: usize,
    weights: &mut [[f64; L]],
) {
    let sizes = matrix[column * width + column].sizes();
    let mut best = lanes!(0.0, |k| WORTH_EXCHANGE * sizes[k] * weights[column][k]);
    let mut rows = [column; L];
    for row in column + 1..weights.len() {
        let sizes = matrix[row * width + column].sizes();
        let merits = lanes!(0.0, |k| sizes[k] * weights[row][k]);
        rows = lanes!(0, |k| if merits[k] > best[k] { row } else { rows[k] });
        best = larger(merits, best);
    }
    for (lane, &row) in rows.iter().enumerate() {
        if row != column {
            let (upper, lower) = matrix.split_at_mut(row * width);
            let first = &mut upper[column * width + column..(column + 1) * width];
            for (a, b) in first.iter_mut().zip(&mut lower[column..width]) {
                let kept = a.get(lane);
                a.set(lane, b.get(lane));
                b.set(lane, kept);
            }
            weights[row][lane] = weights[column][lane];
        }
    }
}
