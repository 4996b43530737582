//! One compiled sort for all lists of indices.
//!
//! A sort is several kilobytes of code for each closure, and a closure in a generic function is a new
//! one for each field.

use std::cmp::Ordering;

/// A stable sort.
#[inline(never)]
pub(crate) fn sort_indices(indices: &mut [usize], compare: &dyn Fn(usize, usize) -> Ordering) {
    indices.sort_by(|&a, &b| compare(a, b));
}
