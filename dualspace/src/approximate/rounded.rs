//! The answer for rounded coefficients, whose accuracy is found by trial.
//!
//! An assumption that is too bold leaves the point off the variety or a pivot unclear; one that is
//! too timid makes zeros that refinement then contradicts. Where two give clear answers that
//! differ, the more singular one wins, since noise destroys structure and hardly ever creates it.
//! That is a near call, and so is a narrow gap.

use std::cmp::Ordering;
use std::rc::Rc;

use noetherian_algebra_core::{Complex, Error, Result};

use super::ellipsoid::Ellipsoid;
use super::field::Standard;
use super::limits::{
    CLEAR_GAP, COEFFICIENT_STEP, FULL_ACCURACY, ISOLATION, NEAR_CALL, NEGLIGIBLE, POINT_MARGIN,
    POOREST_ACCURACY, RETRIES, USUAL_ACCURACY, WORN_COEFFICIENTS,
};
use super::precision::Precision;
use super::record::Gaps;
use super::refine::{Failure, Stratum};
use super::residual::Residuals;
use super::run::{Run, Task};
use crate::local::Findings;

/// A clear answer under one assumption.
pub(super) struct Reading {
    pub(super) findings: Findings<Complex>,
    pub(super) point: Vec<Complex>,
    pub(super) gaps: Gaps,
    /// The largest relative error of a coordinate of the refined point.
    pub(super) accuracy: f64,
    /// The largest relative error of a coefficient of the findings.
    pub(super) noise: f64,
    pub(super) is_near_call: bool,
    /// The largest relative change of a coordinate.
    moved: f64,
}

/// The relative error that rounded coefficients are likely to have.
pub(super) fn likely_error(task: &Task<'_>) -> f64 {
    let apparent = WORN_COEFFICIENTS.max(task.input.rounding_of_coefficients());
    task.context.tolerance().unwrap_or(apparent)
}

pub(super) struct Search<'a> {
    task: &'a Task<'a>,
    residuals: &'a Residuals,
    /// The first refusal that an assumption led to.
    refusal: Option<Error>,
    is_unclear: bool,
    /// What is known of the point's relative error: it is not much below this.
    distance: f64,
}

impl<'a> Search<'a> {
    pub(super) fn new(task: &'a Task<'a>, residuals: &'a Residuals) -> Self {
        Self { task, residuals, refusal: None, is_unclear: false, distance: 0.0 }
    }

    /// Measures errors in the system's own units and, failing that, in units of 1.
    pub(super) fn run(mut self) -> Result<Reading> {
        for scales in self.task.input.scales().iter().rev() {
            if let Some(reading) = self.with_scales(scales)? {
                return Ok(reading);
            }
        }
        Err(self.refusal.filter(|_| !self.is_unclear).unwrap_or_else(|| {
            Error::GaveUp(
                "a rank is unclear at the accuracy of the input; give exact coefficients, or state \
                 the accuracy with --tolerance"
                    .into(),
            )
        }))
    }

    fn with_scales(&mut self, scales: &[f64]) -> Result<Option<Reading>> {
        let distance = self.residuals.distance(scales, 0.0).exp2();
        let stated = self.task.context.tolerance();
        if distance > stated.map_or(POOREST_ACCURACY, |t| t.max(FULL_ACCURACY) * NEGLIGIBLE) {
            self.refusal.get_or_insert(self.residuals.refusal(scales, 0.0));
            return Ok(None);
        }
        self.distance = distance;
        let boldest = self.residuals.resolution(scales).exp2().min(USUAL_ACCURACY);
        let looks_exact = distance <= FULL_ACCURACY && stated.is_none();
        for accuracy in self.point_accuracies(looks_exact) {
            if accuracy < boldest.max(self.distance / 2.0) && stated.is_none() {
                continue;
            }
            let Some(reading) = self.with_point_accuracy(scales, accuracy)? else { continue };
            // A point that was on the variety to full accuracy may have been drawn away from it.
            if looks_exact && reading.moved > FULL_ACCURACY * CLEAR_GAP {
                let unmoved = self.with_point_accuracy(scales, FULL_ACCURACY);
                self.task.context.checkpoint()?;
                return Ok(more_singular(Some(reading), unmoved.ok().flatten()));
            }
            return Ok(Some(reading));
        }
        Ok(None)
    }

