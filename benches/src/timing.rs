//! Timing the whole command, in a fresh process each time so that nothing is warm.
//!
//! This program starts itself as the command, so the plugins that it links are timed too.

use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

use crate::Outcome;

const CHILD: &str = "NOETHERIAN_BENCH_CHILD";
const REPORT_MEMORY: &str = "memory";

/// Differences of process times below this many seconds are noise, and count as this much.
const RESOLUTION: f64 = 0.0005;

/// The runs on each number of threads that a gain is taken from.
const TURNS: usize = 5;

pub(crate) fn is_child() -> bool {
    std::env::var_os(CHILD).is_some()
}

pub(crate) fn act_as_command() -> ExitCode {
    let status = noetherian::run();
    if std::env::var(CHILD).is_ok_and(|mode| mode == REPORT_MEMORY) {
        eprint!("{}", std::fs::read_to_string("/proc/self/status").unwrap_or_default());
    }
    status
}

fn command(arguments: &[String], mode: &str) -> Outcome<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args(arguments).env(CHILD, mode).stdin(Stdio::null());
    Ok(command)
}

/// The output of one run, and its peak memory in MiB where the system tells it.
pub(crate) fn answer(arguments: &[String]) -> Outcome<(String, Option<f64>)> {
    let output = command(arguments, REPORT_MEMORY)?.output()?;
    let messages = String::from_utf8_lossy(&output.stderr);
    if !output.status.success() {
        return Err(
            format!("{arguments:?}: {}", messages.lines().next().unwrap_or("failed")).into()
        );
    }
    let peak = messages.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<f64>().ok()
    });
    Ok((String::from_utf8(output.stdout)?, peak.map(|kib| kib / 1024.0)))
}

/// The seconds of the best of several runs, less those of starting the program.
pub(crate) fn seconds(arguments: &[String]) -> Outcome<f64> {
    Ok((best(arguments)? - best(&["--version".into()])?).max(RESOLUTION))
}

/// How many times as fast a run is on two threads as on one: the best of several runs of each,
/// taken in turns so that both meet the same load on the machine.
pub(crate) fn gain(arguments: &[String]) -> Outcome<f64> {
    let mut best = [f64::INFINITY; 2];
    for threads in [1, 2].repeat(TURNS) {
        let arguments = [arguments, &["--threads".into(), threads.to_string()]].concat();
        best[threads - 1] = best[threads - 1].min(once(&arguments)?);
    }
    Ok(best[0] / best[1])
}

fn once(arguments: &[String]) -> Outcome<f64> {
    let (mut command, start) = (command(arguments, "time")?, Instant::now());
    command.stdout(Stdio::null()).status()?;
    Ok(start.elapsed().as_secs_f64())
}

fn best(arguments: &[String]) -> Outcome<f64> {
    let mut times: Vec<f64> = Vec::new();
    while times.len() < 2 || (times.len() < 20 && times.iter().sum::<f64>() < 0.5) {
        times.push(once(arguments)?);
    }
    Ok(times.into_iter().fold(f64::INFINITY, f64::min))
}
