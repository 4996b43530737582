//! `noetherian verify`.

use std::path::PathBuf;

use noetherian_algebra_core::engine::Verdict;

use crate::app::{Answer, Failure, InputArgs, Session};
use crate::{Error, IntoReport};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  noetherian verify -e 'R = QQ[x,y,t]; I = ideal(x^2, y^2, x - y*t); L = {1, t*dx + dy}'"
)]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// A JSON result of `operators`, in place of L; its prime stands in for a missing P
    #[arg(long, value_name = "RESULT.json")]
    operators: Option<PathBuf>,
    /// Skip the checks that the ideal is primary, or that P is a minimal prime of it
    #[arg(long)]
    trust: bool,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Answer, Failure> {
    let mut input = args.input.read_without(&["point"], session)?;
    let stored = args.operators.map(|path| session.read_beside(&input, &path)).transpose()?;
    if let (None, Some(prime)) = (input.prime(), stored.as_ref().and_then(|stored| stored.prime()))
    {
        input = input.with_prime(prime.clone());
    }
    let missing = "there are no operators of one component: write them as in `L = {1, y*dx + dy}`, or pass `--operators`";
    let operators =
        stored.as_ref().unwrap_or(&input).operators()?.ok_or(Error::Invalid(missing.into()))?;
    let options = session.options().with_trust(args.trust);
    let answer = crate::verify_with_evidence(&input, operators, &options)?;
    Ok(Answer::yes_or_no(answer.0 == Verdict::Proved, answer.into_report(&input, &options)?))
}
