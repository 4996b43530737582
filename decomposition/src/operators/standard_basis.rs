//! Functionals on N/M from a standard basis of M at the origin.
//!
//! In a local order, where lower degree leads, every power series has a normal form modulo M. Its
//! coefficient at one standard monomial is a functional that kills M, and vanishes on all
//! monomials of higher degree. Those for the leading monomials of N that M lacks are a basis of
//! the dual of N/M. Unlike integration, this never builds the rest of the dual space.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use noetherian_algebra_core::groebner::{GroebnerBasis, MonomialOrder};
use noetherian_algebra_core::linear::SparseVector;
use noetherian_algebra_core::local::{Divisors, echelon_basis};
use noetherian_algebra_core::{
    Context, Error, Field, Ideal, Monomial, Polynomial, Result, Submodule,
};

use crate::primes::StandardPairs;

/// A member of a standard basis: modulo M, its leading monomial equals the sum of the other terms.
struct Rule<E> {
    lead: Monomial,
    others: Vec<(Monomial, E)>,
}

/// Functionals that kill `inner` and are a basis of the dual of `outer / inner` at the origin.
pub(super) fn functionals<K: Field>(
    field: &K,
    inner: &Submodule<K::Element>,
    outer: &Submodule<K::Element>,
    context: &Context,
) -> Result<Vec<Polynomial<K::Element>>> {
    let (rules, above) =
        (standard_basis(field, inner, context)?, standard_basis(field, outer, context)?);
    let leads =
        [&rules, &above].map(|list| list.iter().map(|rule| rule.lead.clone()).collect::<Vec<_>>());
    let pairs = StandardPairs::of_monomials(inner, [&leads[0], &leads[1]], context)?;
    if pairs.codimension() != Some(inner.variables()) {
        return Err(Error::Unlucky);
    }
    let all: Vec<usize> = (0..inner.variables()).collect();
    let standard = pairs.monomials(&all, all.len());
    echelon_basis(field, &normal_form_coefficients(field, &rules, &standard, context)?)
}

/// A minimal standard basis, from the Gröbner basis of the homogenised generators in an order
/// that looks at the new variable first (Lazard, 1983).
fn standard_basis<K: Field>(
    field: &K,
    module: &Submodule<K::Element>,
    context: &Context,
) -> Result<Vec<Rule<K::Element>>> {
    let (count, old): (_, Vec<usize>) = (module.variables(), (0..module.variables()).collect());
    let homogenize = |f: &Polynomial<K::Element>| {
        f.map_monomials(field, |m| {
            m.embed(count + 1, &old).with_exponent(count, f.degree() - m.degree())
        })
    };
    let cone = Submodule::new(count + 1, module.rank(), module.generators().iter().map(homogenize));
    let order = MonomialOrder::blocks([vec![count], old.clone()]);
    let basis = GroebnerBasis::with_order(field, &cone, &order, context)?;
    let leads = basis.leading_monomials().iter().map(|m| m.select(&old));
    let mut members: Vec<_> = leads.zip(basis.generators()).collect();
    members.sort_by(|a, b| a.0.cmp(&b.0));
    let mut rules: Vec<Rule<K::Element>> = Vec::new();
    for (lead, f) in members {
        if !rules.iter().any(|rule| rule.lead.divides(&lead)) {
            let terms = f.terms().iter().map(|(m, c)| (m.select(&old), field.neg(c)));
            rules.push(Rule { others: terms.filter(|(m, _)| *m != lead).collect(), lead });
        }
    }
    Ok(rules)
}

/// For each standard monomial, its coefficient in the normal form of every monomial.
///
/// A monomial is rewritten by the first rule that applies. Its value is known once the smaller
/// monomials have theirs, so values are passed upwards from the standard monomials.
fn normal_form_coefficients<K: Field>(
    field: &K,
    rules: &[Rule<K::Element>],
    standard: &[Monomial],
    context: &Context,
) -> Result<Vec<Polynomial<K::Element>>> {
    let local_order = |m: Monomial| (Reverse(m.degree()), m.row(), m);
    let start = |(k, m): (usize, &Monomial)| (local_order(m.clone()), vec![(k, field.one())]);
    let mut waiting: BTreeMap<_, SparseVector<K::Element>> =
        standard.iter().enumerate().map(start).collect();
    let mut terms = vec![Vec::new(); standard.len()];
    let others: Vec<(usize, &(Monomial, K::Element))> = (rules.iter().enumerate())
        .flat_map(|(place, rule)| rule.others.iter().map(move |term| (place, term)))
        .collect();
    let divisors = Divisors::new(others.iter().map(|(_, (m, _))| m));
    while let Some(((.., monomial), mut values)) = waiting.pop_first() {
        context.checkpoint()?;
        values.sort_by_key(|(k, _)| *k);
        let sum = |parts: &[(usize, K::Element)]| {
            (parts[0].0, parts.iter().fold(field.zero(), |sum, (_, c)| field.add(&sum, c)))
        };
        let sums = values.chunk_by(|a, b| a.0 == b.0).map(sum);
        let values: SparseVector<K::Element> = sums.filter(|(_, c)| !field.is_zero(c)).collect();
        if values.is_empty() {
            continue;
        }
        for (k, shift) in divisors.of(&monomial) {
            let (place, (_, c)) = others[k];
            let source = shift.mul(&rules[place].lead);
            if !rules[..place].iter().any(|earlier| earlier.lead.divides(&source)) {
                let passed = values.iter().map(|(k, value)| (*k, field.mul(value, c)));
                waiting.entry(local_order(source)).or_default().extend(passed);
            }
        }
        values.into_iter().for_each(|(k, value)| terms[k].push((monomial.clone(), value)));
    }
    Ok(terms.into_iter().map(|terms| Polynomial::from_terms(field, terms)).collect())
}
