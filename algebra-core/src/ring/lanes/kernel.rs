//! Montgomery's arithmetic on sixteen lanes, written once for every instruction set.
//!
//! Processors multiply only the even 32-bit words of two vectors into 64-bit ones. So a sum of
//! products is kept as two vectors, for the even and for the odd lanes, which meet again after the
//! reduction. No step moves data across more than 64 bits.

use std::array::from_fn;

use pulp::cast;

use super::Lane;

/// Runs `body` with the [`Kernel`] of the best instruction set. All that it calls must be inlined.
macro_rules! vectorized {
    ($lanes:expr, |$kernel:ident| $body:expr) => {
        match $lanes.arch() {
            #[cfg(target_arch = "x86_64")]
            pulp::Arch::V4(set) => vectorized!(@with set, $lanes, $kernel, $body),
            #[cfg(target_arch = "x86_64")]
            pulp::Arch::V3(set) => vectorized!(@with set, $lanes, $kernel, $body),
            _ => {
                let set = $crate::ring::lanes::Portable;
                vectorized!(@with set, $lanes, $kernel, $body)
            }
        }
    };
    (@with $set:ident, $lanes:expr, $kernel:ident, $body:expr) => {
        $set.vectorize(
            #[inline(always)]
            || {
                let $kernel = $lanes.kernel($set);
                $body
            },
        )
    };
}
pub(crate) use vectorized;

/// What the kernel needs of an instruction set. A *pair* is an even word and the odd one above it.
pub(crate) trait Instructions: Copy {
    /// Sixteen words of 32 bits.
    type Words: Copy;

