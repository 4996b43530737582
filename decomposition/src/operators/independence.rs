//! The check that operators which kill M are independent on N/M.
//!
//! They are applied to one multiple of a member of the basis of N for each leading monomial that M
//! lacks. Those multiples span N/M, and are far fewer than all.

use noetherian_algebra_core::engine::Fibre;
use noetherian_algebra_core::groebner::MonomialIdeal;
use noetherian_algebra_core::linear::{Echelon, PendingSums, SparseVector};
use noetherian_algebra_core::local::{Divisors, MonomialTable};
use noetherian_algebra_core::{
    Component, Context, DependentSet, DiffOp, Field, Ideal, Monomial, Polynomial, PrimeField,
    Result, Submodule, parallel,
};

use crate::primes::Subquotient;

/// So many operators are checked at a time, so that their images take little memory.
const ROWS_AT_ONCE: usize = 256;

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
    let (generators, needless) = generators_of(quotient, split);
    let fibre = Fibre::new(&field, component, &t, context)?;
    let (algebra, generators) = (fibre.algebra(), fibre.expand(&generators)?);
    let (mut multiples, mut rows) = (Multiples::new(&generators, needless), Vec::new());
    for some in operators.chunks(ROWS_AT_ONCE) {
        context.report("checking the operators", rows.len() as u64)?;
        let functionals: Vec<_> =
            some.iter().map(|a| fibre.functional(a)).collect::<Result<_>>()?;
        rows.extend(multiples.values(algebra, &functionals));
    }
    // The columns met last are the rarest, and make the best pivots.
    let width = multiples.columns.monomials().len();
    let mut span = Echelon::new(algebra, width);
    for row in rows {
        span.insert(row.into_iter().map(|(column, c)| (width - 1 - column, c)).collect())?;
    }
    Ok(span.rank() == operators.len())
}

/// The members of the outer basis whose leading monomials the inner module lacks. With each come
/// the monomials in the dependent variables that take its leading monomial to one of the inner
/// module or to a multiple of an earlier member's.
///
/// The other monomials are closed under division, so they serve in local coordinates as well.
fn generators_of(
    Subquotient { inner, outer }: Subquotient,
    split: &DependentSet,
) -> (Submodule, Vec<MonomialIdeal>) {
    let (mut known, mut members) = (inner.leading_monomials().to_vec(), Vec::new());
    let mut needless = Vec::new();
    for (f, lead) in outer.generators().iter().zip(outer.leading_monomials()) {
        if known.iter().any(|m| m.divides(lead)) {
            continue;
        }
        let within =
            |m: &&Monomial| split.independent().iter().all(|&i| m.exponent(i) <= lead.exponent(i));
        let quotients = known.iter().filter(within).filter_map(|m| m.lcm(lead).div(lead));
        let quotients = quotients.map(|m| m.select(split.dependent()));
        needless.push(MonomialIdeal::new(split.dependent().len(), 1, quotients));
        known.push(lead.clone());
        members.push(f.clone());
    }
    (outer.with_generators(members), needless)
}

/// The multiples of some generators by the monomials that are not needless for them.
struct Multiples<'a, E> {
    needless: Vec<MonomialIdeal>,
    /// For each term of each generator, the number of the generator and the coefficient.
    terms: Vec<(usize, &'a E)>,
    divisors: Divisors<'a>,
    /// The factor of each multiple that has been met, in the row with the number of its generator.
    columns: MonomialTable,
    /// The monomials that have been met in functionals.
    monomials: MonomialTable,
    /// For each of those, the multiples that have it, with the term that it comes from.
    holders: Vec<Vec<(usize, usize)>>,
}

impl<'a, E: Clone + Send + Sync + 'static> Multiples<'a, E> {
    fn new(module: &'a Submodule<E>, needless: Vec<MonomialIdeal>) -> Self {
        let generators = module.generators().iter().enumerate();
        let terms = generators.flat_map(|(k, f)| f.terms().iter().map(move |(_, c)| (k, c)));
        Self {
            needless,
            terms: terms.collect(),
            divisors: Divisors::new(module.generators().iter().flat_map(Polynomial::monomials)),
            columns: MonomialTable::default(),
            monomials: MonomialTable::default(),
            holders: Vec::new(),
        }
    }

    /// The values of each functional on those multiples where they are not zero.
    fn values<K: Field<Element = E>>(
        &mut self,
        field: &K,
        functionals: &[Polynomial<E>],
    ) -> Vec<SparseVector<E>> {
        let number = |f: &Polynomial<E>| {
            Vec::from_iter(f.monomials().map(|m| self.monomials.insert(m.clone())))
        };
        let numbers: Vec<Vec<usize>> = functionals.iter().map(number).collect();
        self.find_holders();
        let Self { terms, holders, .. } = &*self;
        let values = |field: &K, (functional, numbers): (&Polynomial<E>, &Vec<usize>)| {
            let (mut sums, mut columns) = (PendingSums::default(), Vec::new());
            for (left, &number) in numbers.iter().enumerate() {
                for &(column, right) in &holders[number] {
                    columns.extend(sums.push(column, left, right).then_some(column));
                }
            }
            let factors =
                |(left, right): (usize, usize)| (&functional.terms()[left].1, terms[right].1);
            let values = columns.into_iter().map(|k| (k, field.dot(sums.take(k).map(factors))));
            values.filter(|(_, value)| !field.is_zero(value)).collect()
        };
        let work = 8 * numbers.iter().flatten().map(|&k| holders[k].len()).sum::<usize>();
        parallel::map_in(field, functionals.iter().zip(&numbers), work, values)
    }

    /// Extends the holders to the monomials that are new.
    fn find_holders(&mut self) {
        let new = &self.monomials.monomials()[self.holders.len()..];
        let holders = |monomial: &Monomial| {
            let needed = |(term, factor): (usize, Monomial)| {
                let generator = self.terms[term].0;
                (!self.needless[generator].contains(&factor))
                    .then(|| (factor.in_row(generator), term))
            };
            Vec::from_iter(self.divisors.of(monomial).filter_map(needed))
        };
        for found in parallel::map(new, new.len() * self.terms.len() / 8, holders) {
            let numbered =
                found.into_iter().map(|(factor, term)| (self.columns.insert(factor), term));
            self.holders.push(numbered.collect());
        }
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
