//! Watching a computation from outside: the time limit, the progress line and Ctrl-C.
//!
//! Without a time limit or a terminal nothing is started, and Ctrl-C ends the process at once.

use std::io::{self, IsTerminal as _, Write as _};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use indicatif::ProgressBar;

use super::status::{GAVE_UP, INTERRUPTED};
use crate::Context;

/// Work that ends sooner than this shows no progress.
const QUIET: Duration = Duration::from_secs(1);

/// The time between two looks at the computation.
const TICK: Duration = Duration::from_millis(100);

/// The time past its limit that a computation has to stop by itself.
const GRACE: Duration = Duration::from_millis(200);

struct Screen {
    progress: Option<ProgressBar>,
    /// Whether the computation has ended, so that the time limit no longer applies.
    settled: bool,
}

static SCREEN: Mutex<Screen> = Mutex::new(Screen { progress: None, settled: false });

/// The screen, with the progress line taken off it.
fn cleared() -> MutexGuard<'static, Screen> {
    let mut screen = SCREEN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(progress) = screen.progress.take() {
        progress.finish_and_clear();
    }
    screen
}

/// Writes to standard error, which may be closed.
pub(super) fn say(text: &str) {
    let _screen = cleared();
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Runs a task that writes to the terminal, with the progress line taken off it.
pub(super) fn aside<T>(task: impl FnOnce() -> T) -> T {
    let _screen = cleared();
    task()
}

/// Ends the watch, since the computation has ended.
pub(super) fn settle() {
    cleared().settled = true;
}

/// Runs a short task that Ctrl-C must wait for.
pub(super) fn uninterrupted<T>(task: impl FnOnce() -> T) -> T {
    catch_interrupt(Context::new());
    let _screen = cleared();
    task()
}

fn stage(context: &Context) -> String {
    context.progress().map_or("starting".into(), |progress| progress.to_string())
}

fn catch_interrupt(context: Context) {
    // If a handler is there already, it does the same.
    let _ = ctrlc::set_handler(move || {
        let screen = cleared();
        if !screen.settled {
            let _ = writeln!(io::stderr(), "interrupted while {}", stage(&context));
        }
        process::exit(INTERRUPTED.into());
    });
}

pub(super) fn start(timeout: Option<Duration>, context: &Context) {
    let is_terminal = io::stderr().is_terminal();
    if timeout.is_some() || is_terminal {
        let (start, context) = (Instant::now(), context.clone());
        // Without the thread, the computation still meets the time limit at its checkpoints.
        let _ = thread::Builder::new().spawn(move || watch(start, timeout, is_terminal, &context));
    }
}

fn watch(start: Instant, timeout: Option<Duration>, is_terminal: bool, context: &Context) {
    loop {
        thread::sleep(TICK);
        let (elapsed, mut screen) =
            (start.elapsed(), SCREEN.lock().unwrap_or_else(PoisonError::into_inner));
        if screen.settled {
            return;
        }
        if timeout.is_some_and(|timeout| elapsed > timeout.saturating_add(GRACE)) {
            screen.progress.iter().for_each(ProgressBar::finish_and_clear);
            let _ = writeln!(io::stderr(), "error: the time limit passed while {}", stage(context));
            process::exit(GAVE_UP.into());
        }
        // Nothing is reported while the user still types the input.
        if is_terminal && elapsed > QUIET && context.progress().is_some() {
            let progress = screen.progress.get_or_insert_with(|| {
                catch_interrupt(context.clone());
                ProgressBar::new_spinner()
            });
            progress.set_message(format!("{} s: {}", elapsed.as_secs(), stage(context)));
            progress.tick();
        }
    }
}
