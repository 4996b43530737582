//! The report of `solve`, and its points as a list.

use noetherian_formats::{Entry, ListedPoint, Record, Report};
use noetherian_solver::{Method, Operators, Solution, Solutions};

use super::assurance::WithAssurance;
use super::{IntoReport, about};
use crate::{Input, Options, Result};

impl IntoReport for Solutions {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        let parts = self.components();
        let empty = about(
            input,
            parts.first().map_or(input.variables().len(), |part| part.points()[0].len()),
        )?;
        let missing = || (!self.is_complete()).then(|| self.missing().to_vec());
        let certified = options
            .context()
            .certify()
            .then(|| parts.iter().filter(|part| part.is_certified()).count());
        let numbered = |is_root: bool, record: fn(&Solution) -> Record| {
            let wanted = (1_usize..).zip(parts).filter(|(_, part)| part.is_root() == is_root);
            let records = Vec::from_iter(
                wanted.map(|(number, part)| record(part).with_first("number", number)),
            );
            Some(records).filter(|records| !records.is_empty())
        };
        let text = (empty.clone().with("missing", missing()))
            .with_quiet_assurance(self.evidence(), options)
            .with("certified_roots", certified)
            .with("diverging_paths", Some(self.diverging_paths()).filter(|&paths| paths > 0))
            .with("variables", (!parts.is_empty()).then(|| input.variables().names().join(", ")))
            .with("components", numbered(false, component_for_reading))
            .with("roots", numbered(true, root_for_reading));
        Ok(empty
            .with("summary", self.summary())
            .with("complete", self.is_complete())
            .with("missing", missing())
            .with("method", if self.method() == Method::Exact { "exact" } else { "homotopy" })
            .with("paths", Some(self.paths()).filter(|&paths| paths > 0))
            .with("diverging_paths", (self.paths() > 0).then(|| self.diverging_paths()))
            .with_quiet_assurance(self.evidence(), options)
            .with("certified_roots", certified)
            .with("components", Vec::from_iter(parts.iter().map(component)))
            .with_text(format!("{}\n{text}", self.summary())))
    }
}

fn component(part: &Solution) -> Record {
    let points = part
        .decimal_points()
        .into_iter()
        .map(|point| Vec::from_iter(point.into_iter().map(Entry::complex)));
    let record = kind(part)
        .with("real", part.is_real())
        .with("hilbert_function", part.hilbert_function().map(<[usize]>::to_vec))
        .with("accuracy", accuracy(part))
        .with("points", Vec::from_iter(points));
    with_operators(record, part)
}

fn kind(part: &Solution) -> Record {
    Record::new()
        .with("dimension", part.dimension())
        .with("degree", part.degree())
        .with("multiplicity", part.multiplicity())
        .with("embedded", part.is_embedded())
}

fn accuracy(part: &Solution) -> Entry {
    Entry::power_of_ten(-i64::from(part.correct_digits()))
}

fn with_operators(record: Record, part: &Solution) -> Record {
    let operators = part.operators().and_then(|operators| match operators {
        Operators::Exact(list) => Some(Entry::from(list.clone())),
        Operators::Approximate(list) => Some(list.clone().into()),
        Operators::Interpolated(list) => Some(list.clone().into()),
        _ => None,
    });
    record
        .with("dependent", part.dependent_set().filter(|_| part.dimension() > 0))
        .with("operators", operators)
}

/// Each point as `--point` takes it.
fn point_texts(part: &Solution) -> Vec<String> {
    let text =
        |point: &Vec<[String; 2]>| Vec::from_iter(point.iter().map(Entry::complex_text)).join(", ");
    part.decimal_points().iter().map(text).collect()
}

fn component_for_reading(part: &Solution) -> Record {
    let record = kind(part).with("accuracy", accuracy(part)).with("points", point_texts(part));
    with_operators(record, part)
}

/// A row of a table, unless there are operators.
fn root_for_reading(part: &Solution) -> Record {
    let orders = part
        .hilbert_function()
        .map(|all| Vec::from_iter(all.iter().map(usize::to_string)).join(" "));
    let record = Record::new()
        .with("multiplicity", part.multiplicity())
        .with("hilbert_function", orders)
        .with("real", part.is_real())
        .with("accuracy", accuracy(part))
        .with("point", point_texts(part).concat());
    with_operators(record, part)
}

/// The points of all components, for a [`RootFormat`](noetherian_formats::RootFormat).
pub fn listed_points(solutions: &Solutions) -> Vec<ListedPoint> {
    let mut all = Vec::new();
    for (number, part) in (1..).zip(solutions.components()) {
        for coordinates in part.decimal_points() {
            let mut point = ListedPoint::default();
            (point.coordinates, point.component) = (coordinates, number);
            (point.dimension, point.multiplicity) = (part.dimension(), part.multiplicity());
            (point.embedded, point.correct_digits) = (part.is_embedded(), part.correct_digits());
            all.push(point);
        }
    }
    all
}
