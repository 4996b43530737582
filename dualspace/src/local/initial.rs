//! The local initial ideal and a standard basis.
//!
//! A monomial lies outside the initial ideal exactly when it leads a functional of the dual space.
//! At an isolated point the dual space is finite, and so gives all corners. Elsewhere no
//! truncation of it can show that the last corner has been seen, and Buchberger's criterion does.

use noetherian_algebra_core::{Monomial, Polynomial, Result};

use super::orders::{Detail, Isolation};
use super::{Local, LocalField, Over};
use crate::standard::Staircase;

impl<K: LocalField> Local<'_, K> {
    /// The staircase and, if asked for, a standard basis with one element for each corner.
    pub(super) fn initial_ideal(&self, with_basis: bool) -> Result<(Staircase, Vec<Over<K>>)> {
        let is_enough = !with_basis && self.field.is_exact();
        match self.whole_dual(if is_enough { Detail::Staircase } else { Detail::Border })? {
            Isolation::Isolated(dual) => {
                let staircase = Staircase::above(&self.ideal, dual.staircase());
                let basis = if with_basis {
                    self.annihilator(staircase.corners(), &dual.basis())
                } else {
                    Vec::new()
                };
                Ok((staircase, basis))
            }
            Isolation::PositiveDimensional(standard) => {
                let standard =
                    standard.map_or_else(|| self.lazard()?.finish(), |done| Ok(*done))?;
                let basis = if with_basis { standard.minimal_basis() } else { Vec::new() };
                Ok((standard.staircase(), basis))
            }
        }
    }

    /// For each corner, the polynomial `corner - Σ Λ(corner) lead(Λ)`, which every functional `Λ`
    /// of a reduced echelon basis kills. They are the reduced standard basis.
    pub(super) fn annihilator(&self, corners: &[Monomial], basis: &[Over<K>]) -> Vec<Over<K>> {
        let element = |corner: &Monomial| {
            let tail = basis.iter().filter_map(|functional| {
                Some((
                    functional.leading()?.0.clone(),
                    self.field.neg(functional.coefficient(corner)?),
                ))
            });
            Polynomial::from_terms(self.field, tail.chain([(corner.clone(), self.field.one())]))
        };
        corners.iter().map(element).collect()
    }
}
