//! What stands between brackets: arguments, tuples, lists, comprehensions and Julia's matrices.

use super::Language::{Bertini, Julia, Wolfram};
use super::parser::{LOGIC, LOWEST, Parser, RANGE, group, prefix};
use super::tokens::{Class, Token, expected};
use crate::read::error::{Outcome, refuse_at};
use crate::read::syntax::{Bracket, Expr, Kind};

impl<'a> Parser<'_, 'a> {
    /// What follows an opening bracket, with the closing one.
    pub(super) fn brackets(&mut self, opening: Token<'a>) -> Outcome<Expr<'a>> {
        let (bracket, closing) = match (opening.text, self.language) {
            ("(", _) => (Bracket::Round, ")"),
            (_, Bertini) | ("[", Wolfram) => return expected("a number or a name", opening),
            ("[", Julia) if self.has_rows() => return self.rows(opening.at),
            ("[", _) => (Bracket::Square, "]"),
            ("{", Wolfram) => (Bracket::Square, "}"),
            _ => (Bracket::Curly, "}"),
        };
        let (mut items, has_comma) = self.items(closing)?;
        let is_spread = |item: &Expr<'a>| {
            matches!(item.kind, Kind::Prefix("each", _)) && bracket != Bracket::Curly
                || item.sides("..").is_some()
        };
        Ok(match items.as_slice() {
            [item] if !has_comma && (bracket == Bracket::Round || is_spread(item)) => {
                items.remove(0)
            }
            _ => group(opening.at, bracket, items),
        })
    }

    /// The items up to and with a closing bracket, and whether there was a comma.
    pub(super) fn items(&mut self, closing: &str) -> Outcome<(Vec<Expr<'a>>, bool)> {
        let (opening, outer) = (self.tokens[self.next - 1], (self.bracketed, self.in_row));
        (self.bracketed, self.in_row) = (true, false);
        let (mut items, mut has_comma, mut are_keywords) = (Vec::new(), false, false);
        while !self.take(closing) {
            if self.peek(0).class == Class::End {
                let message =
                    format!("unclosed bracket: this `{}` has no `{closing}`", opening.text);
                return refuse_at(opening.at, message);
            }
            let item = self.item(closing)?;
            items.push(if are_keywords && item.name().is_some() {
                Expr::binary(item.at, "=", item.clone(), item)
            } else {
                item
            });
            if self.take(",") {
                has_comma = true;
            } else if self.language == Julia && closing == ")" && self.take(";") {
                are_keywords = true;
            } else if !self.peek(0).is(closing) && self.peek(0).class != Class::End {
                return expected(&format!("an operator, `,` or `{closing}`"), self.peek(0));
            }
        }
        (self.bracketed, self.in_row) = outer;
        Ok((items, has_comma))
    }

    fn item(&mut self, closing: &str) -> Outcome<Expr<'a>> {
        let (at, has_colons) = (self.peek(0).at, self.language.is_python() && closing != ":");
        let omitted = Expr { at, kind: Kind::Name("None") };
        if self.language == Julia && self.peek(1).is_in(", ]") && self.take(":") {
            return Ok(Expr::binary(at, "slice", omitted.clone(), omitted));
        }
        let is_omitted = has_colons && self.peek(0).is(":");
        let first = if is_omitted { omitted.clone() } else { self.expression(LOWEST)? };
        if has_colons && self.take(":") {
            let is_omitted = self.peek(0).is_in(", ]");
            let second = if is_omitted { omitted } else { self.expression(LOWEST)? };
            return Ok(Expr::binary(
                at,
                if closing == "}" { "=>" } else { "slice" },
                first,
                second,
            ));
        }
        if self.language != Wolfram && first.name().is_some() && self.take("=") {
            return Ok(Expr::binary(at, "=", first, self.expression(LOWEST)?));
        }
        if self.peek(0).is("for") {
            return Ok(prefix(at, "each", self.clauses(first)?));
        }
        Ok(first)
    }

    /// The `for` and `if` clauses of a comprehension, as loops around its item.
    fn clauses(&mut self, item: Expr<'a>) -> Outcome<Expr<'a>> {
        let (at, depth) = (self.peek(0).at, self.depth);
        self.descend()?;
        let tree = if self.take("for") {
            let range = self.loop_range()?;
            if self.language == Julia && self.take(",") {
                // The first index runs through the rows of a matrix.
                let columns = prefix(
                    at,
                    "each",
                    Expr::binary(at, "for", self.loop_range()?, prefix(at, "yield", item)),
                );
                let rows = Expr::binary(at, "for", range, prefix(at, "yield", columns));
                prefix(at, "table", rows)
            } else {
                Expr::binary(at, "for", range, self.clauses(item)?)
            }
        } else if self.take("if") {
            Expr { at, kind: Kind::If(vec![self.expression(LOGIC)?, self.clauses(item)?]) }
        } else {
            prefix(at, "yield", item)
        };
        self.depth = depth;
        Ok(tree)
    }

    /// `i in range` or `i, f in pairs`.
    pub(super) fn loop_range(&mut self) -> Outcome<Expr<'a>> {
        let names = self.tuple(RANGE)?;
        if !self.take("=") {
            self.expect("in")?;
        }
        Ok(Expr::binary(names.at, "in", names, self.expression(LOGIC)?))
    }

    /// One expression, or the tuple of several between commas.
    pub(super) fn tuple(&mut self, least: u8) -> Outcome<Expr<'a>> {
        let first = self.expression(least)?;
        if !self.peek(0).is(",") || self.at_line_end() {
            return Ok(first);
        }
        let (at, mut items) = (first.at, vec![first]);
        while self.take(",")
            && !self.peek(0).is("=")
            && !(self.at_line_end() && self.language.is_python())
        {
            items.push(self.expression(least)?);
        }
        Ok(group(at, Bracket::Round, items))
    }

    /// Whether the square brackets of Julia that have just opened concatenate.
    fn has_rows(&self) -> bool {
        let mut depth = 0;
        let mut inside = self.tokens[self.next..].iter().take_while(|token| {
            depth += token.nesting();
            depth >= 0 && !(depth == 0 && token.is_in(", for"))
        });
        let length = inside.by_ref().count();
        length > 0 && self.peek(length).is("]")
    }

    /// `[a b; c d]`, where the end of a line is as good as `;`.
    fn rows(&mut self, at: usize) -> Outcome<Expr<'a>> {
        let outer = (self.bracketed, self.in_row);
        (self.bracketed, self.in_row) = (true, true);
        let (mut rows, mut row, mut has_semicolon) = (Vec::new(), Vec::new(), false);
        while !self.take("]") {
            row.push(self.expression(LOWEST)?);
            let is_closed = self.take(";");
            has_semicolon |= is_closed;
            if is_closed || self.at_line_end() || self.peek(0).is("]") {
                rows.push(std::mem::take(&mut row));
            } else if !self.peek(0).spaced {
                return expected("an operator, a space or `]`", self.peek(0));
            }
        }
        (self.bracketed, self.in_row) = outer;
        if rows.len() == 1 && rows[0].len() == 1 && !has_semicolon {
            return Ok(group(at, Bracket::Square, rows.remove(0)));
        }
        let rows = rows.into_iter().map(|row| group(at, Bracket::Square, row)).collect();
        Ok(prefix(at, "rows", group(at, Bracket::Square, rows)))
    }
}
