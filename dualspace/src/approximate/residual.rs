//! The values and gradients of the generators at a point, and the distance to the variety that
//! they show. Sizes are logarithms to the base 2.

use noetherian_algebra_core::{
    Context, Decimal, Decimals, Error, Ideal, Polynomial, PolynomialRing, Result, Ring,
};

use super::input::{Input, majorant, value};
use super::limits::{GUARD_BITS, MOST_EXTRA_BITS, RESOLVED_BITS};
use super::scaled::{largest, log_sum};
use crate::local::expand;
use crate::precision::{BigComplex, BigComplexes};

/// A generator is evaluated in fractions only if they stay shorter than this, in bits.
const LONGEST_FRACTION: f64 = 1e5;

/// The value of a polynomial at a point, and its gradient.
pub(super) fn linearize(
    field: &BigComplexes,
    f: &Polynomial<BigComplex>,
    point: &[BigComplex],
) -> Result<(BigComplex, Vec<BigComplex>)> {
    let (mut value, mut gradient) = (BigComplex::ZERO, vec![BigComplex::ZERO; point.len()]);
    for (monomial, c) in expand(field, f, point, 1)?.into_terms() {
        match monomial.factors().next() {
            Some((variable, _)) => gradient[variable] = c,
            None => value = c,
        }
    }
    Ok((value, gradient))
}

/// The sizes of one generator at the given point.
struct Residual {
    value: f64,
    gradient: Vec<f64>,
    terms: f64,
}

impl Residual {
    /// The value is resolved however much it cancels, as it does near a multiple root.
    fn new(f: &Polynomial<Decimal>, input: &Input, context: &Context) -> Result<Self> {
        let terms = majorant(f, &input.sizes());
        let first = 2.0 * GUARD_BITS + input.height_of_point();
        let vanishes = || {
            let ring = PolynomialRing::new(&Decimals, input.point.len());
            f64::from(f.degree()) * input.height_of_point() < LONGEST_FRACTION
                && Decimals.is_zero(&ring.evaluate(f, &input.point))
        };
        let mut bits = first;
        loop {
            context.checkpoint()?;
            let field = BigComplexes::new(bits as usize);
            let point = Vec::from_iter(input.point.iter().map(|a| value(&field, a)));
            let (at, gradient) = linearize(&field, &f.map(&field, |c| value(&field, c)), &point)?;
            let gradient = gradient.iter().map(BigComplex::log_size).collect();
            if at.log_size() > terms - bits + RESOLVED_BITS {
                return Ok(Self { value: at.log_size(), gradient, terms });
            } else if (bits == first && vanishes()) || bits > 16.0 * first + MOST_EXTRA_BITS {
                return Ok(Self { value: f64::NEG_INFINITY, gradient, terms });
            }
            bits *= 2.0;
        }
    }

    /// How much the generator changes if each variable moves by its scale.
    fn slope(&self, scales: &[f64]) -> f64 {
        log_sum(self.gradient.iter().zip(scales).map(|(d, scale)| d + scale))
    }
}

/// What single generators tell of the point. Those of a module tell nothing, and are left out.
pub(super) struct Residuals(Option<Vec<Residual>>);

impl Residuals {
    pub(super) fn new(input: &Input, context: &Context) -> Result<Self> {
        let all = input.ideal.generators().iter().map(|f| Residual::new(f, input, context));
        Ok(Self((input.ideal.rank() == 1).then(|| all.collect()).transpose()?))
    }

    /// Whether the point as it is written lies on the variety, if that is known.
    pub(super) fn vanish(&self) -> Option<bool> {
        self.0.as_ref().map(|all| all.iter().all(|f| !f.value.is_finite()))
    }

    /// The length of each generator's Newton step in units of the scales: a lower estimate of the
    /// distance to the variety. With rounded coefficients a share `slack` of a generator's terms
    /// is added to its slope.
    fn steps(&self, scales: &[f64], slack: f64) -> impl Iterator<Item = f64> {
        let step = move |f: &Residual| f.value - log_sum([f.slope(scales), f.terms + slack]);
        self.0.iter().flatten().map(step).map(|step| step.max(f64::NEG_INFINITY))
    }

    /// The longest of the [steps](Self::steps).
    pub(super) fn distance(&self, scales: &[f64], slack: f64) -> f64 {
        largest(self.steps(scales, slack))
    }

    /// The distance below which the rounding of coefficients to doubles hides the residuals.
    pub(super) fn resolution(&self, scales: &[f64]) -> f64 {
        let hidden = |f: &Residual| f.terms + f64::EPSILON.log2() - f.slope(scales);
        self.0.as_ref().map_or(f64::INFINITY, |all| largest(all.iter().map(hidden)))
    }

    /// The refusal that names the generator with the longest step.
    pub(super) fn refusal(&self, scales: &[f64], slack: f64) -> Error {
        let longest = self.steps(scales, slack).enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        let (index, distance) = longest.unwrap_or_default();
        Error::OffVariety(format!(
            "generator {} does not vanish there (relative distance {:.0e} or more); check the \
             coordinates, or refine the point first",
            index + 1,
            distance.min(0.0).exp2()
        ))
    }
}
