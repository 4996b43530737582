//! `noetherian operators`.

use noetherian_formats::{Entry, Report};

use super::assurance::WithAssurance;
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
    let input = args.input.read(session)?;
    let options = args.method.options(&input, session)?;
    let problem = problem(&input, &options)?;
    let strategy = choose(&problem, &options)?;
    let answer = solve(strategy, problem, &input, &options)?;
    Ok(Report::new(input.variables(), input.rank())
        .with("strategy", strategy.name())
        .with("exact", Entry::from(answer.exact_operators().is_some()).only_in_json())
        .with_assurance(answer.evidence(), session)
        .with("prime", answer.prime())
        .with("dependent", answer.dependent_set())
        .with("multiplicity", answer.multiplicity())
        .with("operators", answer))
}
