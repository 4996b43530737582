//! Finite-dimensional spaces of functionals at a point.

use std::any::Any;
use std::sync::Arc;

use nalgebra::DMatrix;
use noetherian_algebra_core::{
    DependentSet, DiffOp, Error, Evidence, Monomial, Polynomial, Rational, Result, Submodule,
};

use crate::approximate::Refinement;
use crate::local::{Operation, count_by_order};
use crate::scalar::Scalar;
use crate::site::Site;

/// A space of differential operators with constant coefficients, evaluated at one point.
///
/// In floating point, every operation judges its ranks against the errors of the space, and gives
/// up where one is unclear. The operators and polynomials that it is handed count as that accurate.
#[derive(Clone, Debug)]
pub struct DualSpace<E: Scalar = Rational> {
    pub(crate) point: Vec<E>,
    /// Over another field than Q or C, this takes the place of the point.
    pub(crate) site: Option<Arc<Site>>,
    pub(crate) rank: usize,
    pub(crate) basis: Vec<Polynomial<E>>,
    pub(crate) dependent: DependentSet,
    pub(crate) refinement: Option<Refinement>,
    pub(crate) evidence: Evidence,
    /// A bound on the relative error of a coefficient.
    pub(crate) noise: f64,
}

impl<E: Scalar> DualSpace<E> {
    /// The span of operators on a free module of this rank (1 for polynomials), with their
    /// coefficients evaluated at the point.
    pub fn span(point: &[E], rank: usize, operators: &[DiffOp<E>]) -> Result<Self> {
        let dependent = DependentSet::from_predicate(point.len(), |_| true);
        let zero = Self {
            point: point.to_vec(),
            site: None,
            rank,
            basis: Vec::new(),
            dependent,
            refinement: None,
            evidence: E::of_arithmetic(),
            noise: 0.0,
        };
        let basis = zero.operate(Operation::SumWithSymbols, &zero.symbols(operators)?)?;
        Ok(Self { basis, ..zero })
    }

    /// The point: the refined one, where it was approximate. It is empty for a germ
    /// [in another field](crate::Germ::in_field).
    pub fn point(&self) -> &[E] {
        &self.point
    }

    /// The claims that are not proved.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }

    /// The same space, once more has been established about it.
    #[doc(hidden)]
    #[must_use]
    pub fn with_evidence(self, evidence: Evidence) -> Self {
        Self { evidence, ..self }
    }

    /// How the point was refined, if it was approximate.
    pub fn refinement(&self) -> Option<&Refinement> {
        self.refinement.as_ref()
    }

    /// The variables that may be differentiated: all, except for specialised operators.
    pub fn dependent_set(&self) -> &DependentSet {
        &self.dependent
    }

    /// The rank of the free module that the operators act on: 1 for an ideal.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The dimension. For the whole dual space at an isolated point it is the multiplicity.
    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// How many elements of the basis have each order, from 0 to the highest.
    pub fn hilbert_function(&self) -> Vec<usize> {
        count_by_order(self.basis.iter().map(|f| self.order_of(f)))
    }

    fn order_of(&self, functional: &Polynomial<E>) -> u32 {
        let Some(site) = &self.site else { return functional.degree() };
        functional.monomials().map(|m| site.parts(m)[0].degree()).max().unwrap_or(0)
    }

    /// The result of `compute` over the field of the site, if there is one. The numbers are then rational.
    fn at_site<T: Clone + 'static, A: Clone + 'static, B: Clone + 'static, U: Clone + 'static>(
        &self,
        operand: &T,
        compute: impl FnOnce(&Site, &A) -> B,
    ) -> Option<U> {
        let result = compute(self.site.as_deref()?, (operand as &dyn Any).downcast_ref()?);
        (&result as &dyn Any).downcast_ref().cloned()
    }

    /// The reduced echelon basis, by increasing leading monomial, in divided powers: the
    /// coefficient at `x^a` is the functional's value on `(x - point)^a`.
    pub fn basis(&self) -> &[Polynomial<E>] {
        &self.basis
    }

    /// The same basis in plain derivatives, each element scaled: over Q to coprime integers, in
    /// floating point to the leading coefficient 1. In characteristic p they stay in divided powers.
    pub fn operators(&self) -> Vec<DiffOp<E>> {
        let operator =
            |f: &Polynomial<E>| self.at_site(f, Site::operator).unwrap_or_else(|| E::operator(f));
        self.basis.iter().map(operator).collect()
    }

    /// The part of order at most `degree`.
    #[must_use]
    pub fn truncate(&self, degree: u32) -> Self {
        self.with_basis(
            self.basis.iter().take_while(|f| self.order_of(f) <= degree).cloned().collect(),
        )
    }

