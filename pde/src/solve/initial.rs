//! Initial values, where the solutions have finite dimension.
//!
//! The sums of θ^j w over all values of θ, for the waves w of each family, are a basis whose
//! derivatives at the origin lie in the field of the coefficients. So the linear algebra needs no
//! roots. The origin is moved to the point of the initial values, since the equations do not notice.

use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{Error, Result, Ring};

use super::family::Family;
use super::general::{times_constant, vector_sum};
use super::taylor::one_solution;
use crate::scalar::{Scalar, Scalars, Vector};
use crate::system::Basis;
use crate::wave::{Wave, Waves, failed_check};
use crate::{Equations, Formula, limits};

pub(super) enum Fit {
    One(Vec<Formula>),
    /// With arbitrary constants.
    Several(Vec<Formula>),
    /// With the index of the first value that cannot be met.
    None(usize),
}

/// The values that the homogeneous part must have, once the particular solution has had its share.
pub(super) fn targets(
    equations: &Equations,
    scalars: &mut Scalars,
    particular: &Waves,
) -> Result<Vec<Scalar>> {
    let target = |(operator, value): &(Vector, Scalar)| {
        let share = particular.applied(scalars, operator).at(scalars, &equations.initial.point)?;
        Ok(scalars.sub(value, &share))
    };
    equations.initial.values.iter().map(target).collect()
}

/// The value at the origin of an operator on each member of the basis.
fn values(families: &[Family], operator: &Vector) -> Vec<(usize, Scalar)> {
    let mut all = Vec::new();
    for family in families {
        let (scalars, root) = (family.scalars(), family.variety.root);
        for wave in &family.waves {
            let mut value = wave.at_origin(scalars, operator);
            for _ in 0..family.degree() {
                all.push((all.len(), scalars.trace(&value, root)));
                value = scalars.mul(&value, &scalars.generator(root));
            }
        }
    }
    all
}

/// Records the condition that the Wronskian of the basis does not vanish.
pub(super) fn assume_independent(
    equations: &Equations,
    scalars: &Scalars,
    families: &[Family],
    system: &Basis,
) -> Result<()> {
    let (count, aside) = (equations.coordinates().len(), &scalars.aside());
    let derivatives =
        system.initial(count, equations.unknowns().len()).standard_monomials().unwrap_or_default();
    if derivatives.len() != dimension(families) {
        return Err(failed_check());
    }
    let (mut wronskian, mut inverse) = (Echelon::new(aside, derivatives.len()), aside.one());
    for derivative in derivatives {
        scalars
            .context()
            .report("finding the conditions on the parameters", wronskian.rank() as u64)?;
        let row = wronskian
            .reduce(values(families, &aside.polynomials(count).term(derivative, aside.one())));
        inverse = aside.mul(&inverse, &aside.reciprocal(&row.first().ok_or_else(failed_check)?.1)?);
        wronskian.insert(row)?;
    }
    scalars.assume_finite(&inverse);
    Ok(())
}

fn dimension(families: &[Family]) -> usize {
    families.iter().map(|family| family.degree() * family.waves.len()).sum()
}

/// The combination of the basis with these coefficients, once it is checked to have these values.
fn combination(
    equations: &Equations,
    scalars: &Scalars,
    families: &[Family],
    mut coefficients: &[Scalar],
    values: &[Scalar],
) -> Result<Vec<Formula>> {
    let shifted = |(z, a): (Formula, &Scalar)| Formula::sum([z, scalars.formula(&scalars.neg(a))]);
    let symbols =
        Vec::from_iter(equations.symbols().into_iter().zip(&equations.initial.point).map(shifted));
    let (rank, mut missing, mut terms) = (equations.unknowns().len(), values.to_vec(), Vec::new());
    coefficients.iter().for_each(|c| scalars.assume_finite(c));
    for family in families {
        let (local, root) = (family.scalars(), family.variety.root);
        let mut sum = Wave { frequency: family.variety.point.clone(), amplitude: Vector::zero() };
        for wave in &family.waves {
            let own = coefficients.split_off(..family.degree()).unwrap_or_default();
            let term = wave.scaled(local, &local.horner(own, &local.generator(root)));
            sum.amplitude = local.polynomials(0).add(&sum.amplitude, &term.amplitude);
        }
        family.check(equations, std::slice::from_ref(&sum))?;
        for ((operator, _), rest) in equations.initial.values.iter().zip(&mut missing) {
            *rest = local.sub(rest, &local.trace(&sum.at_origin(local, operator), root));
        }
        terms.push(family.trace(&sum)?.formulas(local, rank, &symbols));
    }
    if missing.iter().all(Scalar::is_zero) {
        Ok(vector_sum(&terms, rank))
    } else {
        Err(failed_check())
    }
}

/// The solutions whose homogeneous part has the values `targets`.
pub(super) fn fit(
    equations: &Equations,
    scalars: &Scalars,
    families: &[Family],
    targets: &[Scalar],
    particular: &[Formula],
    constants: &[String],
) -> Result<Fit> {
    if !families.iter().all(Family::is_finite) {
        let limit = limits::CONJUGATES;
        return Err(Error::Limit(format!(
            "with initial values, the number of conjugate frequencies passes the limit of {limit}"
        )));
    }
    let (aside, count) = (&scalars.aside(), dimension(families));
    let mut system = Echelon::new(aside, count + 1);
    for (index, ((operator, _), target)) in equations.initial.values.iter().zip(targets).enumerate()
    {
        scalars.context().report("fitting the initial values", index as u64)?;
        let mut row = values(families, operator);
        row.push((count, aside.neg(target)));
        let row = system.reduce(row);
        if let Some((_, excess)) = row.first().filter(|(column, _)| *column == count) {
            scalars.confirm_nonzero(excess)?;
            scalars.assume_nonzero(excess)?;
            return Ok(Fit::None(index));
        }
        system.insert(row)?;
    }
    let (zeros, mut terms) = (vec![aside.zero(); targets.len()], Vec::new());
    for ((_, mut free), name) in
        system.kernel().filter(|(column, _)| *column < count).zip(constants)
    {
        free.resize(count, aside.zero());
        let factor = aside.clearing_factor(free.iter());
        let free = Vec::from_iter(free.iter().map(|c| aside.mul(c, &factor)));
        let mut vector = combination(equations, scalars, families, &free, &zeros)?;
        if let [only] = &mut vector[..] {
            *only = only.without_number();
        }
        terms.push(times_constant(name, &vector));
    }
    let is_fixed = terms.is_empty();
    let coefficients = one_solution(aside, system, count)?;
    terms.extend([
        combination(equations, scalars, families, &coefficients, targets)?,
        particular.to_vec(),
    ]);
    let sum = vector_sum(&terms, equations.unknowns().len());
    Ok(if is_fixed { Fit::One(sum) } else { Fit::Several(sum) })
}
