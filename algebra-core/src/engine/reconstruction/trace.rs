//! The loop over primes: learn once, replay until every number is recognised.

use std::ops::Range;

use rand::SeedableRng;

use super::homogenize;
use super::parameters::Parameters;
use super::plan::Plan;
use super::rational::{Fractions, Reconstruction};
use crate::engine::draws::Draws;
use crate::engine::expansion::expand::Stop;
use crate::engine::interpolation::denominators::Degrees;
use crate::engine::program::batch::Batch;
use crate::engine::program::replay::Program;
use crate::engine::program::shape::confirm;
use crate::ring::lanes::{Lanes, MAX_ORDER};

use crate::engine::program::tape::Input;
use crate::engine::program::tracer::{Traced, Tracer};
use crate::polynomial::Powers;
use crate::{
    Context, Error, Monomial, Polynomial, PrimeField, Random, Rational, Residue, Result, Ring,
    parallel,
};

/// One set of primes in this many is tested at a further point. Without that, supports that lack a
/// term would give numbers that are never recognised.
const TESTED: usize = 8;

/// Runs `compute` as if over Q(t), and returns its groups of outputs as exact rational functions.
///
/// In characteristic p it runs as if over F_p(t).
///
/// `compute` gets a field and the parameters t as elements of it. Constants enter through
/// [`Ring::rational`]. Beside the groups it returns anything that describes them, such as their
/// monomials. It runs once, and again after [`Error::Unlucky`].
///
/// The result is compared with the values at the 62-bit prime and point of that run, which play no
/// part in reconstructing it.
///
/// ```
/// use noetherian_algebra_core::engine::{Parameters, lift};
/// use noetherian_algebra_core::{Context, Field, Ring, Variables};
///
/// let ((), groups) = lift(&Parameters::new(2), &Context::new(), |field, t| {
///     let sum = field.add(&field.inverse(&t[0])?, &field.inverse(&t[1])?);
///     Ok(((), vec![vec![field.inverse(&sum)?]]))
/// })?;
/// let names = Variables::new(["s", "t"])?;
/// assert_eq!(names.polynomial(&groups[0].numerators[0]), "s*t");
/// assert_eq!(names.polynomial(&groups[0].denominator), "s+t");
/// # Ok::<(), noetherian_algebra_core::Error>(())
/// ```
pub fn lift<S>(
    parameters: &Parameters,
    context: &Context,
    compute: impl FnMut(&Tracer, &[Traced]) -> Result<(S, Vec<Vec<Traced>>)>,
) -> Result<(S, Vec<Fractions>)> {
    lift_with(Draws::new(context), parameters, context, compute)
}

pub(crate) fn lift_with<S>(
    mut draws: Draws,
    parameters: &Parameters,
    context: &Context,
    mut compute: impl FnMut(&Tracer, &[Traced]) -> Result<(S, Vec<Vec<Traced>>)>,
) -> Result<(S, Vec<Fractions>)> {
    draws.persist(|draws| {
        let (description, trace) = Trace::learn(parameters, draws, &mut compute)?;
        let groups = trace.reconstruct(parameters, draws, context)?;
        trace.confirm(&groups)?;
        Ok((description, groups))
    })
}

/// The trace of one run at a sample: the program, and its outputs there.
pub(crate) struct Trace {
    pub(super) program: Program,
    pub(super) field: PrimeField,
    pub(super) point: Vec<Residue>,
    pub(super) outputs: Vec<Vec<Traced>>,
}

/// A measure of the work of interpolation.
pub(crate) struct Probe {
    /// The number of points on a line that determine every group.
    pub(crate) length: usize,
    pub(crate) has_denominator: bool,
}

impl Trace {
    pub(crate) fn learn<S>(
        parameters: &Parameters,
        draws: &mut Draws,
        compute: impl FnOnce(&Tracer, &[Traced]) -> Result<(S, Vec<Vec<Traced>>)>,
    ) -> Result<(S, Self)> {
        let (field, point) = draws.sample(parameters.count);
        let tracer = Tracer::new(field);
        let t: Vec<Traced> =
            point.iter().enumerate().map(|(i, a)| tracer.input(Input::Parameter(i), *a)).collect();
        let (description, outputs) = compute(&tracer, &t)?;
        let program =
            Program::compile(tracer.into_tape(), outputs.iter().flatten().map(|a| a.node));
        Ok((description, Self { program, field, point, outputs }))
    }

    /// Fails unless the fractions take the values that were seen at the sample.
    pub(crate) fn confirm(&self, groups: &[Fractions]) -> Result<()> {
        let field = &self.field;
        let mut powers = Powers::new(field, &self.point);
        let agrees = |(group, outputs): (&Fractions, &Vec<Traced>)| {
            let mut value = |f: &Polynomial| {
                let term = |(m, c): &(Monomial, Rational)| {
                    field.mul(&powers.monomial(m), &field.reduce(c.numer()))
                };
                f.terms().iter().map(term).fold(field.zero(), |sum, term| field.add(&sum, &term))
            };
            let denominator = value(&group.denominator);
            let mut pairs = group.numerators.iter().zip(outputs);
            pairs.all(|(f, output)| value(f) == field.mul(&output.value, &denominator))
        };
        if groups.iter().zip(&self.outputs).all(agrees) { Ok(()) } else { Err(Error::Unlucky) }
    }

