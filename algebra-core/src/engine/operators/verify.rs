//! Whether somebody's operators are Noetherian operators.
//!
//! Operators that send the ideal into P lie in the dual space over Frac(R/P). If they are
//! independent at one point, they are independent there, so their number bounds the multiplicity
//! from below. The multiplicity at any point where the fibre is reduced bounds it from above.

use std::fmt;

use super::annihilation::prove_annihilation;
use super::inseparable;
use super::solve::ByIntegration;
use crate::engine::fibre::adapt::adapt;
use crate::engine::fibre::bounds::{at_reduced_fibre, multiplicity_at};
use crate::groebner::GroebnerBasis;
use crate::{
    Component, Context, DiffOp, Error, Flat, Ideal, Monomial, Polynomial, PolynomialRing,
    Rationals, Result, Ring, Submodule,
};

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
/// That an operator is dependent or missing is read at a random point, unless the context
/// [asks](Context::with_certify) for a proof. The other verdicts are always proved.
///
/// They may be any basis, and may differentiate in any dependent set, not only the component's.
pub fn verify(
    ideal: &Submodule,
    component: &Component,
    operators: &[DiffOp],
    context: &Context,
) -> Result<Verdict> {
    validate(ideal, operators)?;
    let context = &context.for_input(operators).for_ideal(ideal);
    if let Some((operator, generator)) = prove_annihilation(ideal, component, operators, context)? {
        return Ok(Verdict::NotAnnihilating { operator, generator });
    }
    let Some(flat) = Flat::of(context, ideal.variables())? else {
        return verify_basis(ideal, component, operators, context);
    };
    let (ideal, opened) = (&flat.generators(ideal)?, &flat.open(component)?);
    if flat.is_inseparable(opened) {
        let components = [opened, &flat.in_coordinates(component)?];
        return inseparable::verdict(ideal, components, operators, flat.context());
    }
    verify_basis(ideal, opened, operators, flat.context())
}

/// The verdict on operators that annihilate the ideal.
fn verify_basis(
    ideal: &Submodule,
    component: &Component,
    operators: &[DiffOp],
    context: &Context,
) -> Result<Verdict> {
    let used = DiffOp::differentiated(operators, ideal.variables());
    let component = adapt(component, &used, context)?.ok_or_else(|| {
        Error::BadDependentSet(
            "none holds all the variables that the operators differentiate in; `ideal` computes \
             the ideal that they describe"
                .into(),
        )
    })?;
    at_reduced_fibre(&component, context, |fibre| {
        let dependent = fibre.independent(operators)?.iter().position(|&is_new| !is_new);
        if let Some(operator) = dependent {
            if context.certify() && !is_dependent(&operators[..=operator], &component, context)? {
                return Err(Error::Unlucky);
            }
            return Ok(Verdict::Dependent { operator });
        }
        let infinite = || Error::NotIsolated("its dual space passes Bézout's bound".into());
        let multiplicity =
            multiplicity_at(fibre, ideal, usize::MAX, context)?.ok_or_else(infinite)?;
        if multiplicity == operators.len() {
            return Ok(Verdict::Proved);
        }
        let proved = || super::solve::operators(ideal, &component, &ByIntegration, context);
        if context.certify() && proved()?.multiplicity() != multiplicity {
            return Err(Error::Unlucky);
        }
        Ok(Verdict::Incomplete { multiplicity })
    })
}

pub(crate) fn validate(ideal: &Submodule, operators: &[DiffOp]) -> Result<()> {
    let fits = |m: &Monomial| m.variables() == ideal.variables() && m.row() < ideal.rank();
    let term_fits = |(m, c): &(Monomial, Polynomial)| fits(m) && c.monomials().all(fits);
    if operators.iter().flat_map(DiffOp::terms).all(term_fits) {
        return Ok(());
    }
    Err(Error::Invalid("an operator has more rows or variables than the input".into()))
}

/// Whether operators are dependent modulo the prime, by elimination without division.
fn is_dependent(operators: &[DiffOp], component: &Component, context: &Context) -> Result<bool> {
    let prime = GroebnerBasis::trusted(&Rationals, component.prime())?;
    let ring = PolynomialRing::new(&Rationals, prime.variables());
    let symbols = PolynomialRing::new(&ring, prime.variables());
    let reduce = |terms: Vec<(Monomial, Polynomial)>| {
        let (derivatives, coefficients): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let reduced = prime.normal_forms(&Rationals, &coefficients, context)?;
        Ok::<_, Error>(Polynomial::from_terms(&ring, derivatives.into_iter().zip(reduced)))
    };
    let mut rows: Vec<Polynomial<Polynomial>> = Vec::new();
    for operator in operators {
        let mut row = reduce(operator.terms().to_vec())?;
        loop {
            context.report("proving a dependence", rows.len() as u64)?;
            let Some((lead, a)) = row.leading() else { return Ok(true) };
            let Some(pivot) = rows.iter().find(|other| other.terms()[0].0 == *lead) else { break };
            let b = &pivot.terms()[0].1;
            let difference = symbols.sub(&symbols.scale(&row, b), &symbols.scale(pivot, a));
            row = reduce(difference.into_terms())?;
        }
        rows.push(row);
    }
    Ok(false)
}
