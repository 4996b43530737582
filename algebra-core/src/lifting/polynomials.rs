//! Lifting the result of any modular computation that returns polynomials.

use super::{Images, random_primes};
use crate::{
    Context, Error, Monomial, Polynomial, PrimeField, Rational, Rationals, Residue, Result,
    parallel,
};

/// The images that have the same monomials.
struct Class {
    supports: Vec<Vec<Monomial>>,
    images: Images,
}

impl Class {
    fn polynomials(&self) -> Vec<Polynomial> {
        let lists = self.supports.iter().zip(self.images.lifted());
        polynomials(lists.map(|(support, numbers)| (support.clone(), numbers.clone())).collect())
    }

    fn into_polynomials(self) -> Vec<Polynomial> {
        polynomials(self.supports.into_iter().zip(self.images.into_lifted()).collect())
    }
}

fn polynomials(lists: Vec<(Vec<Monomial>, Vec<Rational>)>) -> Vec<Polynomial> {
    let work = 20 * lists.iter().map(|(support, _)| support.len()).sum::<usize>();
    parallel::map(lists, work, |(support, numbers)| {
        Polynomial::from_terms(&Rationals, support.into_iter().zip(numbers))
    })
}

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
    mut images: impl Iterator<Item = (PrimeField, Result<Vec<Polynomial<Residue>>>)>,
    mut accept: Option<&mut Acceptance<'_>>,
) -> Result<Vec<Polynomial>> {
    let mut classes: Vec<Class> = Vec::new();
    let mut unlucky = 0;
    while unlucky < Context::ATTEMPTS
        && classes.len() <= Context::ATTEMPTS
        && let Some((field, image)) = images.next()
    {
        unlucky += 1;
        let image = match image {
            Err(Error::Unlucky) => continue,
            image => image?,
        };
        let work = 10 * image.iter().map(|f| f.terms().len()).sum::<usize>();
        let fits = |class: &Class| {
            let is_same =
                |(f, support): (&Polynomial<Residue>, &Vec<Monomial>)| f.monomials().eq(support);
            class.supports.len() == image.len()
                && !parallel::map(image.iter().zip(&class.supports), work, is_same).contains(&false)
        };
        let index = classes.iter().position(fits).unwrap_or_else(|| {
            let supports = parallel::map(&image, work, |f| f.monomials().cloned().collect());
            classes.push(Class { images: Images::new(image.len()), supports });
            classes.len() - 1
        });
        let image: Vec<Vec<Residue>> =
            parallel::map(image, work, |f| f.terms().iter().map(|(_, c)| *c).collect());
        let class = &mut classes[index];
        if class.images.has(&field) {
            continue;
        } else if class.images.primes() > 0 && class.images.confirm(&field, &image) {
            return Ok(classes.swap_remove(index).into_polynomials());
        }
        unlucky = 0;
        class.images.push(field, image);
        context.report("lifting to the rationals", class.images.primes() as u64)?;
        if class.images.reconstruct()?
            && let Some(accept) = &mut accept
        {
            let candidate = class.polynomials();
            if accept(&candidate)? {
                return Ok(candidate);
            }
        }
    }
    Err(Error::Unlucky)
}
