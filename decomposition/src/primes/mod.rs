//! Associated primes, minimal primes and radicals.

mod contraction;
mod filtration;
mod layer;
mod minimal;
mod pairs;

use std::cmp::Ordering;

pub(crate) use filtration::{Descent, Filtration, Step};
pub use minimal::{minimal_primes, radical};
use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    Component, Context, DependentSet, Ideal, Rational, Result, Submodule,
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
    /// The prime, with the variables that its operators differentiate in.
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
}

/// The associated primes of the quotient by an ideal or a submodule, by increasing codimension.
///
/// With [`Context::certify`], each prime and multiplicity is proved, and so is that none is
/// missing.
pub fn associated_primes(module: &Submodule, context: &Context) -> Result<Vec<AssociatedPrime>> {
    let filtration = Filtration::new(module, context)?;
    if context.certify() {
        // The operators are the proof that no multiplicity is too large.
        let components = crate::operators::at_every_prime(&filtration, context)?;
        return Ok(components.into_iter().map(|(prime, _)| prime).collect());
    }
    let groups: Vec<Vec<Step>> = filtration.descend(context).collect::<Result<_>>()?;
    Ok(groups.into_iter().flatten().map(|step| step.prime).collect())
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
}

impl Found {
    fn component(&self) -> Component {
        Component::trusted(self.prime.to_submodule(), self.split.clone())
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
