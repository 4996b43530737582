//! A short list of generators from a Gröbner basis.

use noetherian_algebra_core::groebner::{GroebnerBasis, irredundant};
use noetherian_algebra_core::{Context, Error, Rational, Result, Submodule};

/// Some of the generators, which generate the same and of which none can be left out. For a
/// homogeneous ideal that is a minimal set.
///
/// The choice is made modulo a random prime, and confirmed over Q.
pub fn few_generators(basis: &GroebnerBasis<Rational>, context: &Context) -> Result<Submodule> {
    context.for_ideal(basis).retry(|context| {
        let few = irredundant(basis, context)?;
        if GroebnerBasis::rational(&few, context)? == *basis {
            Ok(few)
        } else {
            Err(Error::Unlucky)
        }
    })
}
