//! Singular values, ranks, kernels and least squares of complex matrices.
//!
//! The decomposition is our own, since nalgebra's is wrong on some complex matrices of low rank.

mod householder;
mod jacobi;

use nalgebra::{DMatrix, DVector};
use noetherian_algebra_core::{Complex, Error, Result};

/// A singular value up to `NOISE_MARGIN` times the noise may be noise, whose estimates are rough.
const NOISE_MARGIN: f64 = 1e3;

/// The least ratio of consecutive singular values that counts as a gap.
const LEAST_GAP: f64 = 1e3;

/// A numerical rank, with the evidence for it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rank {
    /// The number of singular values above the gap.
    pub rank: usize,
    /// The last of them over the next, or over the noise if that is larger. Infinite for rank 0.
    pub gap: f64,
}

/// The singular value decomposition `A = U S V*`.
#[derive(Clone, Debug)]
pub struct Svd {
    left: DMatrix<Complex>,
    values: Vec<f64>,
    right: DMatrix<Complex>,
}

impl Svd {
    /// Decomposes a matrix of any shape. Gives up if an entry is not finite.
    pub fn new(matrix: &DMatrix<Complex>) -> Result<Self> {
        let (rows, columns) = matrix.shape();
        if rows == 0 || columns == 0 {
            let right = DMatrix::identity(columns, columns);
            return Ok(Self { left: DMatrix::zeros(rows, 0), values: Vec::new(), right });
        }
        let failed = || Error::GaveUp("a singular value decomposition did not converge".into());
        if !matrix.iter().all(|z| z.is_finite()) {
            return Err(failed());
        }
        let (left, values, right) = jacobi::decompose(matrix).ok_or_else(failed)?;
        Ok(Self { left, values, right })
    }

    /// The singular values in decreasing order, as many as the shorter side of the matrix.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// `U`, with one column for each singular value.
    pub fn left(&self) -> &DMatrix<Complex> {
        &self.left
    }

    /// `V`, which is square.
    pub fn right(&self) -> &DMatrix<Complex> {
        &self.right
    }

    /// The rank of a matrix whose entries are uncertain by `noise`, in absolute terms.
    ///
    /// It is the widest gap that leaves only plausible noise below it. Gives up if there is none.
    pub fn rank(&self, noise: f64) -> Result<Rank> {
        let largest = self.values.first().copied().unwrap_or(0.0);
        let noise = noise.max(largest * f64::EPSILON);
        if largest <= noise {
            return Ok(Rank { rank: 0, gap: f64::INFINITY });
        }
        let value = |i: usize| self.values.get(i).map_or(noise, |s| s.max(noise));
        (1..=self.values.len())
            .filter(|&rank| value(rank) <= noise * NOISE_MARGIN)
            .map(|rank| Rank { rank, gap: value(rank - 1) / value(rank) })
            .max_by(|a, b| a.gap.total_cmp(&b.gap))
            .filter(|best| best.gap >= LEAST_GAP)
            .ok_or_else(|| {
                Error::GaveUp("a rank is unclear: the singular values have no gap".into())
            })
    }

    /// An orthonormal basis, as columns, of the kernel of the nearest matrix of this rank.
    pub fn kernel(&self, rank: usize) -> DMatrix<Complex> {
        let rank = rank.min(self.values.len());
        self.right.columns(rank, self.right.ncols() - rank).into_owned()
    }

    /// The shortest `x` that minimises `|A x - b|`, for the nearest matrix of this rank.
    ///
    /// # Panics
    /// If `b` has not one entry for each row.
    pub fn least_squares(&self, b: &DVector<Complex>, rank: usize) -> DVector<Complex> {
        let mut x = DVector::zeros(self.right.nrows());
        for (i, &value) in self.values.iter().enumerate().take(rank).filter(|(_, s)| **s > 0.0) {
            x.axpy(self.left.column(i).dotc(b) / value, &self.right.column(i), Complex::ONE);
        }
        x
    }
}

#[cfg(test)]
mod tests {
    use noetherian_algebra_core::Context;
    use rand::RngExt;

    use super::*;

    #[test]
    fn products_of_thin_matrices_have_their_rank_kernel_and_solutions() {
        let mut random = Context::new().random("matrices");
        let mut matrix = |rows, columns| {
            let mut part = || random.random_range(-1.0..1.0);
            DMatrix::from_fn(rows, columns, |_, _| Complex::new(part(), part()))
        };
        for (rows, rank, columns) in [(3, 1, 5), (9, 4, 6), (5, 5, 5), (4, 0, 2), (0, 0, 3)] {
            let a = matrix(rows, rank) * matrix(rank, columns);
            let svd = Svd::new(&(&a + matrix(rows, columns).scale(1e-11))).unwrap();
            assert_eq!(svd.rank(1e-10).unwrap().rank, rank);
            assert_eq!(svd.kernel(rank).ncols(), columns - rank);
            assert!((&a * svd.kernel(rank)).norm() < 1e-9);
            let b = &a * matrix(columns, 1).column(0);
            assert!((&a * svd.least_squares(&b, rank) - b).norm() < 1e-9);
        }
    }

    #[test]
    fn the_factors_of_a_matrix_of_low_rank_are_unitary_and_multiply_back() {
        let mut random = Context::new().random("low ranks");
        for trial in 0..300 {
            let [rows, rank, columns] = [1, 0, 1].map(|least| random.random_range(least..9));
            // Small integers make exact zeros and equal singular values likely.
            let mut entry = |_, _| {
                let [re, im] = [2, trial % 2].map(|most| random.random_range(-most..=most));
                Complex::new(f64::from(re), f64::from(im))
            };
            let a =
                DMatrix::from_fn(rows, rank, &mut entry) * DMatrix::from_fn(rank, columns, entry);
            let scale = [1.0, 1e-200, 1e200][trial as usize % 3];
            let Svd { left, values, right } = Svd::new(&a.scale(scale)).unwrap();
            for factor in [&left, &right] {
                let identity = DMatrix::identity(factor.ncols(), factor.ncols());
                assert!((factor.adjoint() * factor - identity).norm() < 1e-13, "{a}");
            }
            assert!(values.is_sorted_by(|a, b| a >= b));
            let diagonal = DMatrix::from_fn(values.len(), columns, |i, j| {
                Complex::from(if i == j { values[i] / scale } else { 0.0 })
            });
            assert!((left * diagonal * right.adjoint() - &a).norm() <= 1e-13 * a.norm(), "{a}");
        }
        let ones = Svd::new(&DMatrix::from_element(3, 5, Complex::ONE)).unwrap();
        assert!((ones.values()[0] - 15f64.sqrt()).abs() < 1e-14 && ones.values()[1] < 1e-14);
    }

    #[test]
    fn evenly_falling_singular_values_give_no_rank() {
        let values = DVector::from_fn(12, |i, _| Complex::from(0.1f64.powi(i as i32)));
        let svd = Svd::new(&DMatrix::from_diagonal(&values)).unwrap();
        assert!(svd.rank(1e-8).unwrap_err().gave_up());
    }
}
