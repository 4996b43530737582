//! What the typed declarations and assignments of Singular do. Their names start with `@`, which
//! no script can spell.

use super::{Machine, Matrix, Number, Poly, Value};
use crate::read::error::{Outcome, refuse};

impl<'a> Machine<'a> {
    pub(super) fn declaration(
        &mut self,
        name: &str,
        mut arguments: Vec<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        let take = |value: &mut Value<'a>| std::mem::replace(value, Value::Nothing);
        let width = self.width();
        Ok(match (name, arguments.as_mut_slice()) {
            ("@value", [value]) if value.is_subject() => Value::List(vec![take(value)]),
            ("@value", [value]) => take(value),
            ("@range", [from, to, inclusive]) => {
                let count = to
                    .integer()?
                    .saturating_sub(from.integer()?)
                    .saturating_add(inclusive.integer()?)
                    .max(0);
                self.budget.spend(count as u64)?;
                Value::List(vec![Value::Number(Number::Word(0)); count as usize])
            }
            ("@reshape", [rows, columns, Value::Ideal(entries)]) => {
                let (rows, columns) = (rows.natural()?, columns.natural()?);
                if entries.len() > rows.saturating_mul(columns) {
                    return refuse("the matrix has more entries than its size allows");
                }
                let entry = |i, j| entries.get(i * columns + j).cloned().unwrap_or_default();
                Value::Matrix(self.tabulate(rows, columns, entry)?)
            }
            ("@replace", [whole, Value::List(index), entry]) => {
                let index: Vec<usize> = index.iter().map(Value::natural).collect::<Outcome<_>>()?;
                *self.slot(whole, &index)? = take(entry).polynomial(width)?;
                take(whole)
            }
            ("@module", _) => {
                let mut columns = Vec::new();
                for argument in arguments {
                    match argument {
                        Value::List(_) => columns.push(argument.generators(width)?),
                        other => columns.extend(other.span(width)?.columns),
                    }
                }
                let rows = columns.iter().map(Vec::len).max().unwrap_or(1);
                let entry = |i: usize, j: usize| columns[j].get(i).cloned().unwrap_or_default();
                Value::Module(self.tabulate(rows, columns.len(), entry)?)
            }
            _ => return refuse("this declaration is not supported"),
        })
    }

    /// The entry of an ideal or a matrix at an index from 1. An ideal grows to hold it.
    fn slot<'v>(&self, whole: &'v mut Value<'a>, index: &[usize]) -> Outcome<&'v mut Poly> {
        match (whole, index) {
            (Value::Ideal(generators), &[k]) if k > 0 && !self.has_own_generators => {
                self.budget.spend(k as u64)?;
                generators.resize(k.max(generators.len()), Poly::zero());
                Ok(&mut generators[k - 1])
            }
            (Value::Matrix(Matrix { rows, columns }), &[i, j])
                if (1..=*rows).contains(&i) && (1..=columns.len()).contains(&j) =>
            {
                Ok(&mut columns[j - 1][i - 1])
            }
            _ => refuse("only an entry of a written-out ideal or matrix can be assigned to"),
        }
    }
}
