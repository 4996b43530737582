//! Finds how accurate the input is, by trying assumptions until one gives a clear answer.
//!
//! An assumption that is too bold leaves the point off the variety or a pivot unclear; one that is
//! too timid makes zeros that refinement then contradicts. Where two give clear answers that
//! differ, the more singular one wins: noise destroys structure, and hardly ever creates it.

use std::cmp::Ordering;

use noetherian_algebra_core::{Complex, Context, Error, Result};

use super::input::{Input, Residual};
use super::limits::{
    CLEAR_GAP, COEFFICIENT_STEP, FULL_ACCURACY, NEGLIGIBLE, POOREST_ACCURACY, RETRIES,
    USUAL_ACCURACY, WORN_COEFFICIENTS,
};
use super::refine::{Assumption, Outcome, Run, refine};
use crate::local::Question;

pub(super) struct Search<'a> {
    input: &'a Input,
    question: &'a Question,
    context: &'a Context,
    /// The first refusal that an assumption led to.
    refusal: Option<Error>,
    unclear: bool,
    /// A point that refinement had fixed, and where the answer stayed unclear.
    hopeless: Option<Vec<Complex>>,
    /// What is known of the point's relative error: it is not much below this.
    distance: f64,
}

impl<'a> Search<'a> {
    pub(super) fn new(input: &'a Input, question: &'a Question, context: &'a Context) -> Self {
        Self {
            input,
            question,
            context,
            refusal: None,
            unclear: false,
            hopeless: None,
            distance: 0.0,
        }
    }

    /// The best point known, if a run failed on an unclear rank.
    pub(super) fn unclear_at(&self) -> Option<&[Complex]> {
        let given = self.context.tolerance().is_none().then_some(&self.input.point[..]);
        self.hopeless.as_deref().or(given).filter(|_| self.unclear)
    }

    /// Measures errors in the system's own units and, failing that, in units of 1.
    pub(super) fn run(&mut self) -> Result<Run> {
        for units in [self.input.units(), vec![1.0; self.input.point.len()]] {
            let coordinates = self.input.point.iter().zip(units);
            let scales: Vec<f64> = coordinates.map(|(z, unit)| z.l1_norm().max(unit)).collect();
            if let Some(run) = self.with_scales(&scales)? {
                return Ok(run);
            }
        }
        Err(match self.refusal.take() {
            Some(refusal) if !self.unclear => refusal,
            _ => Error::GaveUp(
                "a rank is unclear at the accuracy of the input; give more digits or exact \
                 coefficients, or state the accuracy with --tolerance"
                    .into(),
            ),
        })
    }

    fn with_scales(&mut self, scales: &[f64]) -> Result<Option<Run>> {
        let Residual { distance, generator, resolution } = self.input.residual(scales)?;
        let stated = self.context.tolerance();
        let poorest =
            stated.map_or(POOREST_ACCURACY, |stated| stated.max(FULL_ACCURACY) * NEGLIGIBLE);
        if distance > poorest {
            self.refusal.get_or_insert(Error::OffVariety(format!(
                "generator {} does not vanish there (relative distance {distance:.0e} or more); \
                 check the coordinates, or refine the point first",
                generator + 1
            )));
            return Ok(None);
        }
        self.distance = distance;
        let boldest = resolution.min(USUAL_ACCURACY);
        let looks_exact = distance <= FULL_ACCURACY && stated.is_none();
        for accuracy in self.point_accuracies(looks_exact) {
            if self.hopeless.is_some()
                || (accuracy < boldest.max(self.distance / 2.0) && stated.is_none())
            {
                continue;
            }
            let Some(run) = self.with_point_accuracy(scales, accuracy)? else { continue };
            // A point that was on the variety to full accuracy may have been drawn away from it.
            if looks_exact && run.moved > FULL_ACCURACY * CLEAR_GAP {
                let unmoved = self.with_point_accuracy(scales, FULL_ACCURACY);
                self.context.checkpoint()?;
                return Ok(more_singular(Some(run), unmoved.ok().flatten()));
            }
            return Ok(Some(run));
        }
        Ok(None)
    }

    /// The accuracies to assume of the point, in turn.
    fn point_accuracies(&self, boldest_first: bool) -> Vec<f64> {
        let within_limits = |accuracy: f64| accuracy.clamp(FULL_ACCURACY, POOREST_ACCURACY);
        if let Some(stated) = self.context.tolerance() {
            return vec![within_limits(stated)];
        }
        let first = USUAL_ACCURACY.max(self.distance);
        let retries = RETRIES.iter().map(|factor| first * factor);
        let mut accuracies: Vec<f64> = retries.filter(|&a| a == within_limits(a)).collect();
        accuracies.sort_by_key(|&accuracy| boldest_first && accuracy > first);

        accuracies
    }

    fn with_point_accuracy(&mut self, scales: &[f64], point: f64) -> Result<Option<Run>> {
        let mut assumed = Assumption { scales, point, coefficients: 0.0 };
        if self.input.is_exact {
            return self.attempt(assumed);
        }
        let apparent = WORN_COEFFICIENTS.max(self.input.rounding_of_coefficients());
        let likely = self.context.tolerance().unwrap_or(apparent);
        let mut best = None;
        assumed.coefficients = FULL_ACCURACY;
        loop {
            let run = self.attempt(assumed)?;
            let is_sure = run.as_ref().is_some_and(|Run { gaps, .. }| {
                gaps.confirms_noise || gaps.over_noise * assumed.coefficients > NEGLIGIBLE * likely
            });
            best = more_singular(best, run);
            let poorest = if best.is_some() { likely } else { likely.max(self.distance) };
            if is_sure || assumed.coefficients >= poorest {
                return Ok(best);
            }
            assumed.coefficients = poorest.min(assumed.coefficients * COEFFICIENT_STEP);
        }
    }

    /// Nothing, if the assumption is refuted or leaves the answer unclear.
    fn attempt(&mut self, assumed: Assumption<'_>) -> Result<Option<Run>> {
        match refine(self.input, assumed, self.question, self.context) {
            Ok(Outcome::Clear(run)) => return Ok(Some(*run)),
            Ok(Outcome::Unclear { moved, fixed }) => {
                self.hopeless = self.hopeless.take().or(fixed);
                (self.unclear, self.distance) = (true, self.distance.max(moved));
            }
            Err(refusal @ Error::OffVariety(_)) => drop(self.refusal.get_or_insert(refusal)),
            Err(Error::NotIsolated(advice)) if !self.input.is_exact => {
                let caveat = "as far as the digits of the coefficients show";
                return Err(Error::NotIsolated(format!("{caveat}, {advice}")));
            }
            Err(error) => return Err(error),
        }
        Ok(None)
    }
}

/// The run with the larger Hilbert function, and the first of two with the same.
fn more_singular(first: Option<Run>, second: Option<Run>) -> Option<Run> {
    match (first, second) {
        (Some(a), Some(b)) => Some(match b.findings.shape.compare(&a.findings.shape) {
            Ordering::Greater => b,
            _ => a,
        }),
        (first, second) => first.or(second),
    }
}
