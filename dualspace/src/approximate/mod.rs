//! Local questions at an approximate point.
//!
//! The algorithms are those for exact fields. They run over [`Estimates`]: numbers that carry their
//! own error, as in the stochastic arithmetic of Vignes, and their gradient in the point. The errors
//! decide every rank, and the gradients refine the point.
//!
//! | step | modules |
//! | --- | --- |
//! | numbers with their errors | `estimate`, `double_double`, `multiprecision`, `field` |
//! | what the input tells | `input`, `digits`, `residual` |
//! | a simple root | `simple` |
//! | runs, and the refinement of the point | `run`, `record`, `newton`, `ellipsoid`, `refine` |
//! | refinement to any precision | `equations`, `polish` |
//! | exact coefficients | `adaptive`, `ball`, `confirm`, `rational` |
//! | rounded coefficients | `rounded` |

mod adaptive;
mod ball;
mod confirm;
mod digits;
mod double_double;
mod ellipsoid;
mod equations;
mod estimate;
mod field;
mod input;
mod limits;
mod multiprecision;
mod newton;
mod polish;
mod precision;
mod rational;
mod record;
mod refine;
mod residual;
mod rounded;
mod run;
mod scaled;
mod simple;

use noetherian_algebra_core::{
    Complex, Complexes, Context, Decimal, Error, Evidence, Monomial, Polynomial, PolynomialRing,
    Rational, Rationals, Result, Submodule,
};

use self::estimate::Estimate;
use self::field::{Estimates, Standard};
use self::limits::{FULL_ACCURACY, ROUNDING, SAFE_FACTORIAL};
use self::precision::Precision;
use self::record::{Record, Trace};
use self::residual::Residuals;
use self::run::Task;
use self::simple::simple_root;
use crate::instance::Instance;
use crate::local::{Findings, Operation, Question};

/// The evidence for an answer at an approximate point.
#[derive(Clone, Debug, PartialEq)]
pub struct Refinement {
    point: Vec<Complex>,
    gap: f64,
    accuracy: f64,
    /// A bound on the relative errors of the answer's coefficients.
    pub(crate) noise: f64,
    is_near_call: bool,
    is_rounded: bool,
    has_decimals: bool,
    /// Whether Krawczyk's test has shown a simple root.
    is_simple: bool,
}

impl Refinement {
    fn new(point: Vec<Complex>, gap: f64, accuracy: f64, noise: f64) -> Self {
        Self {
            point,
            gap: gap.min(ROUNDING.recip()),
            accuracy: accuracy.max(f64::EPSILON),
            noise: noise.max(FULL_ACCURACY),
            is_near_call: false,
            is_rounded: false,
            has_decimals: false,
            is_simple: false,
        }
    }

    /// The refined point, at which the answer holds.
    pub fn point(&self) -> &[Complex] {
        &self.point
    }

    /// The smallest gap of any rank decision, up to 10³⁰: the ratio of a pivot to its error, or of
    /// the terms of a sum that was taken for zero to its error. It is above 2,000, and with exact
    /// coefficients above 10¹², or there is no answer.
    pub fn gap(&self) -> f64 {
        self.gap
    }

    /// The estimated relative error of the refined point. On a variety of positive dimension it
    /// stays that of the input, since the point is free to slide.
    pub fn accuracy(&self) -> f64 {
        self.accuracy
    }

    /// Whether the coefficients were taken to be rounded. Only then can the answer miss a structure
    /// that lies beyond their digits, or show one that the true system lacks.
    pub fn has_rounded_coefficients(&self) -> bool {
        self.is_rounded
    }

    /// Whether rounded coefficients nearly gave another answer: a gap was narrow, or another
    /// plausible accuracy of the input led to other ranks.
    pub fn is_near_call(&self) -> bool {
        self.is_near_call
    }

    /// The claims that an answer to the question leaves unproved.
    pub(crate) fn evidence(&self, question: &Question) -> Evidence {
        let mut evidence = Evidence::proved();
        if !self.is_simple {
            evidence = checked_ranks()
                .and(&Evidence::checked("the refined point is the one that is meant"));
            if matches!(question, Question::Specialize(_)) {
                evidence = evidence.and(&Evidence::assumed("the point is general"));
            }
        }
        if self.is_rounded {
            evidence.and(&Evidence::assumed("the rounded coefficients have digits enough"))
        } else if self.has_decimals {
            evidence.and(&Evidence::assumed("the decimals among the coefficients are exact"))
        } else {
            evidence
        }
    }
}

