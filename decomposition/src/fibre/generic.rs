//! The fibre of a family over Q(t), reached through one sample modulo a prime.
//!
//! The sample tells which pieces of the support are not empty, and how many points they have. A
//! polynomial whose coefficients there are small fractions is read off it. Any other is lifted by
//! repeating the computation in the engine: from a record, or directly where there is no t.

use std::sync::{Mutex, PoisonError};

use noetherian_algebra_core::engine::{DirectRuns, Lane, Parameters};
use noetherian_algebra_core::{
    Context, DependentSet, Error, Field, Ideal, Polynomial, PolynomialRing, Rationals, Residue,
    Result, Ring, Submodule,
};

use super::{Family, FibreSample, Form, Points};
use crate::factor::Univariate;
use crate::function_field::{lift_monic, reconstruct_constants, specialize};

/// From this many points on, the Gröbner basis of a maximal ideal is long.
const MANY_POINTS: usize = 40;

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

/// What is asked of a piece: the minimal polynomial of a form, or without one its ideal.
pub(super) struct Question {
    pub(super) piece: usize,
    pub(super) form: Option<Form>,
    /// The answer at the sample.
    pub(super) image: Vec<Polynomial<Residue>>,
}

/// A family over Q(t), with its support cut into maximal ideals.
pub(crate) struct GenericFibre<'a> {
    pub(super) sample: &'a FibreSample<'a>,
    pub(super) pieces: Vec<Piece>,
    lengths: Vec<usize>,
    /// Where there is no t: the whole support modulo further primes.
    runs: Mutex<DirectRuns<Points<Lane>>>,
}

impl<'a> GenericFibre<'a> {
    /// The maximal ideals, and if asked for their [lengths](Self::lengths).
    pub(crate) fn new(sample: &'a FibreSample<'a>, with_lengths: bool) -> Result<Self> {
        let FibreSample { family, field, context, .. } = *sample;
        let action = family.action_at(&sample.inner, field, &sample.t, context)?;
        let pieces =
            vec![Piece { conditions: Vec::new(), sample: action.points(context)?, unit: 1 }];
        let runs = Mutex::new(DirectRuns::new(context));
        let mut this = Self { sample, pieces, lengths: Vec::new(), runs };
        this.split()?;
        let parts = Vec::from_iter(this.pieces.iter().map(|piece| &piece.sample));
        this.lengths = if !with_lengths && parts.len() > 1 {
            Vec::new()
        } else if family.quotient.outer.is_unit() && action.is_thick(&parts) {
            sample.lengths(&parts)?
        } else {
            action.lengths(&parts)?
        };
        Ok(this)
    }

    /// The length at each maximal ideal.
    pub(crate) fn lengths(&self) -> &[usize] {
        &self.lengths
    }

    /// The number of points of each maximal ideal.
    pub(crate) fn degrees(&self) -> impl Iterator<Item = usize> {
        self.pieces.iter().map(|piece| piece.sample.degree())
    }

    /// The reduced Gröbner basis over Q(t) of each maximal ideal, cleared of denominators.
    pub(crate) fn maximal_ideals(&self) -> Result<Vec<Submodule>> {
        self.bases(0..self.pieces.len())
    }

