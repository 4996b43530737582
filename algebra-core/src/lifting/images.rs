//! Lists of numbers modulo more and more primes, until all are reconstructed.

use super::{CommonFractions, Remainders};
use crate::{PrimeField, Rational, Residue, Result, Ring, parallel};

/// Reconstruction is tried again when the primes have grown by one part in so many, which keeps
/// its cost below that of the last attempt times a constant.
const GROWTH: usize = 8;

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

    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    /// The number of residues at one prime.
    fn size(&self) -> usize {
        self.residues.iter().filter_map(|group| group.first()).map(Vec::len).sum()
    }

    /// Proposes the numbers of a group, to be tested like reconstructed ones.
    pub fn guess(&mut self, group: usize, numbers: Vec<Rational>) {
        self.lifted[group] = Some(numbers);
    }

    /// Whether there is an image at this prime.
    pub fn has(&self, field: &PrimeField) -> bool {
        self.fields.iter().any(|known| known.modulus() == field.modulus())
    }

    /// Adds an image, unless its prime is known.
    pub fn push(&mut self, field: PrimeField, image: Vec<Vec<Residue>>) {
        if !self.has(&field) {
            self.fields.push(field);
            self.residues.iter_mut().zip(image).for_each(|(all, group)| all.push(group));
        }
    }

    /// Tries the groups that are still open, and tells whether none is left.
    pub fn reconstruct(&mut self) -> Result<bool> {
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
            let work = 16 * self.size() * self.fields.len();
            let mut groups = self.lifted.iter_mut().zip(&self.residues);
            if groups.next_back().and_then(lift).is_some() {
                match parallel::threads_for(work) {
                    1 => _ = groups.rev().try_for_each(lift),
                    _ => _ = parallel::map(groups, work, lift),
                }
            }
        }
        Ok(!self.lifted.contains(&None))
    }

    /// Forgets the reconstructed groups that do not have this image, and tells whether none is open.
    pub fn confirm(&mut self, field: &PrimeField, image: &[Vec<Residue>]) -> bool {
        let agrees = |(number, residue): (&Rational, &Residue)| {
            field.reduce(number.numer()) == field.mul(residue, &field.reduce(number.denom()))
        };
        let work = 10 * self.size();
        parallel::map(self.lifted.iter_mut().zip(image), work, |(lifted, residues)| {
            lifted.take_if(|numbers| !numbers.iter().zip(residues).all(agrees));
        });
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
