//! Tests of the core through its public API.

mod algebra;
mod groebner;
mod integration;
mod lifting;
mod threads;
