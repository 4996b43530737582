//! Macaulay2 scripts, of which the native form is a part.

use super::Source;
use super::transcript::numbered;
use crate::read::error::{Outcome, refuse_at};
use crate::read::eval::Machine;
use crate::read::syntax::{Kind, Parser, Syntax, Token};

/// Whether a script uses the names of earlier results: `oo`, `o1`, `o2` and so on.
fn recalls_output(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_letter = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_alphanumeric);
    text.match_indices('o').any(|(at, _)| {
        !is_letter(at.wrapping_sub(1)) && matches!(bytes.get(at + 1), Some(b'o' | b'0'..=b'9'))
    })
}

/// A script without the line `end` and what follows it, which Macaulay2 never reads. Any other
/// text is left whole.
pub(crate) fn before_end(text: &str) -> &str {
    let ends_script = |&at: &usize| {
        let rest = text[at + 3..].lines().next().unwrap_or_default();
        text[..at].ends_with('\n')
            && rest
                .split("--")
                .next()
                .unwrap_or(rest)
                .trim_matches([' ', '\t', ';', '(', ')'])
                .is_empty()
    };
    let Some(end) = text.match_indices("end").map(|(at, _)| at).find(ends_script) else {
        return text;
    };
    let head = &text[..end];
    // Julia closes its blocks with the same word, and quotes the variables of its rings.
    let declares_ring =
        ["QQ", "RR", "CC"].iter().flat_map(|field| head.split(field).skip(1)).any(|rest| {
            rest.trim_start()
                .strip_prefix(['[', '{'])
                .is_some_and(|list| list.trim_start().starts_with(char::is_alphabetic))
        }) || ["ZZ/", "frac(QQ[", "= GF"].iter().any(|field| head.contains(field))
            && head.contains("ideal")
            && !head.contains("polynomial_ring");
    let parses = || -> Outcome<()> {
        let mut parser = Parser::new(head, 0, Syntax::Macaulay2)?;
        while parser.statement()?.is_some() {}
        Ok(())
    };
    if declares_ring && parses().is_ok() { head } else { text }
}

pub(super) fn run<'a>(source: &'a Source<'_>, machine: &mut Machine<'a>) -> Outcome<()> {
    let mut parser = Parser::new(source, 0, Syntax::Macaulay2)?;
    let is_recalled = recalls_output(source);
    loop {
        if matches!(parser.lexer.token, Token::Symbol("+" | "-" | "*" | "/" | "^" | "|" | ",")) {
            let message = "this line starts with an operator, but the statement above has ended: \
                           move the operator to the end of the line above, or add brackets";
            return refuse_at(parser.lexer.at, message);
        }
        let Some(statement) = parser.statement()? else { return Ok(()) };
        if matches!(statement.kind, Kind::Integer(_)) {
            let message = "a lone number looks like the raised exponents of printed output: \
                           paste what was typed, or the output of `toString`";
            return refuse_at(statement.at, message);
        }
        let prompt =
            is_recalled.then(|| numbered(source.line_before(parser.started), 'i')).flatten();
        let label = prompt.map_or(String::new(), |(number, _)| format!("o{number}"));
        match statement.name() {
            Some("restart" | "clearAll") => machine.forget(),
            _ => machine.run(&statement, is_recalled, &label)?,
        }
    }
}
