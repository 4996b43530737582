//! One Gauss-Newton step on the equations that a run has met.
//!
//! Every sum that was taken for zero is a rational function of the point that vanishes at the true
//! point. Together these functions are a deflation of the system. Those that are close to linear
//! across the point's error ellipsoid enter a weighted least-squares problem, in coordinates where
//! the ellipsoid is the unit ball. Its triangular factor, kept up by Givens rotations, gives both
//! the step and the new ellipsoid.

use nalgebra::{DMatrix, DVector};
use noetherian_algebra_core::Complex;

use super::estimate::Estimate;
use super::limits::{CURVATURE_MARGIN, LONGEST_STEP, NOISE_MARGIN, USEFUL_GAIN};

/// The problem `factor * step = target`, which starts as `step = 0` with weight one.
pub(super) struct NewtonStep {
    factor: DMatrix<Complex>,
    target: DVector<Complex>,
    equations: usize,
}

impl NewtonStep {
    pub(super) fn new(axes: usize) -> Self {
        Self { factor: DMatrix::identity(axes, axes), target: DVector::zeros(axes), equations: 0 }
    }

    pub(super) fn axes(&self) -> usize {
        self.target.len()
    }

    /// Whether the step improves the point at all.
    pub(super) fn is_useful(&self) -> bool {
        self.equations > 0
    }

    /// Whether the step improves the point in every direction.
    pub(super) fn is_complete(&self) -> bool {
        (0..self.axes()).all(|j| self.factor[(j, j)].re >= USEFUL_GAIN)
    }

    /// Takes the equation `zero = 0` if it tells something new, and says whether it did.
    pub(super) fn offer(&mut self, zero: &Estimate) -> bool {
        let Some((row, target)) = self.equation(zero) else { return false };
        self.rotate_in(row, target);
        true
    }

    fn equation(&self, zero: &Estimate) -> Option<(Vec<Complex>, Complex)> {
        let slope = zero.gradient_size();
        let distance = (zero.size() / slope).max(1.0);
        let deviation = NOISE_MARGIN * zero.noise_size()
            + CURVATURE_MARGIN * zero.curvature_size() * distance.powi(2);
        if slope <= USEFUL_GAIN * deviation || deviation == 0.0 {
            return None;
        }
        let row: Vec<Complex> = zero.gradient().iter().map(|d| d / deviation).collect();
        (self.gain(&row) > USEFUL_GAIN).then(|| (row, -zero.rounded() / deviation))
    }

    /// The step, and the axes of the new ellipsoid as columns; nothing if the step is too long.
    pub(super) fn solve(&self) -> Option<(DVector<Complex>, DMatrix<Complex>)> {
        let identity = DMatrix::identity(self.axes(), self.axes());
        let axes = self.factor.solve_upper_triangular(&identity)?;
        let step = self.factor.solve_upper_triangular(&self.target)?;
        (step.norm() <= LONGEST_STEP).then_some((step, axes))
    }

    /// How much a row varies over the ellipsoid that the equations so far leave.
    fn gain(&self, row: &[Complex]) -> f64 {
        let mut y = row.to_vec();
        for j in 0..y.len() {
            let known: Complex = (0..j).map(|i| y[i] * self.factor[(i, j)]).sum();
            y[j] = (y[j] - known) / self.factor[(j, j)].re;
        }
        y.iter().map(Complex::norm_sqr).sum::<f64>().sqrt()
    }

    fn rotate_in(&mut self, mut row: Vec<Complex>, mut target: Complex) {
        for j in 0..row.len() {
            let diagonal = self.factor[(j, j)].re;
            let length = (diagonal * diagonal + row[j].norm_sqr()).sqrt();
            let (cosine, sine) = (diagonal / length, row[j] / length);
            let rotate = |kept: &mut Complex, new: &mut Complex| {
                (*kept, *new) = (cosine * *kept + sine.conj() * *new, cosine * *new - sine * *kept);
            };
            for (k, entry) in row.iter_mut().enumerate().skip(j) {
                rotate(&mut self.factor[(j, k)], entry);
            }
            rotate(&mut self.target[j], &mut target);
        }
        self.equations += 1;
    }
}
