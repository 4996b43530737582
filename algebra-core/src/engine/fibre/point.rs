//! A general point of the variety of a prime.
//!
//! Values t₀ for the independent variables cut V(P) down to finitely many points. Their coordinate
//! ring `K[x]/P(t₀)` stands in for Frac(R/P), and the classes of the variables are the coordinates
//! of the point.

use std::cell::RefCell;

use super::algebra::{FibreAlgebra, FibreElement};
use crate::groebner::GroebnerBasis;
use crate::linear::Echelon;
use crate::local::{MonomialTable, from_symbol};
use crate::polynomial::{Powers, sort_terms};
use crate::{
    Component, Context, DependentSet, DiffOp, Field, Ideal, Monomial, Polynomial, PolynomialRing,
    PrimeField, Residue, Result, Ring, Submodule,
};

/// The fibre of a component over one value of its independent variables.
pub struct Fibre<'a, K: Field> {
    base: &'a K,
    split: &'a DependentSet,
    t: &'a [K::Element],
    algebra: FibreAlgebra<'a, K>,
    cache: RefCell<Cache<'a, K>>,
}

/// Powers of t₀, and the classes of the monomials in the dependent variables that have been met.
struct Cache<'a, K: Field> {
    powers: Powers<'a, K>,
    /// Those of all coordinates of a rational point.
    coordinates: Option<Powers<'a, K>>,
    monomials: MonomialTable,
    classes: Vec<FibreElement<K::Element>>,
}

/// The generators with values for the independent variables, in the dependent ones.
#[inline(never)]
fn specialize<K: Field>(
    field: &K,
    ideal: &Submodule,
    split: &DependentSet,
    t: &[K::Element],
) -> Result<Submodule<K::Element>> {
    let mut powers = Powers::at(field, split.independent(), t);
    let mut generators = Vec::with_capacity(ideal.generators().len());
    for f in ideal.generators() {
        let mut terms = Vec::with_capacity(f.terms().len());
        for (m, c) in f.terms() {
            let value = powers.monomial(m);
            terms.push((m.select(split.dependent()), (field.rational(c)?, value)));
        }
        // Each coefficient is one step of a program, however many terms it has.
        sort_terms(&mut terms);
        let terms = terms.chunk_by(|a, b| a.0 == b.0).map(|like| {
            (like[0].0.clone(), field.dot(like.iter().map(|(_, (c, value))| (c, value))))
        });
        generators.push(Polynomial::from_terms(field, terms));
    }
    Ok(Submodule::new(split.dependent().len(), ideal.rank(), generators))
}

impl<'a, K: Field> Fibre<'a, K> {
    /// The fibre over `t`, which has one value for each independent variable.
    #[inline(never)]
    pub fn new(
        field: &'a K,
        component: &'a Component,
        t: &'a [K::Element],
        context: &Context,
    ) -> Result<Self> {
        let split = component.dependent_set();
        let prime = specialize(field, component.prime(), split, t)?;
        let algebra =
            FibreAlgebra::new(field, &GroebnerBasis::new(field, &prime, context)?, context)?;
        let cache = Cache {
            powers: Powers::at(field, split.independent(), t),
            coordinates: None,
            monomials: MonomialTable::default(),
            classes: Vec::new(),
        };
        Ok(Self { base: field, split, t, algebra, cache: RefCell::new(cache) })
    }

