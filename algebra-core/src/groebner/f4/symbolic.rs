//! Symbolic preprocessing: from rows to reduce, the matrix that holds all their reducers.

use std::cmp::Reverse;

use super::packed::Divisors;
use super::packing::{Packing, Words, overflow};
use super::pairs::Pair;
use super::table::MonomialTable;
use crate::groebner::reduction::{Matrix, NO_ROW, Shape};
use crate::{Context, Error, Result};

/// The most entries of one matrix: 2 GiB of column numbers.
const MAX_ENTRIES: usize = 1 << 29;

/// How many columns pass between two checkpoints.
const CHECKPOINT_COLUMNS: usize = 1 << 12;

/// Builds one matrix after another.
pub struct Builder {
    table: MonomialTable,
    matrix: Matrix,
    /// The number in the table of each column of the last matrix.
    columns: Vec<u32>,
    factor: Words,
}

impl Builder {
    pub fn new(packing: &Packing) -> Self {
        let (table, factor) =
            (MonomialTable::new(packing.words), Words::from_elem(0, packing.words));
        Self { table, matrix: Matrix::default(), columns: Vec::new(), factor }
    }

    /// Forgets the last matrix.
    pub fn start(&mut self) {
        self.table.clear();
    }

    fn multiple(&mut self, source: usize, support: &[u64]) -> Shape {
        let start = self.matrix.entries.len();
        self.table.insert_products(&self.factor, support, &mut self.matrix.entries);
        Shape { source, start, end: self.matrix.entries.len() }
    }

    /// Adds a polynomial to be reduced.
    pub fn add_target(&mut self, source: usize, support: &[u64]) {
        self.factor.fill(0);
        let shape = self.multiple(source, support);
        self.matrix.targets.push(shape);
    }

    /// Adds both halves of each pair. The shortest row with each lcm reduces the others.
    pub fn add_pairs(&mut self, packing: &Packing, supports: &[Vec<u64>], pairs: &[Pair]) {
        let mut halves: Vec<(&[u64], usize)> =
            pairs.iter().flat_map(|pair| pair.sources.map(|i| (&pair.lcm[..], i))).collect();
        let length = |i: usize| (supports[i].len(), i);
        halves.sort_unstable_by(|a, b| {
            packing.compare(a.0, b.0).then_with(|| length(a.1).cmp(&length(b.1)))
        });
        halves.dedup_by(|a, b| a.1 == b.1 && a.0 == b.0);
        for (lcm, source) in halves {
            set_quotient(&mut self.factor, lcm, &supports[source]);
            let shape = self.multiple(source, &supports[source]);
            self.matrix.pivots.resize(self.table.len(), NO_ROW);
            match self.matrix.pivots[self.matrix.entries[shape.start] as usize] {
                NO_ROW => self.add_reducer(shape),
                _ => self.matrix.targets.push(shape),
            }
        }
    }

    fn add_reducer(&mut self, shape: Shape) {
        let lead = self.matrix.entries[shape.start] as usize;
        self.matrix.pivots[lead] = self.matrix.reducers.len() as u32;
        self.matrix.reducers.push(shape);
    }

    /// Adds a reducer for each monomial that has one, and sorts the columns.
    pub fn finish(
        &mut self,
        packing: &Packing,
        supports: &[Vec<u64>],
        divisors: &Divisors,
        context: &Context,
    ) -> Result<Matrix> {
        let mut next = 0;
        while next < self.table.len() {
            if self.table.overflowed(packing) {
                return Err(overflow());
            }
            if self.matrix.entries.len() > MAX_ENTRIES {
                return Err(Error::GaveUp("a Gröbner basis needs a matrix of over 2 GiB".into()));
            }
            if (next + 1) % CHECKPOINT_COLUMNS == 0 {
                context.checkpoint()?;
            }
            self.matrix.pivots.resize(self.table.len(), NO_ROW);
            let monomial = self.table.get(next);
            if self.matrix.pivots[next] == NO_ROW
                && let Some(source) = divisors.find(packing, supports, monomial)
            {
                set_quotient(&mut self.factor, monomial, &supports[source]);
                let shape = self.multiple(source, &supports[source]);
                self.add_reducer(shape);
            }
            next += 1;
        }
        self.sort_columns(packing);
        Ok(std::mem::take(&mut self.matrix))
    }

    fn sort_columns(&mut self, packing: &Packing) {
        let table = &self.table;
        let key = |i: usize| {
            let (high, low) = packing.key(table.get(i));
            (Reverse(u128::from(high) << 64 | u128::from(low)), i as u32)
        };
        let mut sorted: Vec<_> = (0..table.len()).map(key).collect();
        sorted.sort_unstable_by_key(|entry| entry.0);
        if packing.words > 2 {
            for tied in sorted.chunk_by_mut(|a, b| a.0 == b.0) {
                let monomial = |i: u32| table.get(i as usize);
                tied.sort_unstable_by(|a, b| packing.compare(monomial(b.1), monomial(a.1)));
            }
        }
        self.columns.clear();
        self.columns.extend(sorted.iter().map(|entry| entry.1));
        let pivots = self.columns.iter().map(|&i| self.matrix.pivots[i as usize]).collect();
        let mut place = std::mem::replace(&mut self.matrix.pivots, pivots);
        (0..).zip(&self.columns).for_each(|(column, &i)| place[i as usize] = column);
        self.matrix.entries.iter_mut().for_each(|entry| *entry = place[*entry as usize]);
    }

    /// The monomials of some columns of the last matrix.
    pub fn support(&self, columns: &[u32]) -> Vec<u64> {
        let mut support = Vec::with_capacity(columns.len() * self.factor.len());
        for &column in columns {
            support.extend(self.table.get(self.columns[column as usize] as usize).iter().copied());
        }
        support
    }
}

fn set_quotient(quotient: &mut [u64], multiple: &[u64], divisor: &[u64]) {
    for ((quotient, a), b) in quotient.iter_mut().zip(multiple).zip(divisor) {
        *quotient = a - b;
    }
}
