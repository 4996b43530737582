//! Values as the type that a declaration, an assignment or a cast gives them.

use noetherian_algebra_core::Monomial;

use super::Script;
use super::value::{Table, Value};
use crate::read::error::{Outcome, refuse};
use crate::read::eval::{self, Matrix, Number, Poly};

impl<'a> Script<'_, 'a> {
    pub(super) fn poly(&self, value: Value<'a>) -> Outcome<Poly> {
        match (value.number(), value) {
            (_, Value::Poly(f)) => Ok(f),
            (Some(number), _) => {
                self.machine.budget.spend(eval::term_steps(self.width()?) - 1)?;
                self.reduced(self.term(Monomial::one(self.width()?), number))
            }
            (_, other) => other.instead_of("poly"),
        }
    }

    /// A value as the columns that span it.
    pub(super) fn span(&self, value: Value<'a>) -> Outcome<Table> {
        self.ring()?;
        Ok(match value {
            Value::Table(table) => table,
            Value::Vector(entries) => {
                Table::new("module", Matrix { rows: 1, columns: vec![entries] }, true)
            }
            Value::IntVec(entries) => {
                return self.span(Value::IntMat(entries.into_iter().map(|a| vec![a]).collect()));
            }
            Value::IntMat(rows) => {
                let entry =
                    |i: usize, j: usize| self.poly(Value::Int(rows[i][j])).unwrap_or_default();
                let columns = rows.first().map_or(0, Vec::len);
                Table::new("matrix", self.machine.tabulate(rows.len(), columns, entry)?, true)
            }
            // `sat` gives its ideal with an exponent in some versions, and alone in others.
            Value::List(mut items) if matches!(items[..], [Value::Table(_), Value::Opaque]) => {
                return self.span(items.swap_remove(0));
            }
            other => Table::new("ideal", Matrix::row(vec![self.poly(other)?]), true),
        })
    }

    /// The ideal of all the entries, row by row, or the module of all the columns.
    pub(super) fn gather(&self, kind: &'static str, values: Vec<Value<'a>>) -> Outcome<Table> {
        self.ring()?;
        let (mut all, mut is_listed) = (Matrix::row(Vec::new()), true);
        let is_alone = values.len() == 1;
        for value in values {
            let table = self.span(value)?;
            is_listed &= table.is_listed;
            if kind == "ideal" && table.matrix.rows > 1 {
                if table.kind == "module" {
                    return refuse("a vector or a module stands where an ideal is needed");
                }
                let entries = table.matrix.transpose().columns.into_iter().flatten();
                all.columns.extend(entries.map(|f| vec![f]));
            } else {
                // Among other generators, a matrix brings zeros along with its columns.
                is_listed &= is_alone || table.kind != "matrix" || table.matrix.rows == 1;
                all.rows = all.rows.max(table.matrix.rows);
                all.columns.extend(table.matrix.columns);
            }
        }
        self.machine.budget.spend(((all.rows - 1) * all.columns.len()) as u64)?;
        Ok(Table::new(kind, all, is_listed))
    }

    /// A matrix of the given size, filled by rows. What does not fit is refused unless it is zero.
    pub(super) fn fill(
        &self,
        [rows, columns]: [usize; 2],
        values: Vec<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        let as_matrix = |value| Ok(Value::Table(Table { kind: "matrix", ..self.span(value)? }));
        let all =
            self.gather("ideal", values.into_iter().map(as_matrix).collect::<Outcome<_>>()?)?;
        let entries = &all.listed()?.columns;
        if entries.iter().skip(rows * columns).any(|entry| !entry[0].is_zero()) {
            return refuse("the matrix has more entries than its size allows");
        }
        let entry = |i: usize, j: usize| {
            entries.get(i * columns + j).map_or(Poly::zero(), |f| f[0].clone())
        };
        self.machine.tabulate(rows, columns, entry).map(Value::matrix)
    }

    /// The values as one of a type. A matrix of polynomials or of integers has this `size` so far.
    pub(super) fn convert(
        &self,
        kind: &str,
        size: [usize; 2],
        mut values: Vec<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        let integers = |values: &[Value<'a>]| {
            values.iter().map(Value::integers).collect::<Outcome<Vec<_>>>().map(|all| all.concat())
        };
        let only = if let [only] = &values[..] { only.kind() } else { "" };
        match (kind, only) {
            _ if kind == only => Ok(values.remove(0)),
            ("ideal", _) => self.gather("ideal", values).map(Value::Table),
            ("module", _) => self.gather("module", values).map(Value::Table),
            ("matrix", "module" | "intmat") => {
                Ok(Value::Table(Table { kind: "matrix", ..self.span(values.remove(0))? }))
            }
            ("matrix", _) => self.fill(size, values),
            ("list", _) => Ok(Value::List(values)),
            ("string", _) => Ok(Value::Opaque),
            ("intvec", _) if values.is_empty() => Ok(Value::IntVec(vec![0])),
            ("intvec", _) => integers(&values).map(Value::IntVec),
            ("intmat", _) => {
                let (mut entries, count) = (integers(&values)?, size[0] * size[1]);
                self.machine.budget.spend(count as u64)?;
                entries.resize(count, 0);
                Ok(Value::IntMat(entries.chunks(size[1].max(1)).map(<[_]>::to_vec).collect()))
            }
            _ if values.len() > 1 => refuse(format!("a `{kind}` takes one value")),
            ("def", "") => refuse("this name has no value"),
            _ => self.scalar(kind, values.pop().unwrap_or(Value::Int(0))),
        }
    }

    fn scalar(&self, kind: &str, value: Value<'a>) -> Outcome<Value<'a>> {
        match (kind, value.number()) {
            _ if kind == "def" || kind == value.kind() => Ok(value),
            ("poly", _) => self.poly(value).map(Value::Poly),
            ("vector", _) => Ok(Value::vector(vec![self.poly(value)?])),
            ("number", Some(number)) => {
                self.ring().and_then(|_| self.settle(Value::Number(number)))
            }
            ("bigint", Some(number)) if number.exact().is_some_and(|a| a.is_integer()) => {
                Ok(Value::Big(number))
            }
            ("int", Some(Number::Word(word))) => Value::int(word),
            ("int" | "bigint" | "number", _) => value.instead_of(kind),
            _ => refuse(format!("the type `{kind:.40}` is not supported")),
        }
    }
}
