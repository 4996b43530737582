//! The primes and points of one computation, and the retries after bad ones.

use rand::RngExt;

use super::expand::share;
use super::lanes::{FIRST_PRIMES, Lanes, WIDTH, primes_below};
use crate::{Context, Error, PrimeField, Random, Residue, Result};

/// A sample of 62 bits is all but never unlucky, so repeated failure has another cause.
const ATTEMPTS: usize = 4;

/// The random choices of one computation. Tests queue bad ones.
pub(super) struct Draws {
    pub(super) random: Random,
    /// Samples to learn from before any random one: a prime, and one value for all parameters.
    pub(super) forced: Vec<(u64, u64)>,
    /// The next primes for the lanes lie below this; `None` stands for the first set.
    pub(super) bound: Option<u32>,
    /// The budget of expansion before so much interpolation. Tests shut out one or the other.
    pub(super) share: fn(usize) -> usize,
}

impl Draws {
    pub(super) fn new(context: &Context) -> Self {
        Self { random: context.random("engine"), forced: Vec::new(), bound: None, share }
    }

    /// Repeats an attempt while it is unlucky.
    pub(super) fn persist<T>(
        &mut self,
        mut attempt: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<T> {
        for _ in 0..ATTEMPTS {
            match attempt(self) {
                Err(Error::Unlucky) => {
                    self.bound = Some(self.random.random_range(3 << 29..1 << 31))
                }
                result => return result,
            }
        }
        Err(Error::Unlucky)
    }

    /// A prime of 62 bits and a point.
    pub(super) fn sample(&mut self, parameters: usize) -> (PrimeField, Vec<Residue>) {
        if let Some((field, t)) =
            self.forced.pop().and_then(|(p, t)| Some((PrimeField::new(p)?, t)))
        {
            return (field, vec![field.residue(t); parameters]);
        }
        let field = PrimeField::random(&mut self.random);
        (field, (0..parameters).map(|_| field.random_unit(&mut self.random)).collect())
    }

    /// The next primes that have roots of unity of this order.
    pub(super) fn lanes(&mut self, order: usize) -> Lanes {
        let primes = self.bound.map_or(FIRST_PRIMES, |bound| primes_below(bound, order));
        self.bound = Some(primes[WIDTH - 1]);
        Lanes::new(primes)
    }
}
