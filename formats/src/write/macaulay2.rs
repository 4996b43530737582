//! Reports as Macaulay2 scripts.
//!
//! The script defines the ring `R` and its ring of operators `S`; the prime `P`, the operators `L`
//! and the ideal `I` if the report has them; and the hash table `answer` with every entry.
//!
//! In characteristic p the operators stay elements of `S`, which Macaulay2 cannot apply as plain
//! derivatives by mistake, and the script defines a function that applies them.

use noetherian_algebra_core::{
    Complex, Complexes, DiffOp, Ideal, InterpolatedDiffOp, Polynomial, PolynomialRing, Ring,
    Submodule, Variables,
};

use super::entry::{Operator, Scalar, generator_texts};
use super::symbols::Symbols;
use super::{Format, Kind, Pieces, Record, Report, field, join};

/// The entries that get a name of their own, by which this crate reads them back.
const NAMED: [(&str, &str); 3] = [("prime", "P"), ("operators", "L"), ("generators", "I")];

struct Writer<'r> {
    report: &'r Report,
    symbols: Symbols,
    /// The ring's variables, by names that Macaulay2 accepts.
    variables: Variables,
}

/// Calls `visit` on every value in a record, at any depth.
fn walk<'r>(record: &'r Record, visit: &mut impl FnMut(&'r Kind)) {
    let mut pending: Vec<&Kind> = record.shown(Format::Macaulay2).map(|(_, kind)| kind).collect();
    while let Some(kind) = pending.pop() {
        match kind {
            Kind::List(items) => pending.extend(items),
            Kind::Record(inner) => walk(inner, visit),
            _ => visit(kind),
        }
    }
}

pub(super) fn render(report: &Report) -> Pieces {
    let (mut all, mut has_operators, mut is_float) = (&report.variables, false, false);
    walk(&report.record, &mut |kind| match kind {
        Kind::Submodule(_, Some(own)) => all = own,
        Kind::Scalar(Scalar::Float(_)) => is_float = true,
        Kind::Operator(operator) => {
            has_operators = true;
            is_float |= !matches!(operator, Operator::Exact(_));
        }
        _ => {}
    });
    let (symbols, count) = (Symbols::new(all), report.variables.len());
    let variables = symbols.variables(&report.variables);
    let writer = Writer { report, symbols, variables };
    let mut out = Pieces::default();
    if count > 0 {
        writer.rings(&mut out, all, has_operators, is_float);
    }
    let shown = || report.record.shown(Format::Macaulay2);
    let name = |key| {
        NAMED.iter().find(|(known, _)| *known == key).map(|(_, name)| writer.symbols.free(name))
    };
    for (name, kind) in shown().filter_map(|(key, kind)| Some((name(key)?, kind))) {
        out.extend([&name, " = "]);
        writer.value(&mut out, kind, "");
        out.push_str(";\n");
    }
    out.push_str("answer = ");
    table(&mut out, shown(), "", |out, key, kind| match name(key) {
        Some(name) => out.push_str(&name),
        None => writer.value(out, kind, "  "),
    });
    out.push_str(";\n");
    out
}

fn table<'r>(
    out: &mut Pieces,
    entries: impl Iterator<Item = (&'static str, &'r Kind)>,
    indent: &str,
    mut write: impl FnMut(&mut Pieces, &'static str, &'r Kind),
) {
    out.push_str("hashTable {");
    join(out, entries, ",", |out, (key, kind)| {
        out.extend(["\n  ", indent, "\"", key, "\" => "]);
        write(out, key, kind);
    });
    out.extend(["\n", indent, "}"]);
}

/// The operator times the product of its distinct denominators, which is a unit at the prime.
fn without_denominators(operator: &InterpolatedDiffOp, variables: usize) -> DiffOp<Complex> {
    let (ring, mut distinct) =
        (PolynomialRing::new(&Complexes, variables), Vec::<&Polynomial<Complex>>::new());
    for (_, coefficient) in operator.terms() {
        if !distinct.contains(&coefficient.denominator()) {
            distinct.push(coefficient.denominator());
        }
    }
    let terms = operator.terms().iter().map(|(derivative, c)| {
        let others = distinct.iter().filter(|other| **other != c.denominator());
        (derivative.clone(), others.fold(c.numerator().clone(), |f, other| ring.mul(&f, other)))
    });
    DiffOp::from_terms(&Complexes, terms)
}

/// A decimal with the bits that the longest of `all` needs. Without them Macaulay2 reads a double.
fn with_precision(decimal: &str, all: &[String]) -> String {
    let mantissa =
        |text: &str| text.split('e').next().unwrap_or("").trim_start_matches(['-', '0', '.']).len();
    let (digits, at) =
        (all.iter().map(|text| mantissa(text)).max(), decimal.find('e').unwrap_or(decimal.len()));
    match digits {
        Some(digits @ 19..) => {
            format!("{}p{}{}", &decimal[..at], digits * 10 / 3 + 4, &decimal[at..])
        }
        _ => decimal.into(),
    }
}

/// Whether some polynomial has a variable that is no constant, and so shows Macaulay2 its ring.
pub(super) fn has_coordinates<E: Clone>(all: &[Polynomial<E>], variables: &Variables) -> bool {
    let mut factors = all.iter().flat_map(Polynomial::monomials).flat_map(|m| m.factors());
    factors.any(|(index, _)| index < variables.coordinates().len())
}

