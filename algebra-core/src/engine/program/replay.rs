//! Replay: a compiled program, run in SIMD lanes.

use std::ops::Range;

use super::tape::INVERSE;
use crate::ring::lanes::{Lane, Lanes, vectorized};
use crate::{Integer, Residue};

/// At most this many points run abreast. They share the decoding of a step and one inversion, and
/// hide each other's latency.
const ABREAST: usize = 16;

/// Fewer run abreast if their registers would pass this number, 512 KiB, which a cache holds.
const CACHED_REGISTERS: usize = 1 << 13;

/// Reducing and storing a sum takes as long as this many products.
pub(crate) const REDUCTION: usize = 3;

/// Degrees up to this leave room for their sums.
const MAX_DEGREE: i32 = 1 << 28;

/// A straight-line program on registers.
#[derive(Debug)]
pub(crate) struct Program {
    pub(crate) registers: usize,
    pub(crate) constants: Vec<(u32, Integer)>,
    pub(crate) elements: Vec<(u32, Residue)>,
    pub(crate) parameters: Vec<(u32, usize)>,
    pub(crate) steps: Vec<Step>,
    /// The registers that the steps read, one step after the other.
    pub(crate) operands: Vec<[u32; 2]>,
    pub(crate) outputs: Vec<u32>,
    /// The work of one run, in products.
    pub(crate) cost: usize,
}

/// An instruction of the tape, with the register that takes its value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) target: u32,
    pub(crate) count: u32,
}

impl Step {
    /// Its work, in products.
    pub(crate) fn cost(self) -> usize {
        self.count.max(1) as usize + REDUCTION
    }
}

impl Program {
    /// The steps in order, each with its operands.
    #[inline(always)]
    pub(crate) fn steps(&self) -> impl Iterator<Item = (Step, &[[u32; 2]])> {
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

    /// Runs the steps at `count` points, whose registers are interleaved with this `stride`.
    fn execute(&self, lanes: &Lanes, registers: &mut [Lane], stride: usize, count: usize) {
        let place = |register: u32| register as usize * stride;
        vectorized!(lanes, |kernel| {
            for (step, pairs) in self.steps() {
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

    /// The degree of each output if the parameters have these weights; `None` if some sum is not
    /// homogeneous, or a degree is beyond reason.
    pub(crate) fn degrees(&self, weights: &[i64]) -> Option<Vec<i64>> {
        let mut degrees = vec![0i32; self.registers];
        for &(register, index) in &self.parameters {
            degrees[register as usize] = weights[index].try_into().ok()?;
        }
        for (step, pairs) in self.steps() {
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
    pub(crate) fn reads(&self, parameter: usize) -> bool {
        self.parameters.iter().any(|&(_, index)| index == parameter)
    }

    /// How many of `count` points are best run together.
    pub(crate) fn abreast(&self, count: usize) -> usize {
        let most = (CACHED_REGISTERS / self.registers.max(1)).clamp(1, ABREAST);
        count.div_ceil(count.div_ceil(most).max(1)).max(1)
    }

    /// Registers with the constants loaded, for any number of runs of `abreast` points each.
    pub(crate) fn load(&self, lanes: &Lanes, abreast: usize) -> Vec<Lane> {
        let mut registers = vec![Lane::default(); self.registers * abreast];
        for (register, value) in &self.constants {
            registers[*register as usize * abreast..][..abreast].fill(lanes.reduce(value));
        }
        registers
    }

    /// The outputs at each point. The registers must have been loaded for at least as many.
    pub(crate) fn run<'a>(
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
        self.execute(lanes, registers, stride, count);
        let registers = &*registers;
        let from = move |k: usize| registers.get(k..).unwrap_or_default();
        (0..count).map(move |k| Outputs { places: &self.outputs, registers: from(k), stride })
    }
}

/// The outputs of a run at one point, where they lie among the registers.
#[derive(Clone, Copy)]
pub(crate) struct Outputs<'a> {
    places: &'a [u32],
    registers: &'a [Lane],
    stride: usize,
}

impl<'a> Outputs<'a> {
    #[inline]
    pub(crate) fn range(self, range: Range<usize>) -> impl Iterator<Item = &'a Lane> {
        self.places[range].iter().map(move |&place| &self.registers[place as usize * self.stride])
    }

    pub(crate) fn to_vec(self) -> Vec<Lane> {
        self.range(0..self.places.len()).copied().collect()
    }
}
