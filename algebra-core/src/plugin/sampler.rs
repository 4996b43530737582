//! The trait of sources of points on a variety.

use crate::{Complex, Context, Error, Ideal, Polynomial, Result, Submodule};

/// Points from a sampler must lie this near the variety, unless the context has a tolerance.
/// Strategies refine them, so it only has to tell a rounded point from a wrong one.
const SAMPLE_ACCURACY: f64 = 1e-5;

/// The rounding error of a polynomial's value, relative to the sum of the sizes of its terms.
const ROUNDING: f64 = 1e-14;

/// A source of general points on a variety. Register one with
/// [`register_sampler!`](crate::register_sampler).
///
/// Every closure from `(n, ideal)` to `n` points is a sampler:
///
/// ```
/// use noetherian_algebra_core::*;
///
/// let parabola = Variables::new(["x", "y"])?.parse_polynomial("y - x^2")?;
/// let ideal = Submodule::ideal(2, [parabola]).over(&Complexes)?;
/// let sampler = |n: usize, _: &Submodule<Complex>| {
///     (0..n).map(|k| Complex::cis(k as f64)).map(|x| vec![x, x * x]).collect()
/// };
/// assert_eq!(SampleRequest::new(&ideal, 3).draw(&sampler, &Context::new())?.len(), 3);
/// # Ok::<(), Error>(())
/// ```
pub trait Sampler: Send + Sync {
    /// The name that users pick it by: lower case, without spaces.
    fn name(&self) -> &'static str {
        "custom"
    }

    /// One line for `noetherian samplers`.
    fn description(&self) -> &'static str {
        "points from a function of the caller"
    }

    /// As many general points as the request asks for, all on one irreducible component. A
    /// sampler with a finite supply returns fewer when that runs out.
    ///
    /// Callers go through [`SampleRequest::draw`], which checks the points.
    fn sample(&self, request: &SampleRequest<'_>, context: &Context) -> Result<Vec<Vec<Complex>>>;

    /// A basis of the tangent space of the reduced variety at a general point of it, if this
    /// sampler can find one. It tells which variables may be dependent.
    fn tangent_space(
        &self,
        _ideal: &Submodule<Complex>,
        _point: &[Complex],
        _context: &Context,
    ) -> Result<Option<Vec<Vec<Complex>>>> {
        Ok(None)
    }

    /// A witness set for each `wanted` irreducible component over the complex numbers, largest
    /// dimension first, if this sampler can find them. Embedded components are not seen.
    fn witness_sets(
        &self,
        _ideal: &Submodule<Complex>,
        _wanted: Components,
        _context: &Context,
    ) -> Result<Option<Vec<WitnessSet>>> {
        Ok(None)
    }

    /// A sampler for this ideal alone, if this one can make use of exact coefficients. It is asked
    /// about the image of the ideal in floating point.
    fn for_exact(&self, _ideal: &Submodule) -> Option<Box<dyn Sampler>> {
        None
    }
}

/// The components that witness sets are wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Components {
    /// Every one.
    All,
    /// The ideal is over Q and expected to be primary, so one component with all its conjugates is
    /// enough. Others are given too if they are found at little cost.
    OfOnePrime,
}

/// An irreducible component, as the points in which it meets a general linear space of the
/// complementary dimension.
#[derive(Clone, Debug, PartialEq)]
pub struct WitnessSet {
    dimension: usize,
    points: Vec<Vec<Complex>>,
}

impl WitnessSet {
    /// The witness set with these points, of a component of this dimension.
    pub fn new(dimension: usize, points: Vec<Vec<Complex>>) -> Self {
        Self { dimension, points }
    }

    /// The dimension of the component.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The points. There are as many as the degree of the reduced component.
    pub fn points(&self) -> &[Vec<Complex>] {
        &self.points
    }
}

impl Sampler for &dyn Sampler {
    fn name(&self) -> &'static str {
        (**self).name()
    }

    fn description(&self) -> &'static str {
        (**self).description()
    }

    fn sample(&self, request: &SampleRequest<'_>, context: &Context) -> Result<Vec<Vec<Complex>>> {
        (**self).sample(request, context)
    }

    fn tangent_space(
        &self,
        ideal: &Submodule<Complex>,
        point: &[Complex],
        context: &Context,
    ) -> Result<Option<Vec<Vec<Complex>>>> {
        (**self).tangent_space(ideal, point, context)
    }

    fn witness_sets(
        &self,
        ideal: &Submodule<Complex>,
        wanted: Components,
        context: &Context,
    ) -> Result<Option<Vec<WitnessSet>>> {
        (**self).witness_sets(ideal, wanted, context)
    }

    fn for_exact(&self, ideal: &Submodule) -> Option<Box<dyn Sampler>> {
        (**self).for_exact(ideal)
    }
}

