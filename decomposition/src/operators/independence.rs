//! The check that operators which kill M are independent on N/M.

use noetherian_algebra_core::engine::Fibre;
use noetherian_algebra_core::linear::{Echelon, PendingSums};
use noetherian_algebra_core::local::Divisors;
use noetherian_algebra_core::{
    Component, Context, DiffOp, Field, Ideal, Monomial, Polynomial, PrimeField, Random, Result,
    Submodule, parallel,
};
use rand::RngExt;
use rustc_hash::FxHashMap;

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
    let multiples = Multiples::new(&generators, &mut random);

    let (mut columns, mut rows) = (Numbers::default(), Vec::new());
    for some in operators.chunks(ROWS_AT_ONCE) {
        context.report("checking the operators", rows.len() as u64)?;
        let functionals: Vec<_> =
            some.iter().map(|a| fibre.functional(a)).collect::<Result<_>>()?;
        let work =
            multiples.terms.len() * functionals.iter().map(|f| f.terms().len()).sum::<usize>();
        for values in parallel::map_in(algebra, functionals, work, |k, f| multiples.values(k, &f)) {
            rows.push(Vec::from_iter(values.into_iter().map(|(m, c)| (columns.of(m), c))));
        }
    }
    // The columns met last are the rarest, and make the best pivots.
    let width = columns.0.len();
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

/// Numbers prints from 0 as they are met.
#[derive(Default)]
struct Numbers(FxHashMap<u64, usize>);

impl Numbers {
    fn of(&mut self, print: u64) -> usize {
        let next = self.0.len();
        *self.0.entry(print).or_insert(next)
    }
}

/// The multiples of some generators by monomials.
///
/// Each is known by its print: a random number for the generator, plus one for each factor of the
/// monomial. Multiples with the same print are added up, which can only lower the rank.
struct Multiples<'a, E> {
    weights: Vec<u64>,
    /// For each term of each generator, the generator's print less its own, and its coefficient.
    terms: Vec<(u64, &'a E)>,
    divisors: Divisors<'a>,
}

impl<'a, E: Clone + Send + Sync + 'static> Multiples<'a, E> {
    fn new(module: &'a Submodule<E>, random: &mut Random) -> Self {
        let weights: Vec<u64> = (0..module.variables()).map(|_| random.random()).collect();
        let mut terms = Vec::new();
        for f in module.generators() {
            let own: u64 = random.random();
            terms.extend(f.terms().iter().map(|(m, c)| (own.wrapping_sub(print(m, &weights)), c)));
        }
        let divisors = Divisors::new(module.generators().iter().flat_map(Polynomial::monomials));
        Self { weights, terms, divisors }
    }

    /// The values of a functional on those multiples where they are not zero.
    fn values(&self, field: &impl Field<Element = E>, functional: &Polynomial<E>) -> Vec<(u64, E)> {
        let (mut numbers, mut sums) = (Numbers::default(), PendingSums::default());
        let mut prints = Vec::new();
        for (left, monomial) in functional.monomials().enumerate() {
            let own = print(monomial, &self.weights);
            for right in self.divisors.places(monomial) {
                let multiple = own.wrapping_add(self.terms[right].0);
                if sums.push(numbers.of(multiple), left, right) {
                    prints.push(multiple);
                }
            }
        }
        let factors =
            |(left, right): (usize, usize)| (&functional.terms()[left].1, self.terms[right].1);
        let value = |(number, multiple): (usize, u64)| {
            let value = field.dot(sums.take(number).map(factors));
            (!field.is_zero(&value)).then_some((multiple, value))
        };
        prints.into_iter().enumerate().filter_map(value).collect()
    }
}

fn print(monomial: &Monomial, weights: &[u64]) -> u64 {
    let factors = monomial.exponents().iter().zip(weights);
    factors.fold(0, |sum, (&e, weight)| sum.wrapping_add(weight.wrapping_mul(e.into())))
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
