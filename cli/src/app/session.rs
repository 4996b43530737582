//! One run of a command: the limits are set up, the command answers, and the answer is written.

use std::path::PathBuf;
use std::process::ExitCode;

use noetherian_algebra_core::{samplers, strategies};
use noetherian_formats::Format;

use super::arguments::FormatName;
use super::output::Destination;
use super::{Answer, Common, Failure, batch, memory, watch};
use crate::{Context, Error, Options};

/// What every command is given: the options that all commands share.
pub(crate) struct Session {
    pub context: Context,
    pub format: Format,
    /// Whether the format is `dot`.
    pub is_graph: bool,
    /// The file of a batch that the command is to read.
    pub(super) file: Option<PathBuf>,
}

/// A command with its arguments.
pub(crate) type Command<'a> = &'a (dyn Fn(&Session) -> Result<Answer, Failure> + Sync);

impl Session {
    /// Runs `command` within the limits, on each file if there are several, and prints its answer or its
    /// failure. `draws` tells whether it has the format `dot`.
    pub fn run(common: Common, draws: bool, files: &[PathBuf], command: Command<'_>) -> ExitCode {
        let is_batch = files.len() > 1;
        let format =
            common.format.unwrap_or(if is_batch { FormatName::Json } else { FormatName::Text });
        let (context, is_graph, timeout) =
            (common.context(), format == FormatName::Dot, common.timeout);
        let session = Self { context, format: format.into(), is_graph, file: None };
        let outcome = || {
            if is_batch && format != FormatName::Json {
                return Err(Error::Invalid(
                    "several files are answered in JSON, one line each; leave out `--format`"
                        .into(),
                )
                .into());
            } else if is_graph && !draws {
                return Err(Error::Invalid("only `primes` has the format `dot`".into()).into());
            }
            let destination = session.prepare(common)?;
            watch::start(timeout.filter(|_| !is_batch), &session.context);
            if is_batch {
                return batch::run(&session, files, timeout, command, &destination);
            }
            command(&session)?.deliver(session.format, &destination)
        };
        ExitCode::from(outcome().unwrap_or_else(|failure: Failure| {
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
        Ok(Destination::new(common.output)?)
    }

    /// The default options, with this session's seed, limits and tolerance.
    pub fn options(&self) -> Options {
        super::host::options().with_context(self.context.clone())
    }
}
