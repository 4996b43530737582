//! Cutting the support of a fibre into maximal ideals over Q(t).
//!
//! The cuts are by the irreducible factors of minimal polynomials: of the variables, then of sums
//! of two, and only then of forms that separate all points of a piece, since those are by far the
//! longest. The degree of a maximal ideal is a multiple of the degree of each factor that it
//! satisfies, so a piece whose degree is the least such multiple is maximal. So is one that is
//! irreducible with integers for t. No number field is ever built.

use noetherian_algebra_core::engine::Parameters;
use noetherian_algebra_core::{Error, Polynomial, Result, Ring};
use rand::RngExt;

use super::generic::{Condition, GenericFibre, Piece, Question};
use super::{Form, linear_form};
use crate::factor::factor;

/// Integers put for t are below this: enough to be general, and few digits to lift.
const SPECIAL_VALUES: i64 = 1 << 8;

/// Up to this many points, minimal polynomials over Q(t) cost no more than those over Q.
const FEW_POINTS: usize = 4;

/// How many random forms, with growing weights, are tried for one that separates points.
const FORMS_TRIED: u32 = 40;

impl Piece {
    fn is_maximal(&self) -> bool {
        self.unit == self.sample.degree()
    }
}

impl Question {
    /// How many values its form takes on its piece.
    pub(super) fn values(&self) -> usize {
        self.image[0].degree() as usize
    }
}

