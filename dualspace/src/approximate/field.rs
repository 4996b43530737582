//! Floating point as a field: every sum is judged against its own error.
//!
//! A sum within its error of zero becomes exactly zero, so an algorithm for exact fields runs
//! unchanged. A pivot must stand far above its error; one that does not ends the run as unclear.
//! Both tests compare a number with its own error, so no scaling of rows or variables alters them.

use std::cell::{Cell, RefCell, RefMut};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use noetherian_algebra_core::parallel::Forks;
use noetherian_algebra_core::{Complex, Error, Field, Random, Rational, Result, Ring};
use rand::RngExt;

use super::estimate::Estimate;
use super::limits::{
    CLEAR_GAP, COMFORTABLE_GAP, FAINTEST_NOISE, GRADIENT_ROUNDING, NEGLIGIBLE, NOISIEST_ZERO,
    POINT_MARGIN, RANGE, ROUNDING, ROUNDING_OF_OUTPUT,
};
use super::record::{Halt, Record, Trail};
use super::wide::{self, Wide};
use crate::local::LocalField;

/// The field of [`Estimate`]s for one run of an algorithm.
pub(crate) struct Estimates {
    record: RefCell<Record>,
    dither: Cell<u64>,
    one: Estimate,
    scales: Vec<f64>,
    /// The relative error of the coefficients, or 0.
    accuracy: f64,
    /// Whether every sum that is not zero must stand as far above its error as a pivot.
    is_strict: bool,
    from_forks: Arc<Inbox>,
    /// In a fork: its parent's inbox, and the number of its piece.
    to_parent: Option<(Arc<Inbox>, usize)>,
}

/// Where forks leave their records, each with the number of its piece.
#[derive(Default)]
struct Inbox {
    records: Mutex<Vec<(usize, Record)>>,
    has_news: AtomicBool,
}

impl Estimates {
    /// A field whose jets have so many axes, and that must follow the trail of the run before.
    pub(super) fn new(axes: usize, before: Trail, seed: u64) -> Self {
        let one = Estimate::constant(wide::integer(1));
        Self {
            record: RefCell::new(Record::new(axes, before)),
            dither: Cell::new(seed),
            one,
            scales: Vec::new(),
            accuracy: 0.0,
            is_strict: false,
            from_forks: Arc::default(),
            to_parent: None,
        }
    }

    /// States the sizes of the variables and the relative error of the coefficients.
    pub(super) fn for_input(mut self, scales: &[f64], accuracy: f64) -> Self {
        (self.scales, self.accuracy) = (scales.to_vec(), accuracy);
        self
    }

    /// For a run whose only errors are those of double-double.
    pub(super) fn strict(mut self, is_strict: bool) -> Self {
        self.is_strict = is_strict;
        self
    }

    /// Makes the run go on for long after it could refine the point.
    pub(super) fn be_patient(&self) {
        self.record().be_patient();
    }

    pub(super) fn into_record(self) -> Record {
        self.take_record()
    }

    fn take_record(&self) -> Record {
        std::mem::replace(&mut self.record(), Record::new(0, Trail::default()))
    }

