//! What the calling thread does while a computation runs.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use noetherian::Context;
use noetherian::hosted::{Call, Reply};
use pyo3::prelude::*;

use crate::crew::Crew;
use crate::sampler::{Relay, Request};

/// The time between two looks at signals, limits and progress.
const TICK: Duration = Duration::from_millis(50);

/// The time past its limit that a computation has to stop by itself, before it is left behind.
const GRACE: Duration = Duration::from_millis(200);

/// A message from the computation.
pub(crate) enum Event {
    Sample(Request),
    Ended(Outcome),
}

/// The exit status, the answer as JSON and as text, the error and the notes.
#[derive(IntoPyObject)]
pub(crate) struct Outcome(u8, Option<String>, Option<String>, Option<String>, Vec<String>);

impl Outcome {
    pub fn refused(error: String) -> Self {
        Self(2, None, None, Some(error), Vec::new())
    }

    fn gave_up(error: String) -> Self {
        Self(3, None, None, Some(error), Vec::new())
    }

    fn of_reply(Reply { status, json, text, error, notes, .. }: Reply) -> Self {
        Self(status, json, text, error, notes)
    }

    fn of_panic(panic: Box<dyn Any + Send>) -> Self {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let message = text.or_else(|| panic.downcast_ref::<&str>().copied());
        Self::gave_up(format!("the computation panicked: {}", message.unwrap_or("no message")))
    }
}

/// The limits and the callbacks of one call.
pub(crate) struct Watch<'py> {
    context: Context,
    timeout: Option<Duration>,
    threads: Option<usize>,
    memory_limit: Option<usize>,
    sampler: Option<Bound<'py, PyAny>>,
    progress: Option<Bound<'py, PyAny>>,
    sender: Sender<Event>,
    events: Receiver<Event>,
}

impl<'py> Watch<'py> {
    pub fn new(
        call: &mut Call,
        sampler: Option<Bound<'py, PyAny>>,
        progress: Option<Bound<'py, PyAny>>,
    ) -> Self {
        let (sender, events) = mpsc::channel();
        if sampler.is_some() {
            call.set_sampler(Relay(sender.clone()));
        }
        let (context, timeout) = (call.context().clone(), call.timeout());
        let (threads, memory_limit) = (call.threads(), call.memory_limit());
        Self { context, timeout, threads, memory_limit, sampler, progress, sender, events }
    }

    /// Runs `task` on a crew, until it ends, passes a limit, or Python raises an exception.
    pub fn run(
        mut self,
        py: Python<'py>,
        task: impl FnOnce() -> Reply + Send + 'static,
    ) -> PyResult<Outcome> {
        let crew = match Crew::take(self.threads) {
            Ok(crew) => crew,
            Err(error) => return Ok(Outcome::gave_up(format!("cannot start threads: {error}"))),
        };
        crew.meter.reset(self.memory_limit, &self.context);
        let sender = self.sender.clone();
        crew.start(move || {
            let reply = catch_unwind(AssertUnwindSafe(task));
            let _ =
                sender.send(Event::Ended(reply.map_or_else(Outcome::of_panic, Outcome::of_reply)));
        });
        let outcome = self.wait(py, crew);
        self.context.cancel();
        outcome
    }

    fn wait(&mut self, py: Python<'py>, crew: Crew) -> PyResult<Outcome> {
        let start = Instant::now();
        let mut end = self.timeout.map(|timeout| timeout.saturating_add(GRACE));
        loop {
            let events = &mut self.events;
            let event = py.detach(move || events.recv_timeout(TICK)).ok();
            let shortage = crew.meter.shortage();
            match (event, &self.sampler) {
                (Some(Event::Ended(outcome)), _) => {
                    crew.release();
                    return Ok(shortage.map_or(outcome, |reason| self.stopped(reason)));
                }
                (Some(Event::Sample(request)), Some(function)) => request.serve(function)?,
                _ => {}
            }
            py.check_signals()?;
            let elapsed = start.elapsed();
            if shortage.is_some() {
                end = Some(end.unwrap_or(Duration::MAX).min(elapsed + GRACE));
            }
            if end.is_some_and(|end| elapsed > end) {
                return Ok(self.stopped(shortage.unwrap_or("the time limit passed")));
            }
            if let (Some(function), Some(progress)) = (&self.progress, self.context.progress()) {
                function.call1((progress.stage, progress.step, elapsed.as_secs_f64()))?;
            }
        }
    }

    fn stopped(&self, reason: &str) -> Outcome {
        let stage = self.context.progress().map_or("starting".into(), |at| at.to_string());
        Outcome::gave_up(format!("{reason} while {stage}"))
    }
}
