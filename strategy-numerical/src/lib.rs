#![doc = include_str!("../README.md")]

mod attempt;
mod dependent;
mod exact;
mod rounded;
mod samples;
mod strategy;

pub use noetherian_dualspace::interpolation::interpolate;
pub use strategy::Numerical;
