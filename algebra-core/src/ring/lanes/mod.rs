//! Sixteen prime fields side by side, one in each lane of a SIMD vector.
//!
//! The product of the fields is used as if it were one field. A lane in which a division fails is
//! marked dead and ignored from then on, which is how unlucky primes and points are survived.
//! The primes have 31 bits, and the instruction set is detected at run time.

mod kernel;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::array::from_fn;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use num_bigint::Sign;
use pulp::Arch;
use rand::RngExt;

pub(crate) use self::kernel::{Instructions, Kernel, Portable, vectorized};
use crate::{Error, Field, Integer, PrimeField, Random, Rational, Residue, Result, Ring};

/// The number of lanes: one AVX-512 vector.
pub(crate) const WIDTH: usize = 16;

/// A set of primes with fewer lanes than this left alive is not trusted.
const QUORUM: usize = 4;

/// The largest order of a root of unity that interpolation uses. Some 400 primes of 31 bits have one.
pub(crate) const MAX_ORDER: usize = 1 << 18;

/// The primes in a range that have roots of unity of an even `order`, in decreasing order.
pub(crate) fn primes_in(range: Range<u32>, order: usize) -> impl Iterator<Item = PrimeField> {
    let order = order as u32;
    let candidates = (1..=range.end.saturating_sub(2) / order).rev().map(move |k| k * order + 1);
    candidates.take_while(move |&n| n >= range.start).filter_map(|n| PrimeField::new(n.into()))
}

/// The largest primes below `bound` that have roots of unity of an even `order`, in decreasing
/// order. Where they run out, 3 is repeated, which Chinese remaindering refuses.
pub(crate) fn primes_below<const N: usize>(bound: u32, order: usize) -> [u32; N] {
    let mut primes = primes_in(0..bound, order);
    from_fn(|_| primes.next().map_or(3, |field| field.modulus() as u32))
}

/// One residue for each prime, in Montgomery form.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub struct Lane([u32; WIDTH]);

impl Lane {
    /// One lane as it is stored.
    #[inline]
    pub(crate) fn word(&self, lane: usize) -> u32 {
        self.0[lane]
    }

    /// A bit for each lane that is zero.
    #[inline]
    fn zeros(&self) -> u32 {
        (0..WIDTH).fold(0, |mask, l| mask | u32::from(self.0[l] == 0) << l)
    }

    /// Takes each lane from an element of its own.
    #[inline]
    pub(crate) fn gather<'a>(source: impl Fn(usize) -> &'a Self) -> Self {
        each(|l| source(l).0[l])
    }
}

/// The product of sixteen prime fields. Clones agree on the lanes that are dead.
#[derive(Clone, Debug)]
pub struct Lanes {
    primes: Lane,
    /// The inverses of the primes modulo 2^32.
    inverses: Lane,
    /// The primes of the even lanes and of the odd lanes, times 2^32, in 64 bits.
    bounds: [Lane; 2],
    one: Lane,
    /// 2^32 as an element.
    radix: Lane,
    dead: Arc<AtomicU32>,
    arch: Arch,
}

#[inline(always)]
fn each(mut value: impl FnMut(usize) -> u32) -> Lane {
    let mut lane = Lane::default();
    for l in 0..WIDTH {
        lane.0[l] = value(l);
    }
    lane
}

