//! A question over a field with constants, as one over its prime field k.
//!
//! K\[x\] is the *flat* ring k\[x, a, z\], modulo the minimal polynomials of the z, with every polynomial in
//! the parameters a inverted. So a submodule over K is known by its contraction to the flat ring, and
//! has the primes and multiplicities of that. Operators carry over if the a are independent. The z
//! are then dependent, and since their polynomials are separable no operator differentiates in them.

use crate::groebner::{GroebnerBasis, contract_parameters};
use crate::{
    Component, Context, DependentSet, DiffOp, Error, Ideal, Polynomial, PolynomialRing, PrimeField,
    Rational, Residue, Result, Ring, Submodule,
};

/// The passage between the field of a context and the flat ring. The crates of this workspace share
/// it, and it is no part of the stable interface.
pub struct Flat {
    variables: usize,
    outer: Context,
    inner: Context,
}

impl Flat {
    /// The passage for a ring of this number of `variables`. There is none over Q, nor within a
    /// computation that has taken it.
    pub fn of(context: &Context, variables: usize) -> Result<Option<Self>> {
        let field = context.field();
        if field.is_rationals() || context.is_flat() {
            return Ok(None);
        } else if variables < field.constants().len() {
            return Err(Error::Invalid(format!(
                "the ring lacks the constants of {field} as its last variables"
            )));
        }
        Ok(Some(Self { variables, outer: context.clone(), inner: context.flattened(variables) }))
    }

    /// The context of the flat ring.
    pub fn context(&self) -> &Context {
        &self.inner
    }

    /// The number of variables that are no constants.
    pub fn coordinates(&self) -> usize {
        self.inner.parameters(self.variables).start
    }

    /// Whether the field is more than its prime field.
    pub fn has_constants(&self) -> bool {
        self.coordinates() < self.variables
    }

    /// The generators, reduced and without those that are zero over the field.
    pub fn reduced(&self, module: &impl Ideal<Coefficient = Rational>) -> Result<Submodule> {
        let reduced = module.generators().iter().map(|f| self.outer.field().reduce(f));
        Ok(module.with_generators(reduced.collect::<Result<Vec<_>>>()?))
    }

    /// Generators in the flat ring, which may have further components over special parameters.
    pub fn generators(&self, module: &impl Ideal<Coefficient = Rational>) -> Result<Submodule> {
        Ok(self.outer.field().with_relations(&self.reduced(module)?))
    }

    /// The basis over the field, of a submodule that has this basis in the flat ring.
    pub fn basis(&self, flat: GroebnerBasis) -> Result<GroebnerBasis> {
        if !self.has_constants() {
            return Ok(flat.over_field(self.outer.field()));
        }
        let basis = GroebnerBasis::rational(&flat, &self.outer)?;
        let evidence = flat.evidence().clone().and(basis.evidence());
        Ok(basis.with_evidence(evidence))
    }

    /// The usual form over the field of an operator of the flat ring.
    pub fn operator(&self, operator: DiffOp) -> Result<DiffOp> {
        if self.outer.field().algebraic().len() == 0 {
            return Ok(operator);
        }
        self.outer.field().normalize_operator(operator)
    }

    /// A dependent set over the field, with the algebraic numbers added.
    pub fn dependent_set(&self, split: &DependentSet) -> Result<DependentSet> {
        if split.variables() != self.variables {
            return Err(Error::BadDependentSet("it belongs to another ring".into()));
        } else if split.dependent().iter().any(|&i| i >= self.coordinates()) {
            return Err(Error::BadDependentSet("it holds a constant of the field".into()));
        }
        let algebraic = self.inner.parameters(self.variables).end..self.variables;
        DependentSet::new(self.variables, split.dependent().iter().copied().chain(algebraic))
    }

    /// A component in the flat ring, with a separating dependent set.
    pub fn open(&self, component: &Component) -> Result<Component> {
        if !self.has_constants() {
            return Ok(component.clone());
        }
        let (prime, split) = match component.flat.get() {
            Some(known) => known,
            None => {
                let prime = Self::contraction(&self.generators(component.prime())?, &self.inner)?;
                let split = self.dependent_set(component.dependent_set())?;
                component.flat.get_or_init(|| (prime.into_submodule(), split))
            }
        };
        Ok(Component::trusted(prime.clone(), split.clone())
            .with_evidence(component.evidence().clone()))
    }

