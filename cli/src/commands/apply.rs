//! `noetherian apply`.

use std::path::PathBuf;

use noetherian_algebra_core::{Submodule, System};
use noetherian_formats::Report;

use crate::app::{Failure, InputArgs, Session};
use crate::{Error, Input, IntoReport};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  noetherian apply -e 'R = QQ[x,y]; L = {y*dx + dy}' --to 'x^2*y'
  noetherian apply -e 'x^2, y^2 - x*t' --to 'x*y'")]
pub(crate) struct Args {
    /// The polynomial, or a vector such as `{x, 0}`
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    to: String,
    /// A JSON result with operators, in place of L
    #[arg(long, value_name = "RESULT.json")]
    operators: Option<PathBuf>,
    #[command(flatten)]
    input: InputArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let mut input = args.input.read_without(&["point"], session)?;
    if let Some(path) = &args.operators {
        input = session.read_beside(&input, path)?;
    }
    let options = session.options();
    Ok(crate::apply(&input, &element(&input, &args.to)?, &options)?
        .into_report(&input, &options)?)
}

/// The argument itself. The reader of elements gives only a multiple where constants are involved,
/// since it clears their denominators.
fn element(input: &Input, text: &str) -> Result<System, Failure> {
    let element = input.parse_element(text)?;
    if input.field().is_rationals() {
        return Ok(element);
    }
    let f = input.variables().parse_vector(text).map_err(|error| {
        Error::Invalid(format!("in `--to`, which may divide by numbers alone: {error}"))
    })?;
    Ok(Submodule::new(element.variables(), element.rank(), [f]).into())
}
