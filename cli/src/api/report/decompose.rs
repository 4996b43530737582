//! Reports on all components: primes, decompositions and membership.

use noetherian_algebra_core::{DiffOp, Evidence, Ideal, Monomial, Rationals};
use noetherian_decomposition::{AssociatedPrime, Decomposition, DifferentialComponent, Membership};
use noetherian_formats::{Entry, Record, Report};

use super::assurance::WithAssurance;
use super::conditions::with_conditions;
use super::{IntoReport, about};
use crate::{Input, Options, Result};

impl IntoReport for Vec<AssociatedPrime> {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        let variables = self.first().map_or(input.variables().len(), variables_of);
        let total = self.iter().map(AssociatedPrime::multiplicity).fold(0, usize::saturating_add);
        let evidence = Evidence::checked("these are all the associated primes");
        let report = heading(variables, &evidence, total, input, options)?
            .with("components", Vec::from_iter(self.iter().map(prime_record)));
        with_conditions(report, input, options, &|found| {
            self.iter().try_for_each(|prime| found.of_prime(prime.component().prime(), &[]))
        })
    }
}

impl IntoReport for Decomposition {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        report(&self, self.components().iter().map(component_record).collect(), input, options)
    }
}

/// A decomposition without its operators.
#[cfg(feature = "cli")]
pub(crate) fn primes_report(
    answer: &Decomposition,
    input: &Input,
    options: &Options,
) -> Result<Report> {
    let primes = answer.components().iter().map(DifferentialComponent::associated_prime);
    report(answer, primes.map(prime_record).collect(), input, options)
}

pub(crate) fn report(
    answer: &Decomposition,
    components: Vec<Record>,
    input: &Input,
    options: &Options,
) -> Result<Report> {
    let (evidence, total) = (answer.evidence(), answer.arithmetic_multiplicity());
    let report = heading(answer.variables(), evidence, total, input, options)?
        .with("components", components);
    with_conditions(report, input, options, &|found| {
        answer
            .components()
            .iter()
            .try_for_each(|part| found.of_prime(part.component().prime(), part.operators()))
    })
}

fn heading(
    variables: usize,
    evidence: &Evidence,
    total: usize,
    input: &Input,
    options: &Options,
) -> Result<Report> {
    Ok(about(input, variables)?
        .with("rank", Entry::from(input.rank()).only_in_json())
        .with_assurance(evidence, options)
        .with("arithmetic_multiplicity", total))
}

fn variables_of(prime: &AssociatedPrime) -> usize {
    prime.component().prime().variables()
}

fn prime_record(prime: &AssociatedPrime) -> Record {
    Record::new()
        .with("prime", prime.component().prime())
        .with("codimension", prime.component().codimension())
        .with("dependent", prime.component().dependent_set())
        .with("embedded", prime.is_embedded())
        .with("multiplicity", prime.multiplicity())
}

pub(crate) fn component_record(component: &DifferentialComponent) -> Record {
    prime_record(component.associated_prime()).with("operators", component.operators().to_vec())
}

/// The answer alone does not know what it rests on, so this report has no entry `certified`.
impl IntoReport for Membership {
    fn into_report(self, input: &Input, _: &Options) -> Result<Report> {
        Ok(with_witness(is_member(&self, input)?, self))
    }
}

impl IntoReport for (Membership, Evidence) {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        let (membership, evidence) = self;
        let report = is_member(&membership, input)?.with_assurance(&evidence, options);
        with_conditions(with_witness(report, membership.clone()), input, options, &|found| {
            let Membership::NotMember(witness) = &membership else { return Ok(()) };
            let prime = witness.associated_prime().component().prime();
            found.of_prime(
                prime,
                &[DiffOp::from_terms(
                    &Rationals,
                    [(Monomial::one(prime.variables()), witness.value().clone())],
                )],
            )
        })
    }
}

fn is_member(membership: &Membership, input: &Input) -> Result<Report> {
    let variables = match membership {
        Membership::Member => input.variables().len(),
        Membership::NotMember(witness) => variables_of(witness.associated_prime()),
    };
    Ok(about(input, variables)?.with("member", *membership == Membership::Member))
}

fn with_witness(report: Report, membership: Membership) -> Report {
    let Membership::NotMember(witness) = membership else { return report };
    report
        .with("prime", witness.associated_prime().component().prime())
        .with("embedded", witness.associated_prime().is_embedded())
        .with("operator", witness.operator().clone())
        .with("value", witness.value().clone())
}
