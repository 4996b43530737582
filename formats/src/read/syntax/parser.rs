//! Expressions by precedence climbing, with the precedences of Macaulay2.

use super::{Bracket, Expr, Kind, Lexer, Syntax, Token, is_function, is_shared_function};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse_at};

pub(super) const ASSIGNMENT: u8 = 1;
pub(super) const COMPARISON: u8 = 5;
const SUM: u8 = 10;
const RING: u8 = 11;
const PRODUCT: u8 = 12;
const CALL: u8 = 13;
const POWER: u8 = 14;

/// The words that end the expression before them.
const CLAUSES: [&str; 10] = ["then", "else", "from", "to", "in", "when", "list", "do", "and", "or"];

/// How tightly a binary operator binds, and whether it groups to the right.
fn precedence(operator: &str) -> Option<(u8, bool)> {
    Some(match operator {
        "+" | "-" | "++" => (SUM, false),
        "*" | "/" | "%" | "//" | "\\" => (PRODUCT, false),
        "@" | "^^" | "&" | "?" | ">>" => (RING, false),
        "@@" | "^**" | ".?" | "^" | "**" | "_" | "#" | "#?" | "." | "_*" | "!" => (POWER, false),
        "=" | ":=" | "<-" | "->" | "=>" | "+=" | "-=" | "*=" => (ASSIGNMENT, true),
        "<<" => (2, false),
        "or" => (3, true),
        "and" | "&&" => (4, true),
        "==" | "!=" | "===" | "=!=" | "<" | ">" | "<=" | ">=" => (COMPARISON, true),
        "||" => (6, false),
        ":" => (7, true),
        "|" => (8, false),
        ".." | "..<" => (9, false),
        _ => return None,
    })
}

/// Whether a factor is spelt as lists and equations are numbered: `1.` or `(1)`.
fn is_label(factor: &Expr<'_>) -> bool {
    match &factor.kind {
        Kind::Numeral(digits) => digits.ends_with('.'),
        Kind::Group(_, items) => matches!(items[..], [Expr { kind: Kind::Integer(_), .. }]),
        _ => false,
    }
}

/// The function and the argument of `f_a`, which stands for `f` with the first argument `a`.
fn first_argument<'e, 'a>(expr: &'e Expr<'a>) -> Option<&'e [Expr<'a>; 2]> {
    let takes_two =
        |name: &str| matches!(name, "preimage" | "monomialCurveIdeal" | "minors" | "diff");
    expr.sides("_").filter(|[function, _]| function.name().is_some_and(takes_two))
}

pub(crate) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub(super) syntax: Syntax,
    /// The depth of the tree above the current token.
    depth: usize,
    /// The number of open brackets, inside which a line ends nothing.
    pub(super) open: usize,
    /// The byte at which the last statement started.
    pub started: usize,
}

impl<'a> Parser<'a> {
    /// A parser for the text from the byte `start`.
    pub fn new(text: &'a str, start: usize, syntax: Syntax) -> Outcome<Self> {
        Ok(Self {
            lexer: Lexer::new(text, start, syntax)?,
            syntax,
            depth: 0,
            open: 0,
            started: start,
        })
    }

