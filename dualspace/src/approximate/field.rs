//! Floating point as a field: every sum is judged against its own error.
//!
//! A sum within its error of zero becomes exactly zero, so an algorithm for exact fields runs
//! unchanged. A pivot must stand far above its error; one that does not ends the run as unclear.
//! Both tests compare a number with its own error, so no scaling of rows or variables alters them.
//!
//! The precision is chosen at run time, so that the algorithms are compiled once for all of them.

use std::cell::{Cell, RefCell};

use noetherian_algebra_core::{Complex, Decimal, Error, Field, Random, Rational, Result, Ring};
use rand::RngExt;

use super::double_double::{self, DoubleDouble};
use super::estimate::Estimate;
use super::input::value;
use super::limits::{
    CLEAR_GAP, COMFORTABLE_GAP, FAINTEST_NOISE, GRADIENT_ROUNDING, NEGLIGIBLE, NOISIEST_ZERO,
    POINT_MARGIN, RANGE, ROUNDING, ROUNDING_BITS, SEARCH_GAP,
};
use super::multiprecision::Multiprecision;
use super::precision::Precision;
use super::record::{Halt, Record};
use super::scaled::{Scaled, largest};
use crate::field::LocalField;
use crate::precision::{BigComplex, BigComplexes};

/// What a run asks of the numbers that it does not take for zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Standard {
    /// The run serves to refine the point, so a pivot need only be above its error.
    Search,
    /// The run repeats the decisions of a trace, to evaluate its zeros at a better point.
    Replay,
    /// The coefficients are exact and the point is settled, so every sum must be clear.
    Strict,
    /// The coefficients have this relative error. Pivots must be clear of their whole error, and
    /// other sums of that of the coefficients.
    Rounded(f64),
}

impl Standard {
    /// The relative error of the coefficients.
    pub(super) fn coefficients(self) -> f64 {
        if let Self::Rounded(accuracy) = self { accuracy } else { 0.0 }
    }

    fn least_gap(self) -> f64 {
        match self {
            Self::Search => SEARCH_GAP,
            Self::Replay => 0.0,
            _ => CLEAR_GAP,
        }
    }
}

/// The field of [`Estimate`]s for one run of an algorithm.
pub(crate) struct Estimates {
    precision: Precision,
    standard: Standard,
    record: RefCell<Record>,
    dither: Cell<u64>,
    one: Estimate,
    /// The sizes of the variables.
    scales: Vec<f64>,
}

impl Estimates {
    pub(super) fn new(
        precision: Precision,
        standard: Standard,
        record: Record,
        scales: &[f64],
        seed: u64,
    ) -> Self {
        let (record, dither, one) =
            (record.into(), seed.into(), Estimate::constant(double_double::ZERO));
        let field = Self { precision, standard, record, dither, one, scales: scales.to_vec() };
        Self { one: field.integer(1), ..field }
    }

    pub(super) fn precision(&self) -> Precision {
        self.precision
    }

    pub(super) fn into_record(self) -> Record {
        self.record.into_inner()
    }

    /// A number without error, but for its rounding to double-double.
    pub(super) fn constant(&self, value: &BigComplex) -> Estimate {
        match self.precision {
            Precision::Multi(_) if !value.is_zero() => {
                Estimate::showing(Multiprecision::constant(value.clone()))
            }
            _ => Estimate::constant(double_double::from_big(value)),
        }
    }

    /// A number with the relative error `accuracy`, and at least that of rounding.
    pub(super) fn measured(&self, value: &BigComplex, accuracy: f64) -> Estimate {
        let log_error = value.log_size() + accuracy.log2().max(self.precision.log_rounding());
        self.blurred(self.constant(value), log_error)
    }

