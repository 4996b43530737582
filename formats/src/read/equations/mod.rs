//! Differential equations as they are written: by hand, in LaTeX, for SymPy and for Mathematica.
//!
//! `lexer`, `latex` and `leibniz` make tokens, `statements` and `parser` make trees, and `script`
//! puts in definitions and vectors. Then `subscripts` and `roles` decide what each name is, and
//! `evaluate` builds the equations, with `doubts` about names that may be misread.

mod doubts;
mod evaluate;
mod latex;
mod leibniz;
mod lexer;
mod parser;
mod roles;
mod script;
mod statements;
mod subscripts;
mod tree;
mod vectors;
mod words;

use lexer::{Lexeme, Notation, Token};
use noetherian_algebra_core::Context;
use noetherian_pde::Equations;
use roles::{Given, Roles};
use script::Script;
use subscripts::Subscripts;
use tree::Tree;

use super::dialect;
use super::error::{Outcome, past_limit, refuse, refuse_at};
use crate::{ReadError, limits};

/// Reads linear differential equations with constant coefficients.
///
/// ```
/// use noetherian_formats::EquationReader;
///
/// let equations = EquationReader::new().read("u_tt = c^2*u_xx")?.expect("equations");
/// assert_eq!(equations.coordinates(), ["x", "t"]);
/// assert_eq!(equations.parameters(), ["c"]);
/// assert!(EquationReader::new().read("x^2 - 4*t^2")?.is_none());
/// # Ok::<(), noetherian_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct EquationReader {
    coordinates: String,
    unknowns: String,
    parameters: String,
    has_inputs: bool,
    context: Context,
}

/// The names in a list such as `x, t`.
fn names(list: &str) -> Outcome<Vec<String>> {
    let name = |name: &str| {
        let is_name = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        if is_name {
            Ok(name.into())
        } else {
            refuse(format!("`{}` is not a name", name.escape_debug()))
        }
    };
    list.split([',', ' ']).filter(|name| !name.is_empty()).map(name).collect()
}

impl EquationReader {
    /// A reader that takes everything from the text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names all coordinates, in order: `x,y,t`.
    #[must_use]
    pub fn with_coordinates(mut self, names: impl Into<String>) -> Self {
        self.coordinates = names.into();
        self
    }

    /// Names all unknowns, in order. Without it they are the functions that are differentiated.
    #[must_use]
    pub fn with_unknowns(mut self, names: impl Into<String>) -> Self {
        self.unknowns = names.into();
        self
    }

    /// Declares some names to be parameters, such as `i`, `c_x` or `kx`, which would be read otherwise.
    #[must_use]
    pub fn with_parameters(mut self, names: impl Into<String>) -> Self {
        self.parameters = names.into();
        self
    }

    /// Takes every function of the coordinates for an unknown, such as the control `u(t)` in
    /// `x'(t) = x(t) + u(t)`. Otherwise that is a general right side, and is refused.
    #[must_use]
    pub fn with_inputs(mut self, has_inputs: bool) -> Self {
        self.has_inputs = has_inputs;
        self
    }

    /// Sets the time limit.
    #[must_use]
    pub fn with_context(mut self, context: Context) -> Self {
        self.context = context;
        self
    }

    /// As [`read`](Self::read), for the bytes of a file in UTF-8, UTF-16, UTF-32 or Windows-1252.
    pub fn read_bytes(&self, bytes: &[u8]) -> Result<Option<Equations>, ReadError> {
        self.read(&dialect::decode(bytes)?)
    }

    /// The equations of a text. There are none if it declares a ring or an ideal, or differentiates no
    /// unknown: then it is for a [`Reader`](crate::Reader).
    pub fn read(&self, text: &str) -> Result<Option<Equations>, ReadError> {
        let start = &text[..text.floor_char_boundary(limits::EQUATION_BYTES)];
        let Some(source) = dialect::formulas(start)? else { return Ok(None) };
        let notation = Notation::of(&source);
        let tokens = leibniz::gather(&lexer::tokens(&source, notation));
        if self.unknowns.is_empty() && !statements::has_derivatives(&tokens, notation) {
            return Ok(None);
        }
        let read = || {
            if start.len() < text.len() {
                return past_limit(
                    "the size of differential equations",
                    format_args!("{} bytes", limits::EQUATION_BYTES),
                );
            }
            self.equations(&tokens, notation)
        };
        read().map_err(|fault| source.locate(fault))
    }

    fn equations(&self, tokens: &[Lexeme], notation: Notation) -> Outcome<Option<Equations>> {
        let (coordinates, unknowns, parameters) =
            (names(&self.coordinates)?, names(&self.unknowns)?, names(&self.parameters)?);
        let find = |is_it: fn(&Token) -> bool| tokens.iter().find(|lexeme| is_it(&lexeme.token));
        if let (Some(prime), Some(_)) =
            (find(|t| matches!(t, Token::Primes(_))), find(|t| matches!(t, Token::Dots(_))))
        {
            return refuse_at(
                prime.at,
                "with dots for time, it is unclear what a prime differentiates by: write `u_x`",
            );
        }
        let statements = statements::split(tokens, notation);
        let statements = statements.iter().map(|tokens| parser::parse(tokens, notation));
        let mut script = Script::run(statements.collect::<Outcome<_>>()?, notation, &coordinates)?;
        script.declared.extend(
            coordinates.iter().chain(&unknowns).chain(&parameters).chain(&script.asked).cloned(),
        );

        let stated = script
            .signatures
            .first()
            .filter(|_| coordinates.is_empty())
            .map_or(&coordinates, |(_, all)| all);
        let is_script = notation == Notation::Script;
        let mut subscripts =
            Subscripts::new(&script.equations, &script.declared, stated, &unknowns, is_script);
        subscripts.learn(&script.equations);
        let trees: Vec<Tree> =
            script.equations.iter().map(|tree| subscripts.resolve(tree)).collect::<Outcome<_>>()?;

        let given = Given {
            coordinates: &coordinates,
            unknowns: &unknowns,
            parameters: &parameters,
            has_inputs: self.has_inputs,
        };
        let Some(roles) = Roles::of(&trees, &script, &given)? else { return Ok(None) };
        if let Some(name) =
            parameters.iter().find(|name| roles.is_coordinate(name) || roles.is_unknown(name))
        {
            return refuse(format!(
                "`{name}` cannot be a parameter, since it is a coordinate or an unknown"
            ));
        }
        let equations =
            evaluate::evaluate(&trees, &roles, &script.declared, notation, &self.context)?;
        subscripts.notes.sort();
        subscripts.notes.dedup();
        Ok(Some(subscripts.notes.into_iter().fold(equations, Equations::with_note)))
    }
}
