//! Operators applied to polynomials, colons by ideals, and operators from components.

use noetherian::algebra::groebner::GroebnerBasis;
use noetherian::algebra::{CoefficientField, Ideal, Rationals, Submodule, Variables};
use noetherian::{AtPoint, Context, Input, Options, apply_operators, merge, read};
use serde_json::{Value, json};

use crate::process::run;

#[track_caller]
fn answer(arguments: &[&str]) -> Value {
    let output = run(&[arguments, &["--format", "json"]].concat());
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn assert_refused(arguments: &[&str], cause: &str) {
    let output = run(arguments);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && message.contains(cause), "{message}");
}

#[test]
fn operators_and_their_argument_are_not_rescaled() {
    let values = |text, to| answer(&["apply", "-e", text, "--to", to])["values"].clone();
    assert_eq!(values("R = QQ[x,y]; L = {-4*y*dx, dx^4}", "x^3/7"), json!(["-12/7*x^2*y", "0"]));
    assert_eq!(values("R = QQ[x]; L = {dx^2}", "10^30*x^2"), json!([format!("2{:030}", 0)]));
    assert_eq!(values("R = QQ[x]; L = {dx}", "0.25*x^3"), json!(["0.75*x^2"]));
    assert_eq!(values("R = QQ[x,y]; L = {{dx, x*dy}}", "{x^2, y}"), json!(["3*x"]));
    assert_eq!(values("x^3", "x^2"), json!(["x^2", "2*x", "2"]));
    assert_refused(&["apply", "-e", "R = QQ[x]; L = {dx}", "--to", "{x, 1}"], "length 2");
}

#[test]
fn operators_apply_over_every_field() {
    let (rationals, two) = (CoefficientField::rationals(), CoefficientField::prime(2).unwrap());
    let with_parameter = rationals.with_parameters(["a"]).unwrap();
    let cases = [
        (two.clone(), "dx^2", "x^2 + x^3 + x^4", Some("x+1")),
        (two.adjoin("w", "w^2 + w + 1").unwrap(), "w*dx", "w*x", Some("w+1")),
        (with_parameter.adjoin("r", "a*r^2 - 1").unwrap(), "r*dx", "r*x", Some("r^2")),
        (with_parameter.adjoin("r", "a*r^2 - 1").unwrap(), "dx", "(a*r^2 - 1)*x", Some("0")),
        (with_parameter, "da", "a*x", None),
    ];
    for (field, operator, f, expected) in cases {
        let names = Variables::new(["x"]).unwrap().over(field).unwrap();
        let element = names.parse_ideal(f).unwrap();
        let input = Input::new(names.clone(), element.clone());
        // Over Q the exponents are taken as they are written, and every name has a derivative.
        let operators = [Variables::new(names.names()).unwrap().parse_operator(operator).unwrap()];
        let value = match apply_operators(&input, &operators, &element.into(), &Options::new()) {
            Ok(AtPoint::Exact(found)) => Some(names.polynomial(&found.values()[0])),
            _ => None,
        };
        assert_eq!(value.as_deref(), expected);
    }
}

#[test]
fn the_colon_by_an_ideal_is_no_colon_by_one_of_its_elements() {
    let moved = "(x-1)^2, y^2";
    let module = "R = QQ[x,y]; M = matrix{{x^2, x*y, 0, 0}, {0, 0, x^2, y^2}}";
    let cases = [
        (moved, "1, 0", "x - 1, y", json!([1, 2])),
        (moved, "1.00000001, 0", "ideal(x - 1, y)", json!([1, 2])),
        (moved, "1, 0", "0, 0", json!([])),
        ("x^2, x*y", "0, 0", "x, y", json!([1, 1, 1])),
        ("x^2*y, x*y^2", "0.0, 0.0", "x, y", json!([1, 2, 2])),
        (module, "0, 0", "x, y", json!([2, 3, 1])),
    ];
    for (text, point, divisor, expected) in cases {
        let found =
            answer(&["dual", "-e", text, "--point", point, "--colon", divisor, "--degree", "2"]);
        assert_eq!(found["hilbert_function"], expected, "{text} : {divisor}");
    }
}

