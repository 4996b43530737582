//! From a tape to a program: dead instructions are dropped, and registers are reused.

use super::replay::{Program, REDUCTION, Step};
use super::tape::{INPUT, Input, Tape, pairs_of};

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
        let register = &mut self.assigned[node as usize];
        if *register >= DEAD_INPUT {
            // Inputs are loaded before the first step, so nothing may share their registers.
            let reused = if *register == DEAD { self.free.pop() } else { None };
            *register = reused.unwrap_or_else(|| {
                self.registers += 1;
                self.registers - 1
            });
        }
        *register
    }
}

impl Program {
    /// The part of the tape that the outputs depend on.
    pub(crate) fn compile(tape: Tape, outputs: impl Iterator<Item = u32>) -> Self {
        let Tape { counts, mut operands, inputs } = tape;
        let mut allocator =
            Allocator { assigned: vec![DEAD; counts.len()], free: Vec::new(), registers: 0 };
        inputs.iter().for_each(|(node, _)| allocator.assigned[*node as usize] = DEAD_INPUT);
        let outputs: Vec<u32> = outputs.map(|node| allocator.register(node)).collect();

        // The operands of the live steps gather in place, at the end of the list.
        let (mut steps, mut read, mut written) = (Vec::new(), operands.len(), operands.len());
        for (node, &count) in counts.iter().enumerate().rev() {
            let (target, pairs) = (allocator.assigned[node], read - pairs_of(count)..read);
            read = pairs.start;
            if count != INPUT && target != DEAD {
                allocator.free.push(target);
                steps.push(Step { target, count });
                for pair in pairs.rev() {
                    written -= 1;
                    operands[written] = operands[pair].map(|node| allocator.register(node));
                }
            }
        }
        steps.reverse();
        operands.drain(..written);
        operands.shrink_to_fit();

        let (mut constants, mut elements, mut parameters) = (Vec::new(), Vec::new(), Vec::new());
        for (node, input) in inputs {
            match (allocator.assigned[node as usize], input) {
                (DEAD_INPUT, _) => {}
                (register, Input::Constant(value)) => constants.push((register, value)),
                (register, Input::Element(value)) => elements.push((register, value)),
                (register, Input::Parameter(index)) => parameters.push((register, index)),
            }
        }
        let cost = operands.len() + REDUCTION * steps.len() + outputs.len();
        let registers = allocator.registers as usize;
        Self { registers, constants, elements, parameters, steps, operands, outputs, cost }
    }
}
