//! `noetherian corners`.

use noetherian_algebra_core::{Monomial, Polynomial, Rationals, Ring, Submodule, Variables};
use noetherian_dualspace::{InitialIdeal, Staircase};
use noetherian_formats::{Entry, Report};

use super::assurance::WithAssurance;
use super::dual::with_evidence;
use crate::app::{Failure, InputArgs, Session};
use crate::{AtPoint, Input};

/// A staircase is drawn if it has no higher exponent, so that it fits a terminal.
const LARGEST_DRAWING: u32 = 36;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian corners -e 'x^2*y - y^4, x^3' --point 0,0")]
pub(crate) struct Args {
    /// Also give a standard basis, in coordinates centred at the point
    #[arg(long)]
    standard_basis: bool,
    #[command(flatten)]
    input: InputArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let input = args.input.read(session)?;
    let compute = if args.standard_basis { crate::standard_basis } else { crate::corners };
    Ok(match compute(&input, &session.options())? {
        AtPoint::Exact(initial) => describe(&input, &initial, session),
        AtPoint::Approximate(initial) => describe(&input, &initial, session),
    })
}

fn describe<E: Clone>(input: &Input, initial: &InitialIdeal<E>, session: &Session) -> Report
where
    Polynomial<E>: Into<Entry>,
{
    let (variables, rank, staircase) = (input.variables(), input.rank(), initial.staircase());
    let corners = || staircase.corners().iter();
    let monomial =
        |m: &Monomial| Polynomial::from_terms(&Rationals, [(m.clone(), Rationals.one())]);
    let exponents: Vec<Vec<u32>> = corners().map(|m| m.exponents().collect()).collect();
    let rows = (rank > 1).then(|| corners().map(Monomial::row).collect::<Vec<_>>());
    let regularity = staircase.regularity();
    let values: Option<Vec<u64>> =
        staircase.hilbert_function(regularity).iter().map(|v| v.try_into().ok()).collect();
    let polynomial =
        Variables::new(["d"]).ok().map(|d| d.polynomial(&staircase.hilbert_polynomial()));
    let element = |f: &Polynomial<E>| match rank {
        1 => f.clone().into(),
        _ => Entry::from((0..rank).map(|row| f.entry(row)).collect::<Vec<_>>()),
    };
    let basis = initial.standard_basis().map(|basis| basis.iter().map(element).collect::<Vec<_>>());
    with_evidence(Report::new(variables, rank), initial.refinement())
        .with_quiet_assurance(initial.evidence(), session)
        .with("corners", Entry::from(exponents).only_in_json())
        .with("rows", Entry::from(rows).only_in_json())
        .with(
            "corners",
            Entry::from(Submodule::new(variables.len(), rank, corners().map(monomial)))
                .not_in_json(),
        )
        .with("local_dimension", staircase.dimension())
        .with("multiplicity", u64::try_from(staircase.multiplicity()).ok())
        .with("hilbert_function", values)
        .with("hilbert_polynomial", polynomial)
        .with("regularity", regularity)
        .with("coordinates", basis.is_some().then_some("centred at the point"))
        .with("standard_basis", basis)
        .with("staircase", Entry::from(draw(input, staircase)).only_in_text())
}

/// The staircase of an ideal in two variables: `o` outside the initial ideal, `#` at its corners.
fn draw(input: &Input, staircase: &Staircase) -> Option<Vec<String>> {
    let ([across, up], 1) = (input.variables().names(), input.rank()) else { return None };
    let reach = |i: usize| staircase.corners().iter().map(|m| m.exponent(i)).max().unwrap_or(0);
    let (width, height) = (reach(0), reach(1));
    if width.max(height) > LARGEST_DRAWING {
        return None;
    }
    let mark = |m: Monomial| match (staircase.corners().contains(&m), staircase.contains(&m)) {
        (true, _) => " #",
        (_, true) => " .",
        _ => " o",
    };
    let row = |j: u32| {
        let marks: String = (0..=width + 1).map(|i| mark(Monomial::new([i, j]))).collect();
        format!("{j:>2} |{marks}")
    };
    let mut lines = vec![format!("   {up}")];
    lines.extend((0..=height + 1).rev().map(row));
    lines.push(format!("   +{} {across}", "--".repeat(width as usize + 2)));
    Some(lines)
}
