//! Polynomial solutions and particular solutions, by linear algebra on Taylor coefficients.
//!
//! A vector of polynomials is determined by its derivatives at the origin. Each derivative of an
//! equation is one sparse linear condition on those, with the equation's own coefficients. For one
//! equation the conditions are in echelon form as they stand, so the work follows the size of the
//! answer. A right side q(z) exp(k·z) is the same problem for the operator shifted by k, and there
//! resonance only means that a higher degree is needed.

use std::collections::HashMap;

use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{Error, Integer, Monomial, Polynomial, Rational, Result, Ring};

use crate::scalar::{Scalar, Scalars, Vector};
use crate::wave::{Wave, Waves, apply, failed_check};
use crate::{Equations, Formula, limits};

/// The derivatives of the unknowns up to some order, from the lowest.
struct Jets {
    count: usize,
    degree: u32,
    columns: Vec<Monomial>,
    factorials: Vec<Integer>,
}

fn lowest_degree(f: &Vector) -> u32 {
    f.monomials().next_back().map_or(0, Monomial::degree)
}

impl Jets {
    fn new(equations: &Equations, degree: u32) -> Result<Self> {
        let (count, rank) = (equations.coordinates().len(), equations.unknowns().len());
        let size =
            (1..=count).fold(rank as f64, |size, i| size * (1.0 + f64::from(degree) / i as f64));
        if size > limits::COEFFICIENTS as f64 {
            return Err(Error::Limit(format!(
                "polynomials of degree {degree} have {size:.0} coefficients here, which passes the limit of {}",
                limits::COEFFICIENTS
            )));
        }
        let mut columns = Vec::new();
        for order in 0..=degree {
            let all = Monomial::all_of_degree(count, order);
            columns.extend(
                (0..rank).flat_map(|row| all.iter().rev().map(move |m| m.clone().in_row(row))),
            );
        }
        let mut factorials = vec![Integer::from(1)];
        (1..=degree).for_each(|k| factorials.push(&factorials[k as usize - 1] * k));
        Ok(Self { count, degree, columns, factorials })
    }

    fn factorial(&self, m: &Monomial) -> Rational {
        m.factors().map(|(_, e)| &self.factorials[e as usize]).product::<Integer>().into()
    }

    /// The conditions for `rows[i] u = sides[i]`. The right sides are in a last column.
    fn conditions<'s>(
        &self,
        scalars: &'s Scalars,
        rows: &[Vector],
        sides: &[Vector],
    ) -> Result<Echelon<'s, Scalars>> {
        let column: HashMap<&Monomial, usize> = self.columns.iter().zip(0..).collect();
        let mut system = Echelon::new(scalars, column.len() + 1);
        for order in (0..=self.degree).rev() {
            for (index, row) in rows.iter().enumerate().filter(|(_, row)| !row.is_zero()) {
                let Some(extra) = order.checked_sub(lowest_degree(row)) else { continue };
                scalars
                    .context()
                    .report("solving for Taylor coefficients", system.rank() as u64)?;
                for shift in Monomial::all_of_degree(self.count, extra) {
                    let entry = |(m, c): &(Monomial, Scalar)| {
                        Some((*column.get(&m.mul(&shift))?, c.clone()))
                    };
                    let side = sides.get(index).and_then(|q| q.coefficient(&shift));
                    let side = side.map(|c| {
                        (column.len(), scalars.mul(c, &Scalar::Number(-self.factorial(&shift))))
                    });
                    system.insert(row.terms().iter().filter_map(entry).chain(side).collect())?;
                }
            }
        }
        Ok(system)
    }

    /// The vector of polynomials with these derivatives at the origin.
    fn polynomial(
        &self,
        scalars: &Scalars,
        values: impl IntoIterator<Item = (usize, Scalar)>,
    ) -> Vector {
        let term = |(column, c): (usize, Scalar)| {
            let m = &self.columns[column];
            (m.clone(), scalars.mul(&c, &Scalar::Number(self.factorial(m).recip())))
        };
        Polynomial::from_terms(scalars, values.into_iter().filter(|(_, c)| !c.is_zero()).map(term))
    }
}

