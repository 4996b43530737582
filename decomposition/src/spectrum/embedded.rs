//! The embedded primes of an ideal I whose minimal primes are known.
//!
//! Let n_1, n_2, ... generate the radical N modulo I. They filter N/I with the cyclic quotients R/A_j,
//! where A_j = (I, n_1, ..., n_(j-1)) : n_j. So every embedded prime of I is associated to some A_j.
//! These ideals have no zero where I is reduced, and are therefore often far simpler than I. Which of
//! their primes belong to I is then a question at one general point each.

use noetherian_algebra_core::groebner::{GroebnerBasis, intersect, quotient, saturate};
use noetherian_algebra_core::lifting::{lift_images, random_primes};
use noetherian_algebra_core::{
    Context, DependentSet, Error, Ideal, Polynomial, PolynomialRing, PrimeField, Residue, Result,
    Submodule,
};

use super::Prime;
use crate::component::sample::{Sample, finite_length};
use crate::function_field::reconstruct_constants;
use crate::primes::Filtration;
use crate::subquotient::{StandardPairs, Subquotient};

/// A search that can be taken up again where its budget ended.
#[derive(Default)]
pub(super) struct EmbeddedSearch {
    nilpotents: Option<Nilpotents>,
    /// The ideals A_j that are still to be decomposed, once they are known.
    annihilators: Option<Vec<Submodule>>,
    /// Their primes that are still to be tested, and those that were.
    candidates: Vec<Prime>,
    tested: Vec<Submodule>,
    found: Vec<Prime>,
}

impl EmbeddedSearch {
    /// The embedded primes with their multiplicities, given generators of the `minimal` ones.
    pub(super) fn finish(
        &mut self,
        ideal: &Submodule,
        minimal: &[&Submodule],
        context: &Context,
    ) -> Result<Vec<Prime>> {
        let open = match &mut self.annihilators {
            Some(open) => open,
            None => {
                let field = context.prime(&mut context.random("nilpotent elements"));
                let nilpotents = match &mut self.nilpotents {
                    Some(begun) => begun,
                    None => self.nilpotents.insert(Nilpotents::new(field, ideal, context)?),
                };
                self.annihilators.insert(nilpotents.lift(ideal, minimal, context)?)
            }
        };
        while let Some(annihilator) = open.last() {
            for step in Filtration::new(annihilator, context)?.steps(context)? {
                let prime = Prime::from(&step.prime);
                if !self.tested.contains(&prime.generators) {
                    self.tested.push(prime.generators.clone());
                    self.candidates.push(prime);
                }
            }
            open.pop();
        }
        while let Some(prime) = self.candidates.last() {
            context.report("testing embedded primes", self.found.len() as u64)?;
            let length = Sample::retry(context, |sample| embedded_length(sample, ideal, prime))?;
            let prime = self.candidates.pop().filter(|_| length > 0);
            self.found.extend(prime.map(|prime| Prime {
                multiplicity: Some(length),
                embedded: true,
                ..prime
            }));
        }
        Ok(std::mem::take(&mut self.found))
    }
}

/// The ideals A_j modulo a prime, as far as they are found.
struct Nilpotents {
    field: PrimeField,
    /// The intersection of the first `met` minimal primes.
    radical: GroebnerBasis<Residue>,
    met: usize,
    /// I with the first `taken` generators of the radical.
    inner: GroebnerBasis<Residue>,
    taken: usize,
    annihilators: Vec<GroebnerBasis<Residue>>,
}

impl Nilpotents {
    fn new(field: PrimeField, ideal: &Submodule, context: &Context) -> Result<Self> {
        let radical = GroebnerBasis::unit(&field, ideal.variables(), 1);
        let inner = GroebnerBasis::new(&field, &ideal.over(&field)?, context)?;
        Ok(Self { field, radical, met: 0, inner, taken: 0, annihilators: Vec::new() })
    }

    /// The different A_j, as the rows of one module.
    fn finish(
        &mut self,
        minimal: &[&Submodule],
        context: &Context,
    ) -> Result<Vec<Polynomial<Residue>>> {
        let Self { field, radical, met, inner, taken, annihilators } = self;
        while let Some(prime) = minimal.get(*met) {
            context.report("intersecting the minimal primes", *met as u64)?;
            (*radical, *met) = (intersect(field, radical, &prime.over(field)?, context)?, *met + 1);
        }
        while let Some(n) = radical.generators().get(*taken) {
            context.report("filtering the nilpotent elements", *taken as u64)?;
            let n = inner.normal_form(field, n)?;
            if !n.is_zero() {
                let annihilator =
                    quotient(field, inner, &inner.with_generators([n.clone()]), context)?;
                annihilators.extend((!annihilators.contains(&annihilator)).then_some(annihilator));
                let larger = inner.with_generators(inner.generators().iter().cloned().chain([n]));
                *inner = GroebnerBasis::new(field, &larger, context)?;
            }
            *taken += 1;
        }
        let mut vectors = Vec::new();
        for (row, basis) in annihilators.iter().enumerate() {
            vectors.extend(
                basis
                    .generators()
                    .iter()
                    .map(|f| f.map_monomials(field, |m| m.clone().in_row(row))),
            );
        }
        Ok(vectors)
    }

    /// The different A_j over Q.
    fn lift(
        &mut self,
        ideal: &Submodule,
        minimal: &[&Submodule],
        context: &Context,
    ) -> Result<Vec<Submodule>> {
        let (image, all) = (
            self.finish(minimal, context)?,
            DependentSet::from_predicate(ideal.variables(), |_| true),
        );
        let vectors = match reconstruct_constants(&self.field, &image, &all) {
            Some(vectors) => vectors,
            None => {
                let image_at = |field| Self::new(field, ideal, context)?.finish(minimal, context);
                let later = random_primes(context).map(|field| (field, image_at(field)));
                lift_images(context, std::iter::once((self.field, Ok(image))).chain(later), None)?
            }
        };
        let row = |f: &Polynomial| f.monomials().next().map_or(0, |m| m.row());
        let entries =
            |group: &[Polynomial]| ideal.with_generators(group.iter().map(|f| f.entry(row(f))));
        Ok(vectors.chunk_by(|f, g| row(f) == row(g)).map(entries).collect())
    }
}

/// The multiplicity of an embedded prime, and 0 for any other prime that contains the ideal. In a
/// general fibre it is what the saturation by a general element of the prime adds.
fn embedded_length(sample: &mut Sample, ideal: &Submodule, prime: &Prime) -> Result<usize> {
    let (field, context, fixed) = (sample.field, sample.context, prime.split.independent());
    let t = sample.values(fixed.len());
    let points =
        sample.groebner(&sample.specialize(&sample.image(&prime.generators)?, fixed, &t))?;
    let degree = finite_length(&points.initial()).ok_or(Error::Unlucky)? as usize;
    let inner = sample.groebner(&sample.specialize(&sample.image(ideal)?, fixed, &t))?;
    let weights = sample.values(points.generators().len());
    let general = PolynomialRing::new(&field, points.variables())
        .combination(weights.iter().zip(points.generators()));
    let outer = saturate(&field, &inner, &points.with_generators([general]), context)?;
    if !points.contains(&field, outer.generators(), context)? {
        return Ok(0);
    }
    let pairs = StandardPairs::new(&Subquotient { inner: &inner, outer: &outer }, context)?;
    let length = pairs.count(&Vec::from_iter(0..points.variables()));
    let is_finite = pairs.codimension().is_none_or(|c| c == points.variables());
    if is_finite && length.is_multiple_of(degree) {
        Ok(length / degree)
    } else {
        Err(Error::Unlucky)
    }
}
