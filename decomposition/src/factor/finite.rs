//! Factorisation in one variable over a finite field of p elements, where p may be a prime power.
//!
//! The irreducible factors of degree d divide x^(p^d) - x, which separates them by degree. Factors
//! of one degree are told apart by the trace of a random polynomial, which is a constant modulo
//! each: by whether that, shifted, is a square (Cantor and Zassenhaus, 1981). The p-th power map is
//! linear, and is applied as a matrix.

use noetherian_algebra_core::{Context, Field, PrimeField, Random, Residue, Result, Ring};
use rand::RngExt;

use super::Univariate;

/// A monic squarefree polynomial, split into the products of its factors of equal degree.
pub(crate) struct DegreeSplit {
    pub(super) field: PrimeField,
    /// Row k holds the coefficient of x^k in 1, x^p, x^(2p), ... modulo the polynomial.
    frobenius: Vec<Vec<Residue>>,
    products: Vec<(usize, Vec<Residue>)>,
}

impl DegreeSplit {
    pub(crate) fn new(field: PrimeField, f: &[Residue], context: &Context) -> Result<Self> {
        let ring = Univariate::new(&field);
        let mut split =
            Self { field, frobenius: frobenius(&field, f, context)?, products: Vec::new() };
        let x = vec![field.zero(), field.one()];
        let (mut rest, mut power) = (f.to_vec(), x.clone());
        for degree in 1.. {
            if rest.len() <= 2 * degree {
                break;
            }
            context.checkpoint()?;
            power = split.pth_power(&power);
            let product = ring.gcd(&rest, &ring.rem(&ring.sub(&power, &x), &rest))?;
            if product.len() > 1 {
                rest = ring.div_rem(&rest, &product).0;
                split.products.push((degree, product));
            }
        }
        if rest.len() > 1 {
            split.products.push((rest.len() - 1, rest));
        }
        Ok(split)
    }

    /// The degree of each irreducible factor.
    pub(super) fn degrees(&self) -> impl Iterator<Item = usize> + '_ {
        (self.products.iter()).flat_map(|(d, f)| std::iter::repeat_n(*d, (f.len() - 1) / d))
    }

    /// Strikes from the `possible` degrees of a factor those that are no sum of the degrees here, and
    /// tells whether that leaves no proper factor.
    pub(crate) fn rules_out_factors(&self, possible: &mut [bool]) -> bool {
        let mut sums = vec![false; possible.len()];
        sums[0] = true;
        for degree in self.degrees() {
            (degree..sums.len()).rev().for_each(|d| sums[d] |= sums[d - degree]);
        }
        possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
        !possible[1..possible.len() - 1].contains(&true)
    }

    /// The monic irreducible factors, by increasing degree.
    pub(super) fn factors(&self, context: &Context) -> Result<Vec<Vec<Residue>>> {
        let ring = Univariate::new(&self.field);
        let mut random = context.random("factors of equal degree");
        let whole = |(degree, f): &(usize, Vec<Residue>)| (*degree, f.clone(), Vec::new());
        let mut pending: Vec<_> = self.products.iter().rev().map(whole).collect();
        let (field, mut factors) = (&self.field, Vec::new());
        while let Some((degree, f, trace)) = pending.pop() {
            if f.len() == degree + 1 {
                factors.push(f);
                continue;
            }
            context.checkpoint()?;
            // A trace serves until the factors that are left all give it one value.
            let mut trace = ring.rem(&trace, &f);
            if trace.len() < 2 {
                trace = ring.rem(&self.random_trace(f.len() - 1, degree, &mut random), &f);
            }
            let shift = random_element(field, &mut random);
            let character = if field.modulus() == 2 {
                // Every element is a square, and the trace down to F_2 serves in place of that.
                let scaled = ring.scale(&trace, &shift);
                (1..field.size().ilog2())
                    .fold(scaled.clone(), |sum, _| ring.add(&ring.mul_mod(&sum, &sum, &f), &scaled))
            } else {
                ring.pow_mod(&ring.add(&trace, &[shift]), field.size() / 2, &f)
            };
            let part = ring.gcd(&f, &ring.sub(&character, &[field.one()]))?;
            let parts = [ring.div_rem(&f, &part).0, part].into_iter().filter(|g| g.len() > 1);
            pending.extend(parts.map(|g| (degree, g, trace.clone())));
        }
        Ok(factors)
    }

    /// The sum of `count` conjugates of a random polynomial with `length` coefficients.
    fn random_trace(&self, length: usize, count: usize, random: &mut Random) -> Vec<Residue> {
        let ring = Univariate::new(&self.field);
        let first = ring.trim((0..length).map(|_| random_element(&self.field, random)));
        (1..count).fold(first.clone(), |sum, _| ring.add(&self.pth_power(&sum), &first))
    }

    fn pth_power(&self, f: &[Residue]) -> Vec<Residue> {
        let image = self.frobenius.iter().map(|row| self.field.dot(row.iter().zip(f)));
        Univariate::new(&self.field).trim(image)
    }
}

fn random_element(field: &PrimeField, random: &mut Random) -> Residue {
    field.scattered(random.random())
}

fn frobenius(field: &PrimeField, f: &[Residue], context: &Context) -> Result<Vec<Vec<Residue>>> {
    let (ring, degree) = (Univariate::new(field), f.len() - 1);
    let step = ring.pow_mod(&[field.zero(), field.one()], field.size(), f);
    let mut rows = vec![vec![field.zero(); degree]; degree];
    let mut power = vec![field.one()];
    for column in 0..degree {
        for (row, c) in rows.iter_mut().zip(&power) {
            row[column] = *c;
        }
        context.checkpoint()?;
        power = ring.mul_mod(&power, &step, f);
    }
    Ok(rows)
}
