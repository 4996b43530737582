//! The plugin boundary: what strategies and samplers are given, what they return, and how they
//! are found by name.

mod answer;
mod problem;
mod registry;
mod sampler;
mod strategy;
mod variety;

pub use answer::{NoetherianOperators, OperatorList};
pub use problem::Problem;
pub use registry::{
    SamplerPlugin, StrategyPlugin, find_sampler, find_strategy, samplers, strategies,
    strategies_for,
};
pub use sampler::{Components, SampleRequest, Sampler, WitnessSet};
pub use strategy::{Capabilities, NoetherianStrategy};
