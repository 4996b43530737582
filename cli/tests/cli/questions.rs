//! The command answers the script's own question, and says what it took or left.

use serde_json::{Value, json};

use crate::process::run;

/// The JSON of an answer, and the notes.
#[track_caller]
fn answer(command: &str, text: &str, options: &[&str]) -> (Value, String) {
    let output = run(&[&[command, "--format", "json", "-e", text], options].concat());
    let notes = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success(), "{notes}");
    (serde_json::from_slice(&output.stdout).unwrap(), notes)
}

#[test]
fn options_override_the_degree_of_the_script() {
    let text = "R = QQ[x]; I = ideal(x^4); truncatedDual(origin R, I, 1)";
    for (options, dimension) in [(&[][..], 2), (&["--degree", "2"], 3), (&["--whole"], 4)] {
        assert_eq!(answer("dual", text, options).0["dimension"], dimension);
    }
}

#[test]
fn a_local_ring_has_only_the_components_through_the_origin() {
    let text = "ring r = 0,(x,y),ds; ideal I = x2 - x3, y;";
    let (decomposition, notes) = answer("decompose", text, &[]);
    assert_eq!(decomposition["components"].as_array().unwrap().len(), 1);
    assert!(notes.contains("miss the origin"), "{notes}");
    assert_eq!(answer("operators", text, &[]).0["multiplicity"], 2);
    assert_eq!(answer("dual", text, &[]).0["dimension"], 2);
}

#[test]
fn an_option_without_effect_is_an_error_or_a_note() {
    let (_, notes) = answer("dual", "x^2", &["--point", "0", "--prime", "x"]);
    assert!(notes.contains("`--prime` has no effect"), "{notes}");
    assert_eq!(run(&["decompose", "-e", "x^2", "--prime", "x"]).status.code(), Some(2));
    let stored = answer("decompose", "x^2*(x - 1)", &[]).0.to_string();
    let (ideal, notes) = answer("ideal", &stored, &["--prime", "x"]);
    assert_eq!(ideal["generators"], json!(["x^3-x^2"]));
    assert!(notes.contains("no effect"), "{notes}");
}

#[test]
fn a_join_does_not_take_the_matrix_that_built_the_prime() {
    let text = "R = QQ[x,y]; M = matrix{{x, y}, {0, 1}}; P = minors(2, M)";
    let (join, _) = answer("ideal", text, &["--join", "x^2, y"]);
    assert_eq!(join["generators"], json!(["x^2"]));
}
