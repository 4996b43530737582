//! Elimination with a choice of pivots, for inexact fields.
//!
//! In each round many rows are reduced by those that are there. Of the remainders that begin
//! in one column the best becomes a pivot, and the others wait for the next round. Taking rows as
//! they come loses digits at every order of a dual space, and fills the rows in.

use super::SparseVector;
use super::rows::{Rows, Scratch};
use crate::{Field, Result};

/// The rows of one round. More give better pivots, but reducing a row by one pivot at a time costs
/// more than by all at once.
const ROUND: usize = 2048;

/// From this many rows on, remainders are cleared in all pivot columns, which keeps the pivot rows
/// short. Fewer rows lose fewer digits if they are cleared only up to their first other entry.
const MANY: usize = 256;

/// Adds the row of each item.
pub(super) fn extend<K: Field, T>(
    field: &K,
    rows: &mut Rows<K::Element>,
    items: &[T],
    row: impl Fn(&T) -> SparseVector<K::Element>,
) -> Result<()> {
    let all = items.len() >= MANY;
    let (mut fresh, mut round) = (items.iter().map(row), Vec::new());
    let mut scratch = Scratch::default();
    while !rows.is_full() {
        round.extend(fresh.by_ref().take(ROUND - round.len()));
        if round.is_empty() {
            break;
        }
        let reduce = |row: SparseVector<K::Element>| {
            let rest = rows.eliminate(field, &row, all, &mut scratch);
            let error = field.pivot_error(&rest.first()?.1, rest.iter().map(|(_, c)| c));
            Some((field.repeatable(error), rest))
        };
        let mut remainders = Vec::from_iter(round.drain(..).filter_map(reduce));
        remainders.sort_by(|(a, _), (b, _)| a.total_cmp(b));
        for (_, rest) in remainders {
            if rows.tail(rest[0].0).is_some() {
                round.push(rest);
            } else {
                rows.push(field, &rest)?;
            }
        }
    }
    Ok(())
}
