//! `noetherian operators`.

use noetherian_formats::Report;

use crate::IntoReport;
use crate::api::operators::{choose, problem, solve};
use crate::app::{Failure, InputArgs, MethodArgs, Session};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian operators -e 'x^2, y^2 - x*t'")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    method: MethodArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let mut input = args.input.read(session)?;
    let options = args.method.options(&mut input, session)?;
    let input = crate::api::local_ring::localized(&input, &options)?;
    let problem = problem(&input, &options)?;
    let strategy = choose(&problem, &options)?;
    if !strategy.capabilities().needs_sampler && strategy.capabilities().needs_component {
        args.input.note_idle(&["point"], &format!("on the strategy `{}`", strategy.name()));
        session.note_idle_tolerance();
    }
    let answer = solve(strategy, problem, &input, &options)?;
    Ok(answer.into_report(&input, &options)?.with_first("strategy", strategy.name()))
}
