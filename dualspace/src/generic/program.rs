//! Straight-line programs in the coordinates of a point, which run at any precision.

use std::ops::Range;

use noetherian_algebra_core::{Field, Result, Ring};

use super::exact::Gaussian;
use crate::precision::{BigComplex, BigComplexes};

/// One step. Operands are the numbers of earlier steps.
#[derive(Clone, Debug)]
pub(super) enum Step {
    Coordinate(usize),
    Constant(Box<Gaussian>),
    /// The sum of the products of a range of the program's pairs.
    Dot(Range<usize>),
    Negative(u32),
    Inverse(u32),
}

/// A list of steps, some of which are outputs.
#[derive(Clone, Debug, Default)]
pub(super) struct Program {
    steps: Vec<Step>,
    pairs: Vec<[u32; 2]>,
    outputs: Vec<u32>,
}

/// The value of every step of a program at one point.
pub(super) struct Run<'a> {
    program: &'a Program,
    field: BigComplexes,
    values: Vec<BigComplex>,
}

impl Program {
    /// The number of steps and products.
    pub(super) fn size(&self) -> usize {
        self.steps.len() + self.pairs.len()
    }

    /// Appends a step, and returns its number.
    pub(super) fn push(&mut self, step: Step) -> u32 {
        self.steps.push(step);
        self.steps.len() as u32 - 1
    }

    /// Appends a sum of products, and returns its number.
    pub(super) fn push_dot(&mut self, pairs: impl IntoIterator<Item = [u32; 2]>) -> u32 {
        let start = self.pairs.len();
        self.pairs.extend(pairs);
        self.push(Step::Dot(start..self.pairs.len()))
    }

    /// The program with these outputs, and only the steps that they need.
    pub(super) fn with_outputs(&self, outputs: &[u32]) -> Self {
        let mut needed = vec![false; self.steps.len()];
        outputs.iter().for_each(|&step| needed[step as usize] = true);
        for (number, step) in self.steps.iter().enumerate().rev() {
            let operands = match step {
                _ if !needed[number] => continue,
                Step::Coordinate(_) | Step::Constant(_) => continue,
                Step::Dot(range) => self.pairs[range.clone()].as_flattened(),
                Step::Negative(a) | Step::Inverse(a) => std::slice::from_ref(a),
            };
            operands.iter().for_each(|&a| needed[a as usize] = true);
        }
        let (mut kept, mut numbers) = (Self::default(), vec![0; self.steps.len()]);
        for (number, step) in self.steps.iter().enumerate().filter(|(k, _)| needed[*k]) {
            let new = |a: u32| numbers[a as usize];
            numbers[number] = match step {
                Step::Dot(range) => {
                    kept.push_dot(self.pairs[range.clone()].iter().map(|pair| pair.map(new)))
                }
                Step::Negative(a) => kept.push(Step::Negative(new(*a))),
                Step::Inverse(a) => kept.push(Step::Inverse(new(*a))),
                input => kept.push(input.clone()),
            };
        }
        kept.outputs = outputs.iter().map(|&step| numbers[step as usize]).collect();
        kept
    }

    /// Runs the program. It is unlucky if a divisor vanishes at the point.
    pub(super) fn run(&self, field: BigComplexes, point: &[BigComplex]) -> Result<Run<'_>> {
        let mut values: Vec<BigComplex> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            let value = |a: u32| &values[a as usize];
            values.push(match step {
                Step::Coordinate(i) => point[*i].clone(),
                Step::Constant(c) => field.complex(&c[0], &c[1]),
                Step::Dot(range) => {
                    field.dot(self.pairs[range.clone()].iter().map(|&[a, b]| (value(a), value(b))))
                }
                Step::Negative(a) => field.neg(value(*a)),
                Step::Inverse(a) => field.inverse(value(*a))?,
            });
        }
        Ok(Run { program: self, field, values })
    }
}

impl Run<'_> {
    pub(super) fn outputs(&self) -> Vec<BigComplex> {
        self.program.outputs.iter().map(|&step| self.values[step as usize].clone()).collect()
    }

    /// The derivatives of the outputs in one coordinate, by forward differentiation.
    pub(super) fn derivatives(&self, coordinate: usize) -> Vec<BigComplex> {
        let Self { program, field, values } = self;
        let mut slopes: Vec<BigComplex> = Vec::with_capacity(values.len());
        for (step, own) in program.steps.iter().zip(values) {
            let (value, slope) = (|a: u32| &values[a as usize], |a: u32| &slopes[a as usize]);
            slopes.push(match step {
                Step::Coordinate(i) if *i == coordinate => field.one(),
                Step::Coordinate(_) | Step::Constant(_) => BigComplex::ZERO,
                Step::Dot(range) => {
                    let leibniz = |&[a, b]: &[u32; 2]| [(slope(a), value(b)), (value(a), slope(b))];
                    field.dot(program.pairs[range.clone()].iter().flat_map(leibniz))
                }
                Step::Negative(a) => field.neg(slope(*a)),
                Step::Inverse(a) => field.neg(&field.mul(&field.mul(slope(*a), own), own)),
            });
        }
        program.outputs.iter().map(|&step| slopes[step as usize].clone()).collect()
    }
}
