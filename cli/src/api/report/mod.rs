//! Each kind of result as a [`Report`], which can be displayed and written in every format.

mod assurance;
mod calculus;
mod conditions;
pub(crate) mod decompose;
pub(crate) mod local;
pub(crate) mod operators;
pub(crate) mod primary;
pub(crate) mod solve;
mod staircase;

use noetherian_formats::Report;

use crate::{Error, Input, Options, Result};

/// A result that can be written as the command writes it.
///
/// ```
/// use noetherian::formats::Format;
/// use noetherian::{IntoReport, Options};
///
/// let (input, options) = (noetherian::read("x^2, x*y")?, Options::new());
/// let report = noetherian::decompose(&input, &options)?.into_report(&input, &options)?;
/// assert!(report.to_string().contains("arithmetic multiplicity: 2"));
/// assert!(report.render(Format::Latex).contains(r"\begin{document}"));
/// # Ok::<(), noetherian::Error>(())
/// ```
pub trait IntoReport {
    /// The report, given the input and the options that the result was computed from. The input
    /// names the variables, and the options tell whether a proof was asked for.
    fn into_report(self, input: &Input, options: &Options) -> Result<Report>;
}

/// An empty report about the input's ring, for a result in `variables` variables.
fn about(input: &Input, variables: usize) -> Result<Report> {
    let names = input.variables().len();
    if names != variables {
        let message = format!("the result has {variables} variables, but the input has {names}");
        return Err(Error::Invalid(message));
    }
    Ok(Report::new(input.variables(), input.rank()))
}
