//! The solutions of one component, at the general point of its variety.
//!
//! A Noetherian operator Σ c(k) ∂^a gives the wave Σ c(k) z^a exp(k·z). It is checked once, with θ
//! as a symbol, and that holds for every root that is put for θ afterwards.

use noetherian_algebra_core::{Ideal, Polynomial, Result, Ring, Univariate};
use noetherian_decomposition::DifferentialComponent;

use super::Names;
use super::variety::{Shape, Task, Variety};
use crate::Equations;
use crate::roots::{Root, Roots};
use crate::scalar::{Scalar, Scalars, Vector};
use crate::system::Basis;
use crate::wave::{Wave, Waves, apply, failed_check};

/// Radicals of higher degree seldom have all their relations recorded.
const RECHECKED_DEGREE: usize = 4;

pub(super) struct Family {
    pub prime: Basis,
    pub variety: Variety,
    /// One solution for each Noetherian operator.
    pub waves: Vec<Wave>,
    /// The values of θ.
    pub roots: Vec<Root>,
}

impl Family {
    pub fn new(
        equations: &Equations,
        scalars: &Scalars,
        part: &DifferentialComponent,
        names: &mut Names,
    ) -> Result<Self> {
        scalars.context().report("writing the solutions", 0)?;
        let (component, count) = (part.component(), equations.coordinates().len());
        let generators = component.prime().generators().iter().map(|f| equations.import(f));
        let prime = Basis::trusted(scalars, generators.collect())?;
        let independent =
            component.dependent_set().independent().iter().copied().filter(|&i| i < count);
        let task =
            Task { equations, scalars, prime: &prime, independent: independent.collect(), names };
        let mut variety = task.parametrize()?;
        if variety.shape == Shape::Planes {
            shorten_arguments(&mut variety)?;
        }
        let (local, mut waves) = (&variety.scalars, Vec::new());
        for operator in part.operators() {
            let value = |c| local.polynomials(count).evaluate(&equations.import(c), &variety.point);
            let terms = operator
                .terms()
                .iter()
                .map(|(m, c)| (m.split_at(count).0.in_row(m.row()), value(c)));
            let amplitude = Polynomial::from_terms(local, terms);
            let amplitude = match variety.shape {
                Shape::Points | Shape::Planes => local.shortened(&amplitude)?,
                Shape::Graph | Shape::Implicit => local.integral(&amplitude),
            };
            waves.push(Wave { frequency: variety.point.clone(), amplitude });
        }
        waves
            .iter()
            .flat_map(Wave::scalars)
            .chain(&variety.minimal)
            .for_each(|c| local.assume_finite(c));
        if variety.shape == Shape::Planes && variety.minimal.iter().any(|c| local.has_parameters(c))
        {
            let slope = Univariate::new(local).derivative(&variety.minimal);
            local.assume_nonzero(&local.horner(&slope, &local.generator(variety.root)))?;
        }
        let oscillates = variety.shape == Shape::Points;
        let roots =
            Roots { scalars: &mut variety.scalars, names, oscillates, abbreviates: oscillates }
                .of(&variety.minimal)?;
        let family = Self { prime, variety, waves, roots };
        family.check(equations, &family.waves)?;
        Ok(family)
    }

    pub fn scalars(&self) -> &Scalars {
        &self.variety.scalars
    }

    /// Whether its solutions are written as combinations of finitely many.
    pub fn is_finite(&self) -> bool {
        self.variety.shape == Shape::Points
    }

    /// The number of values of θ.
    pub fn degree(&self) -> usize {
        self.variety.minimal.len() - 1
    }

