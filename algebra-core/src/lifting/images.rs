//! Lists of numbers modulo more and more primes, until all are reconstructed.

use super::{CommonFractions, Remainders};
use crate::{Context, Error, PrimeField, Rational, Residue, Result, Ring};

/// Reconstruction is tried again when the primes have grown by one part in this many, which keeps
/// its cost below that of the last attempt times a constant.
const GROWTH: usize = 8;

/// The residues of each group of numbers at one prime.
pub type Image = Vec<Vec<Residue>>;

/// The images of groups of numbers. Those of a group are expected to share a denominator.
pub struct Images {
    fields: Vec<PrimeField>,
    /// For each group and prime, the residues.
    residues: Vec<Vec<Vec<Residue>>>,
    lifted: Vec<Option<Vec<Rational>>>,
    next_attempt: usize,
}

impl Images {
    pub fn new(groups: usize) -> Self {
        let (residues, lifted) = (vec![Vec::new(); groups], vec![None; groups]);
        Self { fields: Vec::new(), residues, lifted, next_attempt: 0 }
    }

    fn primes(&self) -> usize {
        self.fields.len()
    }

    /// Proposes the numbers of a group, to be tested like reconstructed ones.
    pub fn guess(&mut self, group: usize, numbers: Vec<Rational>) {
        self.lifted[group] = Some(numbers);
    }

    /// Whether there is an image at this prime.
    fn has(&self, field: &PrimeField) -> bool {
        self.fields.iter().any(|known| known.modulus() == field.modulus())
    }

    fn push(&mut self, field: PrimeField, image: Image) {
        self.fields.push(field);
        self.residues.iter_mut().zip(image).for_each(|(all, group)| all.push(group));
    }

    /// Tries the groups that are still open, and tells whether none is left.
    fn reconstruct(&mut self) -> Result<bool> {
        if self.primes() >= self.next_attempt && self.lifted.contains(&None) {
            self.next_attempt = self.primes() + self.primes() / GROWTH + 1;
            let remainders = Remainders::new(&self.fields)?;
            let lift = |(lifted, residues): (&mut Option<Vec<Rational>>, &Vec<Vec<Residue>>)| {
                if lifted.is_none() {
                    let fractions = remainders.fractions(residues[0].len(), |k, i| residues[i][k]);
                    *lifted = fractions.map(CommonFractions::into_rationals);
                }
                lifted.as_ref().map(|_| ())
            };
            // The last group tends to be the longest, so nothing else is tried before it is done.
            self.lifted.iter_mut().zip(&self.residues).rev().try_for_each(lift);
        }
        Ok(!self.lifted.contains(&None))
    }

    /// Forgets the reconstructed groups that do not have this image, and tells whether none is open.
    pub fn confirm(&mut self, field: &PrimeField, image: &[Vec<Residue>]) -> bool {
        let agrees = |(number, residue): (&Rational, &Residue)| {
            field.reduce(number.numer()) == field.mul(residue, &field.reduce(number.denom()))
        };
        for (lifted, residues) in self.lifted.iter_mut().zip(image) {
            lifted.take_if(|numbers| !numbers.iter().zip(residues).all(agrees));
        }
        !self.lifted.contains(&None)
    }

    /// The groups that are reconstructed.
    pub fn lifted(&self) -> impl Iterator<Item = &Vec<Rational>> {
        self.lifted.iter().flatten()
    }

    pub fn into_lifted(self) -> impl Iterator<Item = Vec<Rational>> {
        self.lifted.into_iter().flatten()
    }
}

/// The loop over primes. Images are collected by their shape `S`, so that those of unlucky primes are
/// set aside, starting with the `classes` given. It ends when the numbers of one class are confirmed at
/// a further prime, or when `accept` finds them right without one.
pub fn lift_numbers<S: PartialEq>(
    context: &Context,
    mut classes: Vec<(S, Images)>,
    mut images: impl Iterator<Item = (PrimeField, Result<(S, Image)>)>,
    mut accept: impl FnMut(&S, &mut Images) -> Result<bool>,
) -> Result<(S, Images)> {
    let mut unlucky = 0;
    while unlucky < Context::ATTEMPTS
        && classes.len() <= Context::ATTEMPTS
        && let Some((field, image)) = images.next()
    {
        unlucky += 1;
        let (shape, image) = match image {
            Err(Error::Unlucky) => continue,
            image => image?,
        };
        let index = classes.iter().position(|(known, _)| *known == shape).unwrap_or_else(|| {
            classes.push((shape, Images::new(image.len())));
            classes.len() - 1
        });
        let (shape, class) = &mut classes[index];
        if class.has(&field) {
            continue;
        } else if class.confirm(&field, &image) && class.primes() > 0 {
            return Ok(classes.swap_remove(index));
        }
        unlucky = 0;
        class.push(field, image);
        context.report("lifting to the rationals", class.primes() as u64)?;
        if class.reconstruct()? && accept(shape, class)? {
            return Ok(classes.swap_remove(index));
        }
    }
    Err(Error::Unlucky)
}
