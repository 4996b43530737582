//! All points that are associated primes, embedded or isolated, with the lengths that they add.
//!
//! No path needs to end at an embedded point, as `(x², y², x y z)` shows. But in a degree `d` past the
//! regularity, the elements of `A_d` whose support is finite form the largest subspace `T` with
//! `x_j T ⊂ h T` for all `j`, where `h` is a random linear form. The matrices `x_j / h` commute on `T`,
//! and their eigenvalues are those points. A multiple eigenvalue splits under rounding, but traces
//! on its invariant subspace keep their digits.

use noetherian_algebra_core::{Complex, Context, Error, Ideal, Result};
use noetherian_dualspace::linear::Svd;
use noetherian_dualspace::precision::{BigComplex, BigComplexes};

use super::graded::{Matrix, Ranks, combination, regular_maps, weights};
use super::problem::Problem;
use crate::distinct::{classes, close_pairs};
use crate::precise::{from_decimals, to_doubles};
use crate::tracking::{balancing_units, rescaled};

/// The widths at which eigenvalues are grouped, relative to their spread, halve from 1 this often.
const WIDTHS: i32 = 40;

/// The QR iterations that are allowed for each eigenvalue.
const ITERATIONS: usize = 300;

/// One round of the search for `T` may magnify its error by this factor, up to `NOISIEST` in all.
const MOST_GROWTH: f64 = 1e3;
const NOISIEST: f64 = 1e-2;

/// A smaller remainder is never taken to be more than noise, since that could lose a point.
const LEAST_REMAINDER: f64 = 1e-4;

const NEWTON_STEPS: usize = 3;

/// A point with the length of the part of the quotient that is supported there alone.
pub(super) struct Suspect {
    pub(super) point: Vec<BigComplex>,
    pub(super) length: usize,
}

/// The multiplications in a regular degree, in the system's own units.
pub(super) struct Torsion {
    maps: Vec<Matrix>,
    units: Vec<isize>,
    ranks: Ranks,
}

/// The products of a subspace with each variable, divided by `h`, and what is left over.
struct Division {
    /// An orthonormal basis of the product with `h`.
    image: Matrix,
    quotients: Vec<Matrix>,
    remainders: Vec<Matrix>,
}

impl Torsion {
    pub(super) fn new(problem: &Problem, context: &Context) -> Result<Self> {
        let (field, n) = (BigComplexes::new(64), problem.variables());
        let units = balancing_units(n, &from_decimals(&field, problem.system.generators()));
        let system = from_decimals(&field, &problem.equations());
        let system =
            Vec::from_iter(system.iter().map(|f| to_doubles(&rescaled(&field, f, &units))));
        let ranks = Ranks::new(problem.error());
        Ok(Self { maps: regular_maps(n, &system, ranks, context)?, units, ranks })
    }

    /// The associated points. It is unlucky if rounding leaves that unclear for this `h`.
    pub(super) fn points(&self, context: &Context) -> Result<Vec<Suspect>> {
        let (n, zero, mut random) = (self.units.len(), self.ranks.zero, context.random("torsion"));
        let h = combination(&self.maps, &weights(n + 1, &mut random));
        let (form, mut basis) = (weights(n + 1, &mut random), self.subspace(&h, context)?);
        if basis.ncols() == 0 {
            return Ok(Vec::new());
        }
        for _ in 0..NEWTON_STEPS {
            context.checkpoint()?;
            basis = self.improved(&h, &form, basis).ok_or(Error::Unlucky)?;
        }
        let division = self.divide(&h, &basis).ok_or(Error::Unlucky)?;
        if !division.remainders.iter().all(|remainder| remainder.norm() <= zero) {
            return Err(Error::Unlucky);
        }
        let general = combination(&division.quotients, &form);
        let (values, mut suspects) =
            (schur(&general).ok_or(Error::Unlucky)?.1.diagonal(), Vec::new());
        for group in groups(values.as_slice(), 10.0 * zero) {
            context.checkpoint()?;
            let basis = invariant_subspace(&general, &group)?;
            let trace = |quotient: &Matrix| (basis.adjoint() * quotient * &basis).trace();
            let traces = Vec::from_iter(division.quotients.iter().map(trace));
            let largest = traces.iter().map(|z| z.norm()).fold(0.0, f64::max);
            if traces[n].norm() > 100.0 * zero * largest {
                let coordinate =
                    |j: usize| BigComplex::from(traces[j] / traces[n]).scaled(self.units[j]);
                suspects
                    .push(Suspect { point: (0..n).map(coordinate).collect(), length: group.len() });
            }
        }
        Ok(suspects)
    }

    fn divide(&self, h: &Matrix, basis: &Matrix) -> Option<Division> {
        let (image, triangle) = (h * basis).qr().unpack();
        let (mut quotients, mut remainders) = (Vec::new(), Vec::new());
        for product in self.maps.iter().map(|map| map * basis) {
            let inside = image.adjoint() * &product;
            remainders.push(product - &image * &inside);
            quotients.push(triangle.solve_upper_triangular(&inside)?);
        }
        Some(Division { image, quotients, remainders })
    }

