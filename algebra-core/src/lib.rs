#![doc = include_str!("../README.md")]

mod assurance;
mod coefficient_field;
mod component;
mod context;
mod decimal;
pub mod engine;
mod error;
mod flat;
pub mod groebner;
mod ideal;
pub mod lifting;
pub mod linear;
pub mod local;
mod operator;
#[doc(hidden)]
pub mod parallel;
mod plugin;
mod point;
mod polynomial;
mod ring;
mod sort;
pub mod testing;
mod text;
#[doc(hidden)]
pub mod tower;

pub use assurance::{Assurance, Evidence};
pub use coefficient_field::CoefficientField;
pub use component::{Component, DependentSet};
pub use context::{Context, Progress};
pub use decimal::{Accuracy, Decimal, Decimals};
pub use error::{Error, Result};
#[doc(hidden)]
pub use flat::Flat;
#[doc(hidden)]
pub use ideal::gradings;
pub use ideal::{Ideal, Submodule, System};
pub use operator::{DiffOp, InterpolatedDiffOp, RationalFunction};
pub use plugin::{
    Capabilities, Components, NoetherianOperators, NoetherianStrategy, OperatorList, Problem,
    SampleRequest, Sampler, SamplerPlugin, StrategyPlugin, WitnessSet, find_sampler, find_strategy,
    samplers, strategies, strategies_for,
};
pub use point::Point;
#[doc(hidden)]
pub use polynomial::{Dense, Univariate};
pub use polynomial::{Monomial, Polynomial, PolynomialRing};
pub use ring::{
    Complex, Complexes, Field, Integer, PrimeField, Random, Rational, Rationals, Residue, Ring,
};
pub use text::{Coefficient, TermRecord, Variables};

// The crates whose types and traits appear in the signatures above.
pub use {num_bigint, num_complex, num_integer, num_rational, num_traits, rand, serde};

#[doc(hidden)]
pub use inventory;
