//! Linear differential equations with constant coefficients.

use noetherian_algebra_core::Submodule;
use noetherian_formats::{Entry, Report};
use noetherian_pde::{GeneralSolution, SolutionFamily};

use super::report::decompose::{component_record, report};
use crate::{Input, IntoReport, Options, Result, decompose};

/// The general solution of the subject, read as linear PDE: each column is one equation.
pub fn pde(input: &Input, options: &Options) -> Result<GeneralSolution> {
    GeneralSolution::new(decompose(input, options)?, options.context())
}

impl IntoReport for GeneralSolution {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        Ok(families_report(&self, input, options)?.with_text(self.to_text(input.variables())?))
    }
}

/// The components of a solution with their multipliers, without the solution in words.
pub(crate) fn families_report(
    solution: &GeneralSolution,
    input: &Input,
    options: &Options,
) -> Result<Report> {
    let (answer, names) = (solution.decomposition(), SolutionFamily::names(input.variables())?);
    let record = |(component, family): (_, &SolutionFamily)| {
        let multipliers = Submodule::new(names.len(), input.rank(), family.multipliers().to_vec());
        component_record(component)
            .with("multipliers", Entry::submodule_in(names.clone(), multipliers))
    };
    let records = answer.components().iter().zip(solution.families()).map(record).collect();
    let frequencies = Entry::from(names.names()[..input.variables().len()].to_vec());
    Ok(report(answer, records, input, options)?.with("frequencies", frequencies.only_in_json()))
}