    /// Where there is no t and M is an ideal: generators of each maximal ideal, and whether they are its
    /// reduced basis. A large piece of a radical ideal is cut out by a few polynomials in one variable,
    /// which are far shorter than its basis.
    pub(crate) fn generators(&self) -> Result<Vec<(Submodule, bool)>> {
        let ideal = self.sample.family.generators;
        let points: usize = self.pieces.iter().map(|piece| piece.sample.degree()).sum();
        let equation = |Condition { form, factor }: &Condition| {
            let [(monomial, _)] = form.terms() else { return None };
            let (variable, _) = monomial.factors().next()?;
            let is_variable =
                *form == PolynomialRing::new(&Rationals, ideal.variables()).variable(variable);
            is_variable.then(|| {
                factor.map_monomials(&Rationals, |m| m.embed(ideal.variables(), &[variable]))
            })
        };
        let cut_out = |piece: &Piece| {
            if points as u64 != self.sample.degree() || piece.sample.degree() < MANY_POINTS {
                return None;
            }
            let equations: Vec<_> = piece.conditions.iter().map(equation).collect::<Option<_>>()?;
            Some((
                ideal.with_generators(ideal.generators().iter().cloned().chain(equations)),
                false,
            ))
        };
        let short = Vec::from_iter(self.pieces.iter().map(cut_out));
        let mut bases = self.bases((0..short.len()).filter(|&k| short[k].is_none()))?.into_iter();
        Ok(short
            .into_iter()
            .filter_map(|found| found.or_else(|| Some((bases.next()?, true))))
            .collect())
    }

    /// Where M is a radical ideal with a t: generators of each maximal ideal. Each is cut out of M by
    /// its conditions, which are far shorter than its basis.
    pub(crate) fn cut_out(&self) -> Option<Vec<Submodule>> {
        let Family { generators: ideal, split, .. } = self.sample.family;
        let ring = PolynomialRing::new(&Rationals, ideal.variables());
        let equation = |Condition { form, factor }: &Condition| {
            let form =
                form.map_monomials(&Rationals, |m| m.embed(ring.variables(), split.dependent()));
            let images =
                [form].into_iter().chain(split.independent().iter().map(|&i| ring.variable(i)));
            self.sample.context.field().normalize(ring.substitute(factor, &Vec::from_iter(images)))
        };
        let cut = |piece: &Piece| {
            ideal.with_generators(
                ideal.generators().iter().cloned().chain(piece.conditions.iter().map(equation)),
            )
        };
        (self.degrees().sum::<usize>() as u64 == self.sample.degree())
            .then(|| self.pieces.iter().map(cut).collect())
    }

    fn bases(&self, pieces: impl Iterator<Item = usize>) -> Result<Vec<Submodule>> {
        let split = self.sample.family.split;
        let questions = pieces.map(|k| self.ask(k, None)).collect::<Result<Vec<_>>>()?;

        let bases = self.settle(&questions, &self.sample.parameters, split)?;
        Ok(bases.into_iter().map(|basis| Submodule::ideal(split.variables(), basis)).collect())
    }

    /// The minimal polynomial over Q(t) of the form of each question.
    pub(super) fn minimal_polynomials(
        &self,
        questions: &[Question],
        parameters: &Parameters,
    ) -> Result<Vec<Polynomial>> {
        Ok(self.settle(questions, parameters, &line(self.sample.t.len()))?.concat())
    }

    /// The minimal polynomials over Q, with integers for t.
    pub(super) fn special_polynomials(
        &self,
        questions: &[Question],
        values: &[i64],
    ) -> Result<Vec<Polynomial>> {
        let FibreSample { family, context, .. } = *self.sample;
        let lifted = lift_monic(&Parameters::new(0), &line(0), context, &|field, _| {
            let t: Vec<_> = values.iter().map(|&a| field.integer(a)).collect();
            let points = family.points_at(field, &t, context)?;
            self.answers(field, &t, &points, &Vec::from_iter(questions))
        });
        Ok(lifted?.concat())
    }

    pub(super) fn ask(&self, piece: usize, form: Option<Form>) -> Result<Question> {
        let FibreSample { field, context, .. } = *self.sample;
        let image = answer(field, &self.pieces[piece].sample, form.as_ref(), context)?;
        Ok(Question { piece, form, image })
    }

