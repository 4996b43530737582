//! Fields of coefficients, `minpoly` and `qring`.

use noetherian_algebra_core::{CoefficientField, Integer};

use super::Script;
use super::rings::{Ring, native};
use super::tree::{Expr, Kind};
use super::value::Value;
use crate::read::error::{Outcome, refuse};
use crate::read::eval::{Galois, Number, Numbers, Poly, with_parameters};

/// The characteristic of `ring r;`.
pub(super) const DEFAULT_CHARACTERISTIC: u32 = 32003;

impl<'a> Script<'_, 'a> {
    fn whole(&mut self, expr: &Expr<'a>) -> Outcome<Integer> {
        match self.eval(expr)? {
            Value::Int(value) => Ok(value.into()),
            Value::Big(value) => value.whole(),
            other => other.instead_of("int"),
        }
    }

    /// The field `0`, `p`, `ZZ/p`, `(p, a, b)` or `(p^n, a)`, by its first item and the others.
    pub(super) fn exact_field(
        &mut self,
        first: &Expr<'a>,
        rest: &[Expr<'a>],
    ) -> Outcome<CoefficientField> {
        let size = match &first.kind {
            Kind::Name("QQ") => Integer::default(),
            Kind::Chain(operators, sides)
                if operators[..] == ["/"] && sides[0].name() == Some("ZZ") =>
            {
                self.whole(&sides[1])?
            }
            _ => self.whole(first)?,
        };
        let mut names = Vec::new();
        for parameter in rest {
            names.extend(self.spellings(parameter)?.iter().map(|name| native(name)));
        }
        if let ([generator], Err(_)) = (&names[..], CoefficientField::prime(size.clone())) {
            let galois = Galois::of_size(&size, generator, &self.machine.budget)?;
            return Ok(self.machine.galois_field(galois)?.field);
        }
        with_parameters(&self.machine.prime_field(size)?, &names)
    }

    /// The parameter or the algebraic number of the current ring that has this name.
    pub(super) fn constant(&self, name: &str) -> Option<Number> {
        let field = &self.ring().ok()?.field;
        if field.constants().is_empty() { None } else { Number::constant(field, &native(name)) }
    }

    /// `minpoly = value`. It changes the current ring, and drops all that belongs to it.
    pub(super) fn set_minimal_polynomial(&mut self, value: &Expr<'a>, at: usize) -> Outcome<()> {
        if matches!(value.kind, Kind::Numeral("0"))
            || !self.ring().is_ok_and(|ring| !ring.is_inexact)
        {
            return Ok(());
        }
        let ring = self.extended_ring(value).map_err(|fault| fault.or_at(at));
        self.rings[self.current] = self.unless_fatal(ring)?;
        for scope in self.names.calls.iter_mut().chain([&mut self.names.global]) {
            self.machine.budget.spend(scope.len() as u64)?;
            for entries in scope.values_mut() {
                entries.retain(|entry| !(entry.is_private && entry.ring == self.current));
            }
        }
        // A question that was asked before stays in the ring of its time, which is gone.
        if let Some(question) = self.question.as_mut().filter(|asked| asked.ring == self.current) {
            question.subject = refuse("`minpoly` has changed the ring of this question")
                .map_err(|fault| fault.or_at(at));
        }
        self.unnamed.take_if(|(_, ring, _)| *ring == self.current);
        Ok(())
    }

    fn extended_ring(&mut self, value: &Expr<'a>) -> Outcome<Ring> {
        let value = self.eval(value)?;
        let (f, old) = (self.poly(value)?, self.ring()?.clone());
        let minimal = match f.terms() {
            [] => return Ok(old),
            [(m, Number::Element(f))] if m.degree() == 0 => {
                f.numerator.map(&Numbers, |c| Number::from(c.clone()))
            }
            _ => return refuse("`minpoly` must be a polynomial in a parameter of the ring"),
        };
        if old.is_quotient || old.field.algebraic().len() > 0 {
            return refuse("`minpoly` is supported once, and before `qring`");
        }
        let prime = CoefficientField::prime(old.field.characteristic())?;
        let field = self.machine.field_of(old.field.constants(), &prime, &[minimal], true)?;
        let mut names = Vec::from_iter(&old.variables);
        names.sort_by_key(|(_, place)| **place);
        let names = Vec::from_iter(names.into_iter().map(|(name, _)| name.clone()));
        self.ring_over(&field, names, None, old.order)
    }

    /// The current ring modulo an ideal.
    pub(super) fn quotient_ring(&mut self, parts: &[Expr<'a>]) -> Outcome<Ring> {
        let values = self.eval_all(parts)?;
        let (relations, old) =
            (self.gather("ideal", values)?.matrix.vectors(), self.ring()?.clone());
        let shared = self.machine.quotient_ring(old.shared, relations)?;
        self.machine.enter(shared)?;
        Ok(Ring { shared, is_quotient: true, ..old })
    }

    /// In characteristic p, takes the numbers of a value modulo p, as Singular keeps them.
    pub(super) fn settle(&self, value: Value<'a>) -> Outcome<Value<'a>> {
        match (&self.rings[self.current], value) {
            (Ok(ring), value) if ring.field.characteristic() > 0 => match value {
                Value::Number(a) => a.in_field(&ring.field).map(Value::Number),
                other => other.map(&|f| self.reduced(f)),
            },
            (_, value) => Ok(value),
        }
    }

    pub(super) fn reduced(&self, mut f: Poly) -> Outcome<Poly> {
        self.machine.reduce(&mut f).map(|()| f)
    }
}
