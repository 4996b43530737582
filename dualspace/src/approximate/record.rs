//! What one run in floating point has seen: its zeros, its gaps, and any reason to end it.
//!
//! Sums are numbered as they are judged, so that the next run can be held to the same zeros.

use super::equations::Equation;
use super::estimate::Estimate;
use super::limits::{HARVEST, LONG_HARVEST};
use super::newton::NewtonStep;
use super::scaled::Scaled;

/// Why a run must end early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    /// Enough is known to improve the point, and the rest is better done from there.
    Refine,
    /// A number was too near its error, a number left the range of floating point, or a dual space
    /// proved not to be whole.
    Unclear,
    /// A sum that was zero in the run before is not zero at the refined point.
    Contradicted,
}

/// The smallest ratios of a number to its error on which a decision rested.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gaps {
    /// Of pivots, of the terms of sums that were taken for zero, and in a strict run of all other sums.
    pub(super) overall: f64,
    /// Of pivots alone.
    pub(super) pivots: f64,
    /// Of pivots, counting no error but that of the coefficients and of rounding.
    pub(super) over_noise: f64,
    /// Whether the errors of the coefficients showed in a zero, and were no larger than assumed.
    pub(super) confirms_noise: bool,
}

/// The decisions of a run, which the next must repeat.
#[derive(Clone, Default)]
pub(super) struct Trace {
    /// The serial numbers of the sums that were taken for zero.
    pub(super) zeros: Vec<u64>,
    /// The errors by which pivots were chosen.
    errors: Vec<f64>,
    pub(super) pivots: Vec<Scaled>,
}

impl Trace {
    /// Forgets the zeros after the serial number `last`.
    pub(super) fn truncate(&mut self, last: u64) {
        self.zeros.retain(|&serial| serial <= last);
    }
}

/// What a run has seen.
pub(super) struct Record {
    pub(super) halt: Option<Halt>,
    pub(super) gaps: Gaps,
    /// The sums taken for zero, as equations for the point.
    pub(super) step: NewtonStep,
    pub(super) trace: Trace,
    /// While this holds, sums are not noted.
    pub(super) tentative: bool,
    pub(super) products: u64,
    /// In a replay, the sums that the trace takes for zero.
    pub(super) equations: Vec<Equation>,
    /// What is still to come of the trace of the run before, last first.
    expected: Trace,
    sums: u64,
    /// A run that can refine the point ends between these serial numbers.
    earliest_end: u64,
    latest_end: u64,
    /// Whether it ends at the first zero that can.
    is_hasty: bool,
}

impl Record {
    /// For a point whose error has `axes` axes.
    pub(super) fn new(axes: usize, mut expected: Trace) -> Self {
        expected.zeros.reverse();
        expected.errors.reverse();
        let [overall, pivots, over_noise] = [f64::INFINITY; 3];
        Self {
            halt: None,
            gaps: Gaps { overall, pivots, over_noise, confirms_noise: false },
            step: NewtonStep::new(axes),
            trace: Trace::default(),
            tentative: false,
            products: 0,
            equations: Vec::new(),
            is_hasty: false,
            expected,
            sums: 0,
            earliest_end: 0,
            latest_end: u64::MAX,
        }
    }

    /// Makes the run go on for long after it could refine the point.
    pub(super) fn be_patient(&mut self) {
        self.earliest_end = LONG_HARVEST;
    }

    /// Makes the run go on to its end, whatever could refine the point.
    pub(super) fn be_complete(&mut self) {
        self.earliest_end = u64::MAX;
    }

    /// Makes the run end at the first zero that can refine the point.
    pub(super) fn be_hasty(&mut self) {
        self.is_hasty = true;
    }

    /// Whether the trace takes a sum for zero, unless the sum is no part of the trace.
    pub(super) fn replay(&mut self, sum: &Estimate) -> Option<bool> {
        self.is_noting().then(|| {
            self.sums += 1;
            let is_zero = self.expected.zeros.pop_if(|next| *next == self.sums).is_some();
            let number = sum.multiprecision.as_ref().filter(|_| is_zero);
            self.equations.extend(number.and_then(|number| number.equation(self.sums)));
            if self.expected.zeros.is_empty() {
                self.halt = Some(Halt::Refine);
            }
            is_zero
        })
    }

    /// Notes a sum that is not zero.
    #[inline]
    pub(super) fn note_other(&mut self) {
        if self.is_noting() {
            self.sums += 1;
            if self.expected.zeros.last() == Some(&self.sums) {
                self.halt = Some(Halt::Contradicted);
            }
        }
    }

    /// Notes a sum that is taken for zero, and the ratio of its terms to its error.
    pub(super) fn note_zero(&mut self, zero: &Estimate, gap: f64) {
        if !self.is_noting() {
            return;
        }
        self.gaps.overall = self.gaps.overall.min(gap);
        self.sums += 1;
        if self.expected.zeros.pop_if(|next| *next == self.sums).is_none() {
            // The two runs part here, and their serial numbers no longer correspond.
            self.expected = Trace::default();
        }
        self.trace.zeros.push(self.sums);
        if self.step.axes() > 0 {
            if self.step.offer(zero) {
                let end = if self.is_hasty { self.sums } else { 2 * self.sums + HARVEST };
                self.latest_end = self.latest_end.min(end);
            }
            let is_ripe = self.sums >= self.latest_end || self.step.is_complete();
            if is_ripe && self.sums >= self.earliest_end {
                self.halt = Some(Halt::Refine);
            }
        }
    }

    /// Notes a number that is divided by.
    pub(super) fn note_pivot(&mut self, pivot: &Estimate) {
        if self.is_noting() {
            self.gaps.pivots = self.gaps.pivots.min(pivot.size() / pivot.error());
            self.gaps.over_noise = self.gaps.over_noise.min(pivot.size() / pivot.noise_size());
            self.trace.pivots.push(pivot.scaled());
        }
    }

    /// The error by which a pivot is chosen: that of the run before, while this one follows it.
    pub(super) fn repeat(&mut self, error: f64) -> f64 {
        if !self.is_noting() {
            return error;
        }
        let error = self.expected.errors.pop().unwrap_or(error);
        self.trace.errors.push(error);
        error
    }

    fn is_noting(&self) -> bool {
        self.halt.is_none() && !self.tentative
    }
}

#[cfg(test)]
mod tests {
    use noetherian_algebra_core::Complex;

    use super::super::double_double;
    use super::*;

    #[test]
    fn a_run_ends_when_it_can_refine_or_contradicts_the_one_before() {
        // `.` is a sum that is not zero, `0` a zero that tells nothing, `x` and `y` fix a coordinate.
        let cases = [
            ("..0.x.x..0.", vec![], None),
            (".x0..y.0x", vec![2, 3], Some(Halt::Refine)),
            (".0...0", vec![2, 4], Some(Halt::Contradicted)),
            (".00..0", vec![2, 4], None),
            (".0...", vec![2, 5], Some(Halt::Contradicted)),
        ];
        for (sums, zeros, halt) in cases {
            let mut record = Record::new(2, Trace { zeros, ..Trace::default() });
            for sum in sums.chars() {
                let gradient = ['x', 'y'].map(|axis| Complex::from(f64::from(sum == axis)));
                let mut zero = Estimate::moving(double_double::ZERO, Complex::ZERO, &gradient);
                zero.noise = [1e-9.into(); 2];
                match sum {
                    '.' => record.note_other(),
                    _ => record.note_zero(&zero, 1e9),
                }
            }
            assert_eq!(record.halt, halt, "{sums}");
        }
    }
}
