//! The engine on forced bad luck, and on rational functions with known values.

use rand::RngExt;

use super::draws::Draws;
use super::*;
use crate::engine::operators::check::Demand;
use crate::engine::operators::solve::Task;
use crate::engine::reconstruction::trace::lift_with;
use crate::ring::lanes::{MAX_ORDER, primes_below};
use crate::*;

/// The budgets that shut out expansion, and interpolation wherever expansion succeeds.
const INTERPOLATION: fn(usize) -> usize = |_| 0;
const EXPANSION: fn(usize) -> usize = |_| usize::MAX;

fn draws(share: fn(usize) -> usize, context: &Context) -> Draws {
    let mut draws = Draws::new(context);
    (draws.share, draws.unused) = (share, Vec::from_iter(Some(0..1 << 31)));
    draws
}

/// The primes that [`draws`] gives the lanes first.
fn first_primes() -> [u32; 16] {
    primes_below(1 << 31, MAX_ORDER)
}

/// A solver that loses the last functional.
struct Forgetful;

impl LocalSolver for Forgetful {
    fn solve<K: Field>(
        &self,
        field: &K,
        expansions: &[Submodule<K::Element>],
        context: &Context,
    ) -> Result<Vec<Polynomial<K::Element>>> {
        let mut basis = ByIntegration.solve(field, expansions, context)?;
        basis.pop();
        Ok(basis)
    }
}

fn run(
    ideal: &str,
    prime: &str,
    solver: &impl LocalSolver,
    prepare: impl Fn(&mut Draws),
) -> Result<Vec<String>> {
    let (names, context) = (Variables::new(["x", "y", "t"])?, Context::new().with_certify(true));
    let component = Component::trusted(names.parse_ideal(prime)?, DependentSet::new(3, [0, 1])?);
    let ideals = &[&names.parse_ideal(ideal)?];
    let mut draws = draws(super::draws::share, &context);
    prepare(&mut draws);
    let task = Task {
        ideals,
        component: &component,
        solver,
        demand: Some(Demand::Basis),
        context: &context,
    };
    Ok(task.run(&mut draws)?.0.iter().map(|a| names.operator(a, 1)).collect())
}

#[test]
fn unlucky_points_and_primes_at_the_sample_are_survived() {
    let expected = ["1", "dy", "101*t*dy^2 + 2*dx", "101*t*dy^3 + 6*dx*dy"];
    // Special at t = 0; special modulo 101; and a check that is as unlucky, so the proof must tell.
    let forced = [vec![(1_000_003, 0)], vec![(101, 5)], vec![(101, 5), (1_000_003, 0)]];
    for samples in forced {
        let found =
            run("x^2, y^2-101*x*t", "y, x", &ByIntegration, |draws| draws.forced = samples.clone());
        assert_eq!(found.unwrap(), expected);
    }
}

#[test]
fn a_ramified_fibre_is_survived() {
    let run = |samples: &[(u64, u64)]| {
        run("(x^2-t)^2, y-t*(x^2-t)", "y, x^2-t", &ByIntegration, |d| d.forced = samples.to_vec())
    };
    assert_eq!(run(&[(1_000_003, 0)]).unwrap(), run(&[]).unwrap());
}

#[test]
fn unlucky_primes_in_the_lanes_are_survived() {
    for count in [1, 5, 16] {
        let product: Integer = first_primes()[..count].iter().map(|&p| Integer::from(p)).product();
        for share in [INTERPOLATION, EXPANSION] {
            let ideal = format!("x^2, y^2-{product}*x*(t+1)");
            let found = run(&ideal, "y, x", &ByIntegration, |draws| draws.share = share).unwrap();
            assert_eq!(found[2], format!("({product}*t+{product})*dy^2 + 2*dx"));
        }
    }
}

#[test]
fn a_solver_that_misses_an_operator_is_caught() {
    assert!(run("x^2, y^2-x*t", "y, x", &Forgetful, |_| ()).unwrap_err().gave_up());
}

