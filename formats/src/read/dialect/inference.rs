//! The variables of a text that declares none.
//!
//! Whether `xt` is one variable or two is told by the text around it. Typeset mathematics has
//! one letter to a variable; a text that writes `*` has whole words. Anything else is refused.

use rustc_hash::FxHashSet;

use crate::limits;
use crate::names::{GREEK, stem_and_indices};
use crate::read::error::{Outcome, past_limit, refuse_at};
use crate::read::eval::Machine;
use crate::read::syntax::{Expr, Kind, Lexer, Syntax, Token, is_shared_function};

/// The names that some systems give the imaginary unit.
pub(super) const IMAGINARY: [&str; 4] = ["I", "i", "j", "im"];

/// Words of prose that could pass for products of letters.
const PROSE: [&str; 12] =
    ["in", "of", "or", "is", "be", "by", "to", "if", "for", "cos", "let", "at"];

const ADVICE: &str = "write `*` and `^`, or name the variables with `--variables`";

/// [`all_names`] but those of functions and constants.
pub(super) fn free_names<'e, 'a: 'e>(
    exprs: impl IntoIterator<Item = &'e Expr<'a>>,
    is_bound: impl Fn(&str) -> bool,
    machine: &mut Machine<'a>,
) -> Outcome<Vec<(String, usize)>> {
    all_names(
        exprs,
        |name| is_bound(name) || is_shared_function(name) || matches!(name, "ii" | "pi"),
        machine,
    )
}

/// The names in the expressions with their places, in the order of their first appearance.
pub(super) fn all_names<'e, 'a: 'e>(
    exprs: impl IntoIterator<Item = &'e Expr<'a>>,
    is_bound: impl Fn(&str) -> bool,
    machine: &mut Machine<'a>,
) -> Outcome<Vec<(String, usize)>> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::<String>::default());
    let (mut stem_at, mut outcome) = (None, Ok(()));
    let mut visit = |expr: &Expr<'a>| -> Outcome<()> {
        let mut add = |name: &str| {
            if !seen.contains(name) && seen.insert(name.into()) && !is_bound(name) {
                found.push((name.to_owned(), expr.at));
            }
        };
        match &expr.kind {
            _ if stem_at == Some(expr.at) => {}
            Kind::Name(name) | Kind::NamePower(name, _) => add(name),
            Kind::Binary("_" | "[]", sides) if !sides[0].name().is_some_and(&is_bound) => {
                stem_at = Some(expr.at);
                machine.symbols(expr)?.iter().for_each(|name| add(name));
            }
            _ => {}
        }
        // A typeset word holds several variables, so there may be more words than variables.
        if found.len() > limits::VARIABLES.pow(2) {
            past_limit("the number of variables", limits::VARIABLES)
        } else {
            Ok(())
        }
    };
    exprs.into_iter().any(|expr| {
        expr.any(&mut |part| {
            outcome = visit(part);
            outcome.is_err()
        })
    });
    outcome.map(|()| found)
}

/// Whether a name starts with several letters that are no Greek letter's name.
fn is_word(name: &str) -> bool {
    let letters = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or(name);
    letters.chars().nth(1).is_some() && !GREEK.contains(&letters) && !is_shared_function(name)
}

/// The letters of a word, each with the index or the primes after it.
fn letters(word: &str) -> Vec<&str> {
    let starts =
        word.char_indices().filter(|&(at, c)| c.is_alphabetic() && !word[..at].contains('_'));
    let starts: Vec<usize> = starts.map(|(at, _)| at).chain([word.len()]).collect();
    starts.windows(2).map(|pair| &word[pair[0]..pair[1]]).collect()
}

