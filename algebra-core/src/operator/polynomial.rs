//! Differential operators with polynomial coefficients.

use num_traits::Signed;

use crate::polynomial::{Powers, make_primitive};
use crate::{Monomial, Polynomial, PolynomialRing, Rational, Result, Ring};

/// A sum of terms `coefficient * derivative`. The derivative is a plain partial derivative, not a
/// divided power, and acts on the entry of a vector in its row. Coefficients stand to its left.
///
/// Over a [field](crate::CoefficientField) of characteristic p the derivatives are divided powers, and
/// [`CoefficientField::apply`](crate::CoefficientField::apply) applies the operator.
///
/// Methods take the ring of the coefficients' coefficients, such as [`Rationals`](crate::Rationals).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DiffOp<E = Rational> {
    symbol: Polynomial<Polynomial<E>>,
}

impl<E> DiffOp<E> {
    /// The derivatives in decreasing order, each with its coefficient.
    pub fn terms(&self) -> &[(Monomial, Polynomial<E>)] {
        self.symbol.terms()
    }

    /// The number of terms of all the coefficients together.
    pub fn size(&self) -> usize {
        self.terms().iter().map(|(_, c)| c.terms().len()).sum()
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.symbol.is_zero()
    }

    /// The highest order of a derivative.
    pub fn order(&self) -> u32 {
        self.symbol.degree()
    }

    /// The indices below `variables` in which some of the operators differentiate.
    pub fn differentiated(operators: &[Self], variables: usize) -> Vec<usize> {
        let derivatives = operators.iter().flat_map(|operator| operator.symbol.monomials());
        (0..variables).filter(|&i| derivatives.clone().any(|m| m.exponent(i) > 0)).collect()
    }

    /// The polynomials over `ring` in the variables of this operator.
    fn polynomials<'r, R: Ring>(&self, ring: &'r R) -> PolynomialRing<'r, R> {
        let variables = self.symbol.leading().map(|(m, _)| m.variables());
        PolynomialRing::new(ring, variables.unwrap_or(0))
    }

    /// The sum of any terms `(derivative, coefficient)`, in any order.
    pub fn from_terms<R: Ring<Element = E>>(
        ring: &R,
        terms: impl IntoIterator<Item = (Monomial, Polynomial<E>)>,
    ) -> Self {
        // Sums do not depend on the number of variables.
        let symbol = Polynomial::from_terms(&PolynomialRing::new(ring, 0), terms);
        Self { symbol }
    }
}

impl<E: Clone> DiffOp<E> {
    /// The operator with constant coefficients that has `dx` wherever `symbol` has `x`.
    pub fn from_symbol<R: Ring<Element = E>>(ring: &R, symbol: &Polynomial<E>) -> Self {
        let constant = |(m, c): &(Monomial, E)| {
            let polynomials = PolynomialRing::new(ring, m.variables());
            (m.clone(), polynomials.constant(c.clone()))
        };
        Self::from_terms(ring, symbol.terms().iter().map(constant))
    }

