//! One computation at prime after prime.

use crate::{Context, PrimeField, parallel};

/// Random prime fields of 62 bits, without end, in an order that the context fixes.
pub fn random_primes(context: &Context) -> impl Iterator<Item = PrimeField> + use<> {
    let (mut random, context) = (context.random("lifting polynomials"), context.clone());
    std::iter::repeat_with(move || context.prime(&mut random))
}

/// Each of the [`random_primes`] with the result of `compute` there.
///
/// If the computation `is_large`, it runs at several primes at once, at first at two.
pub fn at_random_primes<T: Send>(
    context: &Context,
    is_large: bool,
    compute: impl Fn(&PrimeField) -> T + Send + Sync,
) -> impl Iterator<Item = (PrimeField, T)> {
    at_primes(random_primes(context), if is_large { usize::MAX } else { 0 }, compute)
}

/// Each of an endless list of primes with the result of `compute`, which takes this much `work`.
pub(crate) fn at_primes<T: Send>(
    mut primes: impl Iterator<Item = PrimeField>,
    work: usize,
    compute: impl Fn(&PrimeField) -> T + Send + Sync,
) -> impl Iterator<Item = (PrimeField, T)> {
    let mut drawn = 0;
    std::iter::repeat_with(move || {
        let count = parallel::threads_for(work).min(2 + drawn / 2);
        drawn += count;
        let fields: Vec<PrimeField> = primes.by_ref().take(count).collect();
        parallel::map(fields, work, |field| (field, compute(&field)))
    })
    .flatten()
}
