//! Threads for the few outer loops that are long enough to pay for them.
//!
//! The crates of this workspace share this module. It is no part of the stable interface.

use std::sync::{Mutex, PoisonError};

use rayon::iter::{IndexedParallelIterator, IntoParallelIterator, ParallelIterator};

/// Below this many word-size products, about a millisecond, starting and waking threads costs more
/// than it saves.
const WORTHWHILE: usize = 1 << 19;

/// A thread gets about this many parts of a loop, so that uneven items even out.
const PARTS: usize = 16;

/// The number of threads that a loop of this much `work`, in word-size products, runs on.
pub fn threads_for(work: usize) -> usize {
    if work < WORTHWHILE { 1 } else { rayon::current_num_threads() }
}

/// Maps `items` in order, with rayon if the `work` in word-size products is large.
pub fn map<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    work: usize,
    map: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    let items = Vec::from_iter(items);
    if items.len() < 2 || threads_for(work) == 1 {
        return items.into_iter().map(map).collect();
    }
    let slots = Vec::from_iter(items.into_iter().map(|item| Mutex::new((Some(item), None))));
    for_each(slots.len(), &|index| {
        let mut slot = slots[index].lock().unwrap_or_else(PoisonError::into_inner);
        slot.1 = slot.0.take().map(&map);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect()
}

/// Not generic, so that rayon is compiled once for all loops.
fn for_each(count: usize, task: &(dyn Fn(usize) + Sync)) {
    let length = count.div_ceil(PARTS * rayon::current_num_threads());
    (0..count).into_par_iter().with_max_len(length).for_each(task);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn maps_inside_maps_keep_their_order() {
        let rows = || map(0..300, usize::MAX, |i: usize| map(0..i, usize::MAX, |j| i * j));
        let expected = Vec::from_iter((0..300).map(|i| Vec::from_iter((0..i).map(|j| i * j))));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(5).build().unwrap();
        assert_eq!(pool.install(rows), expected);
    }
}
