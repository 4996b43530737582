//! The singular value decomposition by one-sided Jacobi rotations, preconditioned by QR.
//!
//! With `A P = Q R`, rotations `W` make the columns of `R*` orthogonal: `R* W = Y S`. Then
//! `A = (Q W) S (P Y)*`. Column pivoting leaves `R*` nearly orthogonal already, so a few sweeps are
//! enough (Drmač and Veselić, "New fast and accurate Jacobi SVD algorithm", 2008).

use nalgebra::DMatrix;
use noetherian_algebra_core::Complex;

use super::householder::{Qr, UNDERFLOW, inner_product, length_squared, phase};

/// Convergence is quadratic, and takes about ten sweeps at worst.
const MOST_SWEEPS: usize = 60;

/// `U`, the singular values and `V`, for a finite matrix that is not empty. Nothing if the
/// rotations do not converge.
pub(super) fn decompose(
    matrix: &DMatrix<Complex>,
) -> Option<(DMatrix<Complex>, Vec<f64>, DMatrix<Complex>)> {
    let (rows, columns) = matrix.shape();
    let scale = matrix.iter().map(|z| z.re.abs().max(z.im.abs())).fold(f64::MIN_POSITIVE, f64::max);
    let qr = Qr::new(matrix.unscale(scale), true);
    let mut x = qr.triangle.adjoint();
    let count = x.ncols();
    let mut rotations = DMatrix::identity(count, count);
    (0..MOST_SWEEPS).find(|_| !sweep(&mut x, &mut rotations))?;

    let lengths = Vec::from_iter(x.as_slice().chunks(columns).map(|c| length_squared(c).sqrt()));
    let mut order = Vec::from_iter(0..count);
    order.sort_by(|&i, &j| lengths[j].total_cmp(&lengths[i]));
    let padded = |i, j: usize| if i < count { rotations[(i, order[j])] } else { Complex::ZERO };
    let left = qr.multiply(DMatrix::from_fn(rows, count, padded));

    // The Q of `Y S` is `Y` up to phases, and completes it where a singular value is zero.
    let completion = Qr::new(x.select_columns(&order), false);
    let mut phases = DMatrix::identity(columns, columns);
    (0..count).for_each(|j| phases[(j, j)] = phase(completion.triangle[(j, j)]));
    let y = completion.multiply(phases);
    let mut right = y.clone();
    for (i, &original) in qr.order.iter().enumerate() {
        right.set_row(original, &y.row(i));
    }
    Some((left, order.iter().map(|&j| lengths[j] * scale).collect(), right))
}

/// Makes each pair of columns of `x` orthogonal in turn, and tells whether any was not. The same
/// rotations act on the columns of `rotations`.
fn sweep(x: &mut DMatrix<Complex>, rotations: &mut DMatrix<Complex>) -> bool {
    let tolerance = 2.0 * f64::EPSILON * (x.nrows() as f64).sqrt();
    let mut squares = Vec::from_iter(x.as_slice().chunks(x.nrows()).map(length_squared));
    let (count, mut rotated) = (x.ncols(), false);
    for (i, j) in (0..count).flat_map(|i| (i + 1..count).map(move |j| (i, j))) {
        let (a, b) = two_columns(x, i, j);
        let product = inner_product(a, b);
        if squares[i].min(squares[j]) < UNDERFLOW
            || product.norm_sqr() <= tolerance * tolerance * squares[i] * squares[j]
        {
            continue;
        }
        let size = product.norm_sqr().sqrt();
        let cotangent = (squares[j] - squares[i]) / (2.0 * size);
        let tangent = cotangent.signum() / (cotangent.abs() + (1.0 + cotangent * cotangent).sqrt());
        let cosine = (1.0 + tangent * tangent).sqrt().recip();
        let sine = product * (cosine * tangent / size);
        rotate(a, b, cosine, sine);
        (squares[i], squares[j]) = (length_squared(a), length_squared(b));
        let (a, b) = two_columns(rotations, i, j);
        rotate(a, b, cosine, sine);
        rotated = true;
    }
    rotated
}

/// The columns `i < j`.
fn two_columns(m: &mut DMatrix<Complex>, i: usize, j: usize) -> (&mut [Complex], &mut [Complex]) {
    let rows = m.nrows();
    let (before, after) = m.as_mut_slice().split_at_mut(j * rows);
    (&mut before[i * rows..][..rows], &mut after[..rows])
}

fn rotate(a: &mut [Complex], b: &mut [Complex], cosine: f64, sine: Complex) {
    for (a, b) in a.iter_mut().zip(b) {
        (*a, *b) = (cosine * *a - sine.conj() * *b, sine * *a + cosine * *b);
    }
}
