//! `noetherian pde`.

use noetherian_algebra_core::Submodule;
use noetherian_formats::{Entry, Format};
use noetherian_pde::SolutionFamily;

use super::decompose::{component_record, report};
use crate::app::{Answer, DecompositionArgs, Failure, InputArgs, Session};

#[derive(clap::Args)]
#[command(
    after_help = "Example (the wave equation u_tt = 4 u_xx):\n  noetherian pde -e 'QQ[x,t]; ideal(t^2 - 4*x^2)'"
)]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    method: DecompositionArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Answer, Failure> {
    let input = args.input.read_subject(session)?;
    let solution = crate::pde(&input, &args.method.options(&input, session)?)?;
    if session.format == Format::Text {
        return Ok(Answer::verbatim(solution.to_text(input.variables())?));
    }
    let (answer, names) = (solution.decomposition(), SolutionFamily::names(input.variables())?);
    let record = |(component, family): (_, &SolutionFamily)| {
        let multipliers = Submodule::new(names.len(), input.rank(), family.multipliers().to_vec());
        component_record(component)
            .with("multipliers", Entry::submodule_in(names.clone(), multipliers))
    };
    let records = answer.components().iter().zip(solution.families()).map(record).collect();
    let frequencies = Entry::from(names.names()[..input.variables().len()].to_vec());
    let report =
        report(&input, session, answer.evidence(), answer.arithmetic_multiplicity(), records);
    Ok(report.with("frequencies", frequencies.only_in_json()).into())
}
