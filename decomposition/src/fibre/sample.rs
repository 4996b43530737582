//! The inner module of a family at one random value of t, modulo a prime.

use noetherian_algebra_core::engine::Parameters;
use noetherian_algebra_core::groebner::{GroebnerBasis, saturate};
use noetherian_algebra_core::{Context, Error, Ideal, PrimeField, Residue, Result, Submodule};

use super::{Family, Points};
use crate::function_field::{lift_monic, reconstruct_constants};

/// What the search for maximal ideals and the contraction of M both start from.
pub(crate) struct FibreSample<'a> {
    pub(super) family: Family<'a>,
    pub(super) parameters: Parameters,
    pub(super) field: &'a PrimeField,
    pub(super) t: Vec<Residue>,
    pub(super) inner: GroebnerBasis<Residue>,
    pub(super) context: &'a Context,
}

impl<'a> FibreSample<'a> {
    pub(crate) fn new(
        family: Family<'a>,
        field: &'a PrimeField,
        context: &'a Context,
    ) -> Result<Self> {
        let mut random = context.random("the sample of a fibre");
        let t: Vec<_> =
            family.split.independent().iter().map(|_| field.random_unit(&mut random)).collect();
        let inner = family.inner_at(field, &t, context)?;
        let parameters = Parameters::graded(family.quotient.inner, family.split);
        Ok(Self { family, parameters, field, t, inner, context })
    }

    /// The degree of F/M over Q(t), which is its dimension as a vector space where that is finite.
    pub(crate) fn degree(&self) -> u64 {
        self.inner.initial().degree()
    }

    /// The length of F/M at the points of each part of its support: what saturating by them takes away.
    pub(super) fn lengths(&self, parts: &[&Points<Residue>]) -> Result<Vec<usize>> {
        let Self { field, context, .. } = *self;
        let length = |part: &&Points<Residue>| {
            let ideal = Submodule::ideal(self.inner.variables(), part.basis(field, context)?);
            let rest = saturate(field, &self.inner, &ideal, context)?;
            let left = if rest.is_unit() { 0 } else { rest.initial().degree() };
            let length = self.degree().saturating_sub(left) as usize / part.degree();
            if length == 0 { Err(Error::Unlucky) } else { Ok(length) }
        };
        parts.iter().map(length).collect()
    }

    /// The reduced Gröbner basis of M over Q(t), cleared of denominators.
    pub(crate) fn inner_basis(&self) -> Result<Submodule> {
        let Self { family, context, .. } = *self;
        let basis = match reconstruct_constants(self.field, self.inner.generators(), family.split) {
            Some(basis) => basis,
            None => lift_monic(&self.parameters, family.split, context, &|field, t| {
                Ok(vec![family.inner_at(field, t, context)?.into_submodule().into_generators()])
            })?
            .concat(),
        };
        Ok(family.generators.with_generators(basis))
    }
}
