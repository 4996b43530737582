//! A system of equations and inequations, and its division into simpler ones.
//!
//! Every step divides the solutions into disjoint parts, exactly and over Q. An equation that factors
//! gives a part for each factor, in which the factors before it are not zero. An equation g·x + h
//! gives a part where g = h = 0, and one where x = -h/g (Wang, "Elimination Methods", 2001).

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use noetherian_algebra_core::{Context, Monomial, Polynomial, Result};

use super::definition::Definition;
use super::pivot::{self, Elimination, Profile};
use crate::factor::{factor, strip};

/// The work of factoring, for each term.
const FACTORING: usize = 400;

/// The work of a step, for each factor of the system.
const STEP: usize = 200;

/// A longer polynomial is taken as it is: factoring it would cost more than it is likely to save.
const LONGEST_FACTORED: usize = 5000;

/// An inequation is forgotten until the end if a substitution may make it longer than this.
const LONGEST_INEQUATION: usize = 400;

/// A primitive polynomial that is irreducible, unless it is very long. Equal ones share their address.
pub(super) type Factor = Rc<Profile>;

/// The distinct factors of the polynomials that have been met.
#[derive(Default)]
pub(super) struct Factors(HashMap<Polynomial, Vec<Factor>>);

impl Factors {
    /// The factors of f, but for some or all of the `known` ones. `None` stands for those of zero.
    fn of(
        &mut self,
        f: Polynomial,
        known: &[Factor],
        context: &Context,
    ) -> Result<Option<Vec<Factor>>> {
        let mut f = context.field().normalize(f);
        if f.is_zero() {
            return Ok(None);
        }
        context.spend(FACTORING * f.terms().len())?;
        if !self.0.contains_key(&f) {
            known.iter().filter(|g| g.len() > 1).for_each(|g| strip(&mut f, &g.polynomial));
            f = context.field().normalize(f);
        }
        if let Some(factors) = self.0.get(&f) {
            return Ok(Some(factors.clone()));
        }
        let is_plain = f.degree() == 1 || f.terms().len() > LONGEST_FACTORED;
        let mut parts = if is_plain { vec![(f.clone(), 1)] } else { factor(&f, context)? };
        // A polynomial in the parameters alone is a unit.
        let parameters = context.parameters(f.terms()[0].0.variables());
        parts.retain(|(g, _)| {
            g.monomials().flat_map(Monomial::factors).any(|(i, _)| !parameters.contains(&i))
        });
        let shared = |(g, _): (Polynomial, u32)| {
            self.0.entry(g.clone()).or_insert_with(|| vec![Rc::new(Profile::new(g))])[0].clone()
        };
        let factors = Vec::from_iter(parts.into_iter().map(shared));
        self.0.insert(f, factors.clone());
        Ok(Some(factors))
    }
}

/// Whether a factor is known to be irreducible.
pub(super) fn is_irreducible(factor: &Factor) -> bool {
    factor.len() <= LONGEST_FACTORED
}

fn has(list: &[Factor], factor: &Factor) -> bool {
    list.iter().any(|other| Rc::ptr_eq(other, factor))
}

/// The points where the definitions and equations hold, and no inequation vanishes.
#[derive(Clone)]
pub(super) struct System {
    /// In the order in which they were made, so each is free of the variables of those before it.
    pub(super) definitions: Vec<Rc<Definition>>,
    /// Each as the list of its factors, in the variables that are not defined.
    pub(super) equations: Vec<Vec<Factor>>,
    /// Each in the variables that were not defined when it was made.
    pub(super) inequations: Vec<Factor>,
    /// Consequences of the inequations, in the variables that are not defined.
    pub(super) units: Vec<Factor>,
    /// No minimal prime of the input that has its general point here has a larger codimension. By
    /// Krull's theorem, the number of equations of any system that this came from is such a bound.
    pub(super) bound: usize,
}

/// What a step makes of a system.
pub(super) enum Step {
    Parts(Vec<System>),
    /// No equation factors, and none is to be solved for a variable.
    Stuck(System),
}

impl System {
    pub(super) fn new(
        generators: &[Polynomial],
        factors: &mut Factors,
        context: &Context,
    ) -> Result<Self> {
        let (definitions, equations, inequations, units) = Default::default();
        let empty = Self { definitions, equations, inequations, units, bound: generators.len() };
        empty.with_equations(generators, factors, context)
    }

    /// The same system with other equations.
    pub(super) fn with_equations(
        &self,
        equations: &[Polynomial],
        factors: &mut Factors,
        context: &Context,
    ) -> Result<Self> {
        let factored = equations.iter().map(|f| factors.of(f.clone(), &[], context).transpose());
        Ok(Self { equations: factored.flatten().collect::<Result<_>>()?, ..self.clone() })
    }

