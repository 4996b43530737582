//! Names that a writer may have meant otherwise: `ky` for k times y, `x` for the coordinate of `y''`.
//!
//! Where the other reading is the likely one the text is refused, and elsewhere it gets a note.
//! Declaring a name settles it.

use std::collections::BTreeSet;

use super::lexer::Notation;
use super::roles::Roles;
use super::words::{USUAL, is_function, is_letter_name};
use crate::read::error::{Outcome, refuse};

pub(super) struct Doubts<'a> {
    pub roles: &'a Roles,
    pub declared: &'a BTreeSet<String>,
    pub notation: Notation,
    /// Whether what is being read multiplies an unknown.
    pub is_coefficient: bool,
    pub notes: Vec<String>,
}

/// Whether a name is one letter, perhaps with an index or a subscript.
pub(super) fn is_one_symbol(name: &str) -> bool {
    let stem =
        name.split('_').next().unwrap_or(name).trim_end_matches(|c: char| c.is_ascii_digit());
    stem.chars().count() == 1 || is_letter_name(stem)
}

/// Whether `name` is `end` with a short factor before it.
fn ends_with_factor(name: &str, end: &str) -> bool {
    name.strip_suffix(end).is_some_and(|rest| {
        is_one_symbol(rest) && !rest.contains('_')
            || rest.len() == 2 && rest.bytes().all(|b| b.is_ascii_alphabetic()) && end.len() == 1
    })
}

impl Doubts<'_> {
    pub fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    fn is_doubtful(&self, name: &str) -> bool {
        self.notation == Notation::Handwritten
            && !self.declared.contains(name)
            && !is_one_symbol(name)
    }

    pub fn is_imaginary_unit(&mut self, name: &str) -> bool {
        match name {
            _ if self.declared.contains(name) => false,
            "i" if self.notation != Notation::Script => {
                self.note(
                    "`i` is read as the imaginary unit; for a constant, use `--parameters i`"
                        .into(),
                );
                true
            }
            "I" if self.notation != Notation::Script => {
                self.note("`I` is read as a constant; the imaginary unit is `i` or `ii`".into());
                false
            }
            _ => name == "ii" || name == "I",
        }
    }

    /// Refuses `u_t + cu_x` and `mx'' + cx'`, which have more unknowns than equations.
    pub fn check_unknown(&self, name: &str) -> Outcome<()> {
        let roles = self.roles;
        if !self.is_doubtful(name)
            || !roles.is_unknown(name)
            || roles.equations >= roles.unknowns.len()
        {
            return Ok(());
        }
        let is_sibling = |other: &String| {
            other != name && (ends_with_factor(name, other) || self.shares_last_letter(name, other))
        };
        if roles.unknowns.iter().any(is_sibling) {
            self.refuse_product(name, "--unknowns")
        } else {
            Ok(())
        }
    }

    /// Whether two names are like `mx` and `kx`, and `x` is no coordinate.
    fn shares_last_letter(&self, a: &str, b: &str) -> bool {
        let is_pair = |name: &str| {
            name.len() == 2
                && name.bytes().all(|b| b.is_ascii_alphabetic())
                && !is_letter_name(name)
        };
        is_pair(a) && is_pair(b) && a[1..] == b[1..] && !self.roles.is_coordinate(&a[1..])
    }

    fn refuse_product(&self, name: &str, option: &str) -> Outcome<()> {
        refuse(format!(
            "`{name}` may be one name or several: write a product with `*`, a derivative with `_` and a \
             function with brackets, or declare the name with `{option}`"
        ))
    }

    pub fn check_parameter(&mut self, name: &str) -> Outcome<()> {
        let roles = self.roles;
        if self.declared.contains(name) {
            return Ok(());
        } else if is_function(name) {
            return refuse(format!("the function `{name}` needs an argument"));
        } else if name == "x" && roles.is_time_implied {
            return refuse(
                "a prime without an argument is the derivative by `t`, which would make `x` a constant: \
                 write `y'(x)`, or use `--variables x` or `--parameters x`",
            );
        } else if USUAL.contains(&name) {
            self.note(format!("`{name}` is read as a constant; for a coordinate or an unknown, use `--variables` or `--unknowns`"));
        } else if name == "e" {
            self.note(
                "`e` without an exponent is read as a constant; the number is `exp(1)`".into(),
            );
        }
        if !self.is_doubtful(name) {
            return Ok(());
        }
        let is_coordinate = |c: char| {
            let letter = c.to_string();
            roles.is_coordinate(&letter) || USUAL.contains(&letter.as_str())
        };
        let is_coordinates =
            |letters: &str| !letters.is_empty() && letters.chars().all(is_coordinate);
        let holds_unknown = |unknown: &String| {
            ends_with_factor(name, unknown)
                || self.shares_last_letter(name, unknown)
                || name.strip_prefix(unknown.as_str()).is_some_and(is_coordinates)
        };
        let is_call = (2..name.len()).any(|end| name.get(..end).is_some_and(is_function))
            && name.ends_with(is_coordinate);
        // `Dx` and `vx` are usual names for coefficients, but in `sin(wt)` there is a product.
        let holds_coordinate =
            roles.coordinates.iter().any(|coordinate| ends_with_factor(name, coordinate));
        if roles.unknowns.iter().any(holds_unknown)
            || is_call
            || is_coordinates(name)
            || holds_coordinate && !self.is_coefficient
        {
            return self.refuse_product(name, "--parameters");
        } else if holds_coordinate {
            self.note(format!("`{name}` is read as one constant; write a product with `*`"));
        }
        Ok(())
    }
}
