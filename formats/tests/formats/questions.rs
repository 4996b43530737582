//! The last call of a Macaulay2 script that asks something names the parts of the question.

use noetherian_algebra_core::Point;
use noetherian_formats::{Input, Reader, read};

use crate::assert_input;

const HEAD: &str = "R = QQ[x,y]\nA = ideal(x^2, y)\nB = ideal(x, y)\n";

fn asked(tail: &str) -> Input {
    read(&format!("{HEAD}{tail}")).unwrap_or_else(|error| panic!("{tail}\n{error}"))
}

#[test]
fn the_last_call_names_the_subject() {
    for tail in [
        "radical A",
        "primaryDecomposition B; minimalPrimes A",
        "comps = primaryDecomposition A\nC = ideal y",
        "A // associatedPrimes",
        "assert(#associatedPrimes comodule A == 1)",
        "netList solvePDE A",
        "solveSystem {x^2, y}",
        "N = noetherianOperators(A, radical B) / normalize",
        "apply(primaryDecomposition A, Q -> associatedPrimes Q)",
        "Ps = ass A\nPs / (P -> noetherianOperators(A, P))",
        "count = J -> #minimalPrimes J\ncount A",
        "for i from 1 to 2 do (n = i; print amult ideal(x^n, y))",
        "S = QQ[s,t]\nC = ideal s\nprimaryDecomposition(A + ideal())",
        "zeroDimensionalDual(origin R, A)\nA = B",
    ] {
        assert_input(&asked(tail), "x y", "x^2; y");
    }
}

#[test]
fn a_call_that_defines_an_ideal_asks_nothing() {
    for tail in ["C = radical A", "C = first minimalPrimes A", "ask = () -> amult A"] {
        let input = asked(tail);
        assert_eq!(
            input.exact().unwrap().clone().into_generators().iter().map(|f| f.degree()).max(),
            Some(1),
            "{tail}"
        );
    }
}

#[test]
fn a_subject_that_is_not_one_ideal_is_refused() {
    for (tail, cause) in [
        ("{A, B} / minimalPrimes", "several"),
        ("for J in {A, B} do print minimalPrimes J", "several"),
        ("primaryDecomposition unheardOf A", "unheardOf"),
        ("associatedPrimes image gens A", "comodule"),
        ("solveSystem {A, B}", "not their sum"),
    ] {
        let text = format!("{HEAD}{tail}");
        assert!(read(&text).expect_err(tail).to_string().contains(cause), "{tail}");
        assert_input(&Reader::new().with_subject("B").read(&text).unwrap(), "x y", "x; y");
    }
}

#[test]
fn the_call_names_the_other_parts() {
    let input = asked("P = ideal y\nnoetherianOperators(A, B, DependentSet => {y, x})");
    assert_eq!(input.prime(), Some(&input.variables().parse_ideal("x, y").unwrap()));
    assert_eq!(input.dependent_set().unwrap().dependent(), [0, 1]);
    assert!(input.notes()[0].starts_with("taking the ideal `A`, the prime `B`;"));
    assert_eq!(asked("P = ideal y\nnoetherianOperators A").prime(), None);

    let input = asked("p = point{{0, 1}}\neliminatingDual(origin R, A, {1}, 3)");
    assert_eq!(input.point().unwrap(), Some(&Point::Exact(vec![Default::default(); 2])));
    assert_eq!((input.degree().unwrap(), input.eliminated()), (Some(3), Some(&[1][..])));
    assert_eq!(asked("D = truncatedDual(origin R, A, 5)\ntruncate(D, 2)").degree(), Ok(Some(2)));
    assert!(asked("for d to 3 do print truncatedDual(origin R, A, d)").degree().is_err());
    assert!(asked("noetherianOperators(A, DegreeLimit => 1)").notes()[0].contains("`DegreeLimit`"));
}

#[test]
fn options_override_the_call() {
    let text = format!("{HEAD}truncatedDual(unheardOf R, A, 2)");
    let input = Reader::new().with_subject("B").with_point("1, 2").read(&text).unwrap();
    assert_input(&input, "x y", "x; y");
    assert!(input.point().unwrap().is_some() && input.degree() == Ok(Some(2)));
}

#[test]
fn without_a_choice_there_is_no_note() {
    let text = "R = QQ[x,y]\nI = ideal(x^2, y)\nP = ideal(x, y)\np = point{{0, 0}}\nnoetherianOperators(I, P)";
    assert!(read(text).unwrap().notes().is_empty());
}
