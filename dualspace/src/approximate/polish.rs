//! Newton's method on the equations of a stratum, to any precision.
//!
//! Each step replays the trace of the search in multiprecision: the same sums count as zero,
//! whatever their values, and these are the equations. Where they define the stratum only up to a
//! multiplicity `m`, as the derivatives of `y² - x³` define its cusp, the steps shrink by the factor
//! `1 - 1/m`. That shows `m`, and `m` times the step leads much nearer (Schröder, 1870).
//! Sizes are logarithms to the base 2, and lengths are in radii of the ball of the search.

use noetherian_algebra_core::{Complex, Result};

use super::equations::Step;
use super::limits::{
    GUARD_BITS, LONGEST_JUMP, LONGEST_RISE, MOST_SLOW_STEPS, RESOLVED_BITS, TRUST,
};
use super::precision::Precision;
use super::refine::Stratum;
use super::run::Task;

/// How often the precision is raised for equations that rounding may hide.
const MOST_RAISES: u32 = 2;

impl<'a> Task<'a> {
    /// Refines a point of the stratum until it has `bits` correct bits, and tells whether it could.
    /// The coefficients must be exact.
    pub(super) fn polish(&self, stratum: &mut Stratum<'a>, bits: f64) -> Result<bool> {
        let Stratum { point, dimension, trace, precision, is_multiple, chosen, .. } = stratum;
        let (axes, least) = (point.axes(), point.axes() - *dimension + usize::from(*is_multiple));
        let most = if *is_multiple { axes } else { least };
        if point.correct_bits() >= bits {
            return Ok(true);
        } else if least == 0 {
            point.set_error(f64::NEG_INFINITY);
            return Ok(true);
        }
        let (mut trust, mut error) = (point.error() + TRUST.log2(), point.error());
        point.set_error(0.0);
        let (target, offset) = (point.correct_bits() - bits, point.finest_bits());
        let mut working = precision.bits().max(offset - target.max(2.0 * error) + 64.0);
        let (mut before, mut slow, mut raises) = (None, 0, 0);
        while error > target {
            self.context.report("refining the point", (offset - error) as u64)?;
            *precision = Precision::at_least(working.max(offset + GUARD_BITS));
            let field = precision.wider_field();
            let mut equations = self.replay(point, *precision, trace.clone())?;
            equations.retain(|equation| chosen.is_empty() || chosen.contains(&equation.serial));
            let step = Step::new(&field, equations, axes, most, trust)?;
            if step.serials.len() < least {
                if raises == MOST_RAISES || precision.bits() > offset - target + LONGEST_RISE {
                    return Ok(false);
                }
                (working, raises) = (3.0 * precision.bits(), raises + 1);
                continue;
            }
            let (length, floor) = (step.length(), step.noise + RESOLVED_BITS);
            let gain = before.replace(length).map_or(0.0, |before| before - length);
            let multiplicity = multiplicity(gain).filter(|_| length > floor);
            let factor = multiplicity.map_or(1.0, |m| m * (1.0 - (-LONGEST_JUMP).exp2()));
            point.step(&step.change, &Complex::from(factor).into(), &field);
            if multiplicity.is_some() {
                (before, trust) = (None, length + TRUST.log2());
            } else if !*is_multiple {
                trace.truncate(step.serials.iter().copied().max().unwrap_or(0));
                *chosen = step.serials;
            }
            // At a regular solution the next step is about the square of this one.
            let next_step = if *is_multiple {
                length
            } else {
                length.min(2.0 * length + step.curvature + TRUST.log2())
            };
            let estimate = floor.max(next_step + TRUST.log2());
            slow = if estimate < error - 1.0 { 0 } else { slow + 1 };
            if slow > MOST_SLOW_STEPS {
                return Ok(false);
            }
            // Towards a multiple solution the derivatives shrink too, and rounding weighs more.
            let (now, lost) = (offset - estimate, precision.bits() + step.noise - offset);
            let next = (2.0 * now).min(offset - target) + RESOLVED_BITS;
            let growth = multiplicity.map_or(0.0, |m| m * LONGEST_JUMP);
            (error, working) =
                (error.min(estimate), precision.bits().max(next + lost + growth + 64.0));
        }
        point.set_error(error);
        Ok(true)
    }
}

/// The `m` above 1 for which steps shrink by `gain` bits, if it is a whole number.
fn multiplicity(gain: f64) -> Option<f64> {
    let m = (1.0 - (-gain).exp2()).recip();
    ((2.0..=TRUST).contains(&m.round()) && (m - m.round()).abs() < 0.01).then(|| m.round())
}
