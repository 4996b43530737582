//! `noetherian show`.

use noetherian_formats::Report;

use crate::Input;
use crate::app::{Failure, InputArgs, Session, note};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian show -e 'x^2 + y^2 = 1, x*y = 0'")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let input = args.input.read(session)?;
    let has_several = input.descriptions().is_ok_and(|all| all.len() != 1);
    if has_several || input.hilbert_point().is_some() {
        note("the stored result is shown as the ideal or module that it describes");
        let basis = crate::ideal(&input, &session.options())?;
        return Ok(Input::new(input.variables().clone(), basis.into_submodule()).show()?);
    }
    Ok(input.show()?)
}
