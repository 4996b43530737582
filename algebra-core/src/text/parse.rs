//! Exact polynomials and operators from the text that this crate prints, with brackets and powers.
//!
//! Whole files, other spellings and floating point are read by `noetherian-formats`.

use super::Variables;
use crate::{
    DiffOp, Error, Field, Integer, Polynomial, PolynomialRing, Rational, Rationals, Result, Ring,
    Submodule,
};

/// The highest degree that is read: far above real use, and far below overflow.
pub(crate) const MAX_DEGREE: u64 = 1_000_000;
/// The deepest nesting of brackets, which keeps the recursion within any thread's stack.
const MAX_DEPTH: usize = 100;
/// The most machine words that the products in one text may multiply, about a second's work.
const MAX_WORK: u64 = 20_000_000;

impl Variables {
    /// Reads a polynomial over Q, such as `(x-1/2)^2*y`.
    pub fn parse_polynomial(&self, text: &str) -> Result<Polynomial> {
        let mut parser = Parser::new(self, text);
        let f = parser.sum()?;
        parser.finish(f)
    }

    /// Reads an ideal from its generators, separated by commas.
    pub fn parse_ideal(&self, text: &str) -> Result<Submodule> {
        let mut parser = Parser::new(self, text);
        let generators = parser.list()?;
        parser.finish(Submodule::ideal(self.len(), generators))
    }

    /// Reads a vector from its entries, as in `{x, 0, y^2}`, or a polynomial.
    pub fn parse_vector(&self, text: &str) -> Result<Polynomial> {
        Parser::new(self, text).vector()
    }

    /// Reads an operator such as `y*dx + dy`, or the list `{.., ..}` of its rows. Coefficients
    /// count as standing to the left of derivatives, wherever they are written.
    ///
    /// In characteristic p, `dx^(k)` is a divided power, and `dx^k` is k! times it.
    pub fn parse_operator(&self, text: &str) -> Result<DiffOp> {
        let (partners, is_divided) = (self.with_partners('d'), self.field.characteristic() > 0);
        let mut parser = Parser::new(&partners, text);
        parser.first_derivative = is_divided.then_some(self.len());
        let (symbol, mut terms) = (parser.vector()?, Vec::new());
        let ring = PolynomialRing::new(&Rationals, self.len());
        for (m, mut c) in symbol.into_terms() {
            let (x, dx) = m.split_at(self.len());
            if let Some((constant, _)) = dx.factors().find(|&(i, _)| i >= self.coordinates().len())
            {
                let name = &self.names[constant];
                return Err(Error::Invalid(format!("{name} is a constant, and has no derivative")));
            }
            for (_, order) in dx.factors().filter(|_| is_divided) {
                c *= parser.factorial(order)?;
            }
            terms.push((dx, ring.term(x, self.field.number(&c)?)));
        }
        Ok(DiffOp::from_terms(&Rationals, terms))
    }
}

struct Parser<'a> {
    variables: &'a Variables,
    ring: PolynomialRing<'static, Rationals>,
    text: &'a str,
    rest: &'a str,
    depth: usize,
    work: u64,
    /// Where divided powers are read, the first variable that is a derivative. They are taken as
    /// `dx^k/k!` over Q, so that they multiply as they should.
    first_derivative: Option<usize>,
}

impl<'a> Parser<'a> {
    fn new(variables: &'a Variables, text: &'a str) -> Self {
        let ring = PolynomialRing::new(&Rationals, variables.len());
        Self {
            variables,
            ring,
            text,
            rest: text.trim_start(),
            depth: 0,
            work: 0,
            first_derivative: None,
        }
    }

    fn fail<T>(&self, message: impl Into<String>) -> Result<T> {
        let offset = self.text.len() - self.rest.len();
        Err(Error::Parse { message: message.into(), offset })
    }

    fn advance(&mut self, bytes: usize) {
        self.rest = self.rest[bytes..].trim_start();
    }

    fn take(&mut self, symbol: char) -> bool {
        let found = self.rest.starts_with(symbol);
        if found {
            self.advance(1);
        }
        found
    }

    fn expect(&mut self, symbol: char) -> Result<()> {
        if self.take(symbol) { Ok(()) } else { self.fail(format!("expected `{symbol}`")) }
    }

    fn finish<T>(&self, value: T) -> Result<T> {
        match self.rest.chars().next() {
            None => Ok(value),
            Some(next) => self.fail(format!("unexpected `{next}`")),
        }
    }

