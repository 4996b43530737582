//! The program as a process: exit statuses, limits, pipes, signals and output files.

use std::fs;
use std::io::Write as _;
use std::process::{Command, Output, Stdio};

const SMALL: &str = "x^2, y^2 - x*t";

/// An input whose operators take far more time and memory than any test allows it.
const HUGE: &str = "x^300, y^300, z^300";

fn program(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_noetherian"));
    command.args(arguments).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(arguments: &[&str]) -> Output {
    program(arguments).output().unwrap()
}

#[track_caller]
fn assert_fails(output: &Output, status: i32, cause: &str) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{message}");
    assert!(output.stdout.is_empty() && message.contains(cause), "{message}");
}

#[test]
fn standard_input_gives_the_same_answer_and_nothing_else_is_printed() {
    let mut child =
        program(&["operators", "-", "--threads", "1"]).stdin(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(SMALL.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
    assert_eq!(output, run(&["operators", "-e", SMALL, "--memory-limit", "1G", "--timeout", "1h"]));
}

#[test]
fn work_that_is_shared_out_gives_the_bytes_of_one_thread() {
    let dense = "R = QQ[x,y,s,t,u]; I = ideal(x^3 - x*y*s^2 - y^2*t*u + x*y*u - y^2, y^8)";
    let dual = ["dual", "--point", "0,0,0", "-e", "x^6 - y*z, y^6 - x*z, z^6 - 3*x*y"];
    let toric =
        "f = a^2-b*c; g = a*b-c*d; h = b^2-a*d; I = ideal(f^36, g^36, h^36); P = ideal(f, g, h)";
    let toric = ["operators", "--format", "json", "-e", &format!("R = QQ[a,b,c,d]; {toric}")];
    let sum = Vec::from_iter((1..=7).map(|i| format!("x_{i}"))).join("+");
    let kss = Vec::from_iter((1..=7).map(|i| format!("x_{i}^2-2*x_{i}+{sum}-6"))).join(", ");
    let floating = ["dual", "--point", "1.00000001,1,1,1,1,1,0.99999998", "-e", &kss];
    let text = String::from_utf8(run(&floating).stdout).unwrap();
    assert!(text.contains("hilbert function: 1, 6, 15, 20, 15, 6, 1\n"));
    let layers = ["decompose", "-e", "(a^2-b*c)^7, (a*b-c*d)^7, (b^2-a*d)^7"];
    for arguments in [&["operators", "-e", dense][..], &dual, &toric, &floating, &layers] {
        let on = |threads| run(&[arguments, &["--threads", threads]].concat());
        let alone = on("1");
        assert!(alone.status.success());
        assert_eq!(alone, on("2"));
        assert_eq!(alone, on("5"));
    }
}

#[test]
fn bad_usage_has_status_two_and_a_hint() {
    assert_fails(&run(&["operatrs"]), 2, "'operators'");
    assert_fails(&run(&["operators"]), 2, "no input");
    assert_fails(&run(&["operators", SMALL]), 2, "put `-e`");
    assert_fails(
        &run(&["operators", "-e", SMALL, "--dependent", "x,q"]),
        2,
        "`q` is not a variable",
    );
    assert_fails(&run(&["operators", "-e", SMALL, "--prime", "x, y/0"]), 2, "the prime, column 6");
    assert_fails(&run(&["operators", "-e", SMALL, "--sampler", "homotpy"]), 2, "`homotopy`");
    assert_fails(
        &run(&["operators", "-e", SMALL, "--set", "kernal=plain"]),
        2,
        "no setting `kernal`",
    );
    assert_fails(&run(&["operators", "-e", SMALL, "--timeout", "soon"]), 2, "positive time");
    assert_fails(&run(&["operators", "-e", "x*zeta(2)"]), 2, "^");
}

#[test]
fn common_options_may_stand_before_the_command() {
    let after = run(&["operators", "-e", SMALL, "--format", "json"]);
    assert!(after.stdout.starts_with(b"{"));
    assert_eq!(run(&["--format", "json", "operators", "-e", SMALL]), after);
    assert_fails(&run(&["--format", "json"]), 2, "subcommand");
    let version = format!("noetherian {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(run(&["--version"]).stdout, version.as_bytes());
}

#[test]
fn a_setting_picks_a_strategy_that_has_it() {
    let output = run(&["operators", "-e", SMALL, "--kernel", "plain"]);
    assert!(output.stdout.starts_with(b"strategy: macaulay\n"));
}

#[test]
fn limits_end_with_status_three_and_the_stage() {
    assert_fails(
        &run(&["operators", "-e", HUGE, "--timeout", "50ms"]),
        3,
        "the time limit passed while",
    );
    assert_fails(
        &run(&["operators", "-e", HUGE, "--memory-limit", "1M"]),
        3,
        "the memory limit was reached while",
    );
}

#[test]
fn the_time_limit_also_ends_a_wait_for_input() {
    let mut child =
        program(&["operators", "-", "--timeout", "1ms"]).stdin(Stdio::piped()).spawn().unwrap();
    let _open = child.stdin.take();
    assert_fails(&child.wait_with_output().unwrap(), 3, "time limit");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = program(&["operators", "-e", SMALL]).stdout(writer).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn an_output_file_is_replaced_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("answer");
    let name = file.to_str().unwrap();
    fs::write(&file, "old").unwrap();
    assert_fails(&run(&["operators", "-e", "x^2, x*y", "-o", name]), 2, "not primary");
    assert_fails(
        &run(&["operators", "-e", HUGE, "--timeout", "10ms", "-o", name]),
        3,
        "time limit",
    );
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");
    assert!(run(&["operators", "-e", SMALL, "-o", name]).stdout.is_empty());
    assert_eq!(fs::read(&file).unwrap(), run(&["operators", "-e", SMALL]).stdout);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_fails(
        &run(&["operators", "-e", HUGE, "-o", &format!("{name}/missing")]),
        2,
        "cannot write",
    );
}

#[test]
#[cfg(unix)]
fn a_later_run_clears_what_a_killed_run_left() {
    let folder = tempfile::tempdir().unwrap();
    let (first, second) = (folder.path().join("first"), folder.path().join("second"));
    fs::write(&first, "old").unwrap();
    // Past the limit on the size of a file, the system kills the process as it writes.
    let killed = Command::new("sh")
        .args(["-c", r#"ulimit -c 0; ulimit -f 0; exec "$@""#, "sh"])
        .args([env!("CARGO_BIN_EXE_noetherian"), "operators", "-e", SMALL, "-o"])
        .arg(&first)
        .output();
    let count = || fs::read_dir(folder.path()).unwrap().count();
    assert_eq!(fs::read_to_string(&first).unwrap(), "old");
    // Where the signal is ignored, the write fails and the run tidies up itself.
    assert_eq!(count(), if killed.unwrap().status.code().is_none() { 2 } else { 1 });
    assert!(run(&["operators", "-e", SMALL, "-o", second.to_str().unwrap()]).status.success());
    assert!(first.exists() && second.exists() && count() == 2);
}

#[test]
fn the_registries_hold_every_built_in_plugin() {
    let names = |command| String::from_utf8(run(&[command]).stdout).unwrap();
    assert!(
        ["hilbert", "hybrid", "macaulay", "numerical"]
            .iter()
            .all(|name| names("strategies").contains(name))
    );
    assert!(names("samplers").contains("homotopy"));
}
