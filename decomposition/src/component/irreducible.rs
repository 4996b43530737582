//! Whether the points of the general fibre are conjugate over Q(t).
//!
//! Give t integer values at which the fibre keeps its D points. If a linear form has an
//! irreducible minimal polynomial of degree D there, the general fibre cannot split either. And if
//! the general fibre does not split, almost no values make it (Hilbert's irreducibility theorem).

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::lifting::lift_polynomials;
use noetherian_algebra_core::{
    Context, DependentSet, Error, Ideal, Monomial, Polynomial, PolynomialRing, Rational, Rationals,
    Result, Ring, Submodule,
};
use rand::RngExt;

use super::sample::{Basis, Sample, finite_length};
use super::toric::is_toric;
use super::torsion::{is_complete_intersection, is_torsion_free};
use crate::factor::{clear_denominators, is_irreducible};
use crate::fibre::linear_form;

/// The sizes in bits of the values tried. Small ones are cheap and nearly always prove
/// irreducibility; of those with b bits, about one in 2^(b/2) splits by accident.
const VALUE_BITS: [u32; 5] = [4, 6, 12, 40, 62];

/// Refuses unless the ideal with these generators, this basis and its image is prime.
pub(crate) fn check_prime(
    sample: &mut Sample,
    generators: &Submodule,
    exact: &GroebnerBasis,
    basis: &Basis,
    split: &DependentSet,
) -> Result<()> {
    let unmixed =
        is_complete_intersection(generators, split) || is_complete_intersection(basis, split);
    let length = sample.length(basis, split)?.ok_or(Error::Unlucky)?;
    let reason = if !is_torsion_free(sample, basis, split, unmixed)? {
        "it has more than one associated prime"
    } else if length == 1 || are_conjugate(sample, exact, split, length, false)? {
        return Ok(());
    } else {
        let fibre = sample.fibre(basis, split)?;
        if (sample.points(&fibre)?.degree() as u64) < length {
            "it is not radical"
        } else {
            "its variety has several components over the field"
        }
    };
    Err(Error::NotPrime(reason.into()))
}

/// Whether the general fibre, which has this length, consists of conjugate points. If a `proof`
/// is wanted, "yes" is certain, provided that the length is at most the given one.
pub(crate) fn are_conjugate(
    sample: &mut Sample,
    ideal: &GroebnerBasis,
    split: &DependentSet,
    length: u64,
    proof: bool,
) -> Result<bool> {
    if is_toric(ideal, split, length) {
        return Ok(true);
    } else if sample.context.field().characteristic() > 0 {
        return super::finite::is_field(sample, ideal, split, proof.then_some(length));
    }
    let (ring, fixed) = (PolynomialRing::new(&Rationals, ideal.variables()), split.independent());
    // The reduced basis of a prime consists of irreducible polynomials, so one in a single dependent
    // variable, of the full degree, serves as the minimal polynomial.
    let degrees = |f: &Polynomial| {
        split.dependent().iter().map(|&i| u64::from(f.degree_in(i))).collect::<Vec<_>>()
    };
    let plain =
        ideal.generators().iter().find(|f| degrees(f).into_iter().filter(|&d| d > 0).eq([length]));
    for bits in VALUE_BITS {
        let mut draw = |count| -> Vec<i64> {
            (0..count).map(|_| sample.random.random_range(2..1 << bits)).collect()
        };
        let (t, form) = (draw(fixed.len()), draw(split.dependent().len()));
        let t: Vec<Rational> = t.into_iter().map(|value| Rationals.integer(value)).collect();
        let minimal = match plain {
            Some(f) => ring.specialize(f, fixed, &t),
            None => minimal_polynomial(sample, ideal, fixed, &t, &form, length)?,
        };
        if u64::from(minimal.degree()) == length {
            let mut dense = vec![Rational::default(); length as usize + 1];
            minimal.into_terms().into_iter().for_each(|(m, c)| dense[m.degree() as usize] = c);
            let irreducible = is_irreducible(&clear_denominators(&dense), sample.context)?;
            if irreducible && proof && plain.is_none() {
                let fibre = ideal.generators().iter().map(|f| ring.specialize(f, fixed, &t));
                let fibre = Submodule::ideal(form.len(), fibre);
                prove_generator(&fibre, &form, &dense, sample.context)?;
            }
            if irreducible || t.is_empty() {
                return Ok(irreducible);
            }
        }
    }
    Ok(false)
}

/// Proves over Q that a linear form is a root of `minimal` in the quotient by `fibre`, and that the
/// quotient has the degree of that as its dimension.
fn prove_generator(
    fibre: &Submodule,
    form: &[i64],
    minimal: &[Rational],
    context: &Context,
) -> Result<()> {
    let basis = GroebnerBasis::rational(fibre, context)?;
    let ring = PolynomialRing::new(&Rationals, form.len());
    let form = linear_form(form);
    let mut value = Polynomial::zero();
    for (step, c) in (0..).zip(minimal.iter().rev()) {
        context.report("proving that the prime is prime", step)?;
        let next = ring.add(&ring.mul(&value, &form), &ring.constant(c.clone()));
        value = basis.normal_form(&Rationals, &next)?;
    }
    let holds =
        value.is_zero() && finite_length(&basis.initial()) == Some(minimal.len() as u64 - 1);
    if holds { Ok(()) } else { Err(Error::Unlucky) }
}

/// The polynomial whose roots are the values of a linear form on the fibre at `t`; zero if that
/// fibre does not have the general length.
fn minimal_polynomial(
    sample: &mut Sample,
    ideal: &GroebnerBasis,
    fixed: &[usize],
    t: &[Rational],
    form: &[i64],
    length: u64,
) -> Result<Polynomial> {
    let lifted = lift_polynomials(sample.context, |field| {
        let sample = sample.over(field);
        let t: Vec<_> = t.iter().map(|value| field.rational(value)).collect::<Result<_>>()?;
        let fibre = sample.groebner(&sample.specialize(&ideal.over(field)?, fixed, &t))?;
        if finite_length(&fibre.initial()) != Some(length) {
            return Ok(Vec::new());
        }
        let minimal =
            sample.points(&fibre)?.minimal_polynomial(field, &linear_form(form), sample.context)?;
        Ok(vec![Polynomial::from_terms(field, (0..).map(|e| Monomial::new([e])).zip(minimal))])
    })?;
    Ok(lifted.into_iter().next().unwrap_or_default())
}
