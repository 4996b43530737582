//! Associated primes, minimal primes and radicals.

mod contraction;
mod filtration;
mod layer;
mod minimal;
mod pairs;

use std::cmp::Ordering;

pub(crate) use filtration::{Filtration, Step};
pub use minimal::{minimal_primes, radical};
use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    Component, Context, DependentSet, Evidence, Ideal, Rational, Result, Submodule,
};
pub(crate) use pairs::StandardPairs;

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

    /// The same prime, whose claims also rest on this evidence.
    pub(crate) fn resting_on(mut self, evidence: &Evidence) -> Self {
        let both = self.component.evidence().clone().and(evidence);
        self.component = self.component.with_evidence(both);
        self
    }
}

/// The associated primes of the quotient by an ideal or a submodule, by increasing codimension.
///
/// With [`Context::certify`], each prime and multiplicity is proved, and so is that none is
/// missing.
pub fn associated_primes(module: &Submodule, context: &Context) -> Result<Vec<AssociatedPrime>> {
    if context.certify() {
        // The operators are the proof that no multiplicity is too large.
        let decomposition = crate::decompose(module, context)?;
        return Ok(decomposition
            .components()
            .iter()
            .map(|c| c.associated_prime().clone())
            .collect());
    }
    module.validate()?;
    let groups: Vec<Vec<Step>> = (context.for_ideal(module))
        .retry(|context| Filtration::new(module, context)?.descend(context).collect())?;
    let evidence = Evidence::checked("the multiplicities are right");
    Ok(groups.into_iter().flatten().map(|step| step.prime.resting_on(&evidence)).collect())
}

/// The quotient of two submodules of a free module, of which `outer` contains `inner`.
pub(crate) struct Subquotient<'a, E = Rational> {
    pub(crate) inner: &'a GroebnerBasis<E>,
    pub(crate) outer: &'a GroebnerBasis<E>,
}

impl<E> Clone for Subquotient<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Subquotient<'_, E> {}

/// A prime with its multiplicity in some subquotient.
pub(crate) struct Found {
    prime: GroebnerBasis,
    split: DependentSet,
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
fn compare(a: &Component, b: &Component) -> Ordering {
    let [first, second] = [a, b].map(|c| c.prime().generators().iter().rev().map(|f| f.terms()));
    let size = |c: &Component| {
        let degree = c.prime().generators().iter().map(|f| f.degree()).max();
        (c.codimension(), degree, crate::terms(c.prime()))
    };
    size(a).cmp(&size(b)).then(second.cmp(first))
}
