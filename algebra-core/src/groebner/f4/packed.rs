//! Polynomials with packed monomials, and the search for a divisor among their leading ones.

use super::packing::Packing;
use crate::polynomial::sort_terms;
use crate::sort::sort_indices;
use crate::{Polynomial, Result};

/// A list of polynomials, each with its terms in decreasing order.
#[derive(Clone, Debug)]
pub struct Packed<E> {
    pub packing: Packing,
    pub supports: Vec<Vec<u64>>,
    pub coefficients: Vec<Vec<E>>,
}

impl<E: Clone> Packed<E> {
    pub fn new(packing: Packing, polynomials: &[Polynomial<E>]) -> Result<Self> {
        let mut packed = Self { packing, supports: Vec::new(), coefficients: Vec::new() };
        polynomials.iter().try_for_each(|f| packed.push(f))?;
        Ok(packed)
    }

    fn push(&mut self, f: &Polynomial<E>) -> Result<()> {
        let (packing, terms, words) = (&self.packing, f.terms(), self.packing.words);
        let mut support = Vec::with_capacity(terms.len() * words);
        f.monomials().try_for_each(|m| packing.pack(m, &mut support))?;
        if packing.native {
            self.coefficients.push(terms.iter().map(|(_, c)| c.clone()).collect());
            self.supports.push(support);
            return Ok(());
        }
        let monomial = |k: usize| &support[k * words..][..words];
        let mut sorted = Vec::from_iter(0..terms.len());
        sort_indices(&mut sorted, &|a, b| packing.compare(monomial(b), monomial(a)));
        self.coefficients.push(sorted.iter().map(|&k| terms[k].1.clone()).collect());
        self.supports.push(sorted.iter().flat_map(|&k| monomial(k)).copied().collect());
        Ok(())
    }
}

impl<E> Packed<E> {
    pub fn lead(&self, index: usize) -> &[u64] {
        &self.supports[index][..self.packing.words]
    }

    /// The largest degree of a term.
    pub fn degree(&self, index: usize) -> u64 {
        let monomials = self.supports[index].chunks_exact(self.packing.words);
        monomials.map(|m| self.packing.degree(m)).max().unwrap_or(0)
    }

    /// Of some polynomials, one for each leading monomial that no other divides, in increasing order.
    pub fn minimal(&self, mut members: Vec<usize>) -> Vec<usize> {
        let by_length = |a: usize, b: usize| self.supports[a].len().cmp(&self.supports[b].len());
        sort_indices(&mut members, &|a, b| {
            self.packing.compare(self.lead(a), self.lead(b)).then(by_length(a, b))
        });
        let mut kept: Vec<usize> = Vec::with_capacity(members.len());
        for i in members {
            if !kept.iter().any(|&j| self.packing.divides(self.lead(j), self.lead(i))) {
                kept.push(i);
            }
        }
        kept
    }

    pub fn is_homogeneous(&self, index: usize) -> bool {
        let degree = self.packing.degree(self.lead(index));
        let mut monomials = self.supports[index].chunks_exact(self.packing.words);
        monomials.all(|m| self.packing.degree(m) == degree)
    }
}

/// The polynomial with these terms, which are in decreasing order.
pub fn unpack<E>(
    packing: &Packing,
    support: &[u64],
    coefficients: impl IntoIterator<Item = E>,
) -> Polynomial<E> {
    let monomials = support.chunks_exact(packing.words).map(|m| packing.unpack(m));
    let mut terms: Vec<_> = monomials.zip(coefficients).collect();
    if !packing.native {
        sort_terms(&mut terms);
    }
    Polynomial::from_sorted(terms)
}

/// The polynomials of a list that may be used to reduce others.
#[derive(Clone, Debug, Default)]
pub struct Divisors {
    signatures: Vec<u64>,
    members: Vec<usize>,
}

impl Divisors {
    /// The listed polynomials, the shortest first.
    pub fn new<E>(packed: &Packed<E>, members: impl IntoIterator<Item = usize>) -> Self {
        let mut members: Vec<usize> = members.into_iter().collect();
        sort_indices(&mut members, &|a, b| packed.supports[a].len().cmp(&packed.supports[b].len()));
        let signatures =
            members.iter().map(|&i| packed.packing.signature(packed.lead(i))).collect();
        Self { signatures, members }
    }

    /// The shortest polynomial whose leading monomial divides `monomial`.
    #[inline]
    pub fn find(
        &self,
        packing: &Packing,
        supports: &[Vec<u64>],
        monomial: &[u64],
    ) -> Option<usize> {
        let absent = !packing.signature(monomial);
        let candidates = self.signatures.iter().zip(&self.members);
        (candidates.filter(|(signature, _)| *signature & absent == 0).map(|(_, &i)| i))
            .find(|&i| packing.divides(&supports[i], monomial))
    }
}
