//! A Gröbner basis over Q that is proved right.
//!
//! Let I be homogeneous, and G a Gröbner basis over Q with the leading monomials of I modulo a
//! prime. If G generates at least I, Hilbert functions show that it generates exactly I (Arnold,
//! 2003). Any input is therefore homogenised first. Putting 1 for the new variable then gives a
//! proved basis, which exact arithmetic only has to reduce.

use super::f4::Wanted;
use super::{GroebnerBasis, MonomialOrder, rational};
use crate::ideal::Generators;
use crate::{Context, Error, Evidence, Ideal, Monomial, Polynomial, Rationals, Result, Submodule};

pub fn basis(
    ideal: &Submodule,
    order: &MonomialOrder,
    wanted: Wanted,
    context: &Context,
) -> Result<GroebnerBasis> {
    ideal.validate()?;
    order.partition(ideal.variables())?;
    let (cone, cone_order) =
        (homogenize(ideal, order), order.with_last_variable(ideal.variables()));
    let candidate = rational::lifted(&cone, &cone_order, &|_| true, context)?;
    context.report("proving a Gröbner basis", 0)?;
    let exact = GroebnerBasis::direct(
        &Rationals,
        &Generators::of(&candidate),
        &cone_order,
        &|_| true,
        context,
    )?;
    if exact != candidate || !exact.contains(&Rationals, cone.generators(), context)? {
        return Err(Error::Unlucky);
    }
    let old: Vec<usize> = (0..ideal.variables()).collect();
    let affine = exact.generators().iter().map(|f| f.map_monomials(&Rationals, |m| m.select(&old)));
    let affine = ideal.with_generators(affine);
    let basis =
        GroebnerBasis::direct(&Rationals, &Generators::of(&affine), order, wanted, context)?;
    Ok(basis.with_evidence(Evidence::proved()))
}

fn homogenize(ideal: &Submodule, order: &MonomialOrder) -> Submodule {
    let weigh = |m: &Monomial| m.factors().map(|(i, e)| e * order.weight(i)).sum::<u32>();
    let lift = |f: &Polynomial| {
        let degree = f.monomials().map(weigh).max().unwrap_or(0);
        f.map_monomials(&Rationals, |m| {
            Monomial::new(m.exponents().chain([degree - weigh(m)])).in_row(m.row())
        })
    };
    Submodule::new(ideal.variables() + 1, ideal.rank(), ideal.generators().iter().map(lift))
}
