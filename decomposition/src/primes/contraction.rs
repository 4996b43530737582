//! From a Gröbner basis over Q(t) back to the polynomial ring.
//!
//! The contraction is the span of the basis, saturated by the irreducible factors of its leading
//! coefficients. Most factors are accidents of the projection to t: with the vectors that are
//! known to lie in the contraction, the span often has no torsion over Q\[t\] left to remove.

use std::borrow::Cow;

use noetherian_algebra_core::groebner::{
    GroebnerBasis, contract, leading_factors, lift_basis, lift_saturation, saturate,
};

use noetherian_algebra_core::{
    Context, DependentSet, Evidence, Ideal, Polynomial, PolynomialRing, PrimeField, Rationals,
    Residue, Result, Ring, Submodule,
};

use crate::component::has_torsion;
use crate::factor::factor;

/// All polynomial vectors in the span over Q(t) of a reduced basis, cleared of denominators.
/// `known` gives some of them modulo a prime.
pub(super) fn contract_basis(
    basis: &Submodule,
    known: impl Fn(&PrimeField) -> Result<Submodule<Residue>>,
    split: &DependentSet,
    context: &Context,
) -> Result<GroebnerBasis> {
    if split.independent().is_empty() {
        return GroebnerBasis::trusted(&Rationals, basis);
    }
    let (count, denominators) = (split.variables(), denominators(basis, split, context)?);
    if denominators.is_empty() {
        return GroebnerBasis::rational(basis, context);
    } else if denominators.iter().all(|f| f.terms().len() == 1) {
        let ring = PolynomialRing::new(&Rationals, count);
        let product = denominators.iter().fold(ring.one(), |product, f| ring.mul(&product, f));
        return saturate(&Rationals, basis, &Submodule::ideal(count, [product]), context);
    }
    let span = |field: &PrimeField| {
        let (image, known) =
            (basis.over(field)?.into_generators(), known(field)?.into_generators());
        let span = basis.with_generators(known.into_iter().chain(image));
        Ok(GroebnerBasis::new(field, &span, context)?.into_submodule())
    };
    let is_saturated = |field: &PrimeField, span: &Submodule<Residue>| {
        Ok(!has_torsion(field, &GroebnerBasis::trusted(field, span)?, split, context)?)
    };
    lift_saturation(basis, span, &denominators, is_saturated, context)
}

/// The same for any generators.
pub(crate) fn contract_module(
    module: &Submodule,
    split: &DependentSet,
    context: &Context,
) -> Result<GroebnerBasis> {
    let basis = lift_basis(module, split, context)?;
    let found = context
        .for_ideal(module)
        .retry(|context| contract_basis(&basis, |field| module.over(field), split, context))?;
    Ok(found.with_evidence(Evidence::checked("the components over special parameters are removed")))
}

/// Generators and the basis of a submodule, without its components over special values of any
/// parameters.
pub(crate) fn contracted<'a>(
    module: &'a Submodule,
    context: &Context,
) -> Result<(Cow<'a, Submodule>, GroebnerBasis)> {
    let parameters = context.parameters(module.variables());
    if !parameters.clone().any(|i| module.generators().iter().any(|f| f.degree_in(i) > 0)) {
        return Ok((Cow::Borrowed(module), GroebnerBasis::rational(module, context)?));
    }
    let split = &DependentSet::from_predicate(module.variables(), |i| !parameters.contains(&i));
    let basis = if context.certify() {
        contract(&Rationals, module, split, context)?
    } else {
        contract_module(module, split, context)?
    };
    Ok((Cow::Owned(basis.to_submodule()), basis))
}

/// The irreducible factors of the leading coefficients, by increasing degree.
fn denominators(
    basis: &Submodule,
    split: &DependentSet,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let mut factors = Vec::new();
    for f in leading_factors(&Rationals, basis, split)? {
        factors.extend(factor(&f, context)?.into_iter().map(|(g, _)| g));
    }
    factors.sort_by(|f, g| f.terms().cmp(g.terms()));
    factors.dedup();
    Ok(factors)
}
