//! Bounds on the general multiplicity from one fibre modulo a prime.
//!
//! Let p divide no denominator of the monic basis of P, which then defines an integral scheme that is
//! flat over the integers localised at p. Where a fibre over t is reduced, that scheme is étale over
//! t. So each point of the fibre is a limit of the general point, and the fibre has at most D points.
//! A rank there is at most the general rank, and a dual space at least as large as the general one.
//! That holds for every draw, so these bounds are proofs.

use super::point::Fibre;
use crate::groebner::GroebnerBasis;
use crate::local::{Integration, multiplicity_bound};
use crate::{
    Component, Context, DiffOp, Error, Field, Ideal, Polynomial, PrimeField, Rationals, Result,
    Ring, Submodule,
};

/// Asks a `question` at a random fibre that is reduced, in a field without shortcuts. It is asked
/// again at another if it fails with [`Error::Unlucky`].
pub fn at_reduced_fibre<T>(
    component: &Component,
    context: &Context,
    mut question: impl FnMut(&Fibre<'_, PrimeField>) -> Result<T>,
) -> Result<T> {
    context.for_ideal(component.prime()).retry(|context| {
        let mut random = context.random("a reduced fibre");
        let field = context.prime(&mut random).without_shortcuts();
        for (_, lead) in component.prime().generators().iter().filter_map(Polynomial::leading) {
            field.inverse(&field.rational(lead)?)?;
        }
        let independent = component.dependent_set().independent();
        let t = Vec::from_iter(independent.iter().map(|_| field.random_unit(&mut random)));
        let fibre = Fibre::new(&field, component, &t, context)?;
        if multiplicity_at(&fibre, component.prime(), 1, context)? != Some(1) {
            return Err(Error::Unlucky);
        }
        question(&fibre)
    })
}

/// The dimension of the dual space at the point of a fibre, unless it passes `limit` or is infinite.
pub(crate) fn multiplicity_at(
    fibre: &Fibre<'_, PrimeField>,
    ideal: &Submodule,
    limit: usize,
    context: &Context,
) -> Result<Option<usize>> {
    if fibre.is_rational() {
        dimension(fibre.algebra().base(), &fibre.expand_rational(ideal)?, limit, context)
    } else {
        dimension(fibre.algebra(), &fibre.expand(ideal)?, limit, context)
    }
}

fn dimension<K: Field>(
    field: &K,
    ideal: &Submodule<K::Element>,
    limit: usize,
    context: &Context,
) -> Result<Option<usize>> {
    let limit = limit.min(multiplicity_bound(ideal));
    let mut dual = Integration::on_border(field, ideal);
    while dual.next_order()? > 0 {
        context.report("bounding the multiplicity", dual.dimension() as u64)?;
        if dual.dimension() > limit {
            return Ok(None);
        }
    }
    Ok(Some(dual.dimension()))
}

/// Proves that the prime is a minimal prime of an ideal or submodule: it lies in the support of the
/// quotient, and the dual space there is finite. Otherwise the error is [`Error::Unlucky`].
pub fn prove_minimal(module: &Submodule, component: &Component, context: &Context) -> Result<()> {
    let context = &context.for_ideal(module).with_certify(true);
    let prime = GroebnerBasis::trusted(&Rationals, component.prime())?;
    let is_in_support = if module.rank() == 1 {
        prime.contains(&Rationals, module.generators(), context)?
    } else {
        let in_row = |row| {
            let moved =
                move |f: &Polynomial| f.map_monomials(&Rationals, |m| m.clone().in_row(row));
            prime.generators().iter().map(moved)
        };
        let sum = module.generators().iter().cloned().chain((0..module.rank()).flat_map(in_row));
        let restricted = GroebnerBasis::rational(&module.with_generators(sum), context)?;
        restricted.initial().dimension() == prime.initial().dimension()
    };
    if !is_in_support {
        return Err(Error::Unlucky);
    }
    at_reduced_fibre(component, context, |fibre| {
        multiplicity_at(fibre, module, usize::MAX, context)?.map(drop).ok_or(Error::Unlucky)
    })
}

/// Proves that operators which annihilate an ideal are a basis of its dual space: at a reduced fibre
/// they are independent, and as many as the multiplicity. Otherwise the error is [`Error::Unlucky`].
pub(crate) fn prove_basis(
    ideal: &Submodule,
    component: &Component,
    operators: &[DiffOp],
    context: &Context,
) -> Result<()> {
    at_reduced_fibre(component, context, |fibre| {
        let count = operators.len();
        let holds = !fibre.independent(operators)?.contains(&false)
            && multiplicity_at(fibre, ideal, count, context)? == Some(count);
        if holds { Ok(()) } else { Err(Error::Unlucky) }
    })
}
