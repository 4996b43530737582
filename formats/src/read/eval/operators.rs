//! The operators `L`, from polynomials in the variables and their derivatives.
//!
//! In characteristic p, `dx^(k)` is a divided power, and those do not multiply as powers do. The
//! ring of operators then has two more variables for each x: `dx^(k)` is the k-th power of one
//! times the other, which so counts the divided powers in a product.

use noetherian_algebra_core::{CoefficientField, DiffOp, Monomial, Rationals, Variables};

use super::layout::Layout;
use super::{Machine, Number, Numbers, Poly, RingRecord, Role, Value, budget};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::{Bracket, Expr, Kind};

impl<'a> Machine<'a> {
    /// The names of the derivatives in the current ring, which no variable and no constant has.
    pub(super) fn derivatives(&self) -> Vec<String> {
        let RingRecord { variables, field, indices, .. } = &self.rings[self.ring];
        let constants = field.constants().iter().filter(|name| !indices.contains_key(*name));
        let all = Variables::new(variables.names().iter().chain(constants).cloned());
        let all = all.as_ref().unwrap_or(variables);
        all.with_partners('d').names()[all.len()..][..variables.len()].to_vec()
    }

    /// The ring of operators over the current ring.
    pub(super) fn operator_ring(&mut self) -> Outcome<usize> {
        let (base, record) = (Some(self.ring), &self.rings[self.ring]);
        if let Some(ring) = self.rings.iter().rposition(|ring| ring.base == base) {
            return Ok(ring);
        }
        let derivatives = self.derivatives();
        let mut names = [record.variables.names(), &derivatives].concat();
        for mark in ["order", "count"].iter().filter(|_| record.field.characteristic() > 0) {
            names.extend(derivatives.iter().map(|name| format!("{name} {mark}")));
        }
        self.rings.push(RingRecord::new(Variables::new(names)?, record.inexact, base));
        Ok(self.rings.len() - 1)
    }

    /// The value of `base^exponent`, if it is written as a divided power is.
    pub(super) fn divided_power(
        &mut self,
        base: &Expr<'a>,
        exponent: &Expr<'a>,
    ) -> Option<Outcome<Value<'a>>> {
        let count = self.rings[self.rings[self.ring].base?].variables.len();
        if self.field().characteristic() == 0
            || !matches!(exponent.kind, Kind::Group(Bracket::Round, _))
        {
            return None;
        }
        let index = self.eval(base).and_then(|base| self.variable_of(&base)).ok();
        let index = index.filter(|index| (count..2 * count).contains(index))?;
        let order = self.eval(exponent).and_then(|k| budget::check_degree(k.natural()? as u64));
        Some(order.map(|order| {
            let marked = Monomial::one(self.width()).with_exponent(index + count, order);
            Value::Polynomial(self.monomial(marked.with_exponent(index + 2 * count, order.min(1))))
        }))
    }

    /// The operators `L`, and the rank of the free module that they act on.
    pub fn operators(&mut self) -> Outcome<Option<(Vec<DiffOp>, usize)>> {
        let asked = self.asked(Role::Operators).map(|part| &part.binding);
        let Some(binding) = asked.or(self.bound("L")).cloned() else { return Ok(None) };
        if binding.value.is_err()
            && asked.is_none()
            && self.question.as_ref().is_some_and(|q| q.at >= binding.at)
            || !self.has_same_variables(binding.ring)
        {
            return Ok(None);
        }
        let width = self.rings[binding.ring].variables.len();
        let convert = |value| {
            let columns: Vec<Vec<Poly>> = match value {
                Value::List(items) => {
                    items.into_iter().map(|a| a.generators(width)).collect::<Outcome<_>>()?
                }
                Value::Ideal(_)
                | Value::Answer(_)
                | Value::Nothing
                | Value::ExactField(_)
                | Value::Ring(_) => return Ok(None),
                other => other.span(width)?.columns,
            };
            let rank = columns.first().map_or(1, Vec::len);
            if rank == 0 || columns.iter().any(|column| column.len() != rank) {
                return refuse("the operators in L differ in their number of rows");
            }
            let operators = columns.into_iter().map(|rows| {
                let terms = Poly::from_entries(rows).into_terms().into_iter();
                self.layout.operator(
                    terms.map(|term| self.operator_term(term)).collect::<Outcome<_>>()?,
                    &self.budget,
                )
            });
            Ok(Some((operators.collect::<Outcome<_>>()?, rank)))
        };
        binding.value.and_then(convert).map_err(|fault| fault.or_at(binding.at))
    }

    /// The derivative and the coefficient of a term in `x` and perhaps `dx`.
    fn operator_term(&self, (monomial, mut c): (Monomial, Number)) -> Outcome<(Monomial, Poly)> {
        let (width, p) = (self.width(), self.field().characteristic());
        let block =
            |k: usize| Monomial::new((k * width..(k + 1) * width).map(|i| monomial.exponent(i)));
        let mut derivative = block(1);
        if p > 0 {
            let (divided, name) = (block(2), |i: usize| self.derivatives().swap_remove(i));
            if let Some((i, _)) = block(3).factors().find(|&(_, count)| count > 1) {
                return refuse(format!(
                    "a product of divided powers of `{}` must be written as one",
                    name(i)
                ));
            }
            // A plain derivative sends the divided power of order k to k + 1 times the next.
            for (i, plain) in derivative.factors() {
                if u64::from(plain) >= p {
                    let dx = name(i);
                    return refuse(format!(
                        "`{dx}^{plain}` is zero in characteristic {p}: the divided power is `{dx}^({plain})`"
                    ));
                }
                self.budget.spend(plain.into())?;
                for k in (1..=plain).map(|k| k + divided.exponent(i)) {
                    c = self.budget.times(&c, &Number::Word(k.into()))?.in_field(self.field())?;
                }
            }
            derivative = derivative.mul(&divided);
        }
        Ok((derivative.in_row(monomial.row()), Poly::from_terms(&Numbers, [(block(0), c)])))
    }
}

impl Layout {
    /// The operator with these derivatives and coefficients, times their denominators.
    pub fn operator(
        &self,
        terms: Vec<(Monomial, Poly)>,
        budget: &budget::Budget,
    ) -> Outcome<DiffOp> {
        let (derivatives, coefficients): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let (coefficients, _) = self.export_together(&coefficients, budget)?;
        for (variable, _) in derivatives.iter().flat_map(Monomial::factors) {
            self.coordinate(variable)?;
        }
        let derivatives = derivatives.iter().map(|m| m.embed(self.variables.len(), &self.places));
        let operator = DiffOp::from_terms(&Rationals, derivatives.zip(coefficients));
        if self.variables.field().characteristic() == 0 {
            return Ok(operator);
        }
        // Terms with one derivative have been added as integers.
        let prime = CoefficientField::prime(self.variables.field().characteristic())?;
        let terms = operator.terms().iter().map(|(m, c)| Ok((m.clone(), prime.reduce(c)?)));
        Ok(DiffOp::from_terms(&Rationals, terms.collect::<Outcome<Vec<_>>>()?))
    }
}
