//! Statements: which are run, which may be passed over, and what a failure leaves behind.

use std::rc::Rc;

use super::{Binding, Machine, Meaning, Role, Value};
use crate::limits;
use crate::read::error::{Fault, Outcome, past_limit, refuse, refuse_at};
use crate::read::syntax::builtins::{
    gives_list, has_effects, is_function, makes_ring, never_gives_subject,
};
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
pub(super) fn is_never_subject(expr: &Expr<'_>) -> bool {
    match &expr.kind {
        Kind::Binary(" " | "()", sides) => sides[0].name().is_some_and(|name| {
            never_gives_subject(name) || gives_list(name) || name == "gb" || makes_ring(name)
        }),
        Kind::Binary(operator, _) => matches!(*operator, "==" | "!=" | "===" | "<" | ">" | "["),
        // A quotient ring.
        Kind::Product(parts) if parts[0].1.sides("[").is_some() => true,
        Kind::Sum(parts) | Kind::Product(parts) => parts.iter().all(|(_, e)| is_never_subject(e)),
        Kind::Group(Bracket::Curly, _) | Kind::Integer(_) | Kind::Prefix("#", _) => true,
        Kind::Text(_) => true,
        _ => false,
    }
}

/// Whether the form of an expression shows that it is a list.
pub(super) fn may_be_list(expr: &Expr<'_>) -> bool {
    matches!(expr.kind, Kind::Group(Bracket::Curly, _))
        || expr.sides(" ").and_then(|[head, _]| head.name()).is_some_and(gives_list)
}

/// Whether an expression declares a name with `:=`, other than in a loop or a function.
pub(super) fn declares(expr: &Expr<'_>) -> bool {
    let mut found = expr.sides(":=").is_some();
    if !matches!(expr.kind, Kind::For(_) | Kind::Binary("->", _)) {
        expr.for_each_child(&mut |child| found = found || declares(child));
    }
    found
}

