//! Reports as JSON: one key of the report a line, and one operator a line.

use std::fmt::Write as _;

use noetherian_algebra_core::{Ideal, Monomial, Polynomial, Variables};

use super::entry::Operator;
use super::{Format, Kind, Pieces, Record, Report, join};

pub(super) fn render(report: &Report) -> Pieces {
    let is_plain = report.variables.field().is_rationals();
    let mut out =
        Pieces::from(if is_plain { "{\n  \"version\": 1" } else { "{\n  \"version\": 2" });
    if !report.variables.is_empty() {
        out.push_str(",\n  \"variables\": ");
        list(&mut out, report.variables.coordinates(), |out, name| string(out, name));
    }
    if !is_plain {
        field(&mut out, &report.variables);
    }
    if report.rank > 1 && report.record.shown(Format::Json).all(|(key, _)| key != "rank") {
        let _ = write!(out, ",\n  \"rank\": {}", report.rank);
    }
    for (key, kind) in report.record.shown(Format::Json) {
        out.extend([",\n  \"", key, "\": "]);
        value(&mut out, report, kind, "  ");
    }
    out.push_str("\n}\n");
    out
}

fn field(out: &mut Pieces, variables: &Variables) {
    let characteristic = variables.field().characteristic();
    let _ = write!(out, ",\n  \"field\": {{\"characteristic\": {characteristic}, \"parameters\": ");
    list(out, variables.field().parameters(), |out, name| string(out, name));
    out.push_str(", \"algebraic\": ");
    list(out, super::field::minimal_polynomials(variables), |out, (name, polynomial)| {
        out.push_str("{\"name\": ");
        string(out, name);
        out.push_str(", \"polynomial\": ");
        string(out, &polynomial);
        out.push('}');
    });
    out.push('}');
    if characteristic > 0 {
        out.push_str(",\n  \"divided_powers\": true");
    }
}

fn string(out: &mut Pieces, text: &str) {
    // Without an early exit the search is vectorised, and coefficients never need escapes.
    if text.bytes().fold(false, |found, b| found | (b < b' ') | (b == b'"') | (b == b'\\')) {
        out.push_str(&serde_json::Value::from(text).to_string())
    } else {
        out.extend(["\"", text, "\""])
    }
}

fn list<T>(
    out: &mut Pieces,
    items: impl IntoIterator<Item = T>,
    write: impl FnMut(&mut Pieces, T),
) {
    out.push('[');
    join(out, items, ", ", write);
    out.push(']');
}

fn value(out: &mut Pieces, report: &Report, kind: &Kind, indent: &str) {
    let variables = &report.variables;
    match kind {
        Kind::Absent => out.push_str("null"),
        Kind::Truth(truth) => out.push_str(if *truth { "true" } else { "false" }),
        Kind::Number(number) => out.push_str(number),
        Kind::Complex(parts) => list(out, parts, |out, part| out.push_str(part)),
        Kind::Text(text) => string(out, text),
        Kind::Variables(indices) => {
            list(out, indices, |out, &i| string(out, &variables.names()[i]))
        }
        Kind::Scalar(f) => string(out, &f.text(variables)),
        Kind::Submodule(module, own) => list(out, module.generators(), |out, f| {
            generator(out, own.as_ref().unwrap_or(variables), f, module.rank());
        }),
        Kind::Operator(Operator::Exact(a)) => {
            operator(out, report, a.terms(), variables.coefficients(a))
        }
        Kind::Operator(Operator::Float(a)) => {
            operator(out, report, a.terms(), variables.coefficients(a))
        }
        Kind::Operator(Operator::Interpolated(a)) => {
            operator(out, report, a.terms(), a.terms().iter().map(|(_, c)| c.to_text(variables)))
        }
        Kind::List(items) if matches!(items.first(), Some(Kind::Operator(_) | Kind::Record(_))) => {
            let inner = format!("{indent}  ");
            out.push('[');
            out.each(items, &|out, item, is_first| {
                out.extend([if is_first { "\n" } else { ",\n" }, &inner]);
                value(out, report, item, &inner);
            });
            out.extend(["\n", indent, "]"]);
        }
        Kind::List(items) => list(out, items, |out, item| value(out, report, item, indent)),
        Kind::Record(record) => object(out, report, record, indent),
    }
}

fn object(out: &mut Pieces, report: &Report, record: &Record, indent: &str) {
    let inner = format!("{indent}  ");
    out.push('{');
    join(out, record.shown(Format::Json), ",", |out, (key, kind)| {
        out.extend(["\n", &inner, "\"", key, "\": "]);
        value(out, report, kind, &inner);
    });
    out.extend(["\n", indent, "}"]);
}

fn generator(out: &mut Pieces, variables: &Variables, f: &Polynomial, rank: usize) {
    match rank {
        1 => string(out, &variables.polynomial(f)),
        _ => list(out, 0..rank, |out, row| string(out, &variables.polynomial(&f.entry(row)))),
    }
}

fn operator<C>(
    out: &mut Pieces,
    report: &Report,
    terms: &[(Monomial, C)],
    coefficients: impl IntoIterator<Item = String>,
) {
    let coordinates = report.variables.coordinates().len();
    list(out, terms.iter().zip(coefficients), |out, ((derivative, _), coefficient)| {
        out.push_str("{\"derivative\": ");
        list(out, derivative.exponents().take(coordinates), |out, order| {
            match char::from_digit(order, 10) {
                Some(digit) => out.push(digit),
                None => out.push_str(itoa::Buffer::new().format(order)),
            }
        });
        out.push_str(", \"coefficient\": ");
        string(out, &coefficient);
        if report.rank > 1 {
            let _ = write!(out, ", \"row\": {}", derivative.row());
        }
        out.push('}');
    });
}
