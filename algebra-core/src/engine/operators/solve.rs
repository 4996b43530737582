//! Noetherian operators from a method that works at one point.
//!
//! Over F = Frac(R/P), the Noetherian operators of the P-primary component are a basis of the dual
//! space at the generic point of V(P), in the dependent variables (Chen, Härkönen, Krone and
//! Leykin, "Noetherian operators and primary decomposition", 2022). The reduced echelon basis is
//! unique, so its values at all samples belong to the same rational functions.

use rand::RngExt;

use super::annihilation::prove_annihilation;
use super::check::{Demand, check};
use super::layout::{Form, Layout};
use super::{inseparable, tidy};
use crate::engine::draws::Draws;
use crate::engine::fibre::algebra::{FibreAlgebra, FibreElement};
use crate::engine::fibre::bounds::prove_basis;
use crate::engine::fibre::point::Fibre;
use crate::engine::program::tracer::Traced;
use crate::engine::program::tracer::Tracer;
use crate::engine::reconstruction::parameters::Parameters;
use crate::engine::reconstruction::trace::{Probe, Trace};
use crate::local::{Integration, lowest_echelon_basis, to_symbol};
use crate::{
    Assurance, Component, Context, DiffOp, Error, Field, Flat, Ideal, NoetherianOperators,
    Polynomial, Result, Submodule,
};

/// With one parameter, comparing two bases costs about as much as finding one, so it is done only
/// for lists that have at most this many derivatives.
const MAX_COMPARED_TERMS: usize = 200;

/// The part of a strategy that works at one point, over any exact field.
pub trait LocalSolver {
    /// Functionals at the origin, in the [reduced echelon form](crate::local::echelon_basis).
    ///
    /// `expansions` holds, for each ideal or module that the engine was given, the Taylor
    /// expansions of its generators in the dependent variables. For [`operators`] there is one,
    /// and the answer is the basis of its dual space.
    fn solve<K: Field>(
        &self,
        field: &K,
        expansions: &[Submodule<K::Element>],
        context: &Context,
    ) -> Result<Vec<Polynomial<K::Element>>>;
}

/// A [`LocalSolver`] in the two fields of a trace, so that the engine is compiled once for all.
pub(crate) trait TracedSolver {
    fn at_rational_point(
        &self,
        field: &Tracer,
        expansions: &[Submodule<Traced>],
        context: &Context,
    ) -> Result<Vec<Polynomial<Traced>>>;

    fn in_algebra(
        &self,
        field: &FibreAlgebra<'_, Tracer>,
        expansions: &[Submodule<FibreElement<Traced>>],
        context: &Context,
    ) -> Result<Vec<Polynomial<FibreElement<Traced>>>>;
}

impl<S: LocalSolver> TracedSolver for S {
    fn at_rational_point(
        &self,
        field: &Tracer,
        expansions: &[Submodule<Traced>],
        context: &Context,
    ) -> Result<Vec<Polynomial<Traced>>> {
        self.solve(field, expansions, context)
    }

    fn in_algebra(
        &self,
        field: &FibreAlgebra<'_, Tracer>,
        expansions: &[Submodule<FibreElement<Traced>>],
        context: &Context,
    ) -> Result<Vec<Polynomial<FibreElement<Traced>>>> {
        self.solve(field, expansions, context)
    }
}

/// The solver that finds the whole dual space by [`Integration`].
#[derive(Clone, Copy, Debug, Default)]
pub struct ByIntegration;

impl LocalSolver for ByIntegration {
    fn solve<K: Field>(
        &self,
        field: &K,
        expansions: &[Submodule<K::Element>],
        context: &Context,
    ) -> Result<Vec<Polynomial<K::Element>>> {
        Integration::new(field, &expansions[0]).complete(context)
    }
}

