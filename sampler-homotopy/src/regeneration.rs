//! Witness points of every dimension, one equation at a time.
//!
//! The generators are squared up to general combinations `g_1, g_2, ..`. By Bertini's theorem the
//! part of `V(g_1, .., g_k)` outside the variety is smooth of codimension `k`, so a slice of
//! dimension `k` meets it in regular points. From those, the slice is moved to each of `deg g_k+1`
//! random hyperplanes, and their product is deformed into `g_k+1`. The ends on the variety include
//! the witness points of codimension `k + 1`; the others go on to the next stage. This is the
//! regenerative cascade of Hauenstein, Sommese and Wampler (2011).
//!
//! Paths are tracked in projective coordinates, the last of which vanishes at infinity, so that
//! they all have finite length.

use std::f64::consts::LN_10;

use noetherian_algebra_core::{
    Complex, Complexes, Context, Ideal, Monomial, Polynomial, PolynomialRing, Random, Ring,
};

use crate::dense::{Matrix, Vector, random_direction, random_phase, random_vector};
use crate::endgame::{Endpoint, Unsettled, finish};
use crate::evaluator::Evaluator;
use crate::tracker::{Homotopy, Segment, Tracker, polish};
use crate::variety::Variety;

/// Steps allowed on the part of a path that has no singular point.
const MOST_STEPS: usize = 2000;

/// An endpoint whose last coordinate is relatively smaller than this is at infinity.
const INFINITY: f64 = 1e-7;

/// A path without a known limit goes to infinity if its last coordinate is below the first number
/// and has just fallen by the second, as it does for winding numbers up to twenty.
const DIVERGING: (f64, f64) = (0.05, 0.9);

/// Such a path has at most this many times its last move still to go.
const STILL_TO_GO: f64 = 30.0;

/// The squared-up system and the slices, for all stages.
pub(crate) struct Cascade<'a> {
    variety: &'a Variety,
    /// `g_1, g_2, ..`, homogenised, in order of falling degree.
    equations: Vec<Polynomial<Complex>>,
    /// Hyperplanes, as columns. The last `n - k` of them cut out the slice of dimension `k`.
    hyperplanes: Matrix,
    /// The point that all slices pass through.
    centre: Vector,
}

/// The passage from `k` equations to `k + 1`.
pub(crate) struct Stage<'a> {
    cascade: &'a Cascade<'a>,
    /// The number `k`, which is the index of the equation that changes.
    index: usize,
    evaluator: Evaluator,
    /// The hyperplanes whose product starts the new equation, as columns.
    factors: Matrix,
}

/// What the changing equation is, at one end of a homotopy.
#[derive(Clone, Copy)]
enum Equation {
    Slice,
    Factor(usize),
    Product,
    Target,
}

/// `t * from + (1 - t) * to` in the changing equation, on the affine patch `patch* x = 1`.
struct Blend<'a> {
    stage: &'a Stage<'a>,
    from: Equation,
    to: Equation,
    patch: Vector,
}

impl<'a> Cascade<'a> {
    /// The cascade for the generators up to a degree. Their variety holds the whole one.
    pub(crate) fn new(variety: &'a Variety, degree: u32, context: &Context) -> Self {
        let n = variety.variables();
        let mut random = context.random("cascade");
        let centre = random_vector(n, &mut random);
        let offsets = variety.frame.ad_mul(&centre);
        let mut hyperplanes = variety.frame.conjugate().insert_row(n, Complex::ZERO);
        for (mut column, offset) in hyperplanes.column_iter_mut().zip(&offsets) {
            column[n] = -offset;
            column.normalize_mut();
        }
        Self { variety, equations: squared_up(variety, degree, &mut random), hyperplanes, centre }
    }

    /// The number of stages, which bounds the codimension of every component.
    pub(crate) fn stages(&self) -> usize {
        self.equations.len()
    }

    /// The number of paths from each start point of a stage.
    pub(crate) fn degree(&self, index: usize) -> usize {
        self.equations[index].degree() as usize
    }

    /// The one point of the slice of dimension zero.
    pub(crate) fn centre(&self) -> &Vector {
        &self.centre
    }

    /// Each `round` takes other paths to the same ends.
    pub(crate) fn stage(&self, index: usize, round: usize, context: &Context) -> Stage<'_> {
        let size = self.variety.variables() + 1;
        let mut random = context.random(&format!("stage {index}, round {round}"));
        let mut factors = Matrix::zeros(size, self.degree(index));
        for mut column in factors.column_iter_mut() {
            column.copy_from(&random_direction(size, &mut random));
        }
        let evaluator = Evaluator::new(size, &self.equations[..=index]);
        Stage { cascade: self, index, evaluator, factors }
    }
}

/// Where one path of a stage ends.
pub(crate) enum Outcome {
    Finite(Endpoint),
    AtInfinity,
    /// Somewhere within a distance of a point.
    Near(Vector, f64),
    Lost,
}

