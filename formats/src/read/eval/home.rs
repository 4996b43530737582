//! In Macaulay2 every value knows its ring. Here an expression is evaluated in one ring, its home,
//! which the names in it tell.

use std::mem::take;

use super::{Binding, Machine, Meaning, Role, Value};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::builtins::gives_number;
use crate::read::syntax::{Expr, Kind, Syntax};

impl<'a> Machine<'a> {
    /// Moves to the ring that an expression is about, without changing what names stand for.
    pub(super) fn go_home(&mut self, expr: &Expr<'a>) -> Outcome<()> {
        if self.syntax == Syntax::Macaulay2 && self.rings.len() > 2 {
            let mut home = None;
            self.find_home(expr, &mut Vec::new(), &mut home)?;
            self.ring = home.unwrap_or(self.ring);
        }
        Ok(())
    }

    /// The first ring that is named, or the highest in its tower.
    fn find_home(
        &self,
        expr: &Expr<'a>,
        hidden: &mut Vec<&'a str>,
        home: &mut Option<usize>,
    ) -> Outcome<()> {
        self.budget.spend(1)?;
        let value =
            |e: &Expr<'a>| self.value_named(e.unbracketed().name()?).map(|(value, _)| value);
        let ring = match &expr.kind {
            Kind::Name(name) | Kind::NamePower(name, _) if !hidden.contains(name) => {
                self.ring_of_name(name)
            }
            Kind::Binary("[", sides) => return self.find_home(&sides[0], hidden, home),
            Kind::Binary("=" | ":=", sides) => return self.find_home(&sides[1], hidden, home),
            Kind::Binary("_", sides) if let Some(Value::Ring(ring)) = value(&sides[1]) => {
                Some(*ring)
            }
            Kind::Binary("_", sides) if self.is_indexed_name(expr) => {
                sides[0].name().and_then(|stem| self.stems.get(stem)).copied()
            }
            Kind::Binary(" ", sides) if let Some(Value::Map(map)) = value(&sides[0]) => {
                Some(map.target)
            }
            Kind::Binary(" ", sides) if let Some(function) = sides[0].name() => {
                match (function, sides[1].arguments()) {
                    _ if gives_number(function) => None,
                    ("ker" | "kernel" | "preimage", [map, ..])
                        if let Some(Value::Map(map)) = value(map) =>
                    {
                        Some(map.source)
                    }
                    ("ker" | "kernel", [map])
                        if let Some([head, list]) = map.sides(" ")
                            && let (Some("map"), [_, source, ..]) =
                                (head.name(), list.arguments()) =>
                    {
                        return self.find_home(source, hidden, home);
                    }
                    ("sub" | "substitute" | "promote" | "lift", [_, target])
                        if !target.any(&mut |e| e.sides("=>").is_some()) =>
                    {
                        return self.find_home(target, hidden, home);
                    }
                    _ => return self.find_home_among_children(expr, hidden, home),
                }
            }
            _ => return self.find_home_among_children(expr, hidden, home),
        };
        if let Some(ring) = ring.filter(|&ring| ring != 0)
            && home.is_none_or(|old| self.lies_over(ring, old) || self.has_as_scalars(ring, old))
        {
            *home = Some(ring);
        }
        Ok(())
    }

    fn find_home_among_children(
        &self,
        expr: &Expr<'a>,
        hidden: &mut Vec<&'a str>,
        home: &mut Option<usize>,
    ) -> Outcome<()> {
        let (outer, mut outcome) = (hidden.len(), Ok(()));
        hidden.extend(expr.local_names());
        expr.for_each_child(&mut |child| {
            if outcome.is_ok() {
                outcome = self.find_home(child, hidden, home);
            }
        });
        hidden.truncate(outer);
        outcome
    }

    /// The value that a name is bound to, and its ring.
    pub(super) fn value_named(&self, name: &str) -> Option<(&Value<'a>, usize)> {
        match (self.locals.iter().rfind(|local| local.0 == name), self.globals.get(name)) {
            (Some((_, value, ring)), _) => Some((value, *ring)),
            (_, Some(Meaning::Bound(binding))) => {
                Some((binding.value.as_ref().ok()?, binding.ring))
            }
            _ => None,
        }
    }

