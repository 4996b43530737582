//! An ideal or a module as another system printed it, and its comparison with ours.
//!
//! Singular does the comparison, in the local ring if the order is local.

use serde_json::Value;

use super::{Args, Verdict, singular};
use crate::Outcome;

/// The line that shows that a script ran to its end.
pub(super) const END: &str = "@@end";

/// A line `@@label|field|variables|plain|local|rows|entries`, perhaps with `|prime|point` after
/// it. The polynomials are in Singular's syntax.
#[derive(Clone)]
pub(super) struct Record {
    /// The name of the value, or `?` for the subject of a question.
    pub label: String,
    /// As a ring of Singular declares it, perhaps with `;` and a minimal polynomial after it.
    field: String,
    variables: String,
    /// Whether the ring is commutative, and a polynomial ring over a field or a quotient of one.
    is_plain: bool,
    /// Whether it is a quotient. Its relations are then among the entries.
    is_quotient: bool,
    /// The number of variables that are less than 1.
    local: usize,
    rows: u64,
    /// By columns.
    entries: String,
    prime: String,
    point: String,
}

impl Record {
    pub fn parse(line: &str) -> Option<Self> {
        // Singular needs a digit before the point of a decimal.
        let line = line.replace("(.", "(0.").replace("+.", "+0.").replace("-.", "-0.");
        let mut fields = line.strip_prefix("@@")?.split('|').map(String::from);
        let (label, field, variables, kind) =
            (fields.next()?, fields.next()?, fields.next()?, fields.next()?);
        Some(Self {
            label,
            field,
            variables,
            is_plain: kind != "0",
            is_quotient: kind == "2",
            local: fields.next()?.parse().ok()?,
            rows: fields.next()?.parse().ok()?,
            entries: fields.next()?,
            prime: fields.next().unwrap_or_default(),
            point: fields.next().unwrap_or_default(),
        })
    }

    fn is_exact(&self) -> bool {
        matches!(self.field.as_str(), "0" | "QQ")
    }

    fn is_floating(&self) -> bool {
        ["real", "Float", "complex"].iter().any(|f| self.field.starts_with(f))
    }

    /// Whether it lies in a polynomial ring over Q, R or C.
    pub fn is_over_numbers(&self) -> bool {
        self.is_plain && !self.is_quotient && (self.is_exact() || self.is_floating())
    }

    fn has_supported_field(&self) -> bool {
        self.is_plain
            && (self.is_exact()
                || self.is_floating()
                || self.field.starts_with(|c: char| c.is_ascii_digit()))
    }

    /// Whether it lies over a polynomial ring that we support.
    pub fn is_supported(&self) -> bool {
        self.has_supported_field() && !self.variables.is_empty() && self.rows > 0
    }

