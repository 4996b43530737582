//! The coefficients of a program's outputs, modulo one set of primes after another.

use std::collections::VecDeque;

use rand::SeedableRng;

use super::batch::Batch;
use super::draws::Draws;
use super::lanes::Lanes;
use super::plan::{Coefficients, Plan, confirm};
use crate::{Error, Random, Result, parallel};

/// Every so many sets are tested at a further point. Without that, supports that lack a term would
/// give numbers that are never recognised.
const TESTED: usize = 8;

pub(super) struct Supply<'a> {
    plan: &'a Plan,
    /// The batch that the others are copies of.
    model: &'a Batch<'a>,
    random: Random,
    ready: VecDeque<(Lanes, Vec<Coefficients>)>,
    drawn: usize,
}

impl<'a> Supply<'a> {
    pub(super) fn new(plan: &'a Plan, model: &'a Batch<'a>, draws: &mut Draws) -> Self {
        Self { plan, model, random: draws.random.fork(), ready: VecDeque::new(), drawn: 0 }
    }

    /// The next set of primes, with the coefficients of at least the `open` groups.
    pub(super) fn next(
        &mut self,
        open: &[usize],
        draws: &mut Draws,
    ) -> Result<(Lanes, Vec<Coefficients>)> {
        if self.ready.is_empty() {
            let Self { plan, model, drawn, .. } = *self;
            self.drawn += parallel::threads_for(plan.unshared_work(model)).min(2 + drawn / 2);
            let draw = |set: usize| (set, draws.lanes(plan.order()), self.random.fork());
            let apply = |(set, lanes, mut random): (usize, Lanes, Random)| {
                let mut batch = model.at(&lanes, &mut random);
                let coefficients = plan.apply(&mut batch, open)?;
                if (set + 1).is_multiple_of(TESTED) && !batch.free.is_empty() {
                    confirm(&batch, &plan.shapes, &coefficients)?;
                }
                Ok((lanes, coefficients))
            };
            let sets = Vec::from_iter((drawn..self.drawn).map(draw));
            self.ready =
                parallel::map(sets, usize::MAX, apply).into_iter().collect::<Result<_>>()?;
        }
        self.ready.pop_front().filter(|(lanes, _)| lanes.has_quorum()).ok_or(Error::Unlucky)
    }
}
