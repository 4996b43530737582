//! The values of a script.

use std::rc::Rc;

use noetherian_algebra_core::{CoefficientField, Monomial, Polynomial};

use super::number::{Number, Numbers, Poly};
use super::question::Question;
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::Expr;

#[derive(Clone, Debug)]
pub(crate) enum Value<'a> {
    Nothing,
    Truth(bool),
    /// A string, which is kept only so that it may be passed around.
    Text,
    Number(Number),
    Polynomial(Poly),
    Ideal(Vec<Poly>),
    Matrix(Matrix),
    /// A matrix of one column, whose index picks an entry.
    Vector(Matrix),
    /// The span of the columns.
    Module(Matrix),
    /// The quotient of a free module by the columns. Its components are those of their span.
    Cokernel(Matrix),
    /// The free module of this rank.
    Free(usize),
    Point(Vec<Number>),
    List(Vec<Value<'a>>),
    /// `a => b`.
    Pair(Box<[Value<'a>; 2]>),
    /// Q or, if it is floating point, R or C.
    Field(bool),
    /// Any other field.
    ExactField(CoefficientField),
    /// The polynomial ring with this number.
    Ring(usize),
    Builtin(&'a str),
    Function(Rc<Function<'a>>),
    Map(Rc<RingMap>),
    /// A name that is yet to become a variable.
    Symbol(String),
    /// The answer to a question, which has not been computed.
    Answer(Rc<Question<'a>>),
}

/// A homomorphism between two of the script's rings.
#[derive(Debug)]
pub(crate) struct RingMap {
    pub source: usize,
    pub target: usize,
    /// The image of each variable.
    pub images: Vec<Poly>,
    pub inexact: bool,
}

#[derive(Debug)]
pub(crate) struct Function<'a> {
    pub parameters: Vec<&'a str>,
    pub body: Expr<'a>,
    /// The local names around its definition.
    pub captured: Vec<(&'a str, Value<'a>, usize)>,
    /// The [depth](Value::depth) of the captured values.
    pub depth: usize,
}

/// A matrix by its columns, each of `rows` entries.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Matrix {
    pub rows: usize,
    pub columns: Vec<Vec<Poly>>,
}

impl Matrix {
    pub fn row(entries: Vec<Poly>) -> Self {
        Self { rows: 1, columns: entries.into_iter().map(|f| vec![f]).collect() }
    }

    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Poly) -> Self {
        let column = |j| (0..rows).map(|i| entry(i, j)).collect();
        Self { rows, columns: (0..columns).map(column).collect() }
    }

    pub fn transpose(&self) -> Self {
        Self::from_fn(self.columns.len(), self.rows, |i, j| self.columns[i][j].clone())
    }

    /// The columns of both.
    pub fn beside(mut self, other: Self) -> Outcome<Self> {
        if self.rows != other.rows {
            return refuse("the sizes of the matrices do not match");
        }
        self.columns.extend(other.columns);
        Ok(self)
    }

    /// The columns as elements of the free module.
    pub fn vectors(self) -> Vec<Poly> {
        match self.rows {
            1 => self.columns.into_iter().flatten().collect(),
            _ => self.columns.into_iter().map(Polynomial::from_entries).collect(),
        }
    }
}

impl<'a> Value<'a> {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Truth(_) => "a truth value",
            Self::Text => "a string",
            Self::Number(_) => "a number",
            Self::Polynomial(_) => "a polynomial",
            Self::Ideal(_) => "an ideal",
            Self::Matrix(_) => "a matrix",
            Self::Module(_) | Self::Cokernel(_) | Self::Free(_) => "a module",
            Self::Point(_) => "a point",
            Self::List(_) => "a list",
            Self::Pair(_) => "an option",
            Self::Field(_) | Self::ExactField(_) => "a field",
            Self::Ring(_) => "a ring",
            Self::Builtin(_) | Self::Function(_) => "a function",
            Self::Vector(_) => "a vector",
            Self::Map(_) => "a map of rings",
            Self::Symbol(_) => "a name without a value",
            Self::Answer(_) => "the answer to a question",
        }
    }

    /// Refuses this value where another kind was wanted.
    pub fn instead_of<T>(&self, wanted: &str) -> Outcome<T> {
        match self {
            Self::Symbol(name) => refuse(format!("unknown variable or name `{name:.64}`")),
            Self::Answer(question) => refuse(format!(
                "the answer of `{}` is not computed while the input is read",
                question.call
            )),
            _ => refuse(format!("expected {wanted}, but found {}", self.kind())),
        }
    }

    pub fn count(count: usize) -> Self {
        Self::Number(Number::Word(count as i64))
    }

    pub fn integer(&self) -> Outcome<i64> {
        match self.number() {
            Ok(Number::Word(value)) => Ok(value),
            _ => self.instead_of("a small integer"),
        }
    }

    pub fn natural(&self) -> Outcome<usize> {
        usize::try_from(self.integer()?).or_else(|_| refuse("this number must not be negative"))
    }

    pub fn number(&self) -> Outcome<Number> {
        match self {
            Self::Number(a) => Ok(a.clone()),
            Self::Polynomial(f) if f.is_constant() => {
                Ok(f.leading().map_or(Number::Word(0), |(_, c)| c.clone()))
            }
            _ => self.instead_of("a number"),
        }
    }

    pub fn polynomial(self, variables: usize) -> Outcome<Poly> {
        match self {
            Self::Polynomial(f) => Ok(f),
            Self::Number(a) => Ok(Poly::from_terms(&Numbers, [(Monomial::one(variables), a)])),
            _ => self.instead_of("a polynomial"),
        }
    }

    pub fn list(self) -> Outcome<Vec<Self>> {
        match self {
            Self::List(items) => Ok(items),
            _ => self.instead_of("a list"),
        }
    }

    /// All the polynomials in it, as generators of an ideal.
    pub fn generators(self, variables: usize) -> Outcome<Vec<Poly>> {
        match self {
            Self::Ideal(generators) => Ok(generators),
            Self::Matrix(matrix) | Self::Vector(matrix) => {
                Ok(matrix.columns.into_iter().flatten().collect())
            }
            Self::Module(matrix) if matrix.rows == 1 => Ok(matrix.vectors()),
            Self::List(mut items) => {
                // A comma after the last generator is harmless.
                if items.len() > 1 {
                    items.pop_if(|last| matches!(last, Self::Nothing));
                }
                let mut all = Vec::with_capacity(items.len());
                for item in items {
                    all.extend(item.generators(variables)?);
                }
                Ok(all)
            }
            other => Ok(vec![other.polynomial(variables)?]),
        }
    }

    /// The matrix whose columns span it.
    pub fn span(self, variables: usize) -> Outcome<Matrix> {
        match self {
            Self::Matrix(matrix)
            | Self::Vector(matrix)
            | Self::Module(matrix)
            | Self::Cokernel(matrix) => Ok(matrix),
            other => other.generators(variables).map(Matrix::row),
        }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Polynomial(_))
    }

    pub fn is_subject(&self) -> bool {
        matches!(
            self,
            Self::Ideal(_)
                | Self::Matrix(_)
                | Self::Vector(_)
                | Self::Module(_)
                | Self::Cokernel(_)
        )
    }

    /// Calls `visit` on every polynomial in it.
    pub fn for_each(&mut self, visit: &mut impl FnMut(&mut Poly) -> Outcome<()>) -> Outcome<()> {
        match self {
            Self::Polynomial(f) => visit(f),
            Self::Ideal(all) => all.iter_mut().try_for_each(visit),
            Self::Matrix(matrix)
            | Self::Vector(matrix)
            | Self::Module(matrix)
            | Self::Cokernel(matrix) => matrix.columns.iter_mut().flatten().try_for_each(visit),
            Self::List(items) => items.iter_mut().try_for_each(|item| item.for_each(visit)),
            Self::Pair(sides) => sides.iter_mut().try_for_each(|side| side.for_each(visit)),
            _ => Ok(()),
        }
    }

    /// Whether it means something in one ring only.
    pub fn has_polynomials(&self) -> bool {
        match self {
            Self::List(items) => items.iter().any(Self::has_polynomials),
            Self::Pair(sides) => sides.iter().any(Self::has_polynomials),
            Self::Polynomial(_) => true,
            _ => self.is_subject(),
        }
    }

    /// Whether it has polynomials, other than in a matrix of numbers, which any ring can take.
    pub fn has_variables(&self) -> bool {
        match self {
            Self::List(items) => items.iter().any(Self::has_variables),
            Self::Matrix(matrix) | Self::Vector(matrix) => {
                !matrix.columns.iter().flatten().all(Poly::is_constant)
            }
            Self::Polynomial(f) => !f.is_constant(),
            Self::Free(_) => true,
            _ => self.has_polynomials(),
        }
    }

    /// A vector as a matrix, and anything else as it is.
    pub fn without_vector(self) -> Self {
        if let Self::Vector(column) = self { Self::Matrix(column) } else { self }
    }

    /// The steps that a copy takes.
    pub fn size(&self) -> u64 {
        let size = |f: &Poly| 1 + super::budget::size(f);
        1 + match self {
            Self::Number(a) => a.weight(),
            Self::Polynomial(f) => size(f),
            Self::Ideal(all) => all.iter().map(size).sum(),
            Self::Matrix(matrix)
            | Self::Vector(matrix)
            | Self::Module(matrix)
            | Self::Cokernel(matrix) => {
                matrix.columns.iter().map(|column| 1 + column.iter().map(size).sum::<u64>()).sum()
            }
            Self::Point(coordinates) => coordinates.iter().map(Number::weight).sum(),
            Self::List(items) => items.iter().map(Self::size).sum(),
            Self::Pair(sides) => sides.iter().map(Self::size).sum(),
            _ => 0,
        }
    }

    /// How deeply lists and functions nest in it.
    pub fn depth(&self) -> usize {
        let inner = match self {
            Self::List(items) => items.iter().map(Self::depth).max(),
            Self::Pair(sides) => sides.iter().map(Self::depth).max(),
            Self::Function(function) => Some(function.depth),
            Self::Answer(question) => Some(question.depth),
            _ => None,
        };
        1 + inner.unwrap_or(0)
    }
}
