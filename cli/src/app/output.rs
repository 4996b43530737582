//! Writing the answer: to standard output, or to a file that is replaced whole or not at all.

use std::fs;
use std::io::{self, Write as _};
use std::path::{Path, PathBuf};

use noetherian_formats::{Format, Report};

use super::draft::{Draft, clear_abandoned};
use super::{Failure, watch};
use crate::Error;

/// What a command found.
pub(crate) struct Answer {
    pub(super) content: Content,
    pub(super) status: u8,
}

pub(super) enum Content {
    Report(Report),
    Verbatim(String),
}

impl From<Report> for Answer {
    fn from(report: Report) -> Self {
        Self::yes_or_no(true, report)
    }
}

impl Answer {
    /// The answer to a question. "No" has the exit status 1.
    pub fn yes_or_no(is_yes: bool, report: Report) -> Self {
        Self { content: Content::Report(report), status: u8::from(!is_yes) }
    }

    /// A text that is the same in every format.
    pub fn verbatim(text: String) -> Self {
        Self { content: Content::Verbatim(text), status: 0 }
    }

    /// The same answer as a part of one that was given up, with the exit status 3.
    pub fn incomplete(self) -> Self {
        self.with_status(super::status::GAVE_UP)
    }

    pub(super) fn with_status(self, status: u8) -> Self {
        Self { status, ..self }
    }

    /// The answer as a report, with its exit status.
    pub(super) fn into_report(self) -> (Report, u8) {
        let report = match self.content {
            Content::Report(report) => report,
            Content::Verbatim(text) => Report::without_ring().with("text", text),
        };
        (report, self.status)
    }

    /// Writes the answer, and gives the exit status.
    pub(super) fn deliver(self, format: Format, destination: &Destination) -> Result<u8, Failure> {
        let pieces = match self.content {
            Content::Verbatim(text) => vec![text],
            // Freeing a large result term by term takes longer than writing it.
            Content::Report(report) => std::mem::ManuallyDrop::new(report).render_in_pieces(format),
        };
        watch::settle();
        destination.write(&std::mem::ManuallyDrop::new(pieces))?;
        Ok(self.status)
    }
}

pub(super) enum Destination {
    Standard,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    File(PathBuf),
}

fn cannot_write(path: &Path, reason: impl std::fmt::Display) -> Error {
    Error::Invalid(format!("cannot write `{}`: {reason}", path.display()))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."))
}

impl Destination {
    /// Refuses a path that cannot be written before any work is spent on the answer.
    pub fn new(path: Option<PathBuf>) -> Result<Self, Error> {
        let Some(path) = path.filter(|path| path != Path::new("-")) else {
            return Ok(Self::Standard);
        };
        match fs::metadata(&path) {
            Ok(old) if old.is_dir() => Err(cannot_write(&path, "it is a folder")),
            Ok(old) if !old.is_file() || path.starts_with("/dev") => Ok(Self::Stream(path)),
            Ok(old) if old.permissions().readonly() => Err(cannot_write(&path, "it is read-only")),
            _ => {
                // A link stays a link: the file behind it is replaced.
                let path = fs::canonicalize(&path).unwrap_or(path);
                clear_abandoned(folder(&path));
                Draft::new(folder(&path)).map_err(|e| cannot_write(&path, e.kind()))?;
                Ok(Self::File(path))
            }
        }
    }

    /// Whether it can be written in several parts.
    pub fn is_stream(&self) -> bool {
        !matches!(self, Self::File(_))
    }

    pub fn write(&self, pieces: &[String]) -> Result<(), Error> {
        let (path, written) = match self {
            Self::Standard => (Path::new("standard output"), print(pieces)),
            Self::Stream(path) => {
                let stream = fs::File::options().append(true).open(path);
                (path.as_path(), stream.and_then(|stream| write_all(stream, pieces)))
            }
            Self::File(path) => (path.as_path(), watch::uninterrupted(|| replace(path, pieces))),
        };
        match written {
            // The reader has seen all that it wants.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            written => written.map_err(|error| cannot_write(path, error)),
        }
    }
}

/// Where it can, this goes past `io::stdout`, which searches all that it writes for line ends.
fn print(pieces: &[String]) -> io::Result<()> {
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
        return write_all(fs::File::from(descriptor), pieces);
    }
    write_all(io::stdout().lock(), pieces)
}

fn write_all(out: impl io::Write, pieces: &[String]) -> io::Result<()> {
    let length: usize = pieces.iter().map(String::len).sum();
    let mut out = io::BufWriter::with_capacity(length.min(1 << 16), out);
    pieces.iter().try_for_each(|piece| out.write_all(piece.as_bytes()))?;
    out.flush()
}

fn replace(path: &Path, pieces: &[String]) -> io::Result<()> {
    let draft = Draft::new(folder(path))?;
    if let Ok(old) = fs::metadata(path) {
        draft.file().set_permissions(old.permissions())?;
    }
    write_all(draft.file(), pieces)?;
    draft.publish(path)
}
