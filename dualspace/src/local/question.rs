//! What can be asked at a point, as data, so that each field can ask it as often as it must.

use std::cmp::Ordering;

use noetherian_algebra_core::{DependentSet, Error, Monomial, Polynomial, Result, Submodule};

use super::orders::{Detail, Isolation};
use super::{EmbeddedTest, Local, LocalField, Over, expand};
use crate::standard::Staircase;

/// A part of the dual space.
#[derive(Clone, Debug)]
pub(crate) enum Extent {
    Whole,
    Degree(u32),
    Eliminating { variables: Vec<usize>, degree: u32 },
}

#[derive(Clone, Debug)]
pub(crate) enum Question {
    Dual(Extent),
    Specialize(Option<DependentSet>),
    Corners { with_basis: bool },
    Embedded(EmbeddedTest),
}

/// The discrete part of an answer. A question fills what belongs to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    /// The number of functionals of each order.
    pub(crate) orders: Vec<usize>,
    pub(crate) dependent: Option<DependentSet>,
    pub(crate) staircase: Staircase,
    pub(crate) embedded: bool,
    /// Whether the point was shown to be isolated in the whole variety.
    pub(crate) isolated: bool,
}

/// An answer: its shape, and functionals or a standard basis.
pub(crate) struct Findings<E> {
    pub(crate) shape: Shape,
    pub(crate) polynomials: Vec<Polynomial<E>>,
}

impl Default for Shape {
    fn default() -> Self {
        let staircase = Staircase::new(&Submodule::<()>::new(0, 0, []), Vec::new());
        Self { orders: Vec::new(), dependent: None, staircase, embedded: false, isolated: false }
    }
}

impl Shape {
    /// Whether the point was shown to be an isolated root of multiplicity 1.
    pub(crate) fn is_simple_root(&self) -> bool {
        let is_one = || self.staircase.multiplicity() == 1.into();
        self.isolated && (self.orders == [1] || (self.orders.is_empty() && is_one()))
    }

    /// Compares Hilbert functions by the first degree where they differ.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        (self.orders.cmp(&other.orders))
            .then_with(|| self.staircase.compare(&other.staircase))
            .then(self.embedded.cmp(&other.embedded))
    }
}

impl Question {
    pub(crate) fn needs_isolated_point(&self) -> bool {
        matches!(self, Self::Dual(Extent::Whole))
    }

    /// Whether the answer has coefficients, beside its shape.
    pub(crate) fn has_coefficients(&self) -> bool {
        !matches!(self, Self::Corners { with_basis: false } | Self::Embedded(_))
    }

    /// The answer for the quotient of an ideal by some ideals, one after the other.
    pub(crate) fn answer<K: LocalField>(
        &self,
        mut local: Local<'_, K>,
        divisors: &[Vec<Over<K>>],
    ) -> Result<Findings<K::Element>> {
        local.check_point()?;
        let centre = |f| expand(local.field, f, &local.point, u32::MAX);
        let centred = divisors.iter().map(|list| list.iter().map(centre).collect());
        let divisors: Vec<Vec<Over<K>>> = centred.collect::<Result<_>>()?;
        if let Some(basis) = self.by_right_action(&local, &divisors)? {
            return Ok(functionals(basis, Shape::default()));
        }
        for divisor in &divisors {
            local = local.colon(divisor)?;
        }
        let with_staircase = |staircase: Staircase, embedded, polynomials| {
            let isolated = divisors.is_empty() && staircase.is_finite();
            let shape = Shape { staircase, embedded, isolated, ..Shape::default() };
            Findings { shape, polynomials }
        };
        Ok(match self {
            Self::Dual(extent) => {
                let isolated = divisors.is_empty() && self.needs_isolated_point();
                functionals(extent.of(&local)?, Shape { isolated, ..Shape::default() })
            }
            Self::Specialize(given) => {
                let (set, basis) = local.specialize(given.as_ref())?;
                functionals(basis, Shape { dependent: Some(set), ..Shape::default() })
            }
            Self::Corners { with_basis } => {
                let (staircase, basis) = local.initial_ideal(*with_basis)?;
                with_staircase(staircase, false, basis)
            }
            Self::Embedded(test) => {
                let (staircase, embedded) = local.embedded(*test)?;
                with_staircase(staircase, embedded, Vec::new())
            }
        })
    }

    /// The identity `E^d[I : x, x] = x E^(d+1)[I, x]`, where it applies.
    fn by_right_action<K: LocalField>(
        &self,
        local: &Local<'_, K>,
        divisors: &[Vec<Over<K>>],
    ) -> Result<Option<Vec<Over<K>>>> {
        let (Self::Dual(Extent::Eliminating { variables, degree }), [divisor]) = (self, divisors)
        else {
            return Ok(None);
        };
        let [f] = divisor.as_slice() else { return Ok(None) };
        match (variables.as_slice(), f.terms()) {
            (&[x], [(m, _)]) if *m == Monomial::variable(local.variables(), x) => {
                let larger = local.eliminating(variables, degree + 1)?;
                larger.map(|basis| local.act(&basis, divisor)).transpose()
            }
            _ => Ok(None),
        }
    }
}

impl Extent {
    fn of<K: LocalField>(&self, local: &Local<'_, K>) -> Result<Vec<Over<K>>> {
        match self {
            Self::Whole => match local.whole_dual(Detail::Full)? {
                Isolation::Isolated(dual) => Ok(dual.basis()),
                Isolation::PositiveDimensional(_) => Err(Error::NotIsolated(
                    "the dual space is infinite; truncate it with --degree, or use `corners` or \
                     `specialize`"
                        .into(),
                )),
            },
            Self::Degree(degree) => Ok(local.truncated(*degree, Detail::Full)?.basis()),
            Self::Eliminating { variables, degree } => {
                local.eliminating(variables, *degree)?.ok_or_else(|| {
                    Error::NotIsolated(
                        "with the eliminated variables fixed the variety still has positive \
                         dimension, so the space is infinite; eliminate more or other variables"
                            .into(),
                    )
                })
            }
        }
    }
}

fn functionals<E>(basis: Vec<Polynomial<E>>, shape: Shape) -> Findings<E> {
    Findings {
        shape: Shape { orders: count_by_order(basis.iter().map(Polynomial::degree)), ..shape },
        polynomials: basis,
    }
}

/// How often each of these orders occurs, from 0 to the highest.
pub(crate) fn count_by_order(orders: impl Iterator<Item = u32> + Clone) -> Vec<usize> {
    let mut counts = vec![0; orders.clone().max().map_or(0, |top| top as usize + 1)];
    orders.for_each(|order| counts[order as usize] += 1);
    counts
}
