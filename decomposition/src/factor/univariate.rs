//! Factorisation in one variable over Q.
//!
//! The degree of a factor is a sum of degrees of factors modulo each prime, and a few primes often
//! leave no such degree. Otherwise the factors modulo the best prime are lifted and recombined.

use noetherian_algebra_core::{Context, Error, Integer, PrimeField, Residue, Result};
use num_traits::{One, Signed, Zero};

use super::finite::DegreeSplit;
use super::hensel::LocalFactors;
use super::integers::{exact_quotient, modular_image, primitive};
use super::recombine::factor_bits;
use super::squarefree::{primes_for, squarefree_part};
use super::{Univariate, knapsack};

/// Small primes make p-th powers cheap, but below this many divide the discriminant.
const LEAST_PRIME: u64 = 100;

/// How many primes have their degrees compared. More seldom save a lift.
const PRIMES_COMPARED: usize = 4;

/// The irreducible factors over Q of a polynomial, given from its constant term upwards, with
/// their multiplicities. Each is primitive with a positive leading coefficient; they come by
/// increasing degree. A constant has none.
pub fn factor_univariate(f: &[Integer], context: &Context) -> Result<Vec<(Vec<Integer>, u32)>> {
    let nonzero = |c: &Integer| !c.is_zero();
    let (Some(low), Some(high)) = (f.iter().position(nonzero), f.iter().rposition(nonzero)) else {
        return Ok(Vec::new());
    };
    let mut rest = primitive(f[low..=high].to_vec());
    let part = if rest.len() > 2 { squarefree_part(&rest, context)? } else { rest.clone() };
    let repeated = part.len() < rest.len();
    let mut factors = Vec::new();
    for factor in irreducible_factors(part, context)? {
        let mut multiplicity = u32::from(!repeated);
        while repeated && let Some(quotient) = exact_quotient(&rest, &factor) {
            (rest, multiplicity) = (quotient, multiplicity + 1);
        }
        factors.push((factor, multiplicity));
    }
    if low > 0 {
        factors.push((vec![Integer::zero(), Integer::one()], low as u32));
    }
    factors.sort_by(|(f, _), (g, _)| (f.len(), f).cmp(&(g.len(), g)));
    Ok(factors)
}

/// Whether a polynomial, given from its constant term upwards, is irreducible over Q.
pub fn is_irreducible(f: &[Integer], context: &Context) -> Result<bool> {
    Ok(matches!(factor_univariate(f, context)?[..], [(_, 1)]))
}

/// The factors of a primitive squarefree polynomial whose constant term is not zero.
fn irreducible_factors(mut f: Vec<Integer>, context: &Context) -> Result<Vec<Vec<Integer>>> {
    match &f[..] {
        [_] => return Ok(Vec::new()),
        [_, _] => return Ok(vec![f]),
        [c, b, a] => return Ok(linear_factors(a, b, c).unwrap_or_else(|| vec![f])),
        _ => {}
    }
    let mut possible = vec![true; f.len()];
    let Some(split) = best_prime(&f, &mut possible, context)? else { return Ok(vec![f]) };
    let (field, mut bits) = (&split.field, factor_bits(&f));
    let images = join_large(field, split.factors(context)?, &possible);
    let mut local = LocalFactors::lift(&f, field, &images, bits, context)?;
    let mut factors = local.remove_small_factors(&mut f, &possible, context)?;
    while !local.factors.is_empty() {
        if let Some(rest) = knapsack::recombine(&f, &local, context)? {
            factors.extend(rest);
            break;
        }
        bits *= 2;
        let images: Vec<_> = local.factors.iter().map(|g| modular_image(field, g)).collect();
        local = LocalFactors::lift(&f, field, &images, bits, context)?;
    }
    Ok(factors)
}

/// Multiplies together the local factors, given by increasing degree, that can only lie in a factor
/// of more than half the degree. There is at most one such, and they are the dearest to lift.
fn join_large(
    field: &PrimeField,
    mut factors: Vec<Vec<Residue>>,
    possible: &[bool],
) -> Vec<Vec<Residue>> {
    let small = possible[..possible.len().div_ceil(2)].iter().rposition(|&p| p).unwrap_or(0);
    let large = factors.split_off(factors.partition_point(|g| g.len() - 1 <= small));
    factors.extend((!large.is_empty()).then(|| Univariate::new(field).product(&large)));
    factors
}

/// The two factors of a x^2 + b x + c, if its discriminant is a square.
fn linear_factors(a: &Integer, b: &Integer, c: &Integer) -> Option<Vec<Vec<Integer>>> {
    let discriminant: Integer = b * b - a * c * 4;
    let root = (!discriminant.is_negative()).then(|| discriminant.sqrt())?;
    let factors = [b - &root, b + &root].map(|constant| primitive(vec![constant, a * 2]));
    (&root * &root == discriminant).then(|| factors.into())
}

