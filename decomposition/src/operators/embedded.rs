//! Operators at an embedded prime.
//!
//! Let N be the saturation of M by the prime. At a general point of the variety both have infinite
//! dual spaces, but the quotient of the two is dual to N/M, whose length is the multiplicity. So
//! both are integrated in step until they differ by that much. The members of the echelon basis
//! for M whose leading monomials the basis for N lacks are then a basis of the quotient, and of
//! the lowest orders possible. Where the dual spaces grow large first, a standard basis takes over.

use noetherian_algebra_core::engine::{Fibre, LocalSolver, lift_operators};
use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::local::{Integration, MonomialTable, contract};
use noetherian_algebra_core::{
    Component, Context, DiffOp, Error, Field, Ideal, Monomial, Polynomial, PrimeField, Result,
    Submodule, parallel,
};

use super::standard_basis;
use crate::primes::Step;

/// Integration costs the cube of the number of functionals, and a standard basis does not depend on
/// it. At the origin the generators stay sparse, and a standard basis is cheap.
const PATIENCE_AT_ORIGIN: usize = 60;

/// Elsewhere the expansions are dense, and a standard basis is the last resort.
const PATIENCE: usize = 2000;

/// So many operators are checked at a time, so that their images take little memory.
const ROWS_AT_ONCE: usize = 64;

/// Operators that annihilate the span of `generators` and are independent on its saturation.
pub(super) fn operators(
    generators: &Submodule,
    step: &Step,
    context: &Context,
) -> Result<Vec<DiffOp>> {
    let (component, saturation) = (step.prime.component(), step.outer.to_submodule());
    let is_coordinate = component.prime().generators().iter().all(|f| f.terms().len() == 1);
    let patience = if is_coordinate { PATIENCE_AT_ORIGIN } else { PATIENCE };
    let solver = DualOfTorsion { length: step.prime.multiplicity(), patience };
    let operators = lift_operators(&[generators, &saturation], component, &solver, context)?;
    match are_independent(&operators, &saturation, component, context)? {
        true => Ok(operators),
        false => Err(Error::GaveUp("the operators at an embedded prime failed their check".into())),
    }
}

/// The functionals on the second module that annihilate the first.
struct DualOfTorsion {
    length: usize,
    /// The most functionals that are integrated.
    patience: usize,
}

impl LocalSolver for DualOfTorsion {
    fn solve<K: Field>(
        &self,
        field: &K,
        expansions: &[Submodule<K::Element>],
        context: &Context,
    ) -> Result<Vec<Polynomial<K::Element>>> {
        let [mut inner, mut outer] = [0, 1].map(|k| Integration::new(field, &expansions[k]));
        while inner.dimension() < outer.dimension() + self.length {
            context.report("integrating at an embedded prime", inner.dimension() as u64)?;
            if inner.dimension() > self.patience {
                return standard_basis::functionals(field, &expansions[0], &expansions[1], context);
            } else if inner.next_order()? == 0 {
                return Err(Error::Unlucky);
            }
            outer.next_order()?;
        }
        let implied = outer.basis();
        let leads: Vec<&Monomial> = implied.iter().filter_map(|f| f.monomials().next()).collect();
        let is_new = |m: &Monomial| leads.binary_search(&m).is_err();
        Ok(inner.basis().into_iter().filter(|f| f.monomials().next().is_some_and(is_new)).collect())
    }
}

/// Whether the operators are independent on a module at a fresh point. A rank can only drop at a
/// point, so "yes" is a proof.
fn are_independent(
    operators: &[DiffOp],
    module: &Submodule,
    component: &Component,
    context: &Context,
) -> Result<bool> {
    let (split, mut random) = (component.dependent_set(), context.random("independence"));
    let field = PrimeField::random(&mut random);
    let t: Vec<_> = split.independent().iter().map(|_| field.random_unit(&mut random)).collect();
    let fibre = Fibre::new(&field, component, &t, context)?;
    let (algebra, generators) = (fibre.algebra(), fibre.expand(module)?);

    // A row lists the values of an operator on every multiple of every generator.
    let (generators, mut columns, mut rows) =
        (generators.generators(), MonomialTable::default(), Vec::new());
    let length: usize = generators.iter().map(|f| f.terms().len()).sum();
    for some in operators.chunks(ROWS_AT_ONCE) {
        context.report("checking the operators", rows.len() as u64)?;
        let functionals: Vec<_> =
            some.iter().map(|a| fibre.functional(a)).collect::<Result<_>>()?;
        let work = length * functionals.iter().map(|f| f.terms().len()).sum::<usize>();
        let images = parallel::map_in(algebra, functionals, work, |algebra, functional| {
            Vec::from_iter(generators.iter().map(|f| contract(algebra, &functional, f)))
        });
        for images in images {
            let mut row = Vec::new();
            for (k, image) in images.into_iter().enumerate() {
                let values = image.into_terms().into_iter();
                row.extend(values.map(|(m, c)| (columns.insert(m.in_row(k)), c)));
            }
            rows.push(row);
        }
    }
    // The columns met last are the rarest, and make the best pivots.
    let width = columns.monomials().len();
    let mut span = Echelon::new(algebra, width);
    for row in rows {
        span.insert(row.into_iter().map(|(column, c)| (width - 1 - column, c)).collect())?;
    }
    Ok(span.rank() == operators.len())
}
