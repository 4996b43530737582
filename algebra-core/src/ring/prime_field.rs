//! Prime fields whose modulus fits a machine word, in Montgomery form.

use num_bigint::Sign;
use num_integer::{ExtendedGcd, Integer as _};
use num_modular::ModularCoreOps;
use num_traits::One;
use rand::RngExt;

use super::extension::Extension;
use super::{Field, Integer, Rational, Ring, unit};
use crate::{Monomial, Polynomial, Random, Rationals, Result};

/// The largest size of a modulus: two spare bits let sums of products go unreduced.
const BITS: u32 = 62;
/// In characteristic p, a smaller field than this takes no shortcuts.
const SHORTCUT_BITS: u32 = 47;

/// Miller-Rabin with these bases is exact below 2^64 (Sinclair), and with those below 2^32
/// (Jaeschke).
const WITNESSES: [&[u64]; 2] =
    [&[2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022], &[2, 7, 61]];

/// The field of integers modulo an odd prime below 2^62.
///
/// For a question in characteristic p, [`Context::prime`](crate::Context::prime) gives a large extension
/// of F_p under this type, since F_p itself may have no general element.
#[derive(Clone, Copy, Debug)]
pub struct PrimeField {
    modulus: u64,
    /// The inverse of the modulus modulo 2^64.
    inverse: u64,
    one: Residue,
    /// 2^64 as an element: a product with it brings an integer into Montgomery form.
    radix: Residue,
    /// The [key](Field::probe_key), if elimination may take shortcuts that err with a chance of one in
    /// the size of the field.
    shortcuts: Option<u64>,
    /// Whether the modulus is the characteristic of the question.
    is_characteristic: bool,
    /// If there is one, it does the arithmetic, and elements are not in Montgomery form.
    extension: Option<Extension>,
}

/// An element of a [`PrimeField`]. [`PrimeField::value`] reads it; the default is zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Residue(u64);

impl Residue {
    /// The value times 2^64, modulo the prime.
    #[inline]
    pub(crate) fn montgomery(self) -> u64 {
        self.0
    }
}

