//! The answer at the most special point of one ball, for exact coefficients.
//!
//! The search finds a stratum, and the answer there is confirmed at higher precisions. If the point
//! can still slide, its clearance shows that no more special point was missed. Sizes are logarithms
//! to the base 2.

use noetherian_algebra_core::{Error, Result};

use super::confirm::Confirmed;
use super::ellipsoid::Ellipsoid;
use super::field::Standard;
use super::limits::{DEEPEST_PROBE, NEGLIGIBLE, POINT_MARGIN};
use super::precision::Precision;
use super::refine::{Failure, Stratum};
use super::run::{Run, Task, shape};
use super::scaled::largest;
use crate::local::{Extent, Question};

/// The answer at the most special point of a ball.
pub(super) struct Solution {
    pub(super) confirmed: Confirmed,
    /// How far each coordinate has moved.
    pub(super) moves: Vec<f64>,
    /// How far the nearest more special point is at least, in radii of the ball.
    pub(super) clearance: f64,
    /// The relative error of the point: that of the input, where it is free to slide.
    pub(super) accuracy: f64,
    /// Whether the point is fixed although it is not isolated, so that others of the variety are near.
    pub(super) is_drawn: bool,
}

impl Solution {
    /// The largest of the moves, each over its own unit.
    pub(super) fn moved(&self, units: &[f64]) -> f64 {
        largest(self.moves.iter().zip(units).map(|(d, unit)| d - unit))
    }
}

impl Task<'_> {
    /// The answer in a ball. Its clearance is measured anew unless the search shows it to be `wanted`.
    pub(super) fn solve(
        &self,
        ball: &Ellipsoid<'_>,
        precision: Precision,
        wanted: f64,
    ) -> Result<Result<Solution, Failure>> {
        let (mut deeper, mut careful): (Option<Question>, _) = (None, false);
        loop {
            let other =
                deeper.as_ref().map(|question| Task::new(self.input, question, self.context));
            let probe = other.as_ref().unwrap_or(self);
            let mut goes_on = false;
            match probe.find_stratum(ball.clone(), precision, Standard::Search, careful)? {
                Err(failure @ Failure::OffVariety(_)) => return Ok(Err(failure)),
                Err(Failure::Unclear) => {}
                Ok(stratum) => {
                    goes_on =
                        stratum.dimension > 0 && stratum.last.as_deref().is_some_and(Run::is_clear);
                    if let Some(solution) = Task::solve_on(self, probe, stratum, wanted)? {
                        return Ok(Ok(solution));
                    }
                }
            }
            // A part of the dual space may end below the order whose zeros lead to the variety.
            match *probe.question {
                Question::Dual(
                    Extent::Degree(order) | Extent::Eliminating { degree: order, .. },
                ) if goes_on && order < DEEPEST_PROBE.min(2 * self.input.degree()) => {
                    deeper = Some(Question::Dual(Extent::Degree(order + order / 2 + 2)));
                }
                _ if !careful && ball.axes() > 0 => careful = true,
                _ => return Ok(Err(Failure::Unclear)),
            }
        }
    }
}

impl<'a> Task<'a> {
    /// The answer on a stratum that the runs of `probe` have found.
    fn solve_on(
        &self,
        probe: &Task<'a>,
        stratum: Stratum<'a>,
        wanted: f64,
    ) -> Result<Option<Solution>> {
        let multiple = stratum.with_all_zeros();
        let regular = self.solve_at(probe, stratum, wanted)?;
        // The search may have met zeros that are far from linear, and that this point does not share.
        match multiple {
            Some(multiple)
                if regular.as_ref().is_none_or(|s| s.clearance < POINT_MARGIN.log2()) =>
            {
                Ok(self.solve_at(probe, multiple, wanted)?.or(regular))
            }
            _ => Ok(regular),
        }
    }

    /// Whether other roots lie far nearer to an isolated one than the given point does, which then
    /// cannot tell them apart. With an error of that distance they look like one of higher multiplicity.
    fn is_in_cluster(
        &self,
        stratum: &Stratum<'a>,
        confirmed: &Confirmed,
        precision: Precision,
    ) -> Result<bool> {
        let (Ok(root), distance) = (shape(&confirmed.outcome), stratum.point.displacement()) else {
            return Ok(false);
        };
        if !root.isolated || !distance.is_finite() {
            return Ok(false);
        }
        let mut point = stratum.point.clone();
        point.set_error(distance - NEGLIGIBLE.log2());
        let outcome = self.blurred_outcome(&point, precision)?;
        Ok(shape(&outcome).is_ok_and(|blurred| blurred.compare(root).is_gt()))
    }

    /// The answer at the point of a stratum to which Newton's method leads.
    fn solve_at(
        &self,
        probe: &Task<'a>,
        mut stratum: Stratum<'a>,
        wanted: f64,
    ) -> Result<Option<Solution>> {
        let slides = stratum.dimension > 0;
        let accuracy = if slides { (-stratum.point.correct_bits()).exp2() } else { 0.0 };
        let searched_in = stratum.precision;
        let Some(confirmed) = self.confirm(probe, &mut stratum)? else { return Ok(None) };
        if !stratum.is_consistent && self.is_in_cluster(&stratum, &confirmed, searched_in)? {
            return Ok(None);
        }
        let is_final = match shape(&confirmed.outcome) {
            Ok(shape) => shape.isolated,
            Err(refusal) => matches!(refusal, Error::NotIsolated(_)),
        };
        let last = stratum
            .last
            .as_deref()
            .filter(|run| std::ptr::eq(self, probe) && run.agrees_with(&confirmed.outcome));
        let clearance = match last.map(|run| run.record.gaps.pivots.log2()) {
            _ if is_final || !slides => f64::INFINITY,
            Some(gap) if gap >= wanted => gap,
            _ => self.clearance(probe, &mut stratum, confirmed.precision)?.log2(),
        };
        let (moves, is_drawn) = (stratum.point.moves().collect(), !is_final && !slides);
        Ok(Some(Solution { confirmed, moves, clearance, accuracy, is_drawn }))
    }
}