/// The Noetherian operators of an ideal or module at a minimal prime.
///
/// They are tested at a fresh prime and point, independently of the solver, for being a basis of
/// the whole dual space, and proved over Q if the context [asks](Context::with_certify).
pub fn operators(
    ideal: &Submodule,
    component: &Component,
    solver: &impl LocalSolver,
    context: &Context,
) -> Result<NoetherianOperators> {
    let task = Task { ideals: &[ideal], component, solver, demand: Some(Demand::Basis), context };
    let (operators, assurance) = task.over_field()?;
    if operators.is_empty() {
        return Err(Error::NotContained("the input has no component there".into()));
    }
    Ok(tested(ideal, component, operators, assurance))
}

/// An answer that remembers the ideal for which its operators were tested.
pub(crate) fn tested(
    ideal: &Submodule,
    component: &Component,
    operators: Vec<DiffOp>,
    assurance: Assurance,
) -> NoetherianOperators {
    let mut answer = NoetherianOperators::exact(component, operators, assurance);
    answer.tested = Some((fingerprint(ideal), assurance));
    answer
}

pub(crate) fn fingerprint(ideal: &Submodule) -> u64 {
    Context::new().for_input(ideal).random("fingerprint").random()
}

/// The operators that a solver finds from several ideals or modules, as at an embedded prime.
///
/// They are tested for annihilating the first, and proved to if the context asks. The gradings of
/// the first must be gradings of the others.
pub fn lift_operators(
    ideals: &[&Submodule],
    component: &Component,
    solver: &impl LocalSolver,
    context: &Context,
) -> Result<Vec<DiffOp>> {
    let demand = Some(Demand::Annihilation);
    let task = Task { ideals, component, solver, demand, context };
    Ok(task.over_field()?.0)
}

/// Any monic polynomials over Frac(R/P) that a solver finds, with their denominators cleared.
///
/// Each is returned as the operator that has `dx` for the local coordinate at `x`.
pub fn lift_local(
    ideals: &[&Submodule],
    component: &Component,
    solver: &impl LocalSolver,
    context: &Context,
) -> Result<Vec<DiffOp>> {
    let task = Task { ideals, component, solver, demand: None, context };
    Ok(task.over_field()?.0)
}

pub(crate) struct Task<'a> {
    pub(crate) ideals: &'a [&'a Submodule],
    pub(crate) component: &'a Component,
    pub(crate) solver: &'a dyn TracedSolver,
    /// What the results must be as operators; `None` if they are no operators.
    pub(crate) demand: Option<Demand>,
    pub(crate) context: &'a Context,
}

