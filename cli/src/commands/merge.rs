//! `noetherian merge`.

use std::path::PathBuf;

use noetherian_formats::Report;

use crate::IntoReport;
use crate::app::{Failure, InputArgs, Session};

#[derive(clap::Args)]
#[command(after_help = "Example:
  noetherian merge -e 'x^2*(y - 1)^3'")]
pub(crate) struct Args {
    /// Add the components of this file; may be repeated
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
    /// Skip the check that each given P is prime
    #[arg(long)]
    trust: bool,
    #[command(flatten)]
    input: InputArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let input = args.input.read_without(&["point"], session)?;
    let others = args.with.iter().map(|path| session.read_beside(&input, path));
    let others: Vec<_> = others.collect::<Result<_, _>>()?;
    let options = session.options().with_trust(args.trust);
    Ok(crate::merge(&input, &others, &options)?.into_report(&input, &options)?)
}
