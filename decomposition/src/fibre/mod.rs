//! The general fibre of a subquotient over its independent variables, and its maximal ideals.

mod action;
mod characteristic;
mod finite;
mod generic;
mod points;
mod recurrence;
mod sample;
mod split;

pub(crate) use action::Action;
pub(crate) use generic::GenericFibre;
use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{Context, DependentSet, Field, Ideal, Rational, Result, Submodule};
pub(crate) use points::{Form, Points, linear_form};
pub(crate) use sample::FibreSample;

use crate::function_field::specialize;
use crate::subquotient::Subquotient;

/// A subquotient N/M that has finite dimension over the field Q(t) of the independent variables.
#[derive(Clone, Copy)]
pub(crate) struct Family<'a> {
    pub(crate) quotient: Subquotient<'a>,
    /// The generators of M as they were given, which are often far fewer than in its basis.
    pub(crate) generators: &'a Submodule,
    pub(crate) split: &'a DependentSet,
    /// 1, or a power q of the characteristic: the parameters are then the q-th roots of t.
    pub(crate) root: u64,
}

impl Family<'_> {
    /// The basis of M at a value of t, in the dependent variables.
    fn inner_at<K: Field>(
        &self,
        field: &K,
        t: &[K::Element],
        context: &Context,
    ) -> Result<GroebnerBasis<K::Element>> {
        if t.is_empty() {
            self.quotient.inner.basis_over(field)
        } else {
            self.basis_at(self.generators, field, t, context)
        }
    }

    /// The variables as linear maps on the fibre at t, where M has the basis `inner`.
    fn action_at<'k, K: Field>(
        &self,
        inner: &GroebnerBasis<K::Element>,
        field: &'k K,
        t: &[K::Element],
        context: &Context,
    ) -> Result<Action<'k, K>> {
        Action::new(
            field,
            &Subquotient { inner, outer: &self.outer_at(field, t, context)? },
            context,
        )
    }

    fn outer_at<K: Field>(
        &self,
        field: &K,
        t: &[K::Element],
        context: &Context,
    ) -> Result<GroebnerBasis<K::Element>> {
        if t.is_empty() {
            self.quotient.outer.basis_over(field)
        } else {
            self.basis_at(self.quotient.outer, field, t, context)
        }
    }

    /// The support of the fibre at t.
    fn points_at<K: Field>(
        &self,
        field: &K,
        t: &[K::Element],
        context: &Context,
    ) -> Result<Points<K::Element>> {
        self.action_at(&self.inner_at(field, t, context)?, field, t, context)?.points(context)
    }

    fn basis_at<K: Field>(
        &self,
        module: &impl Ideal<Coefficient = Rational>,
        field: &K,
        t: &[K::Element],
        context: &Context,
    ) -> Result<GroebnerBasis<K::Element>> {
        let t = &Vec::from_iter(t.iter().map(|s| field.pow(s, self.root)));
        let images = module.generators().iter().map(|f| specialize(field, f, self.split, t));
        let images = images.collect::<Result<Vec<_>>>()?;
        let fibre = Submodule::new(self.split.dependent().len(), module.rank(), images);
        GroebnerBasis::new(field, &fibre, context)
    }
}
