//! Factors over a field with constants, and whether its minimal polynomials are irreducible.

use noetherian_algebra_core::{
    CoefficientField, Context, Error, Flat, Ideal, Monomial, Polynomial, PolynomialRing, Rationals,
    Result, Submodule, Variables,
};

use crate::{PrimesOptions, primes};

/// Fails unless each minimal polynomial is irreducible and separable over what comes before it.
///
/// ```
/// use noetherian_algebra_core::{CoefficientField, Context};
///
/// let ring = CoefficientField::prime(13)?.adjoin("i", "i^2 + 1")?;
/// let error = noetherian_decomposition::check_field(&ring, &Context::new()).unwrap_err();
/// assert!(error.to_string().contains("factor i+5"));
/// # Ok::<(), noetherian_algebra_core::Error>(())
/// ```
pub fn check_field(field: &CoefficientField, context: &Context) -> Result<()> {
    let mut below = field.prime_field().with_parameters(field.parameters())?;
    for (name, minimal) in field.algebraic() {
        // The new number is the one variable over the field so far.
        let (z, names) = (below.constants().len(), Variables::new([name])?.over(below.clone())?);
        let select = |order: Vec<usize>| minimal.map_monomials(&Rationals, |m| m.select(&order));
        let f = select([z].into_iter().chain(0..z).collect());
        let factors = crate::factor(&f, &context.clone().with_field(below.clone()))?;
        let text = names.polynomial(&f);
        if !matches!(factors[..], [(_, 1)]) {
            let factor = factors.first().map_or("0".into(), |(g, _)| names.polynomial(g));
            return Err(Error::Invalid(format!(
                "{text} is reducible over {below}, with the factor {factor}, so it gives no field"
            )));
        } else if below.reduce(&PolynomialRing::new(&Rationals, z + 1).derivative(&f, 0))?.is_zero()
        {
            return Err(Error::Unsupported(format!(
                "{text} is inseparable over {below}; take {name} as a parameter in place of one of the others"
            )));
        }
        below = below.with_algebraic(name, &select((0..=z).collect()))?;
    }
    Ok(())
}

/// The factors over a field with constants.
pub(crate) fn factor(f: &Polynomial, context: &Context) -> Result<Vec<(Polynomial, u32)>> {
    let (field, variables) = (context.field(), f.monomials().next().map_or(0, Monomial::variables));
    let f = field.reduce(f)?;
    if f.is_zero() {
        return Ok(Vec::new());
    }
    let Some(flat) = Flat::of(context, variables)? else { return Ok(Vec::new()) };
    let mut factors = if field.algebraic().len() == 0 {
        crate::factor(&f, flat.context())?
    } else {
        let found = primes(
            &Submodule::ideal(variables, [f]),
            &PrimesOptions::new().with_basis(true),
            context,
        )?;
        let factor = |prime: &crate::Prime| {
            Some((prime.generators().generators().first()?.clone(), prime.multiplicity()? as u32))
        };
        found.components().iter().filter_map(factor).collect()
    };
    factors.retain(|(g, _)| (0..flat.coordinates()).any(|i| g.degree_in(i) > 0));
    Ok(factors)
}
