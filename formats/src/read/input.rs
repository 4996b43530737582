//! What was read.

use noetherian_algebra_core::{
    Decimal, DependentSet, DiffOp, Error, Point, Result, Submodule, System, Variables,
};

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
    pub(crate) notes: Vec<String>,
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
            notes: Vec::new(),
        }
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

    /// The subject. It is an error if the input has none.
    pub fn system(&self) -> Result<&System> {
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
        self.system()?.exact().ok_or_else(|| {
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

    /// The point `p` with all the digits that it was written with.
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

    /// Readings that the user should know about, such as `xy` taken for `x*y`.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
