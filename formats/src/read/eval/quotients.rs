//! Quotient rings. Their elements are kept as any representatives, and the relations join every
//! ideal that is computed with or handed on.

use super::{Machine, Matrix, Poly, RingRecord, Value};
use crate::read::error::{Outcome, refuse};

/// The functions of Macaulay2 that see which representative it keeps.
const ON_REPRESENTATIVES: &str = "diff jacobian homogenize leadTerm monomialIdeal resultant \
    discriminant basis eliminate joinIdeals monomialCurveIdeal";

impl<'a> Machine<'a> {
    /// The ring modulo these polynomials of it. Its variables have their names once it is entered.
    pub fn quotient_ring(&mut self, ring: usize, relations: Vec<Poly>) -> Outcome<usize> {
        let mut record = RingRecord { ambient: Some(ring), ..self.rings[ring].clone() };
        record.relations.extend(relations);
        let size: u64 = record.relations.iter().map(super::size).sum();
        self.budget.spend(size + 8 * record.variables.len() as u64)?;
        self.rings.push(record);
        Ok(self.rings.len() - 1)
    }

    /// `ring / ideal`. The rest of the expression is evaluated in it.
    pub(super) fn divide_ring(&mut self, ring: usize, ideal: Value<'a>) -> Outcome<Value<'a>> {
        if self.inexact && !self.rings[ring].inexact {
            return refuse("the relations of a quotient ring over an exact field must be exact");
        }
        let from = std::mem::replace(&mut self.ring, ring);
        let relations = self.promoted(ideal, from, "the ideal")?.generators(self.width())?;
        self.ring = self.quotient_ring(ring, relations)?;
        Ok(Value::Ring(self.ring))
    }

    /// The ideal that a ring is the quotient by. The rest of the expression is evaluated in its ring.
    pub(super) fn defining_ideal(&mut self, ring: usize) -> Outcome<Value<'a>> {
        let ambient = |ring: &usize| self.rings[*ring].ambient;
        let Some(above) = std::iter::successors(ambient(&ring), ambient).last() else {
            return Ok(Value::Ideal(Vec::new()));
        };
        self.ring = above;
        let relations = &self.rings[ring].relations[self.rings[above].relations.len()..];
        let ideal = Value::Ideal(relations.to_vec());
        self.budget.spend(ideal.size()).map(|()| ideal)
    }

    /// Refuses a function whose value depends on representatives, in a quotient ring.
    pub(super) fn check_function(&self, name: &str) -> Outcome<()> {
        if !self.rings[self.ring].relations.is_empty()
            && (name.starts_with(['/', '='])
                || ON_REPRESENTATIVES.split_whitespace().any(|known| known == name))
        {
            return refuse(format!("`{name}` is not supported in a quotient ring"));
        }
        Ok(())
    }

    /// Refuses images of the variables of `source` that define no map into the current ring.
    pub fn check_map(&self, source: usize, images: &[Poly]) -> Outcome<()> {
        let (from, to) = (&self.rings[source].field, self.field());
        if from.characteristic() > 0 && from.characteristic() != to.characteristic() {
            return refuse(format!("there is no map from a ring over {from} to one over {to}"));
        }
        let image = |f| self.image_of(f, images, self.width());
        let relations: Vec<Poly> =
            self.rings[source].relations.iter().map(image).collect::<Outcome<_>>()?;
        if relations.is_empty()
            || self.algebra()?.contains(&Matrix::row(Vec::new()), &Matrix::row(relations))?
        {
            return Ok(());
        }
        refuse("a map from a quotient ring is supported only if it sends the relations to zero")
    }
}
