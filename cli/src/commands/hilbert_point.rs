//! `noetherian hilbert-point`.

use noetherian_formats::Report;

use crate::IntoReport;
use crate::app::{Failure, InputArgs, Session};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian hilbert-point -e 'x^2, y^2, x - y*t'")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Skip the checks that the ideal is primary, or that P is a minimal prime of it
    #[arg(long)]
    trust: bool,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let input = args.input.read_without(&["point"], session)?;
    let options = session.options().with_trust(args.trust);
    Ok(crate::hilbert_point(&input, &options)?.into_report(&input, &options)?)
}
