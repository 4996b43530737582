//! Lists of names that a script computes before they are variables, as in `QQ[gens R | {t}]`.

use std::mem::replace;

use super::{Machine, Meaning, Value};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::{Expr, Syntax};

fn collect(value: &Value<'_>, names: &mut Vec<String>) -> Outcome<()> {
    match value {
        Value::Symbol(name) => names.push(name.clone()),
        Value::List(items) => return items.iter().try_for_each(|item| collect(item, names)),
        _ => return refuse("expected the name of a variable, or a range such as `x_1..x_4`"),
    }
    Ok(())
}

impl<'a> Machine<'a> {
    fn eval_quoting(&mut self, expr: &Expr<'a>) -> Outcome<Value<'a>> {
        let (was_quoting, locals) = (replace(&mut self.is_quoting, true), self.locals.len());
        let value = self.eval(expr);
        self.locals.truncate(locals);
        self.is_quoting = was_quoting;
        value
    }

    pub(super) fn computed_symbols(&mut self, expr: &Expr<'a>) -> Outcome<Vec<String>> {
        let mut names = Vec::new();
        collect(&self.eval_quoting(expr)?, &mut names)?;
        Ok(names)
    }

    /// The value of an expression, if it is a list of names of which some have no value yet.
    pub(super) fn names_of_variables(&mut self, expr: &Expr<'a>) -> Option<Value<'a>> {
        if self.syntax != Syntax::Macaulay2 || self.mentions_question(expr) {
            return None;
        }
        let value = self.eval_quoting(expr).ok().filter(|value| matches!(value, Value::List(_)))?;
        collect(&value, &mut Vec::new()).ok().map(|()| value)
    }

    /// The names of the variables of a ring.
    pub(super) fn symbols_of(&self, ring: usize) -> Outcome<Value<'a>> {
        let names = &self.rings[ring].variables.names()[..self.own_width(ring)];
        self.budget.spend(names.len() as u64)?;
        Ok(Value::List(names.iter().cloned().map(Value::Symbol).collect()))
    }

    /// The names behind a variable or a list of variables.
    pub(super) fn quoted(&self, name: &str) -> Outcome<Option<Value<'a>>> {
        Ok(match (self.value_named(name), self.globals.get(name)) {
            (Some((Value::List(items), ring)), _) if items.iter().any(Value::has_polynomials) => {
                self.budget.spend(items.len() as u64)?;
                let names = self.rings[ring].variables.names();
                let symbol = |item| Ok(Value::Symbol(names[self.variable_of(item)?].clone()));
                Some(Value::List(items.iter().map(symbol).collect::<Outcome<_>>()?))
            }
            (None, Some(Meaning::Variable { .. } | Meaning::Constant(_))) => {
                Some(Value::Symbol(name.into()))
            }
            _ => None,
        })
    }
}
