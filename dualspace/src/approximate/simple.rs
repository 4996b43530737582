//! A simple root of `n` equations in `n` variables: found by Newton's method, and proved by
//! Krawczyk's test.
//!
//! Let `Y` be nearly the inverse of the Jacobian `J` at a point `c`, and `X` the polydisc around `c`
//! with radii `ρ s_j`. If in the norm `max |x_j| / s_j`
//!
//! ```text
//! |Y F(c)| ≤ ρ/4   and   |1 - Y J(x)| ≤ 1/2  for all x in X,
//! ```
//!
//! then `x - Y F(x)` contracts `X` into itself. So `F` has exactly one root in `X`, and `J` is
//! invertible there (Krawczyk, 1969). Let the terms of `F_k` have sizes that add up to at most
//! `M_k` on `X`, and let `d` be the degree. Then rounding changes `F_k` by at most `u M_k` and
//! `s_j J_kj` by at most `u d M_k`, for a small multiple `u` of the unit roundoff, and across `X`
//! the latter changes by at most `ρ d² M_k`. Sizes are logarithms to the base 2.

use noetherian_algebra_core::{Complex, Field, Ideal, Polynomial, PolynomialRing, Result, Ring};

use super::estimate::cleaned;
use super::input::{majorant, value};
use super::limits::{CONTRACTION, GUARD_BITS, NEGLIGIBLE, POINT_MARGIN, POOREST_ACCURACY};
use super::residual::linearize;
use super::run::Task;
use super::scaled::{largest, log_sum};
use crate::precision::{BigComplex, BigComplexes};

type Matrix = Vec<Vec<BigComplex>>;

/// A root that is simple in every system whose coefficients are within their error.
pub(super) struct SimpleRoot {
    pub(super) point: Vec<Complex>,
    /// The relative radius of a polydisc that holds it.
    pub(super) accuracy: f64,
}

struct Newton<'a> {
    task: &'a Task<'a>,
    field: BigComplexes,
    system: Vec<Polynomial<BigComplex>>,
    scales: Vec<f64>,
}

/// The simple root that Newton's method reaches from `start`, if its steps shrink fast from the
/// first on, so that no other root is about as near. The coefficients have the relative error
/// `error`.
pub(super) fn simple_root(
    task: &Task<'_>,
    start: Option<&[Complex]>,
    error: f64,
) -> Result<Option<SimpleRoot>> {
    let (input, n) = (task.input, task.input.point.len());
    if input.ideal.rank() != 1 || input.ideal.generators().len() != n || !input.divisors.is_empty()
    {
        return Ok(None);
    }
    let [scales, own] = input.scales();
    let reach =
        task.context.tolerance().map_or(POOREST_ACCURACY * POINT_MARGIN, |t| t * NEGLIGIBLE);
    let field = BigComplexes::new(
        (GUARD_BITS + 2.0 * (input.height_of_point().max(64.0) + input.height())) as usize,
    );
    let system = input.ideal.generators().iter().map(|f| f.map(&field, |c| value(&field, c)));
    let newton = Newton { task, field, system: system.collect(), scales };
    let given = Vec::from_iter(input.point.iter().map(|a| value(&field, a)));
    let start = start.map_or_else(|| given.clone(), |z| z.iter().map(|&z| z.into()).collect());
    let Some(root) = newton.converge(start)? else { return Ok(None) };
    let is_near = |i: usize| {
        field.sub(&root[i], &given[i]).log_size() <= reach.log2() + newton.scales[i].max(own[i])
    };
    if !(0..n).all(is_near) {
        return Ok(None);
    }
    Ok(newton.krawczyk(&root, error)?.map(|radius| {
        let known = (-(field.bits() as f64) / 2.0).max(if error > 0.0 { f64::MIN } else { radius });
        let coordinate = |(z, scale): (&BigComplex, &f64)| {
            if z.log_size() <= known + scale { Complex::ZERO } else { cleaned(z.to_complex()) }
        };
        let point = root.iter().zip(&newton.scales).map(coordinate).collect();
        SimpleRoot { point, accuracy: radius.exp2() }
    }))
}

