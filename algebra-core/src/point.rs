//! Points as a user gives them.

use crate::{Complex, Complexes, Decimal, Error, Polynomial, Rational, Result, Ring};

/// A point of affine space, with exact or with floating-point coordinates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Point {
    /// Rational coordinates.
    Exact(Vec<Rational>),
    /// Complex coordinates in double precision, of unknown accuracy.
    Approximate(Vec<Complex>),
    /// Coordinates in a [field](crate::CoefficientField) other than Q: a numerator and a denominator
    /// for each [coordinate](crate::Variables::coordinates), in which only constants occur. Like all
    /// polynomials of the ring they count the coordinates among their variables.
    InField(Vec<(Polynomial, Polynomial)>),
}

impl Point {
    /// The coordinates over Q, if they are exact.
    pub fn exact(&self) -> Option<&[Rational]> {
        match self {
            Self::Exact(coordinates) => Some(coordinates),
            Self::Approximate(_) | Self::InField(_) => None,
        }
    }

    /// The coordinates in floating point.
    pub fn to_complex(&self) -> Result<Vec<Complex>> {
        match self {
            Self::Exact(coordinates) => coordinates.iter().map(|a| Complexes.rational(a)).collect(),
            Self::Approximate(coordinates) => Ok(coordinates.clone()),
            Self::InField(_) => Err(not_complex()),
        }
    }

    /// The coordinates with their accuracy. A double has that of the digits by which it is printed.
    pub fn to_decimals(&self) -> Result<Vec<Decimal>> {
        let decimals = match self {
            Self::Exact(a) => Some(a.iter().cloned().map(Decimal::from).collect()),
            Self::Approximate(a) => a.iter().map(|z| Decimal::from_complex(*z)).collect(),
            Self::InField(_) => return Err(not_complex()),
        };
        decimals.ok_or_else(not_finite)
    }

    /// Fails unless there are `variables` coordinates, all finite.
    pub fn validate(&self, variables: usize) -> Result<()> {
        let (count, finite) = match self {
            Self::Exact(a) => (a.len(), true),
            Self::Approximate(a) => (a.len(), a.iter().all(|z| z.is_finite())),
            Self::InField(a) => (a.len(), a.iter().all(|(_, below)| !below.is_zero())),
        };
        if count != variables {
            return Err(Error::Invalid(format!(
                "the point needs {variables} coordinates, one for each variable, but has {count}"
            )));
        }
        if finite { Ok(()) } else { Err(not_finite()) }
    }
}

fn not_complex() -> Error {
    Error::Unsupported("floating point needs a point over QQ or CC".into())
}

fn not_finite() -> Error {
    Error::Invalid("a coordinate of the point is not finite".into())
}

impl From<Vec<Rational>> for Point {
    fn from(coordinates: Vec<Rational>) -> Self {
        Self::Exact(coordinates)
    }
}

impl From<Vec<Complex>> for Point {
    fn from(coordinates: Vec<Complex>) -> Self {
        Self::Approximate(coordinates)
    }
}
