//! `noetherian specialize`.

use noetherian_formats::Report;

use crate::AtPoint;
use crate::api::report::local::space_report;
use crate::app::{Failure, InputArgs, Session};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  noetherian specialize -e 'x^2, y^2 - x*t' --variables x,y,t --point 0,0,3"
)]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let input = args.input.read_without(&["prime"], session)?;
    let options = session.options();
    Ok(match crate::specialize(&input, &options)? {
        AtPoint::Exact(space) => space_report(&space, true, &input, &options)?,
        AtPoint::Approximate(space) => space_report(&space, true, &input, &options)?,
    })
}
