//! Polynomials over Q(t) in the dependent variables, as polynomials in all variables.

use super::parameters::Parameters;
use super::trace::lift;
use crate::engine::program::tracer::{Traced, Tracer};
use crate::engine::{Fibre, FibreAlgebra, FibreElement, Fractions};
use crate::{Component, Context, DependentSet, Monomial, Polynomial, Rationals, Result, Submodule};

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
        polynomials
            .map(|(f, group)| {
                context.field().normalize(join(f.monomials().zip(&group.numerators), split))
            })
            .collect()
    };
    Ok(lists.iter().map(cleared).collect())
}

/// The polynomial with these coefficients in t at monomials in the dependent variables.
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
    Polynomial::from_terms(&Rationals, terms)
}

/// The field of the context in a traced computation.
#[doc(hidden)]
pub type TracedField<'a> = FibreAlgebra<'a, Tracer>;
type Element = FibreElement<Traced>;
type InField<'a> =
    &'a mut dyn FnMut(&TracedField<'_>, &[Element]) -> Result<Vec<Polynomial<Element>>>;

/// Runs a computation over the field of the context, which gets that field and its constants. Its
/// polynomials come back with the constants as further variables, each over a cleared denominator.
#[doc(hidden)]
pub fn lift_in_field(context: &Context, compute: InField<'_>) -> Result<Vec<Polynomial>> {
    let field = context.field();
    let (count, parameters) = (field.constants().len(), field.parameters().len());
    let split = DependentSet::from_predicate(count, |i| i >= parameters);
    let relations = Component::trusted(Submodule::ideal(count, field.relations(count)), split);
    let (supports, groups) = lift(&Parameters::new(parameters), context, |tracer, t| {
        let fibre = Fibre::new(tracer, &relations, t, context)?;
        let basis = fibre.algebra().basis();
        let flatten = |f: &Polynomial<Element>| {
            let terms = f.terms().iter().flat_map(|(x, c)| {
                c.coordinates().iter().map(|&(k, value)| ((x.clone(), basis[k].clone()), value))
            });
            terms.unzip::<_, _, Vec<_>, Vec<_>>()
        };
        Ok(compute(fibre.algebra(), &fibre.point())?.iter().map(flatten).unzip::<_, _, Vec<_>, _>())
    })?;
    let cleared = |(support, group): (&Vec<(Monomial, Monomial)>, &Fractions)| {
        let terms = support.iter().zip(&group.numerators).flat_map(|((x, z), numerator)| {
            numerator.terms().iter().map(move |(a, c)| {
                let exponents = x.exponents().chain(a.exponents()).chain(z.exponents());
                (Monomial::new(exponents).in_row(x.row()), c.clone())
            })
        });
        Ok(field.normalize(field.reduce(&Polynomial::from_terms(&Rationals, terms))?))
    };
    supports.iter().zip(&groups).map(cleared).collect()
}