    fn ring_of_name(&self, name: &str) -> Option<usize> {
        let of_stem = || self.value_named(name.rsplit_once('_')?.0);
        match (self.value_named(name), self.globals.get(name)) {
            (None, Some(Meaning::Variable { ring, .. })) => Some(*ring),
            (found, _) => match found.or_else(of_stem)? {
                (Value::Ring(ring), _) => Some(*ring),
                (Value::Answer(question), _) => Some(question.part(Role::Subject)?.binding.ring),
                (value, ring) => {
                    value.has_variables().then(|| self.rings[ring].base.unwrap_or(ring))
                }
            },
        }
    }

    /// The ring that this one is a quotient of, or else the ring of its coefficients.
    pub(super) fn ring_below(&self, ring: usize) -> Option<usize> {
        self.rings[ring].ambient.or(self.rings[ring].coefficients)
    }

    /// Whether `upper` is built from `lower` by adding variables and relations.
    pub(super) fn lies_over(&self, upper: usize, lower: usize) -> bool {
        std::iter::successors(self.ring_below(upper), |&ring| self.ring_below(ring))
            .any(|ring| ring == lower)
    }

    /// Whether the variables of `lower` are constants of the field of `upper`, as they are in
    /// `(frac A)[x]` for the ring `A`.
    pub(super) fn has_as_scalars(&self, upper: usize, lower: usize) -> bool {
        let (upper, lower) = (&self.rings[upper], &self.rings[lower]);
        let is_constant = |name: &String| {
            upper.field.constants().contains(name) && !upper.indices.contains_key(name)
        };
        !lower.variables.is_empty()
            && lower.variables.names().iter().all(is_constant)
            && super::element::embedding(&lower.field, &upper.field).is_some()
    }

    /// Evaluates an expression in its own ring, and comes back to the current one.
    pub(super) fn eval_apart(&mut self, expr: &Expr<'a>) -> Outcome<Binding<'a>> {
        let (ring, inexact) = (self.ring, take(&mut self.inexact));
        let (met_derivative, last_use) = (self.met_derivative, self.last_use.take());
        self.ring = self.rings[ring].base.unwrap_or(ring);
        let value = self.go_home(expr).and_then(|()| self.eval_among_operators(expr, false));
        let binding = self.binding(value, expr.at);
        (self.ring, self.inexact) = (ring, inexact);
        (self.met_derivative, self.last_use) = (met_derivative, last_use);
        match &binding.value {
            Err(fault) if fault.is_fatal() => Err(fault.clone()),
            _ => Ok(binding),
        }
    }

    /// The value of an expression in its own ring, and that ring.
    pub(super) fn eval_with_ring(&mut self, expr: &Expr<'a>) -> Outcome<(Value<'a>, usize)> {
        let binding = self.eval_apart(expr)?;
        self.inexact |= binding.inexact;
        Ok((binding.value?, binding.ring))
    }

    /// A value of the ring `from` as one of the current ring, where Macaulay2 takes it for that.
    pub(super) fn promoted(
        &mut self,
        value: Value<'a>,
        from: usize,
        name: &str,
    ) -> Outcome<Value<'a>> {
        if from == self.ring || !value.has_polynomials() {
            return Ok(value);
        }
        self.met_derivative |= self.rings[from].base == Some(self.ring);
        let here = self.rings[self.ring].base.unwrap_or(self.ring);
        if here == from
            || self.lies_over(here, from)
            || self.has_as_scalars(here, from)
            || !value.has_variables()
        {
            return self.transfer(value, from);
        }
        let quote = if name.contains(' ') { "" } else { "`" };
        refuse(format!(
            "{quote}{name}{quote} belongs to another ring than the rest of this expression"
        ))
    }

    /// Refuses a change of the ring since `before`, while polynomials of that ring are held.
    pub(super) fn check_ring(&self, before: usize, held: &[Value<'a>]) -> Outcome<()> {
        if self.ring != before && held.iter().any(Value::has_polynomials) {
            return refuse("values of several rings in one expression are not supported");
        }
        Ok(())
    }
}