    /// Whether an operator, with its coefficients evaluated at the point, lies in the space.
    pub fn contains(&self, operator: &DiffOp<E>) -> Result<bool> {
        let symbols = self.symbols(std::slice::from_ref(operator))?;
        Ok(self.operate(Operation::SumWithSymbols, &symbols)?.len() == self.dimension())
    }

    /// Whether this space lies in another at the same point.
    pub fn is_subspace_of(&self, other: &Self) -> Result<bool> {
        Ok(other.sum(self)?.dimension() == other.dimension())
    }

    /// The sum with a space at the same point. For whole dual spaces, it is that of the
    /// intersection of the ideals.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.combine(Operation::Sum, other)
    }

    /// The intersection with a space at the same point. It belongs to the sum of the ideals.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.combine(Operation::Intersection, other)
    }

    /// The image under the right action of `f`, which sends `A` to `g ↦ A(f g)`. For the whole
    /// dual space of `I`, it is that of `I : f`.
    pub fn right_action(&self, f: &Polynomial<E>) -> Result<Self> {
        self.colon(std::slice::from_ref(f))
    }

    /// The sum of the images under the [right actions](Self::right_action) of the generators of an
    /// ideal `J`. For the whole dual space of `I`, it is that of `I : J`. Of a truncated one it may
    /// give less than [`Germ::colon_by_ideal`](crate::Germ::colon_by_ideal) does.
    pub fn colon(&self, generators: &[Polynomial<E>]) -> Result<Self> {
        Submodule::ideal(self.dependent.variables(), generators.iter().cloned()).validate()?;
        Ok(self.with_basis(self.operate(Operation::RightAction, generators)?))
    }

    /// The values of the [basis](Self::basis), row by row, on some polynomials or vectors.
    pub fn pairing(&self, polynomials: &[Polynomial<E>]) -> Result<DMatrix<E>> {
        let columns = self.operate(Operation::Pairing, polynomials)?;
        Ok(DMatrix::from_fn(self.dimension(), columns.len(), |i, j| {
            columns[j].coefficient(&Monomial::one(0).in_row(i)).map_or_else(E::zero, E::clone)
        }))
    }

    /// The reduced echelon basis of the polynomials in the span of these that the space kills.
    pub fn annihilated(&self, span: &[Polynomial<E>]) -> Result<Vec<Polynomial<E>>> {
        self.operate(Operation::Annihilated, span)
    }

    fn with_basis(&self, basis: Vec<Polynomial<E>>) -> Self {
        let (point, dependent) = (self.point.clone(), self.dependent.clone());
        let (refinement, evidence) = (self.refinement.clone(), self.evidence.clone());
        Self { point, site: self.site.clone(), basis, dependent, refinement, evidence, ..*self }
    }

    fn symbols(&self, operators: &[DiffOp<E>]) -> Result<Vec<Polynomial<E>>> {
        let coefficients = operators.iter().flat_map(DiffOp::terms).map(|(_, c)| c.clone());
        Submodule::ideal(self.dependent.variables(), coefficients).validate()?;
        let symbol = |a: &DiffOp<E>| {
            self.at_site(a, Site::symbol).unwrap_or_else(|| Ok(E::symbol(a, &self.point)))
        };
        operators.iter().map(symbol).collect()
    }

    fn operate(
        &self,
        operation: Operation,
        second: &[Polynomial<E>],
    ) -> Result<Vec<Polynomial<E>>> {
        Submodule::new(self.dependent.variables(), self.rank, second.iter().cloned()).validate()?;
        self.operate_with(operation, second, self.noise)
    }

    fn operate_with(
        &self,
        operation: Operation,
        second: &[Polynomial<E>],
        noise: f64,
    ) -> Result<Vec<Polynomial<E>>> {
        let operate = |site: &Site, [basis, second]: &[Vec<Polynomial>; 2]| {
            site.operate(operation, [basis, second])
        };
        let found = self
            .site
            .as_ref()
            .and_then(|_| self.at_site(&[self.basis.clone(), second.to_vec()], operate));
        found.unwrap_or_else(|| E::operate(operation, [&self.basis, second], &self.point, noise))
    }

    fn combine(&self, operation: Operation, other: &Self) -> Result<Self> {
        let noise = self.noise.max(other.noise);
        if self.rank != other.rank
            || self.site != other.site
            || !E::same_point(&self.point, &other.point, noise)
        {
            return Err(Error::Invalid(
                "the dual spaces are at different points, or of different ranks".into(),
            ));
        }
        let basis = self.operate_with(operation, &other.basis, noise)?;
        let is_dependent =
            |i: usize| [self, other].iter().any(|s| s.dependent.dependent().contains(&i));
        let dependent = DependentSet::from_predicate(self.dependent.variables(), is_dependent);
        let evidence = self.evidence.clone().and(&other.evidence);
        Ok(Self { noise, dependent, evidence, ..self.with_basis(basis) })
    }
}
