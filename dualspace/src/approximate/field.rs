//! Floating point as a field: every sum is judged against its own error.
//!
//! A sum within its error of zero becomes exactly zero, so an algorithm for exact fields runs
//! unchanged. A pivot must stand far above its error; one that does not ends the run as unclear.
//! Both tests compare a number with its own error, so no scaling of rows or variables alters them.

use std::cell::{Cell, RefCell};
use std::sync::{Arc, Mutex, PoisonError};

use noetherian_algebra_core::parallel::Forks;
use noetherian_algebra_core::{Complex, Error, Field, Random, Rational, Result, Ring};
use rand::RngExt;

use super::estimate::Estimate;
use super::limits::{
    CLEAR_GAP, FAINTEST_NOISE, GRADIENT_ROUNDING, HARVEST, LONG_HARVEST, NEGLIGIBLE, NOISIEST_ZERO,
    POINT_MARGIN, RANGE, ROUNDING, ROUNDING_OF_OUTPUT,
};
use super::newton::NewtonStep;
use super::wide::{self, Wide};
use crate::local::LocalField;

/// Why a run must end early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    /// Enough is known to improve the point, and the rest is better done from there.
    Refine,
    /// A pivot was too near its error, or a number left the range of floating point.
    Unclear,
    /// A sum that was zero in the run before is not zero at the refined point.
    Contradicted,
}

/// The smallest ratios of a number to its error on which a decision rested.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gaps {
    /// Of pivots, and of the terms of sums that were taken for zero.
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

/// What a run has seen.
pub(super) struct Record {
    pub(super) halt: Option<Halt>,
    pub(super) gaps: Gaps,
    /// The sums taken for zero, as equations for the point.
    pub(super) step: NewtonStep,
    /// The serial numbers of those sums.
    pub(super) zeros: Vec<u64>,
    /// The zeros of the run before that are still to come, last first.
    expected: Vec<u64>,
    sums: u64,
    /// A run that can refine the point ends between these serial numbers.
    earliest_end: u64,
    latest_end: u64,
    tentative: bool,
}

/// The field of [`Estimate`]s for one run of an algorithm.
pub(crate) struct Estimates {
    record: RefCell<Record>,
    dither: Cell<u64>,
    one: Estimate,
    scales: Vec<f64>,
    /// The relative error of the coefficients, or 0.
    accuracy: f64,
    /// Where forks leave what they have seen, and where this field does so if it is one.
    from_forks: Arc<Seen>,
    to_parent: Option<Arc<Seen>>,
}

type Seen = Mutex<Vec<(Option<Halt>, Gaps)>>;

impl Estimates {
    /// A field whose jets have so many axes, and that must find the sums `expected` zero again.
    pub(super) fn new(axes: usize, expected: Vec<u64>, seed: u64) -> Self {
        let one = Estimate::constant(wide::integer(1));
        Self {
            record: RefCell::new(Record::new(axes, expected)),
            dither: Cell::new(seed),
            one,
            scales: Vec::new(),
            accuracy: 0.0,
            from_forks: Arc::default(),
            to_parent: None,
        }
    }

    /// States the sizes of the variables and the relative error of the coefficients.
    pub(super) fn for_input(mut self, scales: &[f64], accuracy: f64) -> Self {
        (self.scales, self.accuracy) = (scales.to_vec(), accuracy);
        self
    }

    /// Makes the run go on for long after it could refine the point.
    pub(super) fn be_patient(&self) {
        self.record.borrow_mut().earliest_end = LONG_HARVEST;
    }

    pub(super) fn into_record(self) -> Record {
        self.hear_forks();
        self.record.replace(Record::new(0, Vec::new()))
    }

    fn hear_forks(&self) {
        let mut record = self.record.borrow_mut();
        for (halt, gaps) in self.from_forks.lock().unwrap_or_else(PoisonError::into_inner).drain(..)
        {
            record.halt = record.halt.or(halt);
            record.gaps.include(gaps);
        }
    }

