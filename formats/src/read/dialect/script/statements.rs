//! Statements and blocks: by indentation in Python, and up to `end` in Julia.

use std::ops::Range;

use super::Language::{Julia, Wolfram};
use super::parser::{LOWEST, Parser, group, prefix};
use super::tokens::{Class, expected};
use crate::read::error::{Outcome, refuse_at};
use crate::read::syntax::{Bracket, Expr, Kind};

/// The words that open a block in Julia.
const BLOCKS: &str = "function for if while begin let try struct module do macro quote";

/// The tokens of a statement of a block, and the statement.
pub(super) fn parts<'e, 'a>(statement: &'e Expr<'a>) -> Option<(Range<usize>, &'e Expr<'a>)> {
    match statement.sides(";")? {
        [inner, Expr { at, kind: Kind::Integer(end) }] => Some((*at..*end as usize, inner)),
        _ => None,
    }
}

impl<'a> Parser<'_, 'a> {
    /// A statement, up to what ends it.
    pub fn statement(&mut self) -> Outcome<Expr<'a>> {
        let depth = self.depth;
        self.descend()?;
        let statement = self.bare_statement()?;
        self.depth = depth;
        let is_ended = self.at_line_end() || self.peek(0).is_in("; end else elseif");
        if is_ended {
            Ok(statement)
        } else {
            expected("an operator or the end of the statement", self.peek(0))
        }
    }

    fn bare_statement(&mut self) -> Outcome<Expr<'a>> {
        let (token, python) = (self.peek(0), self.language.is_python());
        let (at, indent) = (token.at, token.indent.unwrap_or(u32::MAX));
        if token.class != Class::Name || self.language == Wolfram {
            return self.assignment();
        }
        self.advance();
        Ok(match token.text {
            "import" | "from" | "using" | "pass" => {
                let (mut words, mut open) = (Vec::new(), 0);
                while self.peek(0).class != Class::End
                    && (open > 0 || !self.at_line_end() && !self.peek(0).is(";"))
                {
                    let word = self.advance();
                    open += word.nesting();
                    words.push(Expr { at: word.at, kind: Kind::Name(word.text) });
                }
                prefix(at, "import", group(at, Bracket::Round, words))
            }
            "@var" | "@polyvar" | "@variables" | "@unique_var" => {
                let mut names = Vec::new();
                while !self.at_line_end() && !self.peek(0).is(";") {
                    names.push(self.expression(LOWEST)?);
                    self.take(",");
                }
                prefix(at, token.text, group(at, Bracket::Round, names))
            }
            "const" if !python => self.assignment()?,
            "return" => prefix(at, "return", self.tuple(LOWEST)?),
            "for" => {
                let mut ranges = vec![self.loop_range()?];
                while !python && self.take(",") {
                    self.descend()?;
                    ranges.push(self.loop_range()?);
                }
                let body = self.body(indent)?;
                ranges.into_iter().rfold(body, |body, range| Expr::binary(at, "for", range, body))
            }
            "if" => self.branches(at, indent)?,
            "def" | "function" if python == token.is("def") => {
                let head = self.expression(LOWEST)?;
                Expr::binary(at, "def", head, self.body(indent)?)
            }
            _ => {
                self.next -= 1;
                self.assignment()?
            }
        })
    }

    fn assignment(&mut self) -> Outcome<Expr<'a>> {
        let mut left = self.tuple(LOWEST)?;
        if self.take(".<") {
            let mut names = vec![self.name()?];
            while self.take(",") {
                names.push(self.name()?);
            }
            if !self.take(">=") {
                self.expect(">").and_then(|()| self.expect("="))?;
            }
            left = Expr::binary(left.at, ".<", left, group(names[0].at, Bracket::Round, names));
            return Ok(Expr::binary(left.at, "=", left, self.expression(LOWEST)?));
        }
        if self.at_line_end() || !self.peek(0).is_in("= := += -= *= /=") {
            return Ok(left);
        }
        let operator = self.advance().text;
        self.descend()?;
        Ok(Expr::binary(left.at, operator, left, self.assignment()?))
    }

    /// The condition and the branches after `if`.
    fn branches(&mut self, at: usize, indent: u32) -> Outcome<Expr<'a>> {
        self.descend()?;
        let mut parts = vec![self.expression(LOWEST)?, self.block(indent)?];
        let is_ours = self.language == Julia || self.peek(0).indent == Some(indent);
        if is_ours && (self.take("elif") || self.take("elseif")) {
            parts.push(self.branches(at, indent)?);
        } else if is_ours && self.take("else") {
            parts.push(self.body(indent)?);
        } else if self.language == Julia {
            self.expect("end")?;
        }
        Ok(Expr { at, kind: Kind::If(parts) })
    }

    /// A block, with its `end` in Julia.
    fn body(&mut self, indent: u32) -> Outcome<Expr<'a>> {
        let block = self.block(indent)?;
        if self.language == Julia {
            self.expect("end")?;
        }
        Ok(block)
    }

    /// The statements under a heading with the indentation `indent`.
    fn block(&mut self, indent: u32) -> Outcome<Expr<'a>> {
        let (at, mut statements) = (self.peek(0).at, Vec::new());
        if self.language != Julia {
            self.expect(":")?;
        }
        loop {
            while self.take(";") {}
            let (token, start) = (self.peek(0), self.next);
            let is_over = match self.language {
                Julia => token.is_in("end else elseif"),
                _ => token.indent.is_some_and(|own| own <= indent),
            };
            if is_over || token.class == Class::End {
                return Ok(Expr { at, kind: Kind::Block(statements) });
            }
            let statement = self.statement()?;
            let tokens = Expr { at: start, kind: Kind::Integer(self.next as i64) };
            statements.push(Expr::binary(token.at, ";", statement, tokens));
        }
    }

    /// Passes a whole statement by its brackets, blocks and lines alone.
    pub fn skip_statement(&mut self) -> Outcome<()> {
        let (first, mut brackets, mut blocks) = (self.peek(0), 0, 0);
        loop {
            let token = self.advance();
            brackets += token.nesting();
            if self.language == Julia && brackets == 0 {
                blocks += isize::from(token.is_in(BLOCKS)) - isize::from(token.is("end"));
            }
            let next = self.peek(0);
            let goes_on = if self.language.is_python() {
                next.indent > first.indent.or(Some(0)) || next.is_in("else elif except finally")
            } else {
                token.class == Class::Symbol && token.nesting() == 0 && !token.is_in("; ' &")
            };
            if brackets < 0 || blocks < 0 || next.class == Class::End && brackets + blocks > 0 {
                return refuse_at(
                    first.at,
                    "the brackets or blocks of this statement do not match",
                );
            } else if next.class == Class::End
                || brackets + blocks == 0 && next.indent.is_some() && !goes_on
            {
                return Ok(());
            }
        }
    }
}