/// The order of inferred variables: x, y, z, w, then the alphabet, and indices by value.
pub(super) fn rank(name: &str) -> (usize, String, Vec<i64>) {
    let (stem, mut indices) = stem_and_indices(name);
    let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    indices.splice(0..0, stem[letters.len()..].parse());
    let usual = ["x", "y", "z", "w"].iter().position(|first| first.eq_ignore_ascii_case(letters));
    (usual.unwrap_or(usize::MAX), letters.into(), indices)
}

/// Refuses what would pass for a product: `sin(x)`, `x(1)` and prose. Says whether `*` occurs.
fn scan(text: &str, typeset: bool) -> Outcome<bool> {
    let (mut lexer, mut has_star) = (Lexer::new(text, 0, Syntax::Plain)?, false);
    while lexer.token != Token::End {
        let (token, at) = (lexer.token, lexer.at);
        lexer.advance()?;
        has_star |= token == Token::Symbol("*");
        let (Token::Name(name), false) = (token, lexer.fresh_line) else { continue };
        let is_index = || {
            let mut ahead = lexer.clone();
            ahead.advance().is_ok()
                && matches!(ahead.token, Token::Integer(_))
                && ahead.peek() == Token::Symbol(")")
        };
        match lexer.token {
            Token::Symbol("(") if !typeset && is_word(name) => {
                return refuse_at(
                    at,
                    format!("`{name:.40}` is no supported function; a product needs `*`"),
                );
            }
            Token::Symbol("(") if !is_shared_function(name) && is_index() => {
                return refuse_at(
                    at,
                    "this is ambiguous: write an index as `x_1`, or a product with `*`",
                );
            }
            Token::Name(next) if !typeset && (is_word(name) || is_word(next)) => {
                return refuse_at(
                    at,
                    "this looks like prose: start a comment with `#`, or write `*`",
                );
            }
            _ => {}
        }
    }
    Ok(has_star)
}

/// The variables behind the free names of a list.
pub(super) fn variables(
    text: &str,
    typeset: bool,
    found: &[(String, usize)],
    parameters: &[String],
) -> Outcome<Vec<String>> {
    let has_star = scan(text, typeset)?;
    let known: FxHashSet<&str> = found.iter().map(|(name, _)| name.as_str()).collect();
    let mut names: Vec<&str> = Vec::new();
    for (name, at) in found {
        let parts = letters(name);
        let ambiguous = |reading: &str| {
            refuse_at(*at, format!("`{name:.40}` is ambiguous, as {reading}: {ADVICE}"))
        };
        let all_known = parts.iter().all(|part| known.contains(part));
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_compound =
            is_word(name) || (parts.len() > 1 && !GREEK.iter().any(|g| name.starts_with(g)));
        if parameters.contains(name) {
            names.push(name);
        } else if matches!(name.as_str(), "Pi" | "PI" | "π") {
            return ambiguous("a variable or the number `pi`");
        } else if is_compound && typeset {
            let is_ordered =
                parts.len() == 2 || parts.is_sorted() || parts.is_sorted_by_key(|part| rank(part));
            if PROSE.contains(&name.as_str()) || !(is_ordered || all_known) {
                return ambiguous("a word or a product");
            }
            names.extend(parts);
        } else if is_compound && (!has_star || all_known) {
            return ambiguous("one variable or a product");
        } else if stem.len() < name.len()
            && !has_star
            && !typeset
            && (known.contains(stem)
                || !text.contains('^')
                    && !name.ends_with(['0', '1'])
                    && !stem.ends_with('_')
                    && !known.contains(format!("{stem}1").as_str()))
        {
            return ambiguous("a variable or a power");
        } else if IMAGINARY.contains(&name.as_str()) && !known.contains("h") && !known.contains("k")
        {
            return refuse_at(
                *at,
                format!(
                    "`{name}` is ambiguous: write `ii` for the imaginary unit, or name the variables with `--variables`"
                ),
            );
        } else {
            names.push(name);
        }
    }
    names.sort_by_cached_key(|name| (rank(name), *name));
    names.dedup();
    Ok(names.into_iter().map(String::from).collect())
}