impl Task<'_> {
    pub(super) fn draws(&self) -> Draws {
        let context = self.context.for_input(self.component.prime());
        Draws::new(&self.ideals.iter().rev().fold(context, |context, m| context.for_ideal(*m)))
    }

    /// As [`run`](Self::run), over the field of the context.
    fn over_field(&self) -> Result<(Vec<DiffOp>, Assurance)> {
        let Some(flat) = Flat::of(self.context, self.component.prime().variables())? else {
            return self.run(&mut self.draws());
        };
        let ideals: Vec<Submodule> =
            self.ideals.iter().map(|m| flat.generators(*m)).collect::<Result<_>>()?;
        let (ideals, component) = (&Vec::from_iter(&ideals), &flat.open(self.component)?);
        let task = Task { ideals, component, context: flat.context(), ..*self };
        let (operators, assurance) = if flat.is_inseparable(component) {
            inseparable::operators(&task, &flat.in_coordinates(self.component)?)?
        } else {
            task.run(&mut task.draws())?
        };
        Ok((operators.into_iter().map(|a| flat.operator(a)).collect::<Result<_>>()?, assurance))
    }

    /// The operators, and how sure it is that they meet the demand.
    pub(crate) fn run(&self, draws: &mut Draws) -> Result<(Vec<DiffOp>, Assurance)> {
        let Self { component, context, .. } = *self;
        let ideal =
            *self.ideals.first().ok_or_else(|| Error::Invalid("no ideal is given".into()))?;
        let parameters = Parameters::graded(ideal, component.dependent_set());
        let operators = draws.persist(|draws| {
            let operators = self.lift(&parameters, draws)?;
            let Some(demand) = self.demand else { return Ok((operators, Assurance::Checked)) };
            check(ideal, component, &operators, demand, draws, context)?;
            if !context.certify() {
                return Ok((operators, Assurance::Checked));
            } else if prove_annihilation(ideal, component, &operators, context)?.is_some() {
                return Err(Error::Unlucky);
            } else if demand == Demand::Basis {
                prove_basis(ideal, component, &operators, &context.for_input(ideal))?;
            }
            Ok((operators, Assurance::Certified))
        });
        operators.map_err(|error| match error {
            Error::Unlucky => {
                Error::GaveUp("the operators failed their check on every attempt".into())
            }
            other => other,
        })
    }

    /// Learns the echelon basis by leading derivatives or, if that has denominators and the one by
    /// lowest derivatives has lower degrees, the latter. The choice does not depend on the solver.
    fn learn(&self, parameters: &Parameters, draws: &mut Draws) -> Result<(Layout, Trace)> {
        let learn = |form: Form, draws: &mut Draws| {
            self.context.report("solving at a sample", 0)?;
            Trace::learn(parameters, draws, |field, t| self.sample(form, field, t))
        };
        let leading = learn(Form::Leading, draws)?;
        let has_choice = match parameters.free().len() {
            0 => false,
            1 => leading.0.terms() <= MAX_COMPARED_TERMS,
            _ => true,
        };
        if !has_choice || self.demand != Some(Demand::Basis) {
            return Ok(leading);
        }
        let Some(Probe { length, has_denominator: true }) =
            leading.1.probe(parameters, usize::MAX, draws, self.context)?
        else {
            return Ok(leading);
        };
        let lowest = learn(Form::Lowest, draws)?;
        let is_lower = lowest.1.probe(parameters, length - 1, draws, self.context)?.is_some();
        Ok(if is_lower { lowest } else { leading })
    }

    fn lift(&self, parameters: &Parameters, draws: &mut Draws) -> Result<Vec<DiffOp>> {
        let (layout, trace) = self.learn(parameters, draws)?;
        let groups = trace.reconstruct(parameters, draws, self.context)?;
        if self.demand.is_none() {
            trace.confirm(&groups)?;
        }
        drop(trace);
        Ok(tidy::shorten(
            layout.assemble(self.component, groups),
            self.component,
            self.context.field(),
        ))
    }

    /// Solves at one sample, and lists the coordinates of the coefficients as outputs.
    fn sample(
        &self,
        form: Form,
        field: &Tracer,
        t: &[Traced],
    ) -> Result<(Layout, Vec<Vec<Traced>>)> {
        let fibre = Fibre::new(field, self.component, t, self.context)?;
        let basis = fibre.algebra().basis();
        Ok(if fibre.is_rational() {
            let expansions = self.ideals.iter().map(|ideal| fibre.expand_rational(ideal));
            let found = self.solver.at_rational_point(
                field,
                &expansions.collect::<Result<Vec<_>>>()?,
                self.context,
            )?;
            let symbols = self.symbols(form, field, found)?;
            Layout::new(basis, form, symbols, |c, take| take(0, *c))
        } else {
            let expansions = self.ideals.iter().map(|ideal| fibre.expand(ideal));
            let found = self.solver.in_algebra(
                fibre.algebra(),
                &expansions.collect::<Result<Vec<_>>>()?,
                self.context,
            )?;
            let symbols = self.symbols(form, fibre.algebra(), found)?;
            Layout::new(basis, form, symbols, |c, take| {
                c.coordinates().iter().for_each(|&(place, value)| take(place, value));
            })
        })
    }

    fn symbols<K: Field>(
        &self,
        form: Form,
        field: &K,
        found: Vec<Polynomial<K::Element>>,
    ) -> Result<Vec<Polynomial<K::Element>>> {
        let found = match form {
            Form::Leading => found,
            Form::Lowest => {
                let mut basis = lowest_echelon_basis(field, &found)?;
                basis.sort_by_key(Polynomial::degree);
                basis
            }
        };
        if self.demand.is_some() { to_symbol(field, found) } else { Ok(found) }
    }
}
