//! `noetherian completions`.

use clap::CommandFactory as _;

use super::CommandLine;
use crate::app::{Answer, Failure, Session};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian completions bash -o noetherian.bash")]
pub(crate) struct Args {
    /// The shell to write it for
    shell: clap_complete::Shell,
}

pub(crate) fn run(args: Args, _: &Session) -> Result<Answer, Failure> {
    // A program with plugins has a name of its own.
    let program = std::env::args_os().next().map(std::path::PathBuf::from);
    let name = program.as_deref().and_then(|path| path.file_stem()?.to_str());
    let mut script = Vec::new();
    clap_complete::generate(
        args.shell,
        &mut CommandLine::command(),
        name.unwrap_or("noetherian"),
        &mut script,
    );
    Ok(Answer::verbatim(String::from_utf8_lossy(&script).into_owned()))
}
