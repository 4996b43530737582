//! Points as a user gives them.

use crate::{Complex, Complexes, Error, Rational, Result, Ring};

/// A point of affine space, with exact or with floating-point coordinates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Point {
    /// Rational coordinates.
    Exact(Vec<Rational>),
    /// Complex coordinates in double precision, of unknown accuracy.
    Approximate(Vec<Complex>),
}

impl Point {
    /// The coordinates over Q, if they are exact.
    pub fn exact(&self) -> Option<&[Rational]> {
        match self {
            Self::Exact(coordinates) => Some(coordinates),
            Self::Approximate(_) => None,
        }
    }

    /// The coordinates in floating point.
    pub fn to_complex(&self) -> Result<Vec<Complex>> {
        match self {
            Self::Exact(coordinates) => coordinates.iter().map(|a| Complexes.rational(a)).collect(),
            Self::Approximate(coordinates) => Ok(coordinates.clone()),
        }
    }

    /// Fails unless there is one finite coordinate for each of so many variables.
    pub fn validate(&self, variables: usize) -> Result<()> {
        let (count, finite) = match self {
            Self::Exact(a) => (a.len(), true),
            Self::Approximate(a) => (a.len(), a.iter().all(|z| z.is_finite())),
        };
        if count != variables {
            return Err(Error::Invalid(format!(
                "the point needs {variables} coordinates, one for each variable, but has {count}"
            )));
        }
        if finite {
            Ok(())
        } else {
            Err(Error::Invalid("a coordinate of the point is not finite".into()))
        }
    }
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
