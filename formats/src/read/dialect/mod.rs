//! The forms that files come in, and how each becomes statements for the evaluator.

mod encoding;
mod fields;
mod inference;
mod latex;
mod list;
mod macaulay2;
mod numbers;
mod plain;
mod python;
mod recognize;
mod rewriting;
mod script;
mod singular;
mod solvers;
mod source;
mod spelling;
mod stored;
mod transcript;

pub(crate) use encoding::decode;
pub(crate) use macaulay2::before_end;
pub(crate) use recognize::{formulas, recognize};
pub(crate) use singular::with_native_names;
pub(crate) use source::Source;
pub(crate) use stored::stored;

use crate::read::error::Outcome;
use crate::read::eval::Machine;
use crate::read::syntax::Syntax;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Macaulay2,
    Singular,
    Msolve,
    Phcpack,
    List,
    Script(script::Language),
    Stored,
}

impl Dialect {
    pub fn syntax(self) -> Syntax {
        match self {
            Self::Macaulay2 | Self::Stored => Syntax::Macaulay2,
            Self::Singular => Syntax::Singular,
            Self::Msolve | Self::Phcpack => Syntax::Separated,
            Self::List | Self::Script(_) => Syntax::Plain,
        }
    }

    /// Runs the statements of the text. The user may have named the variables.
    pub fn run<'a>(
        self,
        source: &'a Source<'_>,
        names: Option<Vec<String>>,
        machine: &mut Machine<'a>,
    ) -> Outcome<()> {
        match self {
            Self::Macaulay2 | Self::Stored => macaulay2::run(source, machine),
            Self::Singular => singular::run(source, machine),
            Self::Msolve => solvers::msolve(source, machine),
            Self::Phcpack => solvers::phcpack(source, names, machine),
            Self::List => list::run(source, names, machine),
            Self::Script(language) => script::run(language, source, names, machine),
        }
    }
}
