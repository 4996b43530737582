//! The check of interpolated operators, at a point that the strategy has not seen.
//!
//! The dual space of the slice through a general point is computed afresh, in multiple precision if
//! the input is exact. Operators annihilate the ideal exactly when their values there lie in it, and
//! they are Noetherian operators when those are a basis.

use std::collections::BTreeMap;

use noetherian_algebra_core::local::to_symbol;
use noetherian_algebra_core::{
    Complex, Complexes, Context, DependentSet, InterpolatedDiffOp, Monomial, NoetherianOperators,
    OperatorList, Polynomial, Problem, RationalFunction, SampleRequest, Sampler, find_sampler,
};
use noetherian_dualspace::Germ;
use noetherian_dualspace::generic::{ExactSystem, GenericDual};

use crate::{Error, Options, Result};

/// The sampler that moves from a known point to a new one.
const MOVER: &str = "homotopy";

/// The relative error that the value of a coefficient may have.
const ACCURACY: f64 = 1e-6;

/// With a stated tolerance, it may have this many times that.
const AMPLIFICATION: f64 = 1e3;

/// The numbers in a coefficient may have this share of the error that is allowed for its value.
/// Where they cancel, the value may be off by more.
const SHARE_OF_TERMS: f64 = 1e-2;

/// The points that are tried while the dual space cannot be found.
const POINTS: u64 = 3;

/// The outcome of a check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Judgement {
    Right,
    /// With the reason.
    Wrong(String),
    /// No point, or no dual space there, was found; with the cause.
    Undecided(String),
}

/// Judges interpolated operators for a problem. Only a stop, or an answer that is not
/// interpolated, is an error.
pub(super) fn check_interpolated(
    problem: &Problem,
    answer: &NoetherianOperators,
    options: &Options,
) -> Result<Judgement> {
    let OperatorList::Interpolated(operators) = answer.operators() else {
        return Err(Error::Unsupported("the operators are not interpolated".into()));
    };
    let (split, n) = (answer.dependent_set(), problem.variables().len());
    let terms = operators.iter().flat_map(InterpolatedDiffOp::terms);
    let mut monomials = terms
        .flat_map(|(m, c)| c.numerator().monomials().chain(c.denominator().monomials()).chain([m]));
    if split.variables() != n || monomials.any(|m| m.variables() != n) {
        return Ok(Judgement::Wrong("it belongs to another ring".into()));
    }
    if problem.dependent_set().is_some_and(|given| given != split) {
        return Ok(Judgement::Wrong("its dependent set is not the one asked for".into()));
    }
    let mut cause = String::new();
    for number in 1..=POINTS {
        let seed = (!options.context().seed()).wrapping_add(number);
        let context = options.context().clone().with_seed(seed).for_input(problem.system());
        context.report("checking the operators at a new point", number)?;
        let point = unseen_point(problem, split, options, &context);
        match point.and_then(|point| Slice::through(&point, problem, split, &context)) {
            Ok(slice) => return Ok(slice.judge(operators, &context)),
            Err(error @ Error::Stopped { .. }) => return Err(error),
            Err(Error::NotIsolated(_) | Error::BadDependentSet(_)) => {
                return Ok(Judgement::Wrong("its dependent set is none of the component".into()));
            }
            Err(error) => cause = error.to_string(),
        }
    }
    Ok(Judgement::Undecided(cause))
}

/// A general point of the component. A sampler of the user's may repeat its points, so one of those
/// only shows where to start.
fn unseen_point(
    problem: &Problem,
    split: &DependentSet,
    options: &Options,
    context: &Context,
) -> Result<Vec<Complex>> {
    let variety = problem.variety(context)?;
    let ideal = variety.to_complex()?;
    let draw = |sampler: &dyn Sampler, start: Option<&[Complex]>| {
        let prepared = variety.exact().and_then(|exact| sampler.for_exact(exact));
        let mut request = SampleRequest::new(&ideal, 1).of_dimension(split.independent().len());
        request.start = start;
        let point = request.draw(prepared.as_deref().unwrap_or(sampler), context)?.pop();
        point.ok_or_else(|| Error::GaveUp("the sampler gave no point".into()))
    };
    let given = problem.point().map(|point| point.to_complex()).transpose()?;
    let (true, Ok(own)) = (options.sampler.is_some(), problem.sampler()) else {
        return draw(find_sampler(MOVER)?, given.as_deref());
    };
    let start = draw(own, given.as_deref())?;
    Ok(draw(find_sampler(MOVER)?, Some(&start)).unwrap_or(start))
}

/// The dual space of the slice through a point.
struct Slice {
    point: Vec<Complex>,
    /// Monic symbols, in reduced echelon form.
    basis: Vec<Polynomial<Complex>>,
    /// Whether each coefficient is right relative to itself, and not only to the largest.
    is_precise: bool,
}

/// A number and a bound on its error.
type Ball = (Complex, f64);

