//! Running a program at points of the free parameters, modulo one set of primes.

use std::ops::Range;
use std::sync::atomic::AtomicUsize;

use super::points::{Points, Sequence};
use super::replay::{Outputs, Program};
use crate::ring::lanes::powers;
use crate::ring::lanes::{Lane, Lanes, vectorized};
use crate::{Context, Random, Result, Ring, parallel};

/// The state of the race between interpolation and expansion.
#[derive(Default)]
pub(crate) struct Race {
    /// The work of all rounds of interpolation that have been announced.
    pub(crate) work: AtomicUsize,
    /// The budget of the last attempt. The next has at least twice as much.
    pub(crate) budget: AtomicUsize,
}

/// A program, one set of primes, and the random choices that go with them.
pub(crate) struct Batch<'a> {
    pub(crate) program: &'a Program,
    pub(crate) lanes: &'a Lanes,
    pub(crate) context: &'a Context,
    /// The number of parameters. Those that are not free are 1.
    parameters: usize,
    pub(crate) free: &'a [usize],
    pub(crate) sequence: Sequence<'a>,
    /// The point that all lines start from.
    pub(crate) base: Vec<Lane>,
    /// The ratio of the points on a line. A single free parameter is its own line.
    pub(crate) stride: Lane,
    /// The weights of random combinations of outputs.
    pub(crate) weights: Vec<Lane>,
    /// See [`Draws::share`](crate::engine::draws::Draws::share).
    pub(crate) share: fn(usize) -> usize,
    pub(crate) race: Race,
    /// Only the first primes count against a budget: how many more are drawn depends on threads.
    is_first: bool,
    /// All outputs along the sequence.
    samples: Vec<Vec<Lane>>,
}

