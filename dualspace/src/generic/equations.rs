//! Regular equations of a multiple component, with which its points are refined.
//!
//! The numbers that vanish while the dual space is computed are functions of the point, and they
//! cut out the component with multiplicity one (Hauenstein, Mourrain and Szanto, "On deflation and
//! multiplicity structure", 2017). So the computation runs at an approximate point until their
//! gradients in the dependent variables have full rank. Newton's method on those doubles the
//! digits with each step. The accuracy of the point is guessed, and a guess counts only if the
//! generators then vanish to full precision.

use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::local::Integration;
use noetherian_algebra_core::{Complex, Context, DependentSet, Error, Field, Random, Result, Ring};
use rand::RngExt;

use super::exact::ExactSystem;
use super::program::Program;
use super::tracer::{LEAST_BITS, Tracer, bezout_bound};
use crate::precision::{BigComplex, BigComplexes};

/// Bounds on the error of a sampled point, in bits, in the order tried.
const ACCURACIES: [i32; 6] = [40, 30, 47, 22, 16, 12];

/// The independent coordinates of a point are moved at random by their size over two to this
/// power, which makes it a general point.
const NUDGE: isize = 36;

/// Refinement that moves a point by more than this share of its size has found another point.
const LONGEST_REFINEMENT: f64 = 1e-3;

/// Newton steps at one precision. They reach a million bits if they converge fast.
const NEWTON_STEPS: usize = 20;

/// A system that is regular at the general points of a component, for fixed independent variables.
#[derive(Clone, Debug)]
pub(super) struct Equations {
    program: Program,
    /// The dependent variables, in an order for which no leading minor of the Jacobian vanishes.
    unknowns: Vec<usize>,
    independent: Vec<usize>,
    /// The bits that are kept beyond those asked for.
    guard: usize,
}

impl Equations {
    /// The equations of the component through a general point, if some guess finds them.
    pub(super) fn find(
        system: &ExactSystem,
        split: &DependentSet,
        point: &[Complex],
        context: &Context,
    ) -> Result<Option<Self>> {
        let bits = LEAST_BITS + 2 * system.cancellation(point);
        let mut random = context.random("regular equations");
        let exact: Vec<BigComplex> = point.iter().map(|&x| x.into()).collect();
        let own_sizes = point.iter().map(|x| if *x == Complex::ZERO { 1.0 } else { x.norm() });
        let largest = point.iter().map(|x| x.norm()).fold(1.0, f64::max);
        let scales = [own_sizes.collect(), vec![largest; point.len()]];
        for (accuracy, sizes) in ACCURACIES.iter().flat_map(|a| scales.iter().map(move |s| (a, s)))
        {
            let (field, mut moved) = (BigComplexes::new(bits), exact.clone());
            for &i in split.dependent() {
                let error = phase(&mut random) * sizes[i] * 0.5f64.powi(*accuracy);
                moved[i] = field.add(&moved[i], &error.into());
            }
            if let Some(equations) = Self::learn(system, split, [&exact, &moved], bits, context)?
                && let Some(refined) = equations.refine(point, 2 * bits, &mut random)
                && is_root(system, split, &refined, bits, &mut random)
            {
                return Ok(Some(equations));
            }
        }
        Ok(None)
    }

    /// The equations, given a point and a copy that is moved by more than its error.
    fn learn(
        system: &ExactSystem,
        split: &DependentSet,
        [point, moved]: [&[BigComplex]; 2],
        bits: usize,
        context: &Context,
    ) -> Result<Option<Self>> {
        let (tracer, on_gradients) = (Tracer::new(bits), Tracer::new(bits));
        let expansion = tracer.expand_roughly(system, split, [point, moved]);
        let (mut dual, bound) =
            (Integration::on_border(&tracer, &expansion), bezout_bound(&expansion));
        let mut jacobian = Echelon::new(&on_gradients, split.dependent().len());
        let (mut steps, mut unknowns, mut is_growing) = (Vec::new(), Vec::new(), true);
        loop {
            context.report("refining a point", dual.dimension() as u64)?;
            let zeros = tracer.zeros.take();
            let candidates = tracer.program.borrow().with_outputs(&zeros);
            let (Ok(fine), Ok(coarse)) =
                (candidates.run(tracer.fine, point), candidates.run(tracer.coarse, moved))
            else {
                return Ok(None);
            };
            let mut gradients = vec![Vec::new(); zeros.len()];
            for (column, &i) in split.dependent().iter().enumerate() {
                let entries = fine.derivatives(i).into_iter().zip(coarse.derivatives(i));
                for (gradient, (a, b)) in gradients.iter_mut().zip(entries) {
                    gradient.push((column, on_gradients.measured(a, b)));
                }
            }
            for (step, gradient) in zeros.into_iter().zip(gradients) {
                if let Some(pivot) = jacobian.insert(gradient)? {
                    steps.push(step);
                    unknowns.push(split.dependent()[pivot]);
                }
            }
            if unknowns.len() == split.dependent().len() {
                let program = tracer.program.borrow().with_outputs(&steps);
                let independent = split.independent().to_vec();
                return Ok(Some(Self { program, unknowns, independent, guard: bits / 2 }));
            }
            if !is_growing || dual.dimension() > bound {
                return Ok(None);
            }
            is_growing = dual.next_order()? > 0;
            tracer.check_size()?;
        }
    }

