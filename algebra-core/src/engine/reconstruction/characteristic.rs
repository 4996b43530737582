//! From a trace to rational functions over F_p.

use std::ops::Range;

use super::homogenize;
use super::parameters::Parameters;
use super::rational::Fractions;
use super::trace::Trace;
use crate::engine::draws::Draws;
use crate::engine::finite::{Group, Replay, measure};
use crate::engine::program::batch::Batch;
use crate::ring::lanes::{Lanes, WIDTH};
use crate::{Context, Error, Polynomial, PolynomialRing, Random, Rationals, Result, Ring};

/// Expansion runs in lanes, and tests for common factors at a point of F_p, so it takes these primes.
const EXPANDED: Range<u64> = 1 << 14..1 << 31;

impl Trace {
    /// Asks a question of the program as a function of the `free` parameters.
    pub(super) fn replay<T>(
        &self,
        free: &[usize],
        with_rival: bool,
        draws: &mut Draws,
        context: &Context,
        question: impl FnOnce(&Replay<'_>, &mut Random) -> T,
    ) -> T {
        let (program, field, (groups, longest)) = (&self.program, self.field, self.groups());
        let with_rival =
            with_rival && EXPANDED.contains(&field.modulus()) && program.elements.is_empty();
        let lanes = with_rival.then(|| Lanes::new([field.modulus() as u32; WIDTH]));
        let (layout, choices) = ((self.point.len(), free), (&mut draws.random, draws.share));
        let rival = lanes
            .as_ref()
            .map(|lanes| Batch::new(program, lanes, layout, longest, choices, context));
        question(
            &Replay { program, field, free, groups: &groups, rival, context },
            &mut draws.random,
        )
    }

    /// The outputs over F_p(t).
    pub(super) fn reconstruct_modulo_p(
        &self,
        parameters: &Parameters,
        draws: &mut Draws,
        context: &Context,
    ) -> Result<Vec<Fractions>> {
        let (ungraded, all) =
            (Parameters::new(parameters.count), Vec::from_iter(0..parameters.count));
        if !all.iter().any(|&i| self.program.reads(i)) {
            let ring = PolynomialRing::new(&self.field, 0);
            let constants = |outputs: &Vec<_>| {
                let values = outputs.iter().map(|a: &crate::engine::Traced| ring.constant(a.value));
                self.restored(
                    [ring.one()].into_iter().chain(values).collect(),
                    0,
                    (&ungraded, &[], &[]),
                )
            };
            return self.outputs.iter().map(constants).collect();
        }
        let degrees = homogenize::follow(&self.program, parameters).or_else(|| {
            self.replay(&all, false, draws, context, |replay, random| {
                measure(replay, parameters, random)
            })
        });
        let mut attempt = |parameters: &Parameters, degrees: &[Vec<i64>], with_rival: bool| {
            let free =
                Vec::from_iter(parameters.free().into_iter().filter(|&i| self.program.reads(i)));
            let groups = self.replay(&free, with_rival, draws, context, |replay, random| {
                replay.fractions(random)
            })?;
            let restore = |(group, outputs): (Group, Range<usize>)| {
                self.restored(group, outputs.start, (parameters, &free, degrees))
            };
            let groups: Vec<Fractions> =
                groups.into_iter().zip(self.groups().0).map(restore).collect::<Result<_>>()?;
            self.confirm(&groups).map(|()| groups)
        };
        match degrees.map(|degrees| attempt(parameters, &degrees, true)) {
            None => attempt(&ungraded, &[], true),
            Some(Err(Error::Unlucky)) => attempt(&ungraded, &[], false),
            Some(result) => result,
        }
    }

    /// A group, whose outputs begin at `first`, with integers and in all parameters.
    fn restored(
        &self,
        group: Group,
        first: usize,
        (parameters, free, degrees): (&Parameters, &[usize], &[Vec<i64>]),
    ) -> Result<Fractions> {
        let output = |k: usize| k.checked_sub(1).map(|k| first + k);
        let terms =
            group.iter().enumerate().flat_map(|(k, f)| f.monomials().map(move |m| (output(k), m)));
        let monomials = homogenize::restore(parameters, free, degrees, &Vec::from_iter(terms));
        let mut monomials = monomials.ok_or(Error::Unlucky)?.into_iter();
        let mut polynomial = |f: &Polynomial<_>| {
            let numbers =
                f.terms().iter().map(|(_, c)| Some(Rationals.integer(self.field.lift(c)?)));
            let terms = numbers.zip(monomials.by_ref()).map(|(c, m)| Some((m, c?)));
            Ok::<_, Error>(Polynomial::from_terms(
                &Rationals,
                terms.collect::<Option<Vec<_>>>().ok_or(Error::Unlucky)?,
            ))
        };
        let denominator = polynomial(&group[0])?;
        Ok(Fractions {
            denominator,
            numerators: group[1..].iter().map(polynomial).collect::<Result<_>>()?,
        })
    }
}
