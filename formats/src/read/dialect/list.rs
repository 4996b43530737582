//! Bare lists of polynomials: separated by commas, semicolons or lines, with or without brackets,
//! names or `= 0`.

use rustc_hash::FxHashSet;

use super::fields::Written;
use super::spelling::LIES_IN;
use super::{Source, inference, plain};
use crate::names::GREEK;
use crate::read::error::{Outcome, refuse, refuse_at};
use crate::read::eval::{Machine, Value};
use crate::read::syntax::{Bracket, Expr, Kind, Parser, Syntax, Token, is_shared_function};

/// The names that people give polynomials, and not variables, before any index.
const POLYNOMIAL_NAMES: [&str; 13] =
    ["f", "g", "h", "p", "q", "F", "G", "H", "P", "Q", "eq", "eqn", "poly"];

/// The names of a list that states the variables.
const VARIABLE_LISTS: [&str; 7] =
    ["vars", "var", "variables", "unknowns", "unks", "varlist", "indeterminates"];

/// A lone name of more letters than this on a line is a heading.
const LONGEST_LONE_NAME: usize = 3;

/// The statements of a list, by what they are for.
#[derive(Default)]
struct Parts<'a> {
    /// The field, and the variables.
    ring: Option<(Written, Expr<'a>)>,
    /// Assignments, each with whether it names a whole ideal or list.
    definitions: Vec<(&'a str, Expr<'a>, bool)>,
    /// Polynomials and lists without a name.
    generators: Vec<Expr<'a>>,
}

pub(super) fn run<'a>(
    source: &'a Source<'_>,
    names: Option<Vec<String>>,
    machine: &mut Machine<'a>,
) -> Outcome<()> {
    let text = without_full_stop(source, source.typeset);
    let mut parts = sort(statements(text)?, text)?;
    let defined: FxHashSet<&str> = parts.definitions.iter().map(|(name, ..)| *name).collect();
    for expr in parts.definitions.iter().map(|(_, value, _)| value).chain(&parts.generators) {
        plain::check(expr, text, |name| defined.contains(name))?;
    }
    for (at, _) in text.match_indices(LIES_IN) {
        let next = at + LIES_IN.len();
        let is_ring = |(_, variables): &(_, Expr<'_>)| {
            text.get(next..variables.at).is_some_and(|between| {
                Written::parse(between).is_some() || !between.contains([',', ';', '\n'])
            })
        };
        if !parts.ring.as_ref().is_some_and(is_ring) {
            return refuse_at(
                next,
                "a polynomial ring such as Q[x,y] must follow `in` or `subset`",
            );
        }
    }
    source.note.iter().for_each(|note| machine.note((*note).into()));
    let values =
        parts.definitions.iter().filter(|(name, ..)| *name != "L").map(|(_, value, _)| value);
    let mut found = inference::free_names(
        values.chain(&parts.generators),
        |name| defined.contains(name),
        machine,
    )?;
    if found.iter().any(|(name, _)| name == "im") && names.is_none() && !source.typeset {
        found.retain(|(name, _)| name != "im");
        machine.bind_imaginary_unit("im")?;
        machine.note("`im` is read as the imaginary unit".into());
    }
    match (parts.ring.take(), names) {
        (Some((field, variables)), _) => {
            let names = machine.symbols(&variables)?;
            let names = machine.without_parameters(names)?;
            let declared = field.declare(names, machine);
            declared.map_err(|fault| fault.or_at(variables.at))?;
        }
        (None, Some(names)) => {
            for unit in inference::IMAGINARY {
                if found.iter().any(|(name, _)| name == unit)
                    && !names.iter().chain(&machine.given.parameters).any(|name| name == unit)
                {
                    machine.bind_imaginary_unit(unit)?;
                    machine.note(format!("`{unit}` is read as the imaginary unit"));
                }
            }
            machine.declare(names, false)?;
        }
        (None, None) if found.is_empty() => return Ok(()),
        (None, None) => {
            let names =
                inference::variables(text, source.typeset, &found, &machine.given.parameters)?;
            machine.declare(machine.without_parameters(names)?, false)?;
            machine.has_inferred_ring = true;
        }
    }
    evaluate(parts, machine)
}

