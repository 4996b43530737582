//! The primes and points of one computation.

use std::array::from_fn;
use std::ops::Range;

use rand::RngExt;

use crate::ring::lanes::{Lanes, primes_in};
use crate::{Context, PrimeField, Random, Residue, Result, Ring};

/// The primes of the lanes lie in this range for as long as it has any.
const LANE_PRIMES: Range<u32> = 1 << 30..1 << 31;

/// The work of interpolation over that of an attempt at expansion.
pub(super) const SHARE: usize = 4;

/// The budget of an attempt beside this `work` of interpolation.
pub(super) fn share(work: usize) -> usize {
    work / SHARE
}

/// The random choices of one computation. Tests queue bad ones.
pub(super) struct Draws {
    context: Context,
    pub(super) random: Random,
    /// Samples to learn from before any random one: a prime, and one value for all parameters.
    pub(super) forced: Vec<(u64, u64)>,
    /// The numbers that the lanes have not had. They are taken downwards, from the last range.
    pub(super) unused: Vec<Range<u32>>,
    /// The budget of expansion for a given work of interpolation. Tests shut out one or the other.
    pub(super) share: fn(usize) -> usize,
}

impl Draws {
    pub(super) fn new(context: &Context) -> Self {
        let mut random = context.random("engine");
        let unused = from_random_start(&mut random);
        Self { context: context.clone(), random, forced: Vec::new(), unused, share }
    }

    /// [Retries](Context::retry) an attempt with further draws.
    pub(super) fn persist<T>(
        &mut self,
        mut attempt: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.context.clone().retry(|_| {
            attempt(self).inspect_err(|_| self.unused = from_random_start(&mut self.random))
        })
    }

    /// A prime of 62 bits and a point.
    pub(super) fn sample(&mut self, parameters: usize) -> (PrimeField, Vec<Residue>) {
        if let Some((field, t)) =
            self.forced.pop().and_then(|(p, t)| Some((PrimeField::new(p)?, t)))
        {
            return (field, vec![field.residue(t); parameters]);
        }
        let mut field = self.context.prime(&mut self.random);
        if self.context.certify() && field.finite_field().is_some() {
            // Without parameters, the run at the sample is then exact.
            field = field.without_shortcuts();
        }
        (field, (0..parameters).map(|_| field.random_unit(&mut self.random)).collect())
    }

    /// The next primes that have roots of unity of this order. Where they run out, 3 is repeated,
    /// which Chinese remaindering refuses.
    pub(super) fn lanes(&mut self, order: usize) -> Lanes {
        Lanes::new(from_fn(|_| self.lane_prime(order).unwrap_or(3)))
    }

    fn lane_prime(&mut self, order: usize) -> Option<u32> {
        loop {
            let range = self.unused.last_mut()?;
            if let Some(field) = primes_in(range.clone(), order).find(|p| self.context.admits(p)) {
                range.end = field.modulus() as u32;
                return Some(range.end);
            }
            self.unused.pop();
        }
    }
}

/// All numbers of at most 31 bits: downwards from a random one, then the larger, then the small.
fn from_random_start(random: &mut Random) -> Vec<Range<u32>> {
    let start = random.random_range(LANE_PRIMES);
    vec![0..LANE_PRIMES.start, start..LANE_PRIMES.end, LANE_PRIMES.start..start]
}