    /// A rough basis of `T`: the vectors with a remainder are dropped until none has one. Each round
    /// magnifies the error of the one before.
    fn subspace(&self, h: &Matrix, context: &Context) -> Result<Matrix> {
        let (mut basis, mut noise) = (Matrix::identity(h.ncols(), h.ncols()), 0.0);
        while basis.ncols() > 0 {
            context.checkpoint()?;
            let (parts, rows) =
                (self.divide(h, &basis).ok_or(Error::Unlucky)?.remainders, h.nrows());
            let stacked = Matrix::from_fn(parts.len() * rows, basis.ncols(), |i, j| {
                parts[i / rows][(i % rows, j)]
            });
            let (svd, zero) = (Svd::new(&stacked)?, self.ranks.zero.max(MOST_GROWTH * noise));
            let (clear, small) =
                svd.values().split_at(svd.values().partition_point(|&value| value > zero));
            if zero > NOISIEST
                || clear.last().is_some_and(|&value| value < LEAST_REMAINDER.max(10.0 * zero))
            {
                return Err(Error::Unlucky);
            } else if clear.is_empty() {
                break;
            }
            noise = small.first().map_or(noise, |&value| value.max(noise));
            basis *= svd.kernel(clear.len());
        }
        Ok(basis)
    }

    /// One step of Newton's method for `ℓ T ⊂ h T`, where `ℓ` is the linear `form`. In a basis that
    /// makes `ℓ / h` triangular, the correction of each vector depends only on those before it.
    fn improved(&self, h: &Matrix, form: &[Complex], basis: Matrix) -> Option<Matrix> {
        let complement = Svd::new(&basis.adjoint()).ok()?.kernel(basis.ncols());
        if complement.ncols() == 0 {
            return Some(basis);
        }
        let Division { image, quotients, remainders } = self.divide(h, &basis)?;
        let (turn, triangle) = schur(&combination(&quotients, form))?;
        let [upper, lower] = [&combination(&self.maps, form), h].map(|map| {
            let product = map * &complement;
            &product - &image * (image.adjoint() * &product)
        });
        let residuals = combination(&remainders, form) * &turn;
        let mut corrections = Matrix::zeros(complement.ncols(), basis.ncols());
        for k in 0..basis.ncols() {
            let right = &lower * (&corrections * triangle.column(k)) - residuals.column(k);
            let (q, r) = (&upper - &lower * triangle[(k, k)]).qr().unpack();
            corrections.set_column(k, &r.solve_upper_triangular(&(q.adjoint() * right))?);
        }
        Some((basis * turn + complement * corrections).qr().q())
    }
}

/// The unitary and the triangular factor.
fn schur(matrix: &Matrix) -> Option<(Matrix, Matrix)> {
    Some(matrix.clone().try_schur(f64::EPSILON, ITERATIONS * matrix.nrows())?.unpack())
}

/// The largest groups of eigenvalues that are one value split by rounding: the sums of the powers of
/// their distances from their mean are no more than `noise`.
fn groups(values: &[Complex], noise: f64) -> Vec<Vec<Complex>> {
    let (mut open, mut groups) = (values.to_vec(), Vec::new());
    for level in 0..WIDTHS {
        let points = Vec::from_iter(open.iter().map(std::slice::from_ref));
        let pairs = close_pairs(&points, |i, _| open[i].norm().max(1.0) * 0.5_f64.powi(level + 1));
        let members = |class: Vec<usize>| Vec::from_iter(class.into_iter().map(|i| open[i]));
        let is_one = |group: &Vec<Complex>| {
            let mean = group.iter().sum::<Complex>() / group.len() as f64;
            let sum = |k| {
                group.iter().map(|z| ((z - mean) / mean.norm().max(1.0)).powu(k)).sum::<Complex>()
            };
            (2..=group.len() as u32).all(|k| sum(k).norm() <= noise)
        };
        let (done, rest): (Vec<_>, Vec<_>) =
            classes(open.len(), &pairs).into_iter().map(members).partition(is_one);
        groups.extend(done);
        open = rest.concat();
    }
    groups
}

/// An orthonormal basis of the invariant subspace of some eigenvalues.
fn invariant_subspace(matrix: &Matrix, values: &[Complex]) -> Result<Matrix> {
    let size = matrix.nrows();
    let identity = Matrix::identity(size, size);
    let product = values.iter().fold(identity.clone(), |product, &value| {
        let next = product * (matrix - &identity * value);
        let norm = next.norm();
        if norm > 0.0 { next.unscale(norm) } else { next }
    });
    Ok(Svd::new(&product)?.kernel(size - values.len()))
}
