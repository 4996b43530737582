//! Names of variables, and polynomials and operators as text in Macaulay2 syntax.

mod parse;
mod print;
mod record;

pub(crate) use parse::MAX_DEGREE;
pub use print::Coefficient;
pub use record::TermRecord;

use crate::{CoefficientField, Error, Result};

/// The names of a ring's variables, in order. It prints and parses polynomials and operators.
///
/// [Over](Self::over) a field with parameters or algebraic numbers, those are the last names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variables {
    names: Vec<String>,
    field: CoefficientField,
}

impl Variables {
    /// Variables with these names, which must differ.
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        match (1..names.len()).find(|&i| names[..i].contains(&names[i])) {
            Some(i) => Err(Error::Invalid(format!("the variable {} is listed twice", names[i]))),
            None => Ok(Self::distinct(names)),
        }
    }

    /// The variables `x_1` to `x_n`.
    pub fn numbered(count: usize) -> Self {
        let names = (1..=count).map(|i| format!("x_{i}")).collect();
        Self::distinct(names)
    }

    fn distinct(names: Vec<String>) -> Self {
        Self { names, field: CoefficientField::rationals() }
    }

    /// The same [coordinates](Self::coordinates) over another field, followed by its constants.
    pub fn over(&self, field: CoefficientField) -> Result<Self> {
        let names = Self::new(self.coordinates().iter().chain(field.constants()).cloned())?.names;
        Ok(Self { names, field })
    }

    /// The field of coefficients.
    pub fn field(&self) -> &CoefficientField {
        &self.field
    }

    /// The names that are no constants of the field: the variables of the ring over it.
    pub fn coordinates(&self) -> &[String] {
        &self.names[..self.names.len() - self.field.constants().len()]
    }

    /// The names, in order.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The number of variables.
    pub fn len(&self) -> usize {
        self.names.len()
    }

    /// Whether there are no variables.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// The index of the variable with this name.
    pub fn index(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known == name)
    }

    /// These variables, followed by a partner for each, such as `dx` or `hx` for `x`. The prefix
    /// is repeated until no new name is an old one. The result is over Q: constants of the field
    /// are variables in it, and have partners too.
    #[must_use]
    pub fn with_partners(&self, prefix: char) -> Self {
        let mut prefixes = String::from(prefix);
        while (self.names.iter()).any(|name| self.index(&format!("{prefixes}{name}")).is_some()) {
            prefixes.push(prefix);
        }
        let partners = self.names.iter().map(|name| format!("{prefixes}{name}"));
        let names = self.names.iter().cloned().chain(partners).collect();
        Self::distinct(names)
    }
}
