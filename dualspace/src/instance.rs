//! What a question is asked of.

use noetherian_algebra_core::{Decimal, Ideal, Polynomial, Rational, Rationals, Submodule};
use num_traits::Zero;

/// An ideal or a module, a point, and ideals to take the colon by, one after the other.
#[derive(Clone, Debug, Hash)]
pub(crate) struct Instance<E> {
    pub(crate) ideal: Submodule<E>,
    pub(crate) point: Vec<E>,
    pub(crate) divisors: Vec<Vec<Polynomial<E>>>,
}

/// The value of a number that is real.
pub(crate) fn real(number: &Decimal) -> Option<Rational> {
    let [re, im] = number.parts();
    im.is_zero().then(|| re.clone())
}

impl Instance<Decimal> {
    /// The same over Q, if every number is real.
    pub(crate) fn real(&self) -> Option<Instance<Rational>> {
        self.real_at(self.point.iter().map(real).collect::<Option<_>>()?)
    }

    /// The same over Q at another point, if every coefficient is real.
    pub(crate) fn real_at(&self, point: Vec<Rational>) -> Option<Instance<Rational>> {
        let polynomial = |f: &Polynomial<Decimal>| {
            let is_real = f.terms().iter().all(|(_, c)| c.parts()[1].is_zero());
            is_real.then(|| f.map(&Rationals, |c| c.parts()[0].clone()))
        };
        let all = |list: &[_]| list.iter().map(polynomial).collect::<Option<Vec<_>>>();
        Some(Instance {
            ideal: self.ideal.with_generators(all(self.ideal.generators())?),
            point,
            divisors: self.divisors.iter().map(|list| all(list)).collect::<Option<_>>()?,
        })
    }
}
