//! Contraction from the field of fractions K(t) of the independent variables.
//!
//! Division by a Gröbner basis over K(t) needs only the inverses of its leading coefficients. So the
//! contraction is the span of the basis, saturated by those (Gianni, Trager and Zacharias, 1988).

use super::saturation::saturate_by;
use super::{GroebnerBasis, MonomialOrder};
use crate::engine::{Parameters, lift_monic};
use crate::lifting::lift_polynomials;
use crate::{
    Context, DependentSet, Evidence, Field, Ideal, Monomial, Polynomial, PolynomialRing,
    PrimeField, Rationals, Residue, Result, Submodule,
};

/// Monic polynomials in the independent variables t, by increasing degree, outside whose zeros the
/// quotient by `module` is free over K\[t\]: the factors, as far as they are plain to see, of the
/// leading coefficients of a Gröbner basis over K(t).
pub fn denominators<K: Field>(
    field: &K,
    module: &impl Ideal<Coefficient = K::Element>,
    split: &DependentSet,
    context: &Context,
) -> Result<Vec<Polynomial<K::Element>>> {
    let order = MonomialOrder::over_fractions(split.dependent());
    leading_factors(field, &GroebnerBasis::with_order(field, module, &order, context)?, split)
}

/// The [`denominators`], from a Gröbner basis over K(t) that is sorted by leading monomials.
#[doc(hidden)]
pub fn leading_factors<K: Field>(
    field: &K,
    basis: &impl Ideal<Coefficient = K::Element>,
    split: &DependentSet,
) -> Result<Vec<Polynomial<K::Element>>> {
    let (dependent, ring) = (split.dependent(), PolynomialRing::new(field, basis.variables()));
    let (mut corners, mut factors): (Vec<Monomial>, Vec<_>) = (Vec::new(), Vec::new());
    for g in basis.generators() {
        let Some(lead) = g.monomials().map(|m| m.select(dependent)).max() else { continue };
        let corner = lead.embed(ring.variables(), dependent);
        if corners.iter().any(|m| m.divides(&corner)) {
            continue;
        }
        // The leading term has the largest part in the dependent variables, so no other term of
        // another part is a multiple of it.
        let terms: Vec<_> =
            g.terms().iter().filter_map(|(m, c)| Some((m.div(&corner)?, c.clone()))).collect();
        let content = terms.iter().fold(terms[0].0.clone(), |common, (m, _)| common.gcd(m));
        let rest = terms.into_iter().filter_map(|(m, c)| Some((m.div(&content)?, c)));
        let variables = content.factors().map(|(i, _)| ring.variable(i));
        for factor in variables.chain([ring.monic(&Polynomial::from_terms(field, rest))?]) {
            if !factor.is_constant() && !factors.contains(&factor) {
                factors.push(factor);
            }
        }
        corners.push(corner);
    }
    factors.sort_by_key(|f| (f.degree(), f.terms().len()));
    Ok(factors)
}

/// The vectors that some polynomial in the independent variables, other than zero, multiplies into
/// `module`: the intersection of the components that dominate those variables.
pub fn contract<K: Field>(
    field: &K,
    module: &impl Ideal<Coefficient = K::Element>,
    split: &DependentSet,
    context: &Context,
) -> Result<GroebnerBasis<K::Element>> {
    let mut basis = GroebnerBasis::new(field, module, context)?;
    for factor in denominators(field, &basis, split, context)? {
        basis = saturate_by(field, &basis.into_submodule(), &factor, context)?;
    }
    Ok(basis)
}

/// The saturation over Q, by each of the `factors` in turn, of the submodule of `ambient` that has the
/// images `span`. The partial saturations have far longer coefficients than the last, so only that is
/// lifted.
///
/// `is_saturated` may tell at the first prime that no further factor is needed. If it can say so at
/// once, or there is no factor, the images must be reduced Gröbner bases.
#[doc(hidden)]
pub fn lift_saturation(
    ambient: &impl Ideal,
    span: impl Fn(&PrimeField) -> Result<Submodule<Residue>>,
    factors: &[Polynomial],
    is_saturated: impl Fn(&PrimeField, &Submodule<Residue>) -> Result<bool>,
    context: &Context,
) -> Result<GroebnerBasis> {
    let mut needed = None;
    let basis = lift_polynomials(context, |field| {
        let (mut span, mut step) = (span(field)?, 0);
        while step < needed.unwrap_or(factors.len())
            && (needed.is_some() || !is_saturated(field, &span)?)
        {
            span =
                saturate_by(field, &span, &factors[step].over(field)?, context)?.into_submodule();
            step += 1;
        }
        needed = Some(step);
        Ok(span.into_generators())
    })?;
    GroebnerBasis::trusted(&Rationals, &ambient.with_generators(basis))
}

/// The reduced Gröbner basis over Q(t) of a submodule, cleared of denominators.
#[doc(hidden)]
pub fn lift_basis(
    module: &Submodule,
    split: &DependentSet,
    context: &Context,
) -> Result<Submodule> {
    let context = &context.for_ideal(module);
    let bases = lift_monic(&Parameters::graded(module, split), split, context, &|field, t| {
        let ring = PolynomialRing::new(field, module.variables());
        let images = module.over(field)?.into_generators();
        let images = images.iter().map(|f| ring.specialize(f, split.independent(), t));
        let fibre = Submodule::new(split.dependent().len(), module.rank(), images);
        Ok(vec![GroebnerBasis::new(field, &fibre, context)?.into_submodule().into_generators()])
    })?;
    Ok(module.with_generators(bases.concat()))
}

/// The contraction of such a basis. `known` are some vectors that lie in it.
#[doc(hidden)]
pub fn contract_lifted(
    basis: &Submodule,
    known: &[Polynomial],
    split: &DependentSet,
    context: &Context,
) -> Result<GroebnerBasis> {
    let factors = leading_factors(&Rationals, basis, split)?;
    if factors.is_empty() {
        return GroebnerBasis::new(&Rationals, basis, context);
    }
    context.report("contracting to the polynomial ring", 0)?;
    let span = basis.with_generators(basis.generators().iter().chain(known).cloned());
    lift_saturation(basis, |field| span.over(field), &factors, |_, _| Ok(false), context)
}

/// As [`contract`] over Q. Unless a proof is asked for, it starts from the basis over Q(t), and so
/// never meets the components that it removes.
#[doc(hidden)]
pub fn contract_parameters(
    module: &Submodule,
    split: &DependentSet,
    context: &Context,
) -> Result<GroebnerBasis> {
    let occurs = |&i: &usize| module.generators().iter().any(|f| f.degree_in(i) > 0);
    if !split.independent().iter().any(occurs) {
        return GroebnerBasis::new(&Rationals, module, context);
    } else if context.certify() {
        return contract(&Rationals, module, split, context);
    }
    let basis = lift_basis(module, split, context)?;
    let basis = context
        .for_ideal(&basis)
        .retry(|context| contract_lifted(&basis, module.generators(), split, context))?;
    Ok(basis.with_evidence(Evidence::checked(super::basis::IS_BASIS)))
}
