//! The memory limit, kept by the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::{self, Write as _};
use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize};

use super::pages;
use super::status::GAVE_UP;
use crate::{Context, Error};

/// A thread settles its account once it is off by `BATCH` bytes, to keep off the shared counter.
const BATCH: isize = 64 << 10;

/// Blocks of up to `CACHED` bytes come from a cache of each thread.
const CACHED: usize = 1 << 10;

static IS_LIMITED: AtomicBool = AtomicBool::new(false);
static IS_COUNTED: AtomicBool = AtomicBool::new(false);
static LEFT: AtomicIsize = AtomicIsize::new(0);
static WATCHED: OnceLock<Context> = OnceLock::new();

thread_local! {
    static UNSETTLED: Cell<isize> = const { Cell::new(0) };
    static IS_ENDING: Cell<bool> = const { Cell::new(false) };
}

/// The system's allocator, which ends the command with exit status 3 when it passes
/// `--memory-limit` or the system has no more memory. [`main!`](crate::main) installs it.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Allocator;

impl Allocator {
    /// The allocator.
    pub const fn new() -> Self {
        Self
    }
}

pub(super) fn guard(limit: Option<usize>, context: &Context) -> Result<(), Error> {
    pages::keep_freed();
    WATCHED.get_or_init(|| context.clone());
    let Some(limit) = limit else { return Ok(()) };
    LEFT.store(isize::try_from(limit).unwrap_or(isize::MAX).min(isize::MAX / 2), Relaxed);
    IS_LIMITED.store(true, Relaxed);
    drop(std::hint::black_box(Box::new(0_u8)));
    if IS_COUNTED.load(Relaxed) {
        Ok(())
    } else {
        Err(Error::Unsupported(
            "this program cannot limit its memory: its main is not `noetherian::main!()`".into(),
        ))
    }
}

#[inline]
fn account(bytes: isize) {
    if IS_LIMITED.load(Relaxed) {
        count(bytes);
    }
}

#[inline(never)]
fn count(bytes: isize) {
    if !IS_COUNTED.load(Relaxed) {
        IS_COUNTED.store(true, Relaxed);
    }
    let owed = UNSETTLED.get().saturating_add(bytes);
    UNSETTLED.set(if owed.abs() < BATCH { owed } else { 0 });
    if owed.abs() >= BATCH && LEFT.fetch_sub(owed, Relaxed) < owed {
        give_up("the memory limit was reached");
    }
}

#[inline]
fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        give_up("the system ran out of memory");
    }
    pages::note(block.addr(), size);
    block
}

/// Says how far the computation got, without allocating, and ends the process.
#[cold]
fn give_up(reason: &str) {
    static IS_SAID: AtomicBool = AtomicBool::new(false);
    let Some(context) = WATCHED.get().filter(|_| !IS_ENDING.replace(true)) else { return };
    while IS_SAID.swap(true, Relaxed) {
        std::thread::sleep(std::time::Duration::MAX);
    }
    let erase = if io::IsTerminal::is_terminal(&io::stderr()) { "\r\x1b[2K" } else { "" };
    let _ = match context.progress() {
        Some(progress) => writeln!(io::stderr(), "{erase}error: {reason} while {progress}"),
        None => writeln!(io::stderr(), "{erase}error: {reason} while reading the input"),
    };
    std::process::exit(GAVE_UP.into());
}

// SAFETY: every block comes from the system's allocator and returns to it with its layout, and
// nothing here unwinds. There is no safe way to meet a failed allocation, which would abort the process.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        account(layout.size() as isize);
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        account(layout.size() as isize);
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // glibc's `realloc` passes by the thread's cache, and locks the heap that the block is from.
        if let (..=CACHED, Ok(wanted)) = (size, Layout::from_size_align(size, layout.align())) {
            let moved = unsafe { self.alloc(wanted) };
            if !moved.is_null() {
                // SAFETY: the two blocks are distinct, and the smaller has the length that is copied.
                unsafe { block.copy_to_nonoverlapping(moved, size.min(layout.size())) };
                unsafe { self.dealloc(block, layout) };
            }
            return moved;
        }
        account(size as isize - layout.size() as isize);
        granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        account(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }
}
