#![doc = include_str!("../README.md")]

mod approximate;
mod exact;
mod field;
pub mod generic;
mod germ;
mod instance;
pub mod interpolation;
pub mod linear;
mod local;
#[doc(hidden)]
pub mod precision;
mod scalar;
mod site;
mod space;
mod standard;

pub use approximate::Refinement;
pub use germ::{Embedding, Germ, InitialIdeal};
pub use local::EmbeddedTest;
pub use noetherian_algebra_core::local::Integration;
pub use scalar::Scalar;
pub use space::DualSpace;
pub use standard::Staircase;
