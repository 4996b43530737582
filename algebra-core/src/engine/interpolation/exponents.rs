//! Exponent vectors as a few small numbers, each a weighted sum of the exponents.

use crate::{Field, Monomial, PrimeField, Residue, Ring};

/// Variables share a number, as its digits, while that stays below this.
const DIGITS: usize = 1 << 10;

/// A code for the monomials up to some degree.
pub(crate) struct Code {
    /// For each number, the weight of each variable.
    pub(crate) weights: Vec<Vec<u32>>,
    /// No number is larger.
    pub(crate) largest: usize,
    kind: Kind,
}

enum Kind {
    /// Each number has the exponents of `shared` variables as its digits.
    Digits { base: u32, shared: usize },
    /// The variables stand for 1, 2, ... in a field, and a monomial for a list of those. The k-th
    /// number is the sum of their k-th powers, so the degree sets how many numbers there are.
    PowerSums(PrimeField),
}

impl Code {
    /// The shorter of the two codes.
    pub(crate) fn new(variables: usize, degree: u32) -> Self {
        let (base, degree) = (degree + 1, degree.max(1) as usize);
        let count = variables.div_ceil(DIGITS.ilog(degree + 1).max(1) as usize);
        let weights = |count: usize, weight: &dyn Fn(usize, usize) -> u32| {
            (0..count).map(|k| (0..variables).map(|i| weight(k, i)).collect()).collect()
        };
        if degree < count
            && let Some(field) = (variables as u64 + 1..).find_map(PrimeField::new)
        {
            let power = |k, i| field.pow(&field.residue(i as u64 + 1), k as u64 + 1);
            let weights = weights(degree, &|k, i| field.value(&power(k, i)) as u32);
            let largest = degree * field.modulus() as usize;
            return Self { weights, largest, kind: Kind::PowerSums(field) };
        }
        let shared = variables.div_ceil(count);
        let digit = |k, i| if i / shared == k { base.pow((i % shared) as u32) } else { 0 };
        let largest = (base as usize).pow(shared as u32);
        Self { weights: weights(count, &digit), largest, kind: Kind::Digits { base, shared } }
    }

    /// The monomial with these numbers, if there is one. Other numbers may give any monomial.
    pub(crate) fn decode(&self, numbers: &[u32]) -> Option<Monomial> {
        let variables = self.weights[0].len();
        match &self.kind {
            &Kind::Digits { base, shared } => {
                let digit = |i: usize| numbers[i / shared] / base.pow((i % shared) as u32) % base;
                Some(Monomial::new((0..variables).map(digit)))
            }
            Kind::PowerSums(field) => {
                let mut f = with_power_sums(field, numbers)?;
                let mut multiplicity = |root: u64| divide_out(field, &mut f, field.residue(root));
                multiplicity(0);
                let monomial = Monomial::new((1..=variables as u64).map(multiplicity));
                (f.len() == 1).then_some(monomial)
            }
        }
    }
}

/// The monic polynomial whose roots have these power sums, highest term first (Newton's identities).
fn with_power_sums(field: &PrimeField, sums: &[u32]) -> Option<Vec<Residue>> {
    let sums: Vec<Residue> = sums.iter().map(|&sum| field.residue(sum.into())).collect();
    let mut f = vec![field.one()];
    for k in 1..=sums.len() {
        let sum = field.dot(f.iter().rev().zip(&sums));
        f.push(field.div(&sum, &field.integer(-(k as i64))).ok()?);
    }
    Some(f)
}

/// Divides by `z - root` as often as it can, and tells how often.
fn divide_out(field: &PrimeField, f: &mut Vec<Residue>, root: Residue) -> u32 {
    let horner = |high: Residue, c: &Residue| field.add(&field.mul(&high, &root), c);
    let mut count = 0;
    while f.len() > 1 && field.is_zero(&f.iter().fold(field.zero(), horner)) {
        f.pop();
        (1..f.len()).for_each(|k| f[k] = horner(f[k - 1], &f[k]));
        count += 1;
    }
    count
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::Context;
    use crate::engine::interpolation::ntt::Factors;

    #[test]
    fn monomials_come_back_from_their_numbers() {
        let mut random = Context::new().random("test");
        for (variables, degree) in [(2, 0), (2, 5000), (3, 20), (12, 3), (40, 1), (40, 6), (130, 9)]
        {
            let code = Code::new(variables, degree);
            assert!(code.weights.len() <= variables.min(degree.max(1) as usize));
            for round in 0..50 {
                let factors = 0..random.random_range(0..=degree);
                let variable = |_| random.random_range(0..variables.min(1 + round * round));
                let monomial = factors
                    .map(variable)
                    .fold(Monomial::one(variables), |m, i| m.times_variable(i));
                let numbers = Vec::from_iter(
                    code.weights.iter().map(|w| Factors::of(&monomial).fold(w) as u32),
                );
                assert!(numbers.iter().all(|&number| number as usize <= code.largest));
                assert_eq!(code.decode(&numbers), Some(monomial));
            }
        }
    }
}