/// The solution whose free unknowns are 0, of a consistent system with its constants in column `count`.
pub(super) fn one_solution(
    scalars: &Scalars,
    mut system: Echelon<'_, Scalars>,
    count: usize,
) -> Result<Vec<Scalar>> {
    for column in 0..count {
        if !system.is_pivot(column) {
            system.insert(vec![(column, scalars.one())])?;
        }
    }
    let (_, mut solution) = system.kernel().next().ok_or_else(failed_check)?;
    solution.truncate(count);
    Ok(solution)
}

/// A basis of the homogeneous solutions of at most this degree, by increasing degree.
pub(super) fn polynomial_solutions(
    equations: &Equations,
    scalars: &Scalars,
    degree: u32,
) -> Result<Vec<Vec<Formula>>> {
    if degree > limits::DEGREE {
        let message =
            format!("the degree of polynomial solutions passes the limit of {}", limits::DEGREE);
        return Err(Error::Limit(message));
    }
    let jets = Jets::new(equations, degree)?;
    let mut system = jets.conditions(scalars, &equations.rows, &[])?;
    let mut kernel = vec![Vec::new(); jets.columns.len()];
    for pivot in (0..kernel.len()).rev() {
        scalars.context().checkpoint()?;
        match system.reduced_row(pivot).split_first() {
            None => kernel[pivot].push((pivot, scalars.integer(-1))),
            Some((_, tail)) => {
                tail.iter().for_each(|(free, c)| kernel[*free].push((pivot, c.clone())))
            }
        }
    }
    let solution = |(index, values)| {
        scalars.context().report("checking polynomial solutions", index)?;
        let u = scalars.integral(&jets.polynomial(scalars, values));
        if equations.rows.iter().any(|row| !apply(scalars, row, &u).is_zero()) {
            return Err(failed_check());
        }
        Ok(equations.entries(&u, equations.unknowns().len()))
    };
    (0..).zip(kernel.into_iter().filter(|values| !values.is_empty())).map(solution).collect()
}

/// One solution for right sides that are compatible. It is real if they and the equations are.
pub(super) fn particular(equations: &Equations, scalars: &Scalars) -> Result<Waves> {
    let (aside, mut found) = (&scalars.aside(), Vec::<Wave>::new());
    for wave in equations.sides.iter().flat_map(Waves::waves) {
        if found.iter().any(|known| known.frequency == wave.frequency) {
            continue;
        }
        let rows =
            Vec::from_iter(equations.rows.iter().map(|row| wave.shifted(aside, row, row.degree())));
        let amplitude = |side: &Waves| {
            let own = side.waves().iter().find(|other| other.frequency == wave.frequency);
            own.map(|own| own.amplitude.clone()).unwrap_or_default()
        };
        let sides = Vec::from_iter(equations.sides.iter().map(amplitude));
        let needed = rows
            .iter()
            .zip(&sides)
            .filter(|(_, q)| !q.is_zero())
            .map(|(row, q)| q.degree() + lowest_degree(row));
        for degree in needed.max().unwrap_or(0).. {
            let jets = Jets::new(equations, degree)?;
            let (system, count) = (jets.conditions(aside, &rows, &sides)?, jets.columns.len());
            if !system.is_pivot(count) {
                let values = one_solution(aside, system, count)?;
                found.push(wave.with_amplitude(jets.polynomial(aside, (0..).zip(values))));
                break;
            }
        }
    }
    let solution = Waves::sum(scalars, found);
    for (row, side) in equations.rows.iter().zip(&equations.sides) {
        let image = solution.applied(scalars, row);
        if image.waves().len() != side.waves().len()
            || !side.waves().iter().all(|wave| image.waves().contains(wave))
        {
            return Err(failed_check());
        }
    }
    solution.waves().iter().flat_map(Wave::scalars).for_each(|c| scalars.assume_finite(c));
    Ok(solution)
}