/// The text without the full stop of the sentence that it ended, or the colon of Maple.
fn without_full_stop(text: &str, typeset: bool) -> &str {
    let text = text.trim_end().trim_end_matches(':');
    let Some(rest) = text.strip_suffix('.') else { return text };
    let before_number = rest.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_decimal = before_number.len() < rest.len() && !before_number.ends_with(['^', '_']);
    if is_decimal && !typeset { text } else { rest }
}

/// The statements, with a line that starts with a sign joined to the one before where it must be.
fn statements(text: &str) -> Outcome<Vec<Expr<'_>>> {
    let mut parser = Parser::new(text, 0, Syntax::Plain)?;
    let (mut all, mut signed) = (Vec::new(), Vec::new());
    let (mut ends_lines, mut has_separators) = (false, false);
    loop {
        let (at, token) = (parser.lexer.at, parser.lexer.token);
        if !all.is_empty() && matches!(token, Token::Symbol("," | ";")) {
            parser.lexer.advance()?;
            ends_lines |= parser.lexer.fresh_line;
            has_separators = true;
        } else if !all.is_empty() && matches!(token, Token::Symbol("+" | "-")) {
            signed.push((all.len(), at));
        }
        match parser.statement()? {
            Some(statement) => all.push(statement),
            None => break,
        }
    }
    let mut joined: Vec<Expr<'_>> = Vec::with_capacity(all.len());
    let mut signed = signed.into_iter().peekable();
    for (index, statement) in all.into_iter().enumerate() {
        match (signed.next_if(|(which, _)| *which == index), joined.last_mut()) {
            (Some((_, at)), Some(last)) if ends_lines || text[at..].starts_with('+') => {
                join(last, statement)
            }
            (Some((_, at)), _) if has_separators || is_indented(text, at) => {
                let message = "it is ambiguous whether this line goes on with the one above: \
                               put a comma after every polynomial";
                return refuse_at(at, message);
            }
            _ => joined.push(statement),
        }
    }
    Ok(joined)
}

/// Whether a minus sign stands as that of a broken line does: before a space, or further right
/// than the start of the line above.
fn is_indented(text: &str, at: usize) -> bool {
    let mut lines = text[..at].rsplit('\n');
    let indent = lines.next().map_or(0, str::len);
    let above = lines.find(|line| !line.trim().is_empty()).unwrap_or_default();
    text[at..].starts_with("- ") || indent > above.len() - above.trim_start().len()
}

/// Continues the last sum of a statement with the first of the next.
fn join<'a>(last: &mut Expr<'a>, mut next: Expr<'a>) {
    if let Kind::Binary("=" | ":=" | "==", sides) = &mut last.kind {
        return join(&mut sides[1], next);
    }
    let taken = std::mem::replace(last, Expr { at: last.at, kind: Kind::Integer(0) });
    if let Kind::Binary("=" | "==", sides) = &mut next.kind {
        let tail = std::mem::replace(&mut sides[0], taken);
        join(&mut sides[0], tail);
        *last = next;
        return;
    }
    let mut summands = match taken.kind {
        Kind::Sum(summands) => summands,
        _ => vec![(false, taken)],
    };
    summands.push((false, next));
    last.kind = Kind::Sum(summands);
}

fn is_collection(expr: &Expr<'_>) -> bool {
    expr.any(&mut |part| match &part.kind {
        Kind::Group(Bracket::Round, items) => items.len() != 1 && std::ptr::eq(part, expr),
        Kind::Group(..) => std::ptr::eq(part, expr),
        Kind::Name(name) => {
            matches!(*name, "ideal" | "Ideal" | "Matrix" | "matrix")
                && !expr.mentions(|n| n == "det")
        }
        _ => false,
    })
}

/// Turns equations `a = b` into `a - b`, also inside lists.
fn subtract_sides(expr: &mut Expr<'_>) {
    match &mut expr.kind {
        Kind::Group(_, items) => items.iter_mut().for_each(subtract_sides),
        Kind::Binary("()", sides) => subtract_sides(&mut sides[1]),
        Kind::Binary("=" | "==", sides) if sides[1].sides("=").is_none() => {
            let zero = || Expr { at: expr.at, kind: Kind::Integer(0) };
            let [left, right] = std::mem::replace(&mut **sides, [zero(), zero()]);
            expr.kind = Kind::Sum(vec![(false, left), (true, right)]);
        }
        _ => {}
    }
}

