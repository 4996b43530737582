//! Reduced Gröbner bases, and normal forms with respect to them.

use std::any::Any;
use std::sync::OnceLock;

use super::f4::{Builder, Divisors, F4, Packed, Wanted, unpack, with_packing};
use super::reduction::Reducer;
use super::{MonomialIdeal, MonomialOrder};
use crate::ideal::Generators;
use crate::{
    CoefficientField, Context, Error, Evidence, Field, Ideal, Monomial, Polynomial, PolynomialRing,
    Rational, Result, Submodule,
};

/// What a basis claims.
pub(super) const IS_BASIS: &str = "the Gröbner basis is that of the input";

/// The reduced Gröbner basis of an ideal or a submodule: its generators have leading coefficient
/// 1 and are sorted by increasing leading monomial. Equal submodules have equal bases.
///
/// The terms of a [`Polynomial`] are always stored in grevlex; in another order, ask for
/// [`leading_monomials`](Self::leading_monomials).
#[derive(Clone, Debug)]
pub struct GroebnerBasis<E = Rational> {
    basis: Submodule<E>,
    order: MonomialOrder,
    leading: Vec<Monomial>,
    evidence: Evidence,
    /// The field that a basis with rational coefficients is read over, unless that is Q.
    pub(super) field: Option<CoefficientField>,
    /// The form that normal forms need, made when the first is asked for.
    packed: OnceLock<(Packed<E>, Divisors)>,
}

impl<E: Clone + 'static> GroebnerBasis<E> {
    /// Runs F4 over the field itself.
    #[inline(never)]
    pub(super) fn direct<K: Field<Element = E>>(
        field: &K,
        ideal: &Generators<'_, E>,
        order: &MonomialOrder,
        wanted: Wanted,
        context: &Context,
    ) -> Result<Self> {
        with_packing(ideal.variables(), ideal.rank(), order, |packing| {
            let generators = Packed::new(packing, ideal.generators())?;
            let mut f4 = F4::new(field, generators, context);
            let members = f4.run(wanted)?;
            Ok(Self::from_members(ideal, order, f4.polynomials, &members))
        })
    }

    /// The basis that consists of some polynomials of a list.
    pub(super) fn from_members(
        ambient: &impl Ideal,
        order: &MonomialOrder,
        mut list: Packed<E>,
        members: &[usize],
    ) -> Self {
        let leading = members.iter().map(|&i| list.packing.unpack(list.lead(i))).collect();
        let basis = ambient.with_generators(members.iter().map(|&i| {
            unpack(&list.packing, &list.supports[i], std::mem::take(&mut list.coefficients[i]))
        }));
        Self::assemble(basis, order.clone(), leading, Evidence::checked(IS_BASIS))
    }

    pub(super) fn assemble(
        basis: Submodule<E>,
        order: MonomialOrder,
        leading: Vec<Monomial>,
        evidence: Evidence,
    ) -> Self {
        Self { basis, order, leading, evidence, field: None, packed: OnceLock::new() }
    }

    /// Reads a [lower part](Self::lower_part), on which the order is grevlex, as a basis of its own.
    pub(super) fn into_grevlex(self, rank: usize) -> Self {
        let basis = Submodule::new(self.variables(), rank, self.basis.into_generators());
        Self {
            field: self.field,
            ..Self::assemble(basis, MonomialOrder::grevlex(), self.leading, self.evidence)
        }
    }

    /// The basis of the unit ideal, or of the whole free module of this rank.
    pub fn unit<K: Field<Element = E>>(field: &K, variables: usize, rank: usize) -> Self {
        let leading: Vec<_> = (0..rank).map(|row| Monomial::one(variables).in_row(row)).collect();
        let units = leading.iter().map(|m| Polynomial::from_sorted(vec![(m.clone(), field.one())]));
        let (basis, order) = (Submodule::new(variables, rank, units), MonomialOrder::grevlex());
        Self::assemble(basis, order, leading, Evidence::proved())
    }

    /// Takes the caller's word that the generators, once scaled, are a reduced basis in graded
    /// reverse lexicographic order.
    pub fn trusted<K: Field<Element = E>>(
        field: &K,
        basis: &impl Ideal<Coefficient = E>,
    ) -> Result<Self> {
        Self::scaled(field, &Generators::of(basis))
    }

    #[inline(never)]
    fn scaled<K: Field<Element = E>>(field: &K, basis: &Generators<'_, E>) -> Result<Self> {
        let ring = PolynomialRing::new(field, basis.variables());
        let mut monic: Vec<_> =
            basis.generators().iter().map(|f| ring.monic(f)).collect::<Result<_>>()?;
        monic.sort_by(|f, g| f.monomials().next().cmp(&g.monomials().next()));
        let leading = monic.iter().filter_map(|f| f.monomials().next().cloned()).collect();
        let (basis, order) = (basis.with_generators(monic), MonomialOrder::grevlex());
        Ok(Self::assemble(basis, order, leading, Evidence::assumed(IS_BASIS)))
    }

    /// The remainder of `f`: the one combination of standard monomials that is congruent to it.
    pub fn normal_form<K: Field<Element = E>>(
        &self,
        field: &K,
        f: &Polynomial<E>,
    ) -> Result<Polynomial<E>> {
        Ok(self.normal_forms(field, std::slice::from_ref(f), &Context::new())?.remove(0))
    }

    /// The remainders of many polynomials, which share the work on monomials.
    ///
    /// For a basis that [`rational`](GroebnerBasis::rational) found over a field with constants, each is
    /// known only up to a constant factor.
    #[inline(never)]
    pub fn normal_forms<K: Field<Element = E>>(
        &self,
        field: &K,
        polynomials: &[Polynomial<E>],
        context: &Context,
    ) -> Result<Vec<Polynomial<E>>> {
        if self.field.is_some() || context.field().characteristic() > 0 {
            let mut found: Option<Vec<Polynomial<E>>> = None;
            if let Some(basis) = (self as &dyn Any).downcast_ref::<GroebnerBasis>()
                && let Some(slot) =
                    (&mut found as &mut dyn Any).downcast_mut::<Option<Vec<Polynomial>>>()
                && let Some(polynomials) =
                    (&polynomials.to_vec() as &dyn Any).downcast_ref::<Vec<Polynomial>>()
            {
                *slot = Some(basis.normal_forms_in_field(polynomials, context)?);
            }
            if let Some(found) = found {
                return Ok(found);
            }
        }
        if let Some(packed) = self.packed.get() {
            match remainders(field, packed, polynomials, context) {
                Err(Error::Limit(_)) => {}
                result => return result,
            }
        }
        with_packing(self.variables(), self.rank(), &self.order, |packing| {
            let list = Packed::new(packing, self.generators())?;
            let divisors = Divisors::new(&list, 0..self.leading.len());
            let packed = (list, divisors);
            let remainders = remainders(field, &packed, polynomials, context)?;
            self.packed.get_or_init(|| packed);
            Ok(remainders)
        })
    }

    /// Whether all the polynomials lie in the submodule.
    pub fn contains<K: Field<Element = E>>(
        &self,
        field: &K,
        polynomials: &[Polynomial<E>],
        context: &Context,
    ) -> Result<bool> {
        Ok(self.normal_forms(field, polynomials, context)?.iter().all(Polynomial::is_zero))
    }
}