/// The split modulo the prime that gives the fewest factors, or nothing if the degrees show `f`
/// to be irreducible. Degrees that no factor can have are struck from `possible`.
fn best_prime(
    f: &[Integer],
    possible: &mut [bool],
    context: &Context,
) -> Result<Option<DegreeSplit>> {
    let mut splits = Vec::new();
    let split_at = |field: PrimeField| {
        let image = Univariate::new(&field).squarefree_part(&modular_image(&field, f))?;
        (image.len() == f.len()).then(|| DegreeSplit::new(field, &image, context)).transpose()
    };
    context.report("factoring modulo a prime", 0)?;
    for split in primes_for(f, LEAST_PRIME.max(f.len() as u64)).map(split_at) {
        let Some(split) = split? else { continue };
        context.report("factoring modulo a prime", 1 + splits.len() as u64)?;
        if split.rules_out_factors(possible) {
            return Ok(None);
        }
        splits.push(split);
        if splits.len() == PRIMES_COMPARED {
            break;
        }
    }
    splits.into_iter().min_by_key(|split| split.degrees().count()).map(Some).ok_or(Error::Unlucky)
}

#[cfg(test)]
mod tests {
    use noetherian_algebra_core::{Rational, Rationals, Ring};
    use rand::RngExt;

    use super::super::clear_denominators;
    use super::*;

    fn rationals(coefficients: &[i64]) -> Vec<Rational> {
        coefficients.iter().map(|&c| Rationals.integer(c)).collect()
    }

    fn degrees(f: &[Rational]) -> Vec<usize> {
        let factors = factor_univariate(&clear_denominators(f), &Context::new()).unwrap();
        factors.iter().map(|(g, _)| g.len() - 1).collect()
    }

    /// The polynomial whose roots are the sums of the square roots of `primes`, with all signs.
    fn swinnerton_dyer(primes: &[i64]) -> Vec<Rational> {
        let ring = Univariate::new(&Rationals);
        let x = rationals(&[0, 1]);
        primes.iter().fold(x.clone(), |f, &p| {
            // f(x + sqrt p) = a + b sqrt p, by Horner's rule.
            let p = Rationals.integer(p);
            let (a, b) = f.iter().rev().fold((vec![], vec![]), |(a, b), c| {
                let rational = ring.add(&ring.mul(&a, &x), &ring.scale(&b, &p));
                (ring.add(&rational, std::slice::from_ref(c)), ring.add(&ring.mul(&b, &x), &a))
            });
            ring.sub(&ring.mul(&a, &a), &ring.scale(&ring.mul(&b, &b), &p))
        })
    }

    #[test]
    fn products_of_eisenstein_polynomials_come_apart() {
        let (context, ring) = (Context::new(), Univariate::new(&Rationals));
        let mut random = context.random("test");
        for _ in 0..40 {
            let mut expected: Vec<(Vec<Integer>, u32)> = Vec::new();
            let mut product = rationals(&[-3]);
            for _ in 0..random.random_range(1..6) {
                let mut g = vec![4 * random.random_range(-500..500) + 2];
                g.extend((0..random.random_range(0..6)).map(|_| 2 * random.random_range(-9..9)));
                g.push(2 * random.random_range(0..20) + 1);
                let (g, multiplicity) = (rationals(&g), random.random_range(1..3));
                product = (0..multiplicity).fold(product, |f, _| ring.mul(&f, &g));
                expected.push((clear_denominators(&g), multiplicity));
            }
            expected.sort_by(|(f, _), (g, _)| (f.len(), f).cmp(&(g.len(), g)));
            assert_eq!(factor_univariate(&clear_denominators(&product), &context), Ok(expected));
        }
    }

    #[test]
    fn a_factor_is_found_at_any_share_of_the_degree() {
        let ring = Univariate::new(&Rationals);
        // x^n - x - 1 is irreducible (Selmer, 1956), and has large factors modulo most primes.
        let selmer = |n: usize| rationals(&[vec![-1, -1], vec![0; n - 2], vec![1]].concat());
        for small in 2..=20 {
            assert_eq!(degrees(&ring.mul(&selmer(small), &selmer(21))), [small, 21]);
            let mirrored = Vec::from_iter(selmer(small).into_iter().rev());
            assert_eq!(degrees(&ring.mul(&selmer(small), &mirrored)), [small, small]);
        }
    }

    #[test]
    fn roots_of_unity_fall_into_cyclotomic_polynomials() {
        for n in [1, 2, 12, 60, 105, 250] {
            let mut f = vec![0; n + 1];
            (f[0], f[n]) = (-1, 1);
            let totient = |d: usize| (1..=d).filter(|&k| num_integer::gcd(k, d) == 1).count();
            let mut expected: Vec<usize> = (1..=n).filter(|d| n % d == 0).map(totient).collect();
            expected.sort_unstable();
            assert_eq!(degrees(&rationals(&f)), expected);
        }
    }

    #[test]
    fn polynomials_that_split_modulo_every_prime_stay_whole() {
        assert_eq!(degrees(&swinnerton_dyer(&[2, 3, 5, 7, 11])), [32]);
        let (f, g) = (swinnerton_dyer(&[2, 3, 5, 7]), swinnerton_dyer(&[2, 3, 5, 13]));
        assert_eq!(degrees(&Univariate::new(&Rationals).mul(&f, &g)), [16, 16]);
    }
}