    /// The same for a number as it is written.
    pub(super) fn decimal(&self, number: &Decimal, accuracy: f64) -> Estimate {
        if let Precision::Multi(field) = &self.precision {
            return self.measured(&value(field, number), accuracy);
        }
        let [re, im] = number.parts().each_ref().map(|part| double_double::rational(part).re);
        let number = Estimate::constant(DoubleDouble::new(re, im));
        if !RANGE.contains(&number.size()) {
            self.stop(Halt::Unclear);
        }
        let error = number.size() * accuracy.max(ROUNDING);
        self.blur(number, error)
    }

    /// Adds a pseudo-random error of about `2^log_error`.
    pub(super) fn blurred(&self, number: Estimate, log_error: f64) -> Estimate {
        if self.precision == Precision::DoubleDouble || !log_error.is_finite() {
            return self.blur(number, log_error.exp2());
        }
        let zero = || Multiprecision::constant(BigComplex::ZERO);
        let mut number = number.multiprecision.map_or_else(zero, |number| *number);
        number.blur(self.samples(log_error.fract().exp2()), log_error as isize);
        Estimate::showing(number)
    }

    /// Adds a pseudo-random error of about `error`, in double-double.
    #[inline]
    fn blur(&self, mut number: Estimate, error: f64) -> Estimate {
        let samples = self.samples(error);
        number.noise = [0, 1].map(|lane| number.noise[lane] + samples[lane]);
        number
    }

    /// Adds the error of rounding terms whose sizes add up to `terms`.
    fn round(&self, field: &BigComplexes, mut number: Multiprecision, terms: Scaled) -> Estimate {
        let exponent = terms.exponent + ROUNDING_BITS - field.bits() as isize;
        number.blur(self.samples(terms.mantissa.l1_norm()), exponent);
        Estimate::showing(number)
    }

    /// Two pseudo-random numbers of about `size`, from the next number of SplitMix64.
    #[inline]
    fn samples(&self, size: f64) -> [Complex; 2] {
        self.dither.set(self.dither.get().wrapping_add(0x9e37_79b9_7f4a_7c15));
        let z = self.dither.get();
        let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        let part = |k: u32| f64::from((z >> (16 * k)) as i16) * (size / f64::from(i16::MAX));
        [Complex::new(part(0), part(1)), Complex::new(part(2), part(3))]
    }

    /// Zero if a sum whose terms add up to `terms` in size has cancelled down to its error; else
    /// the sum.
    ///
    /// At a deep root true values shrink from order to order until one passes for zero, and its
    /// loss later makes a false pivot with a wide gap. The faint sums before it are the only
    /// warning, so they end the run where no better point could make them clearer.
    pub(super) fn judge(&self, sum: Estimate, terms: f64) -> Estimate {
        if self.standard == Standard::Replay
            && let Some(is_zero) = self.record.borrow_mut().replay(&sum)
        {
            return if is_zero { self.zero() } else { sum };
        }
        let (error, accuracy) = (sum.error(), self.standard.coefficients());
        // Where most digits are lost, or half of those of rounded coefficients, a small sum may be
        // just that.
        let trusted = if accuracy > 0.0 { accuracy.sqrt() } else { NOISIEST_ZERO };
        let vanishes = sum.size() <= POINT_MARGIN * error + NEGLIGIBLE * sum.noise_size()
            && terms >= self.standard.least_gap() * error
            && sum.noise_size() <= terms * trusted;
        if !vanishes {
            self.record.borrow_mut().note_other();
            if self.standard == Standard::Strict {
                self.require_clear(sum.size() / error);
            } else if accuracy > 0.0 && sum.size() < CLEAR_GAP * sum.noise_size() {
                self.stop(Halt::Unclear);
            }
            return sum;
        }
        let mut record = self.record.borrow_mut();
        record.gaps.confirms_noise |= sum.noise_size() >= error / NEGLIGIBLE
            && sum.size() >= FAINTEST_NOISE * error.max(terms * accuracy);
        record.note_zero(&sum, terms / error);
        self.zero()
    }

    /// Notes the ratio of a number to its error, and ends the run if that is too small.
    fn require_clear(&self, gap: f64) {
        if gap.is_nan() || gap < self.standard.least_gap() {
            return self.stop(Halt::Unclear);
        }
        let gaps = &mut self.record.borrow_mut().gaps;
        gaps.overall = gaps.overall.min(gap);
    }

