//! The prime of a primary ideal or submodule.

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::lifting::{lift_images, random_primes};
use noetherian_algebra_core::{
    DependentSet, Error, Ideal, Polynomial, PolynomialRing, PrimeField, Rationals, Result,
    Submodule,
};

use super::interpolation::{Family, too_large};
use crate::component::dependent;
use crate::component::irreducible::are_conjugate;
use crate::component::minimal::supports;
use crate::component::sample::{Sample, finite_length, is_free};
use crate::component::torsion::{is_complete_intersection, is_torsion_free};

const SEVERAL: &str = "it has more than one minimal prime";
const TORSION: &str = "it has an embedded prime, or more than one minimal prime";

/// One generator with more terms than this is better factored than sampled.
const LONG_HYPERSURFACE: usize = 100;

fn require(holds: bool, reason: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::NotPrimary(reason.into())) }
}

/// The only associated prime. With `trust`, nothing tests that there is no other.
pub(super) fn prime_of(
    sample: &mut Sample,
    module: &Submodule,
    trust: bool,
) -> Result<GroebnerBasis> {
    if matches!(module.generators(), [f] if f.terms().len() > LONG_HYPERSURFACE) {
        return by_decomposition(sample, module);
    }
    let image = sample.image(module)?;
    let basis = sample.groebner(&image)?;
    let split = &dependent::first(&basis)?;
    let free = split.independent().iter().all(|&i| is_free(&basis, i));
    let unmixed = !free && !trust && is_complete_intersection(module, split);
    require(trust || unmixed || is_torsion_free(sample, &basis, split, false)?, TORSION)?;

    let mut family = Family::new(sample, image, basis, split)?;
    let (length, points) = (family.length(), family.points());
    let prime = if family.is_origin() {
        let ring = PolynomialRing::new(&Rationals, module.variables());
        from_generators(module, split.dependent().iter().map(|&i| ring.variable(i)).collect())?
    } else if module.rank() == 1 && length == points {
        require(!unmixed || is_torsion_free(sample, family.basis(), split, true)?, SEVERAL)?;
        GroebnerBasis::rational(module, sample.context)?
    } else if length.is_multiple_of(sample.context.field().characteristic()) {
        // The points may be inseparable, and then the fibres of the prime are not reduced.
        return by_decomposition(sample, module);
    } else {
        match lift_support(sample, module, split, &mut family) {
            Err(error) if error == too_large() => return by_decomposition(sample, module),
            prime => from_generators(module, prime?)?,
        }
    };

    if unmixed {
        // All components have one dimension, so any other would add to the degree.
        let (all, found) =
            (family.basis().initial().hilbert_series(), prime.initial().hilbert_series());
        require(all.degree() * points == found.degree() * length, SEVERAL)?;
    }
    require(trust || points == 1 || are_conjugate(sample, &prime, split, points, false)?, SEVERAL)?;
    Ok(prime)
}

fn from_generators(module: &Submodule, reduced: Vec<Polynomial>) -> Result<GroebnerBasis> {
    GroebnerBasis::trusted(&Rationals, &Submodule::ideal(module.variables(), reduced))
}

/// The ideal of the closure of the general fibres. The first image is that of `first`, and a
/// candidate is right when, at a fresh prime, its fibre is the support of that of the module.
fn lift_support(
    sample: &mut Sample,
    module: &Submodule,
    split: &DependentSet,
    first: &mut Family,
) -> Result<Vec<Polynomial>> {
    let (points, context) = (first.points(), sample.context);
    let known = (sample.field, Ok(first.support(sample)?));
    let mut checks = sample.over(&sample.field.clone());
    let mut compute = |field: &PrimeField| {
        let mut sample = sample.over(field);
        let image = sample.image(module)?;
        let basis = sample.groebner(&image)?;
        Family::new(&mut sample, image, basis, split)?.support(&mut sample)
    };
    let confirm = |candidate: &[Polynomial]| {
        checks.field = context.prime(&mut checks.random);
        let prime = Submodule::ideal(module.variables(), candidate.iter().cloned());
        let (Ok(prime), Ok(image)) = (checks.image(&prime), checks.image(module)) else {
            return Ok(false);
        };
        let (fixed, t) = (split.independent(), checks.values(split.independent().len()));
        let fibre = checks.groebner(&checks.specialize(&prime, fixed, &t))?;
        Ok(finite_length(&fibre.initial()) == Some(points)
            && supports(&checks, &checks.specialize(&image, fixed, &t), &fibre)?)
    };
    let later = random_primes(context).map(|field| (field, compute(&field)));
    lift_images(context, std::iter::once(known).chain(later), Some(&mut { confirm }))
}

/// The way for a prime whose generators have too many terms to interpolate.
fn by_decomposition(sample: &Sample, module: &Submodule) -> Result<GroebnerBasis> {
    match &crate::associated_primes(module, sample.context)?[..] {
        [only] => GroebnerBasis::trusted(&Rationals, only.component().prime()),
        primes => Err(Error::NotPrimary(format!("it has {} associated primes", primes.len()))),
    }
}
