//! Statements: which are run, which may be passed over, and what a failure leaves behind.

use super::{Binding, Machine, Meaning, Value};
use crate::limits;
use crate::read::error::{Fault, Outcome, past_limit, refuse, refuse_at};
use crate::read::syntax::builtins::{has_effects, is_function, never_gives_subject};
use crate::read::syntax::{Bracket, Expr, Kind, Syntax};

/// What an assignment assigns to.
pub(crate) fn target<'e, 'a>(expr: &'e Expr<'a>) -> Option<&'e Expr<'a>> {
    match &expr.kind {
        Kind::Binary("=" | ":=" | "<-" | "+=" | "-=" | "*=", sides) => Some(&sides[0]),
        _ => None,
    }
}

/// Keeps a value within the depth that recursion over it can take.
pub(super) fn within_depth(value: Value<'_>) -> Outcome<Value<'_>> {
    if value.depth() > limits::NESTING {
        past_limit("the depth of nesting", limits::NESTING)
    } else {
        Ok(value)
    }
}

/// Whether the form of an expression shows that it is no ideal, matrix or module.
fn is_never_subject(expr: &Expr<'_>) -> bool {
    match &expr.kind {
        Kind::Binary(" " | "()", sides) => sides[0].name().is_some_and(never_gives_subject),
        Kind::Binary(operator, _) => matches!(*operator, "==" | "!=" | "===" | "<" | ">"),
        Kind::Sum(parts) | Kind::Product(parts) => parts.iter().all(|(_, e)| is_never_subject(e)),
        Kind::Group(Bracket::Curly, _) | Kind::Integer(_) | Kind::Prefix("#", _) => true,
        _ => false,
    }
}

impl<'a> Machine<'a> {
    /// Runs one statement. The value of one without a name is kept as `oo` and as `label`, if
    /// `is_recalled` says that the script uses such names.
    pub fn run(&mut self, statement: &Expr<'a>, is_recalled: bool, label: &str) -> Outcome<()> {
        let (name, expr) = match statement.sides("=").or(statement.sides(":=")) {
            Some([left, right]) if left.name().is_some() => (left.name(), right),
            _ => (None, statement),
        };
        let is_definition = expr.sides("->").is_some();
        let acts = !is_definition && self.could_act(expr);
        if name.is_none() && !acts && !is_recalled && self.has_subject {
            return Ok(());
        }
        let home = self.ring;
        self.last_use = name.filter(|name| !acts && self.reads_once(name, expr));
        let value = self.eval_among_operators(expr, acts);
        self.last_use = None;
        let mut kept = Ok(());
        match &value {
            Err(fault) if acts || fault.is_fatal() => return Err(fault.clone()),
            _ if is_recalled => {
                let names = ["oo", label].into_iter().filter(|name| !name.is_empty());
                kept = names.into_iter().try_for_each(|name| self.recall(name, &value, expr.at));
            }
            _ => {}
        }
        match name {
            Some(name) => {
                let is_doubtful = value.is_err() && !is_never_subject(expr);
                if let (Err(fault), true) = (&value, is_doubtful && self.could_give_ring(expr)) {
                    self.withdraw_variables(fault, expr.at)?;
                }
                self.bind(name, value, statement.at)?;
                if let Some(Meaning::Bound(binding)) = self.globals.get_mut(name) {
                    binding.candidate |= is_doubtful;
                }
            }
            None if target(expr).is_some() => {}
            None if value.as_ref().map_or(!is_never_subject(expr), Value::is_subject) => {
                let is_ideal = value.is_ok() || expr.mentions(|name| name == "ideal");
                if is_ideal || self.unnamed.is_none() && expr.name().is_none() {
                    self.unnamed = Some(self.binding(value, expr.at));
                }
            }
            None => {}
        }
        if self.rings[self.ring].base.is_some() {
            self.ring = home;
        }
        kept
    }

    fn recall(&mut self, name: &str, value: &Outcome<Value<'a>>, at: usize) -> Outcome<()> {
        self.budget.spend(value.as_ref().map_or(1, Value::size))?;
        let binding =
            Binding { candidate: false, ..self.binding(value.clone().and_then(within_depth), at) };
        self.globals.insert(name.into(), Meaning::Bound(Box::new(binding)));
        Ok(())
    }

    /// Evaluates an expression that is a statement of its own.
    pub fn eval_afresh(&mut self, expr: &Expr<'a>) -> Outcome<Value<'a>> {
        self.inexact = false;
        self.eval(expr)
    }

    /// Evaluates in the current ring or, if a derivative turns up, in its ring of operators.
    fn eval_among_operators(&mut self, expr: &Expr<'a>, acts: bool) -> Outcome<Value<'a>> {
        (self.inexact, self.met_derivative) = (false, false);
        let mut value = self.eval(expr);
        self.locals.clear();
        if value.is_err() && self.met_derivative && !acts {
            self.ring = self.operator_ring();
            self.met_derivative = false;
            value = self.eval(expr);
            self.locals.clear();
        }
        value
    }

    /// Whether evaluating `expr` could assign a name, change the ring or run other code.
    fn could_act(&self, expr: &Expr<'a>) -> bool {
        expr.any(&mut |part| match part.kind {
            Kind::Binary("[", _) => true,
            Kind::Binary(":=", _) => false,
            Kind::Name(name) if has_effects(name) && !self.is_defined(name) => true,
            Kind::Name(name) => self.acting_functions.contains(name),
            _ => target(part).is_some(),
        }) || expr.sides(":=").is_some()
    }

    /// Whether `expr` reads an ideal exactly once, with no loop, function or derivative to repeat it.
    fn reads_once(&self, name: &str, expr: &Expr<'a>) -> bool {
        let value = |name: &str| match self.globals.get(name) {
            Some(Meaning::Bound(binding)) => binding.value.as_ref().ok(),
            _ => None,
        };
        let mut count = 0;
        let mut is_unsafe = |part: &Expr<'a>| match part.kind {
            Kind::Name(found) | Kind::NamePower(found, _) => {
                count += usize::from(found.split('_').next() == Some(name));
                matches!(value(found), Some(Value::Function(_) | Value::List(_)))
                    || found.starts_with('d') && !self.is_defined(found)
            }
            _ => {
                matches!(part.kind, Kind::For(_) | Kind::Binary("->", _)) || target(part).is_some()
            }
        };
        matches!(value(name), Some(Value::Ideal(_))) && !expr.any(&mut is_unsafe) && count == 1
    }

    /// Whether an expression that failed passes a ring to a function that might return another.
    fn could_give_ring(&self, expr: &Expr<'a>) -> bool {
        let is_ring = |name: &str| matches!(self.globals.get(name), Some(Meaning::Bound(b)) if matches!(b.value, Ok(Value::Ring(_))));
        self.calls_unknown(expr)
            && expr.mentions(is_ring)
            && !expr.mentions(|name| matches!(name, "random" | "basis" | "map"))
    }

    /// The variables now live in a ring that is not understood, so no later use of them is read.
    fn withdraw_variables(&mut self, fault: &Fault, at: usize) -> Outcome<()> {
        let (variables, fault) =
            (self.rings[self.ring].variables.clone(), Err(fault.clone().or_at(at)));
        variables.names().iter().try_for_each(|variable| self.recall(variable, &fault, at))
    }

    fn calls_unknown(&self, expr: &Expr<'a>) -> bool {
        let head = expr.sides(" ").and_then(|[head, _]| head.name());
        head.is_some_and(|name| {
            !self.is_defined(name) && !is_function(name) && !never_gives_subject(name)
        })
    }

    pub(super) fn bindings(&self) -> impl Iterator<Item = (&str, &Binding<'a>)> {
        self.globals.iter().filter_map(|(name, meaning)| match meaning {
            Meaning::Bound(binding) => Some((name.as_str(), &**binding)),
            Meaning::Variable { .. } => None,
        })
    }

    pub(super) fn binding(&mut self, value: Outcome<Value<'a>>, at: usize) -> Binding<'a> {
        let candidate =
            value.as_ref().is_ok_and(Value::is_subject) && self.rings[self.ring].base.is_none();
        self.clock += 1;
        Binding { value, ring: self.ring, inexact: self.inexact, at, time: self.clock, candidate }
    }

    /// Gives a global name a value, or the reason why it has none.
    pub fn bind(&mut self, name: &str, value: Outcome<Value<'a>>, at: usize) -> Outcome<()> {
        let value = match value {
            Ok(value) => Ok(within_depth(value).map_err(|fault| fault.or_at(at))?),
            fault => fault,
        };
        match &value {
            Ok(Value::Ring(ring)) if self.syntax == Syntax::Macaulay2 => {
                self.enter(*ring)?;
            }
            Ok(Value::OtherRing(fault)) if fault.at.is_none() => {
                self.withdraw_variables(fault, at)?
            }
            // A function may call one that is defined later, so any name without a meaning counts.
            Ok(Value::Function(function))
                if self.could_act(&function.body)
                    || function.body.any(&mut |e| self.calls_unknown(e)) =>
            {
                self.acting_functions.insert(name.to_owned());
            }
            _ => {}
        }
        let binding = self.binding(value, at);
        self.has_subject |= binding.candidate && name != "P";
        self.globals.insert(name.into(), Meaning::Bound(Box::new(binding)));
        Ok(())
    }

    pub(super) fn assignment(
        &mut self,
        operator: &str,
        left: &Expr<'a>,
        right: &Expr<'a>,
    ) -> Outcome<Value<'a>> {
        self.last_use = left.name().filter(|name| operator == "=" && self.reads_once(name, right));
        let value = self.eval(right);
        self.last_use = None;
        let mut value = value?;
        if matches!(operator, "+=" | "-=" | "*=") {
            let old = self.eval(left)?;
            value = match operator {
                "*=" => self.multiply(old, value)?,
                "+=" => self.add(old, value)?,
                _ => self.negate(value).and_then(|value| self.add(old, value))?,
            };
        }
        // In Singular an assignment has no value.
        if self.syntax == Syntax::Singular {
            return self.assign(left, value, false).map(|()| Value::Nothing);
        }
        self.budget.spend(value.size())?;
        // At the top of a file, `:=` is as good as `=`.
        self.assign(left, value.clone(), operator == ":=" && !self.locals.is_empty())?;
        Ok(value)
    }

    fn assign(&mut self, left: &Expr<'a>, value: Value<'a>, is_local: bool) -> Outcome<()> {
        match &left.kind {
            Kind::Name(name) => {
                match self.locals.iter_mut().rfind(|(local, _)| local == name) {
                    Some(local) if !is_local => local.1 = within_depth(value)?,
                    _ if is_local => self.locals.push((name, within_depth(value)?)),
                    _ => self.bind(name, Ok(value), left.at)?,
                }
                Ok(())
            }
            Kind::Group(_, names) => match value.list()? {
                values if values.len() == names.len() => (names.iter().zip(values))
                    .try_for_each(|(name, value)| self.assign(name, value, is_local)),
                _ => refuse("the two sides of this assignment differ in length"),
            },
            _ if self.is_indexed_name(left) => match &self.indexed_names(left)?[..] {
                [name] => self.bind(name, Ok(value), left.at),
                _ => refuse("only one name can be assigned at a time"),
            },
            _ => refuse_at(left.at, "only a name can be assigned to; this could change the ideal"),
        }
    }
}
