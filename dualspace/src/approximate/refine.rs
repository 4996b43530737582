//! Answers a question under one assumption on the accuracy of the input.
//!
//! The algorithm runs at the point. If the zeros that it meets can improve the point, it is run
//! again from the better one, where it must meet the same zeros within the smaller error. So the
//! last run both gives the answer and confirms the earlier decisions.

use noetherian_algebra_core::{Complex, Complexes, Context, Ideal, Polynomial, Result, parallel};
use rand::RngExt;

use super::ellipsoid::Ellipsoid;
use super::estimate::Estimate;
use super::field::Estimates;
use super::input::Input;
use super::limits::{
    CLEAR_GAP, COMFORTABLE_GAP, DOUBTFUL_ACCURACY, FULL_ACCURACY, SETTLED, USEFUL_GAIN,
};
use super::record::{Gaps, Halt, Record, Trail};
use super::wide::Wide;
use crate::local::{Findings, Local, Question};

/// Rounding one term of an answer costs about so many word-size products.
const OUTPUT_OF_TERM: usize = 32;

/// How accurate the input is taken to be.
#[derive(Clone, Copy, Debug)]
pub(super) struct Assumption<'a> {
    /// The size against which each coordinate's error is measured.
    pub(super) scales: &'a [f64],
    pub(super) point: f64,
    pub(super) coefficients: f64,
}

/// A clear answer.
pub(super) struct Run {
    pub(super) findings: Findings<Complex>,
    pub(super) point: Vec<Complex>,
    pub(super) gaps: Gaps,
    /// The largest relative error of a coordinate of the refined point.
    pub(super) accuracy: f64,
    /// The largest relative change of a coordinate.
    pub(super) moved: f64,
    /// The largest relative error of a coefficient of the findings, or of the point.
    pub(super) noise: f64,
}

/// How an assumption ended.
pub(super) enum Outcome {
    Clear(Box<Run>),
    /// No answer. Steps that a later run confirmed have moved the point this far.
    Unclear {
        moved: f64,
        /// The point, if they fixed it in every direction, so that its first accuracy no longer
        /// matters.
        fixed: Option<Vec<Complex>>,
    },
}

/// Runs the algorithm and refines the point in turn, until the point is as good as it can get.
pub(super) fn refine(
    input: &Input,
    assumed: Assumption<'_>,
    question: &Question,
    context: &Context,
) -> Result<Outcome> {
    let (scales, n) = (assumed.scales, assumed.scales.len());
    let mut point = Ellipsoid::around(&input.point, scales, assumed.point);
    let mut random = context.random("errors of a point");
    let (mut trail, mut may_settle) = (Trail::default(), true);
    // Each round shrinks the ellipsoid's volume by a fixed factor, down to the level of rounding.
    loop {
        context.checkpoint()?;
        let accuracy = point.accuracy(scales);
        let settled = may_settle && accuracy <= SETTLED;
        let field = Estimates::new(if settled { 0 } else { n }, trail.clone(), random.random())
            .for_input(scales, assumed.coefficients)
            .strict(input.is_exact && accuracy <= SETTLED);
        if trail.zeros.is_empty()
            && accuracy > DOUBTFUL_ACCURACY
            && !question.needs_isolated_point()
        {
            field.be_patient();
        }
        let coordinates = point.coordinates(&field, scales, !settled, &mut random);
        let result = ask(&field, input, assumed, &coordinates, question, context);
        let Record { halt, gaps, step, trail: met, .. } = field.into_record();
        let moved = point.distance(&input.point, scales);
        match halt {
            Some(Halt::Contradicted) => break,
            _ if step.is_useful() => {
                let Some((shift, axes)) = step.solve() else { break };
                point.transform(&shift, &axes);
                trail = met;
            }
            Some(_) if settled => may_settle = false,
            Some(_) => {
                let is_fixed = accuracy * CLEAR_GAP < assumed.point;
                let fixed = is_fixed.then(|| coordinates.iter().map(Estimates::output).collect());
                return Ok(Outcome::Unclear { moved, fixed });
            }
            None if settled && gaps.overall < COMFORTABLE_GAP => may_settle = false,
            None => {
                let findings = result?;
                // The zeros met at an isolated root always determine it. If they do not, some of
                // them were missed because the point is worse than assumed.
                let loose = accuracy * USEFUL_GAIN > assumed.point * n as f64;
                if findings.shape.isolated && input.is_exact && loose {
                    break;
                }
                let run = Run::new(findings, &coordinates, gaps, accuracy, moved);
                return Ok(Outcome::Clear(Box::new(run)));
            }
        }
    }
    Ok(Outcome::Unclear { moved: 0.0, fixed: None })
}

impl Run {
    fn new(
        findings: Findings<Estimate>,
        point: &[Estimate],
        gaps: Gaps,
        accuracy: f64,
        moved: f64,
    ) -> Self {
        let terms: usize = findings.polynomials.iter().map(|f| f.terms().len()).sum();
        let output = |f: Polynomial<Estimate>| {
            let noise = f.terms().iter().map(|(_, c)| c.error() / c.size()).fold(0.0, f64::max);
            (noise, f.map(&Complexes, Estimates::output))
        };
        let outputs = parallel::map(findings.polynomials, OUTPUT_OF_TERM * terms, output);
        let noise = outputs.iter().map(|(noise, _)| *noise).fold(accuracy, f64::max);
        let polynomials = outputs.into_iter().map(|(_, f)| f).collect();
        let point = point.iter().map(Estimates::output).collect();
        Self {
            findings: Findings { shape: findings.shape, polynomials },
            point,
            gaps,
            accuracy,
            moved,
            noise,
        }
    }
}

fn ask(
    field: &Estimates,
    input: &Input,
    assumed: Assumption<'_>,
    point: &[Estimate],
    question: &Question,
    context: &Context,
) -> Result<Findings<Estimate>> {
    let load = |f: &Polynomial<Wide>, accuracy| f.map(field, |c| field.measured(*c, accuracy));
    let generators = input.ideal.generators().iter().map(|f| load(f, assumed.coefficients));
    let local = Local::new(field, input.ideal.with_generators(generators), point.to_vec(), context);
    let accuracy = assumed.coefficients.max(FULL_ACCURACY);
    let divisors: Vec<_> = input.divisors.iter().map(|f| load(f, accuracy)).collect();
    question.answer(local, &divisors)
}
