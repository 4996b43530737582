//! A family of square systems `H(x, t)` with fixed monomials, compiled for evaluation.
//!
//! Each monomial is one product of an earlier one with a variable. Derivatives are logarithmic:
//! `x_j ∂/∂x_j` only multiplies a term by its exponent, so they need no monomials of their own.

use std::ops::Range;

use noetherian_algebra_core::{Complex, Monomial};
use rustc_hash::FxHashMap;

use super::pack::{Number, Pack, Real, widen};

/// A coordinate that is smaller is replaced by this, since logarithmic derivatives vanish at zero.
pub(super) const NEARLY_ZERO: f64 = 1e-60;

/// A term whose coefficient is `constant + linear t + quadratic t²`.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub(crate) monomial: Monomial,
    /// A double and what it leaves out.
    pub(crate) constant: [Complex; 2],
    pub(crate) linear: Complex,
    pub(crate) quadratic: Complex,
}

impl Term {
    pub(super) fn at_zero<R: Real>(&self) -> Number<R> {
        widen::<R>(self.constant[0]) + widen(self.constant[1])
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Family {
    /// The terms of all equations, one equation after another.
    pub(super) terms: Vec<Term>,
    pub(super) equations: Vec<Range<usize>>,
    /// Entry `k + 1` of the table is `table[parent] * x[variable]`; entry 0 is 1.
    steps: Vec<(usize, usize)>,
    /// For each term, its entry of the table and its part of `factors`.
    places: Vec<(usize, Range<usize>)>,
    /// Variables with their exponents.
    factors: Vec<(usize, f64)>,
}

impl Family {
    /// The family with these equations, in as many variables.
    pub(crate) fn new(system: Vec<Vec<Term>>) -> Self {
        let mut known = FxHashMap::from_iter([(Monomial::one(system.len()), 0)]);
        let (terms, equations, steps, places, factors) = Default::default();
        let mut this = Self { terms, equations, steps, places, factors };
        for equation in system {
            this.equations.push(this.terms.len()..this.terms.len() + equation.len());
            for term in equation {
                let (entry, first) = (this.entry(&term.monomial, &mut known), this.factors.len());
                this.factors.extend(term.monomial.factors().map(|(j, e)| (j, f64::from(e))));
                this.places.push((entry, first..this.factors.len()));
                this.terms.push(term);
            }
        }
        this
    }

    /// The place of a monomial in the table, to which it and a chain of divisors are added.
    fn entry(&mut self, monomial: &Monomial, known: &mut FxHashMap<Monomial, usize>) -> usize {
        let (mut chain, mut lower) = (Vec::new(), monomial.clone());
        while !known.contains_key(&lower) {
            let divisors =
                || lower.factors().filter_map(|(j, _)| Some((j, lower.over_variable(j)?)));
            let best = divisors().find(|(_, divisor)| known.contains_key(divisor));
            let Some((variable, divisor)) = best.or_else(|| divisors().next_back()) else { break };
            chain.push((std::mem::replace(&mut lower, divisor), variable));
        }
        chain.into_iter().rev().fold(known[&lower], |parent, (monomial, variable)| {
            self.steps.push((parent, variable));
            known.insert(monomial, self.steps.len());
            self.steps.len()
        })
    }

    pub(crate) fn variables(&self) -> usize {
        self.equations.len()
    }

    pub(super) fn degree(&self) -> u32 {
        self.terms.iter().map(|term| term.monomial.degree()).max().unwrap_or(0)
    }

    pub(super) fn table_size(&self) -> usize {
        self.steps.len() + 1
    }

    /// About the number of products in one step of Newton's method.
    pub(crate) fn cost(&self) -> usize {
        self.steps.len() + 3 * self.terms.len() + self.variables().pow(3) / 3
    }

    /// The variables of a term, with their exponents.
    pub(super) fn factors(&self, term: usize) -> &[(usize, f64)] {
        &self.factors[self.places[term].1.clone()]
    }

    /// Fills the rows of `matrix` with `x_j ∂H/∂x_j`, then `H` and `∂H/∂t`. Each term has a
    /// coefficient and its derivative by `t`. If the rows have room, they end with the change of `H`
    /// under an irregular relative change of the coefficients.
    #[inline(always)]
    pub(super) fn linearize<R: Real, const L: usize>(
        &self,
        coefficients: &[[Pack<R, L>; 2]],
        x: &[Pack<R, L>],
        table: &mut [Pack<R, L>],
        matrix: &mut [Pack<R, L>],
    ) {
        let n = self.variables();
        table[0] = Pack::splat(widen(Complex::ONE));
        for (k, &(parent, variable)) in self.steps.iter().enumerate() {
            table[k + 1] = table[parent] * x[variable];
        }
        let width = matrix.len() / n;
        for (row, terms) in matrix.chunks_exact_mut(width).zip(&self.equations) {
            for entry in row.iter_mut() {
                *entry = Pack::zero();
            }
            let (mut value, mut rate) = (Pack::zero(), Pack::zero());
            for ((entry, factors), [c, derivative]) in
                self.places[terms.clone()].iter().zip(&coefficients[terms.clone()])
            {
                let term = *c * table[*entry];
                (value, rate) = (value + term, rate + *derivative * table[*entry]);
                for &(j, exponent) in &self.factors[factors.clone()] {
                    row[j] = row[j] + term.scale([exponent; L]);
                }
            }
            (row[n], row[n + 1]) = (value, rate);
            for k in if width > n + 2 { terms.clone() } else { 0..0 } {
                let change = (k as u32 + 1).wrapping_mul(0x9e37_79b9).wrapping_pow(3) as i32;
                let term = coefficients[k][0] * table[self.places[k].0];
                row[n + 2] = row[n + 2] + term.scale([f64::from(change) / f64::from(1 << 30); L]);
            }
        }
    }
}
