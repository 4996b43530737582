//! The fibre of a family over Q(t), reached through one sample modulo a prime.
//!
//! The sample tells which pieces of the support are not empty, and how many points they have. A
//! polynomial whose coefficients there are small fractions is read off it. Any other is lifted by
//! repeating the computation in the engine.

use noetherian_algebra_core::engine::Parameters;
use noetherian_algebra_core::{
    DependentSet, Error, Field, Polynomial, Residue, Result, Ring, Submodule, parallel,
};

use super::{FibreSample, Points};
use crate::factor::Univariate;
use crate::function_field::{lift_monic, recognize, specialize};

/// A linear form in the dependent variables, by its weights.
pub(super) type Form = Vec<i64>;

/// A form is a root of an irreducible polynomial. Its first variable stands for the form, and the
/// others are t.
#[derive(Clone, PartialEq)]
pub(super) struct Condition {
    pub(super) form: Form,
    pub(super) factor: Polynomial,
}

/// The points that meet some conditions.
pub(super) struct Piece {
    pub(super) conditions: Vec<Condition>,
    pub(super) sample: Points<Residue>,
    /// It divides the degree of every maximal ideal in the piece.
    pub(super) unit: usize,
}

/// A family over Q(t), with its support cut into maximal ideals.
pub(crate) struct GenericFibre<'a> {
    pub(super) sample: &'a FibreSample<'a>,
    pub(super) pieces: Vec<Piece>,
    lengths: Vec<usize>,
}

impl<'a> GenericFibre<'a> {
    pub(crate) fn new(sample: &'a FibreSample<'a>) -> Result<Self> {
        let FibreSample { family, field, context, .. } = *sample;
        let action = family.action_at(&sample.inner, field, &sample.t, context)?;
        let pieces =
            vec![Piece { conditions: Vec::new(), sample: action.points(context)?, unit: 1 }];
        let mut this = Self { sample, pieces, lengths: Vec::new() };
        this.split()?;
        this.lengths =
            action.lengths(&this.pieces.iter().map(|p| &p.sample).collect::<Vec<_>>())?;
        Ok(this)
    }

    /// The length at each maximal ideal.
    pub(crate) fn lengths(&self) -> &[usize] {
        &self.lengths
    }

    /// The reduced Gröbner basis over Q(t) of each maximal ideal, cleared of denominators.
    pub(crate) fn maximal_ideals(&self) -> Result<Vec<Submodule>> {
        let split = self.sample.family.split;
        let sample = |piece: &Piece| {
            Ok(recognize(
                self.sample.field,
                &piece.sample.basis(self.sample.field, self.sample.context)?,
                split,
            ))
        };
        let work = self.pieces.iter().map(|piece| piece.sample.work()).sum();
        let read: Vec<_> =
            parallel::map(&self.pieces, work, sample).into_iter().collect::<Result<_>>()?;
        let unread = || (0..read.len()).filter(|&k| read[k].is_none());
        let lifted = match unread().next() {
            None => Vec::new(),
            Some(_) => {
                lift_monic(&self.sample.parameters, split, self.sample.context, |field, t| {
                    let basis =
                        |field: &_, points: Points<_>| points.basis(field, self.sample.context);
                    parallel::map_in(field, self.carve(field, t, unread())?, work, basis)
                        .into_iter()
                        .collect()
                })?
            }
        };
        let mut lifted = lifted.into_iter();
        let bases = read.into_iter().filter_map(|basis| basis.or_else(|| lifted.next()));
        Ok(bases.map(|basis| Submodule::ideal(split.variables(), basis)).collect())
    }

