//! Reports as LaTeX documents. Formulas are inline, so that long ones break across lines.

use noetherian_algebra_core::{Ideal, Variables};

use super::entry::generator_texts;
use super::{Format, Kind, Pieces, Record, Report, join};
use crate::names::{GREEK, named_over, stem_and_indices};

pub(super) const PREAMBLE: &str =
    "\\documentclass{article}\n\\usepackage{amsmath}\n\\begin{document}\n\\raggedright\n";

/// TeX holds a whole paragraph in memory, so a formula is cut after about `PARAGRAPH` bytes.
pub(super) const PARAGRAPH: usize = 20_000;

/// A line of the source is broken after about `LINE` bytes.
const LINE: usize = 80;

pub(super) fn render(report: &Report) -> Pieces {
    let mut out = Pieces::from(PREAMBLE);
    if !report.variables.field().is_rationals() {
        field(&mut out, &report.variables);
    }
    if report.has_divided_powers() {
        out.push_str(
            "\\textbf{divided powers:} $\\partial_x^{(k)} x^n = \\binom{n}{k} x^{n-k}$\\par\n",
        );
    }
    record(&mut out, report, &report.record);
    out.push_str("\\end{document}\n");
    out
}

fn field(out: &mut Pieces, variables: &Variables) {
    let (ring, first) = (Typesetter::new(variables), variables.coordinates().len());
    out.push_str("\\textbf{field:} $");
    match variables.field().characteristic() {
        0 => out.push_str("\\mathbf{Q}"),
        p => out.push_str(&format!("\\mathbf{{F}}_{{{p}}}")),
    }
    if first < variables.len() {
        out.extend(["(", &ring.names[first..].join(",\\allowbreak "), ")"]);
    }
    out.push('$');
    for (index, (_, polynomial)) in
        super::field::minimal_polynomials(&ring.marks).iter().enumerate()
    {
        out.push_str(if index == 0 { " with " } else { " and " });
        ring.formula(out, "", polynomial, "=0");
    }
    out.push_str("\\par\n");
}

fn record(out: &mut Pieces, report: &Report, record: &Record) {
    for (key, kind) in record.shown(Format::Latex) {
        out.extend(["\\textbf{", &key.replace('_', " "), ":} "]);
        value(out, report, kind);
        out.push_str("\\par\n");
    }
}

fn value(out: &mut Pieces, report: &Report, kind: &Kind) {
    let ring = || Typesetter::new(&report.variables);
    match kind {
        Kind::Absent => out.push_str("none"),
        Kind::Truth(truth) => out.push_str(if *truth { "yes" } else { "no" }),
        Kind::Number(number) => ring().formula(out, "", number, ""),
        Kind::Complex(parts) => ring().formula(out, "", &super::Entry::complex_text(parts), ""),
        Kind::Text(text) => text.chars().for_each(|c| escape(out, c)),
        Kind::Variables(indices) if indices.is_empty() => out.push_str("none"),
        Kind::Variables(indices) => {
            let names = ring().names;
            join(out, indices, ", ", |out, &i| out.extend(["$", &names[i], "$"]));
        }
        Kind::Scalar(f) => {
            let ring = ring();
            ring.formula(out, "", &f.text(&ring.marks), "");
        }
        Kind::Operator(operator) => {
            let ring = ring();
            ring.formula(out, "", &operator.text(&ring.marks, report.rank), "");
        }
        Kind::Submodule(module, own) => {
            let ring = Typesetter::new(own.as_ref().unwrap_or(&report.variables));
            let texts: Vec<String> = generator_texts(module, &ring.marks).collect();
            let text = if module.generators().is_empty() { "0".into() } else { texts.join(",") };
            ring.formula(out, "\\langle ", &text, "\\rangle");
        }
        Kind::List(items) => match items.first() {
            None => out.push_str("none"),
            Some(Kind::Operator(_) | Kind::Record(_) | Kind::Text(_)) => {
                out.push_str("\n\\begin{enumerate}\n");
                out.each(items, &|out, item, _| {
                    out.push_str("\\item{} ");
                    value(out, report, item);
                    out.push('\n');
                });
                out.push_str("\\end{enumerate}");
            }
            Some(_) => join(out, items, ",\n", |out, item| {
                let (open, close) =
                    if matches!(item, Kind::List(_)) { ("(", ")") } else { ("", "") };
                out.push_str(open);
                value(out, report, item);
                out.push_str(close);
            }),
        },
        Kind::Record(inner) => record(out, report, inner),
    }
}

fn greek(letter: char) -> Option<&'static str> {
    let index = u32::from(letter).checked_sub('α'.into())?;
    GREEK.get(index as usize).copied().filter(|name| *name != "omicron")
}