    /// `self + other`.
    #[must_use]
    pub fn add<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        Self::from_terms(ring, self.terms().iter().chain(other.terms()).cloned())
    }

    /// `-self`.
    #[must_use]
    pub fn neg<R: Ring<Element = E>>(&self, ring: &R) -> Self {
        self.scale(ring, &ring.integer(-1))
    }

    /// `self - other`.
    #[must_use]
    pub fn sub<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        self.add(ring, &other.neg(ring))
    }

    /// The product in the Weyl algebra: the operator that applies `first`, and then `self`.
    ///
    /// The value of `first` is a polynomial, which is a vector with row 0 alone, so the terms of
    /// `self` in other rows contribute nothing.
    ///
    /// ```
    /// use noetherian_algebra_core::{Rationals, Variables};
    ///
    /// let names = Variables::new(["x"])?;
    /// let (dx, x) = (names.parse_operator("dx")?, names.parse_operator("x")?);
    /// assert_eq!(names.operator(&dx.compose(&Rationals, &x), 1), "x*dx + 1");
    /// # Ok::<(), noetherian_algebra_core::Error>(())
    /// ```
    #[must_use]
    pub fn compose<R: Ring<Element = E>>(&self, ring: &R, first: &Self) -> Self {
        let product = |(derivative, coefficient): &(Monomial, Polynomial<E>)| {
            let steps = derivative.factors().flat_map(|(i, order)| (0..order).map(move |_| i));
            let derived = steps.fold(first.clone(), |a, i| a.followed_by_derivative(ring, i));
            derived.mul(ring, coefficient).symbol.into_terms()
        };
        let scalar = self.terms().iter().filter(|(derivative, _)| derivative.row() == 0);
        Self::from_terms(ring, scalar.flat_map(product))
    }

    /// `dx * self` for the variable x, by Leibniz's rule: dx c d^a = c dx d^a + (dc/dx) d^a.
    fn followed_by_derivative<R: Ring<Element = E>>(&self, ring: &R, x: usize) -> Self {
        let polynomials = self.polynomials(ring);
        let terms = self.terms().iter().flat_map(|(a, c)| {
            [(a.times_variable(x), c.clone()), (a.clone(), polynomials.derivative(c, x))]
        });
        Self::from_terms(ring, terms)
    }

    /// `factor * self`, for a scalar.
    #[must_use]
    pub fn scale<R: Ring<Element = E>>(&self, ring: &R, factor: &E) -> Self {
        let polynomials = self.polynomials(ring);
        self.map_coefficients(ring, |c| polynomials.scale(c, factor))
    }

    /// `factor * self`, for a polynomial on the left.
    #[must_use]
    pub fn mul<R: Ring<Element = E>>(&self, ring: &R, factor: &Polynomial<E>) -> Self {
        let polynomials = self.polynomials(ring);
        self.map_coefficients(ring, |c| polynomials.mul(c, factor))
    }

    /// The commutator `self * x - x * self` with a variable: the derivative by `dx`.
    #[must_use]
    pub fn commutator<R: Ring<Element = E>>(&self, ring: &R, variable: usize) -> Self {
        let polynomials = self.polynomials(ring);
        let symbols = PolynomialRing::new(&polynomials, polynomials.variables());
        let symbol = symbols.derivative(&self.symbol, variable);
        Self { symbol }
    }

    /// The operator whose coefficients are the images of these, with coefficients in `target`.
    pub fn map_coefficients<R: Ring>(
        &self,
        target: &R,
        map: impl FnMut(&Polynomial<E>) -> Polynomial<R::Element>,
    ) -> DiffOp<R::Element> {
        let symbol = self.symbol.map(&self.polynomials(target), map);
        DiffOp { symbol }
    }

    /// The operator applied to a polynomial or a vector.
    pub fn apply<R: Ring<Element = E>>(&self, ring: &R, f: &Polynomial<E>) -> Polynomial<E> {
        let polynomials = self.polynomials(ring);
        let derivatives: Vec<Polynomial<E>> = (self.symbol.monomials())
            .map(|derivative| polynomials.differentiate(f, derivative))
            .collect();
        polynomials.dot(self.terms().iter().map(|(_, c)| c).zip(&derivatives))
    }

    /// The symbol at a point: the coefficients' values, with `x` standing for `dx`.
    pub fn symbol_at<R: Ring<Element = E>>(&self, ring: &R, point: &[E]) -> Polynomial<E> {
        let mut powers = Powers::new(ring, point);
        self.symbol.map(ring, |c| powers.polynomial(c))
    }

    /// The operator with its coefficients evaluated at a point.
    #[must_use]
    pub fn evaluate<R: Ring<Element = E>>(&self, ring: &R, point: &[E]) -> Self {
        Self::from_symbol(ring, &self.symbol_at(ring, point))
    }
}

impl DiffOp<Rational> {
    /// The image with coefficients in `target`, such as a prime field or the complex numbers.
    pub fn over<R: Ring>(&self, target: &R) -> Result<DiffOp<R::Element>> {
        let image = |(m, c): &(Monomial, Polynomial)| Ok((m.clone(), c.over(target)?));
        let terms: Result<Vec<_>> = self.terms().iter().map(image).collect();
        Ok(DiffOp::from_terms(target, terms?))
    }

    /// This operator or its negative, whichever has a positive leading coefficient.
    pub(crate) fn with_positive_lead(self) -> Self {
        let lead = self.terms().first().and_then(|(_, c)| c.leading());
        if lead.is_some_and(|(_, c)| c.is_negative()) {
            self.with_coefficients(|all| all.into_iter().for_each(|c| *c = -std::mem::take(c)))
        } else {
            self
        }
    }

    /// The multiple with coprime integer coefficients whose leading one is positive.
    #[must_use]
    pub fn normalize(self) -> Self {
        self.with_coefficients(make_primitive)
    }

    /// The operator after all its numbers have been scaled in place.
    fn with_coefficients(self, scale: impl FnOnce(Vec<&mut Rational>)) -> Self {
        let mut terms = self.symbol.into_terms();
        scale(terms.iter_mut().flat_map(|(_, c)| c.coefficients_mut()).collect());
        let symbol = Polynomial::from_sorted(terms);
        Self { symbol }
    }
}
