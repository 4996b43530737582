//! The local Hilbert function at conjugate roots, all at once.
//!
//! Their coordinates lie in `Q[T]/f`. Modulo a random prime that is a product of fields, which is
//! used as one field, and the dual space is found there order by order.

use noetherian_algebra_core::local::Integration;
use noetherian_algebra_core::{
    Context, Error, Field, Ideal, PolynomialRing, PrimeField, Rational, Residue, Result, Ring,
    Submodule, Univariate,
};

use super::representation::Representation;

/// The polynomials over a prime field, modulo a monic one.
struct Residues {
    base: PrimeField,
    modulus: Vec<Residue>,
}

impl Residues {
    fn line(&self) -> Univariate<'_, PrimeField> {
        Univariate::new(&self.base)
    }
}

impl Ring for Residues {
    type Element = Vec<Residue>;

    fn integer(&self, value: i64) -> Vec<Residue> {
        self.line().trim([self.base.integer(value)])
    }

    fn rational(&self, value: &Rational) -> Result<Vec<Residue>> {
        Ok(self.line().trim([self.base.rational(value)?]))
    }

    fn is_zero(&self, a: &Vec<Residue>) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Vec<Residue>, b: &Vec<Residue>) -> Vec<Residue> {
        self.line().add(a, b)
    }

    fn neg(&self, a: &Vec<Residue>) -> Vec<Residue> {
        self.line().sub(&[], a)
    }

    fn mul(&self, a: &Vec<Residue>, b: &Vec<Residue>) -> Vec<Residue> {
        self.line().mul_mod(a, b, &self.modulus)
    }
}

impl Field for Residues {
    fn inverse(&self, a: &Vec<Residue>) -> Result<Vec<Residue>> {
        self.line().inverse_mod(a, &self.modulus)?.ok_or(Error::Unlucky)
    }
}

/// The dimension of each order of the dual space at isolated roots of this `multiplicity`.
pub(super) fn hilbert_function(
    ideal: &Submodule,
    roots: &Representation,
    multiplicity: usize,
    context: &Context,
) -> Result<Vec<usize>> {
    if multiplicity <= 2 {
        return Ok(vec![1; multiplicity]);
    }
    context.retry(|context| {
        let base = context.prime(&mut context.random("local Hilbert function"));
        let image = |f: &Vec<Rational>| -> Result<_> {
            let coefficients = f.iter().map(|c| base.rational(c)).collect::<Result<Vec<_>>>()?;
            Ok(Univariate::new(&base).trim(coefficients))
        };
        let field = Residues { base, modulus: image(&roots.polynomial)? };
        let factor = field.inverse(&field.line().derivative(&field.modulus))?;
        let point = roots.numerators.iter().map(|g| Ok(field.mul(&image(g)?, &factor)));
        let point = point.collect::<Result<Vec<_>>>()?;
        let ring = PolynomialRing::new(&field, point.len());
        let generators = ideal.over(&field)?.into_generators();
        let centred = ideal.with_generators(generators.iter().map(|f| ring.translate(f, &point)));
        let (mut dual, mut orders) = (Integration::on_border(&field, &centred), Vec::new());
        while dual.dimension() < multiplicity {
            context.report("finding the local Hilbert function", orders.len() as u64)?;
            orders.push(Some(dual.next_order()?).filter(|&new| new > 0).ok_or(Error::Unlucky)?);
        }
        if dual.dimension() == multiplicity { Ok(orders) } else { Err(Error::Unlucky) }
    })
}
