//! A program run in the field of samples.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Group;
use super::vandermonde::invert_all;
use crate::engine::Parameters;
use crate::engine::expansion::expand::{Expansion, Raced};
use crate::engine::program::batch::Batch;
use crate::engine::program::replay::Program;
use crate::engine::program::tape::INVERSE;
use crate::engine::reconstruction::homogenize::MAX_DEGREE;
use crate::ring::lanes::Lane;
use crate::{
    Context, Error, Field, Polynomial, PrimeField, Random, Residue, Result, Ring, parallel,
};

/// A product in the field of samples takes as long as this many in lanes.
pub(super) const PRODUCT: usize = 8;
/// This many points run abreast, and share each inversion.
const ABREAST: usize = 8;

/// A program as a function of its free parameters. The others are 1.
pub(crate) struct Replay<'a> {
    pub(crate) program: &'a Program,
    pub(crate) field: PrimeField,
    pub(crate) free: &'a [usize],
    pub(crate) groups: &'a [Range<usize>],
    /// Lanes that all hold p, in which expansion may overtake interpolation.
    pub(crate) rival: Option<Batch<'a>>,
    pub(crate) context: &'a Context,
}

impl Replay<'_> {
    /// Random values of the free parameters.
    pub(super) fn point(&self, random: &mut Random) -> Vec<Residue> {
        self.free.iter().map(|_| self.field.random_unit(random)).collect()
    }

    /// Announces this many products.
    pub(super) fn race(&self, work: usize) -> Raced<()> {
        let work = work.saturating_mul(PRODUCT);
        self.rival.as_ref().map_or(Ok(()), |batch| batch.race(self.groups, work))?;
        Ok(self.context.spend(work)?)
    }

    /// The groups of an expansion in the lanes of the rival.
    pub(super) fn expanded(&self, expansion: &Expansion) -> Result<Vec<Group>> {
        let (lanes, field) = (self.rival.as_ref().ok_or(Error::Unlucky)?.lanes, &self.field);
        let group = |group: &Vec<Polynomial<Lane>>| {
            let scale = lanes.inverse(&group[0].leading().ok_or(Error::Unlucky)?.1)?;
            let number = |c: &Lane| field.residue(lanes.values(&lanes.mul(c, &scale))[0].into());
            Ok(group.iter().map(|f| f.map(field, number)).collect())
        };
        expansion.groups.iter().map(group).collect()
    }

    /// A `summary` of the outputs at each point.
    pub(super) fn at(
        &self,
        points: &[Vec<Residue>],
        summary: impl Fn(&[Residue]) -> Vec<Residue> + Sync,
    ) -> Raced<Vec<Vec<Residue>>> {
        let work = points.len().saturating_mul(self.program.cost);
        if !self.free.is_empty() {
            self.race(work)?;
        }
        let parts = parallel::map(points.chunks(ABREAST), work.saturating_mul(PRODUCT), |points| {
            self.run(points, &summary)
        });
        Ok(parts.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    fn run(
        &self,
        points: &[Vec<Residue>],
        summary: &dyn Fn(&[Residue]) -> Vec<Residue>,
    ) -> Result<Vec<Vec<Residue>>> {
        self.context.checkpoint()?;
        let (program, field, count) = (self.program, &self.field, points.len());
        let place = |register: u32| register as usize * count;
        let mut registers = vec![field.one(); program.registers * count];
        let integers = program.constants.iter().map(|(register, n)| (*register, field.reduce(n)));
        for (register, value) in integers.chain(program.elements.iter().copied()) {
            registers[place(register)..][..count].fill(value);
        }
        for (register, index) in &program.parameters {
            if let Ok(variable) = self.free.binary_search(index) {
                (0..count).for_each(|k| registers[place(*register) + k] = points[k][variable]);
            }
        }
        for (step, pairs) in program.steps() {
            if step.count == INVERSE {
                let inverses = invert_all(field, &registers[place(pairs[0][0])..][..count])?;
                registers[place(step.target)..][..count].copy_from_slice(&inverses);
                continue;
            }
            for k in 0..count {
                let at = |register: u32| &registers[place(register) + k];
                registers[place(step.target) + k] = match *pairs {
                    [[a, b]] => field.mul(at(a), at(b)),
                    _ => field.dot(pairs.iter().map(|&[a, b]| (at(a), at(b)))),
                };
            }
        }
        let outputs = |k| Vec::from_iter(program.outputs.iter().map(|&r| registers[place(r) + k]));
        Ok((0..count).map(|k| summary(&outputs(k))).collect())
    }
}

/// As [`homogenize::measure`](crate::engine::reconstruction::homogenize::measure), for a replay in
/// which all parameters are free.
pub(crate) fn measure(
    replay: &Replay<'_>,
    parameters: &Parameters,
    random: &mut Random,
) -> Option<Vec<Vec<i64>>> {
    let (field, point) = (&replay.field, replay.point(random));
    let scale = field.random_unit(random);
    let steps = [scale, field.inverse(&scale).ok()?];
    let power = |k: i64| field.pow(&steps[usize::from(k < 0)], k.unsigned_abs());
    let scaled = |weights: &[i64]| {
        point.iter().zip(weights).map(|(t, &w)| field.mul(t, &power(w))).collect()
    };
    let points = parameters.gradings.iter().map(|grading| scaled(&grading.weights));
    let mut rows =
        replay.run(&Vec::from_iter(points.chain([point.clone()])), &<[Residue]>::to_vec).ok()?;
    let units = rows.pop()?.into_iter().map(|c| if field.is_zero(&c) { field.one() } else { c });
    let inverses = invert_all(field, &Vec::from_iter(units)).ok()?;
    let mut known = FxHashMap::from_iter([(field.zero(), 0), (field.one(), 0)]);
    let (mut reach, mut ends) = (0, [field.one(); 2]);
    let mut logarithm = |(value, inverse): (&Residue, &Residue)| {
        let ratio = field.mul(value, inverse);
        while !known.contains_key(&ratio) && reach < MAX_DEGREE {
            reach += 1;
            ends = [0, 1].map(|k| field.mul(&ends[k], &steps[k]));
            known.extend(ends.into_iter().zip([reach, -reach]));
        }
        known.get(&ratio).copied()
    };
    rows.iter().map(|row| row.iter().zip(&inverses).map(&mut logarithm).collect()).collect()
}
