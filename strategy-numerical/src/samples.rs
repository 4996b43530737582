//! The points of the component, drawn from the sampler as they are needed.

use std::rc::Rc;

use noetherian_algebra_core::{
    Complex, Components, Context, Error, Problem, Result, SampleRequest, Sampler, Submodule,
    WitnessSet,
};
use noetherian_dualspace::interpolation::steps::norm;

/// The points of the first request: enough to find the support and to try the lowest degrees.
const FIRST_POINTS: usize = 8;

/// Points nearer than this, relatively, are the same point.
const SAME_POINT: f64 = 1e-7;

/// Distinct points on one component over the complex numbers.
#[derive(Clone)]
pub(crate) struct Samples<'a> {
    sampler: Rc<dyn Sampler + 'a>,
    /// The ideal that the sampler is given.
    ideal: Submodule<Complex>,
    points: Vec<Vec<Complex>>,
    /// The number of points that the sampler has returned, repeated ones included.
    drawn: usize,
    exhausted: bool,
    /// Whether a point is passed over if it is near an earlier one. On a variety that was moved to
    /// the origin to be sampled, all points may be near each other.
    drops_repeats: bool,
}

impl<'a> Samples<'a> {
    /// The first points, at least one, of each complex component that the answer is to hold on.
    ///
    /// That is a single component, unless the input is over Q, nothing picks one, and all have the
    /// same dimension and degree. They may then be the conjugates that make up one prime.
    pub(crate) fn new(problem: &'a Problem, context: &Context) -> Result<Vec<Self>> {
        let blank = Self::blank(problem, context)?;
        let start = problem.point().map(|point| point.to_complex()).transpose()?;
        if start.is_none()
            && problem.system().exact().is_some()
            && let Some(sets) =
                blank.sampler.witness_sets(&blank.ideal, Components::OfOnePrime, context)?
            && let Some(first) = sets.first()
            && sets.iter().all(|set| shape(set) == shape(first))
        {
            let from = |(k, set): (usize, &WitnessSet)| {
                let start = set.points().iter().min_by(|a, b| norm(a).total_cmp(&norm(b)));
                // Components are not to be cut by the same slices.
                let samples = Self { drawn: k << 20, ..blank.clone() };
                samples.started(start.map(Vec::as_slice), Some(set.dimension()), context)
            };
            return sets.iter().enumerate().map(from).collect();
        }
        Ok(vec![blank.started(start.as_deref(), None, context)?])
    }

    /// The sampler's refusal of a variety with several components, which offers a point on each.
    pub(crate) fn refusal(problem: &'a Problem, context: &Context) -> Option<Error> {
        Self::blank(problem, context).and_then(|blank| blank.started(None, None, context)).err()
    }

    fn blank(problem: &'a Problem, context: &Context) -> Result<Self> {
        let (variety, sampler) = (problem.variety(context)?, problem.sampler()?);
        let prepared = variety.exact().filter(|_| problem.system().exact().is_some());
        let prepared = prepared.and_then(|ideal| sampler.for_exact(ideal));
        Ok(Self {
            drops_repeats: prepared.is_none(),
            sampler: prepared.map_or_else(
                || Rc::new(sampler) as Rc<dyn Sampler>,
                |own| Rc::from(own as Box<dyn Sampler>),
            ),
            ideal: variety.to_complex()?,
            points: Vec::new(),
            drawn: 0,
            exhausted: false,
        })
    }

    fn started(
        mut self,
        start: Option<&[Complex]>,
        dimension: Option<usize>,
        context: &Context,
    ) -> Result<Self> {
        self.draw(FIRST_POINTS, start, dimension, context)?;
        if self.points.is_empty() {
            return Err(Error::Invalid("too few points: the sampler gave none".into()));
        }
        Ok(self)
    }

    pub(crate) fn points(&self) -> &[Vec<Complex>] {
        &self.points
    }

    /// A basis of the tangent space at a general point, if the sampler can find one.
    pub(crate) fn tangents(&self, context: &Context) -> Result<Option<Vec<Vec<Complex>>>> {
        self.sampler.tangent_space(&self.ideal, &self.points[0], context)
    }

    /// Draws points until there are `count`, or the sampler has no new ones.
    pub(crate) fn fill(&mut self, count: usize, dimension: usize, context: &Context) -> Result<()> {
        while self.points.len() < count && !self.exhausted {
            // Going on from a recent point spreads the samples; a small one is the safest start.
            let recent = self.points.iter().rev().take(FIRST_POINTS);
            let start = recent.min_by(|a, b| norm(a).total_cmp(&norm(b))).cloned();
            self.draw(count - self.points.len(), start.as_deref(), Some(dimension), context)?;
        }
        Ok(())
    }

    fn draw(
        &mut self,
        count: usize,
        start: Option<&[Complex]>,
        dimension: Option<usize>,
        context: &Context,
    ) -> Result<()> {
        let mut request =
            SampleRequest::new(&self.ideal, count.max(FIRST_POINTS)).after(self.drawn);
        (request.start, request.dimension) = (start, dimension);
        let (new, known) = (request.draw(&*self.sampler, context)?, self.points.len());
        self.drawn += new.len();
        for point in new {
            let size = point.iter().map(|z| z.norm()).fold(0.0, f64::max);
            let is_near = |(a, b): (&Complex, &Complex)| (a - b).l1_norm() <= SAME_POINT * size;
            if !(self.drops_repeats
                && self.points.iter().any(|old| old.iter().zip(&point).all(is_near)))
            {
                self.points.push(point);
            }
        }
        self.exhausted = self.points.len() == known;
        Ok(())
    }
}

fn shape(set: &WitnessSet) -> (usize, usize) {
    (set.dimension(), set.points().len())
}
