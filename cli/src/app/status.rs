//! The exit statuses other than 0 for an answer and 1 for the answer "no".

/// Bad input or usage.
pub(super) const REFUSED: u8 = 2;

/// A computation that was given up.
pub(super) const GAVE_UP: u8 = 3;

/// What shells give a process ended by Ctrl-C.
pub(super) const INTERRUPTED: u8 = 130;
