//! Timing the whole command, in a fresh process each time so that nothing is warm.
//!
//! This program starts itself as the command, so the plugins that it links are timed too.

use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

use crate::Outcome;

const CHILD: &str = "NOETHERIAN_BENCH_CHILD";
const REPORT_MEMORY: &str = "memory";

/// Differences of process times below `RESOLUTION` seconds are noise, and are rounded up to it.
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

pub(crate) fn command(arguments: &[String], mode: &str) -> Outcome<Command> {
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

/// How many times as fast a run is on two threads as on one, and the most that the machine allows:
/// the gain of two whole runs side by side. Each time is the best of several, taken in turns so
/// that all meet the same load.
pub(crate) fn gains(arguments: &[String]) -> Outcome<[f64; 2]> {
    let mut best = [f64::INFINITY; 3];
    for _ in 0..TURNS {
        for (best, (threads, copies)) in best.iter_mut().zip([(1, 1), (2, 1), (1, 2)]) {
            let arguments = [arguments, &["--threads".into(), threads.to_string()]].concat();
            *best = best.min(side_by_side(&arguments, copies)?);
        }
    }
    Ok([best[0] / best[1], 2.0 * best[0] / best[2]])
}

fn side_by_side(arguments: &[String], copies: usize) -> Outcome<f64> {
    let (mut command, start) = (command(arguments, "time")?, Instant::now());
    command.stdout(Stdio::null());
    for mut child in (0..copies).map(|_| command.spawn()).collect::<Result<Vec<_>, _>>()? {
        child.wait()?;
    }
    Ok(start.elapsed().as_secs_f64())
}

fn best(arguments: &[String]) -> Outcome<f64> {
    let mut times: Vec<f64> = Vec::new();
    while times.len() < 2 || (times.len() < 20 && times.iter().sum::<f64>() < 0.5) {
        times.push(side_by_side(arguments, 1)?);
    }
    Ok(times.into_iter().fold(f64::INFINITY, f64::min))
}
