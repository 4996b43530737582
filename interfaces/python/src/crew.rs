//! The threads of one computation.
//!
//! Each computation has a pool to itself. So calls from several Python threads do not wait for each
//! other, memory is counted for each, and one that must be left behind holds up no later one.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

use crate::memory::Meter;

/// As much as the command's main thread has, which the limits on nesting are made for.
const STACK: usize = 8 << 20;

/// The most pools that wait for work. Starting one takes longer than a small computation.
const MOST_IDLE: usize = 8;

/// It is locked only by a thread that holds the GIL, so never during a `fork`.
static IDLE: Mutex<Vec<Crew>> = Mutex::new(Vec::new());

/// A pool of threads with the meter of their memory. Once dropped, they end as their work does.
pub(crate) struct Crew {
    pool: ThreadPool,
    pub meter: &'static Meter,
    threads: Option<usize>,
    process: u32,
}

/// The idle crews of this process. After a `fork` the threads of the parent's do not exist.
fn idle() -> MutexGuard<'static, Vec<Crew>> {
    let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    if idle.first().is_some_and(|crew| crew.process != std::process::id()) {
        std::mem::forget(std::mem::take(&mut *idle));
    }
    idle
}

impl Crew {
    /// An idle or new crew of this many threads, or else of one for each core.
    pub fn take(threads: Option<usize>) -> Result<Self, ThreadPoolBuildError> {
        let mut idle = idle();
        if let Some(index) = idle.iter().rposition(|crew| crew.threads == threads) {
            return Ok(idle.remove(index));
        }
        let meter: &'static Meter = Box::leak(Box::default());
        let pool = ThreadPoolBuilder::new()
            .num_threads(threads.unwrap_or(0))
            .stack_size(STACK)
            .thread_name(|_| "noetherian".into())
            .start_handler(move |_| meter.attach())
            .build()?;
        Ok(Self { pool, meter, threads, process: std::process::id() })
    }

    pub fn start(&self, task: impl FnOnce() + Send + 'static) {
        self.pool.spawn(task);
    }

    /// Keeps the crew, whose task has ended, for a later one.
    pub fn release(self) {
        let mut idle = idle();
        if idle.len() == MOST_IDLE {
            idle.remove(0);
        }
        idle.push(self);
    }
}
