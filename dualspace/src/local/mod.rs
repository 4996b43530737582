//! The algorithms at a point, written once for exact and for floating-point fields.

mod ascent;
mod colon;
mod depth;
mod embedded;
mod initial;
mod question;
mod slice;
mod socle;
mod taylor;

use noetherian_algebra_core::{
    Context, Error, Field, Ideal, Monomial, Polynomial, PrimeField, Random, Rationals, Result,
    Submodule,
};
use rand::RngExt;

pub use self::embedded::EmbeddedTest;
pub(crate) use self::question::{Extent, Findings, Question, Shape};
pub(crate) use self::taylor::expand;

/// What the local algorithms need of a field beyond its arithmetic.
pub(crate) trait LocalField: Field {
    /// An element that is unlikely to satisfy any given equation, of the size of a variable.
    fn generic(&self, _variable: usize, random: &mut Random) -> Self::Element {
        self.integer(random.random_range(1..i64::MAX))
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

/// A polynomial, a vector or a functional over `K`.
pub(crate) type Over<K> = Polynomial<<K as noetherian_algebra_core::Ring>::Element>;

/// An ideal or a submodule at a point.
pub(crate) struct Local<'a, K: LocalField> {
    field: &'a K,
    ideal: Submodule<K::Element>,
    point: Vec<K::Element>,
    context: &'a Context,
}

impl<'a, K: LocalField> Local<'a, K> {
    pub(crate) fn new(
        field: &'a K,
        ideal: Submodule<K::Element>,
        point: Vec<K::Element>,
        context: &'a Context,
    ) -> Self {
        Self { field, ideal, point, context }
    }

    fn variables(&self) -> usize {
        self.point.len()
    }

    /// Other generators, in coordinates that are centred at the point.
    fn centred(&self, generators: impl IntoIterator<Item = Over<K>>) -> Self {
        let origin = vec![self.field.zero(); self.variables()];
        Self::new(self.field, self.ideal.with_generators(generators), origin, self.context)
    }

    /// The Taylor expansions of the generators up to an order.
    fn expansion(&self, order: u32) -> Result<Submodule<K::Element>> {
        let mut expansions = Vec::with_capacity(self.ideal.generators().len());
        for f in self.ideal.generators() {
            self.context.checkpoint()?;
            expansions.push(expand(self.field, f, &self.point, order)?);
            self.field.checkpoint()?;
        }
        Ok(self.ideal.with_generators(expansions))
    }

    /// The multiples of a polynomial by the units of the free module.
    fn in_every_row(&self, f: &Over<K>) -> Vec<Over<K>> {
        let in_row = |row| f.map_monomials(self.field, |m| m.clone().in_row(row));
        (0..self.ideal.rank()).map(in_row).collect()
    }

    /// Fails unless the point lies on the variety, which for a module is the quotient's support.
    fn check_point(&self) -> Result<()> {
        let one = Monomial::one(self.variables());
        let advice = "check the coordinates; an approximate point is written with decimals";
        if self.ideal.rank() > 1 {
            return match self.truncated(0, ascent::Detail::Border)?.dimension() {
                0 => Err(Error::OffVariety(format!("the matrix has full rank there; {advice}"))),
                _ => Ok(()),
            };
        }
        for (index, f) in self.ideal.generators().iter().enumerate() {
            if let Some(value) = expand(self.field, f, &self.point, 0)?.coefficient(&one) {
                self.field.inverse(value)?;
                let cause = format!("generator {} does not vanish there", index + 1);
                return Err(Error::OffVariety(format!("{cause}; {advice}")));
            }
        }
        Ok(())
    }
}