/// Whether the form of an expression shows that it takes an ideal from a list of them.
fn selects(expr: &Expr<'_>) -> bool {
    let is_selector = |e: &Expr<'_>| {
        e.name().is_some_and(|name| {
            matches!(
                name,
                "first" | "last" | "intersect" | "ideal" | "radical" | "trim" | "saturate"
            )
        })
    };
    match &expr.unbracketed().kind {
        Kind::Binary("#" | "_", _) => true,
        Kind::Binary(" ", sides) => is_selector(&sides[0]),
        Kind::Binary("//", sides) => is_selector(&sides[1]),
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
        let calls_asking = !is_definition
            && !self.asking_functions.is_empty()
            && expr.mentions(|name| self.asking_functions.contains(name));
        let asks = !is_definition && self.mentions_question(expr);
        self.has_own_generators &= self.syntax != Syntax::Macaulay2;
        let earlier = self.question.clone();
        let asked_anew = |this: &Self| {
            this.question.as_ref().map(Rc::as_ptr) != earlier.as_ref().map(Rc::as_ptr)
        };
        if name.is_none() && !acts && !calls_asking && (asks || self.has_subject) {
            self.notice_questions(expr, false)?;
            if !is_recalled && (self.has_subject || asked_anew(self)) {
                return Ok(());
            }
        }
        self.go_home(expr)?;
        self.last_use = name.filter(|name| !acts && !asks && self.reads_once(name, expr));
        self.inexact = false;
        let mut value = self.eval_among_operators(expr, acts);
        self.last_use = None;
        if name.is_some() && value.is_err() && !acts {
            value = self.names_of_variables(expr).ok_or(()).or(value);
        }
        match &value {
            Err(fault) if fault.is_fatal() => return Err(fault.clone()),
            Err(fault) if acts => self.contain(expr, fault)?,
            _ => {}
        }
        if name.is_some()
            && (value.as_ref().is_ok_and(Value::is_subject) || value.is_err() && selects(expr))
        {
            // The call only serves to define an ideal.
            self.question = earlier.clone();
        } else if let (Err(fault), true) = (&value, calls_asking && !asked_anew(self)) {
            let parts = vec![(Role::Subject, String::new(), Err(fault.clone()))];
            self.ask_values("a function of the script", expr.at, parts);
        } else if value.is_err() && asks && (name.is_some() || acts) {
            self.notice_questions(expr, name.is_some() || target(expr).is_some())?;
        }
        if let (Some(_), Ok(Value::Answer(_))) = (name, &value) {
            self.leave_subject_to_operators();
        }
        for name in ["oo", label].into_iter().filter(|name| is_recalled && !name.is_empty()) {
            self.recall(name, &value, expr.at)?;
        }
        match name {
            Some(name) => {
                let fault = value.as_ref().err().cloned();
                let is_doubtful = !is_never_subject(expr) && !self.picks_generator(expr);
                let names_maker =
                    expr.sides(" ").and_then(|[head, _]| head.name()).is_some_and(makes_ring);
                if let Some(fault) = &fault
                    && (is_doubtful || names_maker)
                    && self.could_give_ring(expr)
                {
                    self.withdraw_variables(fault, expr.at)?;
                }
                self.bind(name, value, statement.at)?;
                if let Some(fault) = fault.filter(|_| !asked_anew(self)) {
                    self.doubt(name, is_doubtful, expr, &fault);
                }
            }
            None if target(expr).is_some() => {}
            None if value.as_ref().map_or(!is_never_subject(expr), Value::is_subject) => {
                let is_ideal = value.is_ok()
                    || expr.mentions(|name| {
                        matches!(name, "ideal" | "matrix")
                            || name.ends_with("Ideal")
                            || name.ends_with("Matrix")
                    });
                if is_ideal || self.unnamed.is_none() && expr.name().is_none() {
                    self.unnamed = Some(self.binding(value, expr.at));
                }
            }
            None => {}
        }
        self.ring = self.used;
        Ok(())
    }

    /// Runs an expression whose value is not used. Only its effects and its questions count.
    pub(super) fn perform(&mut self, expr: &Expr<'a>) -> Outcome<()> {
        let is_function =
            |name: &str| matches!(self.value_named(name), Some((Value::Function(_), _)));
        let mut size = 0;
        let matters = expr.any(&mut |part| {
            size += 1;
            part.name().is_some_and(is_function)
        });
        self.budget.spend(size)?;
        if self.syntax != Syntax::Macaulay2 || matters || self.could_act(expr) {
            self.go_home(expr)?;
            match &expr.kind {
                Kind::Block(items) => items.iter().try_for_each(|item| self.perform(item)),
                _ => self.eval(expr).map(drop),
            }
        } else {
            self.notice_questions(expr, false)
        }
    }

    pub(super) fn recall(
        &mut self,
        name: &str,
        value: &Outcome<Value<'a>>,
        at: usize,
    ) -> Outcome<()> {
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
    pub(super) fn eval_among_operators(
        &mut self,
        expr: &Expr<'a>,
        acts: bool,
    ) -> Outcome<Value<'a>> {
        let (ring, locals) = (self.ring, self.locals.len());
        self.met_derivative = false;
        let mut value = self.eval(expr);
        self.locals.truncate(locals);
        if value.is_err() && self.met_derivative && !acts {
            self.ring = ring;
            self.ring = self.operator_ring()?;
            self.met_derivative = false;
            value = self.eval(expr);
            self.locals.truncate(locals);
        }
        value
    }

    /// Whether evaluating `expr` could assign a name, change the ring or run other code.
    pub(super) fn could_act(&self, expr: &Expr<'a>) -> bool {
        expr.any(&mut |part| match part.kind {
            Kind::Binary("[", _) => true,
            Kind::Binary(" ", ref sides) if self.is_local_ring(&sides[0], &sides[1]) => true,
            Kind::Binary(":=", _) => false,
            Kind::Name(name) if has_effects(name) && !self.is_defined(name) => true,
            Kind::Name(name) => self.acting_functions.contains(name),
            _ => target(part).is_some(),
        }) || declares(expr)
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
        self.locals.iter().all(|local| local.0 != name)
            && matches!(value(name), Some(Value::Ideal(_)))
            && !expr.any(&mut is_unsafe)
            && count == 1
    }

    /// Whether an expression is a generator of an ideal, as `I_0` is.
    fn picks_generator(&self, expr: &Expr<'a>) -> bool {
        let stem = expr.name().and_then(|name| name.split_once('_'));
        stem.is_some_and(|(stem, _)| matches!(self.value_named(stem), Some((Value::Ideal(_), _))))
    }

    /// Whether an expression that failed passes a ring to a function that might return another.
    fn could_give_ring(&self, expr: &Expr<'a>) -> bool {
        let is_ring = |name: &str| matches!(self.globals.get(name), Some(Meaning::Bound(b)) if matches!(b.value, Ok(Value::Ring(_))));
        let is_ring_expr = |e: &Expr<'a>| e.unbracketed().name().is_some_and(is_ring);
        match &expr.unbracketed().kind {
            Kind::Binary("_" | "**", sides) => {
                is_ring_expr(&sides[0]) && !matches!(sides[1].kind, Kind::Group(Bracket::Curly, _))
            }
            Kind::Product(factors) => {
                factors[1].0 && (is_ring_expr(&factors[0].1) || self.could_give_ring(&factors[0].1))
            }
            Kind::Binary(" ", sides)
                if sides[0].name().is_some_and(|name| {
                    makes_ring(name)
                        || matches!(
                            name,
                            "frac"
                                | "toField"
                                | "GF"
                                | "ambient"
                                | "source"
                                | "target"
                                | "integralClosure"
                        )
                }) =>
            {
                true
            }
            _ => {
                self.calls_unknown(expr)
                    && expr.mentions(is_ring)
                    && !expr.mentions(|name| matches!(name, "random" | "basis" | "map"))
            }
        }
    }

    /// The variables now live in a ring that is not understood, so no later use of them is read.
    fn withdraw_variables(&mut self, fault: &Fault, at: usize) -> Outcome<()> {
        let fault = Err(fault.clone().or_at(at));
        let mut names = self.rings[self.ring].variables.names().to_vec();
        names.retain(|name| matches!(self.globals.get(name), Some(Meaning::Variable { .. })));
        names.iter().try_for_each(|variable| self.recall(variable, &fault, at))
    }

    fn calls_unknown(&self, expr: &Expr<'a>) -> bool {
        let head = expr.sides(" ").and_then(|[head, _]| head.name());
        head.is_some_and(|name| {
            !self.is_defined(name)
                && !is_function(name)
                && !never_gives_subject(name)
                && !super::calls::may_ask(name)
        })
    }

    pub(super) fn bindings(&self) -> impl Iterator<Item = (&str, &Binding<'a>)> {
        self.globals.iter().filter_map(|(name, meaning)| match meaning {
            Meaning::Bound(binding) => Some((name.as_str(), &**binding)),
            Meaning::Variable { .. } | Meaning::Constant(_) => None,
        })
    }

    pub(super) fn binding(&mut self, value: Outcome<Value<'a>>, at: usize) -> Binding<'a> {
        let candidate =
            value.as_ref().is_ok_and(Value::is_subject) && self.rings[self.ring].base.is_none();
        self.clock += 1;
        let (ring, inexact, has_own_generators) =
            (self.ring, self.inexact, self.has_own_generators);
        Binding { value, ring, inexact, has_own_generators, at, time: self.clock, candidate }
    }

    /// Gives a global name a value, or the reason why it has none.
    pub fn bind(&mut self, name: &str, value: Outcome<Value<'a>>, at: usize) -> Outcome<()> {
        let value = match value {
            Ok(value) => Ok(within_depth(value).map_err(|fault| fault.or_at(at))?),
            fault => fault,
        };
        if let Ok(Value::Function(function)) = &value
            && (self.mentions_question(&function.body)
                || function.body.mentions(|name| self.asking_functions.contains(name)))
        {
            self.asking_functions.insert(name.to_owned());
        }
        match &value {
            Ok(Value::Symbol(symbol)) if symbol == name => {
                self.globals.remove(name);
                return Ok(());
            }
            Ok(Value::Ring(ring)) if self.syntax == Syntax::Macaulay2 => {
                self.enter(*ring)?;
            }
            Ok(Value::ExactField(field)) => self.use_constants(field, true)?,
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

    /// Gives a name that could be the subject the reason why it has no value.
    pub fn bind_unknown(&mut self, name: &str, fault: Fault, at: usize) {
        let binding = Binding { candidate: true, ..self.binding(Err(fault), at) };
        self.globals.insert(name.into(), Meaning::Bound(Box::new(binding)));
    }

    pub(super) fn assignment(
        &mut self,
        operator: &str,
        left: &Expr<'a>,
        right: &Expr<'a>,
    ) -> Outcome<Value<'a>> {
        self.go_home(right)?;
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
        self.budget.spend(value.size())?;
        // At the top of a file, `:=` is as good as `=`.
        self.assign(left, value.clone(), operator == ":=" && self.scopes > 0)?;
        Ok(value)
    }

    fn assign(&mut self, left: &Expr<'a>, value: Value<'a>, is_local: bool) -> Outcome<()> {
        match &left.kind {
            Kind::Name(name) => {
                match self.locals.iter_mut().rfind(|local| local.0 == *name) {
                    Some(local) if !is_local => *local = (name, within_depth(value)?, self.ring),
                    _ if is_local => self.locals.push((name, within_depth(value)?, self.ring)),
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