    /// A number with this relative error.
    pub(super) fn measured(&self, value: Wide, accuracy: f64) -> Estimate {
        let number = Estimate::constant(value);
        let error = number.size() * accuracy.max(ROUNDING);
        self.blur(number, error)
    }

    /// Adds a pseudo-random error of about this size.
    #[inline]
    pub(super) fn blur(&self, mut number: Estimate, error: f64) -> Estimate {
        let z = self.draw();
        let part = |k: u32| f64::from((z >> (16 * k)) as i16) * (error / f64::from(i16::MAX));
        number.noise[0] += Complex::new(part(0), part(1));
        number.noise[1] += Complex::new(part(2), part(3));
        number
    }

    /// The next number of SplitMix64.
    #[inline]
    fn draw(&self) -> u64 {
        self.dither.set(self.dither.get().wrapping_add(0x9e37_79b9_7f4a_7c15));
        let z = self.dither.get();
        let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb)
    }

    /// The value in double precision, without a real or imaginary part that is mere rounding.
    pub(super) fn output(number: &Estimate) -> Complex {
        let (z, floor) = (number.rounded(), number.size() * ROUNDING_OF_OUTPUT);
        let clean = |part: f64| if part.abs() <= floor { 0.0 } else { part };
        Complex::new(clean(z.re), clean(z.im))
    }

    /// Zero if a sum of terms of this total size has cancelled down to its error; else the sum.
    pub(super) fn judge(&self, sum: Estimate, terms: f64) -> Estimate {
        let error = sum.error();
        // Where most digits are lost, or half of those of rounded coefficients, a small sum may be
        // just that.
        let trusted = if self.accuracy > 0.0 { self.accuracy.sqrt() } else { NOISIEST_ZERO };
        let vanishes = sum.size() <= POINT_MARGIN * error + NEGLIGIBLE * sum.noise_size()
            && terms >= CLEAR_GAP * error
            && sum.noise_size() <= terms * trusted;
        let mut record = self.record.borrow_mut();
        record.note_sum(vanishes.then_some(&sum), terms / error);
        let at_noise_level = || sum.size() >= FAINTEST_NOISE * error.max(terms * self.accuracy);
        record.gaps.confirms_noise |=
            vanishes && sum.noise_size() >= error / NEGLIGIBLE && at_noise_level();
        if vanishes { self.zero() } else { sum }
    }

    fn stop(&self, halt: Halt) {
        self.record.borrow_mut().halt.get_or_insert(halt);
    }
}

impl Drop for Estimates {
    fn drop(&mut self) {
        if let Some(parent) = &self.to_parent {
            self.hear_forks();
            let Record { halt, gaps, .. } = *self.record.borrow();
            parent.lock().unwrap_or_else(PoisonError::into_inner).push((halt, gaps));
        }
    }
}

impl Record {
    fn new(axes: usize, mut expected: Vec<u64>) -> Self {
        expected.reverse();
        Self {
            halt: None,
            gaps: Gaps::UNTRIED,
            step: NewtonStep::new(axes),
            zeros: Vec::new(),
            expected,
            sums: 0,
            earliest_end: 0,
            latest_end: u64::MAX,
            tentative: false,
        }
    }

    fn note_sum(&mut self, zero: Option<&Estimate>, gap: f64) {
        if self.halt.is_some() || self.tentative {
            return;
        }
        self.sums += 1;
        let was_zero = self.expected.pop_if(|next| *next == self.sums).is_some();
        let Some(zero) = zero else {
            self.halt = was_zero.then_some(Halt::Contradicted);
            return;
        };
        if !was_zero {
            // The two runs part here, and their serial numbers no longer correspond.
            self.expected.clear();
        }
        self.gaps.overall = self.gaps.overall.min(gap);
        if self.step.axes() > 0 {
            self.zeros.push(self.sums);
            if self.step.offer(zero) {
                self.latest_end = self.latest_end.min(2 * self.sums + HARVEST);
            }
            let is_ripe = self.sums >= self.latest_end || self.step.is_complete();
            if is_ripe && self.sums >= self.earliest_end {
                self.halt = Some(Halt::Refine);
            }
        }
    }
}

impl Ring for Estimates {
    type Element = Estimate;

