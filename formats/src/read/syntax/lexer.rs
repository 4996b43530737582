//! Text to tokens, without allocating.

use super::Syntax;
use crate::read::error::{Outcome, refuse_at};

/// The operators of several characters, longest first.
const LONG_OPERATORS: [&str; 28] = [
    "===", "=!=", "^**", "@@", "^^", ".?", ">>", "..<", "**", "..", "==", "!=", "<=", ">=", "=>",
    "->", "<-", ":=", "||", "++", "//", "<<", "_*", "#?", "+=", "-=", "*=", "&&",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    Integer(i64),
    Numeral(&'a str),
    Name(&'a str),
    Text(&'a str),
    Symbol(&'a str),
    End,
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    text: &'a str,
    syntax: Syntax,
    position: usize,
    /// The current token.
    pub token: Token<'a>,
    /// The byte at which it starts.
    pub at: usize,
    /// Whether a line ended before it.
    pub fresh_line: bool,
    /// Whether a space or a comment came before it.
    pub spaced: bool,
}

impl<'a> Lexer<'a> {
    /// A lexer on the first token from the byte `start`.
    pub fn new(text: &'a str, start: usize, syntax: Syntax) -> Outcome<Self> {
        let (position, at, token) = (start, start, Token::End);
        let mut lexer = Self { text, syntax, position, token, at, fresh_line: true, spaced: true };
        lexer.advance()?;
        Ok(lexer)
    }

    /// Whether a tab stands just before the current token.
    pub fn follows_tab(&self) -> bool {
        self.text[..self.at].trim_end_matches(' ').ends_with('\t')
    }

    /// The token after the current one.
    pub fn peek(&self) -> Token<'a> {
        let mut ahead = self.clone();
        ahead.advance().map_or(Token::End, |()| ahead.token)
    }

    pub fn advance(&mut self) -> Outcome<()> {
        let end = self.position;
        self.fresh_line = false;
        self.skip_blanks()?;
        (self.at, self.spaced) = (self.position, self.position > end);
        self.token = match self.byte(0) {
            _ if self.position == self.text.len() => Token::End,
            b'0'..=b'9' => self.number(),
            b'.' if self.byte(1).is_ascii_digit() => self.number(),
            b'a'..=b'z' | b'A'..=b'Z' => self.name(),
            b'"' => self.string("\"")?,
            b'/' if self.rest().starts_with("///") => self.string("///")?,
            byte if byte.is_ascii_punctuation() => self.symbol(),
            _ => match self.rest().chars().next().unwrap_or_default() {
                letter if letter.is_alphabetic() => self.name(),
                other => {
                    let (shown, code) = (other.escape_debug(), u32::from(other));
                    let message = format!("unexpected character `{shown}` (U+{code:04X})");
                    return refuse_at(self.at, message);
                }
            },
        };
        Ok(())
    }

    fn byte(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.position + ahead).copied().unwrap_or(0)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn taken(&self) -> &'a str {
        &self.text[self.at..self.position]
    }

    fn skip_blanks(&mut self) -> Outcome<()> {
        use Syntax::{Macaulay2, Plain, Separated};
        let start = self.position;
        loop {
            match (self.byte(0), self.byte(1), self.syntax) {
                (b' ' | b'\t' | b'\r' | b'\x0c', ..) => self.position += 1,
                (b'\n', ..) => (self.position, self.fresh_line) = (self.position + 1, true),
                (b'-', b'-', Macaulay2) => self.skip_line(),
                (b'#', _, Plain | Separated) => self.skip_line(),
                (b'#', b'!', _) if self.position == 0 => self.skip_line(),
                (b'-', b'-', Plain) | (b'/', b'/', Plain) | (b'%', _, Plain)
                    if self.fresh_line || self.position == 0 || self.is_set_apart(start) =>
                {
                    self.skip_line();
                }
                (b'\\', b'\n', Plain) => self.position += 2,
                (b'-', b'*', Macaulay2) => self.skip_block("*-")?,
                _ => return Ok(()),
            }
        }
    }

    /// Whether `--` has a space on both sides, and so is no double negation.
    fn is_set_apart(&self, last_token_end: usize) -> bool {
        self.byte(0) == b'-' && self.position > last_token_end && self.byte(2) == b' '
    }

    fn skip_line(&mut self) {
        self.position += self.rest().find('\n').unwrap_or(self.rest().len());
    }

    fn skip_block(&mut self, closing: &str) -> Outcome<()> {
        let Some(length) = self.rest()[2..].find(closing) else {
            return refuse_at(self.position, format!("this comment is not closed by `{closing}`"));
        };
        self.position += length + 4;
        Ok(())
    }

    fn skip_digits(&mut self) {
        while self.byte(0).is_ascii_digit() {
            self.position += 1;
        }
    }

    fn number(&mut self) -> Token<'a> {
        self.skip_digits();
        let whole = self.position;
        if self.byte(0) == b'.' && self.byte(1) != b'.' {
            self.position += 1;
            self.skip_digits();
        }
        // Macaulay2 writes the precision as in `.5p53e-3`.
        let precise = self.syntax == Syntax::Macaulay2 && self.position > whole;
        if precise && self.byte(0) == b'p' && self.byte(1).is_ascii_digit() {
            self.position += 1;
            self.skip_digits();
        }
        let sign = usize::from(matches!(self.byte(1), b'+' | b'-'));
        if matches!(self.byte(0), b'e' | b'E') && self.byte(1 + sign).is_ascii_digit() {
            self.position += 1 + sign;
            self.skip_digits();
        }
        self.taken().parse().map_or(Token::Numeral(self.taken()), Token::Integer)
    }

    /// A name takes a literal index with it, so that `x_12` is one token in every dialect.
    fn name(&mut self) -> Token<'a> {
        loop {
            match self.byte(0) {
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' => self.position += 1,
                b'\'' if self.syntax != Syntax::Separated => self.position += 1,
                b'_' if self.syntax == Syntax::Macaulay2 => {
                    if self.byte(1).is_ascii_digit() {
                        self.position += 1;
                        self.skip_digits();
                    }
                    break;
                }
                b'_' if self.syntax == Syntax::Plain && self.byte(1).is_ascii_digit() => {
                    self.position += 1;
                    self.skip_digits();
                    if self.byte(0) != b'_' {
                        break;
                    }
                }
                b'_' if self.byte(1) != b'(' => self.position += 1,
                0x80.. => match self.rest().chars().next().filter(|c| c.is_alphabetic()) {
                    Some(letter) => self.position += letter.len_utf8(),
                    None => break,
                },
                _ => break,
            }
        }
        Token::Name(self.taken())
    }

    fn string(&mut self, quote: &str) -> Outcome<Token<'a>> {
        self.position += quote.len();
        let start = self.position;
        while self.position < self.text.len() {
            if self.text.as_bytes()[self.position..].starts_with(quote.as_bytes()) {
                let content = &self.text[start..self.position];
                self.position += quote.len();
                return Ok(Token::Text(content));
            }
            self.position += if self.byte(0) == b'\\' && quote.len() == 1 { 2 } else { 1 };
        }
        refuse_at(self.at, format!("this string is not closed by `{quote}`"))
    }

    fn symbol(&mut self) -> Token<'a> {
        let long = if self.byte(1).is_ascii_punctuation() {
            LONG_OPERATORS.iter().find(|long| self.rest().starts_with(**long))
        } else {
            None
        };
        self.position += long.map_or(1, |long| long.len());
        Token::Symbol(self.taken())
    }
}
