//! A point over another field than Q, and the answers there.
//!
//! Polynomials and functionals have the constants of the field as their last variables.

use noetherian_algebra_core::engine::lift_in_field;
use noetherian_algebra_core::tower::Tower;
use noetherian_algebra_core::{
    CoefficientField, Context, DependentSet, DiffOp, Error, Evidence, Field, Flat, Monomial,
    Polynomial, PolynomialRing, Rational, Rationals, Result, Ring, Submodule,
};

use crate::field::{LocalField, Over};
use crate::instance::Instance;
use crate::local::{Findings, Local, Operation, Question, Shape};

/// A field, and a numerator and a denominator in its constants for each coordinate.
#[derive(Clone, Debug, Hash, PartialEq)]
pub(crate) struct Site {
    pub(crate) field: CoefficientField,
    pub(crate) point: Vec<(Polynomial, Polynomial)>,
}

impl Site {
    /// The number of variables, the constants included.
    pub(crate) fn variables(&self) -> usize {
        self.point.len() + self.field.constants().len()
    }

    fn point_in<K: Field>(&self, field: &K, constants: &[K::Element]) -> Result<Vec<K::Element>> {
        let value = |f: &Polynomial| {
            Ok(Flat::embed(field, constants, f)?
                .into_terms()
                .pop()
                .map_or_else(|| field.zero(), |(_, c)| c))
        };
        self.point.iter().map(|(above, below)| field.div(&value(above)?, &value(below)?)).collect()
    }

    fn ask<K: LocalField>(
        &self,
        field: &K,
        constants: &[K::Element],
        germ: &Instance<Rational>,
        question: &Question,
        context: &Context,
    ) -> Result<Findings<K::Element>> {
        let image = |list: &Vec<Polynomial>| {
            list.iter().map(|f| Flat::embed(field, constants, f)).collect()
        };
        let divisors: Vec<Vec<_>> = germ.divisors.iter().map(image).collect::<Result<_>>()?;
        let (ideal, point) =
            (Flat::embed_all(field, constants, &germ.ideal)?, self.point_in(field, constants)?);
        question.answer(Local::new(field, ideal, point, context), &divisors)
    }

    /// The findings, and what is not proved of them. Over a finite field one run is exact, if it takes
    /// no shortcut. Over any other, a proof takes arithmetic in the field itself.
    pub(crate) fn answer(
        &self,
        germ: &Instance<Rational>,
        question: &Question,
        context: &Context,
    ) -> Result<(Findings<Rational>, Evidence)> {
        let context = context
            .clone()
            .with_field(self.field.clone())
            .for_input(&(self, &germ.divisors))
            .for_ideal(&germ.ideal);
        let is_finite = self.field.characteristic() > 0 && self.field.parameters().is_empty();
        let question = &match question {
            Question::Specialize(Some(set)) => Question::Specialize(Some(DependentSet::new(
                self.point.len(),
                set.dependent().iter().copied(),
            )?)),
            other => other.clone(),
        };
        let mut findings = context.retry(|context| {
            if self.field.constants().is_empty() {
                // Only the questions that draw a general line or form need an extension.
                let is_plain = matches!(question, Question::Dual(_) | Question::Corners { .. });
                let extension = || context.prime(&mut context.random("a germ")).without_shortcuts();
                let field = self.field.residues().filter(|_| is_plain).unwrap_or_else(extension);
                let Findings { shape, polynomials } =
                    self.ask(&field, &[], germ, question, context)?;
                let polynomials =
                    polynomials.iter().map(|f| field.lift_polynomial(f)).collect::<Result<_>>()?;
                Ok(Findings { shape, polynomials })
            } else if context.certify() && !is_finite {
                let tower = Tower::new(&self.field)?;
                let Findings { shape, polynomials } =
                    self.ask(&tower, &tower.constants(), germ, question, context)?;
                Ok(Findings {
                    shape,
                    polynomials: polynomials.iter().map(|f| tower.clear(f)).collect(),
                })
            } else {
                let mut shape = Shape::default();
                let polynomials = lift_in_field(context, &mut |field, constants| {
                    let findings = self.ask(field, constants, germ, question, context)?;
                    shape = findings.shape;
                    Ok(findings.polynomials)
                })?;
                Ok(Findings { shape, polynomials })
            }
        })?;
        let widen = |set: DependentSet| {
            DependentSet::new(self.variables(), set.dependent().iter().copied())
        };
        findings.shape.dependent = findings.shape.dependent.map(widen).transpose()?;
        let claim = "the answer at a random sample is the answer over the field";
        Ok((
            findings,
            if context.certify() { Evidence::proved() } else { Evidence::checked(claim) },
        ))
    }

