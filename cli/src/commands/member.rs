//! `noetherian member`.

use noetherian_algebra_core::Ideal;
use noetherian_decomposition::Membership;

use crate::app::{Answer, Failure, InputArgs, Session};
use crate::{Error, IntoReport};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian member -e 'x^2, y^2 - x*t' 'x*y'")]
#[command(mut_arg("file", |file| file.index(1).action(clap::ArgAction::Set).num_args(1).help("The input; `-` for standard input")))]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The polynomial, or a vector such as `{x, 0}`; write `--` before one that starts with `-`
    #[arg(index = 2, value_name = "POLYNOMIAL", help_heading = None)]
    polynomial: Option<String>,
}

pub(crate) fn run(mut args: Args, session: &Session) -> Result<Answer, Failure> {
    let invalid = |message: &str| Error::Invalid(message.into());
    let text = args.input.second_argument(args.polynomial);
    let text =
        text.ok_or_else(|| invalid("no polynomial to test: use `member FILE POLYNOMIAL`"))?;
    let input = args.input.read_subject(session)?;
    let element = input.parse_element(&text)?;
    let element = element.exact().ok_or_else(|| {
        invalid("the polynomial to test has floating-point coefficients; write them as fractions")
    })?;
    let f = element.generators().first().cloned().unwrap_or_default();
    if element.rank() != input.rank() && !f.is_zero() {
        let (given, needed) = (element.rank(), input.rank());
        let message =
            format!("the vector to test has length {given}, but the input has {needed} rows");
        return Err(Error::Invalid(message).into());
    }

    let options = session.options();
    let answer = crate::member_with_evidence(&input, &f, &options)?;
    Ok(Answer::yes_or_no(answer.0 == Membership::Member, answer.into_report(&input, &options)?))
}
