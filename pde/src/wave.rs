//! Exponential polynomials: sums of waves p(z) exp(k·z), where p is a vector of polynomials.
//!
//! An operator A(∂) acts on a wave as A(∂ + k) acts on p. That is how every solution is checked.

use std::collections::HashMap;

use noetherian_algebra_core::{Error, Monomial, Polynomial, Result, Ring};

use crate::Formula;
use crate::scalar::{Scalar, Scalars, Vector};

/// The function `amplitude(z) * exp(frequency·z)`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Wave {
    pub frequency: Vec<Scalar>,
    pub amplitude: Vector,
}

/// A sum of waves that differ in frequency and are not zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Waves(Vec<Wave>);

/// An operator, with one entry for each unknown, applied to a vector of polynomials.
pub(crate) fn apply(scalars: &Scalars, operator: &Vector, u: &Vector) -> Vector {
    let ring = scalars.polynomials(0);
    let term = |(m, c): &(Monomial, Scalar)| ring.scale(&ring.differentiate(u, m), c).into_terms();
    Polynomial::from_terms(scalars, operator.terms().iter().flat_map(term))
}

/// The error for a function that should be a solution, and is not.
pub(crate) fn failed_check() -> Error {
    Error::GaveUp("a solution failed the check by substitution, so none is given".into())
}

/// The same polynomial as an entry of a vector.
pub(crate) fn in_row(scalars: &Scalars, f: &Vector, row: usize) -> Vector {
    f.map_monomials(scalars, |m| m.clone().in_row(row))
}

impl Wave {
    pub fn polynomial(scalars: &Scalars, coordinates: usize, amplitude: Vector) -> Self {
        Self { frequency: vec![scalars.zero(); coordinates], amplitude }
    }

    pub fn with_amplitude(&self, amplitude: Vector) -> Self {
        Self { frequency: self.frequency.clone(), amplitude }
    }

    pub fn scaled(&self, scalars: &Scalars, factor: &Scalar) -> Self {
        self.with_amplitude(scalars.polynomials(0).scale(&self.amplitude, factor))
    }

    /// The operator as it acts at this frequency on amplitudes of at most this degree: the start of
    /// its Taylor expansion.
    pub fn shifted(&self, scalars: &Scalars, operator: &Vector, degree: u32) -> Vector {
        let (mut all, mut powers) = (Vec::new(), HashMap::new());
        for (m, c) in operator.terms() {
            let mut terms = vec![(Monomial::one(m.variables()).in_row(m.row()), c.clone())];
            for (i, order) in m.factors() {
                let (k, mut binomial, mut next) = (&self.frequency[i], scalars.one(), Vec::new());
                for kept in 0..=order.min(degree) {
                    let rest = order - kept;
                    let power =
                        powers.entry((i, rest)).or_insert_with(|| scalars.pow(k, rest.into()));
                    let factor = scalars.mul(power, &binomial);
                    let low = terms
                        .iter()
                        .filter(|(m, _)| !factor.is_zero() && m.degree() + kept <= degree);
                    next.extend(
                        low.map(|(m, c)| {
                            (m.clone().with_exponent(i, kept), scalars.mul(c, &factor))
                        }),
                    );
                    binomial =
                        scalars.mul(&binomial, &scalars.ratio(rest.into(), (kept + 1).into()));
                }
                terms = next;
            }
            all.extend(terms);
        }
        Polynomial::from_terms(scalars, all)
    }

    pub fn applied(&self, scalars: &Scalars, operator: &Vector) -> Self {
        let shifted = self.shifted(scalars, operator, self.amplitude.degree());
        self.with_amplitude(apply(scalars, &shifted, &self.amplitude))
    }

    /// The value at the origin of the operator applied to this wave.
    pub fn at_origin(&self, scalars: &Scalars, operator: &Vector) -> Scalar {
        let image = self.applied(scalars, operator).amplitude;
        image.coefficient(&Monomial::one(self.frequency.len())).cloned().unwrap_or(scalars.zero())
    }

    /// The image under a map of the scalars.
    pub fn map(&self, scalars: &Scalars, map: &dyn Fn(&Scalar) -> Result<Scalar>) -> Result<Self> {
        let terms = self.amplitude.terms().iter().map(|(m, c)| Ok((m.clone(), map(c)?)));
        Ok(Self {
            frequency: self.frequency.iter().map(map).collect::<Result<_>>()?,
            amplitude: Polynomial::from_terms(scalars, terms.collect::<Result<Vec<_>>>()?),
        })
    }

    /// The wave plus its complex conjugate.
    pub fn with_conjugate(&self, scalars: &Scalars) -> Waves {
        let conjugate = Self {
            frequency: self.frequency.iter().map(|k| scalars.conjugate(k)).collect(),
            amplitude: self.amplitude.map(scalars, |c| scalars.conjugate(c)),
        };
        Waves::sum(scalars, [self.clone(), conjugate])
    }

