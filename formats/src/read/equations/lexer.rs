//! Tokens of handwritten equations, LaTeX, SymPy and Mathematica.
//!
//! The lexer never fails: what it does not know becomes a token that the parser refuses. So any text
//! can be searched for derivatives.

use noetherian_algebra_core::{Decimal, Rational};

use super::tree::Orders;
use super::words::{SOLVERS, is_function};
use crate::read::dialect::Source;

/// The most digits of a number, and of its decimal exponent.
const DIGITS: [usize; 2] = [2_000, 3];

/// The signs, the longer ones first, each with the one that it is read as.
#[rustfmt::skip]
const SIGNS: [(&str, &str); 25] = [
    ("**", "^"), ("==", "=="), (":=", "="), ("->", "->"), ("/.", "/."), ("&&", "&&"), ("=", "="),
    ("+", "+"), ("-", "-"), ("*", "*"), ("@", "*"), ("/", "/"), ("^", "^"), (",", ","), (":", ":"),
    (".", "."), ("(", "("), (")", ")"), ("[", "["), ("]", "]"), ("{", "{"), ("}", "}"), (";", ";"),
    ("\n", "\n"), ("$", "$"),
];

/// Letters with dots above, each with its letter and the number of dots.
#[rustfmt::skip]
const DOTTED: [(char, &str, u32); 9] = [
    ('ẋ', "x", 1), ('ẍ', "x", 2), ('ẏ', "y", 1), ('ÿ', "y", 2), ('ż', "z", 1),
    ('ü', "u", 2), ('ẇ', "w", 1), ('ṙ', "r", 1), ('ṗ', "p", 1),
];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(Rational),
    Text(String),
    /// With its index, if that is a number: `x_1`.
    Name(String),
    /// A subscript that begins with a letter.
    Subscript(String),
    Sign(&'static str),
    Primes(u32),
    /// Dots above what follows.
    Dots(u32),
    Partial,
    Nabla,
    Laplacian,
    Fraction,
    /// `∂/∂x`, once `leibniz` has found it.
    Operator(Orders),
    /// The same, with its function in the brackets that follow.
    Derivative(Orders),
    /// With the reason.
    Unreadable(String),
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme {
    pub token: Token,
    pub at: usize,
    pub is_spaced: bool,
}

/// The notation of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    Handwritten,
    /// Each letter is a name.
    Latex,
    /// SymPy, Mathematica and their like, where `=` defines and `I` is the imaginary unit.
    Script,
}

impl Notation {
    pub fn of(text: &str) -> Self {
        let calls = ["Function", "symbols", "Symbol", "Eq", "Derivative", ".diff"];
        let is_called =
            |word: &&str| text.contains(&format!("{word}(")) || text.contains(&format!("{word}["));
        let is_command = |rest: &str| rest.starts_with(|c: char| c.is_ascii_alphabetic());
        let is_indexed =
            |before: &str| before.ends_with(|c: char| c.is_alphanumeric() || c == '\'');
        let code = || text.lines().map(|line| line.split('#').next().unwrap_or(line));
        if calls.iter().chain(&SOLVERS).any(is_called) {
            Self::Script
        } else if code().any(|line| line.split('\\').skip(1).any(is_command)) {
            Self::Latex
        } else if text.contains("==") && text.split('[').rev().skip(1).any(is_indexed) {
            Self::Script
        } else {
            Self::Handwritten
        }
    }
}

pub(super) struct Lexer<'s> {
    source: &'s Source<'s>,
    /// What is not read yet.
    pub rest: &'s str,
    notation: Notation,
    /// Where the next token begins, and whether space stands before it.
    start: (usize, bool),
    pub tokens: Vec<Lexeme>,
}

pub(super) fn tokens(source: &Source<'_>, notation: Notation) -> Vec<Lexeme> {
    let text: &str = source;
    let rest = text.split_once("\\begin{document}").map_or(text, |(_, body)| body);
    let mut lexer = Lexer { source, rest, notation, start: (0, true), tokens: Vec::new() };
    while let Some(c) = lexer.rest.chars().next() {
        lexer.start.0 = lexer.place();
        lexer.step(c);
    }
    lexer.tokens
}

