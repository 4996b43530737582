//! Expressions by precedence climbing, with the precedences of each language.
//!
//! A call is the operator `()`, an index `[]` and a member `.`. Round brackets give a tuple only
//! with a comma.

use super::Language::{self, Bertini, Julia, Sage, Sympy, Wolfram};
use super::tokens::{Class, Token, expected};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse_at};
use crate::read::syntax::{Bracket, Expr, Kind};

pub(super) const LOWEST: u8 = 1;
const RULE: u8 = 3;
pub(super) const LOGIC: u8 = 4;
const COMPARISON: u8 = 6;
pub(super) const RANGE: u8 = 7;
const SUM: u8 = 8;
const PRODUCT: u8 = 9;
const SIGN: u8 = 11;
/// That of `2x` in Julia, where `1/2x` is `1/(2x)`.
const COEFFICIENT: u8 = 12;
const POWER: u8 = 13;

/// The words that are no names.
const RESERVED: &str = "for in if else elseif elif and or while do try with class del global \
    return function begin let struct module is break continue yield raise";

pub(super) struct Parser<'t, 'a> {
    pub tokens: &'t [Token<'a>],
    pub language: Language,
    /// The index of the current token.
    pub next: usize,
    /// The depth of the tree above the current token.
    pub depth: usize,
    /// Whether a bracket is open, so that a line ends nothing.
    pub bracketed: bool,
    /// Whether spaces separate items, as in Julia's `[x -y]`.
    pub in_row: bool,
}

pub(super) fn prefix<'a>(at: usize, operator: &'a str, inner: Expr<'a>) -> Expr<'a> {
    Expr { at, kind: Kind::Prefix(operator, Box::new(inner)) }
}

pub(super) fn group<'a>(at: usize, bracket: Bracket, items: Vec<Expr<'a>>) -> Expr<'a> {
    Expr { at, kind: Kind::Group(bracket, items) }
}

