//! From the text of a file to an [`Input`], or to a list of points.
//!
//! `dialect` tells the form of the text and splits it into statements, `syntax` parses each into
//! a tree, and `eval` runs the trees. Singular and the other
//! languages have interpreters of their own within `dialect`. `reader` drives the three, and `points` reads solution lists.

mod argument;
mod dialect;
mod equations;
mod error;
mod eval;
mod input;
mod points;
mod reader;
mod syntax;

pub use equations::EquationReader;
pub use error::{Place, ReadError};
pub use input::{Description, Input};
pub use points::PointFile;
pub use reader::{Reader, read};
