//! Whether a prime is a minimal prime of a submodule.
//!
//! Both questions are asked in a random fibre over the independent variables, where the prime is
//! a finite set of conjugate points: they must lie in the support, and be isolated in it.

use noetherian_algebra_core::groebner::{MonomialIdeal, saturate};
use noetherian_algebra_core::{
    Component, Error, Ideal, PolynomialRing, Residue, Result, Submodule,
};

use super::sample::{Basis, Sample};

/// From generators of this degree on, the slices of a fibre cost less than its basis.
const SLICING_DEGREE: u32 = 3;

/// Refuses unless the prime of `component` is minimal over `module`.
pub(crate) fn check(sample: &mut Sample, module: &Submodule, component: &Component) -> Result<()> {
    let (image, fixed) = (sample.image(module)?, component.dependent_set().independent());
    let t = sample.values(fixed.len());
    let points =
        sample.groebner(&sample.specialize(&sample.image(component.prime())?, fixed, &t))?;
    let fibre = sample.specialize(&image, fixed, &t);
    if !supports(sample, &fibre, &points)? {
        return Err(if sample.groebner(&image)?.is_unit() {
            Error::UnitIdeal
        } else {
            Error::NotContained(missing(sample, &image, fixed, &t, &points)?)
        });
    }
    let steep = fibre.generators().iter().any(|f| f.degree() >= SLICING_DEGREE);
    if steep && is_finite(sample, &fibre)? {
        return Ok(());
    }
    let fibre = sample.groebner(&fibre)?;
    if fibre.initial().is_cofinite() {
        return Ok(());
    }
    // A general element of the prime vanishes on no curve through its points, so saturating by it
    // removes the points exactly when they are isolated.
    let (field, factors) = (sample.field, sample.values(points.generators().len()));
    let ring = PolynomialRing::new(&field, fibre.variables());
    let general =
        points.with_generators([ring.combination(factors.iter().zip(points.generators()))]);
    if supports(sample, &saturate(&field, &fibre, &general, sample.context)?, &points)? {
        Err(Error::NotMinimal)
    } else {
        Ok(())
    }
}

/// Whether the support is finite: then it misses a random value of each coordinate. That takes
/// bases in one variable less, and none of them as large as that of the whole fibre.
fn is_finite(sample: &mut Sample, fibre: &Submodule<Residue>) -> Result<bool> {
    let leads = fibre.generators().iter().filter_map(|f| f.monomials().next().cloned());
    if MonomialIdeal::new(fibre.variables(), fibre.rank(), leads).is_cofinite() {
        return Ok(true);
    }
    for variable in 0..fibre.variables() {
        let value = sample.values(1);
        if !sample.groebner(&sample.specialize(fibre, &[variable], &value))?.is_unit() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether some conjugate points lie in the support of the quotient by `fibre`.
pub(crate) fn supports(
    sample: &Sample,
    fibre: &impl Ideal<Coefficient = Residue>,
    points: &Basis,
) -> Result<bool> {
    match fibre.rank() {
        1 => points.contains(&sample.field, fibre.generators(), sample.context),
        _ => Ok(!sample.restrict(fibre, points)?.is_unit()),
    }
}

/// Why the points are not in the support.
fn missing(
    sample: &Sample,
    module: &Submodule<Residue>,
    fixed: &[usize],
    t: &[Residue],
    points: &Basis,
) -> Result<String> {
    let ring = PolynomialRing::new(&sample.field, module.variables());
    for (index, f) in module.generators().iter().enumerate().filter(|_| module.rank() == 1) {
        if !points.normal_form(&sample.field, &ring.specialize(f, fixed, t))?.is_zero() {
            return Ok(format!("generator {} does not lie in P", index + 1));
        }
    }
    Ok("the matrix has full rank modulo P, so P does not contain the annihilator".into())
}
