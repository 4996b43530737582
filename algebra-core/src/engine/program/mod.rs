//! Steps 2 and 3: a computation is traced once, compiled to a straight-line program, and replayed.

pub(super) mod batch;
pub(super) mod compile;
pub(super) mod points;
pub(super) mod replay;
pub(super) mod shape;
pub(super) mod tape;
pub(super) mod tracer;
