//! An ideal prepared for path tracking: balanced, compiled, and with random coordinates.

use noetherian_algebra_core::{
    Complex, Complexes, Context, Error, Ideal, Polynomial, Result, Submodule,
};

use crate::dense::{Matrix, Vector, random_unitary, size, solve};
use crate::evaluator::Evaluator;

/// The relative accuracy of coefficients in double precision, after a little arithmetic.
const FULL_ACCURACY: f64 = 1e-14;

/// The residual that rounding may leave in a deflated system.
const LEAST_SLACK: f64 = 1e-11;

/// Variables are rescaled only if one of them is off by more than two to this power.
const UNBALANCED: f64 = 3.0;

/// Picks the smallest rescaling among those that balance the coefficients equally well.
const RIDGE: f64 = 1e-6;

/// Above this degree, values of monomials leave the range of floating point too easily.
const HIGHEST_DEGREE: u32 = 200;

/// A coordinate's part that is relatively smaller than this is rounding error, and is set to zero.
const NEGLIGIBLE: f64 = 1e-14;

/// An ideal in the coordinates `x - centre`. An empty centre is the origin.
#[derive(Clone, Copy)]
pub(crate) struct Centred<'a> {
    pub(crate) ideal: &'a Submodule<Complex>,
    pub(crate) centre: &'a [Complex],
}

impl<'a> Centred<'a> {
    pub(crate) fn origin(ideal: &'a Submodule<Complex>) -> Self {
        Self { ideal, centre: &[] }
    }
}

/// A variety, in the units in which its coefficients are closest to each other in size. All
/// points in this crate are in those units, but for the ones that cross its boundary.
pub(crate) struct Variety {
    pub(crate) ideal: Submodule<Complex>,
    pub(crate) evaluator: Evaluator,
    /// A unitary matrix. Slices of dimension `c` are parallel to its first `c` columns.
    pub(crate) frame: Matrix,
    /// The relative accuracy of the coefficients.
    pub(crate) accuracy: f64,
    units: Vec<f64>,
    centre: Vec<Complex>,
}

impl Variety {
    /// Runs a task, and again with other slices for as long as it is [`Error::Unlucky`].
    pub(crate) fn with_retries<T>(
        ideal: Centred<'_>,
        context: &Context,
        task: impl Fn(&Self, &Context) -> Result<T>,
    ) -> Result<T> {
        match context.retry(|context| task(&Self::new(ideal, context)?, context)) {
            Err(Error::Unlucky) => Err(Error::GaveUp(
                "the variety is too singular for path tracking in double precision; \
                 give a general point of it, or its prime P"
                    .into(),
            )),
            outcome => outcome,
        }
    }

    pub(crate) fn new(centred: Centred<'_>, context: &Context) -> Result<Self> {
        let (ideal, mut centre) = (centred.ideal, centred.centre.to_vec());
        centre.resize(ideal.variables(), Complex::ZERO);
        ideal.validate()?;
        let generators = ideal.generators();
        if ideal.rank() != 1 {
            return Err(Error::Unsupported("only the variety of an ideal can be sampled".into()));
        }
        if !generators.iter().flat_map(Polynomial::terms).all(|(_, c)| c.is_finite()) {
            return Err(Error::Invalid("a coefficient is not finite".into()));
        }
        if generators.iter().any(|f| f.degree() > HIGHEST_DEGREE) {
            return Err(Error::Limit(format!(
                "homotopy continuation takes generators of degree at most {HIGHEST_DEGREE}"
            )));
        }
        let units = balancing_units(ideal);
        let ideal = ideal.with_generators(generators.iter().map(|f| rescaled(f, &units)));
        Ok(Self {
            evaluator: Evaluator::new(units.len(), ideal.generators()),
            frame: random_unitary(units.len(), &mut context.random("slices")),
            accuracy: context.tolerance().unwrap_or(0.0).max(FULL_ACCURACY),
            ideal,
            units,
            centre,
        })
    }

    pub(crate) fn variables(&self) -> usize {
        self.units.len()
    }

