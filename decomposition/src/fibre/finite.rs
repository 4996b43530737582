//! What the search for maximal ideals does otherwise in characteristic p.
//!
//! A point may be inseparable over F_p(t). Over a field of q-th roots of t, for a large enough power q
//! of p, none is, and the maximal ideals over the two fields correspond. A linear form over F_p may
//! separate no points, so forms of growing degree cut the pieces bit by bit. And Hilbert's
//! irreducibility theorem fails, so the degrees of the factors at several samples take its place.

use noetherian_algebra_core::engine::Parameters;
use noetherian_algebra_core::{Error, Monomial, Polynomial, Random, Rationals, Result, Ring};
use rand::RngExt;

use super::generic::{Question, line};
use super::{Action, FibreSample, Form, GenericFibre};
use crate::factor::{DegreeSplit, Univariate, factor};
use crate::function_field::lift_monic;
use crate::subquotient::Subquotient;

/// A piece is left to the forms once this many samples in a row have ruled out no degree.
const PATIENCE: usize = 2;
/// The best of this many forms makes the cut of a round.
const FORMS: u32 = 12;
/// Each round cuts a piece or shows it to be maximal more often than not.
const ROUNDS: u32 = 48;

impl FibreSample<'_> {
    /// The least q such that the support is separable over the q-th roots of t.
    pub(crate) fn inseparability(&self) -> Result<u64> {
        let Self { family, field, context, .. } = *self;
        let p = context.field().characteristic();
        if p == 0 || self.t.is_empty() {
            return Ok(1);
        }
        if self.inner.initial().is_cofinite() && self.degree() < p {
            return Ok(1);
        }
        let outer = &family.outer_at(field, &self.t, context)?;
        let action =
            Action::of(field, &Subquotient { inner: &self.inner, outer }, None, 1, context)?;
        if (action.dimension() as u64) < p {
            return Ok(1);
        }
        // An inseparable point is a root of the minimal polynomial a multiple of p times.
        let (ring, (minimal, _)) = (Univariate::new(field), action.orbit(context)?);
        if ring.squarefree_part(&minimal)? == ring.radical(&minimal)? {
            return Ok(1);
        }
        let eliminants =
            lift_monic(&self.parameters, &line(self.t.len()), context, &|field, t| {
                let (inner, outer) =
                    (&family.inner_at(field, t, context)?, &family.outer_at(field, t, context)?);
                let eliminant = |variable: usize| {
                    let action = Action::of(
                        field,
                        &Subquotient { inner, outer },
                        Some(variable),
                        1,
                        context,
                    )?;
                    Ok(Univariate::new(field).sparse(action.orbit(context)?.0))
                };
                Ok(vec![(0..family.split.dependent().len()).map(eliminant).collect::<Result<_>>()?])
            })?;
        let mut root = 1;
        for eliminant in eliminants.concat() {
            for (g, _) in factor(&eliminant, context)?.iter().filter(|(g, _)| g.degree_in(0) > 0) {
                while g.monomials().all(|m| u64::from(m.exponent(0)) % (root * p) == 0) {
                    root *= p;
                }
            }
        }
        Ok(root)
    }
}

impl GenericFibre<'_> {
    /// Marks the pieces of more than `points` points that the degrees of their factors show to be maximal.
    pub(super) fn settle_by_degrees(&mut self, points: usize) -> Result<()> {
        let FibreSample { family, field, context, .. } = *self.sample;
        let mut random = context.random("further samples");
        let mut possible = Vec::from_iter(self.degrees().map(|degree| vec![true; degree + 1]));
        let mut open = Vec::from_iter(
            self.open(points).map(|k| (k, self.pieces[k].sample.modulus.clone(), 0)),
        );
        loop {
            for (k, modulus, idle) in &mut open {
                let before = possible[*k].clone();
                if DegreeSplit::new(*field, modulus, context)?.rules_out_factors(&mut possible[*k])
                {
                    (self.pieces[*k].unit, *idle) = (modulus.len() - 1, PATIENCE);
                } else {
                    *idle = if possible[*k] == before { *idle + 1 } else { 0 };
                }
            }
            open.retain(|(.., idle)| *idle < PATIENCE);
            if open.is_empty() {
                return Ok(());
            }
            let t = Vec::from_iter(self.sample.t.iter().map(|_| field.random_unit(&mut random)));
            let pieces = Vec::from_iter(open.iter().map(|(k, ..)| &self.pieces[*k]));
            let samples = self.restrict_to_pieces(
                field,
                &t,
                &family.points_at(field, &t, context)?,
                &pieces,
                0,
            )?;
            open.iter_mut()
                .zip(samples)
                .for_each(|((_, modulus, _), sample)| *modulus = sample.modulus);
        }
    }

    /// Cuts by random forms until every piece is maximal.
    pub(super) fn cut_at_random(&mut self) -> Result<()> {
        let mut random = self.sample.context.random("forms that cut");
        for round in 0..ROUNDS {
            let questions = self.open(1).map(|k| self.best_form(k, round, &mut random));
            let questions: Vec<Question> = questions.collect::<Result<_>>()?;
            self.cut(&questions, &Parameters::new(self.sample.t.len()))?;
        }
        Ok(())
    }

    /// A form that separates the points of the first piece, with its minimal polynomial.
    pub(crate) fn primitive_element(&self) -> Result<(Form, Polynomial)> {
        let mut random = self.sample.context.random("a primitive element");
        for round in 0..ROUNDS {
            let question = self.best_form(0, round, &mut random)?;
            if question.values() == self.pieces[0].sample.degree() {
                let form = question.form.clone();
                let minimal =
                    self.minimal_polynomials(&[question], &Parameters::new(self.sample.t.len()))?;
                return form.zip(minimal.into_iter().next()).ok_or(Error::Unlucky);
            }
        }
        Err(Error::Unlucky)
    }

    /// The one of some forms that takes the most values on a piece. In the first round they are linear.
    fn best_form(&self, piece: usize, round: u32, random: &mut Random) -> Result<Question> {
        let (count, mut best) = (self.sample.family.split.dependent().len(), None::<Question>);
        for size in 0..FORMS {
            let mut monomials = Vec::from_iter((0..count).map(|i| Monomial::variable(count, i)));
            for _ in 0..2 * round {
                let degree = random.random_range(2..=2 + round / 2);
                monomials.push((0..degree).fold(Monomial::one(count), |m, _| {
                    m.times_variable(random.random_range(0..count))
                }));
            }
            let bound = 1 << size;
            let terms = monomials
                .into_iter()
                .map(|m| (m, Rationals.integer(random.random_range(-bound..=bound))));
            let question = self.ask(piece, Some(Polynomial::from_terms(&Rationals, terms)))?;
            if question.values() == self.pieces[piece].sample.degree() {
                return Ok(question);
            }
            best = best.filter(|best| best.values() >= question.values()).or(Some(question));
        }
        best.ok_or(Error::Unlucky)
    }
}
