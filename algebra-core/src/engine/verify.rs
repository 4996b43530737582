//! Whether somebody's operators are Noetherian operators.
//!
//! Operators that send the ideal into P lie in the dual space over Frac(R/P). If they are
//! independent at one point, they are independent there, so their number bounds the multiplicity
//! from below. The multiplicity at any point where the fibre is reduced bounds it from above.

use std::fmt;

use super::certify::prove_annihilation;
use super::check::require_etale;
use super::draws::Draws;
use super::{Fibre, adapt};
use crate::local::Integration;
use crate::{Component, Context, DiffOp, Error, Ideal, Monomial, Result, Submodule};

/// The outcome of [`verify`]. Operators and generators are counted from 0, and printed from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The operators are a minimal set of Noetherian operators of the component.
    Proved,
    /// An operator sends some multiple of a generator outside the prime.
    NotAnnihilating {
        /// The operator.
        operator: usize,
        /// The generator.
        generator: usize,
    },
    /// An operator is a combination of the earlier ones modulo the prime.
    Dependent {
        /// The operator.
        operator: usize,
    },
    /// There are too few operators.
    Incomplete {
        /// How many are needed.
        multiplicity: usize,
    },
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Proved => f.write_str("these are Noetherian operators of the component at P"),
            Self::NotAnnihilating { operator, generator } => write!(
                f,
                "operator {} sends a multiple of generator {} outside P",
                operator + 1,
                generator + 1
            ),
            Self::Dependent { operator } => {
                write!(f, "operator {} depends on the earlier ones modulo P", operator + 1)
            }
            Self::Incomplete { multiplicity } => {
                write!(f, "an operator is missing: the multiplicity is {multiplicity}")
            }
        }
    }
}

/// Proves or refutes that `operators` are a minimal set of Noetherian operators of an ideal or
/// module at a minimal prime.
///
/// They may be any basis, and may differentiate in any dependent set, not only the component's.
pub fn verify(
    ideal: &Submodule,
    component: &Component,
    operators: &[DiffOp],
    context: &Context,
) -> Result<Verdict> {
    let fits = |m: &Monomial| m.variables() == ideal.variables() && m.row() < ideal.rank();
    if !operators.iter().flat_map(DiffOp::terms).all(|(m, _)| fits(m)) {
        return Err(Error::Invalid("an operator has more rows or variables than the input".into()));
    }
    if let Some((operator, generator)) = prove_annihilation(ideal, component, operators, context)? {
        return Ok(Verdict::NotAnnihilating { operator, generator });
    }
    let used = DiffOp::differentiated(operators, ideal.variables());
    let component = adapt(component, &used, context)?.ok_or_else(|| {
        Error::BadDependentSet(
            "none holds all the variables that the operators differentiate in; `ideal` computes \
             the ideal that they describe"
                .into(),
        )
    })?;
    Draws::new(context).persist(|draws| {
        let (field, t) = draws.sample(component.dependent_set().independent().len());
        let fibre = Fibre::new(&field, &component, &t, context)?;
        require_etale(&fibre, &component)?;
        if let Some(operator) = fibre.independent(operators)?.iter().position(|&is_new| !is_new) {
            return Ok(Verdict::Dependent { operator });
        }
        let algebra = fibre.algebra();
        let multiplicity =
            Integration::new(algebra, &fibre.expand(ideal)?).complete(context)?.len();
        Ok(if multiplicity == operators.len() {
            Verdict::Proved
        } else {
            Verdict::Incomplete { multiplicity }
        })
    })
}
