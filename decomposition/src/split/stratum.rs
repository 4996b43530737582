//! An irreducible variety, given as the graph of rational functions on a simpler one.

use std::ops::Range;
use std::rc::Rc;

use noetherian_algebra_core::engine::{FibreAlgebra, FibreElement};
use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::local::Integration;
use noetherian_algebra_core::{
    Context, DependentSet, Error, Field, Ideal, Polynomial, PolynomialRing, PrimeField, Residue,
    Result, Ring, Submodule,
};

use super::definition::Definition;
use super::system::{Factor, System};
use crate::function_field::specialize;

/// The points of `base`, with the defined variables as their definitions say, where no inequation
/// vanishes. It may be empty.
pub(super) struct Stratum {
    pub(super) definitions: Vec<Rc<Definition>>,
    inequations: Vec<Factor>,
    /// A prime that is free of the defined variables.
    pub(super) base: Submodule,
    /// Short generators of `base`. Without them it is, up to scalars, a reduced Gröbner basis.
    pub(super) short: Option<Submodule>,
    base_split: DependentSet,
    pub(super) split: DependentSet,
    /// Whether there are parameters, and no other variable is independent.
    pub(super) is_point: bool,
}

/// A random point of a stratum modulo a prime, together with its conjugates. A polynomial over Q
/// vanishes there only if it vanishes on the stratum, except by a chance of about 2^-50.
pub(super) struct GeneralPoint<'a> {
    algebra: FibreAlgebra<'a, PrimeField>,
    coordinates: Vec<FibreElement<Residue>>,
}

impl GeneralPoint<'_> {
    fn value(&self, f: &Polynomial) -> Result<FibreElement<Residue>> {
        let ring = PolynomialRing::new(&self.algebra, self.coordinates.len());
        Ok(ring.evaluate(&f.over(&self.algebra)?, &self.coordinates))
    }

    /// Whether all the polynomials vanish.
    pub(super) fn lies_on(&self, polynomials: &[Polynomial]) -> Result<bool> {
        for f in polynomials {
            if !self.algebra.is_zero(&self.value(f)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The dimension of the dual space of an ideal in the dependent variables, if it is at most `most`.
    /// The point must lie on a component of the ideal that has the same dependent variables.
    pub(super) fn multiplicity(
        &self,
        ideal: &Submodule,
        split: &DependentSet,
        most: usize,
        context: &Context,
    ) -> Result<Option<usize>> {
        let at = |set: &[usize]| Vec::from_iter(set.iter().map(|&i| self.coordinates[i].clone()));
        let (t, point) = (at(split.independent()), at(split.dependent()));
        let ring = PolynomialRing::new(&self.algebra, point.len());
        let expand = |f| Ok(ring.translate(&specialize(&self.algebra, f, split, &t)?, &point));
        let expansions: Vec<_> = ideal.generators().iter().map(expand).collect::<Result<_>>()?;
        let mut dual = Integration::new(&self.algebra, &Submodule::ideal(point.len(), expansions));
        while dual.next_order()? > 0 {
            context.report("finding a multiplicity", dual.dimension() as u64)?;
            context
                .spend(dual.dimension().saturating_mul(dual.terms()).saturating_mul(point.len()))?;
            if dual.dimension() > most {
                return Ok(None);
            }
        }
        if dual.dimension() == 0 { Err(Error::Unlucky) } else { Ok(Some(dual.dimension())) }
    }
}

impl Stratum {
    pub(super) fn new(
        system: &System,
        base: Submodule,
        base_split: DependentSet,
        parameters: Range<usize>,
    ) -> Result<Self> {
        let defined = system.definitions.iter().map(|definition| definition.variable);
        let split = DependentSet::new(
            base.variables(),
            defined.chain(base_split.dependent().iter().copied()),
        )?;
        let (definitions, inequations) = (system.definitions.clone(), system.inequations.clone());
        let is_point = !parameters.is_empty() && split.independent().iter().copied().eq(parameters);
        Ok(Self { definitions, inequations, base, short: None, base_split, split, is_point })
    }

    pub(super) fn codimension(&self) -> usize {
        self.split.dependent().len()
    }

    /// Whether there is no inequation that could make it empty.
    pub(super) fn is_closed(&self) -> bool {
        self.inequations.is_empty()
    }

    /// The degree of inseparability over the independent variables: the dimension of the dual space of
    /// the prime itself at a general point.
    pub(super) fn inseparability(
        &self,
        point: &GeneralPoint<'_>,
        context: &Context,
    ) -> Result<usize> {
        if !(point.algebra.basis().len() as u64).is_multiple_of(context.field().characteristic()) {
            return Ok(1);
        }
        point.multiplicity(&self.base, &self.base_split, usize::MAX, context)?.ok_or(Error::Unlucky)
    }

    /// A general point, unless the stratum is empty.
    pub(super) fn point<'a>(
        &self,
        field: &'a PrimeField,
        context: &Context,
    ) -> Result<Option<GeneralPoint<'a>>> {
        let (split, mut random) = (&self.base_split, context.random("a general point"));
        let t = Vec::from_iter(split.independent().iter().map(|_| field.random_unit(&mut random)));
        let fibre = self.base.generators().iter().map(|f| specialize(field, f, split, &t));
        let fibre = Submodule::ideal(split.dependent().len(), fibre.collect::<Result<Vec<_>>>()?);
        let algebra =
            FibreAlgebra::new(field, &GroebnerBasis::new(field, &fibre, context)?, context)?;
        let mut coordinates = vec![algebra.zero(); split.variables()];
        let values =
            t.iter().map(|t| algebra.scalar(*t)).chain(algebra.variables().iter().cloned());
        for (&i, value) in split.independent().iter().chain(split.dependent()).zip(values) {
            coordinates[i] = value;
        }
        let mut point = GeneralPoint { algebra, coordinates };
        for definition in self.definitions.iter().rev() {
            let (g, h) = (point.value(&definition.coefficient)?, point.value(&definition.rest)?);
            let algebra = &point.algebra;
            if algebra.is_zero(&g) {
                return Ok(None);
            }
            point.coordinates[definition.variable] =
                algebra.neg(&algebra.mul(&h, &algebra.inverse(&g)?));
        }
        for inequation in &self.inequations {
            if point.algebra.is_zero(&point.value(&inequation.polynomial)?) {
                return Ok(None);
            }
        }
        Ok(Some(point))
    }
}
