//! Bases with rational coefficients that are read over another field than Q.

use super::f4::Wanted;
use super::{GroebnerBasis, MonomialOrder};
use crate::engine::lift_in_field;
use crate::ideal::Generators;
use crate::tower::Tower;
use crate::{
    CoefficientField, Context, Evidence, Flat, Ideal, Monomial, Polynomial, PrimeField, Residue,
    Result, Submodule,
};

/// The basis over F_p. F4 takes no shortcut there, so it is proved.
pub(super) fn modulo_p(
    field: &PrimeField,
    ideal: &Submodule,
    order: &MonomialOrder,
    wanted: Wanted,
    context: &Context,
) -> Result<GroebnerBasis> {
    let basis =
        GroebnerBasis::direct(field, &Generators::of(&ideal.over(field)?), order, wanted, context)?;
    let lifted = basis.generators().iter().map(|f| field.lift_polynomial(f));
    let lifted = basis.with_generators(lifted.collect::<Result<Vec<_>>>()?);
    let basis = GroebnerBasis::assemble(
        lifted,
        order.clone(),
        basis.leading_monomials().to_vec(),
        Evidence::proved(),
    );
    Ok(basis.over_field(&context.field().prime_field()))
}

/// The basis over an extension of F_p, if the generators lie over F_p, which has faster kernels.
pub(super) fn in_prime_field(
    extension: &PrimeField,
    ideal: &Submodule<Residue>,
    order: &MonomialOrder,
    wanted: Wanted,
    context: &Context,
) -> Result<Option<GroebnerBasis<Residue>>> {
    let field = &PrimeField::of_characteristic(extension.modulus());
    let mut numbers = ideal.generators().iter().flat_map(Polynomial::terms);
    if !field.is_montgomery() || !numbers.all(|(_, c)| extension.lift(c).is_some()) {
        return Ok(None);
    }
    let carry = |all: &[Polynomial<Residue>], from: &PrimeField, to: &PrimeField| {
        ideal.with_generators(all.iter().map(|f| f.map(to, |c| to.residue(from.value(c)))))
    };
    let small = carry(ideal.generators(), extension, field);
    let basis = GroebnerBasis::direct(field, &Generators::of(&small), order, wanted, context)?;
    let (generators, leading) =
        (carry(basis.generators(), field, extension), basis.leading_monomials());
    Ok(Some(GroebnerBasis::assemble(
        generators,
        order.clone(),
        leading.to_vec(),
        Evidence::proved(),
    )))
}

/// The basis over a field with constants: lifted, or computed in that field for a proof.
pub(super) fn with_constants(ideal: &Submodule, context: &Context) -> Result<GroebnerBasis> {
    ideal.validate()?;
    let (field, context) = (context.field(), &context.for_ideal(ideal));
    let coordinates = Flat::of(context, ideal.variables())?.map_or(0, |flat| flat.coordinates());
    let (generators, evidence) = if context.certify() {
        let tower = Tower::new(field)?;
        let basis = GroebnerBasis::new(
            &tower,
            &Flat::embed_all(&tower, &tower.constants(), ideal)?,
            context,
        )?;
        (basis.generators().iter().map(|f| tower.clear(f)).collect(), Evidence::proved())
    } else {
        let lifted = lift_in_field(context, &mut |field, constants| {
            let basis =
                GroebnerBasis::new(field, &Flat::embed_all(field, constants, ideal)?, context)?;
            Ok(basis.into_submodule().into_generators())
        })?;
        (lifted, Evidence::checked(super::basis::IS_BASIS))
    };
    let all = Vec::from_iter(0..coordinates);
    let lead = |f: &Polynomial| f.monomials().map(|m| m.select(&all)).max();
    let leading = generators
        .iter()
        .filter_map(lead)
        .map(|m: Monomial| m.embed(ideal.variables(), &all))
        .collect();
    let basis = ideal.with_generators(generators);
    Ok(GroebnerBasis::assemble(basis, MonomialOrder::grevlex(), leading, evidence)
        .over_field(field))
}

impl GroebnerBasis {
    /// The same basis, which remembers the field that it is read over.
    pub(crate) fn over_field(mut self, field: &CoefficientField) -> Self {
        self.field = Some(field.clone());
        self
    }

    /// Normal forms over the field of the basis, or else over the prime field of the context.
    pub(super) fn normal_forms_in_field(
        &self,
        polynomials: &[Polynomial],
        context: &Context,
    ) -> Result<Vec<Polynomial>> {
        let field = self.field.clone().unwrap_or_else(|| context.field().prime_field());
        if let Some(field) = field.residues().filter(|_| field.constants().is_empty()) {
            let images: Vec<_> =
                polynomials.iter().map(|f| f.over(&field)).collect::<Result<_>>()?;
            let remainders = self.basis_over(&field)?.normal_forms(&field, &images, context)?;
            return remainders.iter().map(|f| field.lift_polynomial(f)).collect();
        }
        let tower = Tower::new(&field)?;
        let basis = Flat::embed_all(&tower, &tower.constants(), &self.to_submodule())?;
        let images: Vec<_> =
            polynomials.iter().map(|f| tower.polynomial(f)).collect::<Result<_>>()?;
        let remainders =
            GroebnerBasis::trusted(&tower, &basis)?.normal_forms(&tower, &images, context)?;
        Ok(remainders.iter().map(|f| tower.clear(f)).collect())
    }
}
