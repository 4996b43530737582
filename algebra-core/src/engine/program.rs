//! Replay: a recorded program without its dead instructions, run in SIMD lanes.

use std::ops::Range;

use super::lanes::{Lane, Lanes, vectorized};
use super::tape::{INPUT, INVERSE, Input, Segment, Tape, pairs_of};
use crate::{Integer, parallel};

/// At most so many points run abreast. They share the decoding of a step and one inversion, and
/// hide each other's latency.
const ABREAST: usize = 16;

/// Fewer run abreast if their registers would pass this number, 512 KiB, which a cache holds.
const CACHED_REGISTERS: usize = 1 << 13;

/// Degrees up to this leave room for their sums.
const MAX_DEGREE: i32 = 1 << 28;

/// A straight-line program on registers.
#[derive(Debug)]
pub(super) struct Program {
    registers: usize,
    constants: Vec<(u32, Integer)>,
    parameters: Vec<(u32, usize)>,
    blocks: Vec<Block>,
    outputs: Vec<u32>,
    cost: usize,
}

/// What is left of one segment of the tape.
#[derive(Debug)]
struct Block {
    steps: Vec<Step>,
    operands: Vec<[u32; 2]>,
}

/// An instruction of the tape, with the register that takes its value.
#[derive(Clone, Copy, Debug)]
struct Step {
    target: u32,
    count: u32,
}

impl Block {
    /// The steps in order, each with its operands.
    #[inline(always)]
    fn steps(&self) -> impl Iterator<Item = (Step, &[[u32; 2]])> {
        let mut rest = &self.operands[..];
        self.steps.iter().map(
            #[inline(always)]
            move |&step| {
                let pairs;
                (pairs, rest) = rest.split_at(step.count.max(1) as usize);
                (step, pairs)
            },
        )
    }
}

/// Hands out registers while the tape is read backwards: a value gets one at its last use, and
/// gives it back at its definition.
struct Allocator {
    assigned: Vec<u32>,
    free: Vec<u32>,
    registers: u32,
}

/// In place of a register, for steps and for inputs that have not been used.
const DEAD: u32 = u32::MAX;
const DEAD_INPUT: u32 = u32::MAX - 1;

impl Allocator {
    #[inline]
    fn register(&mut self, node: u32) -> u32 {
        let assigned = &mut self.assigned[node as usize];
        if *assigned >= DEAD_INPUT {
            // Inputs are loaded before the first step, so nothing may share their registers.
            let reused = if *assigned == DEAD { self.free.pop() } else { None };
            *assigned = reused.unwrap_or_else(|| {
                self.registers += 1;
                self.registers - 1
            });
        }
        *assigned
    }

    fn read_backwards(&mut self, segment: &Segment) {
        let mut rest = &segment.operands[..];
        for (k, &count) in segment.counts.iter().enumerate().rev() {
            let (target, pairs) = (self.assigned[segment.first as usize + k], pairs_of(count));
            let (earlier, pairs) = rest.split_at(rest.len() - pairs);
            rest = earlier;
            if count != INPUT && target != DEAD {
                self.free.push(target);
                pairs.as_flattened().iter().for_each(|&node| _ = self.register(node));
            }
        }
    }

    /// Drops the dead steps, and puts registers for the operands of the others.
    fn translate(&self, Segment { first, counts, mut operands }: Segment) -> Block {
        let (mut steps, mut read, mut written) = (Vec::with_capacity(counts.len()), 0, 0);
        for (&count, &target) in counts.iter().zip(&self.assigned[first as usize..]) {
            let pairs = read..read + pairs_of(count);
            read = pairs.end;
            if count != INPUT && target != DEAD {
                steps.push(Step { target, count });
                for pair in pairs {
                    operands[written] = operands[pair].map(|node| self.assigned[node as usize]);
                    written += 1;
                }
            }
        }
        operands.truncate(written);
        operands.shrink_to_fit();
        Block { steps, operands }
    }
}

impl Program {
    /// The part of the tape that the outputs depend on.
    pub(super) fn compile(tape: Tape, outputs: impl Iterator<Item = u32>) -> Self {
        let Tape { segments, inputs, end } = tape;
        let mut allocator =
            Allocator { assigned: vec![DEAD; end as usize], free: Vec::new(), registers: 0 };
        inputs.iter().for_each(|(node, _)| allocator.assigned[*node as usize] = DEAD_INPUT);
        let outputs: Vec<u32> = outputs.map(|node| allocator.register(node)).collect();
        segments.iter().rev().for_each(|segment| allocator.read_backwards(segment));

        let (mut constants, mut parameters) = (Vec::new(), Vec::new());
        for (node, input) in inputs {
            match (allocator.assigned[node as usize], input) {
                (DEAD_INPUT, _) => {}
                (register, Input::Constant(value)) => constants.push((register, value)),
                (register, Input::Parameter(index)) => parameters.push((register, index)),
            }
        }
        let work = segments.iter().map(|segment| segment.operands.len()).sum();
        let mut blocks = parallel::map(segments, work, |segment| allocator.translate(segment));
        blocks.retain(|block| !block.steps.is_empty());
        let costs = blocks.iter().map(|block| block.operands.len() + 3 * block.steps.len());
        let (cost, registers) =
            (costs.sum::<usize>() + outputs.len(), allocator.registers as usize);
        Self { registers, constants, parameters, blocks, outputs, cost }
    }