    /// The coordinate ring of the fibre, in the dependent variables.
    pub fn algebra(&self) -> &FibreAlgebra<'a, K> {
        &self.algebra
    }

    /// The coordinates of the point, for all variables.
    pub fn point(&self) -> Vec<FibreElement<K::Element>> {
        let mut point = vec![self.algebra.zero(); self.split.variables()];
        let scalars = self.t.iter().map(|t| self.algebra.scalar(t.clone()));
        let values = scalars.chain(self.algebra.variables().iter().cloned());
        for (&variable, value) in
            self.split.independent().iter().chain(self.split.dependent()).zip(values)
        {
            point[variable] = value;
        }
        point
    }

    /// An operator in the dependent variables, as a [functional](crate::local) at the point.
    #[inline(never)]
    pub fn functional(&self, operator: &DiffOp) -> Result<Polynomial<FibreElement<K::Element>>> {
        let term = |(m, c): &(Monomial, Polynomial)| {
            Ok((m.select(self.split.dependent()), self.value(c)?))
        };
        let terms: Vec<_> = operator.terms().iter().map(term).collect::<Result<_>>()?;
        Ok(from_symbol(&self.algebra, &Polynomial::from_terms(&self.algebra, terms)))
    }

    /// The value at the point of a polynomial over Q in all variables.
    #[inline(never)]
    pub fn value(&self, f: &Polynomial) -> Result<FibreElement<K::Element>> {
        let (algebra, field) = (&self.algebra, self.algebra.base());
        let Cache { powers, monomials, classes, .. } = &mut *self.cache.borrow_mut();
        let mut terms = Vec::with_capacity(f.terms().len());
        for (m, c) in f.terms() {
            let number = monomials.insert(m.select(self.split.dependent()));
            if number == classes.len() {
                let power = |(i, e): (usize, u32)| algebra.pow(&algebra.variables()[i], e.into());
                let factors = monomials[number].factors().map(power);
                classes.push(factors.fold(algebra.one(), |a, b| algebra.mul(&a, &b)));
            }
            let value = powers.monomial(m);
            terms.push((field.mul(&field.rational(c)?, &value), number));
        }
        Ok(algebra.combination(terms.into_iter().map(|(c, number)| (c, &classes[number]))))
    }

    /// The Taylor expansions of the generators at the point, in the dependent variables.
    #[inline(never)]
    pub fn expand(&self, ideal: &Submodule) -> Result<Submodule<FibreElement<K::Element>>> {
        let algebra = &self.algebra;
        let fibre = specialize(algebra.base(), ideal, self.split, self.t)?;
        let embed = |f: &Polynomial<K::Element>| f.map(algebra, |c| algebra.scalar(c.clone()));
        let fibre = fibre.with_generators(fibre.generators().iter().map(embed));
        Ok(translate(algebra, &fibre, algebra.variables()))
    }

    /// For each operator, whether it is independent of the earlier ones at the point.
    pub(crate) fn independent(&self, operators: &[DiffOp]) -> Result<Vec<bool>> {
        let mut columns = MonomialTable::default();
        let mut span = Echelon::new(&self.algebra, operators.iter().map(|a| a.terms().len()).sum());
        let is_new = |operator: &DiffOp| {
            let row = self
                .functional(operator)?
                .into_terms()
                .into_iter()
                .map(|(m, c)| (columns.insert(m), c));
            Ok(span.insert(row.collect())?.is_some())
        };
        operators.iter().map(is_new).collect()
    }

    /// Whether the fibre is one point over K, so that the scalars serve in place of the algebra.
    pub(crate) fn is_rational(&self) -> bool {
        self.algebra.basis().len() == 1
    }

    /// An element of the algebra of a [rational](Self::is_rational) fibre, as a scalar.
    fn to_scalar(&self, a: &FibreElement<K::Element>) -> K::Element {
        a.coordinates().first().map_or_else(|| self.algebra.base().zero(), |(_, c)| c.clone())
    }

    /// The [functional](Self::functional) at a [rational](Self::is_rational) fibre.
    pub(crate) fn functional_rational(&self, operator: &DiffOp) -> Result<Polynomial<K::Element>> {
        let field = self.algebra.base();
        let point: Vec<K::Element> = self.point().iter().map(|a| self.to_scalar(a)).collect();
        let mut cache = self.cache.borrow_mut();
        let powers = cache.coordinates.get_or_insert_with(|| Powers::new(self.base, &point));
        let mut terms = Vec::with_capacity(operator.terms().len());
        for (derivative, coefficient) in operator.terms() {
            let mut sum = field.zero();
            for (m, c) in coefficient.terms() {
                sum = field.add(&sum, &field.mul(&field.rational(c)?, &powers.monomial(m)));
            }
            terms.push((derivative.select(self.split.dependent()), sum));
        }
        Ok(from_symbol(field, &Polynomial::from_terms(field, terms)))
    }

    /// The [expansions](Self::expand) at a [rational](Self::is_rational) fibre.
    pub(crate) fn expand_rational(&self, ideal: &Submodule) -> Result<Submodule<K::Element>> {
        let field = self.algebra.base();
        let fibre = specialize(field, ideal, self.split, self.t)?;
        let point: Vec<K::Element> =
            self.algebra.variables().iter().map(|a| self.to_scalar(a)).collect();
        if point.iter().all(|a| field.is_zero(a)) {
            return Ok(fibre);
        }
        Ok(translate(field, &fibre, &point))
    }
}

impl Fibre<'_, PrimeField> {
    /// The [functional](Self::functional) of each operator.
    pub fn functionals(
        &self,
        operators: &[DiffOp],
        context: &Context,
    ) -> Result<Vec<Polynomial<FibreElement<Residue>>>> {
        operators
            .iter()
            .map(|operator| context.checkpoint().and_then(|()| self.functional(operator)))
            .collect()
    }
}

/// The Taylor expansions of the generators at a point.
fn translate<K: Field>(
    field: &K,
    ideal: &Submodule<K::Element>,
    point: &[K::Element],
) -> Submodule<K::Element> {
    let ring = PolynomialRing::new(field, point.len());
    ideal.with_generators(ideal.generators().iter().map(|f| ring.translate(f, point)))
}
