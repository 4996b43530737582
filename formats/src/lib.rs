#![doc = include_str!("../README.md")]

pub mod limits;
mod names;
mod read;
mod write;

pub use read::{Description, EquationReader, Input, Place, PointFile, ReadError, Reader, read};
pub use write::{Entry, Format, InclusionGraph, ListedPoint, Record, Report, RootFormat};