impl Lanes {
    pub(crate) fn new(primes: [u32; WIDTH]) -> Self {
        let newton =
            |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        let one = each(|l| ((1u64 << 32) % u64::from(primes[l])) as u32);
        Self {
            primes: Lane(primes),
            inverses: each(|l| newton(primes[l])),
            bounds: [0, 1].map(|half| each(|l| if l % 2 == 0 { 0 } else { primes[l - 1 + half] })),
            one,
            radix: each(|l| ((u64::from(one.0[l]) << 32) % u64::from(primes[l])) as u32),
            dead: Arc::default(),
            arch: Arch::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn arch(&self) -> Arch {
        self.arch
    }

    #[inline(always)]
    pub(crate) fn kernel<I: Instructions>(&self, set: I) -> Kernel<I> {
        Kernel::new(set, &self.primes, &self.inverses, &self.bounds)
    }

    /// The lanes in which no division has failed, with their primes.
    pub(crate) fn live(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        let dead = self.dead.load(Ordering::Relaxed);
        (0..WIDTH).filter(move |l| dead >> l & 1 == 0).map(|l| (l, self.primes.0[l]))
    }

    pub(crate) fn has_quorum(&self) -> bool {
        self.live().count() >= QUORUM
    }

    /// A random unit of the product of the distinct fields: lanes with one prime get one value.
    pub(crate) fn random(&self, random: &mut Random) -> Lane {
        let (mut prime, mut value) = (0, 0);
        each(|l| {
            if prime != self.primes.0[l] {
                prime = self.primes.0[l];
                value = random.random_range(1..prime);
            }
            value
        })
    }

    /// A primitive root of unity of an order that is a power of two and divides each `p - 1`.
    pub(crate) fn root_of_unity(&self, order: usize) -> Lane {
        let root = |prime: u32| {
            let (field, units) = (PrimeField::trusted(prime.into()), u64::from(prime) - 1);
            let power = |a: u64| field.pow(&field.residue(a), units / order as u64);
            let is_primitive = |root: &Residue| field.pow(root, order as u64 / 2) != field.one();
            (2..units)
                .take_while(|_| order > 1)
                .map(power)
                .find(is_primitive)
                .map_or(1, |root| field.value(&root) as u32)
        };
        let mut last = (0, 0);
        self.residues(from_fn(|l| {
            if last.0 != self.primes.0[l] {
                last = (self.primes.0[l], root(self.primes.0[l]));
            }
            last.1
        }))
    }

    /// The element with these representatives.
    pub(crate) fn residues(&self, values: [u32; WIDTH]) -> Lane {
        self.mul(&Lane(values), &self.radix)
    }

    /// The representatives between 0 and the primes.
    pub(crate) fn values(&self, a: &Lane) -> [u32; WIDTH] {
        self.plain(a).0
    }

    /// Those representatives as the [words](Lane::word) of a lane.
    pub(crate) fn plain(&self, a: &Lane) -> Lane {
        self.mul(a, &Lane([1; WIDTH]))
    }

    pub(crate) fn reduce(&self, value: &Integer) -> Lane {
        self.reduce_digits(value.iter_u32_digits().rev(), value.sign() == Sign::Minus)
    }

    fn reduce_digits(&self, digits: impl Iterator<Item = u32>, negative: bool) -> Lane {
        let mut magnitude = Lane::default();
        vectorized!(self, |kernel| {
            for digit in digits {
                let digit = kernel.product(&Lane([digit; WIDTH]), &self.radix);
                magnitude = kernel.sum(&kernel.product(&magnitude, &self.radix), &digit);
            }
        });
        if negative { self.neg(&magnitude) } else { magnitude }
    }

    /// The inverses of many elements, for one inversion and three products each.
    #[inline(never)]
    pub(crate) fn invert_all(&self, values: &[Lane]) -> Vec<Lane> {
        let mut inverses = vec![self.one; values.len()];
        vectorized!(self, |kernel| {
            let mut product = self.one;
            for (inverse, value) in inverses.iter_mut().zip(values) {
                *inverse = product;
                product = kernel.product(&product, value);
            }
            let mut rest = if product == self.one { product } else { self.invert(&product) };
            for (inverse, value) in inverses.iter_mut().zip(values).rev() {
                *inverse = kernel.product(inverse, &rest);
                rest = kernel.product(&rest, value);
            }
        });
        inverses
    }

    /// Lanes in which `a` is zero die.
    fn require_unit(&self, a: &Lane) {
        let zeros = a.zeros();
        if zeros != 0 {
            self.dead.fetch_or(zeros, Ordering::Relaxed);
        }
    }

    /// `1 / a` by Fermat's little theorem. Lanes in which `a` is zero die.
    #[inline(never)]
    pub(crate) fn invert(&self, a: &Lane) -> Lane {
        self.require_unit(a);
        vectorized!(self, |kernel| {
            let (mut power, mut square) = (self.one, *a);
            let mut exponent = each(|l| self.primes.0[l].wrapping_sub(2));
            for _ in 0..31 {
                let product = kernel.product(&power, &square);
                let keep = |l: usize| (exponent.0[l] & 1).wrapping_sub(1);
                power = each(|l| (power.0[l] & keep(l)) | (product.0[l] & !keep(l)));
                exponent = each(|l| exponent.0[l] >> 1);
                square = kernel.product(&square, &square);
            }
            power
        })
    }
}

impl Ring for Lanes {
    type Element = Lane;

    fn integer(&self, value: i64) -> Lane {
        let magnitude = value.unsigned_abs();
        self.reduce_digits([(magnitude >> 32) as u32, magnitude as u32].into_iter(), value < 0)
    }

    fn rational(&self, value: &Rational) -> Result<Lane> {
        let numerator = self.reduce(value.numer());
        if value.is_integer() {
            Ok(numerator)
        } else {
            self.div(&numerator, &self.reduce(value.denom()))
        }
    }

    #[inline]
    fn zero(&self) -> Lane {
        Lane::default()
    }

    #[inline]
    fn one(&self) -> Lane {
        self.one
    }

    #[inline]
    fn is_zero(&self, a: &Lane) -> bool {
        !a.zeros() & !self.dead.load(Ordering::Relaxed) & ((1 << WIDTH) - 1) == 0
    }

    #[inline]
    fn add(&self, a: &Lane, b: &Lane) -> Lane {
        vectorized!(self, |kernel| kernel.sum(a, b))
    }

    #[inline]
    fn sub(&self, a: &Lane, b: &Lane) -> Lane {
        vectorized!(self, |kernel| kernel.difference(a, b))
    }

    #[inline]
    fn neg(&self, a: &Lane) -> Lane {
        self.sub(&Lane::default(), a)
    }

    #[inline]
    fn mul(&self, a: &Lane, b: &Lane) -> Lane {
        vectorized!(self, |kernel| kernel.product(a, b))
    }

    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Lane, &'a Lane)>) -> Lane {
        vectorized!(self, |kernel| kernel.sum_of_products(pairs.into_iter()))
    }
}

impl Field for Lanes {
    fn inverse(&self, a: &Lane) -> Result<Lane> {
        let inverse = self.invert(a);
        self.has_quorum().then_some(inverse).ok_or(Error::Unlucky)
    }

    fn probe_key(&self) -> Option<u64> {
        Some(self.primes.0[0].into())
    }
}

/// `ratio, ratio^2, ...`
pub(crate) fn powers(lanes: &Lanes, ratio: Lane) -> impl Iterator<Item = Lane> + '_ {
    std::iter::successors(Some(ratio), move |power| Some(lanes.mul(power, &ratio)))
}
