//! Other fields than Q, and quotient rings, in every dialect and every format.

use noetherian_algebra_core::{
    CoefficientField, Context, DiffOp, Ideal, Point, Polynomial, PolynomialRing, Rationals,
    Ring as _, Variables,
};
use noetherian_formats::{Format, Input, Reader, Report, read};
use rand::RngExt as _;
use serde_json::json;

use crate::refusals::assert_refused;
use crate::show::assert_round_trip;

const NINE: &str = "toField(ZZ/3[a]/(a^2-a-1))";

/// Scripts, each with its field and its generators.
pub const SCRIPTS: &[(&str, &str, &str)] = &[
    ("R = ZZ/7[x,y]\nI = ideal(x/2, 8*y, 7*x*y + x)", "ZZ/7", "-3*x, y, x"),
    ("kk = ZZ/(2^61-1)\nR = kk[x]\nI = ideal(2^61*x)", "ZZ/2305843009213693951", "x"),
    (
        "R = ZZ/(nextPrime 100)[y]\nS = (coefficientRing R)[x]\nI = ideal(x^(char R) + 102)",
        "ZZ/101",
        "x^101 + 1",
    ),
    ("R = frac(QQ[a])[x]\nI = ideal(x - a_R)", "frac(QQ[a])", "x - a"),
    ("R = ZZ/5[x,y]\nI = ideal((x + 2*y)^26)", "ZZ/5", "(x^25 + 2*y^25)*(x + 2*y)"),
    ("R = ZZ/5[x,y,z]\nI = ideal homogenize(5*x^3 + x^2 + y, z)", "ZZ/5", "x^2 + y*z"),
    ("R = GF(9)[x,y]\nI = ideal(x/a - a^8*y, (x + a*y)^3)", NINE, "x - a*y, x^3 + a^3*y^3"),
    (
        "K = GF(2, 3, Variable => w)\nR = K[x]\nI = ideal(w^3*x)",
        "toField(ZZ/2[w]/(w^3+w+1))",
        "(w+1)*x",
    ),
    (
        "R = frac(QQ[a,b])[x,y]\nI = ideal(x/a - y/(a+b), (a^2-b^2)/(a-b)*x)",
        "frac(QQ[a,b])",
        "(a+b)*x - a*y, (a+b)*x",
    ),
    (
        "A = ZZ/3[t]\nf = t^3 + 4\nK = frac A\nR = K[x]\nI = ideal(x - f)",
        "frac(ZZ/3[t])",
        "x - t^3 - 1",
    ),
    ("S = QQ[x,a]\nJ = ideal(x - a)\nR = frac(QQ[a])[x]\nI = sub(J, R)", "frac(QQ[a])", "x - a"),
    (
        "K = toField(QQ[r]/(r^2-2))\nF = toField(K[s]/(s^2-r))\nR = F[x]\nI = ideal(s^4*x + s^3)",
        "toField(toField(QQ[r]/(r^2-2))[s]/(s^2-r))",
        "2*x + r*s",
    ),
    (
        "R = frac(QQ[a])[x]\nI = ideal(ii^2*x + ii*a)",
        "toField(frac(QQ[a])[ii]/(ii^2+1))",
        "-x + ii*a",
    ),
    ("R = QQ[x,y]/(x*y)\nI = ideal x^2", "QQ", "x^2, x*y"),
    ("R = QQ[x,y]\nJ = ideal x^2\nS = R/(x*y)\nT = S/(y^3)\nI = J*T", "QQ", "x^2, x*y, y^3"),
    ("A = QQ[e]/(e^2)\nR = A[x]\nI = ideal(x - e)", "QQ", "x - e, e^2"),
    ("R = QQ[x,y]\nS = R/(x*y)\nI = (ideal S)^2", "QQ", "x^2*y^2"),
    ("R = QQ[x,y]\nJ = ideal(x*y)\nassociatedPrimes(R/J)", "QQ", "x*y"),
    ("ring r; ideal I = x2, 32004z;", "ZZ/32003", "x^2, z"),
    ("ring r = 7,(x,y),dp; ideal I = 10x+1/2y, 7x; I = I + 7 + ideal(x-y);", "ZZ/7", "3*x - 3*y"),
    ("ring r = (9,a),x,dp; ideal I = a2x+2a, char(r)+par(1)^8*x;", NINE, "a^2*x + 2*a, x"),
    (
        "ring r = (0,a,b),(x,y),dp; ideal I = 2a2bx, x/(a+b)+y;",
        "frac(QQ[a,b])",
        "2*a^2*b*x, x + (a+b)*y",
    ),
    (
        "ring r = (7,a),x,dp; minpoly = a2+1; ideal I = a3x+1;",
        "toField(ZZ/7[a]/(a^2+1))",
        "1 - a*x",
    ),
    (
        "ring r = 0,(x,a),dp; poly f = x2-a; ring s = (0,a),x,dp; ideal I = imap(r,f);",
        "frac(QQ[a])",
        "x^2 - a",
    ),
    ("ring r = 0,(x,y),dp; qring q = std(xy); ideal I = x2;", "QQ", "x^2, x*y"),
    ("x,y\n65521\nx^2+65522,y", "ZZ/65521", "x^2 + 1, y"),
    ("R.<x,y> = GF(7)[]\nI = R.ideal(x/2, 8*y)", "ZZ/7", "-3*x, y"),
    ("F.<a> = GF(9)\nR.<x> = PolynomialRing(F)\nI = R.ideal(x/a + F(4))", NINE, "x + a"),
    ("R.<x> = PolynomialRing(GF(4, 'b'))\nI = R.ideal(x)", "toField(ZZ/2[b]/(b^2+b+1))", "x"),
    (
        "A.<a,b> = QQ[]\nK = A.fraction_field()\nR.<x,y> = K[]\nI = R.ideal(a*x - y/b, 1/a*x + b^-1)",
        "frac(QQ[a,b])",
        "a*b*x - y, b*x + a",
    ),
    (
        "K.<i> = NumberField(x^2+1)\nT.<t> = K[]\nL.<r> = K.extension(t^2-i)\nR.<x> = L[]\nI = R.ideal(r^4*x + i)",
        "toField(toField(QQ[i]/(i^2+1))[r]/(r^2-i))",
        "i - x",
    ),
    (
        "K.<a,b> = NumberField([x^2-2, x^2-3])\nR.<u> = K[]\nI = R.ideal(a^2*u - b)",
        "toField(toField(QQ[b]/(b^2-3))[a]/(a^2-2))",
        "2*u - b",
    ),
    (
        "K.<z> = CyclotomicField(12)\nR.<u> = K[]\nI = R.ideal(z^6*u + 1)",
        "toField(QQ[z]/(z^4-z^2+1))",
        "1 - u",
    ),
    ("R.<x,y> = QQ[]\nS.<a,b> = R.quotient(x*y)\nI = S.ideal(a^2)", "QQ", "x^2, x*y"),
    (
        "Qt, t = QQ[\"t\"]\nK, a = number_field(t^2-2, \"a\")\nR, (x, y) = polynomial_ring(K, [:x, :y])\nI = ideal(R, [x - a^3, y])",
        "toField(QQ[a]/(a^2-2))",
        "x - 2*a, y",
    ),
    (
        "F, a = finite_field(3, 2, \"a\")\nR, (x, y) = F[:x, :y]\nI = ideal([x - a^2, y])",
        NINE,
        "x - a - 1, y",
    ),
    (
        "R, (x, y) = GF(7)[:x, :y]\nA, p = quo(R, ideal(R, [x*y]))\nI = ideal(A, [p(x)^2])",
        "ZZ/7",
        "x^2, x*y",
    ),
    ("x, a = symbols('x a')\nsolve(x**2 - a, x)", "frac(QQ[a])", "x^2 - a"),
    ("x, a = symbols('x a')\ngroebner([x**2 - 3*a], x, modulus=2)", "frac(ZZ/2[a])", "x^2 + a"),
    ("@var x a\nsolve(System([x - a]; parameters = [a]))", "frac(QQ[a])", "x - a"),
    ("Solve[x^2 == 8, x, Modulus -> 7]", "ZZ/7", "x^2 - 1"),
    ("\\langle x^2, 3y \\rangle \\subset \\mathbb{F}_2[x,y]", "ZZ/2", "x^2, y"),
    ("\\langle ax^2 + y/b \\rangle \\subset \\mathbb{Q}(a,b)[x,y]", "frac(QQ[a,b])", "a*b*x^2 + y"),
    ("⟨x², 9y⟩ ⊂ ℤ/7ℤ[x,y]", "ZZ/7", "x^2, 2*y"),
    ("R = ZZ/3[x,y]\nx^2, 4*y", "ZZ/3", "x^2, y"),
];

