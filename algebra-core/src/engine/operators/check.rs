//! The test of exact operators at a fresh prime and a fresh point.
//!
//! It starts from the operators as they will be printed, and shares no sample, no program and no
//! solver with the run that found them.

use crate::engine::draws::Draws;
use crate::engine::fibre::point::Fibre;
use crate::local::{Integration, contract, echelon_basis, pair};
use crate::{
    Component, Context, DiffOp, Error, Field, Ideal, Monomial, Polynomial, PolynomialRing, Random,
    Result, Submodule,
};
use rand::RngExt;
use rustc_hash::FxHashSet;

/// What operators are tested for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    /// They send the ideal into the prime.
    Annihilation,
    /// They are a basis of the whole dual space.
    Basis,
}

/// Fails with [`Error::Unlucky`] unless the operators meet the demand.
pub(crate) fn check(
    ideal: &Submodule,
    component: &Component,
    operators: &[DiffOp],
    demand: Demand,
    draws: &mut Draws,
    context: &Context,
) -> Result<()> {
    context.report("checking the operators", 0)?;
    let (field, t) = draws.sample(component.dependent_set().independent().len());
    let fibre = Fibre::new(&field, component, &t, context)?;
    let random = &mut draws.random;
    let passed = if fibre.is_rational() {
        let functionals =
            operators.iter().map(|a| fibre.functional_rational(a)).collect::<Result<_>>()?;
        holds(&field, &fibre.expand_rational(ideal)?, functionals, demand, random)?
    } else {
        let functionals = fibre.functionals(operators, context)?;
        holds(fibre.algebra(), &fibre.expand(ideal)?, functionals, demand, random)?
    };
    if passed { Ok(()) } else { Err(Error::Unlucky) }
}

fn holds<K: Field>(
    field: &K,
    ideal: &Submodule<K::Element>,
    functionals: Vec<Polynomial<K::Element>>,
    demand: Demand,
    random: &mut Random,
) -> Result<bool> {
    let (variables, count) = (ideal.variables(), functionals.len());
    let ring = PolynomialRing::new(field, variables);
    let mut weights = |count: usize| -> Vec<K::Element> {
        (0..count).map(|_| field.scattered(random.random())).collect()
    };
    let generator =
        ring.combination(weights(ideal.generators().len()).iter().zip(ideal.generators()));
    let (mixture, direction) = (weights(count), weights(variables));
    if demand == Demand::Annihilation {
        let functional = ring.combination(mixture.iter().zip(&functionals));
        return Ok(contract(field, &functional, &generator).is_zero());
    }

    let basis: Vec<Polynomial<K::Element>> = if is_reduced(&functionals) {
        functionals.into_iter().map(|f| ring.monic(&f)).collect::<Result<_>>()?
    } else {
        echelon_basis(field, &functionals)?
    };
    // A span that is closed under derivatives kills the ideal if it kills the generators, and any
    // larger dual space holds a functional that is one integration away.
    let functional = ring.combination(mixture.iter().zip(&basis));
    Ok(basis.len() == count
        && field.is_zero(&pair(field, &functional, &generator))
        && spans(ring, &basis, &derivative(field, &functional, &direction))
        && Integration::resume(field, ideal, &basis).next_order()? == 0)
}

/// The derivative of a functional in a direction.
fn derivative<K: Field>(
    field: &K,
    functional: &Polynomial<K::Element>,
    direction: &[K::Element],
) -> Polynomial<K::Element> {
    let terms = functional.terms().iter().flat_map(|(m, c)| {
        m.factors().filter_map(|(i, _)| Some((m.over_variable(i)?, field.mul(c, &direction[i]))))
    });
    Polynomial::from_terms(field, terms)
}

/// Whether a functional lies in the span of a reduced echelon basis.
fn spans<K: Field>(
    ring: PolynomialRing<'_, K>,
    basis: &[Polynomial<K::Element>],
    functional: &Polynomial<K::Element>,
) -> bool {
    let coordinate = |f| Some((functional.coefficient(Polynomial::monomials(f).next()?)?, f));
    ring.combination(basis.iter().filter_map(coordinate)) == *functional
}

/// Whether some functionals are a reduced echelon basis up to scalars, as they usually are.
fn is_reduced<E>(functionals: &[Polynomial<E>]) -> bool {
    let leads: Vec<&Monomial> = functionals.iter().filter_map(|f| f.monomials().next()).collect();
    let set: FxHashSet<&Monomial> = leads.iter().copied().collect();
    let has_lead = |f: &Polynomial<E>| f.monomials().skip(1).any(|m| set.contains(m));
    leads.len() == functionals.len()
        && leads.is_sorted_by(|a, b| a < b)
        && !functionals.iter().any(has_lead)
}
