//! Elimination with a choice of pivots, for inexact fields.
//!
//! In each round all threads reduce many rows by those that are there. Of the remainders that begin
//! in one column the best becomes a pivot, and the others wait for the next round. Taking rows as
//! they come loses digits at every order of a dual space, and fills the rows in.

use super::SparseVector;
use super::rows::{Rows, Scratch};
use crate::{Field, Result, parallel};

/// The rows of one round. More give better pivots, but reducing a row by one pivot at a time costs
/// more than by all at once.
const ROUND: usize = 2048;

/// From so many rows on, remainders are cleared in all pivot columns, which keeps the pivot rows
/// short. Fewer rows lose fewer digits if they are cleared only up to their first other entry.
const MANY: usize = 256;

/// So many rows share one scratch space.
const CHUNK: usize = 4;

/// A product in floating point, which carries its errors along, costs about so many word-size ones.
const INEXACT_PRODUCT: usize = 48;

/// A row in a round.
enum Candidate<'a, T, E> {
    Fresh(&'a T),
    Waiting(SparseVector<E>),
}

/// Adds the row of each item.
pub(super) fn extend<K: Field, T: Sync>(
    field: &K,
    rows: &mut Rows<K::Element>,
    items: &[T],
    row: impl Fn(&K, &T) -> SparseVector<K::Element> + Send + Sync,
) -> Result<()> {
    let all = items.len() >= MANY;
    let (mut fresh, mut round) = (items.iter().map(Candidate::Fresh), Vec::new());
    // Until a round has shown the products of a row, the mean length of a pivot row stands for them.
    let mut cost = 1 + rows.size() / rows.rank().max(1);
    while !rows.is_full() {
        round.extend(fresh.by_ref().take(ROUND - round.len()));
        if round.is_empty() {
            break;
        }
        let reduce = |field: &K, chunk: Vec<Candidate<'_, T, K::Element>>| {
            let mut scratch = Scratch::default();
            let remainders = chunk.into_iter().filter_map(|candidate| {
                let rest = match candidate {
                    Candidate::Fresh(item) => {
                        rows.eliminate(field, &row(field, item), all, &mut scratch)
                    }
                    Candidate::Waiting(row) => rows.eliminate(field, &row, all, &mut scratch),
                };
                let error = field.pivot_error(&rest.first()?.1, rest.iter().map(|(_, c)| c));
                Some((error, rest))
            });
            (Vec::from_iter(remainders), scratch.products())
        };
        // Each thread frees the rows that it has reduced.
        let (count, mut rest) = (round.len(), std::mem::take(&mut round).into_iter());
        let chunks = (0..count.div_ceil(CHUNK)).map(|_| Vec::from_iter(rest.by_ref().take(CHUNK)));
        let chunks = parallel::map_in(field, chunks, count * cost * INEXACT_PRODUCT, reduce);
        cost = chunks.iter().map(|(_, products)| products).sum::<usize>().div_ceil(count);
        let remainders = chunks.into_iter().flat_map(|(rests, _)| rests);
        let mut remainders =
            Vec::from_iter(remainders.map(|(error, rest)| (field.repeatable(error), rest)));
        remainders.sort_by(|(a, _), (b, _)| a.total_cmp(b));
        for (_, rest) in remainders {
            if rows.tail(rest[0].0).is_some() {
                round.push(Candidate::Waiting(rest));
            } else {
                rows.push(field, &rest)?;
            }
        }
    }
    Ok(())
}
