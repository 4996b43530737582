//! What surrounds a list of polynomials in SymPy or Sage: imports, declarations and quotes.

use super::rewriting::{Rewriting, lines};
use crate::read::error::{Outcome, refuse_at};
use crate::read::eval::characteristic_fault;

/// Blanks the lines that hold no polynomial, and collects the variables that they declare.
pub(super) fn strip(text: &str, declared: &mut Option<Vec<String>>) -> Outcome<Rewriting> {
    let mut out = Rewriting::default();
    // Elsewhere `'` is the prime of a name.
    let has_single_quotes = text.contains("['") || text.contains("('");
    for (at, line) in lines(text) {
        let code = line.split('#').next().unwrap_or(line).trim();
        let is_single = !code.trim_end_matches(';').contains(';');
        if is_single && ["import ", "from ", "print("].iter().any(|start| code.starts_with(start)) {
            continue;
        }
        let declaration = line.split_inclusive(';').next().unwrap_or(line);
        let mut from = 0;
        if let Some(names) = variables(declaration.split('#').next().unwrap_or(declaration), at)? {
            declared.get_or_insert_default().extend(names);
            from = declaration.len();
        }
        for piece in line[from..].split_inclusive(['"', '\'', '.']) {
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

/// The names in `x, y = symbols("x y")`, `var("x y")` or `R.<x,y> = QQ[]`.
fn variables(code: &str, at: usize) -> Outcome<Option<Vec<String>>> {
    let split = |names: &str| -> Vec<String> {
        names
            .split([',', ' ', '(', ')', '[', ']'])
            .filter(|name| !name.is_empty())
            .map(String::from)
            .collect()
    };
    if let Some((names, ring)) = code.split_once(".<").and_then(|(_, rest)| rest.split_once('>')) {
        return if ring.contains("QQ") && !ring.contains("quo") && !ring.contains("Frac") {
            Ok(Some(split(names)))
        } else if ring.contains("GF") || ring.contains("Zmod") {
            Err(characteristic_fault(at))
        } else {
            refuse_at(at, "only polynomial rings over QQ are read from Sage")
        };
    }
    let call = ["symbols(", "Symbol(", "var("].iter().find_map(|call| code.split_once(call));
    let Some((before, arguments)) = call else { return Ok(None) };
    let names = match before.split_once('=') {
        Some((names, _)) => split(names),
        None => split(arguments.split(['"', '\'']).nth(1).unwrap_or_default()),
    };
    if names.iter().all(|name| name.chars().all(|c| c.is_alphanumeric() || c == '_')) {
        Ok(Some(names))
    } else {
        refuse_at(at, "name each variable, as in `x, y = symbols(\"x y\")`")
    }
}
