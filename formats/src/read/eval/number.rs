//! The numbers of a script: machine words where they do, fractions, decimals with all their
//! digits, floating point, and elements of other fields.

use noetherian_algebra_core::{
    CoefficientField, Complex, Complexes, Decimal, Decimals, Integer, Polynomial, Rational,
    Rationals, Result, Ring,
};
use num_traits::{ToPrimitive, Zero};

use super::element::Element;
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Number {
    Word(i64),
    /// Never an integer that a word holds.
    Fraction(Box<Rational>),
    /// What is made of decimals and `ii`, as long as it is worth keeping every digit.
    Decimal(Box<Decimal>),
    Float(Complex),
    /// An element with parameters or algebraic numbers in it. Those of a prime field are words.
    Element(Box<Element>),
    /// The sum or product of numbers that lie in no common field. It is refused where it is used.
    Undefined,
}

/// The ring of [`Number`]s, in which floating point is contagious.
pub(crate) struct Numbers;

/// A product of two rounded decimals that have at most this many bits is taken in floating point,
/// which loses nothing and keeps their powers short.
const BITS_OF_DOUBLE: u64 = 64;

pub(crate) type Poly = Polynomial<Number>;

impl Number {
    /// The value of a decimal or of a long integer.
    pub fn parse(digits: &str) -> Outcome<Self> {
        if digits.len() > limits::DIGITS {
            return past_limit("the number of digits", limits::DIGITS);
        }
        if let Ok(integer) = digits.parse::<Integer>() {
            return Ok(Rational::from_integer(integer).into());
        }
        let (mantissa, exponent) = digits.split_at(digits.find(['e', 'E']).unwrap_or(digits.len()));
        let mantissa = mantissa.split('p').next().unwrap_or(mantissa);
        let is_zero = mantissa.bytes().all(|digit| matches!(digit, b'0' | b'.'));
        let text = format!("{mantissa}{}", if is_zero { "" } else { exponent });
        match text
            .parse::<f64>()
            .ok()
            .filter(|x| x.is_normal() || is_zero)
            .and_then(|_| Decimal::parse(&text))
        {
            Some(decimal) => Ok(decimal.into()),
            _ => refuse("this number is outside the range of floating point"),
        }
    }

    pub fn imaginary_unit() -> Self {
        Decimal::new(Rationals.zero(), Rationals.one()).into()
    }

    pub fn is_exact(&self) -> bool {
        matches!(self, Self::Word(_) | Self::Fraction(_))
    }

    /// The number with its accuracy, unless it is not finite.
    pub fn decimal(&self) -> Option<Decimal> {
        match self {
            Self::Decimal(a) => Some((**a).clone()),
            Self::Float(a) => Decimal::from_complex(*a),
            _ => self.exact().map(Decimal::from),
        }
    }

    pub fn exact(&self) -> Option<Rational> {
        match self {
            Self::Word(a) => Some(Rationals.integer(*a)),
            Self::Fraction(a) => Some((**a).clone()),
            _ => None,
        }
    }

    /// Whether it is the integer of least size in a class modulo p other than that of zero.
    pub fn is_reduced(&self, p: u64) -> bool {
        matches!(*self, Self::Word(a) if (1..=p / 2).contains(&a.unsigned_abs()) && (p > 2 || a > 0))
    }

    /// The same number in a field. In characteristic p an integer becomes the least in its class.
    pub fn in_field(&self, field: &CoefficientField) -> Outcome<Self> {
        match (self, field.characteristic() as i64) {
            (Self::Word(_) | Self::Fraction(_), 0) => Ok(self.clone()),
            (Self::Word(a), p) => Ok(Self::Word(match a.rem_euclid(p) {
                class if class > p / 2 => class - p,
                class => class,
            })),
            (Self::Fraction(a), _) => Ok(field.number(a)?.into()),
            (Self::Element(a), _) => match a.within(field) {
                None => refuse(format!("an element of {} cannot be taken into {field}", a.field)),
                image => Ok(image.into()),
            },
            (Self::Undefined, _) => refuse(
                "a coefficient has no value: it mixes a field with floating point or with another \
                 field, or it divides by the characteristic",
            ),
            _ => refuse(format!(
                "the field {field} needs exact coefficients: write fractions for decimals, and adjoin a root for `ii`"
            )),
        }
    }