fn remainders<K: Field>(
    field: &K,
    (basis, divisors): &(Packed<K::Element>, Divisors),
    polynomials: &[Polynomial<K::Element>],
    context: &Context,
) -> Result<Vec<Polynomial<K::Element>>> {
    let packing = &basis.packing;
    let targets = Packed::new(packing.clone(), polynomials)?;
    let mut builder = Builder::new(packing);
    targets.supports.iter().enumerate().for_each(|(i, support)| builder.add_target(i, support));
    let matrix = builder.finish(packing, &basis.supports, divisors, context)?;
    let rows = Reducer::new(field, context).remainders(
        &matrix,
        &basis.coefficients,
        &targets.coefficients,
    )?;
    Ok(rows
        .into_iter()
        .map(|row| unpack(packing, &builder.support(&row.columns), row.values))
        .collect())
}

impl GroebnerBasis {
    /// The image over another field, which is a basis there, or [`Error::Unlucky`] where a
    /// denominator vanishes.
    #[inline(never)]
    pub fn basis_over<K: Field>(&self, field: &K) -> Result<GroebnerBasis<K::Element>> {
        let (order, leading) = (self.order.clone(), self.leading.clone());
        Ok(GroebnerBasis::assemble(self.basis.over(field)?, order, leading, self.evidence.clone()))
    }
}

impl<E> GroebnerBasis<E> {
    /// What is not proved of its being the basis that was asked for.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }

    /// The same basis, with the evidence of a computation that it is the result of.
    #[must_use]
    pub fn with_evidence(self, evidence: Evidence) -> Self {
        Self { evidence, ..self }
    }

    /// The monomial order.
    pub fn order(&self) -> &MonomialOrder {
        &self.order
    }

    /// The leading monomial of each generator.
    pub fn leading_monomials(&self) -> &[Monomial] {
        &self.leading
    }

    /// The submodule of leading monomials, which knows dimension and degree.
    pub fn initial(&self) -> MonomialIdeal {
        MonomialIdeal::from_minimal(self.variables(), self.rank(), self.leading.clone())
    }

    /// The monomials that no leading monomial divides, in increasing grevlex order, if they are
    /// finitely many. They are a basis of the quotient.
    pub fn standard_monomials(&self) -> Option<Vec<Monomial>> {
        self.initial().standard_monomials()
    }

    /// Whether this is the unit ideal, or the whole free module.
    pub fn is_unit(&self) -> bool {
        self.leading.iter().filter(|m| m.degree() == 0).count() == self.rank()
    }

    /// The generators by value.
    pub fn into_submodule(self) -> Submodule<E> {
        self.basis
    }
}

impl<E: PartialEq> PartialEq for GroebnerBasis<E> {
    fn eq(&self, other: &Self) -> bool {
        self.order == other.order && self.basis == other.basis
    }
}

impl<E: Eq> Eq for GroebnerBasis<E> {}

impl<E> Ideal for GroebnerBasis<E> {
    type Coefficient = E;

    fn variables(&self) -> usize {
        self.basis.variables()
    }

    fn generators(&self) -> &[Polynomial<E>] {
        self.basis.generators()
    }

    fn rank(&self) -> usize {
        self.basis.rank()
    }
}
