//! Powers and elementary functions of expressions. A sine or a cosine is a sum of two exponentials.

use noetherian_algebra_core::{Monomial, Result, Ring};
use num_traits::{Signed, ToPrimitive};

use super::{EquationsBuilder, Expression, nonlinear, past_limit, unsupported_function};
use crate::limits;
use crate::scalar::{IMAGINARY_UNIT, Scalar, Vector};
use crate::wave::{Wave, Waves};

/// The highest index of a radical.
const RADICAL_INDEX: u32 = 12;

/// A function that can be applied to an [`Expression`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Elementary {
    /// The exponential function.
    Exp,
    /// The sine.
    Sin,
    /// The cosine.
    Cos,
    /// The hyperbolic sine.
    Sinh,
    /// The hyperbolic cosine.
    Cosh,
    /// The natural logarithm, of a constant.
    Log,
}

impl EquationsBuilder {
    /// `base` to a power: a whole one, a fraction of a constant, or any power of a positive constant.
    pub fn pow(&mut self, base: &Expression, exponent: &Expression) -> Result<Expression> {
        let Some(power) = exponent.as_number() else {
            if base.has_unknowns() || exponent.has_unknowns() {
                return nonlinear("has an unknown in a power");
            }
            let logarithm = self.apply(Elementary::Log, base)?;
            let product = self.mul(&logarithm, exponent)?;
            return self.apply(Elementary::Exp, &product);
        };
        let size = power.numer().abs().to_u32().filter(|size| *size <= limits::DEGREE);
        let Some(size) = size else { return past_limit("an exponent", limits::DEGREE) };
        let mut base = base.clone();
        if base.has_unknowns() && (size != 1 || !power.is_integer() || power.is_negative()) {
            return nonlinear("is a power of an unknown");
        } else if !power.is_integer() {
            let Some(c) = base.constant() else { return unsupported_function() };
            let index = power.denom().to_u32().filter(|index| *index <= RADICAL_INDEX);
            let Some(index) = index else {
                return past_limit("the index of a radical", RADICAL_INDEX);
            };
            self.spend(c.size() * c.size() * 100)?;
            let root = self.scalars.principal_root(&c, index)?;
            base = self.scalar(root);
        }
        let one = self.scalar(self.scalars.one());
        if power.is_negative() {
            base = self.div(&one, &base)?;
        }
        (0..size).try_fold(one, |product, _| self.mul(&base, &product))
    }

    /// A function of a constant, or of a polynomial of degree one in the coordinates.
    pub fn apply(&mut self, function: Elementary, a: &Expression) -> Result<Expression> {
        self.spend(a.size() * 20)?;
        if a.has_unknowns() {
            return nonlinear("is a function of an unknown");
        }
        let scalars = &self.scalars;
        let (half, unit) = (scalars.ratio(1, 2), scalars.generator(IMAGINARY_UNIT));
        let (rate, weight, sign) = match function {
            Elementary::Log => {
                let Some(c) = a.constant() else { return unsupported_function() };
                return self.scalars.log(&c).map(|c| self.scalar(c));
            }
            Elementary::Exp => return self.exponential(a),
            Elementary::Cosh => (scalars.one(), half, 1),
            Elementary::Sinh => (scalars.one(), half, -1),
            Elementary::Cos => (unit, half, 1),
            Elementary::Sin => (unit.clone(), scalars.neg(&scalars.mul(&unit, &half)), -1),
        };
        let exponent = self.scaled(a, &rate);
        let (up, down) = (self.exponential(&exponent)?, self.exponential(&self.neg(&exponent))?);
        let sum = self.add(&up, &self.scaled(&down, &self.scalars.integer(sign)))?;
        Ok(self.scaled(&sum, &weight))
    }

    fn exponential(&mut self, a: &Expression) -> Result<Expression> {
        let (count, zero) = (self.count(), Vector::zero());
        let f = match a.known.waves() {
            _ if !a.is_known() => return unsupported_function(),
            [] => &zero,
            [wave]
                if wave.amplitude.degree() <= 1 && wave.frequency.iter().all(Scalar::is_zero) =>
            {
                &wave.amplitude
            }
            _ => return unsupported_function(),
        };
        let none = self.scalars.zero();
        let coefficient = |m: Monomial| f.coefficient(&m).unwrap_or(&none).clone();
        let frequency = (0..count).map(|i| coefficient(Monomial::variable(count, i))).collect();
        let factor = self.scalars.exp(&coefficient(Monomial::one(count)))?;
        let amplitude = self.scalars.polynomials(count).constant(factor);
        Ok(Waves::from(Wave { frequency, amplitude }).into())
    }
}