    /// The record, with all that forks have seen.
    #[inline]
    fn record(&self) -> RefMut<'_, Record> {
        if self.from_forks.has_news.load(Ordering::Acquire) {
            self.hear_forks();
        }
        self.record.borrow_mut()
    }

    #[cold]
    fn hear_forks(&self) {
        let mut forks = self.from_forks.records.lock().unwrap_or_else(PoisonError::into_inner);
        self.from_forks.has_news.store(false, Ordering::Release);
        forks.sort_unstable_by_key(|(piece, _)| *piece);
        forks.drain(..).for_each(|(_, fork)| self.record.borrow_mut().absorb(fork));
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
    ///
    /// At a deep root true values shrink from order to order until one passes for zero, and its
    /// loss later makes a false pivot with a wide gap. The faint sums before it are the only
    /// warning, so they end the run where no better point could make them clearer.
    pub(super) fn judge(&self, sum: Estimate, terms: f64) -> Estimate {
        let error = sum.error();
        // Where most digits are lost, or half of those of rounded coefficients, a small sum may be
        // just that.
        let trusted = if self.accuracy > 0.0 { self.accuracy.sqrt() } else { NOISIEST_ZERO };
        let vanishes = sum.size() <= POINT_MARGIN * error + NEGLIGIBLE * sum.noise_size()
            && terms >= CLEAR_GAP * error
            && sum.noise_size() <= terms * trusted;
        if !vanishes {
            self.record().note_others(1);
            if self.is_strict {
                self.require_clear(sum.size() / error);
            } else if self.accuracy > 0.0 && sum.size() < CLEAR_GAP * sum.noise_size() {
                self.stop(Halt::Unclear);
            }
            return sum;
        }
        let mut record = self.record();
        record.gaps.confirms_noise |= sum.noise_size() >= error / NEGLIGIBLE
            && sum.size() >= FAINTEST_NOISE * error.max(terms * self.accuracy);
        record.note_zero(&sum, terms / error);
        self.zero()
    }

    /// Notes the ratio of a number to its error, and ends the run if that is too small.
    fn require_clear(&self, gap: f64) {
        if gap.is_nan() || gap < CLEAR_GAP {
            return self.stop(Halt::Unclear);
        }
        let gaps = &mut self.record().gaps;
        gaps.overall = gaps.overall.min(gap);
    }

    fn stop(&self, halt: Halt) {
        self.record().halt.get_or_insert(halt);
    }
}

impl Drop for Estimates {
    fn drop(&mut self) {
        if let Some((inbox, piece)) = &self.to_parent {
            let news = (*piece, self.take_record());
            inbox.records.lock().unwrap_or_else(PoisonError::into_inner).push(news);
            inbox.has_news.store(true, Ordering::Release);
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
        self.require_clear(a.size() / a.error());
        self.checkpoint()?;
        let gaps = &mut self.record().gaps;
        gaps.over_noise = gaps.over_noise.min(a.size() / a.noise_size());
        let inverse = a.reciprocal();
        let error = ROUNDING * inverse.size();
        Ok(self.blur(inverse, error))
    }

    fn pivot_error<'a>(&self, lead: &Estimate, row: impl Iterator<Item = &'a Estimate>) -> f64 {
        let relative = lead.error() / lead.size();
        row.map(|c| c.error() + c.size() * relative).sum::<f64>() / lead.size()
    }

    fn repeatable(&self, error: f64) -> f64 {
        self.record().repeat(error)
    }

    fn forks(&self) -> Option<Forks<'_, Self>> {
        if self.record().tentative {
            return None;
        }
        let record = self.record().forks();
        let (seed, Self { scales, accuracy, is_strict, from_forks, .. }) = (self.draw(), self);
        Some(Box::new(move |piece| {
            let mut fork = Self::new(0, Trail::default(), seed ^ (piece as u64) << 40)
                .for_input(scales, *accuracy)
                .strict(*is_strict);
            fork.record = RefCell::new(record());
            fork.to_parent = Some((Arc::clone(from_forks), piece));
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
        self.record().halt.map_or(Ok(()), |_| Err(Error::Unlucky))
    }

    fn is_doubtful(&self) -> bool {
        self.record().gaps.overall < COMFORTABLE_GAP
    }

    fn may_lose_pivots(&self) -> bool {
        self.is_strict
    }

    fn refute(&self) {
        self.stop(Halt::Unclear);
    }

    fn tentatively<T>(&self, attempt: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        self.checkpoint()?;
        let gaps = self.record().gaps;
        self.record().tentative = true;
        let result = attempt();
        let mut record = self.record();
        (record.tentative, record.gaps) = (false, gaps);
        if record.halt.take().is_some() { Ok(None) } else { result.map(Some) }
    }
}
