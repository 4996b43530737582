//! Singular's values.

use std::rc::Rc;

use super::tree::Procedure;
use crate::read::error::{Outcome, refuse};
use crate::read::eval::{self, Matrix, Number, Poly};

#[derive(Clone, Debug)]
pub(super) enum Value<'a> {
    /// What is passed around and never looked into, such as a string.
    Opaque,
    /// An `int`, which has 32 bits.
    Int(i64),
    Big(Number),
    Number(Number),
    Poly(Poly),
    /// The entries up to the last that is not zero.
    Vector(Vec<Poly>),
    Table(Table),
    IntVec(Vec<i64>),
    /// By rows.
    IntMat(Vec<Vec<i64>>),
    List(Vec<Value<'a>>),
    /// The values of `x(1..3)` or `(a, b)`, which take their places in the list around them.
    Several(Vec<Value<'a>>),
    Ring(usize),
    /// The name of the source, and the images of its variables.
    Map(String, Vec<Poly>),
    Procedure(Rc<Procedure<'a>>),
}

/// An ideal, a module or a matrix.
#[derive(Clone, Debug)]
pub(super) struct Table {
    pub kind: &'static str,
    pub matrix: Matrix,
    /// Whether the columns are Singular's, in its order. After `std`, only their span is.
    pub is_listed: bool,
}

impl Table {
    /// Like every table of Singular, it has at least one row and one column.
    pub fn new(kind: &'static str, mut matrix: Matrix, is_listed: bool) -> Self {
        if matrix.columns.is_empty() {
            matrix.columns.push(Vec::new());
        }
        matrix.rows = matrix.columns.iter().map(Vec::len).fold(matrix.rows.max(1), usize::max);
        matrix.columns.iter_mut().for_each(|column| column.resize(matrix.rows, Poly::zero()));
        Self { kind, matrix, is_listed }
    }

    /// The columns, for an operation that depends on more than their span.
    pub fn listed(&self) -> Outcome<&Matrix> {
        if self.is_listed {
            Ok(&self.matrix)
        } else {
            refuse("this depends on which generators Singular computes, and on their order")
        }
    }

    pub fn without_zeros(mut self) -> Self {
        self.matrix.columns.retain(|column| !column.iter().all(Poly::is_zero));
        Self::new(self.kind, self.matrix, self.is_listed)
    }

    pub fn shared<'a>(self) -> eval::Value<'a> {
        match self.kind {
            "ideal" => eval::Value::Ideal(self.matrix.vectors()),
            "module" => eval::Value::Module(self.matrix),
            _ => eval::Value::Matrix(self.matrix),
        }
    }
}

impl<'a> Value<'a> {
    pub fn ideal(generators: Vec<Poly>, is_listed: bool) -> Self {
        Self::Table(Table::new("ideal", Matrix::row(generators), is_listed))
    }

    pub fn matrix(matrix: Matrix) -> Self {
        Self::Table(Table::new("matrix", matrix, true))
    }

    pub fn vector(mut entries: Vec<Poly>) -> Self {
        entries.truncate(entries.iter().rposition(|f| !f.is_zero()).map_or(0, |last| last + 1));
        Self::Vector(entries)
    }

    pub fn several(mut values: Vec<Self>) -> Self {
        if values.len() == 1 { values.remove(0) } else { Self::Several(values) }
    }

    pub fn int(value: i64) -> Outcome<Self> {
        match i32::try_from(value) {
            Ok(_) => Ok(Self::Int(value)),
            Err(_) => refuse("this overflows Singular's `int`: write `bigint(..)` or `number(..)`"),
        }
    }

    /// The name of its type.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Opaque => "string",
            Self::Int(_) => "int",
            Self::Big(_) => "bigint",
            Self::Number(_) => "number",
            Self::Poly(_) => "poly",
            Self::Vector(_) => "vector",
            Self::Table(table) => table.kind,
            Self::IntVec(_) => "intvec",
            Self::IntMat(_) => "intmat",
            Self::List(_) | Self::Several(_) => "list",
            Self::Ring(_) => "ring",
            Self::Map(..) => "map",
            Self::Procedure(_) => "proc",
        }
    }

    pub fn instead_of<T>(&self, wanted: &str) -> Outcome<T> {
        refuse(format!("expected the type `{wanted}`, but found `{}`", self.kind()))
    }

    pub fn integer(&self) -> Outcome<i64> {
        if let Self::Int(value) = self { Ok(*value) } else { self.instead_of("int") }
    }

    pub fn natural(&self) -> Outcome<usize> {
        usize::try_from(self.integer()?).or_else(|_| refuse("this number must not be negative"))
    }

    pub fn integers(&self) -> Outcome<Vec<i64>> {
        match self {
            Self::IntVec(entries) => Ok(entries.clone()),
            Self::IntMat(rows) => Ok(rows.concat()),
            other => Ok(vec![other.integer()?]),
        }
    }

    pub fn number(&self) -> Option<Number> {
        match self {
            Self::Int(value) => Some(Number::Word(*value)),
            Self::Big(value) | Self::Number(value) => Some(value.clone()),
            _ => None,
        }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Big(_) | Self::Number(_) | Self::Poly(_))
    }

    pub fn belongs_to_ring(&self) -> bool {
        match self {
            Self::Number(_) | Self::Poly(_) | Self::Vector(_) | Self::Table(_) | Self::Map(..) => {
                true
            }
            Self::List(items) | Self::Several(items) => items.iter().any(Self::belongs_to_ring),
            _ => false,
        }
    }

    /// Whether every generator in it is Singular's.
    pub fn is_listed(&self) -> bool {
        match self {
            Self::Table(table) => table.is_listed,
            Self::List(items) => items.iter().all(Self::is_listed),
            _ => true,
        }
    }

    /// Replaces each polynomial in it by its image.
    pub fn map(self, image: &impl Fn(Poly) -> Outcome<Poly>) -> Outcome<Self> {
        let all = |entries: Vec<Poly>| entries.into_iter().map(image).collect::<Outcome<Vec<_>>>();
        Ok(match self {
            Self::Poly(f) => Self::Poly(image(f)?),
            Self::Vector(entries) => Self::vector(all(entries)?),
            Self::Map(source, images) => Self::Map(source, all(images)?),
            Self::Table(mut table) => {
                let columns = table.matrix.columns.into_iter().map(all);
                table.matrix.columns = columns.collect::<Outcome<_>>()?;
                Self::Table(table)
            }
            Self::List(items) => {
                Self::List(items.into_iter().map(|item| item.map(image)).collect::<Outcome<_>>()?)
            }
            other => other,
        })
    }

    /// The steps that a copy takes.
    pub fn size(&self) -> u64 {
        let all = |entries: &Vec<Poly>| entries.iter().map(|f| 1 + eval::size(f)).sum::<u64>();
        1 + match self {
            Self::Big(a) | Self::Number(a) => a.weight(),
            Self::Poly(f) => eval::size(f),
            Self::Vector(entries) | Self::Map(_, entries) => all(entries),
            Self::Table(table) => table.matrix.columns.iter().map(all).sum(),
            Self::IntVec(entries) => entries.len() as u64,
            Self::IntMat(rows) => rows.iter().map(|row| row.len() as u64).sum(),
            Self::List(items) | Self::Several(items) => items.iter().map(Self::size).sum(),
            _ => 0,
        }
    }

    /// How deeply lists nest in it.
    pub fn depth(&self) -> usize {
        match self {
            Self::List(items) => 1 + items.iter().map(Self::depth).max().unwrap_or(0),
            _ => 0,
        }
    }

    /// The value as the other dialects have it.
    pub fn shared(self) -> eval::Value<'a> {
        match self {
            Self::Poly(f) => eval::Value::Polynomial(f),
            Self::Table(table) => table.shared(),
            Self::List(items) => eval::Value::List(items.into_iter().map(Self::shared).collect()),
            Self::IntVec(entries) => {
                Self::List(entries.into_iter().map(Self::Int).collect()).shared()
            }
            other => other.number().map_or(eval::Value::Nothing, eval::Value::Number),
        }
    }
}
