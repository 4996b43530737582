//! The check that operators which kill M are independent on N/M.
//!
//! They are applied to one multiple of a member of the basis of N for each leading monomial that M
//! lacks. Those multiples span N/M, and are far fewer than all.

use noetherian_algebra_core::engine::{Fibre, at_reduced_fibre};
use noetherian_algebra_core::groebner::MonomialIdeal;
use noetherian_algebra_core::linear::{Echelon, PendingSums, SparseVector};
use noetherian_algebra_core::local::MonomialTable;
use noetherian_algebra_core::{
    Component, Context, DependentSet, DiffOp, Error, Field, Ideal, Monomial, Polynomial,
    PrimeField, Result, Submodule,
};

use crate::subquotient::Subquotient;

/// Proves that the operators are independent on the quotient, or fails with [`Error::Unlucky`]. A
/// rank can only drop at a point.
pub(super) fn prove_independent(
    operators: &[DiffOp],
    quotient: Subquotient,
    component: &Component,
    context: &Context,
) -> Result<()> {
    let (generators, needless) = generators_of(quotient, component.dependent_set());
    at_reduced_fibre(component, context, |fibre| {
        let rank = rank_at(fibre, operators, &generators, &needless, context)?;
        if rank == operators.len() { Ok(()) } else { Err(Error::Unlucky) }
    })
}

/// The rank of the operators on the multiples of some generators that are not needless.
fn rank_at(
    fibre: &Fibre<'_, PrimeField>,
    operators: &[DiffOp],
    generators: &Submodule,
    needless: &[MonomialIdeal],
    context: &Context,
) -> Result<usize> {
    let (algebra, generators) = (fibre.algebra(), fibre.expand(generators)?);
    context.report("checking the operators", 0)?;
    let functionals = fibre.functionals(operators, context)?;
    let (rows, width) = values_on_multiples(algebra, &functionals, &generators, needless, context)?;
    // The rarest columns make the best pivots.
    let (mut counts, mut places) = (vec![0usize; width], vec![0; width]);
    rows.iter().flatten().for_each(|&(column, _)| counts[column] += 1);
    let mut columns = Vec::from_iter(0..width);
    columns.sort_by_key(|&column| counts[column]);
    columns.into_iter().enumerate().for_each(|(place, column)| places[column] = place);
    let mut span = Echelon::new(algebra, width);
    for row in rows {
        context.report("checking the operators", span.rank() as u64)?;
        span.insert(row.into_iter().map(|(column, c)| (places[column], c)).collect())?;
    }
    Ok(span.rank())
}

/// The members of the outer basis whose leading monomials the inner module lacks. With each come
/// the monomials in the dependent variables that take its leading monomial to one of the inner
/// module or to a multiple of an earlier member's.
///
/// The other monomials are closed under division, so they serve in local coordinates as well.
fn generators_of(
    Subquotient { inner, outer }: Subquotient,
    split: &DependentSet,
) -> (Submodule, Vec<MonomialIdeal>) {
    let is_new = |lead: &Monomial| !inner.leading_monomials().iter().any(|m| m.divides(lead));
    let members = outer.generators().iter().zip(outer.leading_monomials());
    let (members, leads): (Vec<&Polynomial>, Vec<&Monomial>) =
        members.filter(|(_, lead)| is_new(lead)).unzip();
    let needless = |(k, &lead): (usize, &&Monomial)| {
        let within =
            |m: &&Monomial| split.independent().iter().all(|&i| m.exponent(i) <= lead.exponent(i));
        let known = inner.leading_monomials().iter().chain(leads[..k].iter().copied());
        let quotients = known.filter(within).filter_map(|m| m.lcm(lead).div(lead));
        MonomialIdeal::new(
            split.dependent().len(),
            1,
            quotients.map(|m| m.select(split.dependent())),
        )
    };
    let needless = leads.iter().enumerate().map(needless).collect();
    (outer.with_generators(members.into_iter().cloned()), needless)
}

