//! A script as a row of tokens. What is no name, number or string is a symbol, so that a statement
//! that is not understood can still be searched for what it might change.

use super::Language::{self, Bertini, Julia, Wolfram};
use crate::read::dialect::Source;
use crate::read::dialect::spelling::LIES_IN;
use crate::read::error::{Outcome, refuse_at};

/// The operators of several characters, each before those that it starts with.
const LONG_OPERATORS: &str = "**= //= ... .== === ** // == != <= >= => -> := += -= *= /= ^= %= \
    |= && || .. .+ .- .* ./ .^ .= .< /. /@ @@ |> :: ++ --";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Number,
    Name,
    Text,
    Symbol,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub class: Class,
    pub text: &'a str,
    pub at: usize,
    /// Whether a space or a comment came before it.
    pub spaced: bool,
    /// Its indentation, if it is the first of its line.
    pub indent: Option<u32>,
}

impl Token<'_> {
    /// Whether it is this symbol or word.
    pub fn is(&self, text: &str) -> bool {
        self.text == text && self.class != Class::Text
    }

    /// Whether it is one of the symbols or words between the spaces of `table`.
    pub fn is_in(&self, table: &str) -> bool {
        self.class != Class::Text && super::lists(table, self.text)
    }

    /// 1 for an opening bracket, and -1 for a closing one.
    pub fn nesting(&self) -> isize {
        isize::from(self.is_in("( [ {")) - isize::from(self.is_in(") ] }"))
    }
}

/// The tokens from the byte `at`, and then one of the class `End`.
pub(super) fn tokens<'a>(
    source: &'a Source<'_>,
    mut at: usize,
    language: Language,
) -> Outcome<Vec<Token<'a>>> {
    let text: &str = source;
    let (mut all, mut line, mut spaced) = (Vec::<Token<'a>>::new(), Some(at), true);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let lies_in = first == ' ' && rest.starts_with(LIES_IN);
        if !lies_in && let Some(length) = blank(rest, language).map_err(|f| f.or_at(at))? {
            (at, spaced) = (at + length, true);
            line = if first == '\n' { Some(at) } else { line };
            continue;
        }
        let follows_value =
            !spaced && all.last().is_some_and(|t| t.class != Class::Symbol || t.nesting() < 0);
        let is_quote = first == '"' || first == '\'' && !(language == Julia && follows_value);
        let (class, length, content) = if lies_in {
            (Class::Name, LIES_IN.len(), Some("in"))
        } else if first == '/' && source.original_at(at) == Some('÷') && language == Julia {
            (Class::Symbol, 1, Some("÷"))
        } else if is_quote && let Some((length, content)) = string(rest, language) {
            (Class::Text, length, Some(content))
        } else if let Some(length) = number(rest, language) {
            (Class::Number, length, None)
        } else if first.is_alphabetic() || "_∇".contains(first) || first == '@' && language == Julia
        {
            (Class::Name, name(rest, language), None)
        } else {
            let is_long = rest.as_bytes().get(1).is_some_and(u8::is_ascii_punctuation);
            let long = is_long.then(|| LONG_OPERATORS.split(' ').find(|o| rest.starts_with(o)));
            // Only Mathematica has `++` and `--`. Elsewhere they are two signs.
            let long = long.flatten().filter(|o| language == Wolfram || !matches!(*o, "++" | "--"));
            (Class::Symbol, long.map_or(first.len_utf8(), str::len), None)
        };
        let indent = line.take().map(|start| (at - start) as u32);
        all.push(Token { class, text: content.unwrap_or(&rest[..length]), at, spaced, indent });
        (at, spaced) = (at + length, false);
    }
    all.push(Token { class: Class::End, text: "", at, spaced: true, indent: Some(0) });
    Ok(all)
}

/// The length of the space or the comment that a text starts with.
fn blank(rest: &str, language: Language) -> Outcome<Option<usize>> {
    let (opening, closing) = match (rest.as_bytes(), language) {
        ([b'#', b'=', ..], Julia) => ("#=", "=#"),
        ([b'(', b'*', ..], Wolfram) => ("(*", "*)"),
        ([b'#', ..], Wolfram | Bertini) => return Ok(None),
        ([b'#', ..], _) | ([b'%', ..], Bertini) => {
            return Ok(Some(rest.find('\n').unwrap_or(rest.len())));
        }
        ([b'\\', b'\n', ..], _) => return Ok(Some(2)),
        (bytes, _) => return Ok(bytes[0].is_ascii_whitespace().then_some(1)),
    };
    let (mut at, mut depth) = (0, 0);
    while let Some(pair) = rest.as_bytes().get(at..at + 2) {
        let step = i64::from(pair == opening.as_bytes()) - i64::from(pair == closing.as_bytes());
        (at, depth) = (at + 1 + usize::from(step != 0), depth + step);
        if depth == 0 {
            return Ok(Some(at));
        }
    }
    crate::read::error::refuse(format!("this comment is not closed by `{closing}`"))
}

/// The length and the content of the string that a text starts with, if it is closed.
fn string(rest: &str, language: Language) -> Option<(usize, &str)> {
    let triple = ["\"\"\"", "'''"].into_iter().find(|quote| rest.starts_with(quote));
    let quote = triple.unwrap_or(&rest[..1]);
    let spans_lines = triple.is_some() || quote == "\"" && !language.is_python();
    let mut at = quote.len();
    while !rest.as_bytes().get(at..)?.starts_with(quote.as_bytes()) {
        match rest.as_bytes().get(at)? {
            b'\n' if !spans_lines => return None,
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
    Some((at + quote.len(), &rest[quote.len()..at]))
}

/// The length of the number that a text starts with.
fn number(rest: &str, language: Language) -> Option<usize> {
    let byte = |at: usize| rest.as_bytes().get(at).copied().unwrap_or(0);
    let digits = |mut at: usize| {
        while byte(at).is_ascii_digit()
            || byte(at) == b'_' && at > 0 && byte(at + 1).is_ascii_digit()
        {
            at += 1;
        }
        at
    };
    let mut end = digits(0);
    if byte(end) == b'.' && byte(end + 1) != b'.' && (end > 0 || byte(1).is_ascii_digit()) {
        end = digits(end + 1);
    }
    let mark = match (byte(end), language) {
        _ if end == 0 => return None,
        (b'*', Wolfram) if byte(end + 1) == b'^' => 2,
        (_, Wolfram) => return Some(end),
        (b'e' | b'E', _) | (b'f', Julia) => 1,
        _ => return Some(end),
    };
    let first = end + mark + usize::from(matches!(byte(end + mark), b'+' | b'-'));
    Some(if byte(first).is_ascii_digit() { digits(first) } else { end })
}

/// The length of the name that a text starts with.
fn name(rest: &str, language: Language) -> usize {
    let goes_on = |at: usize, c: char| match (c, language) {
        ('!', Julia) => !rest[at..].starts_with("!="),
        ('[' | ']', Bertini) | ('_', _) => true,
        _ => c.is_alphanumeric(),
    };
    let end = rest.char_indices().skip(1).find(|&(at, c)| !goes_on(at, c));
    end.map_or(rest.len(), |(at, _)| at)
}

/// Refuses a token where something else was wanted.
pub(super) fn expected<T>(what: &str, found: Token<'_>) -> Outcome<T> {
    match found.class {
        Class::End => refuse_at(found.at, format!("expected {what}, but the text ends")),
        _ => refuse_at(found.at, format!("expected {what}, but found `{:.40}`", found.text)),
    }
}
