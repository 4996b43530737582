//! Texts that are given beside the file: a prime, a point, a polynomial or a list of variables.

use noetherian_algebra_core::{CoefficientField, Context, Error, Result, System};

use super::dialect::Source;
use super::error::Outcome;
use super::eval::{Binding, Machine, suggestion};
use super::syntax::{Parser, Syntax, Token};
use crate::{Input, ReadError};

impl Input {
    /// Reads a polynomial, or a vector such as `{x, 0}`, in the variables and in any spelling.
    /// The result has it as its one generator, or no generator if it is zero. Denominators in the
    /// constants of the field are cleared.
    pub fn parse_element(&self, text: &str) -> Result<System, ReadError> {
        let text = Source::new(text)?;
        let mut machine = Machine::new(Syntax::Macaulay2, text.len(), &Context::new());
        let declared = machine.declare_as(&self.variables);
        declared.map_err(|fault| text.locate(fault))?;
        let element = argument(&mut machine, &text, "the polynomial", Machine::element_from)?;
        if machine.field() != self.field() {
            return Err(
                Error::Invalid(format!("`ii` does not lie in the field {}", self.field())).into()
            );
        }
        Ok(element)
    }

    /// Reads a list of variables, such as `x,y` or `x_1..x_3`, as their indices.
    pub fn parse_variables(&self, text: &str) -> Result<Vec<usize>> {
        let mut indices = Vec::new();
        for name in names(text)? {
            let alias = || self.variables.names().iter().position(|n| n.replace('_', "") == name);
            let Some(index) = self.variables.index(&name).or_else(alias) else {
                let hint = suggestion(&name, self.variables.names().iter().map(String::as_str));
                return Err(Error::Invalid(format!(
                    "`{name}` is not a variable of the ring{hint}"
                )));
            };
            if index >= self.variables.coordinates().len() {
                return Err(Error::Invalid(format!(
                    "`{name}` is a constant of the field, and no variable"
                )));
            } else if indices.contains(&index) {
                return Err(Error::Invalid(format!("the variable `{name}` is listed twice")));
            }
            indices.push(index);
        }
        Ok(indices)
    }
}

/// Evaluates a text that was given beside the file, in the file's ring.
pub(super) fn argument<'a, T>(
    machine: &mut Machine<'a>,
    text: &'a Source<'_>,
    origin: &'static str,
    convert: fn(&Machine<'a>, Binding<'a>) -> Outcome<T>,
) -> Result<T, ReadError> {
    let mut read = || {
        let mut parser = Parser::new(text, 0, Syntax::Macaulay2)?;
        let items = parser.list()?;
        if parser.lexer.token != Token::End {
            return parser.expected("`,` or the end");
        }
        let binding = machine.argument(&items)?;
        convert(machine, binding)
    };
    read().map_err(|fault| text.locate(fault).within(origin))
}

/// The names in a list such as `x, y`, `x y` or `x_1..x_3`.
pub(super) fn names(text: &str) -> Result<Vec<String>, ReadError> {
    let text = Source::new(text)?;
    let mut machine = Machine::new(Syntax::Macaulay2, text.len(), &Context::new());
    let mut read = || {
        if text.chars().all(|c| c.is_alphanumeric() || " ,_'".contains(c)) {
            return Ok(text
                .split([' ', ','])
                .filter(|n| !n.is_empty())
                .map(String::from)
                .collect());
        }
        let (mut parser, mut names) = (Parser::new(&text, 0, Syntax::Macaulay2)?, Vec::new());
        for item in parser.list()? {
            names.extend(machine.symbols(&item)?);
        }
        match parser.lexer.token {
            Token::End => Ok(names),
            _ => parser.expected("`,` or the end"),
        }
    };
    read().map_err(|fault| text.locate(fault).within("the list of variables"))
}

/// The prime field of a characteristic such as `32003` or `2^31 - 1`.
pub(super) fn prime_field(text: &str) -> Result<CoefficientField, ReadError> {
    let text = Source::new(text)?;
    let mut machine = Machine::new(Syntax::Macaulay2, text.len(), &Context::new());
    argument(&mut machine, &text, "the characteristic", |_, binding| {
        let p = binding.value().and_then(|value| value.number()?.whole());
        p.and_then(|p| Ok(CoefficientField::prime(p)?)).map_err(|fault| fault.or_at(0))
    })
}
