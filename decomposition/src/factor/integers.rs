//! The integers and their residue rings as coefficients of dense polynomials.

use noetherian_algebra_core::lifting::gcd;
use noetherian_algebra_core::{Error, Integer, PrimeField, Rational, Residue, Result, Ring};
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::Univariate;

/// The integers modulo a number of any size, each between 0 and the modulus.
pub(super) struct Modulo(pub(super) Integer);

impl Modulo {
    pub(super) fn reduce(&self, f: &[Integer]) -> Vec<Integer> {
        Univariate::new(self).trim(f.iter().map(|c| c.mod_floor(&self.0)))
    }

    /// The representative of least absolute value.
    pub(super) fn balanced(&self, a: Integer) -> Integer {
        if &a << 1 > self.0 { a - &self.0 } else { a }
    }

    pub(super) fn inverse(&self, a: &Integer) -> Result<Integer> {
        a.mod_floor(&self.0).modinv(&self.0).ok_or(Error::Unlucky)
    }
}

impl Ring for Modulo {
    type Element = Integer;

    fn integer(&self, value: i64) -> Integer {
        Integer::from(value).mod_floor(&self.0)
    }

    fn rational(&self, value: &Rational) -> Result<Integer> {
        Ok(self.mul(value.numer(), &self.inverse(value.denom())?))
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum >= self.0 { sum - &self.0 } else { sum }
    }

    fn neg(&self, a: &Integer) -> Integer {
        if a.is_zero() { Integer::zero() } else { &self.0 - a }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        (a * b).mod_floor(&self.0)
    }

    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Integer, &'a Integer)>) -> Integer {
        pairs.into_iter().map(|(a, b)| a * b).sum::<Integer>().mod_floor(&self.0)
    }
}

/// The image modulo a prime.
pub(super) fn modular_image(field: &PrimeField, f: &[Integer]) -> Vec<Residue> {
    Univariate::new(field).trim(f.iter().map(|c| field.reduce(c)))
}

/// The multiple with coprime coefficients and a positive leading one.
pub(super) fn primitive(mut f: Vec<Integer>) -> Vec<Integer> {
    let smallest = f.iter().filter(|c| !c.is_zero()).min_by_key(|c| c.bits());
    let Some(mut content) = smallest.map(Signed::abs) else { return f };
    for c in &f {
        if !content.is_one() {
            content = gcd(&content, c);
        }
    }
    if f.last().is_some_and(Signed::is_negative) {
        content = -content;
    }
    if !content.is_one() {
        f.iter_mut().for_each(|c| *c /= &content);
    }
    f
}

/// The multiple with coprime integer coefficients and a positive leading one.
pub fn clear_denominators(f: &[Rational]) -> Vec<Integer> {
    let widen = |common: Integer, c: &Rational| {
        if common.is_multiple_of(c.denom()) { common } else { common.lcm(c.denom()) }
    };
    let common = f.iter().fold(Integer::one(), widen);
    primitive(f.iter().map(|c| c.numer() * (&common / c.denom())).collect())
}

/// `f / g`, if that has integer coefficients. Neither may be zero.
pub(super) fn exact_quotient(f: &[Integer], g: &[Integer]) -> Option<Vec<Integer>> {
    let (leading, lower) = g.split_last()?;
    let mut quotient = vec![Integer::zero(); f.len().checked_sub(lower.len())?];
    let mut rest = f.to_vec();
    for k in (0..quotient.len()).rev() {
        let (digit, remainder) = rest[k + lower.len()].div_rem(leading);
        if !remainder.is_zero() {
            return None;
        }
        rest[k..].iter_mut().zip(lower).for_each(|(r, c)| *r -= c * &digit);
        quotient[k] = digit;
    }
    rest[..lower.len()].iter().all(Zero::is_zero).then_some(quotient)
}
