//! Numbers as other systems print them: `3//2`, `2.0e-9im`, `1+2j` and `1.5*^-3`.

use super::rewriting::Rewriting;
use crate::read::error::{Outcome, refuse_at};

/// The types that Julia writes before a vector.
const TYPES: [&str; 4] = ["ComplexF64", "Float64", "Complex{Float64}", "Rational{Int64}"];

fn is_fraction(text: &str, at: usize) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    text[..at].ends_with(is_digit)
        && text[at..].strip_prefix("//").is_some_and(|r| r.starts_with(is_digit))
}

/// Whether a list has `3//2`. With `**` it would be Python's, where that is 1.
pub(super) fn has_fractions_of_julia(text: &str) -> bool {
    text.match_indices("//").any(|(at, _)| is_fraction(text, at)) && !text.contains("**")
}

pub(super) fn respell_fractions(text: &str) -> Outcome<Rewriting> {
    let (mut out, mut from) = (Rewriting::default(), 0);
    for (at, _) in text.match_indices("//").filter(|&(at, _)| is_fraction(text, at)) {
        let after = text[at + 2..].trim_start_matches(|c: char| c.is_ascii_digit());
        if after.starts_with(|c: char| c.is_alphabetic() || c == '(') {
            return refuse_at(at, "Julia divides by all of `2x` in `1//2x`: write `*` or brackets");
        }
        out.push(from, &text[from..=at]);
        from = at + 2;
    }
    out.push(from, &text[from..]);
    Ok(out)
}

/// The coordinates of a point in the native spelling.
pub(super) fn respell_point(text: &str) -> Outcome<Rewriting> {
    respell_fractions(text)?;
    let (mut out, mut at) = (Rewriting::default(), 0);
    while let Some(first) = text[at..].chars().next() {
        let (before, rest) = (&text[..at], &text[at..]);
        let word =
            &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())];
        let follows_number = before.ends_with(|c: char| c.is_ascii_digit() || c == '.');
        let is_factor = follows_number
            || before.trim_end().ends_with(|c: char| c.is_ascii_digit() || "*+-".contains(c));
        let (length, piece) = match word {
            _ if let Some(name) = TYPES.iter().find(|name| rest.starts_with(**name)) => {
                (name.len(), "")
            }
            _ if is_fraction(text, at) => (2, "/"),
            _ if follows_number && rest.starts_with("*^") => (2, "e"),
            "im" => (2, "ii"),
            "i" | "I" | "j" if is_factor => (1, "ii"),
            // The letter of an exponent is no name, and a unit may follow its digits.
            _ if first.is_alphabetic() && !follows_number => (word.len(), word),
            _ => (first.len_utf8(), &rest[..first.len_utf8()]),
        };
        out.push(at, piece);
        at += length;
    }
    Ok(out)
}