    /// A general point of the component beside `point`. Each coordinate `x` is right to within
    /// `max(|x|, 1) / 2^bits`.
    pub(super) fn refine(
        &self,
        point: &[Complex],
        bits: usize,
        random: &mut Random,
    ) -> Option<Vec<BigComplex>> {
        let mut start: Vec<BigComplex> = point.iter().map(|&x| x.into()).collect();
        for &i in &self.independent {
            let size = if point[i] == Complex::ZERO { 1.0 } else { point[i].norm() };
            let nudge = BigComplex::from(phase(random) * size).scaled(-NUDGE);
            start[i] = BigComplexes::new(LEAST_BITS).add(&start[i], &nudge);
        }
        let newton = |guard: usize| self.newton(start.clone(), bits, guard).ok();
        let refined = newton(self.guard).or_else(|| newton(4 * self.guard + bits))?;
        let allowed = LONGEST_REFINEMENT * point.iter().map(|x| x.norm()).fold(1.0, f64::max);
        let is_near = |(a, b): (&BigComplex, &Complex)| (a.to_complex() - b).norm() <= allowed;
        refined.iter().zip(point).all(is_near).then_some(refined)
    }

    /// Newton's method. It is unlucky if it does not converge.
    fn newton(&self, mut x: Vec<BigComplex>, bits: usize, guard: usize) -> Result<Vec<BigComplex>> {
        let field = BigComplexes::new(bits + guard);
        let (mut jacobian, mut correct) = (Vec::new(), 0);
        for _ in 0..NEWTON_STEPS {
            let run = self.program.run(field, &x)?;
            // The last Jacobian is good enough for the steps that are left.
            if 4 * correct < bits as isize {
                jacobian = self.unknowns.iter().map(|&i| run.derivatives(i)).collect();
            }
            correct = isize::MAX / 4;
            for (&i, step) in self.unknowns.iter().zip(solve(&field, &jacobian, run.outputs())?) {
                let size = x[i].magnitude().unwrap_or(0).max(0);
                correct = step.magnitude().map_or(correct, |step| correct.min(size - step));
                x[i] = field.sub(&x[i], &step);
            }
            if correct >= bits as isize {
                return Ok(x);
            }
        }
        Err(Error::Unlucky)
    }
}

/// Solves a square system, given by columns, none of whose leading minors vanishes.
fn solve(
    field: &BigComplexes,
    columns: &[Vec<BigComplex>],
    right: Vec<BigComplex>,
) -> Result<Vec<BigComplex>> {
    let (mut columns, one) = ([columns, &[right]].concat(), field.one());
    for k in 0..columns.len() - 1 {
        let (pivot, later) = columns[k..].split_at_mut(1);
        let inverse = field.inverse(&pivot[0][k])?;
        for column in later {
            column[k] = field.mul(&column[k], &inverse);
            let factor = field.neg(&column[k]);
            for (row, entry) in column.iter_mut().enumerate().filter(|(row, _)| *row != k) {
                *entry = field.dot([(&*entry, &one), (&pivot[0][row], &factor)]);
            }
        }
    }
    Ok(columns.pop().unwrap_or_default())
}

/// Whether a point that is right to `2 * bits` bits lies on the variety.
fn is_root(
    system: &ExactSystem,
    split: &DependentSet,
    point: &[BigComplex],
    bits: usize,
    random: &mut Random,
) -> bool {
    let tracer = Tracer::new(bits);
    let coarse = coarsened(point, split, bits, random);
    let expansion = tracer.expand(system, split, &tracer.point(point, &coarse));
    Integration::on_border(&tracer, &expansion).next_order().is_ok_and(|count| count > 0)
}

/// The point with a random error of `max(|x|, 1) / 2^bits` in each dependent coordinate `x`.
pub(super) fn coarsened(
    point: &[BigComplex],
    split: &DependentSet,
    bits: usize,
    random: &mut Random,
) -> Vec<BigComplex> {
    let (field, mut point) = (BigComplexes::new(2 * bits), point.to_vec());
    for &i in split.dependent() {
        let size = point[i].magnitude().unwrap_or(0).max(0);
        let error = BigComplex::from(phase(random)).scaled(size - bits as isize);
        point[i] = field.add(&point[i], &error);
    }
    point
}

/// A random number whose size is between one half and one.
fn phase(random: &mut Random) -> Complex {
    Complex::from_polar(
        random.random_range(0.5..1.0),
        random.random_range(0.0..std::f64::consts::TAU),
    )
}
