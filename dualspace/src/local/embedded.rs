//! Whether the point is an embedded component.
//!
//! Where the variety has positive dimension, the point is an associated prime of `M = R/I` exactly
//! when a general linear form ℓ through it is a zero divisor. Such a form is superficial, so for
//! all large `d` the length of `0 : ℓ` is
//!
//! ```text
//! H(M/ℓM, 0) + ... + H(M/ℓM, d) - H(M, d),
//! ```
//!
//! where `H` is the local Hilbert function. A special ℓ could only turn "no" into "yes".

use noetherian_algebra_core::{Error, Ideal, Integer, Monomial, Polynomial, Result};

use super::orders::{Detail, Isolation};
use super::{Local, LocalField};
use crate::standard::Staircase;

/// How to decide whether a point is an embedded component. Below, ℓ is a general linear form that
/// vanishes at the point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EmbeddedTest {
    /// Reads the answer from the initial ideal where that settles it; else the test that fits.
    #[default]
    Automatic,
    /// In any dimension, from the corners of `I` and of `I + ℓ`. Krone and Leykin ("Numerical
    /// algorithms for detecting embedded components") compare the corners of `I` and of its
    /// saturation; the section answers the same question without samples of other components.
    Corners,
    /// On a curve: the eliminating dual space `E⁰[I, ℓ]` is larger than the curve's multiplicity.
    /// That is when `ℓ E^(d+1)` falls short of `E^d` for some `d`, the criterion of Krone and
    /// Leykin ("Eliminating dual spaces").
    Curve,
}

impl<K: LocalField> Local<'_, K> {
    /// The staircase, and whether the point is embedded. An isolated point is not.
    pub(super) fn embedded(&self, test: EmbeddedTest) -> Result<(Staircase, bool)> {
        let (staircase, _) = self.initial_ideal(false)?;
        let is_to_prove = self.context.certify() && self.field.is_exact();
        let embedded = match (test, staircase.dimension()) {
            (_, 0) => false,
            (EmbeddedTest::Automatic, _) if self.has_depth(&staircase) => false,
            (_, dimension) if is_to_prove && (dimension == 1 || test != EmbeddedTest::Curve) => {
                self.has_depth_zero(&staircase)?
            }
            (EmbeddedTest::Automatic | EmbeddedTest::Curve, 1) => {
                self.is_embedded_in_curve(&staircase)?
            }
            (EmbeddedTest::Curve, dimension) => {
                return Err(Error::Unsupported(format!(
                    "the test for curves does not apply: the variety has dimension {dimension} \
                     at the point; use the method `corners`"
                )));
            }
            _ => self.is_embedded_by_corners(&staircase)?,
        };
        Ok((staircase, embedded))
    }

    /// Whether a variable is in no corner, or the ideal is a complete intersection. Either way
    /// something is no zero divisor.
    fn has_depth(&self, staircase: &Staircase) -> bool {
        let absent = |i: usize| staircase.corners().iter().all(|m| m.exponent(i) == 0);
        let codimension = self.variables() - staircase.dimension();
        (0..self.variables()).any(absent)
            || (self.ideal.rank() == 1 && self.ideal.generators().len() == codimension)
    }

    fn is_embedded_by_corners(&self, staircase: &Staircase) -> Result<bool> {
        let (section, _) = self.general_section()?.initial_ideal(false)?;
        let degree = staircase.regularity().max(section.regularity());
        let below: Integer = section.hilbert_function(degree).iter().sum();
        Ok(below > staircase.hilbert_function(degree)[degree as usize])
    }

    /// `E⁰[I, ℓ]` is the dual space of `I + ℓ`.
    fn is_embedded_in_curve(&self, staircase: &Staircase) -> Result<bool> {
        match self.general_section()?.whole_dual(Detail::Border)? {
            Isolation::Isolated(dual) => Ok(staircase.multiplicity() < dual.dimension().into()),
            Isolation::PositiveDimensional(_) => Err(Error::Unlucky),
        }
    }

    /// `I + ℓ`.
    fn general_section(&self) -> Result<Self> {
        let (n, mut random) = (self.variables(), self.context.random("a general linear form"));
        let term = |i| {
            Ok((Monomial::variable(n, i), self.field.inverse(&self.field.generic(i, &mut random))?))
        };
        let form =
            Polynomial::from_terms(self.field, (0..n).map(term).collect::<Result<Vec<_>>>()?);
        let generators = self.expansion(u32::MAX)?.into_generators();
        Ok(self.centred(self.in_every_row(&form).into_iter().chain(generators)))
    }
}
