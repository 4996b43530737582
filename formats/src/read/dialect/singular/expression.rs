//! Evaluating expressions. A part that is not understood makes the whole unknown, but the other
//! parts still run, since they may ask a question or call a procedure.

use super::Script;
use super::tree::{Expr, Kind};
use super::value::Value;
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse};
use crate::read::eval::{Number, Poly};

/// The place from 0 of an index from 1.
pub(super) fn place(index: i64, length: usize) -> Outcome<usize> {
    match usize::try_from(index - 1) {
        Ok(place) if place < length => Ok(place),
        _ => refuse(format!("the index {index} is out of range")),
    }
}

impl<'a> Script<'_, 'a> {
    /// Runs one level deeper, within the limit on nesting, and gives a fault its place.
    pub(super) fn nested<T>(
        &mut self,
        at: usize,
        run: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.depth += 1;
        let outcome = if self.depth > 2 * limits::NESTING {
            past_limit("the depth of nesting", limits::NESTING)
        } else {
            self.machine.budget.spend(1).and_then(|()| run(self))
        };
        self.depth -= 1;
        outcome.map_err(|fault| fault.or_at(at))
    }

    pub(super) fn eval(&mut self, expr: &Expr<'a>) -> Outcome<Value<'a>> {
        let evaluate = |script: &mut Self| match &expr.kind {
            Kind::Name(word) | Kind::Numeral(word) => script.lookup(word),
            Kind::Text(_) => Ok(Value::Opaque),
            Kind::Chain(operators, operands) => script.chain(operators, operands),
            Kind::Prefix(symbol, items) => script.prefix(symbol, items),
            Kind::Postfix("(", head, arguments) => script.call(expr, head, arguments),
            Kind::Postfix("[", whole, indices) => script.indexed(whole, indices),
            Kind::Postfix(symbol, ..) => refuse(format!("`{symbol}` is not supported")),
        };
        self.nested(expr.at, |script| evaluate(script).and_then(|value| script.settle(value)))
    }

    fn eval_each(&mut self, items: &[Expr<'a>]) -> Outcome<Vec<Value<'a>>> {
        let mut values = Vec::with_capacity(items.len());
        for (done, item) in items.iter().enumerate() {
            match self.eval(item) {
                Ok(value) => values.push(value),
                Err(fault) if self.is_fatal(&fault) => return Err(fault),
                Err(fault) => return self.run_effects(&items[done + 1..]).and(Err(fault)),
            }
        }
        Ok(values)
    }

    pub(super) fn eval_all(&mut self, items: &[Expr<'a>]) -> Outcome<Vec<Value<'a>>> {
        let mut values = Vec::with_capacity(items.len());
        for value in self.eval_each(items)? {
            match value {
                Value::Several(several) => values.extend(several),
                single => values.push(single),
            }
        }
        Ok(values)
    }

    pub(super) fn integers(&mut self, items: &[Expr<'a>]) -> Outcome<Vec<i64>> {
        let lists: Outcome<Vec<_>> = self.eval_all(items)?.iter().map(Value::integers).collect();
        Ok(lists?.concat())
    }

    fn prefix(&mut self, symbol: &str, items: &[Expr<'a>]) -> Outcome<Value<'a>> {
        let values = self.eval_all(items)?;
        match symbol {
            "(" => Ok(Value::several(values)),
            "[" => {
                let entries = values.into_iter().map(|entry| self.poly(entry));
                Ok(Value::vector(entries.collect::<Outcome<_>>()?))
            }
            "-" => self.negate(Value::several(values)),
            "`" => refuse("a name in backquotes is not supported"),
            _ => Ok(Value::Int((Value::several(values).integer()? == 0).into())),
        }
    }

    fn chain(&mut self, operators: &[&str], operands: &[Expr<'a>]) -> Outcome<Value<'a>> {
        let values = self.eval_each(operands)?;
        if let (Kind::Name(word) | Kind::Numeral(word), "^" | "**", Value::Poly(f)) =
            (&operands[0].kind, operators[0], &values[0])
            && self.entry(word).is_none()
            && (matches!(operands[0].kind, Kind::Numeral(_))
                || f.terms()
                    .iter()
                    .any(|(m, c)| m.factors().count() > 1 || matches!(c, Number::Element(_))))
        {
            if self.is_typeset {
                return refuse(format!("a power of `{word}` is ambiguous: write `*` or brackets"));
            }
            self.machine.note(format!("`{word}^..` is read as ({word})^.., as Singular does"));
        }
        let is_sum = operators.iter().all(|operator| matches!(*operator, "+" | "-"));
        let mut values = values.into_iter();
        let mut left = values.next().unwrap_or(Value::Opaque);
        for (done, operator) in operators.iter().enumerate() {
            // A long polynomial is summed at once.
            if is_sum
                && matches!(left, Value::Poly(_))
                && values.as_slice().iter().all(Value::is_scalar)
            {
                let mut terms = self.poly(left)?.into_terms();
                for (sign, value) in operators[done..].iter().zip(values) {
                    let value = if *sign == "-" { self.negate(value)? } else { value };
                    terms.extend(self.poly(value)?.into_terms());
                }
                return self.machine.budget.sum(terms).map(Value::Poly);
            }
            left = self.settle(self.binary(
                operator,
                left,
                values.next().unwrap_or(Value::Opaque),
            )?)?;
        }
        Ok(left)
    }

    fn indexed(&mut self, whole: &Expr<'a>, indices: &[Expr<'a>]) -> Outcome<Value<'a>> {
        let is_entry = whole.name().is_some_and(|name| self.entry(name).is_some());
        let computed = if is_entry { Value::Opaque } else { self.eval(whole)? };
        let places = self.places(indices)?;
        let whole = match whole.name().and_then(|name| self.entry(name)) {
            Some(entry) => entry.value.as_ref().map_err(Clone::clone)?,
            None => &computed,
        };
        let parts = places.iter().map(|place| {
            let part = self.part(whole, place)?;
            self.machine.budget.spend(part.size()).map(|()| part)
        });
        parts.collect::<Outcome<_>>().map(Value::several)
    }

    /// The indices that `[i]`, `[i..j]` or `[i, j..k]` runs through.
    pub(super) fn places(&mut self, indices: &[Expr<'a>]) -> Outcome<Vec<Vec<i64>>> {
        match &self.eval_all(indices)?[..] {
            [only] => Ok(only.integers()?.into_iter().map(|i| vec![i]).collect()),
            [rows, columns] => {
                let (rows, columns) = (rows.integers()?, columns.integers()?);
                self.machine.budget.spend((rows.len() * columns.len()) as u64)?;
                Ok(rows.iter().flat_map(|&i| columns.iter().map(move |&j| vec![i, j])).collect())
            }
            _ => refuse("expected one index or two"),
        }
    }

    fn part(&self, whole: &Value<'a>, index: &[i64]) -> Outcome<Value<'a>> {
        fn item<T>(items: &[T], index: i64) -> Outcome<&T> {
            Ok(&items[place(index, items.len())?])
        }
        Ok(match (whole, index) {
            (Value::IntVec(entries), &[i]) => Value::Int(*item(entries, i)?),
            (Value::IntMat(rows), &[i, j]) => Value::Int(*item(item(rows, i)?, j)?),
            (Value::List(items), &[i]) => item(items, i)?.clone(),
            (Value::Vector(entries) | Value::Map(_, entries), &[i]) if i > 0 => {
                Value::Poly(item(entries, i).cloned().unwrap_or_default())
            }
            (Value::Poly(f), &[i]) if i > 0 => Value::Poly(self.term_at(f, i as usize - 1)?),
            (Value::Table(table), &[j]) if table.kind == "ideal" => {
                Value::Poly(item(&table.listed()?.columns, j)?[0].clone())
            }
            (Value::Table(table), &[j]) => {
                Value::vector(item(&table.listed()?.columns, j)?.clone())
            }
            (Value::Table(table), &[i, j]) => {
                Value::Poly(item(item(&table.listed()?.columns, j)?, i)?.clone())
            }
            _ => return refuse(format!("this index of a `{}` is not supported", whole.kind())),
        })
    }

    /// The term of `f` at a place from 0 in the order of the ring, or zero past the last.
    pub(super) fn term_at(&self, f: &Poly, place: usize) -> Outcome<Poly> {
        let (order, mut terms) = (&self.ring()?.order, f.terms().iter().collect::<Vec<_>>());
        self.machine.budget.spend((terms.len() * self.width()?) as u64)?;
        terms.sort_by(|a, b| order.compare(&b.0, &a.0));
        Ok(terms.get(place).map_or(Poly::zero(), |(m, c)| self.term(m.clone(), c.clone())))
    }
}
