//! Step 4, the second way: denominators and numerators are interpolated from values of the program.

pub(super) mod denominators;
pub(super) mod exponents;
pub(super) mod folding;
pub(super) mod grid;
pub(super) mod ntt;
pub(super) mod numerators;
pub(super) mod support;
pub(super) mod vandermonde;
