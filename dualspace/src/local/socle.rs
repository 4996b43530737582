//! A check that the dual space of a complete intersection is whole.
//!
//! Such a dual space consists of the derivatives of one functional, since the local ring is
//! Gorenstein. In floating point a small number can pass for zero, and a later pivot that should
//! vanish then ends the integration early. What was found by then seldom has a single generator.

use noetherian_algebra_core::linear::{Echelon, SparseVector};
use noetherian_algebra_core::local::MonomialTable;
use noetherian_algebra_core::{Field, Polynomial, Result};

/// Whether the derivatives of a reduced echelon basis, by increasing leading monomial, span all of
/// it but one dimension. Its terms are read only on the staircase's border and the staircase.
pub(super) fn is_cyclic<K: Field>(field: &K, basis: &[Polynomial<K::Element>]) -> Result<bool> {
    let mut staircase = MonomialTable::default();
    for (lead, _) in basis.iter().rev().filter_map(Polynomial::leading) {
        staircase.insert(lead.clone());
    }
    let derivative = |functional: &Polynomial<K::Element>, variable: usize| {
        let terms = functional.terms().iter();
        terms
            .filter_map(|(m, c)| Some((staircase.get(&m.over_variable(variable)?)?, c.clone())))
            .collect::<SparseVector<K::Element>>()
    };
    let mut span = Echelon::new(field, basis.len());
    // A derivative by a variable of the leading monomial begins with a 1, so those come first.
    for in_lead in [true, false] {
        for functional in basis {
            let exponents = functional.leading().into_iter().flat_map(|(lead, _)| lead.exponents());
            for (variable, _) in exponents.enumerate().filter(|&(_, e)| (e > 0) == in_lead) {
                if span.rank() + 1 < basis.len() {
                    span.insert(derivative(functional, variable))?;
                }
            }
        }
    }
    Ok(span.rank() + 1 >= basis.len())
}

#[cfg(test)]
mod tests {
    use noetherian_algebra_core::local::Integration;
    use noetherian_algebra_core::{Context, Rationals, Variables};

    use super::*;

    #[test]
    fn a_complete_intersection_is_cyclic_and_its_lower_orders_are_not() {
        let variables = Variables::new(["x", "y", "z"]).unwrap();
        for text in ["x^3-y*z, y^3-x*z, z^3-x*y", "(x+y)^2-z^3, (y-z)^2, (x+2*z)^3+x*y^2"] {
            let ideal = variables.parse_ideal(text).unwrap();
            let basis = Integration::on_border(&Rationals, &ideal).complete(&Context::new());
            let basis = basis.unwrap();
            assert!(is_cyclic(&Rationals, &basis).unwrap());
            assert!(!is_cyclic(&Rationals, &basis[..basis.len() - 1]).unwrap());
        }
    }
}
