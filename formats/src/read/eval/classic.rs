//! The classic notation inside a string: `ideal "x2,y2-xt"` and `matrix "a,b;c,d"`.
//!
//! A variable is one letter, perhaps indexed as in `x[1]`; a number after a factor is its exponent.

use super::{Machine, Value};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse};

struct Cursor<'t> {
    rest: &'t str,
    depth: usize,
}

impl<'t> Cursor<'t> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self, symbol: char) -> bool {
        let found = self.peek() == Some(symbol);
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    fn digits(&mut self) -> Option<&'t str> {
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let digits;
        (digits, self.rest) = self.rest.split_at(length);
        Some(digits).filter(|digits| !digits.is_empty())
    }

    fn unexpected<T>(&mut self) -> Outcome<T> {
        match self.peek() {
            Some(_) => refuse(format!("the string cannot be read from `{:.20}`", self.rest)),
            None => refuse("the string ends too early: a term or a closing bracket is missing"),
        }
    }
}

impl<'a> Machine<'a> {
    pub(super) fn classic(&mut self, function: &str, text: &str) -> Outcome<Value<'a>> {
        let (mut cursor, mut rows, mut row) =
            (Cursor { rest: text, depth: 0 }, Vec::new(), Vec::new());
        loop {
            row.push(self.classic_sum(&mut cursor)?);
            if cursor.take(',') {
                continue;
            }
            rows.push(Value::List(std::mem::take(&mut row)));
            match cursor.peek() {
                None => break,
                Some(_) if cursor.take(';') => {}
                Some(_) => return cursor.unexpected(),
            }
        }
        match function {
            "poly" => match Value::List(rows).generators(self.width())?.as_mut_slice() {
                [f] => Ok(Value::Polynomial(std::mem::take(f))),
                _ => refuse("`poly` takes one polynomial"),
            },
            _ => self.builtin(function, vec![Value::List(rows)]),
        }
    }

    fn classic_sum(&mut self, cursor: &mut Cursor<'_>) -> Outcome<Value<'a>> {
        let mut summands = Vec::new();
        loop {
            let negative = cursor.take('-');
            if !negative && !cursor.take('+') && !summands.is_empty() {
                return self.builtin("sum", vec![Value::List(summands)]);
            }
            let mut product = self.classic_factor(cursor)?;
            while cursor.peek().is_some_and(|c| c.is_alphabetic() || "(*/".contains(c)) {
                let divides = !cursor.take('*') && cursor.take('/');
                let factor = self.classic_factor(cursor)?;
                product = if divides {
                    self.divide(product, factor)?
                } else {
                    self.multiply(product, factor)?
                };
            }
            summands.push(if negative { self.negate(product)? } else { product });
        }
    }

    fn classic_factor(&mut self, cursor: &mut Cursor<'_>) -> Outcome<Value<'a>> {
        let number = |digits| super::Number::parse(digits).map(Value::Number);
        let base = match cursor.peek() {
            Some('(') if cursor.depth >= limits::NESTING => {
                return past_limit("the depth of nesting", limits::NESTING);
            }
            Some('(') => {
                cursor.take('(');
                cursor.depth += 1;
                let inner = self.classic_sum(cursor)?;
                cursor.depth -= 1;
                if cursor.take(')') { inner } else { return cursor.unexpected() }
            }
            Some(letter) if letter.is_alphabetic() => {
                cursor.rest = &cursor.rest[letter.len_utf8()..];
                let mut name = String::from(letter);
                if cursor.take('[') {
                    let Some((index, rest)) = cursor.rest.split_once(']') else {
                        return cursor.unexpected();
                    };
                    let index = index.replace(' ', "");
                    name += &if index.contains(',') {
                        format!("_({index})")
                    } else {
                        format!("_{index}")
                    };
                    cursor.rest = rest;
                }
                self.defined(&name)?.map_or_else(|| self.undefined(&name, 1), Ok)?
            }
            _ => cursor.digits().map_or_else(|| cursor.unexpected(), number)?,
        };
        let has_caret = cursor.take('^');
        match cursor.digits() {
            Some(exponent) => self.power(base, number(exponent)?),
            None if has_caret => cursor.unexpected(),
            None => Ok(base),
        }
    }
}
