//! Exact answers at points that turn out to be rational.

use noetherian_algebra_core::{
    Complex, Complexes, Context, Decimal, Error, Integer, Rational, Result, Ring,
};
use num_traits::{One, Signed, Zero};

use super::limits::COINCIDENCE_BITS;
use super::refine::Stratum;
use super::run::{Outcome, Task};
use crate::exact;
use crate::instance::{Instance, real};
use crate::local::{Findings, Question};

/// The exact outcome, rounded, and its point: if the coefficients are rational, and the stratum's
/// point is the given one or a simple fraction in each coordinate, and lies on the variety.
pub(super) fn exact_outcome(
    task: &Task<'_>,
    stratum: &Stratum<'_>,
) -> Result<Option<(Outcome, Vec<Complex>)>> {
    let point = &stratum.point;
    let centre = point.centre(&stratum.precision.wider_field());
    let coordinate = |(i, moved): (usize, f64)| {
        if !moved.is_finite() && (stratum.dimension > 0 || !point.radius(i).is_finite()) {
            return real(&task.input.point[i]);
        }
        let (error, [re, im]) = (
            point.radius(i).max(point.rounding(i, stratum.precision)) + 2.0,
            centre[i].to_rationals(),
        );
        let is_real = Decimal::from(im).log_size() <= error;
        (is_real && stratum.dimension == 0).then(|| fraction(&re, error))?
    };
    let fractions = point.moves().enumerate().map(coordinate).collect::<Option<Vec<_>>>();
    let Some(instance) = fractions.and_then(|point| task.input.real_at(point)) else {
        return Ok(None);
    };
    let outcome = answer(&instance, task.question, task.context)?;
    if matches!(outcome, Err(Error::OffVariety(_))) {
        return Ok(None);
    }
    Ok(Some((
        outcome,
        instance.point.iter().map(|a| Complexes.rational(a)).collect::<Result<_>>()?,
    )))
}

/// The exact outcome, rounded.
pub(super) fn answer(
    instance: &Instance<Rational>,
    question: &Question,
    context: &Context,
) -> Result<Outcome> {
    Ok(match exact::answer(instance, None, question, &context.clone().with_certify(false)) {
        Err(error) if error.gave_up() => return Err(error),
        Err(refusal) => Err(refusal),
        Ok((Findings { shape, polynomials }, _)) => {
            let round = |c: &Rational| Complexes.rational(c).unwrap_or(f64::NAN.into());
            let polynomials = polynomials.iter().map(|f| f.map(&Complexes, round)).collect();
            Ok(Findings { shape, polynomials })
        }
    })
}

/// The first convergent of `x` that is within `2^error` of it, if that is no coincidence.
fn fraction(x: &Rational, error: f64) -> Option<Rational> {
    let size = |n: &Integer| Decimal::from(Rational::from_integer(n.clone())).log_size();
    let (mut before, mut last) =
        ([Integer::zero(), Integer::one()], [Integer::one(), Integer::zero()]);
    let (mut above, mut below) = (x.numer().abs(), x.denom().clone());
    loop {
        let whole = &above / &below;
        (above, below) = (below.clone(), above - &whole * below);
        (last, before) = ([0, 1].map(|k| &whole * &last[k] + &before[k]), last);
        // The distance from `x` to a convergent is the remainder over both denominators.
        if size(&below) - size(&last[1]) - size(x.denom()) <= error {
            let is_simple = last[0].is_zero() || 2.0 * size(&last[1]) + error <= -COINCIDENCE_BITS;
            let [above, below] = last;
            return is_simple.then(|| Rational::new(above * x.numer().signum(), below));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_simple_fractions_are_recognised() {
        let of =
            |x: f64| fraction(&Rational::from_float(x).unwrap(), x.abs().max(1.0).log2() - 51.0);
        for (above, below) in [(0, 1), (-2, 3), (3001, 3), (-999, 1), (22, 7919)] {
            let expected = Rational::new(above.into(), below.into());
            assert_eq!(of(f64::from(above) / f64::from(below)), Some(expected));
        }
        assert_eq!([2f64.sqrt(), 0.5 + 1e-12].map(of), [None, None]);
        assert!((1..1000).all(|k| of(f64::from(k) * 2f64.sqrt()).is_none()));
    }
}
