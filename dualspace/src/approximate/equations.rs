//! A Newton step in multiprecision, on a square part of the equations of a stratum.
//!
//! The equations are many, and some vanish to a higher order. Gaussian elimination takes those
//! first that are close to linear across the ball of the search, in the order in which the
//! algorithm met them. Sizes are logarithms to the base 2, and lengths are in radii of that ball.

use noetherian_algebra_core::{Field, Result, Ring};

use super::limits::{CURVATURE_MARGIN, RESOLVED_BITS};
use super::scaled::largest;
use crate::precision::{BigComplex, BigComplexes};

/// A sum that vanishes on the stratum, to first order.
pub(super) struct Equation {
    pub(super) serial: u64,
    pub(super) value: BigComplex,
    pub(super) gradient: Vec<BigComplex>,
    /// The size of its term of second order.
    pub(super) curvature: f64,
    /// The size of its rounding error.
    pub(super) noise: f64,
}

impl Equation {
    /// The direction of its largest derivative, and the size of that.
    fn pivot(&self) -> (usize, f64) {
        let steepest = (0..self.gradient.len()).max_by_key(|&j| self.gradient[j].magnitude());
        steepest.map_or((0, f64::NEG_INFINITY), |j| (j, self.gradient[j].log_size()))
    }

    /// Subtracts the multiple of `other` that clears the derivative in `column`. That of `other` is 1.
    fn eliminate(&mut self, field: &BigComplexes, other: &Self, column: usize) {
        let (one, weight) = (field.one(), self.gradient[column].negated());
        let entries = self.gradient.iter_mut().zip(&other.gradient);
        for (entry, c) in entries.chain([(&mut self.value, &other.value)]) {
            *entry = field.dot([(&*entry, &one), (&weight, c)]);
        }
        self.curvature = self.curvature.max(weight.log_size() + other.curvature);
        self.noise = self.noise.max(weight.log_size() + other.noise);
    }

    fn normalize(&mut self, field: &BigComplexes, column: usize) -> Result<()> {
        let factor = field.inverse(&self.gradient[column])?;
        for entry in self.gradient.iter_mut().chain([&mut self.value]) {
            *entry = field.mul(entry, &factor);
        }
        self.gradient[column] = field.one();
        self.curvature += factor.log_size();
        self.noise += factor.log_size();
        Ok(())
    }
}

pub(super) struct Step {
    pub(super) change: Vec<BigComplex>,
    /// The serial numbers of the equations that it solves.
    pub(super) serials: Vec<u64>,
    /// The error that rounding gives it.
    pub(super) noise: f64,
    /// The error that it leaves, over the square of its length.
    pub(super) curvature: f64,
}

impl Step {
    /// The step on at most `most` equations, none of which asks for a move longer than `trust`.
    pub(super) fn new(
        field: &BigComplexes,
        mut equations: Vec<Equation>,
        axes: usize,
        most: usize,
        trust: f64,
    ) -> Result<Self> {
        let mut chosen: Vec<(usize, Equation)> = Vec::new();
        while chosen.len() < most {
            let linearity = |(place, equation): (usize, &Equation)| {
                let (column, slope) = equation.pivot();
                let is_usable = slope > equation.noise + RESOLVED_BITS
                    && equation.value.log_size() <= slope + trust;
                is_usable.then(|| {
                    (place, column, (slope - equation.curvature).min(CURVATURE_MARGIN.log2()))
                })
            };
            // The last maximum of the reversed list is the first.
            let candidates = equations.iter().enumerate().rev().filter_map(linearity);
            let Some((place, column, _)) = candidates.max_by(|a, b| a.2.total_cmp(&b.2)) else {
                break;
            };
            let mut pivot = equations.remove(place);
            pivot.normalize(field, column)?;
            if chosen.len() + 1 < most {
                let others = equations.iter_mut().filter(|other| !other.gradient[column].is_zero());
                others.for_each(|other| other.eliminate(field, &pivot, column));
            }
            chosen.push((column, pivot));
        }
        let (mut change, one) = (vec![BigComplex::ZERO; axes], field.one());
        for (column, equation) in chosen.iter().rev() {
            let known = equation.gradient.iter().zip(&change).chain([(&equation.value, &one)]);
            change[*column] = field.dot(known).negated();
        }
        let serials = chosen.iter().map(|(_, equation)| equation.serial).collect();
        let noise = largest(chosen.iter().map(|(_, equation)| equation.noise));
        let curvature = largest(chosen.iter().map(|(_, equation)| equation.curvature));
        Ok(Self { change, serials, noise, curvature })
    }

    pub(super) fn length(&self) -> f64 {
        largest(self.change.iter().map(BigComplex::log_size))
    }
}
