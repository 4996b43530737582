//! The search for the coefficients when those of the input are rounded: all in double precision,
//! and by least squares, since no number has more digits than the input.

mod specializer;
mod support;

use noetherian_algebra_core::{
    Complex, Context, DependentSet, Error, Monomial, RationalFunction, Result, System,
};
use noetherian_dualspace::interpolation::steps::{
    DEFAULT_DEGREE_LIMIT, Grading, HELD_OUT, MOST_MONOMIALS, StandardMonomials, Weight, constant,
    fit, grow, tolerance,
};

use self::specializer::{Rejection, Specializer};
use self::support::{Shape, Support};
use crate::attempt::{Attempt, Search};
use crate::samples::Samples;

/// Points beyond the number of unknowns, as a share of it, for a better conditioned fit.
const SURPLUS: f64 = 0.3;

/// Points are given up on when this many are rejected for each that is accepted.
const REJECTIONS_PER_POINT: usize = 8;

/// The coefficient of one derivative in one operator.
struct Coefficient {
    /// The factor from divided powers to plain derivatives.
    factor: f64,
    weight: Weight,
    /// Its value at each accepted point.
    values: Vec<Complex>,
    /// The lowest degree that has not been ruled out.
    degree: u32,
    function: Option<RationalFunction>,
}

struct RoundedSearch {
    dimension: usize,
    coefficients: Vec<Coefficient>,
    specializer: Specializer,
    basis: StandardMonomials,
    /// The accepted points, refined.
    points: Vec<Vec<Complex>>,
    /// The number of the samples that have been looked at.
    seen: usize,
    inconsistent: usize,
}

/// The attempt for one dependent set. Without one, the dual space at the first point picks it.
pub(crate) fn attempt(
    system: &System,
    dependent: Option<DependentSet>,
    samples: &Samples<'_>,
    context: &Context,
) -> Result<Attempt> {
    let module = system.to_complex()?;
    let support = Support::find(system, samples.points(), dependent, context)?;
    let (grading, tolerance) = (Grading::of(&module, context), tolerance(context));
    let (dimension, mut coefficients) = (support.dependent.independent().len(), Vec::new());
    for Shape { lead, tail } in &support.shapes {
        coefficients.extend(tail.iter().map(|(derivative, value)| {
            let factor = factorial(lead) / factorial(derivative);
            // On a point every function is a constant.
            let function =
                (dimension == 0).then(|| constant(value * factor, grading.variables(), tolerance));
            let weight = grading.of_coefficient(lead, derivative);
            Coefficient { factor, weight, values: Vec::new(), degree: 0, function }
        }));
    }
    let search = RoundedSearch {
        dimension,
        coefficients,
        specializer: Specializer::new(&module, &support, tolerance),
        basis: StandardMonomials::new(grading, support.dependent.dependent()),
        points: Vec::new(),
        seen: 0,
        inconsistent: 0,
    };
    let derivatives =
        |Shape { lead, tail }| [lead].into_iter().chain(tail.into_iter().map(|(m, _)| m)).collect();
    Ok(Attempt::new(
        support.dependent,
        support.shapes.into_iter().map(derivatives).collect(),
        search,
    ))
}

impl Search for RoundedSearch {
    fn advance(
        &mut self,
        degree: u32,
        thorough: bool,
        samples: &mut [Samples<'_>],
        context: &Context,
    ) -> Result<()> {
        let samples = &mut samples[0];
        if self.seen == 0 && self.dimension > 0 {
            self.collect(HELD_OUT + 2, samples, context)?;
        }
        for index in 0..self.coefficients.len() {
            while let Coefficient { function: None, degree: next, .. } = self.coefficients[index]
                && next <= degree
            {
                context.report("interpolating coefficients", next.into())?;
                if self.basis.next_degree() == next {
                    let unknowns = 2.0 * self.basis.next_size(MOST_MONOMIALS)? as f64;
                    let wanted = (unknowns * (1.0 + SURPLUS)) as usize + HELD_OUT + 2;
                    self.collect(wanted, samples, context)?;
                    grow(&mut self.basis, &self.points, tolerance(context))?;
                }
                let c = &mut self.coefficients[index];
                c.function = fit(&self.basis, next, c.weight, &self.points, &c.values, context)?;
                c.degree += 1;
            }
            if self.coefficients[index].function.is_none() && !thorough {
                break;
            }
        }
        Ok(())
    }

    fn default_degree_limit(&self) -> u32 {
        DEFAULT_DEGREE_LIMIT
    }

    fn functions(&self) -> Vec<Option<&RationalFunction>> {
        self.coefficients.iter().map(|c| c.function.as_ref()).collect()
    }
}

impl RoundedSearch {
    /// Specialises the operators at new points until there are `count`, or the sampler has no more.
    fn collect(
        &mut self,
        count: usize,
        samples: &mut Samples<'_>,
        context: &Context,
    ) -> Result<()> {
        while self.points.len() < count {
            let wanted = self.seen + count - self.points.len();
            if self.seen == samples.points().len() {
                samples.fill(wanted, self.dimension, context)?;
            }
            let Some(point) = samples.points().get(self.seen) else { break };
            self.seen += 1;
            context.report("specialising the operators at points", self.seen as u64)?;
            match self.specializer.at(point) {
                Ok((point, values)) => {
                    self.points.push(point);
                    let coefficients = self.coefficients.iter_mut().zip(values);
                    coefficients.for_each(|(c, value)| c.values.push(value * c.factor));
                }
                Err(Rejection::Inconsistent) => self.inconsistent += 1,
                Err(Rejection::IllConditioned) => {}
            }
            // One point may be special; more show that the support is not that of the component.
            if self.inconsistent > 1 + self.points.len() / 4 {
                return Err(Error::GaveUp(
                    "the operators at the sampled points do not have one shape: the points lie on \
                     several components, or the input has fewer digits than assumed (see --tolerance)"
                        .into(),
                ));
            }
            if self.seen > REJECTIONS_PER_POINT * (self.points.len() + HELD_OUT) {
                return Err(Error::GaveUp(
                    "the operators are too badly conditioned to interpolate in double precision; \
                     give the coefficients exactly"
                        .into(),
                ));
            }
        }
        Ok(())
    }
}

fn factorial(monomial: &Monomial) -> f64 {
    monomial.factors().flat_map(|(_, e)| 1..=e).map(f64::from).product()
}
