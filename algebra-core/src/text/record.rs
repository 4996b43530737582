//! Operators as they are stored: a list of terms with coefficients as text.

use serde::{Deserialize, Serialize};

use crate::{
    Coefficient, DiffOp, Error, InterpolatedDiffOp, Monomial, Rationals, Result, Variables,
};

/// One term of a stored operator.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TermRecord {
    /// The order of the derivative in each [coordinate](Variables::coordinates). In characteristic p
    /// it is a divided power.
    pub derivative: Vec<u32>,
    /// The coefficient, in Macaulay2 syntax.
    pub coefficient: String,
    /// The row that the derivative acts on; absent for an ideal.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub row: Option<usize>,
}

impl TermRecord {
    /// The record of a term of an operator on a free module of this rank.
    pub fn new(derivative: &Monomial, coefficient: String, rank: usize) -> Self {
        Self {
            derivative: derivative.exponents().collect(),
            coefficient,
            row: (rank > 1).then_some(derivative.row()),
        }
    }
}

impl<E: Coefficient> DiffOp<E> {
    /// The terms for storing, as an operator on a free module of this rank.
    pub fn to_records(&self, variables: &Variables, rank: usize) -> Vec<TermRecord> {
        let record = |(derivative, c): &(Monomial, _)| {
            let mut record = TermRecord::new(derivative, variables.polynomial(c), rank);
            record.derivative.truncate(variables.coordinates().len());
            record
        };
        self.terms().iter().map(record).collect()
    }
}

impl DiffOp {
    /// The exact operator with these stored terms.
    pub fn from_records(variables: &Variables, records: &[TermRecord]) -> Result<Self> {
        let mut terms = Vec::with_capacity(records.len());
        for record in records {
            let row = record.row.unwrap_or(0);
            let order: u64 = record.derivative.iter().map(|&e| u64::from(e)).sum();
            if record.derivative.len() != variables.coordinates().len() {
                return Err(Error::Invalid(format!(
                    "a derivative has {} exponents, for {} variables",
                    record.derivative.len(),
                    variables.coordinates().len()
                )));
            }
            if order.max(row as u64) > crate::text::MAX_DEGREE {
                return Err(Error::Limit(format!(
                    "the order or the row of a derivative passes the limit of {}",
                    crate::text::MAX_DEGREE
                )));
            }
            let orders = record.derivative.iter().copied().chain(std::iter::repeat(0));
            let derivative = Monomial::new(orders.take(variables.len())).in_row(row);
            terms.push((derivative, variables.parse_polynomial(&record.coefficient)?));
        }
        Ok(Self::from_terms(&Rationals, terms))
    }
}

impl InterpolatedDiffOp {
    /// The terms for storing, as an operator on a free module of this rank.
    pub fn to_records(&self, variables: &Variables, rank: usize) -> Vec<TermRecord> {
        (self.terms().iter())
            .map(|(derivative, c)| TermRecord::new(derivative, c.to_text(variables), rank))
            .collect()
    }
}
