//! Quotients N/M of two submodules, and what their initial modules show.

mod pairs;

use noetherian_algebra_core::Rational;
use noetherian_algebra_core::groebner::GroebnerBasis;
pub(crate) use pairs::StandardPairs;

/// The quotient of two submodules of a free module, of which `outer` contains `inner`.
pub(crate) struct Subquotient<'a, E = Rational> {
    pub(crate) inner: &'a GroebnerBasis<E>,
    pub(crate) outer: &'a GroebnerBasis<E>,
}

impl<E> Clone for Subquotient<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Subquotient<'_, E> {}
