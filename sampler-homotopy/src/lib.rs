#![doc = include_str!("../README.md")]

mod centre;
mod deflation;
mod dense;
mod endgame;
mod ends;
mod evaluator;
mod jets;
mod local;
mod membership;
mod monodromy;
mod regeneration;
mod roots;
mod sampler;
mod schedule;
mod tracker;
mod variety;
mod witness;

pub use sampler::HomotopySampler;
pub use witness::{WitnessSet, witness_sets};
