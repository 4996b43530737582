//! The command line for a program that hosts it. The Python package reaches every command and
//! option through this module, which is no part of the stable interface.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::{ArgAction, Args as _, CommandFactory as _, FromArgMatches as _};
use noetherian_algebra_core::Sampler;

use super::{Command, CommandLine};
use crate::app::Common;
use crate::app::host::Host;
pub use crate::app::host::Reply;
use crate::{Context, Error, Options, Result};

/// One command with its arguments, ready to run on any thread.
pub struct Call {
    matches: clap::ArgMatches,
    common: Common,
    context: Context,
    host: Host,
}

impl Call {
    /// Parses the arguments of the command with this name. The time limit counts from now.
    pub fn new(name: &str, arguments: Vec<OsString>) -> Result<Self> {
        let command = Command::describe(name)
            .ok_or_else(|| Error::Invalid(format!("there is no command `{name}`")))?;
        let program = Common::augment_args(clap::Command::new("noetherian")).subcommand(command);
        let line = [name.into()].into_iter().chain(arguments);
        let matches = program.no_binary_name(true).try_get_matches_from(line).map_err(refusal)?;
        let common = Common::from_arg_matches(&matches).map_err(refusal)?;
        Ok(Self { matches, context: common.context(), common, host: Host::default() })
    }

    /// Has the command read `content` wherever it would read the file `name`.
    pub fn add_file(&mut self, name: PathBuf, content: Vec<u8>) {
        self.host.files.push((name, content));
    }

    /// Has the command take points from this sampler, unless its arguments name another.
    pub fn set_sampler(&mut self, sampler: impl Sampler + 'static) {
        self.host.options = Options::new().with_sampler(sampler);
    }

    /// The context of the computation, for its progress and to cancel it.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// `--timeout`. The computation meets it only at its checkpoints.
    pub fn timeout(&self) -> Option<Duration> {
        self.common.timeout
    }

    /// `--threads`, which the host must apply.
    pub fn threads(&self) -> Option<usize> {
        self.common.threads.map(usize::from)
    }

    /// `--memory-limit` in bytes, which the host must apply.
    pub fn memory_limit(&self) -> Option<usize> {
        self.common.memory_limit
    }

    /// Runs the command on this thread, and on the current pool of rayon.
    pub fn run(self) -> Reply {
        let Self { matches, common, context, host } = self;
        host.run(&common, context, matches.subcommand_name() == Some("primes"), &|session| {
            Command::from_arg_matches(&matches).map_err(refusal)?.run(session)
        })
    }
}

/// The first paragraph of clap's message. The others are about the shell.
fn refusal(error: clap::Error) -> Error {
    let text = error.to_string();
    let lines = text.trim_start_matches("error: ").lines().take_while(|line| !line.is_empty());
    Error::Invalid(Vec::from_iter(lines.map(str::trim)).join(" "))
}

/// The names of the commands.
pub fn commands() -> Vec<String> {
    CommandLine::command().get_subcommands().map(|command| command.get_name().into()).collect()
}

/// The long options of a command, each with `flag`, `value` or, if it may be repeated, `values`.
pub fn options(name: &str) -> Option<Vec<(String, &'static str)>> {
    let command = Common::augment_args(Command::describe(name)?);
    let described = command.get_arguments().filter_map(|option| {
        let kind = match option.get_action() {
            ArgAction::Set => "value",
            ArgAction::Append => "values",
            _ => "flag",
        };
        Some((option.get_long()?.to_owned(), kind))
    });
    Some(described.collect())
}

/// As [`run`](crate::run), on this command line. It takes over the process.
pub fn main(line: &[OsString]) -> u8 {
    let code = super::run_on(line);
    (0..u8::MAX).find(|&status| ExitCode::from(status) == code).unwrap_or(u8::MAX)
}
