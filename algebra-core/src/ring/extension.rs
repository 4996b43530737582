//! The largest extension of a small prime field whose elements fit a machine word.
//!
//! It is F_p\[x\] modulo an irreducible x^k - t(x) with a short tail t. An element is stored as its k
//! coefficients, each in ⌊64 / k⌋ bits and the constant one lowest, so F_p is the words below p.

use std::array::from_fn;

use num_integer::Integer as _;

/// The degrees in use, of which each is the largest for some size of p. None is above the first.
const DEGREES: [u32; 13] = [32, 21, 16, 12, 10, 9, 8, 7, 6, 5, 4, 3, 2];
/// Sums of this many products of elements do not overflow.
const UNREDUCED: usize = 1 << 18;
/// The coefficients of the tail are below this.
const TAIL_DIGITS: u64 = 256;
/// The degree over F_2, where x^63 + x + 1 is irreducible.
const BINARY_DEGREE: u32 = 63;

pub(super) type Pairs<'a> = &'a mut dyn Iterator<Item = (u64, u64)>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Extension {
    prime: u64,
    pub(super) degree: u32,
    bits: u32,
    /// The element x^k.
    tail: u64,
    /// The element with every coefficient 1.
    ones: u64,
    /// ⌊2^64 / p⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Extension {
    /// F_2 itself, which Montgomery's form cannot serve.
    pub(super) const BITS: Self =
        Self { prime: 2, degree: 1, bits: 1, tail: 0, ones: 1, reciprocal: 1 << 63 };

    /// `None` for a prime of more than 32 bits.
    pub(super) fn new(prime: u64) -> Option<Self> {
        if prime == 2 {
            return Some(Self { degree: BINARY_DEGREE, tail: 0b11, ..Self::BITS });
        }
        let degree = DEGREES.into_iter().find(|degree| prime >> (64 / degree) == 0)?;
        let (bits, base) = (64 / degree, prime.min(TAIL_DIGITS));
        let ones = (0..degree).map(|k| 1 << (k * bits)).sum();
        let ring = Self { prime, degree, bits, tail: 0, ones, reciprocal: u64::MAX / prime };
        (base + 1..).map(|n| Self { tail: ring.digits(n, base), ..ring }).find(Self::is_field)
    }

    /// The number of elements.
    pub(super) fn size(&self) -> u64 {
        self.prime.pow(self.degree)
    }

    /// The element whose coefficients are the lowest digits of `n` to a base of at most p.
    pub(super) fn digits(&self, mut n: u64, base: u64) -> u64 {
        (0..self.degree).fold(0, |word, k| {
            let digit;
            (n, digit) = n.div_rem(&base);
            word | digit << (k * self.bits)
        })
    }

    /// Rabin's test: x lies in the field of p^k elements, and modulo no factor in a smaller one.
    fn is_field(&self) -> bool {
        let x = 1 << self.bits;
        let conjugates = std::iter::successors(Some(x), |&a| Some(self.pow(a, self.prime)));
        let conjugates = Vec::from_iter(conjugates.take(self.degree as usize + 1));
        let is_unit = |d: u32| self.pow(self.sub(conjugates[d as usize], x), self.size() - 1) == 1;
        conjugates.last() == Some(&x)
            && (1..self.degree).filter(|&d| self.degree.is_multiple_of(d)).all(is_unit)
    }

    fn pow(&self, a: u64, exponent: u64) -> u64 {
        (0..exponent.ilog2()).rev().fold(a, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// `n` modulo p.
    #[inline]
    pub(super) fn reduce(&self, n: u64) -> u64 {
        let rest = n - ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64 * self.prime;
        rest.min(rest.wrapping_sub(self.prime))
    }

    #[inline(never)]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if self.prime == 2 { a ^ b } else { self.sub(a, self.ones * self.prime - b) }
    }

    /// All coefficients at once. Their top bits are handled apart, so that no carry leaves one.
    #[inline(never)]
    pub(super) fn sub(&self, a: u64, b: u64) -> u64 {
        if self.prime == 2 {
            return a ^ b;
        }
        let top = self.ones << (self.bits - 1);
        let difference = ((a | top) - (b & !top)) ^ ((a ^ !b) & top);
        let borrows = ((!a & b) | (!(a ^ b) & difference)) & top;
        let correction = (borrows >> (self.bits - 1)) * self.prime;
        ((difference & !top) + (correction & !top)) ^ ((difference ^ correction) & top)
    }

    #[inline(never)]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        match self.degree {
            _ if a | b < 1 << self.bits => self.reduce(a * b),
            4 => self.sum::<4>(std::iter::once((a, b))),
            _ => self.dot(&mut std::iter::once((a, b))),
        }
    }

    #[inline(never)]
    pub(super) fn dot(&self, pairs: Pairs<'_>) -> u64 {
        match self.degree {
            32 => self.packed_sum::<32, 4, 8>(pairs),
            21 => self.packed_sum::<21, 4, 6>(pairs),
            16 => self.packed_sum::<16, 4, 4>(pairs),
            12 => self.packed_sum::<12, 4, 3>(pairs),
            10 => self.packed_sum::<10, 2, 5>(pairs),
            9 => self.packed_sum::<9, 2, 5>(pairs),
            8 => self.packed_sum::<8, 2, 4>(pairs),
            7 => self.packed_sum::<7, 2, 4>(pairs),
            6 => self.packed_sum::<6, 2, 3>(pairs),
            5 => self.packed_sum::<5, 2, 3>(pairs),
            4 => self.sum::<4>(pairs),
            3 => self.sum::<3>(pairs),
            2 => self.sum::<2>(pairs),
            _ => binary_sum(pairs),
        }
    }

    /// The sum of products in degree `K`, with `M` coefficients spread over each of `W` words, so that one
    /// product of words multiplies them all (Kronecker).
    fn packed_sum<const K: usize, const M: usize, const W: usize>(&self, pairs: Pairs<'_>) -> u64 {
        let (bits, lane, mask) = (64 / K, 64 / M, (1 << (64 / K)) - 1);
        let (mut sums, mut wide) = ([[0u64; K]; 2], [[0u128; W]; 2]);
        let (sums, wide) = (sums.as_flattened_mut(), wide.as_flattened_mut());
        let mut flush = |wide: &mut [u128]| {
            for (i, word) in wide.iter_mut().enumerate().filter(|(_, word)| **word != 0) {
                for sum in &mut sums[i * M..(i * M + 2 * M - 1).min(2 * K)] {
                    *sum += *word as u64 & (u64::MAX >> (64 - lane));
                    *word >>= lane;
                }
            }
        };
        let (most, mut count) = ((1usize << lane) / (K << (2 * bits)), 0);
        for (a, b) in pairs {
            let (mut short, long) = (a.min(b), a.max(b));
            let spread = |digits: u64| {
                let pair = |digits: u64| (digits & mask) | (digits >> bits & mask) << lane;
                if M == 2 { pair(digits) } else { pair(digits) | pair(digits >> (2 * bits)) << 32 }
            };
            let (mut row, mut i) = ([0u64; W], 0);
            for (j, word) in row.iter_mut().enumerate() {
                *word = spread(long >> (j * M * bits));
            }
            while short != 0 {
                let x = u128::from(spread(short));
                for j in 0..W {
                    wide[i + j] += x * u128::from(row[j]);
                }
                (short, i) = (short >> (M * bits), i + 1);
            }
            count += 1;
            if count == most {
                flush(wide);
                count = 0;
            }
        }
        flush(wide);
        self.fold::<K>(sums)
    }

    /// The sum of products in degree `K`, for an odd prime.
    #[inline]
    fn sum<const K: usize>(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (bits, mask) = (64 / K, (1 << (64 / K)) - 1);
        let mut sums = [[0u64; K]; 2];
        let sums = sums.as_flattened_mut();
        for (count, (a, b)) in (1usize..).zip(pairs) {
            let (short, long) = (a.min(b), a.max(b));
            let digits: [u64; K] = from_fn(|j| long >> (j * bits) & mask);
            let length = if short <= mask { 1 } else { K };
            for i in 0..length {
                let x = short >> (i * bits) & mask;
                for (sum, y) in sums[i..i + K].iter_mut().zip(digits) {
                    *sum += if K == 2 { self.reduce(x * y) } else { x * y };
                }
            }
            if count.is_multiple_of(UNREDUCED) {
                sums.iter_mut().for_each(|sum| *sum = self.reduce(*sum));
            }
        }
        self.fold::<K>(sums)
    }

    /// The element for the coefficients of a product.
    #[inline]
    fn fold<const K: usize>(&self, sums: &mut [u64]) -> u64 {
        let (bits, mask, mut word) = (64 / K, (1 << (64 / K)) - 1, 0);
        for i in (0..K - 1).rev() {
            let (top, mut tail, mut j) = (self.reduce(sums[i + K]), self.tail, i);
            while tail != 0 {
                sums[j] += top * (tail & mask);
                (tail, j) = (tail >> bits, j + 1);
            }
        }
        for sum in sums[..K].iter().rev() {
            word = word << bits | self.reduce(*sum);
        }
        word
    }

    /// `1 / a` for `a` other than zero, by Euclid's algorithm without division.
    pub(super) fn inverse(&self, a: u64) -> u64 {
        const MOST: usize = DEGREES[0] as usize + 1;
        if self.prime == 2 {
            return if a == 1 { a } else { self.pow(a, self.size() - 2) };
        }
        let (k, mask) = (self.degree as usize, (1 << self.bits) - 1);
        let unpack = |word: u64| -> [u64; MOST] {
            from_fn(|j| if j < k { word >> (j as u32 * self.bits) & mask } else { 0 })
        };
        // Each remainder is its cofactor times a.
        let mut rows = [[unpack(self.sub(0, self.tail)), unpack(0)], [unpack(a), unpack(1)]];
        rows[0][0][k] = 1;
        let degree = |f: &[u64; MOST]| f[..=k].iter().rposition(|&c| c != 0).unwrap_or(0);
        let [mut high, mut low] = rows.each_mut();
        while degree(&low[0]) > 0 {
            let (m, n) = (degree(&high[0]), degree(&low[0]));
            let (keep, remove) = (low[0][n], self.prime - high[0][m]);
            for (f, g) in high.iter_mut().zip(&*low) {
                for (j, c) in f[..=k].iter_mut().enumerate() {
                    let moved = j.checked_sub(m - n).map_or(0, |j| self.reduce(g[j] * remove));
                    *c = self.reduce(*c * keep + moved);
                }
            }
            if degree(&high[0]) < n {
                std::mem::swap(&mut high, &mut low);
            }
        }
        let prime = self.prime as i64;
        let scale = (low[0][0] as i64).extended_gcd(&prime).x.rem_euclid(prime) as u64;
        (0..k).fold(0, |word, j| word | self.reduce(low[1][j] * scale) << (j as u32 * self.bits))
    }
}