impl<'a> Batch<'a> {
    /// `longest` is the largest number of outputs that will be mixed.
    pub(crate) fn new(
        program: &'a Program,
        lanes: &'a Lanes,
        (parameters, free): (usize, &'a [usize]),
        longest: usize,
        (random, share): (&mut Random, fn(usize) -> usize),
        context: &'a Context,
    ) -> Self {
        let mut point = || free.iter().map(|_| lanes.random(random)).collect::<Vec<Lane>>();
        let (sequence, base) = (Sequence { lanes, ratio: point() }, point());
        let stride = if let [ratio] = sequence.ratio[..] { ratio } else { lanes.random(random) };
        let weights = powers(lanes, lanes.random(random))
            .take(if free.is_empty() { 0 } else { longest })
            .collect();
        Self {
            program,
            lanes,
            context,
            parameters,
            free,
            sequence,
            base,
            stride,
            weights,
            share,
            race: Race::default(),
            is_first: true,
            samples: Vec::new(),
        }
    }

    /// The same program at other primes.
    pub(crate) fn at<'b>(&'b self, lanes: &'b Lanes, random: &mut Random) -> Batch<'b> {
        let layout = (self.parameters, self.free);
        let choices = (random, self.share);
        Batch {
            is_first: false,
            ..Batch::new(self.program, lanes, layout, self.weights.len(), choices, self.context)
        }
    }

    /// The work of one run, in products.
    pub(crate) fn cost_of_run(&self) -> usize {
        self.program.cost
    }

    /// The work of a run whose outputs are kept in memory.
    pub(crate) fn cost_of_sample(&self) -> usize {
        self.program.cost + 10 * self.program.outputs.len()
    }

    /// A `summary` of the outputs at some points of the free parameters.
    pub(crate) fn evaluate<T: Send>(
        &self,
        points: &Points<'_>,
        summary: impl Fn(Outputs<'_>) -> T + Send + Sync,
    ) -> Result<Vec<T>> {
        let count = points.count;
        let complete = |index: usize| {
            if self.free.len() == self.parameters {
                return points.at(index);
            }
            let mut full = vec![self.lanes.one(); self.parameters];
            self.free
                .iter()
                .zip(points.at(index))
                .for_each(|(&parameter, value)| full[parameter] = value);
            full
        };
        let work = count * self.program.cost;
        if self.is_first {
            self.context.spend(work.saturating_mul(2))?;
        }
        let share = count.div_ceil(parallel::threads_for(work)).max(1);
        let abreast = self.program.abreast(share);
        let run = |first: usize| {
            let (end, mut registers) =
                (count.min(first + share), self.program.load(self.lanes, abreast));
            let mut summaries = Vec::with_capacity(end - first);
            for start in (first..end).step_by(abreast) {
                self.context.checkpoint()?;
                let points = Vec::from_iter((start..end.min(start + abreast)).map(complete));
                summaries
                    .extend(self.program.run(self.lanes, &mut registers, &points).map(&summary));
            }
            Ok(summaries)
        };
        let parts = parallel::map((0..count).step_by(share), work, run);
        Ok(parts.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// All outputs at each of these points.
    pub(crate) fn outputs(&self, points: &Points<'_>) -> Result<Vec<Vec<Lane>>> {
        self.evaluate(points, |outputs| outputs.to_vec())
    }

    /// The combinations of some groups of outputs at each of these points.
    pub(crate) fn mixes_at(
        &self,
        groups: &[Range<usize>],
        points: &Points<'_>,
    ) -> Result<Vec<Vec<Lane>>> {
        self.evaluate(points, |outputs| self.mixes(groups, |r| outputs.range(r)))
    }

    /// All outputs at the first points of the sequence, which are then forgotten here.
    pub(crate) fn take_samples(&mut self, count: usize) -> Result<Vec<Vec<Lane>>> {
        self.sample(count)?;
        Ok(std::mem::take(&mut self.samples))
    }

    pub(crate) fn forget_samples(&mut self) {
        self.samples = Vec::new();
    }

    /// Extends `samples` to at least `count` points.
    pub(crate) fn sample(&mut self, count: usize) -> Result<()> {
        if count > self.samples.len() {
            let points = self.sequence.points(self.samples.len()..count);
            self.samples.extend(self.outputs(&points)?);
        }
        Ok(())
    }

    /// The combinations of some groups of outputs, at the points `z = stride^(k+1)` for k in
    /// `range`, on each line from the base point (z = 0) to one of the `ends` (z = 1).
    pub(crate) fn lines(
        &self,
        groups: &[Range<usize>],
        ends: &[Vec<Lane>],
        range: Range<usize>,
    ) -> Result<Vec<Vec<Lane>>> {
        let (lanes, one) = (self.lanes, self.lanes.one());
        let with_rest = |z: Lane| [lanes.sub(&one, &z), z];
        let nodes: Vec<[Lane; 2]> =
            powers(lanes, self.stride).skip(range.start).take(range.len()).map(with_rest).collect();
        let point = |index: usize| {
            let (end, [rest, z]) = (&ends[index / nodes.len()], &nodes[index % nodes.len()]);
            let mut point = self.base.clone();
            vectorized!(lanes, |kernel| {
                for (a, b) in point.iter_mut().zip(end) {
                    *a = kernel.sum(&kernel.product(a, rest), &kernel.product(b, z));
                }
            });
            point
        };
        self.evaluate(&Points::new(ends.len() * nodes.len(), point), |outputs| {
            self.mixes(groups, |r| outputs.range(r))
        })
    }

    /// The same on the line of a single free parameter, where z is that parameter. The points must
    /// have been [sampled](Self::sample).
    pub(crate) fn axis(&self, groups: &[Range<usize>], range: Range<usize>) -> Vec<Vec<Lane>> {
        self.samples[range]
            .iter()
            .map(|outputs| self.mixes(groups, |r| outputs[r].iter()))
            .collect()
    }

    /// A random combination of the outputs in each group.
    fn mixes<'o, I: Iterator<Item = &'o Lane>>(
        &'o self,
        groups: &[Range<usize>],
        outputs: impl Fn(Range<usize>) -> I,
    ) -> Vec<Lane> {
        groups
            .iter()
            .map(|group| self.lanes.dot(outputs(group.clone()).zip(&self.weights)))
            .collect()
    }
}
