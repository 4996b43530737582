//! One command on several files: in parallel, with a line of JSON for each, in the order given.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use noetherian_formats::{Format, Report};

use super::output::Destination;
use super::session::Command;
use super::{Failure, Session, watch};
use crate::Error;

/// As much as the main thread has, which the limits on nesting are made for.
const STACK: usize = 8 << 20;

thread_local! {
    /// The file that this thread works on, for its notes.
    pub(super) static FILE: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Answers for each file, and gives the highest exit status.
pub(super) fn run(
    session: &Session,
    files: &[PathBuf],
    timeout: Option<Duration>,
    command: Command<'_>,
    destination: &Destination,
) -> Result<u8, Failure> {
    let (next, (sender, receiver)) = (&AtomicUsize::new(0), mpsc::channel());
    // Threads of the pool would take up a second file while they wait, at the cost of the first's time.
    thread::scope(|scope| {
        for sender in vec![sender; rayon::current_num_threads().min(files.len())] {
            let work = move || {
                let turns = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                let mut turns = turns.take_while(|&k| k < files.len());
                let _ = turns.try_for_each(|k| {
                    sender.send((k, answer(session, &files[k], timeout, command)))
                });
            };
            let started = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work);
            started.map_err(|error| Error::GaveUp(format!("cannot start a thread: {error}")))?;
        }
        let (mut waiting, mut lines, mut written, mut highest) =
            (BTreeMap::new(), Vec::new(), 0, 0);
        for (k, (line, status)) in receiver {
            waiting.insert(k, line);
            highest = highest.max(status);
            while let Some(line) = waiting.remove(&written) {
                lines.push(line);
                written += 1;
            }
            if destination.is_stream() {
                watch::aside(|| destination.write(&std::mem::take(&mut lines)))?;
            }
        }
        watch::settle();
        destination.write(&lines)?;
        Ok(highest)
    })
}

/// The line for one file, and its exit status.
fn answer(
    session: &Session,
    file: &Path,
    timeout: Option<Duration>,
    command: Command<'_>,
) -> (String, u8) {
    let name = file.to_string_lossy().into_owned();
    FILE.set(Some(name.clone()));
    let context = timeout
        .into_iter()
        .fold(session.context.clone(), |context, limit| context.with_timeout(limit));
    let session = Session { context, file: Some(file.into()), ..*session };
    let outcome = catch_unwind(AssertUnwindSafe(|| command(&session)))
        .unwrap_or_else(|_| Err(Error::GaveUp("the computation panicked".into()).into()));
    let (report, status) = outcome.map_or_else(
        |failure| {
            let report = Report::without_ring().with("error", failure.message());
            (report.with("status", u32::from(failure.status())), failure.status())
        },
        super::Answer::into_report,
    );
    // Line ends within strings are escaped, so all others are layout.
    let text = report.with_first("file", name).render(Format::Json);
    (text.lines().map(str::trim_start).chain(["\n"]).collect(), status)
}
