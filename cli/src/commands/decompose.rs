//! `noetherian decompose`.

use noetherian_algebra_core::Evidence;
use noetherian_decomposition::{AssociatedPrime, DifferentialComponent};
use noetherian_formats::{Entry, Record, Report};

use super::assurance::WithAssurance;
use crate::Input;
use crate::app::{DecompositionArgs, Failure, InputArgs, Session};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian decompose -e 'x^2*y, x^2*z, x*y^2, x*y*z^2'")]
pub(crate) struct Args {
    /// Stop after the primes and their multiplicities
    #[arg(long, conflicts_with = "strategy")]
    primes: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    method: DecompositionArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let input = args.input.read_subject(session)?;
    let options = args.method.options(&input, session)?;
    // The operators are part of a proof, so with one they are found in any case.
    if args.primes && !session.context.certify() {
        let primes = crate::associated_primes(&input, &options)?;
        let total = primes.iter().map(AssociatedPrime::multiplicity).fold(0, usize::saturating_add);
        let evidence = Evidence::checked("these are all the associated primes");
        let records = primes.iter().map(prime_record).collect();
        return Ok(report(&input, session, &evidence, total, records));
    }
    let answer = crate::decompose(&input, &options)?;
    let record = |part: &DifferentialComponent| {
        if args.primes { prime_record(part.associated_prime()) } else { component_record(part) }
    };
    let records = answer.components().iter().map(record).collect();
    Ok(report(&input, session, answer.evidence(), answer.arithmetic_multiplicity(), records))
}

pub(super) fn report(
    input: &Input,
    session: &Session,
    evidence: &Evidence,
    total: usize,
    components: Vec<Record>,
) -> Report {
    Report::new(input.variables(), input.rank())
        .with("rank", Entry::from(input.rank()).only_in_json())
        .with_assurance(evidence, session)
        .with("arithmetic_multiplicity", total)
        .with("components", components)
}

fn prime_record(prime: &AssociatedPrime) -> Record {
    Record::new()
        .with("prime", prime.component().prime())
        .with("codimension", prime.component().codimension())
        .with("dependent", prime.component().dependent_set())
        .with("embedded", prime.is_embedded())
        .with("multiplicity", prime.multiplicity())
}

pub(super) fn component_record(component: &DifferentialComponent) -> Record {
    prime_record(component.associated_prime()).with("operators", component.operators().to_vec())
}