pub const STORED: [&str; 2] = [
    r#"{"version": 2, "variables": ["x", "y"], "field": {"characteristic": 2, "parameters": ["t"], "algebraic": [{"name": "w", "polynomial": "w^2+w+1"}]}, "divided_powers": true, "nonzero": ["t"], "prime": ["x"], "dependent": ["x"], "operators": [[{"derivative": [2, 0], "coefficient": "t*w*y"}]]}"#,
    r#"{"version": 2, "variables": ["x"], "field": {"characteristic": 0, "parameters": ["a"]}, "generators": ["a*x^2-1"]}"#,
];

#[track_caller]
fn assert_over(input: &Input, field: &str, generators: &str) {
    assert_eq!(input.field().to_string(), field, "{generators}");
    let (names, field) = (input.variables(), input.field());
    let texts = |all: &[Polynomial]| {
        Vec::from_iter(all.iter().map(|f| names.polynomial(&field.reduce(f).unwrap())))
    };
    let expected = texts(names.parse_ideal(generators).unwrap().generators());
    let found = input.exact_in_field().unwrap().generators();
    assert_eq!(Vec::from_iter(found.iter().map(|f| names.polynomial(f))), expected);
}

fn texts(input: &Input, all: &[Polynomial]) -> String {
    Vec::from_iter(all.iter().map(|f| input.variables().polynomial(f))).join(", ")
}

