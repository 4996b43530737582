//! Step 1: one fibre over the independent variables, which stands in for Frac(R/P).

pub(super) mod adapt;
pub(super) mod algebra;
pub(super) mod bounds;
pub(super) mod point;
