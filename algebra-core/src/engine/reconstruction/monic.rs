//! Polynomials over Q(t) in the dependent variables, as polynomials in all variables.

use super::parameters::Parameters;
use super::trace::lift;
use crate::engine::program::tracer::{Traced, Tracer};
use crate::{Context, DependentSet, Monomial, Polynomial, Rationals, Result};

type Lists = Vec<Vec<Polynomial<Traced>>>;

/// Runs a computation over Q(t) whose results are lists of monic polynomials in the dependent
/// variables, and clears their denominators.
#[doc(hidden)]
pub fn lift_monic(
    parameters: &Parameters,
    split: &DependentSet,
    context: &Context,
    compute: &dyn Fn(&Tracer, &[Traced]) -> Result<Lists>,
) -> Result<Vec<Vec<Polynomial>>> {
    let (lists, fractions) = lift(parameters, context, |field, t| {
        let lists = compute(field, t)?;
        let values = |f: &Polynomial<Traced>| f.terms().iter().map(|(_, c)| *c).collect();
        let groups = lists.iter().flatten().map(values).collect();
        Ok((lists, groups))
    })?;
    let mut fractions = fractions.iter();
    let cleared = |list: &Vec<Polynomial<Traced>>| {
        let polynomials = list.iter().zip(fractions.by_ref());
        polynomials.map(|(f, group)| join(f.monomials().zip(&group.numerators), split)).collect()
    };
    Ok(lists.iter().map(cleared).collect())
}

/// The primitive polynomial with these coefficients in t at monomials in the dependent variables.
fn join<'a>(
    terms: impl Iterator<Item = (&'a Monomial, &'a Polynomial)>,
    split: &DependentSet,
) -> Polynomial {
    let count = split.variables();
    let terms = terms.flat_map(|(monomial, coefficient)| {
        let monomial = monomial.embed(count, split.dependent());
        let terms = coefficient.terms().iter();
        terms.map(move |(m, c)| (monomial.mul(&m.embed(count, split.independent())), c.clone()))
    });
    Polynomial::from_terms(&Rationals, terms).primitive()
}
