//! Matrices of polynomials: construction, products, determinants, minors and Pfaffians.

use noetherian_algebra_core::{Monomial, PolynomialRing, Ring};
use rustc_hash::FxHashMap;

use super::arithmetic::item;
use super::number::Numbers;
use super::{Machine, Matrix, Poly, Value, budget};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse};

/// The subsets of `0..n` of size `k`, in Macaulay2's order: by the last element first.
pub(super) fn subsets(n: usize, k: usize) -> Vec<Vec<usize>> {
    if k > n {
        return Vec::new();
    }
    let (mut all, mut subset): (_, Vec<usize>) = (Vec::new(), (0..k).collect());
    loop {
        all.push(subset.clone());
        let room = |&i: &usize| subset[i] + 1 < subset.get(i + 1).copied().unwrap_or(n);
        let Some(moved) = (0..k).find(room) else { break };
        subset[moved] += 1;
        (0..moved).for_each(|i| subset[i] = i);
    }
    all
}

/// The minors already found, by their rows and columns.
type Known = FxHashMap<(Vec<usize>, Vec<usize>), Poly>;

fn without(indices: &[usize], place: usize) -> Vec<usize> {
    [&indices[..place], &indices[place + 1..]].concat()
}

impl<'a> Machine<'a> {
    /// A matrix from its entries, paid for first.
    pub fn tabulate(
        &self,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> Poly,
    ) -> Outcome<Matrix> {
        let entries = (rows.max(1) as u64).saturating_mul(columns.max(1) as u64);
        self.budget.spend(entries.saturating_mul(budget::term_steps(self.width())))?;
        Ok(Matrix::from_fn(rows, columns, entry))
    }

    pub fn identity(&self, size: usize) -> Outcome<Matrix> {
        let one = self.monomial(Monomial::one(self.width()));
        self.tabulate(size, size, |i, j| if i == j { one.clone() } else { Poly::zero() })
    }

