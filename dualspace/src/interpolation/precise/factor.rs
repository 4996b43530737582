//! One function, with a denominator that is known up to a factor.
//!
//! Let `v` be the function and `Q` the known part. A factor `q` is sought such that `v Q q` is a
//! polynomial `p`. The values of `p` at as many points as it has unknowns predict its value at any
//! other point, by Lagrange weights that all functions share. That eliminates `p`, and leaves a
//! system with no more unknowns than `q` has.

use crate::precision::{BigComplex, BigComplexes};
use noetherian_algebra_core::{
    Complex, Complexes, Context, Error, Field, Monomial, Polynomial, RationalFunction, Result, Ring,
};
use rustc_hash::FxHashMap;

use super::elimination::{Elimination, Sum};
use super::table::{Supply, Table};

/// The points of each component that check a function, and play no part in finding it.
const HELD_OUT: usize = 3;

/// The Vandermonde matrix of the standard monomials of one graded piece.
pub(super) struct Vandermonde {
    monomials: Vec<Monomial>,
    elimination: Elimination,
    /// The Lagrange weights of rows that are not in use.
    weights: FxHashMap<usize, Vec<BigComplex>>,
}

/// A function times a denominator, by their indices in the table.
#[derive(Clone, Copy)]
pub(super) struct Multiple {
    pub(super) function: usize,
    pub(super) denominator: usize,
}

impl Multiple {
    fn value(self, table: &Table, row: usize) -> BigComplex {
        let denominator = &table.denominators[self.denominator].values[row];
        table.field.mul(&table.values[row][self.function], denominator)
    }
}

/// A monic factor that clears a denominator.
pub(super) struct Factor {
    pub(super) polynomial: Polynomial<BigComplex>,
    /// For each component, the first row that played no part in finding it.
    pub(super) unused: Vec<usize>,
}

impl Vandermonde {
    pub(super) fn new(field: BigComplexes, components: usize) -> Self {
        let elimination = Elimination::new(field, (0..components).collect());
        Self { monomials: Vec::new(), elimination, weights: FxHashMap::default() }
    }

    /// Adds a monomial if it is independent of the others, and says whether it is.
    pub(super) fn push(
        &mut self,
        new: &Monomial,
        table: &mut Table,
        supply: &mut Supply<'_>,
    ) -> Result<bool> {
        table.require(self.elimination.next_rows(), supply)?;
        let entry =
            |row, k: usize| table.monomial(self.monomials.get(k).unwrap_or(new), row).into();
        let is_new = self.elimination.push(entry)?;
        if is_new {
            self.monomials.push(new.clone());
            self.weights.clear();
        }
        Ok(is_new)
    }

    /// The smallest combination `q` of some monomials such that `multiple * q` is in this piece.
    pub(super) fn factor(
        &mut self,
        multiple: Multiple,
        monomials: &[Monomial],
        table: &mut Table,
        supply: &mut Supply<'_>,
        context: &Context,
    ) -> Result<Option<Factor>> {
        let (field, used) = (table.field, &self.elimination.rows);
        let values: Vec<BigComplex> = used.iter().map(|&row| multiple.value(table, row)).collect();
        let mut system = Elimination::new(field, self.elimination.next_rows().to_vec());
        let mut columns: Vec<Vec<BigComplex>> = Vec::new();
        for (last, monomial) in monomials.iter().enumerate() {
            context.checkpoint()?;
            table.require(system.next_rows(), supply)?;
            for &row in system.next_rows() {
                if !self.weights.contains_key(&row) {
                    let entry = |k: usize| table.monomial(&self.monomials[k], row).into();
                    self.weights.insert(row, self.elimination.lagrange_weights(entry)?);
                }
            }
            let times = |value: &BigComplex, m: &Monomial, row: usize| {
                if m.degree() == 0 {
                    value.clone()
                } else {
                    field.mul(value, &table.monomial(m, row))
                }
            };
            columns
                .push(values.iter().zip(used).map(|(v, &row)| times(v, monomial, row)).collect());
            // By how much the prediction misses.
            let entry = |row: usize, k: usize| {
                let actual = times(&multiple.value(table, row), &monomials[k], row);
                Sum::from(actual).less(&field, self.weights[&row].iter().zip(&columns[k]))
            };
            if !system.push(entry)? {
                let earlier = system.solve(|row| entry(row, last))?;
                let coefficients = earlier.iter().map(|c| field.neg(c)).chain([field.one()]);
                let q = Polynomial::from_terms(&field, monomials.iter().cloned().zip(coefficients));
                let scale = field.inverse(&q.terms()[0].1)?;
                let mut terms = q.map(&field, |c| field.mul(c, &scale)).into_terms();
                terms[0].1 = field.one();
                let unused = system.next_rows().iter().map(|row| row + system.next_rows().len());
                let polynomial = Polynomial::from_terms(&field, terms);
                return Ok(Some(Factor { polynomial, unused: unused.collect() }));
            }
        }
        Ok(None)
    }

    /// The function, once `multiple` is known to be in this piece. It is checked at further points
    /// from the rows `unused` on, and is unlucky if it fails there.
    pub(super) fn function(
        &self,
        multiple: Multiple,
        unused: &[usize],
        table: &mut Table,
        supply: &mut Supply<'_>,
    ) -> Result<RationalFunction> {
        let later = |&row: &usize| (0..HELD_OUT).map(move |k| row + k * unused.len());
        let (field, held_out) = (table.field, Vec::from_iter(unused.iter().flat_map(later)));
        table.require(&held_out, supply)?;
        let coefficients = self.elimination.solve(|row| multiple.value(table, row).into())?;
        let numerator =
            Polynomial::from_terms(&field, self.monomials.iter().cloned().zip(coefficients));
        for row in held_out {
            if !table.less(multiple.value(table, row), &numerator, row).is_zero(&field)? {
                return Err(Error::Unlucky);
            }
        }
        let denominator = table.expanded(multiple.denominator)?;
        Ok(RationalFunction::new(rounded(&numerator, &field)?, rounded(&denominator, &field)?))
    }
}

/// A polynomial in double precision. A real or imaginary part that is only error becomes zero.
fn rounded(f: &Polynomial<BigComplex>, field: &BigComplexes) -> Result<Polynomial<Complex>> {
    let term = |(m, c): &(Monomial, BigComplex)| {
        let z = c.to_complex();
        if !z.l1_norm().is_normal() {
            return Err(Error::GaveUp(
                "a coefficient of the operators is outside the range of double precision; \
                 use an exact strategy"
                    .into(),
            ));
        }
        let noise = z.l1_norm() * 0.5f64.powi(field.bits() as i32 / 2).max(1e-60);
        let part = |x: f64| if x.abs() < noise { 0.0 } else { x };
        Ok((m.clone(), Complex::new(part(z.re), part(z.im))))
    };
    Ok(Polynomial::from_terms(&Complexes, f.terms().iter().map(term).collect::<Result<Vec<_>>>()?))
}
