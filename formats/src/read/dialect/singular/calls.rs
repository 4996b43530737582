//! Calls: which ask a question, which could change more than their value, and which are skipped.

use super::Script;
use super::tree::{Expr, Kind};
use super::value::Value;
use crate::read::error::{Outcome, refuse};

/// The functions that ask about their first argument.
const QUESTIONS: &str = "primdecGTZ primdecSY primdecGTZE primdecSYE absPrimdecGTZ minAssGTZ \
    minAssChar minAss prepareAss equidim zerodec modDec assPrimes primdecMon facstd solve \
    lex_solve triang_solve ures_solve triangL triangLfak triangM triangMH vdim mult kbase \
    milnor tjurina";

/// The functions that run other code, bind names or leave another ring current.
const ACTING: &str = "execute getdump importfrom exportto fetchall imapall mapall JMarkedScheme \
    lft_vf cgs orbit_variety rel_orbit_variety relative_orbit_variety gwalk fwalk awalk1 awalk2 \
    pwalk twalk rwalk prwalk frandwalk";

/// The functions that assign to their arguments from a place on, with that place.
const WRITING: [(&str, usize); 4] = [("liftstd", 1), ("lift", 2), ("coeffs", 2), ("coef", 2)];

pub(super) fn lists(table: &str, name: &str) -> bool {
    name.len() > 2 && table.split(' ').any(|known| known == name)
}

/// The arguments that a call of a function of Singular's assigns to.
fn written<'e, 'a>(function: &str, arguments: &'e [Expr<'a>]) -> &'e [Expr<'a>] {
    match (function, arguments) {
        ("attrib", [_, key, _]) if !matches!(key.kind, Kind::Text(key) if key != "rank") => {
            &arguments[..1]
        }
        _ => {
            let first = WRITING.iter().find(|(name, _)| *name == function);
            first.and_then(|(_, first)| arguments.get(*first..)).unwrap_or_default()
        }
    }
}

/// What the last call that asks something is about.
pub(super) struct Question<'a> {
    pub call: &'a str,
    pub at: usize,
    /// What the script calls the subject, if anything.
    pub label: String,
    pub ring: usize,
    pub subject: Outcome<Value<'a>>,
}

