//! A text that several threads write.

use std::ops::{Deref, DerefMut};

use rayon::prelude::*;

use super::entry::Kind;

/// Texts from `LONG` bytes on are kept as they are, and shorter ones are copied.
const LONG: usize = 1 << 10;

/// The number of terms from which a list is written on all threads: about a millisecond's work.
const SHARED_TERMS: usize = 1 << 13;

/// A text in pieces. It is written to as the string of its last piece.
#[derive(Default)]
pub(super) struct Pieces {
    earlier: Vec<String>,
    last: String,
}

impl Pieces {
    pub(super) fn finish(mut self) -> Vec<String> {
        self.earlier.push(self.last);
        self.earlier
    }

    pub(super) fn into_string(self) -> String {
        if self.earlier.is_empty() { self.last } else { self.finish().concat() }
    }

    /// Writes each item, on all threads if they are large. `write` is told which is the first.
    pub(super) fn each(&mut self, items: &[Kind], write: &(dyn Fn(&mut Self, &Kind, bool) + Sync)) {
        if items.len() < 2 || items.iter().map(Kind::terms).sum::<usize>() < SHARED_TERMS {
            return items.iter().enumerate().for_each(|(k, item)| write(self, item, k == 0));
        }
        let text = |(k, item): (usize, &Kind)| {
            let mut own = Self::default();
            write(&mut own, item, k == 0);
            own.last.shrink_to_fit();
            own.finish()
        };
        let texts: Vec<Vec<String>> = items.par_iter().enumerate().map(text).collect();
        texts.into_iter().flatten().for_each(|text| self.append(text));
    }

    /// Appends a text, without copying it if it is long.
    pub(super) fn append(&mut self, text: String) {
        if text.len() < LONG {
            self.last.push_str(&text)
        } else {
            self.earlier.extend([std::mem::take(&mut self.last), text])
        }
    }
}

impl From<&str> for Pieces {
    fn from(text: &str) -> Self {
        Self { earlier: Vec::new(), last: text.into() }
    }
}

impl Deref for Pieces {
    type Target = String;

    fn deref(&self) -> &String {
        &self.last
    }
}

impl DerefMut for Pieces {
    fn deref_mut(&mut self) -> &mut String {
        &mut self.last
    }
}
