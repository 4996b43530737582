//! The primary ideal or module that some functionals at the generic point of a prime describe.
//!
//! This runs the correspondence of Cid-Ruiz, Homs and Sturmfels ("Primary ideals and their
//! differential equations", 2021) backwards. The functionals, closed under derivatives, are the
//! dual space of Q over Frac(R/P). Their common kernel in Q(t)\[x\] is found by linear algebra, and
//! Q is its contraction to R. No primary decomposition is needed.

use noetherian_algebra_core::engine::{Fibre, Parameters, adapt, lift_monic};
use noetherian_algebra_core::groebner::{GroebnerBasis, contract_lifted, intersect};
use noetherian_algebra_core::lifting::lift_polynomials;
use noetherian_algebra_core::{
    Component, Context, DiffOp, Error, Evidence, Flat, Ideal, Monomial, PolynomialRing, Rational,
    Rationals, Residue, Result, Ring, Submodule,
};

use crate::annihilator::annihilator;
use crate::check::{check, prove};
use crate::source::Source;

/// The P-primary ideal, or submodule of the free module of this rank, of the bimodule that the
/// operators generate: all f that they send into P together with every multiple of f.
///
/// The operators need not be closed, independent or reduced modulo P, and may differentiate in any
/// variable. The result is checked against them at a fresh prime and point, or proved over Q if the
/// context [asks](Context::with_certify); its [evidence](GroebnerBasis::evidence) tells.
pub fn ideal_from_operators(
    component: &Component,
    operators: &[DiffOp],
    rank: usize,
    context: &Context,
) -> Result<GroebnerBasis<Rational>> {
    let variables = component.dependent_set().variables();
    let fits = |m: &Monomial| m.variables() == variables && m.row() < rank;
    if operators.is_empty() {
        return Err(Error::Invalid("the list of operators is empty".into()));
    } else if !operators.iter().flat_map(DiffOp::terms).all(|(m, _)| fits(m)) {
        return Err(Error::Invalid(
            "an operator has more rows or variables than the module".into(),
        ));
    }
    if let Some(flat) = Flat::of(context, variables)? {
        return flat.basis(ideal_from_operators(
            &flat.open(component)?,
            operators,
            rank,
            flat.context(),
        )?);
    }
    let context = &context.for_input(operators).for_ideal(component.prime());
    let adapted = adapt(component, &DiffOp::differentiated(operators, variables), context)?;
    let source = Source::Operators { operators, rank, transversal: adapted.is_some() };
    primary(adapted.as_ref().unwrap_or(component), &source, context)
}

/// The P-primary ideal or module γ⁻¹(J) of a point J of the punctual Hilbert or Quot scheme.
///
/// J has twice as many variables as the prime: the classes of the x, and then a local coordinate
/// `hx` for each. The local coordinates that occur are the dependent set.
pub fn ideal_from_hilbert_point(
    component: &Component,
    point: &Submodule,
    context: &Context,
) -> Result<GroebnerBasis<Rational>> {
    point.validate()?;
    let variables = component.dependent_set().variables();
    if point.variables() != 2 * variables {
        return Err(Error::Invalid("the point needs a local coordinate for each variable".into()));
    }
    if let Some(flat) = Flat::of(context, variables)? {
        // The point does not move in the algebraic numbers.
        let ring = PolynomialRing::new(&Rationals, 2 * variables);
        let algebraic = 2 * variables - context.field().algebraic().len()..2 * variables;
        let in_rows = |h| {
            (0..point.rank()).map(move |row| {
                ring.term(Monomial::variable(2 * variables, h).in_row(row), Rationals.one())
            })
        };
        let point = point
            .with_generators(point.generators().iter().cloned().chain(algebraic.flat_map(in_rows)));
        return flat.basis(ideal_from_hilbert_point(
            &flat.open(component)?,
            &point,
            flat.context(),
        )?);
    }
    let occurs = |&i: &usize| point.generators().iter().any(|f| f.degree_in(variables + i) > 0);
    let used: Vec<usize> = (0..variables).filter(occurs).collect();
    let context = &context.for_input(component.prime()).for_ideal(point);
    match adapt(component, &used, context)? {
        Some(adapted) if used.len() == component.codimension() => {
            primary(&adapted, &Source::Point(point), context)
        }
        _ => Err(Error::BadDependentSet(format!(
            "the point must use the local coordinates of {} variables that are dependent modulo P",
            component.codimension()
        ))),
    }
}

