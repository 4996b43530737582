//! The finest grading in which the input is homogeneous.
//!
//! Such a grading is a torus that acts on every component and on its operators, so each coefficient
//! is a quotient of homogeneous polynomials whose weights differ by a known amount. That leaves few
//! unknowns. One general real vector among all admissible weights tells the graded pieces apart.

use noetherian_algebra_core::{Complex, Context, Ideal, Monomial, Submodule};
use rand::RngExt;

use crate::orthogonal::Span;

/// Integer vectors of modest size are either in a span or further from it than this.
const INDEPENDENT: f64 = 1e-8;

/// Weights that are nearer than this are equal.
pub(super) const SAME_WEIGHT: f64 = 1e-9;

/// A weight for each variable and then for each row.
#[derive(Clone, Debug)]
pub(crate) struct Grading {
    variables: usize,
    weights: Vec<f64>,
}

impl Grading {
    /// The grading in which everything has weight zero.
    pub(crate) fn trivial(variables: usize) -> Self {
        Self { variables, weights: vec![0.0; variables + 1] }
    }

    pub(crate) fn of(module: &Submodule<Complex>, context: &Context) -> Self {
        let (variables, length) = (module.variables(), module.variables() + module.rank());
        let entry = |m: &Monomial, i: usize| match i < variables {
            true => f64::from(m.exponent(i)),
            false => f64::from(i == variables + m.row()),
        };
        let mut differences = Span::default();
        for pair in module.generators().iter().flat_map(|f| f.terms().windows(2)) {
            let difference = (0..length).map(|i| entry(&pair[0].0, i) - entry(&pair[1].0, i));
            differences.push_independent(difference.map(Complex::from).collect(), INDEPENDENT);
        }
        let mut random = context.random("grading");
        let general = (0..length).map(|_| random.random_range(1.0..2.0).into()).collect();
        Self { variables, weights: differences.remainder(general).iter().map(|w| w.re).collect() }
    }

    pub(crate) fn variables(&self) -> usize {
        self.variables
    }

    /// The weight of a monomial without its row.
    pub(super) fn weight(&self, monomial: &Monomial) -> f64 {
        monomial.factors().map(|(i, e)| self.weights[i] * f64::from(e)).sum()
    }

    /// The weight of the coefficient of `term` in an operator whose coefficient of `lead` is one.
    pub(crate) fn of_coefficient(&self, lead: &Monomial, term: &Monomial) -> f64 {
        let whole = |m: &Monomial| self.weight(m) + self.weights[self.variables + m.row()];
        whole(term) - whole(lead)
    }
}
