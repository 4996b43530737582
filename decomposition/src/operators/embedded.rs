//! Operators at an embedded prime.
//!
//! Let N be the saturation of M by the prime. At a general point of the variety both have infinite
//! dual spaces, but the quotient of the two is dual to N/M, whose length is the multiplicity. So
//! both are integrated in step until they differ by that much. The members of the echelon basis
//! for M whose leading monomials the basis for N lacks are then a basis of the quotient, and of
//! the lowest orders possible. Where the dual spaces grow large first, a standard basis takes over.

use noetherian_algebra_core::engine::{
    ByIntegration, LocalSolver, lift_local, lift_operators, needed_operators,
};
use noetherian_algebra_core::local::Integration;
use noetherian_algebra_core::{
    Context, DiffOp, Error, Evidence, Field, Ideal, Monomial, Polynomial, Result, Submodule,
};

use super::independence::prove_independent;
use super::standard_basis;
use crate::component::dependent::without_parameters;
use crate::primes::{Filtration, Step};
use crate::subquotient::Subquotient;

/// Integration costs the cube of the number of functionals, and a standard basis does not depend on
/// it. At the origin the generators stay sparse, and a standard basis is cheap.
const PATIENCE_AT_ORIGIN: usize = 60;

/// Elsewhere the expansions are dense, and a standard basis is the last resort.
const PATIENCE: usize = 2000;

/// Operators that annihilate the input and are independent on its saturation.
pub(super) fn operators(
    Filtration { generators, basis, .. }: &Filtration,
    step: &Step,
    context: &Context,
) -> Result<(Vec<DiffOp>, Evidence)> {
    let (component, saturation) = (step.prime.component(), step.outer.to_submodule());
    let is_coordinate = component.prime().generators().iter().all(|f| f.terms().len() == 1);
    let patience = if is_coordinate { PATIENCE_AT_ORIGIN } else { PATIENCE };
    let length = step.prime.multiplicity();
    let operators = if let Some(component) = &without_parameters(component, context)? {
        // Each dimension of the dual of N/M comes as often as the prime has for its own dual space.
        let own = lift_local(&[component.prime()], component, &ByIntegration, context)?.len();
        let solver = DualOfTorsion { length: length * own, patience };
        let all = lift_operators(&[generators, &saturation], component, &solver, context)?;
        needed_operators(&saturation, component, all, context)?
    } else {
        let solver = DualOfTorsion { length, patience };
        let operators = lift_operators(&[generators, &saturation], component, &solver, context)?;
        prove_independent(
            &operators,
            Subquotient { inner: basis, outer: &step.outer },
            component,
            context,
        )?;
        operators
    };
    // The engine has proved the annihilation if that was asked for.
    let claim = "the operators at the embedded primes annihilate the input";
    Ok((operators, if context.certify() { Evidence::proved() } else { Evidence::checked(claim) }))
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
        let mut order = 0;
        while inner.dimension() < outer.dimension() + self.length {
            // Plain derivatives of this order need a modulus above it.
            if field.finite_field().is_none() {
                field.inverse(&field.integer(order.max(1)))?;
            }
            order += 1;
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
