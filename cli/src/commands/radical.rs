//! `noetherian radical`.

use noetherian_formats::Report;

use crate::IntoReport;
use crate::app::{Failure, GeneratorsArgs, InputArgs, Session};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian radical -e 'x^2*y, x*z^2'")]
pub(crate) struct Args {
    #[command(flatten)]
    generators: GeneratorsArgs,
    #[command(flatten)]
    input: InputArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let (input, options) = (args.input.read_subject(session)?, session.options());
    Ok(crate::radical(&input, args.generators.form(), &options)?.into_report(&input, &options)?)
}
