//! The matrices of one run of F4, to be reduced again modulo other primes (Traverso, 1988).
//!
//! A replay handles no monomials and skips the rows that came to zero. A checked replay also
//! reduces a random combination of those rows, so it confirms the whole run.

use crate::groebner::reduction::{Matrix, Reducer, Shape, SparseRow};
use crate::{Context, Error, PrimeField, Random, Residue, Result, Ring};

/// The mean number of useful rows from which SIMD lanes more than double the speed.
const LANE_ROWS: usize = 24;

struct Step {
    matrix: Matrix,
    /// The targets that gave new rows; `None` in the step that reduces tails.
    useful: Option<Vec<Shape>>,
    /// The columns of each row that came out.
    outcome: Vec<Vec<u32>>,
}

#[derive(Default)]
pub struct Trace {
    steps: Vec<Step>,
}

impl Trace {
    pub fn record<E>(&mut self, matrix: Matrix, useful: Option<&[Shape]>, rows: &[SparseRow<E>]) {
        let outcome = rows.iter().map(|row| row.columns.clone()).collect();
        self.steps.push(Step { matrix, useful: useful.map(<[Shape]>::to_vec), outcome });
    }

    /// The number of entries of all matrices.
    pub fn size(&self) -> usize {
        self.steps.iter().map(|step| step.matrix.entries.len()).sum()
    }

    /// Whether the matrices have enough useful rows that small primes, in SIMD lanes, give more
    /// bits in the same time than large ones.
    pub fn fills_lanes(&self) -> bool {
        let rows = |step: &Step| step.outcome.len() * step.matrix.entries.len();
        self.steps.iter().map(rows).sum::<usize>() >= LANE_ROWS * self.size()
    }

    /// Extends the coefficients of the generators by those of all polynomials found. Fails with
    /// [`Error::Unlucky`] where the run takes another course.
    pub fn replay(
        &self,
        field: &PrimeField,
        coefficients: &mut Vec<Vec<Residue>>,
        mut check: Option<&mut Random>,
        context: &Context,
    ) -> Result<()> {
        let mut reducer = Reducer::new(field, context);
        for Step { matrix, useful, outcome } in &self.steps {
            let rows = match useful {
                Some(useful) if useful.is_empty() => Vec::new(),
                Some(useful) => reducer.echelon(matrix, coefficients, useful)?.0,
                None => reducer.reduce_tails(matrix, coefficients)?,
            };
            if !rows.iter().map(|row| &row.columns).eq(outcome) {
                return Err(Error::Unlucky);
            }
            if let (Some(random), Some(useful)) = (check.as_deref_mut(), useful)
                && useful.len() < matrix.targets.len()
            {
                let combination = combine_targets(field, matrix, coefficients, random);
                if !reducer.spans(matrix, coefficients, &rows, &combination) {
                    return Err(Error::Unlucky);
                }
            }
            coefficients.extend(rows.into_iter().map(|row| row.values));
        }
        Ok(())
    }
}

fn combine_targets(
    field: &PrimeField,
    matrix: &Matrix,
    coefficients: &[Vec<Residue>],
    random: &mut Random,
) -> SparseRow<Residue> {
    let mut values = vec![field.zero(); matrix.pivots.len()];
    for target in &matrix.targets {
        let factor = field.random_unit(random);
        for (column, value) in matrix.row(target, coefficients).entries() {
            values[column] = field.add(&values[column], &field.mul(value, &factor));
        }
    }
    SparseRow { columns: (0..values.len() as u32).collect(), values }
}
