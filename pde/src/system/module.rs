//! Gröbner bases and syzygies over the field K of the coefficients.
//!
//! They are computed over Q, with the constants of K as further variables and their minimal
//! polynomials as further generators. In an order that compares the coordinates first, such a basis
//! is one over K, and it stays one for all parameters at which its leading coefficients do not
//! vanish (Kalkbrener, 1997).

use std::collections::BTreeMap;

use noetherian_algebra_core::groebner::{GroebnerBasis, MonomialIdeal, MonomialOrder, preimage};
use noetherian_algebra_core::{
    Field, Ideal, Monomial, Polynomial, Rationals, Result, Ring, Submodule,
};

use super::Equations;
use super::field::exported;
use crate::scalar::{Scalar, Scalars, Vector};

/// A minimal Gröbner basis over K in graded reverse lexicographic order, with leading coefficients 1.
pub(crate) struct Basis(Vec<Vector>);

impl Basis {
    /// Takes the caller's word that these are a Gröbner basis. `scalars` records the conditions.
    pub fn trusted(scalars: &Scalars, mut all: Vec<Vector>) -> Result<Self> {
        all.retain(|f| !f.is_zero());
        all.sort_by_cached_key(|f| f.leading().map(|(m, c)| (m.clone(), c.size())));
        let mut kept: Vec<Vector> = Vec::new();
        for f in all {
            if !kept.iter().any(|g| g.terms()[0].0.divides(&f.terms()[0].0)) {
                kept.push(scalars.polynomials(0).scale(&f, &scalars.inverse(&f.terms()[0].1)?));
            }
        }
        Ok(Self(kept))
    }

    pub fn elements(&self) -> &[Vector] {
        &self.0
    }

    pub fn initial(&self, variables: usize, rank: usize) -> MonomialIdeal {
        MonomialIdeal::new(variables, rank, self.0.iter().map(|g| g.terms()[0].0.clone()))
    }

    pub fn normal_form(&self, scalars: &Scalars, f: &Vector) -> Result<Vector> {
        let (mut rest, mut terms) = (BTreeMap::from_iter(f.terms().iter().cloned()), Vec::new());
        while let Some((monomial, c)) = rest.pop_last() {
            let found = self.0.iter().find_map(|g| Some((monomial.div(&g.terms()[0].0)?, g)));
            let Some((shift, g)) = found.filter(|_| !c.is_zero()) else {
                terms.push((monomial, c));
                continue;
            };
            scalars.context().checkpoint()?;
            for (m, d) in &g.terms()[1..] {
                let entry = rest.entry(m.mul(&shift)).or_insert_with(|| scalars.zero());
                *entry = scalars.sub(entry, &scalars.mul(&c, d));
            }
        }
        Ok(Polynomial::from_terms(scalars, terms))
    }
}

impl Equations {
    /// A vector without denominators as a polynomial in the [variables](Self::variables).
    fn export(&self, f: &Vector) -> Polynomial {
        let count = self.coordinates().len();
        let own = Vec::from_iter(0..count);
        let terms = f.terms().iter().flat_map(|(m, c)| {
            let m = m.embed(self.variables.len(), &own);
            exported(c, &self.places, count)
                .into_terms()
                .into_iter()
                .map(move |(a, c)| (m.mul(&a), c))
        });
        Polynomial::from_terms(&Rationals, terms)
    }

    pub(super) fn submodule(&self, vectors: &[Vector], rank: usize) -> Submodule {
        let cleared = vectors.iter().map(|f| self.export(&self.scalars.integral(f)));
        Submodule::new(self.variables.len(), rank, cleared)
    }

    fn order(&self) -> MonomialOrder {
        if self.places.is_empty() {
            return MonomialOrder::grevlex();
        }
        MonomialOrder::over_fractions(&Vec::from_iter(0..self.coordinates().len()))
    }

    fn groebner(
        &self,
        scalars: &Scalars,
        vectors: &[Vector],
        rank: usize,
        order: &MonomialOrder,
    ) -> Result<Vec<Vector>> {
        let module = self.variables.field().with_relations(&self.submodule(vectors, rank));
        let basis = GroebnerBasis::with_order(&Rationals, &module, order, scalars.context())?;
        Ok(basis.generators().iter().map(|f| self.import(f)).filter(|f| !f.is_zero()).collect())
    }

    /// The Gröbner basis of the span of some vectors. `scalars` records the conditions.
    pub(crate) fn basis(
        &self,
        scalars: &Scalars,
        vectors: &[Vector],
        rank: usize,
    ) -> Result<Basis> {
        if vectors.iter().filter(|f| !f.is_zero()).count() <= 1 {
            return Basis::trusted(scalars, vectors.to_vec());
        }
        Basis::trusted(scalars, self.groebner(scalars, vectors, rank, &self.order())?)
    }

    /// Generators of the relations among some vectors with `rank` entries.
    pub(crate) fn syzygies(
        &self,
        scalars: &Scalars,
        vectors: &[Vector],
        rank: usize,
    ) -> Result<Vec<Vector>> {
        if vectors.is_empty() || matches!(vectors, [only] if !only.is_zero()) {
            return Ok(Vec::new());
        }
        let factors = Vec::from_iter(vectors.iter().map(|f| scalars.integral_factor(f)));
        let images = Vec::from_iter(vectors.iter().map(|f| self.export(&scalars.integral(f))));
        let zero = self.variables.field().with_relations(&self.submodule(&[], rank.max(1)));
        let relations = preimage(&Rationals, &images, &zero, scalars.context())?;
        let rescaled = |(m, c): (Monomial, Scalar)| {
            let product = scalars.mul(&c, &factors[m.row()]);
            (m, product)
        };
        let relation = |f| {
            Polynomial::from_terms(scalars, self.import(f).into_terms().into_iter().map(rescaled))
        };
        Ok(relations.generators().iter().map(relation).filter(|f| !f.is_zero()).collect())
    }

    /// Few generators of low order for the span of some vectors, which needs at least `least`.
    /// For a graded module no fewer will do.
    pub(crate) fn trimmed(
        &self,
        scalars: &Scalars,
        vectors: &[Vector],
        rank: usize,
        least: usize,
    ) -> Result<Vec<Vector>> {
        let scalars = &scalars.aside();
        let mut best =
            self.irredundant(scalars, self.basis(scalars, vectors, rank)?.0, rank, least)?;
        if best.len() > least && !best.iter().all(Polynomial::is_homogeneous) {
            let by_position =
                self.groebner(scalars, &best, rank, &self.order().position_over_term())?;
            let other = self.irredundant(scalars, by_position, rank, least)?;
            let cost = |all: &[Vector]| (all.len(), all.iter().map(Polynomial::degree).max());
            if cost(&other) < cost(&best) {
                best = other;
            }
        }
        best.sort_by_key(|f| f.monomials().map(Monomial::row).min());
        best.iter().map(|f| scalars.shortened(f)).collect()
    }

    /// Leaves out each vector that the others generate, from the highest order down.
    fn irredundant(
        &self,
        scalars: &Scalars,
        mut all: Vec<Vector>,
        rank: usize,
        least: usize,
    ) -> Result<Vec<Vector>> {
        all.sort_by_key(|f| (f.degree(), f.terms().len()));
        for index in (0..all.len()).rev() {
            if all.len() <= least {
                break;
            }
            scalars.context().report("choosing generators", index as u64)?;
            let candidate = all.remove(index);
            if !self.basis(scalars, &all, rank)?.normal_form(scalars, &candidate)?.is_zero() {
                all.insert(index, candidate);
            }
        }
        Ok(all)
    }
}
