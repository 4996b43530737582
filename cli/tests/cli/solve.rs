//! The command `solve`, and the commands that read its points.

use std::process::Command;

use noetherian::algebra::Variables;
use noetherian::formats::PointFile;
use noetherian::solver::Operators;
use noetherian::{Context, Options, SolveOptions};
use rand::RngExt;

fn run(arguments: &[&str]) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_noetherian")).args(arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

/// Runs `solve` into a file, and then another command with that file as its points.
fn on_stored(system: &str, form: &[&str], command: &[&str]) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("points").display().to_string();
    assert_eq!(run(&[&["solve", "-e", system, "-o", &path], form].concat()).0, 0);
    run(&[command, &["-e", system, "--points", &path]].concat())
}

const FORMS: [[&str; 2]; 4] =
    [["--format", "json"], ["--roots", "csv"], ["--roots", "bertini"], ["--roots", "phcpack"]];

#[test]
fn every_list_of_roots_gives_their_multiplicities_back() {
    for form in FORMS {
        let (status, text) =
            on_stored("(x-1)^3*(10^5*x-10^5-1)^2*(x^2+2), y-x^2", &form, &["dual"]);
        let dimensions =
            Vec::from_iter(text.lines().filter_map(|line| line.trim().strip_prefix("dimension: ")));
        assert_eq!((status, dimensions), (0, vec!["3", "2", "1", "1"]), "{form:?}");
    }
}

#[test]
fn a_stored_solve_keeps_all_its_digits() {
    for form in &FORMS[..2] {
        let (_, text) = on_stored("(x-1)^3*(10^25*x-10^25-1)^2", form, &["corners"]);
        assert!(text.contains("multiplicity: 3") && text.contains("multiplicity: 2"), "{text}");
    }
}

#[test]
fn a_point_without_an_answer_sets_the_status_and_leaves_the_others() {
    let system = "x^2*(x-1), x*y";
    let (status, text) = on_stored(system, &FORMS[0], &["dual", "--format", "json"]);
    assert_eq!(
        (status, text.matches("\"error\"").count(), text.matches("\"operators\"").count()),
        (2, 2, 1)
    );
    let (status, text) = on_stored(system, &FORMS[1], &["embedded"]);
    assert_eq!(
        (status, text.matches("embedded: yes").count(), text.matches("embedded: no").count()),
        (0, 1, 2)
    );
}

#[test]
fn operators_take_a_component_of_a_stored_solve() {
    let system = "R = QQ[x,y,t]; I = ideal(x^2*(t-1), (y-t*x)*(t-1))";
    let of = |more: &[&str]| {
        on_stored(system, &FORMS[0], &[&["operators", "--strategy", "numerical"], more].concat())
    };
    assert!(of(&["--component", "2"]).1.contains("dx + t*dy"));
    assert!(of(&["--component", "1"]).1.contains("multiplicity: 1"));
    assert_eq!([of(&[]).0, of(&["--component", "3"]).0], [2, 2]);
}

#[test]
fn each_component_has_as_many_operators_as_its_multiplicity() {
    for system in [
        "x^2*(x^2-2), x*(y-x)^2",
        "(x-ii*y)^2*(x-1), (x-ii*y)^2*(y-ii)^3",
        "R = CC[x,y,t]; I = ideal(x^2*(t-1.2345678901234567), (y-t*x)*(t-1.2345678901234567))",
    ] {
        let (input, which) =
            (noetherian::read(system).unwrap(), SolveOptions::new().with_operators(true));
        let solutions = noetherian::solve(&input, &which, &Options::new()).unwrap();
        assert!(solutions.is_complete() && solutions.components().len() > 1, "{system}");
        for part in solutions.components() {
            let count = match part.operators().unwrap() {
                Operators::Exact(list) => list.len(),
                Operators::Approximate(list) => list.len(),
                Operators::Interpolated(list) => list.len(),
                _ => 0,
            };
            assert_eq!(count, part.multiplicity(), "{system}");
        }
    }
}

#[test]
fn a_rounded_embedded_point_has_the_dual_space_of_a_primary_component() {
    let (status, text) = run(&["solve", "-e", "x^2, x*(y-1.2345678901234567)", "--operators"]);
    assert!(status == 0 && text.ends_with("operators:\n      1\n      dy\n      dx\n"), "{text}");
}

#[test]
fn threads_do_not_change_the_answer() {
    let system = "x^7-1.2345678901234567*y*z+1, y^7+x*z-2, z^7-x-y";
    let [one, three] =
        ["1", "3"].map(|threads| run(&["solve", "-e", system, "--threads", threads]));
    assert!(one == three && one.1.starts_with("343 roots: 343 simple\n"));
}

#[test]
fn an_incomplete_answer_is_written_and_has_the_status_3() {
    let (status, text) =
        run(&["solve", "-e", "x^2, x*(y^2+z^2-1.2345678901234567)", "--format", "json"]);
    assert!(status == 3 && text.contains("\"complete\": false") && text.contains("\"missing\""));
}

#[test]
fn bad_requests_are_refused() {
    for more in [
        &["--digits", "0"][..],
        &["--roots", "csv", "--format", "json"],
        &["--path-limit", "1"],
        &["--point", "1"],
    ] {
        assert_eq!(
            run(&[&["solve", "-e", "x^2-2"], more].concat()),
            (2, String::new()),
            "{more:?}"
        );
    }
    assert_eq!(run(&["solve", "-e", "x^2-1.2345678", "--method", "exact"]).0, 2);
}

#[test]
fn a_damaged_list_of_points_is_read_or_refused() {
    let (variables, mut random) =
        (Variables::new(["x", "y"]).unwrap(), Context::new().random("damage"));
    for form in &FORMS[..2] {
        let whole = run(&[&["solve", "-e", "x^2*(x^2+1), x*y"][..], form].concat()).1;
        assert_eq!(PointFile::parse(&whole, &variables).unwrap().points().len(), 4);
        let outcomes = (0..500).map(|_| {
            let (mut text, at) = (whole.clone(), random.random_range(0..whole.len()));
            let noise =
                ["", "\"", ",", "e999", "-", "[", "]", "\\", "é", "\n"][random.random_range(0..10)];
            text.replace_range(at..=at, noise);
            let file = PointFile::parse(&text, &variables);
            file.inspect(|file| assert!(file.decimal_points().all(|point| point.len() == 2)))
                .is_ok()
        });
        assert!((1..500).contains(&outcomes.filter(|&read| read).count()));
    }
}
