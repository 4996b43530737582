//! `noetherian dual`.

use crate::app::{Answer, Failure, InputArgs, PointsArgs, Session, note};
use crate::{DualOptions, Error, IntoReport};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  noetherian dual -e 'x^2 + y^2 - 4, (x - 1)^2' --point '1, 1.7320508'
  noetherian dual -e 'x^2 - y^3' --point 0,0 --eliminate x --degree 2
  noetherian dual -e 'x^3, y^2' --point 0,0 --colon 'x, y'")]
pub(crate) struct Args {
    /// Keep the operators up to this order, which allows a point that is not isolated
    #[arg(long)]
    degree: Option<u32>,
    /// Count the order in these variables alone
    #[arg(long, value_name = "NAMES")]
    eliminate: Option<String>,
    /// The whole dual space, even if the script asks for a part of it
    #[arg(long, conflicts_with_all = ["degree", "eliminate"])]
    whole: bool,
    /// Take the colon ideal by this polynomial, or by the ideal of these, first
    #[arg(long, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
    colon: Option<String>,
    #[command(flatten)]
    points: PointsArgs,
    #[command(flatten)]
    input: InputArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Answer, Failure> {
    let input = args.input.read_without(&["prime", "dependent"], session)?;
    let eliminated = match &args.eliminate {
        Some(names) => Some(input.parse_variables(names)?),
        None => input.eliminated().map(<[usize]>::to_vec),
    };
    let degree = if args.whole || args.degree.is_some() { args.degree } else { input.degree()? };
    if let (Some(degree), None) = (degree, args.degree) {
        note(&format!("taking the order up to {degree}, as the script asks"));
    }
    if degree.is_some() && eliminated.is_some() && args.eliminate.is_none() {
        note("counting the order in the variables that the script lists");
    }
    let mut which = match (eliminated, degree) {
        (Some(variables), Some(degree)) => DualOptions::new().with_elimination(variables, degree),
        (None, Some(degree)) => DualOptions::new().with_degree(degree),
        _ if args.eliminate.is_some() => {
            return Err(Error::Invalid("`--eliminate` needs `--degree`".into()).into());
        }
        _ => DualOptions::new().whole(),
    };
    if let Some(text) = &args.colon {
        which = which.with_colon(input.parse_element(text)?);
    }
    let options = session.options();
    args.points
        .answer(&input, |input| crate::dual(input, &which, &options)?.into_report(input, &options))
}
