//! Systems whose solutions are known.

use super::*;

const CYCLIC_4: &str = "x+y+z+w, x*y+y*z+z*w+w*x, x*y*z+y*z*w+z*w*x+w*x*y, x*y*z*w-1";
const CYCLIC_5: &str = "x+y+z+w+v, x*y+y*z+z*w+w*v+v*x, x*y*z+y*z*w+z*w*v+w*v*x+v*x*y,\
    x*y*z*w+y*z*w*v+z*w*v*x+w*v*x*y+v*x*y*z, x*y*z*w*v-1";

#[test]
fn every_route_gives_the_known_summary() {
    let cases = [
        (2, "x^2+y-3, x+1/8*y^2-3/2", "4 roots: 1 simple, 1 of multiplicity 3"),
        (3, "x^3-y*z, y^3-x*z, z^3-x*y", "27 roots: 16 simple, 1 of multiplicity 11"),
        (2, "x^3-x^2, y^3-y, x^2*y-x*y", "7 roots: 5 simple, 1 of multiplicity 2"),
        (2, "x*y-1, x^2*y", "no solutions"),
        (2, "x^2+x*y, x+y+1", "1 root: 1 simple"),
        (2, "2*x^2+x-y-x^3*y, 2*y+2-x*y", "2 roots: 2 simple"),
        (2, "(x^2+y^2)^2", "2 components of dimension 1"),
        (2, "x^2, x*y", "1 component of dimension 1; 1 embedded point"),
        // No path of the narrow start system ends on this line.
        (2, "x, x^2*y", "1 component of dimension 1"),
        // No path needs to end at this embedded point.
        (3, "x^2, y^2, x*y*z", "1 component of dimension 1; 1 embedded point"),
        (3, "x^2, x*y", "1 component of dimension 2; 1 embedded component of dimension 1"),
        (3, "x*z, y*z, z^2-z", "1 component of dimension 2; 1 root: 1 simple"),
        (2, "(x+y+2)^3, (x+y+2)*(2*y^2-x^2)^2", "1 component of dimension 1; 2 embedded points"),
        (4, CYCLIC_4, "2 components of dimension 1; 8 embedded points"),
    ];
    for (n, text, summary) in cases {
        let ideal = exact(n, text);
        let truth = by(Method::Exact, &ideal);
        assert_eq!(truth.summary(), summary);
        assert_eq!(kinds(&by(Method::Homotopy, &ideal)), kinds(&truth), "{text}");
        assert_eq!(
            kinds(&solve(&rounded(&ideal, 17, 0), &SolveOptions::new())),
            kinds(&truth),
            "{text}"
        );
    }
}

#[test]
fn the_local_hilbert_function_is_found_at_irrational_roots() {
    let solutions = by(Method::Exact, &exact(2, "(x^2-2)^2, (y-x)^3"));
    assert_eq!(kinds(&solutions), [((0, 1, 6, false, Some(true), vec![1, 2, 2, 1]), 2)].into());
}

#[test]
fn polyhedral_paths_are_as_few_as_the_roots() {
    let solutions = by(Method::Homotopy, &exact(5, CYCLIC_5));
    assert_eq!((solutions.paths(), solutions.summary().as_str()), (70, "70 roots: 70 simple"));
    assert_eq!(
        solutions.components().iter().filter(|root| root.is_real() == Some(true)).count(),
        10
    );
    assert!(solutions.components().iter().all(|root| root.is_certified()));
}

#[test]
fn a_prime_splits_into_its_conjugate_components() {
    for (n, text, degree, count) in [
        (2, "(x^2+y^2-1)^2-2*x^2", 2, 2),
        (2, "(x^9+y^9+x*y-1)^2+(x+2)^2", 9, 2),
        (2, "y^3-x^7-1", 7, 1),
        (2, "x^19+y^19+x*y-1", 19, 1),
        (3, "z^3-2, y-z*x^2", 2, 3),
        (2, "10^60*x^2-2", 1, 2),
        (2, "10^60*x*y-1", 2, 1),
    ] {
        let found = kinds(&by(Method::Exact, &exact(n, text)));
        assert_eq!(found, [((1, degree, 1, false, None, vec![]), count)].into(), "{text}");
    }
}