    fn load(self, lane: &Lane) -> Self::Words;
    fn store(self, words: Self::Words) -> Lane;
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn sub(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn min(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn add_pairs(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// The products of the even words, as pairs.
    fn mul_even(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// The odd words in the even places, and zeros above them.
    fn lower(self, a: Self::Words) -> Self::Words;
    /// The even words of one vector and the odd words of another.
    fn blend(self, even: Self::Words, odd: Self::Words) -> Self::Words;
}

/// The arithmetic modulo one set of primes, with its constants in registers.
#[derive(Clone, Copy)]
pub(crate) struct Kernel<I: Instructions> {
    set: I,
    zero: I::Words,
    primes: I::Words,
    /// For the even and for the odd lanes: the primes and their inverses modulo 2^32 in the even
    /// words, and the primes times 2^32 as pairs.
    halves: [[I::Words; 3]; 2],
}

impl<I: Instructions> Kernel<I> {
    #[inline(always)]
    pub(super) fn new(set: I, primes: &Lane, inverses: &Lane, bounds: &[Lane; 2]) -> Self {
        let (primes, inverses) = (set.load(primes), set.load(inverses));
        let even = [primes, inverses, set.load(&bounds[0])];
        let odd = [set.lower(primes), set.lower(inverses), set.load(&bounds[1])];
        Self { set, zero: set.load(&Lane::default()), primes, halves: [even, odd] }
    }

    #[inline(always)]
    pub(crate) fn sum(self, a: &Lane, b: &Lane) -> Lane {
        let set = self.set;
        let sum = set.add(set.load(a), set.load(b));
        set.store(set.min(sum, set.sub(sum, self.primes)))
    }

    #[inline(always)]
    pub(crate) fn difference(self, a: &Lane, b: &Lane) -> Lane {
        self.lift(self.set.sub(self.set.load(a), self.set.load(b)))
    }

    #[inline(always)]
    pub(crate) fn product(self, a: &Lane, b: &Lane) -> Lane {
        self.fold(self.widen(a, b))
    }

    #[inline(always)]
    pub(crate) fn sum_of_products<'a>(
        self,
        mut pairs: impl Iterator<Item = (&'a Lane, &'a Lane)>,
    ) -> Lane {
        // A sum below p * 2^32 has room for two more products.
        let mut sums = [self.zero; 2];
        while let Some((a, b)) = pairs.next() {
            sums = self.accumulate(sums, a, b);
            let Some((a, b)) = pairs.next() else {
                sums = self.shorten(sums);
                break;
            };
            sums = self.shorten(self.accumulate(sums, a, b));
        }
        self.fold(sums)
    }

    #[inline(always)]
    fn widen(self, a: &Lane, b: &Lane) -> [I::Words; 2] {
        let (set, a, b) = (self.set, self.set.load(a), self.set.load(b));
        [set.mul_even(a, b), set.mul_even(set.lower(a), set.lower(b))]
    }

    #[inline(always)]
    fn accumulate(self, sums: [I::Words; 2], a: &Lane, b: &Lane) -> [I::Words; 2] {
        let [even, odd] = self.widen(a, b);
        [self.set.add_pairs(sums[0], even), self.set.add_pairs(sums[1], odd)]
    }

    /// From below `2p * 2^32` to below `p * 2^32`.
    #[inline(always)]
    fn shorten(self, [even, odd]: [I::Words; 2]) -> [I::Words; 2] {
        let (set, [[_, _, first], [_, _, second]]) = (self.set, self.halves);
        [set.min(even, set.sub(even, first)), set.min(odd, set.sub(odd, second))]
    }

    /// Montgomery's reduction of pairs below `p * 2^32`.
    #[inline(always)]
    fn fold(self, [even, odd]: [I::Words; 2]) -> Lane {
        let (set, [[p, over_p, _], [q, over_q, _]]) = (self.set, self.halves);
        let even = set.sub(even, set.mul_even(set.mul_even(even, over_p), p));
        let odd = set.sub(odd, set.mul_even(set.mul_even(odd, over_q), q));
        self.lift(set.blend(set.lower(even), odd))
    }

    /// From between -p and p to between 0 and p.
    #[inline(always)]
    fn lift(self, a: I::Words) -> Lane {
        self.set.store(self.set.min(a, self.set.add(a, self.primes)))
    }
}

/// Plain loops, which the compiler vectorises as far as it can.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Portable {
    #[inline(always)]
    pub(crate) fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

#[inline(always)]
fn by_words(a: [u64; 8], b: [u64; 8], combine: impl Fn(u32, u32) -> u32) -> [u64; 8] {
    let (a, b): ([u32; 16], [u32; 16]) = (cast(a), cast(b));
    cast::<[u32; 16], _>(from_fn(|l| combine(a[l], b[l])))
}

const EVEN: u64 = u32::MAX as u64;

impl Instructions for Portable {
    type Words = [u64; 8];

    #[inline(always)]
    fn load(self, lane: &Lane) -> [u64; 8] {
        from_fn(|k| u64::from(lane.0[2 * k]) | u64::from(lane.0[2 * k + 1]) << 32)
    }

    #[inline(always)]
    fn store(self, words: [u64; 8]) -> Lane {
        Lane(from_fn(|l| (words[l / 2] >> (l % 2 * 32)) as u32))
    }

    #[inline(always)]
    fn add(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        by_words(a, b, u32::wrapping_add)
    }

    #[inline(always)]
    fn sub(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        by_words(a, b, u32::wrapping_sub)
    }

    #[inline(always)]
    fn min(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        by_words(a, b, u32::min)
    }

    #[inline(always)]
    fn add_pairs(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        from_fn(|k| a[k].wrapping_add(b[k]))
    }

    #[inline(always)]
    fn mul_even(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        from_fn(|k| (a[k] & EVEN).wrapping_mul(b[k] & EVEN))
    }

    #[inline(always)]
    fn lower(self, a: [u64; 8]) -> [u64; 8] {
        from_fn(|k| a[k] >> 32)
    }

    #[inline(always)]
    fn blend(self, even: [u64; 8], odd: [u64; 8]) -> [u64; 8] {
        from_fn(|k| even[k] & EVEN | odd[k] & !EVEN)
    }
}
