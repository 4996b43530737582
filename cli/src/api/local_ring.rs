//! The subject of a local ring, for the questions that are about all of its components.

use std::borrow::Cow;

use noetherian_algebra_core::{Ideal, Polynomial, Rationals, Submodule, groebner};
use noetherian_decomposition::associated_primes;

use crate::{Input, Options, Result};

/// The subject, without its components that miss the origin if the ring is local.
pub(crate) fn subject<'i>(input: &'i Input, options: &Options) -> Result<Cow<'i, Submodule>> {
    let options = &*options.over(input)?;
    let (mut subject, context) = (Cow::Borrowed(input.exact_in_field()?), options.context());
    if input.is_local() {
        let coordinates = input.variables().coordinates().len();
        let is_unit =
            |f: &&Polynomial| f.monomials().any(|m| m.factors().all(|(i, _)| i >= coordinates));
        for prime in associated_primes(&subject, context)? {
            if let Some(unit) = prime.component().prime().generators().iter().find(is_unit) {
                let unit = Submodule::ideal(subject.variables(), [unit.clone()]);
                subject = Cow::Owned(
                    groebner::saturate(
                        &Rationals,
                        &input.field().with_relations(&*subject),
                        &unit,
                        context,
                    )?
                    .into_submodule(),
                );
            }
        }
    }
    Ok(subject)
}

/// The input with that subject, unless a prime already picks a component.
pub(crate) fn localized<'i>(input: &'i Input, options: &Options) -> Result<Cow<'i, Input>> {
    if input.is_local()
        && input.prime().is_none()
        && input.exact_in_field().is_ok()
        && let Cow::Owned(subject) = subject(input, options)?
    {
        return Ok(Cow::Owned(input.clone().with_system(subject)));
    }
    Ok(Cow::Borrowed(input))
}
