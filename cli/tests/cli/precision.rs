//! The strategies that work from points, on exact input that double precision cannot handle.

use noetherian::algebra::{Complex, OperatorList};
use noetherian::rand::RngExt;
use noetherian::{Context, Options, Result};

fn texts(text: &str, strategy: &str, seed: u64) -> Result<Vec<String>> {
    let input = noetherian::read(text).unwrap();
    let options =
        Options::new().with_strategy(strategy).with_context(Context::new().with_seed(seed));
    Ok(noetherian::operators(&input, &options)?.to_texts(input.variables(), input.rank()))
}

/// Ideals whose multiplicity is known by construction. `#` stands for a random number.
const FAMILIES: [(&str, &str, usize); 7] = [
    ("f = x-#*t^2-#", "ideal(f^5, f^3*(t+x^2*f), y); P = ideal(f, y)", 3),
    ("f = x-#*t-#; g = y-#*t-#", "ideal(f^3, g^2-(t+#)*f)", 6),
    ("f = (x-#)^2+(y-#)^2-3; g = t-x*y", "ideal(f^2+x*g, g); P = ideal(f, g)", 2),
    ("f = #*#*x-#/#; g = y-1/(#*#)", "ideal(f-g^3, g^4, t)", 4),
    ("f = x-#*s*t-#; g = y-#*s", "ideal(f^2-(s+#*t)*g, g^2)", 4),
    ("f = 7*x^2-#^2", "ideal(f^2, y-(t+x)*f)", 2),
    ("f = x-#", "ideal(f^2, y^2-(#*t/#+#)*f)", 4),
];

#[test]
fn random_varieties_far_from_the_origin_have_their_multiplicity() {
    let mut random = Context::new().random("far");
    for seed in 0..3 {
        for (definitions, ideal, multiplicity) in FAMILIES {
            let variables = if definitions.contains('s') { "x, y, s, t" } else { "x, y, t" };
            let template = format!("R = QQ[{variables}]; {definitions}; I = {ideal}");
            let mut number = || {
                let digits = random.random_range(1..=6);
                let sign = if random.random() { "-" } else { "" };
                format!("({sign}{})", random.random_range(1..10u32.pow(digits)))
            };
            let text: String =
                template.chars().map(|c| if c == '#' { number() } else { c.into() }).collect();
            let found = texts(&text, "numerical", seed).map(|operators| operators.len());
            assert_eq!(found, Ok(multiplicity), "{text}");
            assert_eq!(texts(&text, "hybrid", seed), texts(&text, "macaulay", seed), "{text}");
        }
    }
}

#[test]
fn a_reduced_line_is_reduced_wherever_it_lies() {
    for (field, a) in [("QQ", "100"), ("QQ", "10^30"), ("RR", "100")] {
        let text =
            format!("R = {field}[x, y]; f = x-{a}; I = ideal(f^3, f*(y+x^2*f)); P = ideal(f)");
        assert_eq!(texts(&text, "numerical", 0).unwrap(), ["1"], "{text}");
    }
}

#[test]
fn a_point_needs_six_digits_however_far_it_is() {
    let circle =
        "R = QQ[x, y]; I = ideal(((x-1000)^2+(y-1000)^2-50)^2); p = point{{1007.071, 1000.0}}";
    assert_eq!(texts(circle, "numerical", 0).unwrap().len(), 2);
    assert_eq!(texts("R = QQ[x, t]; I = ideal((x-10^15-t)^2)", "numerical", 0).unwrap().len(), 2);
}

#[test]
fn a_parameter_may_have_any_scale() {
    let text = "R = QQ[x, y, t]; I = ideal(x^2, y-10^60*t*x)";
    assert_eq!(texts(text, "numerical", 0).unwrap(), ["1", "dx + 1e60*t*dy"]);
}

#[test]
fn no_term_is_too_small_to_be_found() {
    let text = "R = QQ[x, y, t]; I = ideal(x^3, y-(t/10^40+1)*x)";
    let last = "dx^2 + (2e-40*t+2)*dx*dy + (1e-80*t^2+2e-40*t+1)*dy^2";
    assert_eq!(texts(text, "numerical", 0).unwrap()[2], last);
    let point = "R = QQ[x, y]; I = ideal((10^18*x-7)^2-(y-1/10^10)^3, (y-1/10^10)^4)";
    assert_eq!(texts(point, "numerical", 0).unwrap()[5], "dy^3 + 3e-36*dx^2");
}

/// Scaling x and y makes `a` and `b` one, so each coefficient is a number times `a^i b^j`.
#[test]
fn denominators_of_high_degree_in_three_parameters_are_shared() {
    let text = "R = QQ[x, y, s, t, u]; a = s^2-u; b = t*u+s+1; I = ideal(x^3-a*x*y-b*y^2, y^3)";
    let answer = noetherian::operators(
        &noetherian::read(text).unwrap(),
        &Options::new().with_strategy("numerical"),
    );
    let OperatorList::Interpolated(operators) = answer.unwrap().into_operators() else {
        panic!("exact")
    };
    assert_eq!(operators.len(), 9);
    let (a, b) = (3.0f64, 2.0f64);
    let [unit, other] =
        [[0.0, 0.0, 0.0, 0.0, -1.0], [0.0, 0.0, 2.0, -1.0, 1.0]].map(|p| p.map(Complex::from));
    for operator in &operators {
        let weight = |m: &noetherian::algebra::Monomial| {
            (a * a / b).powi(m.exponent(0) as i32)
                * (a * a * a / (b * b)).powi(m.exponent(1) as i32)
        };
        for (m, c) in operator.terms() {
            let expected = c.evaluate(&unit) * weight(m) / weight(&operator.terms()[0].0);
            assert!((c.evaluate(&other) / expected - 1.0).norm() < 1e-12);
        }
    }
}

#[test]
fn conjugate_components_are_one_and_others_are_not() {
    let numerical = |text: &str| texts(&format!("R = QQ[x, y, t]; {text}"), "numerical", 0);
    assert_eq!(numerical("I = ideal((x^2-2)^2, y-t*(x^2-2))").unwrap(), ["1", "dx + (4*t)/(x)*dy"]);
    for text in [
        "I = ideal((x^2-1)^2, y)",
        "I = ideal(x^2*(x-1), y)",
        "I = ideal((x^2-1)^2, y); P = ideal(x^2-1, y)",
        "I = ideal((x^2-1)^2, (t+x)*y-(x^2-1), y^2, y*(x^2-1))",
    ] {
        assert!(!numerical(text).unwrap_err().gave_up(), "{text}");
    }
}
