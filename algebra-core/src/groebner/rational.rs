//! Gröbner bases over Q, from bases modulo primes.
//!
//! F4 runs once, modulo a small prime, and records its matrices. A checked replay modulo a large
//! prime confirms that run and gives the first image; plain replays give more until the fractions
//! can be reconstructed. The image at the first prime takes no part in that, and is the check.

use super::f4::{F4, Packed, Trace, Wanted, with_packing};
use super::reduction::LANE_PRIME_BITS;
use super::{GroebnerBasis, MonomialOrder};
use crate::lifting::{Image, Images, at_primes, lift_numbers};
use crate::{
    Context, Error, Field, Ideal, PrimeField, Random, Rational, Rationals, Residue, Result, Ring,
    Submodule,
};

/// The work of a replay for each matrix entry, in word-size products.
const ENTRY: usize = 4;

/// One attempt. The leading monomials are certain to be those of the basis modulo some prime.
pub fn lifted(
    ideal: &Submodule,
    order: &MonomialOrder,
    wanted: Wanted,
    context: &Context,
) -> Result<GroebnerBasis> {
    let mut random = context.random("Gröbner basis");
    with_packing(ideal.variables(), ideal.rank(), order, |packing| {
        let generators = Packed::new(packing, ideal.generators())?;
        let field = context.prime_of_size(LANE_PRIME_BITS, &mut random).without_shortcuts();
        let basis = Run::learn(&generators, field, wanted, context)?.lift(&mut random)?;
        let members: Vec<usize> = (0..basis.supports.len()).collect();
        Ok(GroebnerBasis::from_members(ideal, order, basis, &members))
    })
}

/// The coefficients modulo a prime, each list times a common denominator. None may vanish.
fn reduce(lists: &[Vec<Rational>], field: &PrimeField) -> Result<Vec<Vec<Residue>>> {
    let reduce_list = |list: &Vec<Rational>| {
        let (mut images, mut product) = (Vec::with_capacity(list.len()), field.one());
        let denominators: Vec<Residue> = list.iter().map(|c| field.reduce(c.denom())).collect();
        for (c, denominator) in list.iter().zip(&denominators) {
            images.push(field.mul(&field.reduce(c.numer()), &product));
            product = field.mul(&product, denominator);
        }
        product = field.one();
        for (image, denominator) in images.iter_mut().zip(&denominators).rev() {
            *image = field.mul(image, &product);
            product = field.mul(&product, denominator);
        }
        let lucky = !field.is_zero(&product) && !images.contains(&field.zero());
        lucky.then_some(images).ok_or(Error::Unlucky)
    };
    lists.iter().map(reduce_list).collect()
}

/// A recorded run of F4.
struct Run<'a> {
    generators: &'a Packed<Rational>,
    field: PrimeField,
    polynomials: Packed<Residue>,
    members: Vec<usize>,
    trace: Trace,
    context: &'a Context,
}

impl<'a> Run<'a> {
    fn learn(
        generators: &'a Packed<Rational>,
        field: PrimeField,
        wanted: Wanted,
        context: &'a Context,
    ) -> Result<Self> {
        let (packing, supports) = (generators.packing.clone(), generators.supports.clone());
        let coefficients = reduce(&generators.coefficients, &field)?;
        let mut f4 = F4::new(&field, Packed { packing, supports, coefficients }, context);
        f4.trace = Some(Trace::default());
        let members = f4.run(wanted)?;
        let trace = f4.trace.take().unwrap_or_default();
        Ok(Self { generators, field, polynomials: f4.polynomials, members, trace, context })
    }

    fn lift(mut self, random: &mut Random) -> Result<Packed<Rational>> {
        let (context, field) = (self.context, self.context.prime(random));
        let first = self.replay(&field, Some(random))?;
        let mut images = Images::new(self.members.len());
        self.guess_generators(&mut images)?;
        let check = take(&mut self.polynomials.coefficients, &self.members);
        let primes = std::iter::repeat_with(|| {
            if self.trace.fills_lanes() {
                context.prime_of_size(LANE_PRIME_BITS, random)
            } else {
                context.prime(random)
            }
        });
        let later = at_primes(primes, ENTRY * self.trace.size(), |field| self.replay(field, None));
        let all = std::iter::once((field, Ok(first))).chain(later);
        let all = all.map(|(field, image)| (field, image.map(|image| ((), image))));
        let accept = |(): &(), images: &mut Images| Ok(images.confirm(&self.field, &check));
        let ((), images) = lift_numbers(context, vec![((), images)], all, accept)?;
        let supports = take(&mut self.polynomials.supports, &self.members);
        let coefficients = images.into_lifted().collect();
        Ok(Packed { packing: self.polynomials.packing, supports, coefficients })
    }

    /// Proposes each generator for the member with its monomials, so that an input that is a basis
    /// already needs no lifting, however long its coefficients.
    fn guess_generators(&self, images: &mut Images) -> Result<()> {
        let Packed { supports, coefficients, .. } = self.generators;
        for (group, &member) in self.members.iter().enumerate() {
            let same = supports.iter().position(|s| *s == self.polynomials.supports[member]);
            if let Some(list) = same.map(|i| &coefficients[i]) {
                let scale = Rationals.inverse(&list[0])?;
                images.guess(group, list.iter().map(|c| Rationals.mul(c, &scale)).collect());
            }
        }
        Ok(())
    }

    /// The image at a further prime, from a replay that is checked if there are random numbers.
    fn replay(&self, field: &PrimeField, check: Option<&mut Random>) -> Result<Image> {
        if field.modulus() == self.field.modulus() {
            return Err(Error::Unlucky);
        }
        let mut coefficients = reduce(&self.generators.coefficients, field)?;
        self.trace.replay(field, &mut coefficients, check, self.context)?;
        Ok(take(&mut coefficients, &self.members))
    }
}

fn take<T: Default>(list: &mut [T], places: &[usize]) -> Vec<T> {
    places.iter().map(|&i| std::mem::take(&mut list[i])).collect()
}
