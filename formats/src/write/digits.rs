//! Decimals written so that their value and their accuracy are read back.

use std::f64::consts::LOG2_10;

use noetherian_algebra_core::{
    Accuracy, Decimal, Integer, Polynomial, Rational, Rationals, Ring, Variables,
};
use num_traits::{Signed, Zero};

/// A double is printed with up to this many digits past its error.
const SPARE_DIGITS: i32 = 2;

/// The number, rounded to `places` digits after the point.
fn literal(x: &Rational, places: i32) -> String {
    let digits =
        (x * Rational::from(Integer::from(10)).pow(places)).round().to_integer().abs().to_string();
    let sign = if x.is_negative() { "-" } else { "" };
    match usize::try_from(places) {
        Ok(places @ 1..) if places < digits.len() + 6 => {
            let digits =
                format!("{}{digits}", "0".repeat((places + 1).saturating_sub(digits.len())));
            let (whole, fraction) = digits.split_at(digits.len() - places);
            format!("{sign}{whole}.{fraction}")
        }
        _ => format!("{sign}{digits}e{}", -places),
    }
}

fn real(x: &Rational, accuracy: Accuracy) -> String {
    let (Accuracy::Short(unit) | Accuracy::Rounded(unit)) = accuracy else { return x.to_string() };
    let (places, is_rounded) =
        ((-unit / LOG2_10).round() as i32, matches!(accuracy, Accuracy::Rounded(_)));
    let comes_back = |text: &String| {
        Decimal::parse(text)
            .is_some_and(|read| read.parts()[0] == *x && read.is_rounded() == is_rounded)
    };
    match (places..=places + SPARE_DIGITS).map(|places| literal(x, places)).find(comes_back) {
        Some(text) => text,
        None if is_rounded => literal(x, places),
        None if x.is_integer() => format!("{x}.0"),
        None => format!("{}.0/{}", x.numer(), x.denom()),
    }
}

/// The number, in a form that `*x` may follow.
pub(super) fn number(z: &Decimal) -> String {
    let ([re, im], accuracy) = (z.parts(), z.accuracy());
    let imaginary = |im: &Rational| match real(im, accuracy).as_str() {
        "1" => "ii".into(),
        size => format!("{size}*ii"),
    };
    match (re.is_zero(), im.is_zero()) {
        (_, true) => real(re, accuracy),
        (true, _) => imaginary(im),
        _ => format!(
            "({}{}{})",
            real(re, accuracy),
            if im.is_negative() { '-' } else { '+' },
            imaginary(&im.abs())
        ),
    }
}

pub(super) fn polynomial(f: &Polynomial<Decimal>, variables: &Variables) -> String {
    let mut out = String::new();
    for (monomial, coefficient) in f.terms() {
        let power = Polynomial::from_terms(&Rationals, [(monomial.clone(), Rationals.one())]);
        let term = match (number(coefficient).as_str(), variables.polynomial(&power)) {
            (number, _) if monomial.degree() == 0 => number.into(),
            ("1", power) => power,
            ("-1", power) => format!("-{power}"),
            (number, power) => format!("{number}*{power}"),
        };
        out.extend((!out.is_empty() && !term.starts_with('-')).then_some('+'));
        out.push_str(&term);
    }
    if out.is_empty() { "0".into() } else { out }
}

/// Whether the text of the number shows that it is floating point.
pub(super) fn looks_inexact(z: &Decimal) -> bool {
    z.accuracy() != Accuracy::Exact || !z.parts()[1].is_zero()
}