#[test]
fn rational_functions_come_back_from_their_values() {
    let names = Variables::new(["a", "b", "c", "d", "e", "f"]).unwrap();
    let cases = [
        ["3*a^40-7", "a^9+123456789012345678901234567890*a+1"],
        ["(a+b+1)^7", "(a-2*b+3)^5"],
        ["a^9*b*f-c^7*d^3+e^11+5", "a*b*c*d*e*f+2*c^6-1"],
        ["a^3*b-c^4", "a*c+b^2"],
        ["0", "1"],
        ["7^2000*a+b", "c^2"],
    ];
    for case in cases {
        let [numerator, denominator] = case.map(|text| names.parse_polynomial(text).unwrap());
        let both = Submodule::ideal(6, [numerator.clone(), denominator.clone()]);
        let wrong = names.parse_ideal("a*b-c, d").unwrap();
        let split = DependentSet::new(6, []).unwrap();
        let all = [
            Parameters::new(6),
            Parameters::graded(&both, &split),
            Parameters::graded(&wrong, &split),
        ];
        for (parameters, share) in all.iter().flat_map(|p| [(p, INTERPOLATION), (p, EXPANSION)]) {
            let context = Context::new();
            let ((), groups) =
                lift_with(draws(share, &context), parameters, &context, |field, t| {
                    let value = |f: &Polynomial| {
                        Ok(PolynomialRing::new(field, 6).evaluate(&f.over(field)?, t))
                    };
                    Ok(((), vec![vec![field.div(&value(&numerator)?, &value(&denominator)?)?]]))
                })
                .unwrap();
            let ring = PolynomialRing::new(&Rationals, 6);
            assert_eq!(groups[0].denominator.clone().primitive(), denominator);
            assert_eq!(
                ring.mul(&groups[0].numerators[0], &denominator),
                ring.mul(&groups[0].denominator, &numerator)
            );
        }
    }
}

/// The quotients of some numerators by one denominator, as the engine lifts them.
fn lift_quotients(
    numerators: &[Polynomial],
    denominator: &Polynomial,
    (seed, share): (u64, fn(usize) -> usize),
) -> Result<Fractions> {
    let count = denominator.terms()[0].0.variables();
    let context = Context::new().with_seed(seed);
    let (draws, parameters) = (draws(share, &context), Parameters::new(count));
    let ((), mut groups) = lift_with(draws, &parameters, &context, |field, t| {
        let ring = PolynomialRing::new(field, count);
        let value = |f: &Polynomial| Ok(ring.evaluate(&f.over(field)?, t));
        let below = field.inverse(&value(denominator)?)?;
        let quotients = numerators.iter().map(|f| Ok(field.mul(&value(f)?, &below)));
        Ok(((), vec![quotients.collect::<Result<_>>()?]))
    })?;
    Ok(groups.remove(0))
}

fn assert_quotients_come_back(numerators: &[Polynomial], denominator: &Polynomial, seed: u64) {
    let found = lift_quotients(numerators, denominator, (seed, INTERPOLATION)).unwrap();
    assert_eq!(lift_quotients(numerators, denominator, (seed, EXPANSION)).unwrap(), found);
    let scale = &found.denominator.terms()[0].1 / &denominator.terms()[0].1;
    let scaled = |f: &Polynomial| f.map(&Rationals, |c| c * &scale);
    assert_eq!(found.denominator, scaled(denominator));
    assert_eq!(found.numerators, Vec::from_iter(numerators.iter().map(scaled)));
}

