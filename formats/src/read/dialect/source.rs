//! A text in plain spelling, which remembers where its parts stood in the user's text.

use std::borrow::Cow;
use std::ops::Deref;

use super::rewriting::Rewriting;
use crate::ReadError;
use crate::read::error::{Fault, Outcome};

pub(crate) struct Source<'t> {
    /// The user's text, with `\n` for every line end.
    original: Cow<'t, str>,
    /// The results of the rewritings so far.
    rewritings: Vec<Rewriting>,
    /// Whether the spelling shows typeset mathematics, where `xt` is a product.
    pub typeset: bool,
    /// Readings of the spelling that the user should know about.
    pub note: Option<&'static str>,
}

impl<'t> Source<'t> {
    /// The text as it is, but for its line ends and marks at its two ends.
    pub fn verbatim(text: &'t str) -> Self {
        let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\x1a']);
        let original = if text.contains('\r') {
            text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into()
        } else {
            text.into()
        };
        Self { original, rewritings: Vec::new(), typeset: false, note: None }
    }

    /// The text with typeset symbols in plain spelling.
    pub fn new(text: &'t str) -> Result<Self, ReadError> {
        let mut source = Self::verbatim(text);
        if !source.is_ascii() || source.contains('\x1b') {
            source.typeset = source.chars().any(super::spelling::is_typeset);
            source.rewrite(super::spelling::respell)?;
        }
        Ok(source)
    }

    /// The coordinates of a point, which may be spelt as Julia, Python or Mathematica print them.
    pub fn point(text: &'t str) -> Result<Self, ReadError> {
        let mut source = Self::new(text)?;
        source.rewrite(super::numbers::respell_point)?;
        Ok(source)
    }

    pub(super) fn rewrite(
        &mut self,
        by: impl FnOnce(&str) -> Outcome<Rewriting>,
    ) -> Result<(), ReadError> {
        let rewriting = by(self).map_err(|fault| self.locate(fault))?;
        self.rewritings.push(rewriting);
        Ok(())
    }

    /// The line of the user's text that holds a byte, up to that byte.
    pub fn line_before(&self, at: usize) -> &str {
        /// A prompt stands within `REACH` bytes of the name that its statement assigns.
        const REACH: usize = 200;
        let before = &self.original[..self.original.floor_char_boundary(self.origin(at))];
        let near = &before[before.floor_char_boundary(before.len().saturating_sub(REACH))..];
        near.rsplit('\n').next().unwrap_or(near)
    }

    /// The character of the user's text that a byte stands for.
    pub(crate) fn original_at(&self, at: usize) -> Option<char> {
        self.original.get(self.origin(at)..)?.chars().next()
    }

    fn origin(&self, at: usize) -> usize {
        self.rewritings.iter().rfold(at, |at, rewriting| rewriting.origin(at))
    }

    /// The error at the place in the user's text that a fault points at.
    pub fn locate(&self, fault: Fault) -> ReadError {
        let Some(at) = fault.at.filter(|_| !fault.cause.gave_up()) else {
            return (*fault.cause).into();
        };
        ReadError::at(*fault.cause, &self.original, self.origin(at))
    }
}

impl Deref for Source<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        self.rewritings.last().map_or(&self.original, Rewriting::text)
    }
}
