//! Threads for work that is large enough to pay for them.
//!
//! The crates of this workspace share this module. It is no part of the stable interface.

use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicIsize, AtomicUsize};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use rayon::iter::{IntoParallelIterator as _, ParallelIterator as _};

use crate::{Field, Result};

/// Makes a copy of a field for each numbered piece of one task. The elements of the field and of
/// its forks are interchangeable, but no fork may use what another computes. What a fork has to
/// tell the field, it tells when it is dropped.
pub type Forks<'a, K> = Box<dyn Fn(usize) -> K + Send + Sync + 'a>;

/// Below this many word-size products, under a millisecond, starting and waking threads costs more
/// than it saves.
pub(crate) const WORTHWHILE: usize = 1 << 18;

/// A thread that is awake pays for itself from this much on.
pub(crate) const WORTHWHILE_AWAKE: usize = WORTHWHILE / 8;

/// Filling so many bytes of fresh memory counts as one product.
const BYTES_A_PRODUCT: usize = 64;

/// A fork gets about so much work, unless that makes more than so many pieces.
const PIECE: usize = WORTHWHILE / 32;
const MOST_PIECES: usize = 256;

/// A thread stays awake so long for its next job. Waking one can take a millisecond on a virtual
/// machine, and long computations have thousands of short maps.
const PATIENCE: Duration = Duration::from_millis(3);

/// A thread takes this share of the items that are left for it, so it seldom meets another.
const SHARE: usize = 64;

/// The helpers at work less the callers that wait for them, so that maps inside maps take only
/// threads that are idle.
static ENGAGED: AtomicIsize = AtomicIsize::new(0);

/// The threads that [`linger`].
static AWAKE: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static IS_LINGERING: Cell<bool> = const { Cell::new(false) };
}

/// Maps `items` in order, on all threads if the estimated `work` in word-size products is large.
/// Each thread keeps a `state`.
pub fn map_with<I, S, U: Send>(
    items: I,
    work: usize,
    state: impl Fn() -> S + Send + Sync,
    map: impl Fn(&mut S, I::Item) -> U + Send + Sync,
) -> Vec<U>
where
    I: IntoIterator<IntoIter: DoubleEndedIterator + ExactSizeIterator + Send>,
{
    let mut items = items.into_iter();
    let threads = if items.len() < 2 { 1 } else { threads_now(work) };
    let (mut results, mut own) = (Vec::with_capacity(items.len()), None);
    let helpers = loop {
        let idle = idle_among(threads);
        if idle > 0 && items.len() > 1 {
            break idle.min(items.len() - 1);
        }
        let Some(item) = items.next() else { return results };
        results.push(map(own.get_or_insert_with(&state), item));
    };
    drop(own);
    let (queue, done) = (Mutex::new(items), Mutex::new(Vec::new()));
    // Later items tend to be larger, so the load is even if they are taken first.
    let take = || {
        let mut items = queue.lock().ok()?;
        let (left, count) = (items.len(), items.len().div_ceil(SHARE * threads));
        (left > 0).then(|| (left, Vec::from_iter(items.by_ref().rev().take(count))))
    };
    share(helpers, &|| {
        let mut own = None;
        let mut map = |item| map(own.get_or_insert_with(&state), item);
        let parts: Vec<(usize, Vec<U>)> = std::iter::from_fn(take)
            .map(|(end, items)| (end, items.into_iter().rev().map(&mut map).collect()))
            .collect();
        done.lock().unwrap_or_else(PoisonError::into_inner).extend(parts);
    });
    let mut done = done.into_inner().unwrap_or_else(PoisonError::into_inner);
    done.sort_unstable_by_key(|(end, _)| *end);
    done.into_iter().for_each(|(_, part)| results.extend(part));
    results
}

/// Maps `items` in order, on all threads if the estimated `work` in word-size products is large.
pub fn map<I, U: Send>(items: I, work: usize, map: impl Fn(I::Item) -> U + Send + Sync) -> Vec<U>
where
    I: IntoIterator<IntoIter: DoubleEndedIterator + ExactSizeIterator + Send>,
{
    map_with(items, work, || (), |(), item| map(item))
}

/// As [`map`], computing in a field. The pieces do not depend on the number of threads, so neither
/// does anything that a fork draws at random.
pub fn map_in<K: Field, T: Send, U: Send>(
    field: &K,
    items: impl IntoIterator<Item = T>,
    work: usize,
    map: impl Fn(&K, T) -> U + Send + Sync,
) -> Vec<U> {
    let items = items.into_iter();
    let Some(fork) = (work >= WORTHWHILE_AWAKE).then(|| field.forks()).flatten() else {
        return items.map(|item| map(field, item)).collect();
    };
    let mut items = Vec::from_iter(items).into_iter();
    let size = items.len().div_ceil((work / PIECE).min(MOST_PIECES));
    let next = || (items.len() > 0).then(|| Vec::from_iter(items.by_ref().take(size)));
    let run = |(number, piece): (usize, Vec<T>)| {
        let field = fork(number);
        piece.into_iter().map(|item| map(&field, item)).collect::<Vec<U>>()
    };
    let pieces = Vec::from_iter(std::iter::from_fn(next)).into_iter().enumerate();
    self::map(pieces, work, run).into_iter().flatten().collect()
}

