//! The sampler: find one point of a component, then let it wander.

use std::fmt::Write as _;
use std::ops::Range;

use noetherian_algebra_core::{
    Coefficient, Complex, Complexes, Components, Context, Error, Ideal, Point, Result, Ring,
    SampleRequest, Sampler, Submodule, WitnessSet, register_sampler,
};
use rand::RngExt;

use crate::centre::recentre;
use crate::deflation::DeflatedPoint;
use crate::dense::{Vector, size};
use crate::local::{general_point, is_special};
use crate::membership::contains;
use crate::roots::highest_root;
use crate::schedule::run_all;
use crate::variety::{Centred, Variety};
use crate::witness::{decompose, first_point, witness_sets_of};

/// A given point must lie this near the variety, unless the context has a tolerance.
const START_ACCURACY: f64 = 1e-5;

/// The points of one walk. Walks are independent of each other, and run in parallel.
const WALK_LENGTH: usize = 8;

/// One point in this number lies further out. Such excursions go round branch points, so that the
/// walk visits every sheet: points from one patch would leave an interpolation badly conditioned.
const EXCURSION_EVERY: usize = 3;

/// How far excursions go.
const EXCURSIONS: Range<f64> = 2.0..12.0;

/// Moves tried for each point.
const MOVES: usize = 24;

/// A move that ends this many times further out than a typical point is not taken, since it would
/// weigh too much in an interpolation. The bound grows with each try.
const FAR: f64 = 3.0;

/// The most components that an error message lists.
const LISTED: usize = 12;

/// Points by homotopy continuation: the sampler `homotopy`.
///
/// With a start point it stays on that point's component. Without one, the variety must be
/// irreducible, or the request must state a dimension.
#[derive(Clone, Copy, Debug, Default)]
pub struct HomotopySampler;

register_sampler!(HomotopySampler);

impl Sampler for HomotopySampler {
    fn name(&self) -> &'static str {
        "homotopy"
    }

    fn description(&self) -> &'static str {
        "general points by homotopy continuation, also on multiple components"
    }

    fn sample(&self, request: &SampleRequest<'_>, context: &Context) -> Result<Vec<Vec<Complex>>> {
        sample(Centred::origin(request.ideal), request, context)
    }

    fn tangent_space(
        &self,
        ideal: &Submodule<Complex>,
        point: &[Complex],
        context: &Context,
    ) -> Result<Option<Vec<Vec<Complex>>>> {
        tangent_space(Centred::origin(ideal), point, context)
    }

    fn witness_sets(
        &self,
        ideal: &Submodule<Complex>,
        wanted: Components,
        context: &Context,
    ) -> Result<Option<Vec<WitnessSet>>> {
        witness_sets_of(Centred::origin(ideal), wanted, context).map(Some)
    }

    fn for_exact(&self, ideal: &Submodule) -> Option<Box<dyn Sampler>> {
        ideal.validate().ok()?;
        let roots = ideal.with_generators(ideal.generators().iter().map(highest_root));
        let (centre, simpler) = match recentre(&roots) {
            None if roots == *ideal => return None,
            None => (Vec::new(), roots),
            Some(moved) => moved,
        };
        let centre = centre.iter().map(|c| Complexes.rational(c).ok()).collect::<Option<_>>()?;
        Some(Box::new(Simplified { ideal: simpler.over(&Complexes).ok()?, centre }))
    }
}

/// The sampler for an exact ideal that was simplified before it was rounded: powers were replaced
/// by their roots, and the variety was moved to the origin.
struct Simplified {
    ideal: Submodule<Complex>,
    centre: Vec<Complex>,
}

impl Simplified {
    fn centred(&self) -> Centred<'_> {
        Centred { ideal: &self.ideal, centre: &self.centre }
    }

    /// Runs a task that starts from a caller's point. That may have too few digits to lie on the
    /// variety once the centre is subtracted, and the task then gets the `original` ideal.
    fn or_original<T>(
        &self,
        original: &Submodule<Complex>,
        task: impl Fn(Centred<'_>) -> Result<T>,
    ) -> Result<T> {
        match task(self.centred()) {
            Err(Error::OffVariety(_)) => task(Centred::origin(original)),
            outcome => outcome,
        }
    }
}

impl Sampler for Simplified {
    fn name(&self) -> &'static str {
        HomotopySampler.name()
    }

    fn sample(&self, request: &SampleRequest<'_>, context: &Context) -> Result<Vec<Vec<Complex>>> {
        self.or_original(request.ideal, |ideal| sample(ideal, request, context))
    }

    fn tangent_space(
        &self,
        ideal: &Submodule<Complex>,
        point: &[Complex],
        context: &Context,
    ) -> Result<Option<Vec<Vec<Complex>>>> {
        self.or_original(ideal, |ideal| tangent_space(ideal, point, context))
    }

    fn witness_sets(
        &self,
        _: &Submodule<Complex>,
        wanted: Components,
        context: &Context,
    ) -> Result<Option<Vec<WitnessSet>>> {
        witness_sets_of(self.centred(), wanted, context).map(Some)
    }
}

