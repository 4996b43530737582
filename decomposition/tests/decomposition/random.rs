//! Random ideals and modules whose associated primes are known by construction.

use noetherian_algebra_core::groebner::{GroebnerBasis, intersect};
use noetherian_algebra_core::{
    Context, Ideal, Monomial, Polynomial, PolynomialRing, Random, Rationals, Ring, Submodule,
};
use rand::RngExt;

pub const VARIABLES: usize = 3;

pub fn ring() -> PolynomialRing<'static, Rationals> {
    PolynomialRing::new(&Rationals, VARIABLES)
}

/// A sum of a few terms in the variables from `first` on, each of at most this degree.
pub fn polynomial(first: usize, terms: usize, degree: u32, random: &mut Random) -> Polynomial {
    let term = |_| {
        let length = if first < VARIABLES { random.random_range(0..=degree) } else { 0 };
        let monomial = (0..length).fold(Monomial::one(VARIABLES), |m, _| {
            m.times_variable(random.random_range(first..VARIABLES))
        });
        (monomial, Rationals.integer(random.random_range(-3..=3)))
    };
    Polynomial::from_terms(&Rationals, (0..terms).map(term))
}

/// One more equation for a prime whose equations solve for the variables before `variable`. With
/// `last`, it may be irreducible of degree 2 instead of linear in that variable.
fn equation(variable: usize, last: bool, random: &mut Random) -> Polynomial {
    let (ring, x) = (ring(), ring().variable(variable));
    if !last || random.random_range(0..3) > 0 {
        ring.sub(&x, &polynomial(variable + 1, 2, 1 + u32::from(last), random))
    } else if variable + 1 < VARIABLES {
        ring.sub(&ring.mul(&x, &x), &ring.variable(variable + 1))
    } else {
        ring.add(&ring.mul(&x, &x), &ring.integer(random.random_range(1..4)))
    }
}

/// An intersection of primary ideals with its primes. Primes come in chains, each inside the next,
/// and the exponents grow along a chain so that no embedded component is redundant.
pub fn intersection(random: &mut Random) -> (Submodule, Vec<GroebnerBasis>) {
    let (ring, context) = (ring(), Context::new());
    let mut primaries: Vec<(GroebnerBasis, Submodule)> = Vec::new();
    for _ in 0..2 {
        let top = random.random_range(1..=VARIABLES);
        let equations: Vec<_> = (0..top).map(|i| equation(i, i + 1 == top, random)).collect();
        let counts: Vec<usize> = (1..=top).filter(|&k| k == top || random.random()).collect();
        for (exponent, count) in (random.random_range(1..3)..).zip(counts) {
            let prime = Submodule::ideal(VARIABLES, equations[..count].iter().cloned());
            let powers = prime.generators().iter().enumerate();
            let powers = powers.map(|(i, f)| ring.pow(f, if i == 0 { exponent } else { 1 }));
            let primary = prime.with_generators(powers);
            primaries.push((GroebnerBasis::rational(&prime, &context).unwrap(), primary));
        }
    }
    // Going by codimension, a component is redundant exactly when it holds what has been built.
    primaries.sort_by_key(|(_, primary)| primary.generators().len());
    let (mut ideal, mut primes) = (Submodule::ideal(VARIABLES, [ring.one()]), Vec::new());
    for (prime, primary) in primaries {
        let next = intersect(&Rationals, &ideal, &primary, &context).unwrap().into_submodule();
        if next != ideal && !primes.contains(&prime) {
            primes.push(prime);
        }
        ideal = next;
    }
    (ideal, primes)
}

/// A matrix with two rows and a few sparse columns.
pub fn module(random: &mut Random) -> Submodule {
    let columns = random.random_range(1..=4);
    let column = |_| Polynomial::from_entries([1, 2].map(|terms| polynomial(0, terms, 3, random)));
    Submodule::new(VARIABLES, 2, (0..columns).map(column))
}