fn is_latin_or_accented(c: char) -> bool {
    c.is_alphabetic() && !is_greek(c) && !"ₓₜ".contains(c)
}

fn is_greek(c: char) -> bool {
    matches!(c, 'Α'..='ϵ' | 'ħ' | 'ℏ' | 'ℓ')
}

impl<'s> Lexer<'s> {
    fn place(&self) -> usize {
        self.source.len() - self.rest.len()
    }

    pub fn push(&mut self, token: Token) {
        self.tokens.push(Lexeme { token, at: self.start.0, is_spaced: self.start.1 });
        self.start.1 = false;
    }

    pub fn space(&mut self) {
        self.start.1 = true;
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'s str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    /// What stands before `closing`, which is passed too.
    pub fn take_until(&mut self, closing: &str) -> Option<&'s str> {
        let (taken, rest) = self.rest.split_once(closing).unzip();
        self.rest = rest.unwrap_or_default();
        if taken.is_none() {
            self.push(Token::Unreadable(format!("this is never closed by `{}`", closing.trim())));
        }
        taken
    }

    fn last(&self) -> Option<&Token> {
        self.tokens.last().map(|lexeme| &lexeme.token)
    }

    fn begins_line(&self) -> bool {
        matches!(self.last(), None | Some(Token::Sign("\n")))
    }

    fn is_comment(&self) -> bool {
        let (rest, is_script) = (self.rest, self.notation == Notation::Script);
        let is_postfix = |after: &str| after.trim_start().starts_with(char::is_uppercase);
        let is_import = ["from ", "import ", "syms "].iter().any(|word| rest.starts_with(word));
        rest.starts_with('#')
            || rest.starts_with('%')
                && (self.begins_line()
                    || self.notation == Notation::Latex
                    || self.start.1 && !is_script)
            || rest.strip_prefix("//").is_some_and(|after| {
                self.begins_line() || self.start.1 && (!is_script || is_postfix(after))
            })
            || rest.starts_with("--") && self.begins_line()
            || rest.starts_with("-- ") && self.start.1
            || is_import && (self.begins_line() || self.last() == Some(&Token::Sign(";")))
    }

    fn step(&mut self, c: char) {
        let is_script = self.notation == Notation::Script;
        let follows_value = matches!(
            self.last(),
            Some(
                Token::Name(_)
                    | Token::Subscript(_)
                    | Token::Primes(_)
                    | Token::Sign(")" | "]" | "}")
            )
        );
        let (source, place) = (self.source, self.place());
        let original = |back: usize| source.original_at(place.checked_sub(back)?);
        if self.is_comment() {
            let is_import = c.is_alphabetic();
            let line = self.take_while(|c| c != '\n' && !(is_import && c == ';'));
            if is_import && line.contains("import (") && !line.contains(')') {
                self.take_until(")");
            }
        } else if c != '\n' && c.is_whitespace()
            || c == '~'
            || c == '&' && !(is_script && self.rest.starts_with("&&"))
        {
            self.rest = &self.rest[c.len_utf8()..];
            self.space();
        } else if self.eat("(*") {
            self.take_until("*)");
        } else if c == 'd' && original(1) == Some('∂') {
            self.eat("d");
            self.push(Token::Partial);
        } else if c == '*' && original(0) == Some('×') {
            self.eat("*");
            self.push(Token::Sign("×"));
        } else if c.is_ascii_digit()
            || c == '.' && self.rest[1..].starts_with(|c: char| c.is_ascii_digit())
        {
            self.number();
        } else if matches!(c, '\'' | '"')
            && is_script
            && !(follows_value && !self.start.1 && !self.follows_prefix())
        {
            self.text(c);
        } else if let Some(count) =
            ["'", "\"″", "‴", "⁗"].iter().position(|marks| marks.contains(c))
        {
            self.rest = &self.rest[c.len_utf8()..];
            self.primes(count as u32 + 1);
        } else if self.eat("\\") {
            self.command();
        } else if self.eat("_") {
            self.subscript();
        } else if "ₓₜ".contains(c) {
            let letters = self.take_while(|c| "ₓₜ".contains(c)).replace('ₓ', "x").replace('ₜ', "t");
            self.push(Token::Subscript(letters));
        } else if let Some((sign, read)) =
            SIGNS.iter().find(|(sign, _)| self.rest.starts_with(sign))
        {
            let is_division =
                *sign == "/." && self.rest[2..].starts_with(|c: char| c.is_ascii_digit());
            self.eat(if is_division { "/" } else { sign });
            let ends_formula = c == '$' && !is_script && !self.is_repeat();
            self.push(Token::Sign(if is_division {
                "/"
            } else if ends_formula {
                ";"
            } else {
                read
            }));
        } else {
            self.letter(c);
        }
    }

