//! What one run in floating point has seen: its zeros, its gaps, and any reason to end it.
//!
//! Sums are numbered as they are judged, so that the next run can be held to the same zeros. A fork
//! numbers its own, and its parent takes them in as if it had judged them itself.

use super::estimate::Estimate;
use super::limits::{HARVEST, LONG_HARVEST};
use super::newton::NewtonStep;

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
    /// Of pivots, counting no error but that of the coefficients and of rounding.
    pub(super) over_noise: f64,
    /// Whether the errors of the coefficients showed in a zero, and were no larger than assumed.
    pub(super) confirms_noise: bool,
}

impl Gaps {
    const UNTRIED: Self =
        Self { overall: f64::INFINITY, over_noise: f64::INFINITY, confirms_noise: false };

    fn include(&mut self, other: Self) {
        self.overall = self.overall.min(other.overall);
        self.over_noise = self.over_noise.min(other.over_noise);
        self.confirms_noise |= other.confirms_noise;
    }
}

/// What the next run must repeat.
#[derive(Clone, Default)]
pub(super) struct Trail {
    /// The serial numbers of the sums that were taken for zero.
    pub(super) zeros: Vec<u64>,
    /// The errors by which pivots were chosen.
    errors: Vec<f64>,
}

/// What a run or a fork has seen.
pub(super) struct Record {
    pub(super) halt: Option<Halt>,
    pub(super) gaps: Gaps,
    /// The sums taken for zero, as equations for the point.
    pub(super) step: NewtonStep,
    pub(super) trail: Trail,
    /// While this holds, sums are not noted.
    pub(super) tentative: bool,
    /// What is still to come of the trail of the run before, last first.
    expected: Trail,
    /// In a fork, where the order of the sums matters: the serial number of each zero, and the zero
    /// itself if it may improve the point.
    log: Option<Vec<(u64, Option<Box<Estimate>>)>>,
    sums: u64,
    /// A run that can refine the point ends between these serial numbers.
    earliest_end: u64,
    latest_end: u64,
}

impl Record {
    pub(super) fn new(axes: usize, mut expected: Trail) -> Self {
        expected.zeros.reverse();
        expected.errors.reverse();
        Self {
            halt: None,
            gaps: Gaps::UNTRIED,
            step: NewtonStep::new(axes),
            trail: Trail::default(),
            tentative: false,
            expected,
            log: None,
            sums: 0,
            earliest_end: 0,
            latest_end: u64::MAX,
        }
    }

    /// What makes the records of forks, on any thread.
    pub(super) fn forks(&self) -> impl Fn() -> Self + Send + Sync + use<> {
        // Order matters if another run may follow this one, or this one still follows another.
        let is_ordered =
            self.step.axes() > 0 || !self.expected.zeros.is_empty() || self.log.is_some();
        let step = self.step.clone();
        move || Self {
            step: step.clone(),
            log: is_ordered.then(Vec::new),
            ..Self::new(0, Trail::default())
        }
    }

    /// Makes the run go on for long after it could refine the point.
    pub(super) fn be_patient(&mut self) {
        self.earliest_end = LONG_HARVEST;
    }

    /// Notes so many sums that are not zero.
    #[inline]
    pub(super) fn note_others(&mut self, count: u64) {
        if self.is_noting() {
            self.sums += count;
            if self.expected.zeros.last().is_some_and(|&next| next <= self.sums) {
                self.halt = Some(Halt::Contradicted);
            }
        }
    }

    /// Notes a sum that is taken for zero, and the ratio of its terms to its error.
    pub(super) fn note_zero(&mut self, zero: &Estimate, gap: f64) {
        if self.is_noting() {
            self.gaps.overall = self.gaps.overall.min(gap);
            self.count_zero(Some(zero));
        }
    }

    fn count_zero(&mut self, zero: Option<&Estimate>) {
        self.sums += 1;
        if self.expected.zeros.pop_if(|next| *next == self.sums).is_none() {
            // The two runs part here, and their serial numbers no longer correspond.
            self.expected.zeros.clear();
        }
        if let Some(log) = &mut self.log {
            log.push((self.sums, zero.filter(|zero| self.step.wants(zero)).cloned().map(Box::new)));
        } else if self.step.axes() > 0 {
            self.trail.zeros.push(self.sums);
            if zero.is_some_and(|zero| self.step.offer(zero)) {
                self.latest_end = self.latest_end.min(2 * self.sums + HARVEST);
            }
            let is_ripe = self.sums >= self.latest_end || self.step.is_complete();
            if is_ripe && self.sums >= self.earliest_end {
                self.halt = Some(Halt::Refine);
            }
        }
    }

    /// The error by which a pivot is chosen: that of the run before, while this one follows it.
    pub(super) fn repeat(&mut self, error: f64) -> f64 {
        if !self.is_noting() {
            return error;
        }
        let before = self.expected.errors.pop().filter(|_| !self.expected.zeros.is_empty());
        let error = before.unwrap_or(error);
        if self.step.axes() > 0 {
            self.trail.errors.push(error);
        }
        error
    }

    /// Takes in what the next fork has seen.
    pub(super) fn absorb(&mut self, fork: Self) {
        let mut noted = 0;
        for (serial, zero) in fork.log.into_iter().flatten() {
            self.note_others(serial - noted - 1);
            if self.is_noting() {
                self.count_zero(zero.as_deref());
            }
            noted = serial;
        }
        self.note_others(fork.sums - noted);
        self.halt = self.halt.or(fork.halt);
        self.gaps.include(fork.gaps);
    }

    fn is_noting(&self) -> bool {
        self.halt.is_none() && !self.tentative
    }
}

#[cfg(test)]
mod tests {
    use noetherian_algebra_core::Complex;

    use super::super::wide;
    use super::*;

    /// `.` is a sum that is not zero, `0` a zero that tells nothing, `x` and `y` fix a coordinate.
    fn note(record: &mut Record, sums: &str) {
        for sum in sums.chars() {
            let gradient = ['x', 'y'].map(|axis| Complex::from(f64::from(sum == axis)));
            let mut zero = Estimate::moving(wide::ZERO, Complex::ZERO, &gradient);
            zero.noise = [1e-9.into(); 2];
            match sum {
                '.' => record.note_others(1),
                _ => record.note_zero(&zero, 1e9),
            }
        }
    }

    #[test]
    fn forks_leave_the_record_that_one_thread_would() {
        let cases = [
            ("..0.x.x..0.", vec![], None),
            (".x0..y.0x", vec![2, 3], Some(Halt::Refine)),
            (".0...0", vec![2, 4], Some(Halt::Contradicted)),
            (".00..0", vec![2, 4], None),
            (".0...", vec![2, 5], Some(Halt::Contradicted)),
        ];
        for (sums, zeros, halt) in cases {
            let start = || Record::new(2, Trail { zeros: zeros.clone(), errors: Vec::new() });
            let mut whole = start();
            note(&mut whole, sums);
            assert_eq!(whole.halt, halt, "{sums}");
            for cut in 0..=sums.len() {
                let mut parent = start();
                let forks = parent.forks();
                for piece in [&sums[..cut], &sums[cut..]] {
                    let mut fork = forks();
                    note(&mut fork, piece);
                    parent.absorb(fork);
                }
                assert_eq!((parent.halt, &parent.trail.zeros), (halt, &whole.trail.zeros));
                assert_eq!(parent.step.solve(), whole.step.solve());
            }
        }
    }
}