impl Stage<'_> {
    /// The number of paths from each point of the stage before.
    pub(crate) fn branches(&self) -> usize {
        self.factors.ncols()
    }

    /// Follows one branch from an affine point of the stage before.
    pub(crate) fn follow(&self, start: &Vector, branch: usize) -> Outcome {
        let n = start.len();
        let mut end = match self.track(start.push(Complex::ONE), branch) {
            Some(Ok(end)) => end,
            Some(Err(Unsettled { before, last })) => {
                let height = last[n].norm() / last.norm();
                if height < DIVERGING.0.min(DIVERGING.1 * before[n].norm() / before.norm()) {
                    return Outcome::AtInfinity;
                }
                let [before, last] = [before, last].map(|x| x.rows(0, n) / x[n]);
                let distance = STILL_TO_GO * (&last - before).norm();
                return Outcome::Near(last, distance);
            }
            None => return Outcome::Lost,
        };
        let nearness = end.point[n].norm() / end.point.norm();
        if nearness < INFINITY.max(1e2 * end.error) {
            return Outcome::AtInfinity;
        }
        end.point = end.point.rows(0, n) / end.point[n];
        end.error /= nearness;
        Outcome::Finite(end)
    }

    fn track(&self, start: Vector, branch: usize) -> Option<Result<Endpoint, Unsettled>> {
        let blend = |from, to, x: &Vector| Blend { stage: self, from, to, patch: x.normalize() };
        let run = |blend: Blend<'_>, segment: Segment, end: f64| {
            let tracker = Tracker { homotopy: &blend, first_step: 0.2, most_steps: MOST_STEPS };
            let x = tracker.track(&blend.patch, segment).ok()?;
            Some(polish(&blend, &x, end.into()).0)
        };
        let line = Segment::Line(Complex::ONE, Complex::ZERO);
        let x = run(blend(Equation::Slice, Equation::Factor(branch), &start), line, 0.0)?;
        let inwards = Segment::Spiral(Complex::ZERO, Complex::from(-LN_10));
        let x = run(blend(Equation::Product, Equation::Target, &x), inwards, 0.1)?;
        let last = blend(Equation::Product, Equation::Target, &x);
        Some(finish(&last, &last.patch))
    }

    /// The value and the gradient of the changing equation, unless it is the target.
    fn linear_part(&self, equation: Equation, x: &Vector) -> Option<(Complex, Vector)> {
        let form = match equation {
            Equation::Slice => self.cascade.hyperplanes.column(self.index),
            Equation::Factor(branch) => self.factors.column(branch),
            Equation::Target => return None,
            Equation::Product => {
                let (mut value, mut gradient) = (Complex::ONE, Vector::zeros(x.len()));
                for factor in self.factors.column_iter() {
                    let factor_value = factor.dot(x);
                    gradient.axpy(value, &factor, factor_value);
                    value *= factor_value;
                }
                return Some((value, gradient));
            }
        };
        Some((form.dot(x), form.into_owned()))
    }
}

impl Homotopy for Blend<'_> {
    fn linearize(&self, x: &Vector, t: Complex) -> (Matrix, Matrix) {
        let (stage, size) = (self.stage, x.len());
        let (mut jacobian, mut right) = (Matrix::zeros(size, size), Matrix::zeros(size, 2));
        stage.evaluator.at_point(x.as_slice(), right.as_mut_slice(), &mut jacobian);

        let k = stage.index;
        let side = |equation| {
            (stage.linear_part(equation, x))
                .unwrap_or_else(|| (right[(k, 0)], jacobian.row(k).transpose()))
        };
        let ((from, from_gradient), (to, to_gradient)) = (side(self.from), side(self.to));
        right[(k, 0)] = t * from + (1.0 - t) * to;
        right[(k, 1)] = from - to;
        for j in 0..size {
            jacobian[(k, j)] = t * from_gradient[j] + (1.0 - t) * to_gradient[j];
            jacobian[(size - 1, j)] = self.patch[j].conj();
        }
        for row in k + 1..size - 1 {
            let hyperplane = stage.cascade.hyperplanes.column(row);
            right[(row, 0)] = hyperplane.dot(x);
            jacobian.row_mut(row).tr_copy_from(&hyperplane);
        }
        right[(size - 1, 0)] = self.patch.dotc(x) - 1.0;
        (jacobian, right)
    }
}

/// General combinations of the generators up to a degree, homogenised. Each is a generator plus a
/// combination of those of no higher degree, which is as general as any and keeps the degrees low.
fn squared_up(variety: &Variety, degree: u32, random: &mut Random) -> Vec<Polynomial<Complex>> {
    let n = variety.variables();
    let ring = PolynomialRing::new(&Complexes, n);
    let mut generators: Vec<_> =
        variety.ideal.generators().iter().filter(|f| f.degree() <= degree).collect();
    generators.sort_by_key(|f| std::cmp::Reverse(f.degree()));
    let combination = |first: usize| {
        let sum = generators[first..].iter().fold(Polynomial::zero(), |sum, f| {
            ring.add(&sum, &ring.scale(f, &(random_phase(random) / bombieri_norm(f))))
        });
        let homogenised =
            |m: &Monomial| Monomial::new(m.exponents().chain([sum.degree() - m.degree()]));
        ring.scale(&sum, &bombieri_norm(&sum).recip().into()).map_monomials(&Complexes, homogenised)
    };
    (0..n.min(generators.len())).map(combination).collect()
}

/// The norm of the homogenised polynomial that is invariant under unitary changes of coordinates.
fn bombieri_norm(f: &Polynomial<Complex>) -> f64 {
    let log_factorial = |k: u32| (2..=k).map(|i| f64::from(i).ln()).sum::<f64>();
    let square = |(m, c): &(Monomial, Complex)| {
        let parts = m.exponents().chain([f.degree() - m.degree()]);
        c.norm_sqr() * (parts.map(log_factorial).sum::<f64>() - log_factorial(f.degree())).exp()
    };
    f.terms().iter().map(square).sum::<f64>().sqrt()
}