#[test]
fn every_dialect_names_its_fields() {
    for (script, field, generators) in SCRIPTS {
        let input = read(script).unwrap_or_else(|error| panic!("{script}\n{error}"));
        assert_over(&input, field, generators);
        assert_round_trip(script);
    }
}

/// The polynomials are those that Macaulay2 and Singular print.
#[test]
fn finite_fields_have_conway_polynomials() {
    for (size, field) in [
        ("256", "ZZ/2[a]/(a^8+a^4+a^3+a^2+1)"),
        ("3, 5", "ZZ/3[a]/(a^5-a+1)"),
        ("2^12", "ZZ/2[a]/(a^12+a^7+a^6+a^5+a^3+a+1)"),
        ("5, 6", "ZZ/5[a]/(a^6+a^4-a^3+a^2+2)"),
        ("101, 3", "ZZ/101[a]/(a^3+3*a-2)"),
        ("32003, 2", "ZZ/32003[a]/(a^2-8*a+2)"),
    ] {
        let input = read(&format!("R = GF({size})[x]\nI = ideal(x - a)")).unwrap();
        assert_over(&input, &format!("toField({field})"), "x - a");
    }
}

#[test]
fn options_change_the_field_of_any_input() {
    let reader = Reader::new().with_parameters("a").with_characteristic("2^3 - 1");
    for script in [
        "x^2 - 8*a, y",
        "R = QQ[x,a,y]\nI = ideal(x^2 - 8*a, y)",
        "R = ZZ/101[x,y]\nI = ideal(x^2 - 8*a, y)",
        "ring r = 0,(x,y,a),dp; ideal I = x2-8a, y;",
        "ring r = 0,(x,y),dp; ideal I = x2-8a, y;",
        "x,y,a\n0\nx^2-8*a,y",
        "2 3\nx^2-8*a; y;",
        "variable_group x, y, a; function f, g; f = x^2-8*a; g = y;",
        "R.<x,y> = QQ[]\nI = R.ideal(x^2 - 8*a, y)",
        "x, y, a = symbols('x y a')\nsolve([x**2/a - 8, y], x, y)",
        r#"{"version": 1, "variables": ["a", "x", "y"], "generators": ["x^2-8*a", "y"]}"#,
    ] {
        let input = reader.read(script).unwrap_or_else(|error| panic!("{script}\n{error}"));
        assert_eq!(input.variables().coordinates(), ["x", "y"]);
        assert_over(&input, "frac(ZZ/7[a])", "x^2 - a, y");
    }
    let over_rationals = Reader::new().with_characteristic("0").read("ring r; ideal I = x/2;");
    assert_over(&over_rationals.unwrap(), "QQ", "x/2");
}