impl<'t, 'a> Parser<'t, 'a> {
    pub fn new(tokens: &'t [Token<'a>], next: usize, language: Language) -> Self {
        Self { tokens, language, next, depth: 0, bracketed: language == Bertini, in_row: false }
    }

    /// The token that is `ahead` places after the current one.
    pub fn peek(&self, ahead: usize) -> Token<'a> {
        self.tokens[(self.next + ahead).min(self.tokens.len() - 1)]
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.peek(0);
        self.next += usize::from(token.class != Class::End);
        token
    }

    pub fn take(&mut self, wanted: &str) -> bool {
        self.peek(0).is(wanted) && self.advance().class != Class::End
    }

    pub fn expect(&mut self, wanted: &str) -> Outcome<()> {
        if self.take(wanted) { Ok(()) } else { expected(&format!("`{wanted}`"), self.peek(0)) }
    }

    pub fn name(&mut self) -> Outcome<Expr<'a>> {
        match self.advance() {
            Token { class: Class::Name, text, at, .. } => Ok(Expr { at, kind: Kind::Name(text) }),
            other => expected("a name", other),
        }
    }

    pub fn at_line_end(&self) -> bool {
        self.peek(0).indent.is_some() && (self.in_row || !self.bracketed)
    }

    pub fn descend(&mut self) -> Outcome<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return past_limit("the depth of nesting", limits::NESTING)
                .map_err(|fault| fault.or_at(self.peek(0).at));
        }
        Ok(())
    }

    /// The expression whose operators have at least the precedence `least`.
    pub fn expression(&mut self, least: u8) -> Outcome<Expr<'a>> {
        let depth = self.depth;
        self.descend()?;
        let left = self.above(least);
        self.depth = depth;
        left
    }

    fn above(&mut self, least: u8) -> Outcome<Expr<'a>> {
        let (depth, mut left) = (self.depth, self.operand(least)?);
        while let Some((operator, level)) = self.operator().filter(|(_, level)| *level >= least) {
            left = match (operator, self.language) {
                ("+" | "-", _) => self.sum(left)?,
                ("*" | "/", _) | ("", Wolfram) => self.product(left)?,
                _ => self.binary(left, operator, level)?,
            };
        }
        self.depth = depth;
        Ok(left)
    }

    /// The operator that the current token stands for, with `""` for a product without a sign.
    fn operator(&self) -> Option<(&'a str, u8)> {
        let (token, python) = (self.peek(0), self.language.is_python());
        let is_new_item = token.spaced && token.is_in("+ - :") && !self.peek(1).spaced;
        if self.at_line_end() || token.class == Class::Text || self.in_row && is_new_item {
            return None;
        }
        let level = match (token.text, self.language) {
            ("+" | "-", _) | (".+" | ".-", Julia) => SUM,
            ("*" | "/", _) | (".*" | "./" | "%" | "÷", Julia) | ("//" | "%", Sympy | Sage) => {
                PRODUCT
            }
            ("//", Julia) | (".", Wolfram) => PRODUCT + 1,
            ("^", _) | (".^", Julia) | ("**", Sympy | Sage) => POWER,
            ("==" | "!=" | "<" | ">" | "<=" | ">=", _) | ("~", Julia) => COMPARISON,
            ("&&", Julia | Wolfram) | ("and", Sympy | Sage) => LOGIC + 1,
            ("||", Julia) | ("or", Sympy | Sage) => LOGIC,
            (":", Julia) | ("..", Sage) => RANGE,
            ("=>" | "->", Julia) | ("->", Wolfram) => RULE,
            ("/.", Wolfram) => RULE - 1,
            ("//", Wolfram) | ("if", Sympy | Sage) => LOWEST,
            _ if python => return None,
            _ => {
                let opens = token.class == Class::Name || token.is("(");
                let before = self.tokens[self.next - 1];
                let is_coefficient = before.class == Class::Number || before.is(")");
                return match self.language {
                    Julia if opens && !token.spaced && is_coefficient => Some(("", COEFFICIENT)),
                    Wolfram if opens || token.class == Class::Number || token.is("{") => {
                        Some(("", PRODUCT))
                    }
                    _ => None,
                };
            }
        };
        Some((token.text, level))
    }

    fn sum(&mut self, first: Expr<'a>) -> Outcome<Expr<'a>> {
        let (at, mut terms) = (first.at, vec![(false, first)]);
        while let Some((sign @ ("+" | "-"), _)) = self.operator() {
            self.advance();
            terms.push((sign == "-", self.above(SUM + 1)?));
        }
        Ok(Expr { at, kind: Kind::Sum(terms) })
    }

    fn product(&mut self, first: Expr<'a>) -> Outcome<Expr<'a>> {
        let (at, mut factors) = (first.at, vec![(false, first)]);
        while let Some((sign @ ("*" | "/" | ""), PRODUCT)) = self.operator() {
            self.next += usize::from(!sign.is_empty());
            factors.push((sign == "/", self.above(PRODUCT + 1)?));
        }
        Ok(Expr { at, kind: Kind::Product(factors) })
    }

    fn binary(&mut self, left: Expr<'a>, operator: &'a str, level: u8) -> Outcome<Expr<'a>> {
        let token = self.peek(0);
        self.descend()?;
        self.next += usize::from(!operator.is_empty());
        let right = match (operator, level) {
            ("if", _) => {
                let condition = self.above(LOGIC)?;
                self.expect("else")?;
                let kind = Kind::If(vec![condition, left, self.above(LOWEST)?]);
                return Ok(Expr { at: token.at, kind });
            }
            ("", _)
                if self.tokens[self.next - 1].is("0")
                    && token.text.starts_with(['x', 'b', 'o']) =>
            {
                return refuse_at(token.at, "in Julia this starts a number in another base");
            }
            (_, POWER) => self.above(if self.language == Bertini { POWER + 1 } else { SIGN })?,
            (_, RULE) => self.above(RULE)?,
            _ => self.above(level + 1)?,
        };
        if self.language == Bertini && self.peek(0).is("^") {
            return refuse_at(self.peek(0).at, "a power of a power is ambiguous: add brackets");
        }
        Ok(match (operator, self.language) {
            ("//", Wolfram) => {
                Expr::binary(token.at, "()", right, group(left.at, Bracket::Round, vec![left]))
            }
            ("", _) => Expr::binary(token.at, "*", left, right),
            _ => Expr::binary(token.at, operator, left, right),
        })
    }

    fn operand(&mut self, least: u8) -> Outcome<Expr<'a>> {
        let (token, python) = (self.advance(), self.language.is_python());
        let (at, next) = (token.at, self.peek(0));
        let kind = match (token.class, token.text) {
            (Class::Number, digits) => {
                let number =
                    Expr { at, kind: digits.parse().map_or(Kind::Numeral(digits), Kind::Integer) };
                if python && !next.spaced && next.is_in("j J") {
                    self.advance();
                    return Ok(prefix(at, "j", number));
                }
                return Ok(number);
            }
            (Class::Text, text) => Kind::Text(text),
            (Class::Name, "f" | "r") if python && next.class == Class::Text && !next.spaced => {
                self.advance();
                Kind::Prefix(token.text, Box::new(Expr { at, kind: Kind::Text(next.text) }))
            }
            (Class::Name, "lambda") if python => {
                let parameters = self.items(":")?.0;
                let body = self.expression(LOWEST)?;
                return Ok(Expr::binary(at, "lambda", group(at, Bracket::Round, parameters), body));
            }
            (Class::Name, "not") if python => {
                return Ok(prefix(at, "not", self.expression(COMPARISON)?));
            }
            (Class::Name, "@time" | "@show" | "@btime" | "@timed") => {
                return self.expression(LOWEST);
            }
            (Class::Name, word)
                if self.language != Bertini && word.len() > 1 && token.is_in(RESERVED) =>
            {
                return refuse_at(at, format!("`{word}` is not supported here"));
            }
            (Class::Name, name) => Kind::Name(name),
            (_, sign @ ("+" | "-")) => {
                let inner = self.expression(least.max(SIGN))?;
                return Ok(Expr { at, kind: Kind::Sum(vec![(sign == "-", inner)]) });
            }
            (_, "*") if python => return Ok(prefix(at, "...", self.expression(RANGE)?)),
            (_, ":") if self.language == Julia && next.class == Class::Name => {
                Kind::Text(self.advance().text)
            }
            (_, "(" | "[" | "{") => self.brackets(token)?.kind,
            _ => return expected("a number, a name or an opening bracket", token),
        };
        self.suffixes(Expr { at, kind })
    }

    /// The calls, indices and members after an operand.
    fn suffixes(&mut self, mut left: Expr<'a>) -> Outcome<Expr<'a>> {
        loop {
            let (token, at, language) = (self.peek(0), left.at, self.language);
            if self.at_line_end() || token.class == Class::Text || language == Julia && token.spaced
            {
                return Ok(left);
            }
            let (operator, closing) = match (token.text, language) {
                ("[", Wolfram) if self.peek(1).is("[") => ("[]", "]"),
                ("[", Wolfram) => ("()", "]"),
                (_, Wolfram) => return Ok(left),
                ("(", _) => ("()", ")"),
                ("[", _) => ("[]", "]"),
                (".", Julia) if self.peek(1).is("(") => (".()", ")"),
                (".", _) | ("'" | "...", Julia) => (token.text, ""),
                (index, Sage) if token.class == Class::Number && index.starts_with('.') => {
                    (".", "")
                }
                _ => return Ok(left),
            };
            self.descend()?;
            let is_double = operator == ".()" || operator == "[]" && language == Wolfram;
            self.next += 1 + usize::from(is_double);
            left = match operator {
                "." if token.class == Class::Number => {
                    Expr::binary(at, ".", left, Expr { at, kind: Kind::Name(&token.text[1..]) })
                }
                "." => Expr::binary(at, ".", left, self.name()?),
                "'" | "..." => prefix(at, operator, left),
                _ => {
                    let items = self.items(closing)?.0;
                    if is_double && language == Wolfram {
                        self.expect("]")?;
                    }
                    Expr::binary(at, operator, left, group(token.at, Bracket::Round, items))
                }
            };
        }
    }
}
