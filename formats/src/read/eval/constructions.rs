//! Macaulay2's constructions of matrices and modules that need no Gröbner basis.

use noetherian_algebra_core::{Monomial, PolynomialRing};

use super::number::Numbers;
use super::{Machine, Matrix, Poly, Value, budget};
use crate::read::error::{Outcome, refuse};

fn take<'a>(value: &mut Value<'a>) -> Value<'a> {
    std::mem::replace(value, Value::Nothing)
}

impl<'a> Machine<'a> {
    /// The value of a call, or nothing if it is none of these constructions.
    pub(super) fn construction(
        &mut self,
        name: &str,
        arguments: &mut [Value<'a>],
    ) -> Outcome<Option<Value<'a>>> {
        use Value::{Cokernel, Free, Ideal, List, Matrix as Mat, Nothing, Polynomial};
        let width = self.width();
        Ok(Some(match (name, arguments) {
            ("map", [Free(rows), source @ (Free(_) | Nothing), entries @ (Mat(_) | List(_))]) => {
                let matrix = match take(entries) {
                    List(rows) => self.matrix(rows)?,
                    other => other.span(width)?,
                };
                let fits = !matches!(source, Free(rank) if *rank != matrix.columns.len());
                if matrix.rows != *rows || !fits {
                    return refuse("the matrix does not fit the ranks of these modules");
                }
                Mat(matrix)
            }
            ("map", [Free(rows), Free(columns), entry @ Value::Function(_)]) => {
                let table = vec![Value::count(*rows), Value::count(*columns), take(entry)];
                let rows = self.list_function("table", table)?.list()?;
                Mat(self.matrix(rows)?)
            }
            ("target", [Mat(m)]) => Free(m.rows),
            ("source", [Mat(m)]) => Free(m.columns.len()),
            ("rank" | "numgens", [Free(rank)]) => Value::count(*rank),
            ("relations" | "presentation", [Cokernel(m)]) => Mat(m.clone()),
            ("diagonalMatrix", [row] | [Value::Ring(_), row]) => {
                let all = take(row).generators(width)?;
                let entry = |i: usize, j| if i == j { all[i].clone() } else { Poly::zero() };
                Mat(self.tabulate(all.len(), all.len(), entry)?)
            }
            ("trace", [Mat(m)]) if m.rows == m.columns.len() => {
                let diagonal = m.columns.iter().enumerate().flat_map(|(i, c)| c[i].terms());
                Polynomial(self.budget.sum(diagonal.cloned().collect())?)
            }
            ("submatrix", [Mat(m), List(columns)] | [Mat(m), Nothing, List(columns)]) => {
                Mat(self.select_columns(m, columns)?)
            }
            ("submatrix", [Mat(m), List(rows), columns @ (List(_) | Nothing)]) => {
                let part = self.select_columns(&m.transpose(), rows)?.transpose();
                Mat(if let List(at) = columns { self.select_columns(&part, at)? } else { part })
            }
            ("exteriorPower", [size @ Value::Number(_), Mat(m)]) => {
                let size = size.natural()?;
                let (minors, rows) = (self.minors(size, m)?, self.subsets(m.rows, size)?.len());
                Mat(Matrix {
                    rows,
                    columns: minors.chunks(rows.max(1)).map(<[_]>::to_vec).collect(),
                })
            }
            ("fittingIdeal", [index, Cokernel(m)]) => {
                self.has_own_generators = true;
                Ideal(self.minors(m.rows.saturating_sub(index.natural()?), m)?)
            }
            ("symmetricPower", [degree, Mat(row)]) if row.rows == 1 => {
                let degree = budget::check_degree(degree.natural()? as u64)?;
                Mat(Matrix::row(self.ideal_power(&row.clone().vectors(), degree)?))
            }
            ("basis", [degree @ Value::Number(_), ring @ Value::Ring(_)]) => {
                let variables = self.generators_of(take(ring))?;
                if !self.is_standard_graded() || variables.len() != width {
                    return refuse("`basis` is supported where each variable has the degree 1");
                }
                let degree = budget::check_degree(degree.natural()? as u64)?;
                Mat(Matrix::row(self.ideal_power(&variables, degree)?))
            }
            ("resultant", [Polynomial(f), Polynomial(g), x]) => {
                Polynomial(self.resultant(f, g, self.variable_of(x)?)?)
            }
            ("discriminant", [Polynomial(f), x]) => {
                let x = self.variable_of(x)?;
                let derivative = PolynomialRing::new(&Numbers, width).derivative(f, x);
                Polynomial(self.resultant(f, &derivative, x)?)
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn is_standard_graded(&self) -> bool {
        self.rings[self.ring].weights.as_ref().is_some_and(|all| all.iter().all(|&w| w == 1))
    }

    /// The determinant of Sylvester's matrix of `f` and `g` as polynomials in the variable `x`.
    fn resultant(&self, f: &Poly, g: &Poly, x: usize) -> Outcome<Poly> {
        let degree = |f: &Poly| f.monomials().map(|m| m.exponent(x) as usize).max().unwrap_or(0);
        let (m, n) = (degree(f), degree(g));
        if m == 0 || n == 0 {
            return refuse("a resultant is supported where both polynomials have the variable");
        }
        self.budget.spend((m + n).pow(2) as u64 * (budget::size(f) + budget::size(g)))?;
        let entry = |i: usize, j: usize| {
            let (f, top) = if i < n { (f, m + i) } else { (g, i) };
            let terms = f.terms().iter().filter(|(t, _)| t.exponent(x) as usize + j == top);
            let without = |t: &Monomial| t.clone().with_exponent(x, 0);
            Poly::from_terms(&Numbers, terms.map(|(t, c)| (without(t), c.clone())))
        };
        self.determinant(&self.tabulate(m + n, m + n, entry)?)
    }

    /// The Kronecker product.
    pub(super) fn tensor(&self, a: &Matrix, b: &Matrix) -> Outcome<Matrix> {
        let (rows, columns) = (a.rows * b.rows, a.columns.len() * b.columns.len());
        let mut product = self.tabulate(rows, columns, |_, _| Poly::zero())?;
        for (j, column) in product.columns.iter_mut().enumerate() {
            let (left, right) = (&a.columns[j / b.columns.len()], &b.columns[j % b.columns.len()]);
            for (i, entry) in column.iter_mut().enumerate() {
                *entry = self.budget.product(&left[i / b.rows], &right[i % b.rows])?;
            }
        }
        Ok(product)
    }
}