    /// Substitutes waves with the frequency of this family into the homogeneous equations.
    pub fn check(&self, equations: &Equations, waves: &[Wave]) -> Result<()> {
        let (scalars, Some(first)) = (self.scalars(), waves.first()) else { return Ok(()) };
        let degree = waves.iter().map(|wave| wave.amplitude.degree()).max().unwrap_or(0);
        for (index, row) in equations.rows.iter().enumerate() {
            scalars.context().report("checking the solutions", index as u64)?;
            let shifted = first.shifted(scalars, row, degree);
            for wave in waves {
                for (_, c) in apply(scalars, &shifted, &wave.amplitude).terms() {
                    if self.variety.shape != Shape::Implicit || !self.vanishes_on_variety(c)? {
                        return Err(failed_check());
                    }
                }
            }
        }
        Ok(())
    }

    fn vanishes_on_variety(&self, c: &Scalar) -> Result<bool> {
        let scalars = self.scalars();
        let f = Polynomial::from_terms(scalars, scalars.terms_in(c, &self.variety.free));
        Ok(self.prime.normal_form(scalars, &f)?.is_zero())
    }

    /// A wave with a value for θ.
    pub fn at(&self, wave: &Wave, value: &Scalar) -> Result<Wave> {
        wave.map(self.scalars(), &|c| self.scalars().substitute(c, self.variety.root, value))
    }

    /// The same, scaled to look its best. A value for θ can bring common factors to light.
    pub fn tidy_at(&self, wave: &Wave, value: &Scalar, equations: &Equations) -> Result<Wave> {
        let (scalars, mut wave) = (self.scalars(), self.at(wave, value)?);
        for &k in self.variety.free.iter().filter(|_| self.variety.shape == Shape::Planes) {
            let factor = scalars.integral_factor(&argument(scalars, &wave.frequency, k));
            if factor.as_number().is_some_and(|c| c.recip().is_integer()) {
                let scaled = scalars.mul(&factor, &scalars.generator(k));
                wave = wave.map(scalars, &|c| scalars.substitute(c, k, &scaled))?;
            }
        }
        let wave = wave.with_amplitude(
            scalars.primitive(&wave.amplitude, equations.scalars.generators().len())?,
        );
        // Where the radicals know their relations, the check is made again on what is printed.
        if (2..=RECHECKED_DEGREE).contains(&self.degree())
            && scalars.horner(&self.variety.minimal, value).is_zero()
        {
            self.check(equations, std::slice::from_ref(&wave))?;
        }
        Ok(wave)
    }

    /// The one or two values of θ that a root stands for.
    pub fn values(&self, root: &Root) -> Vec<Scalar> {
        let conjugate = root.is_paired.then(|| self.scalars().conjugate(&root.value));
        [root.value.clone()].into_iter().chain(conjugate).collect()
    }

    /// The sum of a wave over all values of θ.
    pub fn trace(&self, wave: &Wave) -> Result<Waves> {
        let values = self.roots.iter().flat_map(|root| self.values(root));
        let waves: Vec<Wave> = values.map(|value| self.at(wave, &value)).collect::<Result<_>>()?;
        Ok(Waves::sum(self.scalars(), waves))
    }
}

/// The linear form in the coordinates that a free generator multiplies in the exponent.
pub(super) fn argument(scalars: &Scalars, frequency: &[Scalar], generator: usize) -> Vector {
    let ring = scalars.polynomials(frequency.len());
    let term =
        |(i, k)| Some(ring.scale(&ring.variable(i), scalars.coefficients(k, generator).get(1)?));
    frequency
        .iter()
        .enumerate()
        .filter_map(term)
        .fold(Vector::zero(), |sum, term| ring.add(&sum, &term))
}

/// Scales the free generators of linear spaces, so that `F(x/2 + t)` becomes `F(x + 2*t)`.
fn shorten_arguments(variety: &mut Variety) -> Result<()> {
    let scalars = &variety.scalars;
    for &k in &variety.free {
        let factor = scalars.shortening_factor(&argument(scalars, &variety.point, k))?;
        let scaled = scalars.mul(&factor, &scalars.generator(k));
        let point = variety.point.iter().map(|a| scalars.substitute(a, k, &scaled));
        variety.point = point.collect::<Result<_>>()?;
    }
    Ok(())
}
