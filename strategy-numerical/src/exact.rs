//! The search for the coefficients when those of the input are exact: every point is refined, and
//! the precision rises until each decision is clear.

use noetherian_algebra_core::{
    Complex, Context, DependentSet, Error, Problem, RationalFunction, Result,
};
use noetherian_dualspace::Germ;
use noetherian_dualspace::generic::{ExactSystem, GenericDual};
use noetherian_dualspace::interpolation::steps::{
    Grading, Interpolator, Row, StandardMonomials, Weight,
};
use rayon::prelude::*;

use crate::attempt::{Attempt, Search, coefficients};
use crate::samples::Samples;

/// The points of a component that are tried for the shape of the operators. A second is needed
/// only if the first is special.
const FIRST_TRIES: usize = 3;

/// The bits of an interpolation, beyond those that the sizes of the coefficients call for.
const LEAST_BITS: usize = 192;

/// The precision is doubled at most this many times.
const DOUBLINGS: u32 = 5;

/// The highest degree of numerators and denominators, unless the context has a limit.
const DEGREE_LIMIT: u32 = 100;

/// With more unknowns than this in a numerator, a degree takes about a tenth of a second.
const COSTLY: usize = 40;

/// A few points may be special. They are given up on once this number more than a quarter fail.
const REJECTIONS: usize = 8;

/// Fewer points than this are refined on one thread.
const WORTH_THREADS: usize = 8;

struct ExactSearch {
    /// One for each conjugate component.
    sources: Vec<Source>,
    /// With none found yet.
    monomials: StandardMonomials,
    weights: Vec<Weight>,
    bits: usize,
    doublings: u32,
    interpolator: Interpolator,
}

/// The values of the coefficients along one complex component.
struct Source {
    dual: GenericDual,
    dimension: usize,
    /// The number of the samples that have been looked at, and of those that were of no use.
    seen: usize,
    rejected: usize,
}

/// The attempt for one dependent set. Without one, the dual space at the first point picks it.
pub(crate) fn attempt(
    problem: &Problem,
    system: &ExactSystem,
    dependent: Option<DependentSet>,
    samples: &[Samples<'_>],
    context: &Context,
) -> Result<Attempt> {
    let source = |samples: &Samples<'_>, dependent: &mut Option<DependentSet>| {
        let mut failure = Error::Unlucky;
        for point in samples.points().iter().take(FIRST_TRIES) {
            match dual_at(point, problem, system, dependent.as_ref(), context) {
                Ok((dual, split)) => {
                    let dimension = dependent.insert(split).independent().len();
                    return Ok(Source { dual, dimension, seen: 0, rejected: 0 });
                }
                // These come from a refined general point, so another would give the same.
                Err(error @ (Error::Stopped { .. } | Error::NotIsolated(_))) => return Err(error),
                Err(error) => failure = error,
            }
        }
        Err(failure)
    };
    let not_conjugate = || Error::NotPrimary("its components are not conjugate".into());
    let mut dependent = dependent;
    let mut sources = vec![source(&samples[0], &mut dependent)?];
    for samples in &samples[1..] {
        match source(samples, &mut dependent) {
            Ok(next) if next.dual.supports() == sources[0].dual.supports() => sources.push(next),
            Err(error @ Error::Stopped { .. }) => return Err(error),
            _ => return Err(not_conjugate()),
        }
    }
    let (dependent, supports) =
        (dependent.ok_or(Error::Unlucky)?, sources[0].dual.supports().to_vec());

    let grading = Grading::of(&problem.system().to_complex()?, context);
    let weights =
        Vec::from_iter(coefficients(&supports).map(|(_, lead, m)| grading.of_coefficient(lead, m)));
    let monomials = StandardMonomials::new(grading, dependent.dependent());
    let bits = LEAST_BITS + 3 * sources[0].dual.depth() / 2;
    let interpolator = Interpolator::new(
        monomials.clone(),
        weights.clone(),
        sources.len(),
        bits,
        degree_limit(context),
    );
    let search = ExactSearch { sources, monomials, weights, bits, doublings: 0, interpolator };
    Ok(Attempt::new(dependent, supports, search))
}

