//! `noetherian pde`.

use noetherian_formats::Format;

use crate::api::equations::families_report;
use crate::app::{Answer, DecompositionArgs, Failure, InputArgs, Session};

#[derive(clap::Args)]
#[command(
    after_help = "Example (the wave equation u_tt = 4 u_xx):\n  noetherian pde -e 'QQ[x,t]; ideal(t^2 - 4*x^2)'"
)]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    method: DecompositionArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Answer, Failure> {
    let input = args.input.read_subject(session)?;
    let solution = crate::pde(&input, &args.method.options(&input, session)?)?;
    if session.format == Format::Text {
        return Ok(Answer::verbatim(solution.to_text(input.variables())?));
    }
    Ok(families_report(&solution, &input, &session.options())?.into())
}
