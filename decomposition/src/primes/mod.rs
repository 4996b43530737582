//! The search for associated primes and minimal primes.

mod contraction;
mod filtration;
mod inseparable;
mod layer;
mod minimal;

use std::cmp::Ordering;

pub(crate) use contraction::{contract_module, contracted};
pub(crate) use filtration::{Filtration, Step};
pub(crate) use inseparable::inseparable_primes;
pub(crate) use minimal::{general_points, isolated_components, peel, points};
use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    Component, Context, DependentSet, Evidence, Flat, Ideal, Result, Submodule,
};

use crate::Prime;
use crate::component::PRIME;

pub(crate) const MINIMAL: &str = "these are all the minimal primes";

pub(crate) const ASSOCIATED: &str =
    "these are all the associated primes, with their multiplicities";

/// An associated prime of the quotient by an ideal or a submodule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssociatedPrime {
    component: Component,
    multiplicity: usize,
    embedded: bool,
}

impl AssociatedPrime {
    /// The prime, with the variables that its operators differentiate in. Its
    /// [evidence](Component::evidence) covers the multiplicity too.
    pub fn component(&self) -> &Component {
        &self.component
    }

    /// The length of the largest submodule of finite length in the quotient, localised at the
    /// prime. It is the least number of operators needed there.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Whether it contains another associated prime.
    pub fn is_embedded(&self) -> bool {
        self.embedded
    }

    /// A prime of an ideal that was found without a filtration, with its Gröbner basis.
    pub(crate) fn with_basis(prime: &Prime, context: &Context) -> Result<Self> {
        let (basis, multiplicity) = (prime.basis(context)?, prime.multiplicity().unwrap_or(1));
        let evidence = Evidence::checked(PRIME).and(&Evidence::checked(ASSOCIATED));
        let found = Found { prime: basis, split: prime.split.clone(), multiplicity, evidence };
        let found = filtration::confirm(found, 1, context)?;
        Ok(Self { component: found.component(), multiplicity, embedded: prime.is_embedded() })
    }

    /// A prime of the flat ring, over the field.
    pub(crate) fn closed(self, flat: &Flat, given: Option<&DependentSet>) -> Result<Self> {
        Ok(Self { component: flat.close(&self.component, given)?, ..self })
    }

    /// An isolated prime of multiplicity 1, which has this basis over a field of characteristic zero.
    pub(crate) fn reduced(basis: GroebnerBasis) -> Result<Self> {
        let (split, evidence) = (
            crate::component::dependent::first(&basis)?,
            Evidence::checked(PRIME).and(&Evidence::checked(ASSOCIATED)),
        );
        let component = Found { prime: basis, split, multiplicity: 1, evidence }.component();
        Ok(Self { component, multiplicity: 1, embedded: false })
    }

    /// The same prime, whose claims also rest on this evidence.
    pub(crate) fn resting_on(mut self, evidence: &Evidence) -> Self {
        let both = self.component.evidence().clone().and(evidence);
        self.component = self.component.with_evidence(both);
        self
    }
}

/// A prime with its multiplicity in some subquotient.
pub(crate) struct Found {
    pub(crate) prime: GroebnerBasis,
    pub(crate) split: DependentSet,
    multiplicity: usize,
    /// That for its being prime.
    evidence: Evidence,
}

impl Found {
    fn component(&self) -> Component {
        Component::trusted(self.prime.to_submodule(), self.split.clone())
            .with_evidence(self.evidence.clone())
    }
}

/// The order of output: by codimension, degree and length, and then earlier variables first.
pub(crate) fn order(a: (usize, &Submodule), b: (usize, &Submodule)) -> Ordering {
    let [first, second] =
        [a, b].map(|(_, prime)| prime.generators().iter().rev().map(|f| f.terms()));
    let size = |(codimension, prime): (usize, &Submodule)| {
        (codimension, prime.generators().iter().map(|f| f.degree()).max(), crate::terms(prime))
    };
    size(a).cmp(&size(b)).then(second.cmp(first))
}

pub(crate) fn compare(a: &Component, b: &Component) -> Ordering {
    order((a.codimension(), a.prime()), (b.codimension(), b.prime()))
}
