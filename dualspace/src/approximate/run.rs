//! One run of an algorithm in floating point.

use std::cell::RefCell;

use noetherian_algebra_core::{
    Accuracy, Complex, Complexes, Context, Decimal, Error, Ideal, Polynomial, Random, Result,
};
use rand::RngExt;

use super::ellipsoid::Ellipsoid;
use super::equations::Equation;
use super::estimate::Estimate;
use super::field::{Estimates, Standard};
use super::input::Input;
use super::limits::DOUBTFUL_ACCURACY;
use super::precision::Precision;
use super::record::{Halt, Record, Trace};
use crate::local::{Findings, Local, Question, Shape};

/// A question on an input.
pub(super) struct Task<'a> {
    pub(super) input: &'a Input,
    pub(super) question: &'a Question,
    pub(super) context: &'a Context,
    pub(super) random: RefCell<Random>,
}

/// An answer, or the reason why the question has none.
pub(super) type Outcome = Result<Findings<Complex>>;

pub(super) struct Run {
    /// It counts only if the run was not halted.
    pub(super) outcome: Outcome,
    pub(super) record: Record,
    pub(super) point: Vec<Complex>,
    /// The largest relative error of a coefficient of the findings.
    pub(super) noise: f64,
}

impl Run {
    pub(super) fn is_clear(&self) -> bool {
        self.record.halt.is_none()
    }

    pub(super) fn is_off_variety(&self) -> bool {
        self.is_clear() && matches!(self.outcome, Err(Error::OffVariety(_)))
    }

    /// Whether the run was clear, and ended in this shape or in this refusal.
    pub(super) fn agrees_with(&self, outcome: &Outcome) -> bool {
        self.is_clear() && shape(&self.outcome) == shape(outcome)
    }
}

pub(super) fn shape(outcome: &Outcome) -> Result<&Shape, &Error> {
    outcome.as_ref().map(|findings| &findings.shape)
}

impl<'a> Task<'a> {
    pub(super) fn new(input: &'a Input, question: &'a Question, context: &'a Context) -> Self {
        Self { input, question, context, random: context.random("errors of a point").into() }
    }

    /// A run that keeps the gradients in the point, so that its zeros can refine it. Without a
    /// trace to check them against, it ends at the first that can.
    pub(super) fn run_with_gradients(
        &self,
        point: &Ellipsoid<'_>,
        precision: Precision,
        standard: Standard,
        expected: Option<Trace>,
    ) -> Result<Run> {
        let is_first = expected.as_ref().map(|trace| trace.zeros.is_empty());
        let is_doubtful = -point.correct_bits() > DOUBTFUL_ACCURACY.log2();
        let mut record = Record::new(point.axes(), expected.unwrap_or_default());
        match is_first {
            None => record.be_hasty(),
            Some(true) if is_doubtful && !self.question.needs_isolated_point() => {
                record.be_patient()
            }
            Some(_) => {}
        }
        self.run(point, precision, standard, record)
    }

    /// The outcome as it looks with the point's error, and without refinement.
    pub(super) fn blurred_outcome(
        &self,
        point: &Ellipsoid<'_>,
        precision: Precision,
    ) -> Result<Outcome> {
        let mut record = Record::new(point.axes(), Trace::default());
        record.be_complete();
        Ok(self.run(point, precision, Standard::Search, record)?.outcome)
    }

    /// The sums that a trace takes for zero, at a point in multiprecision.
    pub(super) fn replay(
        &self,
        point: &Ellipsoid<'_>,
        precision: Precision,
        trace: Trace,
    ) -> Result<Vec<Equation>> {
        let record = Record::new(point.axes(), trace);
        Ok(self.run(point, precision, Standard::Replay, record)?.record.equations)
    }

    /// A run at a point whose error counts as noise.
    pub(super) fn run_settled(
        &self,
        point: &Ellipsoid<'_>,
        precision: Precision,
        standard: Standard,
        expected: Trace,
    ) -> Result<Run> {
        self.run(point, precision, standard, Record::new(0, expected))
    }

    fn run(
        &self,
        point: &Ellipsoid<'_>,
        precision: Precision,
        standard: Standard,
        record: Record,
    ) -> Result<Run> {
        let (Self { input, question, context, .. }, random) = (self, &mut self.random.borrow_mut());
        context.checkpoint()?;
        let gradients = record.step.axes() > 0;
        let field = Estimates::new(precision, standard, record, &point.scales(), random.random());
        let coordinates = point.coordinates(&field, gradients, random);
        let number = |c: &Decimal| {
            let accuracy =
                if c.accuracy() == Accuracy::Exact { 0.0 } else { standard.coefficients() };
            field.decimal(c, accuracy)
        };
        let load = |f: &Polynomial<Decimal>| f.map(&field, number);
        let ideal = input.ideal.with_generators(input.ideal.generators().iter().map(load));
        let divisors =
            Vec::from_iter(input.divisors.iter().map(|list| list.iter().map(load).collect()));
        let found =
            question.answer(Local::new(&field, ideal, coordinates.clone(), context), &divisors);
        let (mut record, mut noise) = (field.into_record(), 0.0f64);
        let outcome = match found {
            Err(stopped @ Error::Stopped { .. }) => return Err(stopped),
            Err(Error::Unlucky) => {
                record.halt.get_or_insert(Halt::Unclear);
                Err(Error::Unlucky)
            }
            _ if record.halt.is_some() => Err(Error::Unlucky),
            Err(limit @ (Error::GaveUp(_) | Error::Limit(_))) => return Err(limit),
            Err(refusal) => Err(refusal),
            Ok(Findings { shape, polynomials }) => {
                let mut output = |c: &Estimate| {
                    noise = noise.max(c.error() / c.size());
                    // A polynomial would drop a coefficient that has underflowed.
                    Some(c.output()).filter(|z| z.l1_norm().is_normal()).unwrap_or(f64::NAN.into())
                };
                let polynomials =
                    polynomials.iter().map(|f| f.map(&Complexes, &mut output)).collect();
                Ok(Findings { shape, polynomials })
            }
        };
        Ok(Run {
            outcome,
            record,
            point: coordinates.iter().map(Estimate::output).collect(),
            noise,
        })
    }
}
