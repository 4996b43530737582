//! The report on differential equations.

use noetherian_algebra_core::Submodule;
use noetherian_formats::{Entry, Record, Report};
use noetherian_pde::{
    Equations, Formula, GeneralSolution, Measure, NamedRoot, PdeOptions, SolutionFamily, Solutions,
    solve_decomposed,
};

use super::{equations_of, left_sides};
use crate::api::report::decompose::{component_record, report};
use crate::{Input, IntoReport, Options, Result};

impl IntoReport for GeneralSolution {
    fn into_report(self, input: &Input, options: &Options) -> Result<Report> {
        let (equations, decomposition) =
            (equations_of(input, options)?, self.decomposition().clone());
        let solutions =
            solve_decomposed(&equations, decomposition, &PdeOptions::new(), options.context())?;
        solutions_report(&equations, &solutions, options)
    }
}

fn vector(formulas: &[Formula]) -> Vec<String> {
    formulas.iter().map(Formula::to_sympy).collect()
}

fn vectors(all: &[Vec<Formula>]) -> Vec<Vec<String>> {
    all.iter().map(|formulas| vector(formulas)).collect()
}

fn unless_empty<T>(list: Vec<T>) -> Option<Vec<T>> {
    (!list.is_empty()).then_some(list)
}

fn root_record(root: &NamedRoot) -> Record {
    let value = root.value.map(|z| {
        Entry::complex([z.re, z.im].map(|x| format!("{x:.*e}", root.digits.saturating_sub(1))))
    });
    Record::new()
        .with("name", root.name.as_str())
        .with("polynomial", root.polynomial.to_sympy())
        .with("value", value)
}

/// The components. Over Q each has its multipliers, in the frequencies and the coordinates.
fn components(solutions: &Solutions, input: &Input, options: &Options) -> Result<Report> {
    let answer = &solutions.decomposition;
    let records = answer.components().iter().map(component_record);
    if !input.field().is_rationals() {
        return report(answer, records.collect(), input, options);
    }
    let (general, names) = (
        GeneralSolution::new(answer.clone(), options.context())?,
        SolutionFamily::names(input.variables())?,
    );
    let record = |(record, family): (Record, &SolutionFamily)| {
        let multipliers = Submodule::new(names.len(), input.rank(), family.multipliers().to_vec());
        record.with("multipliers", Entry::submodule_in(names.clone(), multipliers))
    };
    let records = records.zip(general.families()).map(record).collect();
    let frequencies = Entry::from(names.names()[..input.variables().len()].to_vec());
    Ok(report(answer, records, input, options)?.with("frequencies", frequencies.only_in_json()))
}

/// The solutions of some equations as the command writes them, in every format.
pub fn solutions_report(
    equations: &Equations,
    solutions: &Solutions,
    options: &Options,
) -> Result<Report> {
    let (sides, potential) = (equations.right_sides(), solutions.potential.as_ref());
    let measure = |measure: &Measure| {
        Record::new()
            .with("name", measure.name.as_str())
            .with("variables", vector(&measure.variables))
            .with("support", vector(&measure.support))
    };
    Ok(components(solutions, &left_sides(equations), options)?
        .with("unknowns", equations.unknowns().to_vec())
        .with("parameters", equations.parameters())
        .with("equations", vectors(&equations.operators()))
        .with("right_sides", (!sides.iter().all(Formula::is_zero)).then(|| vector(&sides)))
        .with("solvable", solutions.obstruction.is_none())
        .with("general", solutions.general.as_deref().map(vector))
        .with("measures", unless_empty(solutions.measures.iter().map(measure).collect()))
        .with("basis", solutions.basis.as_deref().map(vectors))
        .with("particular", solutions.particular.as_deref().map(vector))
        .with("solution", solutions.solution.as_deref().map(vector))
        .with("remaining", solutions.remaining.as_deref().map(vector))
        .with(
            "polynomial_solutions",
            solutions.polynomial_solutions.as_ref().map(|(_, basis)| vectors(basis)),
        )
        .with("controllable", potential.map(|potential| potential.is_controllable))
        .with("potential", potential.map(|potential| vectors(&potential.operators)))
        .with("compatibility", potential.map(|potential| vectors(&potential.compatibility)))
        .with("roots", unless_empty(solutions.roots.iter().map(root_record).collect()))
        .with("conditions", unless_empty(vector(&solutions.conditions)))
        .with_solutions(equations, solutions))
}
