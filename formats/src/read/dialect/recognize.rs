//! Which dialect a text is in. The content decides, never the name of the file.

use super::script::Language;
use super::{Dialect, Source, latex, numbers, python, solvers, stored, transcript};
use crate::ReadError;
use crate::read::syntax::{is_function, is_shared_function};

const FIELDS: [&str; 5] = ["QQ", "RR", "CC", "ZZ", "GF"];

/// The dialect of a text, and the text in plain spelling.
pub(crate) fn recognize(text: &str) -> Result<(Dialect, Source<'_>), ReadError> {
    if stored::is_stored(text) {
        return Ok((Dialect::Stored, Source::verbatim(text)));
    }
    let mut source = Source::new(text)?;
    if is_plainly_native(&source) {
        return Ok((Dialect::Macaulay2, source));
    }
    if source.split_once("the solution for t").is_some_and(|(head, _)| !head.contains(';')) {
        let message =
            "this is a solution list of PHCpack, without a system: pass it with `--points`";
        return Err(noetherian_algebra_core::Error::Invalid(message.into()).into());
    }
    // Any text may follow the system in a file of PHCpack.
    if let Some(dialect @ Dialect::Phcpack) = solvers::recognize(&source) {
        return Ok((dialect, source));
    }
    let is_sage = source.lines().any(|line| line.trim_start().starts_with("sage:"));
    if source.contains("```") {
        source.rewrite(transcript::unfence)?;
    }
    if source.lines().any(|line| transcript::prompt(line).is_some()) {
        source.rewrite(transcript::inputs)?;
    }
    let code = without_comments(&source);
    let dialect = if let Some(dialect) = solvers::recognize(&source) {
        if dialect == Dialect::Msolve && source.contains('_') {
            source.rewrite(solvers::without_leading_underscores)?;
        }
        dialect
    } else if let Some(language) = Language::of(&source) {
        Dialect::Script(language)
    } else if is_sage && source.contains("QQ[") {
        Dialect::Script(Language::Sage)
    } else if is_singular(&code) {
        Dialect::Singular
    } else if is_macaulay2(&code) {
        Dialect::Macaulay2
    } else {
        if latex::is_latex(&code) {
            source.typeset = true;
            source.rewrite(latex::respell)?;
        }
        source.rewrite(python::strip)?;
        if numbers::has_fractions_of_julia(&source) {
            source.note = Some("`//` is read as a fraction, as in Julia");
            source.rewrite(numbers::respell_fractions)?;
        }
        Dialect::List
    };
    Ok((dialect, source))
}

/// Whether the text opens as `R = QQ[..]` and `I = ideal` or `M = matrix` do, which spares most
/// files a closer look.
fn is_plainly_native(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with("--"));
    let mut assigns = |value: &[&str]| {
        lines.next().and_then(|line| line.split_once(" = ")).is_some_and(|(name, rest)| {
            name.bytes().all(|b| b.is_ascii_alphanumeric())
                && value.iter().any(|v| rest.starts_with(v))
        })
    };
    assigns(&["QQ[", "RR[", "CC[", "ZZ/", "frac(", "toField("])
        && assigns(&["ideal", "matrix"])
        && !text.contains('\\')
}

/// The text without what any dialect takes for a comment.
fn without_comments(text: &str) -> String {
    let (mut code, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(at) = rest.find(['-', '/', '#', '%']) {
        code.push_str(&rest[..at]);
        let closing = match rest.as_bytes()[at..] {
            [b'-', b'*', ..] => "*-",
            [b'/', b'*', ..] => "*/",
            [b'-', b'-', ..] | [b'/', b'/', ..] => "\n",
            [b'#' | b'%', ..] if code.is_empty() || code.ends_with(char::is_whitespace) => "\n",
            _ => "",
        };
        code.push_str(if closing.is_empty() { &rest[at..=at] } else { "\n" });
        rest = rest[at + 1..].split_once(closing).map_or("", |(_, after)| after);
    }
    code + rest
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '\\').filter(|word| !word.is_empty())
}

/// Whether some statement declares a ring, as `ring r = ..` does.
fn is_singular(code: &str) -> bool {
    code.split([';', '\n']).any(|statement| {
        let statement = statement.trim_start();
        let declares = |keyword: &str| {
            let rest = statement.strip_prefix(keyword).filter(|rest| rest.starts_with([' ', '\t']));
            let name = rest
                .and_then(|rest| rest.split_once('=').filter(|(_, value)| !value.starts_with('=')));
            name.is_some_and(|(name, _)| words(name).count() == 1)
        };
        declares("ring") || declares("ideal") || statement.starts_with("LIB")
    })
}

/// Whether a ring is declared and some function or list makes use of it.
fn is_macaulay2(code: &str) -> bool {
    let is_other =
        [".<", "PolynomialRing", "import ", "symbols(", "\\frac", "\\cdot", "\\langle", "\\left"];
    let has_ring = words(code).any(|word| FIELDS.contains(&word) || word == "needsPackage")
        || ["= Q[", "=Q["].iter().any(|ring| code.contains(ring));
    // A word such as `basis` may well be the name of a list, unless it is called.
    let calls = code.split('(').any(|before| {
        words(before).last().is_some_and(|word| is_function(word) && before.ends_with(word))
    });
    has_ring
        && !is_other.iter().any(|mark| code.contains(mark))
        && !code.contains(super::spelling::LIES_IN)
        && (calls
            || words(code).any(is_shared_function)
            || code.contains("= {")
            || code.contains("={")
            || code.split("ZZ").skip(1).any(|rest| !rest.starts_with('/')))
}

/// A text that may be differential equations, in plain spelling and without prompts and fences.
pub(crate) fn formulas(text: &str) -> Result<Option<Source<'_>>, ReadError> {
    if stored::is_stored(text) || is_plainly_native(text) {
        return Ok(None);
    }
    let mut source = Source::new(text)?;
    if source.contains("```") {
        source.rewrite(transcript::unfence)?;
    }
    if source.lines().any(|line| transcript::prompt(line).is_some()) {
        source.rewrite(transcript::inputs)?;
    }
    Ok(Some(source))
}
