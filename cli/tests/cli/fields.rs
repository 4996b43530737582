//! The mathematics over finite fields, number fields and fields with parameters.

use noetherian::algebra::engine::Verdict;
use noetherian::algebra::groebner::GroebnerBasis;
use noetherian::algebra::{Assurance, Ideal, PolynomialRing, Rationals, Ring, Submodule};
use noetherian::constructions::ideal_from_components;
use noetherian::decomposition::{Membership, PrimesOptions, factor};
use noetherian::formats::Format;
use noetherian::{AtPoint, Context, DualOptions, Generators, Input, IntoReport, Options};
use rand::RngExt;
use serde_json::{Value, json};

fn read(field: &str, generators: &str) -> Input {
    noetherian::read(&format!("R = ({field})[x, y, z]; I = ideal({generators})")).unwrap()
}

fn context(input: &Input) -> Context {
    Context::new().with_field(input.field().clone())
}

fn proving() -> Options {
    Options::new().with_context(Context::new().with_certify(true))
}

fn basis(module: &Submodule, input: &Input) -> GroebnerBasis {
    GroebnerBasis::rational(module, &context(input)).unwrap()
}

/// The codimension, the multiplicity and the embedding of each prime.
fn shape(input: &Input) -> Vec<(usize, usize, bool)> {
    let found = noetherian::primes(input, &PrimesOptions::new(), &Options::new()).unwrap();
    let mut all = Vec::from_iter(
        found
            .components()
            .iter()
            .map(|p| (p.codimension(), p.multiplicity().unwrap(), p.is_embedded())),
    );
    all.sort_unstable();
    all
}

fn operators(input: &Input, options: &Options) -> Vec<String> {
    noetherian::operators(input, options).unwrap().to_texts(input.variables(), 1)
}

fn record(result: impl IntoReport, input: &Input) -> Value {
    serde_json::from_str(&result.into_report(input, &Options::new()).unwrap().render(Format::Json))
        .unwrap()
}

/// Random products of the factors.
fn ideals(factors: &[&str], count: usize) -> Vec<String> {
    let mut random = Context::new().random(factors[0]);
    let mut product = |length| {
        Vec::from_iter(
            (0..length).map(|_| format!("({})", factors[random.random_range(0..factors.len())])),
        )
        .join("*")
    };
    (0..count).map(|_| [3, 3].map(&mut product).join(", ")).collect()
}

#[test]
fn decompositions_give_back_their_ideals() {
    for (field, constant) in [
        ("ZZ/2", "1"),
        ("ZZ/3", "2"),
        ("GF 4", "a"),
        ("frac(QQ[a])", "a"),
        ("toField(QQ[a]/(a^3-2))", "a"),
    ] {
        let last = format!("x+{constant}*z+1");
        for (round, generators) in
            ideals(&[&last, "x", "y", "y^2+z", "x^2+x+1", "x^3-z"], 4).iter().enumerate()
        {
            let input = read(field, generators);
            let options = if round == 0 { proving() } else { Options::new() };
            let answer = noetherian::decompose(&input, &options).unwrap();
            assert_eq!(answer.assurance() == Assurance::Certified, round == 0);
            let parts =
                answer.components().iter().map(|c| (c.component().clone(), c.operators().to_vec()));
            let back = ideal_from_components(
                &Vec::from_iter(parts),
                (input.variables().len(), 1),
                &context(&input),
            );
            assert_eq!(
                back.unwrap(),
                basis(input.exact_in_field().unwrap(), &input),
                "{field}: {generators}"
            );
        }
    }
}

