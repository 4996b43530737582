//! Computations over Q that run in the lanes themselves, without a record.
//!
//! A record pays where it is replayed at many points. Without parameters a few sets of primes
//! suffice, and writing and compiling the record costs more than all of them, in time and memory.
//! The crates of this workspace share this module. It is no part of the stable interface.

use super::parameters::Parameters;
use super::rational::{Fractions, Reconstruction};
use crate::engine::draws::Draws;
use crate::engine::program::shape::{Coefficients, Shape};
use crate::ring::lanes::{Lane, Lanes};
use crate::{Context, Error, Polynomial, PrimeField, Rationals, Residue, Result, Ring, parallel};

/// Monic polynomials modulo a random prime, which takes no part in reconstruction.
type Sample<'a> = (&'a PrimeField, &'a [&'a Polynomial<Residue>]);

/// Runs whose first part, a state `S` for each set of primes, serves one lift after another.
pub struct DirectRuns<S> {
    draws: Draws,
    sets: Vec<(Lanes, Option<S>)>,
}

impl<S: Send + Sync> DirectRuns<S> {
    /// The start, with no run.
    pub fn new(context: &Context) -> Self {
        Self { draws: Draws::new(context), sets: Vec::new() }
    }

    /// The primitive polynomials over Q of which `compute` gives the monic images, checked against
    /// the `sample`. A run takes about `work` products, and `prepare` must be the same in each call.
    pub fn lift(
        &mut self,
        sample: Sample<'_>,
        work: usize,
        context: &Context,
        prepare: impl Fn(&Lanes) -> Result<S> + Sync,
        compute: impl Fn(&Lanes, &S) -> Result<Vec<Polynomial<Lane>>> + Sync,
    ) -> Result<Vec<Polynomial>> {
        let images = |(lanes, state): &mut (Lanes, Option<S>)| {
            let ready = state.take().map_or_else(|| prepare(lanes), Ok)?;
            let found = compute(lanes, state.insert(ready))?;
            coefficients(lanes, &found, sample.1).ok_or(Error::Unlucky)
        };
        let Self { draws, sets } = self;
        draws.persist(|draws| {
            let lifted = reconstruct(sets, draws, sample, work, context, &images);
            lifted.inspect_err(|_| sets.clear())
        })
    }
}

fn reconstruct<T: Send>(
    sets: &mut Vec<(Lanes, Option<T>)>,
    draws: &mut Draws,
    (field, sample): Sample<'_>,
    work: usize,
    context: &Context,
    images: &(impl Fn(&mut (Lanes, Option<T>)) -> Result<Vec<Coefficients>> + Sync),
) -> Result<Vec<Polynomial>> {
    let shapes = Vec::from_iter(sample.iter().map(|f| Shape::constant(&(0..f.terms().len()))));
    let parameters = Parameters::new(0);
    let groups = Reconstruction::new(&shapes, &parameters, &[], &[]).lift(context, |next, _| {
        sets.resize_with(next.end.max(sets.len()), || (draws.lanes(2), None));
        let with_lanes = |set: &mut (Lanes, Option<T>)| Ok((set.0.clone(), images(set)?));
        parallel::map(&mut sets[next], work, with_lanes).into_iter().collect()
    })?;
    let polynomial = |(image, group): (&&Polynomial<Residue>, Fractions)| {
        let value = |f: &Polynomial| f.leading().map_or(Rationals.zero(), |(_, c)| c.clone());
        let denominator = field.rational(&value(&group.denominator))?;
        let terms = image.terms().iter().zip(&group.numerators).map(|((m, residue), numerator)| {
            let c = value(numerator);
            let agrees = field.rational(&c)? == field.mul(residue, &denominator);
            agrees.then(|| (m.clone(), c)).ok_or(Error::Unlucky)
        });
        Ok(Polynomial::from_terms(&Rationals, terms.collect::<Result<Vec<_>>>()?))
    };
    sample.iter().zip(groups).map(polynomial).collect()
}

/// The coefficients at the monomials of the sample, unless the primes were unlucky.
fn coefficients(
    lanes: &Lanes,
    found: &[Polynomial<Lane>],
    sample: &[&Polynomial<Residue>],
) -> Option<Vec<Coefficients>> {
    let of = |(group, (f, image)): (usize, (&Polynomial<Lane>, &&Polynomial<Residue>))| {
        let values = [lanes.one()].into_iter().chain(f.terms().iter().map(|(_, c)| *c));
        f.monomials()
            .eq(image.monomials())
            .then(|| Coefficients { group, values: values.collect() })
    };
    (found.len() == sample.len()).then(|| found.iter().zip(sample).enumerate().map(of).collect())?
}
