//! Rational reconstruction of numbers that mostly share a denominator.
//!
//! Each residue is first multiplied by the denominator found so far. If the product is much
//! shorter than the modulus it is the numerator; only otherwise does Euclid's algorithm run.

use num_traits::{One, Zero};

use super::Remainders;
use crate::ring::{gcd, reconstruct};
use crate::{Integer, Rational, Residue, Ring};

/// A number is accepted when it is this many bits, and the logarithm of the length of the modulus,
/// shorter than the modulus. About one random residue in a million then passes for a fraction.
const MARGIN_BITS: u64 = 19;

/// Fractions over their least common denominator, which is positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CommonFractions {
    numerators: Vec<Integer>,
    denominator: Integer,
}

impl CommonFractions {
    /// The numerators.
    pub fn numerators(&self) -> &[Integer] {
        &self.numerators
    }

    /// The denominator.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The numerators and the denominator by value.
    pub fn into_parts(self) -> (Vec<Integer>, Integer) {
        (self.numerators, self.denominator)
    }

    /// Each fraction in lowest terms.
    pub fn into_rationals(self) -> Vec<Rational> {
        let Self { numerators, denominator } = self;
        if denominator.is_one() {
            return numerators.into_iter().map(Rational::from_integer).collect();
        }
        // Whatever cancels divides the product of the numerators, and is usually short.
        let proper = numerators.iter().filter(|n| !n.is_zero() && **n != denominator);
        let shared = if denominator.bits() <= 64 {
            denominator.clone()
        } else {
            gcd(&proper.fold(Integer::one(), |p, n| p * n % &denominator), &denominator)
        };
        let cancel = |n: Integer| match gcd(&n, &shared) {
            _ if n.is_zero() => Rational::zero(),
            _ if n == denominator => Rational::one(),
            common if common.is_one() => Rational::new_raw(n, denominator.clone()),
            common => Rational::new_raw(n / &common, &denominator / &common),
        };
        numerators.into_iter().map(cancel).collect()
    }
}

impl Remainders {
    /// The `count` fractions of which the one at `index` is `residue(index, i)` at the prime `i`,
    /// or `None`, at once, when one needs more primes. The result is likely, not certain: check it
    /// at another prime.
    pub fn fractions(
        &self,
        count: usize,
        residue: impl Fn(usize, usize) -> Residue + Sync,
    ) -> Option<CommonFractions> {
        self.fractions_of_values(count, |index, i| self.fields[i].value(&residue(index, i)))
    }

    /// The same from the representatives of the residues.
    pub(crate) fn fractions_of_values(
        &self,
        count: usize,
        value: impl Fn(usize, usize) -> u64,
    ) -> Option<CommonFractions> {
        let bits = self.modulus.bits();
        let margin = MARGIN_BITS + u64::from(bits.ilog2());
        let (mut numerators, mut denominator) = (Vec::new(), Integer::one());
        let mut weights = self.weights.clone();
        // Where the denominator grew, and by what factor.
        let mut growth: Vec<(usize, Integer)> = Vec::new();

        for index in 0..count {
            let scaled = self.combine(&weights, |i| value(index, i), true);
            if scaled.bits() + margin <= bits {
                numerators.push(scaled);
                continue;
            }
            let unrelated = || {
                let plain = || self.combine(&self.weights, |i| value(index, i), false);
                let value = (!denominator.is_one()).then(plain)?;
                let (numerator, own) = reconstruct(&value, &self.modulus, margin)?;
                let common = gcd(&own, &denominator);
                Some((numerator * (&denominator / &common), own / common))
            };
            let (numerator, factor) =
                reconstruct(&scaled, &self.modulus, margin).or_else(unrelated)?;
            for (weight, field) in weights.iter_mut().zip(&self.fields) {
                *weight = Some(field.mul(weight, &field.reduce(&factor)))
                    .filter(|w| !field.is_zero(w))?;
            }
            numerators.push(numerator);
            denominator *= &factor;
            growth.push((index, factor));
        }
        let mut missing = Integer::one();
        while let Some((end, factor)) = growth.pop() {
            missing *= factor;
            let start = growth.last().map_or(0, |(start, _)| *start);
            numerators[start..end].iter_mut().for_each(|numerator| *numerator *= &missing);
        }
        Some(CommonFractions { numerators, denominator })
    }
}
