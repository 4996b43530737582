//! Finding, among many monomials, those that divide another.

use crate::Monomial;

/// A list of monomials, most of which are ruled out as divisors by one subtraction.
///
/// The first exponents of each are cut off and packed into a word, with a spare bit above each.
/// A difference of two words leaves those bits set unless some exponent is too small.
#[derive(Clone, Debug)]
pub struct Divisors<'a> {
    monomials: Vec<&'a Monomial>,
    words: Vec<u64>,
    width: u32,
    spare: u64,
}

impl<'a> Divisors<'a> {
    /// Prepares monomials that are all in the same variables.
    pub fn new(monomials: impl IntoIterator<Item = &'a Monomial>) -> Self {
        let monomials = Vec::from_iter(monomials);
        let variables = monomials.first().map_or(0, |m| m.exponents().len()).clamp(2, 32) as u32;
        let width = u64::BITS / variables;
        let spare = (1..=variables).fold(0, |bits, k| bits | 1 << (k * width - 1));
        Self { words: monomials.iter().map(|m| pack(m, width)).collect(), monomials, width, spare }
    }

    /// The place in the list of each divisor of `monomial`, with the quotient.
    pub fn of<'b>(
        &'b self,
        monomial: &'b Monomial,
    ) -> impl Iterator<Item = (usize, Monomial)> + 'b {
        let (word, spare) = (pack(monomial, self.width) | self.spare, self.spare);
        let likely =
            self.words.iter().enumerate().filter(move |(_, w)| (word - *w) & spare == spare);
        likely.filter_map(|(k, _)| Some((k, monomial.div(self.monomials[k])?)))
    }
}

fn pack(monomial: &Monomial, width: u32) -> u64 {
    let exponents = monomial.exponents().iter().take(32);
    exponents.fold(0, |word, &e| word << width | u64::from(e.min((1 << (width - 1)) - 1)))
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
            let list: Vec<Monomial> = (0..20).map(&mut draw).collect();
            let divisors = Divisors::new(&list);
            for multiple in list.iter().map(|m| m.mul(&draw(0))) {
                let quotient = |(k, m)| Some((k, multiple.div(m)?));
                let expected = Vec::from_iter(list.iter().enumerate().filter_map(quotient));
                assert!(!expected.is_empty());
                assert_eq!(Vec::from_iter(divisors.of(&multiple)), expected);
            }
        }
    }
}
