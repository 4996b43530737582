//! A command that runs inside another program, such as an interpreter. The host supplies files and
//! a sampler, and receives the notes and the answer. Nothing is printed, and the process is left alone.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use noetherian_formats::Format;

use super::arguments::FormatName;
use super::output::Content;
use super::session::Command;
use super::{Common, Failure, Session};
use crate::{Context, Error, Options};

/// An answer with more bytes of JSON is too long to read, and not worth writing a second time.
const LONGEST_READ: usize = 1 << 20;

thread_local! {
    /// The host of the command that this thread runs.
    static HOST: RefCell<Option<Host>> = const { RefCell::new(None) };
}

#[derive(Default)]
pub(crate) struct Host {
    /// Contents that stand in for the files of these names.
    pub files: Vec<(PathBuf, Vec<u8>)>,
    /// What the arguments add their choices to.
    pub options: Options,
    notes: Vec<String>,
}

/// All that a command would have printed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reply {
    /// The exit status.
    pub status: u8,
    /// The answer as JSON, unless there is an error or it is only a text, as a graph is.
    pub json: Option<String>,
    /// The answer in the format that was asked for. For JSON it is the text for reading, if short.
    pub text: Option<String>,
    /// Why there is no answer.
    pub error: Option<String>,
    /// What the user should know besides.
    pub notes: Vec<String>,
}

impl Host {
    /// Runs `command` on this thread. `draws` tells whether it has the format `dot`.
    pub fn run(
        self,
        common: &Common,
        context: Context,
        draws: bool,
        command: Command<'_>,
    ) -> Reply {
        let name = common.format.unwrap_or(FormatName::Text);
        let (format, is_graph) = (Format::from(name), name == FormatName::Dot);
        HOST.set(Some(self));
        let outcome = if is_graph && !draws {
            Err(Failure::from(Error::Invalid("only `primes` has the format `dot`".into())))
        } else {
            command(&Session { context, format, is_graph, file: None })
        };
        let notes = HOST.take().map_or(Vec::new(), |host| host.notes);
        match outcome {
            Ok(answer) => {
                let (status, (json, text)) = (answer.status, render(answer.content, format));
                Reply { status, json, text, error: None, notes }
            }
            Err(failure) => {
                let (status, error) = (failure.status(), Some(failure.message()));
                Reply { status, error, notes, ..Reply::default() }
            }
        }
    }
}

fn render(content: Content, format: Format) -> (Option<String>, Option<String>) {
    let report = match content {
        Content::Verbatim(text) => return (None, Some(text)),
        Content::Report(report) => report,
    };
    let json = report.render(Format::Json);
    let text = match format {
        Format::Json => (json.len() <= LONGEST_READ).then(|| report.render(Format::Text)),
        _ => Some(report.render(format)),
    };
    (Some(json), text)
}

/// Gives a note to the host, and tells whether there is one.
pub(super) fn keep_note(text: &str) -> bool {
    HOST.with_borrow_mut(|host| host.as_mut().map(|host| host.notes.push(text.into())).is_some())
}

/// The host's content for a file of this name.
pub(super) fn file(path: &Path) -> Option<Vec<u8>> {
    HOST.with_borrow(|host| {
        let (_, content) = host.as_ref()?.files.iter().find(|(name, _)| name == path)?;
        Some(content.clone())
    })
}

/// The host's options, or else the default ones.
pub(super) fn options() -> Options {
    HOST.with_borrow(|host| host.as_ref().map(|host| host.options.clone())).unwrap_or_default()
}