/// The ideal or module of a differential primary decomposition: the intersection of those of its
/// components. Without components it is the whole free module.
pub fn ideal_from_components(
    components: &[(Component, Vec<DiffOp>)],
    (variables, rank): (usize, usize),
    context: &Context,
) -> Result<GroebnerBasis<Rational>> {
    if let Some(flat) = Flat::of(context, variables)? {
        let open = |(component, operators): &(Component, Vec<DiffOp>)| {
            Ok((flat.open(component)?, operators.clone()))
        };
        let components: Vec<_> = components.iter().map(open).collect::<Result<_>>()?;
        return flat.basis(ideal_from_components(&components, (variables, rank), flat.context())?);
    }
    let primary = |(component, operators): &(Component, Vec<DiffOp>)| {
        ideal_from_operators(component, operators, rank, context)
    };
    let mut parts: Vec<GroebnerBasis<Rational>> =
        components.iter().map(primary).collect::<Result<_>>()?;
    let Some(last) = parts.pop() else {
        return Ok(GroebnerBasis::unit(&Rationals, variables, rank));
    };
    if parts.is_empty() {
        return Ok(last);
    }
    context.report("intersecting the components", 0)?;
    let evidence =
        parts.iter().map(GroebnerBasis::evidence).fold(last.evidence().clone(), Evidence::and);
    let basis = if context.certify() {
        parts.iter().try_fold(last, |all, part| intersect(&Rationals, &all, part, context))?
    } else {
        lifted_intersection(&parts, &last, context)?
    };
    let evidence = evidence.and(basis.evidence());
    Ok(basis.with_evidence(evidence))
}

/// The intersection, of whose steps only the last is lifted to Q.
fn lifted_intersection(
    parts: &[GroebnerBasis],
    last: &GroebnerBasis,
    context: &Context,
) -> Result<GroebnerBasis> {
    let context =
        &parts.iter().fold(context.for_ideal(last), |c, part| c.for_input(part.generators()));
    let basis = lift_polynomials(context, |field| {
        let meet = |all: GroebnerBasis<Residue>, part: &GroebnerBasis<Rational>| {
            intersect(field, &all, &part.basis_over(field)?, context)
        };
        Ok(parts.iter().try_fold(last.basis_over(field)?, meet)?.into_submodule().into_generators())
    })?;
    let basis = GroebnerBasis::trusted(&Rationals, &last.with_generators(basis))?;
    Ok(basis.with_evidence(Evidence::checked("the result is the intersection of the components")))
}

fn primary(
    component: &Component,
    source: &Source<'_>,
    context: &Context,
) -> Result<GroebnerBasis<Rational>> {
    let ideal = context.retry(|context| {
        let ideal = candidate(component, source, context)?;
        if context.certify() {
            return prove(&ideal.into_submodule(), component, source, context);
        }
        check(&ideal.to_submodule(), component, source, context)?;
        Ok(ideal.with_evidence(Evidence::checked("the result is the ideal that is described")))
    })?;
    let evidence = component.evidence().clone().and(ideal.evidence());
    Ok(ideal.with_evidence(evidence))
}

/// The result as it is lifted from samples.
fn candidate(
    component: &Component,
    source: &Source<'_>,
    context: &Context,
) -> Result<GroebnerBasis<Rational>> {
    let split = component.dependent_set();
    let parameters = Parameters::graded(&source.gradings(component), split);
    let bases = lift_monic(&parameters, split, context, &|field, t| {
        let fibre = Fibre::new(field, component, t, context)?;
        let dual = source.dual_space(&fibre, component, context)?;
        Ok(vec![annihilator(fibre.algebra(), &dual, source.rank(), context)?])
    })?;
    let extended = Submodule::new(split.variables(), source.rank(), bases.concat());
    contract_lifted(&extended, &[], split, context)
}
