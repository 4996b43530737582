//! The QR decomposition by Householder reflections.

use nalgebra::DMatrix;
use noetherian_algebra_core::Complex;

/// A column whose squared length is below this counts as zero, in a matrix of entries up to 1. It
/// keeps squares and products of lengths from underflowing.
pub(super) const UNDERFLOW: f64 = 1e-140;

/// `A P = Q R`, where `P` permutes the columns.
pub(super) struct Qr {
    /// `R`, with as many rows as the shorter side of `A`.
    pub(super) triangle: DMatrix<Complex>,
    /// Column `j` of `A P` is column `order[j]` of `A`.
    pub(super) order: Vec<usize>,
    /// `Q` is the product of the `1 - v v*`, where vector number `j` starts in row `j`.
    reflections: Vec<Vec<Complex>>,
}

impl Qr {
    /// With `pivoting`, each step takes the longest remaining column; without, `P` is 1.
    pub(super) fn new(mut a: DMatrix<Complex>, pivoting: bool) -> Self {
        let (rows, columns) = a.shape();
        let (mut order, mut reflections) = (Vec::from_iter(0..columns), Vec::new());
        for j in 0..rows.min(columns) {
            if pivoting {
                let lengths = a.as_slice().chunks(rows).map(|column| length_squared(&column[j..]));
                let longest = lengths.enumerate().skip(j).max_by(|a, b| a.1.total_cmp(&b.1));
                let longest = longest.map_or(j, |(k, _)| k);
                a.swap_columns(j, longest);
                order.swap(j, longest);
            }
            let rest = &mut a.as_mut_slice()[j * rows..];
            let v = reflection(&rest[j..rows]);
            rest.chunks_mut(rows).for_each(|column| reflect(&v, &mut column[j..]));
            reflections.push(v);
        }
        Self { triangle: a.rows(0, rows.min(columns)).upper_triangle(), order, reflections }
    }

    /// `Q B`, for `B` with as many rows as `A`.
    pub(super) fn multiply(&self, mut b: DMatrix<Complex>) -> DMatrix<Complex> {
        let rows = b.nrows();
        for column in b.as_mut_slice().chunks_mut(rows) {
            for (j, v) in self.reflections.iter().enumerate().rev() {
                reflect(v, &mut column[j..]);
            }
        }
        b
    }
}

/// The `v` for which `1 - v v*` is unitary and clears all entries of `x` but the first.
fn reflection(x: &[Complex]) -> Vec<Complex> {
    let square = length_squared(x);
    if square < UNDERFLOW {
        return Vec::new();
    }
    let (length, mut v) = (square.sqrt(), x.to_vec());
    v[0] += phase(x[0]) * length;
    let factor = (length * (length + x[0].norm())).sqrt().recip();
    v.iter_mut().for_each(|entry| *entry *= factor);
    v
}

fn reflect(v: &[Complex], x: &mut [Complex]) {
    let weight = inner_product(v, x);
    x.iter_mut().zip(v).for_each(|(x, v)| *x -= weight * v);
}

/// `z / |z|`, or 1 for a number too small to tell.
pub(super) fn phase(z: Complex) -> Complex {
    if z.norm().is_normal() { z / z.norm() } else { Complex::ONE }
}

/// `a* b`.
pub(super) fn inner_product(a: &[Complex], b: &[Complex]) -> Complex {
    a.iter().zip(b).map(|(a, b)| a.conj() * b).sum()
}

pub(super) fn length_squared(a: &[Complex]) -> f64 {
    a.iter().map(Complex::norm_sqr).sum()
}
