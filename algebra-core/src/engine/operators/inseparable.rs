//! Operators at a prime whose residue field F is inseparable over K(t) for every choice of t, as
//! that of x^p - a is over K = F_p(a).
//!
//! The dual space over F is then larger than the multiplicity m. Take its echelon basis by increasing
//! order. The common kernel of the first few members is an ideal, on which the next is linear over the
//! ring, so it maps that kernel to zero or onto F. Exactly m of them do the latter, and those suffice.

use std::collections::BTreeSet;

use super::check::Demand;
use super::solve::Task;
use super::verify::Verdict;
use crate::engine::fibre::bounds::multiplicity_at;
use crate::engine::{Fibre, at_reduced_fibre, prove_annihilation};
use crate::groebner::GroebnerBasis;
use crate::linear::Echelon;
use crate::local::{Integration, pair};
use crate::{
    Assurance, Component, Context, DiffOp, Error, Ideal, Monomial, PolynomialRing, Rationals,
    Result, Ring, Submodule,
};

/// The operators in the dependent variables of `inseparable`, for a task whose own component has the
/// same prime and a separating set.
pub(super) fn operators(
    task: &Task<'_>,
    inseparable: &Component,
) -> Result<(Vec<DiffOp>, Assurance)> {
    if task.demand != Some(Demand::Basis) {
        return Err(Error::GaveUp("the prime is inseparable over the field, so it has no local coordinates; take the parameters as variables".into()));
    }
    let (ideal, context) = (task.ideals[0], &task.context.clone().with_certify(false));
    // This demand keeps the echelon form by leading derivatives, and the verdict below tests the rest.
    let whole =
        Task { component: inseparable, demand: Some(Demand::Annihilation), context, ..*task };
    let (all, _) = whole.run(&mut whole.draws())?;
    let needed = needed_operators(&whole_module(ideal), inseparable, all, context)?;
    let holds = needed.is_empty()
        || prove_annihilation(ideal, task.component, &needed, context)?.is_none()
            && verdict(ideal, [task.component, inseparable], &needed, context)? == Verdict::Proved;
    if holds { Ok((needed, Assurance::Certified)) } else { Err(Error::Unlucky) }
}

fn whole_module(ideal: &Submodule) -> Submodule {
    GroebnerBasis::unit(&Rationals, ideal.variables(), ideal.rank()).into_submodule()
}

/// Those that are needed of an echelon basis of the dual of N/M, where N is `outer`.
#[doc(hidden)]
pub fn needed_operators(
    outer: &Submodule,
    component: &Component,
    all: Vec<DiffOp>,
    context: &Context,
) -> Result<Vec<DiffOp>> {
    let (gains, degree) = gains(outer, None, component, &all, context)?;
    if gains.iter().any(|gain| ![0, degree].contains(gain)) {
        return Err(Error::Unlucky);
    }
    Ok(all.into_iter().zip(gains).filter(|(_, gain)| *gain > 0).map(|(a, _)| a).collect())
}

/// Whether operators that annihilate the ideal are a minimal set that describes its component.
pub(super) fn verdict(
    ideal: &Submodule,
    [separating, inseparable]: [&Component; 2],
    operators: &[DiffOp],
    context: &Context,
) -> Result<Verdict> {
    let dependent = inseparable.dependent_set().dependent();
    if !DiffOp::differentiated(operators, ideal.variables()).iter().all(|i| dependent.contains(i)) {
        return Err(Error::BadDependentSet(
            "the operators differentiate in another variable".into(),
        ));
    }
    let multiplicity = at_reduced_fibre(separating, context, |fibre| {
        multiplicity_at(fibre, ideal, usize::MAX, context)?.ok_or(Error::Unlucky)
    })?;
    let (gains, degree) =
        gains(&whole_module(ideal), Some(ideal), inseparable, operators, context)?;
    Ok(match gains.iter().position(|&gain| gain < degree) {
        Some(operator) => Verdict::Dependent { operator },
        None if operators.len() < multiplicity => Verdict::Incomplete { multiplicity },
        None => Verdict::Proved,
    })
}

/// How many linear conditions over K(t) each operator adds to the earlier ones on a module, and the
/// degree of F. Either they span the dual of a quotient of it, or the `inner` module is given.
fn gains(
    outer: &Submodule,
    inner: Option<&Submodule>,
    component: &Component,
    operators: &[DiffOp],
    context: &Context,
) -> Result<(Vec<usize>, usize)> {
    context.for_input(operators).for_ideal(outer).retry(|context| {
        let (split, mut random) =
            (component.dependent_set(), context.random("an inseparable fibre"));
        let field = context.prime(&mut random).without_shortcuts();
        let t = Vec::from_iter(split.independent().iter().map(|_| field.random_unit(&mut random)));
        let fibre = Fibre::new(&field, component, &t, context)?;
        let (algebra, degree) = (fibre.algebra(), fibre.algebra().basis().len());
        // With the whole dual space beside them, a vector that adds no condition has no multiple that does.
        let mut functionals = fibre.functionals(operators, context)?;
        if let Some(inner) = inner {
            functionals.extend(Integration::new(algebra, &fibre.expand(inner)?).complete(context)?);
        }
        let ring = PolynomialRing::new(&Rationals, split.variables());
        let mut span = Echelon::new(&field, functionals.len() * degree);
        let mut waiting = BTreeSet::from_iter(
            (0..outer.generators().len()).map(|k| (Monomial::one(ring.variables()), k)),
        );
        while let Some((monomial, k)) = waiting.pop_first() {
            context.report("choosing among the operators", span.rank() as u64)?;
            let multiple = ring.mul_term(&outer.generators()[k], &monomial, &Rationals.one());
            let expansion = fibre
                .expand(&outer.with_generators([multiple]))?
                .into_generators()
                .pop()
                .unwrap_or_default();
            let values = functionals.iter().map(|f| pair(algebra, f, &expansion));
            let entries = values.enumerate().flat_map(|(j, value)| {
                Vec::from_iter(value.coordinates().iter().map(|&(k, c)| (j * degree + k, c)))
            });
            if span.insert(entries.collect())?.is_some() {
                waiting.extend(split.dependent().iter().map(|&i| (monomial.times_variable(i), k)));
            }
        }
        let gain = |j: usize| (j * degree..(j + 1) * degree).filter(|&k| span.is_pivot(k)).count();
        Ok(((0..operators.len()).map(gain).collect(), degree))
    })
}
