//! Whether some polynomial in the independent variables divides zero in the quotient.
//!
//! The variables are taken one at a time: the quotient must have no torsion over K\[t\], and then
//! none over the others once t has a random value. A variable that occurs in no leading monomial
//! needs no test, since the quotient is free over it. For any other, torsion can only lie at the
//! zeros of the leading coefficients of a Gröbner basis over K(t).
//!
//! Gradings give a shorter way: over variables that they scale independently, torsion can only
//! lie where one of them is zero.

use noetherian_algebra_core::groebner::{GroebnerBasis, MonomialOrder, denominators, preimage};
use noetherian_algebra_core::{DependentSet, Ideal, Polynomial, Result, Submodule};

use super::grading::scalable;
use super::sample::{Basis, Sample, is_free};

/// Whether so few generators force all associated primes to have the codimension of `split`
/// (Macaulay for ideals, Buchsbaum and Rim for modules).
pub(crate) fn is_complete_intersection(module: &impl Ideal, split: &DependentSet) -> bool {
    module.generators().len() + 1 == module.rank() + split.dependent().len()
        && !split.dependent().is_empty()
}

/// The test. `unmixed` tells that all associated primes are known to have the same dimension.
pub(crate) fn is_torsion_free(
    sample: &mut Sample,
    basis: &Basis,
    split: &DependentSet,
    unmixed: bool,
) -> Result<bool> {
    let (free, open): (Vec<usize>, Vec<usize>) =
        split.independent().iter().partition(|&&i| is_free(basis, i));
    let Some(&last) = open.last() else { return Ok(true) };
    // The number of a variable once some others have values.
    let place = |fixed: &[usize], i: usize| i - fixed.iter().filter(|&&j| j < i).count();

    let (cleared, passes) = if basis.generators().iter().all(Polynomial::is_homogeneous) {
        let scaled = scalable(basis, &[free, open.clone()].concat())?;
        let passes = are_regular(
            sample,
            basis,
            scaled.iter().copied().filter(|i| open.contains(i)).collect(),
        )?;
        (scaled, passes)
    } else {
        let values = sample.values(free.len());
        let rest =
            GroebnerBasis::trusted(&sample.field, &sample.specialize(basis, &free, &values))?;
        let passes =
            !has_torsion(sample, &rest, place(&free, last), unmixed.then_some(open.len()))?;
        ([free, vec![last]].concat(), passes)
    };
    if !passes || cleared.len() == split.independent().len() {
        return Ok(passes);
    }
    let values = sample.values(cleared.len());
    let rest = sample.groebner(&sample.specialize(basis, &cleared, &values))?;
    let dependent = split.dependent().iter().map(|&i| place(&cleared, i));
    is_torsion_free(sample, &rest, &DependentSet::new(rest.variables(), dependent)?, unmixed)
}

/// Whether none of the variables divides zero modulo a homogeneous submodule. The last variable of
/// grevlex does so exactly when it occurs in a leading monomial (Bayer and Stillman, 1987).
fn are_regular(sample: &Sample, module: &Basis, mut variables: Vec<usize>) -> Result<bool> {
    while let Some(&last) = variables.last() {
        let others = (0..module.variables()).filter(|i| !variables.contains(i));
        let order = MonomialOrder::blocks([others.chain(variables.iter().copied()).collect()]);
        let basis = GroebnerBasis::with_order(&sample.field, module, &order, sample.context)?;
        if !is_free(&basis, last) {
            return Ok(false);
        }
        variables.retain(|&i| !is_free(&basis, i));
    }
    Ok(true)
}

/// Whether a polynomial in one variable divides zero. `dimension` is that of all associated primes,
/// if they are known to share it.
fn has_torsion(
    sample: &Sample,
    basis: &Basis,
    variable: usize,
    dimension: Option<usize>,
) -> Result<bool> {
    let (field, context) = (&sample.field, sample.context);
    let split = DependentSet::from_predicate(basis.variables(), |i| i != variable);
    for f in denominators(field, basis, &split, context)? {
        let divides_zero = if dimension.is_some() {
            let factor = Submodule::ideal(basis.variables(), [f]);
            sample.restrict(basis, &factor)?.initial().dimension() == dimension
        } else {
            let in_row = |row| f.map_monomials(field, |m| m.clone().in_row(row));
            preimage(field, &(0..basis.rank()).map(in_row).collect::<Vec<_>>(), basis, context)?
                != *basis
        };
        if divides_zero {
            return Ok(true);
        }
    }
    Ok(false)
}
