//! The words that have a meaning in differential equations, and how a subscript falls into letters.

use crate::names::GREEK;

/// The calls that ask for a solution.
pub(super) const SOLVERS: [&str; 7] =
    ["dsolve", "pdsolve", "dsolve_system", "DSolve", "DSolveValue", "NDSolve", "NDSolveValue"];

/// The functions that may be written without brackets.
const FUNCTIONS: &str = "exp sin cos tan cot sec csc sinh cosh tanh coth log ln sqrt arctan \
    arcsin arccos div curl rot grad laplacian";

/// The letters that are coordinates without being declared.
pub(super) const USUAL: [&str; 4] = ["x", "y", "z", "t"];

pub(super) fn is_function(word: &str) -> bool {
    FUNCTIONS.split(' ').any(|known| known == word)
}

/// Whether this is the name of a Greek letter, or of another symbol of LaTeX that is used as one.
pub(super) fn is_letter_name(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    GREEK.contains(&word.strip_prefix("var").unwrap_or(&word))
        || ["hbar", "ell", "lamda", "eps"].contains(&word.as_str())
}

/// The coordinates in a subscript such as `xxt`, `x1 x2` or `theta`. Longer names are those that are
/// `known`, and those of Greek letters.
pub(super) fn coordinates_in<'s>(mut letters: &'s str, known: &[String]) -> Option<Vec<&'s str>> {
    let mut all = Vec::new();
    while let Some(first) = letters.chars().next() {
        if !first.is_alphabetic() {
            return None;
        }
        let names = known.iter().map(String::as_str).chain(GREEK);
        let word = names.filter(|name| letters.starts_with(name)).map(str::len).max();
        let mut end = word.unwrap_or(0).max(first.len_utf8());
        let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
        end += match letters[end..].strip_prefix('_').map(digits) {
            Some(count @ 1..) => 1 + count,
            _ => digits(&letters[end..]),
        };
        all.push(&letters[..end]);
        letters = letters[end..].trim_start_matches(' ');
    }
    Some(all)
}

/// Whether this is `x`, `y`, `z` or `t`, perhaps with an index.
pub(super) fn is_usual(coordinate: &str) -> bool {
    USUAL.contains(&coordinate.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'))
}

/// Whether this is a number in every notation.
pub(super) fn is_constant(word: &str) -> bool {
    ["ii", "pi", "Pi"].contains(&word)
}