    /// Whether the `$` just read repeats a coordinate, as in Maple's `x$2`.
    fn is_repeat(&self) -> bool {
        matches!(self.last(), Some(Token::Name(_)))
            && self.rest.starts_with(|c: char| c.is_ascii_digit())
    }

    /// Whether the last token is the `r` of a raw string of Python.
    fn follows_prefix(&self) -> bool {
        let is_prefix = matches!(self.last(), Some(Token::Name(name)) if name == "r");
        is_prefix && self.rest[1..].starts_with(|c: char| c == '\\' || c.is_alphabetic())
    }

    pub fn primes(&mut self, count: u32) {
        match self.tokens.last_mut().map(|lexeme| &mut lexeme.token) {
            Some(Token::Primes(before)) => *before = before.saturating_add(count),
            _ => self.push(Token::Primes(count)),
        }
    }

    fn letter(&mut self, c: char) {
        let after = &self.rest[c.len_utf8()..];
        let dotted = DOTTED.iter().find(|(letter, ..)| *letter == c);
        if let Some((_, name, count)) = dotted.filter(|_| !after.starts_with(char::is_alphabetic)) {
            self.rest = after;
            self.push(Token::Dots(*count));
            return self.push(Token::Name((*name).into()));
        } else if !c.is_alphabetic() || c == 'Δ' {
            self.rest = after;
            let dots = "\u{307}\u{308}".chars().position(|dots| dots == c);
            return match (c, dots, self.last()) {
                ('Δ' | '∆' | '△', ..) => self.push(Token::Laplacian),
                ('∇', ..) => self.push(Token::Nabla),
                ('√', ..) => self.push(Token::Name("sqrt".into())),
                (_, Some(index), Some(Token::Name(_))) => {
                    let last = self.tokens.len() - 1;
                    let dots = Lexeme {
                        token: Token::Dots(index as u32 + 1),
                        ..self.tokens[last].clone()
                    };
                    self.tokens.insert(last, dots);
                }
                _ => self.push(Token::Unreadable(format!(
                    "`{}` has no meaning in an equation",
                    c.escape_debug()
                ))),
            };
        }
        let whole = self.rest;
        if self.notation == Notation::Script {
            self.take_while(char::is_alphanumeric);
        } else if is_greek(c) {
            self.rest = after;
            self.take_while(|c| c.is_ascii_digit());
        } else {
            let word = self.take_while(|c| is_latin_or_accented(c) || c.is_ascii_digit());
            if self.notation == Notation::Latex && !is_function(word) && word != "and" {
                self.rest = after;
            }
        }
        self.word(&whole[..whole.len() - self.rest.len()]);
    }

    pub fn word(&mut self, word: &str) {
        self.push(match word {
            "and" | "with" | "where" if self.notation != Notation::Script => Token::Sign(";"),
            "π" => Token::Name("pi".into()),
            _ => Token::Name(word.into()),
        });
    }

