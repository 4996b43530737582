//! Singular scripts, run with Singular's own meaning.
//!
//! The script is parsed and run one statement at a time, with Singular's types and its names for
//! each ring. What is not supported has an unknown value, which is an error only if the subject
//! depends on it. What could change more than its own value ends the reading. At the end, the
//! names and the last question go to the [`Machine`], which picks the subject as in every dialect.

mod arithmetic;
mod assignment;
mod calls;
mod control;
mod conversion;
mod expression;
mod fields;
mod functions;
mod ideals;
mod lexer;
mod names;
mod order;
mod parser;
mod rings;
mod tree;
mod value;

use std::cell::Cell;

use super::Source;
use crate::read::error::{Fault, Outcome, refuse, refuse_at};
use crate::read::eval::{Machine, Role};
use calls::Question;
use control::Flow;
pub(crate) use rings::with_native_names;
use value::Value;

struct Script<'m, 'a> {
    /// It has the same current ring, and does the arithmetic within its budget.
    machine: &'m mut Machine<'a>,
    /// Each ring, or why nothing is read in it. The first stands for no ring.
    rings: Vec<Outcome<rings::Ring>>,
    current: usize,
    names: names::Names<'a>,
    /// The number of assignments so far.
    clock: u64,
    /// The depth of the statements and expressions that are running.
    depth: usize,
    question: Option<Question<'a>>,
    /// The last ideal that was written without a name, with its ring and its place.
    unnamed: Option<(Outcome<Value<'a>>, usize, usize)>,
    /// Whether the fault on its way up ends the reading.
    is_stopped: bool,
    /// Whether a setting such as `degBound` has cut standard bases short.
    is_bounded: bool,
    /// Whether the text has typeset powers, which Singular does not read.
    is_typeset: bool,
    /// Whether a division in the current statement has left a remainder.
    drops_terms: Cell<bool>,
}

pub(super) fn run<'a>(source: &'a Source<'_>, machine: &mut Machine<'a>) -> Outcome<()> {
    let mut script = Script {
        machine,
        rings: vec![refuse("no ring is declared: write one first, as in `ring r = 0,(x,y),dp;`")],
        current: 0,
        names: names::Names::default(),
        clock: 0,
        depth: 0,
        question: None,
        unnamed: None,
        is_stopped: false,
        is_bounded: false,
        is_typeset: source.typeset,
        drops_terms: Cell::new(false),
    };
    let mut parser = parser::Parser::new(source);
    while parser.lexer.token != lexer::Token::End {
        let statement = parser.statement()?;
        match script.run(&statement)? {
            Flow::Next => {}
            Flow::Quit => break,
            _ => return refuse_at(statement.at, "there is no loop or procedure to leave here"),
        }
    }
    script.hand_over()
}

impl<'a> Script<'_, 'a> {
    fn is_fatal(&self, fault: &Fault) -> bool {
        self.is_stopped || fault.is_fatal()
    }

    /// Tells a fault that ends the reading from one that only leaves a value unknown.
    fn unless_fatal<T>(&self, outcome: Outcome<T>) -> Outcome<Outcome<T>> {
        match outcome {
            Err(fault) if self.is_fatal(&fault) => Err(fault),
            other => Ok(other),
        }
    }

    fn stop<T>(&mut self, at: usize, message: impl Into<String>) -> Outcome<T> {
        self.is_stopped = true;
        refuse_at(at, message)
    }

    fn unsupported<T>(&mut self, at: usize, word: &str) -> Outcome<T> {
        self.stop(at, format!("`{word}` is not supported, and it could change the ideal"))
    }

    /// Binds the names in the machine. Those of the subject's ring come last, and hide the others.
    fn hand_over(mut self) -> Outcome<()> {
        let is_candidate = |kind: &str| matches!(kind, "ideal" | "module" | "matrix" | "def");
        let mut entries: Vec<_> = (std::mem::take(&mut self.names.global).into_iter())
            .flat_map(|(name, entries)| entries.into_iter().map(move |entry| (name.clone(), entry)))
            .filter(|(name, entry)| name != "P" || matches!(entry.kind, "ideal" | "list"))
            .collect();
        let candidates =
            entries.iter().filter(|(name, entry)| name != "P" && is_candidate(entry.kind));
        let last = candidates.max_by_key(|(_, entry)| entry.time).map(|(_, entry)| entry.ring);
        let asked = self.question.as_ref().map(|question| question.ring);
        let home = asked.or(last).or(self.unnamed.as_ref().map(|u| u.1)).unwrap_or(self.current);
        entries.sort_by_key(|(_, entry)| (entry.ring == home, entry.time));
        if let Some((value, ring, at)) = self.unnamed.take().filter(|_| asked.or(last).is_none()) {
            self.enter(ring)?;
            self.machine.set_unnamed(value?.shared(), at);
        }
        for (name, entry) in entries {
            self.enter(entry.ring)?;
            match entry.value {
                _ if name == "P" && self.ring().is_err() => {}
                Ok(value) => self.machine.bind(&name, Ok(value.shared()), entry.at)?,
                Err(fault) if is_candidate(entry.kind) => {
                    self.machine.bind_unknown(&name, fault, entry.at)
                }
                Err(_) => {}
            }
        }
        self.enter(home)?;
        if asked.or(last).is_none() && home > 0 {
            self.ring()?;
        }
        let is_mixed =
            self.ring().is_ok_and(|ring| (1..ring.variables.len()).contains(&ring.local_variables));
        if is_mixed {
            self.machine
                .note("the order is mixed, but ideals are read in the polynomial ring".into());
        }
        if let Some(Question { call, at, label, mut subject, .. }) = self.question.take() {
            if is_mixed {
                subject = refuse_at(at, "a question in a ring with a mixed order is not supported");
            }
            self.machine.ask_values(
                call,
                at,
                vec![(Role::Subject, label, subject.map(Value::shared))],
            );
        }
        Ok(())
    }
}
