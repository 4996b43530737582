//! From a tape to a program: dead instructions are dropped, and registers are reused.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use super::program::{Block, Program, REDUCTION, Step, Wave};
use super::tape::{INPUT, Input, Segment, Tape, pairs_of};
use crate::parallel;

/// Hands out registers while the tape is read backwards: a value gets one at its last use, and
/// gives it back at its definition.
struct Allocator<'a> {
    /// Each is set once, before any other thread reads it.
    assigned: &'a [AtomicU32],
    free: Vec<u32>,
    registers: u32,
}

/// The lowest number that some steps have, and the highest that they read.
#[derive(Clone, Copy)]
struct Span {
    first: u32,
    newest_operand: u32,
}

/// In place of a register, for steps and for inputs that have not been used.
const DEAD: u32 = u32::MAX;
const DEAD_INPUT: u32 = u32::MAX - 1;

/// A long tape is read in so many stages. Each is translated while the next is read.
const STAGES: usize = 32;

impl Allocator<'_> {
    #[inline]
    fn register(&mut self, node: u32) -> u32 {
        let mut register = self.assigned[node as usize].load(Relaxed);
        if register >= DEAD_INPUT {
            // Inputs are loaded before the first step, so nothing may share their registers.
            let reused = if register == DEAD { self.free.pop() } else { None };
            register = reused.unwrap_or_else(|| {
                self.registers += 1;
                self.registers - 1
            });
            self.assigned[node as usize].store(register, Relaxed);
        }
        register
    }

    /// Reads and translates all segments.
    fn blocks(&mut self, mut unread: Vec<Segment>) -> Vec<(Block, Span)> {
        let work = |segments: &[Segment]| segments.iter().map(|s| s.operands.len()).sum::<usize>();
        let size = unread.len().div_ceil((work(&unread) / parallel::WORTHWHILE).clamp(1, STAGES));
        let (assigned, mut blocks, mut read) = (self.assigned, Vec::new(), Vec::new());
        while !(unread.is_empty() && read.is_empty()) {
            let stage = unread.split_off(unread.len().saturating_sub(size));
            let done = work(&read);
            let ((), translated) = parallel::both(
                done.min(work(&stage)),
                || stage.iter().rev().for_each(|segment| self.read_backwards(segment)),
                || parallel::map(std::mem::take(&mut read), done, |s| translate(assigned, s)),
            );
            blocks.extend(translated.into_iter().rev());
            read = stage;
        }
        blocks.reverse();
        blocks
    }

    fn read_backwards(&mut self, segment: &Segment) {
        let mut rest = &segment.operands[..];
        for (k, &count) in segment.counts.iter().enumerate().rev() {
            let (target, pairs) =
                (self.assigned[segment.first as usize + k].load(Relaxed), pairs_of(count));
            let (earlier, pairs) = rest.split_at(rest.len() - pairs);
            rest = earlier;
            if count != INPUT && target != DEAD {
                self.free.push(target);
                pairs.as_flattened().iter().for_each(|&node| _ = self.register(node));
            }
        }
    }
}

/// Drops the dead steps of a segment that has been read, and puts registers for the operands of the
/// others.
fn translate(
    assigned: &[AtomicU32],
    Segment { first, counts, mut operands }: Segment,
) -> (Block, Span) {
    let (mut steps, mut read, mut written) = (Vec::with_capacity(counts.len()), 0, 0);
    let mut newest_operand = 0;
    for (&count, target) in counts.iter().zip(&assigned[first as usize..]) {
        let target = target.load(Relaxed);
        let pairs = read..read + pairs_of(count);
        read = pairs.end;
        if count != INPUT && target != DEAD {
            steps.push(Step { target, count });
            for pair in pairs {
                newest_operand = operands[pair].into_iter().fold(newest_operand, u32::max);
                operands[written] =
                    operands[pair].map(|node| assigned[node as usize].load(Relaxed));
                written += 1;
            }
        }
    }
    operands.truncate(written);
    if written < read / 2 {
        operands.shrink_to_fit();
    }
    (Block { steps, operands }, Span { first, newest_operand })
}

impl Program {
    /// The part of the tape that the outputs depend on.
    pub(super) fn compile(tape: Tape, outputs: impl Iterator<Item = u32>) -> Self {
        let Tape { segments, inputs, end } = tape;
        let assigned =
            &parallel::tabulate(end as usize, end as usize / 8, |_| AtomicU32::new(DEAD));
        let mut allocator = Allocator { assigned, free: Vec::new(), registers: 0 };
        inputs.iter().for_each(|(node, _)| assigned[*node as usize].store(DEAD_INPUT, Relaxed));
        let outputs: Vec<u32> = outputs.map(|node| allocator.register(node)).collect();
        let waves = waves(allocator.blocks(segments));

        let (mut constants, mut parameters) = (Vec::new(), Vec::new());
        for (node, input) in inputs {
            match (assigned[node as usize].load(Relaxed), input) {
                (DEAD_INPUT, _) => {}
                (register, Input::Constant(value)) => constants.push((register, value)),
                (register, Input::Parameter(index)) => parameters.push((register, index)),
            }
        }
        let cost = waves.iter().map(|wave| wave.cost).sum::<usize>() + outputs.len();
        Self {
            registers: allocator.registers as usize,
            constants,
            parameters,
            waves,
            outputs,
            cost,
        }
    }
}

/// Groups the blocks into the longest runs in which no step reads the value of another.
fn waves(blocks: Vec<(Block, Span)>) -> Vec<Wave> {
    let (mut waves, mut last) = (Vec::<Wave>::new(), Span { first: 0, newest_operand: 0 });
    for (block, span) in blocks.into_iter().filter(|(block, _)| !block.steps.is_empty()) {
        let cost = block.operands.len() + REDUCTION * block.steps.len();
        let (first, newest_operand) =
            (last.first.min(span.first), last.newest_operand.max(span.newest_operand));
        match waves.last_mut() {
            Some(wave) if newest_operand < first => {
                wave.blocks.push(block);
                (wave.cost, last) = (wave.cost + cost, Span { first, newest_operand });
            }
            _ => {
                waves.push(Wave { blocks: vec![block], cost });
                last = span;
            }
        }
    }
    waves
}
