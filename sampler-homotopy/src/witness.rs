//! The numerical irreducible decomposition: a witness set for each component of a variety.
//!
//! The cascade gives, for each dimension, points of the variety on a general slice. Some lie on a
//! larger component. Deflation fails on most of those, since their jets outgrow the number of paths
//! that end there, and the membership test removes the others. Monodromy sorts the rest.

use noetherian_algebra_core::{
    Complex, Components, Context, Error, Ideal, Result, Submodule, WitnessSet as CoreWitnessSet,
};

use crate::deflation::DeflatedPoint;
use crate::dense::{Vector, size};
use crate::ends::{MOST_PATHS, deflate, run_stage};
use crate::membership::contains;
use crate::monodromy::components;
use crate::regeneration::{Cascade, Outcome};
use crate::variety::{Centred, Variety};

/// Runs of one stage along new paths, while a path fails or jumps to another.
const ROUNDS: usize = 3;

/// Below the largest component some paths fail in every round, so only a stage with at most this
/// number of start points is run again.
const FEW_STARTS: usize = 16;

/// A stage with more paths than this is not run only to find smaller components beside a prime.
const CHEAP_STAGE: usize = 40;

/// The most paths in one stage for the generators of low degree, before more generators are taken.
const SHORTCUT_STAGE: usize = 1_000;

/// An irreducible component, as the points in which it meets a general linear space of the
/// complementary dimension. It converts into the [type of the `Sampler` trait](CoreWitnessSet).
// Not a re-export, which cargo-semver-checks cannot follow into another crate.
#[derive(Clone, Debug, PartialEq)]
pub struct WitnessSet(CoreWitnessSet);

impl WitnessSet {
    /// The dimension of the component.
    pub fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The points. There are as many as the degree of the reduced component.
    pub fn points(&self) -> &[Vec<Complex>] {
        self.0.points()
    }
}

impl From<WitnessSet> for CoreWitnessSet {
    fn from(set: WitnessSet) -> Self {
        set.0
    }
}

/// A witness set for each irreducible component of the variety over the complex numbers, largest
/// dimension first. Each isolated solution is a set of its own.
///
/// The ideal need not be radical. Embedded components are not seen.
pub fn witness_sets(ideal: &Submodule<Complex>, context: &Context) -> Result<Vec<WitnessSet>> {
    let sets = witness_sets_of(Centred::origin(ideal), Components::All, context)?;
    Ok(sets.into_iter().map(WitnessSet).collect())
}

pub(crate) fn witness_sets_of(
    ideal: Centred<'_>,
    wanted: Components,
    context: &Context,
) -> Result<Vec<CoreWitnessSet>> {
    Variety::with_retries(ideal, context, |variety, context| {
        let export = |set: Vec<DeflatedPoint<'_>>| {
            let points = set.iter().map(|point| variety.export(&point.point()));
            CoreWitnessSet::new(set[0].dimension(), points.collect())
        };
        let sets = match wanted {
            Components::OfOnePrime => of_one_prime(variety, context)?,
            _ => decompose(variety, context)?,
        };
        Ok(sets.into_iter().map(export).collect())
    })
}

/// The witness sets, none of them empty. It is unlucky if a path that may lead to the largest
/// component comes to nothing.
pub(crate) fn decompose<'a>(
    variety: &'a Variety,
    context: &Context,
) -> Result<Vec<Vec<DeflatedPoint<'a>>>> {
    by_dimension(variety, usize::MAX, context)
}

/// The witness sets of some component and its conjugates, for an ideal over Q.
///
/// The paths are as many as the product of the highest degrees, and the generators of low degree
/// often have the component as one of theirs. They then have its conjugates too.
fn of_one_prime<'a>(
    variety: &'a Variety,
    context: &Context,
) -> Result<Vec<Vec<DeflatedPoint<'a>>>> {
    for degree in shortcuts(variety) {
        let cascade = Cascade::new(variety, degree, context);
        let mut outside = vec![cascade.centre().clone()];
        // A cone meets a slice of full dimension in lines, or in its vertex alone.
        for index in 0..cascade.stages().min(variety.variables() - usize::from(variety.is_cone())) {
            if outside.len() * degree as usize > SHORTCUT_STAGE {
                break;
            }
            let mut ends = run_stage(variety, &cascade, index, 1, &outside, context)?;
            if ends.deflated.is_empty() {
                outside = ends.outside;
                continue;
            }
            // Conjugates are found alike, so it takes more than a few failed paths to miss one.
            ends.doubtful.retain(|(end, distance)| variety.holds(end, distance / size(end)));
            if ends.doubtful.len() + ends.lost < ends.fewest_paths {
                return components(ends.deflated, cascade.centre(), context);
            }
            break;
        }
    }
    by_dimension(variety, CHEAP_STAGE, context)
}

