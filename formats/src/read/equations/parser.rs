//! From the tokens of one statement to its tree. One grammar serves all notations.

use super::lexer::{Lexeme, Notation, Token};
use super::tree::{By, Kind, Orders, Tree};
use super::words::{coordinates_in, is_function};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse_at};

/// The names that SymPy is imported under.
const MODULES: [&str; 8] = ["sympy", "sp", "sym", "sy", "smp", "sm", "math", "np"];

pub(super) struct Parser<'t> {
    tokens: &'t [Lexeme],
    /// The byte of the last token.
    end: usize,
    notation: Notation,
    depth: usize,
}

/// The items of a statement, which commas separate.
pub(super) fn parse(tokens: &[Lexeme], notation: Notation) -> Outcome<Vec<Tree>> {
    let end = tokens.last().map_or(0, |last| last.at);
    let mut parser = Parser { tokens, end, notation, depth: 0 };
    let (items, _) = parser.items()?;
    if parser.tokens.is_empty() {
        Ok(items)
    } else {
        parser.expected("an operator or the end of the equation")
    }
}

fn gathered(kind: Kind, mut parts: Vec<Tree>) -> Outcome<Tree> {
    if parts.len() == 1 { Ok(parts.remove(0)) } else { Tree::new(parts[0].at, kind, parts) }
}

fn call(at: usize, name: &str, arguments: impl IntoIterator<Item = Tree>) -> Outcome<Tree> {
    Tree::new(at, Kind::Call, Vec::from_iter([Tree::name(at, name)].into_iter().chain(arguments)))
}

