//! What was read.

use noetherian_algebra_core::{
    CoefficientField, Decimal, DependentSet, DiffOp, Error, Point, Polynomial, Result, Submodule,
    System, Variables,
};

use super::eval::Given;
use crate::ReadError;

/// A ring with what a file says about it: an ideal or module (the subject), a prime `P`, a point
/// `p` and operators `L`. A stored result gives primes with their operators instead.
#[derive(Clone, Debug)]
pub struct Input {
    pub(crate) variables: Variables,
    pub(crate) rank: usize,
    pub(crate) system: Option<System>,
    pub(crate) decimal_system: Option<Submodule<Decimal>>,
    pub(crate) prime: Option<Submodule>,
    pub(crate) dependent: Option<DependentSet>,
    /// A point or operators that cannot be read are refused only by those who need them.
    pub(crate) point: Result<Option<(Point, Vec<Decimal>)>, ReadError>,
    pub(crate) operators: Result<Option<Vec<DiffOp>>, ReadError>,
    pub(crate) components: Option<Vec<Description>>,
    pub(crate) hilbert_point: Option<Submodule>,
    pub(crate) degree: Option<u32>,
    pub(crate) eliminated: Option<Vec<usize>>,
    pub(crate) divisor: Option<System>,
    /// Why the three above could not be read, which only those who need them are told.
    pub(crate) unread_dual: Option<ReadError>,
    pub(crate) asks_standard_basis: bool,
    pub(crate) is_local: bool,
    pub(crate) is_last_matrix: bool,
    /// What was taken, where there was a choice. It becomes the first note.
    pub(crate) choice: Option<String>,
    pub(crate) notes: Vec<String>,
    pub(crate) assumed_nonzero: Vec<Polynomial>,
    /// What the user said about the field.
    pub(crate) given: Given,
}

/// A prime with operators, which together describe a primary ideal or module. Nothing in it has
/// been checked.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Description {
    /// Generators of the prime.
    pub prime: Submodule,
    /// The dependent variables, if they were stated.
    pub dependent: Option<DependentSet>,
    /// The operators.
    pub operators: Vec<DiffOp>,
}

impl Description {
    /// A prime with operators.
    pub fn new(prime: Submodule, dependent: Option<DependentSet>, operators: Vec<DiffOp>) -> Self {
        Self { prime, dependent, operators }
    }
}

impl Input {
    /// The input with this ideal or module alone.
    pub fn new(variables: Variables, system: impl Into<System>) -> Self {
        let system = system.into();
        Self { rank: system.rank(), system: Some(system), ..Self::empty(variables) }
    }

    pub(crate) fn empty(variables: Variables) -> Self {
        Self {
            variables,
            rank: 1,
            system: None,
            decimal_system: None,
            prime: None,
            dependent: None,
            point: Ok(None),
            operators: Ok(None),
            components: None,
            hilbert_point: None,
            degree: None,
            eliminated: None,
            divisor: None,
            unread_dual: None,
            asks_standard_basis: false,
            is_local: false,
            is_last_matrix: false,
            choice: None,
            notes: Vec::new(),
            assumed_nonzero: Vec::new(),
            given: Given::default(),
        }
    }

    /// Replaces the subject.
    #[must_use]
    pub fn with_system(mut self, system: impl Into<System>) -> Self {
        let system = system.into();
        (self.rank, self.system, self.decimal_system) = (system.rank(), Some(system), None);
        self
    }

    /// Sets the prime `P`.
    #[must_use]
    pub fn with_prime(mut self, prime: Submodule) -> Self {
        self.prime = Some(prime);
        self
    }

    /// Sets the point `p`.
    #[must_use]
    pub fn with_point(mut self, point: impl Into<Point>) -> Self {
        let point = point.into();
        // A point that is not finite is refused by those who need it.
        let decimals = point.to_decimals().unwrap_or_default();
        self.point = Ok(Some((point, decimals)));
        self
    }

    /// Sets the point `p` in floating point, with any number of digits.
    pub fn with_decimal_point(mut self, digits: Vec<Decimal>) -> Result<Self> {
        let doubles: Result<Vec<_>> = digits.iter().map(Decimal::to_complex).collect();
        self.point = Ok(Some((doubles?.into(), digits)));
        Ok(self)
    }

    /// Sets the dependent variables.
    #[must_use]
    pub fn with_dependent_set(mut self, dependent: DependentSet) -> Self {
        self.dependent = Some(dependent);
        self
    }

    /// Sets the operators `L`.
    #[must_use]
    pub fn with_operators(mut self, operators: Vec<DiffOp>) -> Self {
        self.operators = Ok(Some(operators));
        self
    }

    /// The variables of the ring.
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The rank of the free module of the subject or, without one, of the operators.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The field of coefficients.
    pub fn field(&self) -> &CoefficientField {
        self.variables.field()
    }

    /// The polynomials in the parameters that the input divides by. Its denominators have been
    /// cleared, so it says nothing about values of the parameters at which one of these is zero.
    pub fn assumed_nonzero(&self) -> &[Polynomial] {
        &self.assumed_nonzero
    }

