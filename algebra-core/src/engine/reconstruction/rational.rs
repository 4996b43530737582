//! From residues of coefficients to polynomials over the integers.

use std::ops::Range;

use super::homogenize;
use super::parameters::Parameters;
use crate::engine::program::shape::{Coefficients, Shape};
use crate::lifting::Remainders;
use crate::ring::lanes::{Lane, Lanes, WIDTH};
use crate::{
    Context, Error, Monomial, Polynomial, PrimeField, Rational, Rationals, Result, Ring, parallel,
};

/// Rational functions over one common denominator.
///
/// The polynomials have integer coefficients, and no factor is common to all of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fractions {
    /// The least common denominator, in the parameters.
    pub denominator: Polynomial,
    /// The numerator of each output of the group, in order.
    pub numerators: Vec<Polynomial>,
}

impl Fractions {
    pub(crate) fn terms(&self) -> usize {
        self.numerators.iter().map(|f| f.terms().len()).sum()
    }
}

/// The residues collected so far, and the groups whose numbers have been recognised.
pub(crate) struct Reconstruction<'a> {
    shapes: &'a [Shape],
    parameters: &'a Parameters,
    free: &'a [usize],
    /// The degree of each output in each grading.
    degrees: &'a [Vec<i64>],
    fields: Vec<PrimeField>,
    /// The set of primes and the lane that each field comes from.
    sources: Vec<(usize, usize)>,
    open: Vec<Open>,
    done: Vec<Option<Fractions>>,
}

/// A group whose numbers are not yet recognised.
struct Open {
    group: usize,
    /// The places of the coefficients that are not zero, among those of the denominator followed
    /// by those of each numerator.
    places: Vec<usize>,
    /// For each set of primes, the [plain](Lanes::plain) residues of those coefficients.
    residues: Vec<Vec<Lane>>,
}

impl<'a> Reconstruction<'a> {
    pub(crate) fn new(
        shapes: &'a [Shape],
        parameters: &'a Parameters,
        free: &'a [usize],
        degrees: &'a [Vec<i64>],
    ) -> Self {
        let open =
            (0..shapes.len()).map(|group| Open { group, places: Vec::new(), residues: Vec::new() });
        let done = vec![None; shapes.len()];
        Self {
            shapes,
            parameters,
            free,
            degrees,
            fields: Vec::new(),
            sources: Vec::new(),
            open: open.collect(),
            done,
        }
    }

    /// The groups over Q. `images(sets, open)` gives, for the sets of primes with these numbers, the
    /// coefficients of at least the `open` groups.
    pub(crate) fn lift(
        mut self,
        context: &Context,
        mut images: impl FnMut(Range<usize>, &[usize]) -> Result<Vec<(Lanes, Vec<Coefficients>)>>,
    ) -> Result<Vec<Fractions>> {
        let mut sets = 0;
        while !self.open.is_empty() {
            context.report("lifting to the rationals", (sets * WIDTH) as u64)?;
            // An attempt costs the square of the number of primes, so attempts thin out.
            let next = sets..sets + 1 + sets / 3;
            sets = next.end;
            for (lanes, coefficients) in images(next, &self.open())? {
                if !lanes.has_quorum() || self.fields.len() > context.reach_of_samples() {
                    return Err(Error::Unlucky);
                }
                self.absorb(&lanes, coefficients);
            }
            self.attempt()?;
        }
        Ok(self.done.into_iter().flatten().collect())
    }

    /// The groups that need more primes.
    fn open(&self) -> Vec<usize> {
        self.open.iter().map(|open| open.group).collect()
    }

    /// Takes the coefficients of the [open](Self::open) groups, and perhaps of others, modulo one
    /// more set of primes.
    fn absorb(&mut self, lanes: &Lanes, mut coefficients: Vec<Coefficients>) {
        coefficients.retain(|found| self.done[found.group].is_none());
        let set = self.open.first().map_or(0, |open| open.residues.len());
        for (open, found) in self.open.iter_mut().zip(coefficients) {
            // In place, since the coefficients are most of the memory of a long run.
            let mut all = found.values;
            if set == 0 {
                open.places = (0..all.len()).filter(|&place| !lanes.is_zero(&all[place])).collect();
            }
            for (number, &place) in open.places.iter().enumerate() {
                all[number] = lanes.plain(&all[place]);
            }
            all.truncate(open.places.len());
            all.shrink_to_fit();
            open.residues.push(all);
        }
        self.sources.extend(lanes.live().map(|(lane, _)| (set, lane)));
        self.fields.extend(lanes.live().map(|(_, prime)| PrimeField::trusted(prime.into())));
    }

    /// Closes the groups for which the primes suffice.
    fn attempt(&mut self) -> Result<()> {
        let remainders = Remainders::new(&self.fields)?;
        let recognize = |open: &Open| {
            let numbers = remainders.fractions_of_values(open.places.len(), |number, prime| {
                let (set, lane) = self.sources[prime];
                open.residues[set][number].word(lane).into()
            });
            numbers.map(|numbers| self.assemble(open, numbers.into_parts().0))
        };
        let work =
            self.open.iter().map(|open| open.places.len()).sum::<usize>() * 16 * self.fields.len();
        let found = parallel::map(&self.open, work, recognize);
        for (open, found) in std::mem::take(&mut self.open).into_iter().zip(found) {
            match found {
                Some(fractions) => self.done[open.group] = Some(fractions?),
                None => self.open.push(open),
            }
        }
        Ok(())
    }

    /// The polynomials of a group, from the integers at its places.
    fn assemble(&self, open: &Open, integers: Vec<crate::Integer>) -> Result<Fractions> {
        let shape = &self.shapes[open.group];
        let (denominator, size) = (&shape.denominator, shape.numerators.len());
        let locate = |&place: &usize| match place.checked_sub(denominator.len()) {
            None => (None, &denominator[place]),
            Some(k) => (Some(shape.outputs.start + k / size), &shape.numerators[k % size]),
        };
        let terms: Vec<(Option<usize>, &Monomial)> = open.places.iter().map(locate).collect();
        let monomials = homogenize::restore(self.parameters, self.free, self.degrees, &terms)
            .ok_or(Error::Unlucky)?;
        let mut values =
            monomials.into_iter().zip(integers.into_iter().map(Rational::from_integer));
        let numerators = vec![Polynomial::zero(); shape.outputs.len()];
        let mut fractions = Fractions { denominator: Polynomial::zero(), numerators };
        for run in terms.chunk_by(|a, b| a.0 == b.0) {
            // Most polynomials have one term, and `collect` would make room for four.
            let mut terms = Vec::with_capacity(run.len());
            terms.extend(values.by_ref().take(run.len()));
            let polynomial = Polynomial::from_terms(&Rationals, terms);
            match run[0].0 {
                None => fractions.denominator = polynomial,
                Some(output) => fractions.numerators[output - shape.outputs.start] = polynomial,
            }
        }
        Ok(fractions)
    }
}
