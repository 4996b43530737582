//! `noetherian hilbert-point`.

use noetherian_formats::{Entry, Report};

use super::assurance::WithAssurance;
use crate::HilbertPoint;
use crate::app::{Failure, InputArgs, Session};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian hilbert-point -e 'x^2, y^2, x - y*t'")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Skip the checks that the ideal is primary, or that P is a minimal prime of it
    #[arg(long)]
    trust: bool,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let input = args.input.read(session)?;
    let HilbertPoint { component, generators, multiplicity, evidence, .. } =
        crate::hilbert_point(&input, &session.options().with_trust(args.trust))?;
    Ok(Report::new(input.variables(), input.rank())
        .with_quiet_assurance(&evidence, session)
        .with("prime", component.prime())
        .with("dependent", component.dependent_set())
        .with("multiplicity", multiplicity)
        .with("generators", Entry::submodule_in(input.variables().with_partners('h'), generators)))
}
