//! Functionals on N/M from a standard basis of M at the origin.
//!
//! In a local order, where lower degree leads, every power series has a normal form modulo M. Its
//! coefficient at one standard monomial is a functional that kills M, and vanishes on all
//! monomials of higher degree. Those for the leading monomials of N that M lacks are a basis of
//! the dual of N/M. Unlike integration, this never builds the rest of the dual space.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use noetherian_algebra_core::groebner::{GroebnerBasis, MonomialOrder};
use noetherian_algebra_core::linear::{PendingSums, SparseVector};
use noetherian_algebra_core::local::{Divisors, MonomialTable, echelon_basis};
use noetherian_algebra_core::{
    Context, Error, Field, Ideal, Monomial, Polynomial, Result, Submodule,
};

use crate::subquotient::StandardPairs;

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
        (&standard_basis(field, inner, context)?, &standard_basis(field, outer, context)?);
    let leads =
        [rules, above].map(|list| list.iter().map(|rule| rule.lead.clone()).collect::<Vec<_>>());
    let pairs = StandardPairs::of_monomials(inner, [&leads[0], &leads[1]], context)?;
    if pairs.codimension() != Some(inner.variables()) {
        return Err(Error::Unlucky);
    }
    let all: Vec<usize> = (0..inner.variables()).collect();
    let standard = pairs.monomials(&all, all.len());
    // Graded rules keep the degrees apart, and these are then solved one by one.
    let is_graded = inner.generators().iter().all(Polynomial::is_homogeneous);
    let parts = standard.chunk_by(|a, b| !is_graded || a.degree() == b.degree());
    let rules = Rewriting::new(rules);
    let mut functionals = Vec::new();
    for part in parts {
        functionals
            .extend(echelon_basis(field, &rules.normal_form_coefficients(field, part, context)?)?);
    }
    Ok(functionals)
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

/// Rules, prepared for the search for the terms that divide a monomial.
struct Rewriting<'a, E> {
    rules: &'a [Rule<E>],
    /// The other terms of all rules, each with the place of its rule.
    others: Vec<(usize, &'a (Monomial, E))>,
    divisors: Divisors<'a>,
}

impl<'a, E: Clone + Send + Sync + 'static> Rewriting<'a, E> {
    fn new(rules: &'a [Rule<E>]) -> Self {
        let others: Vec<(usize, &(Monomial, E))> = (rules.iter().enumerate())
            .flat_map(|(place, rule)| rule.others.iter().map(move |term| (place, term)))
            .collect();
        let divisors = Divisors::new(others.iter().map(|(_, (m, _))| m));
        Self { rules, others, divisors }
    }

    /// For each standard monomial, its coefficient in the normal form of every monomial.
    ///
    /// A monomial is rewritten by the first rule that applies. Its value is known once the smaller
    /// monomials have theirs, so values are passed upwards from the standard monomials.
    fn normal_form_coefficients<K: Field<Element = E>>(
        &self,
        field: &K,
        standard: &[Monomial],
        context: &Context,
    ) -> Result<Vec<Polynomial<K::Element>>> {
        let Self { rules, others, divisors } = self;
        let mut queue = Queue::default();
        for monomial in standard {
            queue.meet(monomial.clone(), rules);
        }
        let (mut terms, mut sums) = (vec![Vec::new(); standard.len()], PendingSums::default());
        // The values of the monomials that are done, one after the other.
        let mut values: SparseVector<E> = Vec::new();
        while let Some(Reverse((.., monomial, number))) = queue.order.pop() {
            context.checkpoint()?;
            let (start, mut pending) = (values.len(), Vec::new());
            for (range, term) in std::mem::take(&mut queue.sources[number]) {
                for place in range {
                    pending
                        .extend(sums.push(values[place].0, place, term).then_some(values[place].0));
                }
            }
            for k in pending {
                let value = field
                    .dot(sums.take(k).map(|(place, term)| (&values[place].1, &others[term].1.1)));
                values.extend((!field.is_zero(&value)).then_some((k, value)));
            }
            sums.recycle();
            values.extend((number < standard.len()).then(|| (number, field.one())));
            if values.len() == start {
                continue;
            }
            for (term, shift) in divisors.of(&monomial) {
                let rule = others[term].0;
                let source = queue.meet(shift.mul(&rules[rule].lead), rules);
                if queue.first_rules[source] == Some(rule) {
                    queue.sources[source].push((start..values.len(), term));
                }
            }
            values[start..]
                .iter()
                .for_each(|(k, value)| terms[*k].push((monomial.clone(), value.clone())));
        }
        Ok(terms.into_iter().map(|terms| Polynomial::from_terms(field, terms)).collect())
    }
}

/// A monomial with its place in the local order before it, and its number after it.
type Entry = (Reverse<u32>, usize, Monomial, usize);

/// The monomials that have been met, numbered in that order.
#[derive(Default)]
struct Queue {
    table: MonomialTable,
    /// Those that wait for their values.
    order: BinaryHeap<Reverse<Entry>>,
    first_rules: Vec<Option<usize>>,
    /// For each, the values that are passed to it, with the term that multiplies them.
    sources: Vec<Vec<(Range<usize>, usize)>>,
}

impl Queue {
    /// The number of a monomial.
    fn meet<E>(&mut self, monomial: Monomial, rules: &[Rule<E>]) -> usize {
        let number = self.table.insert(monomial);
        if number == self.sources.len() {
            let m = &self.table[number];
            self.first_rules.push(rules.iter().position(|rule| rule.lead.divides(m)));
            self.order.push(Reverse((Reverse(m.degree()), m.row(), m.clone(), number)));
            self.sources.push(Vec::new());
        }
        number
    }
}