#[test]
fn texts_beside_the_file_are_read_over_its_field() {
    let reader = Reader::new().with_parameters("a").with_prime("x - 1/a").with_dependent("x");
    let input = reader
        .with_point("1/a, (a^2 - 1)/(a + 1)")
        .read("R = QQ[x,a,y]\nI = ideal(a*x - 1)")
        .unwrap();
    assert_eq!(texts(&input, input.prime().unwrap().generators()), "x*a-1");
    assert_eq!(input.dependent_set().unwrap().dependent(), [0]);
    let Ok(Some(Point::InField(point))) = input.point() else { panic!("{input:?}") };
    let parts =
        Vec::from_iter(point.iter().flat_map(|(above, below)| [above.clone(), below.clone()]));
    assert_eq!(texts(&input, &parts), "1, a, a-1, 1");
    assert!(texts(&input, input.assumed_nonzero()).starts_with('a'));
    let element = input.parse_element("x/(a - 2) + y").unwrap();
    assert_eq!(texts(&input, element.exact().unwrap().generators()), "y*a+x-2*y");
    assert!(input.parse_variables("a").unwrap_err().to_string().contains("constant"));

    let input =
        Reader::new().with_prime("x").read("R = QQ[x,y]/(x*y)\nM = matrix{{x}, {y}}").unwrap();
    assert_eq!(texts(&input, input.prime().unwrap().generators()), "x, x*y");
    assert_eq!(input.exact().unwrap().generators().len(), 3);
}

#[test]
fn denominators_are_remembered() {
    let input = read("R = frac(QQ[a,b])[x]\nI = ideal(x/(2*a*b^2) + 1/(a - b), x^2/a)").unwrap();
    assert_eq!(texts(&input, input.assumed_nonzero()), "a, b, a-b");
    let input =
        read("R = toField(frac(QQ[a])[r]/(a*r^2 - 1))[x]\nI = ideal(r^2*x + 1, x/r)").unwrap();
    assert_eq!(texts(&input, input.exact_in_field().unwrap().generators()), "x+a, x");
    assert_eq!(texts(&input, input.assumed_nonzero()), "a");
}

/// The quotient of two random elements, times the divisor and less the dividend, is zero.
#[test]
fn division_undoes_multiplication() {
    let mut random = Context::new().random("division");
    for field in [
        "GF(27)",
        "frac(ZZ/2[a])",
        "toField(QQ[a]/(2*a^3 - 3))",
        "toField(frac(QQ[b])[a]/(b*a^2 - b - 1))",
    ] {
        for _ in 0..20 {
            let mut element = || {
                format!("({} + {}*a^2 + a)", random.random_range(-9..9), random.random_range(-9..9))
            };
            let [f, g, h] = [element(), element(), element()];
            let text = format!(
                "R = {field}[x]\nI = ideal(x^2 + ({f}/{g} + 1/{h})*x*{h}*{g} - ({f}*{h} + {g})*x)"
            );
            let input = read(&text).unwrap_or_else(|error| panic!("{text}\n{error}"));
            assert_eq!(
                texts(&input, input.exact_in_field().unwrap().generators()),
                "x^2",
                "{text}"
            );
        }
    }
}

