//! The record of a computation, as a list of numbered instructions.

use crate::{Integer, Residue};

/// The count of an instruction that inverts its first operand.
pub(crate) const INVERSE: u32 = 0;

/// The count of an instruction that is an [`Input`].
pub(crate) const INPUT: u32 = u32::MAX;

/// Each instruction is a sum of products of earlier ones. Its count is the number of pairs of
/// operands, unless it is [`INVERSE`] or [`INPUT`].
#[derive(Debug, Default)]
pub(crate) struct Tape {
    pub(crate) counts: Vec<u32>,
    pub(crate) operands: Vec<[u32; 2]>,
    pub(crate) inputs: Vec<(u32, Input)>,
}

#[derive(Debug)]
pub(crate) enum Input {
    Constant(Integer),
    /// An element of the field of samples, in characteristic p.
    Element(Residue),
    Parameter(usize),
}

/// The number of pairs of operands of an instruction.
#[inline]
pub(crate) fn pairs_of(count: u32) -> usize {
    if count == INPUT { 0 } else { count.max(1) as usize }
}

impl Tape {
    /// Appends an instruction, and returns its number.
    #[inline]
    pub(crate) fn push(&mut self, count: u32, operands: &[[u32; 2]]) -> u32 {
        self.counts.push(count);
        self.operands.extend_from_slice(operands);
        self.counts.len() as u32 - 1
    }

    pub(crate) fn input(&mut self, input: Input) -> u32 {
        let number = self.push(INPUT, &[]);
        self.inputs.push((number, input));
        number
    }
}
