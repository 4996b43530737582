//! Whether a text is differential equations at all, and where each of its statements ends.

use super::lexer::{Lexeme, Notation, Token};
use super::words::{SOLVERS, coordinates_in, is_usual};

/// Words that only the files of polynomial systems have.
const ALGEBRA: &str =
    "QQ RR CC ZZ GF ideal Ideal ring groebner GroebnerBasis PolynomialRing polynomial_ring";

/// The tokens at the start of a text in which a subscript such as that of `u_s = u` is looked for.
const SEARCHED: usize = 1_000;

/// Statements of a script that define nothing.
const IDLE: &str = "print pprint display init_printing init_session plot Print Plot Clear ClearAll \
    Remove restart with clc clear";

fn is_named(token: &Token, words: &str) -> bool {
    matches!(token, Token::Name(name) if words.split(' ').any(|word| word == name))
}

fn is_equals(lexeme: &Lexeme) -> bool {
    matches!(lexeme.token, Token::Sign("=" | "=="))
}

/// Whether the text holds a derivative, and declares no ring or ideal.
pub(super) fn has_derivatives(tokens: &[Lexeme], notation: Notation) -> bool {
    let has = |words: &str| tokens.iter().any(|lexeme| is_named(&lexeme.token, words));
    let (has_equals, is_script) = (tokens.iter().any(is_equals), notation == Notation::Script);
    // A script that has symbols but no functions differentiates polynomials.
    let has_functions = has("Function") || !has("symbols Symbol var");
    let is_derivative = |from: usize| {
        let window = Vec::from_iter(tokens[from..].iter().take(5).map(|lexeme| &lexeme.token));
        match window[..] {
            [Token::Dots(_) | Token::Operator(_) | Token::Derivative(_) | Token::Partial, ..] => {
                true
            }
            [Token::Laplacian, Token::Name(_) | Token::Laplacian | Token::Sign("(" | "^"), ..] => {
                true
            }
            [
                Token::Name(_) | Token::Subscript(_) | Token::Sign(")" | "}"),
                Token::Primes(_),
                ..,
            ] => is_script || !has_quotes(&tokens[from..]),
            [stem @ (Token::Name(_) | Token::Sign(")")), Token::Subscript(letters), ..]
                if !is_script =>
            {
                let recurs = || {
                    has_equals
                        && tokens.iter().filter(|lexeme| lexeme.token == *stem).nth(1).is_some()
                };
                coordinates_in(letters, &[]).is_some_and(|all| {
                    all.iter().all(|name| is_usual(name))
                        || all.len() == 1 && from < SEARCHED && recurs()
                        || all.windows(2).all(|pair| pair[0] == pair[1]) && all.len() > 1
                })
            }
            [
                Token::Name(_),
                Token::Sign("^"),
                Token::Sign("{"),
                Token::Sign("("),
                Token::Number(_),
            ]
            | [
                Token::Name(_),
                Token::Sign("^"),
                Token::Sign("("),
                Token::Number(_),
                Token::Sign(")"),
            ] => has_equals && !is_script,
            [Token::Name(name), ..] if SOLVERS.contains(&name.as_str()) => true,
            [word, Token::Sign("(" | "["), ..]
                if is_named(word, "diff Derivative D Laplacian Div Curl Grad") =>
            {
                has_functions
            }
            [word, Token::Sign("(" | "[") | Token::Name(_), ..] => {
                is_named(word, "div curl rot grad laplacian")
            }
            _ => false,
        }
    };
    !has(ALGEBRA) && (0..tokens.len()).any(is_derivative)
}

/// Whether a name and a prime are the end of a quotation or the middle of a word, as in `it's`.
fn has_quotes(tokens: &[Lexeme]) -> bool {
    matches!(tokens, [_, _, next, ..] if !next.is_spaced && next.token == Token::Name("s".into()))
}

/// Whether a line goes on with the statement before it.
fn continues(statement: &[Lexeme], line: &[Lexeme], has_equals: bool, notation: Notation) -> bool {
    let is_open = matches!(
        statement.last().map(|last| &last.token),
        Some(Token::Sign("+" | "-" | "*" | "/" | "^" | "=" | "==" | "&&"))
    );
    is_open
        || notation != Notation::Script
            && match line.first().map(|first| &first.token) {
                Some(Token::Sign("=" | "==" | "*" | "/")) => true,
                Some(Token::Sign("+" | "-")) => {
                    has_equals && !(statement.iter().any(is_equals) && line.iter().any(is_equals))
                }
                _ => false,
            }
}

/// The statements. In a script that asks for a solution, the last is the one that does.
pub(super) fn split(tokens: &[Lexeme], notation: Notation) -> Vec<Vec<Lexeme>> {
    let (mut all, mut depth, mut is_ended) = (Vec::<Vec<Lexeme>>::new(), 0usize, true);
    let has_equals = tokens.iter().any(is_equals);
    let ends = |lexeme: &Lexeme| matches!(lexeme.token, Token::Sign("\n" | ";"));
    for line in tokens.split_inclusive(ends) {
        let (line, end) = line.split_at(line.len() - usize::from(line.last().is_some_and(ends)));
        match all.last_mut() {
            _ if line.is_empty() => {}
            Some(last) if depth > 0 || !is_ended && continues(last, line, has_equals, notation) => {
                last.extend_from_slice(line)
            }
            _ => all.push(line.to_vec()),
        }
        for lexeme in line {
            match lexeme.token {
                Token::Sign("(" | "[" | "{") => depth += 1,
                Token::Sign(")" | "]" | "}") => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        let has_semicolon = end.first().is_some_and(|end| end.token == Token::Sign(";"));
        if let Some(last) = all.last_mut().filter(|_| has_semicolon && depth > 0) {
            last.extend_from_slice(end);
        }
        is_ended = has_semicolon || is_ended && line.is_empty();
    }
    for statement in &mut all {
        statement.pop_if(|last| matches!(last.token, Token::Sign("." | ":")));
        // A label, as in `heat: u_t = u_xx`.
        let colon = statement
            .iter()
            .position(|lexeme| !matches!(lexeme.token, Token::Name(_) | Token::Number(_)));
        if let Some(colon) = colon.filter(|&colon| statement[colon].token == Token::Sign(":")) {
            statement.drain(..=colon);
        }
    }
    let asks = |statement: &Vec<Lexeme>| {
        statement.iter().any(
            |lexeme| matches!(&lexeme.token, Token::Name(name) if SOLVERS.contains(&name.as_str())),
        )
    };
    all.truncate(all.iter().rposition(asks).map_or(all.len(), |last| last + 1));
    let is_idle = |statement: &Vec<Lexeme>| {
        let mut word =
            statement.iter().take(3).take_while(|lexeme| lexeme.token != Token::Sign("="));
        word.any(|lexeme| is_named(&lexeme.token, IDLE))
            || matches!(&statement[..], [Lexeme { token: Token::Text(_), .. }])
    };
    all.retain(|statement| {
        !statement.is_empty()
            && (notation != Notation::Script || asks(statement) || !is_idle(statement))
    });
    all
}
