//! What a statement of Macaulay2 that failed may have changed. Its fault goes to all those names,
//! and comes out if the subject depends on one.

use super::statement::{declares, is_never_subject, target};
use super::{Machine, Meaning, Value};
use crate::read::error::{Fault, Outcome};
use crate::read::syntax::builtins::runs_other_code;
use crate::read::syntax::{Expr, Kind, Syntax};

impl<'a> Machine<'a> {
    /// Leaves the fault on each name that `expr` could assign or make a variable. Reading ends if
    /// those names cannot be told.
    pub(super) fn contain(&mut self, expr: &Expr<'a>, fault: &Fault) -> Outcome<()> {
        let is_unbounded = |name: &str| {
            self.acting_functions.contains(name) || runs_other_code(name) && !self.is_defined(name)
        };
        // A function that acts might be kept under some name, and called later.
        let defines_action =
            expr.any(&mut |e| e.sides("->").is_some_and(|[_, body]| self.could_act(body)));
        if self.syntax != Syntax::Macaulay2 || defines_action || expr.mentions(is_unbounded) {
            return Err(fault.clone());
        }
        let (mut assignments, mut rings) = (Vec::new(), Vec::new());
        expr.any(&mut |part| {
            match &part.kind {
                Kind::Binary(":=", _) if !declares(expr) => {}
                Kind::Binary(_, sides) if target(part).is_some() => assignments.push(&**sides),
                Kind::Binary("[", sides) => rings.push(&sides[1]),
                Kind::Binary(" ", sides) if self.is_local_ring(&sides[0], &sides[1]) => {
                    rings.push(&sides[1])
                }
                _ => {}
            }
            false
        });
        let mut names = Vec::new();
        for list in rings.iter().filter(|list| list.mentions(|_| true)) {
            let Kind::Group(_, items) = &list.kind else { return Err(fault.clone()) };
            let is_option = |item: &&Expr<'a>| {
                item.sides("=>").is_some_and(|[key, _]| key.name() != Some("Variables"))
            };
            for item in items.iter().filter(|item| !is_option(item)) {
                names.extend(self.symbols(item).map_err(|_| fault.clone())?);
            }
        }
        if !rings.is_empty() || expr.mentions(|name| name == "use") {
            self.budget.spend(self.globals.len() as u64)?;
            let variables = self
                .globals
                .iter()
                .filter(|(_, m)| matches!(m, Meaning::Variable { .. } | Meaning::Constant(_)));
            names.extend(variables.map(|(name, _)| name.clone()));
            self.lost = Some((self.clock, fault.clone()));
        }
        let spoilt = Err(fault.clone());
        names.iter().try_for_each(|name| self.recall(name, &spoilt, expr.at))?;
        assignments.iter().try_for_each(|[left, right]| self.spoil(left, right, fault))
    }

    fn spoil(&mut self, left: &Expr<'a>, right: &Expr<'a>, fault: &Fault) -> Outcome<()> {
        match &left.kind {
            Kind::Name(name) => self.bind_failure(name, right, fault, left.at),
            Kind::Group(_, items) => {
                // The value of the whole says nothing about those of its parts.
                items.iter().try_for_each(|item| self.spoil(item, item, fault))
            }
            // No value that is read has parts that can be assigned to.
            Kind::Binary("#" | "." | "_", sides)
                if sides[0].names().first().is_some_and(|name| {
                    matches!(self.globals.get(*name), Some(Meaning::Bound(b)) if b.value.is_err())
                }) && !self.is_indexed_name(left) =>
            {
                Ok(())
            }
            _ => Err(fault.clone()),
        }
    }

    /// Binds a name to the reason why `expr` has no value.
    fn bind_failure(
        &mut self,
        name: &str,
        expr: &Expr<'a>,
        fault: &Fault,
        at: usize,
    ) -> Outcome<()> {
        self.bind(name, Err(fault.clone()), at)?;
        self.doubt(name, !is_never_subject(expr), expr, fault);
        Ok(())
    }

    /// Marks a name without a value as one that may have been the subject: an ideal if
    /// `is_doubtful`, or else a list of polynomials.
    pub(super) fn doubt(&mut self, name: &str, is_doubtful: bool, expr: &Expr<'a>, fault: &Fault) {
        if let Some(Meaning::Bound(binding)) = self.globals.get_mut(name) {
            binding.candidate |= is_doubtful;
        }
        let has_polynomials = |name: &str| {
            matches!(self.globals.get(name), Some(Meaning::Variable { .. }))
                || self.value_named(name).is_some_and(|(value, _)| Value::has_polynomials(value))
        };
        if super::statement::may_be_list(expr) && expr.mentions(has_polynomials) {
            self.lost = Some((self.clock, fault.clone()));
        }
    }
}