    fn integer(&self, value: i64) -> Estimate {
        Estimate::constant(wide::integer(value))
    }

    fn rational(&self, value: &Rational) -> Result<Estimate> {
        Ok(self.measured(wide::rational(value)?, 0.0))
    }

    #[inline]
    fn zero(&self) -> Estimate {
        Estimate::constant(wide::ZERO)
    }

    #[inline]
    fn is_zero(&self, a: &Estimate) -> bool {
        // A sum may come out as 0.0 and yet be too uncertain to count as zero.
        a.size() == 0.0 && a.noise_size() == 0.0
    }

    fn add(&self, a: &Estimate, b: &Estimate) -> Estimate {
        self.dot([(a, &self.one), (b, &self.one)])
    }

    fn neg(&self, a: &Estimate) -> Estimate {
        a.negated()
    }

    fn mul(&self, a: &Estimate, b: &Estimate) -> Estimate {
        self.dot([(a, b)])
    }

    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Estimate, &'a Estimate)>) -> Estimate {
        let (mut sum, mut count, mut terms, mut slopes) = (self.zero(), 0, 0.0, 0.0);
        // Without the processor's fused multiply-add, each is a call into the system's library.
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                for (a, b) in pairs {
                    if !self.is_zero(a) && !self.is_zero(b) {
                        sum.add_product(a, b);
                        count += 1;
                        terms += a.size() * b.size();
                        slopes += a.size() * b.gradient_size() + b.size() * a.gradient_size();
                    }
                }
            },
        );
        if count == 0 {
            return sum;
        }
        if !RANGE.contains(&(terms + sum.noise_size())) {
            self.stop(Halt::Unclear);
        }
        let sum = self.blur(sum, ROUNDING * terms + GRADIENT_ROUNDING * slopes);
        if count == 1 { sum } else { self.judge(sum, terms) }
    }
}

impl Field for Estimates {
    fn inverse(&self, a: &Estimate) -> Result<Estimate> {
        let gap = a.size() / a.error();
        if gap.is_nan() || gap < CLEAR_GAP {
            self.stop(Halt::Unclear);
        }
        self.checkpoint()?;
        let gaps = &mut self.record.borrow_mut().gaps;
        gaps.overall = gaps.overall.min(gap);
        gaps.over_noise = gaps.over_noise.min(a.size() / a.noise_size());
        let inverse = a.reciprocal();
        let error = ROUNDING * inverse.size();
        Ok(self.blur(inverse, error))
    }

    /// Only once the order of the sums no longer matters: the point is settled, and all zeros of
    /// the run before have been met again.
    fn forks(&self) -> Option<Forks<'_, Self>> {
        let Record { step, expected, tentative, .. } = &*self.record.borrow();
        if step.axes() > 0 || !expected.is_empty() || *tentative {
            return None;
        }
        let (seed, Self { scales, accuracy, from_forks, .. }) = (self.draw(), self);
        Some(Box::new(move |piece| {
            let mut fork =
                Self::new(0, Vec::new(), seed ^ (piece as u64) << 40).for_input(scales, *accuracy);
            fork.to_parent = Some(Arc::clone(from_forks));
            fork
        }))
    }

    fn is_exact(&self) -> bool {
        false
    }
}

impl LocalField for Estimates {
    fn generic(&self, variable: usize, random: &mut Random) -> Estimate {
        let angle = random.random_range(0.0..std::f64::consts::TAU);
        Estimate::constant(wide::widen(Complex::from_polar(self.scales[variable], angle)))
    }

    fn checkpoint(&self) -> Result<()> {
        self.hear_forks();
        self.record.borrow().halt.map_or(Ok(()), |_| Err(Error::Unlucky))
    }

    fn tentatively<T>(&self, attempt: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        self.checkpoint()?;
        let gaps = self.record.borrow().gaps;
        self.record.borrow_mut().tentative = true;
        let result = attempt();
        let mut record = self.record.borrow_mut();
        (record.tentative, record.gaps) = (false, gaps);
        if record.halt.take().is_some() { Ok(None) } else { result.map(Some) }
    }
}
