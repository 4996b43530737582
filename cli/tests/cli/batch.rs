//! Several files at once.

use std::process::Command;

use serde_json::Value;

/// The lines and the exit status of a command on files with these texts.
fn run(arguments: &[&str], texts: &[&str]) -> (Vec<Value>, Option<i32>) {
    let folder = tempfile::tempdir().unwrap();
    let names = Vec::from_iter((0..texts.len()).map(|k| format!("\"{k}\" é.m2")));
    names
        .iter()
        .zip(texts)
        .for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let mut command = Command::new(env!("CARGO_BIN_EXE_noetherian"));
    let output = command.args(arguments).args(&names).current_dir(&folder).output().unwrap();
    let text = std::fs::read_to_string(folder.path().join("out"))
        .unwrap_or(String::from_utf8(output.stdout).unwrap());
    let lines: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(lines.iter().zip(&names).all(|(line, name)| line["file"] == **name));
    (lines, output.status.code())
}

#[test]
fn each_file_gets_its_line_and_its_time_and_the_status_is_the_highest() {
    let endless = "x^200, y^200, z^200, w^200 - x*y*z*t";
    for more in [["--threads", "1"], ["--threads", "3"], ["-o", "out"]] {
        let arguments = [&["operators", "--timeout", "2s"], &more[..]].concat();
        let (lines, status) = run(&arguments, &[endless, "x^2, y", "x^2, y +", "x^3, y^2"]);
        assert_eq!(
            Vec::from_iter(lines.iter().map(|line| line["status"].as_u64())),
            [Some(3), None, Some(2), None]
        );
        assert_eq!(
            (status, &lines[1]["multiplicity"], &lines[3]["multiplicity"]),
            (Some(3), &2.into(), &6.into())
        );
        assert!(lines[2]["error"].as_str().unwrap().contains("line 1, column 9"));
    }
}

#[test]
fn a_batch_is_json_and_member_takes_one_file() {
    assert_eq!(run(&["radical"], &["x^2", "y^3"]).0[1]["generators"], serde_json::json!(["y"]));
    assert_eq!(run(&["radical", "--format", "latex"], &["x^2", "y^3"]), (Vec::new(), Some(2)));
    assert_eq!(run(&["radical", "--format", "dot"], &["x^2"]), (Vec::new(), Some(2)));
    assert_eq!(run(&["member"], &["x^2", "y^3", "x"]), (Vec::new(), Some(2)));
}