#[test]
fn far_and_badly_conditioned_roots_are_kept() {
    let wilkinson = Vec::from_iter((1..=14).map(|k| format!("(x-{k})"))).join("*");
    for (n, text, count) in [
        (1, "x^2+10^30*x+1", 2),
        (2, "x+y-1, 10^10*x+(10^10+1)*y", 1),
        (2, "(x-1)*(10^9*x-10^9-1), y^2-x", 4),
        (1, &wilkinson, 14),
    ] {
        let found = kinds(&by(Method::Homotopy, &exact(n, text)));
        assert_eq!(found, [((0, 1, 1, false, Some(true), vec![1]), count)].into(), "{text}");
    }
}

#[test]
fn a_far_root_of_a_rounded_system_is_not_taken_for_infinity() {
    // The leading forms nearly share the factor x - y, so one root has about 10^power as its size.
    for power in 6..=10 {
        let text = format!(
            "(x-y)*(x^2+3*x*y-y^2)+x*y-2*y^2+x-1, (x-(1+1/10^{power})*y)*(2*x^2+y^2)+3*x^2-y+2"
        );
        let truth = kinds(&by(Method::Exact, &exact(2, &text)));
        for seed in 0..8 {
            let found = solve(&rounded(&exact(2, &text), 17, seed), &SolveOptions::new());
            assert_eq!(kinds(&found), truth, "{text}, seed {seed}");
            assert_eq!((found.components().len(), found.diverging_paths()), (9, 0));
        }
    }
}

#[test]
fn a_root_at_infinity_stays_there_when_the_system_is_rounded() {
    let ideal = exact(2, "(x-y)*(x^2+3*x*y-y^2)+x*y-2*y^2+x-1, (x-y)*(2*x^2+y^2)+3*x^2-y+2");
    for (seed, digits) in (0..24).zip([10, 14, 17].into_iter().cycle()) {
        let found = solve(&rounded(&ideal, digits, seed), &SolveOptions::new());
        assert_eq!(found.summary(), "8 roots: 8 simple", "seed {seed}");
        assert_eq!(found.diverging_paths(), 1, "seed {seed}");
    }
}

#[test]
fn a_far_root_is_reached_behind_the_terms_of_the_start_system() {
    let ideal =
        exact(3, "3019*x*z^2+y-3*z, 5120*x*y^2*z-x^3*y^2-3*x*y, 2*x*y*z-3*x*y^2-3*y*z^2+2*x*y+y-3");
    assert_eq!(by(Method::Homotopy, &ideal).summary(), "15 roots: 15 simple");
}

#[test]
fn what_cannot_be_told_apart_is_said_to_be_missing() {
    let solutions = solve(&rounded(&exact(3, "x^2, x*(y^2+z^2-1)"), 17, 0), &SolveOptions::new());
    assert!(!solutions.is_complete() && solutions.summary().starts_with("incomplete"));
    assert!(solutions.missing()[0].contains("embedded components of dimension 1"));
}

#[test]
fn too_many_paths_are_refused_with_their_count() {
    let refusal = |n, text, limit| {
        let (system, options) =
            (exact(n, text).over(&Decimals).unwrap(), SolveOptions::new().with_path_limit(limit));
        noetherian_solver::solve(&system, &options, &HomotopySampler, &Context::new()).unwrap_err()
    };
    assert!(matches!(refusal(5, CYCLIC_5, 69), Error::Limit(text) if text.contains(" 70 paths")));
    let text = refusal(3, "x^900-1, y^900-2, z^900-x", SolveOptions::PATH_LIMIT).to_string();
    assert!(text.contains("729000000 paths") && text.contains("--path-limit"), "{text}");
}
