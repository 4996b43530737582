//! Bad and ambiguous input gets a message that names the cause and the place.

use noetherian_algebra_core::Error;
use noetherian_formats::{Reader, limits, read};

#[track_caller]
pub fn assert_refused(text: &str, cause: &str) {
    let outcome =
        read(text).map_err(Error::from).and_then(|input| input.system_in_field().cloned());
    let message = outcome.expect_err(text).to_string();
    assert!(message.contains(cause), "{text:.200}\n{message}");
}

#[test]
fn bad_scripts() {
    let cases = [
        ("I = ideal(x/0)", "division by zero"),
        ("I = ideal(1/x)", "division by a polynomial"),
        ("I = ideal(x^-2)", "negative exponent"),
        ("I = ideal(x^(1/2))", "exponent must be an integer"),
        ("I = ideal(x, zeta)", "`zeta`"),
        ("I = ideal(x2)", "with `^`"),
        ("I = idael(x)", "did you mean `ideal`"),
        ("I = ideal(x, (y", "unclosed bracket"),
        ("I = ideal(x))", "never opened"),
        ("I = ideal(x^2\n y^2)", "comma"),
        ("I = ideal(x 2)", "operator is missing"),
        ("I = ideal(dx)", "derivative"),
        ("M = matrix{{x, y}, {x}}", "differ in length"),
        ("I = ideal(1e999*x)", "range of floating point"),
        ("I = saturate(ideal(0.5*x), y)", "exact coefficients"),
        ("P = ideal x", "--ideal P"),
        ("      2\no2 = ideal(x , y)", "raised exponents"),
        ("I = ideal x -* open", "not closed"),
        // Nothing that could change the ideal is passed over.
        ("f = x^2\n - y\nI = ideal f", "starts with an operator"),
        ("I = ideal x\nI = topComponents I", "`topComponents`"),
        ("I = ideal(x*y)\nJ = (primaryDecomposition I)#0", "`primaryDecomposition`"),
        ("I = ideal x\nload \"more.m2\"", "could change the ideal"),
        ("I = ideal x\nwhile true do I = I^2", "limit"),
        ("I = ideal x\nI <- ideal y", "not supported"),
        ("I = ideal x\nprint(I = I^2)", "`print`"),
        ("I = ideal x\nJ = unheardOf I", "--ideal I"),
        ("ideal x\nmonomialCurveIdeal(R, {1, 2})", "one variable more"),
        ("ideal x\nsylvesterMatrix(x^2, x + y, x)", "`sylvesterMatrix`"),
        ("I = ideal x\nrestart", "no ideal"),
        ("f = random(2, R)\nI = ideal f", "`random`"),
        ("S = weylAlgebra R\nI = ideal x", "`weylAlgebra`"),
        ("I = ideal x\nS = QQ[z]\nJ = I + z", "another ring"),
        ("I = intersect(ideal x, ideal y)\nJ = ideal I_0", "depends on the system"),
    ];
    for (script, cause) in cases {
        assert_refused(&format!("R = QQ[x,y]\n{script}"), cause);
    }
}

#[test]
fn other_rings() {
    assert_refused("R = QQ[x,y,SkewCommutative=>true]\nI = ideal x", "changes the ring");
    assert_refused("R = QQ[x,x]\nI = ideal x", "twice");
}

#[test]
fn ambiguous_texts() {
    let cases = [
        ("x^2, y^2 - xt", "ambiguous"),
        ("x*y + xy", "ambiguous"),
        ("x2, y2 - x t", "ambiguous"),
        ("x^2^3", "ambiguous"),
        ("x^2\ty^2", "tab"),
        ("1. x^2\n2. y^2", "number of an equation"),
        ("x^2 + y  (1)\ny^2  (2)", "number of an equation"),
        ("y = x^2", "ambiguous"),
        ("x^2\n  - y", "ambiguous"),
        ("x**2 + I", "imaginary"),
        ("[[x, y], [y, x]]", "ambiguous"),
        ("x(1)^2 + x(2)", "ambiguous"),
        ("sin(x) + x*y", "no supported function"),
        ("My system\nx*y", "prose"),
        ("polynomials\nx*y", "heading"),
        ("x² and y²", "ambiguous"),
        ("x_1, \\dots, x_n", "dots"),
        ("\\sqrt{x}", "\\sqrt"),
        ("ring r = 0,(x),dp; ideal I = 3x²;", "ambiguous"),
        ("3\n x;\n y;", "promises 3"),
        ("1\n x;\n y;", "more follow"),
        ("2 3\n x;\n y;", "variables"),
        ("i1 : R = QQ[x]\ni2 : I = ideal x\n\nI = ideal(x^2)", "no prompt"),
        ("", "empty"),
        ("-- nothing\n", "empty"),
        ("{\"version\": 2}", "version"),
    ];
    for (text, cause) in cases {
        assert_refused(text, cause);
    }
    assert!(Reader::new().read_bytes(b"%PDF-1.5").unwrap_err().to_string().contains("PDF"));
}

#[test]
fn input_past_a_limit() {
    let nested =
        |depth: usize| format!("I = ideal({}a{})", "1+2*(".repeat(depth), ")^1".repeat(depth));
    let cases = [
        nested(100_000),
        format!("I = ideal({}a)", "- ".repeat(100_000)),
        format!("I = ideal(a{})", "^1".repeat(100_000)),
        format!("I = ideal\"{}a\"", "(".repeat(100_000)),
        format!("I = ideal({})", "7".repeat(limits::DIGITS + 1)),
        "I = ideal(a^99999999999999999999)".into(),
        "I = ideal((a^1000)^1001)".into(),
        "I = ideal((a+b+c+d+e+f+g+h+1)^200)".into(),
        "I = ideal((a+1)^900000)".into(),
        "I = ideal((10^99999)^99999)".into(),
        "I = (ideal vars R)^200".into(),
        "I = ideal toList(1..10^15)".into(),
        "I = minors(20, matrix table(40, 40, (i, j) -> a))".into(),
        "u = n -> u(n)\nI = ideal u 1".into(),
        "u = {}\nfor i to 1000 do u = {u}".into(),
        "S = QQ[x_1..x_1000000000]\nI = ideal x_1".into(),
    ];
    for script in cases {
        assert_refused(&format!("R = QQ[a..h]\n{script}"), "limit");
    }
    assert!(read(&format!("R = QQ[a]\n{}", nested(limits::NESTING - 5))).is_ok());
}

#[test]
fn places_are_those_of_the_users_text() {
    let cases = [
        ("R = QQ[x,y]\r\nI = ideal(x²,\r\n  y² − zeta)", (3, 8)),
        ("i1 : R = QQ[x]\n\no1 = R\n\ni2 : I = ideal(x/0)", (5, 18)),
        ("\\frac{1}{2} x^{2} + \\frac{y}{0}", (1, 29)),
    ];
    for (text, expected) in cases {
        let error = read(text).unwrap_err();
        let place = error.place().unwrap();
        assert_eq!((place.line, place.column), expected, "{error}");
    }
}
