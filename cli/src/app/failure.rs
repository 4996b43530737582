//! Errors as the user sees them.

use std::path::Path;

use noetherian_formats::{Place, ReadError};
use unicode_width::UnicodeWidthStr as _;

use super::status::{GAVE_UP, REFUSED};
use crate::Error;

/// Why a command has no answer.
pub(crate) struct Failure {
    error: Box<ReadError>,
    file: Option<String>,
}

impl<E: Into<ReadError>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self { error: Box::new(error.into()), file: None }
    }
}

impl Failure {
    /// Names the file that the error's place is in.
    pub fn in_file(self, path: &Path) -> Self {
        Self { file: (path != Path::new("-")).then(|| path.display().to_string()), ..self }
    }

    /// Prints the error, and gives the exit status.
    pub(super) fn print(self) -> u8 {
        let mut text = format!("error: {}\n", self.error);
        if let Some(place) = self.error.place() {
            let name = place.origin.or(self.file.as_deref()).unwrap_or("input");
            text += &draw(name, place);
        }
        super::watch::say(&text);
        self.status()
    }

    /// The error with its place, on one line.
    pub(super) fn message(&self) -> String {
        match self.error.place() {
            Some(Place { line, column, .. }) => {
                format!("{} (line {line}, column {column})", self.error)
            }
            None => self.error.to_string(),
        }
    }

    pub(super) fn status(&self) -> u8 {
        if Error::gave_up(self.error.cause()) { GAVE_UP } else { REFUSED }
    }
}

/// The line with its number, and a mark under the word or the character at the place.
fn draw(name: &str, Place { line, column, excerpt, offset, .. }: &Place) -> String {
    let (before, rest) = excerpt.split_at(*offset);
    let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
    let marked = &rest[..rest.ceil_char_boundary(word.max(1))];
    let (indent, mark) = (" ".repeat(before.width()), "^".repeat(marked.width().max(1)));
    let margin = " ".repeat(line.to_string().len() + 2);
    let lines = [
        format!("{margin},-[{name}:{line}:{column}]"),
        format!(" {line} | {excerpt}"),
        format!("{margin}: {indent}{mark}"),
        format!("{margin}`----"),
    ];
    lines.join("\n") + "\n"
}

#[cfg(test)]
mod tests {
    fn drawing(text: &str) -> String {
        super::draw("file", crate::read(text).unwrap_err().place().unwrap())
    }

    #[test]
    fn the_mark_stands_under_the_place() {
        let wide = format!("{}R = QQ[x]; -* 多項式 *- I = ideal(x, zeta)", "\n".repeat(11));
        let expected = [
            "    ,-[file:12:35]",
            " 12 | R = QQ[x]; -* 多項式 *- I = ideal(x, zeta)",
            "    :                                      ^^^^",
            "    `----",
        ];
        assert_eq!(Vec::from_iter(drawing(&wide).lines()), expected);
        assert!(drawing("x^2, y +").ends_with(" 1 | x^2, y +\n   :         ^\n   `----\n"));
    }
}
