//! Row reduction modulo a prime, with the remainder taken once for each column.
//!
//! One row is reduced in 128-bit sums. Below 2^31, many rows are reduced side by side in 64-bit
//! SIMD lanes: each entry of a reducer is then read once for all of them.

use pulp::{Arch, Simd, WithSimd};
use rand::SeedableRng;

use super::frontier::Frontier;
use super::{Kernel, Pivots, Row, SparseRow};
use crate::{Field, PrimeField, Random, Residue, Ring, parallel};

/// The rows that are reduced side by side: two vectors of AVX-512, or four of AVX2.
const LANES: usize = 16;

/// With fewer rows than this, lanes do not repay their set-up.
const LEAST_LANES: usize = 4;

/// A row costs about one product for this many entries of its matrix.
const REACHED: usize = 16;

/// The size of the largest prime whose products leave a sign bit in a lane.
pub const LANE_PRIME_BITS: u32 = 31;

/// From this size of the prime on, a test that fails once in this many times is relied on.
const SURE_PRIME_BITS: u32 = 60;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Lanes([i64; LANES]);

pub struct ModularKernel {
    field: PrimeField,
    frontier: Frontier,
    /// Zero between calls; within one, sums of products below `p * 2^64`.
    sums: Vec<u128>,
    /// Zero between calls; within one, values below `p^2`.
    lanes: Vec<Lanes>,
}

impl ModularKernel {
    pub fn new(field: PrimeField) -> Self {
        Self { field, frontier: Frontier::default(), sums: Vec::new(), lanes: Vec::new() }
    }

    #[inline]
    fn add_multiple(&mut self, row: &Row<Residue>, factor: Residue) {
        self.frontier.mark(row.columns);
        let (modulus, factor) = (self.field.modulus(), u128::from(factor.montgomery()));
        let sums = &mut self.sums[..];
        for (column, value) in row.entries() {
            let sum = sums[column] + factor * u128::from(value.montgomery());
            let high = (sum >> 64) as u64;
            let high = high.min(high.wrapping_sub(modulus));
            sums[column] = u128::from(high) << 64 | u128::from(sum as u64);
        }
    }

    fn start(&mut self, pivots: &Pivots<Residue>) {
        self.frontier.start(pivots.by_column.len());
        self.sums.resize(pivots.by_column.len(), 0);
    }

    /// The remainder of the row in the sums, which it clears.
    fn sweep(&mut self, pivots: &Pivots<Residue>) -> SparseRow<Residue> {
        let field = self.field;
        let mut remainder = SparseRow::new();
        while let Some(column) = self.frontier.pop() {
            let sum = std::mem::take(&mut self.sums[column]);
            if sum == 0 {
                continue;
            }
            let value = field.sum_of_products(sum);
            if !field.is_zero(&value) {
                match pivots.tail(column) {
                    Some(tail) => self.add_multiple(&tail, field.neg(&value)),
                    None => remainder.push(column, value),
                }
            }
        }
        remainder
    }
}

impl Kernel<Residue> for ModularKernel {
    fn reduce(&mut self, row: &Row<Residue>, pivots: &Pivots<Residue>) -> SparseRow<Residue> {
        self.start(pivots);
        self.add_multiple(row, self.field.one());
        self.sweep(pivots)
    }

    /// Reduces one random combination, which errs with a chance of one in the prime.
    fn all_vanish(&mut self, rows: &[Row<Residue>], pivots: &Pivots<Residue>) -> bool {
        let is_sure = self.field.modulus() >> SURE_PRIME_BITS > 0;
        let Some(key) = self.field.probe_key().filter(|_| is_sure) else { return false };
        self.start(pivots);
        let mut random = Random::seed_from_u64(key);
        rows.iter().for_each(|row| self.add_multiple(row, self.field.random_unit(&mut random)));
        self.sweep(pivots).columns.is_empty()
    }

    fn reduce_on_threads(
        &self,
        rows: &[Row<Residue>],
        pivots: &Pivots<Residue>,
    ) -> Vec<SparseRow<Residue>> {
        let work = rows.len().saturating_mul(pivots.matrix.entries.len()) / REACHED;
        // At a large prime rows go one by one, since the rest may vanish all at once.
        if self.width() == 1 || rows.len() <= LANES || parallel::threads_for(work) == 1 {
            return Vec::new();
        }
        let shares =
            rows.chunks(rows.len().div_ceil(parallel::threads_for(work)).next_multiple_of(LANES));
        let reduce = |rows: &[Row<Residue>]| {
            let mut kernel = Self::new(self.field);
            Vec::from_iter(rows.chunks(LANES).flat_map(|block| kernel.reduce_block(block, pivots)))
        };
        parallel::map(shares, work, reduce).into_iter().flatten().collect()
    }

    fn width(&self) -> usize {
        if self.field.modulus() >> LANE_PRIME_BITS == 0 { LANES } else { 1 }
    }

    fn reduce_block(
        &mut self,
        rows: &[Row<Residue>],
        pivots: &Pivots<Residue>,
    ) -> Vec<SparseRow<Residue>> {
        if rows.len() < LEAST_LANES {
            return rows.iter().map(|row| self.reduce(row, pivots)).collect();
        }
        Arch::new().dispatch(Block { kernel: self, rows, pivots })
    }
}

struct Block<'a> {
    kernel: &'a mut ModularKernel,
    rows: &'a [Row<'a, Residue>],
    pivots: &'a Pivots<'a, Residue>,
}

impl WithSimd for Block<'_> {
    type Output = Vec<SparseRow<Residue>>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Self::Output {
        let Self { kernel: ModularKernel { field, frontier, lanes, .. }, rows, pivots } = self;
        let square = field.modulus().pow(2) as i64;
        frontier.start(pivots.by_column.len());
        lanes.resize(pivots.by_column.len(), Lanes::default());
        let lanes = &mut lanes[..];
        for (lane, row) in rows.iter().enumerate() {
            frontier.mark(row.columns);
            row.entries().for_each(|(column, c)| lanes[column].0[lane] = c.montgomery() as i64);
        }
        let mut remainders: Self::Output = rows.iter().map(|_| SparseRow::new()).collect();
        while let Some(column) = frontier.pop() {
            let sums = std::mem::take(&mut lanes[column]).0;
            if sums.iter().fold(0, |union, sum| union | sum) == 0 {
                continue;
            }
            // A plain value times a coefficient in Montgomery form is in that form again.
            let mut values = [0u32; LANES];
            for (value, &sum) in values.iter_mut().zip(&sums) {
                *value = field.sum_of_products(u128::from(sum as u64)).montgomery() as u32;
            }
            match pivots.tail(column) {
                Some(tail) => {
                    frontier.mark(tail.columns);
                    for (column, c) in tail.entries() {
                        subtract(&mut lanes[column], &values, c.montgomery() as u32, square);
                    }
                }
                None => {
                    for (remainder, &value) in remainders.iter_mut().zip(&values) {
                        if value != 0 {
                            remainder.push(column, field.residue(value.into()));
                        }
                    }
                }
            }
        }
        remainders
    }
}

#[inline(always)]
fn subtract(sums: &mut Lanes, factors: &[u32; LANES], coefficient: u32, square: i64) {
    for (sum, &factor) in sums.0.iter_mut().zip(factors) {
        let difference = sum.wrapping_sub((u64::from(factor) * u64::from(coefficient)) as i64);
        *sum = difference.wrapping_add(difference >> 63 & square);
    }
}
