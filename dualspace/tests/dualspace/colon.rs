//! Colon ideals and eliminating dual spaces against Gröbner bases.

use noetherian_algebra_core::groebner::quotient;
use noetherian_algebra_core::{Complexes, Context, Error, Ideal, Rationals, Submodule};

use crate::known::{CYCLIC, Moved, at_origin, ideal, names, random_ideal};

fn symbolic_colon(dividend: &Submodule, f: &str) -> Submodule {
    let divisor = ideal(dividend.variables(), f);
    quotient(&Rationals, dividend, &divisor, &Context::new()).unwrap().into_submodule()
}

#[test]
fn the_cusp_has_the_known_eliminating_dual() {
    let dual = at_origin(&ideal(2, "x^2 - y^3")).eliminating_dual(&[0], 2, &Context::new());
    assert_eq!(dual.unwrap().hilbert_function(), [1, 2, 2, 2, 1, 1]);
}

#[test]
fn the_right_action_of_x_gives_the_eliminating_dual_of_the_colon_by_x() {
    let context = Context::new();
    for (count, text) in [(2, "x*(x^2 - y^3), y*(x^2 - y^3)"), (2, "y^2, x^3*y"), (4, CYCLIC)] {
        let (dividend, x) = (ideal(count, text), names(count).parse_polynomial("x").unwrap());
        for degree in 0..4 {
            let expected = at_origin(&symbolic_colon(&dividend, "x"))
                .eliminating_dual(&[0], degree, &context)
                .unwrap();
            let larger = at_origin(&dividend).eliminating_dual(&[0], degree + 1, &context).unwrap();
            assert_eq!(larger.right_action(&x).unwrap().basis(), expected.basis());
            let direct =
                at_origin(&dividend).colon(&x).unwrap().eliminating_dual(&[0], degree, &context);
            assert_eq!(direct.unwrap().basis(), expected.basis());
        }
    }
}

#[test]
fn colons_by_any_polynomial_agree_with_symbolic_ones() {
    let context = Context::new();
    let mut random = context.random("colons");
    for trial in 0..24 {
        let dividend = random_ideal(2 + trial % 2, 2, &mut random);
        let text = ["x", "x*y", "y - x^2", "1 + x"][trial / 2 % 4];
        let f = names(dividend.variables()).parse_polynomial(text).unwrap();
        let found = at_origin(&dividend).colon(&f).unwrap().truncated_dual(4, &context).unwrap();
        match at_origin(&symbolic_colon(&dividend, text)).truncated_dual(4, &context) {
            Ok(expected) => assert_eq!(found.basis(), expected.basis()),
            Err(Error::OffVariety(_)) => assert_eq!(found.dimension(), 0),
            Err(error) => panic!("{error}"),
        }
    }
}

#[test]
fn colons_work_at_approximate_points() {
    let context = Context::new();
    let mut random = context.random("approximate colons");
    for (text, expected) in [("x^3, y^2, x", &[1, 2, 1][..]), ("x^2, x*y^3, y", &[1, 2, 2, 1, 1])] {
        let mut moved = Moved::new(&ideal(2, text), 0, &mut random);
        let (f, rest) = moved.ideal.generators().split_last().unwrap();
        let f = f.over(&Complexes).unwrap();
        moved.ideal = moved.ideal.with_generators(rest.iter().cloned());
        let dual = moved.noisy(1e-8, None).colon(&f).unwrap().truncated_dual(4, &context);
        assert_eq!(dual.unwrap().hilbert_function(), expected);
    }
}

#[test]
fn colons_by_ideals_agree_with_symbolic_ones() {
    let context = Context::new();
    let mut random = context.random("colons by ideals");
    for trial in 0..24 {
        let count = 2 + trial % 2;
        let text = ["x, y", "x^2, x*y, y^3", "y - x^2, 0, x*y", "x, 1 + y"][trial / 2 % 4];
        let (dividend, divisor) = (random_ideal(count, 2, &mut random), ideal(count, text));
        let germ = at_origin(&dividend).colon_by_ideal(divisor.generators()).unwrap();
        let found = germ.truncated_dual(4, &context).unwrap();
        match at_origin(&symbolic_colon(&dividend, text)).truncated_dual(4, &context) {
            Ok(expected) => assert_eq!(found.basis(), expected.basis()),
            Err(Error::OffVariety(_)) => assert_eq!(found.dimension(), 0),
            Err(error) => panic!("{error}"),
        }
        if let Ok(whole) = at_origin(&dividend).dual(&context) {
            let colon = whole.colon(divisor.generators()).unwrap();
            assert_eq!(colon.truncate(4).basis(), found.basis());
        }
    }
}
