//! Step 6: Noetherian operators from a local solver, with their check and their proof.

pub(super) mod annihilation;
pub(super) mod check;
pub(super) mod confirm;
pub(super) mod inseparable;
pub(super) mod layout;
pub(super) mod solve;
pub(super) mod tidy;
pub(super) mod verify;
