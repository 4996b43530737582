//! The files of two solvers. msolve: the variables, the characteristic, and polynomials between
//! commas. PHCpack: the numbers of polynomials and of variables, and polynomials ended by `;`.

use super::rewriting::{Rewriting, lines};
use super::{Dialect, inference, plain};
use crate::read::error::{Outcome, refuse_at};
use crate::read::eval::{Machine, Number, Value};
use crate::read::syntax::{Bracket, Expr, Kind, Parser, Syntax, Token};

/// The lines with content, each with its place.
fn content(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let code =
        lines(text).map(|(at, line)| (at, line.split('#').next().unwrap_or(line).trim_end()));
    code.filter(|(_, line)| !line.is_empty())
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|b| b.is_ascii_digit())
}

pub(super) fn recognize(text: &str) -> Option<Dialect> {
    let mut lines = content(text).map(|(_, line)| line.trim());
    let (first, second) = (lines.next()?, lines.next()?);
    let is_name = |name: &str| {
        name.trim_start_matches('_').starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "_[]".contains(c))
    };
    if first.split_whitespace().all(is_number) && text.contains(';') {
        return Some(Dialect::Phcpack);
    }
    let mut names = first.trim_end_matches(',').split(',');
    (names.all(|name| is_name(name.trim())) && is_number(second) && lines.next().is_some())
        .then_some(Dialect::Msolve)
}

/// The text with `u` for a name such as `_u`, which the native form cannot spell. If there is a `u`
/// already, each underscore becomes a further `u`.
pub(super) fn without_leading_underscores(text: &str) -> Outcome<Rewriting> {
    let header = content(text).next().map_or("", |(_, line)| line);
    let mut names: Vec<&str> =
        header.split(',').map(|n| n.trim().trim_start_matches('_')).collect();
    names.sort_unstable();
    let mark = if names.windows(2).any(|pair| pair[0] == pair[1]) { "u" } else { "" };
    let (mut out, mut in_name) = (Rewriting::default(), false);
    for (at, c) in text.char_indices() {
        in_name = c.is_alphanumeric() || c == '_' && in_name;
        out.push(at, if c == '_' && !in_name { mark } else { &text[at..at + c.len_utf8()] });
    }
    Ok(out)
}

fn define<'a>(polynomials: Vec<Expr<'a>>, at: usize, machine: &mut Machine<'a>) -> Outcome<()> {
    polynomials.iter().try_for_each(|f| plain::check(f, "", |_| false))?;
    let all = machine.eval_afresh(&Expr { at, kind: Kind::Group(Bracket::Square, polynomials) })?;
    let generators = all.generators(machine.width()).map_err(|fault| fault.or_at(at))?;
    machine.set_unnamed(Value::Ideal(generators), at);
    Ok(())
}

pub(super) fn msolve<'a>(text: &'a str, machine: &mut Machine<'a>) -> Outcome<()> {
    let mut header = content(text);
    let (Some((_, names)), Some((at, characteristic))) = (header.next(), header.next()) else {
        return Ok(());
    };
    let field = Number::parse(characteristic.trim()).and_then(|p| machine.prime_field(p.whole()?));
    let field = field.map_err(|fault| fault.or_at(at))?;
    let names = names
        .trim_end_matches(',')
        .split(',')
        .map(|name| name.trim().replace('[', "_").replace(']', ""));
    let names = machine.without_parameters(names.collect())?;
    machine.declare_over(names, false, &field).map_err(|fault| fault.or_at(0))?;
    let body = text.trim_end().trim_end_matches([',', ';', ':']);
    let mut parser =
        Parser::new(body, body.len().min(at + characteristic.len()), Syntax::Separated)?;
    let polynomials = parser.list()?;
    match parser.lexer.token {
        Token::End => define(polynomials, at, machine),
        _ => parser.expected("`,` or the end of the text"),
    }
}

pub(super) fn phcpack<'a>(
    text: &'a str,
    names: Option<Vec<String>>,
    machine: &mut Machine<'a>,
) -> Outcome<()> {
    let Some((at, header)) = content(text).next() else { return Ok(()) };
    let counts: Vec<usize> =
        header.split_whitespace().map(|n| n.parse().unwrap_or(usize::MAX)).collect();
    let (&[count @ 1..=usize::MAX] | &[count @ 1..=usize::MAX, _]) = counts.as_slice() else {
        return refuse_at(
            at,
            "a PHCpack file starts with the numbers of its polynomials and variables",
        );
    };
    let start = at + header.len();
    let Some((length, _)) = text[start..].match_indices(';').nth(count - 1) else {
        return refuse_at(
            at,
            format!("the first line promises {count} polynomials, but fewer end with `;`"),
        );
    };
    // A title, root counts or solutions may follow, each under a heading.
    let (body, rest) = text.split_at(start + length + 1);
    let next = content(rest).next().filter(|(_, line)| {
        !line.contains(':')
            && (line.contains([';', '^', '*', '+']) || line.trim().len() < "TITLE".len())
    });
    match next {
        // With no gap and no heading, the count is more likely wrong than the rest a remark.
        Some((next, _))
            if rest[..next].matches('\n').count() < 2
                && rest.trim_end().ends_with(';')
                && !rest.contains(':') =>
        {
            let message = format!("the first line promises {count} polynomials, but more follow");
            return refuse_at(body.len() + next, message);
        }
        Some(_) => {
            machine.note(format!("as in PHCpack, what follows polynomial {count} is not read"))
        }
        None => {}
    }
    let (mut parser, mut polynomials) = (Parser::new(body, start, Syntax::Separated)?, Vec::new());
    while parser.lexer.token != Token::End {
        polynomials.push(parser.expression()?);
        if !parser.take(";")? {
            return parser.expected("`;`");
        }
    }
    let found = inference::all_names(&polynomials, |name| matches!(name, "i" | "I"), machine)?;
    let count = found.len();
    let found = machine.without_parameters(found.into_iter().map(|(name, _)| name).collect())?;
    if names.is_none()
        && counts.get(1).is_some_and(|&promised| promised != count && promised != found.len())
    {
        let message = format!(
            "the first line promises {} variables, but {} occur: name them with `--variables`",
            counts[1],
            found.len()
        );
        return refuse_at(at, message);
    }
    for unit in ["i", "I"] {
        if !machine.given.parameters.iter().any(|name| name == unit) {
            machine.bind_imaginary_unit(unit)?;
        }
    }
    machine.has_inferred_ring = names.is_none();
    machine.declare(names.unwrap_or(found), false)?;
    define(polynomials, at, machine)
}
