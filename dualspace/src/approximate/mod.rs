//! Local questions at an approximate point.
//!
//! The algorithms are those for exact fields. They run over [`Estimates`]: double-double numbers
//! that carry their own error, as in the stochastic arithmetic of Vignes, and their gradient in the
//! point. The errors decide every rank, and the gradients refine the point.

mod ellipsoid;
mod estimate;
mod field;
mod input;
mod limits;
mod newton;
mod recognize;
mod record;
mod refine;
mod search;
mod wide;

use noetherian_algebra_core::{Complex, Complexes, Context, Error, Monomial, Polynomial, Result};

use self::field::Estimates;
use self::input::Input;
use self::limits::{COMFORTABLE_GAP, FULL_ACCURACY};
use self::recognize::exact_answer;
use self::record::Trail;
use self::search::Search;
use crate::Germ;
use crate::local::{Findings, Question};
use crate::space::Operation;

/// The evidence for an answer at an approximate point.
#[derive(Clone, Debug, PartialEq)]
pub struct Refinement {
    point: Vec<Complex>,
    gap: f64,
    accuracy: f64,
    /// A bound on the relative errors of the answer's coefficients.
    pub(crate) noise: f64,
}

impl Refinement {
    /// For an answer that rests on no rounded number.
    fn exact(point: Vec<Complex>) -> Self {
        Self { point, gap: limits::ROUNDING.recip(), accuracy: f64::EPSILON, noise: FULL_ACCURACY }
    }

    /// The refined point, at which the answer holds.
    pub fn point(&self) -> &[Complex] {
        &self.point
    }

    /// The smallest gap of any rank decision: the ratio of a pivot to its error, or of the terms
    /// of a sum that was taken for zero to its error. It is above 2,000, or there is no answer.
    pub fn gap(&self) -> f64 {
        self.gap
    }

    /// The estimated relative error of the refined point. On a variety of positive dimension it
    /// stays that of the input, since the point is free to slide.
    pub fn accuracy(&self) -> f64 {
        self.accuracy
    }
}

/// Answers a question on a germ, at the most singular point near its own.
pub(crate) fn answer(
    germ: &Germ<Complex>,
    question: &Question,
    context: &Context,
) -> Result<(Findings<Complex>, Refinement)> {
    let (findings, refinement) = best_answer(germ, question, context)?;
    let overflows = |f: &Polynomial<Complex>| {
        f.degree() > limits::SAFE_FACTORIAL
            && symbol(f).terms().iter().any(|(_, c)| !c.l1_norm().is_normal())
    };
    if !findings.shape.orders.is_empty() && findings.polynomials.iter().any(overflows) {
        return Err(Error::GaveUp(
            "the coefficients of an operator overflow floating point; give the point exactly"
                .into(),
        ));
    }
    Ok((findings, refinement))
}

/// The answer in floating point, or the exact one if that is unclear or close and the point is
/// rational.
fn best_answer(
    germ: &Germ<Complex>,
    question: &Question,
    context: &Context,
) -> Result<(Findings<Complex>, Refinement)> {
    let input = Input::new(&germ.system, &germ.point, &germ.divisors)?;
    let mut search = Search::new(&input, question, context);
    let run = match (search.run(), search.unclear_at()) {
        (Err(unclear @ Error::GaveUp(_)), Some(point)) => {
            return exact_answer(germ, point, question, context)?.ok_or(unclear);
        }
        (run, _) => run?,
    };
    // On a curve the rational point may lie beside the singular one that floating point describes.
    if run.gaps.overall < COMFORTABLE_GAP
        && let Some((exact, refinement)) = exact_answer(germ, &run.point, question, context)?
        && (exact.shape.isolated || exact.shape.compare(&run.findings.shape).is_ge())
    {
        return Ok((exact, refinement));
    }
    let refinement = Refinement {
        point: run.point,
        gap: run.gaps.overall.min(limits::ROUNDING.recip()),
        accuracy: run.accuracy.max(f64::EPSILON),
        noise: run.noise.max(FULL_ACCURACY),
    };
    Ok((run.findings, refinement))
}

/// Applies an operation of linear algebra to numbers that have the relative error `noise`.
pub(crate) fn operate(
    operation: Operation,
    operands: [&[Polynomial<Complex>]; 2],
    point: &[Complex],
    noise: f64,
) -> Result<Vec<Polynomial<Complex>>> {
    let field = Estimates::new(0, Trail::default(), 0);
    let number = |c: &Complex| field.measured(wide::widen(*c), noise.max(FULL_ACCURACY));
    let [first, second] =
        operands.map(|list| list.iter().map(|f| f.map(&field, number)).collect::<Vec<_>>());
    let point: Vec<_> = point.iter().map(number).collect();
    let result = operation.apply(&field, &first, &second, &point);
    match field.into_record().halt {
        Some(_) => Err(Error::GaveUp("a rank is unclear at the accuracy of the dual space".into())),
        None => Ok(result?.iter().map(|f| f.map(&Complexes, Estimates::output)).collect()),
    }
}

/// The symbol of a functional in plain derivatives, with the same leading coefficient.
pub(crate) fn symbol(functional: &Polynomial<Complex>) -> Polynomial<Complex> {
    let Some((lead, _)) = functional.leading() else { return Polynomial::zero() };
    let product = |from: u32, to: u32| (from + 1..=to).map(f64::from).product::<f64>();
    let term = |(m, c): &(Monomial, Complex)| {
        let pairs = || lead.exponents().zip(m.exponents());
        let above: f64 = pairs().map(|(l, e)| product(e, l)).product();
        let below: f64 = pairs().map(|(l, e)| product(l, e)).product();
        (m.clone(), c * above / below)
    };
    Polynomial::from_terms(&Complexes, functional.terms().iter().map(term))
}