#[test]
fn random_sparse_fractions_come_back_on_every_kind_of_grid() {
    // Variables, factors of a term, the step of the exponents, terms, numerators, bits.
    let shapes: [(usize, u32, u32, usize, usize, u32); 7] = [
        (1, 200, 1, 30, 60, 700),
        (2, 30, 1, 200, 12, 700),
        (3, 6, 4, 60, 3, 20),
        (5, 9, 2, 40, 2, 5000),
        (12, 3, 1, 400, 1, 600),
        (40, 4, 1, 150, 2, 10),
        (70, 2, 3, 20, 1, 10),
    ];
    let mut random = Context::new().random("test");
    for (seed, (count, factors, step, terms, outputs, bits)) in (0..).zip(shapes) {
        let mut polynomial = |terms: usize| {
            let term = |k: usize| {
                let mut exponents = vec![0; count];
                for _ in 0..random.random_range(0..=factors) * u32::from(k > 0) {
                    exponents[random.random_range(0..count)] += step;
                }
                let c =
                    (Integer::from(random.random_range(1..1000)) << bits) + random.random::<u8>();
                (Monomial::new(exponents), Rational::from_integer(c))
            };
            Polynomial::from_terms(&Rationals, (0..terms).map(term))
        };
        let numerators = Vec::from_iter((0..outputs).map(|_| polynomial(terms)));
        assert_quotients_come_back(&numerators, &polynomial(terms / 2), seed);
    }
}

#[test]
fn expansion_and_interpolation_agree_on_random_programs() {
    for seed in 0..300 {
        let (context, count) = (Context::new().with_seed(seed), 1 + seed as usize % 3);
        let compute = |field: &Tracer, t: &[Traced]| {
            let mut random = context.random("test");
            let mut values = [t, &[field.one(), field.integer(-3)]].concat();
            while values.len() < 14 {
                let [a, b, c] = [(); 3].map(|()| values[random.random_range(0..values.len())]);
                let value = match random.random_range(0..4) {
                    0 => field.div(&a, &b)?,
                    1 => field.mul(&a, &b),
                    2 => field.sub(&a, &b),
                    _ => field.add(&field.mul(&a, &b), &c),
                };
                values.extend(Some(value).filter(|value| !field.is_zero(value)));
            }
            Ok(((), vec![values[8..11].to_vec(), vec![field.zero()], values[11..].to_vec()]))
        };
        let [interpolated, expanded] = [INTERPOLATION, EXPANSION].map(|share| {
            lift_with(draws(share, &context), &Parameters::new(count), &context, compute).unwrap()
        });
        assert_eq!(interpolated, expanded, "seed {seed}");
    }
}

#[test]
fn a_factor_of_a_divisor_cancels() {
    let names = Variables::new(["a", "b", "c"]).unwrap();
    let parse = |text: &str| names.parse_polynomial(text).unwrap();
    for common in ["a+1", "b*c+a^2", "c^3-2"] {
        let [upper, lower] = ["a*b+2", "b-5"].map(|rest| parse(&format!("({common})*({rest})")));
        let found = lift_quotients(&[upper], &lower, (0, EXPANSION)).unwrap();
        assert_eq!(found.denominator.primitive(), parse("b-5"));
    }
}

#[test]
fn few_terms_come_back_from_a_degree_that_no_line_could_show() {
    let found = run("x^2, y^2-x*(t^50000+1)", "y, x", &ByIntegration, |_| ()).unwrap();
    assert_eq!(found[2], "(t^50000+1)*dy^2 + 2*dx");
}

#[test]
fn a_term_that_the_first_primes_hide_is_found_with_others() {
    let names = Variables::new(["a", "b", "c"]).unwrap();
    let hidden: Integer = first_primes().iter().map(|&p| Integer::from(p)).product();
    for rest in ["a^3", "a^3+b^7*c"] {
        let parse = |text: &str| names.parse_polynomial(text).unwrap();
        assert_quotients_come_back(
            &[parse(&format!("{hidden}*a^9+7^500*{rest}+1"))],
            &parse("a+2"),
            0,
        );
    }
}

#[test]
fn a_term_that_every_search_misses_ends_the_attempts() {
    let primes = primes_below::<500>(1 << 31, MAX_ORDER);
    let hidden: Integer = primes.iter().map(|&p| Integer::from(p)).product();
    let parse = |text: &str| Variables::new(["a", "b"]).unwrap().parse_polynomial(text).unwrap();
    let numerator = parse(&format!("{hidden}*a^2*b+7^500*a^9+b^8"));
    assert_eq!(lift_quotients(&[numerator], &parse("1"), (0, INTERPOLATION)), Err(Error::Unlucky));
}
