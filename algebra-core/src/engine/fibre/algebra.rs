//! The quotient by a zero-dimensional ideal, used as if it were a field.

use std::cell::RefCell;

use smallvec::{SmallVec, smallvec};

use crate::groebner::GroebnerBasis;
use crate::linear::{Echelon, SparseVector};
use crate::local::MonomialTable;
use crate::{
    Context, Error, Field, Ideal, Monomial, Polynomial, PolynomialRing, PrimeField, Rational,
    Result, Ring,
};

/// `K[x]/J` for a zero-dimensional ideal J, on the basis of standard monomials.
///
/// Where J is a general fibre of a prime, this is a product of fields. Dividing by a zero divisor
/// gives [`Error::Unlucky`].
pub struct FibreAlgebra<'k, K: Field> {
    field: &'k K,
    /// In increasing order, so 1 comes first.
    basis: Vec<Monomial>,
    /// The number of the product of basis monomials i and j, at `i * degree + j`. The basis
    /// monomials keep their own numbers.
    products: Vec<u32>,
    /// The normal form of each product.
    reductions: Vec<FibreElement<K::Element>>,
    variables: Vec<FibreElement<K::Element>>,
    scratch: RefCell<Scratch<K::Element>>,
}

/// An element of a [`FibreAlgebra`].
#[derive(Clone, Debug, PartialEq)]
pub struct FibreElement<E>(SmallVec<[(usize, E); 2]>);

impl<E> FibreElement<E> {
    /// The coordinates that are not zero, each with its place in the
    /// [basis](FibreAlgebra::basis), in order.
    pub fn coordinates(&self) -> &[(usize, E)] {
        &self.0
    }
}

/// For each product monomial, the pairs whose products add up to its coefficient.
struct Scratch<E> {
    pairs: Vec<Vec<(E, E)>>,
    touched: Vec<usize>,
}

impl<E: Clone> Scratch<E> {
    fn new(products: usize) -> RefCell<Self> {
        RefCell::new(Self { pairs: vec![Vec::new(); products], touched: Vec::new() })
    }

    #[inline]
    fn push(&mut self, product: usize, a: E, b: E) {
        if self.pairs[product].is_empty() {
            self.touched.push(product);
        }
        self.pairs[product].push((a, b));
    }
}

impl<'k, K: Field> FibreAlgebra<'k, K> {
    /// The quotient by an ideal with this Gröbner basis. [`Error::Unlucky`] if the quotient is
    /// zero or of infinite dimension.
    #[inline(never)]
    pub fn new(field: &'k K, ideal: &GroebnerBasis<K::Element>, context: &Context) -> Result<Self> {
        let mut basis =
            ideal.standard_monomials().filter(|b| !b.is_empty()).ok_or(Error::Unlucky)?;
        basis.sort_unstable();
        let mut table = MonomialTable::default();
        let mut products = Vec::with_capacity(basis.len().pow(2));
        for a in &basis {
            products.extend(basis.iter().map(|b| table.insert(a.mul(b)) as u32));
        }
        let ring = PolynomialRing::new(field, ideal.variables());
        let variables: Vec<usize> = (0..ring.variables())
            .map(|i| table.insert(Monomial::variable(ring.variables(), i)))
            .collect();
        let term = |m: &Monomial| ring.term(m.clone(), field.one());
        let mut forms: Vec<Polynomial<K::Element>> = table.monomials().iter().map(term).collect();
        let outside = forms.split_off(basis.len());
        forms.extend(ideal.normal_forms(field, &outside, context)?);
        let element = |f: Polynomial<K::Element>| {
            let terms = f.into_terms().into_iter().rev();
            FibreElement(terms.map(|(m, c)| (basis.partition_point(|b| *b < m), c)).collect())
        };
        let reductions: Vec<FibreElement<K::Element>> = forms.into_iter().map(element).collect();
        Ok(Self {
            field,
            basis,
            products,
            variables: variables.into_iter().map(|number| reductions[number].clone()).collect(),
            scratch: Scratch::new(reductions.len()),
            reductions,
        })
    }

    /// The field of scalars.
    pub fn base(&self) -> &K {
        self.field
    }

    /// The standard monomials, in increasing order.
    pub fn basis(&self) -> &[Monomial] {
        &self.basis
    }

    /// The class of each variable.
    pub fn variables(&self) -> &[FibreElement<K::Element>] {
        &self.variables
    }

    /// A scalar as an element.
    #[inline]
    pub fn scalar(&self, value: K::Element) -> FibreElement<K::Element> {
        if self.field.is_zero(&value) { self.zero() } else { FibreElement(smallvec![(0, value)]) }
    }

    /// The element with these coordinates, given in order.
    #[inline]
    fn element(
        &self,
        coordinates: impl IntoIterator<Item = (usize, K::Element)>,
    ) -> FibreElement<K::Element> {
        FibreElement(coordinates.into_iter().filter(|(_, c)| !self.field.is_zero(c)).collect())
    }

