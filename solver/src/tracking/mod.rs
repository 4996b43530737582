//! Path tracking for square systems, several paths at a time.
//!
//! | module | its job |
//! | --- | --- |
//! | `pack` | complex numbers side by side, in double or in double-double precision |
//! | `square` | a system balanced and squared up |
//! | `family` | the values and the Jacobian of a homotopy |
//! | `elimination`, `newton` | one step of Newton's method |
//! | `tracker` | predictor and corrector |
//! | `krawczyk` | the proof of a simple root |
//! | `projective` | the proof of a far root, in a chart at infinity |
//! | `endgame` | the end of each path: a simple root, a singular point, or infinity |

mod elimination;
mod endgame;
mod family;
mod krawczyk;
mod newton;
mod pack;
mod projective;
mod square;
mod tracker;

pub(crate) use endgame::{BOUNDARY, End, Endgame};
pub(crate) use family::{Family, Term};
pub(crate) use krawczyk::Ball;
pub(crate) use pack::{Number, Real, narrow, widen};
pub(crate) use square::{Square, balancing_units, rescaled};
pub(crate) use tracker::{Job, Leg, Tracker};
