//! The record of a computation, which several threads can write at once.
//!
//! Instructions are numbered, and come in segments. Each writer fills a segment of its own and files
//! it when it is full, so a value is always filed before those that another writer makes of it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::Integer;

/// The instructions of a full segment. A writer that ends leaves the rest of its numbers unused.
const SEGMENT: u32 = 256;

/// The count of an instruction that inverts its first operand.
pub(super) const INVERSE: u32 = 0;

/// The count of an instruction that is an [`Input`].
pub(super) const INPUT: u32 = u32::MAX;

/// What has been filed.
#[derive(Debug, Default)]
pub(super) struct Tape {
    /// In an order in which they can run.
    pub(super) segments: Vec<Segment>,
    pub(super) inputs: Vec<(u32, Input)>,
    /// All numbers lie below this.
    pub(super) end: u32,
}

#[derive(Debug)]
pub(super) enum Input {
    Constant(Integer),
    Parameter(usize),
}

/// Instructions with consecutive numbers. Each is the sum of the products of so many pairs of
/// operands as its count, unless that is [`INVERSE`] or [`INPUT`].
#[derive(Clone, Debug, Default)]
pub(super) struct Segment {
    pub(super) first: u32,
    pub(super) counts: Vec<u32>,
    pub(super) operands: Vec<[u32; 2]>,
}

/// The number of pairs of operands of an instruction.
#[inline]
pub(super) fn pairs_of(count: u32) -> usize {
    if count == INPUT { 0 } else { count.max(1) as usize }
}

/// One thread's access to a tape.
#[derive(Debug, Default)]
pub(super) struct Writer {
    tape: Arc<Mutex<Tape>>,
    open: Segment,
}

impl Writer {
    /// Appends an instruction, and returns its number.
    #[inline]
    pub(super) fn push(&mut self, count: u32, operands: &[[u32; 2]]) -> u32 {
        if self.open.counts.len().is_multiple_of(SEGMENT as usize) {
            self.begin_segment();
        }
        self.open.counts.push(count);
        self.open.operands.extend_from_slice(operands);
        self.open.first + self.open.counts.len() as u32 - 1
    }

    pub(super) fn input(&mut self, input: Input) -> u32 {
        let number = self.push(INPUT, &[]);
        self.tape().inputs.push((number, input));
        number
    }

    /// A source of writers that may use all that this one has written.
    pub(super) fn others(&mut self) -> impl Fn() -> Self + Send + Sync + use<> {
        self.file();
        let tape = Arc::clone(&self.tape);
        move || Self { tape: Arc::clone(&tape), open: Segment::default() }
    }

    pub(super) fn finish(mut self) -> Tape {
        self.file();
        std::mem::take(&mut self.tape())
    }

    fn tape(&self) -> MutexGuard<'_, Tape> {
        self.tape.lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[cold]
    fn begin_segment(&mut self) {
        self.file();
        self.open.first = {
            let mut tape = self.tape();
            tape.end += SEGMENT;
            tape.end - SEGMENT
        };
    }

    /// Files a copy, which has no spare capacity, and keeps the buffers.
    fn file(&mut self) {
        if !self.open.counts.is_empty() {
            let copy = self.open.clone();
            self.tape().segments.push(copy);
            self.open.counts.clear();
            self.open.operands.clear();
        }
    }
}

impl Drop for Writer {
    fn drop(&mut self) {
        self.file();
    }
}
