//! The prime of a primary ideal or module, found without a decomposition.
//!
//! Let t be a largest independent set. The quotient has one associated prime exactly when no
//! polynomial in t divides zero in it, and the points of its general fibre over t are conjugate.

mod interpolation;
mod radical;

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{Component, Context, Evidence, Flat, Ideal, Result, Submodule};

use crate::component::sample::Sample;
use crate::component::{ComponentOptions, PRIME, dependent, proof};
use crate::primes::contracted;

const PRIMARY: &str = "the input is primary";

/// The one associated prime of a primary ideal or submodule, with a dependent set.
///
/// Other input is refused with [`NotPrimary`](noetherian_algebra_core::Error::NotPrimary) or
/// [`UnitIdeal`](noetherian_algebra_core::Error::UnitIdeal).
///
/// ```
/// use noetherian_algebra_core::{Context, Variables};
/// use noetherian_decomposition::{ComponentOptions, find_component};
///
/// let names = Variables::new(["x", "y", "t"])?;
/// let ideal = names.parse_ideal("x^2, y^2 - x*t")?;
/// let component = find_component(&ideal, &ComponentOptions::new(), &Context::new())?;
/// assert_eq!(component.prime(), &names.parse_ideal("y, x")?);
/// assert_eq!(component.dependent_set().independent(), [2]);
/// # Ok::<(), noetherian_algebra_core::Error>(())
/// ```
pub fn find_component(
    module: &Submodule,
    options: &ComponentOptions,
    context: &Context,
) -> Result<Component> {
    module.validate()?;
    if let Some(flat) = Flat::of(context, module.variables())? {
        let mut module = flat.generators(module)?;
        if !context.field().parameters().is_empty() {
            module = contracted(&module, flat.context())?.0.into_owned();
        }
        return flat.close(
            &find_component(&module, &options.in_flat_ring(&flat)?, flat.context())?,
            options.dependent.as_ref(),
        );
    }
    context.report("finding the prime", 0)?;
    Sample::retry(&context.for_ideal(module), |sample| {
        let (context, is_to_prove) = (sample.context, sample.context.certify() && !options.trust);
        let prime = radical::prime_of(sample, module, options.trust)?;
        let prime = if is_to_prove { GroebnerBasis::rational(&prime, context)? } else { prime };
        let image = sample.basis(&prime)?;
        let split = dependent::settle(sample, module, &image, options.dependent.as_ref())?;
        let split = dependent::separate(sample, &image, split, options.dependent.is_some())?;
        let evidence = if options.trust {
            Evidence::assumed(PRIMARY).and(&Evidence::assumed(PRIME))
        } else if is_to_prove {
            proof::prime(sample, &prime, &split)?;
            proof::primary(module, &prime, &split, context)?;
            prime.evidence().clone()
        } else {
            Evidence::checked(PRIMARY).and(&Evidence::checked(PRIME))
        };
        Ok(Component::trusted(prime.into_submodule(), split).with_evidence(evidence))
    })
}