    fn number(&mut self) {
        let (whole, is_digit) = (self.rest, |c: char| c.is_ascii_digit());
        let takes_one = matches!(self.last(), Some(Token::Fraction))
            || matches!(&self.tokens[..], [.., a, b] if a.token == Token::Fraction && matches!(b.token, Token::Number(_)));
        let mut exponent = "";
        if takes_one {
            self.rest = &whole[1..];
        } else {
            self.take_while(is_digit);
            if self.eat(".") {
                self.take_while(is_digit);
            }
            let after = self
                .rest
                .strip_prefix(['e', 'E'])
                .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
            // In `2e12_xy` the strain `e12` is a name.
            let is_name = |after: &str| after.trim_start_matches(is_digit).starts_with(['_', '\'']);
            if let Some(after) =
                after.filter(|after| after.starts_with(is_digit) && !is_name(after))
            {
                self.rest = after;
                exponent = self.take_while(is_digit);
            }
        }
        let text = &whole[..whole.len() - self.rest.len()];
        let is_short = text.len() <= DIGITS[0] && exponent.len() <= DIGITS[1];
        self.push(match is_short.then(|| Decimal::parse(text)).flatten() {
            Some(number) => Token::Number(number.parts()[0].clone()),
            None => Token::Unreadable(format!(
                "a number may have up to {} digits, and an exponent of up to {}",
                DIGITS[0], DIGITS[1]
            )),
        });
        let is_unit = self
            .rest
            .strip_prefix('j')
            .is_some_and(|rest| !rest.starts_with(char::is_alphanumeric));
        if self.notation == Notation::Script && is_unit {
            self.eat("j");
            self.word("ii");
        }
    }

    fn text(&mut self, quote: char) {
        if !self.start.1 && self.follows_prefix() {
            self.tokens.pop();
        }
        let triple = quote.to_string().repeat(3);
        let closing = if self.rest.starts_with(&triple) { &triple } else { &triple[..1] };
        self.eat(closing);
        if let Some(text) = self.take_until(closing) {
            self.push(Token::Text(text.into()));
        }
    }

    /// An index that is a number joins the name, and letters become a token of their own.
    fn subscript(&mut self) {
        let is_latex = self.notation == Notation::Latex;
        let mut text = if self.rest.starts_with(['{', '\\']) {
            self.latex_subscript()
        } else if is_latex && self.rest.starts_with(char::is_alphabetic) {
            // TeX takes one letter, but `u_xx` is meant as a whole.
            let (whole, first) = (self.rest, self.rest.ceil_char_boundary(1));
            self.rest = &whole[first..];
            self.take_while(|c| "xyzt".contains(c));
            whole[..whole.len() - self.rest.len()].into()
        } else if is_latex {
            self.take_while(|c| c.is_ascii_digit()).into()
        } else {
            self.take_while(|c| c.is_alphanumeric() || c == '_').into()
        };
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        // The index of `\dot{x}_1` and of `x'_1` belongs to the name too.
        let indexed = match &mut self.tokens[..] {
            [
                ..,
                Lexeme { token: Token::Sign("{"), .. },
                name,
                Lexeme { token: Token::Sign("}"), .. },
            ]
            | [.., name, Lexeme { token: Token::Primes(_), .. }]
            | [.., name] => Some(&mut name.token),
            [] => None,
        };
        if let (1.., Some(Token::Name(name))) = (digits, indexed) {
            *name = format!("{name}_{}", &text[..digits]);
            text = text[digits..].trim_start_matches(['_', ' ']).into();
            if text.is_empty() {
                return;
            }
        }
        let is_plain = text.chars().all(|c| c.is_alphanumeric() || c == '_' || c == ' ');
        self.push(if is_plain && text.starts_with(char::is_alphabetic) {
            Token::Subscript(text)
        } else {
            Token::Unreadable(
                "a subscript must be an index or coordinates, as in `x_1` or `u_xx`".into(),
            )
        });
    }
}
