//! Linear algebra on spaces of functionals, for any field.

use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::local::{contract, echelon_basis, from_symbol, pair};
use noetherian_algebra_core::{Field, Monomial, Polynomial, PolynomialRing, Result};

use super::{Over, expand};

/// An operation on a reduced echelon basis and a second list.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operation {
    /// The span of the basis and of more functionals.
    Sum,
    /// The span of the basis and of operators, given by their symbols.
    SumWithSymbols,
    /// The intersection with the span of other functionals.
    Intersection,
    /// The sum of the images under the right actions of some polynomials.
    RightAction,
    /// For each polynomial, the values of the functionals: that of number `i` is in row `i`.
    Pairing,
    /// The combinations of some polynomials that all the functionals kill.
    Annihilated,
}

impl Operation {
    pub(crate) fn apply<K: Field>(
        self,
        field: &K,
        basis: &[Over<K>],
        second: &[Over<K>],
        point: &[K::Element],
    ) -> Result<Vec<Over<K>>> {
        let order = basis.iter().map(Polynomial::degree).max().unwrap_or(0);
        let centred = || -> Result<Vec<_>> {
            second.iter().map(|f| expand(field, f, point, order)).collect()
        };
        match self {
            Self::Sum => echelon_basis(field, &[basis, second].concat()),
            Self::SumWithSymbols => {
                let functionals: Vec<_> = second.iter().map(|f| from_symbol(field, f)).collect();
                Self::Sum.apply(field, basis, &functionals, point)
            }
            Self::Intersection => {
                let remainders: Vec<_> =
                    second.iter().map(|f| remainder(field, f, basis)).collect();
                preimage_of_zero(field, second, &remainders)
            }
            Self::RightAction => {
                let factors = centred()?;
                let images =
                    factors.iter().flat_map(|f| basis.iter().map(move |b| contract(field, b, f)));
                echelon_basis(field, &images.collect::<Vec<_>>())
            }
            Self::Pairing => {
                let values = |f: &Over<K>| {
                    let value = |(i, b)| (Monomial::one(0).in_row(i), pair(field, b, f));
                    Polynomial::from_terms(field, basis.iter().enumerate().map(value))
                };
                Ok(centred()?.iter().map(values).collect())
            }
            Self::Annihilated => {
                preimage_of_zero(field, second, &Self::Pairing.apply(field, basis, second, point)?)
            }
        }
    }
}

/// `Σ weight * f`.
fn combination<'f, K: Field>(
    field: &K,
    parts: impl Iterator<Item = (K::Element, &'f Over<K>)>,
) -> Over<K> {
    // Sums do not depend on the number of variables.
    let parts: Vec<_> = parts.collect();
    PolynomialRing::new(field, 0).combination(parts.iter().map(|(weight, f)| (weight, *f)))
}

/// What is left of `f` modulo a reduced echelon basis.
fn remainder<K: Field>(field: &K, f: &Over<K>, basis: &[Over<K>]) -> Over<K> {
    let multiples =
        basis.iter().filter_map(|b| Some((field.neg(f.coefficient(&b.leading()?.0)?), b)));
    combination(field, multiples.chain([(field.one(), f)]))
}

/// The kernel of the linear map that sends each source to its image, in reduced echelon form.
fn preimage_of_zero<K: Field>(
    field: &K,
    sources: &[Over<K>],
    images: &[Over<K>],
) -> Result<Vec<Over<K>>> {
    let mut entries: Vec<(&Monomial, usize, &K::Element)> = (images.iter().enumerate())
        .flat_map(|(column, f)| f.terms().iter().map(move |(m, c)| (m, column, c)))
        .collect();
    entries.sort_by_key(|&(m, column, _)| (m, column));
    let mut system = Echelon::new(field, sources.len());
    for row in entries.chunk_by(|a, b| a.0 == b.0) {
        system.insert(row.iter().map(|&(_, column, c)| (column, c.clone())).collect())?;
    }
    let kernel =
        system.kernel().map(|(_, weights)| combination(field, weights.into_iter().zip(sources)));
    echelon_basis(field, &kernel.collect::<Vec<_>>())
}
