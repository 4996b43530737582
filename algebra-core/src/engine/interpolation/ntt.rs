//! The number-theoretic transform: the fast Fourier transform in lanes.

use smallvec::SmallVec;

use crate::ring::lanes::powers;
use crate::ring::lanes::{Lane, Lanes, vectorized};
use crate::{Monomial, Ring};

/// A transform, by the powers of a root of unity ω whose order is a power of two. Its square is the ω
/// of the transform of half the order.
pub(crate) struct Ntt<'a> {
    lanes: &'a Lanes,
    roots: Vec<Lane>,
}

impl<'a> Ntt<'a> {
    pub(crate) fn new(lanes: &'a Lanes, order: usize) -> Self {
        let roots = std::iter::once(lanes.one()).chain(powers(lanes, lanes.root_of_unity(order)));
        Self { lanes, roots: roots.take(order).collect() }
    }

    pub(crate) fn order(&self) -> usize {
        self.roots.len()
    }

    /// `ω^exponent`.
    #[inline]
    pub(crate) fn root(&self, exponent: usize) -> &Lane {
        &self.roots[exponent & (self.order() - 1)]
    }

    /// Replaces the coefficients of a polynomial by its values at the roots of unity whose order
    /// is their number. The value at the k-th root is left in [`place`]`(k)`.
    pub(crate) fn transform(&self, values: &mut [Lane]) {
        vectorized!(self.lanes, |kernel| {
            let mut half = values.len() / 2;
            while half > 0 {
                let step = self.order() / (2 * half);
                for block in values.chunks_exact_mut(2 * half) {
                    let (low, high) = block.split_at_mut(half);
                    for (k, (a, b)) in low.iter_mut().zip(high).enumerate() {
                        let difference = kernel.difference(a, b);
                        *a = kernel.sum(a, b);
                        *b = match k {
                            0 => difference,
                            _ => kernel.product(&difference, &self.roots[k * step]),
                        };
                    }
                }
                half /= 2;
            }
        });
    }
}

/// Where a transform of `size` values leaves that at the k-th root: k with its bits reversed.
#[inline]
pub(crate) fn place(k: usize, size: usize) -> usize {
    k.reverse_bits().checked_shr(usize::BITS - size.ilog2()).unwrap_or(0)
}

/// Where the transform of the values of a polynomial leaves `size` times its k-th coefficient.
#[inline]
pub(crate) fn inverse_place(k: usize, size: usize) -> usize {
    place(k.wrapping_neg(), size)
}

/// The variables that occur in a monomial, with their exponents.
pub(crate) struct Factors(SmallVec<[(usize, u32); 8]>);

impl Factors {
    pub(crate) fn of(monomial: &Monomial) -> Self {
        Self(monomial.factors().collect())
    }

    /// The exponent of z after `t_i = z^weights[i]`, modulo 2^32.
    #[inline]
    pub(crate) fn fold(&self, weights: &[u32]) -> usize {
        let terms = self.0.iter().map(|&(i, e)| e.wrapping_mul(weights[i]));
        terms.fold(0, u32::wrapping_add) as usize
    }
}
