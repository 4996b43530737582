//! More digits for the points that a homotopy has found.
//!
//! At a simple root Newton's method gives them. A singular point is deflated first: if the Jacobian
//! `J` has rank `r`, the equations `J B λ = 0` and `h·λ = 1` in `r + 1` new unknowns lower its
//! multiplicity, for random `B` and `h` (Leykin, Verschelde and Zhao, 2006).

use nalgebra::DVector;
use noetherian_algebra_core::{
    Complex, Context, Error, Ideal, Monomial, Polynomial, PolynomialRing, Random, Result, Ring,
};
use noetherian_dualspace::linear::Svd;
use noetherian_dualspace::precision::{BigComplex, BigComplexes};

use super::graded::{Matrix, weights};
use super::problem::Problem;
use crate::Solution;
use crate::precise::{Big, Newton, bits_for, cleaned, from_decimals, log_norm};
use crate::tracking::{balancing_units, rescaled};

/// Deflation ends at this many unknowns or terms.
const MOST_UNKNOWNS: usize = 100;
const MOST_TERMS: usize = 300_000;

/// A relative singular value below this is zero, at a point in double precision.
const ZERO: f64 = 1e-8;

/// The system in its own units, at the precision for some digits.
pub(super) struct Refiner {
    field: BigComplexes,
    digits: u32,
    units: Vec<isize>,
    system: Vec<Big>,
    newton: Newton,
    /// The logarithm of the relative error of the coefficients.
    log_error: f64,
}

impl Refiner {
    pub(super) fn new(problem: &Problem, digits: u32) -> Self {
        let (n, field) = (problem.variables(), BigComplexes::new(bits_for(digits) + 192));
        let system = from_decimals(&field, problem.system.generators());
        let units = balancing_units(n, &system);
        let system = Vec::from_iter(system.iter().map(|f| rescaled(&field, f, &units)));
        let (newton, log_error) = (Newton::new(field, n, &system), problem.log_error);
        Self {
            field,
            digits,
            units,
            system,
            newton,
            log_error: log_error.unwrap_or(f64::NEG_INFINITY),
        }
    }

    pub(super) fn refine(&self, solution: &Solution, context: &Context) -> Result<Solution> {
        let (n, mut random) = (self.units.len(), context.random("deflation"));
        let moved = |point: &[BigComplex], sign: isize| {
            Vec::from_iter(point.iter().zip(&self.units).map(|(z, unit)| z.scaled(sign * unit)))
        };
        let starts = Vec::from_iter(solution.points.iter().map(|point| moved(point, -1)));
        let slice = self.slice(&starts, solution.dimension, &mut random)?;
        let mut points = Vec::new();
        for start in starts {
            let size = log_norm(&start).max(0.0);
            let goal = size - bits_for(self.digits) as f64 - 64.0;
            let (mut point, step) = if solution.is_root() && solution.multiplicity == 1 {
                self.newton.refine(start.clone(), goal, context)?
            } else {
                let system = [&self.system[..], &slice].concat();
                let zero = ZERO.max((solution.log_error / 2.0).exp2());
                let (newton, longer) =
                    self.deflated(system, start.clone(), zero, &mut random, context)?;
                newton.refine(longer, goal, context)?
            };
            point.truncate(n);
            let change =
                Vec::from_iter(point.iter().zip(&start).map(|(a, b)| self.field.sub(a, b)));
            if step > goal.max(size + self.log_error)
                || log_norm(&change) > size + (solution.log_error + 10.0).max(-30.0)
            {
                return Err(Error::GaveUp("Newton's method does not converge there".into()));
            }
            let is_real = solution.is_real() == Some(true) && self.log_error.is_finite();
            let floor = (goal + 32.0).max(step + 4.0);
            let part = |(z, old): (&BigComplex, &BigComplex)| {
                // What the rounding of the coefficients leaves of a zero is no digit of the root.
                let noise = if old.is_zero() { size + self.log_error + 4.0 } else { floor };
                cleaned(
                    &self.field,
                    &if is_real { z.real_part() } else { z.clone() },
                    floor.max(noise),
                )
            };
            points.push(moved(&Vec::from_iter(point.iter().zip(&start).map(part)), 1));
        }
        // The old error was the condition times that of the coefficients, or of a double.
        let left = solution.log_error + (self.log_error - f64::EPSILON.log2()).min(0.0);
        let log_error = left.max(-(bits_for(self.digits) as f64));
        Ok(Solution { points, digits: Some(self.digits), log_error, ..solution.clone() })
    }

