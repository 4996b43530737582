//! Sparse matrices whose rows are multiples of polynomials, and so share their coefficients.

/// Marks a column in which no row leads.
pub const NO_ROW: u32 = u32::MAX;

/// A row: the polynomial that gives its coefficients, and the range of entries with its columns.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub source: usize,
    pub start: usize,
    pub end: usize,
}

/// A matrix without its coefficients. Column 0 is the largest monomial.
#[derive(Default)]
pub struct Matrix {
    pub entries: Vec<u32>,
    /// Rows with leading coefficient 1, which lead in different columns.
    pub reducers: Vec<Shape>,
    /// The rows to be reduced.
    pub targets: Vec<Shape>,
    /// For each column, the reducer that leads in it.
    pub pivots: Vec<u32>,
}

impl Matrix {
    #[inline]
    pub fn row<'a, E>(&'a self, shape: &Shape, coefficients: &'a [Vec<E>]) -> Row<'a, E> {
        Row { columns: &self.entries[shape.start..shape.end], values: &coefficients[shape.source] }
    }
}

/// A borrowed row, with its columns in increasing order.
pub struct Row<'a, E> {
    pub columns: &'a [u32],
    pub values: &'a [E],
}

impl<'a, E> Row<'a, E> {
    /// All but the leading entry.
    #[inline]
    pub fn tail(&self) -> Self {
        Row { columns: &self.columns[1..], values: &self.values[1..] }
    }

    #[inline]
    pub fn entries(&self) -> impl Iterator<Item = (usize, &'a E)> + use<'a, E> {
        self.columns.iter().map(|&column| column as usize).zip(self.values)
    }
}

/// An owned row.
pub struct SparseRow<E> {
    pub columns: Vec<u32>,
    pub values: Vec<E>,
}

impl<E> SparseRow<E> {
    pub fn new() -> Self {
        Self { columns: Vec::new(), values: Vec::new() }
    }

    #[inline]
    pub fn push(&mut self, column: usize, value: E) {
        self.columns.push(column as u32);
        self.values.push(value);
    }

    #[inline]
    pub fn as_row(&self) -> Row<'_, E> {
        Row { columns: &self.columns, values: &self.values }
    }
}

/// The reducers of a matrix, together with the rows found since.
pub struct Pivots<'a, E> {
    pub matrix: &'a Matrix,
    pub coefficients: &'a [Vec<E>],
    /// As [`Matrix::pivots`], with the found rows numbered after the reducers.
    pub by_column: &'a [u32],
    pub found: &'a [SparseRow<E>],
}

impl<'a, E> Pivots<'a, E> {
    /// The row that leads in a column, without its leading 1.
    #[inline]
    pub fn tail(&self, column: usize) -> Option<Row<'a, E>> {
        let (index, reducers) = (self.by_column[column], &self.matrix.reducers);
        (index != NO_ROW).then(|| match reducers.get(index as usize) {
            Some(shape) => self.matrix.row(shape, self.coefficients).tail(),
            None => self.found[index as usize - reducers.len()].as_row().tail(),
        })
    }
}
