//! Running statements: branches, loops and procedures.

use super::Script;
use super::tree::{Action, Expr, Procedure, Statement};
use super::value::Value;
use crate::read::error::{Fault, Outcome, refuse};

/// How a statement ends.
pub(super) enum Flow<'a> {
    Next,
    Break,
    Continue,
    Return(Outcome<Value<'a>>),
    Quit,
}

impl<'a> Script<'_, 'a> {
    /// An error ends the reading: a value that is merely unknown is kept under its name.
    pub(super) fn run(&mut self, statement: &Statement<'a>) -> Outcome<Flow<'a>> {
        let at = statement.at;
        let flow = self.nested(at, |script| {
            match &statement.action {
                Action::Declare(kind, names, values) => script.declare(kind, names, values, at)?,
                Action::Assign(targets, values) => script.assign(targets, values, at)?,
                Action::Command(word, items) => return script.command(word, items, at),
                Action::Define(name, procedure) => {
                    script.names.remove(name, script.current);
                    script.bind(
                        name,
                        false,
                        "proc",
                        Ok(Value::Procedure(procedure.clone())),
                        at,
                    )?;
                }
                Action::Block(statements) => {
                    for statement in statements {
                        match script.run(statement)? {
                            Flow::Next => {}
                            other => return Ok(other),
                        }
                    }
                }
                Action::If(condition, branches) => match script.holds(condition)? {
                    Ok(holds) => return script.run(&branches[usize::from(!holds)]),
                    Err(fault) => {
                        branches.iter().try_for_each(|b| script.pass_over(b, &fault, false))?
                    }
                },
                Action::While(condition, body) => return script.repeat(condition, body),
            }
            Ok(Flow::Next)
        });
        self.is_stopped |= flow.is_err();
        if self.drops_terms.take() {
            self.machine
                .note("`/` drops the terms that it does not divide, as Singular does".into());
        }
        flow
    }

    fn holds(&mut self, condition: &Expr<'a>) -> Outcome<Outcome<bool>> {
        let value = self.eval(condition).and_then(|value| Ok(value.integer()? != 0));
        self.unless_fatal(value.map_err(|fault| fault.or_at(condition.at)))
    }

    fn repeat(&mut self, condition: &Expr<'a>, body: &Statement<'a>) -> Outcome<Flow<'a>> {
        loop {
            match self.holds(condition)? {
                Ok(true) => match self.run(body)? {
                    Flow::Next | Flow::Continue => {}
                    Flow::Break => return Ok(Flow::Next),
                    other => return Ok(other),
                },
                Ok(false) => return Ok(Flow::Next),
                Err(fault) => return self.pass_over(body, &fault, true).map(|()| Flow::Next),
            }
        }
    }

    fn command(&mut self, word: &str, items: &[Expr<'a>], at: usize) -> Outcome<Flow<'a>> {
        match (word, items) {
            ("break", _) => return Ok(Flow::Break),
            ("continue", _) => return Ok(Flow::Continue),
            ("quit" | "exit", _) => return Ok(Flow::Quit),
            ("return", _) => return Ok(Flow::Return(self.eval_all(items).map(Value::several))),
            ("LIB" | "type" | "help" | "example", _) => {}
            ("export", _) if self.names.calls.is_empty() => {}
            ("", _) => self.print(items)?,
            ("kill", _) => {
                for item in items.iter().flat_map(Expr::items) {
                    for name in self.targets(item)? {
                        self.names.remove(&name, self.current);
                    }
                }
            }
            ("setring", [ring]) => self.set_ring(&ring.items().first().unwrap_or(ring).clone())?,
            ("<", _) => {
                return self
                    .stop(at, "another file is not followed, and it could change the ideal");
            }
            _ => return self.unsupported(at, word),
        }
        Ok(Flow::Next)
    }

    fn set_ring(&mut self, ring: &Expr<'a>) -> Outcome<()> {
        let fault = match self.eval(ring) {
            Ok(Value::Ring(ring)) => return self.enter(ring),
            other => other.and_then(|value| value.instead_of("ring")),
        };
        let unknown = self.add_ring(fault.map_err(|fault| fault.or_at(ring.at)))?;
        // The name has shown itself to be a ring, so it cannot be the subject.
        if let Ok([name]) = self.spellings(ring).as_deref()
            && let Some((old, is_global)) = self.names.remove(name, self.current)
        {
            self.bind(name, is_global, "ring", Ok(unknown), old.at)?;
        }
        Ok(())
    }

    /// Passes over a statement that may or may not run, because of a condition with this fault.
    /// All that it could assign becomes unknown. If it could do more, reading ends.
    fn pass_over(
        &mut self,
        statement: &Statement<'a>,
        fault: &Fault,
        is_in_loop: bool,
    ) -> Outcome<()> {
        let at = statement.at;
        self.machine.budget.spend(1)?;
        // An indexed name such as `f(i)` may mean another name each time.
        let are_plain = |targets: &[Expr<'a>]| {
            targets.iter().all(|target| super::assignment::stem(target).0.name().is_some())
        };
        let read: &[Expr<'a>] = match &statement.action {
            Action::Declare(kind, targets, values)
                if are_plain(targets) && !kind.ends_with("ring") =>
            {
                for target in targets {
                    for name in self.targets(target)? {
                        if self.names.find_inner(&name, self.current).is_some() {
                            self.update(&name, at, |_, _, _| Err(fault.clone()))?;
                        }
                        self.bind(&name, false, kind, Err(fault.clone()), at)?;
                    }
                }
                values
            }
            Action::Assign(targets, values) if are_plain(targets) => {
                self.forget_all(targets, fault, at).map(|()| values)?
            }
            Action::Command("kill", targets) if are_plain(targets) => {
                for name in targets.iter().filter_map(Expr::name) {
                    if self.entry(name).is_some() {
                        self.update(name, at, |_, _, _| Err(fault.clone()))?;
                    }
                }
                &[]
            }
            Action::Command("" | "LIB" | "type", items) => items,
            Action::Command("break" | "continue", _) if is_in_loop => &[],
            Action::Block(statements) => {
                return statements.iter().try_for_each(|s| self.pass_over(s, fault, is_in_loop));
            }
            Action::If(condition, branches) => {
                branches.iter().try_for_each(|s| self.pass_over(s, fault, is_in_loop))?;
                std::slice::from_ref(condition)
            }
            Action::While(condition, body) => {
                self.pass_over(body, fault, true).map(|()| std::slice::from_ref(condition))?
            }
            _ => return Err(fault.clone()),
        };
        if read.iter().any(|item| self.has_effects(item)) { Err(fault.clone()) } else { Ok(()) }
    }

    pub(super) fn call_procedure(
        &mut self,
        procedure: &Procedure<'a>,
        arguments: Outcome<Vec<Value<'a>>>,
        at: usize,
    ) -> Outcome<Value<'a>> {
        let (home, mut arguments) =
            (self.current, self.unless_fatal(arguments)?.map(Vec::into_iter));
        self.names.calls.push(Default::default());
        for &(kind, name) in &procedure.parameters {
            if kind == "alias" {
                return self.unsupported(at, kind);
            }
            let value = arguments.as_mut().map_err(|fault| fault.clone()).and_then(|rest| {
                if name == "#" {
                    return self.convert("list", [1, 1], rest.collect());
                }
                match rest.next() {
                    Some(value) if kind == "matrix" => self.function("matrix", vec![value]),
                    Some(value) => self.convert(kind, [1, 1], vec![value]),
                    None => refuse("the procedure is called with too few arguments"),
                }
            });
            self.bind(name, false, kind, value, at)?;
        }
        let flow = self.run(&procedure.body)?;
        self.names.calls.pop();
        let has_moved = self.current != home;
        self.enter(home)?;
        match flow {
            Flow::Return(Ok(value)) if has_moved && value.belongs_to_ring() => {
                refuse("the procedure returns a value of another ring")
            }
            Flow::Return(value) => value,
            Flow::Next => Ok(Value::Several(Vec::new())),
            _ => self.stop(at, "this procedure ends in a way that is not followed"),
        }
    }
}
