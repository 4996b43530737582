//! The output of a strategy.

use crate::{
    Assurance, Component, DependentSet, DiffOp, Evidence, InterpolatedDiffOp, Submodule,
    TermRecord, Variables,
};

/// What a strategy claims of its operators.
const BASIS: &str = "the operators are a basis of the dual space";

/// Operators of either kind.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum OperatorList {
    /// With polynomial coefficients over Q.
    Exact(Vec<DiffOp>),
    /// With floating-point rational functions as coefficients.
    Interpolated(Vec<InterpolatedDiffOp>),
}

/// A minimal set of Noetherian operators of one component.
#[derive(Clone, Debug)]
pub struct NoetherianOperators {
    prime: Option<Submodule>,
    dependent: DependentSet,
    operators: OperatorList,
    evidence: Evidence,
    /// The hash of the ideal for which the engine has tested them, and how well.
    pub(crate) tested: Option<(u64, Assurance)>,
}

impl PartialEq for NoetherianOperators {
    fn eq(&self, other: &Self) -> bool {
        (&self.prime, &self.dependent, &self.operators, self.assurance())
            == (&other.prime, &other.dependent, &other.operators, other.assurance())
    }
}

impl NoetherianOperators {
    /// Exact operators at a component. `assurance` is that of their being a basis, and the answer is
    /// no surer than the component.
    pub fn exact(component: &Component, operators: Vec<DiffOp>, assurance: Assurance) -> Self {
        Self {
            prime: Some(component.prime().clone()),
            dependent: component.dependent_set().clone(),
            operators: OperatorList::Exact(operators),
            evidence: component.evidence().clone().and(&Evidence::new(BASIS, assurance)),
            tested: None,
        }
    }

    /// Interpolated operators, checked at points that they were not fitted to.
    pub fn interpolated(dependent: DependentSet, operators: Vec<InterpolatedDiffOp>) -> Self {
        Self {
            prime: None,
            dependent,
            operators: OperatorList::Interpolated(operators),
            evidence: Evidence::checked("the operators are a basis, in floating point"),
            tested: None,
        }
    }

    /// The reduced Gröbner basis of the prime, if it was computed.
    pub fn prime(&self) -> Option<&Submodule> {
        self.prime.as_ref()
    }

    /// The variables that the operators differentiate in.
    pub fn dependent_set(&self) -> &DependentSet {
        &self.dependent
    }

    /// The operators.
    pub fn operators(&self) -> &OperatorList {
        &self.operators
    }

    /// The operators by value.
    pub fn into_operators(self) -> OperatorList {
        self.operators
    }

    /// The operators, if they are exact.
    pub fn exact_operators(&self) -> Option<&[DiffOp]> {
        match &self.operators {
            OperatorList::Exact(operators) => Some(operators),
            OperatorList::Interpolated(_) => None,
        }
    }

    /// The number of operators.
    pub fn multiplicity(&self) -> usize {
        match &self.operators {
            OperatorList::Exact(operators) => operators.len(),
            OperatorList::Interpolated(operators) => operators.len(),
        }
    }

    /// How sure the result is.
    pub fn assurance(&self) -> Assurance {
        self.evidence.assurance()
    }

    /// The claims that are not proved.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }

    /// Each operator as text, on a free module of this rank.
    pub fn to_texts(&self, variables: &Variables, rank: usize) -> Vec<String> {
        match &self.operators {
            OperatorList::Exact(list) => list.iter().map(|a| variables.operator(a, rank)).collect(),
            OperatorList::Interpolated(list) => {
                (list.iter().map(|a| variables.interpolated_operator(a, rank))).collect()
            }
        }
    }

    /// Each operator as its terms for storing, on a free module of this rank.
    pub fn to_records(&self, variables: &Variables, rank: usize) -> Vec<Vec<TermRecord>> {
        match &self.operators {
            OperatorList::Exact(list) => {
                list.iter().map(|a| a.to_records(variables, rank)).collect()
            }
            OperatorList::Interpolated(list) => {
                list.iter().map(|a| a.to_records(variables, rank)).collect()
            }
        }
    }
}
