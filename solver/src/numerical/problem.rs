//! A system with the accuracy of its coefficients, and the local questions about it.

use std::collections::BTreeSet;

use noetherian_algebra_core::{
    Accuracy, Complex, Context, Decimal, Decimals, DependentSet, Error, Ideal, Monomial,
    Polynomial, Rational, Result, Submodule,
};
use noetherian_dualspace::precision::{BigComplex, BigComplexes};
use noetherian_dualspace::{Germ, Refinement};

use crate::precise::{cleaned, from_decimals, log_norm};
use crate::tracking::Square;
use crate::{Operators, Solution, random};

/// Floating-point coefficients are the results of computations, and may have lost this much.
const WORN_COEFFICIENTS: f64 = 1e-10;

/// The coefficients of a slice have about this many bits.
const SLICE_BITS: u32 = 20;

#[derive(Clone)]
pub(crate) struct Problem {
    pub(crate) system: Submodule<Decimal>,
    /// Hyperplanes with exact coefficients.
    pub(super) slice: Vec<Polynomial<Decimal>>,
    /// The logarithm to the base 2 of the relative error of the coefficients, if they are rounded.
    pub(crate) log_error: Option<f64>,
    /// A root is simple at first sight if it stays so under this relative change of them.
    pub(super) doubt: f64,
}

impl Problem {
    /// The accuracy is the stated tolerance, or else that of the best rounded coefficient, since
    /// others may have lost trailing zeros. Short decimals are exact.
    pub(crate) fn new(system: &Submodule<Decimal>, context: &Context) -> Self {
        let numbers = || system.generators().iter().flat_map(Polynomial::terms).map(|(_, c)| c);
        let relative = |c: &Decimal| match c.accuracy() {
            Accuracy::Rounded(error) => Some(error - c.log_size()),
            _ => None,
        };
        let stated =
            context.tolerance().filter(|_| numbers().any(|c| c.accuracy() != Accuracy::Exact));
        let log_error = stated.map(f64::log2).or(numbers().filter_map(relative).reduce(f64::min));
        let doubt = stated.or(log_error.map(|error| error.exp2().max(WORN_COEFFICIENTS)));
        Self { system: system.clone(), slice: Vec::new(), log_error, doubt: doubt.unwrap_or(0.0) }
    }

    pub(crate) fn variables(&self) -> usize {
        self.system.variables()
    }

    /// The number of equations beyond the unknowns, which may be negative.
    pub(crate) fn surplus(&self) -> isize {
        (self.system.generators().len() + self.slice.len()) as isize - self.variables() as isize
    }

    pub(super) fn error(&self) -> f64 {
        self.log_error.map_or(0.0, f64::exp2)
    }

    /// The system on `count` random hyperplanes, which are general in its own units.
    pub(super) fn sliced(&self, count: usize, context: &Context) -> Self {
        let (n, mut random) = (self.variables(), context.random(&format!("slice {count}")));
        let system = from_decimals(&BigComplexes::new(64), self.system.generators());
        let units = crate::tracking::balancing_units(n, &system);
        let mut coefficient = |unit: isize| {
            let z = random::phase(&mut random) * f64::from(1 << SLICE_BITS);
            let short = BigComplex::from(Complex::new(z.re.round(), z.im.round()));
            let [re, im]: [Rational; 2] = short.scaled(-unit - SLICE_BITS as isize).to_rationals();
            Decimal::new(re, im)
        };
        let mut hyperplane = |_| {
            let terms = (0..n).map(|j| (Monomial::variable(n, j), units[j]));
            let terms =
                terms.chain([(Monomial::one(n), 0)]).map(|(m, unit)| (m, coefficient(unit)));
            Polynomial::from_terms(&Decimals, terms)
        };
        Self { slice: (0..count).map(&mut hyperplane).collect(), ..self.clone() }
    }

    pub(super) fn equations(&self) -> Vec<Polynomial<Decimal>> {
        self.system.generators().iter().chain(&self.slice).cloned().collect()
    }

    pub(crate) fn square(&self, context: &Context) -> Square {
        let field = BigComplexes::new(128);
        let [system, slice] =
            [self.system.generators(), &self.slice].map(|f| from_decimals(&field, f));
        Square::new(self.variables(), &system, &slice, &mut context.random("squaring up"))
    }

    pub(super) fn germ(&self, point: &[BigComplex]) -> Result<Germ<Complex>> {
        let decimals = point.iter().map(|z| Decimal::from_complex(z.to_complex()));
        let out_of_range = || Error::GaveUp("a point leaves the range of floating point".into());
        let decimals = decimals.collect::<Option<Vec<_>>>().ok_or_else(out_of_range)?;
        Germ::from_decimals(self.system.with_generators(self.equations()), &decimals)
    }

    /// The dual space of a primary component at an embedded point. What is supported at the point
    /// alone has its initial monomials below the socle of the initial ideal, so the functionals up
    /// to that order see all of it.
    pub(super) fn embedded_operators(
        &self,
        point: &[BigComplex],
        context: &Context,
    ) -> Result<Operators> {
        let (germ, n) = (self.germ(point)?, point.len());
        let initial = germ.corners(context)?;
        let staircase = initial.staircase();
        let top = staircase.corners().iter().fold(Monomial::one(n), |lcm, corner| lcm.lcm(corner));
        let (mut level, mut order) = (BTreeSet::from([Monomial::one(n)]), 0);
        while !level.is_empty() {
            context.checkpoint()?;
            let above = |m: &Monomial| {
                Vec::from_iter(
                    (0..n).map(|j| m.times_variable(j)).filter(|m| !staircase.contains(m)),
                )
            };
            order = level.iter().find(|m| above(m).is_empty()).map_or(order, Monomial::degree);
            level = level.iter().flat_map(above).filter(|m| m.divides(&top)).collect();
        }
        Ok(Operators::Approximate(germ.truncated_dual(order, context)?.operators()))
    }

    /// The isolated root near a point, with its dual space.
    pub(super) fn root(&self, point: &[BigComplex], context: &Context) -> Result<Solution> {
        let space = self.germ(point)?.dual(context)?;
        let all = DependentSet::from_predicate(point.len(), |_| true);
        Ok(Solution {
            multiplicity: space.dimension(),
            hilbert_function: Some(space.hilbert_function()),
            operators: Some((all, Operators::Approximate(space.operators()))),
            ..refined(space.refinement().ok_or(Error::Unlucky)?)
        })
    }
}

/// The point that a local question has refined, as a simple root.
pub(super) fn refined(refinement: &Refinement) -> Solution {
    let point = Vec::from_iter(refinement.point().iter().map(|&z| BigComplex::from(z)));
    with_error(&point, 16.0 * refinement.accuracy())
}

/// A point with a relative error, as a simple root. Parts within the error are zero.
pub(super) fn with_error(point: &[BigComplex], error: f64) -> Solution {
    let (field, size) = (BigComplexes::new(64), log_norm(point));
    // The error is only an estimate, and a conjugate pair that near could not be told apart.
    let is_real = point.iter().all(|z| z.to_complex().im.abs().log2() <= size + error.log2() + 3.0);
    // Zeros must not take the point off the variety.
    let floor = size + error.min(1e-13).log2();
    let part =
        |z: &BigComplex| cleaned(&field, &if is_real { z.real_part() } else { z.clone() }, floor);
    Solution::simple(point.iter().map(part).collect(), error.log2())
}
