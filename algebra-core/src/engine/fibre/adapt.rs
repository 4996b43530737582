//! A dependent set that holds given variables.
//!
//! The dependent sets of a prime are the column bases of its Jacobian matrix at a general point.

use super::point::Fibre;
use crate::engine::draws::Draws;
use crate::linear::Echelon;
use crate::{
    Component, Context, DependentSet, Error, Ideal, Polynomial, PolynomialRing, Rationals, Result,
};

/// The same prime with a dependent set that holds the variables `wanted`, if there is one.
pub fn adapt(
    component: &Component,
    wanted: &[usize],
    context: &Context,
) -> Result<Option<Component>> {
    let split = component.dependent_set();
    if wanted.iter().all(|i| split.dependent().contains(i)) {
        return Ok(Some(component.clone()));
    } else if wanted.len() > component.codimension() {
        return Ok(None);
    }
    let others = split.dependent().iter().filter(|i| !wanted.contains(i));
    let order: Vec<usize> = wanted.iter().chain(others).copied().collect();
    let ring = PolynomialRing::new(&Rationals, split.variables());
    let pivots: Vec<usize> =
        Draws::new(&context.for_ideal(component.prime())).persist(|draws| {
            let (field, t) = draws.sample(split.independent().len());
            let fibre = Fibre::new(&field, component, &t, context)?;
            let mut jacobian = Echelon::new(fibre.algebra(), order.len());
            for f in component.prime().generators() {
                let gradient = order.iter().map(|&i| ring.derivative(f, i)).enumerate();
                let entry = |(column, g): (usize, Polynomial)| Ok((column, fibre.value(&g)?));
                jacobian.insert(gradient.map(entry).collect::<Result<_>>()?)?;
            }
            if jacobian.rank() < component.codimension() {
                return Err(Error::Unlucky);
            }
            Ok((0..order.len()).filter(|&k| jacobian.is_pivot(k)).map(|k| order[k]).collect())
        })?;
    if !pivots.starts_with(wanted) {
        return Ok(None);
    }
    let split = DependentSet::new(split.variables(), pivots)?;
    // A minor of the Jacobian matrix that is not zero at a point of V(P) is not zero modulo P.
    let evidence = component.evidence().clone();
    Ok(Some(Component::trusted(component.prime().clone(), split).with_evidence(evidence)))
}
