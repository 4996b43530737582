//! Tests of the library and of the command.

mod assurance;
mod bad_luck;
mod batch;
mod decompose;
mod local;
mod manual;
mod numerical;
mod operators;
mod precision;
mod primary;
mod process;
mod questions;
mod reports;
mod solve;