    /// The range of each group among all outputs, and the size of the largest.
    pub(super) fn groups(&self) -> (Vec<Range<usize>>, usize) {
        let (mut groups, mut end) = (Vec::new(), 0);
        for outputs in &self.outputs {
            end += outputs.len();
            groups.push(end - outputs.len()..end);
        }
        (groups, self.outputs.iter().map(Vec::len).max().unwrap_or(0))
    }

    /// What one line shows of the outputs, unless they need more than `limit` points on it.
    pub(crate) fn probe(
        &self,
        parameters: &Parameters,
        limit: usize,
        draws: &mut Draws,
        context: &Context,
    ) -> Result<Option<Probe>> {
        let free = parameters.free();
        let degrees = if self.field.finite_field().is_some() {
            self.replay(&free, true, draws, context, |replay, random| {
                replay.degrees(limit, random)
            })?
        } else {
            self.degrees(&free, limit, draws, context)?
        };
        let Some(degrees) = degrees else { return Ok(None) };
        let length = degrees.iter().map(|[a, b]| (a + b) as usize + 2).max().unwrap_or(0);
        let has_denominator = degrees.iter().any(|&[_, lower]| lower > 0);
        Ok((length <= limit).then_some(Probe { length, has_denominator }))
    }

    /// The degrees of the numerators and of the denominator of each group over Q.
    fn degrees(
        &self,
        free: &[usize],
        limit: usize,
        draws: &mut Draws,
        context: &Context,
    ) -> Result<Option<Vec<[u32; 2]>>> {
        let (lanes, (groups, longest)) = (draws.lanes(2), self.groups());
        let (layout, choices) = ((self.point.len(), free), (&mut draws.random, draws.share));
        let mut batch = Batch::new(&self.program, &lanes, layout, longest, choices, context);
        match batch.find_degrees(&groups, limit) {
            Ok(None) => Ok(None),
            Ok(Some((degrees, denominators))) => {
                let both = |(upper, q): Degrees| [upper, q.map_or(0, |q| denominators[q].degree)];
                Ok(Some(degrees.into_iter().map(both).collect()))
            }
            Err(Stop::Overtaken(expansion)) => Ok(Some(expansion.degrees())),
            Err(Stop::Failed(error)) => Err(error),
        }
    }

    pub(crate) fn reconstruct(
        &self,
        parameters: &Parameters,
        draws: &mut Draws,
        context: &Context,
    ) -> Result<Vec<Fractions>> {
        if self.field.finite_field().is_some() {
            return self.reconstruct_modulo_p(parameters, draws, context);
        }
        let ungraded = Parameters::new(parameters.count);
        if !(0..parameters.count).any(|i| self.program.reads(i)) {
            return self.interpolate(&ungraded, &[], draws, context);
        } else if let Some(degrees) = homogenize::follow(&self.program, parameters) {
            return self.interpolate(parameters, &degrees, draws, context);
        }
        // Homogeneous outputs may come from steps that are not, and such a step can divide by zero
        // wherever the pivots of the gradings are 1. No other draw would help then.
        let lanes = draws.lanes(2);
        let degrees = homogenize::measure(&self.program, parameters, &lanes, &mut draws.random);
        match degrees.map(|degrees| self.interpolate(parameters, &degrees, draws, context)) {
            None | Some(Err(Error::Unlucky)) => self.interpolate(&ungraded, &[], draws, context),
            Some(result) => result,
        }
    }

    /// The outputs over Q(t), which have these `degrees` in the gradings of the parameters.
    fn interpolate(
        &self,
        parameters: &Parameters,
        degrees: &[Vec<i64>],
        draws: &mut Draws,
        context: &Context,
    ) -> Result<Vec<Fractions>> {
        let mut free = parameters.free();
        free.retain(|&i| self.program.reads(i));

        let (groups, longest) = self.groups();
        let layout = (parameters.count, &free[..]);
        let lanes = draws.lanes(if free.is_empty() { 2 } else { MAX_ORDER });
        let mut batch = Batch::new(
            &self.program,
            &lanes,
            layout,
            longest,
            (&mut draws.random, draws.share),
            context,
        );
        let (plan, first) = Plan::learn(&mut batch, &groups, &mut draws.random)?;
        batch.forget_samples();

        let mut first = Some((lanes.clone(), first));
        Reconstruction::new(&plan.shapes, parameters, &free, degrees).lift(context, |sets, open| {
            if let Some(first) = first.take() {
                return Ok(vec![first]);
            }
            let draw = |set: usize| (set, draws.lanes(plan.order()), draws.random.fork());
            let apply = |(set, lanes, mut random): (usize, Lanes, Random)| {
                let mut batch = batch.at(&lanes, &mut random);
                let coefficients = plan.apply(&mut batch, open)?;
                if set.is_multiple_of(TESTED) && !free.is_empty() {
                    confirm(&batch, &plan.shapes, &coefficients)?;
                }
                Ok((lanes, coefficients))
            };
            let work = plan.unshared_work(&batch).saturating_mul(sets.len());
            parallel::map(sets.map(draw), work, apply).into_iter().collect()
        })
    }
}
