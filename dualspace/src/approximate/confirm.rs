//! The answer at a point of a stratum, for exact coefficients.
//!
//! The point is refined and the algorithm run at rising precisions, until two in a row give the
//! same answer and the later one has a wide gap. A rational point is answered exactly instead.

use noetherian_algebra_core::{Complex, Result};

use super::field::Standard;
use super::limits::{
    FEWEST_BITS, GUARD_BITS, LONG_RUN, MOST_EXTRA_BITS, MOST_SEPARATING_BITS, NEIGHBOUR_BITS,
    ROUNDING,
};
use super::precision::Precision;
use super::rational::exact_outcome;
use super::record::Trace;
use super::refine::Stratum;
use super::run::{Outcome, Run, Task};
use crate::local::{Extent, Question};

/// An answer that holds at a point.
pub(super) struct Confirmed {
    pub(super) outcome: Outcome,
    pub(super) point: Vec<Complex>,
    pub(super) gap: f64,
    /// The largest relative error of a coefficient of the findings.
    pub(super) noise: f64,
    /// A precision that is enough for the algorithm, as far as is known.
    pub(super) precision: Precision,
}

impl Confirmed {
    /// For an answer that rests on no rounded number.
    pub(super) fn exact(outcome: Outcome, point: Vec<Complex>) -> Self {
        let precision = Precision::at_least(FEWEST_BITS);
        Self { outcome, point, gap: ROUNDING.recip(), noise: 0.0, precision }
    }

    fn new(Run { outcome, record, point, noise }: Run, precision: Precision) -> Self {
        Self { outcome, point, gap: record.gaps.overall, noise, precision }
    }
}

impl<'a> Task<'a> {
    /// Nothing, if the stratum proves not to lie on the variety or the ranks stay unclear. It is
    /// refined by the runs of `probe`, which may be this task.
    pub(super) fn confirm(
        &self,
        probe: &Task<'a>,
        stratum: &mut Stratum<'a>,
    ) -> Result<Option<Confirmed>> {
        if !stratum.is_multiple
            && let Some((outcome, point)) = exact_outcome(self, stratum)?
        {
            return Ok(Some(Confirmed::exact(outcome, point)));
        }
        let (searched_in, is_own) = (stratum.precision, std::ptr::eq(self, probe));
        // Two numbers of the input can differ by one part in the square of their height, and a
        // term of a generator can be far smaller than the others.
        let centre = stratum.point.centre(&searched_in.wider_field());
        let size =
            |i: usize| Some(centre[i].log_size()).filter(|&s| s > stratum.point.radius(i) + 2.0);
        let sizes = Vec::from_iter((0..centre.len()).map(|i| size(i).unwrap_or(f64::NEG_INFINITY)));
        let hidden = 2.0 * self.input.height() + self.input.spread(&sizes);
        let lowest = Precision::at_least((GUARD_BITS + hidden).max(searched_in.bits() + 64.0));

        let searched = stratum.last.as_deref().filter(|run| is_own && run.is_clear());
        let is_short = searched.is_some_and(|run| run.record.products <= LONG_RUN);
        let mut precision = match searched_in {
            Precision::DoubleDouble if !is_short && stratum.point.axes() > 0 => searched_in,
            _ => lowest,
        };
        let mut before: Option<Run> = None;
        while precision.bits() <= lowest.bits() + MOST_EXTRA_BITS {
            let is_first = precision == Precision::DoubleDouble;
            if !probe.polish(stratum, precision.settled_bits())? {
                return Ok(None);
            }
            self.context
                .report("confirming the ranks at a higher precision", precision.bits() as u64)?;
            let run =
                self.run_settled(&stratum.point, precision, Standard::Strict, Trace::default())?;
            let earlier = before.as_ref().or(stratum.last.as_deref().filter(|_| is_own));
            if run.is_off_variety() {
                return Ok(None);
            } else if run.is_clear() && run.record.gaps.overall >= precision.confirming_gap() {
                let is_long = is_first
                    && run.record.products > LONG_RUN
                    && hidden <= precision.settled_bits();
                if is_long
                    || (!is_first
                        && earlier.is_some_and(|earlier| earlier.agrees_with(&run.outcome)))
                {
                    let holds = self.is_on_variety(probe, stratum, precision, lowest)?;
                    return Ok(holds
                        .then(|| Confirmed::new(run, if is_long { lowest } else { precision })));
                }
            }
            stratum.is_consistent &=
                earlier.is_none_or(|earlier| earlier.agrees_with(&run.outcome));
            precision = if is_first { lowest } else { precision.raised() };
            before = Some(run);
        }
        Ok(None)
    }

    /// Whether the generators, which vanish at the point in the precision `seen`, also do in
    /// `lowest` and in one that tells apart the closest roots that their degree and height allow.
    fn is_on_variety(
        &self,
        probe: &Task<'a>,
        stratum: &mut Stratum<'a>,
        seen: Precision,
        lowest: Precision,
    ) -> Result<bool> {
        let separating =
            (f64::from(self.input.degree()) * self.input.height() / 2.0).min(MOST_SEPARATING_BITS);
        let bits = lowest.bits().max(if stratum.is_multiple { 0.0 } else { separating });
        if bits <= seen.bits() {
            return Ok(true);
        }
        let (precision, question) = (Precision::at_least(bits), Question::Dual(Extent::Degree(0)));
        let task = Task::new(self.input, &question, self.context);
        Ok(probe.polish(stratum, precision.settled_bits())?
            && task
                .run_settled(&stratum.point, precision, Standard::Strict, Trace::default())?
                .outcome
                .is_ok())
    }

    /// How far the point can slide on its stratum before a pivot vanishes, in units of the ball
    /// where the search began: no more special point is nearer. It comes from the change of the
    /// pivots between the point and a close neighbour, and is 0 if their runs differ.
    pub(super) fn clearance(
        &self,
        probe: &Task<'a>,
        stratum: &mut Stratum<'a>,
        mut precision: Precision,
    ) -> Result<f64> {
        let most = precision.bits() + MOST_EXTRA_BITS;
        precision = Precision::at_least(precision.bits().max(stratum.precision.bits()));
        let run = loop {
            if precision.bits() > most || !probe.polish(stratum, precision.settled_bits())? {
                return Ok(0.0);
            }
            let run =
                self.run_settled(&stratum.point, precision, Standard::Strict, Trace::default())?;
            if run.is_clear() && run.record.gaps.overall >= precision.confirming_gap() {
                break run;
            }
            precision = precision.raised();
        };
        let point = {
            let random = &mut self.random.borrow_mut();
            stratum.point.neighbour(NEIGHBOUR_BITS, precision, random)
        };
        let trace = stratum.trace.clone();
        let mut neighbour =
            Stratum { point, last: None, trace, chosen: stratum.chosen.clone(), ..*stratum };
        if !probe.polish(&mut neighbour, precision.settled_bits())? {
            return Ok(0.0);
        }
        let trace = run.record.trace;
        let other =
            self.run_settled(&neighbour.point, precision, Standard::Strict, trace.clone())?;
        if !other.is_clear() || other.record.trace.zeros != trace.zeros {
            return Ok(0.0);
        }
        let pairs = trace.pivots.iter().zip(&other.record.trace.pivots);
        let change = pairs.map(|(a, b)| (a.ratio(*b) - 1.0).norm()).fold(0.0, f64::max);
        Ok((-NEIGHBOUR_BITS).exp2() / change)
    }
}
