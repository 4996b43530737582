//! One run of a command: the limits are set up, the command answers, and the answer is written.

use std::process::ExitCode;

use noetherian_algebra_core::{samplers, strategies};
use noetherian_formats::Format;

use super::output::Destination;
use super::{Answer, Common, Failure, memory, watch};
use crate::{Context, Error, Options};

/// What every command is given: the options that all commands share.
pub(crate) struct Session {
    pub context: Context,
    pub format: Format,
}

impl Session {
    /// Runs `command` within the limits, and prints its answer or its failure.
    pub fn run(common: Common, command: impl FnOnce(&Self) -> Result<Answer, Failure>) -> ExitCode {
        let session = Self { context: common.context(), format: common.format.into() };
        let outcome = session
            .prepare(common)
            .and_then(|destination| command(&session)?.deliver(session.format, &destination));
        ExitCode::from(outcome.unwrap_or_else(|failure| {
            watch::settle();
            failure.print()
        }))
    }

    fn prepare(&self, common: Common) -> Result<Destination, Failure> {
        // Two plugins with one name are an error for every command.
        strategies().and(samplers())?;
        memory::guard(common.memory_limit, &self.context)?;
        if let Some(threads) = common.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
            pool.map_err(|error| {
                Error::GaveUp(format!("cannot start {threads} threads: {error}"))
            })?;
        }
        let destination = Destination::new(common.output)?;
        watch::start(common.timeout, &self.context);
        Ok(destination)
    }

    /// The default options, with this session's seed, limits and tolerance.
    pub fn options(&self) -> Options {
        Options::new().with_context(self.context.clone())
    }
}