    pub fn expression(&mut self) -> Outcome<Expr<'a>> {
        self.above(ASSIGNMENT)
    }

    /// Passes the current token if it is this symbol or word.
    pub fn take(&mut self, wanted: &str) -> Outcome<bool> {
        match self.lexer.token {
            Token::Symbol(found) | Token::Name(found) if found == wanted => {
                self.lexer.advance().map(|()| true)
            }
            _ => Ok(false),
        }
    }

    /// Refuses the current token.
    pub fn expected<T>(&self, what: &str) -> Outcome<T> {
        let found = match self.lexer.token {
            Token::End => "the end of the text".into(),
            Token::Text(_) => "a string".into(),
            Token::Integer(_) | Token::Numeral(_) => "a number".into(),
            Token::Symbol(")" | "]" | "}") if self.open == 0 => {
                "a closing bracket that was never opened".into()
            }
            Token::Name(word) | Token::Symbol(word) => format!("`{word:.40}`"),
        };
        refuse_at(self.lexer.at, format!("expected {what}, but found {found}"))
    }

    /// Whether the line end before the current token ends the statement.
    pub(super) fn at_line_end(&self) -> bool {
        self.lexer.fresh_line
            && self.open == 0
            && matches!(self.syntax, Syntax::Macaulay2 | Syntax::Plain)
    }

    fn descend(&mut self) -> Outcome<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            past_limit("the depth of nesting", limits::NESTING)
                .map_err(|fault| fault.or_at(self.lexer.at))
        } else {
            Ok(())
        }
    }

    /// An expression one level deeper in the tree.
    pub(super) fn nested(&mut self, least: u8) -> Outcome<Expr<'a>> {
        self.descend()?;
        let inner = self.above(least)?;
        self.depth -= 1;
        Ok(inner)
    }

    /// The expression whose operators bind at least so tightly.
    fn above(&mut self, least: u8) -> Outcome<Expr<'a>> {
        let depth = self.depth;
        let mut left = self.operand(least)?;
        while let Some((operator, level, rightward)) = self.operator(&left) {
            if level < least {
                break;
            }
            left = match operator {
                "+" | "-" => self.sum((false, left))?,
                "*" | "/" | "" => self.product(left)?,
                _ => self.binary(left, operator, level + u8::from(!rightward))?,
            };
        }
        self.depth = depth;
        Ok(left)
    }

    /// The operator that the current token stands for after `left`: `""` for a product without
    /// a sign, and `" "` for what may be a call.
    fn operator(&self, left: &Expr<'a>) -> Option<(&'a str, u8, bool)> {
        let named = matches!(left.kind, Kind::Name(_)) || first_argument(left).is_some();
        let juxtaposed = if self.syntax == Syntax::Macaulay2 && named {
            (" ", CALL, true)
        } else {
            ("", PRODUCT, false)
        };
        let indexed = self.syntax != Syntax::Macaulay2 && !self.lexer.spaced;
        match self.lexer.token {
            _ if self.at_line_end() => None,
            Token::End => None,
            Token::Symbol("[") if self.syntax == Syntax::Macaulay2 => Some(("[", RING, false)),
            Token::Symbol("[") if indexed => Some(("[]", POWER, false)),
            Token::Symbol("(") if self.is_call(left) => Some(("()", POWER, false)),
            Token::Symbol("(" | "{") => Some(juxtaposed),
            Token::Symbol("[") if self.syntax == Syntax::Plain => Some(juxtaposed),
            Token::Symbol("**")
                if self.syntax == Syntax::Macaulay2
                    && !matches!(self.lexer.peek(), Token::Integer(_)) =>
            {
                Some(("**", RING, false))
            }
            Token::Symbol(symbol) => precedence(symbol).map(|(l, right)| (symbol, l, right)),
            Token::Name(word) if self.syntax == Syntax::Macaulay2 && CLAUSES.contains(&word) => {
                precedence(word).map(|(level, right)| (word, level, right))
            }
            _ => Some(juxtaposed),
        }
    }

    /// Whether `(` after `left` opens arguments, in the dialects that bracket all arguments.
    fn is_call(&self, left: &Expr<'a>) -> bool {
        self.syntax == Syntax::Plain
            && matches!(left.kind, Kind::Name(name) if is_shared_function(name))
    }

    fn binary(&mut self, left: Expr<'a>, operator: &'a str, least: u8) -> Outcome<Expr<'a>> {
        let at = self.lexer.at;
        self.descend()?;
        let right = match operator {
            "[" | "[]" | "()" => self.operand(POWER + 1)?,
            " " => {
                if self.lexer.fresh_line && !left.name().is_some_and(is_function) {
                    self.refuse_missing_sign()?;
                }
                let (at, argument) = (left.at, self.above(CALL)?);
                let Some([function, first]) = first_argument(&left).cloned() else {
                    return Ok(Expr::binary(at, " ", left, argument));
                };
                let all = [first].into_iter().chain(argument.arguments().iter().cloned());
                let kind = Kind::Group(Bracket::Round, all.collect());
                return Ok(Expr::binary(at, " ", function, Expr { at: argument.at, kind }));
            }
            "_*" | "!" => {
                self.lexer.advance()?;
                return Ok(Expr { at, kind: Kind::Prefix(operator, Box::new(left)) });
            }
            "**" if least <= RING + 1 => self.lexer.advance().and_then(|()| self.above(least))?,
            "^" | "**" => return self.power(left, operator),
            _ => self.lexer.advance().and_then(|()| self.above(least))?,
        };
        let at = if matches!(operator, "_" | "[]" | "()") { left.at } else { at };
        Ok(Expr::binary(at, operator, left, right))
    }

    fn power(&mut self, base: Expr<'a>, operator: &'a str) -> Outcome<Expr<'a>> {
        let at = self.lexer.at;
        self.lexer.advance()?;
        let exponent = self.operand(POWER + 1)?;
        let chained = matches!(self.lexer.token, Token::Symbol("^" | "**"));
        if chained && (self.syntax != Syntax::Macaulay2 || operator == "**") {
            return refuse_at(self.lexer.at, "a power of a power is ambiguous: add brackets");
        }
        Ok(match (&base.kind, &exponent.kind) {
            (Kind::Name(name), &Kind::Integer(e)) if e <= limits::DEGREE.into() => {
                Expr { at: base.at, kind: Kind::NamePower(name, e as u32) }
            }
            _ => Expr::binary(at, "^", base, exponent),
        })
    }

    fn sum(&mut self, first: (bool, Expr<'a>)) -> Outcome<Expr<'a>> {
        let (at, mut terms) = (first.1.at, vec![first]);
        while let Token::Symbol(sign @ ("+" | "-")) = self.lexer.token
            && !self.at_line_end()
        {
            self.lexer.advance()?;
            terms.push((sign == "-", self.above(SUM + 1)?));
        }
        Ok(Expr { at, kind: Kind::Sum(terms) })
    }

    fn product(&mut self, first: Expr<'a>) -> Outcome<Expr<'a>> {
        let (at, mut factors) = (first.at, Vec::with_capacity(4));
        factors.push((false, first));
        while let Some((sign @ ("*" | "/" | ""), ..)) = self.operator(&factors[factors.len() - 1].1)
        {
            match sign {
                "" => self.refuse_missing_sign()?,
                _ => self.lexer.advance()?,
            }
            let (is_attached, factor) = (sign.is_empty() && !self.lexer.spaced, self.above(CALL)?);
            let pair = [&factors[factors.len() - 1].1, &factor];
            if sign.is_empty()
                && !is_attached
                && let Some(label) = pair.into_iter().find(|e| is_label(e))
            {
                return refuse_at(
                    label.at,
                    "this looks like the number of an equation: remove it, or write `*`",
                );
            }
            factors.push((sign == "/", factor));
        }
        Ok(Expr { at, kind: Kind::Product(factors) })
    }

    /// Two factors side by side are a product, except where a sign was more likely lost.
    fn refuse_missing_sign(&self) -> Outcome<()> {
        let message = match self.lexer.token {
            _ if self.lexer.fresh_line => "a comma or an operator is missing before this line",
            _ if self.lexer.follows_tab() => "a tab is ambiguous here: write a comma or `*`",
            Token::Integer(_) | Token::Numeral(_) => {
                "an operator is missing before this number: write `^`, `*` or a comma"
            }
            _ => return Ok(()),
        };
        refuse_at(self.lexer.at, message)
    }

    fn operand(&mut self, least: u8) -> Outcome<Expr<'a>> {
        let at = self.lexer.at;
        let kind = match self.lexer.token {
            Token::Integer(value) => Kind::Integer(value),
            Token::Numeral(digits) => Kind::Numeral(digits),
            Token::Text(text) => Kind::Text(text),
            Token::Name(word) if word.len() > 1 && self.is_keyword(word) => {
                return self.keyword(word);
            }
            Token::Name(name) => Kind::Name(name),
            Token::Symbol("(") => return self.group(Bracket::Round, "(", ")"),
            Token::Symbol("{") => return self.group(Bracket::Curly, "{", "}"),
            Token::Symbol("[") => return self.group(Bracket::Square, "[", "]"),
            Token::Symbol("<") if self.syntax == Syntax::Plain => return self.angled(),
            Token::Symbol(sign @ ("+" | "-")) => {
                self.lexer.advance()?;
                let first = (sign == "-", self.nested(least.max(SUM + 1))?);
                return if least <= SUM {
                    self.sum(first)
                } else {
                    Ok(Expr { at, kind: Kind::Sum(vec![first]) })
                };
            }
            Token::Symbol(prefix @ ("#" | "<<" | ">=" | ">" | "<=" | "<"))
                if self.syntax == Syntax::Macaulay2 =>
            {
                self.lexer.advance()?;
                return Ok(Expr { at, kind: Kind::Prefix(prefix, Box::new(self.nested(CALL)?)) });
            }
            _ => return self.expected("a number, a name or an opening bracket"),
        };
        self.lexer.advance()?;
        Ok(Expr { at, kind })
    }

    /// `<f, g>`, the ideal with these generators.
    fn angled(&mut self) -> Outcome<Expr<'a>> {
        let at = self.lexer.at;
        let generators = self.items(Bracket::Round, "<", ">", COMPARISON + 1)?;
        Ok(Expr::binary(at, "()", Expr { at, kind: Kind::Name("ideal") }, generators))
    }

    fn group(&mut self, bracket: Bracket, opening: &str, closing: &str) -> Outcome<Expr<'a>> {
        self.items(bracket, opening, closing, ASSIGNMENT)
    }
}
