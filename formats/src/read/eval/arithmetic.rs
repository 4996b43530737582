//! The binary operators on values.

use noetherian_algebra_core::{Decimal, Monomial, Ring};

use super::number::Numbers;
use super::{Machine, Matrix, Number, Poly, Value, budget};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::Syntax;

pub(super) const DEPENDS_ON_GENERATORS: &str =
    "after a Gröbner computation, the list of generators depends on the system";

fn mismatch<T>(operator: &str, left: &Value<'_>, right: &Value<'_>) -> Outcome<T> {
    refuse(format!("`{operator}` is not supported between {} and {}", left.kind(), right.kind()))
}

/// The item at an index, which counts from the end when it is negative.
pub(super) fn item<T>(mut items: Vec<T>, index: i64) -> Outcome<T> {
    let count = items.len();
    match usize::try_from(if index < 0 { index + count as i64 } else { index }) {
        Ok(index) if index < count => Ok(items.swap_remove(index)),
        _ => refuse(format!("the index is out of range for {count} items")),
    }
}

impl<'a> Machine<'a> {
    pub(super) fn operate(
        &mut self,
        operator: &str,
        left: Value<'a>,
        right: Value<'a>,
    ) -> Outcome<Value<'a>> {
        use Value::{List, Matrix, Number as Num, Truth};
        let left = if matches!(operator, "_" | "#") { left } else { left.without_vector() };
        Ok(match (operator, left, right.without_vector()) {
            ("^", base, exponent) => self.power(base, exponent)?,
            ("_" | "#", value, index) => self.subscript(value, index)?,
            ("[]", value, index) => self.bracket_index(value, index.list()?)?,
            ("=>", key, value) => Value::Pair(Box::new([key, value])),
            (":", Num(count), value) => {
                let count = Num(count).natural()?;
                self.budget.spend(value.size().saturating_mul(count as u64))?;
                List(vec![value; count])
            }
            (":", ideal, divisor) => self.builtin("quotient", vec![ideal, divisor])?,
            ("|", List(mut a), List(b)) => {
                a.extend(b);
                List(a)
            }
            ("|", Matrix(a), Matrix(b)) => Matrix(a.beside(b)?),
            ("||", Matrix(a), Matrix(b)) => {
                Matrix(a.transpose().beside(b.transpose())?.transpose())
            }
            ("++", Matrix(a), Matrix(b)) => Matrix(self.direct_sum(&a, &b)?),
            ("++", Value::Cokernel(a), Value::Cokernel(b)) => {
                Value::Cokernel(self.direct_sum(&a, &b)?)
            }
            (
                "++",
                a @ (Value::Module(_) | Value::Ideal(_)),
                b @ (Value::Module(_) | Value::Ideal(_)),
            ) => Value::Module(self.direct_sum(&a.span(self.width())?, &b.span(self.width())?)?),
            ("**", Matrix(a), Matrix(b)) => Matrix(self.tensor(&a, &b)?),
            ("%", f @ Value::Polynomial(_), by @ (Value::Ideal(_) | Value::Polynomial(_))) => {
                self.remainder(f, by)?
            }
            ("//", Value::Polynomial(f), g) if g.is_scalar() => {
                self.check_function(operator)?;
                Value::Polynomial(self.exact_quotient(
                    f,
                    &g.polynomial(self.width())?,
                    self.field(),
                )?)
            }
            ("==" | "!=", Value::Polynomial(f), g) if g.is_scalar() && !self.inexact => {
                self.check_function("==")?;
                let mut sides = [f, g.polynomial(self.width())?];
                sides.iter_mut().try_for_each(|f| self.reduce(f))?;
                Truth((sides[0] == sides[1]) == (operator == "=="))
            }
            ("%" | "//", a @ Num(_), b @ Num(_)) => {
                let (a, b) = (a.integer()?, b.integer()?);
                let result = match operator {
                    "%" => a.checked_rem_euclid(b),
                    _ => a.checked_div_euclid(b),
                };
                Num(Number::Word(result.map_or_else(|| refuse("division by zero"), Ok)?))
            }
            ("==" | "===" | "!=" | "=!=" | "<" | ">" | "<=" | ">=", a @ Num(_), b @ Num(_)) => {
                let order = a.integer()?.cmp(&b.integer()?);
                Truth(match operator {
                    "==" | "===" => order.is_eq(),
                    "<" => order.is_lt(),
                    ">" => order.is_gt(),
                    "<=" => order.is_le(),
                    ">=" => order.is_ge(),
                    _ => order.is_ne(),
                })
            }
            (_, left, right) => return mismatch(operator, &left, &right),
        })
    }

    pub(super) fn negate(&mut self, value: Value<'a>) -> Outcome<Value<'a>> {
        match value {
            Value::Ideal(_) => refuse("an ideal cannot be subtracted"),
            other => self.multiply(Value::Number(Number::Word(-1)), other),
        }
    }

    pub(super) fn add_polynomials(&self, f: Poly, g: Poly) -> Outcome<Poly> {
        self.budget.spend(budget::size(&f) + budget::size(&g))?;
        self.budget.sum(f.into_terms().into_iter().chain(g.into_terms()).collect())
    }

    pub(super) fn add(&mut self, left: Value<'a>, right: Value<'a>) -> Outcome<Value<'a>> {
        let width = self.width();
        match (left, right) {
            (Value::Number(a), Value::Number(b)) => {
                let sum = self.budget.sum(vec![(Monomial::one(0), a), (Monomial::one(0), b)])?;
                Value::Polynomial(sum).number().map(Value::Number)
            }
            (a, b) if a.is_scalar() && b.is_scalar() => {
                let sum = self.add_polynomials(a.polynomial(width)?, b.polynomial(width)?);
                sum.map(Value::Polynomial)
            }
            (Value::Vector(a), Value::Vector(b)) => self.add_matrices(a, b).map(Value::Vector),
            (f, Value::Ideal(b)) if f.is_scalar() => {
                Ok(Value::Ideal([f.polynomial(width)?].into_iter().chain(b).collect()))
            }
            // A scalar stands for its multiple of the identity.
            (f, Value::Matrix(m)) | (Value::Matrix(m), f)
                if f.is_scalar() && self.syntax == Syntax::Macaulay2 =>
            {
                let scalar =
                    self.identity(m.rows).and_then(|one| self.multiply(f, Value::Matrix(one)))?;
                self.add(scalar, Value::Matrix(m))
            }
            (Value::Ideal(mut a), b) | (b, Value::Ideal(mut a))
                if b.is_scalar() || matches!(b, Value::Ideal(_) | Value::List(_)) =>
            {
                a.extend(b.generators(width)?);
                Ok(Value::Ideal(a))
            }
            (Value::Module(a), Value::Module(b)) => a.beside(b).map(Value::Module),
            (Value::Matrix(a), Value::Matrix(b)) => self.add_matrices(a, b).map(Value::Matrix),
            (Value::List(a), Value::List(b)) if self.has_vectors() && a.len() == b.len() => {
                let sums = a.into_iter().zip(b).map(|(a, b)| self.add(a, b));
                sums.collect::<Outcome<_>>().map(Value::List)
            }
            (left, right) => mismatch("+", &left, &right),
        }
    }

    /// Whether lists add and scale entry by entry. In Python they are joined and repeated.
    fn has_vectors(&self) -> bool {
        self.syntax == Syntax::Macaulay2
    }

    pub(super) fn multiply(&mut self, left: Value<'a>, right: Value<'a>) -> Outcome<Value<'a>> {
        let width = self.width();
        match (left, right) {
            (Value::Number(a), Value::Number(b)) => self.budget.times(&a, &b).map(Value::Number),
            (Value::Ideal(a), Value::Ideal(b)) => {
                let products = a.iter().flat_map(|f| b.iter().map(|g| self.budget.product(f, g)));
                products.collect::<Outcome<_>>().map(Value::Ideal)
            }
            (Value::Matrix(a), Value::Matrix(b)) => self.compose(&a, &b).map(Value::Matrix),
            (Value::Matrix(a), Value::Vector(b)) => self.compose(&a, &b).map(Value::Vector),
            (a @ Value::Ideal(_), Value::Vector(b)) => self.multiply(a, Value::Module(b)),
            (Value::Ring(ring), Value::Polynomial(f)) if ring == self.ring => {
                Ok(Value::Ideal(vec![f]))
            }
            (ideal @ Value::Ideal(_), Value::Ring(ring))
            | (Value::Ring(ring), ideal @ Value::Ideal(_))
                if ring == self.ring =>
            {
                Ok(ideal)
            }
            (Value::Ring(ring), Value::Vector(b)) if ring == self.ring => Ok(Value::Module(b)),
            (a @ (Value::Ideal(_) | Value::Polynomial(_)), Value::Free(rank)) => {
                let identity = Value::Module(self.identity(rank)?);
                self.multiply(a, identity)
            }
            (Value::Ideal(a), Value::Module(b)) => {
                let mut columns = Vec::new();
                for (f, column) in a.iter().flat_map(|f| b.columns.iter().map(move |c| (f, c))) {
                    let products = column.iter().map(|g| self.budget.product(f, g));
                    columns.push(products.collect::<Outcome<_>>()?);
                }
                Ok(Value::Module(Matrix { rows: b.rows, columns }))
            }
            (a, Value::List(items)) | (Value::List(items), a)
                if a.is_scalar() && self.has_vectors() =>
            {
                let products = items.into_iter().map(|item| self.multiply(a.clone(), item));
                products.collect::<Outcome<_>>().map(Value::List)
            }
            (a, b) if a.is_scalar() && b.is_scalar() => {
                let product = self.budget.product(&a.polynomial(width)?, &b.polynomial(width)?);
                product.map(Value::Polynomial)
            }
            (
                a,
                mut b @ (Value::Ideal(_) | Value::Matrix(_) | Value::Vector(_) | Value::Module(_)),
            )
            | (
                mut b @ (Value::Ideal(_) | Value::Matrix(_) | Value::Vector(_) | Value::Module(_)),
                a,
            ) if a.is_scalar() => {
                let factor = a.polynomial(width)?;
                b.for_each(&mut |f| self.budget.product(&factor, f).map(|product| *f = product))?;
                Ok(b)
            }
            (left, right) => mismatch("*", &left, &right),
        }
    }

    pub(super) fn divide(&mut self, left: Value<'a>, right: Value<'a>) -> Outcome<Value<'a>> {
        match (left, right) {
            (Value::Ring(ring), ideal) => self.divide_ring(ring, ideal),
            (
                list @ Value::List(_),
                f @ (Value::Function(_) | Value::Builtin(_) | Value::Map(_)),
            ) => self.builtin("apply", vec![list, f]),
            (Value::Free(rank), relations) => match relations.span(self.width())? {
                relations if relations.rows == rank => Ok(Value::Cokernel(relations)),
                _ => refuse("the submodule lies in a free module of another rank"),
            },
            (left, Value::Polynomial(f)) if !f.is_constant() => {
                match if self.is_beside { self.layout.scalar(&f, &self.budget)? } else { None } {
                    Some(divisor) => self.divide(left, Value::Number(divisor)),
                    None => refuse(
                        "division by a polynomial: rational functions are supported in the \
                         parameters of the field only, as in `frac(QQ[a])[x]`",
                    ),
                }
            }
            (left, right) => {
                // Integers divide in Q, whatever the current ring is.
                if !matches!(&left, Value::Number(a) if a.is_exact()) {
                    super::check_divisor(&right.number()?, self.field())?;
                }
                self.multiply(left, Value::Number(right.number()?.inverse()?))
            }
        }
    }

    pub(super) fn power(&mut self, base: Value<'a>, exponent: Value<'a>) -> Outcome<Value<'a>> {
        let exponent = match (&base, exponent) {
            (Value::Matrix(matrix), Value::List(rows)) => {
                return Ok(Value::Matrix(
                    self.select_columns(&matrix.transpose(), &rows)?.transpose(),
                ));
            }
            (Value::Ring(_), Value::List(degrees)) if degrees.iter().all(Value::is_scalar) => {
                return Ok(Value::Free(degrees.len()));
            }
            // `x^{2}`, as LaTeX has it.
            (_, Value::List(mut items)) if base.is_scalar() && items.len() == 1 => items.remove(0),
            (_, exponent) => exponent,
        };
        let (negative, exponent) = match exponent.number() {
            Ok(Number::Word(e)) => (e < 0, budget::check_degree(e.unsigned_abs())?),
            Ok(Number::Fraction(e)) if e.is_integer() => (false, budget::check_degree(u64::MAX)?),
            _ => {
                return refuse(
                    "the exponent must be an integer, for the result to be a polynomial",
                );
            }
        };
        match base {
            Value::Number(a) => {
                let a = if negative { a.inverse()? } else { a };
                self.budget.number_power(&a, exponent).map(Value::Number)
            }
            Value::Polynomial(f) if negative && self.is_beside => {
                let power = self.polynomial_power(&f, exponent)?;
                self.divide(Value::count(1), Value::Polynomial(power))
            }
            _ if negative => refuse("a negative exponent does not give a polynomial"),
            Value::Polynomial(f) => self.polynomial_power(&f, exponent).map(Value::Polynomial),
            Value::Ideal(generators) => self.ideal_power(&generators, exponent).map(Value::Ideal),
            // `(x, y)^2`, as it is printed.
            Value::List(_) => {
                let generators = base.generators(self.width())?;
                self.ideal_power(&generators, exponent).map(Value::Ideal)
            }
            Value::Ring(_) => Ok(Value::Free(exponent as usize)),
            Value::Matrix(matrix) => {
                let identity = self.identity(matrix.rows)?;
                let power = (0..exponent).try_fold(identity, |m, _| self.compose(&m, &matrix));
                power.map(Value::Matrix)
            }
            other => other.instead_of("a polynomial or an ideal"),
        }
    }

    /// The products of `exponent` generators, each multiset once.
    pub fn ideal_power(&self, generators: &[Poly], exponent: u32) -> Outcome<Vec<Poly>> {
        self.budget.afford(budget::choices(generators.len() as f64, exponent.into()) as u64)?;
        let mut products = vec![(0, self.monomial(Monomial::one(self.width())))];
        for _ in 0..exponent {
            let mut longer = Vec::new();
            for (first, product) in &products {
                for (index, f) in generators.iter().enumerate().skip(*first) {
                    longer.push((index, self.budget.product(product, f)?));
                }
            }
            self.budget.spend(1)?;
            products = longer;
        }
        Ok(products.into_iter().map(|(_, product)| product).collect())
    }

    /// `value_index`, counted from 0.
    pub(super) fn subscript(&mut self, value: Value<'a>, index: Value<'a>) -> Outcome<Value<'a>> {
        match (value, index) {
            (Value::Field(true), _) => Ok(Value::Field(true)),
            (Value::Number(a), Value::Field(true)) => {
                self.inexact = true;
                Ok(Value::Number(a.exact().map_or(a, |exact| Decimal::from(exact).into())))
            }
            (
                a @ Value::Number(_),
                Value::Ring(_) | Value::Nothing | Value::Field(false) | Value::ExactField(_),
            ) => Ok(a),
            (value, _)
                if self.has_own_generators
                    && self.syntax == Syntax::Macaulay2
                    && value.has_polynomials() =>
            {
                refuse(DEPENDS_ON_GENERATORS)
            }
            (Value::Answer(question), Value::Number(Number::Word(0 | -1))) => {
                self.only_component(&question)
            }
            (Value::List(items), Value::List(at)) => {
                let pick = |index: &Value<'a>| {
                    let picked = item(items.iter().collect(), index.integer()?)?;
                    self.budget.spend(picked.size() + items.len() as u64).map(|()| picked.clone())
                };
                at.iter().map(pick).collect::<Outcome<_>>().map(Value::List)
            }
            (Value::List(items), index) => item(items, index.integer()?),
            (Value::Vector(column), index) => {
                item(Value::Vector(column).generators(self.width())?, index.integer()?)
                    .map(Value::Polynomial)
            }
            (Value::Matrix(matrix), at @ Value::Number(_)) if self.syntax == Syntax::Macaulay2 => {
                self.select_columns(&matrix, &[at]).map(Value::Vector)
            }
            (Value::Free(rank), at @ Value::Number(_)) => {
                self.select_columns(&self.identity(rank)?, &[at]).map(Value::Vector)
            }
            (Value::Matrix(matrix), Value::List(at)) => {
                self.select_columns(&matrix, &at).map(Value::Matrix)
            }
            (Value::Matrix(matrix), at) => self.select_columns(&matrix, &[at]).map(Value::Matrix),
            (Value::Ideal(_), _) if self.has_own_generators => refuse(DEPENDS_ON_GENERATORS),
            (value @ (Value::Ring(_) | Value::Ideal(_)), index) => {
                item(self.generators_of(value)?, index.integer()?).map(Value::Polynomial)
            }
            (answer @ Value::Answer(_), _) => answer.instead_of("a list"),
            (value, index) => mismatch("_", &value, &index),
        }
    }

    /// `value[i]` or `value[i, j]`, counted from 0.
    pub(super) fn bracket_index(
        &mut self,
        value: Value<'a>,
        indices: Vec<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        let place = |index: &Value<'a>| index.natural().map(|index| index as i64);
        match (value, indices.as_slice()) {
            (Value::Matrix(_), _)
                if self.has_own_generators && self.syntax == Syntax::Macaulay2 =>
            {
                refuse(DEPENDS_ON_GENERATORS)
            }
            (Value::Matrix(matrix), [i, j]) => {
                item(item(matrix.columns, place(j)?)?, place(i)?).map(Value::Polynomial)
            }
            (value, [index]) => {
                self.subscript(value, Value::Number(Numbers.integer(place(index)?)))
            }
            (value, _) => value.instead_of("a matrix"),
        }
    }
}