    fn stop(&self, halt: Halt) {
        self.record.borrow_mut().halt.get_or_insert(halt);
    }

    #[inline(never)]
    fn multiprecision_dot<'a>(
        &self,
        field: &BigComplexes,
        pairs: &mut dyn Iterator<Item = (&'a Estimate, &'a Estimate)>,
    ) -> Estimate {
        let parts =
            pairs.filter_map(|(a, b)| a.multiprecision.as_deref().zip(b.multiprecision.as_deref()));
        let parts = Vec::from_iter(parts);
        if parts.is_empty() {
            return self.zero();
        }
        let (sum, terms) = Multiprecision::dot(field, &parts);
        let sum = self.round(field, sum, terms);
        let terms = terms.in_units(sum.unit()).re;
        if parts.len() == 1 { sum } else { self.judge(sum, terms) }
    }
}

impl Ring for Estimates {
    type Element = Estimate;

    fn integer(&self, value: i64) -> Estimate {
        match self.precision {
            Precision::DoubleDouble => Estimate::constant(double_double::integer(value)),
            Precision::Multi(field) => self.constant(&field.integer(value)),
        }
    }

    fn rational(&self, value: &Rational) -> Result<Estimate> {
        if let Precision::Multi(field) = self.precision {
            return Ok(self.measured(&field.rational(value)?, 0.0));
        }
        let number = Estimate::constant(double_double::rational(value));
        let error = ROUNDING * number.size();
        Ok(self.blur(number, error))
    }

    #[inline]
    fn zero(&self) -> Estimate {
        Estimate::constant(double_double::ZERO)
    }

    fn one(&self) -> Estimate {
        self.one.clone()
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
        if let Precision::Multi(field) = &self.precision {
            return self.multiprecision_dot(field, &mut pairs.into_iter());
        }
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
        self.record.borrow_mut().products += count;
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
        self.record.borrow_mut().note_pivot(a);
        if let (Precision::Multi(field), Some(number)) = (&self.precision, &a.multiprecision) {
            let inverse = number.reciprocal(field)?;
            let size = inverse.size();
            return Ok(self.round(field, inverse, size));
        }
        let inverse = a.reciprocal();
        let error = ROUNDING * inverse.size();
        Ok(self.blur(inverse, error))
    }

    /// As a logarithm, which no precision makes underflow.
    fn pivot_error<'a>(&self, lead: &Estimate, row: impl Iterator<Item = &'a Estimate>) -> f64 {
        if self.precision == Precision::DoubleDouble {
            let relative = lead.error() / lead.size();
            return (row.map(|c| c.error() + c.size() * relative).sum::<f64>() / lead.size())
                .log2();
        }
        let relative = lead.log_error() - lead.log_size();
        largest(row.map(|c| c.log_error().max(c.log_size() + relative))) - lead.log_size()
    }

    fn repeatable(&self, error: f64) -> f64 {
        self.record.borrow_mut().repeat(error)
    }

    fn is_exact(&self) -> bool {
        false
    }
}

impl LocalField for Estimates {
    fn generic(&self, variable: usize, random: &mut Random) -> Estimate {
        let angle = random.random_range(0.0..std::f64::consts::TAU);
        self.constant(&Complex::from_polar(self.scales[variable], angle).into())
    }

    fn checkpoint(&self) -> Result<()> {
        self.record.borrow().halt.map_or(Ok(()), |_| Err(Error::Unlucky))
    }

    fn is_doubtful(&self) -> bool {
        !matches!(self.standard, Standard::Search | Standard::Replay)
            && self.record.borrow().gaps.overall < COMFORTABLE_GAP
    }

    fn may_lose_pivots(&self) -> bool {
        self.standard == Standard::Strict
            && self.record.borrow().gaps.overall < self.precision.confirming_gap()
    }

    fn refute(&self) {
        self.stop(Halt::Unclear);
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