    /// The work of one run, in products.
    pub(super) fn cost(&self) -> usize {
        self.cost
    }

    pub(super) fn outputs(&self) -> usize {
        self.outputs.len()
    }

    /// The degree of each output if the parameters have these weights; `None` if some sum is not
    /// homogeneous, or a degree is beyond reason.
    pub(super) fn degrees(&self, weights: &[i64]) -> Option<Vec<i64>> {
        let mut degrees = vec![0i32; self.registers];
        for &(register, index) in &self.parameters {
            degrees[register as usize] = weights[index].try_into().ok()?;
        }
        for (step, pairs) in self.blocks.iter().flat_map(Block::steps) {
            let of = |&[a, b]: &[u32; 2]| degrees[a as usize] + degrees[b as usize];
            let degree = of(&pairs[0]);
            if degree.abs() > MAX_DEGREE || pairs.iter().any(|pair| of(pair) != degree) {
                return None;
            }
            degrees[step.target as usize] =
                if step.count == INVERSE { -degree / 2 } else { degree };
        }
        Some(self.outputs.iter().map(|&register| degrees[register as usize].into()).collect())
    }

    /// Whether any output depends on this parameter.
    pub(super) fn reads(&self, parameter: usize) -> bool {
        self.parameters.iter().any(|&(_, index)| index == parameter)
    }

    /// How many of `count` points are best run together.
    pub(super) fn abreast(&self, count: usize) -> usize {
        let most = (CACHED_REGISTERS / self.registers.max(1)).clamp(1, ABREAST);
        count.div_ceil(count.div_ceil(most).max(1)).max(1)
    }

    /// Registers with the constants loaded, for any number of runs of so many points each.
    pub(super) fn load(&self, lanes: &Lanes, abreast: usize) -> Vec<Lane> {
        let mut registers = vec![Lane::default(); self.registers * abreast];
        for (register, value) in &self.constants {
            registers[*register as usize * abreast..][..abreast].fill(lanes.reduce(value));
        }
        registers
    }

    /// The outputs at each point. The registers must have been loaded for at least so many.
    pub(super) fn run<'a>(
        &'a self,
        lanes: &Lanes,
        registers: &'a mut [Lane],
        points: &[Vec<Lane>],
    ) -> impl Iterator<Item = Outputs<'a>> + use<'a> {
        let (stride, count) = (registers.len() / self.registers.max(1), points.len());
        let place = move |register: u32| register as usize * stride;
        for &(register, index) in &self.parameters {
            points
                .iter()
                .enumerate()
                .for_each(|(k, point)| registers[place(register) + k] = point[index]);
        }
        for block in &self.blocks {
            vectorized!(lanes, |kernel| {
                for (step, pairs) in block.steps() {
                    if step.count == INVERSE {
                        let inverses = lanes.invert_all(&registers[place(pairs[0][0])..][..count]);
                        registers[place(step.target)..][..count].copy_from_slice(&inverses);
                        continue;
                    }
                    for k in 0..count {
                        let factors = pairs
                            .iter()
                            .map(|&[a, b]| (&registers[place(a) + k], &registers[place(b) + k]));
                        registers[place(step.target) + k] = kernel.sum_of_products(factors);
                    }
                }
            });
        }
        let registers = &*registers;
        let from = move |k: usize| registers.get(k..).unwrap_or_default();
        (0..count).map(move |k| Outputs { places: &self.outputs, registers: from(k), stride })
    }
}

/// The outputs of a run at one point, where they lie among the registers.
#[derive(Clone, Copy)]
pub(super) struct Outputs<'a> {
    places: &'a [u32],
    registers: &'a [Lane],
    stride: usize,
}

impl<'a> Outputs<'a> {
    #[inline]
    pub(super) fn range(self, range: Range<usize>) -> impl Iterator<Item = &'a Lane> {
        self.places[range].iter().map(move |&place| &self.registers[place as usize * self.stride])
    }

    pub(super) fn to_vec(self) -> Vec<Lane> {
        self.range(0..self.places.len()).copied().collect()
    }
}
