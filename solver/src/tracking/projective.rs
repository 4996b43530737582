//! Far roots, seen from the hyperplane at infinity.
//!
//! A root of size `s` has a condition of about `s` or more, and Krawczyk's test in affine
//! coordinates needs the square of that to be small beside the inverse of the error. So divide by
//! the largest coordinate `x_k`, and use `y_j = x_j / x_k` and `h = 1 / x_k`. There the root is
//! usually well conditioned, and it is finite if its ball keeps away from `h = 0`.

use std::cell::OnceCell;

use noetherian_algebra_core::Complex;

use super::family::{Family, Term};
use super::krawczyk::{Ball, simple_root};
use super::newton::Newton;
use super::pack::{Number, Pack, Real, narrow, widen};

/// A point with a larger coordinate than this is far.
const FAR: f64 = 1e2;

/// The root must be this near to the last point of its path, in the chart.
const NEAR: f64 = 1e-2;

/// `h` must be this many radii from 0. Rounding moves a point at infinity by less than one.
const RADII_FROM_INFINITY: f64 = 10.0;

const NEWTON_STEPS: usize = 6;

/// The system at `t = 0` in the chart of each variable, made when it is first needed.
pub(super) struct Charts<'a> {
    family: &'a Family,
    charts: Vec<OnceCell<Family>>,
}

impl<'a> Charts<'a> {
    pub(super) fn new(family: &'a Family) -> Self {
        Self { family, charts: vec![OnceCell::new(); family.variables()] }
    }

    /// The homogenised equations, with `h` in the place of `x_k`.
    fn chart(&self, k: usize) -> &Family {
        let equation = |terms: &[Term]| {
            let terms = terms.iter().filter(|term| term.constant[0] != Complex::ZERO);
            let degree = terms.clone().map(|term| term.monomial.degree()).max().unwrap_or(0);
            Vec::from_iter(terms.map(|Term { monomial, constant, .. }| Term {
                monomial: monomial.clone().with_exponent(k, degree - monomial.degree()),
                constant: *constant,
                linear: Complex::ZERO,
                quadratic: Complex::ZERO,
            }))
        };
        let Family { terms, equations, .. } = self.family;
        self.charts[k].get_or_init(|| {
            Family::new(equations.iter().map(|range| equation(&terms[range.clone()])).collect())
        })
    }

    /// The finite simple root that a path is about to reach from the far point `last`. The `error`
    /// and the `doubt` are those of [`simple_root`].
    pub(super) fn far_root<R: Real>(
        &self,
        last: &[Number<R>],
        error: f64,
        doubt: f64,
    ) -> Option<Ball> {
        let size = |j: usize| narrow(last[j]).norm();
        let largest = (0..last.len()).max_by(|&i, &j| size(i).total_cmp(&size(j)));
        let k = largest.filter(|&k| size(k) > FAR)?;
        let (chart, start) = (self.chart(k), other_chart(last, k));
        let end = corrected(chart, &start);
        let is_near = start.iter().zip(&end).all(|(&a, &b)| narrow(a - b).norm() <= NEAR);
        // A path that has long passed the root belongs to another end.
        let h = narrow(end[k]).norm();
        if !is_near || h * size(k) > 2.0 {
            return None;
        }
        let Ball { centre, radii } = simple_root(chart, &end, error, doubt)?;
        let centre = other_chart(&centre, k);
        let radius = |j: usize| {
            let (own, modulus) = (if j == k { 0.0 } else { radii[j] }, centre[j].norm());
            (own + modulus * radii[k]) / (h - radii[k]) + 4.0 * f64::EPSILON * modulus
        };
        (h > RADII_FROM_INFINITY * radii[k]).then(|| Ball {
            radii: (0..centre.len()).map(radius).collect(),
            centre: centre.clone(),
        })
    }
}

/// From affine coordinates to the chart of `x_k`, or back.
fn other_chart<R: Real>(point: &[Number<R>], k: usize) -> Vec<Number<R>> {
    let h = widen::<R>(Complex::ONE) / point[k];
    point.iter().enumerate().map(|(j, &z)| if j == k { h } else { z * h }).collect()
}

/// The point after some steps of Newton's method.
fn corrected<R: Real>(chart: &Family, start: &[Number<R>]) -> Vec<Number<R>> {
    let mut newton = Newton::<R, 1>::new(chart, false);
    let mut y = Vec::from_iter(start.iter().map(|&z| Pack::splat(z)));
    newton.set_time(chart, [Complex::ZERO], [None]);
    for _ in 0..NEWTON_STEPS {
        newton.set_scales(&y, 1);
        newton.run(chart, &mut y);
        y.iter_mut().zip(&newton.correction).for_each(|(z, change)| *z = *z - *change);
    }
    y.iter().map(|z| z.get(0)).collect()
}
