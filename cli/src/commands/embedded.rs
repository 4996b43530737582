//! `noetherian embedded`.

use noetherian_dualspace::EmbeddedTest;

use crate::IntoReport;
use crate::app::{Answer, Failure, InputArgs, PointsArgs, Session};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian embedded -e 'x^2, x*y' --point 0,0")]
pub(crate) struct Args {
    /// The test to use [default: the cheapest that applies]
    #[arg(long, value_enum)]
    method: Option<Method>,
    #[command(flatten)]
    points: PointsArgs,
    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Method {
    /// In any dimension, by local initial ideals
    Corners,
    /// On a curve, by an eliminating dual space
    Curve,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Answer, Failure> {
    let input = args.input.read_without(&["prime", "dependent"], session)?;
    let test = match args.method {
        None => EmbeddedTest::Automatic,
        Some(Method::Corners) => EmbeddedTest::Corners,
        Some(Method::Curve) => EmbeddedTest::Curve,
    };
    let options = session.options();
    args.points.answer(&input, |input| {
        crate::embedded(input, test, &options)?.into_report(input, &options)
    })
}
