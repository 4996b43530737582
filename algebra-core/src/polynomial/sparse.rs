//! The storage of a polynomial: its terms in decreasing order.

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::Monomial;
use crate::{Integer, Rational, Result, Ring};

/// A polynomial, or a vector of polynomials when its monomials lie in several rows.
///
/// Terms are distinct, not zero, and in decreasing graded reverse lexicographic order. Arithmetic
/// is done by a [`PolynomialRing`](super::PolynomialRing).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<E = Rational> {
    terms: Vec<(Monomial, E)>,
}

impl<E> Default for Polynomial<E> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<E> Polynomial<E> {
    /// The zero polynomial.
    pub const fn zero() -> Self {
        Self { terms: Vec::new() }
    }

    /// The sum of any terms, in any order.
    pub fn from_terms<R: Ring<Element = E>>(
        ring: &R,
        terms: impl IntoIterator<Item = (Monomial, E)>,
    ) -> Self {
        Self::sum_of(ring, terms.into_iter().collect())
    }

    /// Apart from `from_terms`, so that the sort is not compiled anew for each type of iterator.
    #[inline(never)]
    fn sum_of<R: Ring<Element = E>>(ring: &R, mut terms: Vec<(Monomial, E)>) -> Self {
        sort_terms(&mut terms);
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 = ring.add(&kept.1, &next.1);
            }
            same
        });
        terms.retain(|(_, c)| !ring.is_zero(c));
        Self { terms }
    }

    /// Terms that are already distinct, not zero, and in decreasing order.
    pub(crate) fn from_sorted(terms: Vec<(Monomial, E)>) -> Self {
        debug_assert!(terms.is_sorted_by(|a, b| a.0 > b.0));
        Self { terms }
    }

    /// The terms, in decreasing order.
    pub fn terms(&self) -> &[(Monomial, E)] {
        &self.terms
    }

    /// The terms by value, in decreasing order.
    pub fn into_terms(self) -> Vec<(Monomial, E)> {
        self.terms
    }

    /// The monomials, in decreasing order.
    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &Monomial> + Clone {
        self.terms.iter().map(|(m, _)| m)
    }

    /// The largest term.
    pub fn leading(&self) -> Option<&(Monomial, E)> {
        self.terms.first()
    }

    /// The coefficient of a monomial, if it occurs.
    pub fn coefficient(&self, monomial: &Monomial) -> Option<&E> {
        let place = self.terms.binary_search_by(|(m, _)| monomial.cmp(m)).ok()?;
        Some(&self.terms[place].1)
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.degree() == 0
    }

    /// Whether all terms have the same total degree.
    pub fn is_homogeneous(&self) -> bool {
        self.terms.last().is_none_or(|(m, _)| m.degree() == self.degree())
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn degree(&self) -> u32 {
        self.leading().map_or(0, |(m, _)| m.degree())
    }

    /// The degree in one variable.
    pub fn degree_in(&self, variable: usize) -> u32 {
        let exponents = self.monomials().map(|m| m.exponent(variable));
        exponents.max().unwrap_or(0)
    }

    /// The image under a map of coefficients into `target`.
    pub fn map<R: Ring>(
        &self,
        target: &R,
        mut map: impl FnMut(&E) -> R::Element,
    ) -> Polynomial<R::Element> {
        let terms = self.terms.iter().map(|(m, c)| (m.clone(), map(c)));
        Polynomial::from_sorted(terms.filter(|(_, c)| !target.is_zero(c)).collect())
    }

    /// The image under a map of monomials, such as a renaming of the variables.
    #[must_use]
    pub fn map_monomials<R: Ring<Element = E>>(
        &self,
        ring: &R,
        mut map: impl FnMut(&Monomial) -> Monomial,
    ) -> Self
    where
        E: Clone,
    {
        Self::from_terms(ring, self.terms.iter().map(|(m, c)| (map(m), c.clone())))
    }
}

impl<E: Clone> Polynomial<E> {
    /// The vector with these entries, each given in row 0.
    pub fn from_entries(entries: impl IntoIterator<Item = Self>) -> Self {
        let mut terms: Vec<(Monomial, E)> = Vec::new();
        for (row, entry) in entries.into_iter().enumerate() {
            terms.extend(entry.terms.into_iter().map(|(m, c)| (m.in_row(row), c)));
        }
        sort_terms(&mut terms);
        Self::from_sorted(terms)
    }

    /// One entry of a vector, as a polynomial in row 0.
    #[must_use]
    pub fn entry(&self, row: usize) -> Self {
        let terms = self.terms.iter().filter(|(m, _)| m.row() == row);
        Self::from_sorted(terms.map(|(m, c)| (m.clone().in_row(0), c.clone())).collect())
    }
}

impl Polynomial<Rational> {
    /// The image with coefficients in `target`, such as a prime field or the complex numbers.
    #[inline(never)]
    pub fn over<R: Ring>(&self, target: &R) -> Result<Polynomial<R::Element>> {
        let mut terms = Vec::with_capacity(self.terms.len());
        for (monomial, coefficient) in &self.terms {
            let image = target.rational(coefficient)?;
            if !target.is_zero(&image) {
                terms.push((monomial.clone(), image));
            }
        }
        Ok(Polynomial::from_sorted(terms))
    }

    /// The multiple with coprime integer coefficients and a positive leading one.
    #[must_use]
    pub fn primitive(mut self) -> Self {
        make_primitive(self.terms.iter_mut().map(|(_, c)| c).collect());
        self
    }

    /// The coefficients, for scaling by a common factor other than zero.
    pub(crate) fn coefficients_mut(&mut self) -> impl Iterator<Item = &mut Rational> {
        self.terms.iter_mut().map(|(_, c)| c)
    }
}

/// Scales fractions to coprime integers, of which the first is positive.
pub(crate) fn make_primitive(numbers: Vec<&mut Rational>) {
    let (mut content, mut denominator) = (Integer::zero(), Integer::one());
    for number in &numbers {
        if !content.is_one() {
            content = crate::ring::gcd(&content, number.numer());
        }
        if !number.denom().is_one() && !denominator.is_multiple_of(number.denom()) {
            denominator = denominator.lcm(number.denom());
        }
    }
    if numbers.first().is_some_and(|first| first.is_negative()) {
        content = -content;
    }
    if content.is_zero() || (content.is_one() && denominator.is_one()) {
        return;
    }
    for number in numbers {
        let scaled = number.numer() / &content * (&denominator / number.denom());
        *number = Rational::from_integer(scaled);
    }
}

/// Sorts terms in decreasing order.
#[inline(never)]
pub(crate) fn sort_terms<E>(terms: &mut [(Monomial, E)]) {
    terms.sort_by(|a, b| b.0.cmp(&a.0));
}
