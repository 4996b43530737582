//! Pasted sessions of Macaulay2, Singular, Python and Sage: what was typed, without the output.

use super::rewriting::{Rewriting, lines};
use crate::read::error::{Outcome, refuse_at};

/// The length of the prompt that a line starts with.
pub(super) fn prompt(line: &str) -> Option<usize> {
    let rest = line.trim_start();
    let after = match numbered(rest, 'i') {
        Some((_, after)) => after.trim_start().strip_prefix(':').filter(|a| !a.starts_with('=')),
        None => {
            ["> ", ">>>", "sage:", "julia>"].iter().find_map(|prompt| rest.strip_prefix(prompt))
        }
    };
    let numbered_cell = || rest.strip_prefix("In [")?.split_once("]:").map(|(_, after)| after);
    let notebook = || rest.strip_prefix("In[")?.split_once("]:=").map(|(_, after)| after);
    after.or_else(numbered_cell).or_else(notebook).map(|after| line.len() - after.len())
}

/// The number in `i12` or `o12` at the start of a line, and the rest of the line.
pub(super) fn numbered(line: &str, letter: char) -> Option<(&str, &str)> {
    let rest = line.trim_start().strip_prefix(letter)?.trim_start_matches(letter);
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    (digits > 0).then(|| rest.split_at(digits))
}

/// The inside of Markdown's code fences.
pub(super) fn unfence(text: &str) -> Outcome<Rewriting> {
    let (mut out, mut inside) = (Rewriting::default(), false);
    for (at, line) in lines(text) {
        if line.trim_start().starts_with("```") {
            inside = !inside;
        } else if inside {
            out.push(at, line);
        } else if assigns(line) {
            return refuse_at(
                at,
                "this line is outside the code fences, and it could change the ideal",
            );
        }
    }
    Ok(out)
}

/// Whether a line that is no input looks like an assignment all the same.
fn assigns(line: &str) -> bool {
    let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c));
    line.split_once('=').is_some_and(|(left, right)| {
        let words: Vec<&str> = left.split_whitespace().take(3).collect();
        !right.starts_with(['>', '='])
            && numbered(left, 'o').is_none()
            && matches!(words[..], [name] | ["ideal" | "poly", name] if is_name(name))
    })
}

/// The typed lines. A line without a prompt is typed only if it goes on with an unfinished one.
pub(super) fn inputs(text: &str) -> Outcome<Rewriting> {
    let mut typed: Vec<(usize, &str)> = Vec::new();
    let (mut statement, mut open, mut is_unfinished, mut follows_input) = (0, 0_i64, false, false);
    for (at, line) in lines(text) {
        let rest = line.trim_start();
        let continuation =
            ["....:", "...:", "...", ". "].iter().find_map(|mark| rest.strip_prefix(mark));
        let code = match (prompt(line), continuation) {
            (Some(length), _) => {
                (statement, open) = (typed.len(), 0);
                &line[length..]
            }
            (_, Some(code)) if follows_input => code,
            _ if rest.starts_with("stdio:") && rest.contains(" error: ") => {
                // Macaulay2 refused the statement, so it had no effect.
                if typed[statement..]
                    .iter()
                    .any(|(_, code)| code.trim_end().trim_end_matches(';').contains(';'))
                {
                    return refuse_at(
                        at,
                        "it is unclear which statements before this error were run",
                    );
                }
                typed.truncate(statement);
                (is_unfinished, follows_input) = (false, false);
                continue;
            }
            _ if is_unfinished && numbered(line, 'o').is_none() => line,
            _ if follows_input
                && line.starts_with("  ")
                && rest.starts_with(['+', '-', '*'])
                && !rest.starts_with("--") =>
            {
                line
            }
            _ if assigns(line) => {
                return refuse_at(at, "this line has no prompt, and it could change the ideal");
            }
            _ => {
                follows_input = false;
                continue;
            }
        };
        typed.push((at + line.len() - code.len(), code));
        let code = code.split("--").next().unwrap_or(code).trim_end();
        open += code.matches(['(', '[', '{']).count() as i64
            - code.matches([')', ']', '}']).count() as i64;
        let dangles =
            code.ends_with(['+', '-', '*', '/', '^', ',', '=', '|', '>']) && !code.ends_with("_*");
        is_unfinished = open > 0
            || (dangles && !code.ends_with("import *"))
            || (is_unfinished && code.is_empty());
        follows_input = true;
    }
    let mut out = Rewriting::default();
    typed.into_iter().for_each(|(at, code)| out.push(at, code));
    Ok(out)
}