/// Appends a character of running text.
fn escape(out: &mut String, c: char) {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
        '^' => out.push_str("\\textasciicircum{}"),
        '~' => out.push_str("\\textasciitilde{}"),
        '\\' => out.push_str("\\textbackslash{}"),
        '<' | '>' | '|' => out.extend(['$', c, '$']),
        ' '..='~' => out.push(c),
        _ => match greek(c) {
            Some(name) => out.extend(["$\\", name, "$"]),
            None => *out += &format!("U{:04X}", u32::from(c)),
        },
    }
}

/// A variable as one atom of a formula, which takes an exponent.
pub(super) fn variable(name: &str, lowers_digits: bool) -> String {
    let (mut stem, indices) = stem_and_indices(name);
    let mut index = indices.iter().map(i64::to_string).collect::<Vec<_>>().join(",");
    let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    if lowers_digits && !letters.is_empty() {
        (index, stem) = (stem[letters.len()..].into(), letters);
    }
    let bare = stem.trim_end_matches('\'');
    let mut chars = bare.chars();
    let mut atom = match (chars.next(), chars.next()) {
        (Some(letter), None) if letter.is_ascii_alphabetic() => bare.to_owned(),
        (Some(letter), None) if let Some(name) = greek(letter) => format!("{{\\{name}}}"),
        _ if GREEK.contains(&bare) && bare != "omicron" => format!("{{\\{bare}}}"),
        _ => {
            let mut word = String::from("\\textit{");
            bare.chars().for_each(|c| escape(&mut word, c));
            word + "}"
        }
    };
    if bare != stem {
        atom = format!("{{{atom}{}}}", &stem[bare.len()..]);
    }
    if index.is_empty() { atom } else { format!("{atom}_{{{index}}}") }
}

/// Turns the plain text of polynomials and operators into formulas.
struct Typesetter {
    /// Stand-ins `#0`, `#1` for the variables, so that no name is taken for anything else.
    marks: Variables,
    names: Vec<String>,
}

impl Typesetter {
    fn new(variables: &Variables) -> Self {
        let lowers_digits = !variables.names().iter().any(|name| name.contains('_'));
        let marks = named_over(
            variables.field(),
            &Vec::from_iter((0..variables.len()).map(|i| format!("#{i}"))),
        );
        let names = variables.names().iter().map(|name| variable(name, lowers_digits)).collect();
        Self { marks: marks.unwrap_or_else(|_| variables.clone()), names }
    }

    fn formula(&self, out: &mut String, opening: &str, mut text: &str, closing: &str) {
        let take = |text: &mut &str, belongs: fn(char) -> bool| {
            let (taken, rest) = text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()));
            let taken = taken.to_owned();
            *text = rest;
            taken
        };
        let digits = |text: &mut &str| take(text, |c| c.is_ascii_digit());
        let name = |text: &mut &str| {
            digits(text).parse().ok().and_then(|i: usize| self.names.get(i)).map_or("", |n| n)
        };
        out.extend(["$", opening]);
        let (mut line, mut paragraph) = (out.len(), out.len());
        while let Some(c) = text.chars().next() {
            if c.is_ascii_digit() {
                let number = take(&mut text, |c| c.is_ascii_digit() || c == '.');
                match text
                    .strip_prefix('/')
                    .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
                {
                    Some(mut rest) => {
                        *out += &format!("\\tfrac{{{number}}}{{{}}}", digits(&mut rest));
                        text = rest;
                    }
                    None => out.push_str(&number),
                }
                continue;
            }
            text = &text[c.len_utf8()..];
            if matches!(c, '+' | '-' | ',') && out.len() > paragraph + PARAGRAPH {
                out.push_str("$\\par\n${}");
                paragraph = out.len();
            } else if matches!(c, '+' | '-' | ',') && out.len() > line + LINE {
                out.push('\n');
                line = out.len();
            }
            match c {
                '#' => out.push_str(name(&mut text)),
                'd' => {
                    text = text.strip_prefix('#').unwrap_or(text);
                    out.extend(["\\partial_{", name(&mut text), "}"]);
                }
                '^' if let Some((order, rest)) =
                    text.strip_prefix('(').and_then(|rest| rest.split_once(')')) =>
                {
                    out.extend(["^{(", order, ")}"]);
                    text = rest;
                }
                '^' => out.extend(["^{", &digits(&mut text), "}"]),
                'e' => {
                    let sign = take(&mut text, |c| c == '-');
                    out.extend(["\\cdot 10^{", &sign, &digits(&mut text), "}"]);
                }
                'i' => {
                    text = text.strip_prefix('i').unwrap_or(text);
                    out.push_str("\\mathrm{i}");
                }
                '*' => out.push(' '),
                ',' => out.push_str(",\\allowbreak "),
                '{' => out.push('('),
                '}' => out.push(')'),
                _ => out.push(c),
            }
        }
        out.extend([closing, "$"]);
    }
}