    /// The value in floating point, which is not a number if it is out of range.
    pub fn float(&self) -> Complex {
        match self {
            Self::Word(a) => Complexes.integer(*a),
            Self::Fraction(a) => Complexes.rational(a).unwrap_or(f64::NAN.into()),
            Self::Decimal(a) => a.to_complex().unwrap_or(f64::NAN.into()),
            Self::Float(a) => *a,
            Self::Element(_) | Self::Undefined => f64::NAN.into(),
        }
    }

    pub fn inverse(&self) -> Outcome<Self> {
        if Numbers.is_zero(self) {
            return refuse("division by zero");
        } else if let Self::Element(a) = self {
            return Ok(a.inverse().into());
        } else if *self == Self::Undefined {
            return Ok(Self::Undefined);
        } else if let Self::Decimal(a) = self
            && let Some(inverse) = a.inverse()
        {
            return Ok(inverse.into());
        }
        Ok(self.exact().map_or_else(|| Self::Float(self.float().finv()), |a| a.recip().into()))
    }

    /// The bits of the numerator and the denominator together.
    pub fn bits(&self) -> u64 {
        match self {
            Self::Word(a) => u64::from(64 - a.unsigned_abs().leading_zeros()),
            Self::Fraction(a) => bits(a),
            Self::Decimal(_) if self.fits_a_double() => 1,
            Self::Decimal(a) => a.parts().iter().map(bits).sum(),
            Self::Float(_) | Self::Element(_) | Self::Undefined => 1,
        }
    }

    /// Whether this is a rounded decimal that floating point holds as well.
    fn fits_a_double(&self) -> bool {
        let is_short =
            |part: &Rational| part.numer().bits().min(part.denom().bits()) <= BITS_OF_DOUBLE;
        matches!(self, Self::Decimal(a) if a.is_rounded() && a.parts().iter().all(is_short))
    }

    /// The length in words, counting a proper fraction many times for the gcds that it needs.
    pub fn weight(&self) -> u64 {
        match self {
            Self::Fraction(a) if !a.is_integer() => 8 * (1 + self.bits() / 64),
            Self::Decimal(_) if !self.fits_a_double() => 8 * (1 + self.bits() / 64),
            Self::Element(a) => a.weight(),
            _ => 1 + self.bits() / 64,
        }
    }

    fn combine(
        &self,
        other: &Self,
        exact: fn(&Rationals, &Rational, &Rational) -> Rational,
        decimal: fn(&Decimals, &Decimal, &Decimal) -> Decimal,
        float: fn(Complex, Complex) -> Complex,
        element: fn(&Element, &Element) -> Option<Element>,
    ) -> Self {
        match (self, other) {
            (Self::Fraction(a), Self::Fraction(b)) => exact(&Rationals, a, b).into(),
            (Self::Fraction(a), Self::Word(b)) | (Self::Word(b), Self::Fraction(a)) => {
                exact(&Rationals, a, &Rationals.integer(*b)).into()
            }
            (Self::Word(a), Self::Word(b)) => {
                exact(&Rationals, &Rationals.integer(*a), &Rationals.integer(*b)).into()
            }
            (Self::Element(a), Self::Element(b)) if a.field == b.field => element(a, b).into(),
            (Self::Element(a), Self::Element(b)) => {
                a.beside(b).and_then(|(a, b)| element(&a, &b)).into()
            }
            (Self::Element(a), b) | (b, Self::Element(a)) => {
                b.exact().and_then(|b| element(a, &Element::number(&a.field, b)?)).into()
            }
            (Self::Undefined, _) | (_, Self::Undefined) => Self::Undefined,
            (Self::Decimal(a), Self::Decimal(b)) => decimal(&Decimals, a, b).into(),
            (Self::Decimal(a), b) | (b, Self::Decimal(a)) if let Some(b) = b.exact() => {
                decimal(&Decimals, a, &b.into()).into()
            }
            _ => Self::Float(float(self.float(), other.float())),
        }
    }
}

