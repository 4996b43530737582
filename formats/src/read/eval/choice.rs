//! The parts of the question besides the subject, the prime and the point, and the line that says
//! what was taken.

use std::rc::Rc;

use noetherian_algebra_core::{Submodule, System};

use super::question::Part;
use super::{Machine, Role, Value};
use crate::read::error::{Outcome, refuse};

/// The phrases for what was taken, such as "`I`" and "the origin".
#[derive(Default)]
pub(super) struct Choice {
    pub subject: Option<String>,
    pub prime: Option<String>,
    pub point: Option<String>,
    /// Whether anything else could have been taken.
    pub was_open: bool,
    /// Whether the subject is a matrix that was taken only for being the last.
    pub is_last_matrix: bool,
}

/// `what` with its name, or else as the one in the call.
pub(super) fn phrase(what: &str, name: &str) -> String {
    if name.is_empty() {
        format!("the {what} in the call")
    } else {
        format!("the {what} `{name:.64}`")
    }
}

impl<'a> Machine<'a> {
    /// After `Q = getIdealFromNoetherianOperators(L, P)`, no earlier ideal is the subject.
    pub(super) fn leave_subject_to_operators(&mut self) {
        if self.asked(Role::Operators).is_some() && self.asked(Role::Subject).is_none() {
            let binding = self.binding(Ok(Value::Nothing), 0);
            if let Some(question) = &mut self.question {
                Rc::make_mut(question).set(Part {
                    role: Role::Subject,
                    label: String::new(),
                    binding,
                });
            }
        }
    }

    fn asked_as<T>(
        &self,
        role: Role,
        convert: impl FnOnce(&Part<'a>, Value<'a>) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        let Some(part) = self.asked(role) else { return Ok(None) };
        match part.binding.value.clone()? {
            Value::Nothing => Ok(None),
            value => convert(part, value).map(Some).map_err(|fault| fault.or_at(part.binding.at)),
        }
    }

    pub fn asked_degree(&self) -> Outcome<Option<u32>> {
        self.asked_as(Role::Degree, |_, degree| {
            super::budget::check_degree(degree.natural()? as u64)
        })
    }

    pub fn asks_standard_basis(&self) -> Outcome<bool> {
        Ok(self
            .asked_as(Role::StandardBasis, |_, value| Ok(matches!(value, Value::Truth(true))))?
            == Some(true))
    }

    pub fn asked_divisor(&self) -> Outcome<Option<System>> {
        self.asked_as(Role::Divisor, |part, value| match &value.generators(self.width())?[..] {
            // Exact coefficients stay exact, in a ring over CC too.
            [f] if self.has_same_variables(part.binding.ring) => match super::number::exact(f) {
                Ok(f) if !part.binding.inexact && self.layout.variables.field().is_rationals() => {
                    Ok(Submodule::ideal(self.width(), [f]).into())
                }
                _ => self.element_from(part.binding.clone()),
            },
            _ => refuse("the colon is taken by one polynomial of the subject's ring"),
        })
    }

    /// The indices of the variables that the question lists, by themselves or by their indices.
    pub fn asked_variables(&self, role: Role) -> Outcome<Option<Vec<usize>>> {
        self.asked_as(role, |part, list| {
            let names = self.rings[part.binding.ring].variables.names();
            let index = |item: &Value<'a>| {
                let index = match item {
                    Value::Number(_) => Some(item.natural()?).filter(|&i| i < self.width()),
                    _ => {
                        self.rings[self.ring].indices.get(&names[self.variable_of(item)?]).copied()
                    }
                };
                index.map_or_else(
                    || refuse("this is no variable of the subject's ring"),
                    |index| self.layout.coordinate(index),
                )
            };
            list.list()?.iter().map(index).collect()
        })
    }

    pub fn is_local(&self) -> bool {
        self.rings[self.ring].is_local
    }

    pub fn took_last_matrix(&self) -> bool {
        self.choice.is_last_matrix
    }

    /// The line that says what was taken, if there was a choice. `line_of` counts lines.
    pub fn choice(
        &self,
        [has_prime, has_point]: [bool; 2],
        line_of: impl Fn(usize) -> usize,
    ) -> Option<String> {
        let Choice { subject, prime, point, was_open, .. } = &self.choice;
        let passed_over = self.question.as_ref().map_or(&[][..], |question| &question.passed_over);
        let is_localised = self.is_local() && point.is_none() && !has_point;
        if !was_open && !is_localised && passed_over.is_empty() {
            return None;
        }
        let taken = [
            subject.as_deref(),
            prime.as_deref().or(has_prime.then_some("the given prime")),
            point.as_deref().or(has_point.then_some("the given point")),
        ];
        let mut line = format!("taking {}", Vec::from_iter(taken.into_iter().flatten()).join(", "));
        if is_localised {
            line += " in the local ring, without the components that miss the origin";
        }
        if let Some(question) = self.question.as_ref().filter(|asked| !asked.call.is_empty()) {
            line += &format!(
                "; the last question is `{}` on line {}",
                question.call,
                line_of(question.at)
            );
        }
        if !passed_over.is_empty() {
            line += &format!(", whose `{}` is not followed", passed_over.join("` and `"));
        }
        Some(line)
    }
}
