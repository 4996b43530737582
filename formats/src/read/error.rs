//! Errors that point at a place in the text.

use std::fmt;

use noetherian_algebra_core::Error;

/// The characters of a long line that are shown on each side of a fault.
const EXCERPT_RADIUS: usize = 50;

/// Why a text was refused, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    cause: Error,
    place: Option<Box<Place>>,
}

/// A place in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// What the text is, such as "the prime", when it is not the file.
    pub origin: Option<&'static str>,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// The line, or the part of a long line around the place.
    pub excerpt: String,
    /// The place within the excerpt, in bytes.
    pub offset: usize,
}

impl ReadError {
    /// What is wrong.
    pub fn cause(&self) -> &Error {
        &self.cause
    }

    /// Where it is wrong, if one place is to blame.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_deref()
    }

    /// The error at a byte of a text.
    pub(crate) fn at(cause: Error, text: &str, offset: usize) -> Self {
        let (before, after) = text.split_at(text.floor_char_boundary(offset));
        let left = before.rsplit('\n').next().unwrap_or_default();
        let right = after.lines().next().unwrap_or_default();
        let column = left.chars().count() + 1;
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let hidden = (column - 1).saturating_sub(EXCERPT_RADIUS);
        let mut excerpt: String = left.chars().skip(hidden).map(visible).collect();
        let offset = excerpt.len();
        excerpt.extend(right.chars().take(EXCERPT_RADIUS).map(visible));
        let line = before.matches('\n').count() + 1;
        Self { cause, place: Some(Box::new(Place { origin: None, line, column, excerpt, offset })) }
    }

    /// Says which text other than the file holds the place.
    pub(crate) fn within(mut self, origin: &'static str) -> Self {
        if let Some(place) = &mut self.place {
            place.origin = Some(origin);
        }
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place() {
            None => Ok(()),
            Some(Place { origin: Some(origin), column, .. }) => {
                write!(f, "{origin}, column {column}: ")
            }
            Some(Place { line, column, .. }) => write!(f, "line {line}, column {column}: "),
        }?;
        self.cause.fmt(f)
    }
}

impl std::error::Error for ReadError {}

impl From<Error> for ReadError {
    fn from(cause: Error) -> Self {
        Self { cause, place: None }
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        match error.cause {
            Error::Invalid(_) => Error::Invalid(error.to_string()),
            Error::Limit(_) => Error::Limit(error.to_string()),
            Error::Unsupported(_) => Error::Unsupported(error.to_string()),
            other => other,
        }
    }
}

/// An error at a byte of the respelt text, before lines and columns are counted.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub cause: Box<Error>,
    pub at: Option<usize>,
}

pub(crate) type Outcome<T> = Result<T, Fault>;

impl Fault {
    /// Gives the fault a place, unless it has one.
    pub fn or_at(mut self, at: usize) -> Self {
        self.at.get_or_insert(at);
        self
    }

    /// Whether reading must end here, even if the statement turns out not to matter.
    pub fn is_fatal(&self) -> bool {
        matches!(*self.cause, Error::Limit(_)) || self.cause.gave_up()
    }
}

impl From<Error> for Fault {
    fn from(cause: Error) -> Self {
        Self { cause: Box::new(cause), at: None }
    }
}

/// Refuses bad input. The enclosing expression supplies the place.
pub(crate) fn refuse<T>(message: impl Into<String>) -> Outcome<T> {
    Err(Error::Invalid(message.into()).into())
}

/// Refuses bad input at a byte.
pub(crate) fn refuse_at<T>(at: usize, message: impl Into<String>) -> Outcome<T> {
    refuse(message).map_err(|fault| fault.or_at(at))
}

/// Refuses input past a limit.
pub(crate) fn past_limit<T>(what: &str, limit: impl fmt::Display) -> Outcome<T> {
    Err(Error::Limit(format!("{what} passes the limit of {limit}")).into())
}
