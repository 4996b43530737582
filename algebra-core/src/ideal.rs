//! Ideals, and submodules of a free module. An ideal is the case of rank one.

use std::hash::{Hash, Hasher};

use crate::{Complex, Complexes, Decimal, Decimals, Error, Polynomial, Rational, Result, Ring};

/// An ideal, or a submodule of a free module, that can list generators.
pub trait Ideal {
    /// The type of the coefficients.
    type Coefficient;

    /// The number of variables of the ring.
    fn variables(&self) -> usize;

    /// Generators, none of them zero.
    fn generators(&self) -> &[Polynomial<Self::Coefficient>];

    /// The rank of the free module that holds it: 1 for an ideal.
    fn rank(&self) -> usize {
        1
    }

    /// A copy of the generators.
    fn to_submodule(&self) -> Submodule<Self::Coefficient>
    where
        Self::Coefficient: Clone,
    {
        self.with_generators(self.generators().iter().cloned())
    }

    /// The submodule of the same free module with other generators.
    fn with_generators<E>(
        &self,
        generators: impl IntoIterator<Item = Polynomial<E>>,
    ) -> Submodule<E> {
        Submodule::new(self.variables(), self.rank(), generators)
    }

    /// The image with coefficients in `target`, such as a prime field or the complex numbers.
    fn over<R: Ring>(&self, target: &R) -> Result<Submodule<R::Element>>
    where
        Self: Ideal<Coefficient = Rational>,
    {
        let images: Result<Vec<_>> = self.generators().iter().map(|f| f.over(target)).collect();
        Ok(self.with_generators(images?))
    }
}

/// An ideal or a submodule, given by generators. `==` compares the lists of generators.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Submodule<E = Rational> {
    variables: usize,
    rank: usize,
    generators: Vec<Polynomial<E>>,
}

impl<E> Submodule<E> {
    /// The span of some vectors in the free module of this rank. Zeros are dropped.
    ///
    /// Every monomial must have this number of `variables` and a row below the `rank`;
    /// [`validate`](Self::validate) tests that.
    pub fn new(
        variables: usize,
        rank: usize,
        generators: impl IntoIterator<Item = Polynomial<E>>,
    ) -> Self {
        let generators = generators.into_iter().filter(|f| !f.is_zero()).collect();
        Self { variables, rank, generators }
    }

    /// The ideal with these generators.
    pub fn ideal(variables: usize, generators: impl IntoIterator<Item = Polynomial<E>>) -> Self {
        Self::new(variables, 1, generators)
    }

    /// The generators by value.
    pub fn into_generators(self) -> Vec<Polynomial<E>> {
        self.generators
    }

    /// Fails if a generator does not lie in the stated free module.
    pub fn validate(&self) -> Result<()> {
        let fits = |f: &Polynomial<E>| {
            (f.monomials()).all(|m| m.variables() == self.variables && m.row() < self.rank)
        };
        match self.generators.iter().position(|f| !fits(f)) {
            None => Ok(()),
            Some(index) => Err(Error::Invalid(format!(
                "generator {} does not lie in the free module of rank {} in {} variables",
                index + 1,
                self.rank,
                self.variables
            ))),
        }
    }
}

impl<E> Ideal for Submodule<E> {
    type Coefficient = E;

    fn variables(&self) -> usize {
        self.variables
    }

    fn generators(&self) -> &[Polynomial<E>] {
        &self.generators
    }

    fn rank(&self) -> usize {
        self.rank
    }
}

/// Any [`Ideal`], borrowed, so that long functions are not compiled for each kind.
pub(crate) struct Generators<'a, E> {
    variables: usize,
    rank: usize,
    generators: &'a [Polynomial<E>],
}

impl<'a, E> Generators<'a, E> {
    pub(crate) fn of(ideal: &'a impl Ideal<Coefficient = E>) -> Self {
        Self { variables: ideal.variables(), rank: ideal.rank(), generators: ideal.generators() }
    }
}

impl<E> Ideal for Generators<'_, E> {
    type Coefficient = E;

    fn variables(&self) -> usize {
        self.variables
    }

    fn generators(&self) -> &[Polynomial<E>] {
        self.generators
    }

    fn rank(&self) -> usize {
        self.rank
    }
}

/// An ideal or a submodule as a user gives it: with exact or with floating-point coefficients.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum System {
    /// Over Q.
    Exact(Submodule<Rational>),
    /// Over the complex numbers, in double precision.
    Inexact(Submodule<Complex>),
}

impl System {
    /// The number of variables of the ring.
    pub fn variables(&self) -> usize {
        match self {
            Self::Exact(ideal) => ideal.variables,
            Self::Inexact(ideal) => ideal.variables,
        }
    }

    /// The rank of the free module: 1 for an ideal.
    pub fn rank(&self) -> usize {
        match self {
            Self::Exact(ideal) => ideal.rank,
            Self::Inexact(ideal) => ideal.rank,
        }
    }

    /// The generators over Q, if they are exact.
    pub fn exact(&self) -> Option<&Submodule<Rational>> {
        match self {
            Self::Exact(ideal) => Some(ideal),
            Self::Inexact(_) => None,
        }
    }

    /// The generators in floating point.
    pub fn to_complex(&self) -> Result<Submodule<Complex>> {
        match self {
            Self::Exact(ideal) => ideal.over(&Complexes),
            Self::Inexact(ideal) => Ok(ideal.clone()),
        }
    }

    /// The generators with the accuracy of each coefficient. A double has that of the digits by
    /// which it is printed.
    pub fn to_decimals(&self) -> Result<Submodule<Decimal>> {
        let ideal = match self {
            Self::Exact(ideal) => return ideal.over(&Decimals),
            Self::Inexact(ideal) => ideal,
        };
        if !ideal.generators.iter().flat_map(Polynomial::terms).all(|(_, c)| c.is_finite()) {
            return Err(Error::Invalid("a coefficient is not finite".into()));
        }
        let decimal = |c: &Complex| Decimal::from_complex(*c).unwrap_or_else(|| Decimals.zero());
        Ok(ideal.with_generators(ideal.generators.iter().map(|f| f.map(&Decimals, decimal))))
    }
}

impl Hash for System {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Exact(ideal) => ideal.hash(state),
            Self::Inexact(ideal) => {
                for (m, c) in ideal.generators.iter().flat_map(Polynomial::terms) {
                    // Adding zero gives both zeros one sign.
                    (m, (c.re + 0.0).to_bits(), (c.im + 0.0).to_bits()).hash(state);
                }
            }
        }
    }
}

impl From<Submodule<Rational>> for System {
    fn from(ideal: Submodule<Rational>) -> Self {
        Self::Exact(ideal)
    }
}

impl From<Submodule<Complex>> for System {
    fn from(ideal: Submodule<Complex>) -> Self {
        Self::Inexact(ideal)
    }
}

/// A basis of the integer weights, on the variables and then the rows, that make each generator
/// homogeneous. Gradings that need weights in the thousands are left out.
#[doc(hidden)]
pub fn gradings(ideal: &impl Ideal) -> Vec<Vec<i64>> {
    crate::polynomial::homogeneous_weights(ideal.variables(), ideal.rank(), ideal.generators())
}
