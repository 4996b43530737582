//! Every registered strategy on one input.

use std::time::{Duration, Instant};

use nalgebra::DMatrix;
use noetherian_algebra_core::engine::{Verdict, verify};
use noetherian_algebra_core::local::MonomialTable;
use noetherian_algebra_core::{
    Complex, Complexes, DiffOp, Ideal, NoetherianOperators, OperatorList, Polynomial, Problem,
    SampleRequest, strategies,
};
use noetherian_dualspace::linear::Svd;

use super::operators::{accepts, problem, sampler, solve};
use crate::{Error, Input, Options, Result, component};

/// Operators at a point, each scaled to length one, count as dependent below this singular value.
const AGREEMENT: f64 = 1e-6;

/// What one strategy did in a [comparison](compare).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trial {
    /// The name of the strategy.
    pub strategy: &'static str,
    /// Its operators, or why it has none.
    pub answer: Result<NoetherianOperators>,
    /// The time that it took, without finding the prime, which is done once for all.
    pub time: Duration,
    /// Whether its operators span the same space as those of the first exact strategy, or of the
    /// first if none is exact. `None` if it has no answer.
    pub agrees: Option<bool>,
}

/// Runs every registered strategy on the input, in the order of their names and with one dependent
/// set. A setting goes to the strategies that understand it. It is an error if none has an answer.
pub fn compare(input: &Input, options: &Options) -> Result<Vec<Trial>> {
    let mut problem = problem(input, options)?.with_sampler(sampler(options)?);
    if input.exact().is_ok() {
        match component(input, options) {
            Ok(component) => problem = problem.with_component(component),
            // The strategies that sample pick their component by the point.
            Err(Error::NotPrimary(_)) if problem.point().is_some() => {}
            Err(error) => return Err(error),
        }
    }
    let mut trials = Vec::new();
    for strategy in strategies()? {
        let mut options = options.clone();
        options
            .settings
            .retain(|(name, _)| strategy.capabilities().settings.contains(&name.as_str()));
        let start = Instant::now();
        let answer = accepts(strategy, &problem, &options)
            .and_then(|()| solve(strategy, problem.clone(), input, &options));
        let time = start.elapsed();
        options.context().checkpoint()?;
        if let (Ok(found), None) = (&answer, problem.dependent_set()) {
            problem = problem.with_dependent_set(found.dependent_set().clone());
        }
        trials.push(Trial { strategy: strategy.name(), answer, time, agrees: None });
    }

    let answers = trials.iter().filter_map(|trial| trial.answer.as_ref().ok());
    let Some(reference) = answers.min_by_key(|answer| answer.exact_operators().is_none()).cloned()
    else {
        let errors = trials.into_iter().filter_map(|trial| trial.answer.err());
        let error = errors.min_by_key(|error| matches!(error, Error::Unsupported(_)));
        return Err(error.unwrap_or_else(|| Error::Plugin("no strategy is registered".into())));
    };
    for trial in &mut trials {
        if let Ok(answer) = &trial.answer {
            trial.agrees = Some(agree(&reference, answer, &problem, options)?);
        }
    }
    Ok(trials)
}

fn agree(
    reference: &NoetherianOperators,
    answer: &NoetherianOperators,
    problem: &Problem,
    options: &Options,
) -> Result<bool> {
    let context = options.context();
    if reference.multiplicity() != answer.multiplicity() {
        return Ok(false);
    } else if reference.operators() == answer.operators() {
        return Ok(true);
    }
    if let (Ok((ideal, component)), Some(a), Some(b)) =
        (problem.exact(), reference.exact_operators(), answer.exact_operators())
    {
        let is_right = |operators: &[DiffOp]| {
            verify(ideal, component, operators, context).map(|v| v == Verdict::Proved)
        };
        return Ok(is_right(a)? && is_right(b)?);
    }

    let variety = match reference.prime() {
        Some(prime) => prime.over(&Complexes)?,
        None => problem.system().to_complex()?,
    };
    let start = problem.point().map(|point| point.to_complex()).transpose()?;
    let mut request =
        SampleRequest::new(&variety, 1).of_dimension(reference.dependent_set().independent().len());
    request.start = start.as_deref();
    let unseen = context.clone().with_seed(!context.seed());
    let point = request.draw(problem.sampler()?, &unseen)?.pop();
    let point =
        point.ok_or_else(|| Error::GaveUp("the sampler has no point to compare at".into()))?;
    let (a, b) = (symbols(reference, &point)?, symbols(answer, &point)?);
    let dimension = reference.multiplicity();
    Ok(rank(&b)? >= rank(&a)? && rank(&[a, b].concat())? <= dimension)
}

fn symbols(answer: &NoetherianOperators, point: &[Complex]) -> Result<Vec<Polynomial<Complex>>> {
    match answer.operators() {
        OperatorList::Exact(list) => {
            list.iter().map(|a| Ok(a.over(&Complexes)?.symbol_at(&Complexes, point))).collect()
        }
        OperatorList::Interpolated(list) => Ok(list.iter().map(|a| a.symbol_at(point)).collect()),
        _ => Err(Error::Unsupported("operators of this kind cannot be compared".into())),
    }
}

fn rank(symbols: &[Polynomial<Complex>]) -> Result<usize> {
    let mut table = MonomialTable::default();
    table.insert_with_divisors(symbols.iter().flat_map(Polynomial::monomials));
    let length =
        |f: &Polynomial<Complex>| f.terms().iter().map(|(_, c)| c.norm_sqr()).sum::<f64>().sqrt();
    let lengths: Vec<f64> = symbols.iter().map(length).collect();
    let entry = |row: usize, column: usize| {
        symbols[row].coefficient(&table[column]).map_or(Complex::ZERO, |c| c / lengths[row])
    };
    let matrix = DMatrix::from_fn(symbols.len(), table.monomials().len(), entry);
    Ok(Svd::new(&matrix)?.values().iter().filter(|&&value| value > AGREEMENT).count())
}