impl GenericFibre<'_> {
    pub(super) fn split(&mut self) -> Result<()> {
        let ungraded = Parameters::new(self.sample.t.len());
        // In characteristic p, that test costs more than the cuts by the variables.
        if self.sample.field.finite_field().is_none() {
            self.settle_by_specializing()?;
        }
        self.cut(&self.variables()?, &self.sample.parameters)?;
        if self.settle_by_specializing()? {
            self.cut(&self.sums_of_two()?, &ungraded)?;
            self.settle_by_specializing()?;
        }
        if self.sample.field.finite_field().is_some() {
            self.cut_at_random()?;
        } else {
            self.cut(&self.separating_forms(1)?, &ungraded)?;
        }
        if self.open(1).next().is_some() { Err(Error::Unlucky) } else { Ok(()) }
    }

    /// The numbers of the pieces with more than `points` points that may not be maximal.
    pub(super) fn open(&self, points: usize) -> impl Iterator<Item = usize> {
        let is_open = move |piece: &Piece| !piece.is_maximal() && piece.sample.degree() > points;
        (0..self.pieces.len()).filter(move |&k| is_open(&self.pieces[k]))
    }

    /// The form with these weights at these variables.
    fn form(&self, terms: &[(usize, i64)]) -> Form {
        let mut form = vec![0; self.sample.family.split.dependent().len()];
        terms.iter().for_each(|&(variable, weight)| form[variable] = weight);
        linear_form(&form)
    }

    /// The question of each form on a piece, asked when it is needed.
    fn ask_each(
        &self,
        k: usize,
        forms: impl Iterator<Item = Form>,
    ) -> impl Iterator<Item = Result<Question>> {
        forms.map(move |form: Form| self.ask(k, Some(form)))
    }

    /// For each open piece, a variable that separates its points, or all that are not constant.
    fn variables(&self) -> Result<Vec<Question>> {
        let (count, mut forms) = (self.sample.family.split.dependent().len(), Vec::new());
        for k in self.open(1) {
            let start = forms.len();
            for question in self.ask_each(k, (0..count).rev().map(|i| self.form(&[(i, 1)]))) {
                let question = question?;
                if question.values() == self.pieces[k].sample.degree() {
                    forms.splice(start.., [question]);
                    break;
                }
                forms.extend((question.values() > 1).then_some(question));
            }
        }
        Ok(forms)
    }

    /// The sums of two variables that take more values on an open piece than either does, and yet
    /// are far from separating its points.
    fn sums_of_two(&self) -> Result<Vec<Question>> {
        let (count, mut forms) = (self.sample.family.split.dependent().len(), Vec::new());
        for k in self.open(FEW_POINTS) {
            let single = self.ask_each(k, (0..count).map(|i| self.form(&[(i, 1)])));
            let single: Vec<usize> = single.map(|q| Ok(q?.values())).collect::<Result<_>>()?;
            let pairs = (0..count).flat_map(|j| (0..j).map(move |i| (i, j)));
            let pairs = pairs.filter(|&(i, j)| single[i].min(single[j]) > 1);
            let sums = pairs.clone().map(|(i, j)| self.form(&[(i, 1), (j, 2)]));
            for ((i, j), question) in pairs.zip(self.ask_each(k, sums)) {
                let useful = single[i].max(single[j]) + 1..=self.pieces[k].sample.degree() / 2;
                forms.extend(Some(question?).filter(|q| useful.contains(&q.values())));
            }
        }
        Ok(forms)
    }

    /// A short form that separates the points, for each open piece with more than `points`.
    fn separating_forms(&self, points: usize) -> Result<Vec<Question>> {
        let count = self.sample.family.split.dependent().len();
        let separate = |k: usize| {
            let mut random = self.sample.context.random("a short separating form");
            let last = self.form(&[(count - 1, 1)]);
            let mut draw = |bound: i64| {
                linear_form(&Vec::from_iter(
                    (0..count).map(|_| random.random_range(-bound..=bound)),
                ))
            };
            let forms = [last].into_iter().chain((0..FORMS_TRIED).map(|n| draw(1 << (n / 2))));
            for question in self.ask_each(k, forms) {
                let question = question?;
                if question.values() == self.pieces[k].sample.degree() {
                    return Ok(question);
                }
            }
            Err(Error::Unlucky)
        };
        self.open(points).map(separate).collect()
    }

    /// Marks the large pieces that are irreducible with integers for t, and tells if any is left.
    fn settle_by_specializing(&mut self) -> Result<bool> {
        if self.sample.t.is_empty() || self.open(FEW_POINTS).next().is_none() {
            return Ok(false);
        }
        if self.sample.field.finite_field().is_some() {
            self.settle_by_degrees(FEW_POINTS)?;
            return Ok(self.open(FEW_POINTS).next().is_some());
        }
        let mut random = self.sample.context.random("integers for the parameters");
        let values: Vec<i64> =
            self.sample.t.iter().map(|_| random.random_range(2..SPECIAL_VALUES)).collect();
        let forms = self.separating_forms(FEW_POINTS)?;
        let special = match self.special_polynomials(&forms, &values) {
            Err(Error::Unlucky) => return Ok(true),
            special => special?,
        };
        for (question, polynomial) in forms.iter().zip(&special) {
            let factors = factor(polynomial, self.sample.context)?;
            let piece = &mut self.pieces[question.piece];
            if factors.iter().any(|(g, _)| g.degree() as usize == piece.sample.degree()) {
                piece.unit = piece.sample.degree();
            }
        }
        Ok(self.open(FEW_POINTS).next().is_some())
    }

    /// Cuts pieces by the factors of the minimal polynomials of their forms.
    pub(super) fn cut(&mut self, questions: &[Question], parameters: &Parameters) -> Result<()> {
        let polynomials = self.minimal_polynomials(questions, parameters)?;
        for (k, piece) in std::mem::take(&mut self.pieces).into_iter().enumerate() {
            let own = questions.iter().zip(&polynomials).filter(|(q, _)| q.piece == k);
            let parts = self
                .cut_piece(piece, own.filter_map(|(q, f)| Some((q.form.as_ref()?, f))).collect())?;
            self.pieces.extend(parts);
        }
        Ok(())
    }

    /// The parts of a piece, from forms with their minimal polynomials.
    fn cut_piece(&self, piece: Piece, forms: Vec<(&Form, &Polynomial)>) -> Result<Vec<Piece>> {
        // Symmetry gives many variables the same polynomial.
        let (mut known, mut parts) = (Vec::new(), vec![piece]);
        for (form, polynomial) in &forms {
            if parts.iter().all(Piece::is_maximal) {
                break;
            } else if known.iter().all(|(f, _)| f != polynomial) {
                known.push((*polynomial, factor(polynomial, self.sample.context)?));
            }
            let (_, factors) = known.iter().find(|(f, _)| f == polynomial).ok_or(Error::Unlucky)?;
            let divided = parts.into_iter().map(|part| self.divide(part, form, factors));
            parts = divided.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
        }
        Ok(parts)
    }

    /// The parts of a piece on which a form is a root of each factor.
    fn divide(
        &self,
        piece: Piece,
        form: &Form,
        factors: &[(Polynomial, u32)],
    ) -> Result<Vec<Piece>> {
        if piece.is_maximal() {
            return Ok(vec![piece]);
        }
        let (mut parts, mut left) = (Vec::new(), piece.sample.degree());
        let apply = |(factor, _): &(Polynomial, u32)| {
            self.sample.context.checkpoint()?;
            let condition = Condition { form: form.clone(), factor: factor.clone() };
            condition
                .apply(self.sample.field, &self.sample.t, &piece.sample)
                .map(|sample| (condition, sample))
        };
        for found in factors.iter().map(apply) {
            let (condition, sample) = found?;
            if sample.degree() == 0 {
                continue;
            }
            left = left.checked_sub(sample.degree()).ok_or(Error::Unlucky)?;
            let unit = num_integer::lcm(piece.unit, condition.factor.degree_in(0) as usize);
            let mut conditions = piece.conditions.clone();
            conditions.extend((sample.degree() < piece.sample.degree()).then_some(condition));
            parts.push(Piece { conditions, sample, unit });
            if left == 0 {
                return Ok(parts);
            }
        }
        Err(Error::Unlucky)
    }
}
