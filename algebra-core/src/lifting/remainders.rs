//! The Chinese remainder theorem for many numbers with the same primes.
//!
//! With M the product of the primes, the number is the sum of y_i M / p_i, less a multiple of M,
//! where y_i is its residue divided by M / p_i. The multiple is the integer nearest to the sum of
//! y_i / p_i, so no long division is needed.

use std::ops::Range;

use num_bigint::{BigUint, Sign};
use smallvec::SmallVec;

use crate::{Error, Field, Integer, PrimeField, Residue, Result, Ring};

/// Consecutive primes share a word while their product has at most this many bits.
const BLOCK_BITS: u32 = 62;

/// With fewer blocks than this, the upper words of a number cost less than a test to skip them.
const HASTY_BLOCKS: usize = 16;

#[derive(Clone, Debug)]
struct Block {
    primes: Range<usize>,
    product: u64,
}

/// What Chinese remaindering with some primes needs, computed once.
#[derive(Clone, Debug)]
pub struct Remainders {
    pub(super) fields: Vec<PrimeField>,
    pub(super) modulus: Integer,
    /// For each prime p, the inverse of M / p.
    pub(super) weights: Vec<Residue>,
    /// For each prime, the product of the others in its block.
    partners: Vec<u64>,
    blocks: Vec<Block>,
    /// For each word, from the lowest: that word of M over each block, and of -M.
    words: Vec<u64>,
}

impl Remainders {
    /// Prepares for these primes, of which there is at least one. Fails with [`Error::Unlucky`] if
    /// two are equal.
    pub fn new(fields: &[PrimeField]) -> Result<Self> {
        if fields.is_empty() {
            return Err(Error::Invalid("Chinese remaindering needs a prime".into()));
        }
        let blocks = group(fields);
        let modulus = blocks.iter().fold(Integer::from(1), |m, block| m * block.product);
        let (length, stride) = (modulus.bits() as usize / 64 + 1, blocks.len() + 1);
        let mut words = vec![0; length * stride];
        let mut fill = |index: usize, value: &Integer| {
            (value.iter_u64_digits().enumerate())
                .for_each(|(k, word)| words[k * stride + index] = word);
        };
        fill(blocks.len(), &((Integer::from(1) << (64 * length)) - &modulus));
        let (mut weights, mut partners) = (Vec::new(), Vec::new());
        for (index, block) in blocks.iter().enumerate() {
            let cofactor = &modulus / block.product;
            fill(index, &cofactor);
            for field in &fields[block.primes.clone()] {
                let partner = block.product / field.modulus();
                let others = field.mul(&field.reduce(&cofactor), &field.residue(partner));
                weights.push(field.inverse(&others)?);
                partners.push(partner);
            }
        }
        Ok(Self { fields: fields.to_vec(), modulus, weights, partners, blocks, words })
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The integer of least absolute value with the residue `residue(i)` at the prime `i`. One
    /// within rounding error of half the modulus may come with either sign.
    pub fn integer(&self, residue: impl Fn(usize) -> Residue) -> Integer {
        self.combine(&self.weights, |i| self.fields[i].value(&residue(i)), false)
    }

    /// As [`integer`](Self::integer), from the representatives and with a factor that is part of
    /// the `weights`. A `hasty` call stops at the first word that only repeats the sign, if the words below it have the right
    /// residue at one prime: a numerator is about half as long as the modulus.
    pub(super) fn combine(
        &self,
        weights: &[Residue],
        value: impl Fn(usize) -> u64,
        hasty: bool,
    ) -> Integer {
        let mut factors: SmallVec<[u64; 128]> = SmallVec::with_capacity(self.blocks.len() + 1);
        let mut multiple = 0.5;
        for Block { primes, product } in &self.blocks {
            let factor = primes.clone().fold(0, |sum: u64, i| {
                let sum =
                    sum + self.fields[i].times_value(&weights[i], value(i)) * self.partners[i];
                sum.min(sum.wrapping_sub(*product))
            });
            multiple += factor as i64 as f64 / *product as i64 as f64;
            factors.push(factor);
        }
        factors.push(multiple as u64);
        let mut digits: SmallVec<[u32; 256]> = SmallVec::new();
        let (mut carry, hasty) = (0u128, hasty && self.blocks.len() >= HASTY_BLOCKS);
        for words in self.words.chunks_exact(factors.len()) {
            let (mut sum, mut overflows) = (carry, 0u64);
            for (&word, &factor) in words.iter().zip(&factors) {
                let (next, overflow) = sum.overflowing_add(u128::from(word) * u128::from(factor));
                (sum, overflows) = (next, overflows + u64::from(overflow));
            }
            digits.extend([sum as u32, (sum >> 32) as u32]);
            carry = u128::from(overflows) << 64 | sum >> 64;
            if hasty && [0, u64::MAX].contains(&(sum as u64)) {
                let (short, field) = (from_twos_complement(&mut digits.clone()), &self.fields[0]);
                if field.mul(&field.reduce(&short), &self.weights[0])
                    == field.mul(&field.residue(value(0)), &weights[0])
                {
                    return short;
                }
            }
        }
        from_twos_complement(&mut digits)
    }
}

fn group(fields: &[PrimeField]) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for (index, prime) in fields.iter().map(PrimeField::modulus).enumerate() {
        match blocks.last_mut() {
            Some(block) if (u128::from(block.product) * u128::from(prime)) >> BLOCK_BITS == 0 => {
                block.product *= prime;
                block.primes.end += 1;
            }
            _ => blocks.push(Block { primes: index..index + 1, product: prime }),
        }
    }
    blocks
}

fn from_twos_complement(digits: &mut [u32]) -> Integer {
    let negative = digits.last().is_some_and(|top| top >> 31 == 1);
    if negative {
        let mut carry = true;
        digits.iter_mut().for_each(|d| (*d, carry) = (!*d).overflowing_add(carry.into()));
    }
    let length = digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1);
    let sign = if negative { Sign::Minus } else { Sign::Plus };
    Integer::from_biguint(sign, BigUint::from_slice(&digits[..length]))
}