#[test]
fn scripts_compute_over_their_field() {
    for (script, generators) in [
        ("R = frac(QQ[a])[x]\nI = intersect(ideal(x - a), ideal(x + a))", "x^2-a^2"),
        ("R = toField(QQ[i]/(i^2+1))[x]\nI = ideal(x^2 + 1) : ideal(x - i)", "x+i"),
        ("R = ZZ/2[x,y]\nI = radical ideal(x^2 + y^2)", "x+y"),
        ("R = ZZ/3[x,y]\nI = ideal(x^3 + y^3) : ideal((x + y)^2)", "x+y"),
        ("R = ZZ/5[x]\nI = ideal(x^3 % ideal(2*x - 1) * x)", "2*x"),
        ("R = GF(4)[x]\nI = saturate(ideal(x^2 + x + 1), x + a)", "x+a+1"),
        ("R = frac(QQ[a])[x,y]\nI = ideal leadTerm ideal(a^3*y + x)", "x"),
        ("ring r = 2,(x,y),dp; ideal I = eliminate(ideal(x+y, x2+1), x);", "y^2+1"),
        ("R.<x> = GF(3)[]\nI = R.ideal(x^3 - 1).radical()", "x-1"),
        ("R = QQ[x,y]/(x*y)\nI = ideal(0_R) : ideal x", "y, x*y"),
        ("R = frac(QQ[a])[x]\nI = if ideal(a*x) == ideal x then ideal x^2 else ideal x", "x^2"),
        ("R = frac(QQ[a])[x]\nI = if ideal(x - a) == ideal x then ideal x^2 else ideal x", "x"),
    ] {
        let input = read(script).unwrap_or_else(|error| panic!("{script}\n{error}"));
        assert_eq!(texts(&input, input.exact_in_field().unwrap().generators()), generators);
    }
}

