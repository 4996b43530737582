//! Finding, among many monomials, those that divide another.

use std::ops::Range;

use smallvec::SmallVec;

use crate::Monomial;

/// The sieve looks at this many variables, and tells exponents apart up to this one.
const VARIABLES: usize = 32;
const TOP: u32 = 255;

/// A list of monomials, which are ruled out as divisors 64 at a time.
///
/// For each variable and each bound, a set of bits marks the monomials whose exponent is within the
/// bound. A divisor lies in one such set for each variable.
#[derive(Clone, Debug)]
pub struct Divisors<'a> {
    monomials: Vec<&'a Monomial>,
    /// For each variable, the numbers of its sets, by increasing bound. The last holds everything.
    sets: Vec<Range<usize>>,
    bits: Vec<u64>,
    /// The words of one set.
    words: usize,
}

impl<'a> Divisors<'a> {
    /// Prepares monomials that are all in the same variables.
    pub fn new(monomials: impl IntoIterator<Item = &'a Monomial>) -> Self {
        let monomials = Vec::from_iter(monomials);
        let variables = monomials.first().map_or(0, |m| m.variables()).min(VARIABLES);
        let (words, mut sets, mut bits) = (monomials.len().div_ceil(64), Vec::new(), Vec::new());
        for variable in 0..variables {
            let exponents = monomials.iter().map(|m| m.exponent(variable).min(TOP) as usize);
            let first = bits.len() / words;
            let own = first..first + exponents.clone().max().unwrap_or(0) + 1;
            bits.resize(own.end * words, 0);
            for (k, exponent) in exponents.enumerate() {
                bits[(first + exponent) * words + k / 64] |= 1 << (k % 64);
            }
            ((first + 1) * words..bits.len()).for_each(|word| bits[word] |= bits[word - words]);
            sets.push(own);
        }
        Self { monomials, sets, bits, words }
    }

    /// The place in the list of each divisor of `monomial`, with the quotient.
    pub fn of<'b>(
        &'b self,
        monomial: &'b Monomial,
    ) -> impl Iterator<Item = (usize, Monomial)> + 'b {
        self.likely(monomial).filter_map(|k| Some((k, monomial.div(self.monomials.get(k)?)?)))
    }

    /// The places alone.
    pub fn places<'b>(&'b self, monomial: &'b Monomial) -> impl Iterator<Item = usize> + 'b {
        self.likely(monomial)
            .filter(|&k| self.monomials.get(k).is_some_and(|m| m.divides(monomial)))
    }

    /// The places that the sieve leaves, some of which may lie beyond the list.
    #[inline]
    fn likely(&self, monomial: &Monomial) -> impl Iterator<Item = usize> + use<> {
        let mut likely = SmallVec::<[u64; 8]>::from_elem(u64::MAX, self.words);
        for (sets, exponent) in self.sets.iter().zip(monomial.exponents()) {
            let set = sets.start + (exponent as usize).min(sets.len() - 1);
            likely.iter_mut().zip(&self.bits[set * self.words..]).for_each(|(a, b)| *a &= b);
        }
        likely.into_iter().enumerate().flat_map(|(word, mut bits)| {
            std::iter::from_fn(move || {
                let bit = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
                bits &= bits - 1;
                Some(64 * word + bit)
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::Context;

    #[test]
    fn no_divisor_is_missed_however_large_or_many_the_exponents() {
        let mut random = Context::new().random("test");
        for (variables, top) in [(0, 1), (1, u32::MAX / 4), (3, 4), (7, 600), (33, 3), (70, 2)] {
            let mut draw = |_| Monomial::new((0..variables).map(|_| random.random_range(0..top)));
            let list: Vec<Monomial> = (0..150).map(&mut draw).collect();
            let divisors = Divisors::new(&list);
            for multiple in list.iter().map(|m| m.mul(&draw(0))) {
                let quotient = |(k, m)| Some((k, multiple.div(m)?));
                let expected = Vec::from_iter(list.iter().enumerate().filter_map(quotient));
                assert!(!expected.is_empty());
                assert!(divisors.places(&multiple).eq(expected.iter().map(|(k, _)| *k)));
                assert_eq!(Vec::from_iter(divisors.of(&multiple)), expected);
            }
        }
    }
}
