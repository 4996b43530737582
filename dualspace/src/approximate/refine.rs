//! Refinement of a singular point by the zeros that an algorithm meets there.
//!
//! The algorithm runs at the point. If the zeros that it meets can improve the point, it is run
//! again from the better one, where it must meet the same zeros within the smaller error. The zeros
//! are the equations of a stratum: the points at which the algorithm takes the same course.

use std::rc::Rc;

use noetherian_algebra_core::{Error, Result};

use super::ellipsoid::Ellipsoid;
use super::field::Standard;
use super::limits::SETTLED_BITS;
use super::precision::Precision;
use super::record::{Halt, Trace};
use super::run::{Run, Task};

/// A point on the most special stratum that meets the ball where the search began.
pub(super) struct Stratum<'a> {
    pub(super) point: Ellipsoid<'a>,
    /// The number of directions in which the point is free to move.
    pub(super) dimension: usize,
    /// The run that found no further equation, unless the point was settled without one.
    pub(super) last: Option<Rc<Run>>,
    /// Whether some equations vanish to a higher order, and fix more directions than the others.
    pub(super) is_multiple: bool,
    /// Whether the zeros that the search has met held at the refined point too.
    pub(super) is_consistent: bool,
    /// The decisions of a run, as far as the equations of the stratum reach.
    pub(super) trace: Trace,
    /// The serial numbers of regular equations that define it, once Newton's method has chosen them.
    pub(super) chosen: Vec<u64>,
    /// The arithmetic that has refined the point so far.
    pub(super) precision: Precision,
}

impl Stratum<'_> {
    /// The same with every zero of the last run as an equation, if a direction is left to fix.
    pub(super) fn with_all_zeros(&self) -> Option<Self> {
        let trace = self.last.as_ref().filter(|_| self.dimension > 0)?.record.trace.clone();
        let mut point = self.point.clone();
        point.set_error(0.0);
        Some(Self {
            point,
            last: self.last.clone(),
            is_multiple: true,
            chosen: Vec::new(),
            is_consistent: false,
            trace,
            ..*self
        })
    }
}

/// Why a refinement came to nothing.
pub(super) enum Failure {
    OffVariety(Error),
    Unclear,
}

impl<'a> Task<'a> {
    /// Runs the algorithm and refines the point in turn, until no zero improves it or it is as
    /// good as the precision allows.
    ///
    /// A small sum may pass for zero only because the point is poor. If that has spoiled a search, a
    /// `careful` one uses each equation as far as it goes before it looks at the sums after it.
    pub(super) fn find_stratum(
        &self,
        mut point: Ellipsoid<'a>,
        precision: Precision,
        standard: Standard,
        careful: bool,
    ) -> Result<Result<Stratum<'a>, Failure>> {
        let (mut trace, mut last, mut rounds) = (Trace::default(), None, 0);
        // Each round shrinks the ellipsoid's volume by a fixed factor, down to the level of rounding.
        while point.axes() > 0 && !is_settled(&point, precision, rounds)? {
            let run = self.run_with_gradients(
                &point,
                precision,
                standard,
                (!careful).then(|| trace.clone()),
            )?;
            if run.record.halt == Some(Halt::Contradicted) {
                return Ok(Err(Failure::Unclear));
            } else if run.record.step.is_useful() {
                let Some((step, axes)) = run.record.step.solve() else {
                    return Ok(Err(Failure::Unclear));
                };
                point.transform(&step, &axes, precision);
                if !trace.zeros.starts_with(&run.record.trace.zeros) {
                    trace = run.record.trace;
                }
                rounds += 1;
            } else if let (true, Err(refusal)) = (run.is_off_variety(), &run.outcome) {
                let failure = Failure::OffVariety(refusal.clone());
                return Ok(Err(if rounds == 0 { failure } else { Failure::Unclear }));
            } else {
                if careful
                    || !run.record.trace.zeros.starts_with(&trace.zeros)
                        && !trace.zeros.starts_with(&run.record.trace.zeros)
                {
                    trace = run.record.trace.clone();
                }
                last = Some(Rc::new(run));
                break;
            }
        }
        Ok(Ok(Stratum {
            dimension: point.free_directions()?,
            point,
            last,
            is_multiple: false,
            chosen: Vec::new(),
            is_consistent: !careful && rounds > 1,
            trace,
            precision,
        }))
    }
}

/// Whether a point is fixed in every direction, and the search in this precision may end.
fn is_settled(point: &Ellipsoid<'_>, precision: Precision, rounds: u32) -> Result<bool> {
    let is_accurate = precision != Precision::DoubleDouble || point.correct_bits() >= SETTLED_BITS;
    Ok(rounds > 0 && is_accurate && point.free_directions()? == 0)
}
