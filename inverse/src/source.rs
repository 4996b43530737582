//! The two descriptions of a primary ideal, and the dual space that each gives at a point.

use noetherian_algebra_core::engine::Fibre;
use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::local::{Integration, MonomialTable, echelon_basis};
use noetherian_algebra_core::{
    Component, Context, DiffOp, Error, Field, Ideal, Monomial, Polynomial, PolynomialRing,
    Rationals, Result, Ring, Submodule,
};

use crate::transversal::{Functionals, transversal_parts};

pub(crate) enum Source<'a> {
    Operators {
        operators: &'a [DiffOp],
        rank: usize,
        /// Whether they differentiate in dependent variables only.
        transversal: bool,
    },
    /// A point of the punctual Hilbert scheme, in the variables and their local coordinates.
    Point(&'a Submodule),
}

impl Source<'_> {
    pub(crate) fn rank(&self) -> usize {
        match self {
            Self::Operators { rank, .. } => *rank,
            Self::Point(point) => point.rank(),
        }
    }

    /// Vectors that are homogeneous exactly when the prime and the source are.
    pub(crate) fn gradings(&self, component: &Component) -> Submodule {
        let variables = component.dependent_set().variables();
        let shape = |monomials: Vec<Monomial>| {
            Polynomial::from_terms(&Rationals, monomials.into_iter().map(|m| (m, Rationals.one())))
        };
        // A derivative weighs the opposite of its variable, and a local coordinate the same.
        let of_operator = |operator: &DiffOp| {
            let terms = operator.terms().iter().flat_map(|(d, c)| {
                let opposite =
                    Monomial::new(d.exponents().map(|e| operator.order() - e)).in_row(d.row());
                c.monomials().map(move |m| m.mul(&opposite))
            });
            shape(terms.collect())
        };
        let of_generator = |f: &Polynomial| {
            let merge = |m: &Monomial| {
                let (x, h) = m.split_at(variables);
                x.mul(&h)
            };
            shape(f.monomials().map(merge).collect())
        };
        let shapes: Vec<Polynomial> = match self {
            Self::Operators { operators, .. } => operators.iter().map(of_operator).collect(),
            Self::Point(point) => point.generators().iter().map(of_generator).collect(),
        };
        Submodule::new(
            variables,
            self.rank(),
            shapes.into_iter().chain(component.prime().generators().to_vec()),
        )
    }

    /// The reduced echelon basis of the dual space at the point of a fibre.
    pub(crate) fn dual_space<K: Field>(
        &self,
        fibre: &Fibre<'_, K>,
        component: &Component,
        context: &Context,
    ) -> Result<Functionals<K>> {
        let (dual, complaint) = match *self {
            Self::Operators { operators, transversal, .. } => {
                let functionals = if transversal {
                    operators.iter().map(|a| fibre.functional(a)).collect::<Result<_>>()?
                } else {
                    transversal_parts(fibre, component, operators, context)?
                };
                (
                    closure(fibre.algebra(), functionals, context)?,
                    "every operator vanishes modulo P",
                )
            }
            Self::Point(point) => (
                inverse_system(fibre, component, point, context)?,
                "the point is the unit ideal at the origin",
            ),
        };
        if dual.is_empty() {
            Err(Error::Invalid(format!("{complaint}, so no P-primary ideal is described")))
        } else {
            Ok(dual)
        }
    }
}

fn inverse_system<K: Field>(
    fibre: &Fibre<'_, K>,
    component: &Component,
    point: &Submodule,
    context: &Context,
) -> Result<Functionals<K>> {
    let (algebra, set) = (fibre.algebra(), component.dependent_set());
    let ring = PolynomialRing::new(&Rationals, set.variables());
    let mut generators = Vec::new();
    for f in point.generators() {
        let terms = f.terms().iter().map(|(m, c)| {
            let (x, h) = m.split_at(set.variables());
            Ok((h.select(set.dependent()), fibre.value(&ring.term(x, c.clone()))?))
        });
        generators.push(Polynomial::from_terms(algebra, terms.collect::<Result<Vec<_>>>()?));
    }
    let ideal = Submodule::new(component.codimension(), point.rank(), generators);
    Integration::new(algebra, &ideal).complete(context).map_err(|error| match error {
        Error::NotIsolated(_) => {
            Error::Invalid("the point of the Hilbert scheme does not have finite colength".into())
        }
        other => other,
    })
}

/// The reduced echelon basis of the span of some functionals and all their derivatives.
fn closure<K: Field>(
    field: &K,
    mut queue: Vec<Polynomial<K::Element>>,
    context: &Context,
) -> Result<Vec<Polynomial<K::Element>>> {
    let mut table = MonomialTable::default();
    table.insert_with_divisors(queue.iter().flat_map(Polynomial::monomials));
    let mut columns: Vec<&Monomial> = table.monomials().iter().collect();
    columns.sort_unstable_by(|a, b| b.cmp(a));
    let mut span = Echelon::new(field, columns.len());
    let (mut basis, mut next) = (Vec::new(), 0);
    // Low orders first, so that a basis that is closed already is kept as it is.
    queue.sort_by_key(Polynomial::degree);
    while let Some(functional) = queue.get(next).cloned() {
        context.checkpoint()?;
        next += 1;
        let entries = functional
            .terms()
            .iter()
            .map(|(m, c)| (columns.partition_point(|&other| other > m), c.clone()));
        if span.insert(entries.collect())?.is_some() {
            let variables = columns[0].variables();
            queue.extend((0..variables).map(|variable| {
                let terms = functional.terms().iter();
                Polynomial::from_terms(
                    field,
                    terms.filter_map(|(m, c)| Some((m.over_variable(variable)?, c.clone()))),
                )
            }));
            basis.push(functional);
        }
    }
    echelon_basis(field, &basis)
}
