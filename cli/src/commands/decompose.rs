//! `noetherian decompose`.

use noetherian_formats::Report;

use crate::IntoReport;
use crate::api::report::decompose::primes_report;
use crate::app::{DecompositionArgs, Failure, InputArgs, Session};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian decompose -e 'x^2*y, x^2*z, x*y^2, x*y*z^2'")]
pub(crate) struct Args {
    /// Stop after the primes and their multiplicities
    #[arg(long, conflicts_with = "strategy")]
    primes: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    method: DecompositionArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let input = args.input.read_subject(session)?;
    let options = args.method.options(&input, session)?;
    Ok(if !args.primes {
        crate::decompose(&input, &options)?.into_report(&input, &options)?
    } else if session.context.certify() {
        // The operators are part of a proof, so with one they are found in any case.
        primes_report(&crate::decompose(&input, &options)?, &input, &options)?
    } else {
        crate::associated_primes(&input, &options)?.into_report(&input, &options)?
    })
}