impl<'t> Parser<'t> {
    fn peek(&self) -> Option<&'t Token> {
        self.tokens.first().map(|lexeme| &lexeme.token)
    }

    fn at(&self) -> usize {
        self.tokens.first().map_or(self.end, |lexeme| lexeme.at)
    }

    fn advance(&mut self) {
        self.tokens.split_off_first();
    }

    fn sees(&self, signs: &[&str]) -> bool {
        matches!(self.peek(), Some(Token::Sign(sign)) if signs.contains(sign))
    }

    fn eat(&mut self, signs: &[&str]) -> bool {
        self.sees(signs) && self.tokens.split_off_first().is_some()
    }

    fn expected<T>(&self, what: &str) -> Outcome<T> {
        refuse_at(
            self.at(),
            match self.peek() {
                Some(Token::Unreadable(reason)) => reason.clone(),
                Some(Token::Partial | Token::Nabla) => {
                    "this derivative needs its coordinates, as in `∂u/∂x` or `∂_x u`".into()
                }
                None => format!("expected {what}, but the equation ends here"),
                _ => format!("expected {what}"),
            },
        )
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return past_limit("the nesting", limits::NESTING)
                .map_err(|fault| fault.or_at(self.at()));
        }
        let outcome = read(self);
        self.depth -= 1;
        outcome
    }

    /// Items up to a closing bracket, and whether there was a comma.
    fn items(&mut self) -> Outcome<(Vec<Tree>, bool)> {
        let (mut items, mut has_comma) = (Vec::new(), false);
        while self.peek().is_some() && !self.sees(&[")", "]", "}"]) {
            items.push(self.assignment()?);
            if !self.eat(&[",", ";"]) {
                break;
            }
            has_comma = true;
        }
        Ok((items, has_comma))
    }

    /// The items in the brackets that open here.
    fn bracketed(&mut self) -> Outcome<(Vec<Tree>, bool)> {
        let closing = if self.sees(&["("]) {
            ")"
        } else if self.sees(&["["]) {
            "]"
        } else {
            "}"
        };
        self.advance();
        let items = self.items()?;
        if self.eat(&[closing]) { Ok(items) } else { self.expected(&format!("`{closing}`")) }
    }

    fn assignment(&mut self) -> Outcome<Tree> {
        let mut left = self.conjunction()?;
        while self.eat(&["/."]) {
            left = call(left.at, "subs", [left, self.conjunction()?])?;
        }
        if !self.eat(&["="]) {
            return Ok(left);
        }
        Tree::new(left.at, Kind::Assign, [left, self.nested(Self::assignment)?])
    }

    fn conjunction(&mut self) -> Outcome<Tree> {
        let mut all = Vec::new();
        while all.is_empty() || self.eat(&["&&"]) {
            let mut sides = vec![self.sum()?];
            while self.eat(&["=="]) || self.notation == Notation::Script && self.eat(&["->", ":"]) {
                sides.push(self.sum()?);
            }
            all.push(gathered(Kind::Equal, sides)?);
        }
        gathered(Kind::List, all)
    }

    fn sum(&mut self) -> Outcome<Tree> {
        let mut terms = vec![self.product()?];
        while self.sees(&["+", "-"]) {
            terms.push(self.product()?);
        }
        if self.eat(&["$"]) {
            terms = vec![gathered(Kind::Sum, terms)?, self.power()?];
            return gathered(Kind::List, terms);
        }
        gathered(Kind::Sum, terms)
    }

    fn begins_factor(&self) -> bool {
        !matches!(self.peek(), None | Some(Token::Sign(_) | Token::Unreadable(_)))
            || self.sees(&["(", "[", "{"])
    }

    /// A factor that follows another without a sign. A number there is a slip or a label.
    fn juxtaposed(&mut self, before: &Tree) -> Outcome<Tree> {
        let (factor, is_number) =
            (self.power()?, |tree: &Tree| matches!(tree.kind, Kind::Number(_)));
        if is_number(&factor) && !before.is_operator() {
            return refuse_at(
                factor.at,
                "a number cannot follow a term without an operator: write `*` for a product, and leave out a label",
            );
        }
        Ok(factor)
    }

    fn product(&mut self) -> Outcome<Tree> {
        let mut factors = vec![self.signed(Self::power)?];
        loop {
            let at = self.at();
            factors.push(if self.eat(&["*", "×", "."]) {
                self.signed(Self::power)?
            } else if self.eat(&["/"]) {
                self.divisor(at)?
            } else if self.begins_factor() {
                self.juxtaposed(&factors[factors.len() - 1])?
            } else {
                return gathered(Kind::Product, factors);
            });
        }
    }

    /// A physicist's `1/2m` is not a programmer's, so neither is guessed.
    fn divisor(&mut self, at: usize) -> Outcome<Tree> {
        let divisor = self.signed(Self::power)?;
        let is_glued = match self.tokens {
            [_, Lexeme { token: Token::Subscript(_) | Token::Primes(_), .. }, ..] => false,
            [Lexeme { token: Token::Name(name), is_spaced, .. }, ..] => {
                !is_spaced && !is_function(name)
            }
            _ => false,
        };
        if is_glued && self.notation != Notation::Script {
            return refuse_at(
                at,
                "it is unclear what is divided by here: write `a/(2*m)` or `a/2*m`",
            );
        }
        Tree::new(at, Kind::Reciprocal, [divisor])
    }

    fn signed(&mut self, read: fn(&mut Self) -> Outcome<Tree>) -> Outcome<Tree> {
        let (at, mut is_negative) = (self.at(), false);
        while self.sees(&["+", "-"]) {
            is_negative ^= self.sees(&["-"]);
            self.advance();
        }
        let value = read(self)?;
        if is_negative { Tree::new(at, Kind::Negative, [value]) } else { Ok(value) }
    }

    fn power(&mut self) -> Outcome<Tree> {
        self.nested(|parser| {
            let base = parser.atom()?;
            let base = parser.postfix(base)?;
            parser.raised(base)
        })
    }

    fn raised(&mut self, base: Tree) -> Outcome<Tree> {
        if !self.eat(&["^"]) {
            return Ok(base);
        }
        let signs = Vec::from_iter(self.tokens.iter().take(2).map(|lexeme| &lexeme.token));
        let is_bracketed = matches!(
            signs[..],
            [Token::Sign("("), Token::Number(_)] | [Token::Sign("{"), Token::Sign("(")]
        );
        let (is_braced, is_grouped) = (self.sees(&["{"]), self.sees(&["{", "("]));
        let exponent = self.signed(Self::exponent)?;
        let is_glued = self
            .tokens
            .first()
            .is_some_and(|next| !next.is_spaced && matches!(next.token, Token::Name(_)));
        if is_glued
            && !is_grouped
            && base.as_name() == Some("e")
            && self.notation == Notation::Handwritten
        {
            return refuse_at(
                exponent.at,
                "it is unclear where this exponent ends: write `e^(2*t)` or `e^2*t`",
            );
        }
        match exponent.as_order() {
            Some(order)
                if is_bracketed
                    && base.whole_name().is_some()
                    && self.notation != Notation::Script
                    && (order > 2 || is_braced || self.sees(&["("])) =>
            {
                let raised = Tree::new(base.at, Kind::Raised(order), [base])?;
                self.postfix(raised)
            }
            _ => Tree::new(base.at, Kind::Power, [base, exponent]),
        }
    }

    /// In `c^2(a + b)` and `e^t(1 + t)` the bracket is no part of the exponent.
    fn exponent(&mut self) -> Outcome<Tree> {
        if self.notation == Notation::Script {
            return self.power();
        }
        self.nested(|parser| {
            let base = parser.atom()?;
            parser.raised(base)
        })
    }

    fn postfix(&mut self, mut value: Tree) -> Outcome<Tree> {
        let is_script = self.notation == Notation::Script;
        loop {
            let at = value.at;
            let is_function =
                value.underived().whole_name().is_some() || value.kind == Kind::Call && is_script;
            let is_attached = self.tokens.first().is_some_and(|next| !next.is_spaced);
            value = match (self.peek(), self.tokens.get(1).map(|next| &next.token)) {
                (Some(Token::Primes(_) | Token::Subscript(_)), _)
                    if matches!(value.kind, Kind::Number(_)) =>
                {
                    return refuse_at(
                        at,
                        "a number has no derivative: a name begins with a letter",
                    );
                }
                (Some(Token::Primes(count)), _) => {
                    self.advance();
                    Tree::new(at, Kind::Derivative(vec![(By::Prime, *count)]), [value])?
                }
                (Some(Token::Subscript(letters)), _) => {
                    let Some(all) = coordinates_in(letters, &[]) else {
                        return self.expected("coordinates");
                    };
                    self.advance();
                    let orders = all.into_iter().map(|name| (By::Coordinate(name.into()), 1));
                    Tree::new(at, Kind::Derivative(orders.collect()), [value])?
                }
                (Some(Token::Sign(sign @ ("(" | "["))), _)
                    if is_function && (is_attached || !is_script && *sign == "(") =>
                {
                    Tree::new(at, Kind::Call, [vec![value], self.bracketed()?.0].concat())?
                }
                (Some(Token::Sign(".")), Some(Token::Name(_))) if is_script => {
                    self.method(value)?
                }
                _ => return Ok(value),
            };
        }
    }

    /// `a.f(b)` is read as `f(a, b)`.
    fn method(&mut self, receiver: Tree) -> Outcome<Tree> {
        self.advance();
        let name = self.name()?;
        let arguments = if self.sees(&["("]) { self.bracketed()?.0 } else { Vec::new() };
        Tree::new(name.at, Kind::Call, [vec![name, receiver], arguments].concat())
    }

    fn name(&mut self) -> Outcome<Tree> {
        let (at, Some(Token::Name(name))) = (self.at(), self.peek()) else {
            return self.expected("a name");
        };
        self.advance();
        let Some(Token::Subscript(letters)) = self.peek() else { return Ok(Tree::name(at, name)) };
        self.advance();
        Ok(Tree::leaf(at, Kind::Subscripted(name.clone(), letters.clone())))
    }

    fn atom(&mut self) -> Outcome<Tree> {
        let at = self.at();
        let leaf = match self.peek() {
            Some(Token::Number(number)) => Kind::Number(number.clone()),
            Some(Token::Text(text)) => Kind::Text(text.clone()),
            Some(Token::Operator(orders)) => Kind::Operator(orders.clone()),
            Some(Token::Laplacian) => Kind::Laplacian,
            Some(Token::Sign("(" | "[" | "{")) => {
                let (mut items, has_comma) = self.bracketed()?;
                return if items.len() == 1 && !has_comma {
                    Ok(items.remove(0))
                } else {
                    Tree::new(at, Kind::List, items)
                };
            }
            Some(Token::Name(name)) => return self.named(name),
            Some(Token::Fraction) => {
                self.advance();
                let (above, below) = (self.nested(Self::atom)?, self.nested(Self::atom)?);
                return Tree::new(
                    at,
                    Kind::Product,
                    [above, Tree::new(below.at, Kind::Reciprocal, [below])?],
                );
            }
            Some(Token::Dots(count)) => {
                return self.derivative(vec![(By::Coordinate("t".into()), *count)]);
            }
            Some(Token::Derivative(orders)) => return self.derivative(orders.clone()),
            _ => return self.expected("a term"),
        };
        self.advance();
        Ok(Tree::leaf(at, leaf))
    }

    fn derivative(&mut self, orders: Orders) -> Outcome<Tree> {
        let at = self.at();
        self.advance();
        let mut function = self.nested(Self::atom)?;
        // The subscript of `\dot{v}_x` belongs to the name.
        if let (Some(stem), Some(Token::Subscript(letters))) = (function.as_name(), self.peek()) {
            function = Tree::leaf(function.at, Kind::Subscripted(stem.into(), letters.clone()));
            self.advance();
        }
        Tree::new(at, Kind::Derivative(orders), [function])
    }

    fn named(&mut self, name: &str) -> Outcome<Tree> {
        let at = self.at();
        if self.notation == Notation::Script {
            if MODULES.contains(&name)
                && matches!(self.tokens, [_, dot, ..] if dot.token == Token::Sign("."))
            {
                self.tokens = &self.tokens[2..];
            }
            return self.name();
        } else if !is_function(name) {
            return self.name();
        }
        self.advance();
        // `sin^2 t`, `sin 2t` and `\sqrt[3]{2}`.
        let mut exponent = if self.eat(&["^"]) { Some(self.nested(Self::atom)?) } else { None };
        if exponent.as_ref().is_some_and(|exponent| exponent.as_order().is_none()) {
            return refuse_at(at, "only a whole power of a function can be read");
        } else if name == "sqrt" && self.notation == Notation::Latex && self.sees(&["["]) {
            let index = self.nested(Self::atom)?;
            exponent = Some(Tree::new(
                at,
                Kind::Product,
                [Tree::integer(at, 2), Tree::new(at, Kind::Reciprocal, [index])?],
            )?);
        }
        let arguments = if self.sees(&["(", "[", "{"]) {
            self.bracketed()?.0
        } else {
            let mut factors = vec![self.signed(Self::power)?];
            let ends = |next: Option<&Token>| matches!(next, Some(Token::Name(word)) if is_function(word) || word == "e");
            while name != "sqrt" && self.begins_factor() && !ends(self.peek()) {
                factors.push(self.juxtaposed(&factors[factors.len() - 1])?);
            }
            vec![gathered(Kind::Product, factors)?]
        };
        let value = call(at, name, arguments)?;
        match exponent {
            Some(exponent) => Tree::new(at, Kind::Power, [value, exponent]),
            None => Ok(value),
        }
    }
}
