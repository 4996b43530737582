//! `noetherian dual`.

use noetherian_formats::Report;

use crate::app::{Failure, InputArgs, Session};
use crate::{DualOptions, IntoReport};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  noetherian dual -e 'x^2 + y^2 - 4, (x - 1)^2' --point '1, 1.7320508'
  noetherian dual -e 'x^2 - y^3' --point 0,0 --eliminate x --degree 2")]
pub(crate) struct Args {
    /// Keep the operators up to this order, which allows a point that is not isolated
    #[arg(long)]
    degree: Option<u32>,
    /// Count the order in these variables alone
    #[arg(long, value_name = "NAMES", requires = "degree")]
    eliminate: Option<String>,
    /// Take the colon ideal by this polynomial first
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    colon: Option<String>,
    #[command(flatten)]
    input: InputArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let input = args.input.read(session)?;
    let mut which = match (&args.eliminate, args.degree) {
        (Some(names), Some(degree)) => {
            DualOptions::new().with_elimination(input.parse_variables(names)?, degree)
        }
        (_, Some(degree)) => DualOptions::new().with_degree(degree),
        (_, None) => DualOptions::new(),
    };
    if let Some(text) = &args.colon {
        which = which.with_colon(input.parse_element(text)?);
    }
    let options = session.options();
    Ok(crate::dual(&input, &which, &options)?.into_report(&input, &options)?)
}
