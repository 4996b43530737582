//! The columns of a row under reduction that may hold something other than zero.

/// A row that fills at least one in this many columns of its range is marked as a whole: skipping
/// a zero later costs less than setting a bit now.
const DENSE_SHARE: usize = 4;

/// A set of columns, taken out in increasing order.
#[derive(Default)]
pub struct Frontier {
    bits: Vec<u64>,
    /// No word before this one has a bit set.
    word: usize,
}

impl Frontier {
    /// Prepares the empty set for this number of `columns`.
    #[inline]
    pub fn start(&mut self, columns: usize) {
        self.bits.resize(columns.div_ceil(64), 0);
        self.word = 0;
    }

    /// Adds these columns, which follow all that were taken out, and perhaps some between them.
    #[inline]
    pub fn mark(&mut self, columns: &[u32]) {
        let (Some(&first), Some(&last)) = (columns.first(), columns.last()) else { return };
        let (first, last) = (first as usize, last as usize);
        if columns.len() * DENSE_SHARE <= last - first {
            columns
                .iter()
                .for_each(|&column| self.bits[column as usize / 64] |= 1 << (column % 64));
            return;
        }
        let mut mask = u64::MAX << (first % 64);
        for word in &mut self.bits[first / 64..last / 64] {
            *word |= std::mem::replace(&mut mask, u64::MAX);
        }
        self.bits[last / 64] |= mask & u64::MAX >> (63 - last % 64);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        while *self.bits.get(self.word)? == 0 {
            self.word += 1;
        }
        let word = &mut self.bits[self.word];
        let column = 64 * self.word + word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(column)
    }
}
