//! Where random choices come from, and what is done when they are unlucky.
//!
//! Every prime, point and probe is drawn from a keyed hash of the input and the seed. So a run can
//! be repeated, and yet no input can be written against its own primes.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use rand::{RngExt, SeedableRng};
use siphasher::sip::SipHasher13;

use super::Context;
use crate::{Error, Ideal, Integer, PrimeField, Random, Rational, Result, Ring};

/// The size of the primes that samples are taken at.
const PRIME_BITS: u32 = 62;

/// The most primes in a row that are passed over. Only a supply of tiny primes gets that far.
const MOST_PASSED_OVER: usize = 64;

/// What a context knows of its input.
#[derive(Clone, Default)]
pub(super) struct Chance {
    hash: u64,
    /// Leading coefficients and denominators, which no prime should divide.
    avoided: Arc<[Integer]>,
    prime_bits: Option<u32>,
    /// In characteristic p: p, and the one field of all samples.
    finite: Option<Arc<(u64, OnceLock<PrimeField>)>>,
}

impl Chance {
    pub(super) fn set_characteristic(&mut self, p: u64) {
        if self.finite.as_ref().map_or(0, |known| known.0) != p {
            self.finite = (p > 0).then(|| Arc::new((p, OnceLock::new())));
        }
    }
}

impl Context {
    /// The number of unlucky draws in a row after which any computation is given up. A prime of 62
    /// bits is all but never unlucky, so more failures have another cause.
    pub const ATTEMPTS: usize = 4;

    /// The same context, with random choices that also depend on `input`.
    #[must_use]
    pub fn for_input(&self, input: &(impl Hash + ?Sized)) -> Self {
        let mut hasher = SipHasher13::new_with_keys(self.seed, self.chance.hash);
        input.hash(&mut hasher);
        let mut context = self.clone();
        context.chance.hash = hasher.finish();
        context
    }

    /// As [`for_input`](Self::for_input), and no [prime](Self::prime) will divide a leading
    /// coefficient or a denominator of the generators.
    #[must_use]
    pub fn for_ideal(&self, ideal: &impl Ideal<Coefficient = Rational>) -> Self {
        let mut avoided: Vec<&Integer> = Vec::new();
        for f in ideal.generators() {
            let lead = f.leading().map(|(_, c)| c.numer());
            let numbers = f.terms().iter().map(|(_, c)| c.denom()).chain(lead);
            avoided.extend(numbers.filter(|n| n.bits() > 1));
        }
        avoided.sort_unstable();
        avoided.dedup();
        let mut context = self.for_input(ideal.generators());
        context.chance.avoided = avoided.into_iter().cloned().collect();
        context
    }

    /// Takes all samples at primes of at most `bits` bits, so that tests meet bad luck.
    #[doc(hidden)]
    #[must_use]
    pub fn with_prime_bits(mut self, bits: u32) -> Self {
        self.chance.prime_bits = Some(bits);
        self
    }

    /// A generator that depends on the seed, the [input](Self::for_input) and `purpose` alone,
    /// never on threads or timing.
    pub fn random(&self, purpose: &str) -> Random {
        let fnv = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        let bytes = self.seed.to_le_bytes().into_iter().chain(purpose.bytes());
        Random::seed_from_u64(bytes.fold(0xcbf2_9ce4_8422_2325, fnv) ^ self.chance.hash)
    }

    /// A field modulo a random prime of 62 bits. In characteristic p it is a large extension of F_p.
    pub fn prime(&self, random: &mut Random) -> PrimeField {
        match self.chance.finite.as_deref() {
            Some((p, field)) => {
                field.get_or_init(|| PrimeField::for_samples(*p)).with_shortcuts(random.random())
            }
            None => self.prime_of_size(PRIME_BITS, random),
        }
    }

    pub(crate) fn prime_of_size(&self, bits: u32, random: &mut Random) -> PrimeField {
        let bits = self.chance.prime_bits.map_or(bits, |most| bits.min(most));
        let mut draw = || PrimeField::random_of_size(bits, random);
        let admitted = (0..MOST_PASSED_OVER).map(|_| draw()).find(|field| self.admits(field));
        admitted.unwrap_or_else(draw)
    }

    /// About the size of the fields that samples are taken in. A sample says nothing about functions
    /// of a higher degree than this, nor about numbers with more prime factors.
    pub(crate) fn reach_of_samples(&self) -> usize {
        1usize.checked_shl(self.chance.prime_bits.unwrap_or(PRIME_BITS)).unwrap_or(usize::MAX)
    }

    /// Whether the prime divides no leading coefficient and no denominator of the input.
    pub(crate) fn admits(&self, field: &PrimeField) -> bool {
        self.chance.avoided.iter().all(|n| !field.is_zero(&field.reduce(n)))
    }

    /// Runs `attempt` until it does not fail with [`Error::Unlucky`], at most
    /// [`ATTEMPTS`](Self::ATTEMPTS) times. Each time it gets a context with other random choices.
    pub fn retry<T>(&self, mut attempt: impl FnMut(&Self) -> Result<T>) -> Result<T> {
        for number in 0..Self::ATTEMPTS {
            match attempt(&self.for_input(&(number as u64))) {
                Err(Error::Unlucky) => self.checkpoint()?,
                result => return result,
            }
        }
        Err(Error::Unlucky)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Variables;

    fn for_text(text: &str) -> Context {
        Context::new().for_ideal(&Variables::new(["x"]).unwrap().parse_ideal(text).unwrap())
    }

    #[test]
    fn the_primes_depend_on_the_input_and_repeat() {
        let first = |context: Context| context.prime(&mut context.random("test")).modulus();
        assert_eq!(first(for_text("x+1")), first(for_text("x+1")));
        assert_ne!(first(for_text("x+1")), first(for_text("x+2")));
    }

    #[test]
    fn primes_of_leading_coefficients_and_denominators_are_passed_over() {
        let context = for_text("17*19*x+1/23").with_prime_bits(5);
        let mut random = context.random("test");
        assert!((0..50).all(|_| [29, 31].contains(&context.prime(&mut random).modulus())));
    }
}
