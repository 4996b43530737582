//! The proof over Q that operators send an ideal into a prime.
//!
//! By Leibniz's rule an operator A sends every multiple of f into P exactly when each derivative
//! of its symbol, `∂^β A / ∂(dx)^β`, sends f into P. That is finitely many normal forms.

use crate::groebner::GroebnerBasis;
use crate::local::{MonomialTable, contract, from_symbol};
use crate::{
    Component, Context, DiffOp, Flat, Ideal, Monomial, Polynomial, PolynomialRing, Rational,
    Rationals, Result, Ring, Submodule, parallel,
};

/// `None` if every operator sends the whole ideal into the prime. Otherwise an operator and a
/// generator, by their indices, such that some multiple of the generator is not sent there.
pub fn prove_annihilation(
    ideal: &Submodule,
    component: &Component,
    operators: &[DiffOp],
    context: &Context,
) -> Result<Option<(usize, usize)>> {
    if let Some(flat) = Flat::of(context, ideal.variables())? {
        // The relations go last, so the generators keep their numbers.
        let ideal = context.field().with_relations(ideal);
        return prove_annihilation(&ideal, &flat.open(component)?, operators, flat.context());
    }
    let ring = PolynomialRing::new(&Rationals, ideal.variables());
    let prime = GroebnerBasis::trusted(&Rationals, component.prime())?;
    let mut table = MonomialTable::default();
    table.insert_with_divisors(operators.iter().flat_map(DiffOp::terms).map(|(m, _)| m));
    let derivatives = table.monomials();
    let mut expansions = Vec::new();
    for (index, f) in ideal.generators().iter().enumerate() {
        context.report("expanding the generators", index as u64)?;
        let taylor = |m: &Monomial| {
            let factorial = from_symbol(&Rationals, &ring.term(m.clone(), Rationals.one()));
            let scale = factorial.leading().map_or(Rationals.one(), |(_, c)| c.recip());
            ring.scale(&ring.differentiate(f, m), &scale)
        };
        let coefficients: Vec<Polynomial> = derivatives.iter().map(taylor).collect();
        let reduced = prime.normal_forms(&Rationals, &coefficients, context)?;
        expansions.push(Polynomial::from_terms(&ring, derivatives.iter().cloned().zip(reduced)));
    }
    first_failure(&expansions, &prime, operators, context)
}

/// As [`prove_annihilation`], for a point of the punctual Hilbert scheme: an ideal in the variables
/// and then their local coordinates, on which the operators act at the origin.
pub fn prove_annihilation_of_point(
    point: &Submodule,
    component: &Component,
    operators: &[DiffOp],
    context: &Context,
) -> Result<Option<(usize, usize)>> {
    let ring = PolynomialRing::new(&Rationals, component.prime().variables());
    let expansion = |f: &Polynomial| {
        let term = |(m, c): &(Monomial, Rational)| {
            let (x, h) = m.split_at(ring.variables());
            (h, ring.term(x, c.clone()))
        };
        Polynomial::from_terms(&ring, f.terms().iter().map(term))
    };
    let expansions = Vec::from_iter(point.generators().iter().map(expansion));
    let prime = GroebnerBasis::trusted(&Rationals, component.prime())?;
    first_failure(&expansions, &prime, operators, context)
}

/// The first operator and Taylor expansion such that a derivative of the one does not send the other
/// into the prime.
fn first_failure(
    expansions: &[Polynomial<Polynomial>],
    prime: &GroebnerBasis,
    operators: &[DiffOp],
    context: &Context,
) -> Result<Option<(usize, usize)>> {
    let ring = PolynomialRing::new(&Rationals, prime.variables());
    let refute = |&(index, operator): &(usize, &DiffOp)| {
        context.report("proving the operators", index as u64)?;
        let mut functional = Polynomial::from_terms(&ring, operator.terms().to_vec());
        if context.field().characteristic() == 0 {
            functional = from_symbol(&ring, &functional);
        }
        for (generator, expansion) in expansions.iter().enumerate() {
            let images = contract(&ring, &functional, expansion).into_terms();
            let images: Vec<Polynomial> = images.into_iter().map(|(_, image)| image).collect();
            if !prime.normal_forms(&Rationals, &images, context)?.iter().all(Polynomial::is_zero) {
                return Ok(Some((index, generator)));
            }
        }
        Ok(None)
    };
    let work = 100
        * expansions.iter().map(|f| f.terms().len()).sum::<usize>()
        * operators.iter().map(DiffOp::size).sum::<usize>();
    let numbered: Vec<(usize, &DiffOp)> = operators.iter().enumerate().collect();
    let verdicts: Vec<Option<(usize, usize)>> =
        parallel::map(&numbered, work, refute).into_iter().collect::<Result<_>>()?;
    Ok(verdicts.into_iter().flatten().next())
}
