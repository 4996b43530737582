//! `noetherian specialize`.

use noetherian_formats::Report;

use super::dual::with_space;
use crate::AtPoint;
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
    let input = args.input.read(session)?;
    let report = Report::new(input.variables(), input.rank());
    Ok(match crate::specialize(&input, &session.options())? {
        AtPoint::Exact(space) => {
            with_space(report.with("dependent", space.dependent_set()), &space, session)
        }
        AtPoint::Approximate(space) => {
            with_space(report.with("dependent", space.dependent_set()), &space, session)
        }
    })
}
