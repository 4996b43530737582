//! What Macaulay2 scripts compute, and which of their values are taken.

use noetherian_algebra_core::{Accuracy, Complex, Decimal, Ideal, Point};
use noetherian_formats::{Reader, read};

use crate::{assert_ideal, assert_input, assert_reads};

#[test]
fn rings_have_ranges() {
    assert_reads(
        "n = 2\nR = QQ[x_0..x_n, a..c]\nI = ideal(x_(n-1), R_3)",
        "x_0 x_1 x_2 a b c",
        "x_1; a",
    );
    assert_reads(
        "R = QQ[m_(1,1)..m_(2,2)]\nI = ideal m_(2,1)",
        "m_(1,1) m_(1,2) m_(2,1) m_(2,2)",
        "m_(2,1)",
    );
    assert_reads("R = QQ[vars(0..2)]\nI = ideal(a..b)", "a b c", "a; b");
    assert_reads("R = QQ[t][x1..x2]\nI = ideal(t*x2)", "x1 x2 t", "t*x2");
}

#[test]
fn ideals_are_built_from_parts() {
    let cases = [
        ("(ideal(x, y))^2 + ideal z", "x^2, x*y, y^2, z"),
        ("ideal(x, y)^2 * ideal z", "x^2*z, x*y*z, y^2*z"),
        ("(ideal vars R)^2 + x", "x, y^2, y*z, z^2"),
        ("minors(2, matrix{{x, y, z}, {y, z, x}})", "x*z-y^2, x^2-y*z, x*y-z^2"),
        ("ideal det matrix{{x, y, z}, {y, z, x}, {z, x, y}}", "x^3+y^3+z^3-3*x*y*z"),
        ("ideal det genericSymmetricMatrix(R, x, 2)", "x*z-y^2"),
        ("pfaffians(2, genericSkewMatrix(R, x, 3))", "x, y, z"),
        ("pfaffians(4, matrix \"0,x,y,z;-x,0,z,y;-y,-z,0,x;-z,-y,-x,0\")", "x^2-y^2+z^2"),
        ("ideal(matrix{{x, y}} * transpose matrix{{y, z}})", "x*y+y*z"),
        ("ideal jacobian ideal(x^3 + y*z)", "x^2, y, z"),
        ("intersect(ideal x, ideal y, ideal z)", "x*y*z"),
        ("saturate(ideal(x^2*y, x*z), x, Strategy => Eliminate)", "y, z"),
        ("saturate ideal(x^2, x*y, x*z)", "x"),
        ("ideal(x^2*y) : x", "x*y"),
        ("radical ideal(x^2, y^3*z)", "x, y*z"),
        ("eliminate(z, ideal(x - z^2, y - z^3))", "x^3-y^2"),
        ("trim sub(ideal(x*y, z), {x => y + 1, y => x})", "x*y+x, z"),
        ("ideal apply(gens R, v -> v^2)", "x^2, y^2, z^2"),
        ("ideal for i from 1 to 2 list sum(gens R, v -> v^i)", "x+y+z, x^2+y^2+z^2"),
        ("ideal(subsets(gens R, 2) / product)", "x*y, x*z, y*z"),
        ("ideal(x^(3!), binomial(4, 2)*y - 2^-1*z)", "x^6, 12*y-z"),
        ("ideal \"(x+y)2-3z2/2\"", "(x+y)^2-3/2*z^2"),
    ];
    for (value, generators) in cases {
        assert_ideal(&format!("R = QQ[x,y,z]\nI = {value}"), generators);
    }
}

#[test]
fn statements_that_change_the_ideal_are_run() {
    let cases = [
        "for i from 1 to 1 do I = I + y^2",
        "if numgens R == 2 then I = I + y^2 else I = ideal 1",
        "grow = f -> (I = I + f;)\ngrow(y^2)",
        "later = () -> grow()\ngrow = () -> I = I + y^2\nlater()",
        "scan({y}, v -> I = I + v^2)",
        "(J, I) = (I, I + y^2)",
        "I + y^2\nI = oo",
        "S = QQ[y,x,z]\nuse R\nI = I + y^2",
    ];
    for case in cases {
        let text = format!("R = QQ[x,y]\nI = ideal x\n{case}");
        assert_reads(&text, "x y", "x; y^2");
    }
    assert_reads("R = QQ[x]\nI = ideal x\nS = QQ[y,x]\nJ = sub(I, S) + y", "y x", "x; y");
}