    /// Whether a component of the flat ring has no separating set without a parameter.
    pub fn is_inseparable(&self, flat: &Component) -> bool {
        let parameters = self.inner.parameters(self.variables);
        flat.dependent_set().dependent().iter().any(|i| parameters.contains(i))
    }

    /// As [`open`](Self::open), but with the component's own dependent set, separating or not.
    pub(crate) fn in_coordinates(&self, component: &Component) -> Result<Component> {
        let split = self.dependent_set(component.dependent_set())?;
        Ok(Component::trusted(self.open(component)?.prime().clone(), split))
    }

    /// A component of the flat ring, over the field. It keeps its dependent set, or takes the `given`
    /// one if it is inseparable.
    pub fn close(&self, flat: &Component, given: Option<&DependentSet>) -> Result<Component> {
        if !self.has_constants() {
            return Ok(flat.clone());
        }
        let basis = GroebnerBasis::rational(flat.prime(), &self.outer)?;
        let independent = match given {
            _ if !self.is_inseparable(flat) => flat.dependent_set().independent().to_vec(),
            Some(given) => given.independent().to_vec(),
            None => basis.initial().independent_set().ok_or(Error::UnitIdeal)?,
        };
        let is_dependent = |i| i < self.coordinates() && !independent.contains(&i);
        let split = DependentSet::from_predicate(self.variables, is_dependent);
        let evidence = flat.evidence().clone().and(basis.evidence());
        let component = Component::trusted(basis.into_submodule(), split).with_evidence(evidence);
        component.flat.get_or_init(|| (flat.prime().clone(), flat.dependent_set().clone()));
        Ok(component)
    }

    /// The reduced basis of a submodule, without its components over special values of the
    /// [parameters](Context::parameters) of a flat context.
    pub fn contraction(module: &Submodule, context: &Context) -> Result<GroebnerBasis> {
        let parameters = context.parameters(module.variables());
        let split = DependentSet::from_predicate(module.variables(), |i| !parameters.contains(&i));
        contract_parameters(module, &split, context)
    }

    /// The images of some generators over the field of the context, with random values for its
    /// parameters, and then the images of its relations. One context always gives the same values.
    pub fn images(
        module: &impl Ideal<Coefficient = Rational>,
        field: &PrimeField,
        context: &Context,
    ) -> Result<Submodule<Residue>> {
        let constants = context.field();
        if constants.constants().is_empty() {
            return module.over(field);
        }
        let first = module.variables().saturating_sub(constants.constants().len());
        let fixed = Vec::from_iter(first..first + constants.parameters().len());
        let mut random = context.random("values of the parameters");
        let values = Vec::from_iter(fixed.iter().map(|_| field.random_unit(&mut random)));
        let ring = PolynomialRing::new(field, module.variables());
        let all = constants.with_relations(module).over(field)?;
        let images = all.generators().iter().map(|f| ring.specialize(f, &fixed, &values));
        Ok(Submodule::new(module.variables() - fixed.len(), module.rank(), images))
    }

    /// A polynomial whose last variables are constants, over a field in which they have these values.
    pub fn embed<R: Ring>(
        ring: &R,
        constants: &[R::Element],
        f: &Polynomial,
    ) -> Result<Polynomial<R::Element>> {
        let variables = f.monomials().next().map_or(constants.len(), |m| m.variables());
        let fixed = Vec::from_iter(variables.saturating_sub(constants.len())..variables);
        Ok(PolynomialRing::new(ring, variables).specialize(&f.over(ring)?, &fixed, constants))
    }

    /// The same for each generator.
    pub fn embed_all<R: Ring>(
        ring: &R,
        constants: &[R::Element],
        module: &Submodule,
    ) -> Result<Submodule<R::Element>> {
        let images = module.generators().iter().map(|f| Self::embed(ring, constants, f));
        let variables = module.variables().saturating_sub(constants.len());
        Ok(Submodule::new(variables, module.rank(), images.collect::<Result<Vec<_>>>()?))
    }
}
