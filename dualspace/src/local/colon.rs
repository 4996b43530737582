//! Colon ideals and eliminating dual spaces (Krone and Leykin, "Eliminating dual spaces").
//!
//! The dual space of `I : f` is the image of that of `I` under the right action of `f`. Where that
//! is infinite no truncation will do, and `I : f` is read from a standard basis of the vectors
//! `(g, 0)` and `(f, 1)`, for `g` in `I`, in an order that eliminates the first entry.

use noetherian_algebra_core::local::{contract, echelon_basis};
use noetherian_algebra_core::{
    Ideal, Monomial, Polynomial, PolynomialRing, Result, Ring, Submodule,
};

use super::orders::{Detail, Isolation};
use super::{Local, LocalField, Over};
use crate::standard::{Lazard, Staircase};

impl<K: LocalField> Local<'_, K> {
    /// `I : f`, for `f` in centred coordinates.
    pub(super) fn colon(&self, f: &Over<K>) -> Result<Self> {
        Ok(self.centred(match self.whole_dual(Detail::Full)? {
            Isolation::Isolated(dual) => {
                let image = self.act(&dual.basis(), f)?;
                let leads = image.iter().filter_map(|functional| functional.monomials().next());
                self.annihilator(Staircase::above(&self.ideal, leads).corners(), &image)
            }
            Isolation::PositiveDimensional(_) => self.colon_basis(f)?,
        }))
    }

    /// The image of a space of functionals under the right action of `f`.
    pub(super) fn act(&self, basis: &[Over<K>], f: &Over<K>) -> Result<Vec<Over<K>>> {
        let images: Vec<_> =
            basis.iter().map(|functional| contract(self.field, functional, f)).collect();
        echelon_basis(self.field, &images)
    }

    /// A minimal standard basis of `I : f`, by elimination.
    fn colon_basis(&self, f: &Over<K>) -> Result<Vec<Over<K>>> {
        let (field, n, rank) = (self.field, self.variables(), self.ideal.rank());
        let ring = PolynomialRing::new(field, n);
        let tagged = self.in_every_row(f).into_iter().enumerate().map(|(row, multiple)| {
            ring.add(&multiple, &ring.term(Monomial::one(n).in_row(rank + row), field.one()))
        });
        let generators = self.expansion(u32::MAX)?.into_generators().into_iter().chain(tagged);
        let graph = Submodule::new(n, 2 * rank, generators);
        let basis = Lazard::new(field, &graph, rank, self.context).finish()?.minimal_basis();
        let tags = basis.iter().filter(|g| g.monomials().all(|m| m.row() >= rank));
        Ok(tags.map(|g| g.map_monomials(field, |m| m.clone().in_row(m.row() - rank))).collect())
    }

    /// The functionals of order at most `degree` in some variables; nothing if they are infinitely
    /// many. They are the dual space of `I` plus the next power of those variables.
    pub(super) fn eliminating(
        &self,
        variables: &[usize],
        degree: u32,
    ) -> Result<Option<Vec<Over<K>>>> {
        let n = self.variables();
        let powers =
            Monomial::all_of_degree(variables.len(), degree + 1).into_iter().flat_map(|m| {
                let term = (m.embed(n, variables), self.field.one());
                self.in_every_row(&Polynomial::from_terms(self.field, [term]))
            });
        let cut =
            self.centred(self.expansion(u32::MAX)?.into_generators().into_iter().chain(powers));
        Ok(match cut.whole_dual(Detail::Full)? {
            Isolation::Isolated(dual) => Some(dual.basis()),
            Isolation::PositiveDimensional(_) => None,
        })
    }
}
