//! The finest grading in which the input is homogeneous.
//!
//! Such a grading is a torus that acts on every component and on its operators, so each coefficient
//! is a quotient of homogeneous polynomials whose weights differ by a known amount. That leaves few
//! unknowns. One random combination of all admissible weights, modulo 2^64, tells the graded pieces
//! apart.

use std::num::Wrapping;

use noetherian_algebra_core::{Context, Ideal, Monomial, gradings};
use rand::RngExt;

/// The weight of a homogeneous function.
pub type Weight = Wrapping<u64>;

/// A weight for each variable and then for each row.
#[derive(Clone, Debug)]
pub struct Grading {
    variables: usize,
    weights: Vec<Weight>,
}

impl Grading {
    /// The grading in which everything has weight zero.
    pub fn trivial(variables: usize) -> Self {
        Self { variables, weights: vec![Wrapping(0); variables + 1] }
    }

    /// The finest grading of an ideal or a module.
    pub fn of(module: &impl Ideal, context: &Context) -> Self {
        let mut weights = vec![Wrapping(0); module.variables() + module.rank()];
        let mut random = context.random("grading");
        for grading in gradings(module) {
            let factor = Wrapping(random.random::<u64>());
            for (sum, weight) in weights.iter_mut().zip(grading) {
                *sum += factor * Wrapping(weight.cast_unsigned());
            }
        }
        Self { variables: module.variables(), weights }
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The weight of a monomial without its row.
    pub(super) fn weight(&self, monomial: &Monomial) -> Weight {
        monomial.factors().map(|(i, e)| self.weights[i] * Wrapping(u64::from(e))).sum()
    }

    /// The weight of the coefficient of `term` in an operator whose coefficient of `lead` is one.
    pub fn of_coefficient(&self, lead: &Monomial, term: &Monomial) -> Weight {
        let whole = |m: &Monomial| self.weight(m) + self.weights[self.variables + m.row()];
        whole(term) - whole(lead)
    }
}
