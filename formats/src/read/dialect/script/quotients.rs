//! Quotient rings, and which rings take the elements of which. A quotient ring keeps the symbols
//! of the ring that was divided.

use super::Language::Julia;
use super::object::{Object, SYMBOLIC};
use super::{Interpreter, Ring};
use crate::read::error::{Outcome, refuse};
use crate::read::eval::embedding;

impl<'a> Interpreter<'_, 'a> {
    /// `R.quotient(I)` or `quo(R, I)`. OSCAR gives the projection with it, for which the ring
    /// itself serves.
    pub(super) fn quotient_ring(
        &mut self,
        ring: usize,
        arguments: &[Object<'a>],
    ) -> Outcome<Object<'a>> {
        let Some((ideal, names)) = arguments.split_first() else {
            return refuse("a quotient ring needs an ideal");
        };
        let (relations, own) = self.equations(ideal)?;
        self.check_conversion(own, ring)?;
        let mut quotient = self.rings[ring].clone();
        for f in relations {
            quotient.relations.push(self.within(ring, f)?);
        }
        let mut given = self.given_names.take().unwrap_or_default();
        for name in self.leaves(&self.list(names.to_vec())?)? {
            let Object::Text(text) = name else { return name.instead_of("the names of variables") };
            given.extend(text.split(',').map(|name| name.trim().to_owned()));
        }
        let old = self.names_of(ring);
        if given.is_empty() {
            given = old.iter().map(|name| format!("{name}bar")).collect();
        } else if given.len() != old.len() {
            return refuse("a quotient ring needs one name for each variable");
        } else if given != old {
            self.machine.note(format!(
                "the variables of the quotient ring keep the names {}",
                old.join(", ")
            ));
        }
        self.machine.budget.spend(quotient.relations.iter().map(crate::read::eval::size).sum())?;
        self.rings.push(Ring { ambient: Some((ring, given)), ..quotient });
        let quotient = Object::Ring(self.rings.len() - 1);
        if self.language == Julia {
            self.list(vec![quotient.clone(), quotient])
        } else {
            Ok(quotient)
        }
    }

    /// Whether `upper` has the relations of `lower`.
    fn keeps_relations(&self, lower: usize, upper: usize) -> bool {
        let ambient = |ring: &usize| self.rings[*ring].ambient.as_ref().map(|(ring, _)| *ring);
        self.rings[lower].ambient.is_none()
            || std::iter::successors(Some(upper), ambient).any(|ring| ring == lower)
    }

    /// Whether the elements of `lower` are taken for elements of `upper` as they are.
    pub(super) fn lies_in(&self, lower: usize, upper: usize) -> bool {
        let (below, above) = (&self.rings[lower], &self.rings[upper]);
        let is_known = |x: &usize| {
            above.symbols.contains(x) || above.field.constants().contains(&self.symbols[*x])
        };
        lower == upper
            || below.symbols.iter().all(is_known)
                && (lower == SYMBOLIC
                    || below.field == above.field
                    || embedding(&below.field, &above.field).is_some())
                && self.keeps_relations(lower, upper)
    }

    /// Refuses a conversion whose result depends on representatives.
    pub(super) fn check_conversion(&self, from: usize, to: usize) -> Outcome<()> {
        let [old, new] = [from, to].map(|ring| self.rings[ring].field.characteristic());
        if old > 0 && old != new || !self.keeps_relations(from, to) {
            return refuse(
                "these polynomials lie in a ring from which there is no map to this one",
            );
        }
        Ok(())
    }

    /// Refuses a function that sees representatives, in a quotient ring.
    pub(super) fn check_polynomial_ring(&self, ring: usize, function: &str) -> Outcome<()> {
        match self.rings[ring].ambient {
            Some(_) => refuse(format!("{function} is not supported in a quotient ring")),
            None => Ok(()),
        }
    }
}
