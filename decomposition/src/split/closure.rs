//! Generators of the prime of a stratum.
//!
//! If a prime P is free of x, the saturation of P + (g·x + h) by g is prime too. So the prime is that of
//! the base with all definitions, saturated by their coefficients. That is done modulo primes.

use std::rc::Rc;

use noetherian_algebra_core::groebner::{GroebnerBasis, saturate};
use noetherian_algebra_core::lifting::{lift_images, random_primes};
use noetherian_algebra_core::{Context, Error, Ideal, PrimeField, Residue, Result, Submodule};

use super::definition::Definition;
use super::stratum::Stratum;
use crate::race::race;

impl Stratum {
    /// The number of the first definitions, which need no saturation to be added to a prime.
    fn plain_definitions(&self) -> usize {
        let count =
            self.definitions.iter().take_while(|definition| definition.is_polynomial()).count();
        // At a point over the field of the parameters, every coefficient is a unit.
        if self.is_point {
            return self.definitions.len();
        }
        let is_hypersurface =
            count + 1 == self.definitions.len() && self.base.generators().is_empty();
        if is_hypersurface { count + 1 } else { count }
    }

    /// Whether [`closure`](Self::closure) needs no Gröbner basis.
    pub(super) fn is_plain(&self) -> bool {
        self.plain_definitions() == self.definitions.len()
    }

    /// Generators of the prime of a stratum of `ideal` that is not empty, and whether they are a reduced
    /// Gröbner basis.
    pub(super) fn closure(
        &self,
        ideal: &Submodule,
        context: &Context,
    ) -> Result<(Submodule, bool)> {
        let (plain, others) = self.definitions.split_at(self.plain_definitions());
        let equations = plain.iter().rev().map(|definition| definition.equation.clone());
        if others.is_empty() {
            let base = self.short.as_ref().unwrap_or(&self.base).generators().iter().cloned();
            return Ok((
                ideal.with_generators(base.chain(equations)),
                plain.is_empty() && self.short.is_none(),
            ));
        }
        let context = &context.for_ideal(&self.base);
        let field = context.prime(&mut context.random("checking a closure"));
        let point = self.point(&field, context)?.ok_or(Error::Unlucky)?;
        let lift = |image: &dyn Fn(&PrimeField) -> Result<Submodule<Residue>>,
                    context: &Context| {
            let images = random_primes(context)
                .map(|field| (field, image(&field).map(Submodule::into_generators)));
            lift_images(context, images, Some(&mut |candidate| point.lies_on(candidate)))
        };
        let mut upwards = |context: &Context| {
            let basis = lift(&|field| self.upwards(field, others, context), context)?;
            Ok(Some((
                ideal.with_generators(basis.into_iter().chain(equations.clone())),
                plain.is_empty(),
            )))
        };
        let mut downwards = |context: &Context| {
            let basis = lift(&|field| self.downwards(field, ideal, context), context)?;
            Ok(Some((ideal.with_generators(basis), true)))
        };
        race(vec![(8, &mut upwards), (2, &mut downwards)], context)?.ok_or(Error::Unlucky)
    }

    /// Adds one variable at a time to the base, so that every ideal on the way is prime.
    fn upwards(
        &self,
        field: &PrimeField,
        definitions: &[Rc<Definition>],
        context: &Context,
    ) -> Result<Submodule<Residue>> {
        let mut prime = self.base.over(field)?.into_generators();
        for definition in definitions.iter().rev() {
            prime.push(definition.equation.over(field)?);
            if prime.len() > 1 && !definition.is_polynomial() {
                let g = self.base.with_generators([definition.coefficient.over(field)?]);
                prime = saturate(field, &self.base.with_generators(prime), &g, context)?
                    .into_submodule()
                    .into_generators();
            }
        }
        Ok(self.base.with_generators(prime))
    }

    /// Starts from the input, whose generators have low degrees, and removes its other components.
    fn downwards(
        &self,
        field: &PrimeField,
        ideal: &Submodule,
        context: &Context,
    ) -> Result<Submodule<Residue>> {
        let equations = self.definitions.iter().map(|definition| &definition.equation);
        let all = ideal.generators().iter().chain(equations).chain(self.base.generators());
        let mut basis =
            GroebnerBasis::new(field, &ideal.with_generators(all.cloned()).over(field)?, context)?;
        let mut done = Vec::new();
        for definition in self.definitions.iter().filter(|definition| !definition.is_polynomial()) {
            for (g, _) in crate::factor(&definition.coefficient, context)? {
                if !done.contains(&g) {
                    basis =
                        saturate(field, &basis, &ideal.with_generators([g.over(field)?]), context)?;
                    done.push(g);
                }
            }
        }
        Ok(basis.into_submodule())
    }
}