    /// The real and the imaginary part.
    pub fn parts(&self, scalars: &Scalars) -> [Waves; 2] {
        let half = scalars.ratio(1, 2);
        let over_two_i = scalars.complex(&scalars.zero(), &scalars.neg(&half));
        [half, over_two_i].map(|factor| self.scaled(scalars, &factor).with_conjugate(scalars))
    }

    /// All its scalars.
    pub fn scalars(&self) -> impl Iterator<Item = &Scalar> {
        self.frequency.iter().chain(self.amplitude.terms().iter().map(|(_, c)| c))
    }
}

impl From<Wave> for Waves {
    fn from(wave: Wave) -> Self {
        Self(Vec::from_iter((!wave.amplitude.is_zero()).then_some(wave)))
    }
}

impl Waves {
    pub fn sum(scalars: &Scalars, waves: impl IntoIterator<Item = Wave>) -> Self {
        let mut all: Vec<Wave> = Vec::new();
        for wave in waves {
            match all.iter_mut().find(|known| known.frequency == wave.frequency) {
                Some(known) => {
                    known.amplitude = scalars.polynomials(0).add(&known.amplitude, &wave.amplitude);
                }
                None => all.push(wave),
            }
        }
        all.retain(|wave| !wave.amplitude.is_zero());
        Self(all)
    }

    pub fn waves(&self) -> &[Wave] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn map(&self, scalars: &Scalars, map: impl Fn(&Wave) -> Wave) -> Self {
        Self::sum(scalars, self.0.iter().map(map))
    }

    pub fn applied(&self, scalars: &Scalars, operator: &Vector) -> Self {
        self.map(scalars, |wave| wave.applied(scalars, operator))
    }

    /// The value at a point of a function with one entry. It may need new generators.
    pub fn at(&self, scalars: &mut Scalars, point: &[Scalar]) -> Result<Scalar> {
        let mut sum = scalars.zero();
        for wave in &self.0 {
            let exponential = scalars.exp(&scalars.dot(wave.frequency.iter().zip(point)))?;
            let amplitude = scalars.polynomials(point.len()).evaluate(&wave.amplitude, point);
            sum = scalars.add(&sum, &scalars.mul(&amplitude, &exponential));
        }
        Ok(sum)
    }

    /// One entry as a formula. Two waves with conjugate frequencies become a cosine and a sine.
    pub fn formula(&self, scalars: &Scalars, row: usize, coordinates: &[Formula]) -> Formula {
        let linear = |k: &[Scalar]| {
            let term = |(k, z): (_, &Formula)| Formula::product([scalars.formula(k), z.clone()]);
            Formula::sum(k.iter().zip(coordinates).map(term))
        };
        let exponential = |k: &[Scalar]| {
            Some(linear(k)).filter(|e| !e.is_zero()).map(|exponent| Formula::call("exp", exponent))
        };
        let entry = |f: &Vector| scalars.entry_formula(f, row, coordinates);
        let (ring, mut terms) = (scalars.polynomials(0), Vec::new());
        for wave in &self.0 {
            let parts = wave.frequency.iter().map(|k| scalars.parts(k).into());
            let (growth, phase): (Vec<Scalar>, Vec<Scalar>) = parts.unzip();
            let opposite = Vec::from_iter(wave.frequency.iter().map(|k| scalars.conjugate(k)));
            let partner = self.0.iter().find(|other| other.frequency == opposite);
            let amplitude = match (phase.iter().find(|b| !b.is_zero()), partner) {
                (Some(first), Some(_)) if scalars.leads_negative(first) => continue,
                (Some(_), Some(partner)) => {
                    let (p, q) = (&wave.amplitude, &partner.amplitude);
                    let unit = scalars.complex(&scalars.zero(), &scalars.one());
                    let both =
                        [("cos", ring.add(p, q)), ("sin", ring.scale(&ring.sub(p, q), &unit))];
                    both.map(|(name, f)| (entry(&f), Formula::call(name, linear(&phase))))
                }
                _ => {
                    let factors = [entry(&wave.amplitude)].into_iter();
                    terms.push(Formula::product(factors.chain(exponential(&wave.frequency))));
                    continue;
                }
            };
            let growth = exponential(&growth);
            terms.push(match amplitude {
                [(zero, _), (factor, call)] | [(factor, call), (zero, _)] if zero.is_zero() => {
                    Formula::product([factor].into_iter().chain(growth).chain([call]))
                }
                both => {
                    let sum =
                        Formula::sum(both.map(|(factor, call)| Formula::product([factor, call])));
                    Formula::product(growth.into_iter().chain([sum]))
                }
            });
        }
        Formula::sum(terms)
    }

    /// All entries as formulas.
    pub fn formulas(
        &self,
        scalars: &Scalars,
        rank: usize,
        coordinates: &[Formula],
    ) -> Vec<Formula> {
        (0..rank).map(|row| self.formula(scalars, row, coordinates)).collect()
    }
}