/// Two results, found side by side if the lesser `work` is large.
pub(crate) fn both<A: Send, B: Send>(
    work: usize,
    mut first: impl FnMut() -> A + Send,
    mut second: impl FnMut() -> B + Send,
) -> (A, B) {
    let (mut a, mut b) = (None, None);
    if idle_threads(work) > 0 {
        let tasks: [&mut (dyn FnMut() + Send); 2] =
            [&mut || a = Some(first()), &mut || b = Some(second())];
        map(tasks, usize::MAX, |task| task());
    }
    (a.unwrap_or_else(first), b.unwrap_or_else(second))
}

/// As `both`, with the first error. On one thread that spares the second task.
pub fn try_both<A: Send, B: Send>(
    work: usize,
    mut first: impl FnMut() -> Result<A> + Send,
    mut second: impl FnMut() -> Result<B> + Send,
) -> Result<(A, B)> {
    if idle_threads(work) == 0 {
        return Ok((first()?, second()?));
    }
    let (a, b) = both(work, first, second);
    Ok((a?, b?))
}

/// So many copies of a value. Most of the time goes to fresh pages, so threads take a share.
pub(crate) fn filled<T: Copy + Send>(value: T, length: usize) -> Vec<T> {
    let work = length * size_of::<T>() / BYTES_A_PRODUCT;
    match threads_for(work) > 1 || idle_threads(work) > 0 {
        false => vec![value; length],
        true => rayon::iter::repeat_n(value, length).collect(),
    }
}

/// The values at `0..length` of a cheap function. Unlike [`map`], threads write them in place.
pub(crate) fn tabulate<T: Send>(
    length: usize,
    work: usize,
    value: impl Fn(usize) -> T + Send + Sync,
) -> Vec<T> {
    match threads_for(work) > 1 {
        true => (0..length).into_par_iter().map(value).collect(),
        false => (0..length).map(value).collect(),
    }
}

/// The number of threads that a task of this much work is worth repeating on.
pub fn threads_for(work: usize) -> usize {
    if work < WORTHWHILE { 1 } else { rayon::current_num_threads() }
}

/// The number of other threads that a task of this much work would get now.
pub(crate) fn idle_threads(work: usize) -> usize {
    idle_among(threads_now(work))
}

/// As [`threads_for`], and for less work those that are awake. No result may depend on it.
fn threads_now(work: usize) -> usize {
    let awake = AWAKE.load(Relaxed);
    match work {
        WORTHWHILE.. => threads_for(work),
        WORTHWHILE_AWAKE.. if awake > 0 => rayon::current_num_threads().min(1 + awake),
        _ => 1,
    }
}

fn idle_among(threads: usize) -> usize {
    (threads - 1).saturating_sub(ENGAGED.load(Relaxed).max(0) as usize)
}

/// Runs `job` here and on so many helpers. The caller works too: if it slept, its helpers would
/// often be woken onto one core.
fn share(helpers: usize, job: &(dyn Fn() + Sync)) {
    let (running, is_outside) =
        (AtomicUsize::new(helpers), rayon::current_thread_index().is_none());
    let help = |_: &rayon::Scope<'_>| {
        job();
        if is_outside && !IS_LINGERING.get() {
            rayon::spawn(linger);
        }
        ENGAGED.fetch_sub(1, Relaxed);
        running.fetch_sub(1, Relaxed);
    };
    ENGAGED.fetch_add(helpers as isize, Relaxed);
    rayon::in_place_scope(|scope| {
        (0..helpers).for_each(|_| scope.spawn(help));
        job();
        ENGAGED.fetch_sub(1, Relaxed);
        let start = Instant::now();
        while is_outside && running.load(Relaxed) > 0 && start.elapsed() < PATIENCE {
            std::thread::yield_now();
        }
    });
    ENGAGED.fetch_add(1, Relaxed);
}

/// Keeps a thread of the pool awake, and at whatever jobs come, until there is none for a while.
fn linger() {
    if IS_LINGERING.replace(true) {
        return;
    }
    AWAKE.fetch_add(1, Relaxed);
    let mut start = Instant::now();
    while start.elapsed() < PATIENCE {
        match rayon::yield_now() {
            Some(rayon::Yield::Executed) => start = Instant::now(),
            _ => std::thread::yield_now(),
        }
    }
    AWAKE.fetch_sub(1, Relaxed);
    IS_LINGERING.set(false);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn maps_inside_maps_keep_their_order() {
        let rows = || map(0..300, usize::MAX, |i: usize| map(0..i, usize::MAX, |j| i * j));
        let expected = Vec::from_iter((0..300).map(|i| Vec::from_iter((0..i).map(|j| i * j))));
        assert_eq!(rows(), expected);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(5).build().unwrap();
        assert_eq!(pool.install(rows), expected);
    }

    #[test]
    fn of_two_tasks_the_first_to_be_listed_gives_the_error() {
        let fail = |text: &str| Err::<u8, _>(crate::Error::Invalid(text.into()));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(9).build().unwrap();
        for work in [0, usize::MAX] {
            pool.install(|| {
                assert_eq!(try_both(work, || Ok(1), || Ok("two")).unwrap(), (1, "two"));
                let [a, b] = [
                    try_both(work, || fail("a"), || fail("b")),
                    try_both(work, || Ok(1), || fail("b")),
                ];
                assert_eq!(
                    [a, b].map(|r| r.unwrap_err().to_string()),
                    ["a", "b"].map(|t| fail(t).unwrap_err().to_string())
                );
            });
        }
    }
}
