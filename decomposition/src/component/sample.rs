//! A random prime field, and random fibres over it.

use noetherian_algebra_core::groebner::{GroebnerBasis, MonomialIdeal};
use noetherian_algebra_core::{
    Context, DependentSet, Error, Ideal, PolynomialRing, PrimeField, Random, Rational, Residue,
    Result, Submodule,
};

use crate::fibre::{Action, Points};
use crate::subquotient::Subquotient;
use crate::terms;

pub(crate) type Basis = GroebnerBasis<Residue>;

pub(crate) struct Sample<'a> {
    pub(crate) field: PrimeField,
    pub(crate) random: Random,
    pub(crate) context: &'a Context,
}

impl Sample<'_> {
    /// Runs a test, again at another prime whenever it is unlucky.
    pub(crate) fn retry<T>(
        context: &Context,
        mut test: impl FnMut(&mut Sample<'_>) -> Result<T>,
    ) -> Result<T> {
        context.retry(|context| {
            let mut random = context.random("establishing the prime");
            test(&mut Sample { field: context.prime(&mut random), random, context })
        })
    }

    /// A sample over another field.
    pub(crate) fn over(&mut self, field: &PrimeField) -> Self {
        Self { field: *field, random: rand::SeedableRng::from_rng(&mut self.random), ..*self }
    }

    /// The image of some generators. The prime is unlucky if it takes a term away.
    pub(crate) fn image(
        &self,
        module: &impl Ideal<Coefficient = Rational>,
    ) -> Result<Submodule<Residue>> {
        let image = module.over(&self.field)?;
        (terms(&image) == terms(module)).then_some(image).ok_or(Error::Unlucky)
    }

    pub(crate) fn basis(&self, basis: &GroebnerBasis) -> Result<Basis> {
        let image = basis.basis_over(&self.field)?;
        (terms(&image) == terms(basis)).then_some(image).ok_or(Error::Unlucky)
    }

    pub(crate) fn groebner(&self, module: &impl Ideal<Coefficient = Residue>) -> Result<Basis> {
        GroebnerBasis::new(&self.field, module, self.context)
    }

    pub(crate) fn values(&mut self, count: usize) -> Vec<Residue> {
        (0..count).map(|_| self.field.random_unit(&mut self.random)).collect()
    }

    /// The generators with values for some variables, in the ring of the others.
    pub(crate) fn specialize(
        &self,
        module: &impl Ideal<Coefficient = Residue>,
        fixed: &[usize],
        values: &[Residue],
    ) -> Submodule<Residue> {
        let ring = PolynomialRing::new(&self.field, module.variables());
        let images = module.generators().iter().map(|f| ring.specialize(f, fixed, values));
        Submodule::new(module.variables() - fixed.len(), module.rank(), images)
    }

    /// The basis of the fibre at random values of the independent variables.
    pub(crate) fn fibre(
        &mut self,
        module: &impl Ideal<Coefficient = Residue>,
        split: &DependentSet,
    ) -> Result<Basis> {
        let t = self.values(split.independent().len());
        self.groebner(&self.specialize(module, split.independent(), &t))
    }

    /// The basis of the fibre at `t`, if it can be read off because the quotient is free.
    pub(crate) fn free_fibre(
        &self,
        basis: &Basis,
        split: &DependentSet,
        t: &[Residue],
    ) -> Result<Option<Basis>> {
        let fibre =
            || GroebnerBasis::trusted(&self.field, &self.specialize(basis, split.independent(), t));
        split.independent().iter().all(|&i| is_free(basis, i)).then(fibre).transpose()
    }

    /// The dimension of the quotient over the fractions in the independent variables, if it is
    /// finite and not zero.
    pub(crate) fn length(&mut self, basis: &Basis, split: &DependentSet) -> Result<Option<u64>> {
        let initial = if split.independent().iter().all(|&i| is_free(basis, i)) {
            basis.initial().select(split.dependent())
        } else {
            self.fibre(basis, split)?.initial()
        };
        Ok(finite_length(&initial))
    }

    /// The support of a fibre, or [`Error::Unlucky`] if that is not finite or empty.
    pub(crate) fn points(&self, fibre: &Basis) -> Result<Points<Residue>> {
        if fibre.is_unit() {
            return Err(Error::Unlucky);
        }
        let outer = &GroebnerBasis::unit(&self.field, fibre.variables(), fibre.rank());
        Action::new(&self.field, &Subquotient { inner: fibre, outer }, self.context)?
            .points(self.context)
    }

    /// The basis of `module` plus the product of `ideal` with the free module.
    pub(crate) fn restrict(
        &self,
        module: &impl Ideal<Coefficient = Residue>,
        ideal: &impl Ideal<Coefficient = Residue>,
    ) -> Result<Basis> {
        let in_row = |row| {
            ideal
                .generators()
                .iter()
                .map(move |f| f.map_monomials(&self.field, |m| m.clone().in_row(row)))
        };
        let products = (0..module.rank()).flat_map(in_row);
        self.groebner(&module.with_generators(module.generators().iter().cloned().chain(products)))
    }
}

/// The number of standard monomials, if it is finite and not zero.
pub(crate) fn finite_length(initial: &MonomialIdeal) -> Option<u64> {
    initial.is_cofinite().then(|| initial.degree()).filter(|&length| length > 0)
}

/// Whether the variable occurs in no leading monomial, so that the quotient is free over it.
pub(crate) fn is_free(basis: &Basis, variable: usize) -> bool {
    basis.leading_monomials().iter().all(|m| m.exponent(variable) == 0)
}