/// The values of each functional on the multiples of some generators by the monomials that are not
/// needless for them, and the number of those multiples.
fn values_on_multiples<K: Field>(
    field: &K,
    functionals: &[Polynomial<K::Element>],
    generators: &Submodule<K::Element>,
    needless: &[MonomialIdeal],
    context: &Context,
) -> Result<(Vec<SparseVector<K::Element>>, usize)> {
    let mut table = MonomialTable::default();
    let number =
        |f: &Polynomial<K::Element>| Vec::from_iter(f.monomials().map(|m| table.insert(m.clone())));
    let numbers: Vec<Vec<usize>> = functionals.iter().map(number).collect();

    // For each monomial of the table, the multiples that have it, with the coefficient.
    let mut holders: Vec<Vec<(usize, usize)>> = vec![Vec::new(); table.monomials().len()];
    let (mut coefficients, mut width) = (Vec::new(), 0);
    for (f, needless) in generators.generators().iter().zip(needless) {
        context.checkpoint()?;
        let first = coefficients.len();
        coefficients.extend(f.terms().iter().map(|(_, c)| c));
        let factors = factors(f, needless, table.monomials());
        let meet = |factor: &Monomial| {
            let places = f.monomials().map(|m| table.get(&m.mul(factor)));
            Vec::from_iter(places.zip(first..).filter_map(|(place, term)| Some((place?, term))))
        };
        for met in factors.iter().map(meet) {
            met.iter().for_each(|&(place, term)| holders[place].push((width, term)));
            width += usize::from(!met.is_empty());
        }
    }
    let values = |(functional, numbers): (&Polynomial<K::Element>, &Vec<usize>)| {
        let (mut sums, mut columns) = (PendingSums::default(), Vec::new());
        for (left, &number) in numbers.iter().enumerate() {
            for &(column, right) in &holders[number] {
                columns.extend(sums.push(column, left, right).then_some(column));
            }
        }
        let factors =
            |(left, right): (usize, usize)| (&functional.terms()[left].1, coefficients[right]);
        let values = columns.into_iter().map(|k| (k, field.dot(sums.take(k).map(factors))));
        values.filter(|(_, value)| !field.is_zero(value)).collect()
    };
    Ok((functionals.iter().zip(&numbers).map(values).collect(), width))
}

/// The monomials that are not needless, and few of them beyond those that take a term of `f` into
/// the support.
fn factors<E>(f: &Polynomial<E>, needless: &MonomialIdeal, support: &[Monomial]) -> Vec<Monomial> {
    let Some(lowest) = f.monomials().next_back() else { return Vec::new() };
    let reaches = |factor: &Monomial| {
        let is_above = |m: &Monomial| {
            m.degree() >= factor.degree() + lowest.degree()
                && factor.factors().all(|(i, e)| e <= m.exponent(i))
        };
        support.iter().rev().any(is_above)
    };
    let (mut found, mut next) = (vec![Monomial::one(lowest.variables())], 0);
    while let Some(factor) = found.get(next).cloned() {
        // Each monomial is reached once, from its quotient by its last variable.
        let last = factor.factors().next_back().map_or(0, |(i, _)| i);
        let multiples = (last..factor.variables()).map(|i| factor.times_variable(i));
        found.extend(multiples.filter(|m| !needless.contains(m) && reaches(m)));
        next += 1;
    }
    found
}

#[cfg(test)]
mod tests {
    use noetherian_algebra_core::groebner::GroebnerBasis;
    use noetherian_algebra_core::{DependentSet, PolynomialRing, Rationals, Ring};

    use super::*;

    #[test]
    fn operators_that_are_repeated_or_vanish_on_the_quotient_are_found_out() {
        let (ring, context) = (PolynomialRing::new(&Rationals, 2), Context::new());
        let ideal = |list: &[[u32; 2]]| {
            Submodule::ideal(2, list.iter().map(|&m| ring.term(Monomial::new(m), Rationals.one())))
        };
        let basis = |list: &[[u32; 2]]| GroebnerBasis::trusted(&Rationals, &ideal(list)).unwrap();
        // The quotient has the basis x^2 and y.
        let (inner, outer) = (basis(&[[3, 0], [1, 1], [0, 2]]), basis(&[[2, 0], [0, 1]]));
        let origin =
            Component::trusted(ideal(&[[1, 0], [0, 1]]), DependentSet::new(2, [0, 1]).unwrap());
        let holds = |derivatives: &[[u32; 2]]| {
            let operator = |&m| DiffOp::from_terms(&Rationals, [(Monomial::new(m), ring.one())]);
            let operators = Vec::from_iter(derivatives.iter().map(operator));
            let quotient = Subquotient { inner: &inner, outer: &outer };
            prove_independent(&operators, quotient, &origin, &context).is_ok()
        };
        assert!(holds(&[[2, 0], [0, 1]]));
        assert!(!holds(&[[2, 0], [2, 0]]));
        assert!(!holds(&[[1, 0], [0, 1]]));
    }
}
