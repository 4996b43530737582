//! The field of a ring that is written as on paper: `k`, `F_9`, `Z/7Z` or `Q(a, b)`.

use noetherian_algebra_core::{CoefficientField, Monomial};

use crate::names::{GREEK, primed};
use crate::read::error::{Outcome, refuse};
use crate::read::eval::{Galois, Machine, Number, Numbers, Poly, with_parameters};

/// The names of a field of characteristic zero that is left open. It is read as Q.
const ANY_FIELD: [&str; 5] = ["k", "K", "F", "kk", "KK"];

/// A field as it is written.
pub(super) struct Written {
    base: Base,
    /// The names in round brackets after it.
    adjoined: Vec<String>,
}

enum Base {
    Rationals,
    Open(String),
    Floating,
    /// With the digits of its size.
    Galois(String),
    /// With the digits of its modulus.
    Residues(String),
}

impl Written {
    /// The field that the text before a ring's square brackets names, if it names one.
    pub fn parse(text: &str) -> Option<Self> {
        let text: String = text.split_whitespace().collect();
        let names = text.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')).filter(
            |(base, names)| {
                let is_name = |name: &str| {
                    name.starts_with(char::is_alphabetic)
                        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
                };
                !base.is_empty() && names.split(',').all(is_name)
            },
        );
        let (base, adjoined) = names.map_or((&text[..], Vec::new()), |(base, names)| {
            (base, names.split(',').map(String::from).collect())
        });
        let base = base.replace(['(', ')'], "");
        let digits = |prefixes: &[&str]| {
            let rest =
                prefixes.iter().find_map(|prefix| base.strip_prefix(prefix))?.trim_end_matches('Z');
            (!rest.is_empty() && rest.bytes().all(|b| b.is_ascii_digit())).then(|| rest.to_owned())
        };
        let base = match base.as_str() {
            "Q" | "QQ" => Base::Rationals,
            "RR" | "CC" | "C" if adjoined.is_empty() => Base::Floating,
            open if ANY_FIELD.contains(&open) => Base::Open(open.into()),
            _ if let Some(size) = digits(&["F_", "FF_", "GF"]) => Base::Galois(size),
            _ => Base::Residues(digits(&["ZZ/", "Z/"])?),
        };
        Some(Self { base, adjoined })
    }

    pub fn rationals() -> Self {
        Self { base: Base::Rationals, adjoined: Vec::new() }
    }

    /// Makes the ring with these variables over it the current one.
    pub fn declare(&self, variables: Vec<String>, machine: &mut Machine<'_>) -> Outcome<()> {
        let mut field = match &self.base {
            Base::Floating => return machine.declare(variables, true).map(drop),
            Base::Residues(p) => machine.residue_field(&Number::parse(p)?)?,
            // The text does not say which element a name stands for, so the generator gets none.
            Base::Galois(size) => {
                let galois =
                    Galois::of_size(&Number::parse(size)?.whole()?, &primed("a"), &machine.budget)?;
                machine.galois_field(galois)?.field
            }
            Base::Rationals | Base::Open(_) => machine.prime_field(0.into())?,
        };
        if let Base::Open(name) = &self.base {
            machine.note(format!("the field `{name}` is read as {field}"));
        }
        for name in &self.adjoined {
            field = adjoin(&field, name, machine)?;
        }
        machine.declare_over(variables, false, &field).map(drop)
    }
}

/// A Latin letter is a parameter, but for `i`. A Greek one more often names an algebraic number.
fn adjoin(
    field: &CoefficientField,
    name: &String,
    machine: &mut Machine<'_>,
) -> Outcome<CoefficientField> {
    let stem = name.split('_').next().unwrap_or(name);
    if machine.given.parameters.contains(name) {
        with_parameters(field, [name])
    } else if name == "i" || name == "ii" {
        let f = Poly::from_terms(&Numbers, [2, 0].map(|e| (Monomial::new([e]), Number::Word(1))));
        machine.adjoin(field, name, &f)
    } else if GREEK.contains(&stem) || !stem.is_ascii() || stem.starts_with("sqrt") {
        refuse(format!(
            "it is ambiguous whether `{name}` is algebraic or a parameter: pass `--parameters`, or give its minimal polynomial as in `toField(QQ[a]/(a^2-2))`"
        ))
    } else {
        with_parameters(field, [name])
    }
}