/// The name that `f` or `f(x, y)` defines on the left of `=`.
fn defined_name<'a>(left: &Expr<'a>) -> Option<&'a str> {
    match &left.kind {
        Kind::Product(factors) => match factors.as_slice() {
            [(_, name), (false, Expr { kind: Kind::Group(_, arguments), .. })]
                if arguments.iter().all(|argument| argument.name().is_some()) =>
            {
                name.name().filter(|name| is_polynomial_name(name))
            }
            _ => None,
        },
        _ => left.name(),
    }
}

fn is_polynomial_name(name: &str) -> bool {
    POLYNOMIAL_NAMES.contains(&name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'))
}

/// Whether an expression lists variables and nothing else.
fn lists_variables(expr: &Expr<'_>) -> bool {
    let is_variable =
        |item: &Expr<'_>| matches!(item.kind, Kind::Name(_) | Kind::Binary("_" | "[]" | "..", _));
    matches!(&expr.kind, Kind::Group(_, items) if !items.is_empty() && items.iter().all(is_variable))
}

/// The field and the variables of `QQ[x, y]` or `k[x, y]`.
fn as_ring<'a>(expr: &Expr<'a>, text: &str) -> Option<(Written, Expr<'a>)> {
    let last = match &expr.kind {
        Kind::Product(factors) => &factors.last()?.1,
        _ => expr,
    };
    let variables = last.sides("[]").map_or(last, |[_, variables]| variables);
    let is_list =
        matches!(variables.kind, Kind::Group(Bracket::Square, _)) && lists_variables(variables);
    Some((Written::parse(text.get(expr.at..variables.at).filter(|_| is_list)?)?, variables.clone()))
}

fn sort<'a>(statements: Vec<Expr<'a>>, text: &str) -> Outcome<Parts<'a>> {
    let mut listed = FxHashSet::default();
    for statement in &statements {
        let value = statement.sides("=").map_or(statement, |[_, value]| value);
        if is_collection(value) {
            listed.extend(value.names());
        }
    }
    let mut parts = Parts::default();
    for mut statement in statements {
        let sides = statement.sides("=").or(statement.sides(":="));
        let stated = sides.filter(|[name, list]| {
            let is_named = |name: &str| VARIABLE_LISTS.contains(&name.to_lowercase().as_str());
            name.name().is_some_and(is_named) && lists_variables(list)
        });
        let ring = as_ring(sides.map_or(&statement, |[_, value]| value), text);
        if let Some(ring) = ring.or(stated.map(|[_, list]| (Written::rationals(), list.clone()))) {
            if parts.ring.replace(ring).is_some() {
                return refuse_at(statement.at, "a list of polynomials may declare only one ring");
            }
            continue;
        }
        let named = sides.and_then(|[left, value]| Some((defined_name(left)?, value)));
        match named.filter(|(_, value)| !matches!(value.kind, Kind::Integer(0))) {
            Some((name, value)) => {
                let is_whole = is_collection(value) || name == "I";
                if !(is_whole || is_polynomial_name(name) || listed.contains(name)) {
                    return refuse_at(
                        statement.at,
                        format!(
                            "it is ambiguous whether this defines `{name}` or is an equation: write `==` for an equation"
                        ),
                    );
                }
                let is_principal =
                    |(_, part): &(bool, Expr<'_>)| matches!(part.kind, Kind::Group(..));
                if name == "I"
                    && matches!(&value.kind, Kind::Sum(all) if all.len() > 1 && all.iter().all(is_principal))
                {
                    return refuse_at(
                        value.at,
                        "it is ambiguous whether this adds ideals or polynomials: write `ideal(..)`",
                    );
                }
                let mut value = value.clone();
                subtract_sides(&mut value);
                parts.definitions.push((name, value, is_whole));
            }
            None => {
                if statement.name().is_some_and(|name| is_heading(name) && !listed.contains(name)) {
                    return refuse_at(
                        statement.at,
                        "this looks like a heading: start a comment with `#`",
                    );
                }
                subtract_sides(&mut statement);
                parts.generators.push(statement);
            }
        }
    }
    let mut wholes = parts
        .definitions
        .iter()
        .filter(|(name, _, whole)| *whole && !matches!(*name, "P" | "p" | "L"));
    if let Some((name, last, _)) = wholes.next_back()
        && lists_variables(last)
        && !last.mentions(|item| parts.definitions.iter().any(|(name, ..)| *name == item))
        && !matches!(*name, "I" | "J" | "Q")
        && parts
            .definitions
            .iter()
            .any(|(other, ..)| other != name && !matches!(*other, "P" | "p" | "L"))
    {
        let message = format!(
            "it is ambiguous whether `{name}` lists variables or generators: call it `vars` or `I`"
        );
        return refuse_at(last.at, message);
    }
    Ok(parts)
}