#[test]
fn the_subject_is_the_last_named_ideal() {
    let text =
        "R = QQ[x,y]\nA = ideal x\nB = ideal y\nP = ideal(x, y)\nd = dim B + 1\nA + B\nQ = R/A";
    assert_reads(text, "x y", "y");
    let input = Reader::new().with_subject("A").read(&format!("{text}\nC = unheardOf B")).unwrap();
    assert_input(&input, "x y", "x");
    assert_eq!(input.prime().unwrap().generators().len(), 2);
    let input = Reader::new().with_prime("A").read(text).unwrap();
    assert_eq!(input.prime(), Some(&input.variables().parse_ideal("x").unwrap()));
}

#[test]
fn a_decimal_anywhere_makes_a_point_approximate() {
    let point = |ring: &str, p: &str| {
        read(&format!("R = {ring}[x,y]\nI = ideal x\np = {p}")).unwrap().point().unwrap().cloned()
    };
    let origin = Some(Point::Approximate(vec![Complex::ZERO; 2]));
    assert!(point("QQ", "point{{0, -1/3}}").unwrap().exact().is_some());
    assert_eq!(point("QQ", "point{{0, 0.0}}"), origin);
    assert_eq!(point("QQ", "point matrix{{0, 0_CC}}"), origin);
    assert_eq!(point("RR", "point{{0, 0}}"), origin);
    assert_eq!(point("QQ", "x + y"), None);
    let input = Reader::new().with_point("−1e-1, .5p53+2*ii").read("x, y").unwrap();
    let expected = Point::Approximate(vec![(-0.1).into(), Complex::new(0.5, 2.0)]);
    assert_eq!(input.point().unwrap(), Some(&expected));
}

#[test]
fn every_digit_is_kept_and_exact_numbers_stay_exact() {
    let long = "1.4142135623730950488016887242096980785696";
    let text = format!("R = CC[x,y]\nI = ideal(10^30*x + 1/3 + ii*y)\np = point{{{{-{long}, 0}}}}");
    let input = read(&text).unwrap();
    let system = input.decimal_system().unwrap();
    assert!(system.generators()[0].terms().iter().all(|(_, c)| c.accuracy() == Accuracy::Exact));
    assert_eq!(
        input.decimal_point().unwrap().unwrap()[0],
        Decimal::parse(&format!("-{long}")).unwrap()
    );
}

#[test]
fn operators_have_derivatives_and_rows() {
    let input =
        read("R = QQ[x_1,y]\nP = ideal x_1\nf = y^2\nD = f*dx_1\nL = {1, D + dy^2}").unwrap();
    let parse = |text| input.variables().parse_operator(text).unwrap();
    assert_eq!(input.operators().unwrap().unwrap(), [parse("1"), parse("y^2*dx_1+dy^2")]);
    assert!(input.system().is_err());
    for list in
        ["{{dx_1, y}, {0, 1}}", "{vector{dx_1, y}, vector{0, 1}}", "matrix{{dx_1, 0}, {y, 1}}"]
    {
        let input = read(&format!("R = QQ[x_1,y]\nP = ideal x_1\nL = {list}")).unwrap();
        assert_eq!(input.rank(), 2);
        assert_eq!(
            input.descriptions().unwrap()[0].operators,
            [parse("{dx_1, y}"), parse("{0, 1}")]
        );
    }
}

#[test]
fn words_overflow_into_big_numbers() {
    let text =
        "R = QQ[x]\nI = ideal(9223372036854775807*x + x - 4294967296*4294967296, (2*x)^64/6)";
    assert_reads(text, "x", "2^63*x-2^64; 2^63/3*x^64");
}

#[test]
fn an_ideal_may_grow_one_generator_at_a_time() {
    let steps: String = (1..=4_000).map(|k| format!("I[{k}] = x{k} + y + 1;")).collect();
    let input = read(&format!("ring r = 0,(x,y),dp; ideal I; {steps}")).unwrap();
    assert_eq!(input.exact().unwrap().generators().len(), 4_000);
    assert_reads("R = QQ[x,y]\nI = ideal x\nI = I + I_0*y\nI = I + y", "x y", "x; x*y; y");
}

#[test]
fn a_long_sum_is_read_whole() {
    let terms: Vec<String> =
        (0..50_000).map(|i| format!("{}*x^{}*y^{}", i + 1, i / 200, i % 200)).collect();
    let input = read(&terms.join(" + ")).unwrap();
    assert_eq!(input.exact().unwrap().generators()[0].terms().len(), terms.len());
}
