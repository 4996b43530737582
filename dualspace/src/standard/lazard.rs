//! A standard basis at the origin by Lazard's method.
//!
//! Homogenise the generators, and order the terms of one degree by the local order. That is a well
//! order, so Buchberger's algorithm ends, and the Gröbner basis, with the extra variable set to 1,
//! is a standard basis (Lazard, 1983).

use std::cmp::Reverse;
use std::ops::Range;

use noetherian_algebra_core::{Context, Error, Ideal, Monomial, Polynomial, Result, Submodule};

use super::Staircase;
use super::pairs::Pairs;
use super::reducer::{Element, Reducer};
use crate::field::{LocalField, Over};

/// The most terms in a basis: below 1 GiB in floating point.
const MOST_TERMS: usize = 3_000_000;

/// A degree, and a sum of that degree as `(sign, multiplier, stored terms)`.
type Candidate = (u32, Vec<(i64, Monomial, Range<usize>)>);

/// A computation of a standard basis, which can be carried on in stages.
pub(crate) struct Lazard<'a, K: LocalField> {
    field: &'a K,
    context: &'a Context,
    /// The zero submodule of the free module.
    ambient: Submodule<()>,
    reducer: Reducer<'a, K>,
    /// The generators yet to be reduced, highest degree first.
    generators: Vec<Candidate>,
    pairs: Pairs,
    is_truncating: bool,
}

impl<'a, K: LocalField> Lazard<'a, K> {
    /// The start, for an order in which any term in the first `eliminated_rows` rows leads over
    /// all terms in the others.
    pub(crate) fn new(
        field: &'a K,
        module: &impl Ideal<Coefficient = K::Element>,
        eliminated_rows: usize,
        context: &'a Context,
    ) -> Self {
        let mut reducer = Reducer::new(field, eliminated_rows);
        let candidate = |f: &Over<K>| {
            let terms = reducer.store(f.terms().iter().cloned());
            (f.degree(), vec![(1, Monomial::one(module.variables()), terms)])
        };
        let mut generators: Vec<Candidate> =
            module.generators().iter().rev().map(candidate).collect();
        generators.sort_by_key(|(degree, _)| Reverse(*degree));
        let ambient = module.with_generators([]);
        Self {
            field,
            context,
            ambient,
            reducer,
            generators,
            pairs: Pairs::default(),
            is_truncating: false,
        }
    }

    /// Once the staircase is finite, drops all terms of the degrees that lie wholly above it. They are
    /// in the ideal by Nakayama's lemma, so the staircase stays the same.
    pub(crate) fn truncating(self, is_truncating: bool) -> Self {
        Self { is_truncating, ..self }
    }

    pub(crate) fn finish(mut self) -> Result<Self> {
        self.advance(u64::MAX)?;
        Ok(self)
    }

    /// Goes on until the basis is complete, which it tells, or `budget` terms have been multiplied
    /// since the start.
    pub(crate) fn advance(&mut self, budget: u64) -> Result<bool> {
        while self.reducer.work <= budget {
            let Some((degree, parts)) = self.next_candidate() else { return Ok(true) };
            self.context.report("finding a standard basis", degree.into())?;
            if self.is_truncating && degree != self.reducer.degree {
                let staircase = self.staircase();
                if staircase.is_finite() {
                    self.reducer.cutoff = staircase.regularity();
                }
            }
            let remainder = self.reducer.reduce(degree, &parts);
            self.field.checkpoint()?;
            self.insert(remainder)?;
        }
        Ok(false)
    }

    /// What the leading monomials generate.
    pub(crate) fn staircase(&self) -> Staircase {
        Staircase::new(&self.ambient, self.reducer.elements.iter().map(|g| g.lead.clone()))
    }

    /// For each corner, the shortest element that it leads.
    pub(crate) fn minimal_basis(&self) -> Vec<Over<K>> {
        let Reducer { elements, monomials, coefficients, .. } = &self.reducer;
        let shortest = |corner: Monomial| {
            let g = elements.iter().filter(|g| g.lead == corner).min_by_key(|g| g.tail.len())?;
            let tail =
                g.tail.clone().map(|k| (monomials[k].clone(), self.field.neg(&coefficients[k])));
            Some(Polynomial::from_terms(self.field, tail.chain([(corner, self.field.one())])))
        };
        self.staircase().corners().iter().cloned().filter_map(shortest).collect()
    }

    /// The generator or S-polynomial of least degree.
    fn next_candidate(&mut self) -> Option<Candidate> {
        let below = self.generators.last().map_or(u32::MAX, |(degree, _)| *degree);
        let Some(pair) = self.pairs.take_below(below) else { return self.generators.pop() };
        let [first, second] = pair.elements.map(|i| &self.reducer.elements[i]);
        let lcm = first.lead.lcm(&second.lead);
        let part = |(sign, g): (i64, &Element)| Some((sign, lcm.div(&g.lead)?, g.tail.clone()));
        Some((pair.lcm.degree(), [(1, first), (-1, second)].into_iter().filter_map(part).collect()))
    }

    /// Makes a remainder monic, divides out the extra variable, and pairs it with the others.
    fn insert(&mut self, remainder: Vec<(Monomial, K::Element)>) -> Result<()> {
        let degree = remainder.iter().map(|(m, _)| m.degree()).max().unwrap_or(0);
        let mut terms = remainder.into_iter();
        let Some((lead, c)) = terms.next() else { return Ok(()) };
        let factor = self.field.inverse(&self.field.neg(&c))?;
        let tail = self.reducer.store(terms.map(|(m, c)| (m, self.field.mul(&c, &factor))));
        if tail.end > MOST_TERMS {
            return Err(Error::GaveUp(format!(
                "the standard basis has more than {MOST_TERMS} terms"
            )));
        }
        let (ecart, elements) = (degree - lead.degree(), &mut self.reducer.elements);
        let homogenised = Monomial::new(lead.exponents().chain([ecart]));
        // In the local ring the product criterion holds whatever the extra variable does.
        let coprime =
            |i: usize| self.ambient.rank() == 1 && elements[i].lead.gcd(&lead).degree() == 0;
        self.pairs.insert(homogenised.in_row(lead.row()), coprime);
        elements.push(Element { lead, ecart, tail });
        Ok(())
    }
}
