//! The primes of a family that is inseparable over F_p(t), from those over the q-th roots s of t.

use noetherian_algebra_core::groebner::{GroebnerBasis, eliminate};
use noetherian_algebra_core::{
    Context, Error, Ideal, Polynomial, PolynomialRing, PrimeField, Rationals, Result, Ring,
    Submodule,
};

use super::contraction::contract_basis;
use crate::component::sample::Sample;
use crate::fibre::{Family, FibreSample, GenericFibre};

/// The primes modulo which t is independent, and the length of the subquotient at each.
pub(crate) fn inseparable_primes(
    family: Family,
    field: &PrimeField,
    context: &Context,
) -> Result<(Vec<GroebnerBasis>, Vec<usize>)> {
    let (split, sample) = (family.split, FibreSample::new(family, field, context)?);
    let (fibre, old) = (GenericFibre::new(&sample, true)?, split.variables());
    let ring = PolynomialRing::new(&Rationals, old + split.independent().len());
    let (roots, mut places) = (Vec::from_iter(old..ring.variables()), Vec::from_iter(0..old));
    let kept = places.clone();
    let mut powers = Vec::new();
    for (&t, &s) in split.independent().iter().zip(&roots) {
        powers.push(ring.sub(&ring.pow(&ring.variable(s), family.root), &ring.variable(t)));
        places[t] = s;
    }
    let mut degrees = Sample { field: *field, random: context.random("degrees"), context };
    let (mut primes, mut lengths) = (Vec::new(), Vec::new());
    for ((ideal, points), length) in
        fibre.maximal_ideals()?.iter().zip(fibre.degrees()).zip(fibre.lengths())
    {
        let upper = contract_basis(ideal, |_| Ok(ideal.with_generators([])), split, context)?;
        let moved =
            |f: &Polynomial| f.map_monomials(&Rationals, |m| m.embed(ring.variables(), &places));
        let graph = Submodule::ideal(
            ring.variables(),
            upper.generators().iter().map(moved).chain(powers.clone()),
        );
        let lower = eliminate(&Rationals, &graph, &roots, context)?;
        let narrow = |f: &Polynomial| f.map_monomials(&Rationals, |m| m.select(&kept));
        let prime = GroebnerBasis::trusted(
            &Rationals,
            &ideal.with_generators(lower.generators().iter().map(narrow)),
        )?;
        // The dimension of the part of the fibre there is the same over both fields.
        let degree = degrees.length(&degrees.basis(&prime)?, split)?.ok_or(Error::Unlucky)?;
        lengths.push(length * points / degree as usize);
        primes.push(prime);
    }
    Ok((primes, lengths))
}
