//! The reduced Gröbner basis of the kernel of a map to a finite-dimensional module.
//!
//! Monomials are taken in increasing order. One whose image depends on the earlier images leads a
//! member of the basis, and any other is standard (Buchberger and Möller, 1982; Marinari, Möller and
//! Mora, "Gröbner bases of ideals defined by functionals", 1993).

use std::collections::BTreeMap;

use crate::linear::{DenseRelations, Echelon, SparseVector};
use crate::{Context, Field, Ideal, Monomial, Polynomial, Result};

/// The basis, in the free module of `ambient`.
///
/// `image` gets a monomial, and unless that is a unit, a variable with the image of the quotient by
/// it. `coordinates` gives an image as a vector of length `width`.
pub fn kernel_basis<K: Field, V>(
    field: &K,
    ambient: &impl Ideal,
    image: impl Fn(&Monomial, Option<(usize, &V)>) -> V,
    width: usize,
    coordinates: impl Fn(&V) -> SparseVector<K::Element>,
    context: &Context,
) -> Result<Vec<Polynomial<K::Element>>> {
    // A row is an image, followed by the combination of standard monomials that has it.
    let mut echelon = Echelon::new(field, 2 * width);
    let relation = |value: &V| {
        let mut row = echelon.reduce(coordinates(value));
        if row.first().is_none_or(|(column, _)| *column >= width) {
            return Ok(Some(row.into_iter().map(|(column, c)| (column - width, c)).collect()));
        }
        row.push((width + echelon.rank(), field.one()));
        echelon.insert(row).map(|_| None)
    };
    walk(field, ambient, image, relation, context)
}

/// As [`kernel_basis`], for images that are dense vectors of at most `width` entries.
pub fn dense_kernel_basis<K: Field>(
    field: &K,
    ambient: &impl Ideal,
    image: impl Fn(&Monomial, Option<(usize, &Vec<K::Element>)>) -> Vec<K::Element>,
    width: usize,
    context: &Context,
) -> Result<Vec<Polynomial<K::Element>>> {
    let mut relations = DenseRelations::new(width);
    let relation = |value: &Vec<K::Element>| {
        let weights = relations.express_or_keep(field, value)?;
        Ok(weights.map(|all| all.iter().map(|c| field.neg(c)).enumerate().collect()))
    };
    walk(field, ambient, image, relation, context)
}

/// `relation` gives the combination of the standard monomials so far that cancels an image. Where
/// there is none, it counts the image as that of the next standard monomial.
fn walk<K: Field, V>(
    field: &K,
    ambient: &impl Ideal,
    image: impl Fn(&Monomial, Option<(usize, &V)>) -> V,
    mut relation: impl FnMut(&V) -> Result<Option<SparseVector<K::Element>>>,
    context: &Context,
) -> Result<Vec<Polynomial<K::Element>>> {
    let mut standard: Vec<(Monomial, V)> = Vec::new();
    let mut basis: Vec<Polynomial<K::Element>> = Vec::new();
    // Each candidate is a unit, or a variable times a standard monomial.
    let unit = |row| (Monomial::one(ambient.variables()).in_row(row), None);
    let mut candidates: BTreeMap<Monomial, Option<(usize, usize)>> =
        (0..ambient.rank()).map(unit).collect();
    while let Some((monomial, origin)) = candidates.pop_first() {
        if basis.iter().filter_map(Polynomial::leading).any(|(lead, _)| lead.divides(&monomial)) {
            continue;
        }
        context.report("finding the relations among monomials", standard.len() as u64)?;
        let value = image(&monomial, origin.map(|(variable, k)| (variable, &standard[k].1)));
        if let Some(row) = relation(&value)? {
            let tail = row.into_iter().map(|(k, c)| (standard[k].0.clone(), c));
            basis.push(Polynomial::from_terms(field, tail.chain([(monomial, field.one())])));
            continue;
        }
        for i in 0..ambient.variables() {
            candidates.entry(monomial.times_variable(i)).or_insert(Some((i, standard.len())));
        }
        standard.push((monomial, value));
    }
    Ok(basis)
}