#[test]
fn a_large_prime_agrees_with_the_rationals() {
    // A prime may split modulo p, so the degrees are compared.
    let degrees = |input: &Input| {
        let mut sums = [[0; 2]; 4];
        for prime in noetherian::associated_primes(input, &Options::new()).unwrap() {
            let degree = basis(prime.component().prime(), input).initial().degree() as usize;
            sums[prime.component().codimension()][usize::from(prime.is_embedded())] +=
                degree * prime.multiplicity();
        }
        sums
    };
    for generators in ideals(&["x", "y-10^20", "x*z-y^2", "z-3*x", "y", "x^2-y*z+7"], 5) {
        let expected = degrees(&read("QQ", &generators));
        for field in ["ZZ/32003", "ZZ/2305843009213693951"] {
            assert_eq!(degrees(&read(field, &generators)), expected, "{field}: {generators}");
        }
    }
    // Its coefficients have denominators in two parameters, with and without a grading.
    let ring = "[x, y, s, t]; I = ideal(x^3, (s^2+t+1)*y^2 - (s*t-3)*x); P = ideal(x, y)";
    for p in [5, 101, 32003, 4294967311u64] {
        let [rational, modular] = ["QQ".into(), format!("ZZ/{p}")]
            .map(|field| noetherian::read(&format!("R = {field}{ring}")).unwrap());
        let answer = noetherian::operators(&modular, &Options::new()).unwrap();
        assert_eq!(answer.multiplicity(), operators(&rational, &Options::new()).len());
        assert_eq!(
            noetherian::verify(&modular, answer.exact_operators().unwrap(), &proving()),
            Ok(Verdict::Proved)
        );
        assert_eq!(
            operators(&modular, &Options::new().with_strategy("macaulay")),
            operators(&modular, &Options::new())
        );
    }
}

#[test]
fn general_values_agree_with_the_answer_over_the_parameters() {
    for generators in ideals(&["a*x-1", "y", "y-a*b*z", "x*z-b", "a-b", "x*y-a*z^2"], 5) {
        let input = read("frac(QQ[a, b])", &generators);
        let special = read("QQ", &generators.replace('a', "(1009/7)").replace('b', "(10^20)"));
        assert_eq!(shape(&input), shape(&special), "{generators}");
        let ring = PolynomialRing::new(&Rationals, 5);
        let values = [
            Rationals.integer(1009) / Rationals.integer(7),
            Rationals.pow(&Rationals.integer(10), 20),
        ];
        let [general, expected] = [&input, &special]
            .map(|input| noetherian::radical(input, Generators::Basis, &Options::new()).unwrap());
        let images =
            general.generators().generators().iter().map(|f| ring.specialize(f, &[3, 4], &values));
        assert_eq!(
            &basis(&Submodule::ideal(3, images), &special).into_submodule(),
            expected.generators()
        );
    }
}

#[test]
fn the_conditions_name_the_special_values() {
    let conditions = |generators: &str| {
        let input = read("frac(QQ[a, b])", generators);
        record(noetherian::decompose(&input, &Options::new()).unwrap(), &input)["nonzero"].clone()
    };
    assert_eq!(conditions("x^2, y^2 - a*x*z"), json!(["a"]));
    assert_eq!(conditions("(x - a)*(x - b), y"), json!(["a-b"]));
    assert_eq!(conditions("x^2 + a*x + b, y/(b + 1)"), json!(["b+1", "a^2-4*b"]));
    assert_eq!(conditions("x - a, y^2"), json!([]));
}

#[test]
fn operators_are_in_divided_powers() {
    let input = read("ZZ/2", "x^2, y^2 - x*z");
    assert_eq!(operators(&input, &proving()), ["1", "dy", "z*dy^(2) + dx", "z*dy^(3) + dx*dy"]);
    let f = input.variables().parse_polynomial("y^2").unwrap();
    assert!(matches!(
        noetherian::member(&input, &f, &Options::new()),
        Ok(Membership::NotMember(_))
    ));
    // A derivative along the variety adds its lower terms to the description.
    let input =
        noetherian::read("R = ZZ/2[x, y, t]; P = ideal(x - t^2, y); L = {dt^(2) + t*dy}").unwrap();
    let expected =
        input.variables().parse_ideal("y^2, y + t*(x + t^2), y*(x + t^2), (x + t^2)^2").unwrap();
    assert_eq!(noetherian::ideal(&input, &proving()).unwrap(), basis(&expected, &input));
}