impl Writer<'_> {
    fn rings(&self, out: &mut String, all: &Variables, has_operators: bool, is_float: bool) {
        let (ring, count) = (self.symbols.free("R"), self.variables.len());
        let renamed = self.symbols.variables(all);
        for (old, new) in all.names().iter().zip(renamed.names()).filter(|(old, new)| old != new) {
            *out += &format!("-- {new} stands for the variable {}\n", old.escape_debug());
        }
        if has_operators {
            out.push_str("needsPackage \"NoetherianOperators\";\n");
        }
        // Symbols, since an earlier script may have given the names values.
        let declare = |names: &[String]| {
            let symbols = names.iter().map(|name| match name.split_once('_') {
                Some((stem, index)) => format!("(symbol {stem})_{index}"),
                None => format!("symbol {name}"),
            });
            symbols.collect::<Vec<_>>().join(", ")
        };
        let field =
            if is_float { "CC".into() } else { field::in_macaulay2(&self.variables, declare) };
        let coordinates = self.variables.coordinates();
        *out += &format!("{ring} = {field}[{}];\n", declare(coordinates));
        if all.len() > count {
            // The constants of the field have partners too, which never occur.
            let end = if all.len() == 2 * count { count + coordinates.len() } else { all.len() };
            *out += &format!(
                "{} = {ring}[{}];\n",
                self.symbols.free("H"),
                declare(&renamed.names()[count..end])
            );
        }
        if has_operators {
            let operators = self.symbols.free("S");
            *out += &format!("{operators} = diffOpRing {ring};\n");
        }
        if self.report.has_divided_powers() {
            *out += &format!(
                "-- Divided powers: {}. Apply them with applyDivided, not with diffOp.\n\
                 applyDivided = (D, f) -> sum(listForm D, (k, c) -> c * sum(listForm f, (n, e) ->\n  \
                 if min(n - k) < 0 then 0 else e * product(n, k, binomial) * (ring f)_(n - k)));\n",
                field::DIVIDED_POWERS
            );
        }
    }

    fn value(&self, out: &mut Pieces, kind: &Kind, indent: &str) {
        match kind {
            Kind::Absent => out.push_str("null"),
            Kind::Truth(truth) => out.push_str(if *truth { "true" } else { "false" }),
            Kind::Number(number) => out.push_str(number),
            Kind::Complex(parts) => {
                let [re, im] = parts.each_ref().map(|part| with_precision(part, parts));
                out.extend(["toCC(", &re, ", ", &im, ")"])
            }
            Kind::Text(text) => {
                out.extend(["\"", &text.replace('\\', "\\\\").replace('"', "\\\""), "\""])
            }
            Kind::Variables(indices) => {
                let names: Vec<&str> =
                    indices.iter().map(|&i| self.variables.names()[i].as_str()).collect();
                out.extend(["{", &names.join(", "), "}"]);
            }
            Kind::Scalar(f) => out.push_str(&f.text(&self.variables)),
            Kind::Submodule(module, None) => self.submodule(out, module, &self.variables, "R"),
            Kind::Submodule(module, Some(own)) => {
                self.submodule(out, module, &self.symbols.variables(own), "H")
            }
            Kind::Operator(Operator::Exact(a)) => self.operator(out, a),
            Kind::Operator(Operator::Float(a)) => self.operator(out, a),
            Kind::Operator(Operator::Interpolated(a)) => {
                self.operator(out, &without_denominators(a, self.variables.len()))
            }
            Kind::List(items) => {
                let is_long = matches!(items.first(), Some(Kind::Operator(_) | Kind::Record(_)));
                let inner = format!("{indent}  ");
                out.push('{');
                out.each(items, &|out, item, is_first| {
                    out.extend((!is_first).then_some(if is_long { "," } else { ", " }));
                    out.extend(is_long.then_some(["\n", &inner]).into_iter().flatten());
                    self.value(out, item, &inner);
                });
                out.push('}');
            }
            Kind::Record(record) => {
                table(out, record.shown(Format::Macaulay2), indent, |out, _, kind| {
                    self.value(out, kind, &format!("{indent}  "));
                })
            }
        }
    }

    fn submodule(&self, out: &mut String, module: &Submodule, variables: &Variables, ring: &str) {
        let mut texts: Vec<String> = generator_texts(module, variables).collect();
        let is_plain = ring == "R" && has_coordinates(module.generators(), variables);
        if texts.is_empty() {
            let zeros = vec!["0"; module.rank()].join(", ");
            texts.push(if module.rank() == 1 { zeros } else { format!("{{{zeros}}}") });
        }
        let (ring, texts) = (self.symbols.free(ring), texts.join(", "));
        *out += &match module.rank() {
            1 if is_plain => format!("ideal({texts})"),
            1 => format!("ideal matrix({ring}, {{{{{texts}}}}})"),
            _ => format!("image transpose matrix({ring}, {{{texts}}})"),
        };
    }

    fn operator<E: noetherian_algebra_core::Coefficient>(
        &self,
        out: &mut Pieces,
        operator: &DiffOp<E>,
    ) {
        let (ring, rank) = (self.symbols.free("S"), self.report.rank);
        let text = self.variables.operator(operator, rank);
        let is_divided = self.variables.field().characteristic() > 0;
        let (open, close) = if is_divided { ("", "") } else { ("diffOp(", ")") };
        match (rank, operator.order()) {
            (1, 0) if text == "1" => out.extend([open, "1_", &ring, close]),
            (1, 0) => out.extend([open, "(", &text, ")*1_", &ring, close]),
            (1, _) => out.extend([open, &text, close]),
            _ => out.extend([
                if is_divided { "" } else { "diffOp " },
                "transpose matrix(",
                &ring,
                ", {",
                &text,
                "})",
            ]),
        }
    }
}
