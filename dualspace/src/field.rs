//! The fields that the local algorithms run over.

use noetherian_algebra_core::engine::TracedField;
use noetherian_algebra_core::tower::Tower;
use noetherian_algebra_core::{Field, Polynomial, PrimeField, Random, Rationals, Result, Ring};
use rand::RngExt;

/// What the local algorithms need of a field beyond its arithmetic.
pub(crate) trait LocalField: Field {
    /// An element that is unlikely to satisfy any given equation, of the size of a variable.
    fn generic(&self, _variable: usize, random: &mut Random) -> Self::Element {
        self.scattered(random.random())
    }

    /// Fails once the field no longer vouches for its results.
    fn checkpoint(&self) -> Result<()> {
        Ok(())
    }

    /// Whether some decision so far was close enough to be worth a check.
    fn is_doubtful(&self) -> bool {
        false
    }

    /// Whether this may be a deep isolated root, whose last pivot is too small to tell from zero.
    fn may_lose_pivots(&self) -> bool {
        false
    }

    /// Tells the field that its results contradict a theorem, so it must no longer vouch for them.
    fn refute(&self) {}

    /// Runs a side computation, which may come to nothing without harm to the main one.
    fn tentatively<T>(&self, attempt: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        attempt().map(Some)
    }
}

impl LocalField for PrimeField {}
impl LocalField for Rationals {}
impl LocalField for Tower {}
impl LocalField for TracedField<'_> {}

/// A polynomial, a vector or a functional over `K`.
pub(crate) type Over<K> = Polynomial<<K as Ring>::Element>;
