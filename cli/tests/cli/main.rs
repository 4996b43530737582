//! Tests of the library and of the command.

mod assurance;
mod bad_luck;
mod batch;
mod calculus;
mod decompose;
mod equations;
mod field_forms;
mod fields;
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
