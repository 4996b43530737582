//! Reports on primes, primary decompositions and radicals.

use noetherian_algebra_core::{Ideal, Polynomial, Submodule};
use noetherian_decomposition::{Prime, Primes};
use noetherian_formats::{Entry, InclusionGraph, Record, Report};

use super::assurance::WithAssurance;
use super::conditions::with_conditions;
use super::{IntoReport, about};
use crate::{Input, Options, PrimaryComponent, PrimaryDecomposition, Radical, Result};

impl IntoReport for Primes {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        let primes = Vec::from_iter(self.components());
        let report = heading(&primes, input)?.with_assurance(self.evidence(), options);
        let report = if self.is_minimal() {
            report.with("irreducible", primes.len() == 1)
        } else {
            with_summary(report, &primes, input)
        };
        let report = report.with("components", Vec::from_iter(primes.iter().copied().map(record)));
        with_conditions(report, input, options, &|found| {
            primes.iter().try_for_each(|prime| found.of_prime(prime.generators(), &[]))
        })
    }
}

impl IntoReport for PrimaryDecomposition {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        let primes = Vec::from_iter(self.components().iter().map(PrimaryComponent::prime));
        let report = heading(&primes, input)?.with_assurance(self.evidence(), options);
        let component = |part: &PrimaryComponent| {
            record(part.prime()).with("generators", cleared(part.generators()))
        };
        let components = Vec::from_iter(self.components().iter().map(component));
        let report = with_summary(report, &primes, input).with("components", components);
        with_conditions(report, input, options, &|found| {
            self.components().iter().try_for_each(|part| {
                found.of_prime(part.prime().generators(), &[])?;
                found.of_ideal(part.generators())
            })
        })
    }
}

impl IntoReport for Radical {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        about(input, self.generators().variables())?;
        // The radical is an ideal, whatever the rank of the input.
        let report = Report::new(input.variables(), 1)
            .with_assurance(self.evidence(), options)
            .with("generators", cleared(self.generators()));
        with_conditions(report, input, options, &|found| found.of_prime(self.generators(), &[]))
    }
}

/// The picture of some primes of the input by inclusion, which displays in Graphviz's language.
pub fn inclusion_graph(
    primes: &Primes,
    input: &Input,
    options: &Options,
) -> Result<InclusionGraph> {
    let options = &*options.over(input)?;
    heading(&Vec::from_iter(primes.components()), input)?;
    let mut graph = InclusionGraph::new(input.variables());
    for prime in primes.components() {
        graph.add_prime(
            &cleared(prime.generators()),
            prime.dimension(),
            prime.multiplicity(),
            prime.is_embedded(),
        );
    }
    for (smaller, larger) in primes.inclusions(options.context())? {
        graph.add_inclusion(smaller, larger);
    }
    Ok(graph)
}

fn heading(primes: &[&Prime], input: &Input) -> Result<Report> {
    let variables =
        primes.first().map_or(input.variables().len(), |prime| prime.generators().variables());
    Ok(about(input, variables)?.with("rank", Entry::from(input.rank()).only_in_json()))
}

/// Whether the input is prime, primary or radical. The first and the last are said of ideals alone.
fn with_summary(report: Report, primes: &[&Prime], input: &Input) -> Report {
    let is_radical =
        primes.iter().all(|prime| !prime.is_embedded() && prime.multiplicity() == Some(1));
    let of_ideal = |truth: bool| (input.rank() == 1).then_some(truth);
    report
        .with("is_prime", of_ideal(is_radical && primes.len() == 1))
        .with("is_primary", primes.len() == 1)
        .with("is_radical", of_ideal(is_radical))
}

fn record(prime: &Prime) -> Record {
    Record::new()
        .with("prime", cleared(prime.generators()))
        .with("dimension", prime.dimension())
        .with("codimension", prime.codimension())
        .with("embedded", prime.is_embedded())
        .with("multiplicity", prime.multiplicity())
}

/// The generators without their denominators.
fn cleared(module: &Submodule) -> Submodule {
    module.with_generators(module.generators().iter().cloned().map(Polynomial::primitive))
}
