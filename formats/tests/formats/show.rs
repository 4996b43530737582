//! What `show` writes is read back as the same question.

use noetherian_algebra_core::Context;
use noetherian_formats::{Format, Input, read};
use rand::RngExt as _;

/// All of the question, but for the names of the variables.
fn question(input: &Input) -> String {
    let component = (input.prime(), input.point(), input.dependent_set(), input.operators());
    let dual = (input.degree(), input.eliminated(), input.divisor(), input.asks_standard_basis());
    let field = input.field().relations(input.variables().len());
    let field = (input.field().characteristic(), input.field().constants().len(), field);
    format!(
        "{:?}",
        (field, input.system_in_field().ok(), input.rank(), input.is_local(), component, dual)
    )
}

#[track_caller]
pub fn assert_round_trip(text: &str) -> Input {
    let input = read(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let report = input.show().unwrap();
    assert!(report.render(Format::Latex).contains(r"\end{document}"));
    let [_, _, again] = [Format::Macaulay2, Format::Json, Format::Text].map(|format| {
        let shown = report.render(format);
        let again = read(&shown).unwrap_or_else(|error| panic!("{shown}\n{error}"));
        assert_eq!(question(&again), question(&input), "{text}\n{shown}");
        again
    });
    again
}

#[test]
fn random_questions_come_back() {
    let mut rng = Context::new().random("questions");

    let rings =
        [["x", "y"], ["x_1", "x_(2,3)"], ["I", "R"], ["p", "d"], ["theta1", "M"], ["S", "dS"]];
    for _ in 0..300 {
        let [x, y] = rings[rng.random_range(0..rings.len())];
        let numbers = ["0", "1", "-3", "22/7", "10^30", "0.5", "-1.25e-7", "(1+2*ii)"];
        let kinds = if rng.random_bool(0.3) { numbers.len() } else { 5 };
        let mut pick = |count: usize| rng.random_range(0..count);
        let mut f = || {
            let term = |_| format!("{}*{x}^{}*{y}^{}", numbers[pick(kinds)], pick(3), pick(3));
            Vec::from_iter((0..2).map(term)).join(" + ")
        };
        let [a, b, c, d] = [f(), f(), f(), f()];
        let subject = [format!("ideal({a}, {b})"), format!("matrix{{{{{a}, {b}}}, {{{c}, {d}}}}}")];
        let point = format!("point{{{{{}, {}}}}}", numbers[pick(kinds)], numbers[pick(kinds)]);
        let calls = [
            "primaryDecomposition A".into(),
            format!("noetherianOperators(A, ideal({x} - 1/2), DependentSet => {{{x}}})"),
            format!("specializedNoetherianOperators(A, {point}, DependentSet => {{{y}}})"),
            format!("truncatedDual({point}, A, {})", pick(9)),
            format!("eliminatingDual({point}, A, {{1}}, 2)"),
            format!("gCorners({point}, A, StandardBasis => true)"),
            format!("truncate(colon(zeroDimensionalDual({point}, A), {x}), 4)"),
        ];
        let ring = [format!("[{x}, {y}]"), format!("{{{x}, {y}}}")];
        let (ring, subject, call) = (&ring[pick(2)], &subject[pick(2)], &calls[pick(calls.len())]);
        let text = format!("T = QQ{ring}\nA = {subject}\nB = ideal {y}\n{call}");
        assert_eq!(assert_round_trip(&text).variables().names(), [x, y]);
    }
}

#[test]
fn operators_and_awkward_names_come_back() {
    for text in [
        "R = QQ[x,y]\nP = ideal x\nL = {1, (y+1)*dx - 1/2*dx^2}",
        "R = QQ[x,y]\nP = ideal x\nL = {{dx, y}, {0, 1}}",
        "R = QQ[P,L]\nA = ideal P^2\nnoetherianOperators(A, ideal P)",
        "a_b_c,if,point\n0\na_b_c^2-if,point",
        "x,x_1\n0\nx^2,x_1",
    ] {
        assert_round_trip(text);
    }
}
