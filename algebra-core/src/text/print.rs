//! Polynomials and operators to text.

use std::fmt::Write as _;

use num_modular::Normalized2by1Divisor;
use num_traits::{One, Signed};
use smallvec::SmallVec;

use super::Variables;
use crate::{
    Complex, DiffOp, Integer, InterpolatedDiffOp, Monomial, Polynomial, Rational, RationalFunction,
};

/// A number that can be printed as the coefficient of a term.
pub trait Coefficient: Sync {
    /// Appends the number so that `*x` may follow it. A minus sign, if any, comes first.
    fn write(&self, out: &mut String);
}

/// The most decimal digits that always fit a word, and ten to that power.
const DIGITS: usize = 19;
const TENS: Normalized2by1Divisor<u64> =
    Normalized2by1Divisor::<u64>::new(10u64.pow(DIGITS as u32));

/// Up to this many words, dividing by [`TENS`] again and again is faster than `Display`.
const SHORT_WORDS: usize = 64;

// Writing to a string cannot fail, so the results of `write!` are dropped throughout.
fn write_integer(out: &mut String, value: &Integer) {
    if value.iter_u64_digits().len() > SHORT_WORDS {
        let _ = write!(out, "{value}");
        return;
    }
    let mut words: SmallVec<[u64; 16]> = value.iter_u64_digits().collect();
    let mut groups: SmallVec<[u64; 16]> = SmallVec::new();
    while words.len() > 1 {
        let mut rest: u64 = 0;
        for word in words.iter_mut().rev() {
            (*word, rest) = TENS.div_rem_2by1(u128::from(rest) << 64 | u128::from(*word));
        }
        groups.push(rest);
        words.truncate(words.len() - usize::from(words.last() == Some(&0)));
    }
    let mut buffer = itoa::Buffer::new();
    out.extend(value.is_negative().then_some('-'));
    out.push_str(buffer.format(words.first().copied().unwrap_or(0)));
    for &group in groups.iter().rev() {
        let digits = buffer.format(group);
        out.extend(std::iter::repeat_n('0', DIGITS - digits.len()));
        out.push_str(digits);
    }
}

impl Coefficient for Rational {
    fn write(&self, out: &mut String) {
        write_integer(out, self.numer());
        if !self.denom().is_one() {
            out.push('/');
            write_integer(out, self.denom());
        }
    }
}

/// The shortest decimal that reads back as `x`, with an exponent where that is shorter.
fn decimal(x: f64) -> String {
    match x.abs() {
        0.0 => "0".into(),
        1e-5..1e15 => format!("{x}"),
        _ => format!("{x:e}"),
    }
}

impl Coefficient for Complex {
    fn write(&self, out: &mut String) {
        let sign = if self.im < 0.0 { "-" } else { "" };
        let imaginary = match self.im.abs() {
            1.0 => "ii".into(),
            size => format!("{}*ii", decimal(size)),
        };
        let _ = match (self.re, self.im) {
            (re, 0.0) => write!(out, "{}", decimal(re)),
            (0.0, _) => write!(out, "{sign}{imaginary}"),
            (re, ..0.0) => write!(out, "({}-{imaginary})", decimal(re)),
            (re, _) => write!(out, "({}+{imaginary})", decimal(re)),
        };
    }
}

/// Appends `*monomial` to the coefficient that begins at `start`, dropping a coefficient 1. The
/// exponent of a divided power stands in brackets.
fn append_monomial(
    out: &mut String,
    start: usize,
    monomial: &Monomial,
    names: &[String],
    is_divided: bool,
) {
    for (variable, exponent) in monomial.factors() {
        if matches!(&out[start..], "1" | "-1") {
            out.pop();
        } else {
            out.push('*');
        }
        out.push_str(&names[variable]);
        if exponent > 1 {
            out.push('^');
            out.extend(is_divided.then_some('('));
            out.push_str(itoa::Buffer::new().format(exponent));
            out.extend(is_divided.then_some(')'));
        }
    }
}

/// A derivative, its coefficient, and whether that needs brackets.
type Term<'a> = (&'a Monomial, String, bool);

