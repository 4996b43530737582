//! The field Q.

use num_integer::Integer as _;
use num_traits::{One, Zero};

use super::{Field, Ring, gcd, unit};
use crate::Result;

/// An integer of any size.
pub type Integer = num_bigint::BigInt;

/// A fraction of any size, in lowest terms.
pub type Rational = num_rational::BigRational;

/// The field Q. Sums and products of integers skip the gcd that fractions need.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

fn integers(a: &Rational, b: &Rational) -> bool {
    a.denom().is_one() && b.denom().is_one()
}

/// The fraction with a positive denominator, by a faster gcd than that of [`Rational::new`].
fn lowest_terms(numerator: Integer, denominator: Integer) -> Rational {
    if denominator.is_one() {
        return Rational::from_integer(numerator);
    }
    match gcd(&numerator, &denominator) {
        common if common.is_one() => Rational::new_raw(numerator, denominator),
        common => Rational::new_raw(numerator / &common, denominator / common),
    }
}

impl Ring for Rationals {
    type Element = Rational;

    fn integer(&self, value: i64) -> Rational {
        Rational::from_integer(value.into())
    }

    fn rational(&self, value: &Rational) -> Result<Rational> {
        Ok(value.clone())
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        if integers(a, b) {
            Rational::from_integer(a.numer() + b.numer())
        } else {
            let common = gcd(a.denom(), b.denom());
            let (left, right) = (b.denom() / &common, a.denom() / &common);
            lowest_terms(a.numer() * &left + b.numer() * right, a.denom() * left)
        }
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        if integers(a, b) {
            Rational::from_integer(a.numer() * b.numer())
        } else {
            lowest_terms(a.numer() * b.numer(), a.denom() * b.denom())
        }
    }

    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Rational, &'a Rational)>) -> Rational {
        let (mut numerator, mut denominator) = (Integer::zero(), Integer::one());
        for (a, b) in pairs {
            let product = a.numer() * b.numer();
            if integers(a, b) && denominator.is_one() {
                numerator += product;
                continue;
            }
            let own = a.denom() * b.denom();
            let (mut factor, rest) = denominator.div_rem(&own);
            if !rest.is_zero() {
                let common = gcd(&own, &rest);
                let missing = own / &common;
                factor = &denominator / common;
                numerator *= &missing;
                denominator *= missing;
            }
            numerator += product * factor;
        }
        lowest_terms(numerator, denominator)
    }
}

impl Field for Rationals {
    fn inverse(&self, a: &Rational) -> Result<Rational> {
        unit((!a.is_zero()).then(|| a.recip()))
    }
}
