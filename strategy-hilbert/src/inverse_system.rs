//! The inverse system of a standard basis, read from normal forms.
//!
//! For each standard monomial b, "the coefficient of b in the normal form" is a functional that
//! kills the ideal. These functionals are a basis of the inverse system. In a local order a normal
//! form holds only larger monomials, so b is the leading term of its functional and the basis is in
//! reduced echelon form.

use noetherian_algebra_core::linear::{PendingSums, SparseVector};
use noetherian_algebra_core::local::MonomialTable;
use noetherian_algebra_core::{Context, Field, Monomial, Polynomial, Result};

use crate::standard_basis::StandardBasis;

pub(crate) fn inverse_system<K: Field>(
    field: &K,
    basis: &StandardBasis<K::Element>,
    context: &Context,
) -> Result<Vec<Polynomial<K::Element>>> {
    let mut forms = NormalForms::new(field, basis);
    let mut terms = vec![Vec::new(); basis.staircase.len()];
    // A monomial has a normal form other than zero only if its divisors have.
    let mut queue: Vec<Monomial> = basis.border_units();
    while let Some(monomial) = queue.pop() {
        context.checkpoint()?;
        let form = forms.of(&monomial);
        if !form.is_empty() && monomial.degree() < forms.top {
            let first = monomial.factors().next().map_or(monomial.variables(), |(i, _)| i + 1);
            queue.extend((0..first).map(|i| monomial.times_variable(i)));
        }
        for (standard, c) in forms.of(&monomial) {
            terms[*standard].push((monomial.clone(), c.clone()));
        }
    }
    Ok(terms.into_iter().map(|terms| Polynomial::from_terms(field, terms)).collect())
}

impl<E> StandardBasis<E> {
    /// The units of the free module.
    fn border_units(&self) -> Vec<Monomial> {
        let leads = self.elements.iter().map(|(lead, _)| lead);
        self.staircase.iter().chain(leads).filter(|m| m.degree() == 0).cloned().collect()
    }
}

/// Normal forms of monomials, each computed once.
struct NormalForms<'a, K: Field> {
    field: &'a K,
    basis: &'a StandardBasis<K::Element>,
    /// Monomials of a higher degree lie in the ideal.
    top: u32,
    table: MonomialTable,
    forms: Vec<Option<SparseVector<K::Element>>>,
    sums: PendingSums,
}

/// A monomial that is minus the sum of these multiples of other monomials.
struct Rewriting<'a, E> {
    number: usize,
    terms: Vec<(usize, &'a E)>,
    /// How many of the others are known to have their normal form.
    ready: usize,
}

impl<'a, K: Field> NormalForms<'a, K> {
    fn new(field: &'a K, basis: &'a StandardBasis<K::Element>) -> Self {
        let mut table = MonomialTable::default();
        let unit = |b: &Monomial| Some(vec![(table.insert(b.clone()), field.one())]);
        let forms = basis.staircase.iter().map(unit).collect();
        let top = basis.staircase.last().map_or(0, Monomial::degree);
        Self { field, basis, top, table, forms, sums: PendingSums::default() }
    }

    fn number(&mut self, monomial: Monomial) -> usize {
        let number = self.table.insert(monomial);
        self.forms.resize(self.table.monomials().len(), None);
        number
    }

    /// The coordinates of a monomial in the staircase. Chains of rewritings are as long as the
    /// number of monomials, so they go on a stack of their own.
    fn of(&mut self, monomial: &Monomial) -> &[(usize, K::Element)] {
        let wanted = self.number(monomial.clone());
        let mut stack = Vec::from_iter(self.forms[wanted].is_none().then(|| self.rewrite(wanted)));
        while let Some(rewriting) = stack.last_mut() {
            match rewriting.terms.get(rewriting.ready) {
                Some(&(other, _)) if self.forms[other].is_none() => stack.push(self.rewrite(other)),
                Some(_) => rewriting.ready += 1,
                None => {
                    self.forms[rewriting.number] = Some(self.add_up(&rewriting.terms));
                    stack.pop();
                }
            }
        }
        self.forms[wanted].as_deref().unwrap_or_default()
    }

    fn rewrite(&mut self, number: usize) -> Rewriting<'a, K::Element> {
        let mut elements = self.basis.elements.iter().rev();
        let reducer = elements.find_map(|(lead, tail)| Some((self.table[number].div(lead)?, tail)));
        let mut terms = Vec::new();
        if let Some((shift, tail)) = reducer {
            let top = self.top;
            let low = tail.iter().take_while(|(m, _)| m.degree() + shift.degree() <= top);
            terms.extend(low.map(|(m, c)| (self.number(m.mul(&shift)), c)));
        }
        Rewriting { number, terms, ready: 0 }
    }

    fn add_up(&mut self, terms: &[(usize, &K::Element)]) -> SparseVector<K::Element> {
        let Self { field, forms, sums, .. } = self;
        let form = |term: usize| forms[terms[term].0].as_deref().unwrap_or_default();
        let mut touched = Vec::new();
        for term in 0..terms.len() {
            for (place, (standard, _)) in form(term).iter().enumerate() {
                if sums.push(*standard, term, place) {
                    touched.push(*standard);
                }
            }
        }
        let factors = |(term, place): (usize, usize)| (terms[term].1, &form(term)[place].1);
        let values =
            touched.into_iter().map(|b| (b, field.neg(&field.dot(sums.take(b).map(factors)))));
        let sum = values.filter(|(_, c)| !field.is_zero(c)).collect();
        sums.recycle();
        sum
    }
}