    /// Compares it with the JSON of `show`. A matrix of numbers fits any ring.
    pub fn compare(&self, ours: &Value, args: &Args) -> Outcome<Verdict> {
        let Self { field, variables, rows, entries, prime, point, .. } = self;
        let different = |how: String| Ok(Verdict::Different(how));
        let names = strings(&ours["variables"]);
        let letters = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "");
        let is_local = self.local == names.len();
        let algebraic = Vec::from_iter(ours["field"]["algebraic"].as_array().into_iter().flatten());
        let mut constants = strings(&ours["field"]["parameters"]);
        constants.extend(algebraic.iter().flat_map(|z| strings(&z["name"])));
        if field == "other" && !constants.is_empty() {
            return Ok(Verdict::Undecided);
        } else if !self.has_supported_field() {
            return different(format!("another ring, over {field}"));
        } else if !variables.is_empty() && letters(&names.concat()) != letters(variables)
            || ours["rank"] != *rows
        {
            return different(format!("the variables are {variables}, the rank {rows}"));
        } else if is_local && ours["point"].is_null() {
            return different("the order is local".into());
        }
        let listed = |json: &Value| {
            let all = strings(json).into_iter().map(|f| numbered(f, &names, &constants));
            all.chain(["0".into()]).collect::<Vec<_>>().join(",\n")
        };
        // Records from Macaulay2 have `var(k)`, since Singular cannot spell all its names.
        let declared = if entries.starts_with("0+")
            || entries.contains("var(")
            || variables.is_empty()
            || !variables.chars().all(|c| c.is_ascii_alphanumeric() || "(),@_".contains(c))
        {
            format!("@x(1..{})", names.len())
        } else {
            variables.clone()
        };
        let (field, minimal) = field.split_once(';').unwrap_or((field, "0"));
        let field = match field {
            _ if self.is_exact() => "0",
            "complex" => "complex,12,ii",
            _ if field.starts_with("Float") => "real",
            other => other,
        };
        let order = if is_local { "ds" } else { "dp" };
        let minimal = if minimal == "0" { String::new() } else { format!("minpoly = {minimal};") };
        let characteristic = ours["field"]["characteristic"].as_u64().unwrap_or(0);
        let mut script = format!(
            "ring @r = ({field}),({declared}),{order}; {minimal}
             if (char(@r) != {characteristic}) {{ \"characteristic\"; }}
             if (!defined(ii)) {{ number ii = 0; if (npars(@r)) {{ ii = par(1); }} }}
             proc @span(int @rows, list #) {{ ideal @e = #[1..size(#)]; return(module(transpose(
               matrix(@e, ncols(@e) div @rows + 1, @rows)))); }}
             proc @differ(module @a, module @b) {{
               if (string(simplify(@a, 2)) == string(simplify(@b, 2))) {{ return(0); }}
               return(size(reduce(@a, std(@b))) + size(reduce(@b, std(@a)))); }}\n"
        );
        for z in &algebraic {
            script += &format!(
                "if (size(ideal({}))) {{ \"minimal polynomial\"; }}\n",
                listed(&z["polynomial"])
            );
        }
        if !self.is_floating() {
            script += &format!("if (npars(@r) != {}) {{ \"constants\"; }}\n", constants.len());
        }
        let parts = [("generators", entries, *rows), ("prime", prime, 1)];
        for (key, theirs, rows) in parts.into_iter().filter(|(_, theirs, _)| !theirs.is_empty()) {
            let ours = listed(&ours[key]);
            script += &format!(
                "if (@differ(@span({rows}, {theirs}), @span({rows}, {ours}))) {{ \"{key}\"; }}\n"
            );
        }
        if !point.is_empty() {
            script += &format!(
                "ring @c = (complex,12,ii),@x,dp;
                 if ([{point}] != [{}]) {{ \"point\"; }}\n",
                listed(&ours["point"])
            );
        }
        Ok(match args.oracle(&singular::PROGRAM, &(script + "\"same\"; quit;"))?.trim() {
            "same" => Verdict::Same,
            "" => Verdict::Undecided,
            other => Verdict::Different(other.lines().next().unwrap_or(other).into()),
        })
    }
}

/// The strings in nested lists.
fn strings(json: &Value) -> Vec<&str> {
    match json {
        Value::Array(items) => items.iter().flat_map(strings).collect(),
        other => other.as_str().into_iter().collect(),
    }
}

/// A polynomial with `var(k)` for the `k`th of the `names`, and `par(k)` for that of the `constants`.
fn numbered(mut polynomial: &str, names: &[&str], constants: &[&str]) -> String {
    let mut text = String::new();
    while let Some(next) = polynomial.chars().next() {
        let all = names
            .iter()
            .zip((1..).map(|k| ("var", k)))
            .chain(constants.iter().zip((1..).map(|k| ("par", k))));
        let found = all.filter(|(name, _)| polynomial.starts_with(**name));
        let length = match found.max_by_key(|(name, _)| name.len()) {
            Some((name, (kind, index))) if !polynomial.starts_with("ii") => {
                text += &format!("{kind}({index}) ");
                name.len()
            }
            _ => {
                let length = if polynomial.starts_with("ii") { 2 } else { next.len_utf8() };
                text += &polynomial[..length];
                length
            }
        };
        polynomial = &polynomial[length..];
        // Singular needs a point before the exponent of a decimal.
        let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
        if polynomial.starts_with('e') && stem.len() < text.len() && !stem.ends_with('.') {
            text += ".0";
        }
    }
    text
}
