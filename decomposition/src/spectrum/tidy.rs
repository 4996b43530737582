//! Few and short generators, as far as they come cheaply.

use noetherian_algebra_core::groebner::{GroebnerBasis, irredundant};
use noetherian_algebra_core::{Context, Error, Ideal, Result, Submodule};

use super::Prime;
use crate::size;

/// The work that a better list is worth, beside that for each word of the present one.
const BUDGET: u64 = 300_000;
const WORD: u64 = 200;

/// No Gröbner basis is tried for generators of more words, since its coefficients may be long.
const MOST_WORDS: u64 = 400;

/// Nor are members chosen from a basis of more words than this.
const LARGEST_BASIS: u64 = 50_000;

/// The result of a step that is optional, unless it costs too much or is unlucky.
fn cheaply<T>(
    size: u64,
    context: &Context,
    step: impl FnOnce(&Context) -> Result<T>,
) -> Result<Option<T>> {
    match context.within(BUDGET + WORD * size, step) {
        Err(Error::Unlucky | Error::Limit(_)) => Ok(None),
        result => result,
    }
}

/// Some members of a basis that generate the same, or all if choosing them would take long. With
/// [`Context::certify`] that is proved.
pub fn short_generators(basis: &GroebnerBasis, context: &Context) -> Result<Submodule> {
    let count = basis.generators().len();
    let is_kept = count <= 2
        || size(basis) > LARGEST_BASIS
        || basis.generators().iter().all(|f| f.degree() == 1 || f.terms().len() == 1);
    let context = &context.for_ideal(basis);
    if !is_kept
        && let Some(few) = cheaply(size(basis), context, |context| irredundant(basis, context))?
        && (!context.certify() || GroebnerBasis::rational(&few, context)? == *basis)
    {
        return Ok(few);
    }
    Ok(basis.with_generators(basis.generators().iter().map(|f| f.clone().primitive())))
}

/// Better generators of a prime, if there are any. `input` generates it too.
pub(super) fn shorter(
    prime: &Prime,
    input: Option<&Submodule>,
    context: &Context,
) -> Result<Option<Submodule>> {
    let (present, field) = (&prime.generators, context.field());
    if size(present) > LARGEST_BASIS {
        return Ok(input.cloned());
    }
    let basis = if prime.is_basis {
        Some(prime.basis(context)?)
    } else if size(present) <= MOST_WORDS {
        cheaply(0, context, |context| prime.basis(context))?
    } else {
        None
    };
    let few = match basis {
        Some(basis) if basis.generators().len() == prime.codimension() => {
            Some(basis.into_submodule())
        }
        Some(basis) => Some(short_generators(&basis, context)?),
        None => None,
    };
    // A basis is easier to read than other generators of about its length.
    let weighted = few.map(|few| (size(&few) / 2, few)).into_iter();
    let others = input
        .into_iter()
        .chain((!prime.is_basis).then_some(present))
        .map(|own| (size(own), own.clone()));
    let best = weighted.chain(others).min_by_key(|(size, _)| *size).map(|(_, best)| best);
    Ok(best.map(|best| {
        present.with_generators(
            best.into_generators()
                .into_iter()
                .filter_map(|f| Some(field.normalize(field.reduce(&f).ok()?))),
        )
    }))
}