    /// The accuracies to assume of the point, in turn.
    fn point_accuracies(&self, boldest_first: bool) -> Vec<f64> {
        let within_limits = |accuracy: f64| accuracy.clamp(FULL_ACCURACY, POOREST_ACCURACY);
        if let Some(stated) = self.task.context.tolerance() {
            return vec![within_limits(stated)];
        }
        let first = USUAL_ACCURACY.max(self.distance);
        let retries = RETRIES.iter().map(|factor| first * factor);
        let mut accuracies: Vec<f64> = retries.filter(|&a| a == within_limits(a)).collect();
        accuracies.sort_by_key(|&accuracy| boldest_first && accuracy > first);
        accuracies
    }

    fn with_point_accuracy(&mut self, scales: &[f64], point: f64) -> Result<Option<Reading>> {
        let (likely, mut coefficients, mut best) = (likely_error(self.task), FULL_ACCURACY, None);
        loop {
            // Coefficients are not taken to be worse than they look for the sake of a near call.
            let reading = self.attempt(scales, point, coefficients)?;
            let reading = reading.filter(|reading| coefficients <= likely || !reading.is_near_call);
            let is_sure = reading.as_ref().is_some_and(|Reading { gaps, .. }| {
                gaps.confirms_noise || gaps.over_noise * coefficients > NEGLIGIBLE * likely
            });
            best = more_singular(best, reading);
            let poorest = if best.is_some() { likely } else { likely.max(self.distance) };
            if is_sure || coefficients >= poorest {
                return Ok(best);
            }
            coefficients = poorest.min(coefficients * COEFFICIENT_STEP);
        }
    }

    /// The reading for these relative errors of the point and of the coefficients. Nothing, if the
    /// assumption is refuted or leaves the answer unclear.
    fn attempt(
        &mut self,
        scales: &[f64],
        error: f64,
        coefficients: f64,
    ) -> Result<Option<Reading>> {
        let radii = Vec::from_iter(scales.iter().map(|scale| scale + error.log2()));
        let (ball, standard) =
            (Ellipsoid::new(self.task.input, &radii, scales), Standard::Rounded(coefficients));
        let Stratum { point, last, trace, precision, .. } =
            match self.task.find_stratum(ball, Precision::DoubleDouble, standard, false)? {
                Ok(stratum) => stratum,
                Err(failure) => {
                    match failure {
                        Failure::OffVariety(refusal) => drop(self.refusal.get_or_insert(refusal)),
                        Failure::Unclear => self.is_unclear = true,
                    }
                    return Ok(None);
                }
            };
        let run = last
            .and_then(Rc::into_inner)
            .map_or_else(|| self.task.run_settled(&point, precision, standard, trace), Ok)?;
        let moved = point.moved(scales).exp2();
        if !run.is_clear()
            || run.is_off_variety()
            || moved > (error * ISOLATION).min(POOREST_ACCURACY * POINT_MARGIN)
        {
            (self.is_unclear, self.distance) = (true, self.distance.max(moved));
            return Ok(None);
        }
        let Run { outcome, record, noise, point: refined } = run;
        let findings = outcome.map_err(|error| match error {
            Error::NotIsolated(advice) => Error::NotIsolated(format!(
                "as far as the digits of the coefficients show, {advice}"
            )),
            error => error,
        })?;
        let (gaps, accuracy) = (record.gaps, (-point.correct_bits()).exp2());
        let is_near_call = gaps.overall < NEAR_CALL;
        Ok(Some(Reading { findings, point: refined, gaps, accuracy, noise, is_near_call, moved }))
    }
}

/// The reading with the larger Hilbert function, and the first of two with the same.
fn more_singular(first: Option<Reading>, second: Option<Reading>) -> Option<Reading> {
    match (first, second) {
        (Some(a), Some(b)) => Some(match b.findings.shape.compare(&a.findings.shape) {
            Ordering::Greater => Reading { is_near_call: true, ..b },
            Ordering::Less => Reading { is_near_call: true, ..a },
            Ordering::Equal => a,
        }),
        (first, second) => first.or(second),
    }
}
