//! `noetherian primary`.

use noetherian_formats::Report;

use crate::app::{Failure, InputArgs, Session};
use crate::{Generators, IntoReport};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian primary -e 'x^2, x*y'")]
pub(crate) struct Args {
    /// Reduced Gröbner bases, in place of few and short generators
    #[arg(long)]
    basis: bool,
    #[command(flatten)]
    input: InputArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let (input, options) = (args.input.read_subject(session)?, session.options());
    let form = if args.basis { Generators::Basis } else { Generators::Short };
    Ok(crate::primary(&input, form, &options)?.into_report(&input, &options)?)
}
