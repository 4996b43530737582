//! The process around a command: shared options, files, limits, progress and exit status.
//!
//! It uses the library in `api`, and knows none of the `commands` that use it.

mod arguments;
mod batch;
mod draft;
mod failure;
mod generators;
pub(crate) mod host;
mod input;
mod memory;
mod method;
mod output;
mod pages;
mod points;
mod session;
mod status;
mod watch;

pub(crate) use arguments::Common;
pub(crate) use failure::Failure;
pub(crate) use generators::GeneratorsArgs;
pub(crate) use input::{InputArgs, note};
pub use memory::Allocator;
pub(crate) use method::{DecompositionArgs, MethodArgs};
pub(crate) use output::Answer;
pub(crate) use points::PointsArgs;
pub(crate) use session::Session;