    /// The answers over Q(t), cleared of denominators, in the variables of `split`.
    fn settle(
        &self,
        questions: &[Question],
        parameters: &Parameters,
        split: &DependentSet,
    ) -> Result<Vec<Vec<Polynomial>>> {
        let read =
            |question: &Question| reconstruct_constants(self.sample.field, &question.image, split);
        let read = Vec::from_iter(questions.iter().map(read));
        let unread = questions.iter().zip(&read).filter(|(_, read)| read.is_none());
        let unread = Vec::from_iter(unread.map(|(question, _)| question));
        let FibreSample { family, context, .. } = *self.sample;
        let lifted = if unread.is_empty() {
            Vec::new()
        } else if self.sample.t.is_empty() {
            self.lift_directly(&unread)?
        } else {
            lift_monic(parameters, split, context, &|field, t| {
                self.answers(field, t, &family.points_at(field, t, context)?, &unread)
            })?
        };
        let mut lifted = lifted.into_iter();
        Ok(read.into_iter().filter_map(|found| found.or_else(|| lifted.next())).collect())
    }

    fn lift_directly(&self, questions: &[&Question]) -> Result<Vec<Vec<Polynomial>>> {
        let FibreSample { family, field, context, .. } = *self.sample;
        let images = Vec::from_iter(questions.iter().flat_map(|question| &question.image));
        let work = (self.sample.degree() as usize).saturating_pow(3);
        let lifted = self.runs.lock().unwrap_or_else(PoisonError::into_inner).lift(
            (field, &images),
            work,
            context,
            |lanes| family.points_at(lanes, &[], context),
            |lanes, points| {
                Ok(self.answers(lanes, &[], points, questions)?.into_iter().flatten().collect())
            },
        )?;
        let mut lifted = lifted.into_iter();
        Ok(questions.iter().map(|q| lifted.by_ref().take(q.image.len()).collect()).collect())
    }

    /// The answers at `t`, where the whole support is `points`.
    fn answers<K: Field>(
        &self,
        field: &K,
        t: &[K::Element],
        points: &Points<K::Element>,
        questions: &[&Question],
    ) -> Result<Vec<Vec<Polynomial<K::Element>>>> {
        let pieces = Vec::from_iter(questions.iter().map(|question| &self.pieces[question.piece]));
        let pieces = self.restrict_to_pieces(field, t, points, &pieces, 0)?;
        let answer = |(piece, question): (&Points<_>, &&Question)| {
            answer(field, piece, question.form.as_ref(), self.sample.context)
        };
        pieces.iter().zip(questions).map(answer).collect()
    }

    /// The points at `t` of some pieces, from those that meet their first `met` conditions, which
    /// are the same. Neighbours with the same next condition share the work on that too.
    pub(super) fn restrict_to_pieces<K: Field>(
        &self,
        field: &K,
        t: &[K::Element],
        points: &Points<K::Element>,
        pieces: &[&Piece],
        met: usize,
    ) -> Result<Vec<Points<K::Element>>> {
        let restrict = |alike: &[&Piece]| {
            self.sample.context.checkpoint()?;
            match alike[0].conditions.get(met) {
                Some(next) => self.restrict_to_pieces(
                    field,
                    t,
                    &next.apply(field, t, points)?,
                    alike,
                    met + 1,
                ),
                None if points.degree() == alike[0].sample.degree() => {
                    Ok(vec![points.clone(); alike.len()])
                }
                None => Err(Error::Unlucky),
            }
        };
        let groups = pieces.chunk_by(|a, b| a.conditions.get(met) == b.conditions.get(met));
        Ok(groups.map(restrict).collect::<Result<Vec<_>>>()?.concat())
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

/// The answer to a [`Question`] about these points.
fn answer<K: Field>(
    field: &K,
    points: &Points<K::Element>,
    form: Option<&Form>,
    context: &Context,
) -> Result<Vec<Polynomial<K::Element>>> {
    let Some(form) = form else { return points.basis(field, context) };
    Ok(vec![Univariate::new(field).sparse(points.minimal_polynomial(field, form, context)?)])
}

/// One dependent variable, followed by the `parameters`.
pub(super) fn line(parameters: usize) -> DependentSet {
    DependentSet::from_predicate(parameters + 1, |i| i == 0)
}
