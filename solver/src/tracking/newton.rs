//! One step of Newton's method on `L` paths, with the velocity of each.

use noetherian_algebra_core::Complex;

use super::elimination::solve;
use super::family::{Family, NEARLY_ZERO};
use super::pack::{Pack, Real, lanes, larger, widen};
use crate::distinct::size;

/// A coordinate is measured against its own size, down to this.
const SMALL_COORDINATE: f64 = 0.1;

/// What the errors of the coordinates are measured against. Where some are large, others may be
/// small and still matter.
pub(super) fn scales(point: &[Complex]) -> Vec<f64> {
    let floor = SMALL_COORDINATE / size(point);
    point.iter().map(|z| z.l1_norm().max(floor)).collect()
}

/// Room for the steps of Newton's method.
pub(super) struct Newton<R, const L: usize> {
    coefficients: Vec<[Pack<R, L>; 2]>,
    table: Vec<Pack<R, L>>,
    matrix: Vec<Pack<R, L>>,
    pub(super) scales: Vec<[f64; L]>,
    units: Vec<[f64; L]>,
    weights: Vec<[f64; L]>,
    /// The results: what to subtract from the point, and `-dx/dt`.
    pub(super) correction: Vec<Pack<R, L>>,
    pub(super) slope: Vec<Pack<R, L>>,
    /// The response to a change of the coefficients, if it is measured.
    pub(super) response: Vec<Pack<R, L>>,
}

impl<R: Real, const L: usize> Newton<R, L> {
    pub(super) fn new(family: &Family, measures: bool) -> Self {
        let (n, zeros) = (family.variables(), |length| vec![Pack::zero(); length]);
        Self {
            coefficients: vec![[Pack::zero(); 2]; family.terms.len()],
            table: zeros(family.table_size()),
            matrix: zeros(n * (n + 2 + usize::from(measures))),
            scales: vec![[1.0; L]; n],
            units: vec![[1.0; L]; n],
            weights: vec![[1.0; L]; n],
            correction: zeros(n),
            slope: zeros(n),
            response: zeros(n),
        }
    }

    #[inline(always)]
    pub(super) fn set_time(
        &mut self,
        family: &Family,
        t: [Complex; L],
        heights: [Option<&[f64]>; L],
    ) {
        let all = self.coefficients.iter_mut().zip(&family.terms);
        if heights.iter().all(Option::is_none) {
            let t = Pack::from_doubles(t);
            for (pair, term) in all {
                let last = t * Pack::splat(widen(term.quadratic));
                let middle = Pack::splat(widen(term.linear)) + last;
                *pair = [Pack::splat(term.at_zero()) + t * middle, middle + last];
            }
            return;
        }
        for (index, (pair, term)) in all.enumerate() {
            let rates = lanes!(0.0, |k| heights[k].map_or(0.0, |all| -all[index]));
            let powers = lanes!(0.0, |k| decay(rates[k] * (t[k].re - 1.0)));
            let at_one = term.constant[0] + term.linear + term.quadratic;
            let c = Pack::splat(widen(at_one)).scale(powers);
            *pair = [c, c.scale(rates)];
        }
    }

    /// As [`scales`], in each lane. On the way to infinity a coordinate may matter although it is as
    /// small as a `power` of the largest one is large.
    #[inline(always)]
    pub(super) fn set_scales(&mut self, x: &[Pack<R, L>], power: u32) {
        let mut largest = [1.0; L];
        for z in x {
            largest = larger(z.sizes(), largest);
        }
        let mut floor = [SMALL_COORDINATE; L];
        for _ in 0..power {
            floor = larger(lanes!(0.0, |k| floor[k] / largest[k]), [NEARLY_ZERO; L]);
        }
        for (scale, z) in self.scales.iter_mut().zip(x) {
            *scale = larger(z.sizes(), floor);
        }
    }

    #[inline(always)]
    pub(super) fn run(&mut self, family: &Family, x: &mut [Pack<R, L>]) {
        for ((z, unit), scale) in x.iter_mut().zip(&mut self.units).zip(&self.scales) {
            let sizes = z.sizes();
            for (lane, size) in sizes.iter().enumerate() {
                if *size < NEARLY_ZERO {
                    z.set(lane, widen(NEARLY_ZERO.into()));
                }
            }
            let sizes = larger(sizes, [NEARLY_ZERO; L]);
            *unit = lanes!(0.0, |k| scale[k] / sizes[k]);
        }
        family.linearize(&self.coefficients, x, &mut self.table, &mut self.matrix);
        solve(&mut self.matrix, &self.units, &mut self.weights);
        let n = x.len();
        for (j, row) in self.matrix.chunks_exact(self.matrix.len() / n).enumerate() {
            if let Some(&response) = row.get(n + 2) {
                self.response[j] = response * x[j];
            }
            (self.correction[j], self.slope[j]) = (row[n] * x[j], row[n + 1] * x[j]);
        }
    }

    /// The relative size of a vector, in the norm that a coordinate that is not finite spoils.
    #[inline(always)]
    pub(super) fn norm(&self, vector: &[Pack<R, L>]) -> [f64; L] {
        let mut sum = [0.0; L];
        for (z, scale) in vector.iter().zip(&self.scales) {
            let sizes = z.sizes();
            sum = lanes!(0.0, |k| sum[k] + (sizes[k] / scale[k]) * (sizes[k] / scale[k]));
        }
        lanes!(0.0, |k| sum[k].sqrt())
    }
}

/// `exp(x)` for `x ≤ 0`, to 11 digits near 0, by operations that have SIMD forms.
#[inline(always)]
fn decay(x: f64) -> f64 {
    // Below this the power is too small to matter, and still far from underflow.
    let y = if x < -128.0 { -128.0 } else { x } / 256.0;
    const SERIES: [f64; 9] = [362880.0, 40320.0, 5040.0, 720.0, 120.0, 24.0, 6.0, 2.0, 1.0];
    let mut power = 0.0;
    for factorial in SERIES {
        power = (power + 1.0 / factorial) * y;
    }
    power += 1.0;
    for _ in 0..8 {
        power *= power;
    }
    power
}