#[test]
fn what_is_no_field_or_has_no_meaning_in_it_is_refused() {
    for (text, cause) in [
        ("R = ZZ/6[x]\nI = ideal x", "not prime"),
        ("R = ZZ/(2^89-1)[x]\nI = ideal x", "62 bits"),
        ("R = GF(12)[x]\nI = ideal x", "no power of a prime"),
        ("R = GF(2, 999)[x]\nI = ideal x", "limit"),
        ("R = GF(2, 40)[x]\nI = ideal(x - a)", "which generator"),
        ("R = ZZ/5[x]\nI = ideal(x/5*5)", "division by zero"),
        ("R = ZZ/5[x]\nI = ideal(1/5*x)", "divides by zero"),
        ("R = ZZ/5[x]\nI = ideal(0.5*x)", "exact coefficients"),
        ("R = frac(QQ[a])[x]\nI = ideal(0.5*a*x)", "floating point"),
        ("R = frac(QQ[a])[x]\nI = ideal(a/x)", "division by a polynomial"),
        ("R = frac(QQ[a])[x]\nI = ideal(x/(a - a))", "division by zero"),
        ("R = frac(QQ[a])[x]\nI = ideal(x*(a + 1)^99999)", "limit"),
        ("R = frac(QQ[a])[x]\nI = ideal sub(a*x, a => 1)", "a variable"),
        ("R = toField(QQ[a]/(a^2 - 4))[x]\nI = ideal x", "factor"),
        ("ring r = (5,a),x,dp; minpoly = a2+1; ideal I = x;", "factor"),
        ("K.<a> = NumberField(x^2 - 4)\nR.<x> = K[]\nI = R.ideal(x)", "factor"),
        ("R = toField(QQ[a,b]/(a*b))[x]\nI = ideal x", "minimal polynomial"),
        ("R = QQ[x,y]\nK = frac R\nI = ideal(x*y)", "cannot be taken"),
        ("R = ZZ/5[x]\nf = 3*x\nS = QQ[x]\nI = ideal sub(f, S)", "no map"),
        ("R = QQ[x,y]/(x*y)\nI = ideal diff(x, x*y)", "quotient ring"),
        ("R = QQ[x,y]/(x*y)\nI = sub(ideal x, y => 1)", "relations"),
        ("ring r = 6,x,dp; ideal I = x;", "not prime"),
        ("ring r = (0,x),x,dp; ideal I = x;", "both"),
        ("ring r = 0,x,dp; minpoly = x2+1; ideal I = x;", "minpoly"),
        (
            "ring r = (0,a,b),x,dp; poly f = ax; ring s = (0,b,a),x,dp; ideal I = fetch(r,f);",
            "parameters",
        ),
        ("ring r = 0,x,dp; ideal J = std(x); ring s = 7,x,dp; ideal I = imap(r,J);", "generators"),
        ("x\n4\nx^2", "not prime"),
        ("R.<x> = Zmod(4)[]\nI = R.ideal(x)", "not prime"),
        ("R.<x> = GF(7)[]\nf = 4*x\nS.<x> = QQ[]\nI = S.ideal(f)", "no map"),
        ("K.<a> = Frac(QQ['a'])\nR.<x> = K[]\nI = R.ideal((a*x).subs(a=1))", "constant"),
        ("⟨x⟩ ⊂ ℚ(α)[x]", "algebraic or a parameter"),
        (&STORED[1].replace(": 2,", ": 1,"), "version"),
        (&STORED[1].replace(": 2,", ": 3,"), "version"),
        (&STORED[1].replace(": 0,", ": 9,"), "not prime"),
        (&STORED[1].replace("[\"a\"]", "[\"x\"]"), "twice"),
        (&STORED[0].replace("t*w*y", "w^999999"), "limit"),
    ] {
        assert_refused(text, cause);
    }
    for (reader, text, cause) in [
        (Reader::new().with_characteristic("91"), "x", "not prime"),
        (Reader::new().with_characteristic("3"), "R = GF(4)[x]\nI = ideal x", "characteristic 2"),
        (Reader::new().with_characteristic("3"), STORED[0], "characteristic 2"),
        (Reader::new().with_characteristic("3"), "R = CC[x]\nI = ideal x", "exact field"),
        (Reader::new().with_parameters("x"), "x^2", "no variable"),
        (
            Reader::new().with_parameters("a"),
            "R = toField(QQ[a]/(a^2+1))[x]\nI = ideal x",
            "algebraic",
        ),
        (Reader::new().with_parameters("a").with_dependent("a"), "x - a", "constant"),
    ] {
        let message = reader.read(text).expect_err(text).to_string();
        assert!(message.contains(cause), "{text}\n{message}");
    }
}

#[test]
fn plain_derivatives_are_multiples_of_divided_powers() {
    let operators = |list: &str| {
        let input = read(&format!("R = ZZ/7[x,y]\nL = {{{list}}}")).unwrap();
        let all = input.operators().map_err(|error| error.to_string())?.unwrap();
        Ok::<_, String>(
            Vec::from_iter(all.iter().map(|a| input.variables().operator(a, 1))).join(", "),
        )
    };
    assert_eq!(
        operators("dx^(9)*dy, dx^2, dx*dx^(2), dx*dx^(6)").unwrap(),
        "dx^(9)*dy, 2*dx^(2), 3*dx^(3), 0"
    );
    assert!(operators("dx^7").unwrap_err().contains("dx^(7)"));
    assert!(operators("dx^(2)*dx^(2)").unwrap_err().contains("written as one"));

    let names = Variables::new(["x"]).unwrap().over(CoefficientField::prime(7).unwrap()).unwrap();
    let operator = names.parse_operator("dx^2 + x*dx^(9) + dx^(2)*dx^(2)").unwrap();
    assert_eq!(names.operator(&operator, 1), "x*dx^(9) - dx^(4) + 2*dx^(2)");

    let stored = r#"{"version": 1, "variables": ["x"], "prime": ["x"], "operators": [[{"derivative": [3], "coefficient": "1"}]]}"#;
    let input = Reader::new().with_characteristic("7").read(stored).unwrap();
    assert_eq!(names.operator(&input.operators().unwrap().unwrap()[0], 1), "-dx^(3)");
}

