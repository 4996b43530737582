//! `noetherian dual`.

use noetherian_algebra_core::{DiffOp, Point};
use noetherian_dualspace::{DualSpace, Refinement, Scalar};
use noetherian_formats::{Entry, Report};

use super::assurance::WithAssurance;
use crate::app::{Failure, InputArgs, Session};
use crate::{AtPoint, DualOptions};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  noetherian dual -e 'x^2 + y^2 - 4, (x - 1)^2' --point '1, 1.7320508'
  noetherian dual -e 'x^2 - y^3' --point 0,0 --eliminate x --degree 2")]
pub(crate) struct Args {
    /// Keep the operators up to this order, which allows a point that is not isolated
    #[arg(long)]
    degree: Option<u32>,
    /// Count the order in these variables alone
    #[arg(long, value_name = "NAMES", requires = "degree")]
    eliminate: Option<String>,
    /// Take the colon ideal by this polynomial first
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    colon: Option<String>,
    #[command(flatten)]
    input: InputArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let input = args.input.read(session)?;
    let mut which = match (&args.eliminate, args.degree) {
        (Some(names), Some(degree)) => {
            DualOptions::new().with_elimination(input.parse_variables(names)?, degree)
        }
        (_, Some(degree)) => DualOptions::new().with_degree(degree),
        (_, None) => DualOptions::new(),
    };
    if let Some(text) = &args.colon {
        which = which.with_colon(input.parse_element(text)?);
    }
    let report = Report::new(input.variables(), input.rank());
    Ok(match crate::dual(&input, &which, &session.options())? {
        AtPoint::Exact(space) => with_space(report, &space, session),
        AtPoint::Approximate(space) => with_space(report, &space, session),
    })
}

pub(super) fn with_space<E: Scalar>(
    report: Report,
    space: &DualSpace<E>,
    session: &Session,
) -> Report
where
    DiffOp<E>: Into<Entry>,
{
    with_evidence(report, space.refinement())
        .with_quiet_assurance(space.evidence(), session)
        .with("dimension", space.dimension())
        .with("hilbert_function", space.hilbert_function())
        .with("operators", space.operators())
}

/// Adds whether the answer is exact and, if it is not, the refined point and the smallest gap.
pub(super) fn with_evidence(report: Report, refinement: Option<&Refinement>) -> Report {
    let two_digits = |x: f64| format!("{x:.1e}").parse().unwrap_or(x);
    report
        .with("exact", Entry::from(refinement.is_none()).only_in_json())
        .with("refined_point", refinement.map(|r| Entry::from(&Point::from(r.point().to_vec()))))
        .with("smallest_gap", refinement.map(|r| two_digits(r.gap())))
}