#[test]
fn inseparable_primes_have_their_multiplicities() {
    assert_eq!(operators(&read("ZZ/3", "(x^3 - z)^2, y"), &proving()), ["1", "dz"]);
    assert_eq!(shape(&read("ZZ/2", "x^2 - z, y^2 - z")), [(2, 2, false)]);
    assert_eq!(shape(&read("ZZ/2", "x^4 + 1, y^4 + x^2, z^2*x + z")), [(3, 16, false); 2]);
    let embedded = read("frac(ZZ/3[a])", "y^3, y*(x^3 - a)^2");
    let answer = noetherian::primary(&embedded, Generators::Short, &proving()).unwrap();
    assert_eq!(
        Vec::from_iter(answer.components().iter().map(|c| c.prime().multiplicity())),
        [Some(1), Some(4)]
    );
    assert!(noetherian::primary(&embedded, Generators::Short, &Options::new()).is_ok());
    let tilted = read("frac(ZZ/3[a])", "(x^3 - a)^2, a*y - x*(x^3 - a)");
    assert_eq!(operators(&tilted, &proving()).len(), 2);
    let input = read("frac(ZZ/3[a])", "(x^3 - a)^2, y");
    let answer = noetherian::operators(&input, &proving()).unwrap();
    assert_eq!(answer.to_texts(input.variables(), 1), ["1", "dx^(3)"]);
    let too_few = &answer.exact_operators().unwrap()[..1];
    assert_eq!(
        noetherian::verify(&input, too_few, &Options::new()),
        Ok(Verdict::Incomplete { multiplicity: 2 })
    );
    assert_eq!(
        noetherian::ideal(&input, &Options::new()).unwrap(),
        basis(input.exact_in_field().unwrap(), &input)
    );
}

#[test]
fn a_field_may_have_too_few_points() {
    assert_eq!(shape(&read("ZZ/2", "x^2 - x, y^2 - y, z^2 - z")).len(), 8);
    // The 64 points over F_4 are the 8 over F_2, and 28 conjugate pairs.
    assert_eq!(shape(&read("ZZ/2", "x^4 - x, y^4 - y, z^4 - z")).len(), 36);
}

#[test]
fn products_factor_into_their_factors() {
    let cases = [
        ("ZZ/2", vec!["x^2+x*y+y^2", "x^3+y*z+1", "x^2+z", "x^4+x*y^2*z+y^4+z+1"]),
        ("ZZ/3", vec!["x^2+y^2", "x^3-y", "x^2*z^2+y+1"]),
        ("ZZ/32003", vec!["x^2+z^2", "x^3-y*z+5", "y^2*z-x^2"]),
        ("toField(QQ[i]/(i^2+1))", vec!["y*i+x", "y*i-x", "x^2-z"]),
    ];
    for (field, factors) in cases {
        let powers = factors.iter().enumerate().map(|(k, f)| format!("({f})^{}", 1 + k % 3));
        let input = read(field, &Vec::from_iter(powers).join("*"));
        let found =
            factor(&input.exact_in_field().unwrap().generators()[0], &context(&input)).unwrap();
        assert_eq!(found.len(), factors.len());
        for (k, f) in factors.iter().enumerate() {
            let f =
                basis(&input.variables().parse_ideal(f).unwrap(), &input).generators()[0].clone();
            assert!(found.contains(&(f, 1 + k as u32 % 3)), "{field}: factor {k}");
        }
    }
}

#[test]
fn dual_spaces_are_the_same_lifted_and_proved() {
    for (field, point) in [
        ("frac(QQ[a])", "1/a"),
        ("toField(QQ[a]/(a^2+1))", "-a"),
        ("GF 4", "a+1"),
        ("frac(ZZ/2[a])", "1/a"),
    ] {
        let text = format!(
            "R = ({field})[x, y]; I = ideal((a*x-1)^2, y^2 - a*(a*x-1)); p = point{{{{{point}, 0}}}}"
        );
        let input = noetherian::read(&text).unwrap();
        let [lifted, proved] = [Options::new(), proving()].map(|options| {
            match noetherian::dual(&input, &DualOptions::new(), &options) {
                Ok(AtPoint::Exact(space)) => space,
                other => panic!("{other:?}"),
            }
        });
        assert_eq!(
            (lifted.hilbert_function(), lifted.operators()),
            (vec![1; 4], proved.operators())
        );
        assert!(lifted.operators().iter().all(|a| proved.contains(a).unwrap()));
        let y = input.variables().parse_polynomial("y").unwrap();
        assert_eq!(lifted.right_action(&y).unwrap().operators(), proved.truncate(2).operators());
    }
}

#[test]
fn a_strategy_gets_only_the_fields_that_it_lists() {
    for (field, cause) in [("ZZ/7", "characteristic 7"), ("frac(QQ[a])", "frac(QQ[a])")] {
        let error =
            noetherian::operators(&read(field, "x^2"), &Options::new().with_strategy("numerical"));
        assert!(error.unwrap_err().to_string().contains(cause));
    }
}
