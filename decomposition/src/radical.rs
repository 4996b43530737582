//! Minimal primes and radicals.

use noetherian_algebra_core::groebner::{GroebnerBasis, intersect};
use noetherian_algebra_core::{Component, Context, Ideal, Rationals, Result, Submodule};

use crate::associated_primes;
use crate::primes::isolated_components;

/// The minimal primes of the quotient by an ideal or a submodule, by increasing codimension.
///
/// With [`Context::certify`], each prime is proved, and so is that none is missing.
pub fn minimal_primes(module: &Submodule, context: &Context) -> Result<Vec<Component>> {
    if context.certify() {
        let isolated = associated_primes(module, context)?.into_iter().filter(|p| !p.is_embedded());
        return Ok(isolated.map(|prime| prime.component().clone()).collect());
    }
    module.validate()?;
    isolated_components(module, context)
}

/// The radical of an ideal, as its reduced Gröbner basis in graded reverse lexicographic order.
/// For a submodule it is the radical of the annihilator of the quotient.
pub fn radical(module: &Submodule, context: &Context) -> Result<Submodule> {
    let primes = minimal_primes(module, context)?;
    let Some((first, others)) = primes.split_first() else {
        return Ok(GroebnerBasis::unit(&Rationals, module.variables(), 1).into_submodule());
    };
    others.iter().try_fold(first.prime().clone(), |common, other| {
        Ok(intersect(&Rationals, &common, other.prime(), context)?.into_submodule())
    })
}
