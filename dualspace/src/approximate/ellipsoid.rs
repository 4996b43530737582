//! Where the true point may be.

use nalgebra::{DMatrix, DVector};
use noetherian_algebra_core::{Complex, Decimal, Random, Result, Ring};
use rand::RngExt;

use super::double_double;
use super::estimate::Estimate;
use super::field::Estimates;
use super::input::{Input, value};
use super::limits::{GRADIENT_ROUNDING, THINNEST_AXIS, USEFUL_GAIN};
use super::multiprecision::Multiprecision;
use super::precision::Precision;
use super::scaled::{Scaled, big, largest};
use crate::linear::Svd;
use crate::precision::{BigComplex, BigComplexes};

/// A point and its error ellipsoid. Sizes are logarithms to the base 2.
///
/// Coordinate `i` moves by `2^(radii[i] + shrinkage) * axes[(i, j)]` along axis `j`.
#[derive(Clone)]
pub(super) struct Ellipsoid<'a> {
    given: &'a [Decimal],
    /// The centre less the given point.
    shift: Vec<BigComplex>,
    /// The first error of each coordinate. One that is exact has no axis.
    radii: Vec<f64>,
    /// The sizes against which errors are relative.
    scales: Vec<f64>,
    axes: DMatrix<Complex>,
    shrinkage: f64,
}

impl<'a> Ellipsoid<'a> {
    /// The ball around the given point with these radii.
    pub(super) fn new(input: &'a Input, radii: &[f64], scales: &[f64]) -> Self {
        Self {
            given: &input.point,
            shift: vec![BigComplex::ZERO; radii.len()],
            radii: radii.to_vec(),
            scales: scales.to_vec(),
            axes: unit_axes(radii),
            shrinkage: 0.0,
        }
    }

    /// The same, moved in a random direction by `2^-bits` of the first ball, and that uncertain.
    pub(super) fn neighbour(&self, bits: f64, precision: Precision, random: &mut Random) -> Self {
        let mut ball = self.clone();
        ball.set_error(-bits);
        ball.translate(&direction(ball.axes(), random), &precision.wider_field());
        ball
    }

    /// The length of the longest axis, in radii of the first ball.
    pub(super) fn error(&self) -> f64 {
        self.shrinkage
    }

    /// Makes the ellipsoid `2^error` times the first ball.
    pub(super) fn set_error(&mut self, error: f64) {
        (self.axes, self.shrinkage) = (unit_axes(&self.radii), error);
    }

    /// Moves the centre by `factor * change` along the axes of the first ball.
    pub(super) fn step(
        &mut self,
        change: &[BigComplex],
        factor: &BigComplex,
        field: &BigComplexes,
    ) {
        let moving =
            self.shift.iter_mut().zip(&self.radii).filter(|(_, radius)| radius.is_finite());
        for ((shift, radius), d) in moving.zip(change) {
            *shift =
                field.add(shift, &field.mul(&field.mul(d, factor), &big(Complex::ONE, *radius)));
        }
    }

    pub(super) fn axes(&self) -> usize {
        self.axes.ncols()
    }

    /// The sizes of the variables.
    pub(super) fn scales(&self) -> Vec<f64> {
        self.scales.iter().map(|scale| scale.exp2()).collect()
    }

    pub(super) fn centre(&self, field: &BigComplexes) -> Vec<BigComplex> {
        self.given.iter().zip(&self.shift).map(|(a, d)| field.add(&value(field, a), d)).collect()
    }

    /// How far each coordinate of the centre is from that of the given point.
    pub(super) fn moves(&self) -> impl Iterator<Item = f64> {
        self.shift.iter().map(BigComplex::log_size)
    }

    /// The largest of the moves, each over its own unit.
    pub(super) fn moved(&self, units: &[f64]) -> f64 {
        largest(self.moves().zip(units).filter(|(d, _)| d.is_finite()).map(|(d, unit)| d - unit))
    }

    /// The same in radii of the first ball.
    pub(super) fn displacement(&self) -> f64 {
        self.moved(&self.radii)
    }

    /// The error of a coordinate.
    pub(super) fn radius(&self, i: usize) -> f64 {
        self.axes.row(i).iter().map(Complex::l1_norm).sum::<f64>().log2() + self.unit(i)
    }