    /// Whether the coefficients are stated to have fewer digits than double precision.
    pub(crate) fn is_rounded(&self) -> bool {
        self.accuracy > FULL_ACCURACY
    }

    /// The relative residual that errors in the coefficients and in arithmetic can explain.
    pub(crate) fn slack(&self) -> f64 {
        (10.0 * self.accuracy).max(LEAST_SLACK)
    }

    /// Whether every generator vanishes at a point with this relative error.
    pub(crate) fn holds(&self, point: &Vector, error: f64) -> bool {
        self.ideal.first_nonvanishing(point.as_slice(), error.max(1e2 * self.accuracy)).is_none()
    }

    /// Whether the variety is a cone with its vertex at the origin.
    pub(crate) fn is_cone(&self) -> bool {
        self.ideal.generators().iter().all(|f| f.is_homogeneous() && !f.is_constant())
    }

    /// Whether the coefficients differ so much in size that the variables were rescaled.
    pub(crate) fn is_rescaled(&self) -> bool {
        self.units.iter().any(|&unit| unit != 1.0)
    }

    /// A caller's point in our coordinates.
    pub(crate) fn import(&self, point: &[Complex]) -> Vector {
        let coordinate = |i: usize, _| {
            let offset = point[i] - self.centre[i];
            // All that is known of an offset below the rounding error is that it is small.
            let is_known = offset.norm() > 4.0 * f64::EPSILON * self.centre[i].norm();
            if is_known { offset / self.units[i] } else { Complex::ZERO }
        };
        Vector::from_fn(point.len(), coordinate)
    }

    /// One of our points in the caller's coordinates, with rounding errors set to zero.
    pub(crate) fn export(&self, point: &Vector) -> Vec<Complex> {
        let floor = NEGLIGIBLE * size(point);
        let part = |x: f64| if x.abs() < floor { 0.0 } else { x };
        let offsets = self.export_direction(&point.map(|z| Complex::new(part(z.re), part(z.im))));
        offsets.iter().zip(&self.centre).map(|(x, c)| x + c).collect()
    }

    /// One of our directions in the caller's units.
    pub(crate) fn export_direction(&self, direction: &Vector) -> Vec<Complex> {
        direction.iter().zip(&self.units).map(|(x, u)| x * u).collect()
    }
}

/// Powers of two as units of the variables that bring the logarithms of each generator's
/// coefficients closest to their mean, in the sense of least squares.
fn balancing_units(ideal: &Submodule<Complex>) -> Vec<f64> {
    let n = ideal.variables();
    let (mut normal, mut right) = (Matrix::identity(n, n).scale(RIDGE), Matrix::zeros(n, 1));
    for f in ideal.generators() {
        let count = f.terms().len() as f64;
        let mean = |i: usize| f.monomials().map(|m| m.exponent(i) as f64).sum::<f64>() / count;
        let means: Vec<f64> = (0..n).map(mean).collect();
        for (monomial, c) in f.terms() {
            let row = Vector::from_fn(n, |i, _| (monomial.exponent(i) as f64 - means[i]).into());
            normal.ger(Complex::ONE, &row, &row, Complex::ONE);
            right -= row.scale(c.norm().log2());
        }
    }
    match solve(normal, right) {
        Some(logs) if logs.iter().any(|log| log.re.abs() > UNBALANCED) => {
            logs.iter().map(|log| log.re.round().exp2()).collect()
        }
        _ => vec![1.0; n],
    }
}

/// `f` in the given units, with a largest coefficient near one.
fn rescaled(f: &Polynomial<Complex>, units: &[f64]) -> Polynomial<Complex> {
    let terms: Vec<_> = (f.terms().iter())
        .map(|(m, c)| (m.clone(), m.factors().fold(*c, |c, (i, e)| c * units[i].powi(e as i32))))
        .collect();
    let largest = terms.iter().map(|(_, c)| c.norm()).fold(0.0, f64::max).log2().round().exp2();
    Polynomial::from_terms(&Complexes, terms.into_iter().map(|(m, c)| (m, c / largest)))
}
