//! `noetherian._native`: runs one command line inside the interpreter.
//!
//! The Python source turns arguments into a command line, and the JSON of the answer into objects.
//! Here the command runs on a `Crew` of threads that never touch the interpreter. The calling
//! thread waits without the GIL, and wakes for signals, progress and calls of a Python sampler.

#![cfg(feature = "extension")]

mod crew;
mod memory;
mod sampler;
mod watch;

#[global_allocator]
static ALLOCATOR: memory::Allocator = memory::Allocator;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use noetherian::hosted::{self, Call};
    use pyo3::prelude::*;
    use pyo3::pybacked::PyBackedBytes;

    use crate::memory;
    use crate::watch::{Outcome, Watch};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs a command, and gives its exit status, JSON, text, error and notes.
    #[pyfunction]
    fn call(
        py: Python<'_>,
        command: &str,
        arguments: Vec<OsString>,
        files: Vec<(PathBuf, PyBackedBytes)>,
        sampler: Option<Bound<'_, PyAny>>,
        progress: Option<Bound<'_, PyAny>>,
    ) -> PyResult<Outcome> {
        let mut call = match Call::new(command, arguments) {
            Ok(call) => call,
            Err(error) => return Ok(Outcome::refused(error.to_string())),
        };
        files.into_iter().for_each(|(name, content)| call.add_file(name, content.to_vec()));
        Watch::new(&mut call, sampler, progress).run(py, || call.run())
    }

    /// Runs a computation that panics, allocates `bytes` without end, or never meets a checkpoint.
    #[cfg(debug_assertions)]
    #[pyfunction]
    fn misbehave(
        py: Python<'_>,
        how: String,
        bytes: usize,
        arguments: Vec<OsString>,
    ) -> PyResult<Outcome> {
        let mut call = Call::new("strategies", arguments).expect("the arguments are valid");
        Watch::new(&mut call, None, None).run(py, move || {
            match how.as_str() {
                "panic" => panic!("on purpose"),
                "allocate" => loop {
                    std::hint::black_box(Vec::<u8>::with_capacity(bytes).leak());
                },
                _ => std::thread::sleep(std::time::Duration::from_secs(60)),
            }
            call.run()
        })
    }

    /// The names of the commands.
    #[pyfunction]
    fn commands() -> Vec<String> {
        hosted::commands()
    }

    /// The long options of a command, each with `flag`, `value` or `values`.
    #[pyfunction]
    fn options(command: &str) -> Option<Vec<(String, &'static str)>> {
        hosted::options(command)
    }

    /// Becomes the `noetherian` command, which prints and may end the process.
    #[pyfunction]
    fn main(py: Python<'_>, line: Vec<OsString>) -> u8 {
        memory::hand_over_to_command();
        py.detach(|| hosted::main(&line))
    }
}
