//! The syntax tree that all notations for differential equations share.

use std::rc::Rc;

use noetherian_algebra_core::Rational;

use crate::limits;
use crate::read::error::{Outcome, past_limit};

/// What a derivative is taken by.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum By {
    Coordinate(String),
    /// The one argument of the function, or else `t`.
    Prime,
    /// The argument with this index, as in Mathematica's `Derivative[0, 2]`.
    Place(usize),
}

pub(super) type Orders = Vec<(By, u32)>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Number(Rational),
    Text(String),
    Name(String),
    /// A stem and letters: a derivative such as `u_xx`, or a name such as `k_a`.
    Subscripted(String, String),
    /// `y^(4)`: a derivative or a power of its one part.
    Raised(u32),
    /// The function, and then its arguments.
    Call,
    Sum,
    Negative,
    Product,
    Reciprocal,
    Power,
    Derivative(Orders),
    /// A derivative that acts on what it multiplies.
    Operator(Orders),
    Laplacian,
    /// The first part, with the second put for this name.
    At(String),
    List,
    /// `==`, `->`, or a pair of a dictionary.
    Equal,
    /// `=`, which may be an equation or a definition.
    Assign,
}

#[derive(Clone, Debug)]
pub(super) struct Tree {
    /// The byte that an error points at.
    pub at: usize,
    pub kind: Kind,
    pub parts: Rc<[Tree]>,
    /// The number of nodes and of levels, with shared parts counted each time.
    size: usize,
    depth: usize,
}

impl Tree {
    pub fn leaf(at: usize, kind: Kind) -> Self {
        Self { at, kind, parts: Rc::new([]), size: 1, depth: 1 }
    }

    pub fn name(at: usize, name: impl Into<String>) -> Self {
        Self::leaf(at, Kind::Name(name.into()))
    }

    pub fn integer(at: usize, value: u32) -> Self {
        Self::leaf(at, Kind::Number(Rational::from_integer(value.into())))
    }

    pub fn new(at: usize, kind: Kind, parts: impl Into<Rc<[Tree]>>) -> Outcome<Self> {
        let parts = parts.into();
        let size = 1 + parts.iter().map(|part| part.size).sum::<usize>();
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        if depth > limits::NESTING {
            return past_limit("the nesting", limits::NESTING).map_err(|fault| fault.or_at(at));
        } else if size > limits::EQUATION_NODES {
            let what = "the length of the equations, with their definitions put in,";
            return past_limit(what, limits::EQUATION_NODES).map_err(|fault| fault.or_at(at));
        }
        Ok(Self { at, kind, parts, size, depth })
    }

    /// The same node with the images of its parts.
    pub fn map(&self, map: &mut dyn FnMut(&Self) -> Outcome<Self>) -> Outcome<Self> {
        if self.parts.is_empty() {
            return Ok(self.clone());
        }
        Self::new(
            self.at,
            self.kind.clone(),
            self.parts.iter().map(map).collect::<Outcome<Vec<_>>>()?,
        )
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// All nodes, each before its parts.
    pub fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.parts.iter().rev());
            Some(next)
        })
    }

    pub fn as_name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// The name, with any subscript as a part of it.
    pub fn whole_name(&self) -> Option<String> {
        match &self.kind {
            Kind::Name(name) => Some(name.clone()),
            Kind::Subscripted(stem, letters) => Some(format!("{stem}_{letters}")),
            _ => None,
        }
    }

    pub fn as_order(&self) -> Option<u32> {
        let Kind::Number(number) = &self.kind else { return None };
        number.is_integer().then(|| u32::try_from(number.numer()).ok())?
    }

    /// What this is a derivative of, or else itself.
    pub fn underived(&self) -> &Self {
        match self.kind {
            Kind::Derivative(_) | Kind::Raised(_) => self.parts[0].underived(),
            _ => self,
        }
    }

    /// The items of a list, or else itself alone.
    pub fn items(&self) -> &[Self] {
        if self.kind == Kind::List { &self.parts } else { std::slice::from_ref(self) }
    }

    pub fn is_equation(&self) -> bool {
        matches!(self.kind, Kind::Equal | Kind::Assign)
    }

    /// Whether this is a polynomial in derivatives that have no function yet.
    pub fn is_operator(&self) -> bool {
        match self.kind {
            Kind::Operator(_) | Kind::Laplacian => true,
            Kind::Sum => self.parts.iter().any(Self::is_operator),
            Kind::Negative | Kind::Power => self.parts[0].is_operator(),
            Kind::Product => {
                let is_scale =
                    |part: &&Self| matches!(part.kind, Kind::Number(_) | Kind::Reciprocal);
                self.parts.iter().rfind(|part| !is_scale(part)).is_some_and(Self::is_operator)
            }
            _ => false,
        }
    }
}
