//! Work that is large enough to be shared gives the right answer on any number of threads.

use noetherian_algebra_core::engine::{Parameters, lift};
use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::lifting::{Remainders, random_primes};
use noetherian_algebra_core::{
    Context, Ideal, Integer, Monomial, Polynomial, PolynomialRing, PrimeField, Rational, Rationals,
    Ring, Submodule, Variables,
};
use rand::RngExt;

/// Runs on one thread, and on more than other tests can keep busy.
fn on_pools<T: Send>(task: impl Fn() -> T + Send + Sync) -> [T; 2] {
    [1, 12].map(|threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(&task)
    })
}

#[test]
fn seven_general_quadrics_have_128_roots_in_every_kernel() {
    let (context, count) = (Context::new(), 7);
    let mut random = context.random("test");
    let quadrics = Submodule::ideal(
        count,
        (0..count).map(|_| {
            let monomials = (0..=2).flat_map(|degree| Monomial::all_of_degree(count, degree));
            Polynomial::from_terms(
                &Rationals,
                monomials.map(|m| (m, Rationals.integer(random.random_range(-9..=9)))),
            )
        }),
    );
    let fields = [31, 62].map(|bits| PrimeField::random_of_size(bits, &mut random));
    let [one, many] = on_pools(|| {
        let exact = GroebnerBasis::rational(&quadrics, &context).unwrap();
        assert_eq!(exact.standard_monomials().unwrap().len(), 128);
        for field in &fields {
            let images = quadrics.over(field).unwrap();
            let basis = GroebnerBasis::new(field, &images, &context).unwrap();
            assert_eq!(exact.basis_over(field).unwrap(), basis);
            let ring = PolynomialRing::new(field, count);
            let shifts =
                Monomial::all_of_degree(count, 4).into_iter().map(|m| ring.term(m, field.one()));
            let multiples = Vec::from_iter(shifts.map(|m| ring.mul(&m, &images.generators()[0])));
            assert!(basis.contains(field, &multiples, &context).unwrap());
        }
        exact
    });
    assert_eq!(one, many);
}

#[test]
fn a_denominator_may_grow_late_in_a_long_list() {
    let denominator = |k: i64| {
        [(3001, 7), (3002, 11), (9000, 13), (9999, 17)]
            .iter()
            .find(|(at, _)| *at == k)
            .map_or(3, |(_, d)| *d)
    };
    let numbers = Vec::from_iter(
        (0..10_000).map(|k| Rational::new((k * k - 5).into(), denominator(k).into())),
    );
    let fields = Vec::from_iter(random_primes(&Context::new()).take(8));
    let remainders = Remainders::new(&fields).unwrap();
    for found in on_pools(|| {
        remainders.fractions(numbers.len(), |k, i| fields[i].rational(&numbers[k]).unwrap())
    }) {
        assert_eq!(found.unwrap().into_rationals(), numbers);
    }
}

#[test]
fn a_tape_of_several_stages_keeps_its_order() {
    // Each round replaces 64 numbers by their sums from each place on.
    let (size, rounds) = (64, 400);
    let start = |k: usize| k as i64 + 2;
    let mut expected = Vec::from_iter((0..size).map(|k| Integer::from(start(k))));
    for _ in 0..rounds {
        expected = (0..size).map(|k| expected[k..].iter().sum()).collect();
    }
    let run = || {
        lift(&Parameters::new(0), &Context::new(), |field, _| {
            let (mut values, one) =
                (Vec::from_iter((0..size).map(|k| field.integer(start(k)))), field.one());
            for _ in 0..rounds {
                values =
                    (0..size).map(|k| field.dot(values[k..].iter().map(|a| (a, &one)))).collect();
            }
            Ok(((), vec![values]))
        })
    };
    for found in on_pools(run) {
        let numerators = &found.unwrap().1[0].numerators;
        assert!(numerators.iter().map(|f| f.terms()[0].1.numer()).eq(&expected));
    }
}

#[test]
fn a_long_polynomial_is_printed_term_by_term() {
    let names = Variables::new(["x"]).unwrap();
    for (c, text) in [(1, "+"), (-1, "-"), (7, "+7*")] {
        let f = Polynomial::from_terms(
            &Rationals,
            (2..9000).map(|e| (Monomial::new([e]), Rationals.integer(c))),
        );
        let expected = String::from_iter((2..9000).rev().map(|e| format!("{text}x^{e}")));
        assert_eq!(on_pools(|| names.polynomial(&f)), [expected.trim_start_matches('+'); 2]);
    }
}
