//! From the factors of F(x, 0) to those of F(x, s) over a finite field, by linear algebra.
//!
//! The factors at s = 0 continue to power series g. For a set of them that makes up a factor of F, the
//! sum of the F g'/g is a polynomial of no higher degree in s than F. To enough powers of s, no other
//! combination is (Belabas, van Hoeij, Klüners and Steel, 2009; Lecerf, 2006).

use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{Context, Error, PrimeField, Residue, Result, Ring};

use super::Univariate;
use super::extend::{Series, continue_factors, lift_series};

/// The values at s = 0 of the irreducible factors, from the irreducible factors of the value there.
pub(super) fn recombine(
    field: &PrimeField,
    f: &Series<PrimeField>,
    images: &[Vec<Residue>],
    context: &Context,
) -> Result<Vec<Vec<Residue>>> {
    let (ring, mut excess) = (Univariate::new(field), 2);
    while excess <= 4 * f.len() * f[0].len() {
        let mut padded = f.clone();
        padded.resize(f.len() + excess, Vec::new());
        let lifted = lift_series(field, &padded, images, context)?;
        let tails = Vec::from_iter(lifted.iter().map(|g| tail(field, &padded, g, f.len())));
        let mut conditions = Echelon::new(field, images.len());
        for (k, power) in (0..excess).flat_map(|k| (0..f[0].len()).map(move |power| (k, power))) {
            let entry = |(i, tail): (usize, &Series<PrimeField>)| Some((i, *tail[k].get(power)?));
            conditions.insert(tails.iter().enumerate().filter_map(entry).collect())?;
        }
        let members = |weights: &[Residue]| {
            Vec::from_iter((0..weights.len()).filter(|&i| !field.is_zero(&weights[i])))
        };
        let sets = Vec::from_iter(conditions.kernel().map(|(_, weights)| members(&weights)));
        // The sum of all is in the kernel, so sets of the right total size are a partition.
        if sets.iter().map(Vec::len).sum::<usize>() == images.len() {
            let blocks = Vec::from_iter(
                sets.iter().map(|set| ring.product(set.iter().map(|&i| &images[i]))),
            );
            if blocks.len() == 1 || continue_factors(field, f, &blocks, context)?.is_some() {
                return Ok(blocks);
            }
        }
        excess *= 2;
    }
    Err(Error::Unlucky)
}

/// The terms of f g'/g from the power `first` of s on.
fn tail(
    field: &PrimeField,
    f: &Series<PrimeField>,
    g: &Series<PrimeField>,
    first: usize,
) -> Series<PrimeField> {
    let ring = Univariate::new(field);
    let convolution = |a: &[Vec<Residue>], b: &[Vec<Residue>]| {
        a.iter().zip(b.iter().rev()).fold(Vec::new(), |sum, (a, b)| ring.add(&sum, &ring.mul(a, b)))
    };
    let mut cofactor: Series<PrimeField> = Vec::new();
    for term in f {
        cofactor.push(ring.div_rem(&ring.sub(term, &convolution(&g[1..], &cofactor)), &g[0]).0);
    }
    let derivative = Vec::from_iter(g.iter().map(|term| ring.derivative(term)));
    (first..f.len()).map(|k| convolution(&derivative, &cofactor[..=k])).collect()
}
