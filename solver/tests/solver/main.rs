//! Tests of `solve`.

mod digits;
mod known;
mod laws;

use std::collections::BTreeMap;

use noetherian_algebra_core::*;
use noetherian_sampler_homotopy::HomotopySampler;
use noetherian_solver::{Method, Solutions, SolveOptions};
use rand::RngExt;

/// A system in the first `n` of the variables x, y, z, w, v, u.
fn exact(n: usize, text: &str) -> Submodule {
    let variables = Variables::new(["x", "y", "z", "w", "v", "u"].into_iter().take(n)).unwrap();
    Submodule::ideal(n, text.split(',').map(|f| variables.parse_polynomial(f).unwrap()))
}

/// The system after a random real affine change of coordinates, rounded to significant digits.
fn rounded(ideal: &Submodule, digits: usize, seed: u64) -> Submodule<Decimal> {
    let (n, mut random) = (ideal.variables(), Context::new().with_seed(seed).random("change"));
    let mut near = |centre: i64| {
        Rational::new(
            (centre * 999_983 + random.random_range(-400_000..400_000)).into(),
            999_983.into(),
        )
    };
    let mut image = |i: usize| {
        let terms =
            (0..n).map(|j| (Monomial::variable(n, j), i == j)).chain([(Monomial::one(n), false)]);
        Polynomial::from_terms(&Rationals, terms.map(|(m, own)| (m, near(own.into()))))
    };
    let (images, ring) =
        (Vec::from_iter((0..n).map(&mut image)), PolynomialRing::new(&Rationals, n));
    let round = |c: &Rational| {
        Decimal::parse(&format!("{:.*e}", digits - 1, Complexes.rational(c).unwrap().re)).unwrap()
    };
    ideal.with_generators(
        ideal.generators().iter().map(|f| ring.substitute(f, &images).map(&Decimals, round)),
    )
}

fn solve(system: &Submodule<Decimal>, options: &SolveOptions) -> Solutions {
    noetherian_solver::solve(system, options, &HomotopySampler, &Context::new()).unwrap()
}

fn by(method: Method, ideal: &Submodule) -> Solutions {
    solve(&ideal.over(&Decimals).unwrap(), &SolveOptions::new().with_method(method))
}

/// Dimension, degree, multiplicity, embedded, real, and Hilbert function.
type Kind = (usize, usize, usize, bool, Option<bool>, Vec<usize>);

/// How many components a complete answer has of each kind. A real affine change keeps this.
fn kinds(solutions: &Solutions) -> BTreeMap<Kind, usize> {
    assert_eq!(solutions.missing(), [""; 0]);
    let mut counts = BTreeMap::new();
    for c in solutions.components() {
        let orders = c.hilbert_function().unwrap_or_default().to_vec();
        *counts
            .entry((
                c.dimension(),
                c.degree(),
                c.multiplicity(),
                c.is_embedded(),
                c.is_real(),
                orders,
            ))
            .or_default() += 1;
    }
    counts
}