    /// The minimal polynomial over Q(t) of each form, on the piece with its number.
    pub(super) fn minimal_polynomials(
        &self,
        forms: &[(usize, Form)],
        parameters: &Parameters,
    ) -> Result<Vec<Polynomial>> {
        let (line, ring) = (line(self.sample.t.len()), Univariate::new(self.sample.field));
        let mut read = Vec::new();
        for (k, form) in forms {
            let sample = self.pieces[*k].sample.minimal_polynomial(
                self.sample.field,
                form,
                self.sample.context,
            )?;
            let Some(polynomial) = recognize(self.sample.field, &[ring.sparse(sample)], &line)
            else {
                let compute = |field: &_, t: &_| self.minimal_polynomials_at(field, t, forms);
                return Ok(lift_monic(parameters, &line, self.sample.context, compute)?.concat());
            };
            read.extend(polynomial);
        }
        Ok(read)
    }

    /// The minimal polynomials over Q, with integers for t.
    pub(super) fn special_polynomials(
        &self,
        forms: &[(usize, Form)],
        values: &[i64],
    ) -> Result<Vec<Polynomial>> {
        let lifted = lift_monic(&Parameters::new(0), &line(0), self.sample.context, |field, _| {
            let t: Vec<_> = values.iter().map(|&a| field.integer(a)).collect();
            self.minimal_polynomials_at(field, &t, forms)
        });
        Ok(lifted?.concat())
    }

    fn minimal_polynomials_at<K: Field>(
        &self,
        field: &K,
        t: &[K::Element],
        forms: &[(usize, Form)],
    ) -> Result<Vec<Vec<Polynomial<K::Element>>>> {
        let pieces = self.carve(field, t, forms.iter().map(|(k, _)| *k))?;
        let polynomial = |field: &K, (piece, (_, form)): (&Points<_>, &(usize, Form))| {
            let dense = piece.minimal_polynomial(field, form, self.sample.context)?;
            Ok(vec![Univariate::new(field).sparse(dense)])
        };
        let work = pieces.iter().map(Points::work).sum();
        parallel::map_in(field, pieces.iter().zip(forms), work, polynomial).into_iter().collect()
    }

    /// The points at `t` of the pieces with these numbers.
    fn carve<K: Field>(
        &self,
        field: &K,
        t: &[K::Element],
        numbers: impl Iterator<Item = usize>,
    ) -> Result<Vec<Points<K::Element>>> {
        let pieces = Vec::from_iter(numbers.map(|k| &self.pieces[k]));
        self.carve_from(
            field,
            t,
            &self.sample.family.points_at(field, t, self.sample.context)?,
            &pieces,
            0,
        )
    }

    /// The same from the points that meet the first so many conditions, which the pieces share.
    /// Neighbours with the same next condition share the work on that too.
    fn carve_from<K: Field>(
        &self,
        field: &K,
        t: &[K::Element],
        points: &Points<K::Element>,
        pieces: &[&Piece],
        met: usize,
    ) -> Result<Vec<Points<K::Element>>> {
        let carve = |field: &K, alike: &[&Piece]| {
            self.sample.context.checkpoint()?;
            match alike[0].conditions.get(met) {
                Some(next) => {
                    self.carve_from(field, t, &next.apply(field, t, points)?, alike, met + 1)
                }
                None if points.degree() == alike[0].sample.degree() => {
                    Ok(vec![points.clone(); alike.len()])
                }
                None => Err(Error::Unlucky),
            }
        };
        let groups = pieces.chunk_by(|a, b| a.conditions.get(met) == b.conditions.get(met));
        let parts = parallel::map_in(field, groups, pieces.len() * points.work(), carve);
        Ok(parts.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }
}

impl Condition {
    /// The points that meet the condition at `t`.
    pub(super) fn apply<K: Field>(
        &self,
        field: &K,
        t: &[K::Element],
        points: &Points<K::Element>,
    ) -> Result<Points<K::Element>> {
        let factor = specialize(field, &self.factor, &line(t.len()), t)?;
        points.restrict(field, &self.form, &Univariate::new(field).dense(&factor))
    }
}

/// One dependent variable, followed by so many parameters.
fn line(parameters: usize) -> DependentSet {
    DependentSet::from_predicate(parameters + 1, |i| i == 0)
}
