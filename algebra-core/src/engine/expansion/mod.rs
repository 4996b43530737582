//! Step 4, the first way: the program runs on sparse polynomials.

pub(super) mod expand;
pub(super) mod factored;
pub(super) mod product;
pub(super) mod quotient;
