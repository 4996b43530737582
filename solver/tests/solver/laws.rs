//! The two routes agree on random systems, and their points are solutions.

use super::*;

/// Products from a small pool of factors have multiple, shared and embedded components.
fn random_system(seed: u64) -> (usize, String) {
    const FACTORS: [&str; 9] =
        ["x", "y", "(x-y)", "(y-1)", "(x^2+1)", "(x*y-2)", "(y-x^2)", "z", "(x+z-1)"];
    let mut random = Context::new().with_seed(seed).random("system");
    let n = 2 + seed as usize % 2;
    let equations = random.random_range(n..=n + 1);
    let mut product = |_| {
        let factors =
            (0..random.random_range(1..=5 - n)).map(|_| FACTORS[random.random_range(0..2 * n + 3)]);
        Vec::from_iter(factors).join("*")
    };
    (n, Vec::from_iter((0..equations).map(&mut product)).join(","))
}

#[test]
fn rounded_systems_have_the_structure_of_the_exact_ones() {
    let mut seen = [0; 3];
    for seed in 0..60 {
        let (n, text) = random_system(seed);
        let (truth, system) =
            (by(Method::Exact, &exact(n, &text)), rounded(&exact(n, &text), 17, seed));
        let found = solve(&system, &SolveOptions::new());
        assert!(found.is_complete(), "{text}: {:?}", found.missing());
        assert_eq!(kinds(&found), kinds(&truth), "{text}");
        let doubles =
            system.generators().iter().map(|f| f.map(&Complexes, |c| c.to_complex().unwrap()));
        for (solutions, ideal) in [
            (&found, system.with_generators(doubles)),
            (&truth, exact(n, &text).over(&Complexes).unwrap()),
        ] {
            for point in solutions.components().iter().flat_map(|part| part.points()) {
                assert_eq!(ideal.first_nonvanishing(&point, 1e-10), None, "{text}");
            }
        }
        for part in truth.components() {
            let marks = [part.dimension() > 0, part.multiplicity() > 1, part.is_embedded()];
            seen.iter_mut().zip(marks).for_each(|(count, mark)| *count += usize::from(mark));
        }
    }
    assert!(seen.iter().all(|&count| count > 0), "{seen:?}");
}

#[test]
fn few_digits_still_show_a_multiple_root() {
    let ideal = exact(2, "x^2+y-3, x+1/8*y^2-3/2");
    for digits in [9, 12] {
        assert_eq!(
            kinds(&solve(&rounded(&ideal, digits, 1), &SolveOptions::new())),
            kinds(&by(Method::Exact, &ideal))
        );
    }
}

#[test]
fn rounding_makes_no_roots_out_of_points_at_infinity() {
    let reimer = exact(3, "2*x^2-2*y^2+2*z^2-1, 2*x^3-2*y^3+2*z^3-1, 2*x^4-2*y^4+2*z^4-1");
    for seed in 0..3 {
        assert_eq!(
            solve(&rounded(&reimer, 17, seed), &SolveOptions::new()).summary(),
            "12 roots: 12 simple"
        );
    }
}
