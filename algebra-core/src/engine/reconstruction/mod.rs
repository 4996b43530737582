//! Step 5: the loop over primes, from a trace to rational functions over Q.

mod characteristic;
pub(super) mod direct;
pub(super) mod homogenize;
pub(super) mod monic;
pub(super) mod parameters;
pub(super) mod plan;
pub(super) mod rational;
pub(super) mod trace;
