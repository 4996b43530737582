//! The expressions and statements of a script.

use std::rc::Rc;

#[derive(Clone, Debug)]
pub(super) struct Expr<'a> {
    pub at: usize,
    pub kind: Kind<'a>,
}

#[derive(Clone, Debug)]
pub(super) enum Kind<'a> {
    Name(&'a str),
    Numeral(&'a str),
    Text(&'a str),
    /// Operators of one precedence between their operands, from left to right.
    Chain(Vec<&'a str>, Vec<Expr<'a>>),
    /// `-a`, `!a`, `(a, b)`, `[a, b]` or a name in backquotes, by the first symbol.
    Prefix(&'a str, Vec<Expr<'a>>),
    /// `a(b, c)`, `a[b, c]`, `a.b` or `a::b`, by the symbol after `a`.
    Postfix(&'a str, Box<Expr<'a>>, Vec<Expr<'a>>),
}

impl<'a> Expr<'a> {
    pub fn name(&self) -> Option<&'a str> {
        if let Kind::Name(name) = self.kind { Some(name) } else { None }
    }

    /// The function and the arguments of a call by name.
    pub fn call(&self) -> Option<(&'a str, &[Self])> {
        let Kind::Postfix("(", head, arguments) = &self.kind else { return None };
        Some((head.name()?, arguments))
    }

    /// What stands between its round brackets, or else the expression itself.
    pub fn items(&self) -> &[Self] {
        match &self.kind {
            Kind::Prefix("(", items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// Whether the test holds for the expression or for a part of it.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        let among = |parts: &[Self]| parts.iter().any(|part| part.any(test));
        test(self)
            || match &self.kind {
                Kind::Chain(_, parts) | Kind::Prefix(_, parts) => among(parts),
                Kind::Postfix(_, head, parts) => head.any(test) || among(parts),
                _ => false,
            }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Statement<'a> {
    pub at: usize,
    pub action: Action<'a>,
}

#[derive(Clone, Debug)]
pub(super) enum Action<'a> {
    /// A type, names, and their values if any are given.
    Declare(&'a str, Vec<Expr<'a>>, Vec<Expr<'a>>),
    Assign(Vec<Expr<'a>>, Vec<Expr<'a>>),
    /// `kill`, `setring`, `return`, `break` and their like, or no word before what is only printed.
    Command(&'a str, Vec<Expr<'a>>),
    Define(&'a str, Rc<Procedure<'a>>),
    If(Expr<'a>, Box<[Statement<'a>; 2]>),
    While(Expr<'a>, Box<Statement<'a>>),
    Block(Vec<Statement<'a>>),
}

#[derive(Debug)]
pub(super) struct Procedure<'a> {
    /// The type and the name of each.
    pub parameters: Vec<(&'a str, &'a str)>,
    pub body: Statement<'a>,
}
