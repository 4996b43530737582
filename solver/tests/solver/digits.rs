//! Points to many digits.

use super::*;

const ROOT_OF_TWO: &str = "1.41421356237309504880168872420969807856967187537694807317667973799";

#[test]
fn simple_and_singular_roots_get_their_digits() {
    for text in ["x^2-2, y-x", "(x^2-2)^3, y-x", "(x^2-2)^2, (y-x)^2+(x^2-2)*(y-x)"] {
        for method in [Method::Exact, Method::Homotopy] {
            let options = SolveOptions::new().with_method(method).with_digits(66);
            let solutions = solve(&exact(2, text).over(&Decimals).unwrap(), &options);
            let root = &solutions.components()[1];
            assert_eq!(root.decimal_points(), [[[ROOT_OF_TWO, "0.0"]; 2]], "{text}");
            assert!(solutions.is_complete() && root.correct_digits() == 65);
        }
    }
}

#[test]
fn witness_points_get_their_digits() {
    for method in [Method::Exact, Method::Homotopy] {
        let options = SolveOptions::new().with_method(method).with_digits(66);
        let solutions = solve(&exact(3, "(x^2-2)^2, y^2+z^2-x").over(&Decimals).unwrap(), &options);
        let points = solutions.components()[1].decimal_points();
        assert!(
            points.len() == 2 && points.iter().all(|point| point[0] == [ROOT_OF_TWO, "0.0"]),
            "{points:?}"
        );
    }
}

#[test]
fn more_digits_are_no_more_accurate_than_the_coefficients() {
    let system = rounded(&exact(2, "x^2+y-3, x+1/8*y^2-3/2"), 17, 0);
    let solutions = solve(&system, &SolveOptions::new().with_digits(40));
    assert!(solutions.is_complete());
    assert!(solutions.components().iter().all(|root| (9..17).contains(&root.correct_digits())));
}

#[test]
fn near_roots_are_written_with_the_digits_that_tell_them_apart() {
    let solutions = by(Method::Exact, &exact(1, "(10^80*(x-1)^2-2)*(10^80*(x-1)^2+2)^2"));
    assert_eq!(solutions.summary(), "6 roots: 2 simple, 2 of multiplicity 2");
    let mut points =
        Vec::from_iter(solutions.components().iter().map(|root| root.decimal_points()));
    points.dedup();
    assert_eq!(points.len(), 4);
    let real =
        Vec::from_iter(solutions.components().iter().map(|root| root.is_real() == Some(true)));
    assert_eq!(real, [true, true, false, false]);
}