    /// The error of a coordinate that rounding leaves, however long it is refined.
    pub(super) fn rounding(&self, i: usize, precision: Precision) -> f64 {
        self.scales[i] + precision.log_rounding()
    }

    fn unit(&self, i: usize) -> f64 {
        self.radii[i] + self.shrinkage
    }

    /// The correct bits of the worst coordinate.
    pub(super) fn correct_bits(&self) -> f64 {
        -largest((0..self.radii.len()).map(|i| self.radius(i) - self.scales[i]))
    }

    /// The correct bits of the best coordinate that is not exact, along the longest axis.
    pub(super) fn finest_bits(&self) -> f64 {
        let bits = (0..self.radii.len()).map(|i| self.scales[i] - self.unit(i));
        largest(bits.filter(|bits| bits.is_finite())).max(0.0)
    }

    /// Takes a new centre and new axes, both given in terms of the old axes.
    pub(super) fn transform(
        &mut self,
        step: &DVector<Complex>,
        axes: &DMatrix<Complex>,
        precision: Precision,
    ) {
        self.translate(step, &precision.wider_field());
        self.set_axes(&self.axes * axes);
    }

    fn translate(&mut self, step: &DVector<Complex>, field: &BigComplexes) {
        for (i, change) in (&self.axes * step).iter().enumerate() {
            self.shift[i] = field.add(&self.shift[i], &big(*change, self.unit(i)));
        }
    }

    fn set_axes(&mut self, axes: DMatrix<Complex>) {
        let longest = axes.iter().map(Complex::l1_norm).fold(f64::MIN_POSITIVE, f64::max);
        self.axes = axes.unscale(longest);
        self.shrinkage += longest.log2();
    }

    /// The number of directions in which no equation has shrunk the first ball.
    pub(super) fn free_directions(&self) -> Result<usize> {
        let is_free = |length: &&f64| length.log2() + self.shrinkage > (2.0 / USEFUL_GAIN).log2();
        Ok(Svd::new(&self.axes)?.values().iter().filter(is_free).count())
    }

    /// The coordinates, with their error as a gradient or, where that is not wanted, as noise.
    pub(super) fn coordinates(
        &self,
        field: &Estimates,
        gradients: bool,
        random: &mut Random,
    ) -> Vec<Estimate> {
        let (along, drifts) = (direction(self.axes(), random), direction(self.radii.len(), random));
        let (slopes, centre) = (&self.axes * along, self.centre(&field.precision().wider_field()));
        let coordinate = |(i, value): (usize, &BigComplex)| {
            if !self.radii[i].is_finite() {
                return field.measured(value, 0.0);
            }
            let (row, unit) = (self.axes.row(i), self.unit(i));
            let drift =
                (self.radius(i) + GRADIENT_ROUNDING.log2()).max(unit + THINNEST_AXIS.log2());
            let number = match field.precision() {
                _ if !gradients => field.blurred(field.constant(value), self.radius(i)),
                Precision::DoubleDouble => {
                    let gradient = Vec::from_iter(row.iter().map(|d| d * unit.exp2()));
                    let value = double_double::from_big(value);
                    field
                        .blurred(Estimate::moving(value, slopes[i] * unit.exp2(), &gradient), drift)
                }
                Precision::Multi(_) => {
                    let moves = [big(drifts[i], drift), big(slopes[i], unit)];
                    let gradient = row.iter().map(|d| big(*d, unit));
                    Estimate::showing(Multiprecision::moving(value.clone(), moves, gradient))
                }
            };
            let number = field.blurred(number, self.rounding(i, field.precision()));
            let scale = Scaled::from(&big(Complex::ONE, self.scales[i])).in_units(number.unit());
            field.judge(number, scale.re)
        };
        centre.iter().enumerate().map(coordinate).collect()
    }
}

/// One axis for each coordinate that is not exact.
fn unit_axes(radii: &[f64]) -> DMatrix<Complex> {
    let moving = Vec::from_iter((0..radii.len()).filter(|&i| radii[i].is_finite()));
    DMatrix::from_fn(radii.len(), moving.len(), |i, j| f64::from(i == moving[j]).into())
}

/// A vector of `count` random numbers of size 1.
fn direction(count: usize, random: &mut Random) -> DVector<Complex> {
    DVector::from_fn(count, |_, _| Complex::cis(random.random_range(0.0..std::f64::consts::TAU)))
}
