//! `noetherian primes`.

use noetherian_decomposition::PrimesOptions;

use crate::IntoReport;
use crate::app::{Answer, Failure, GeneratorsArgs, InputArgs, Session};

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  noetherian primes -e 'x^2*y, x^2*z, x*y^2, x*y*z^2'\n  \
    noetherian primes -e 'x^2, x*y' --format dot")]
pub(crate) struct Args {
    /// The minimal primes alone, without multiplicities
    #[arg(long)]
    minimal: bool,
    #[command(flatten)]
    generators: GeneratorsArgs,
    #[command(flatten)]
    input: InputArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Answer, Failure> {
    let (input, options) = (args.input.read_subject(session)?, session.options());
    let which = PrimesOptions::new().with_minimal(args.minimal).with_basis(args.generators.basis);
    let primes = crate::primes(&input, &which, &options)?;
    if session.is_graph {
        return Ok(Answer::verbatim(
            crate::inclusion_graph(&primes, &input, &options)?.to_string(),
        ));
    }
    Ok(primes.into_report(&input, &options)?.into())
}