/// The degrees of the generators but the highest, where leaving out generators saves many paths.
fn shortcuts(variety: &Variety) -> Vec<u32> {
    let mut degrees = Vec::from_iter(variety.ideal.generators().iter().map(|f| f.degree()));
    degrees.sort_unstable();
    let paths =
        degrees.iter().rev().take(variety.variables().saturating_sub(1)).map(|&d| f64::from(d));
    if degrees.first() == Some(&0) || paths.product::<f64>() <= SHORTCUT_STAGE as f64 {
        return Vec::new();
    }
    degrees.dedup();
    degrees.pop();
    degrees
}

/// The witness sets, by falling dimension. Once there is one, the search ends at a stage with more
/// paths than `most_paths`.
fn by_dimension<'a>(
    variety: &'a Variety,
    most_paths: usize,
    context: &Context,
) -> Result<Vec<Vec<DeflatedPoint<'a>>>> {
    if variety.ideal.generators().iter().any(|f| f.is_constant()) {
        return Ok(Vec::new());
    }
    let cascade = Cascade::new(variety, u32::MAX, context);
    let mut random = context.random("deflation");
    let mut lone = |point: &Vector, codimension| {
        let point = DeflatedPoint::new(variety, point, codimension, usize::MAX, &mut random);
        point.map(|point| vec![vec![point]]).ok_or(Error::Unlucky)
    };
    if cascade.stages() == 0 {
        return lone(cascade.centre(), 0);
    }
    let (mut sets, mut outside) = (Vec::<Vec<_>>::new(), vec![cascade.centre().clone()]);
    for index in 0..cascade.stages() {
        let codimension = index + 1;
        if codimension == variety.variables() && variety.is_cone() {
            // The only point that can be isolated in a cone is its vertex.
            let vertex = Vector::zeros(codimension);
            return if sets.is_empty() { lone(&vertex, codimension) } else { Ok(sets) };
        }
        let is_first = sets.is_empty();
        if !is_first && outside.len() * cascade.degree(index) > most_paths {
            break;
        }
        let rounds = if is_first || outside.len() <= FEW_STARTS { ROUNDS } else { 1 };
        let mut ends = run_stage(variety, &cascade, index, rounds, &outside, context)?;
        ends.deflated.retain(|p| !sets.iter().any(|set| contains(set, &p.point(), context)));
        sets.extend(components(ends.deflated, cascade.centre(), context)?);
        // Below the largest component most paths end on it, in ways that no endgame resolves.
        let is_explained = |(end, distance): &(Vector, f64)| {
            sets.iter().flatten().any(|known| (known.point() - end).norm() <= *distance)
        };
        if is_first && (ends.lost > 0 || !ends.doubtful.iter().all(is_explained)) {
            return Err(Error::Unlucky);
        }
        outside = ends.outside;
    }
    Ok(sets)
}

/// A point on some component of this dimension, from as few paths as it takes: the cascade is
/// run depth first.
pub(crate) fn first_point<'a>(
    variety: &'a Variety,
    dimension: usize,
    context: &Context,
) -> Result<DeflatedPoint<'a>> {
    let codimension = variety.variables().saturating_sub(dimension);
    let cascade = Cascade::new(variety, u32::MAX, context);
    let constant = variety.ideal.generators().iter().any(|f| f.is_constant());
    if constant || !(1..=cascade.stages()).contains(&codimension) {
        let mut points = decompose(variety, context)?.into_iter().flatten();
        return points.find(|point| point.dimension() == dimension).ok_or_else(|| {
            Error::Invalid(format!("the variety has no component of dimension {dimension}"))
        });
    }
    for degree in shortcuts(variety) {
        let shortcut = Cascade::new(variety, degree, context);
        if codimension <= shortcut.stages()
            && let Some(point) =
                depth_first(variety, &shortcut, codimension, SHORTCUT_STAGE, context)?
        {
            return Ok(point);
        }
    }
    depth_first(variety, &cascade, codimension, MOST_PATHS, context)?.ok_or(Error::Unlucky)
}

/// The first point of this codimension that one of the first `most_paths` paths leads to.
fn depth_first<'a>(
    variety: &'a Variety,
    cascade: &Cascade<'_>,
    codimension: usize,
    most_paths: usize,
    context: &Context,
) -> Result<Option<DeflatedPoint<'a>>> {
    let stages: Vec<_> = (0..codimension).map(|k| cascade.stage(k, 0, context)).collect();
    let branches = |k: usize, from: Vector| {
        (0..stages[k].branches()).map(move |branch| (k, from.clone(), branch))
    };
    let mut pending: Vec<_> = branches(0, cascade.centre().clone()).collect();
    for path in 1..=most_paths {
        let Some((k, start, branch)) = pending.pop() else { break };
        context.report("tracking paths", path as u64)?;
        let Outcome::Finite(end) = stages[k].follow(&start, branch) else { continue };
        if k + 1 < codimension {
            pending.extend(end.regular.then(|| branches(k + 1, end.point)).into_iter().flatten());
        } else if let Some(point) = deflate(variety, &end, codimension, MOST_PATHS, context) {
            return Ok(Some(point));
        }
    }
    Ok(None)
}
