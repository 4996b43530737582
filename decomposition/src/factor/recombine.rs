//! From factors modulo a prime power to factors over the integers, by trying subsets (Zassenhaus).

use noetherian_algebra_core::{Context, Integer, Result, Ring};
use num_integer::Integer as _;
use num_traits::Zero;

use super::Univariate;
use super::hensel::LocalFactors;
use super::integers::{exact_quotient, primitive};

/// Lattice reduction is cheaper than trying more subsets of one size than this.
const MAX_SUBSETS: f64 = 1000.0;

/// A number of bits that holds twice any coefficient of a factor of `f`, scaled to the leading
/// coefficient of `f` (Mignotte's bound).
pub(super) fn factor_bits(f: &[Integer]) -> u64 {
    let height = f.iter().map(Integer::bits).max().unwrap_or(0);
    height + f.len() as u64 + u64::from(f.len().ilog2()) + 1
}

impl LocalFactors {
    /// The factor of `f` that is the product of the chosen local factors, if there is one, with
    /// its cofactor. The constant term of `f` is not zero.
    pub(super) fn divisor(&self, f: &[Integer], chosen: &[usize]) -> Option<[Vec<Integer>; 2]> {
        let (modulus, leading) = (&self.modulus, f.last()?);
        let factors = chosen.iter().map(|&i| &self.factors[i]);
        let constant = factors.clone().fold(leading.clone(), |c, g| modulus.mul(&c, &g[0]));
        if constant.is_zero() || !(leading * &f[0]).is_multiple_of(&modulus.balanced(constant)) {
            return None;
        }
        let ring = Univariate::new(modulus);
        let product = ring.scale(&ring.product(factors), leading);
        let factor = primitive(product.into_iter().map(|c| modulus.balanced(c)).collect());
        // Dividing by what is no factor makes ever longer numbers, so the values at 2 go first.
        let at_two =
            |g: &[Integer]| g.iter().rev().fold(Integer::zero(), |high, c| (high << 1) + c);
        if !at_two(f).is_multiple_of(&at_two(&factor)) {
            return None;
        }
        exact_quotient(f, &factor).map(|cofactor| [factor, cofactor])
    }

    /// Takes the irreducible factors that few local factors make out of `f` and out of `self`.
    /// No local factor is left if that was all of them. `possible` marks the degrees to try.
    pub(super) fn remove_small_factors(
        &mut self,
        f: &mut Vec<Integer>,
        possible: &[bool],
        context: &Context,
    ) -> Result<Vec<Vec<Integer>>> {
        let (mut found, mut size) = (Vec::new(), 1);
        while 2 * size <= self.factors.len() {
            let count = self.factors.len();
            let choices: f64 = (0..size).map(|k| (count - k) as f64 / (k + 1) as f64).product();
            if size > 1 && choices > MAX_SUBSETS {
                return Ok(found);
            }
            context.checkpoint()?;
            let degree = |s: &[usize]| s.iter().map(|&i| self.factors[i].len() - 1).sum::<usize>();
            let hit = (subsets(count, size).filter(|subset| possible[degree(subset)]))
                .find_map(|subset| Some((self.divisor(f, &subset)?, subset)));
            let Some(([factor, cofactor], subset)) = hit else {
                size += 1;
                continue;
            };
            for &i in subset.iter().rev() {
                self.factors.remove(i);
            }
            found.push(factor);
            *f = cofactor;
        }
        self.factors.clear();
        found.push(std::mem::take(f));
        Ok(found)
    }
}

/// The increasing lists of `size` numbers below `count`.
fn subsets(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some((0..size).collect()), move |subset: &Vec<usize>| {
        let place = (0..size).rfind(|&k| subset[k] < count - size + k)?;
        Some(subset[..place].iter().copied().chain(subset[place] + 1..).take(size).collect())
    })
}
