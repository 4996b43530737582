//! The engine on forced bad luck, and on rational functions with known values.

use super::check::Demand;
use super::lanes::FIRST_PRIMES;
use super::lift::Draws;
use super::operators::Task;
use super::*;
use crate::*;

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
    let mut draws = Draws::new(&context);
    prepare(&mut draws);
    let task = Task {
        ideals,
        component: &component,
        solver,
        demand: Some(Demand::Basis),
        context: &context,
    };
    Ok(task.run(&mut draws)?.iter().map(|a| names.operator(a, 1)).collect())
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
        let product: Integer = FIRST_PRIMES[..count].iter().map(|&p| Integer::from(p)).product();
        let found =
            run(&format!("x^2, y^2-{product}*x*(t+1)"), "y, x", &ByIntegration, |_| ()).unwrap();
        assert_eq!(found[2], format!("({product}*t+{product})*dy^2 + 2*dx"));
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
        for parameters in [
            Parameters::new(6),
            Parameters::graded(&both, &split),
            Parameters::graded(&wrong, &split),
        ] {
            let ((), groups) = lift(&parameters, &Context::new(), |field, t| {
                let value =
                    |f: &Polynomial| Ok(PolynomialRing::new(field, 6).evaluate(&f.over(field)?, t));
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
