//! Fewer page faults. With the defaults of Linux and glibc they take a third of a long run, and
//! threads wait for each other during them. Other systems are left as they are.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

const HUGE_PAGE: usize = 2 << 20;

/// Huge pages that the heap has been seen to reach, each in a slot given by its address.
static REACHED: [AtomicUsize; 1 << 10] = [const { AtomicUsize::new(0) }; 1 << 10];

/// Makes glibc take memory in large steps and keep what is freed. The heap of a second thread has
/// 64 MiB, and whatever the padding leaves of it is opened one system call a page. The
/// number of heaps is bounded, since their padding counts against `ulimit`.
#[allow(unsafe_code)]
pub(super) fn keep_freed() {
    #[cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
    for (parameter, value) in [
        (libc::M_TOP_PAD, 64 << 20),
        (libc::M_ARENA_MAX, 16),
        (libc::M_MMAP_THRESHOLD, 32 << 20),
        (libc::M_TRIM_THRESHOLD, 256 << 20),
    ] {
        // SAFETY: `mallopt` takes two integers, and refuses those that are out of range. It is
        // called before the command starts a thread.
        unsafe { libc::mallopt(parameter, value) };
    }
}

/// Takes note of a new block. Where the heap grows, it asks for huge pages ahead of it.
#[inline]
pub(super) fn note(address: usize, size: usize) {
    let page = (address + size) / HUGE_PAGE;
    let slot = &REACHED[page % REACHED.len()];
    if slot.load(Relaxed) != page || size >= HUGE_PAGE {
        slot.store(page, Relaxed);
        advise(address, size);
    }
}

#[cold]
#[allow(unsafe_code, unused_variables)]
fn advise(address: usize, size: usize) {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        // The whole of a large block, since the kernel cannot move a mapping that is split.
        let (start, ahead) = if size >= HUGE_PAGE {
            (address & !0xfff, 0)
        } else {
            ((address + size).next_multiple_of(HUGE_PAGE), 2 * HUGE_PAGE)
        };
        let length = (address + size).saturating_sub(start) + ahead;
        let start = std::ptr::without_provenance_mut(start);
        // SAFETY: this advice changes neither the contents of any memory nor the access to it, and
        // is refused for addresses that are not mapped.
        unsafe { libc::madvise(start, length, libc::MADV_HUGEPAGE) };
    }
}
