//! Dependent sets from the tangent space.
//!
//! Variables are a maximal independent set on a component exactly when they are coordinates on its
//! tangent space at a general point.

use noetherian_algebra_core::{Complex, DependentSet, Error, Ideal, Result, Submodule, Variables};
use noetherian_dualspace::interpolation::steps::{Span, median, norm};

/// A variable adds a direction if more than this share of its gradient is new.
const NEW_DIRECTION: f64 = 1e-6;

/// A coordinate is constant if it varies by less than this share of the tolerance, relative to its
/// own size or to how far the others vary.
const CONSTANT: f64 = 1e-2;

/// Any other is taken to vary by at least this many times the tolerance, relative to its size, so
/// that noise is no direction.
const LEAST_SPREAD: f64 = 1e5;

/// The most sets that are tried. They differ in the degrees of the operators' coefficients.
const MOST_SETS: usize = 4;

/// The differential of each variable on the tangent space, with noise set to zero.
pub(crate) struct Differentials(Vec<Vec<Complex>>);

impl Differentials {
    /// Each coordinate is measured against how far it varies among some general points.
    pub(crate) fn new(tangents: &[Vec<Complex>], points: &[Vec<Complex>], tolerance: f64) -> Self {
        let sizes = units(points, tolerance);
        let relative = |(i, &size): (usize, &f64)| {
            tangents.iter().map(|v| if size > 0.0 { v[i] / size } else { Complex::ZERO }).collect()
        };
        let mut differentials: Vec<Vec<Complex>> = sizes.iter().enumerate().map(relative).collect();
        let floor = NEW_DIRECTION * differentials.iter().map(|d| norm(d)).fold(0.0, f64::max);
        differentials.iter_mut().filter(|d| norm(d) <= floor).for_each(|d| d.fill(Complex::ZERO));
        Self(differentials)
    }

    fn dimension(&self) -> usize {
        self.0.first().map_or(0, Vec::len)
    }

    /// Each variable in turn that is independent of the ones chosen before.
    fn greedy(&self, order: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut span = Span::default();
        let is_new = |&i: &usize| span.push_independent(self.0[i].clone(), NEW_DIRECTION);
        order.into_iter().filter(is_new).collect()
    }

    /// Fails unless the other variables are a maximal independent set.
    pub(crate) fn check(&self, set: &DependentSet, names: &Variables) -> Result<()> {
        let (independent, codimension) = (set.independent(), self.0.len() - self.dimension());
        if set.dependent().len() != codimension {
            return Err(Error::BadDependentSet(format!(
                "the component has codimension {codimension}, but the set has size {}",
                set.dependent().len()
            )));
        }
        if self.greedy(independent.iter().copied()).len() < independent.len() {
            let list: Vec<&str> = independent.iter().map(|&i| names.names()[i].as_str()).collect();
            return Err(Error::BadDependentSet(format!(
                "the other variables ({}) are not independent on the component",
                list.join(", ")
            )));
        }
        Ok(())
    }

    /// A few dependent sets, the most promising first. Variables that occur in high powers are
    /// made independent, since solving for them would raise the degrees; after that, late ones.
    pub(crate) fn dependent_sets(&self, module: &Submodule<Complex>) -> Vec<DependentSet> {
        let n = self.0.len();
        let degree = |i: usize| module.generators().iter().map(|f| f.degree_in(i)).max();
        let mut order: Vec<usize> = (0..n).collect();
        order.sort_by_cached_key(|&i| std::cmp::Reverse((degree(i), i)));
        let best = self.greedy(order.iter().copied());
        let without = |left_out: &[usize]| {
            self.greedy(order.iter().copied().filter(|i| !left_out.contains(i)))
        };
        let mut choices = vec![best.clone()];
        // Each further choice does without one variable of an earlier one.
        let mut pending: Vec<Vec<usize>> = best.iter().rev().map(|&i| vec![i]).collect();
        while !pending.is_empty() && choices.len() < MOST_SETS {
            let left_out = pending.remove(0);
            let choice = without(&left_out);
            if choice.len() == best.len() && !choices.contains(&choice) {
                pending.extend(choice.iter().rev().map(|&i| [&left_out[..], &[i]].concat()));
                choices.push(choice);
            }
        }
        let complete = choices.iter().filter(|choice| choice.len() == self.dimension());
        complete.map(|choice| DependentSet::from_predicate(n, |i| !choice.contains(&i))).collect()
    }
}

/// How far each coordinate varies among the points, or zero for a constant one. If all look
/// constant, the variety is too small for the digits of its points, and every unit is one.
fn units(points: &[Vec<Complex>], tolerance: f64) -> Vec<f64> {
    let unit = |(i, first): (usize, &Complex)| {
        let spread = median(points.iter().map(|point| (point[i] - first).norm()));
        let size = median(points.iter().map(|point| point[i].norm()));
        let least = (LEAST_SPREAD * tolerance).min(1.0) * size;
        let varies = spread > CONSTANT * tolerance * size;
        if varies { (spread, spread.max(least)) } else { (0.0, 0.0) }
    };
    let units = Vec::from_iter(points[0].iter().enumerate().map(unit));
    let floor = CONSTANT * tolerance * units.iter().map(|(spread, _)| *spread).fold(0.0, f64::max);
    if units.iter().all(|(spread, _)| *spread <= floor) {
        return vec![1.0; units.len()];
    }
    units.into_iter().map(|(spread, unit)| if spread > floor { unit } else { 0.0 }).collect()
}
