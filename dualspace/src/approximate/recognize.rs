//! Exact answers at floating-point coordinates that are simple fractions.

use noetherian_algebra_core::{Complex, Complexes, Context, Error, Rational, Result};

use super::Refinement;
use super::limits::{FULL_ACCURACY, LARGEST_HEIGHT};
use crate::local::{Findings, Question};
use crate::{Germ, exact};

/// The exact answer, rounded, if the coefficients are exact and `point` is a rational point of the
/// variety to all its digits.
pub(super) fn exact_answer(
    germ: &Germ<Complex>,
    point: &[Complex],
    question: &Question,
    context: &Context,
) -> Result<Option<(Findings<Complex>, Refinement)>> {
    let fractions: Option<Vec<Rational>> =
        point.iter().map(|z| fraction(z.re).filter(|_| z.im == 0.0)).collect();
    let (Some(ideal), Some(fractions), []) = (germ.system.exact(), fractions, &germ.divisors[..])
    else {
        return Ok(None);
    };
    let Findings { shape, polynomials } =
        match exact::answer(&Germ::exact(ideal, &fractions)?, question, context) {
            Err(Error::OffVariety(_)) => return Ok(None),
            found => found?.0,
        };
    // Coefficients beyond the range of floating point leave no answer.
    let rounded = polynomials.iter().map(|f| f.over(&Complexes).ok()).collect::<Option<Vec<_>>>();
    let refinement = Refinement::exact(point.to_vec());
    Ok(rounded.map(|polynomials| (Findings { shape, polynomials }, refinement)))
}

/// The simple fraction that agrees with `x` to full accuracy, by continued fractions.
fn fraction(x: f64) -> Option<Rational> {
    let (mut before, mut last, mut rest) = ((0.0, 1.0), (1.0, 0.0), x);
    loop {
        let whole = rest.floor();
        (before, last) = (last, (whole * last.0 + before.0, whole * last.1 + before.1));
        if last.0.abs().max(1.0) * last.1 > LARGEST_HEIGHT {
            return None;
        } else if (last.0 / last.1 - x).abs() <= FULL_ACCURACY * x.abs() {
            return Some(Rational::from_float(last.0)? / Rational::from_float(last.1)?);
        }
        rest = (rest - whole).recip();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_simple_fractions_are_recognised() {
        for (above, below) in [(0, 1), (-2, 3), (3001, 3), (-999, 1), (22, 7919)] {
            let expected = Rational::new(above.into(), below.into());
            assert_eq!(fraction(f64::from(above) / f64::from(below)), Some(expected));
        }
        assert_eq!([2f64.sqrt(), 1e-300, 0.5 + 1e-12].map(fraction), [None, None, None]);
        assert!((1..1000).all(|k| fraction(f64::from(k) * 2f64.sqrt()).is_none()));
    }
}
