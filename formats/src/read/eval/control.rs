//! The script's own functions, and its loops.

use std::rc::Rc;

use super::value::Function;
use super::{Machine, Number, Value};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::{Expr, Kind, Loop};

/// What a turn of a loop without an end costs, so that the limit on expansion soon stops one
/// whose turns compute Gröbner bases, which are not counted.
const STEPS_PER_OPEN_TURN: u64 = 1_000;

impl<'a> Machine<'a> {
    pub(super) fn call(
        &mut self,
        function: &Value<'a>,
        mut arguments: Vec<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        let function = match function {
            Value::Builtin(name) => return self.builtin(name, arguments),
            Value::Function(function) => function,
            Value::Map(map) => {
                return self
                    .apply_map(map, Value::List(arguments), self.ring)?
                    .list()
                    .and_then(|images| super::arithmetic::item(images, 0));
            }
            other => return other.instead_of("a function"),
        };
        if function.parameters.len() != arguments.len() {
            arguments = match (function.parameters.len(), arguments.as_mut_slice()) {
                (1, _) => vec![Value::List(arguments)],
                (n, [Value::List(items)]) if items.len() == n => std::mem::take(items),
                (n, _) => return refuse(format!("this function takes {n} arguments")),
            };
        }
        self.budget.spend(function.captured.iter().map(|local| local.1.size()).sum())?;
        let outer = std::mem::replace(&mut self.locals, function.captured.clone());
        for (name, value) in function.parameters.iter().zip(arguments) {
            self.locals.push((name, value, self.ring));
        }
        let ring = self.ring;
        self.scopes += 1;
        let value = self.go_home(&function.body).and_then(|()| self.eval(&function.body));
        self.scopes -= 1;
        self.locals = outer;
        if !value.as_ref().is_ok_and(Value::has_polynomials) {
            self.ring = ring;
        }
        value.and_then(super::statement::within_depth)
    }

    pub(super) fn closure(&mut self, parameters: &Expr<'a>, body: &Expr<'a>) -> Outcome<Value<'a>> {
        let parameters = match &parameters.kind {
            Kind::Group(_, items) => items.iter().map(Expr::name).collect(),
            _ => parameters.name().map(|name| vec![name]),
        };
        let Some(parameters) = parameters else {
            return refuse("the parameters of a function must be names");
        };
        // A copy of the locals would not see, or pass on, a later assignment to one.
        let is_local =
            |e: &Expr<'a>| e.name().is_some_and(|n| self.locals.iter().any(|l| l.0 == n));
        let mut nodes = 0;
        if body.any(&mut |e| {
            nodes += 1;
            super::statement::target(e).is_some_and(is_local) && e.sides(":=").is_none()
        }) {
            return refuse("a function that changes a local name around it is not supported");
        }
        self.budget.spend(nodes + self.locals.iter().map(|local| local.1.size()).sum::<u64>())?;
        let depth = self.locals.iter().map(|local| local.1.depth()).max().unwrap_or(0);
        let (body, captured) = (body.clone(), self.locals.clone());
        Ok(Value::Function(Rc::new(Function { parameters, body, captured, depth })))
    }

    #[inline(never)]
    pub(super) fn repeat(&mut self, it: &Loop<'a>) -> Outcome<Value<'a>> {
        let outer = self.locals.len();
        let (range, steps): (Box<dyn Iterator<Item = Value<'a>>>, _) = match &it.range.kind {
            Kind::Prefix("from", first) => {
                let counts = self.eval(first)?.integer()?..i64::MAX;
                (Box::new(counts.map(|k| Value::Number(Number::Word(k)))), STEPS_PER_OPEN_TURN)
            }
            _ => {
                let range = self.eval(&it.range)?;
                self.check_generators(&range)?;
                (Box::new(range.list()?.into_iter()), 0)
            }
        };
        self.scopes += 1;
        let items = self.iterate(it, range, steps);
        self.scopes -= 1;
        self.locals.truncate(outer);
        Ok(if it.item.is_some() { Value::List(items?) } else { items.map(|_| Value::Nothing)? })
    }

    fn iterate(
        &mut self,
        it: &Loop<'a>,
        range: impl Iterator<Item = Value<'a>>,
        steps: u64,
    ) -> Outcome<Vec<Value<'a>>> {
        let (outer, home, mut items) = (self.locals.len(), self.ring, Vec::new());
        for value in range {
            self.budget.spend(steps)?;
            self.locals.push((it.name, value, home));
            if !it.condition.as_ref().map_or(Ok(true), |condition| self.holds(condition))? {
                break;
            }
            let item = it.item.as_ref().map(|item| self.eval_beside(item, &items)).transpose()?;
            items.extend(item);
            let ring = self.ring;
            it.action.as_ref().map(|action| self.perform(action)).transpose()?;
            self.check_ring(ring, &items)?;
            self.locals.truncate(outer);
        }
        Ok(items)
    }
}
