#![doc = include_str!("../README.md")]

mod annihilator;
mod check;
mod constructions;
mod generators;
mod jets;
mod primary;
mod source;
mod transversal;

pub use constructions::{change_coordinates, intersection_operators, join, symbolic_power};
pub use generators::few_generators;
pub use primary::{ideal_from_components, ideal_from_hilbert_point, ideal_from_operators};
