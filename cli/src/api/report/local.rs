//! Reports on a point: dual spaces, initial ideals and the test for an embedded component.

use noetherian_algebra_core::{
    DiffOp, Monomial, Point, Polynomial, Rationals, Ring, Submodule, Variables,
};
use noetherian_dualspace::{DualSpace, Embedding, InitialIdeal, Refinement, Scalar, Staircase};
use noetherian_formats::{Entry, Report};

use super::assurance::WithAssurance;
use super::conditions::with_conditions;
use super::staircase::draw;
use super::{IntoReport, about};
use crate::{AtPoint, Input, Options, Result};

impl<E: IntoReport, A: IntoReport> IntoReport for AtPoint<E, A> {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        match self {
            Self::Exact(result) => result.into_report(input, options),
            Self::Approximate(result) => result.into_report(input, options),
        }
    }
}

/// The dependent variables are named unless they are all.
impl<E: Scalar> IntoReport for DualSpace<E>
where
    DiffOp<E>: Into<Entry>,
{
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        let is_part =
            self.dependent_set().dependent().len() < input.variables().coordinates().len();
        space_report(&self, is_part, input, options)
    }
}

pub(crate) fn space_report<E: Scalar>(
    space: &DualSpace<E>,
    names_dependent: bool,
    input: &Input,
    options: &Options,
) -> Result<Report>
where
    DiffOp<E>: Into<Entry>,
{
    let dependent = space.dependent_set();
    let report = about(input, dependent.variables())?
        .with("dependent", names_dependent.then_some(dependent));
    let report = with_evidence(report, space.refinement())
        .with_quiet_assurance(space.evidence(), options)
        .with("dimension", space.dimension())
        .with("hilbert_function", space.hilbert_function())
        .with("operators", space.operators());
    with_conditions(report, input, options, &|found| {
        found.at_point(space.hilbert_function().len() as u32)
    })
}

impl<E: Clone> IntoReport for InitialIdeal<E>
where
    Polynomial<E>: Into<Entry>,
{
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        let (variables, rank, staircase) = (input.variables(), input.rank(), self.staircase());
        let coordinates = Vec::from_iter(0..variables.coordinates().len());
        let count = staircase.corners().first().map_or(coordinates.len(), Monomial::variables);
        let report = about(input, count + input.field().constants().len())?;
        let corners = || staircase.corners().iter();
        let monomial = |m: &Monomial| {
            Polynomial::from_terms(
                &Rationals,
                [(m.embed(variables.len(), &coordinates), Rationals.one())],
            )
        };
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
        let basis =
            self.standard_basis().map(|basis| basis.iter().map(element).collect::<Vec<_>>());
        let report = with_evidence(report, self.refinement())
            .with_quiet_assurance(self.evidence(), options)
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
            .with("staircase", Entry::from(draw(input, staircase)).only_in_text());
        with_conditions(report, input, options, &|found| found.at_point(top_degree(staircase)))
    }
}

impl IntoReport for Embedding {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        let report = with_evidence(Report::new(input.variables(), input.rank()), self.refinement())
            .with_quiet_assurance(self.evidence(), options)
            .with("local_dimension", self.staircase().dimension())
            .with("embedded", self.is_embedded());
        with_conditions(report, input, options, &|found| {
            found.at_point(top_degree(self.staircase()))
        })
    }
}

fn top_degree(staircase: &Staircase) -> u32 {
    staircase.corners().iter().map(Monomial::degree).max().unwrap_or(0)
}

/// Adds whether the answer is exact and, if it is not, the refined point, the smallest gap and
/// any near call.
fn with_evidence(report: Report, refinement: Option<&Refinement>) -> Report {
    let two_digits = |x: f64| format!("{x:.1e}").parse().unwrap_or(x);
    let near_call = refinement.filter(|r| r.has_rounded_coefficients()).map(|r| {
        let entry = Entry::from(r.is_near_call());
        if r.is_near_call() { entry } else { entry.only_in_json() }
    });
    report
        .with("exact", Entry::from(refinement.is_none()).only_in_json())
        .with("refined_point", refinement.map(|r| Entry::from(&Point::from(r.point().to_vec()))))
        .with("smallest_gap", refinement.map(|r| two_digits(r.gap())))
        .with("near_call", near_call)
}
