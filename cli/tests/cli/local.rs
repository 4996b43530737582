//! The library's functions at a point.

use noetherian::dualspace::EmbeddedTest;
use noetherian::{AtPoint, DualOptions, Input, Options, dual, embedded, read};

fn input(field: &str, point: &str) -> Input {
    read(&format!("R = {field}[x,y]; I = ideal(x^3, y^2); p = point{{{{{point}}}}}")).unwrap()
}

#[test]
fn any_decimal_makes_the_answer_floating_point() {
    let cases = [
        ("QQ", "0, 0", "x", true),
        ("QQ", "0, 0.0", "x", false),
        ("CC", "0, 0", "x", false),
        ("QQ", "0, 0", "0.5*x", false),
    ];
    for (field, point, divisor, is_exact) in cases {
        let input = input(field, point);
        let which = DualOptions::new().with_colon(input.parse_element(divisor).unwrap());
        let found = match dual(&input, &which, &Options::new()).unwrap() {
            AtPoint::Exact(space) => (true, space.hilbert_function()),
            AtPoint::Approximate(space) => (false, space.hilbert_function()),
        };
        assert_eq!(found, (is_exact, vec![1, 2, 1]));
    }
}

#[test]
fn a_missing_point_is_asked_for() {
    let input = read("R = QQ[x,y]; I = ideal(x^2, x*y)").unwrap();
    let refusal = embedded(&input, EmbeddedTest::Automatic, &Options::new()).unwrap_err();
    assert!(refusal.to_string().contains("--point"));
}

#[test]
fn integers_are_exact_in_a_ring_over_the_reals() {
    for (factor, point, expected) in
        [("1", "18.0", 1), ("(x - 14)^2", "14", 3), ("(x - ii)^3", "ii", 3)]
    {
        let text = format!(
            "R = RR[x]; I = ideal({factor}*product(10..19, i -> x-i)); p = point{{{{{point}}}}}"
        );
        match dual(&read(&text).unwrap(), &DualOptions::new(), &Options::new()).unwrap() {
            AtPoint::Approximate(space) => assert_eq!(space.dimension(), expected, "{text}"),
            AtPoint::Exact(_) => panic!("a ring over RR gives floating point"),
        }
    }
}
