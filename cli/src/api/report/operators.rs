//! Reports on one component: its operators, its ideal, and the judgement of operators.

use noetherian_algebra_core::engine::Verdict;
use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{Evidence, Ideal, NoetherianOperators, Polynomial, Submodule};
use noetherian_formats::{Entry, Record, Report};

use super::assurance::WithAssurance;
use super::conditions::with_conditions;
use super::{IntoReport, about};
use crate::{Error, HilbertPoint, Input, Options, Result, Trial};

impl IntoReport for NoetherianOperators {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        let report = about(input, self.dependent_set().variables())?
            .with("exact", Entry::from(self.exact_operators().is_some()).only_in_json())
            .with_assurance(self.evidence(), options)
            .with("prime", self.prime())
            .with("dependent", self.dependent_set())
            .with("multiplicity", self.multiplicity());
        let operators = self.exact_operators().unwrap_or_default();
        let report = with_conditions(report, input, options, &|found| {
            self.prime().map_or(Ok(()), |prime| found.of_prime(prime, operators))
        })?;
        Ok(report.with("operators", self))
    }
}

impl IntoReport for HilbertPoint {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        let Self { component, generators, multiplicity, evidence, .. } = self;
        let report = about(input, component.prime().variables())?
            .with_quiet_assurance(&evidence, options)
            .with("prime", component.prime())
            .with("dependent", component.dependent_set())
            .with("multiplicity", multiplicity)
            .with(
                "generators",
                Entry::submodule_in(input.variables().with_partners('h'), generators),
            );
        with_conditions(report, input, options, &|found| found.of_prime(component.prime(), &[]))
    }
}

impl IntoReport for GroebnerBasis {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        ideal_report(primitive(&self), None, self.evidence().clone(), input, options)
    }
}

/// The basis with coprime integer coefficients.
pub(crate) fn primitive(basis: &GroebnerBasis) -> Submodule {
    basis.with_generators(basis.generators().iter().cloned().map(Polynomial::primitive))
}

/// An ideal or module by its generators, and perhaps by its operators at each prime.
pub(crate) fn ideal_report(
    generators: Submodule,
    components: Option<Vec<NoetherianOperators>>,
    evidence: Evidence,
    input: &Input,
    options: &Options,
) -> Result<Report> {
    about(input, generators.variables())?;
    let of_operators = components.iter().flatten().map(NoetherianOperators::evidence);
    let evidence = of_operators.fold(evidence, Evidence::and);
    let record = |part: NoetherianOperators| {
        Record::new()
            .with("prime", part.prime())
            .with("dependent", part.dependent_set())
            .with("multiplicity", part.multiplicity())
            .with("operators", part)
    };
    let report =
        Report::new(input.variables(), generators.rank()).with_quiet_assurance(&evidence, options);
    let report = with_conditions(report, input, options, &|found| {
        found.of_ideal(&generators)?;
        input
            .descriptions()
            .iter()
            .flatten()
            .try_for_each(|part| found.of_prime(&part.prime, &part.operators))
    })?;
    Ok(report
        .with("generators", generators)
        .with("components", components.map(|parts| Vec::from_iter(parts.into_iter().map(record)))))
}

/// The verdict alone does not know what it rests on, so this report has no entry `certified`.
impl IntoReport for Verdict {
    fn into_report(self, input: &Input, _: &Options) -> Result<Report> {
        Ok(verified(&self, input).with("reason", self.to_string()))
    }
}

impl IntoReport for (Verdict, Evidence) {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        let (verdict, evidence) = self;
        let report = verified(&verdict, input)
            .with_quiet_assurance(&evidence, options)
            .with("reason", verdict.to_string());
        let operators = input.operators().ok().flatten().unwrap_or_default();
        with_conditions(report, input, options, &|found| {
            input.prime().map_or(Ok(()), |prime| found.of_prime(prime, operators))
        })
    }
}

fn verified(verdict: &Verdict, input: &Input) -> Report {
    Report::new(input.variables(), input.rank()).with("verified", *verdict == Verdict::Proved)
}

impl IntoReport for Vec<Trial> {
    fn into_report(self, input: &Input, _: &Options) -> Result<Report> {
        for answer in self.iter().flat_map(|trial| &trial.answer) {
            about(input, answer.dependent_set().variables())?;
        }
        let row = |trial: &Trial| {
            let answer = trial.answer.as_ref().ok();
            let texts = answer.map(|answer| answer.to_texts(input.variables(), input.rank()));
            Record::new()
                .with("strategy", trial.strategy)
                .with("milliseconds", answer.map(|_| trial.time.as_micros() as f64 / 1000.0))
                .with("multiplicity", texts.as_ref().map(Vec::len))
                .with("characters", texts.map(|texts| texts.iter().map(String::len).sum::<usize>()))
                .with("agrees", trial.agrees)
                .with("fault", trial.fault.clone())
                .with("no_answer", trial.answer.as_ref().err().map(Error::to_string))
        };
        Ok(Report::new(input.variables(), input.rank())
            .with("strategies", self.iter().map(row).collect::<Vec<Record>>())
            .with("agree", all_agree(&self)))
    }
}

/// Whether no strategy gave a wrong answer.
pub(crate) fn all_agree(trials: &[Trial]) -> bool {
    trials.iter().all(|trial| trial.agrees != Some(false))
}
