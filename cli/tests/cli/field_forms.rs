//! How other fields than Q are read and written, and that results of version 1 still open.

use noetherian::{Options, read};
use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{Context, Ideal};
use serde_json::{Value, json};

use crate::process::run;

fn show(text: &str, options: &[&str]) -> Value {
    let output = run(&[&["show", "--format", "json", "-e", text], options].concat());
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn the_version_follows_the_field() {
    let plain = show("x^2 - 8*a", &[]);
    assert_eq!((&plain["version"], plain.get("field")), (&json!(1), None));
    let shown = show("x^2 - 8*a", &["--parameters", "a", "--characteristic", "7"]);
    assert_eq!(shown["version"], 2);
    assert_eq!(shown["variables"], json!(["x"]));
    assert_eq!(shown["field"], json!({"characteristic": 7, "parameters": ["a"], "algebraic": []}));
    assert_eq!((&shown["divided_powers"], &shown["generators"]), (&json!(true), &json!(["x^2-a"])));
    assert_eq!(show("R = QQ[x,y]/(x*y); I = ideal x", &[])["version"], 1);
}

#[test]
fn results_of_version_two_are_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result");
    let path = path.to_str().unwrap();
    for text in [
        "R = ZZ/2[x,y,t]; I = ideal(x^4, y^2 - x*t)",
        "R = GF(9)[x,y]; I = ideal((x - a*y)^4)",
        "R = frac(QQ[a,b])[x,y]; I = ideal(x^2, y^2, a*x - b*y)",
        "R = toField(frac(QQ[s])[r]/(r^2 - s))[x,y]; I = ideal(x^2, y^2 - r*x)",
    ] {
        let generators = |arguments: &[&str]| {
            let output = run(arguments);
            assert!(output.status.success(), "{text}: {}", String::from_utf8_lossy(&output.stderr));
            let input = read(&String::from_utf8(output.stdout).unwrap()).unwrap();
            let context = Context::new().with_field(input.field().clone());
            let basis = GroebnerBasis::rational(input.exact_in_field().unwrap(), &context).unwrap();
            (input.variables().clone(), basis.into_submodule())
        };
        let expected = generators(&["show", "-e", text]);
        for (command, format) in
            [("hilbert-point", "json"), ("operators", "m2"), ("decompose", "json")]
        {
            assert!(run(&[command, "-e", text, "--format", format, "-o", path]).status.success());
            assert_eq!(
                generators(&["ideal", path, "--format", "json"]),
                expected,
                "{command}: {text}"
            );
        }
        assert!(run(&["verify", "-e", text, "--operators", path]).status.success(), "{text}");
    }
}

#[test]
fn a_further_file_must_have_the_same_field() {
    let stored = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/stored/fat-line-operators.json");
    let output =
        run(&["verify", "-e", "R = ZZ/7[x,y,t]; I = ideal(x^2, y^2 - x*t)", "--operators", stored]);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && message.contains("over the field QQ"), "{message}");
}

/// The files are results of an earlier release, as it wrote them. They must never be written anew.
#[test]
fn results_of_version_one_give_back_their_input() {
    let cases = [
        (include_str!("stored/fat-line-operators.json"), "ideal(x^2, y^2 - x*t)"),
        (include_str!("stored/palamodov-operators.json"), "ideal(x_1^2, x_2^2, x_1 - x_2*x_3)"),
        (
            include_str!("stored/conjugate-points-operators.json"),
            "ideal((x^2 - 2)^3, y^4 - 2*x*y^2 + 2)",
        ),
        (
            include_str!("stored/cyclic-4-decompose.json"),
            "ideal(w+x+y+z, w*x+x*y+y*z+z*w, w*x*y+x*y*z+y*z*w+z*w*x, w*x*y*z-1)",
        ),
        (
            include_str!("stored/maxwell-pde.json"),
            "transpose matrix{{x,y,z,0,0,0}, {0,0,0,x,y,z}, {0,-z,y,t,0,0}, {z,0,-x,0,t,0},
                {-y,x,0,0,0,t}, {-t,0,0,0,-z,y}, {0,-t,0,z,0,-x}, {0,0,-t,-y,x,0}}",
        ),
    ];
    for (result, subject) in cases {
        let stored = read(result).unwrap();
        let names = stored.variables().names().join(", ");
        let input = read(&format!("R = QQ[{names}]\nI = {subject}")).unwrap();
        let expected = GroebnerBasis::rational(input.exact().unwrap(), &Context::new()).unwrap();
        let found = noetherian::ideal(&stored, &Options::new()).unwrap();
        assert_eq!(found.generators(), expected.generators(), "{subject}");
    }
}
