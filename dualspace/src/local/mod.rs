//! The algorithms at a point, written once for exact and for floating-point fields.

mod colon;
mod depth;
mod embedded;
mod initial;
mod operation;
mod orders;
mod question;
mod slice;
mod socle;
mod taylor;

use noetherian_algebra_core::{Context, Error, Ideal, Monomial, Result, Submodule};

pub use self::embedded::EmbeddedTest;
pub(crate) use self::operation::Operation;
pub(crate) use self::question::{Extent, Findings, Question, Shape, count_by_order};
pub(crate) use self::taylor::expand;
use crate::field::{LocalField, Over};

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
            return match self.truncated(0, orders::Detail::Border)?.dimension() {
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
