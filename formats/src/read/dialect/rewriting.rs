//! One pass that changes the spelling of a text.

/// A new text, with the bytes of the old one that its pieces came from.
#[derive(Default)]
pub(super) struct Rewriting {
    text: String,
    /// Pairs of a new and an old byte, from which the two texts run in step.
    anchors: Vec<(u32, u32)>,
}

/// The lines with their ends, each with the byte at which it starts.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive('\n')
        .scan(0, |at, line| Some((std::mem::replace(at, *at + line.len()), line)))
}

impl Rewriting {
    /// Appends a piece that stands for the old text at the byte `from`.
    pub fn push(&mut self, from: usize, piece: &str) {
        if self.origin(self.text.len()) != from {
            self.anchors.push((self.text.len() as u32, from as u32));
        }
        self.text.push_str(piece);
    }

    /// Appends part of an index, before the power if that was written first, as in `x²₁`.
    pub fn insert_index(&mut self, from: usize, piece: &str) {
        /// No exponent within the limits is longer.
        const LONGEST: usize = 8;
        let digits = self.text.bytes().rev().take(LONGEST).take_while(u8::is_ascii_digit).count();
        match self.text[..self.text.len() - digits].strip_suffix('^') {
            Some(base) => self.text.insert_str(base.len(), piece),
            None => self.push(from, piece),
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The byte of the old text that the byte `at` of the new one stands for.
    pub fn origin(&self, at: usize) -> usize {
        let last = match self.anchors.last() {
            Some(&(new, _)) if new as usize <= at => self.anchors.len(),
            _ => self.anchors.partition_point(|&(new, _)| new as usize <= at),
        };
        let (new, old) = last.checked_sub(1).map_or((0, 0), |anchor| self.anchors[anchor]);
        old as usize + at - new as usize
    }
}
