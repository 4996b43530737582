//! The value of an expression.

use noetherian_algebra_core::{Monomial, Ring};

use super::number::Numbers;
use super::{Machine, Number, Poly, Value, budget};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse, refuse_at};
use crate::read::syntax::{Bracket, Expr, Kind, Syntax, builtins, is_function};

/// One bracket holds at most a sum, a product and a power, each a level of evaluation.
const LEVELS_PER_BRACKET: usize = 4;

impl<'a> Machine<'a> {
    pub fn eval(&mut self, expr: &Expr<'a>) -> Outcome<Value<'a>> {
        // A call takes far more of the stack than arithmetic does.
        let levels =
            if matches!(expr.kind, Kind::Binary(" " | "()", _)) { LEVELS_PER_BRACKET } else { 1 };
        self.depth += levels;
        let mut value = if self.depth > LEVELS_PER_BRACKET * limits::NESTING {
            past_limit("the depth of nesting", limits::NESTING)
        } else {
            self.budget.spend(1).and_then(|()| self.dispatch(expr))
        };
        self.depth -= levels;
        // What only gathers values that are already reduced is left alone, since it may be large.
        let gathers = || {
            matches!(
                (&expr.kind, &value),
                (Kind::Name(_) | Kind::Group(..), _) | (Kind::Sum(_), Ok(Value::Ideal(_)))
            )
        };
        if self.field().characteristic() > 0 && !gathers() {
            value = value.and_then(|mut value| self.settle(&mut value).map(|()| value));
        }
        value.map_err(|fault| fault.or_at(expr.at))
    }

    pub(super) fn eval_all(&mut self, items: &[Expr<'a>]) -> Outcome<Vec<Value<'a>>> {
        self.eval_each(items.iter())
    }

    fn eval_each<'e>(
        &mut self,
        items: impl Iterator<Item = &'e Expr<'a>>,
    ) -> Outcome<Vec<Value<'a>>>
    where
        'a: 'e,
    {
        let mut values = Vec::with_capacity(items.size_hint().0);
        for item in items {
            let value = self.eval_beside(item, &values)?;
            values.push(value);
        }
        Ok(values)
    }

    /// Evaluates in the ring of the values that are already held.
    pub(super) fn eval_beside(
        &mut self,
        expr: &Expr<'a>,
        held: &[Value<'a>],
    ) -> Outcome<Value<'a>> {
        let ring = self.ring;
        let value = self.eval(expr)?;
        self.check_ring(ring, held).map(|()| value)
    }

    fn dispatch(&mut self, expr: &Expr<'a>) -> Outcome<Value<'a>> {
        match &expr.kind {
            Kind::Integer(value) => Ok(Value::Number(Number::Word(*value))),
            Kind::Numeral(digits) => self.numeral(digits).map(Value::Number),
            Kind::Text(_) => Ok(Value::Text),
            Kind::Name(name) => self.lookup(name),
            Kind::NamePower(name, exponent) => match self.defined(name)? {
                Some(base) => self.power(base, Value::count(*exponent as usize)),
                None => self.undefined(name, *exponent),
            },
            Kind::Sum(summands) => self.sum(summands),
            Kind::Product(factors) => self.product(factors),
            Kind::Group(Bracket::Round, items) if items.len() == 1 => self.eval(&items[0]),
            Kind::Group(_, items) => self.eval_all(items).map(Value::List),
            Kind::Block(items) => {
                let Some((last, others)) = items.split_last() else { return Ok(Value::Nothing) };
                others.iter().try_for_each(|item| self.perform(item))?;
                self.go_home(last).and_then(|()| self.eval(last))
            }
            Kind::Binary(operator, sides) => self.binary(operator, expr, sides),
            Kind::Prefix(operator, inner) => self.unary(operator, inner),
            Kind::If(parts) => {
                let branch = if self.holds(&parts[0])? { parts.get(1) } else { parts.get(2) };
                branch.map_or(Ok(Value::Nothing), |branch| self.eval(branch))
            }
            Kind::For(it) => self.repeat(it),
        }
    }

    fn numeral(&mut self, digits: &str) -> Outcome<Number> {
        let number = Number::parse(digits)?;
        self.inexact |= !number.is_exact();
        Ok(number)
    }

    /// The term that `expr` spells out, if it is a product of numbers and powers of variables.
    /// Nearly all of a large file takes this path, which builds no intermediate polynomial.
    fn term(&mut self, expr: &Expr<'a>) -> Outcome<Option<(Monomial, Number)>> {
        let mut term = (Monomial::one(self.width()), Number::Word(1));
        let is_term = match &expr.kind {
            Kind::Product(factors) => self.absorb_all(&mut term, factors)?,
            _ => self.absorb(&mut term, false, expr)?,
        };
        Ok(is_term.then_some(term))
    }

    fn absorb_all(
        &mut self,
        term: &mut (Monomial, Number),
        factors: &[(bool, Expr<'a>)],
    ) -> Outcome<bool> {
        for (divides, factor) in factors {
            if !self.absorb(term, *divides, factor).map_err(|fault| fault.or_at(factor.at))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline]
    fn absorb(
        &mut self,
        (monomial, coefficient): &mut (Monomial, Number),
        divides: bool,
        factor: &Expr<'a>,
    ) -> Outcome<bool> {
        let (name, exponent) = match factor.kind {
            Kind::Name(name) => (name, 1),
            Kind::NamePower(name, exponent) => (name, exponent),
            _ => {
                let number = match factor.kind {
                    Kind::Integer(value) => Number::Word(value),
                    Kind::Numeral(digits) => self.numeral(digits)?,
                    _ => return Ok(false),
                };
                if divides && monomial.degree() > 0 {
                    super::check_divisor(&number, self.field())?;
                }
                let number = if divides { number.inverse()? } else { number };
                *coefficient = self.budget.times(coefficient, &number)?;
                return Ok(true);
            }
        };
        let Some(index) = self.variable(name).filter(|_| !divides) else {
            return Ok(false);
        };
        budget::check_degree(u64::from(monomial.degree() + exponent))?;
        let raised = monomial.exponent(index) + exponent;
        *monomial = std::mem::replace(monomial, Monomial::one(0)).with_exponent(index, raised);
        Ok(true)
    }

    /// Gathers the terms of all summands and sorts them once.
    fn sum(&mut self, summands: &[(bool, Expr<'a>)]) -> Outcome<Value<'a>> {
        self.budget.spend(summands.len() as u64 * budget::term_steps(self.width()))?;
        let mut terms = Vec::with_capacity(summands.len());
        let (mut others, mut is_number) = (None, true);
        for (negative, summand) in summands {
            let signed =
                |(m, c): (Monomial, Number)| (m, if *negative { Numbers.neg(&c) } else { c });
            if let Some(term) = self.term(summand)? {
                is_number &= term.0.degree() == 0;
                terms.push(signed(term));
                continue;
            }
            let ring = self.ring;
            let value = self.eval(summand)?;
            if self.ring != ring && !(terms.is_empty() && others.is_none()) {
                return refuse_at(summand.at, "this summand belongs to another ring");
            }
            is_number &= !matches!(value, Value::Polynomial(_));
            if value.is_scalar() {
                terms.extend(value.polynomial(self.width())?.into_terms().into_iter().map(signed));
                continue;
            }
            let located = |fault: crate::read::error::Fault| fault.or_at(summand.at);
            let value = if *negative { self.negate(value).map_err(located)? } else { value };
            others = Some(match others {
                Some(sum) => self.add(sum, value).map_err(located)?,
                None => value,
            });
        }
        let has_scalars = !terms.is_empty();
        let mut scalar = Value::Polynomial(self.budget.sum(terms)?);
        if is_number {
            scalar = Value::Number(scalar.number()?);
        }
        match others {
            Some(sum) if has_scalars => self.add(sum, scalar),
            Some(sum) => Ok(sum),
            None => Ok(scalar),
        }
    }

    fn product(&mut self, factors: &[(bool, Expr<'a>)]) -> Outcome<Value<'a>> {
        let mut term = (Monomial::one(self.width()), Number::Word(1));
        self.budget.spend(factors.len() as u64 + budget::term_steps(self.width()))?;
        if self.absorb_all(&mut term, factors)? {
            return Ok(match term.0.degree() {
                0 => Value::Number(term.1),
                _ => Value::Polynomial(Poly::from_terms(&Numbers, [term])),
            });
        }
        if let [(_, integers), (true, modulus)] = factors
            && integers.name() == Some("ZZ")
        {
            return self.integers_modulo(modulus);
        } else if let [(_, field), (false, list)] = factors
            && matches!(list.kind, Kind::Group(Bracket::Curly, _))
            && field.mentions(|name| matches!(name, "ZZ" | "GF" | "frac" | "toField"))
        {
            return self.polynomial_ring(field, list).inspect(|_| self.set_local());
        }
        let first = self.eval(&factors[0].1)?;
        factors[1..].iter().try_fold(first, |product, (divides, factor)| {
            let value = self.eval_beside(factor, std::slice::from_ref(&product))?;
            let product =
                if *divides { self.divide(product, value) } else { self.multiply(product, value) };
            product.map_err(|fault| fault.or_at(factor.at))
        })
    }

    #[inline(never)]
    fn binary(
        &mut self,
        operator: &str,
        whole: &Expr<'a>,
        [left, right]: &[Expr<'a>; 2],
    ) -> Outcome<Value<'a>> {
        match operator {
            "=" | ":=" | "+=" | "-=" | "*=" => self.assignment(operator, left, right),
            "->" => self.closure(left, right),
            "[" => self.polynomial_ring(left, right),
            ".." | "..<" => self.range(whole, left, right),
            "and" | "&&" => Ok(Value::Truth(self.holds(left)? && self.holds(right)?)),
            "or" => Ok(Value::Truth(self.holds(left)? || self.holds(right)?)),
            "^" if let Some(power) = self.divided_power(left, right) => power,
            "_" if let Some(variable) = self.variable_in_ring(left, right) => variable,
            "_" if left.name() == Some("id") && !self.is_defined("id") => match self.eval(right)? {
                Value::Free(rank) => self.identity(rank).map(Value::Matrix),
                other => other.instead_of("a free module"),
            },
            "//" if right.name().is_some_and(|name| self.is_callable(name)) => {
                self.apply(right, left)
            }
            "\\" => {
                let arguments = self.eval_each([right, left].into_iter())?;
                self.builtin("apply", arguments)
            }
            "_" | "[]" if self.is_indexed_name(whole) => self.indexed_variables(whole),
            " " | "()" => self.apply(left, right),
            "_" if matches!(&right.kind, Kind::Group(Bracket::Round, at) if at.len() == 2) => {
                let (matrix, at) = (self.eval(left)?, self.eval(right)?.list()?);
                self.bracket_index(matrix, at)
            }
            _ => {
                let left = self.eval(left)?;
                let right = self.eval_beside(right, std::slice::from_ref(&left))?;
                self.operate(operator, left, right)
            }
        }
    }

    #[inline(never)]
    fn unary(&mut self, operator: &str, inner: &Expr<'a>) -> Outcome<Value<'a>> {
        match operator {
            "not" => Ok(Value::Truth(!self.holds(inner)?)),
            "symbol" | "global" => {
                Ok(inner.name().map_or(Value::Nothing, |name| Value::Symbol(name.into())))
            }
            "#" => {
                let (list, _) = self.eval_with_ring(inner)?;
                self.builtin("length", vec![list])
            }
            "_*" => {
                let value = self.eval(inner)?;
                if let (Value::Ring(ring), true) = (&value, self.is_quoting) {
                    return self.symbols_of(*ring);
                }
                let generators = self.generators_of(value)?;
                Ok(Value::List(generators.into_iter().map(Value::Polynomial).collect()))
            }
            "!" => {
                let factors = 1..=self.eval(inner)?.natural()? as i64;
                let times = |product, k| self.budget.times(&product, &Number::Word(k));
                factors.into_iter().try_fold(Number::Word(1), times).map(Value::Number)
            }
            _ => refuse(format!("`{operator}` is not supported")),
        }
    }

    fn is_callable(&self, name: &str) -> bool {
        match self.value_named(name) {
            Some((value, _)) => {
                matches!(value, Value::Function(_) | Value::Builtin(_) | Value::Map(_))
            }
            None => !self.is_defined(name) && (is_function(name) || super::calls::may_ask(name)),
        }
    }

    /// A call, or a product written without `*`.
    fn apply(&mut self, head: &Expr<'a>, argument: &Expr<'a>) -> Outcome<Value<'a>> {
        if self.is_local_ring(head, argument) {
            let ring = self.polynomial_ring(head, argument)?;
            self.set_local();
            return Ok(ring);
        }
        if let Some(name) = head.name().filter(|name| !self.is_defined(name)) {
            if self.syntax == Syntax::Macaulay2
                && name != "radical"
                && let Some(answer) = self.question_call(name, head.at, argument, &[])?
            {
                return Ok(answer);
            }
            if let Some(value) = self.special_form(name, argument)? {
                return Ok(value);
            }
            if !is_function(name) && self.lookup(name).is_err() && !self.met_derivative {
                let hint = super::names::suggestion(name, builtins::names());
                return refuse(format!("unknown variable or unsupported function `{name}`{hint}"));
            }
        }
        let function = self.eval(head)?;
        if let Value::Map(map) = &function {
            let (value, ring) = self.eval_with_ring(argument)?;
            return self.apply_map(map, value, ring);
        }
        if function.is_scalar() {
            if matches!(&argument.kind, Kind::Group(_, items) if items.len() != 1) {
                return refuse("a polynomial is not a function: use `sub` to evaluate it");
            }
            let base = argument.sides("^").map_or(argument, |[base, _]| base);
            if matches!(base.kind, Kind::Integer(_) | Kind::Numeral(_)) {
                return refuse_at(
                    base.at,
                    "an operator is missing before this number: write `^`, `*` or a comma",
                );
            }
            let factor = self.eval_beside(argument, std::slice::from_ref(&function))?;
            return self.multiply(function, factor);
        }
        // Macaulay2 takes `ideal(x, y)^2` as a power of the pair, and fails. The ideal's is meant.
        if let Some([base, exponent]) = argument.sides("^")
            && matches!(&base.kind, Kind::Group(b, items) if items.len() > 1 || *b != Bracket::Round)
        {
            let (base, exponent) = (self.apply(head, base)?, self.eval(exponent)?);
            return self.power(base, exponent);
        }
        let arguments = match &argument.kind {
            Kind::Group(Bracket::Round, items) => {
                let items = items.iter().filter(|item| !builtins::is_tuning_option(item));
                self.eval_each(items)?
            }
            _ => vec![self.eval(argument)?],
        };
        self.call(&function, arguments)
    }
}