    /// The matrix with these rows, whose entries are polynomials or blocks.
    pub(super) fn matrix(&self, rows: Vec<Value<'a>>) -> Outcome<Matrix> {
        let block = |value: Value<'a>| -> Outcome<Matrix> {
            match value {
                Value::Matrix(block) => Ok(block),
                other => Ok(Matrix::row(vec![other.polynomial(self.width())?])),
            }
        };
        let mut transposed: Option<Matrix> = None;
        for row in rows {
            let row = match row {
                Value::List(entries) => entries,
                other => return other.instead_of("a row in braces, as in `matrix{{x, y}}`"),
            };
            let mut blocks = row.into_iter().map(block);
            let first = blocks.next().unwrap_or(Ok(Matrix::row(Vec::new())))?;
            let row = blocks.try_fold(first, |row, block| row.beside(block?))?.transpose();
            transposed = Some(match transposed {
                Some(above) if above.rows == row.rows => above.beside(row)?,
                Some(_) => return refuse("the rows of the matrix differ in length"),
                None => row,
            });
        }
        transposed.map_or_else(|| refuse("the matrix has no rows"), |m| Ok(m.transpose()))
    }

    pub(super) fn select_columns(&self, matrix: &Matrix, at: &[Value<'a>]) -> Outcome<Matrix> {
        let mut columns = Vec::new();
        for index in at.iter().flat_map(|at| match at {
            Value::List(range) => range.as_slice(),
            single => std::slice::from_ref(single),
        }) {
            let column = item(matrix.columns.iter().collect(), index.integer()?)?;
            let size: u64 = column.iter().map(|f| 1 + budget::size(f)).sum();
            self.budget.spend(size + matrix.columns.len() as u64)?;
            columns.push(column.clone());
        }
        Ok(Matrix { rows: matrix.rows, columns })
    }

    pub(super) fn direct_sum(&self, a: &Matrix, b: &Matrix) -> Outcome<Matrix> {
        let left = a.columns.len();
        self.tabulate(a.rows + b.rows, left + b.columns.len(), |i, j| {
            match (i < a.rows, j < left) {
                (true, true) => a.columns[j][i].clone(),
                (false, false) => b.columns[j - left][i - a.rows].clone(),
                _ => Poly::zero(),
            }
        })
    }

    pub(super) fn add_matrices(&self, mut a: Matrix, b: Matrix) -> Outcome<Matrix> {
        if (a.rows, a.columns.len()) != (b.rows, b.columns.len()) {
            return refuse("the sizes of the matrices do not match");
        }
        for (f, g) in a.columns.iter_mut().flatten().zip(b.columns.into_iter().flatten()) {
            *f = self.add_polynomials(std::mem::take(f), g)?;
        }
        Ok(a)
    }

    pub fn compose(&self, a: &Matrix, b: &Matrix) -> Outcome<Matrix> {
        if a.columns.len() != b.rows {
            return refuse("the sizes of the matrices do not match");
        }
        let mut product = self.tabulate(a.rows, b.columns.len(), |_, _| Poly::zero())?;
        for (column, factors) in product.columns.iter_mut().zip(&b.columns) {
            for (i, entry) in column.iter_mut().enumerate() {
                let mut terms = Vec::new();
                for (left, right) in a.columns.iter().zip(factors) {
                    terms.extend(self.budget.product(&left[i], right)?.into_terms());
                }
                *entry = self.budget.sum(terms)?;
            }
        }
        Ok(product)
    }

    /// Rows are variables and columns are the polynomials.
    pub fn jacobian(&self, polynomials: &[Poly]) -> Outcome<Matrix> {
        let ring = PolynomialRing::new(&Numbers, self.width());
        let rows = self.own_width(self.ring);
        self.budget
            .spend(polynomials.iter().map(budget::size).sum::<u64>() * self.width() as u64)?;
        self.tabulate(rows, polynomials.len(), |i, j| ring.derivative(&polynomials[j], i))
    }

    /// The subsets of `0..n` of size `k`, paid for first.
    pub(super) fn subsets(&self, n: usize, k: usize) -> Outcome<Vec<Vec<usize>>> {
        let count = budget::choices(k as f64, n.saturating_sub(k) as f64);
        self.budget.spend((count * (1 + k.min(n)) as f64) as u64)?;
        Ok(subsets(n, k))
    }

    pub fn minors(&self, size: usize, matrix: &Matrix) -> Outcome<Vec<Poly>> {
        let rows = self.subsets(matrix.rows, size)?;
        let columns = self.subsets(matrix.columns.len(), size)?;
        self.budget.afford((rows.len() * columns.len()) as u64)?;
        let mut known = Known::default();
        let pairs = columns.iter().flat_map(|c| rows.iter().map(move |r| (r, c)));
        pairs.map(|(rows, columns)| self.expand(matrix, rows, columns, &mut known)).collect()
    }

    pub fn determinant(&self, matrix: &Matrix) -> Outcome<Poly> {
        if matrix.rows == matrix.columns.len() {
            Ok(self.minors(matrix.rows, matrix)?.swap_remove(0))
        } else {
            refuse("a determinant needs a square matrix")
        }
    }

    pub(super) fn pfaffians(&self, size: usize, matrix: &Matrix) -> Outcome<Vec<Poly>> {
        let ring = PolynomialRing::new(&Numbers, self.width());
        let negated = |i: usize, j: usize| ring.neg(&matrix.columns[i][j]);
        if matrix.rows != matrix.columns.len()
            || self.tabulate(matrix.rows, matrix.rows, negated)? != *matrix
        {
            return refuse("Pfaffians need a skew-symmetric matrix");
        }
        let (subsets, mut known) = (self.subsets(matrix.rows, size)?, Known::default());
        subsets.iter().map(|columns| self.expand(matrix, &[], columns, &mut known)).collect()
    }

    /// The minor in these rows and columns by Laplace's expansion, each smaller minor found once.
    /// Without rows it is the Pfaffian, whose first column stands for the row to expand along.
    fn expand(
        &self,
        matrix: &Matrix,
        rows: &[usize],
        columns: &[usize],
        known: &mut Known,
    ) -> Outcome<Poly> {
        if columns.len() > limits::NESTING {
            return past_limit("the size of a determinant", limits::NESTING);
        }
        let (row, rest, free) = match (rows, columns) {
            (_, []) => return Ok(self.monomial(Monomial::one(self.width()))),
            ([], [row, free @ ..]) => (*row, rows, free),
            ([row, rest @ ..], _) => (*row, rest, columns),
        };
        let key = (rows.to_vec(), columns.to_vec());
        self.budget.spend(columns.len() as u64)?;
        if let Some(minor) = known.get(&key) {
            return Ok(minor.clone());
        }
        let mut terms = Vec::new();
        for (place, &column) in free.iter().enumerate() {
            let entry = &matrix.columns[column][row];
            if !entry.is_zero() {
                let minor = self.expand(matrix, rest, &without(free, place), known)?;
                let product = self.budget.product(entry, &minor)?.into_terms().into_iter();
                let odd = place % 2 == 1;
                terms.extend(product.map(|(m, c)| (m, if odd { Numbers.neg(&c) } else { c })));
            }
        }
        let minor = self.budget.sum(terms)?;
        known.insert(key, minor.clone());
        Ok(minor)
    }
}
