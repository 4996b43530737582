//! All solutions of an input over the complex numbers.

use noetherian_algebra_core::{OperatorList, Point};
use noetherian_solver::{self as solver, Operators, Solution, Solutions, SolveOptions};

use super::operators::{operators, sampler};
use crate::{Error, Input, Options, Result};

/// Every root and every irreducible component of the subject over C, with its multiplicity.
///
/// ```
/// use noetherian::{Options, SolveOptions};
///
/// let input = noetherian::read("x^2, x*y")?;
/// let solutions = noetherian::solve(&input, &SolveOptions::new(), &Options::new())?;
/// assert_eq!(solutions.summary(), "1 component of dimension 1; 1 embedded point");
/// # Ok::<(), noetherian::Error>(())
/// ```
pub fn solve(input: &Input, which: &SolveOptions, options: &Options) -> Result<Solutions> {
    if input.is_local() {
        let message =
            "`solve` takes a polynomial ring, not a local one; `dual` describes the origin";
        return Err(Error::Unsupported(message.into()));
    }
    let (system, sampler) = (input.decimal_system()?, sampler(options)?);
    let options = &*options.over(input)?;
    let mut solutions = solver::solve(&system, which, &*sampler, options.context())?;
    if which.has_operators() {
        let (bare, options) =
            (Input::new(input.variables().clone(), input.system()?.clone()), options.clone());
        let options = options.with_strategy("numerical");
        solutions.add_operators(|part: &Solution| {
            if part.is_embedded() || part.is_root() {
                return Err(Error::Unsupported("they need exact coefficients".into()));
            }
            let on_it = bare.clone().with_point(Point::from(part.points().swap_remove(0)));
            let answer = operators(&on_it, &options)?;
            let (dependent, agrees) =
                (answer.dependent_set().clone(), answer.multiplicity() == part.multiplicity());
            match answer.into_operators() {
                OperatorList::Interpolated(list) if agrees => {
                    Ok((dependent, Operators::Interpolated(list)))
                }
                _ => Err(Error::GaveUp("interpolation gives another multiplicity".into())),
            }
        })?;
    }
    Ok(solutions)
}
