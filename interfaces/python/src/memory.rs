//! Running short of memory without ending the interpreter.
//!
//! An allocator may not unwind, and Rust aborts the process when one fails. So a computation that
//! passes its limit is cancelled, and frees its memory from its next checkpoint. One that goes far
//! past the limit first, or that the system refuses a block, has its thread put to sleep for good.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use noetherian::Context;

/// A thread settles its account once it is off by `BATCH` bytes, to keep off the shared counter.
const BATCH: isize = 64 << 10;

/// A cancelled computation may take its limit once more, and this, on the way to a checkpoint.
const LEEWAY: isize = 64 << 20;

/// Address space that is never touched, and is given back when the system refuses a block: room
/// for the computation to stop in, and for the interpreter to raise the exception.
const RESERVE_BYTES: usize = 40 << 20;

static RESERVE: Mutex<Vec<u8>> = Mutex::new(Vec::new());
static IS_COMMAND: AtomicBool = AtomicBool::new(false);
static COMMAND: noetherian::Allocator = noetherian::Allocator::new();

thread_local! {
    static METER: Cell<Option<&'static Meter>> = const { Cell::new(None) };
    static UNSETTLED: Cell<isize> = const { Cell::new(0) };
}

/// From now on the process is the `noetherian` command, with its allocator.
pub(crate) fn hand_over_to_command() {
    IS_COMMAND.store(true, Relaxed);
}

/// The memory of one computation.
#[derive(Default)]
pub(crate) struct Meter {
    /// In bytes, or 0 for none.
    limit: AtomicIsize,
    used: AtomicIsize,
    /// Nothing allocates while it holds this lock.
    state: Mutex<(Option<Context>, Option<&'static str>)>,
}

impl Meter {
    /// Counts what this thread allocates from now on.
    pub fn attach(&'static self) {
        METER.set(Some(self));
    }

    /// Begins to watch a computation. The caller is not attached to the meter.
    pub fn reset(&self, limit: Option<usize>, context: &Context) {
        let most = (isize::MAX / 4).unsigned_abs();
        self.limit.store(limit.map_or(0, |limit| limit.clamp(1, most).cast_signed()), Relaxed);
        self.used.store(0, Relaxed);
        let fresh = (Some(context.clone()), None);
        *self.state.lock().unwrap_or_else(PoisonError::into_inner) = fresh;
        if let Ok(mut reserve) = RESERVE.try_lock() {
            let _ = reserve.try_reserve_exact(RESERVE_BYTES);
        }
    }

    /// Why the computation was cancelled, if it was for its memory.
    pub fn shortage(&self) -> Option<&'static str> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner).1
    }

    #[cold]
    fn cancel(&self, reason: &'static str) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        state.1.get_or_insert(reason);
        state.0.iter().for_each(Context::cancel);
    }

    #[inline]
    fn count(&self, bytes: isize) {
        let limit = self.limit.load(Relaxed);
        if limit == 0 {
            return;
        }
        let owed = UNSETTLED.get().saturating_add(bytes);
        UNSETTLED.set(if owed.abs() < BATCH { owed } else { 0 });
        if owed.abs() < BATCH {
            return;
        }
        let used = self.used.fetch_add(owed, Relaxed).saturating_add(owed);
        if used > limit && owed > 0 {
            self.cancel("the memory limit was reached");
            if used > 2 * limit + LEEWAY {
                sleep_for_good();
            }
        }
    }
}

fn sleep_for_good() -> ! {
    loop {
        std::thread::sleep(Duration::from_secs(1 << 20));
    }
}

/// The block from `request`, which takes `bytes` more than before. A metered thread gets no null.
#[inline]
fn metered(bytes: isize, request: impl Fn() -> *mut u8) -> *mut u8 {
    let Some(meter) = METER.get() else { return request() };
    meter.count(bytes);
    let mut block = request();
    if block.is_null() {
        meter.cancel("the system ran out of memory");
        drop(RESERVE.try_lock().map(|mut reserve| std::mem::take(&mut *reserve)));
        block = request();
        if block.is_null() {
            sleep_for_good();
        }
    }
    block
}

/// The system's allocator, metered.
pub(crate) struct Allocator;

// SAFETY: every block comes from the system's allocator and returns to it with its layout, directly
// or through the command's allocator, which does the same. A failed `realloc` leaves its block as it
// was, so it may be repeated. Nothing here unwinds. There is no safe way to meet a failed allocation.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if IS_COMMAND.load(Relaxed) {
            return unsafe { COMMAND.alloc(layout) };
        }
        metered(layout.size().cast_signed(), || unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if IS_COMMAND.load(Relaxed) {
            return unsafe { COMMAND.alloc_zeroed(layout) };
        }
        metered(layout.size().cast_signed(), || unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if IS_COMMAND.load(Relaxed) {
            return unsafe { COMMAND.realloc(block, layout, size) };
        }
        let growth = size.cast_signed() - layout.size().cast_signed();
        metered(growth, || unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if IS_COMMAND.load(Relaxed) {
            return unsafe { COMMAND.dealloc(block, layout) };
        }
        if let Some(meter) = METER.get() {
            meter.count(-layout.size().cast_signed());
        }
        unsafe { System.dealloc(block, layout) }
    }
}
