//! Monomials that are independent on the variety, found from its points one degree at a time.
//!
//! They are the standard monomials of an order that refines the degree: a monomial is kept if its
//! divisors are, and its values are no combination of those of smaller ones (as in the algorithm of
//! Buchberger and Möller). The order puts independent variables first, so that they are preferred
//! in the answer. The caller tests the values, in its own arithmetic.

use std::cmp::Reverse;

use noetherian_algebra_core::{Error, Monomial, Result};
use rustc_hash::{FxHashMap, FxHashSet};

use super::grading::{Grading, Weight};

/// The most monomials of one degree, over all graded pieces.
const MOST_CANDIDATES: usize = 200_000;

/// The standard monomials of one weight, in increasing order.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub(super) weight: Weight,
    pub(super) monomials: Vec<Monomial>,
}

impl Piece {
    pub(super) fn up_to(&self, degree: u32) -> &[Monomial] {
        &self.monomials[..self.monomials.partition_point(|m| m.degree() <= degree)]
    }
}

/// The standard monomials below some degree.
#[derive(Clone, Debug)]
pub struct StandardMonomials {
    grading: Grading,
    dependent: Vec<usize>,
    /// In the order of their smallest monomials.
    pub(super) pieces: Vec<Piece>,
    places: FxHashMap<Weight, usize>,
    /// The monomials of the next degree whose divisors are all standard, by weight. The groups and
    /// their members are in increasing order.
    candidates: Vec<Piece>,
    next_degree: u32,
}

impl StandardMonomials {
    /// None are known yet. Monomials with few of the `dependent` variables come first.
    pub fn new(grading: Grading, dependent: &[usize]) -> Self {
        let one = Monomial::one(grading.variables());
        Self {
            candidates: vec![Piece { weight: grading.weight(&one), monomials: vec![one] }],
            grading,
            dependent: dependent.to_vec(),
            pieces: Vec::new(),
            places: FxHashMap::default(),
            next_degree: 0,
        }
    }

    /// The lowest degree whose standard monomials are not known yet.
    pub fn next_degree(&self) -> u32 {
        self.next_degree
    }

    /// The index of the piece of this weight, unless it is empty.
    pub(super) fn place(&self, weight: Weight) -> Option<usize> {
        self.places.get(&weight).copied()
    }

    /// The standard monomials of one weight that are known.
    pub(super) fn of_weight(&self, weight: Weight) -> &[Monomial] {
        self.place(weight).map_or(&[], |place| &self.pieces[place].monomials)
    }

    /// The monomials of the next degree that may be standard.
    pub(super) fn candidates(&self) -> &[Piece] {
        &self.candidates
    }

    /// A bound on the size of the pieces in the next degree, or an error if that passes `most`.
    pub fn next_size(&self, most: usize) -> Result<usize> {
        let grown = |new: &Piece| self.of_weight(new.weight).len() + new.monomials.len();
        let size = self.candidates.iter().map(grown).max().unwrap_or(0);
        let count: usize = self.candidates.iter().map(|new| new.monomials.len()).sum();
        let excess = if size > most {
            format!("{size} unknowns in a numerator, and the limit is {most}")
        } else if count > MOST_CANDIDATES {
            format!("{count} monomials, and the limit is {MOST_CANDIDATES}")
        } else {
            return Ok(size);
        };
        Err(Error::GaveUp(format!("interpolation in degree {} has {excess}", self.next_degree)))
    }

    /// Adds the candidates that proved to be standard, and goes on to the next degree.
    pub(super) fn extend(&mut self, standard: Vec<Piece>) {
        self.candidates = self.multiples(&standard.iter().flat_map(|new| &new.monomials).collect());
        for new in standard {
            add(&mut self.pieces, &mut self.places, new.weight, new.monomials);
        }
        self.next_degree += 1;
    }

    /// The monomials of the next degree that have only these as divisors.
    fn multiples(&self, standard: &FxHashSet<&Monomial>) -> Vec<Piece> {
        let mut multiples: Vec<Monomial> = (standard.iter())
            .flat_map(|m| {
                let last = m.factors().next_back().map_or(0, |(i, _)| i);
                (last..self.grading.variables()).map(|i| m.times_variable(i))
            })
            .filter(|m| {
                m.factors().all(|(i, _)| m.over_variable(i).is_some_and(|d| standard.contains(&d)))
            })
            .collect();
        multiples.sort_by_cached_key(|m| (m.select(&self.dependent).degree(), Reverse(m.clone())));
        let (mut groups, mut places) = (Vec::new(), FxHashMap::default());
        for m in multiples {
            add(&mut groups, &mut places, self.grading.weight(&m), vec![m]);
        }
        groups
    }
}

/// Appends monomials to the piece of their weight, which is made if they are its first.
fn add(
    pieces: &mut Vec<Piece>,
    places: &mut FxHashMap<Weight, usize>,
    weight: Weight,
    monomials: Vec<Monomial>,
) {
    match places.get(&weight) {
        Some(&place) => pieces[place].monomials.extend(monomials),
        None if monomials.is_empty() => {}
        None => {
            places.insert(weight, pieces.len());
            pieces.push(Piece { weight, monomials });
        }
    }
}
