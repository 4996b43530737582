//! What Macaulay2 finds by division: remainders, leading terms, and the tests of containment that
//! steer a script. The first two depend on the monomial order, and are read in the default one.

use noetherian_algebra_core::{CoefficientField, Ring as _};

use super::algebra::{Algebra, Operation};
use super::layout::in_field;
use super::number::{Numbers, exact};
use super::{Machine, Matrix, Number, Poly, Value};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::{Expr, Kind, Syntax};

impl<'a> Machine<'a> {
    fn global_algebra(&self) -> Outcome<Algebra<'_>> {
        if self.is_local() || self.rings[self.ring].inexact {
            return refuse("this is supported over an exact field and in a global order only");
        }
        self.algebra()
    }

    fn check_order(&self) -> Outcome<()> {
        if self.rings[self.ring].has_own_order || self.is_local() || !self.is_standard_graded() {
            return refuse("this depends on the monomial order, and is read for the default only");
        }
        Ok(())
    }

    /// `f % I`.
    pub(super) fn remainder(&mut self, f: Value<'a>, ideal: Value<'a>) -> Outcome<Value<'a>> {
        self.check_order()?;
        let (f, ideal) = (Matrix::row(vec![f.polynomial(self.width())?]), self.submodule(ideal)?);
        let rest = self.global_algebra()?.compute(Operation::Remainders, &ideal, Some(&f))?;
        Ok(Value::Polynomial(rest.vectors().pop().unwrap_or_default()))
    }

    /// `f // g`, where `g` divides `f`. No order matters then.
    pub fn exact_quotient(&self, mut f: Poly, g: &Poly, field: &CoefficientField) -> Outcome<Poly> {
        let Some((leading, coefficient)) = g.leading() else { return refuse("division by zero") };
        let (inverse, mut terms) = (coefficient.inverse()?, Vec::new());
        if field.is_rationals() {
            exact(&f).and(exact(g))?;
        } else if self.inexact {
            return refuse("`//` needs exact coefficients");
        }
        while let Some((monomial, c)) = f.leading() {
            let Some(monomial) = monomial.div(leading) else {
                return refuse("`//` is supported where it leaves no remainder");
            };
            let c = self.budget.times(c, &inverse)?;
            let c = c.in_field(field)?;
            let negated = Poly::from_terms(&Numbers, [(monomial.clone(), Numbers.neg(&c))]);
            f = self.add_polynomials(f, self.budget.product(&negated, g)?)?;
            if field.characteristic() > 0 {
                f = in_field(&f, field)?;
            }
            terms.push((monomial, c));
        }
        Ok(Poly::from_terms(&Numbers, terms))
    }

    /// The leading term of a polynomial.
    pub(super) fn leading_term(&self, f: &Poly) -> Outcome<Poly> {
        self.check_order()
            .map(|()| Poly::from_terms(&Numbers, f.leading().map(|(m, c)| (m.clone(), c.clone()))))
    }

    /// Generators of the initial ideal.
    pub(super) fn initial_ideal(&mut self, ideal: Value<'a>) -> Outcome<Vec<Poly>> {
        self.check_order()?;
        self.has_own_generators = true;
        let ideal = self.submodule(ideal)?;
        let basis = self.global_algebra()?.compute(Operation::Basis, &ideal, None)?.vectors();
        Ok(basis.iter().filter_map(Poly::leading).map(|(m, _)| self.monomial(m.clone())).collect())
    }

    fn is_subset(&mut self, part: Value<'a>, whole: Value<'a>) -> Outcome<bool> {
        let (part, whole) = (self.submodule(part)?, self.submodule(whole)?);
        self.global_algebra()?.contains(&whole, &part)
    }

    /// The truth of a condition. Ideals are compared only here, so that a check whose result
    /// nothing depends on costs no Gröbner basis.
    pub(super) fn holds(&mut self, condition: &Expr<'a>) -> Outcome<bool> {
        let (test, sides) = match &condition.unbracketed().kind {
            _ if self.syntax != Syntax::Macaulay2 => ("", &[][..]),
            Kind::Binary(test @ ("==" | "!="), sides) => (*test, &sides[..]),
            Kind::Binary(" ", call) if call[0].name() == Some("isSubset") => {
                ("isSubset", call[1].arguments())
            }
            _ => ("", &[][..]),
        };
        if sides.len() != 2 {
            return match self.eval(condition)? {
                Value::Truth(truth) => Ok(truth),
                other => other.instead_of("a truth value"),
            };
        }
        let mut values = self.eval_all(sides)?;
        let (b, a) = (values.remove(1), values.remove(0));
        match (test, &a, &b) {
            ("isSubset", Value::Ideal(_), Value::Ideal(_)) => self.is_subset(a, b),
            (_, Value::Ideal(_), Value::Ideal(_) | Value::Number(Number::Word(0 | 1)))
                if test != "isSubset" =>
            {
                let is_equal = self.is_subset(a.clone(), b.clone())? && self.is_subset(b, a)?;
                Ok(is_equal == (test == "=="))
            }
            _ => Ok(matches!(self.operate(test, a, b)?, Value::Truth(true))),
        }
    }
}