impl<F> Sampler for F
where
    F: Fn(usize, &Submodule<Complex>) -> Vec<Vec<Complex>> + Send + Sync,
{
    fn sample(&self, request: &SampleRequest<'_>, _: &Context) -> Result<Vec<Vec<Complex>>> {
        // A function may begin with the same points every time, so those are passed over.
        let points = self(request.drawn + request.count, request.ideal);
        Ok(points.into_iter().skip(request.drawn).collect())
    }
}

/// What a sampler is asked for. Only `ideal` and `count` bind it; it uses the rest if it can.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SampleRequest<'a> {
    /// The ideal whose variety is sampled. It need not be radical.
    pub ideal: &'a Submodule<Complex>,
    /// The number of points.
    pub count: usize,
    /// A point on the component to stay on.
    pub start: Option<&'a [Complex]>,
    /// How many points the caller has from earlier requests. The new ones should differ from them.
    pub drawn: usize,
    /// The dimension of the component, where the caller knows it. Without a start, any component
    /// of this dimension will do.
    pub dimension: Option<usize>,
}

impl<'a> SampleRequest<'a> {
    /// A request for `count` points on the variety of an ideal.
    pub fn new(ideal: &'a Submodule<Complex>, count: usize) -> Self {
        Self { ideal, count, start: None, drawn: 0, dimension: None }
    }

    /// Asks for points on the component through `start`.
    #[must_use]
    pub fn starting_at(mut self, start: &'a [Complex]) -> Self {
        self.start = Some(start);
        self
    }

    /// Asks for the points that follow the first `drawn`.
    #[must_use]
    pub fn after(mut self, drawn: usize) -> Self {
        self.drawn = drawn;
        self
    }

    /// States the dimension of the component.
    #[must_use]
    pub fn of_dimension(mut self, dimension: usize) -> Self {
        self.dimension = Some(dimension);
        self
    }

    /// At most `count` points from a sampler, each checked to lie on the variety.
    pub fn draw(&self, sampler: &dyn Sampler, context: &Context) -> Result<Vec<Vec<Complex>>> {
        let mut points = sampler.sample(self, context)?;
        points.truncate(self.count);
        let accuracy = context.tolerance().unwrap_or(0.0).max(SAMPLE_ACCURACY);
        for (number, point) in (self.drawn + 1..).zip(&points) {
            let which = || format!("point {number} of the sampler `{}`", sampler.name());
            if point.len() != self.ideal.variables() || !point.iter().all(|z| z.is_finite()) {
                return Err(Error::Invalid(format!(
                    "{} does not have {} finite coordinates",
                    which(),
                    self.ideal.variables()
                )));
            }
            if let Some(index) = self.ideal.first_nonvanishing(point, accuracy) {
                return Err(Error::OffVariety(format!(
                    "generator {} does not vanish at {}",
                    index + 1,
                    which()
                )));
            }
        }
        Ok(points)
    }
}

impl Submodule<Complex> {
    /// The index of the first generator of this ideal whose value at `point` is too large to be
    /// explained by rounding, or by a relative error `accuracy` in the point.
    pub fn first_nonvanishing(&self, point: &[Complex], accuracy: f64) -> Option<usize> {
        let sizes: Vec<f64> = point.iter().map(|z| z.norm()).collect();
        let error = accuracy * sizes.iter().copied().fold(1.0, f64::max);
        let vanishes = |f: &Polynomial<Complex>| {
            let (mut value, mut size, mut moved_size) = (Complex::ZERO, 0.0, 0.0);
            for (monomial, c) in f.terms() {
                let (mut term, mut low, mut high) = (*c, c.l1_norm(), c.l1_norm());
                for (i, e) in monomial.factors() {
                    term *= point[i].powu(e);
                    low *= sizes[i].powi(e as i32);
                    high *= (sizes[i] + error).powi(e as i32);
                }
                (value, size, moved_size) = (value + term, size + low, moved_size + high);
            }
            value.norm() <= (moved_size - size) + ROUNDING * size
        };
        self.generators().iter().position(|f| !vanishes(f))
    }
}