/// The sum of products over F_2, where x^63 is x + 1.
fn binary_sum(pairs: Pairs<'_>) -> u64 {
    let mut sum = 0u128;
    for (a, b) in pairs {
        let (mut short, long) = (a.min(b), u128::from(a.max(b)));
        while short != 0 {
            sum ^= long << short.trailing_zeros();
            short &= short - 1;
        }
    }
    let high = (sum >> BINARY_DEGREE) as u64;
    (sum as u64 & (u64::MAX >> 1)) ^ high ^ high << 1
}

#[cfg(test)]
mod tests {
    use crate::{CoefficientField, Context, Field, Ring};

    #[test]
    fn samples_in_characteristic_p_are_taken_in_a_large_field() {
        let primes =
            [2, 3, 7, 13, 31, 61, 127, 251, 509, 1021, 4093, 65521, 65537, 4_294_967_291u64];
        for p in primes {
            let context = Context::new().with_field(CoefficientField::prime(p).unwrap());
            let mut random = context.random("test");
            let field = context.prime(&mut random);
            assert!(field.size() >> 47 > 0 && field.is_zero(&field.integer(p as i64)));
            for _ in 0..20 {
                let [a, b, c] = [(); 3].map(|()| field.random_unit(&mut random));
                let sum = field.add(&field.mul(&a, &c), &field.mul(&b, &c));
                assert_eq!(field.mul(&field.add(&a, &b), &c), sum);
                assert_eq!(field.dot([(&a, &c), (&c, &b)]), sum);
                assert_eq!(
                    field.dot([(&a, &c); 300]),
                    field.mul(&field.mul(&a, &c), &field.integer(300))
                );
                assert_eq!(field.sub(&field.add(&a, &b), &b), a);
                assert_eq!(field.mul(&a, &field.inverse(&a).unwrap()), field.one());
                assert_eq!(field.pow(&a, field.size()), a);
            }
        }
    }
}
