//! Results, described once and written as text, JSON, Macaulay2 or LaTeX.

mod digits;
mod entry;
mod field;
mod graph;
mod json;
mod latex;
mod macaulay2;
mod pieces;
mod roots;
pub(crate) mod show;
mod solutions;
mod symbols;
mod text;

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

pub use entry::Entry;
use entry::Kind;
pub use graph::InclusionGraph;
use noetherian_algebra_core::{Polynomial, Variables};
use noetherian_pde::{Equations, Solutions};
use pieces::Pieces;
pub use roots::{ListedPoint, RootFormat};
use solutions::Page;

/// A way to write a [`Report`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For reading: `key: value`, with one operator a line.
    #[default]
    Text,
    /// One JSON object, with `version` and `variables`. Over another field than Q or C the version
    /// is 2, and it has a `field`.
    Json,
    /// A script that Macaulay2 loads.
    Macaulay2,
    /// A whole LaTeX document.
    Latex,
}

/// Named entries in order, such as one component of a decomposition.
#[derive(Clone, Debug, Default)]
pub struct Record {
    entries: Vec<(&'static str, Entry)>,
}

impl Record {
    /// A record without entries.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an entry. The key is in `snake_case`; an entry made from `None` is left out.
    #[must_use]
    pub fn with(mut self, key: &'static str, entry: impl Into<Entry>) -> Self {
        self.entries.push((key, entry.into()));
        self
    }

    /// Adds an entry before all others.
    #[must_use]
    pub fn with_first(mut self, key: &'static str, entry: impl Into<Entry>) -> Self {
        self.entries.insert(0, (key, entry.into()));
        self
    }

    /// The entries that a format shows.
    fn shown(&self, format: Format) -> impl Iterator<Item = (&'static str, &Kind)> {
        let shown = self.entries.iter().filter(move |(_, entry)| entry.is_shown(format));
        shown.map(|(key, entry)| (*key, &entry.kind))
    }
}

/// The answer of a command: a [`Record`] about a ring. It displays as [`Format::Text`].
#[derive(Clone, Debug)]
pub struct Report {
    variables: Variables,
    rank: usize,
    record: Record,
    text: Option<String>,
    /// What [`Format::Macaulay2`] is, in place of the entries.
    script: Option<String>,
    /// What [`Format::Text`] and [`Format::Latex`] show, in place of the entries.
    /// They are only read, so a panic cannot leave them half changed.
    page: Option<Arc<AssertUnwindSafe<(Equations, Solutions)>>>,
}

impl Report {
    /// A report in these variables, whose operators act on a free module of this rank.
    pub fn new(variables: &Variables, rank: usize) -> Self {
        Self {
            variables: variables.clone(),
            rank,
            record: Record::new(),
            text: None,
            script: None,
            page: None,
        }
    }

    /// A report about no ring.
    pub fn without_ring() -> Self {
        Self::new(&Variables::numbered(0), 1)
    }

    /// Adds an entry, as [`Record::with`] does.
    #[must_use]
    pub fn with(mut self, key: &'static str, entry: impl Into<Entry>) -> Self {
        self.record = self.record.with(key, entry);
        self
    }

    /// Adds an entry before all others.
    #[must_use]
    pub fn with_first(mut self, key: &'static str, entry: impl Into<Entry>) -> Self {
        self.record = self.record.with_first(key, entry);
        self
    }

    /// Adds the polynomials in the parameters that the answer assumes not to vanish, and whether
    /// they are known to be all. Over a field without parameters it adds nothing.
    #[must_use]
    pub fn with_nonzero(self, polynomials: Vec<Polynomial>, is_complete: bool) -> Self {
        if self.variables.field().parameters().is_empty() {
            return self;
        }
        let list = Entry::from(polynomials);
        let key = if is_complete {
            "assumed_nonzero"
        } else {
            "assumed_nonzero_(the_list_may_be_incomplete)"
        };
        self.with("nonzero", list.clone().only_for_programs())
            .with("nonzero_complete", Entry::from(is_complete).only_for_programs())
            .with(key, list.only_for_reading())
    }

    /// Whether it has operators whose derivatives are divided powers.
    fn has_divided_powers(&self) -> bool {
        self.variables.field().characteristic() > 0
            && self.record.entries.iter().any(|(_, entry)| entry.kind.terms() > 0)
    }

    /// Makes [`Format::Text`] these lines, in place of the entries.
    #[must_use]
    pub fn with_text(self, text: String) -> Self {
        Self { text: Some(text), ..self }
    }

    /// Makes [`Format::Text`] and [`Format::Latex`] a page with these equations and their solutions.
    /// The other formats get the entry `obstruction`, if there is no solution.
    #[must_use]
    pub fn with_solutions(self, equations: &Equations, solutions: &Solutions) -> Self {
        let reason = solutions.obstruction.as_ref().map(|why| Page::obstruction(equations, why));
        let page = Some(Arc::new(AssertUnwindSafe((equations.clone(), solutions.clone()))));
        Self { page, ..self.with("obstruction", reason) }
    }

    /// The entries, to be a part of another report.
    pub fn into_record(self) -> Record {
        self.record
    }

    /// The report as one text, which ends with a line end.
    pub fn render(&self, format: Format) -> String {
        self.render_in_pieces(format).concat()
    }

    /// The same text in consecutive pieces, which saves joining those of a very long one.
    pub fn render_in_pieces(&self, format: Format) -> Vec<String> {
        let pieces = match format {
            Format::Text | Format::Latex if let Some(page) = &self.page => {
                let (equations, solutions) = &page.0;
                return vec![Page::render(equations, solutions, format == Format::Latex)];
            }
            Format::Text => self.text.as_deref().map_or_else(|| text::render(self), Pieces::from),
            Format::Json => json::render(self),
            Format::Macaulay2 => {
                self.script.as_deref().map_or_else(|| macaulay2::render(self), Pieces::from)
            }
            Format::Latex => latex::render(self),
        };
        pieces.finish()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.render_in_pieces(Format::Text).iter().try_for_each(|piece| f.write_str(piece))
    }
}

/// Writes items with a separator between them.
fn join<T>(
    out: &mut Pieces,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write: impl FnMut(&mut Pieces, T),
) {
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.push_str(separator);
        }
        write(out, item);
    }
}
