//! Moving an exact variety to the origin.
//!
//! A small feature far from the origin is a cancellation among large coefficients, and rounding
//! them destroys it. So the origin is moved first, exactly. The coefficient of a monomial `m` in
//! `f(c + x)` is linear in `c` if no term of `f` is a multiple of `m` by more than one variable.
//! The centre `c` makes as many of those vanish as it can, as in Tschirnhaus's transformation.

use std::collections::BTreeSet;

use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{
    Ideal, Monomial, Polynomial, PolynomialRing, Rational, Rationals, Ring, Submodule,
};

/// The origin is moved if the coefficients then take at most this share of their bits.
const WORTH_MOVING: f64 = 0.75;

/// A larger generator, by its terms or by the divisors of one, takes too long to move.
const MOST_TERMS: usize = 5_000;

/// A centre `c` and the ideal of all `f(c + x)`, if that has much shorter coefficients.
pub(crate) fn recentre(ideal: &Submodule) -> Option<(Vec<Rational>, Submodule)> {
    let divisors = |m: &Monomial| m.exponents().map(|e| f64::from(e) + 1.0).product::<f64>();
    let is_small = |f: &Polynomial| {
        f.terms().len() <= MOST_TERMS && f.monomials().all(|m| divisors(m) <= MOST_TERMS as f64)
    };
    if !ideal.generators().iter().all(is_small) {
        return None;
    }
    let exact = centre(ideal).filter(|centre| !centre.iter().all(|c| Rationals.is_zero(c)))?;
    let rounded = exact.iter().map(Rational::round).collect();
    let ring = PolynomialRing::new(&Rationals, ideal.variables());
    let moved = |centre: Vec<Rational>| {
        let generators = ideal.generators().iter().map(|f| ring.translate(f, &centre).primitive());
        let moved = ideal.with_generators(generators);
        (centre, moved)
    };
    let best = [exact, rounded].map(moved).into_iter().min_by_key(|(_, moved)| bits(moved))?;
    let before = ideal.with_generators(ideal.generators().iter().map(|f| f.clone().primitive()));
    (bits(&best.1) as f64 <= WORTH_MOVING * bits(&before) as f64).then_some(best)
}

/// A solution of the linear conditions, of which each is kept if it agrees with the ones before.
fn centre(ideal: &Submodule) -> Option<Vec<Rational>> {
    let n = ideal.variables();
    // The last column is the constant term.
    let mut conditions = Echelon::new(&Rationals, n + 1);
    for f in ideal.generators() {
        let quotients = f.monomials().flat_map(|m| (0..n).filter_map(|i| m.over_variable(i)));
        for m in BTreeSet::from_iter(quotients).iter().rev() {
            let mut far_above = f.monomials().take_while(|term| term.degree() > m.degree() + 1);
            if conditions.rank() == n || far_above.any(|term| m.divides(term)) {
                continue;
            }
            let slope = |i: usize| {
                let multiple = Rationals.integer(i64::from(m.exponent(i)) + 1);
                Some((i, f.coefficient(&m.times_variable(i))? * multiple))
            };
            let row = (0..n).filter_map(slope).chain(f.coefficient(m).map(|c| (n, c.clone())));
            let rest = conditions.reduce(row.collect());
            if rest.first().is_some_and(|(column, _)| *column < n) {
                conditions.insert(rest).ok()?;
            }
        }
    }
    let (_, mut solution) = conditions.kernel().last()?;
    solution.truncate(n);
    Some(solution)
}

/// The length of all coefficients, which are integers.
fn bits(ideal: &Submodule) -> u64 {
    ideal.generators().iter().flat_map(Polynomial::terms).map(|(_, c)| c.numer().bits()).sum()
}

#[cfg(test)]
mod tests {
    use noetherian_algebra_core::Variables;

    use super::*;

    #[test]
    fn a_far_circle_is_moved_and_a_near_one_is_not() {
        let ideal = |text| Variables::new(["x", "y"]).unwrap().parse_ideal(text).unwrap();
        let (centre, moved) = recentre(&ideal("((x-1000)^2+(x+y-7)^2-1)^2")).unwrap();
        assert_eq!(centre, [1000, -993].map(|c| Rationals.integer(c)));
        assert_eq!(moved, ideal("(x^2+(x+y)^2-1)^2"));
        assert!(recentre(&ideal("3*x^2+5*y^2+x-y-1")).is_none());
    }
}
