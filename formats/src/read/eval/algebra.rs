//! Gröbner computations on a script's ideals, over the field of their ring.
//!
//! The constants of the field become variables, and the minimal polynomials and the relations of a
//! quotient ring become generators. Every operation here commutes with localisation, so the result
//! generates the right ideal once the parameters are units again.

use noetherian_algebra_core::groebner::{self, GroebnerBasis};
use noetherian_algebra_core::{CoefficientField, Context, Ideal, Polynomial, Rationals, Submodule};

use super::budget::Budget;
use super::layout::Layout;
use super::{Machine, Matrix, Numbers, Poly};
use crate::read::error::{Outcome, refuse};

/// An operation on a submodule, with a second one.
#[derive(Clone, Copy)]
pub(crate) enum Operation<'o> {
    /// A Gröbner basis of the first.
    Basis,
    /// The normal forms of the generators of the second.
    Remainders,
    /// That of the quotient by the first.
    Annihilator,
    Intersect,
    Saturate,
    /// By an ideal, or by a submodule, which gives an ideal.
    Quotient,
    Eliminate(&'o [usize]),
    /// The combinations of the columns of the second that lie in the first.
    Preimage,
}

/// A polynomial ring, or its quotient by the relations, to compute in.
pub(crate) struct Algebra<'m> {
    layout: Layout,
    relations: &'m [Poly],
    budget: &'m Budget,
    /// The context that knows the field.
    pub context: Context,
}

impl Machine<'_> {
    /// The current ring.
    pub fn algebra(&self) -> Outcome<Algebra<'_>> {
        self.algebra_over(self.width(), self.field(), &self.rings[self.ring].relations)
    }

    pub fn algebra_over<'m>(
        &'m self,
        width: usize,
        field: &CoefficientField,
        relations: &'m [Poly],
    ) -> Outcome<Algebra<'m>> {
        let (layout, budget) = (Layout::unnamed(width, field)?, &self.budget);
        Ok(Algebra { context: layout.context(budget), layout, relations, budget })
    }
}

/// The relations of a quotient ring in each of `rank` rows.
pub(super) fn in_every_row(relations: &[Poly], rank: usize, budget: &Budget) -> Outcome<Vec<Poly>> {
    budget.spend(relations.iter().map(super::size).sum::<u64>() * rank as u64)?;
    let in_row =
        |row| relations.iter().map(move |f| f.map_monomials(&Numbers, |m| m.clone().in_row(row)));
    Ok((0..rank).flat_map(in_row).collect())
}

impl Algebra<'_> {
    fn field(&self) -> &CoefficientField {
        self.layout.variables.field()
    }

    /// The span of the columns, with the relations in every row.
    pub fn export(&self, matrix: &Matrix) -> Outcome<Submodule> {
        if matrix.rows == 0 {
            return refuse("the matrix has no rows");
        }
        let mut vectors = matrix.clone().vectors();
        vectors.extend(in_every_row(self.relations, matrix.rows, self.budget)?);
        self.layout.submodule(matrix.rows, &vectors, self.budget)
    }

    pub fn import(&self, module: &Submodule) -> Outcome<Matrix> {
        let column = |f: &Polynomial| {
            (0..module.rank()).map(|row| self.layout.import(&f.entry(row), self.budget)).collect()
        };
        let mut columns: Vec<Vec<Poly>> =
            module.generators().iter().map(column).collect::<Outcome<_>>()?;
        columns.retain(|column| !column.iter().all(Poly::is_zero));
        Ok(Matrix { rows: module.rank(), columns })
    }

    /// The second submodule is given by its rank and its generators, of which none may be dropped.
    fn operate(
        &self,
        operation: Operation<'_>,
        module: &Submodule,
        (rank, vectors): (usize, Vec<Polynomial>),
    ) -> Outcome<Submodule> {
        let prime = CoefficientField::prime(self.field().characteristic())?;
        let (field, context) = (&Rationals, &self.budget.context.clone().with_field(prime));
        let module = &self.field().with_relations(module);
        let other = || Submodule::new(module.variables(), rank, vectors.clone());
        let basis = match operation {
            Operation::Basis => GroebnerBasis::rational(module, &self.context),
            Operation::Remainders => {
                let basis = GroebnerBasis::new(field, module, context)?;
                return Ok(module.with_generators(basis.normal_forms(field, &vectors, context)?));
            }
            Operation::Annihilator => groebner::annihilator(field, module, context),
            Operation::Intersect => groebner::intersect(field, module, &other(), context),
            Operation::Saturate => groebner::saturate(field, module, &other(), context),
            Operation::Quotient if rank == 1 => {
                groebner::quotient(field, module, &other(), context)
            }
            Operation::Quotient => groebner::colon(field, module, &other(), context),
            Operation::Eliminate(variables) => {
                groebner::eliminate(field, module, variables, context)
            }
            Operation::Preimage => groebner::preimage(field, &vectors, module, context),
        };
        Ok(basis?.into_submodule())
    }

    /// The result of an operation on the span of the columns, and of those of `other`.
    pub fn compute(
        &self,
        operation: Operation<'_>,
        module: &Matrix,
        other: Option<&Matrix>,
    ) -> Outcome<Matrix> {
        if matches!(operation, Operation::Remainders) && !self.field().constants().is_empty() {
            return refuse(
                "a remainder is not supported over a field with parameters or algebraic numbers",
            );
        }
        let other = match (other, operation) {
            (None, _) => (1, Vec::new()),
            // A factor for one vector alone would change the result.
            (Some(other), Operation::Preimage | Operation::Remainders) => {
                (other.rows, self.layout.export_together(&other.clone().vectors(), self.budget)?.0)
            }
            (Some(other), _) => (
                other.rows,
                self.field().with_relations(&self.export(other)?).generators().to_vec(),
            ),
        };
        self.import(&self.operate(operation, &self.export(module)?, other)?)
    }

    pub fn radical(&self, ideal: &Matrix) -> Outcome<Matrix> {
        self.import(&noetherian_decomposition::radical(&self.export(ideal)?, &self.context)?)
    }

    /// Whether one ideal contains another. With parameters it does if their colon has a polynomial
    /// in the parameters alone.
    pub fn contains(&self, whole: &Matrix, part: &Matrix) -> Outcome<bool> {
        let (whole, part) = (self.export(whole)?, (1, self.export(part)?.generators().to_vec()));
        let is_zero = |ideal: Submodule| ideal.generators().iter().all(Polynomial::is_zero);
        if self.field().parameters().is_empty() {
            return self.operate(Operation::Remainders, &whole, part).map(is_zero);
        }
        let (first, colon) =
            (self.layout.places.len(), self.operate(Operation::Quotient, &whole, part)?);
        let others = Vec::from_iter(
            (0..first).chain(first + self.field().parameters().len()..whole.variables()),
        );
        Ok(!is_zero(self.operate(Operation::Eliminate(&others), &colon, (1, Vec::new()))?))
    }
}