    /// A monomial of a functional as its derivative, and the monomial of its coefficient.
    pub(crate) fn parts(&self, m: &Monomial) -> [Monomial; 2] {
        let part = |keeps: bool| {
            Monomial::new(
                m.exponents()
                    .enumerate()
                    .map(|(i, e)| if (i < self.point.len()) == keeps { e } else { 0 }),
            )
        };
        [part(true).in_row(m.row()), part(false)]
    }

    /// A multiple of a functional as an operator: in plain derivatives, or in characteristic p as it is.
    pub(crate) fn operator(&self, functional: &Polynomial) -> DiffOp {
        let ring = PolynomialRing::new(&Rationals, self.variables());
        let term = |(m, c): &(Monomial, Rational)| {
            let [derivative, constant] = self.parts(m);
            let c = if self.field.characteristic() == 0 {
                crate::scalar::over_factorials(c, &derivative)
            } else {
                c.clone()
            };
            (derivative, ring.term(constant, c))
        };
        let operator = DiffOp::from_terms(&Rationals, functional.terms().iter().map(term));
        self.field.normalize_operator(operator.clone()).unwrap_or(operator)
    }

    /// A multiple of the symbol of an operator at the point.
    pub(crate) fn symbol(&self, operator: &DiffOp) -> Result<Polynomial> {
        let tower = Tower::new(&self.field)?;
        let point = self.point_in(&tower, &tower.constants())?;
        let (ring, coordinates) =
            (PolynomialRing::new(&tower, point.len()), Vec::from_iter(0..point.len()));
        let term = |(m, c): &(Monomial, Polynomial)| {
            Ok((m.select(&coordinates), ring.evaluate(&tower.polynomial(c)?, &point)))
        };
        Ok(tower.clear(&Polynomial::from_terms(
            &tower,
            operator.terms().iter().map(term).collect::<Result<Vec<_>>>()?,
        )))
    }

    /// An operation on a basis whose members are monic up to a constant, and a second list.
    pub(crate) fn operate(
        &self,
        operation: Operation,
        [basis, second]: [&[Polynomial]; 2],
    ) -> Result<Vec<Polynomial>> {
        let tower = Tower::new(&self.field)?;
        let (point, ring) =
            (self.point_in(&tower, &tower.constants())?, PolynomialRing::new(&tower, 0));
        let basis: Vec<Over<Tower>> =
            basis.iter().map(|f| ring.monic(&tower.polynomial(f)?)).collect::<Result<_>>()?;
        let second: Vec<Over<Tower>> =
            second.iter().map(|f| tower.polynomial(f)).collect::<Result<_>>()?;
        let found = operation.apply(&tower, &basis, &second, &point)?;
        if !matches!(operation, Operation::Pairing) {
            Ok(found.iter().map(|f| tower.clear(f)).collect())
        } else if self.field.constants().is_empty() {
            let number = |c: &noetherian_algebra_core::tower::Element| {
                c.numerator().leading().map_or_else(|| Rationals.zero(), |(_, c)| c.clone())
            };
            Ok(found.iter().map(|f| f.map(&Rationals, number)).collect())
        } else {
            Err(Error::Unsupported(format!(
                "a matrix of numbers cannot hold values in {}",
                self.field
            )))
        }
    }

    /// Fails unless the point lies in the field, and the ideal has its variables and constants.
    pub(crate) fn validate(&self, ideal: &Submodule) -> Result<()> {
        let all = self.point.iter().flat_map(|(above, below)| [above, below]);
        Submodule::ideal(self.variables(), all.clone().cloned()).validate()?;
        ideal.validate()?;
        let mut reduced = self.point.iter().map(|(_, below)| self.field.reduce(below));
        if all.flat_map(Polynomial::monomials).any(|m| self.parts(m)[0].degree() > 0)
            || reduced.any(|below| below.is_ok_and(|f| f.is_zero()))
        {
            return Err(Error::Invalid(format!(
                "a coordinate of the point does not lie in {}",
                self.field
            )));
        }
        Ok(())
    }
}