fn is_heading(name: &str) -> bool {
    name.len() > LONGEST_LONE_NAME
        && name.bytes().all(|b| b.is_ascii_alphabetic())
        && !name.bytes().is_sorted()
        && (is_shared_function(name) || !GREEK.contains(&name) && !name.starts_with("xy"))
}

/// A list of lists could be a matrix by rows, by columns, or an ideal.
fn as_subject<'a>(mut value: Value<'a>, machine: &Machine<'a>) -> Outcome<Value<'a>> {
    while let Value::List(items) = &mut value
        && items.len() == 1
    {
        value = items.remove(0);
    }
    match &value {
        Value::Matrix(_) | Value::Module(_) | Value::Cokernel(_) => Ok(value),
        Value::List(items) if items.iter().any(|item| matches!(item, Value::Ideal(_))) => {
            refuse("a list of ideals is ambiguous: write `+` for their sum")
        }
        Value::List(items)
            if items.len() > 1
                && items.iter().any(|item| matches!(item, Value::List(_) | Value::Matrix(_))) =>
        {
            refuse(
                "a list of lists is ambiguous: write `Matrix([[..], [..]])` for a matrix by rows",
            )
        }
        _ => value.generators(machine.width()).map(Value::Ideal),
    }
}

fn evaluate<'a>(mut parts: Parts<'a>, machine: &mut Machine<'a>) -> Outcome<()> {
    let mut used = FxHashSet::default();
    for expr in parts.definitions.iter().map(|(_, value, _)| value).chain(&parts.generators) {
        used.extend(expr.names());
    }
    let is_subject = |name: &str, is_whole: bool| is_whole && !matches!(name, "P" | "p" | "L");
    let has_subject = parts.definitions.iter().any(|(name, _, whole)| is_subject(name, *whole));
    let has_list = has_subject || parts.generators.iter().any(is_collection);
    let mut seen = FxHashSet::default();
    for (name, value, is_whole) in parts.definitions {
        let at = value.at;
        if !is_whole && !has_list && !seen.insert(name) {
            return refuse_at(
                at,
                format!("`{name}` is defined twice: list the generators, as in `[f, g]`"),
            );
        }
        if is_whole && matches!(name, "p" | "L") {
            machine.run(
                &Expr::binary(at, "=", Expr { at, kind: Kind::Name(name) }, value),
                false,
                "",
            )?;
            continue;
        }
        let mut value = machine.eval_afresh(&value)?;
        if is_whole {
            value = as_subject(value, machine).map_err(|fault| fault.or_at(at))?;
        } else if !has_list && !used.contains(name) {
            parts.generators.push(Expr { at, kind: Kind::Name(name) });
        } else if !has_list {
            return refuse_at(
                at,
                format!(
                    "it is ambiguous whether `{name}` is a generator: list them, as in `[f, g]`"
                ),
            );
        }
        machine.bind(name, Ok(value), at)?;
    }
    parts
        .generators
        .retain(|expr| !(has_subject && expr.name().is_some_and(|name| machine.is_bound(name))));
    match parts.generators.first().map(|first| first.at) {
        None => Ok(()),
        Some(at) if has_subject => {
            refuse_at(at, "this stands beside a named ideal, and is not part of it")
        }
        Some(at) => {
            let all = Expr { at, kind: Kind::Group(Bracket::Round, parts.generators) };
            let value = machine.eval_afresh(&all).and_then(|value| as_subject(value, machine));
            machine.set_unnamed(value.map_err(|fault| fault.or_at(at))?, at);
            Ok(())
        }
    }
}