impl Slice {
    fn through(
        point: &[Complex],
        problem: &Problem,
        split: &DependentSet,
        context: &Context,
    ) -> Result<Self> {
        if let Some(system) = ExactSystem::of(problem.system(), context) {
            let precise = Self::precise(point, &system, problem, split, context);
            // Decimals that look exact may have been rounded after all.
            if precise.is_ok() || problem.system().exact().is_some() {
                return precise;
            }
        }
        // The user's degree limit is that of the coefficients, not of the operators' order.
        let context = context.clone().with_degree_limit(u32::from(u8::MAX));
        let space =
            Germ::approximate(problem.system(), point)?.specialize(Some(split), &context)?;
        let basis = to_symbol(&Complexes, space.basis().to_vec())?;
        Ok(Self { point: space.point().to_vec(), basis, is_precise: false })
    }

    fn precise(
        point: &[Complex],
        system: &ExactSystem,
        problem: &Problem,
        split: &DependentSet,
        context: &Context,
    ) -> Result<Self> {
        let dual = GenericDual::new(system, problem.known_prime(), split, point, context)?;
        let there = dual.at(point, f64::MANTISSA_DIGITS as usize, &mut context.random("check"));
        let there = there.ok_or(Error::Unlucky)?;
        let mut coefficients = there.coefficients.iter().map(|c| c.to_complex());
        let symbol = |support: &Vec<Monomial>| {
            let values = [Complex::ONE].into_iter().chain(&mut coefficients);
            Polynomial::from_terms(&Complexes, support.iter().cloned().zip(values))
        };
        let basis = dual.supports().iter().map(symbol).collect();
        Ok(Self {
            point: there.point.iter().map(|x| x.to_complex()).collect(),
            basis,
            is_precise: true,
        })
    }

    fn judge(&self, operators: &[InterpolatedDiffOp], context: &Context) -> Judgement {
        let accuracy = (AMPLIFICATION * context.tolerance().unwrap_or(0.0)).clamp(ACCURACY, 0.1);
        let mut rows = Vec::new();
        for (number, operator) in (1..).zip(operators) {
            let value = |(m, c): &(Monomial, _)| (m.clone(), evaluate(c, &self.point, accuracy));
            match self.coordinates(operator.terms().iter().map(value).collect(), accuracy) {
                Some(row) => rows.push(row),
                None => {
                    return Judgement::Wrong(format!(
                        "operator {number} does not annihilate the input"
                    ));
                }
            }
        }
        let (count, multiplicity) = (operators.len(), self.basis.len());
        if count != multiplicity {
            Judgement::Wrong(format!(
                "it has {count} operators, but the multiplicity is {multiplicity}"
            ))
        } else if is_invertible(rows) {
            Judgement::Right
        } else {
            Judgement::Wrong("the operators are not independent".into())
        }
    }

    /// The coordinates of a symbol in the basis, if it lies in the span.
    fn coordinates(
        &self,
        mut symbol: BTreeMap<Monomial, Ball>,
        accuracy: f64,
    ) -> Option<Vec<Ball>> {
        let largest = symbol.values().map(|(c, _)| c.norm()).fold(0.0, f64::max);
        let floor = if self.is_precise { 0.0 } else { accuracy * largest };
        let mut coordinates = Vec::new();
        for ((lead, _), tail) in self.basis.iter().filter_map(|f| f.terms().split_first()) {
            let (c, error) = symbol.remove(lead).unwrap_or_default();
            for (m, b) in tail.iter().filter(|_| error > 0.0) {
                let rest = symbol.entry(m.clone()).or_default();
                *rest = (rest.0 - c * b, rest.1 + error * b.norm());
            }
            coordinates.push((c, error));
        }
        symbol.values().all(|(rest, error)| rest.norm() <= error + floor).then_some(coordinates)
    }
}

/// The value of a coefficient, with the error that is allowed.
fn evaluate(function: &RationalFunction, point: &[Complex], accuracy: f64) -> Ball {
    let sum = |f: &Polynomial<Complex>| {
        let terms =
            f.terms().iter().map(|(m, c)| m.factors().fold(*c, |c, (i, e)| c * point[i].powu(e)));
        terms.fold((Complex::ZERO, 0.0), |(sum, size), term| (sum + term, size + term.norm()))
    };
    let ((above, above_size), (below, below_size)) =
        (sum(function.numerator()), sum(function.denominator()));
    let value = above.fdiv(below);
    let of_terms = (above_size + value.norm() * below_size) / below.norm();
    let error = accuracy * (value.norm() + SHARE_OF_TERMS * of_terms);
    // A denominator that is lost in its own error allows any value.
    let is_lost = below != Complex::ZERO && below.norm() <= accuracy * SHARE_OF_TERMS * below_size;
    (value, if is_lost { f64::INFINITY } else { error })
}

/// Whether a square matrix is invertible, whatever the errors of its entries are.
fn is_invertible(mut rows: Vec<Vec<Ball>>) -> bool {
    while let Some(row) = rows.pop() {
        let is_clear = |&k: &usize| row[k].0.norm() > row[k].1;
        let Some(pivot) = (0..row.len()).rev().find(is_clear) else { return false };
        for other in rows.iter_mut().filter(|other| other[pivot].1 > 0.0) {
            let factor = std::mem::take(&mut other[pivot]).0 / row[pivot].0;
            for (k, (entry, (value, error))) in other.iter_mut().zip(&row).enumerate() {
                if k != pivot {
                    *entry = (entry.0 - factor * value, entry.1 + factor.norm() * error);
                }
            }
        }
    }
    true
}
