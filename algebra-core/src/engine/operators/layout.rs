//! Between operators and the flat lists of numbers that a program puts out.

use smallvec::SmallVec;

use crate::engine::program::tracer::Traced;
use crate::engine::reconstruction::rational::Fractions;
use crate::{Component, DiffOp, Monomial, Polynomial, Rationals, parallel};

/// Which term of each functional is the pivot of the echelon basis.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    Leading,
    Lowest,
}

/// The meaning of the outputs of the program.
pub(crate) struct Layout {
    /// The basis of the fibre algebra, in the dependent variables.
    basis: Vec<Monomial>,
    form: Form,
    operators: Vec<Terms>,
}

/// The derivatives of an operator in decreasing order, each with the places in the basis of the
/// outputs that make up its coefficient.
type Terms = Vec<(Monomial, SmallVec<[u32; 2]>)>;

impl Layout {
    /// The layout and the groups of outputs. `coordinates` lists those of a coefficient in `basis`.
    pub(crate) fn new<E>(
        basis: &[Monomial],
        form: Form,
        symbols: Vec<Polynomial<E>>,
        coordinates: impl Fn(&E, &mut dyn FnMut(usize, Traced)),
    ) -> (Self, Vec<Vec<Traced>>) {
        let flatten = |symbol: Polynomial<E>| {
            let mut outputs = Vec::with_capacity(symbol.terms().len());
            let term = |(derivative, c): (Monomial, E)| {
                let mut places = SmallVec::new();
                coordinates(&c, &mut |place, value| {
                    places.push(place as u32);
                    outputs.push(value);
                });
                (derivative, places)
            };
            let terms: Terms = symbol.into_terms().into_iter().map(term).collect();
            (terms, outputs)
        };
        let (operators, groups) = symbols.into_iter().map(flatten).unzip();
        (Self { basis: basis.to_vec(), form, operators }, groups)
    }

    /// The number of derivatives in all operators.
    pub(crate) fn terms(&self) -> usize {
        self.operators.iter().map(Vec::len).sum()
    }

    /// The operators, each multiplied by its denominator.
    pub(crate) fn assemble(self, component: &Component, groups: Vec<Fractions>) -> Vec<DiffOp> {
        let split = component.dependent_set();
        let embed = |m: &Monomial| m.embed(split.variables(), split.dependent());
        let basis: Vec<Monomial> = self.basis.iter().map(embed).collect();
        let operator = |(terms, group): (Terms, Fractions)| {
            let mut numerators = group.numerators.into_iter();
            let term = |(derivative, places): (Monomial, SmallVec<[u32; 2]>)| {
                let parts = &numerators.as_slice()[..places.len()];
                let count: usize = parts.iter().map(|f| f.terms().len()).sum();
                // The first part lends its memory to the sum.
                let mut sum = Vec::new();
                for (place, numerator) in places.into_iter().zip(numerators.by_ref()) {
                    let mut terms = numerator.into_terms();
                    for (m, _) in &mut terms {
                        *m = m
                            .embed(split.variables(), split.independent())
                            .mul(&basis[place as usize]);
                    }
                    if sum.is_empty() {
                        std::mem::swap(&mut sum, &mut terms);
                        sum.reserve_exact(count - sum.len());
                    }
                    sum.append(&mut terms);
                }
                (embed(&derivative), Polynomial::from_terms(&Rationals, sum))
            };
            let operator = DiffOp::from_terms(&Rationals, terms.into_iter().map(term));
            match self.form {
                // Its leading coefficient was 1, so its integers have no common factor.
                Form::Leading => operator.with_positive_lead(),
                Form::Lowest => operator.normalize(),
            }
        };
        let terms: usize = groups.iter().map(Fractions::terms).sum();
        parallel::map(self.operators.into_iter().zip(groups), 100 * terms, operator)
    }
}
