//! Whether the general fibre is a field in characteristic p, where no value of t need show it.

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    DependentSet, Ideal, Polynomial, PolynomialRing, Rationals, Result, Ring,
};

use super::sample::Sample;
use crate::factor;
use crate::fibre::{Family, FibreSample, GenericFibre};
use crate::function_field::coefficients;
use crate::primes::inseparable_primes;
use crate::subquotient::Subquotient;

/// The test. Given a `bound` on the length of the fibre and a separating set, "yes" is proved: some
/// element is a root of an irreducible polynomial of that degree.
pub(super) fn is_field(
    sample: &Sample,
    ideal: &GroebnerBasis,
    split: &DependentSet,
    bound: Option<u64>,
) -> Result<bool> {
    let (field, context, count) = (&sample.field, sample.context, ideal.variables());
    let (outer, generators) = (&GroebnerBasis::unit(&Rationals, count, 1), &ideal.to_submodule());
    let family =
        Family { quotient: Subquotient { inner: ideal, outer }, generators, split, root: 1 };
    let sample = FibreSample::new(family, field, context)?;
    let root = sample.inseparability()?;
    if root > 1 {
        return Ok(bound.is_none()
            && inseparable_primes(Family { root, ..family }, field, context)?.1 == [1]);
    }
    let fibre = GenericFibre::new(&sample, false)?;
    let Some(bound) = bound.filter(|_| fibre.lengths() == [1]) else {
        return Ok(fibre.lengths() == [1]);
    };
    let (form, minimal) = fibre.primitive_element()?;
    if !factor(&minimal, context)?.iter().any(|(g, _)| u64::from(g.degree_in(0)) == bound)
        || u64::from(minimal.degree_in(0)) != bound
    {
        return Ok(false);
    }
    let ring = PolynomialRing::new(&Rationals, count);
    let form = form.map_monomials(&Rationals, |m| m.embed(count, split.dependent()));
    let line = DependentSet::from_predicate(split.independent().len() + 1, |i| i == 0);
    let (mut value, mut parts) = (Polynomial::zero(), coefficients(&minimal, &line));
    for power in (0..=bound as u32).rev() {
        context.report("proving that the prime is prime", bound - u64::from(power))?;
        let part = parts
            .last_entry()
            .filter(|entry| entry.key().degree() == power)
            .map(|entry| entry.remove());
        let part = part
            .unwrap_or_default()
            .map_monomials(&Rationals, |m| m.split_at(1).1.embed(count, split.independent()));
        value = ideal
            .normal_forms(&Rationals, &[ring.add(&ring.mul(&value, &form), &part)], context)?
            .remove(0);
    }
    Ok(value.is_zero())
}
