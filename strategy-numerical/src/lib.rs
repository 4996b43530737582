#![doc = include_str!("../README.md")]

mod attempt;
mod dependent;
mod exact;
mod interpolation;
mod orthogonal;
mod rounded;
mod samples;
mod strategy;

pub use interpolation::interpolate;
pub use strategy::Numerical;
