//! `noetherian compare`.

use crate::api::report::operators::all_agree;
use crate::app::{Answer, Failure, InputArgs, MethodArgs, Session};
use crate::{Error, IntoReport};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian compare -e 'x^2, y^2 - x*t'")]
#[command(mut_arg("strategy", |arg| arg.hide(true)))]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    method: MethodArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Answer, Failure> {
    let mut input = args.input.read(session)?;
    let options = args.method.options(&mut input, session)?;
    if options.strategy.is_some() {
        return Err(
            Error::Invalid("`compare` runs every strategy: drop `--strategy`".into()).into()
        );
    }
    let trials = crate::compare(&input, &options)?;
    Ok(Answer::yes_or_no(all_agree(&trials), trials.into_report(&input, &options)?))
}