    fn peek_while(&self, belongs: impl Fn(char) -> bool) -> &'a str {
        &self.rest[..self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len())]
    }

    /// The whole text as a vector or a polynomial.
    fn vector(&mut self) -> Result<Polynomial> {
        if !self.take('{') {
            return self.sum().and_then(|f| self.finish(f));
        }
        let entries = self.list()?;
        self.expect('}')?;
        self.finish(Polynomial::from_entries(entries))
    }

    fn factorial(&mut self, k: u32) -> Result<Integer> {
        // Each of the k products has fewer than k / 4 words.
        self.work = self.work.saturating_add(u64::from(k).pow(2) / 4);
        if self.work > MAX_WORK {
            return self.fail("the expansion passes the limit on size or degree");
        }
        Ok((1..=k).product())
    }

    fn list(&mut self) -> Result<Vec<Polynomial>> {
        let mut items = vec![self.sum()?];
        while self.take(',') {
            items.push(self.sum()?);
        }
        Ok(items)
    }

    fn sum(&mut self) -> Result<Polynomial> {
        let mut terms = Vec::new();
        let mut negative = self.take('-');
        loop {
            let term = self.product()?.into_terms().into_iter();
            terms.extend(term.map(|(m, c)| (m, if negative { -c } else { c })));
            negative = self.take('-');
            if !negative && !self.take('+') {
                return Ok(Polynomial::from_terms(&Rationals, terms));
            }
        }
    }

    fn product(&mut self) -> Result<Polynomial> {
        let mut product = self.power()?;
        loop {
            let factor = if self.take('*') {
                self.power()?
            } else if self.take('/') {
                match self.power()?.terms() {
                    [(m, c)] if m.degree() == 0 => self.ring.constant(Rationals.inverse(c)?),
                    _ => return self.fail("division by zero or by a polynomial"),
                }
            } else {
                return Ok(product);
            };
            product = self.multiply(&product, &factor)?;
        }
    }

    fn multiply(&mut self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        let words = |f: &Polynomial| -> u64 {
            let size = |c: &Rational| 1 + (c.numer().bits() + c.denom().bits()) / 64;
            f.terms().iter().map(|(_, c)| size(c)).sum()
        };
        // Building a term costs no more than reading it, so that long sums of terms stay free.
        let plain = |f: &Polynomial| words(f) <= 1;
        if !(f.terms().len() == 1 && plain(g)) {
            self.work = self.work.saturating_add(words(f) * words(g));
        }
        if self.work > MAX_WORK || u64::from(f.degree() + g.degree()) > MAX_DEGREE {
            return self.fail("the expansion passes the limit on size or degree");
        }
        Ok(self.ring.mul(f, g))
    }

    fn power(&mut self) -> Result<Polynomial> {
        let base = self.atom()?;
        if !self.take('^') {
            return Ok(base);
        }
        let is_derivative = |i: usize| base == self.ring.variable(i);
        let is_divided = self.rest.starts_with('(')
            && self.first_derivative.is_some_and(|first| (first..2 * first).any(is_derivative))
            && self.take('(');
        let digits = self.peek_while(|c| c.is_ascii_digit());
        let Some(exponent) = digits.parse::<u64>().ok().filter(|&e| e <= MAX_DEGREE) else {
            return self.fail(format!("expected an exponent from 0 to the limit of {MAX_DEGREE}"));
        };
        self.advance(digits.len());
        let mut scale = Rationals.one();
        if is_divided {
            self.expect(')')?;
            scale /= self.factorial(exponent as u32)?;
        }
        let Some(top) = exponent.checked_ilog2() else {
            return Ok(self.ring.one());
        };
        let power = (0..top).rev().try_fold(base.clone(), |power, bit| {
            let square = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.multiply(&square, &base) } else { Ok(square) }
        })?;
        Ok(if is_divided { self.ring.scale(&power, &scale) } else { power })
    }

    fn atom(&mut self) -> Result<Polynomial> {
        if self.take('(') {
            self.depth += 1;
            if self.depth > MAX_DEPTH {
                return self.fail(format!("brackets nest past the limit of {MAX_DEPTH}"));
            }
            let inner = self.sum()?;
            self.depth -= 1;
            return self.expect(')').map(|()| inner);
        }
        let digits = self.peek_while(|c| c.is_ascii_digit());
        if let Ok(number) = digits.parse::<Integer>() {
            self.advance(digits.len());
            return Ok(self.ring.constant(Rational::from_integer(number)));
        }
        let mut name = self.peek_while(|c| c.is_alphanumeric() || "_'".contains(c));
        if name.ends_with('_') && self.rest[name.len()..].starts_with('(') {
            name = self.rest.split_inclusive(')').next().unwrap_or(name);
        }
        match self.variables.index(name) {
            Some(index) => {
                self.advance(name.len());
                Ok(self.ring.variable(index))
            }
            None if name.is_empty() => self.fail("expected a number, a variable or `(`"),
            None => self.fail(format!("unknown variable {name}")),
        }
    }
}
