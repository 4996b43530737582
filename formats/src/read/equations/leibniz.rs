//! Derivatives written with `d` or `∂`: `dy/dx`, `\frac{\partial^2 u}{\partial x \partial t}`, `∂_x^2`.
//!
//! Each becomes one token before parsing, so that the parser never takes it for a quotient.

use super::lexer::{Lexeme, Token};
use super::tree::{By, Orders};
use super::words::{coordinates_in, is_letter_name, is_usual};

/// The most tokens in the function of a quotient, which keeps the search linear.
const OPERAND: usize = 200;

#[derive(Clone, Copy)]
struct Cursor<'t>(&'t [Lexeme]);

impl<'t> Cursor<'t> {
    fn peek(&self) -> Option<&'t Token> {
        self.0.first().map(|lexeme| &lexeme.token)
    }

    fn next(&mut self) -> Option<&'t Token> {
        self.0.split_off_first().map(|lexeme| &lexeme.token)
    }

    fn eat(&mut self, sign: &'static str) -> bool {
        self.peek() == Some(&Token::Sign(sign)) && self.next().is_some()
    }

    fn expect(&mut self, sign: &'static str) -> Option<()> {
        self.eat(sign).then_some(())
    }

    /// `^2` or `^{2}`.
    fn order(&mut self) -> Option<u32> {
        let mut ahead = *self;
        ahead.expect("^")?;
        let is_braced = ahead.eat("{");
        let Token::Number(number) = ahead.next()? else { return None };
        let order = u32::try_from(number.numer()).ok().filter(|_| number.is_integer())?;
        (!is_braced || ahead.eat("}")).then(|| *self = ahead).map(|()| order)
    }

    /// A `d` or a `∂`, with what is written in one word with it.
    fn differential(&mut self) -> Option<&'t str> {
        let mut ahead = *self;
        if ahead.eat("{") && ahead.next() == Some(&Token::Name("d".into())) && ahead.eat("}") {
            *self = ahead;
            return Some("");
        }
        match self.next()? {
            Token::Partial => Some(""),
            Token::Name(name) if !is_letter_name(name) => name.strip_prefix('d'),
            _ => None,
        }
    }

    /// The tokens of a function: names, subscripts, primes and whatever stands in brackets.
    fn operand(&mut self, is_fraction: bool) -> Option<&'t [Lexeme]> {
        let (all, mut depth) = (self.0, 0);
        for length in 0..OPERAND {
            match (self.peek()?, depth) {
                (Token::Sign("}"), 0) if is_fraction => return Some(&all[..length]),
                (Token::Sign("/"), 0) if !is_fraction => return Some(&all[..length]),
                (Token::Sign("(" | "[" | "{"), _) => depth += 1,
                (Token::Sign(")" | "]" | "}"), 1..) => depth -= 1,
                (Token::Name(_) | Token::Subscript(_) | Token::Primes(_) | Token::Dots(_), _)
                | (_, 1..) => {}
                _ => return None,
            }
            self.next();
        }
        None
    }

    /// Differentials of coordinates, until their orders reach `total`.
    fn denominator(&mut self, total: u32, has_flat_orders: bool) -> Option<Orders> {
        let (mut orders, mut sum) = (Orders::new(), 0u32);
        while sum < total {
            if !orders.is_empty() && Cursor(self.0).differential().is_none() {
                break;
            }
            let joined = match self.differential()? {
                "" => match self.next()? {
                    Token::Name(name) => vec![name.as_str()],
                    _ => return None,
                },
                joined => joined.split('d').collect(),
            };
            for (place, name) in joined.iter().enumerate() {
                let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
                let flat = name[stem.len()..].parse().ok().filter(|_| has_flat_orders);
                let raised = if place + 1 == joined.len() { self.order() } else { None };
                let (name, order) =
                    flat.map_or((*name, raised.unwrap_or(1)), |order| (stem, order));
                name.starts_with(char::is_alphabetic)
                    .then(|| orders.push((By::Coordinate(name.into()), order)))?;
                sum = sum.saturating_add(order);
            }
            if sum < total {
                self.eat("*");
            }
        }
        Some(orders)
    }

    /// A quotient of differentials, as the tokens that stand for it.
    fn quotient(&mut self) -> Option<Vec<Lexeme>> {
        let first = self.0.first()?;
        let like = |token| Lexeme { token, ..first.clone() };
        let is_fraction = first.token == Token::Fraction;
        if is_fraction {
            self.next();
            self.expect("{")?;
        }
        let joined = self.differential()?;
        let name = joined.trim_start_matches(|c: char| c.is_ascii_digit());
        let flat: Option<u32> = joined[..joined.len() - name.len()].parse().ok();
        let total = flat.or_else(|| if name.is_empty() { self.order() } else { None }).unwrap_or(1);
        let operand = self.operand(is_fraction)?;
        self.next();
        let closing = if is_fraction {
            self.expect("{").map(|()| Some("}"))?
        } else {
            self.eat("(").then_some(")")
        };
        let orders = self.denominator(total, flat.is_some())?;
        let sum = orders.iter().map(|(_, order)| u64::from(*order)).sum::<u64>();
        if sum != u64::from(total) || closing.is_some_and(|closing| !self.eat(closing)) {
            let message = "the orders above and below this derivative differ";
            return Some(vec![like(Token::Unreadable(message.into())), like(Token::Partial)]);
        } else if name.is_empty() && operand.is_empty() {
            return Some(vec![like(Token::Operator(orders))]);
        }
        let head = [Token::Derivative(orders), Token::Sign("(")].into_iter();
        let head = head.chain((!name.is_empty()).then(|| Token::Name(name.into())));
        Some(
            head.map(like).chain(operand.iter().cloned()).chain([like(Token::Sign(")"))]).collect(),
        )
    }

    /// `∂_x`, `∂_{xy}`, `∂_x^2`, `∂^2_x` or `∂x`.
    fn partial(&mut self) -> Option<Vec<Lexeme>> {
        let first = self.0.first().filter(|first| first.token == Token::Partial)?;
        self.next();
        let before = self.order();
        let letters = match self.next()? {
            Token::Subscript(letters) => letters,
            Token::Name(letters) if coordinates_in(letters, &[])?.into_iter().all(is_usual) => {
                letters
            }
            _ => return None,
        };
        let coordinates = coordinates_in(letters, &[])?;
        // In `∂^2_{xy}` the 2 only repeats the number of coordinates.
        let order =
            before.or_else(|| self.order()).filter(|&order| order as usize != coordinates.len());
        if order.is_some() && coordinates.len() > 1 {
            return None;
        }
        let orders =
            coordinates.into_iter().map(|name| (By::Coordinate(name.into()), order.unwrap_or(1)));
        Some(vec![Lexeme { token: Token::Operator(orders.collect()), ..first.clone() }])
    }

    /// `∇²`, and the words for `∇·`, `∇×` and `∇`.
    fn nabla(&mut self) -> Option<Vec<Lexeme>> {
        let first = self.0.first().filter(|first| first.token == Token::Nabla)?;
        self.next();
        let tokens = match self.order() {
            Some(order @ (2 | 4 | 6 | 8)) => vec![Token::Laplacian; order as usize / 2],
            Some(_) => return None,
            None if self.eat("*") => vec![Token::Name("div".into())],
            None if self.eat("×") => vec![Token::Name("curl".into())],
            None => vec![Token::Name("grad".into())],
        };
        Some(tokens.into_iter().map(|token| Lexeme { token, ..first.clone() }).collect())
    }
}

/// The tokens, with each derivative of these kinds as one.
pub(super) fn gather(tokens: &[Lexeme]) -> Vec<Lexeme> {
    let (mut cursor, mut all) = (Cursor(tokens), Vec::with_capacity(tokens.len()));
    while let Some(first) = cursor.0.first() {
        let found =
            [Cursor::quotient, Cursor::partial, Cursor::nabla].into_iter().find_map(|read| {
                let mut ahead = cursor;
                read(&mut ahead).inspect(|_| cursor = ahead)
            });
        all.extend(found.unwrap_or_else(|| {
            cursor.next();
            vec![first.clone()]
        }));
    }
    all
}
