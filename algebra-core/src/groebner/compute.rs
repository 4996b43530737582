//! The choice of the method for a Gröbner basis.

use std::any::Any;

use super::f4::Wanted;
use super::{GroebnerBasis, MonomialOrder, fields, proof, rational};
use crate::ideal::Generators;
use crate::{Context, Evidence, Field, Ideal, Rational, Rationals, Residue, Result, Submodule};

impl<E: Clone + 'static> GroebnerBasis<E> {
    /// The basis in graded reverse lexicographic order. Over Q it is found as by
    /// [`rational`](Self::rational).
    pub fn new<K: Field<Element = E>>(
        field: &K,
        ideal: &impl Ideal<Coefficient = E>,
        context: &Context,
    ) -> Result<Self> {
        Self::with_order(field, ideal, &MonomialOrder::grevlex(), context)
    }

    /// The basis in any order.
    pub fn with_order<K: Field<Element = E>>(
        field: &K,
        ideal: &impl Ideal<Coefficient = E>,
        order: &MonomialOrder,
        context: &Context,
    ) -> Result<Self> {
        Self::lower_part(field, ideal, order, &|_| true, context)
    }

    /// The members of the basis up to some leading monomial.
    pub(super) fn lower_part<K: Field<Element = E>>(
        field: &K,
        ideal: &impl Ideal<Coefficient = E>,
        order: &MonomialOrder,
        wanted: Wanted,
        context: &Context,
    ) -> Result<Self> {
        Self::compute(field, &Generators::of(ideal), order, wanted, context)
    }

    #[inline(never)]
    fn compute<K: Field<Element = E>>(
        field: &K,
        ideal: &Generators<'_, E>,
        order: &MonomialOrder,
        wanted: Wanted,
        context: &Context,
    ) -> Result<Self> {
        let mut basis: Option<Self> = None;
        if let Some(slot) = (&mut basis as &mut dyn Any).downcast_mut::<Option<GroebnerBasis>>()
            && let Some(ideal) = (&ideal.to_submodule() as &dyn Any).downcast_ref()
        {
            *slot = Some(over_rationals(ideal, order, wanted, context)?);
        } else if let Some(extension) = field.as_prime_field().filter(|k| !k.is_montgomery())
            && let Some(slot) =
                (&mut basis as &mut dyn Any).downcast_mut::<Option<GroebnerBasis<Residue>>>()
            && let Some(ideal) = (&ideal.to_submodule() as &dyn Any).downcast_ref()
        {
            *slot = fields::in_prime_field(extension, ideal, order, wanted, context)?;
        }
        basis.map_or_else(|| Self::direct(field, ideal, order, wanted, context), Ok)
    }
}

impl GroebnerBasis {
    /// The basis over Q in graded reverse lexicographic order, lifted from bases modulo primes and
    /// checked at a fresh one.
    ///
    /// With [`Context::certify`] it is proved over Q to be a Gröbner basis of the same submodule.
    ///
    /// Over another [field](Context::with_field) it is the basis over that, with the denominators cleared.
    /// Its leading monomials are then free of the constants. All other functions of this module take the
    /// constants for variables, and only heed the characteristic.
    pub fn rational(ideal: &impl Ideal<Coefficient = Rational>, context: &Context) -> Result<Self> {
        if context.field().constants().is_empty() {
            Self::new(&Rationals, ideal, context)
        } else {
            fields::with_constants(&ideal.to_submodule(), context)
        }
    }
}

/// The basis over Q: directly if that is no work, and otherwise lifted, with a proof if it is asked for.
fn over_rationals(
    ideal: &Submodule,
    order: &MonomialOrder,
    wanted: Wanted,
    context: &Context,
) -> Result<GroebnerBasis> {
    if let Some(field) = context.field().residues() {
        return fields::modulo_p(&field, ideal, order, wanted, context);
    }
    let generators = ideal.generators();
    if generators.len() <= 1 || generators.iter().all(|f| f.terms().len() == 1) {
        let basis =
            GroebnerBasis::direct(&Rationals, &Generators::of(ideal), order, wanted, context)?;
        return Ok(if context.certify() { basis.with_evidence(Evidence::proved()) } else { basis });
    }
    let method = if context.certify() { proof::basis } else { rational::lifted };
    context.for_input(ideal).retry(|context| method(ideal, order, wanted, context))
}