fn sample(
    ideal: Centred<'_>,
    request: &SampleRequest<'_>,
    context: &Context,
) -> Result<Vec<Vec<Complex>>> {
    Variety::with_retries(ideal, context, |variety, context| {
        let first = match (request.start, request.dimension) {
            (Some(start), dimension) => component_through(variety, start, dimension, context)?,
            (None, Some(dimension)) => first_point(variety, dimension, context)?,
            (None, None) => only_component(variety, context)?,
        };
        let count = request.count;
        let walks = run_all(count.div_ceil(WALK_LENGTH), "sampling points", context, |k| {
            let done = k * WALK_LENGTH;
            walk(&first, request.drawn + done, WALK_LENGTH.min(count - done), context)
        })?;
        let walks: Vec<_> = walks.into_iter().collect::<Option<_>>().ok_or(Error::Unlucky)?;
        Ok(walks.iter().flatten().map(|point| variety.export(point)).collect())
    })
}

fn tangent_space(
    ideal: Centred<'_>,
    point: &[Complex],
    context: &Context,
) -> Result<Option<Vec<Vec<Complex>>>> {
    let variety = Variety::new(ideal, context)?;
    let point = checked_start(&variety, point, context)?;
    let tangents = general_point(&variety, &point, None, context)?.and_then(|p| p.tangents());
    Ok(tangents.map(|basis| basis.iter().map(|v| variety.export_direction(v)).collect()))
}

/// `count` points, each reached from the one before. `number` picks the random choices.
fn walk(
    first: &DeflatedPoint<'_>,
    number: usize,
    count: usize,
    context: &Context,
) -> Option<Vec<Vector>> {
    if first.dimension() == 0 {
        return Some(vec![first.point(); count]);
    }
    let mut random = context.random(&format!("walk {number}"));
    let typical = (first.variety().variables() as f64).sqrt();
    let (mut here, mut points) = (first.clone(), Vec::with_capacity(count));
    for index in 0..count {
        // Walks would otherwise all begin on one sheet.
        if index == 0 && number > 0 {
            here = here.wandered(EXCURSIONS.end, &mut random).unwrap_or(here);
        }
        let is_excursion = index % EXCURSION_EVERY == EXCURSION_EVERY - 1;
        let next = (0..MOVES).find_map(|tried| {
            let reach = if is_excursion && tried < MOVES / 2 {
                random.random_range(EXCURSIONS.start.ln()..EXCURSIONS.end.ln()).exp()
            } else {
                1.0
            };
            let bound = FAR * typical * reach * 2f64.powi((tried * tried / 4) as i32);
            let from = if tried % 3 == 2 { first } else { &here };
            from.wandered(reach, &mut random).filter(|next| next.point().norm() <= bound)
        })?;
        points.push(next.point());
        here = next;
    }
    Some(points)
}

fn checked_start(variety: &Variety, start: &[Complex], context: &Context) -> Result<Vector> {
    Point::from(start.to_vec()).validate(variety.variables())?;
    let point = variety.import(start);
    let accuracy = context.tolerance().unwrap_or(0.0).max(START_ACCURACY);
    match variety.ideal.first_nonvanishing(point.as_slice(), accuracy) {
        None => Ok(point),
        Some(index) => Err(Error::OffVariety(format!("generator {} does not vanish", index + 1))),
    }
}

/// A general point of the one component that holds `start`.
fn component_through<'a>(
    variety: &'a Variety,
    start: &[Complex],
    dimension: Option<usize>,
    context: &Context,
) -> Result<DeflatedPoint<'a>> {
    let start = checked_start(variety, start, context)?;
    if let Some(point) = general_point(variety, &start, dimension, context)?
        && (dimension.is_some() || !is_special(&point, context)?)
    {
        return Ok(point);
    }
    // The start is a special point, so its component is picked from all of them.
    let mut sets = decompose(variety, context)?;
    sets.retain(|set| dimension.is_none_or(|d| set[0].dimension() == d));
    sets.retain(|set| contains(set, &start, context));
    match sets.len() {
        0 => Err(Error::GaveUp(
            "no component through the point was found; give the point to more digits".into(),
        )),
        1 => Ok(sets.swap_remove(0).swap_remove(0)),
        count => Err(several(format!("the point lies on {count} components"), &sets)),
    }
}

fn only_component<'a>(variety: &'a Variety, context: &Context) -> Result<DeflatedPoint<'a>> {
    let mut sets = decompose(variety, context)?;
    match sets.len() {
        0 if variety.is_rescaled() => Err(Error::GaveUp(
            "no point of the variety was found: it is empty, or too badly scaled; give a point on it"
                .into(),
        )),
        0 => Err(Error::Invalid(
            "the variety has no point: to double precision, the input is the unit ideal".into(),
        )),
        1 => Ok(sets.swap_remove(0).swap_remove(0)),
        count => Err(several(
            format!("the variety has {count} components over the complex numbers"),
            &sets,
        )),
    }
}

/// The error that offers a point on each component.
fn several(cause: String, sets: &[Vec<DeflatedPoint<'_>>]) -> Error {
    let mut message = cause + "; pick one by a general point of it:";
    for set in sets.iter().take(LISTED) {
        let nearest =
            set.iter().map(DeflatedPoint::point).min_by(|a, b| size(a).total_cmp(&size(b)));
        let text = |z: Complex| {
            let mut out = String::new();
            z.write(&mut out);
            out.replace(['(', ')'], "")
        };
        let point = nearest.map(|point| set[0].variety().export(&point)).unwrap_or_default();
        let coordinates: Vec<String> = point.into_iter().map(text).collect();
        // Writing to a string cannot fail.
        let _ = write!(
            message,
            "\n  dimension {}, degree {}: --point='{}'",
            set[0].dimension(),
            set.len(),
            coordinates.join(",")
        );
    }
    if sets.len() > LISTED {
        let _ = write!(message, "\n  and {} more, which `solve` lists", sets.len() - LISTED);
    }
    Error::Invalid(message)
}
