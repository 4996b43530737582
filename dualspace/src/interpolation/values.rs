//! The standard monomials at points in double precision, and their values in natural units.

use noetherian_algebra_core::{Complex, Monomial, Result};

use super::limits::{HELD_OUT, MOST_MONOMIALS, too_few_points};
use super::monomials::{Piece, StandardMonomials};
use super::orthogonal::Span;

/// Finds the standard monomials of the next degree.
pub fn grow(basis: &mut StandardMonomials, points: &[Vec<Complex>], tolerance: f64) -> Result<()> {
    let points = &points[..points.len().min(2 * (basis.next_size(MOST_MONOMIALS)? + HELD_OUT))];
    let table = Powers::new(points, basis.next_degree(), tolerance);
    let independent = |Piece { weight, monomials: new }: &Piece| {
        let old = basis.of_weight(*weight);
        let mut columns: Vec<_> = old.iter().chain(new).map(|m| table.column(m)).collect();
        balance_rows(&mut columns);
        let (mut span, mut standard) = (Span::default(), Vec::new());
        for (k, column) in columns.into_iter().enumerate() {
            if span.dimension() + HELD_OUT >= points.len() {
                let needed = span.dimension() + HELD_OUT + 1;
                return Err(too_few_points(basis.next_degree(), needed, points.len()));
            }
            if span.push_independent(column, tolerance) && k >= old.len() {
                standard.push(new[k - old.len()].clone());
            }
        }
        Ok(Piece { weight: *weight, monomials: standard })
    };
    let standard = basis.candidates().iter().map(independent).collect::<Result<_>>()?;
    basis.extend(standard);
    Ok(())
}

/// The typical size of each coordinate, or zero for one that vanishes on the variety.
pub fn typical_sizes(points: &[Vec<Complex>], tolerance: f64) -> Vec<f64> {
    let coordinate = |i: usize| median(points.iter().map(|point| point[i].norm()));
    let sizes: Vec<f64> = (0..points.first().map_or(0, Vec::len)).map(coordinate).collect();
    let floor = 1e-3 * tolerance * sizes.iter().copied().fold(1.0, f64::max);
    sizes.into_iter().map(|size| if size > floor { size } else { 0.0 }).collect()
}

/// The median, or 0 if there are no numbers.
pub fn median(numbers: impl Iterator<Item = f64>) -> f64 {
    let mut numbers: Vec<f64> = numbers.collect();
    numbers.sort_by(f64::total_cmp);
    numbers.get(numbers.len() / 2).copied().unwrap_or(0.0)
}

/// The powers of the coordinates of some points, in units of their typical sizes.
pub(super) struct Powers {
    pub(super) units: Vec<f64>,
    count: usize,
    /// By variable, exponent from one, and point.
    powers: Vec<Vec<Vec<Complex>>>,
}

impl Powers {
    pub(super) fn new(points: &[Vec<Complex>], degree: u32, tolerance: f64) -> Self {
        let units = typical_sizes(points, tolerance);
        let of_variable = |(i, &unit): (usize, &f64)| {
            let scale = if unit == 0.0 { 0.0 } else { unit.recip() };
            (1..=degree).map(|e| points.iter().map(|p| (p[i] * scale).powu(e)).collect()).collect()
        };
        let powers = units.iter().enumerate().map(of_variable).collect();
        Self { units, count: points.len(), powers }
    }

    /// The values of a monomial at the points.
    pub(super) fn column(&self, monomial: &Monomial) -> Vec<Complex> {
        let mut column = vec![Complex::ONE; self.count];
        for (i, e) in monomial.factors() {
            column.iter_mut().zip(&self.powers[i][e as usize - 1]).for_each(|(x, p)| *x *= p);
        }
        column
    }
}

/// Scales each row to length one, so that every point has the same say.
pub(super) fn balance_rows(columns: &mut [Vec<Complex>]) {
    let mut squares = vec![0.0; columns.first().map_or(0, Vec::len)];
    for column in &*columns {
        squares.iter_mut().zip(column).for_each(|(sum, x)| *sum += x.norm_sqr());
    }
    let scales: Vec<f64> = squares.iter().map(|s| s.sqrt().max(1e-150).recip()).collect();
    for column in columns {
        column.iter_mut().zip(&scales).for_each(|(x, scale)| *x *= scale);
    }
}
