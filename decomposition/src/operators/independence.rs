//! The check that operators which kill M are independent on N/M.

use noetherian_algebra_core::engine::Fibre;
use noetherian_algebra_core::linear::{Echelon, PendingSums};
use noetherian_algebra_core::local::{Divisors, MonomialTable};
use noetherian_algebra_core::{
    Component, Context, DiffOp, Field, Ideal, Monomial, Polynomial, PrimeField, Result, Submodule,
    parallel,
};

use crate::primes::Subquotient;

/// So many operators are checked at a time, so that their images take little memory.
const ROWS_AT_ONCE: usize = 64;

/// Whether the operators are independent on the quotient at a fresh point. A rank can only drop at
/// a point, so "yes" is a proof.
pub(super) fn are_independent(
    operators: &[DiffOp],
    quotient: Subquotient,
    component: &Component,
    context: &Context,
) -> Result<bool> {
    let (split, mut random) = (component.dependent_set(), context.random("independence"));
    let field = PrimeField::random(&mut random);
    let t: Vec<_> = split.independent().iter().map(|_| field.random_unit(&mut random)).collect();
    let fibre = Fibre::new(&field, component, &t, context)?;
    let (algebra, generators) = (fibre.algebra(), fibre.expand(&generators_of(quotient))?);
    let multiples = Multiples::new(generators.generators());

    let (mut columns, mut rows) = (MonomialTable::default(), Vec::new());
    for some in operators.chunks(ROWS_AT_ONCE) {
        context.report("checking the operators", rows.len() as u64)?;
        let functionals: Vec<_> =
            some.iter().map(|a| fibre.functional(a)).collect::<Result<_>>()?;
        let work =
            multiples.terms.len() * functionals.iter().map(|f| f.terms().len()).sum::<usize>();
        for values in parallel::map_in(algebra, functionals, work, |k, f| multiples.values(k, &f)) {
            rows.push(Vec::from_iter(values.into_iter().map(|(m, c)| (columns.insert(m), c))));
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

/// The members of the outer basis whose leading monomials the inner module lacks. Their multiples
/// have all leading monomials of the quotient, and so span it.
fn generators_of(Subquotient { inner, outer }: Subquotient) -> Submodule {
    let is_new = |lead: &Monomial| !inner.leading_monomials().iter().any(|m| m.divides(lead));
    let members = outer.generators().iter().zip(outer.leading_monomials());
    outer.with_generators(members.filter(|(_, lead)| is_new(lead)).map(|(f, _)| f.clone()))
}

/// The multiples of some generators by monomials. The k-th generator times m is named m in row k.
struct Multiples<'a, E> {
    /// For each term of each generator, the number of the generator and the coefficient.
    terms: Vec<(usize, &'a E)>,
    divisors: Divisors<'a>,
}

impl<'a, E: Clone + 'static> Multiples<'a, E> {
    fn new(generators: &'a [Polynomial<E>]) -> Self {
        let terms = generators.iter().enumerate();
        Self {
            terms: terms.flat_map(|(k, f)| f.terms().iter().map(move |(_, c)| (k, c))).collect(),
            divisors: Divisors::new(generators.iter().flat_map(Polynomial::monomials)),
        }
    }

    /// The values of a functional on those multiples where they are not zero.
    fn values(
        &self,
        field: &impl Field<Element = E>,
        functional: &Polynomial<E>,
    ) -> Vec<(Monomial, E)> {
        let (mut table, mut sums) = (MonomialTable::default(), PendingSums::default());
        for (left, monomial) in functional.monomials().enumerate() {
            for (right, factor) in self.divisors.of(monomial) {
                sums.push(table.insert(factor.in_row(self.terms[right].0)), left, right);
            }
        }
        let factors =
            |(left, right): (usize, usize)| (&functional.terms()[left].1, self.terms[right].1);
        let value = |(number, m): (usize, &Monomial)| {
            let value = field.dot(sums.take(number).map(factors));
            (!field.is_zero(&value)).then(|| (m.clone(), value))
        };
        table.monomials().iter().enumerate().filter_map(value).collect()
    }
}

#[cfg(test)]
mod tests {
    use noetherian_algebra_core::groebner::GroebnerBasis;
    use noetherian_algebra_core::{DependentSet, PolynomialRing, Rationals, Ring};

    use super::*;

    #[test]
    fn operators_that_are_repeated_or_vanish_on_the_quotient_are_found_out() {
        let (ring, context) = (PolynomialRing::new(&Rationals, 2), Context::new());
        let ideal = |list: &[[u32; 2]]| {
            Submodule::ideal(2, list.iter().map(|&m| ring.term(Monomial::new(m), Rationals.one())))
        };
        let basis = |list: &[[u32; 2]]| GroebnerBasis::trusted(&Rationals, &ideal(list)).unwrap();
        // The quotient has the basis x^2 and y.
        let (inner, outer) = (basis(&[[3, 0], [1, 1], [0, 2]]), basis(&[[2, 0], [0, 1]]));
        let origin =
            Component::trusted(ideal(&[[1, 0], [0, 1]]), DependentSet::new(2, [0, 1]).unwrap());
        let holds = |derivatives: &[[u32; 2]]| {
            let operator = |&m| DiffOp::from_terms(&Rationals, [(Monomial::new(m), ring.one())]);
            let operators = Vec::from_iter(derivatives.iter().map(operator));
            let quotient = Subquotient { inner: &inner, outer: &outer };
            are_independent(&operators, quotient, &origin, &context).unwrap()
        };
        assert!(holds(&[[2, 0], [0, 1]]));
        assert!(!holds(&[[2, 0], [2, 0]]));
        assert!(!holds(&[[1, 0], [0, 1]]));
    }
}
