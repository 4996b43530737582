//! Linear differential equations with constant coefficients.

mod report;

use noetherian_algebra_core::System;
use noetherian_formats::{EquationReader, ReadError};
use noetherian_pde::{Equations, GeneralSolution, PdeOptions, Solutions, solve_decomposed};
pub use report::solutions_report;

use super::local_ring::subject;
use crate::{Input, Options, Result, decompose};

/// The families of solutions of the subject over Q, read as linear PDE: each column is one equation.
/// [`solve_equations`] does more.
pub fn pde(input: &Input, options: &Options) -> Result<GeneralSolution> {
    input.exact()?;
    GeneralSolution::new(decompose(input, options)?, options.context())
}

/// Reads differential equations as they are written by hand, in LaTeX, SymPy or Mathematica, or as
/// an ideal or a matrix. An [`EquationReader`] takes options.
pub fn read_equations(text: &str) -> Result<Equations, ReadError> {
    match EquationReader::new().read(text)? {
        Some(equations) => Ok(equations),
        None => {
            let input = noetherian_formats::Reader::new().for_all_components().read(text)?;
            Ok(equations_of(&input, &Options::new())?)
        }
    }
}

/// The subject as differential equations: each variable is the derivative by a coordinate, and each
/// column is one equation. Decimals are taken as exact fractions.
pub fn equations_of(input: &Input, options: &Options) -> Result<Equations> {
    match input.system_in_field()? {
        _ if input.is_local() => {
            Equations::of_module(input.variables(), &*subject(input, options)?)
        }
        System::Exact(module) => Equations::of_module(input.variables(), module),
        _ => Equations::of_decimals(input.variables(), &input.decimal_system()?),
    }
}

/// Solves linear differential equations with constant coefficients.
///
/// ```
/// use noetherian::Options;
/// use noetherian::pde::PdeOptions;
///
/// let equations = noetherian::read_equations("y'' + 4*y = 0, y(0) = 1, y'(0) = 6")?;
/// let answer = noetherian::solve_equations(&equations, &PdeOptions::new(), &Options::new())?;
/// assert_eq!(answer.solution.unwrap()[0].to_string(), "cos(2*t) + 3*sin(2*t)");
/// # Ok::<(), noetherian::Error>(())
/// ```
pub fn solve_equations(
    equations: &Equations,
    asked: &PdeOptions,
    options: &Options,
) -> Result<Solutions> {
    solve_decomposed(
        equations,
        decompose(&left_sides(equations), options)?,
        asked,
        options.context(),
    )
}

/// The module of the equations as an input.
pub(crate) fn left_sides(equations: &Equations) -> Input {
    Input::new(equations.variables().clone(), equations.module().clone())
}