    /// The sum of the products of scalars and elements.
    pub(crate) fn combination<'a>(
        &self,
        pairs: impl IntoIterator<Item = (K::Element, &'a FibreElement<K::Element>)>,
    ) -> FibreElement<K::Element> {
        let mut scratch = self.scratch.borrow_mut();
        for (scalar, element) in pairs {
            element.0.iter().for_each(|(k, c)| scratch.push(*k, scalar.clone(), c.clone()));
        }
        self.collect(&mut scratch)
    }

    /// Adds up what the scratch space holds, and reduces it to the basis.
    #[inline(never)]
    fn collect(&self, scratch: &mut Scratch<K::Element>) -> FibreElement<K::Element> {
        let total = |pairs: &mut Vec<(K::Element, K::Element)>| {
            let sum = self.field.dot(pairs.iter().map(|(a, b)| (a, b)));
            pairs.clear();
            sum
        };
        for place in 0..scratch.touched.len() {
            let product = scratch.touched[place];
            if product >= self.basis.len() {
                let sum = total(&mut scratch.pairs[product]);
                for (k, c) in &self.reductions[product].0 {
                    scratch.push(*k, sum.clone(), c.clone());
                }
            }
        }
        let Scratch { pairs, touched } = scratch;
        touched.retain(|&product| product < self.basis.len());
        touched.sort_unstable();
        self.element(touched.drain(..).map(|k| (k, total(&mut pairs[k]))))
    }
}

impl<K: Field> Ring for FibreAlgebra<'_, K> {
    type Element = FibreElement<K::Element>;

    fn finite_field(&self) -> Option<&PrimeField> {
        self.field.finite_field()
    }

    fn integer(&self, value: i64) -> Self::Element {
        self.scalar(self.field.integer(value))
    }

    fn rational(&self, value: &Rational) -> Result<Self::Element> {
        Ok(self.scalar(self.field.rational(value)?))
    }

    #[inline]
    fn zero(&self) -> Self::Element {
        FibreElement(SmallVec::new())
    }

    #[inline]
    fn one(&self) -> Self::Element {
        self.scalar(self.field.one())
    }

    #[inline]
    fn is_zero(&self, a: &Self::Element) -> bool {
        a.0.is_empty()
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.combination([(self.field.one(), a), (self.field.one(), b)])
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        FibreElement(a.0.iter().map(|(k, c)| (*k, self.field.neg(c))).collect())
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        match (&a.0[..], &b.0[..]) {
            ([(0, scalar)], other) | (other, [(0, scalar)]) => {
                self.element(other.iter().map(|(k, c)| (*k, self.field.mul(c, scalar))))
            }
            _ => self.dot([(a, b)]),
        }
    }

    fn dot<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Self::Element, &'a Self::Element)>,
    ) -> Self::Element {
        if self.basis.len() == 1 {
            let scalars = |(a, b): (&'a Self::Element, &'a Self::Element)| {
                Some((&a.0.first()?.1, &b.0.first()?.1))
            };
            return self.scalar(self.field.dot(pairs.into_iter().filter_map(scalars)));
        }
        // Listed first, since the iterator may itself compute in this algebra.
        let pairs: SmallVec<[_; 32]> =
            pairs.into_iter().filter(|(a, b)| !a.0.is_empty() && !b.0.is_empty()).collect();
        if pairs.is_empty() {
            return self.zero();
        }
        let mut scratch = self.scratch.borrow_mut();
        for &(a, b) in &pairs {
            for (i, x) in &a.0 {
                let products = &self.products[i * self.basis.len()..];
                b.0.iter()
                    .for_each(|(j, y)| scratch.push(products[*j] as usize, x.clone(), y.clone()));
            }
        }
        self.collect(&mut scratch)
    }
}

impl<K: Field> Field for FibreAlgebra<'_, K> {
    fn probe_key(&self) -> Option<u64> {
        self.field.probe_key()
    }

    fn scattered(&self, word: u64) -> Self::Element {
        self.scalar(self.field.scattered(word))
    }

    #[inline(never)]
    fn inverse(&self, a: &Self::Element) -> Result<Self::Element> {
        if let [(0, scalar)] = &a.0[..] {
            return Ok(self.scalar(self.field.inverse(scalar)?));
        }
        // The equations Σ x_j (a b_j) - x_degree = 0, one for each coordinate.
        let degree = self.basis.len();
        let mut rows: Vec<SparseVector<K::Element>> = vec![Vec::new(); degree];
        for (j, monomial) in self.reductions[..degree].iter().enumerate() {
            self.mul(a, monomial).0.into_iter().for_each(|(k, c)| rows[k].push((j, c)));
        }
        rows[0].push((degree, self.field.neg(&self.field.one())));
        let mut system = Echelon::new(self.base(), degree + 1);
        for row in rows {
            system.insert(row)?;
        }
        match system.kernel().next() {
            Some((free, x)) if free == degree => Ok(self.element((0..degree).zip(x))),
            _ => Err(Error::Unlucky),
        }
    }
}
