//! Lifting the result of any modular computation that returns polynomials.

use super::{Images, lift_numbers, random_primes};
use crate::{
    Context, Error, Monomial, Polynomial, PrimeField, Rational, Rationals, Residue, Result,
};

/// The polynomials over Q of which `compute` returns the images, checked at a fresh prime.
///
/// The result of `compute` must be canonical, as a reduced Gröbner basis or a monic polynomial is.
/// It may fail with [`Error::Unlucky`]; images with other monomials than the rest are set aside.
pub fn lift_polynomials(
    context: &Context,
    mut compute: impl FnMut(&PrimeField) -> Result<Vec<Polynomial<Residue>>>,
) -> Result<Vec<Polynomial>> {
    let images = random_primes(context).map(|field| (field, compute(&field)));
    lift_images(context, images, None)
}

/// A test of a candidate, which is right if it passes.
type Acceptance<'a> = dyn FnMut(&[Polynomial]) -> Result<bool> + 'a;

/// As [`lift_polynomials`], from `images` at random primes. It also ends, without a further prime,
/// at the first candidate that `accept` finds right.
pub fn lift_images(
    context: &Context,
    images: impl Iterator<Item = (PrimeField, Result<Vec<Polynomial<Residue>>>)>,
    mut accept: Option<&mut Acceptance<'_>>,
) -> Result<Vec<Polynomial>> {
    if context.field().characteristic() > 0 {
        // The first image is the answer.
        let (field, image) = { images }.next().ok_or(Error::Unlucky)?;
        let found: Vec<_> =
            image?.iter().map(|f| field.lift_polynomial(f)).collect::<Result<_>>()?;
        let is_right = accept.map_or(Ok(true), |accept| accept(&found))?;
        return is_right.then_some(found).ok_or(Error::Unlucky);
    }
    let split = |f: Polynomial<Residue>| f.into_terms().into_iter().unzip::<_, _, Vec<_>, Vec<_>>();
    let images =
        images.map(|(field, image)| (field, image.map(|all| all.into_iter().map(split).unzip())));
    let is_right = |supports: &Vec<Vec<Monomial>>, images: &mut Images| {
        let candidate = || polynomials(supports.iter().cloned().zip(images.lifted().cloned()));
        accept.as_mut().map_or(Ok(false), |accept| accept(&candidate()))
    };
    let (supports, images) = lift_numbers(context, Vec::new(), images, is_right)?;
    Ok(polynomials(supports.into_iter().zip(images.into_lifted())))
}

fn polynomials(lists: impl Iterator<Item = (Vec<Monomial>, Vec<Rational>)>) -> Vec<Polynomial> {
    lists
        .map(|(support, numbers)| {
            Polynomial::from_terms(&Rationals, support.into_iter().zip(numbers))
        })
        .collect()
}
