//! `noetherian compare`.

use noetherian_formats::{Record, Report};

use crate::app::{Answer, Failure, InputArgs, MethodArgs, Session};
use crate::{Error, Trial};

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
    let input = args.input.read(session)?;
    let options = args.method.options(&input, session)?;
    if options.strategy.is_some() {
        return Err(
            Error::Invalid("`compare` runs every strategy: drop `--strategy`".into()).into()
        );
    }
    let trials = crate::compare(&input, &options)?;
    let agree = trials.iter().all(|trial| trial.agrees != Some(false));
    let row = |trial: &Trial| {
        let answer = trial.answer.as_ref().ok();
        let texts = answer.map(|answer| answer.to_texts(input.variables(), input.rank()));
        Record::new()
            .with("strategy", trial.strategy)
            .with("milliseconds", answer.map(|_| trial.time.as_micros() as f64 / 1000.0))
            .with("multiplicity", texts.as_ref().map(Vec::len))
            .with("characters", texts.map(|texts| texts.iter().map(String::len).sum::<usize>()))
            .with("agrees", trial.agrees)
            .with("fault", trial.fault.clone())
            .with("no_answer", trial.answer.as_ref().err().map(Error::to_string))
    };
    let report = Report::new(input.variables(), input.rank())
        .with("strategies", trials.iter().map(row).collect::<Vec<Record>>())
        .with("agree", agree);
    Ok(Answer::yes_or_no(agree, report))
}