/// The operators along the component through a point, and their dependent set.
fn dual_at(
    point: &[Complex],
    problem: &Problem,
    system: &ExactSystem,
    dependent: Option<&DependentSet>,
    context: &Context,
) -> Result<(GenericDual, DependentSet)> {
    let prime = problem.known_prime();
    // The dual space in double precision picks a dependent set, or shows why a given one is none.
    let rough = |dependent| {
        let sampled = prime.map_or_else(|| problem.system().clone(), |prime| prime.clone().into());
        let context = context.clone().with_degree_limit(DEGREE_LIMIT);
        Ok(Germ::approximate(&sampled, point)?
            .specialize(dependent, &context)?
            .dependent_set()
            .clone())
    };
    let split = dependent.map_or_else(|| rough(None), |set| Ok(set.clone()))?;
    match GenericDual::new(system, prime, &split, point, context) {
        Ok(dual) => Ok((dual, split)),
        Err(error @ Error::GaveUp(_)) if problem.dependent_set().is_some() => Err(rough(dependent)
            .err()
            .filter(|e| matches!(e, Error::BadDependentSet(_)))
            .unwrap_or(error)),
        Err(error) => Err(error),
    }
}

fn degree_limit(context: &Context) -> u32 {
    context.degree_limit().unwrap_or(DEGREE_LIMIT)
}

impl Search for ExactSearch {
    fn advance(
        &mut self,
        degree: u32,
        _: bool,
        samples: &mut [Samples<'_>],
        context: &Context,
    ) -> Result<()> {
        while self.interpolator.next_degree() <= degree && !self.weights.is_empty() {
            let (sources, bits) = (&mut self.sources, self.bits);
            let mut supply = |count| rows(sources, samples, count, bits, context);
            match self.interpolator.advance(&mut supply, context) {
                Err(Error::Unlucky) => self.raise_precision(context)?,
                outcome => outcome?,
            }
        }
        Ok(())
    }

    fn functions(&self) -> Vec<Option<&RationalFunction>> {
        self.interpolator.functions().iter().map(Option::as_ref).collect()
    }

    fn default_degree_limit(&self) -> u32 {
        DEGREE_LIMIT
    }

    fn is_costly(&self) -> bool {
        self.interpolator.size() > COSTLY
    }
}

impl ExactSearch {
    /// Starts again, from the same points, with twice the bits.
    fn raise_precision(&mut self, context: &Context) -> Result<()> {
        if self.doublings == DOUBLINGS {
            return Err(Error::GaveUp(format!(
                "a rank in the interpolation is unclear at {} bits",
                self.bits
            )));
        }
        (self.bits, self.doublings) = (2 * self.bits, self.doublings + 1);
        self.sources.iter_mut().for_each(|source| (source.seen, source.rejected) = (0, 0));
        let (monomials, weights) = (self.monomials.clone(), self.weights.clone());
        self.interpolator = Interpolator::new(
            monomials,
            weights,
            self.sources.len(),
            self.bits,
            degree_limit(context),
        );
        Ok(())
    }
}

/// About `count` further rows, from the components in turn.
fn rows(
    sources: &mut [Source],
    samples: &mut [Samples<'_>],
    count: usize,
    bits: usize,
    context: &Context,
) -> Result<Vec<Row>> {
    let (each, mut lists) = (count.div_ceil(sources.len()), Vec::new());
    for (source, samples) in sources.iter_mut().zip(samples) {
        lists.push(source.rows(samples, each, bits, context)?.into_iter());
    }
    let rounds =
        std::iter::from_fn(|| lists.iter_mut().map(Iterator::next).collect::<Option<Vec<_>>>());
    Ok(rounds.flatten().collect())
}

impl Source {
    /// `count` further rows, or fewer if the sampler has no more points.
    fn rows(
        &mut self,
        samples: &mut Samples<'_>,
        count: usize,
        bits: usize,
        context: &Context,
    ) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        while rows.len() < count {
            let wanted = self.seen + count - rows.len();
            if self.dimension > 0 && samples.points().len() < wanted {
                samples.fill(wanted, self.dimension, context)?;
            }
            let (points, dual) = (samples.points(), &self.dual);
            let new = self.seen..wanted.min(points.len());
            let row = |index: usize| {
                context.report("specialising the operators at points", index as u64 + 1)?;
                let found =
                    dual.at(&points[index], bits, &mut context.random(&format!("point {index}")));
                Ok(found.map(|found| (found.point, found.coefficients)))
            };
            if self.dimension == 0 {
                return Ok(vec![row(0)?.ok_or(Error::Unlucky)?; count]);
            }
            let found: Result<Vec<Option<Row>>> = match new.len() {
                0 => break,
                WORTH_THREADS.. => new.clone().into_par_iter().map(row).collect(),
                _ => new.clone().map(row).collect(),
            };
            let found = found?;
            self.rejected += found.iter().filter(|row| row.is_none()).count();
            self.seen = new.end;
            rows.extend(found.into_iter().flatten());
            if self.rejected > REJECTIONS + self.seen / 4 {
                return Err(Error::GaveUp(format!(
                    "{} of {} sampled points could not be refined on the component of the first: \
                     they lie on several components, or have too few digits",
                    self.rejected, self.seen
                )));
            }
        }
        Ok(rows)
    }
}