pub(super) fn bits(a: &Rational) -> u64 {
    a.numer().bits() + a.denom().bits() - 1
}

impl From<Decimal> for Number {
    fn from(value: Decimal) -> Self {
        Self::Decimal(Box::new(value))
    }
}

impl From<Option<Element>> for Number {
    fn from(value: Option<Element>) -> Self {
        let Some(element) = value else { return Self::Undefined };
        element.as_number().map_or_else(|| Self::Element(Box::new(element)), Self::from)
    }
}

impl From<Rational> for Number {
    fn from(value: Rational) -> Self {
        match value.numer().to_i64().filter(|_| value.is_integer()) {
            Some(word) => Self::Word(word),
            None => Self::Fraction(Box::new(value)),
        }
    }
}

impl Ring for Numbers {
    type Element = Number;

    fn integer(&self, value: i64) -> Number {
        Number::Word(value)
    }

    fn rational(&self, value: &Rational) -> Result<Number> {
        Ok(value.clone().into())
    }

    fn is_zero(&self, a: &Number) -> bool {
        match a {
            Number::Word(a) => *a == 0,
            Number::Fraction(_) | Number::Element(_) | Number::Undefined => false,
            Number::Decimal(a) => Decimals.is_zero(a),
            Number::Float(a) => a.is_zero(),
        }
    }

    fn add(&self, a: &Number, b: &Number) -> Number {
        if let (Number::Word(a), Number::Word(b)) = (a, b)
            && let Some(sum) = a.checked_add(*b)
        {
            return Number::Word(sum);
        }
        a.combine(b, Rationals::add, Decimals::add, |a, b| a + b, Element::add)
    }

    fn neg(&self, a: &Number) -> Number {
        match a {
            Number::Fraction(a) => (-&**a).into(),
            _ => self.mul(a, &Number::Word(-1)),
        }
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        match (a, b) {
            (Number::Word(1), other) | (other, Number::Word(1)) => other.clone(),
            (Number::Word(x), Number::Word(y)) if let Some(product) = x.checked_mul(*y) => {
                Number::Word(product)
            }
            _ if a.fits_a_double() && b.fits_a_double() => Number::Float(a.float() * b.float()),
            _ => a.combine(b, Rationals::mul, Decimals::mul, |a, b| a * b, Element::mul),
        }
    }
}

/// Refuses coefficients that belong to another field than Q or C.
fn check_complex(f: &Poly) -> Outcome<()> {
    let mut foreign =
        f.terms().iter().filter(|(_, c)| matches!(c, Number::Element(_) | Number::Undefined));
    foreign.try_for_each(|(_, c)| c.in_field(&CoefficientField::rationals()).map(drop))
}

/// The polynomial over Q.
pub(crate) fn exact(f: &Poly) -> Outcome<Polynomial> {
    if f.terms().iter().any(|(_, c)| !c.is_exact()) {
        check_complex(f)?;
        return refuse("this needs exact coefficients: write fractions in place of decimals");
    }
    Ok(f.map(&Rationals, |c| c.exact().unwrap_or_default()))
}

/// The polynomial in floating point.
pub(crate) fn inexact(f: &Poly) -> Outcome<Polynomial<Complex>> {
    check_complex(f)?;
    let image = f.map(&Complexes, Number::float);
    if !image.terms().iter().all(|(_, c)| c.is_finite()) {
        return refuse("a coefficient is outside the range of floating point");
    }
    Ok(image)
}

/// The polynomial with the accuracy of each coefficient. They must be finite.
pub(crate) fn decimal(f: &Poly) -> Polynomial<Decimal> {
    f.map(&Decimals, |c| c.decimal().unwrap_or_else(|| Decimals.zero()))
}
