//! The squarefree part of an integer polynomial.
//!
//! A polynomial whose image modulo a prime is squarefree, and of the same degree, is squarefree.
//! Otherwise the squarefree parts of the images are lifted. The result g is right if it divides f and
//! its cofactor divides f': then g has every root of f.

use noetherian_algebra_core::lifting::lift_polynomials;
use noetherian_algebra_core::{Context, Error, Integer, PrimeField, Rationals, Result, Ring};

use super::Univariate;
use super::integers::{clear_denominators, exact_quotient, modular_image};

/// The primes that do not divide the leading coefficient of `f`, upwards from `least`.
pub(super) fn primes_for(f: &[Integer], least: u64) -> impl Iterator<Item = PrimeField> + '_ {
    let spares = |field: &PrimeField| f.last().is_some_and(|c| !field.is_zero(&field.reduce(c)));
    (least..).filter_map(PrimeField::new).filter(spares)
}

/// A prime that takes no search, and is seldom unlucky.
const FIRST_PRIME: u64 = (1 << 31) - 1;

/// The product of the distinct irreducible factors of a primitive polynomial.
pub(super) fn squarefree_part(f: &[Integer], context: &Context) -> Result<Vec<Integer>> {
    let derivative: Vec<Integer> = (0u64..).zip(f).skip(1).map(|(k, c)| c * k).collect();
    let part_at = |field: &PrimeField| {
        let image = modular_image(field, f);
        if image.len() < f.len() {
            Err(Error::Unlucky)
        } else {
            Univariate::new(field).squarefree_part(&image)
        }
    };
    if primes_for(f, FIRST_PRIME)
        .take(1)
        .any(|field| part_at(&field).is_ok_and(|g| g.len() == f.len()))
    {
        return Ok(f.to_vec());
    }
    context.for_input(f).retry(|context| {
        let image = |field: &PrimeField| Ok(vec![Univariate::new(field).sparse(part_at(field)?)]);
        let part = clear_denominators(
            &Univariate::new(&Rationals).dense(&lift_polynomials(context, image)?[0]),
        );
        let cofactor = exact_quotient(f, &part).ok_or(Error::Unlucky)?;
        exact_quotient(&derivative, &cofactor).map(|_| part).ok_or(Error::Unlucky)
    })
}
