//! Normal forms modulo homogeneous elements, in a local order.
//!
//! The extra variable of the homogenisation is never stored: its exponent in a term is the degree
//! of the whole less that of the term. Monomials are numbered, and the multiple of an element that
//! rewrites a monomial is formed once for all the reductions of one degree.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use noetherian_algebra_core::linear::PendingSums;
use noetherian_algebra_core::local::MonomialTable;
use noetherian_algebra_core::{Field, Monomial};

/// The most remembered terms of multiples: 256 MB.
const MOST_REMEMBERED: usize = 1 << 26;

/// A monic element, as `lead - tail`.
pub(super) struct Element {
    pub(super) lead: Monomial,
    /// The degree of the element less that of its lead.
    pub(super) ecart: u32,
    pub(super) tail: Range<usize>,
}

/// Some stored terms times a monomial. The products' numbers begin at `columns`.
#[derive(Clone)]
struct Multiple {
    terms: Range<usize>,
    columns: usize,
}

pub(super) struct Reducer<'a, K: Field> {
    field: &'a K,
    /// Any term in the first `eliminated_rows` rows leads over all terms in the others.
    eliminated_rows: usize,
    pub(super) elements: Vec<Element>,
    /// The monomials and coefficients of all stored terms.
    pub(super) monomials: Vec<Monomial>,
    pub(super) coefficients: Vec<K::Element>,
    /// How many terms have been multiplied.
    pub(super) work: u64,
    /// Terms of this degree or higher count as zero.
    pub(super) cutoff: u32,
    pub(super) degree: u32,
    table: MonomialTable,
    columns: Vec<u32>,
    rewritings: Vec<Option<Multiple>>,
    /// The sum under reduction: its monomials, least first, and the products that make up each.
    open: BinaryHeap<Reverse<(bool, Monomial, usize)>>,
    sums: PendingSums,
    factors: Vec<K::Element>,
}

impl<'a, K: Field> Reducer<'a, K> {
    pub(super) fn new(field: &'a K, eliminated_rows: usize) -> Self {
        Self {
            field,
            eliminated_rows,
            elements: Vec::new(),
            monomials: Vec::new(),
            coefficients: Vec::new(),
            work: 0,
            cutoff: u32::MAX,
            degree: 0,
            table: MonomialTable::default(),
            columns: Vec::new(),
            rewritings: Vec::new(),
            open: BinaryHeap::new(),
            sums: PendingSums::default(),
            factors: Vec::new(),
        }
    }

    pub(super) fn store(
        &mut self,
        terms: impl Iterator<Item = (Monomial, K::Element)>,
    ) -> Range<usize> {
        let start = self.monomials.len();
        for (monomial, coefficient) in terms {
            self.monomials.push(monomial);
            self.coefficients.push(coefficient);
        }
        start..self.monomials.len()
    }

    /// The normal form of `Σ sign * multiplier * terms` in this degree, leading term first.
    pub(super) fn reduce(
        &mut self,
        degree: u32,
        parts: &[(i64, Monomial, Range<usize>)],
    ) -> Vec<(Monomial, K::Element)> {
        if degree != self.degree || self.columns.len() > MOST_REMEMBERED {
            self.degree = degree;
            self.columns.clear();
            self.rewritings.clear();
        }
        for (sign, multiplier, terms) in parts {
            let multiple = self.multiply(terms.clone(), multiplier);
            self.add(&multiple, self.field.integer(*sign));
        }
        let mut remainder = Vec::new();
        while let Some(Reverse((_, monomial, column))) = self.open.pop() {
            let products = self.sums.take(column);
            let value = (self.field)
                .dot(products.map(|(k, term)| (&self.factors[k], &self.coefficients[term])));
            if monomial.degree() < self.cutoff && !self.field.is_zero(&value) {
                match self.rewriting(&monomial, column) {
                    Some(multiple) => self.add(&multiple, value),
                    None => remainder.push((monomial, value)),
                }
            }
        }
        self.sums.recycle();
        self.factors.clear();
        remainder
    }

    /// What a monomial equals by the shortest element whose lead divides it.
    fn rewriting(&mut self, monomial: &Monomial, column: usize) -> Option<Multiple> {
        self.rewritings.resize(self.table.monomials().len(), None);
        if self.rewritings[column].is_none() {
            let room = self.degree - monomial.degree();
            let divisors =
                self.elements.iter().filter(|g| g.ecart <= room && g.lead.divides(monomial));
            let g = divisors.min_by_key(|g| g.tail.len())?;
            self.rewritings[column] = Some(self.multiply(g.tail.clone(), &monomial.div(&g.lead)?));
        }
        self.rewritings[column].clone()
    }

    fn multiply(&mut self, terms: Range<usize>, multiplier: &Monomial) -> Multiple {
        let columns = self.columns.len();
        let products = self.monomials[terms.clone()].iter().map(|m| m.mul(multiplier));
        self.columns.extend(products.map(|m| self.table.insert(m) as u32));
        Multiple { terms, columns }
    }

    fn add(&mut self, multiple: &Multiple, factor: K::Element) {
        self.work += multiple.terms.len() as u64 + 1;
        for (term, &column) in multiple.terms.clone().zip(&self.columns[multiple.columns..]) {
            let column = column as usize;
            if self.sums.push(column, self.factors.len(), term) {
                let monomial = self.table[column].clone();
                self.open.push(Reverse((monomial.row() >= self.eliminated_rows, monomial, column)));
            }
        }
        self.factors.push(factor);
    }
}
