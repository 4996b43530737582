//! The input files of Bertini: settings between `CONFIG` and `END;`, then declarations and
//! definitions between `INPUT` and `END;`. The subject is the declared functions, in their order.

use super::Interpreter;
use super::object::Object;
use super::parser::{LOWEST, Parser};
use super::tokens::{Class, Token, expected};
use crate::read::error::{Outcome, refuse_at};

/// Why a declaration is not read, if it makes the file ask about something else than one ideal.
fn obstacle(declaration: &str) -> Option<&'static str> {
    Some(match declaration {
        "hom_variable_group" => "it asks for solutions in projective space",
        "pathvariable" => "the functions are a homotopy, and not one system",
        "parameter" => "the values of parameters are not in this file",
        "random" | "random_real" => "Bertini draws these values anew in each run",
        "definedSubfunction" => "its definition is not in this file",
        _ => return None,
    })
}

impl<'a> Interpreter<'_, 'a> {
    pub(super) fn bertini(mut self) -> Outcome<()> {
        let input = self.tokens.iter().position(|token| token.is("INPUT"));
        let settings = self
            .tokens
            .iter()
            .position(|token| token.is("END"))
            .filter(|_| self.tokens[0].is("CONFIG"));
        let mut parser =
            Parser::new(self.tokens, input.or(settings).map_or(0, |k| k + 1), self.language);
        let mut functions: Vec<Token<'a>> = Vec::new();
        while !parser.take("END") && parser.peek(0).class != Class::End {
            if parser.take(";") {
                continue;
            } else if parser.peek(0).class == Class::Name && parser.peek(1).class == Class::Name {
                self.declaration(&mut parser, &mut functions)?;
            } else {
                let left = parser.expression(LOWEST)?;
                if let Some(name) = left
                    .name()
                    .filter(|name| self.bound(name).is_some() || matches!(*name, "I" | "Pi"))
                {
                    return refuse_at(left.at, format!("`{name}` already has a meaning"));
                }
                parser.expect("=")?;
                self.assignment("=", &left, &parser.expression(LOWEST)?)
                    .map_err(|fault| fault.or_at(left.at))?;
            }
            if !parser.take(";") {
                return expected("an operator or `;`", parser.peek(0));
            }
        }
        parser.take(";");
        if parser.peek(0).is("INPUT") || parser.peek(0).is("CONFIG") {
            return refuse_at(parser.peek(0).at, "a file may hold only one system");
        }
        let value = |name: &Token<'a>| match self.bound(name.text) {
            Some(f) => Ok(f.clone()),
            None => refuse_at(
                name.at,
                format!("the function `{}` is declared, but not defined", name.text),
            ),
        };
        let Some(at) = functions.first().map(|name| name.at) else {
            return expected("a declaration of functions", parser.peek(0));
        };
        let system = self.list(functions.iter().map(value).collect::<Outcome<_>>()?)?;
        let ring = self.add_ring((0..self.symbols.len()).collect(), false)?;
        let system =
            Object::ideal(self.equations(&system).map_err(|fault| fault.or_at(at))?.0, ring, true);
        let system = self.export(&system)?;
        self.machine.set_unnamed(system, at);
        Ok(())
    }

    fn declaration(
        &mut self,
        parser: &mut Parser<'_, 'a>,
        functions: &mut Vec<Token<'a>>,
    ) -> Outcome<()> {
        let kind = parser.advance();
        if let Some(reason) = obstacle(kind.text) {
            return refuse_at(kind.at, format!("`{}` is not supported: {reason}", kind.text));
        }
        loop {
            let name = parser.peek(0);
            parser.name()?;
            match kind.text {
                "variable_group" | "variable"
                    if self.bound(name.text).is_some() || name.is_in("I Pi") =>
                {
                    return refuse_at(name.at, format!("`{}` already has a meaning", name.text));
                }
                "variable_group" | "variable" => {
                    drop(self.declare(name.text).map_err(|fault| fault.or_at(name.at))?)
                }
                "function" => functions.push(name),
                "constant" | "subfunction" => {}
                _ => return expected("a declaration or a definition", kind),
            }
            if !parser.take(",") {
                return Ok(());
            }
        }
    }
}
