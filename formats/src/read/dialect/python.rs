//! What surrounds a list of polynomials that Python printed or reads: imports and quotes.

use super::rewriting::{Rewriting, lines};
use crate::read::error::Outcome;

/// Blanks the lines that hold no polynomial.
pub(super) fn strip(text: &str) -> Outcome<Rewriting> {
    let mut out = Rewriting::default();
    // Elsewhere `'` is the prime of a name.
    let has_single_quotes = text.contains("['") || text.contains("('");
    for (at, line) in lines(text) {
        let code = line.split('#').next().unwrap_or(line).trim();
        let is_single = !code.trim_end_matches(';').contains(';');
        if is_single && ["import ", "from ", "print("].iter().any(|start| code.starts_with(start)) {
            continue;
        }
        let mut from = 0;
        for piece in line.split_inclusive(['"', '\'', '.']) {
            let next = &line[from + piece.len()..];
            let kept = match piece.as_bytes() {
                [.., b'"'] => &piece[..piece.len() - 1],
                [.., b'\''] if has_single_quotes => &piece[..piece.len() - 1],
                // The module or ring in `sp.Rational` and `R.ideal`.
                [.., letter, b'.'] if letter.is_ascii_alphabetic() && is_method(next) => {
                    piece[..piece.len() - 1].trim_end_matches(char::is_alphanumeric)
                }
                _ => piece,
            };
            out.push(at + from, kept);
            if kept.len() < piece.len() {
                out.push(at + from + kept.len(), " ");
            }
            from += piece.len();
        }
    }
    Ok(out)
}

fn is_method(rest: &str) -> bool {
    ["ideal(", "Rational(", "Matrix(", "Eq(", "Poly(", "expand(", "sqrt("]
        .iter()
        .any(|call| rest.starts_with(call))
}