impl<'a> Script<'_, 'a> {
    /// Whether evaluating an expression could do more than give its value.
    pub(super) fn has_effects(&self, expr: &Expr<'a>) -> bool {
        expr.any(&|part| {
            part.call().is_some_and(|(function, arguments)| {
                self.entry(function).is_some_and(|entry| entry.kind == "proc")
                    || lists(QUESTIONS, function)
                    || lists(ACTING, function)
                    || !written(function, arguments).is_empty()
            })
        })
    }

    /// Evaluates those of the expressions that have effects, and drops the values.
    pub(super) fn run_effects(&mut self, items: &[Expr<'a>]) -> Outcome<()> {
        for item in items {
            if self.has_effects(item) {
                let value = self.eval(item);
                self.unless_fatal(value).map(drop)?;
            }
        }
        Ok(())
    }

    /// Expressions whose values are only printed. `radical` asks a question there.
    pub(super) fn print(&mut self, items: &[Expr<'a>]) -> Outcome<()> {
        for mut item in items {
            while let Some(("print" | "size" | "string", [inner])) = item.call() {
                item = inner;
            }
            match item.call() {
                Some((call @ "radical", arguments)) if self.entry(call).is_none() => {
                    self.ask(call, arguments, item.at)?;
                }
                Some(("ideal" | "module", _)) if self.names.calls.is_empty() => {
                    let value = self.eval(item);
                    self.unnamed = Some((self.unless_fatal(value)?, self.current, item.at));
                }
                _ => self.run_effects(std::slice::from_ref(item))?,
            }
        }
        Ok(())
    }

    fn ask(&mut self, call: &'a str, arguments: &[Expr<'a>], at: usize) -> Outcome<()> {
        let Some((mut argument, options)) = arguments.split_first() else { return Ok(()) };
        let subject = self.eval(argument).and_then(|value| self.span(value)).and_then(|table| {
            if !matches!(call, "milnor" | "tjurina") {
                return Ok(Value::Table(table));
            }
            match &table.without_zeros().listed()?.columns[..] {
                [f] if f.len() == 1 => self.jacobian_ideal(&f[0], call == "tjurina"),
                _ => refuse(format!("`{call}` is supported for one polynomial only")),
            }
        });
        let subject = self.unless_fatal(subject.map_err(|fault| fault.or_at(at)))?;
        self.run_effects(options)?;
        while let Some(("std" | "groebner", [inner])) = argument.call() {
            argument = inner;
        }
        let label = match (call, argument.name()) {
            ("milnor", Some(f)) => format!("jacob({f})"),
            ("tjurina", Some(f)) => format!("jacob({f}) + {f}"),
            (_, name) => name.unwrap_or_default().into(),
        };
        self.question = Some(Question { call, at, label, ring: self.current, subject });
        Ok(())
    }

    /// `head(arguments)`: a procedure, a map, a function of Singular's, or an indexed name.
    pub(super) fn call(
        &mut self,
        whole: &Expr<'a>,
        head: &Expr<'a>,
        arguments: &[Expr<'a>],
    ) -> Outcome<Value<'a>> {
        let Some(name) = head.name() else { return self.indexed_names(whole) };
        let callee = self.entry(name).filter(|entry| matches!(entry.kind, "proc" | "map" | "def"));
        match (callee.map(|entry| (entry.kind, self.copy(entry))), arguments) {
            (Some((_, Ok(Value::Procedure(procedure)))), _) => {
                let arguments = self.eval_all(arguments);
                self.call_procedure(&procedure, arguments, whole.at)
            }
            (Some((_, Ok(Value::Map(source, images)))), [argument]) => {
                match self.lookup(&source)? {
                    Value::Ring(source) => {
                        self.transport(source, argument, false, |_, _| Ok(images))
                    }
                    other => other.instead_of("ring"),
                }
            }
            (Some(("proc", _)), _) => self.unsupported(whole.at, name),
            (Some((_, Err(fault))), _) => self.run_effects(arguments).and(Err(fault)),
            _ if lists(ACTING, name) => self.unsupported(whole.at, name),
            (_, [ring, item]) if matches!(name, "imap" | "fetch") => {
                self.fetch(name == "imap", ring, item)
            }
            (_, [ring, names @ ..])
                if matches!((name, names.len()), ("preimage", 2) | ("kernel", 1)) =>
            {
                self.preimage(ring, names)
            }
            _ if super::functions::is_function(name) => {
                let arguments = self.eval_all(arguments)?;
                self.function(name, arguments)
            }
            _ if lists(QUESTIONS, name) => self.ask(name, arguments, whole.at).and(unknown(name)),
            _ if self.names.stems.contains(name) => self.indexed_names(whole),
            _ => {
                self.run_effects(arguments)?;
                let value = unknown(name).map_err(|fault| fault.or_at(whole.at));
                for target in written(name, arguments) {
                    if target.name().is_none_or(|name| self.entry(name).is_some())
                        && !matches!(target.kind, Kind::Text(_))
                        && let Err(fault) = &value
                    {
                        self.forget_all(std::slice::from_ref(target), fault, whole.at)?;
                    }
                }
                value
            }
        }
    }

    fn indexed_names(&mut self, whole: &Expr<'a>) -> Outcome<Value<'a>> {
        let names = self.spellings(whole)?;
        names.iter().map(|name| self.lookup(name)).collect::<Outcome<_>>().map(Value::several)
    }
}

fn unknown<'a>(function: &str) -> Outcome<Value<'a>> {
    refuse(format!("the function `{function:.64}` is not supported"))
}
