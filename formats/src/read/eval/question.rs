//! The question that a script asks: the last call that asks one, with the role of each argument.

use std::rc::Rc;

use super::{Binding, Machine, Value};
use crate::read::error::Outcome;
use crate::read::syntax::Expr;

/// What an argument of a question stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Subject,
    Prime,
    Point,
    Degree,
    /// The variables to differentiate in.
    Dependent,
    /// The variables in which the degree is counted, or their indices.
    Eliminated,
    Operators,
    /// The polynomial by which a colon is taken first.
    Divisor,
    /// Whether a standard basis is wanted.
    StandardBasis,
}

/// An argument. The value [`Value::Nothing`] says that the question has no such part, whatever
/// names the script has bound.
#[derive(Clone, Debug)]
pub(super) struct Part<'a> {
    pub role: Role,
    /// Its name, or nothing if it is written out.
    pub label: String,
    pub binding: Binding<'a>,
}

#[derive(Clone, Debug)]
pub(crate) struct Question<'a> {
    pub(super) call: String,
    pub(super) at: usize,
    pub(super) parts: Vec<Part<'a>>,
    /// The optional arguments that are not followed.
    pub(super) passed_over: Vec<&'a str>,
    /// The [depth](Value::depth) of the parts.
    pub(super) depth: usize,
}

impl<'a> Question<'a> {
    pub(super) fn new(call: &str, at: usize) -> Self {
        Self { call: call.into(), at, parts: Vec::new(), passed_over: Vec::new(), depth: 0 }
    }

    pub(super) fn part(&self, role: Role) -> Option<&Part<'a>> {
        self.parts.iter().find(|part| part.role == role)
    }

    pub(super) fn set(&mut self, part: Part<'a>) {
        self.depth = self.depth.max(part.binding.value.as_ref().map_or(0, Value::depth));
        self.parts.retain(|old| old.role != part.role);
        self.parts.push(part);
    }
}

impl<'a> Machine<'a> {
    /// Makes a call the question, with labelled values of the current ring or their errors. A
    /// dialect that has picked the subject of a script without a question names no call.
    pub fn ask_values(
        &mut self,
        call: &str,
        at: usize,
        parts: Vec<(Role, String, Outcome<Value<'a>>)>,
    ) {
        let mut question = Question::new(call, at);
        for (role, label, value) in parts {
            question.set(Part { role, label, binding: self.binding(value, at) });
        }
        self.question = Some(Rc::new(question));
    }

    /// Makes the current ring local at the origin.
    pub fn set_local(&mut self) {
        self.rings[self.ring].is_local = true;
    }

    pub(super) fn part(&mut self, role: Role, expr: &Expr<'a>) -> Outcome<Part<'a>> {
        let label = expr.unbracketed().name().unwrap_or_default().into();
        Ok(Part { role, label, binding: self.eval_apart(expr)? })
    }

    /// The part of the script's question with this role.
    pub(super) fn asked(&self, role: Role) -> Option<&Part<'a>> {
        self.question.as_ref()?.part(role)
    }
}
