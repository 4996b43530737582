//! Brackets, keywords and whole statements.

use super::parser::ASSIGNMENT;
use super::{Bracket, Expr, Kind, Loop, Parser, Syntax, Token};
use crate::read::error::{Outcome, refuse_at};

impl<'a> Parser<'a> {
    /// The items between two brackets, whose operators bind at least so tightly.
    pub(super) fn items(
        &mut self,
        bracket: Bracket,
        opening: &str,
        closing: &str,
        least: u8,
    ) -> Outcome<Expr<'a>> {
        let at = self.lexer.at;
        self.lexer.advance()?;
        self.open += 1;
        let (mut items, mut is_block) = (Vec::new(), false);
        while !matches!(self.lexer.token, Token::End) && self.lexer.token != Token::Symbol(closing)
        {
            // Macaulay2 takes a missing argument for `null`.
            if self.syntax == Syntax::Macaulay2
                && bracket == Bracket::Round
                && self.lexer.token == Token::Symbol(",")
            {
                items.push(Expr { at: self.lexer.at, kind: Kind::Name("null") });
            } else {
                items.push(self.nested(least)?);
            }
            let in_block = bracket == Bracket::Round && (is_block || items.len() == 1);
            if in_block && self.syntax == Syntax::Macaulay2 && self.take(";")? {
                is_block = true;
            } else if is_block || !self.take(",")? {
                break;
            } else if self.syntax == Syntax::Macaulay2 && self.lexer.token == Token::Symbol(")") {
                items.push(Expr { at: self.lexer.at, kind: Kind::Name("null") });
            }
        }
        if self.lexer.token == Token::End {
            return refuse_at(at, format!("unclosed bracket: this `{opening}` has no `{closing}`"));
        }
        if !self.take(closing)? {
            return self.expected(&format!("`,` or the closing bracket `{closing}`"));
        }
        self.open -= 1;
        Ok(Expr {
            at,
            kind: if is_block { Kind::Block(items) } else { Kind::Group(bracket, items) },
        })
    }

    pub(super) fn is_keyword(&self, word: &str) -> bool {
        self.syntax == Syntax::Macaulay2
            && matches!(
                word,
                "if" | "for"
                    | "not"
                    | "symbol"
                    | "global"
                    | "time"
                    | "elapsedTime"
                    | "while"
                    | "try"
                    | "new"
            )
    }

    pub(super) fn keyword(&mut self, word: &'a str) -> Outcome<Expr<'a>> {
        let at = self.lexer.at;
        self.lexer.advance()?;
        let kind = match word {
            "time" | "elapsedTime" => return self.nested(ASSIGNMENT),
            "not" => Kind::Prefix(word, Box::new(self.nested(super::parser::COMPARISON)?)),
            "symbol" | "global" => Kind::Prefix(word, Box::new(self.nested(u8::MAX)?)),
            "if" => {
                let mut parts = vec![self.nested(ASSIGNMENT)?];
                parts.extend(self.clause("then")?);
                if parts.len() == 1 {
                    return self.expected("`then`");
                }
                parts.extend(self.clause("else")?);
                Kind::If(parts)
            }
            "for" => Kind::For(Box::new(self.for_loop()?)),
            "while" => {
                let first = Box::new(Expr { at, kind: Kind::Integer(0) });
                let range = Expr { at, kind: Kind::Prefix("from", first) };
                let (condition, item) = (Some(self.nested(ASSIGNMENT)?), self.clause("list")?);
                Kind::For(Box::new(Loop {
                    name: "",
                    range,
                    condition,
                    item,
                    action: self.clause("do")?,
                }))
            }
            // `try` and `new` are parsed only to see what they could change.
            _ => {
                let mut parts = vec![self.nested(ASSIGNMENT)?];
                for clause in ["from", "then", "else"] {
                    parts.extend(self.clause(clause)?);
                }
                Kind::Prefix(word, Box::new(Expr { at, kind: Kind::Block(parts) }))
            }
        };
        Ok(Expr { at, kind })
    }

    fn clause(&mut self, word: &str) -> Outcome<Option<Expr<'a>>> {
        if !self.at_line_end() && self.take(word)? {
            self.nested(ASSIGNMENT).map(Some)
        } else {
            Ok(None)
        }
    }

    fn for_loop(&mut self) -> Outcome<Loop<'a>> {
        let (at, Token::Name(name)) = (self.lexer.at, self.lexer.token) else {
            return self.expected("the name of the loop's variable");
        };
        self.lexer.advance()?;
        let range = match self.clause("in")? {
            Some(range) => range,
            None => {
                let from = self.clause("from")?.unwrap_or(Expr { at, kind: Kind::Integer(0) });
                match self.clause("to")? {
                    Some(to) => Expr::binary(at, "..", from, to),
                    None => Expr { at, kind: Kind::Prefix("from", Box::new(from)) },
                }
            }
        };
        let (condition, item) = (self.clause("when")?, self.clause("list")?);
        Ok(Loop { name, range, condition, item, action: self.clause("do")? })
    }

    /// The next statement, or nothing at the end of the text. `a, b = c, d` is left as its parts.
    pub fn statement(&mut self) -> Outcome<Option<Expr<'a>>> {
        while self.take(";")? || (self.syntax != Syntax::Macaulay2 && self.take(",")?) {}
        if self.lexer.token == Token::End {
            return Ok(None);
        }
        if self.syntax == Syntax::Macaulay2
            && matches!(self.lexer.token, Token::Name("end" | "exit" | "quit"))
        {
            return Ok(None);
        }
        self.started = self.lexer.at;
        let statement = self.expression()?;
        match self.lexer.token {
            Token::End | Token::Symbol(";") => Ok(Some(statement)),
            _ if self.at_line_end() => Ok(Some(statement)),
            Token::Symbol(",") if self.syntax != Syntax::Macaulay2 => Ok(Some(statement)),
            // Named values side by side are only printed, but `I = f, g` is a slip.
            Token::Symbol(",") if statement.name().is_some() && self.lists_names() => {
                self.lexer.advance()?;
                let (at, items) = (statement.at, [vec![statement], self.list()?].concat());
                Ok(Some(Expr { at, kind: Kind::Group(Bracket::Round, items) }))
            }
            Token::Symbol(",") => {
                refuse_at(self.lexer.at, "a comma outside brackets: write `I = ideal(f, g)`")
            }
            _ => self.expected("an operator or the end of the statement"),
        }
    }

    /// Whether the rest of the statement is names, each after a comma.
    fn lists_names(&self) -> bool {
        let mut ahead = self.lexer.clone();
        while ahead.token == Token::Symbol(",") && !ahead.fresh_line {
            let is_name = ahead.advance().is_ok() && matches!(ahead.token, Token::Name(_));
            if !is_name || ahead.advance().is_err() {
                return false;
            }
        }
        ahead.fresh_line || matches!(ahead.token, Token::End | Token::Symbol(";"))
    }

    /// Expressions separated by commas.
    pub fn list(&mut self) -> Outcome<Vec<Expr<'a>>> {
        let mut items = vec![self.expression()?];
        while self.take(",")? {
            items.push(self.expression()?);
        }
        Ok(items)
    }
}
