//! The Hilbert series of a monomial ideal.
//!
//! For a monomial p, the series of R/I is that of R/(I + p) plus T^deg(p) times that of
//! R/(I : p). Here p is a power of the most frequent variable, and the recursion ends at
//! generators with no variable in common (Bigatti, 1997).

use num_traits::{One, Zero};

use super::monomial_ideal::{MonomialIdeal, minimal};
use crate::{Integer, Monomial};

/// A series h(T) / (1 - T)^d with h(1) > 0, or zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: Vec<Integer>,
    dimension: usize,
}

impl MonomialIdeal {
    /// The Hilbert series, with all variables of degree 1 and all rows of degree 0.
    pub fn hilbert_series(&self) -> HilbertSeries {
        HilbertSeries::new(self.variables, self.rows())
    }

    /// The degree, or the number of standard monomials where that is finite. It saturates at
    /// `u64::MAX`.
    pub fn degree(&self) -> u64 {
        self.hilbert_series().degree().try_into().unwrap_or(u64::MAX)
    }
}

impl HilbertSeries {
    pub(super) fn new<'a>(variables: usize, rows: impl Iterator<Item = Vec<&'a Monomial>>) -> Self {
        let mut numerator = Vec::new();
        for row in rows {
            add_numerator(
                row.into_iter().map(|m| m.clone().in_row(0)).collect(),
                0,
                &mut numerator,
            );
        }
        while numerator.pop_if(|c| c.is_zero()).is_some() {}
        let mut dimension = if numerator.is_empty() { 0 } else { variables };
        while dimension > 0 && numerator.iter().sum::<Integer>().is_zero() {
            accumulate(&mut numerator);
            numerator.pop();
            dimension -= 1;
        }
        Self { numerator, dimension }
    }

    /// The coefficients of h, from the constant one up.
    pub fn numerator(&self) -> &[Integer] {
        &self.numerator
    }

    /// The order d of the pole at 1, which is the Krull dimension.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The degree h(1).
    pub fn degree(&self) -> Integer {
        self.numerator.iter().sum()
    }

    /// The first `count` values of the Hilbert function.
    pub fn values(&self, count: usize) -> Vec<Integer> {
        let mut values = self.numerator.clone();
        values.resize(count, Integer::zero());
        (0..self.dimension).for_each(|_| accumulate(&mut values));
        values
    }
}

/// Divides a series by 1 - T.
fn accumulate(series: &mut [Integer]) {
    for k in 1..series.len() {
        let (before, from) = series.split_at_mut(k);
        from[0] += &before[k - 1];
    }
}

/// Adds T^shift times the numerator over (1 - T)^n for these minimal generators.
fn add_numerator(mut generators: Vec<Monomial>, shift: usize, sum: &mut Vec<Integer>) {
    while let Some((variable, exponent)) = pivot(&generators) {
        let lowered = |m: &Monomial| {
            m.clone().with_exponent(variable, m.exponent(variable).saturating_sub(exponent))
        };
        let quotient = minimal(generators.iter().map(lowered).collect());
        add_numerator(quotient, shift + exponent as usize, sum);
        let power = Monomial::one(generators[0].variables()).with_exponent(variable, exponent);
        generators.retain(|m| m.exponent(variable) < exponent);
        generators.push(power);
    }
    let top: usize = generators.iter().map(|m| m.degree() as usize).sum();
    let mut product = vec![Integer::zero(); top + 1];
    product[0] = Integer::one();
    let mut reached = 0;
    for degree in generators.iter().map(|m| m.degree() as usize) {
        if degree == 0 {
            return;
        }
        for k in (0..=reached).rev() {
            let (low, high) = product.split_at_mut(k + degree);
            high[0] -= &low[k];
        }
        reached += degree;
    }
    sum.resize(sum.len().max(shift + top + 1), Integer::zero());
    sum[shift..].iter_mut().zip(product).for_each(|(sum, c)| *sum += c);
}

/// A variable in several generators, with its median exponent in those that are no pure powers.
fn pivot(generators: &[Monomial]) -> Option<(usize, u32)> {
    let holding = |i: usize| generators.iter().filter(move |m| m.exponent(i) > 0);
    let variables = 0..generators.first()?.variables();
    let (count, variable) = variables.map(|i| (holding(i).count(), i)).max()?;
    if count < 2 {
        return None;
    }
    let mixed = holding(variable).filter(|m| m.exponent(variable) < m.degree());
    let mut exponents: Vec<u32> = mixed.map(|m| m.exponent(variable)).collect();
    let middle = exponents.len() / 2;
    Some((variable, *exponents.select_nth_unstable(middle).1))
}