impl PrimeField {
    /// The field modulo `modulus`, if that is an odd prime below 2^62.
    pub fn new(modulus: u64) -> Option<Self> {
        let divisible = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47]
            .iter()
            .any(|&q| modulus.is_multiple_of(q) && modulus != q);
        if modulus < 3 || modulus.is_multiple_of(2) || modulus >> BITS != 0 || divisible {
            return None;
        }
        let field = Self::trusted(modulus);
        let witnesses = WITNESSES[usize::from(modulus >> 32 == 0)];
        (witnesses.iter().all(|&base| field.passes(base))).then_some(field)
    }

    /// The field modulo a number that is known to be an odd prime below 2^62.
    pub(crate) fn trusted(modulus: u64) -> Self {
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(modulus.wrapping_mul(x)));
        let one = modulus.wrapping_neg() % modulus;
        let radix = Residue(one.mulm(one, &modulus));
        let inverse = (0..5).fold(modulus, newton);
        Self {
            modulus,
            inverse,
            one: Residue(one),
            radix,
            shortcuts: None,
            is_characteristic: false,
            extension: None,
        }
    }

    /// F_p for a question in the characteristic p.
    pub(crate) fn of_characteristic(p: u64) -> Self {
        let field = if p == 2 { Self::extended(p, Extension::BITS) } else { Self::trusted(p) };
        Self { is_characteristic: true, ..field }
    }

    /// The field that samples are taken in for a question in the characteristic p.
    pub(crate) fn for_samples(p: u64) -> Self {
        Extension::new(p).map_or_else(|| Self::of_characteristic(p), |all| Self::extended(p, all))
    }

    fn extended(modulus: u64, extension: Extension) -> Self {
        let (one, radix) = (Residue(1), Residue((u64::MAX % modulus + 1) % modulus));
        let extension = Some(extension);
        Self {
            modulus,
            inverse: 0,
            one,
            radix,
            shortcuts: None,
            is_characteristic: true,
            extension,
        }
    }

    /// The same field with shortcuts, if it is large enough for them.
    pub(crate) fn with_shortcuts(self, key: u64) -> Self {
        Self { shortcuts: (self.size() >> SHORTCUT_BITS > 0).then_some(key), ..self }
    }

    /// Whether elements are in Montgomery form, for which there are faster kernels.
    pub(crate) fn is_montgomery(&self) -> bool {
        self.extension.is_none()
    }

    /// The number of elements.
    #[doc(hidden)]
    pub fn size(&self) -> u64 {
        self.extension.as_ref().map_or(self.modulus, Extension::size)
    }

    /// The integer of least size that `a` is the class of, unless it lies outside the prime field.
    #[doc(hidden)]
    pub fn lift(&self, a: &Residue) -> Option<i64> {
        let (value, p) = (self.value(a), self.modulus);
        (value < p).then(|| if 2 * value > p { value as i64 - p as i64 } else { value as i64 })
    }

    /// The same for each coefficient, and otherwise [`Error::Unlucky`](crate::Error::Unlucky).
    #[doc(hidden)]
    pub fn lift_polynomial(&self, f: &Polynomial<Residue>) -> Result<Polynomial> {
        let term =
            |(m, c): &(Monomial, Residue)| Some((m.clone(), Rationals.integer(self.lift(c)?)));
        unit(f.terms().iter().map(term).collect::<Option<_>>().map(Polynomial::from_sorted))
    }

    /// A field modulo a random prime of 62 bits.
    pub fn random(random: &mut Random) -> Self {
        Self::random_of_size(BITS, random)
    }

    /// A field modulo a random prime of `bits` bits, between 3 and 62.
    pub fn random_of_size(bits: u32, random: &mut Random) -> Self {
        let least = 1u64 << (bits.clamp(3, BITS) - 1);
        loop {
            if let Some(field) = Self::new(random.random_range(least..2 * least) | 1) {
                return Self { shortcuts: Some(field.modulus), ..field };
            }
        }
    }

    /// The same field, in which no row is skipped on the word of a random probe. Ranks and Gröbner
    /// bases in it are certain, as they are in a field from [`new`](Self::new).
    #[must_use]
    pub fn without_shortcuts(self) -> Self {
        Self { shortcuts: None, ..self }
    }

    /// One round of the Miller-Rabin test.
    fn passes(&self, base: u64) -> bool {
        let twos = (self.modulus - 1).trailing_zeros();
        let (base, minus_one) = (self.residue(base), self.neg(&self.one));
        let start = self.pow(&base, (self.modulus - 1) >> twos);
        let squares = std::iter::successors(Some(start), |x| Some(self.mul(x, x)));
        self.is_zero(&base)
            || start == self.one
            || squares.take(twos as usize).any(|x| x == minus_one)
    }

    /// The prime.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// The class of `value`.
    #[inline]
    pub fn residue(&self, value: u64) -> Residue {
        match &self.extension {
            Some(extension) => Residue(extension.reduce(value)),
            None => self.sum_of_products(u128::from(value) * u128::from(self.radix.0)),
        }
    }

    /// The class of an integer of any size.
    pub fn reduce(&self, value: &Integer) -> Residue {
        let digits = value.iter_u64_digits().rev();
        let magnitude = digits.fold(Residue(0), |high, digit| {
            self.add(&self.mul(&high, &self.radix), &self.residue(digit))
        });
        match value.sign() {
            Sign::Minus => self.neg(&magnitude),
            _ => magnitude,
        }
    }

    /// The representative of `a` between 0 and the modulus.
    #[inline]
    pub fn value(&self, a: &Residue) -> u64 {
        if self.is_montgomery() { self.sum_of_products(a.0.into()).0 } else { a.0 }
    }

    /// The representative of the product of `a` and a number below the modulus.
    #[inline]
    pub(crate) fn times_value(&self, a: &Residue, value: u64) -> u64 {
        self.sum_of_products(u128::from(a.0) * u128::from(value)).0
    }

    /// The element for a sum, below `p * 2^64`, of products of Montgomery forms.
    ///
    /// The reduction is written out because that of `num-modular` is not inlined across crates.
    #[inline]
    pub(crate) fn sum_of_products(&self, sum: u128) -> Residue {
        let multiple =
            u128::from((sum as u64).wrapping_mul(self.inverse)) * u128::from(self.modulus);
        self.difference((sum >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline]
    fn difference(&self, a: u64, b: u64) -> Residue {
        let difference = a.wrapping_sub(b);
        Residue(difference.min(difference.wrapping_add(self.modulus)))
    }

    /// As [`sum_of_products`](Self::sum_of_products), for any `sum` and fewer than 2^62 overflows
    /// of it.
    #[inline]
    fn long_sum(&self, sum: u128, overflows: u64) -> Residue {
        let middle = self.sum_of_products((sum >> 64) * u128::from(self.one.0));
        let ends = u128::from(overflows) * u128::from(self.radix.0) + u128::from(sum as u64);
        self.add(&middle, &self.sum_of_products(ends))
    }

    /// A random element other than zero.
    pub fn random_unit(&self, random: &mut Random) -> Residue {
        self.numbered(random.random_range(1..self.size()))
    }

    /// One element for each number below the size, and zero for 0.
    fn numbered(&self, n: u64) -> Residue {
        Residue(self.extension.as_ref().map_or(n, |extension| extension.digits(n, self.modulus)))
    }
}

impl Ring for PrimeField {
    type Element = Residue;

    #[inline]
    fn integer(&self, value: i64) -> Residue {
        let magnitude = self.residue(value.unsigned_abs());
        if value < 0 { self.neg(&magnitude) } else { magnitude }
    }

    fn rational(&self, value: &Rational) -> Result<Residue> {
        let numerator = self.reduce(value.numer());
        if value.denom().is_one() {
            Ok(numerator)
        } else {
            self.div(&numerator, &self.reduce(value.denom()))
        }
    }

    #[inline]
    fn zero(&self) -> Residue {
        Residue(0)
    }

    #[inline]
    fn one(&self) -> Residue {
        self.one
    }

    #[inline]
    fn is_zero(&self, a: &Residue) -> bool {
        a.0 == 0
    }

    #[inline]
    fn add(&self, a: &Residue, b: &Residue) -> Residue {
        if let Some(extension) = &self.extension {
            return Residue(extension.add(a.0, b.0));
        }
        let sum = a.0 + b.0;
        Residue(sum.min(sum.wrapping_sub(self.modulus)))
    }

    #[inline]
    fn sub(&self, a: &Residue, b: &Residue) -> Residue {
        match &self.extension {
            Some(extension) => Residue(extension.sub(a.0, b.0)),
            None => self.difference(a.0, b.0),
        }
    }

    #[inline]
    fn neg(&self, a: &Residue) -> Residue {
        self.sub(&Residue(0), a)
    }

    #[inline]
    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        match &self.extension {
            Some(extension) => Residue(extension.mul(a.0, b.0)),
            None => self.sum_of_products(u128::from(a.0) * u128::from(b.0)),
        }
    }

    #[inline]
    fn finite_field(&self) -> Option<&PrimeField> {
        self.is_characteristic.then_some(self)
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Residue, &'a Residue)>) -> Residue {
        if let Some(extension) = &self.extension {
            return Residue(extension.dot(&mut pairs.into_iter().map(|(a, b)| (a.0, b.0))));
        }
        // Counting overflows takes no comparison, which compilers turn into a branch that is often
        // mispredicted.
        let (sum, overflows) = pairs.into_iter().fold((0u128, 0u64), |(sum, overflows), (a, b)| {
            let (sum, overflow) = sum.overflowing_add(u128::from(a.0) * u128::from(b.0));
            (sum, overflows + u64::from(overflow))
        });
        if overflows == 0 && ((sum >> 64) as u64) < self.modulus {
            self.sum_of_products(sum)
        } else {
            self.long_sum(sum, overflows)
        }
    }
}

impl Field for PrimeField {
    fn probe_key(&self) -> Option<u64> {
        self.shortcuts
    }

    fn scattered(&self, word: u64) -> Residue {
        if self.is_montgomery() {
            self.residue(word >> 1)
        } else {
            self.numbered(word % self.size())
        }
    }

    fn as_prime_field(&self) -> Option<&PrimeField> {
        Some(self)
    }

    fn inverse(&self, a: &Residue) -> Result<Residue> {
        if *a == self.one || *a == self.neg(&self.one) {
            return Ok(*a);
        }
        if let Some(extension) = &self.extension {
            return unit((a.0 != 0).then(|| Residue(extension.inverse(a.0))));
        }
        // No cofactor passes the modulus, so signed words hold them all.
        let ExtendedGcd { gcd, x, .. } =
            (self.value(a) as i64).extended_gcd(&(self.modulus as i64));
        unit((gcd == 1).then(|| self.integer(x)))
    }
}
