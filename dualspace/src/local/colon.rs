//! Colon ideals and eliminating dual spaces (Krone and Leykin, "Eliminating dual spaces").
//!
//! The dual space of `I : f` is the image of that of `I` under the right action of `f`. For
//! `J = (f₁, …, fₖ)`, the ideal `I : J` is the intersection of the `I : fᵢ`, so its dual space is the
//! sum of theirs. Where that of `I` is infinite no truncation will do, and `I : J` is read from a
//! standard basis of the vector `(f₁, …, fₖ, 1)` and of `I` in each of the first k entries, in an
//! order that eliminates those entries.

use noetherian_algebra_core::local::{contract, echelon_basis};
use noetherian_algebra_core::{
    Ideal, Monomial, Polynomial, PolynomialRing, Result, Ring, Submodule,
};

use super::orders::{Detail, Isolation};
use super::{Local, LocalField, Over};
use crate::standard::{Lazard, Staircase};

impl<K: LocalField> Local<'_, K> {
    /// `I : J`, for generators of `J` in centred coordinates.
    pub(super) fn colon(&self, divisor: &[Over<K>]) -> Result<Self> {
        Ok(self.centred(match self.whole_dual(Detail::Full)? {
            Isolation::Isolated(dual) => {
                let image = self.act(&dual.basis(), divisor)?;
                let leads = image.iter().filter_map(|functional| functional.monomials().next());
                self.annihilator(Staircase::above(&self.ideal, leads).corners(), &image)
            }
            Isolation::PositiveDimensional(_) => self.colon_basis(divisor)?,
        }))
    }

    /// The sum of the images of a space of functionals under the right actions of `factors`.
    pub(super) fn act(&self, basis: &[Over<K>], factors: &[Over<K>]) -> Result<Vec<Over<K>>> {
        let images = |f| basis.iter().map(move |functional| contract(self.field, functional, f));
        echelon_basis(self.field, &Vec::from_iter(factors.iter().flat_map(images)))
    }

    /// A minimal standard basis of `I : J`, by elimination.
    fn colon_basis(&self, divisor: &[Over<K>]) -> Result<Vec<Over<K>>> {
        let (field, n, rank) = (self.field, self.variables(), self.ideal.rank());
        let (ring, eliminated) = (PolynomialRing::new(field, n), divisor.len() * rank);
        let lowered =
            |f: &Over<K>, rows: usize| f.map_monomials(field, |m| m.clone().in_row(m.row() + rows));
        let expansion = self.expansion(u32::MAX)?;
        let copies = (0..divisor.len())
            .flat_map(|k| expansion.generators().iter().map(move |g| lowered(g, k * rank)));
        let tagged = (0..rank).map(|row| {
            let multiples = divisor.iter().enumerate().map(|(k, f)| lowered(f, k * rank + row));
            multiples.fold(lowered(&ring.one(), eliminated + row), |sum, f| ring.add(&sum, &f))
        });
        let graph = Submodule::new(n, eliminated + rank, copies.chain(tagged));
        let basis = Lazard::new(field, &graph, eliminated, self.context).finish()?.minimal_basis();
        let tags = basis.iter().filter(|g| g.monomials().all(|m| m.row() >= eliminated));
        Ok(tags
            .map(|g| g.map_monomials(field, |m| m.clone().in_row(m.row() - eliminated)))
            .collect())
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
