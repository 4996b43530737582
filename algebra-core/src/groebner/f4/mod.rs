//! Faugère's algorithm F4 (1999), for submodules of a free module over any field.
//!
//! All critical pairs of the least degree are reduced at once, as rows of one sparse matrix that
//! also holds every multiple of a basis element that the reduction can need. Generators enter as
//! rows when their degree is reached. Rows with a new leading monomial join the basis.

mod homogeneous;
mod packed;
mod packing;
mod pairs;
mod symbolic;
mod table;
mod trace;

pub use packed::{Divisors, Packed, unpack};
pub use packing::with_packing;
use pairs::{Member, Pairs};
pub use symbolic::Builder;
pub use trace::Trace;

use super::reduction::{Reducer, SparseRow};
use crate::sort::sort_indices;
use crate::{Context, Field, Monomial, Result};

/// The [work](Context::spend) of setting up a matrix, and of each of its entries.
const MATRIX: usize = 2000;
const ENTRY: usize = 4;

/// Reducing this many rows costs one more unit of work for each entry of the matrix.
const ROWS_A_PASS: usize = 32;

/// Which members of a basis are wanted, by leading monomial. With each it must accept every
/// smaller one.
pub type Wanted<'a> = &'a dyn Fn(&Monomial) -> bool;

/// One run of the algorithm.
pub struct F4<'a, K: Field> {
    /// The generators, and then every polynomial found.
    pub polynomials: Packed<K::Element>,
    /// The matrices, if they are to be replayed.
    pub trace: Option<Trace>,
    reducer: Reducer<'a, K>,
    builder: Builder,
    pairs: Pairs,
    /// Only runs modulo a prime count as work: the number of the others may depend on threads.
    is_modular: bool,
    context: &'a Context,
}

impl<'a, K: Field> F4<'a, K> {
    pub fn new(field: &'a K, generators: Packed<K::Element>, context: &'a Context) -> Self {
        let (reducer, builder) = (Reducer::new(field, context), Builder::new(&generators.packing));
        let (pairs, is_modular) = (Pairs::default(), field.as_prime_field().is_some());
        Self { polynomials: generators, trace: None, reducer, builder, pairs, is_modular, context }
    }

    /// The places in the list of polynomials of the reduced basis, in increasing order.
    pub fn run(&mut self, wanted: Wanted) -> Result<Vec<usize>> {
        let all = 0..self.polynomials.supports.len();
        let homogeneous = all.clone().all(|i| self.polynomials.is_homogeneous(i));
        if !homogeneous {
            all.clone().try_for_each(|i| self.polynomials.homogenize(i))?;
        }
        let mut generators: Vec<_> = all.map(|i| (self.polynomials.degree(i), i)).collect();
        generators.sort_unstable();
        let mut generators = &generators[..];
        while let Some(degree) =
            self.pairs.least_degree().into_iter().chain(generators.first().map(|g| g.0)).min()
        {
            self.context.report("computing a Gröbner basis", degree)?;
            let entering;
            (entering, generators) =
                generators.split_at(generators.partition_point(|g| g.0 == degree));
            let rows = self.reduce_degree(degree, entering)?;
            self.insert(rows)?;
            if self.found_unit() {
                break;
            }
        }
        let mut basis: Vec<usize> = self.pairs.minimal().collect();
        let list = &mut self.polynomials;
        basis.retain(|&i| wanted(&list.packing.unpack(list.lead(i))));
        if homogeneous {
            // Degree by degree, each new row is reduced by all others already.
            sort_indices(&mut basis, &|a, b| list.packing.compare(list.lead(a), list.lead(b)));
            return Ok(basis);
        }
        basis.iter().for_each(|&i| list.dehomogenize(i));
        let basis = list.minimal(basis);
        self.reduce_tails(&basis)
    }

    /// The new rows, in decreasing order, from the pairs of this degree and some generators.
    fn reduce_degree(
        &mut self,
        degree: u64,
        generators: &[(u64, usize)],
    ) -> Result<Vec<SparseRow<K::Element>>> {
        let Packed { packing, supports, coefficients } = &self.polynomials;
        self.builder.start();
        self.builder.add_pairs(packing, supports, &self.pairs.select(packing, degree)?);
        generators.iter().for_each(|&(_, i)| self.builder.add_target(i, &supports[i]));
        let divisors = Divisors::new(&self.polynomials, self.pairs.minimal());
        let matrix = self.builder.finish(packing, supports, &divisors, self.context)?;
        if self.is_modular {
            let passes = ENTRY + matrix.targets.len().min(matrix.reducers.len()) / ROWS_A_PASS;
            self.context.spend(MATRIX + matrix.entries.len().saturating_mul(passes))?;
        }
        let (rows, useful) = self.reducer.echelon(&matrix, coefficients, &matrix.targets)?;
        if let Some(trace) = &mut self.trace {
            trace.record(matrix, Some(&useful), &rows);
        }
        Ok(rows)
    }

    fn store(&mut self, row: SparseRow<K::Element>) -> usize {
        self.polynomials.supports.push(self.builder.support(&row.columns));
        self.polynomials.coefficients.push(row.values);
        self.polynomials.supports.len() - 1
    }

    fn insert(&mut self, rows: Vec<SparseRow<K::Element>>) -> Result<()> {
        let mut sources: Vec<usize> = rows.into_iter().map(|row| self.store(row)).collect();
        let list = &mut self.polynomials;
        sources.iter().for_each(|&i| list.divide_hidden(i));
        // A divisor must come after its multiples.
        let degree = |i: usize| list.packing.degree(list.lead(i));
        sort_indices(&mut sources, &|a, b| degree(b).cmp(&degree(a)));
        sources.into_iter().try_for_each(|source| {
            let is_monomial = list.coefficients[source].len() == 1;
            self.pairs.insert(&list.packing, Member { source, is_monomial }, list.lead(source))
        })
    }

    fn found_unit(&self) -> bool {
        let packing = &self.polynomials.packing;
        let constant = |i| packing.degree(self.polynomials.lead(i)) == 0;
        packing.is_ideal() && self.pairs.minimal().any(constant)
    }

    fn reduce_tails(&mut self, basis: &[usize]) -> Result<Vec<usize>> {
        let Packed { packing, supports, coefficients } = &self.polynomials;
        self.builder.start();
        basis.iter().for_each(|&i| self.builder.add_target(i, &supports[i]));
        let divisors = Divisors::new(&self.polynomials, basis.iter().copied());
        let matrix = self.builder.finish(packing, supports, &divisors, self.context)?;
        let rows = self.reducer.reduce_tails(&matrix, coefficients)?;
        if let Some(trace) = &mut self.trace {
            trace.record(matrix, None, &rows);
        }
        Ok(rows.into_iter().map(|row| self.store(row)).collect())
    }
}