#[test]
fn merged_operators_decide_membership() {
    let cases = [
        ("intersect(ideal((y+t)^2), ideal(x^2, y^2 - t*x))", 4),
        ("intersect(ideal(x^2, y), ideal(y^3, t), ideal(t - 10^25, x^2 - 2))", 3),
        ("ideal(x^2*y^2*(x + y)^2)", 2),
    ];
    for (text, count) in cases {
        let input = read(&format!("R = QQ[x,y,t]; I = {text}")).unwrap();
        let merged = merge(&input, &[], &Options::new()).unwrap();
        assert_eq!(merged.operators().len(), count);
        let basis = |ideal: &Submodule| GroebnerBasis::rational(ideal, &Context::new()).unwrap();
        let lies_in = |b: &GroebnerBasis, f: &_| b.normal_form(&Rationals, f).unwrap().is_zero();
        let primes = Vec::from_iter(merged.primes().iter().map(basis));
        let ideal = basis(input.exact().unwrap());
        // The colons by elements of the primes are just outside the ideal.
        let mut trials = ideal.generators().to_vec();
        for prime in merged.primes() {
            let context = Context::new();
            let colon =
                noetherian::algebra::groebner::quotient(&Rationals, &ideal, prime, &context);
            trials.extend_from_slice(colon.unwrap().generators());
        }
        assert!(trials.iter().any(|f| !lies_in(&ideal, f)));
        for f in &trials {
            let mut values = merged.operators().iter().map(|a| a.apply(&Rationals, f));
            let passes = values.all(|value| primes.iter().all(|prime| lies_in(prime, &value)));
            assert_eq!(passes, lies_in(&ideal, f), "{text}");
        }
    }
}

#[test]
fn operators_merge_over_every_field() {
    // Each ideal has two primes. The polynomial lies in its radical, and just outside it.
    let cases = [
        ("ZZ/2", "x^3*(y^2+1)", "x*(y+1)", "x^2*(y^2+1)", 3),
        ("frac(QQ[a])", "(a*x-1)^2*(y-a)^3", "(a*x-1)*(y-a)", "(a*x-1)^2*(y-a)^2", 3),
        ("toField(QQ[i]/(i^2+1))", "(x^2+1)^2*(x-i)", "x^2+1", "(x^2+1)^2", 3),
        ("frac(ZZ/2[a])", "(x^2-a)^2*y^2", "(x^2-a)*y", "(x^2-a)*y^2", 2),
    ];
    for (field, generator, radical, outside, count) in cases {
        let ideal = |f: &str| format!("R = {field}[x,y]; I = ideal({f})");
        let input = read(&ideal(generator)).unwrap();
        let merged = merge(&input, &[], &Options::new()).unwrap();
        assert_eq!((merged.primes().len(), merged.operators().len()), (2, count), "{field}");
        let passes = |f: &str| {
            let element = input.parse_element(f).unwrap();
            let found = apply_operators(&input, merged.operators(), &element, &Options::new());
            let AtPoint::Exact(found) = found.unwrap() else { panic!("the field is exact") };
            found.values().iter().all(|value| {
                let value = format!("({})", input.variables().polynomial(value));
                run(&["member", "-e", &ideal(radical), &value]).status.success()
            })
        };
        assert!(passes(generator) && !passes(outside), "{field}");
    }
}

#[test]
fn stored_components_merge_and_embedded_ones_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("line.json").to_string_lossy().into_owned();
    let stored = answer(&["operators", "-e", "R = QQ[x,y]; I = ideal(y^2)"]);
    std::fs::write(&path, stored.to_string()).unwrap();
    let merged = answer(&["merge", "-e", "R = QQ[x,y]; P = ideal(x); L = {1}", "--with", &path]);
    assert_eq!(merged["primes"], json!([["x"], ["y"]]));
    assert_eq!(merged["operators"][1], json!([{"derivative": [0, 1], "coefficient": "x"}]));
    assert_eq!(answer(&["apply", &path, "--to", "x*y"])["values"], json!(["x*y", "x"]));
    assert_eq!(answer(&["merge", "-e", "R = QQ[x]; I = ideal(1_R)"])["operators"], json!([]));
    assert_refused(&["merge", "-e", "x^2, x*y"], "is embedded");
}