/// The evidence of any linear algebra in floating point.
pub(crate) fn checked_ranks() -> Evidence {
    Evidence::checked("the ranks that were decided in floating point are right")
}

/// Answers a question at the most special point within the accuracy of the given one.
pub(crate) fn answer(
    input: &Instance<Decimal>,
    question: &Question,
    context: &Context,
) -> Result<(Findings<Complex>, Refinement)> {
    let context = &context.for_input(input);
    let task = Task::new(input, question, context);
    let is_rounded = input.is_rounded() || (input.has_decimals() && context.tolerance().is_some());
    let error = if is_rounded { rounded::likely_error(&task) } else { 0.0 };
    let (findings, mut refinement) = match simple_root(&task, None, error)? {
        Some(root) => {
            let refinement =
                Refinement::new(root.point, f64::INFINITY, root.accuracy, root.accuracy);
            (at_simple_root(&task)?, Refinement { is_simple: true, ..refinement })
        }
        None if is_rounded => with_rounded_coefficients(&task)?,
        None => with_exact_coefficients(&task)?,
    };
    refinement.is_rounded = is_rounded;
    refinement.has_decimals = input.has_decimals();

    let in_range = |f: &Polynomial<Complex>| f.terms().iter().all(|(_, c)| c.l1_norm().is_normal());
    let is_operator =
        |f: &Polynomial<Complex>| !findings.shape.orders.is_empty() && f.degree() > SAFE_FACTORIAL;
    if !findings
        .polynomials
        .iter()
        .all(|f| in_range(f) && (!is_operator(f) || in_range(&symbol(f))))
    {
        return Err(Error::GaveUp(
            "the coefficients of the answer overflow floating point; give the point exactly".into(),
        ));
    }
    Ok((findings, refinement))
}

/// At a simple root the ideal is locally the maximal ideal.
fn at_simple_root(task: &Task<'_>) -> Result<Findings<Complex>> {
    let n = task.input.point.len();
    let ring = PolynomialRing::new(&Rationals, n);
    let ideal = Submodule::ideal(n, (0..n).map(|i| ring.variable(i)));
    let maximal = Instance { ideal, point: vec![Rational::default(); n], divisors: Vec::new() };
    rational::answer(&maximal, task.question, task.context)?
}

fn with_exact_coefficients(task: &Task<'_>) -> Result<(Findings<Complex>, Refinement)> {
    let residuals = Residuals::new(task.input, task.context)?;
    let solution = adaptive::Search::new(task, &residuals).run()?;
    let confirm::Confirmed { outcome, point, gap, noise, .. } = solution.confirmed;
    let findings = outcome?;
    // Newton's method may have started too far from a simple root to prove it.
    let is_simple =
        findings.shape.is_simple_root() && simple_root(task, Some(&point), 0.0)?.is_some();
    Ok((
        findings,
        Refinement { is_simple, ..Refinement::new(point, gap, solution.accuracy, noise) },
    ))
}

fn with_rounded_coefficients(task: &Task<'_>) -> Result<(Findings<Complex>, Refinement)> {
    let residuals = Residuals::new(task.input, task.context)?;
    let rounded::Reading { findings, point, gaps, accuracy, noise, is_near_call, .. } =
        rounded::Search::new(task, &residuals).run()?;
    let refinement = Refinement::new(point, gaps.overall, accuracy, noise.max(accuracy));
    Ok((findings, Refinement { is_near_call, ..refinement }))
}

/// Applies an operation of linear algebra to numbers that have the relative error `noise`.
pub(crate) fn operate(
    operation: Operation,
    operands: [&[Polynomial<Complex>]; 2],
    point: &[Complex],
    noise: f64,
) -> Result<Vec<Polynomial<Complex>>> {
    let record = Record::new(0, Trace::default());
    let field = Estimates::new(Precision::DoubleDouble, Standard::Rounded(0.0), record, &[], 0);
    let number = |c: &Complex| field.measured(&(*c).into(), noise.max(FULL_ACCURACY));
    let [first, second] =
        operands.map(|list| list.iter().map(|f| f.map(&field, number)).collect::<Vec<_>>());
    let point: Vec<_> = point.iter().map(number).collect();
    let result = operation.apply(&field, &first, &second, &point);
    match field.into_record().halt {
        Some(_) => Err(Error::GaveUp("a rank is unclear at the accuracy of the dual space".into())),
        None => Ok(result?.iter().map(|f| f.map(&Complexes, Estimate::output)).collect()),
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
