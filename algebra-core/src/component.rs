//! A prime together with a split of the variables into dependent and independent ones.

use std::sync::{Arc, OnceLock};

use crate::{Assurance, Error, Evidence, Result, Submodule};

/// The variables that operators differentiate in. The others are the independent variables t.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DependentSet {
    dependent: Vec<usize>,
    independent: Vec<usize>,
}

impl DependentSet {
    /// The set of these indices among this number of `variables`.
    pub fn new(variables: usize, dependent: impl IntoIterator<Item = usize>) -> Result<Self> {
        let mut dependent: Vec<usize> = dependent.into_iter().collect();
        dependent.sort_unstable();
        if dependent.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(Error::BadDependentSet("a variable is listed twice".into()));
        }
        if dependent.last().is_some_and(|&last| last >= variables) {
            return Err(Error::BadDependentSet("a variable is not in the ring".into()));
        }
        Ok(Self::from_predicate(variables, |i| dependent.contains(&i)))
    }

    /// The set of the indices for which `is_dependent` holds.
    pub fn from_predicate(variables: usize, is_dependent: impl Fn(usize) -> bool) -> Self {
        let (dependent, independent) = (0..variables).partition(|&i| is_dependent(i));
        Self { dependent, independent }
    }

    /// The indices of the dependent variables, in increasing order.
    pub fn dependent(&self) -> &[usize] {
        &self.dependent
    }

    /// The indices of the independent variables, in increasing order.
    pub fn independent(&self) -> &[usize] {
        &self.independent
    }

    /// The number of all variables.
    pub fn variables(&self) -> usize {
        self.dependent.len() + self.independent.len()
    }
}

/// A prime ideal P with a dependent set: the independent variables t are a transcendence basis of
/// Frac(R/P). It carries how far that is established, so nothing checks it again.
///
/// Over a [field](crate::CoefficientField) with constants, the basis of the prime is that over the field
/// with its denominators cleared, and no constant is dependent.
///
/// `==` compares the primes and the dependent sets.
#[derive(Clone, Debug)]
pub struct Component {
    prime: Submodule,
    dependent: DependentSet,
    evidence: Evidence,
    /// Over a field with constants: the same prime in the [flat](crate::Flat) ring, once that is known.
    pub(crate) flat: Arc<OnceLock<(Submodule, DependentSet)>>,
}

impl PartialEq for Component {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime && self.dependent == other.dependent
    }
}

impl Eq for Component {}

impl Component {
    /// Takes the caller's word that `prime` is the reduced Gröbner basis of a prime in graded
    /// reverse lexicographic order, and that `dependent` is a dependent set of it.
    pub fn trusted(prime: Submodule, dependent: DependentSet) -> Self {
        Self { prime, dependent, evidence: Evidence::assumed("P is prime"), flat: Arc::default() }
    }

    /// The same component, once a check or a proof has taken the place of the caller's word.
    #[must_use]
    pub fn with_evidence(self, evidence: Evidence) -> Self {
        Self { evidence, ..self }
    }

    /// What is not proved of the prime, and of its place in the ideal that it was found for.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }

    /// How sure the component is.
    pub fn assurance(&self) -> Assurance {
        self.evidence.assurance()
    }

    /// The prime, as its reduced Gröbner basis in graded reverse lexicographic order.
    pub fn prime(&self) -> &Submodule {
        &self.prime
    }

    /// The split of the variables.
    pub fn dependent_set(&self) -> &DependentSet {
        &self.dependent
    }

    /// The codimension of the prime.
    pub fn codimension(&self) -> usize {
        self.dependent.dependent.len()
    }
}
