//! The functions on lists, with which scripts build families of generators.

use super::{Machine, Value};
use crate::read::error::{Outcome, refuse};

impl<'a> Machine<'a> {
    /// A list as it is, and a number `n` as the list from 0 to `n - 1`.
    pub(super) fn items(&self, value: Value<'a>) -> Outcome<Vec<Value<'a>>> {
        match value {
            Value::Number(_) => {
                self.budget.spend(value.natural()? as u64)?;
                Ok((0..value.natural()?).map(Value::count).collect())
            }
            other => other.list(),
        }
    }

    fn map(&mut self, list: Value<'a>, function: &Value<'a>) -> Outcome<Vec<Value<'a>>> {
        self.items(list)?.into_iter().map(|item| self.call_here(function, vec![item])).collect()
    }

    /// A call whose value must lie in the current ring, like the items around it.
    pub(super) fn call_here(
        &mut self,
        function: &Value<'a>,
        arguments: Vec<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        let ring = self.ring;
        let value = self.call(function, arguments)?;
        let from = std::mem::replace(&mut self.ring, ring);
        self.promoted(value, from, "the function's value")
    }

    /// Combines halves, so that a long sum is not merged again for every summand.
    fn fold(&mut self, name: &str, mut items: Vec<Value<'a>>) -> Outcome<Value<'a>> {
        if items.len() < 2 {
            return Ok(items.pop().unwrap_or(Value::count(usize::from(name == "product"))));
        }
        let right = items.split_off(items.len() / 2);
        let (left, right) = (self.fold(name, items)?, self.fold(name, right)?);
        if name == "product" { self.multiply(left, right) } else { self.add(left, right) }
    }

    pub(super) fn list_function(
        &mut self,
        name: &str,
        mut arguments: Vec<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        use Value::List;
        let take = |value: &mut Value<'a>| std::mem::replace(value, Value::Nothing);
        let flatten = |items: Vec<Value<'a>>| {
            let inner = |item| if let List(inner) = item { inner } else { vec![item] };
            List(items.into_iter().flat_map(inner).collect())
        };
        Ok(match (name, arguments.as_mut_slice()) {
            ("toList" | "toSequence", [list @ List(_)]) => take(list),
            ("toList", [_, _, ..]) => List(arguments),
            ("flatten" | "splice", [List(items)]) => flatten(std::mem::take(items)),
            ("join", _) => flatten(arguments),
            ("entries", [Value::Matrix(matrix)]) => {
                let row = |row: Vec<_>| List(row.into_iter().map(Value::Polynomial).collect());
                List(matrix.transpose().columns.into_iter().map(row).collect())
            }
            ("apply", [list, function]) => List(self.map(take(list), function)?),
            ("scan", [list, function]) => self.map(take(list), function).map(|_| Value::Nothing)?,
            ("apply", [List(a), List(b), function]) if a.len() == b.len() => {
                let values =
                    a.drain(..).zip(b.drain(..)).map(|(a, b)| self.call_here(function, vec![a, b]));
                List(values.collect::<Outcome<_>>()?)
            }
            ("table", [rows, columns, function]) => {
                let (mut table, columns) = (Vec::new(), self.items(take(columns))?);
                for i in self.items(take(rows))? {
                    let mut row = Vec::new();
                    for j in &columns {
                        self.budget.spend(i.size() + j.size())?;
                        row.push(self.call_here(function, vec![i.clone(), j.clone()])?);
                    }
                    table.push(List(row));
                }
                List(table)
            }
            ("select", [List(items), function]) => {
                let mut kept = Vec::new();
                for item in items.drain(..) {
                    match self.call_here(function, vec![item.clone()])? {
                        Value::Truth(keep) => kept.extend(keep.then_some(item)),
                        other => return other.instead_of("a truth value"),
                    }
                }
                List(kept)
            }
            ("sum" | "product", [List(items)]) => self.fold(name, std::mem::take(items))?,
            ("sum" | "product", [list, function]) => {
                let items = self.map(take(list), function)?;
                self.fold(name, items)?
            }
            ("append", [List(items), item]) => List(items.drain(..).chain([take(item)]).collect()),
            ("prepend", [item, List(items)]) => {
                List([take(item)].into_iter().chain(items.drain(..)).collect())
            }
            ("reverse", [List(items)]) => List(items.drain(..).rev().collect()),
            ("first", [List(items)]) => super::arithmetic::item(std::mem::take(items), 0)?,
            ("last", [List(items)]) => super::arithmetic::item(std::mem::take(items), -1)?,
            ("length", [List(items)]) => Value::count(items.len()),
            ("subsets", [list, size]) => {
                let items = self.items(take(list))?;
                let mut all = Vec::new();
                for subset in self.subsets(items.len(), size.natural()?)? {
                    self.budget.spend(subset.iter().map(|&i| items[i].size()).sum())?;
                    all.push(List(subset.iter().map(|&i| items[i].clone()).collect()));
                }
                List(all)
            }
            _ => {
                let kinds: Vec<&str> = arguments.iter().take(4).map(Value::kind).collect();
                return refuse(format!("`{name}` is not supported on ({})", kinds.join(", ")));
            }
        })
    }
}
