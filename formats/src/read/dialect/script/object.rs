//! The values of a script.

use std::rc::Rc;

use noetherian_algebra_core::CoefficientField;

use crate::limits;
use crate::read::error::{Fault, Outcome, past_limit, refuse};
use crate::read::eval::{Number, Poly};
use crate::read::syntax::Expr;

/// The number of the ring of free symbols. The rings that a script declares follow it.
pub(super) const SYMBOLIC: usize = 0;

/// A polynomial in the symbols that were known when it was made, and the ring that it lies in.
#[derive(Clone, Debug)]
pub(super) struct Element {
    pub polynomial: Poly,
    pub ring: usize,
}

/// An ideal, or a system of equations.
#[derive(Clone, Debug)]
pub(super) struct Ideal {
    pub generators: Vec<Poly>,
    pub ring: usize,
    /// Whether the generators are those that the script's own system would list, in its order.
    pub is_listed: bool,
    /// The symbols that a system names as its parameters.
    pub parameters: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// A list of Python, which `+` joins.
    List,
    /// Items that add one by one.
    Vector,
    /// A vector for each row.
    Matrix,
    /// Items whose order, or even choice, is up to the script's own system.
    Set,
}

#[derive(Clone, Debug)]
pub(super) enum Object<'a> {
    Nothing,
    Truth(bool),
    Text(Rc<str>),
    Number(Number),
    Element(Rc<Element>),
    /// The difference of the two sides.
    Equation(Rc<Element>),
    /// Items with the depth to which they nest. Only an unshared list may change.
    Items(Shape, Rc<Vec<Object<'a>>>, usize),
    Ideal(Rc<Ideal>),
    /// Q or, if it is floating point, R or C.
    Field(bool),
    /// Any other field, with its generators over the field below it.
    ExactField(CoefficientField, Rc<[Object<'a>]>),
    Integers,
    Ring(usize),
    /// An imported package whose functions are known.
    Package,
    Builtin(&'a str),
    Function(Rc<Function<'a>>),
    /// What could not be evaluated, with the reason.
    Unknown(Fault),
}

#[derive(Debug)]
pub(super) struct Function<'a> {
    pub parameters: Vec<&'a str>,
    pub body: Expr<'a>,
    /// Whether it is written inside a function or a comprehension, whose names it sees.
    pub is_inner: bool,
}

impl<'a> Object<'a> {
    pub fn integer(value: i64) -> Self {
        Self::Number(Number::Word(value))
    }

    pub fn element(polynomial: Poly, ring: usize) -> Self {
        Self::Element(Rc::new(Element { polynomial, ring }))
    }

    pub fn ideal(generators: Vec<Poly>, ring: usize, is_listed: bool) -> Self {
        Self::Ideal(Rc::new(Ideal { generators, ring, is_listed, parameters: Vec::new() }))
    }

    pub fn collect(shape: Shape, items: Vec<Self>) -> Outcome<Self> {
        match 1 + items.iter().map(Self::depth).max().unwrap_or(0) {
            depth if depth > limits::NESTING => past_limit("the depth of nesting", limits::NESTING),
            depth => Ok(Self::Items(shape, Rc::new(items), depth)),
        }
    }

    pub fn depth(&self) -> usize {
        if let Self::Items(.., depth) = self { *depth } else { 0 }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Element(_))
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Nothing | Self::Unknown(_) => "nothing",
            Self::Truth(_) => "a truth value",
            Self::Text(_) => "a string",
            Self::Number(_) => "a number",
            Self::Element(_) => "a polynomial",
            Self::Equation(_) => "an equation",
            Self::Items(Shape::Matrix, ..) => "a matrix",
            Self::Items(Shape::Set, ..) => "items whose order depends on the system",
            Self::Items(..) => "a list",
            Self::Ideal(_) => "an ideal",
            Self::Field(_) | Self::ExactField(..) | Self::Integers | Self::Ring(_) => "a ring",
            Self::Package => "a package",
            Self::Builtin(_) | Self::Function(_) => "a function",
        }
    }

    /// Refuses this object where another kind was wanted.
    pub fn instead_of<T>(&self, wanted: &str) -> Outcome<T> {
        match self {
            Self::Unknown(fault) => Err(fault.clone()),
            _ => refuse(format!("expected {wanted}, but found {}", self.kind())),
        }
    }

    pub fn number(&self) -> Outcome<Number> {
        match self {
            Self::Number(a) => Ok(a.clone()),
            Self::Element(f) if f.polynomial.is_constant() => {
                Ok(f.polynomial.leading().map_or(Number::Word(0), |(_, c)| c.clone()))
            }
            _ => self.instead_of("a number"),
        }
    }

    pub fn whole(&self) -> Outcome<i64> {
        match self.number() {
            Ok(Number::Word(value)) => Ok(value),
            _ => self.instead_of("a small integer"),
        }
    }

    pub fn natural(&self) -> Outcome<usize> {
        usize::try_from(self.whole()?).or_else(|_| refuse("this number must not be negative"))
    }

    /// The items of a list or a vector, in order.
    pub fn items(&self) -> Outcome<&[Self]> {
        match self {
            Self::Items(Shape::List | Shape::Vector, items, _) => Ok(items),
            _ => self.instead_of("a list"),
        }
    }

    /// The rows of a matrix or of a list of lists, which have one length.
    pub fn rows(&self) -> Outcome<Vec<&[Self]>> {
        let rows =
            if let Self::Items(Shape::Matrix, rows, _) = self { rows } else { self.items()? };
        let rows: Vec<&[Self]> = rows.iter().map(Self::items).collect::<Outcome<_>>()?;
        if rows.is_empty() || rows.iter().any(|row| row.len() != rows[0].len()) {
            return refuse("the rows of this matrix differ in length, or there are none");
        }
        Ok(rows)
    }

    pub fn matrix(rows: impl IntoIterator<Item = Vec<Self>>) -> Outcome<Self> {
        let rows = rows.into_iter().map(|row| Self::collect(Shape::Vector, row));
        let matrix = Self::collect(Shape::Matrix, rows.collect::<Outcome<_>>()?)?;
        if matrix.rows()?.iter().any(|row| !row.iter().all(Self::is_scalar)) {
            return refuse("the entries of a matrix must be polynomials");
        }
        Ok(matrix)
    }

    /// The index of the symbol that this is.
    pub fn symbol(&self) -> Outcome<usize> {
        if let Self::Element(f) = self
            && let [(monomial, Number::Word(1))] = f.polynomial.terms()
            && let (1, Some((index, _))) = (monomial.degree(), monomial.factors().next())
        {
            return Ok(index);
        }
        self.instead_of("a variable")
    }
}
