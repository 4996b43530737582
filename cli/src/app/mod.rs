//! The program around the commands: arguments, limits, progress, output and exit status.

mod arguments;
mod draft;
mod failure;
mod input;
mod memory;
mod method;
mod output;
mod pages;
mod watch;

use std::process::ExitCode;

pub(crate) use arguments::CommandLine;
use clap::Parser as _;
pub(crate) use failure::Failure;
pub(crate) use input::InputArgs;
pub use memory::Allocator;
pub(crate) use method::MethodArgs;
use noetherian_algebra_core::{samplers, strategies};
pub(crate) use output::Answer;

use crate::{Context, Error, Options};

/// Defines `main` as the whole `noetherian` command, with every plugin that the program links.
///
/// ```no_run
/// noetherian::main!();
/// ```
///
/// It calls [`run`], and installs the [`Allocator`] that `--memory-limit` needs.
#[macro_export]
macro_rules! main {
    () => {
        #[global_allocator]
        static ALLOCATOR: $crate::Allocator = $crate::Allocator::new();

        fn main() -> ::std::process::ExitCode {
            $crate::run()
        }
    };
}

/// What every command is given: the options that all commands share.
pub(crate) struct Session {
    pub context: Context,
    pub format: noetherian_formats::Format,
}

impl Session {
    /// The default options, with this session's seed, limits and tolerance.
    pub fn options(&self) -> Options {
        Options::new().with_context(self.context.clone())
    }
}

/// Runs the command on the arguments of the process, and gives its exit status.
///
/// This is the one function that prints, and that may end the process. See [`main!`](crate::main).
pub fn run() -> ExitCode {
    let status = execute(CommandLine::parse()).unwrap_or_else(|failure| {
        watch::settle();
        failure.print()
    });
    ExitCode::from(status)
}

fn execute(CommandLine { command, common }: CommandLine) -> Result<u8, Failure> {
    // Two plugins with one name are an error for every command.
    strategies().and(samplers())?;
    let session = Session { context: common.context(), format: common.format.into() };
    memory::guard(common.memory_limit, &session.context)?;
    if let Some(threads) = common.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
        pool.map_err(|error| Error::GaveUp(format!("cannot start {threads} threads: {error}")))?;
    }
    let destination = output::Destination::new(common.output)?;
    watch::start(common.timeout, &session.context);
    command.run(&session)?.deliver(common.format.into(), &destination)
}