    /// The subject over Q or C. It is an error if the input has none, or another field.
    pub fn system(&self) -> Result<&System> {
        let system = self.system_in_field()?;
        if !self.field().is_rationals() {
            return Err(Error::Unsupported(format!(
                "this needs coefficients in QQ or CC, but the field is {}, of characteristic {}",
                self.field(),
                self.field().characteristic()
            )));
        }
        Ok(system)
    }

    /// The subject over its [field](Self::field), whose constants are the last variables. It is an
    /// error if the input has none.
    pub fn system_in_field(&self) -> Result<&System> {
        self.system.as_ref().ok_or_else(|| {
            Error::Invalid(match (&self.components, &self.prime) {
                (Some(_), _) => "a stored result holds no ideal: `ideal` rebuilds it".into(),
                (_, Some(_)) => "no ideal was found but the prime P: give the ideal another name, \
                                 or pick it with `--ideal P`"
                    .into(),
                _ => "no ideal was found: write one as in `I = ideal(x^2, y)`".into(),
            })
        })
    }

    /// The subject with the accuracy of each coefficient. Integers, fractions and `ii` are exact
    /// here, in a ring over `RR` or `CC` too.
    pub fn decimal_system(&self) -> Result<Submodule<Decimal>> {
        self.decimal_system.clone().map_or_else(|| self.system()?.to_decimals(), Ok)
    }

    /// The subject over Q. It is an error if it has floating-point coefficients.
    pub fn exact(&self) -> Result<&Submodule> {
        self.system()?;
        self.exact_in_field()
    }

    /// The subject over its [field](Self::field). It is an error if it has floating-point
    /// coefficients.
    pub fn exact_in_field(&self) -> Result<&Submodule> {
        self.system_in_field()?.exact().ok_or_else(|| {
            Error::Unsupported(
                "this needs exact coefficients: use the field QQ, and fractions for decimals"
                    .into(),
            )
        })
    }

    /// Generators of the prime `P`, as they were given.
    pub fn prime(&self) -> Option<&Submodule> {
        self.prime.as_ref()
    }

    /// The dependent variables, if they were stated.
    pub fn dependent_set(&self) -> Option<&DependentSet> {
        self.dependent.as_ref()
    }

    /// The point `p`, with one coordinate for each variable.
    pub fn point(&self) -> Result<Option<&Point>, ReadError> {
        Ok(self.point.as_ref().map_err(Clone::clone)?.as_ref().map(|(point, _)| point))
    }

    /// The point `p` with all the digits that it was written with. Over another field than Q or C
    /// it has none.
    pub fn decimal_point(&self) -> Result<Option<&[Decimal]>, ReadError> {
        Ok(self.point.as_ref().map_err(Clone::clone)?.as_ref().map(|(_, digits)| &digits[..]))
    }

    /// The operators `L`, or those of a stored result with one component.
    pub fn operators(&self) -> Result<Option<&[DiffOp]>, ReadError> {
        match (&self.operators, self.components.as_deref()) {
            (Ok(None), Some([only])) => Ok(Some(&only.operators)),
            (operators, _) => operators.as_ref().map(Option::as_deref).map_err(Clone::clone),
        }
    }

    /// The components of a stored result, or else `P` with `L`.
    pub fn descriptions(&self) -> Result<Vec<Description>, ReadError> {
        let missing = |what: &str| Err(Error::Invalid(format!("the input has no {what}")).into());
        match (&self.components, &self.prime, self.operators()?) {
            (Some(components), ..) if components.len() != 1 => Ok(components.clone()),
            (_, Some(prime), Some(operators)) => Ok(vec![Description {
                prime: prime.clone(),
                dependent: self.dependent.clone(),
                operators: operators.to_vec(),
            }]),
            (_, _, None) => missing("operators: write them as in `L = {1, y*dx + dy}`"),
            (_, None, _) => missing("prime: write it as in `P = ideal(x, y)`, or pass `--prime`"),
        }
    }

    /// The point of a stored result of `hilbert-point`, in the variables and their `h` partners.
    pub fn hilbert_point(&self) -> Option<&Submodule> {
        self.hilbert_point.as_ref()
    }

    /// The order up to which the script asks for the dual space, as `truncatedDual` does.
    pub fn degree(&self) -> Result<Option<u32>, ReadError> {
        self.unread_dual.clone().map_or(Ok(self.degree), Err)
    }

    /// The indices of the variables in which that order is counted, as in `eliminatingDual`.
    pub fn eliminated(&self) -> Option<&[usize]> {
        self.eliminated.as_deref()
    }

    /// The polynomial by which the script takes the `colon` of a dual space.
    pub fn divisor(&self) -> Option<&System> {
        self.divisor.as_ref()
    }

    /// Whether the script asks for a standard basis with the corners.
    pub fn asks_standard_basis(&self) -> bool {
        self.asks_standard_basis
    }

    /// Whether the ring is local at the origin, so that only the components through it count.
    pub fn is_local(&self) -> bool {
        self.is_local
    }

    /// Whether the subject is a matrix that neither a call nor the user picked. Such a matrix may
    /// only have served to build `P`.
    pub fn subject_is_last_matrix(&self) -> bool {
        self.is_last_matrix
    }

    /// Readings that the user should know about: what was taken where there was a choice, or `xy`
    /// taken for `x*y`.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
