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

/// A point with the length of the part of the quotient that is supported there alone.
pub(super) struct Suspect {
    pub(super) point: Vec<BigComplex>,
    pub(super) length: usize,
}

pub(super) fn associated_points(problem: &Problem, context: &Context) -> Result<Vec<Suspect>> {
    let (field, n) = (BigComplexes::new(64), problem.variables());
    let units = balancing_units(n, &from_decimals(&field, problem.system.generators()));
    let system = from_decimals(&field, &problem.equations());
    let system = Vec::from_iter(system.iter().map(|f| to_doubles(&rescaled(&field, f, &units))));
    let (ranks, mut random) = (Ranks::new(problem.error()), context.random("torsion"));
    let maps = regular_maps(n, &system, ranks, context)?;
    let quotients =
        on_torsion(&maps, &combination(&maps, &weights(n + 1, &mut random)), ranks, context)?;
    if quotients.is_empty() {
        return Ok(Vec::new());
    }
    let general = combination(&quotients, &weights(n + 1, &mut random));
    let (size, mut suspects) = (general.nrows(), Vec::new());
    let values = general.clone().try_schur(f64::EPSILON, ITERATIONS * size);
    let values = values.and_then(|schur| schur.eigenvalues()).ok_or(Error::Unlucky)?;
    for group in groups(values.as_slice(), ranks.zero) {
        context.checkpoint()?;
        let basis = invariant_subspace(&general, &group)?;
        let traces =
            Vec::from_iter(quotients.iter().map(|m| (basis.adjoint() * m * &basis).trace()));
        let largest = traces.iter().map(|z| z.norm()).fold(0.0, f64::max);
        if traces[n].norm() > 100.0 * ranks.zero * largest {
            let coordinate = |j: usize| BigComplex::from(traces[j] / traces[n]).scaled(units[j]);
            suspects.push(Suspect { point: (0..n).map(coordinate).collect(), length: group.len() });
        }
    }
    Ok(suspects)
}

/// The matrices of `x_j / h` on `T`, or none if that is zero.
fn on_torsion(maps: &[Matrix], h: &Matrix, ranks: Ranks, context: &Context) -> Result<Vec<Matrix>> {
    let mut basis = Matrix::identity(h.ncols(), h.ncols());
    while basis.ncols() > 0 {
        context.checkpoint()?;
        let (image, triangle) = (h * &basis).qr().unpack();
        let (rows, mut outside) = (h.nrows(), Matrix::zeros(maps.len() * h.nrows(), basis.ncols()));
        let mut inside = Vec::new();
        for (j, map) in maps.iter().enumerate() {
            let product = map * &basis;
            inside.push(image.adjoint() * &product);
            outside.rows_mut(j * rows, rows).copy_from(&(product - &image * &inside[j]));
        }
        let kept = ranks.kernel(&outside)?;
        if kept.ncols() == basis.ncols() {
            let divided = inside.iter().map(|part| triangle.solve_upper_triangular(part));
            return divided.collect::<Option<_>>().ok_or(Error::Unlucky);
        }
        basis *= kept;
    }
    Ok(Vec::new())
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
