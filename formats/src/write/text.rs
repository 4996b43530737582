//! Reports for reading: `key: value`, long lists one item a line, and flat records as tables.

use noetherian_algebra_core::Ideal;

use super::entry::generator_texts;
use super::{Format, Kind, Pieces, Record, Report, join};

/// An ideal whose generators take more characters than this gets a line for each.
const LINE: usize = 80;

pub(super) fn render(report: &Report) -> Pieces {
    let mut out = Pieces::default();
    let field = report.variables.field();
    if !field.is_rationals() {
        out.extend(["field: ", &field.to_string(), "\n"]);
    }
    if report.has_divided_powers() {
        out.extend(["divided powers: ", super::field::DIVIDED_POWERS, "\n"]);
    }
    record(&mut out, report, &report.record, "", "");
    out
}

/// Writes a record, whose first line starts with `first` and whose others start with `indent`.
fn record(out: &mut Pieces, report: &Report, record: &Record, first: &str, indent: &str) {
    for (index, (key, kind)) in record.shown(Format::Text).enumerate() {
        out.extend([if index == 0 { first } else { indent }, &key.replace('_', " "), ":"]);
        let inner = format!("{indent}  ");
        match kind {
            Kind::Record(part) => {
                out.push('\n');
                self::record(out, report, part, &inner, &inner);
                continue;
            }
            Kind::List(items) if matches!(items.first(), Some(Kind::Record(_))) => {
                out.push('\n');
                records(out, report, items, &inner);
                continue;
            }
            Kind::List(items)
                if matches!(items.first(), Some(Kind::Operator(_) | Kind::Text(_))) =>
            {
                out.each(items, &|out, item, _| {
                    out.extend(["\n", &inner]);
                    out.append(inline(report, item));
                });
            }
            Kind::Submodule(module, own) => {
                let texts: Vec<String> =
                    generator_texts(module, own.as_ref().unwrap_or(&report.variables)).collect();
                match texts.iter().map(|text| text.len() + 2).sum::<usize>() {
                    0 => out.push_str(" (0)"),
                    ..=LINE if module.rank() == 1 => out.extend([" (", &texts.join(", "), ")"]),
                    _ => texts.iter().for_each(|line| out.extend(["\n", &inner, line])),
                }
            }
            _ => out.extend([" ", &inline(report, kind)]),
        }
        out.push('\n');
    }
}

fn records(out: &mut Pieces, report: &Report, items: &[Kind], indent: &str) {
    let parts = items
        .iter()
        .filter_map(|item| if let Kind::Record(part) = item { Some(part) } else { None });
    let is_cell = |kind: &Kind| matches!(kind, Kind::Truth(_) | Kind::Number(_) | Kind::Text(_));
    if parts.clone().flat_map(|part| part.shown(Format::Text)).all(|(_, kind)| is_cell(kind)) {
        return table(out, report, &parts.collect::<Vec<_>>(), indent);
    }
    for part in parts {
        record(out, report, part, &format!("{indent}- "), &format!("{indent}  "));
    }
}

fn table(out: &mut Pieces, report: &Report, rows: &[&Record], indent: &str) {
    let mut keys: Vec<&str> = Vec::new();
    for (key, _) in rows.iter().flat_map(|row| &row.entries) {
        if !keys.contains(key) {
            keys.push(key);
        }
    }
    keys.retain(|key| {
        rows.iter().any(|row| row.shown(Format::Text).any(|(shown, _)| shown == *key))
    });
    let cell = |row: &Record, wanted: &str| {
        let found = row.shown(Format::Text).find(|(key, _)| *key == wanted);
        found.map_or("-".into(), |(_, kind)| inline(report, kind))
    };
    let mut lines: Vec<Vec<String>> = vec![keys.iter().map(|key| key.replace('_', " ")).collect()];
    lines.extend(rows.iter().map(|row| keys.iter().map(|key| cell(row, key)).collect()));
    let width =
        |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
    let widths = Vec::from_iter((0..keys.len()).map(width));
    for line in &lines {
        let cells = line
            .iter()
            .enumerate()
            .map(|(k, cell)| format!("{cell}{}  ", " ".repeat(widths[k] - cell.chars().count())));
        out.extend([indent, cells.collect::<String>().trim_end(), "\n"]);
    }
}

/// A value on one line.
pub(super) fn inline(report: &Report, kind: &Kind) -> String {
    let (variables, mut out) = (&report.variables, Pieces::default());
    match kind {
        Kind::Absent => out.push('-'),
        Kind::Truth(truth) => out.push_str(if *truth { "yes" } else { "no" }),
        Kind::Number(text) | Kind::Text(text) => out.push_str(text),
        Kind::Complex(parts) => return super::Entry::complex_text(parts),
        Kind::Variables(indices) if indices.is_empty() => out.push_str("none"),
        Kind::Variables(indices) => {
            join(&mut out, indices, ", ", |out, &i| out.push_str(&variables.names()[i]))
        }
        Kind::Scalar(f) => return f.text(variables),
        Kind::Operator(operator) => return operator.text(variables, report.rank),
        Kind::Submodule(module, own) => {
            let texts: Vec<String> =
                generator_texts(module, own.as_ref().unwrap_or(variables)).collect();
            return format!("({})", if texts.is_empty() { "0".into() } else { texts.join(", ") });
        }
        Kind::List(items) if items.is_empty() => out.push_str("none"),
        Kind::List(items) => join(&mut out, items, ", ", |out, item| match item {
            Kind::List(_) | Kind::Record(_) => out.extend(["(", &inline(report, item), ")"]),
            _ => out.push_str(&inline(report, item)),
        }),
        Kind::Record(record) => {
            join(&mut out, record.shown(Format::Text), ", ", |out, (key, kind)| {
                out.extend([key, ": ", &inline(report, kind)]);
            })
        }
    }
    out.into_string()
}
