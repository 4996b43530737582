//! Text to expression trees. One lexer and one parser serve Macaulay2 and the plain lists.

pub(crate) mod builtins;
mod lexer;
mod parser;
mod statements;
mod tree;

pub(crate) use builtins::{is_function, is_shared_function};
pub(crate) use lexer::{Lexer, Token};
pub(crate) use parser::Parser;
pub(crate) use tree::{Bracket, Expr, Kind, Loop};

/// The conventions in which the dialects differ: comments, names, brackets and line ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    /// `_` is an operator, `f x` is a call, `[` makes a ring, and a line ends a statement.
    Macaulay2,
    /// `x2y` is a monomial. Scripts of Singular have a parser of their own.
    Singular,
    /// Lists as people type them or Python prints them. A line ends a statement.
    Plain,
    /// Polynomials between separators, over any number of lines.
    Separated,
}
