//! Reports on the values of operators, and on operators merged from several components.

use noetherian_algebra_core::{Ideal, Polynomial};
use noetherian_formats::{Entry, Report};

use super::assurance::WithAssurance;
use super::{IntoReport, about};
use crate::{Input, MergedOperators, Options, Result, Values};

impl<E: Clone> IntoReport for Values<E>
where
    Polynomial<E>: Into<Entry>,
{
    fn into_report(self, input: &Input, _: &Options) -> Result<Report> {
        let derivative = self.operators().iter().flat_map(|a| a.terms()).next();
        Ok(about(input, derivative.map_or(input.variables().len(), |(m, _)| m.variables()))?
            .with("operators", self.operators().to_vec())
            .with("values", self.values().to_vec()))
    }
}

impl IntoReport for MergedOperators {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        Ok(about(input, self.primes().first().map_or(input.variables().len(), |p| p.variables()))?
            .with_quiet_assurance(self.evidence(), options)
            .with("primes", self.primes().to_vec())
            .with("operators", self.operators().to_vec()))
    }
}