    /// Divides the system, or drops it if it cannot hold the general point of a minimal prime.
    pub(super) fn step(
        mut self,
        elimination: Elimination,
        factors: &mut Factors,
        context: &Context,
    ) -> Result<Step> {
        context.spend(STEP * (self.equations.iter().map(Vec::len).sum::<usize>() + 1))?;
        self.tidy();
        self.bound = self.bound.min(self.definitions.len() + self.equations.len());
        if self.equations.iter().any(Vec::is_empty)
            || self.definitions.len() + self.least_codimension() > self.bound
        {
            return Ok(Step::Parts(Vec::new()));
        } else if self.equations.len() == 1 && self.equations[0].len() == 1 {
            return Ok(Step::Stuck(self));
        }
        let first =
            self.equations.iter().flatten().next().map(|f| f.polynomial.terms()[0].0.variables());
        let parameters = context.parameters(first.unwrap_or(0));
        let reducible = (0..self.equations.len()).filter(|&k| self.equations[k].len() > 1);
        let size = |&k: &usize| {
            (self.equations[k].len(), self.equations[k].iter().map(|f| f.len()).sum::<usize>())
        };
        Ok(if let Some(pivot) = self.pivot(Elimination::Harmless, &parameters) {
            Step::Parts(self.eliminate(pivot, factors, context)?)
        } else if let Some(k) = reducible.min_by_key(size) {
            Step::Parts(self.branch(k))
        } else if let Some(pivot) = self.pivot(elimination, &parameters) {
            Step::Parts(self.eliminate(pivot, factors, context)?)
        } else {
            Step::Stuck(self)
        })
    }

    /// Removes the factors that are units, and the equations that follow from an irreducible one.
    fn tidy(&mut self) {
        let mut zeros: Vec<Factor> = Vec::new();
        self.equations.retain_mut(|equation| {
            equation.retain(|f| !has(&self.units, f));
            let [single] = &equation[..] else { return true };
            let is_new = !has(&zeros, single);
            zeros.push(single.clone());
            is_new
        });
        self.equations
            .retain(|equation| equation.len() == 1 || !equation.iter().any(|f| has(&zeros, f)));
    }

    /// A lower bound on the codimension of the equations: polynomials with coprime leading monomials
    /// are a regular sequence, and so are two different irreducible ones.
    fn least_codimension(&self) -> usize {
        let single = self.equations.iter().filter_map(|e| e.first().filter(|_| e.len() == 1));
        let (mut product, mut count) = (None::<Monomial>, 0);
        for lead in single.clone().filter_map(|f| f.polynomial.monomials().next()) {
            if product.as_ref().is_none_or(|m| lead.factors().all(|(i, _)| m.exponent(i) == 0)) {
                (product, count) = (Some(product.map_or(lead.clone(), |m| m.lcm(lead))), count + 1);
            }
        }
        let irreducible = single.filter(|f| is_irreducible(f)).count();
        count.max(irreducible.min(2)).max(self.equations.len().min(1))
    }

    fn pivot(&self, elimination: Elimination, parameters: &Range<usize>) -> Option<(usize, usize)> {
        let single = self.equations.iter().enumerate().filter(|(_, e)| e.len() == 1);
        let all = self.equations.iter().flatten().map(|f| &**f);
        pivot::choose(single.map(|(k, e)| (k, &*e[0])), all, elimination, parameters)
    }

    /// A part for each factor of an equation.
    fn branch(mut self, k: usize) -> Vec<Self> {
        let mut parts = Vec::new();
        for factor in std::mem::take(&mut self.equations[k]) {
            parts.push(self.clone());
            parts.last_mut().into_iter().for_each(|part| part.equations[k].push(factor.clone()));
            self.assume(factor);
        }
        parts
    }

    fn assume(&mut self, factor: Factor) {
        self.inequations.push(factor.clone());
        self.units.push(factor);
    }

    /// The part where an equation defines a variable, and then those where its coefficient vanishes.
    fn eliminate(
        mut self,
        (k, variable): (usize, usize),
        factors: &mut Factors,
        context: &Context,
    ) -> Result<Vec<Self>> {
        let definition = Definition::new(self.equations.remove(k)[0].polynomial.clone(), variable);
        let mut vanishing = Vec::new();
        if !definition.is_polynomial() {
            vanishing = factors
                .of(definition.coefficient.clone(), &self.units, context)?
                .unwrap_or_default();
            vanishing.retain(|f| !has(&self.units, f));
        }
        let mut special = None;
        if !vanishing.is_empty() {
            let system = special.insert(self.clone());
            system.equations.extend(factors.of(definition.rest.clone(), &self.units, context)?);
            system.equations.push(vanishing.clone());
        }
        vanishing.into_iter().for_each(|factor| self.assume(factor));
        Ok(self.substitute(definition, factors, context)?.into_iter().chain(special).collect())
    }

    /// The system without the variable, unless an inequation becomes false.
    fn substitute(
        mut self,
        definition: Definition,
        factors: &mut Factors,
        context: &Context,
    ) -> Result<Option<Self>> {
        let variable = definition.variable;
        let mut image = |f: &Factor, known: &[Factor]| {
            factors.of(definition.substitute(&f.polynomial, context)?, known, context)
        };
        let changed = Vec::from_iter(self.units.extract_if(.., |f| f.degree_in(variable) > 0));
        for unit in changed {
            let growth = definition
                .equation
                .terms()
                .len()
                .saturating_sub(1)
                .saturating_pow(unit.degree_in(variable));
            if growth.saturating_mul(unit.len()) <= LONGEST_INEQUATION {
                let Some(mut parts) = image(&unit, &self.units)? else { return Ok(None) };
                parts.retain(|f| !has(&self.units, f));
                self.units.extend(parts);
            }
        }
        'equations: for equation in std::mem::take(&mut self.equations) {
            let (changed, mut kept): (Vec<_>, Vec<_>) =
                equation.into_iter().partition(|f| f.degree_in(variable) > 0);
            for f in changed {
                let Some(mut parts) = image(&f, &self.units)? else { continue 'equations };
                parts.retain(|f| !has(&kept, f));
                kept.extend(parts);
            }
            self.equations.push(kept);
        }
        self.definitions.push(Rc::new(definition));
        Ok(Some(self))
    }
}