#[test]
fn results_over_a_field_are_written_and_read_back() {
    let input = read(STORED[0]).unwrap();
    let (names, operators) = (input.variables(), input.operators().unwrap().unwrap());
    assert_eq!(
        DiffOp::from_records(names, &operators[0].to_records(names, 1)).unwrap(),
        operators[0]
    );
    let report = |is_complete| {
        Report::new(names, 1)
            .with_nonzero(input.assumed_nonzero().to_vec(), is_complete)
            .with("prime", input.prime())
            .with("operators", operators.to_vec())
    };
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&report(true).render(Format::Json)).unwrap(),
        json!({
            "version": 2,
            "variables": ["x", "y"],
            "field": {"characteristic": 2, "parameters": ["t"], "algebraic": [{"name": "w", "polynomial": "w^2+w+1"}]},
            "divided_powers": true,
            "nonzero": ["t"],
            "nonzero_complete": true,
            "prime": ["x"],
            "operators": [[{"derivative": [2, 0], "coefficient": "y*t*w"}]],
        })
    );
    assert_eq!(
        Vec::from_iter(report(false).to_string().lines()),
        [
            "field: toField(frac(ZZ/2[t])[w]/(w^2+w+1))",
            "divided powers: dx^(k) sends x^n to binomial(n, k)*x^(n-k)",
            "assumed nonzero (the list may be incomplete): t",
            "prime: (x)",
            "operators:",
            "  y*t*w*dx^(2)",
        ]
    );
    let latex = report(true).render(Format::Latex);
    assert!(
        latex.contains(r"\mathbf{F}_{2}(t,") && latex.contains(r"\partial_{x}^{(2)}"),
        "{latex}"
    );
    for format in [Format::Json, Format::Macaulay2] {
        let again = read(&report(true).render(format)).unwrap();
        assert_eq!((again.variables(), again.prime()), (names, input.prime()));
        assert_eq!(again.operators(), input.operators());
    }
}

#[test]
fn questions_over_a_field_come_back() {
    for text in [
        "R = GF(4)[a,b]\nI = ideal(a*b)\nL = {da^(2)}",
        "R = GF(9)[x,y]\nM = matrix{{a, 0}, {1, a}}\nL = {{dx^(3), a*y}}",
        "K = frac(QQ[P,dx])\nR = K{x,y}\nA = ideal(x/P)\nnoetherianOperators(A, ideal(dx*x))",
        "R = frac(ZZ/3[t_1,t_2])[x,y]\nI = ideal x\ntruncatedDual(point{{t_1/(t_2+1), 2}}, I, 2)",
    ] {
        assert_round_trip(text);
    }
    let input =
        read("R = toField(frac(QQ[s])[r]/(r^2 - s))[x]\nI = ideal x\np = point{{1/r}}").unwrap();
    assert!(input.show().unwrap().render(Format::Macaulay2).contains("p = {1/(s)*(r)}"));
}

/// A coefficient with many terms in the parameters is read in about linear work.
#[test]
fn long_coefficients_are_within_the_limit() {
    let names = Variables::new(["x"]).unwrap();
    let names =
        names.over(CoefficientField::rationals().with_parameters(["a", "b"]).unwrap()).unwrap();
    let base = names.parse_polynomial("x*(a + 2*b + 1)").unwrap();
    let f = PolynomialRing::new(&Rationals, 3).pow(&base, 40);
    let input =
        read(&format!("R = frac(QQ[a,b])[x]\nI = ideal({})", names.polynomial(&f))).unwrap();
    assert_eq!(input.exact_in_field().unwrap().generators(), [f]);
}
