//! `noetherian corners`.

use crate::IntoReport;
use crate::app::{Answer, Failure, InputArgs, PointsArgs, Session};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian corners -e 'x^2*y - y^4, x^3' --point 0,0")]
pub(crate) struct Args {
    /// Also give a standard basis, in coordinates centred at the point
    #[arg(long)]
    standard_basis: bool,
    #[command(flatten)]
    points: PointsArgs,
    #[command(flatten)]
    input: InputArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Answer, Failure> {
    let input = args.input.read_without(&["prime", "dependent"], session)?;
    let compute = if args.standard_basis { crate::standard_basis } else { crate::corners };
    let options = session.options();
    args.points.answer(&input, |input| compute(input, &options)?.into_report(input, &options))
}
