//! Elimination and saturation.

use super::syzygy::check_fit;
use super::{GroebnerBasis, MonomialOrder, intersect};
use crate::{Context, Field, Ideal, Monomial, Polynomial, PolynomialRing, Result, Ring, Submodule};

/// The part of `module` in which these variables do not occur. The ring stays the same.
pub fn eliminate<K: Field>(
    field: &K,
    module: &impl Ideal<Coefficient = K::Element>,
    variables: &[usize],
    context: &Context,
) -> Result<GroebnerBasis<K::Element>> {
    let order = MonomialOrder::eliminating(variables);
    let free = |m: &Monomial| variables.iter().all(|&i| m.exponent(i) == 0);
    Ok(GroebnerBasis::lower_part(field, module, &order, &free, context)?
        .into_grevlex(module.rank()))
}

/// The submodule of the vectors that some power of `ideal` multiplies into `module`.
pub fn saturate<K: Field>(
    field: &K,
    module: &impl Ideal<Coefficient = K::Element>,
    ideal: &impl Ideal<Coefficient = K::Element>,
    context: &Context,
) -> Result<GroebnerBasis<K::Element>> {
    check_fit(module, ideal, 1)?;
    let mut found: Option<GroebnerBasis<K::Element>> = None;
    for f in ideal.generators() {
        let next = saturate_by(field, &module.to_submodule(), f, context)?;
        found = Some(match found {
            None => next,
            Some(old) if next.contains(field, old.generators(), context)? => old,
            Some(old) if old.contains(field, next.generators(), context)? => next,
            Some(old) => intersect(field, &old, &next, context)?,
        });
    }
    Ok(found.unwrap_or_else(|| GroebnerBasis::unit(field, module.variables(), module.rank())))
}

#[inline(never)]
pub(super) fn saturate_by<K: Field>(
    field: &K,
    module: &Submodule<K::Element>,
    f: &Polynomial<K::Element>,
    context: &Context,
) -> Result<GroebnerBasis<K::Element>> {
    match f.terms() {
        [(m, _)]
            if m.degree() == 0 || module.generators().iter().all(Polynomial::is_homogeneous) =>
        {
            let divide = |module, (i, _)| divide_out(field, &module, i, context);
            GroebnerBasis::new(field, &m.factors().try_fold(module.clone(), divide)?, context)
        }
        _ => invert(field, module, f, context),
    }
}

/// Saturates a homogeneous submodule by a variable. In grevlex with that variable last, it divides
/// a homogeneous vector as often as it divides the leading term (Bayer and Stillman, 1987).
fn divide_out<K: Field>(
    field: &K,
    module: &Submodule<K::Element>,
    variable: usize,
    context: &Context,
) -> Result<Submodule<K::Element>> {
    let others = (0..module.variables()).filter(|&i| i != variable);
    let order = MonomialOrder::blocks([others.chain([variable]).collect()]);
    let basis = GroebnerBasis::with_order(field, module, &order, context)?;
    let divided = basis.generators().iter().zip(basis.leading_monomials()).map(|(g, lead)| {
        let lowered = |m: &Monomial| m.exponent(variable) - lead.exponent(variable);
        g.map_monomials(field, |m| m.clone().with_exponent(variable, lowered(m)))
    });
    Ok(module.with_generators(divided))
}

/// Saturates by f: adjoins its inverse as a new variable, and eliminates that.
fn invert<K: Field>(
    field: &K,
    module: &Submodule<K::Element>,
    f: &Polynomial<K::Element>,
    context: &Context,
) -> Result<GroebnerBasis<K::Element>> {
    let (count, rank) = (module.variables(), module.rank());
    let (old, ring): (Vec<usize>, _) =
        ((0..count).collect(), PolynomialRing::new(field, count + 1));
    let widen = |g: &Polynomial<K::Element>| g.map_monomials(field, |m| m.embed(count + 1, &old));
    let relation = ring.sub(&ring.mul(&ring.variable(count), &widen(f)), &ring.one());
    let rows = GroebnerBasis::unit(field, count + 1, rank);
    let relations = rows.generators().iter().map(|unit| ring.mul(&relation, unit));
    let graph =
        Submodule::new(count + 1, rank, module.generators().iter().map(widen).chain(relations));
    let kept = eliminate(field, &graph, &[count], context)?;
    let narrow = kept.generators().iter().map(|g| g.map_monomials(field, |m| m.select(&old)));
    let basis = GroebnerBasis::trusted(field, &module.with_generators(narrow))?;
    Ok(basis.with_evidence(kept.evidence().clone()))
}