impl Newton<'_> {
    /// A point with half the digits of the field. The Jacobian is inverted anew only when the
    /// steps slow down.
    fn converge(&self, mut point: Vec<BigComplex>) -> Result<Option<Vec<BigComplex>>> {
        let ring = PolynomialRing::new(&self.field, point.len());
        let Some(mut inverse) = self.invert(self.jacobian(&point)?)? else { return Ok(None) };
        let mut last = f64::INFINITY;
        while last > -(self.field.bits() as f64) / 2.0 - 8.0 {
            let values = Vec::from_iter(self.system.iter().map(|f| ring.evaluate(f, &point)));
            let mut step = self.apply(&inverse, &values);
            let gain = last - self.norm(&step);
            if gain < CONTRACTION.log2() {
                return Ok(None);
            } else if gain < 4.0 * CONTRACTION.log2() {
                let Some(fresh) = self.invert(self.jacobian(&point)?)? else { return Ok(None) };
                (step, inverse) = (self.apply(&fresh, &values), fresh);
                if last - self.norm(&step) < CONTRACTION.log2() {
                    return Ok(None);
                }
            }
            last = self.norm(&step);
            point = point.iter().zip(&step).map(|(x, d)| self.field.sub(x, d)).collect();
        }
        Ok(Some(point))
    }

    /// The radius `ρ` for which Krawczyk's test holds at a point, if there is one.
    fn krawczyk(&self, point: &[BigComplex], error: f64) -> Result<Option<f64>> {
        let (field, input, n) = (&self.field, self.task.input, point.len());
        let (scales, generators) = (&self.scales, input.ideal.generators());
        let linear = self.system.iter().map(|f| linearize(field, f, point));
        let (values, jacobian): (Vec<_>, Matrix) =
            linear.collect::<Result<Vec<_>>>()?.into_iter().unzip();
        let Some(inverse) = self.invert(jacobian.clone())? else { return Ok(None) };

        // The bounds hold where `|x_j| ≤ a_j`, and `a_j ≥ s_j`. They are doubled for the rounding
        // of the logarithms and for complex coefficients.
        let degree = f64::from(input.degree().max(1));
        let margin = 0.25 / degree;
        let bounds =
            Vec::from_iter(point.iter().zip(scales).map(|(x, s)| x.log_size().max(*s) + margin));
        let majorants = Vec::from_iter(generators.iter().map(|f| majorant(f, &bounds) + 1.0));
        let terms = generators.iter().map(|f| f.terms().len()).max().unwrap_or(0);
        let operations = 64.0 * (degree + terms as f64) * (n + 1) as f64;
        let roundoff = log_sum([operations.log2() - field.bits() as f64, error.log2()]);
        let amplified = |(row, scale): (&Vec<BigComplex>, &f64)| {
            log_sum(row.iter().zip(&majorants).map(|(y, m)| y.log_size() + m)) - scale
        };
        let condition = largest(inverse.iter().zip(scales).map(amplified));

        let radius =
            2.0 + log_sum([self.norm(&self.apply(&inverse, &values)), roundoff + condition]);
        let defect = |i: usize| {
            log_sum((0..n).map(|j| {
                let product = field.dot((0..n).map(|k| (&inverse[i][k], &jacobian[k][j])));
                field.sub(&field.integer(i64::from(i == j)), &product).log_size() + scales[j]
                    - scales[i]
            }))
        };
        let variation = condition + 2.0 * degree.log2() + log_sum([radius, roundoff + 1.0]);
        let holds = log_sum([largest((0..n).map(defect)), variation]) <= -1.0
            && radius <= (margin / 2.0).log2();
        Ok(holds.then_some(radius))
    }

    fn jacobian(&self, point: &[BigComplex]) -> Result<Matrix> {
        self.system.iter().map(|f| Ok(linearize(&self.field, f, point)?.1)).collect()
    }

    fn apply(&self, matrix: &Matrix, vector: &[BigComplex]) -> Vec<BigComplex> {
        matrix.iter().map(|row| self.field.dot(row.iter().zip(vector))).collect()
    }

    fn norm(&self, vector: &[BigComplex]) -> f64 {
        largest(vector.iter().zip(&self.scales).map(|(x, scale)| x.log_size() - scale))
    }

    /// The inverse by Gauss-Jordan elimination in place, or nothing if a pivot is 0.
    fn invert(&self, mut a: Matrix) -> Result<Option<Matrix>> {
        let (field, n, one) = (&self.field, a.len(), self.field.one());
        let mut swaps = Vec::new();
        for j in 0..n {
            self.task.context.checkpoint()?;
            let best = (j..n).max_by_key(|&i| a[i][j].magnitude()).unwrap_or(j);
            a.swap(j, best);
            swaps.push(best);
            let mut row = std::mem::take(&mut a[j]);
            let Ok(factor) = field.inverse(&std::mem::replace(&mut row[j], one.clone())) else {
                return Ok(None);
            };
            row.iter_mut().for_each(|entry| *entry = field.mul(entry, &factor));
            for other in a.iter_mut().filter(|other| other.get(j).is_some_and(|c| !c.is_zero())) {
                let weight = std::mem::replace(&mut other[j], BigComplex::ZERO).negated();
                for (entry, c) in other.iter_mut().zip(&row).filter(|(_, c)| !c.is_zero()) {
                    *entry = field.dot([(&*entry, &one), (&weight, c)]);
                }
            }
            a[j] = row;
        }
        for (j, &best) in swaps.iter().enumerate().rev() {
            a.iter_mut().for_each(|row| row.swap(j, best));
        }
        Ok(Some(a))
    }
}