/// Joins the terms of one row.
fn operator_row(terms: Vec<Term<'_>>, derivatives: &[String], is_divided: bool) -> String {
    let mut out = String::new();
    for (derivative, coefficient, is_sum) in terms {
        let mut term = if is_sum && derivative.degree() > 0 {
            format!("({coefficient})")
        } else {
            coefficient
        };
        append_monomial(&mut term, 0, derivative, derivatives, is_divided);
        match (out.is_empty(), term.strip_prefix('-')) {
            (true, _) => out = term,
            (false, Some(rest)) => out.extend([" - ", rest]),
            (false, None) => out.extend([" + ", &term]),
        }
    }
    if out.is_empty() { "0".into() } else { out }
}

impl RationalFunction {
    /// The text `(numerator)/(denominator)`, or the numerator alone over the denominator 1.
    pub fn to_text(&self, variables: &Variables) -> String {
        let numerator = variables.polynomial(self.numerator());
        match variables.polynomial(self.denominator()).as_str() {
            "1" => numerator,
            denominator => format!("({numerator})/({denominator})"),
        }
    }
}

impl Variables {
    /// A polynomial as text, such as `x^2-3*y`. Rows are not shown: print a vector by its
    /// [entries](Polynomial::entry).
    pub fn polynomial<E: Coefficient>(&self, f: &Polynomial<E>) -> String {
        if f.is_zero() {
            return "0".into();
        }
        let mut out = String::new();
        for (monomial, coefficient) in f.terms() {
            let mut start = out.len();
            coefficient.write(&mut out);
            if start > 0 && !out[start..].starts_with('-') {
                out.insert(start, '+');
                start += 1;
            }
            append_monomial(&mut out, start, monomial, &self.names, false);
        }
        out
    }

    /// An operator on a free module of this rank as text, such as `y*dx + dy`; for a rank above
    /// one, the list `{.., ..}` of its rows. In characteristic p, `dx^(k)` is a divided power.
    pub fn operator<E: Coefficient>(&self, operator: &DiffOp<E>, rank: usize) -> String {
        let texts = self.coefficients(operator).into_iter().zip(operator.terms());
        self.rows(texts.map(|(text, (m, c))| (m, text, c.terms().len() > 1)), rank)
    }

    /// The text of each coefficient of an operator.
    pub fn coefficients<E: Coefficient>(&self, operator: &DiffOp<E>) -> Vec<String> {
        operator.terms().iter().map(|(_, c)| self.polynomial(c)).collect()
    }

    /// An interpolated operator as text, like [`operator`](Self::operator).
    pub fn interpolated_operator(&self, operator: &InterpolatedDiffOp, rank: usize) -> String {
        let terms = operator.terms().iter().map(|(m, c)| {
            let text = c.to_text(self);
            let is_sum = c.numerator().terms().len() > 1 && !text.contains('/');
            (m, text, is_sum)
        });
        self.rows(terms, rank)
    }

    fn rows<'a>(&self, terms: impl Iterator<Item = Term<'a>>, rank: usize) -> String {
        let partners = self.with_partners('d');
        let mut rows: Vec<Vec<Term<'a>>> = vec![Vec::new(); rank];
        for term in terms {
            if let Some(row) = rows.get_mut(term.0.row()) {
                row.push(term);
            }
        }
        let row = |terms| {
            operator_row(terms, &partners.names[self.len()..], self.field.characteristic() > 0)
        };
        let mut texts: Vec<String> = rows.into_iter().map(row).collect();
        match rank {
            1 => texts.swap_remove(0),
            _ => format!("{{{}}}", texts.join(", ")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_around_every_boundary_print_as_display_has_them() {
        let twos = (0..70).map(|k| Integer::from(1) << (64 * k));
        for power in twos.chain((0..1300).map(|k| Integer::from(10).pow(k))) {
            for value in [&power - 1, &power + 1, -&power, &power * &power / 7, power] {
                let mut text = String::new();
                write_integer(&mut text, &value);
                assert_eq!(text, value.to_string());
            }
        }
    }
}