    /// `count` general hyperplanes through all the points.
    fn slice(
        &self,
        points: &[Vec<BigComplex>],
        count: usize,
        random: &mut Random,
    ) -> Result<Vec<Big>> {
        if count == 0 {
            return Ok(Vec::new());
        }
        let n = self.units.len();
        let entry = |i: usize, j: usize| {
            points[i].get(j).map_or(Complex::ONE, BigComplex::to_complex)
                / log_norm(&points[i]).max(0.0).exp2()
        };
        let svd = Svd::new(&Matrix::from_fn(points.len(), n + 1, entry))?;
        let kernel = svd
            .kernel(svd.values().iter().filter(|&&value| value > ZERO).count().min(n + 1 - count));
        let hyperplane = |_| {
            let form = &kernel * DVector::from_vec(weights(kernel.ncols(), random));
            let monomials = (0..n).map(|j| Monomial::variable(n, j)).chain([Monomial::one(n)]);
            Polynomial::from_terms(&self.field, monomials.zip(form.iter().map(|&c| c.into())))
        };
        Ok((0..count).map(hyperplane).collect())
    }

    /// A system that is regular at a longer point. Singular values below `zero` vanish.
    fn deflated(
        &self,
        mut system: Vec<Big>,
        mut point: Vec<BigComplex>,
        zero: f64,
        random: &mut Random,
        context: &Context,
    ) -> Result<(Newton, Vec<BigComplex>)> {
        let field = &self.field;
        while point.len() <= MOST_UNKNOWNS
            && system.iter().map(|f| f.terms().len()).sum::<usize>() <= MOST_TERMS
        {
            context.report("deflating", point.len() as u64)?;
            let (n, sizes) =
                (point.len(), Vec::from_iter(point.iter().map(|z| z.log_size().max(0.0))));
            let newton = Newton::new(*field, n, &system);
            let majorant = |f: &Big| {
                let size = |(m, c): &(Monomial, BigComplex)| {
                    c.log_size() + m.factors().map(|(j, e)| f64::from(e) * sizes[j]).sum::<f64>()
                };
                f.terms().iter().map(size).fold(f64::MIN, f64::max)
            };
            let (rows, majorants) =
                (newton.linearize(&point), Vec::from_iter(system.iter().map(majorant)));
            let jacobian = Matrix::from_fn(rows.len(), n, |i, j| {
                rows[i][j].to_complex_in_units((majorants[i] - sizes[j].round()) as isize)
            });
            let rank = Svd::new(&jacobian)?.values().iter().filter(|&&value| value > zero).count();
            if rank == n {
                return Ok((newton, point));
            }
            let mixing = Matrix::from_vec(n, rank + 1, weights(n * (rank + 1), random));
            let lambda = Svd::new(&(jacobian * &mixing))?.kernel(rank);
            let (ring, old) = (PolynomialRing::new(field, n + rank + 1), Vec::from_iter(0..n));
            let form = |c: &dyn Fn(usize) -> BigComplex| {
                Polynomial::from_terms(
                    field,
                    (0..=rank).map(|k| (Monomial::variable(n + rank + 1, n + k), c(k))),
                )
            };
            let direction = |j: usize| {
                form(&|k| BigComplex::from(mixing[(j, k)]).scaled(sizes[j].round() as isize))
            };
            let directions = Vec::from_iter((0..n).map(direction));
            system = system
                .iter()
                .map(|f| f.map_monomials(field, |m| m.embed(n + rank + 1, &old)))
                .collect();
            let derivative = |f: &Big| {
                let parts = (0..n).map(|j| ring.mul(&ring.derivative(f, j), &directions[j]));
                parts.fold(Polynomial::zero(), |sum, part| ring.add(&sum, &part))
            };
            let mut added = Vec::from_iter(system.iter().map(derivative).filter(|f| !f.is_zero()));
            added.push(ring.sub(&form(&|k| lambda[k].conj().into()), &ring.one()));
            system.extend(added);
            point.extend(lambda.iter().map(|&z| BigComplex::from(z)));
        }
        Err(Error::GaveUp(format!(
            "deflation needs more than {MOST_UNKNOWNS} unknowns or {MOST_TERMS} terms"
        )))
    }
}
