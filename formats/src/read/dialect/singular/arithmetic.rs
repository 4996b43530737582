//! The operators, whose meaning depends on the types of both sides.

use noetherian_algebra_core::{Monomial, Rational, Ring as _};
use rustc_hash::FxHashMap;

use super::Script;
use super::value::{Table, Value};
use crate::read::error::{Outcome, refuse};
use crate::read::eval::{self, Matrix, Number, Numbers, Poly, check_degree};

fn mismatch<T>(operator: &str, left: &str, right: &str) -> Outcome<T> {
    refuse(format!("`{operator}` is not supported between `{left}` and `{right}`"))
}

/// `a div b` or `a mod b`. The versions of Singular round negative quotients differently.
fn divide_integers(operator: &str, a: &Number, b: &Number) -> Outcome<Number> {
    let [a, b] = [a, b].map(|n| n.exact().unwrap_or_default());
    if b == Rational::default() {
        return refuse("division by zero");
    }
    let quotient = &a / &b;
    if !quotient.is_integer() && (&a).min(&b) < &Rational::default() {
        return refuse("the rounding of a negative quotient depends on the version of Singular");
    }
    Ok(if matches!(operator, "%" | "mod") { a - quotient.trunc() * b } else { quotient.trunc() }
        .into())
}

impl<'a> Script<'_, 'a> {
    pub(super) fn negate(&self, value: Value<'a>) -> Outcome<Value<'a>> {
        match value {
            Value::Poly(f) => Ok(Value::Poly(f.map(&Numbers, |c| Numbers.neg(c)))),
            Value::Table(table) => {
                self.binary("*", Value::Table(Table { kind: "matrix", ..table }), Value::Int(-1))
            }
            other => self.binary("*", other, Value::Int(-1)),
        }
    }

    pub(super) fn binary(
        &self,
        operator: &str,
        left: Value<'a>,
        right: Value<'a>,
    ) -> Outcome<Value<'a>> {
        let (budget, kinds) = (&self.machine.budget, (left.kind(), right.kind()));
        match (operator, left, right) {
            ("..", Value::Int(a), Value::Int(b)) => {
                budget.spend(a.abs_diff(b))?;
                Ok(Value::IntVec(if a <= b { (a..=b).collect() } else { (b..=a).rev().collect() }))
            }
            (":", Value::Int(a), count @ Value::Int(_)) => {
                budget.spend(count.natural()? as u64)?;
                Ok(Value::IntVec(vec![a; count.natural()?]))
            }
            ("and" | "&&", Value::Int(a), Value::Int(b)) => {
                Ok(Value::Int((a != 0 && b != 0).into()))
            }
            ("or" | "||", Value::Int(a), Value::Int(b)) => {
                Ok(Value::Int((a != 0 || b != 0).into()))
            }
            ("==" | "!=" | "<>" | "<" | ">" | "<=" | ">=", a, b) => self.compare(operator, a, b),
            ("^" | "**", base, Value::Int(exponent)) => self.power(base, exponent),
            ("^" | "**", _, Value::Number(_)) => {
                refuse("the exponent must be an `int`: Singular reads `x^2/3` as x^(2/3)")
            }
            (_, a, b) if a.number().is_some() && b.number().is_some() => {
                self.numbers(operator, &a, &b)
            }
            ("+" | "-" | "*", Value::IntVec(entries), b @ Value::Int(_))
            | ("+" | "*", b @ Value::Int(_), Value::IntVec(entries)) => {
                let each = |a| self.numbers(operator, &Value::Int(a), &b)?.integer();
                entries.into_iter().map(each).collect::<Outcome<_>>().map(Value::IntVec)
            }
            ("+", Value::List(a), Value::List(b)) => Ok(Value::List([a, b].concat())),
            ("+", Value::Opaque, Value::Opaque) => Ok(Value::Opaque),
            ("+", a, b) => self.add(a, b),
            ("-", a @ Value::Table(_), b) if kinds.0 != "matrix" => {
                self.add(Value::matrix(self.span(a)?.listed()?.clone()), self.negate(b)?)
            }
            ("-", a, b) => self.add(a, self.negate(b)?),
            ("*", a, b) => self.multiply(a, b),
            ("/" | "div", a, b) if b.is_scalar() => self.divide(a, &self.poly(b)?),
            _ => mismatch(operator, kinds.0, kinds.1),
        }
    }

    /// Arithmetic in the wider of the types `int`, `bigint` and `number`.
    fn numbers(&self, operator: &str, left: &Value<'a>, right: &Value<'a>) -> Outcome<Value<'a>> {
        let (budget, kinds) = (&self.machine.budget, [left.kind(), right.kind()]);
        let [a, b] = [left, right].map(|value| value.number().unwrap_or(Number::Word(0)));
        let is_fraction = kinds.contains(&"number") || operator == "/" && kinds[0] != kinds[1];
        budget.spend(a.weight() * b.weight() / 16)?;
        let result = match operator {
            "+" => Numbers.add(&a, &b),
            "-" => Numbers.add(&a, &Numbers.neg(&b)),
            "*" => Numbers.mul(&a, &b),
            "/" if is_fraction => {
                eval::check_divisor(&b, &self.ring()?.field)?;
                Numbers.mul(&a, &b.inverse()?)
            }
            "/" | "div" | "%" | "mod" if !is_fraction => divide_integers(operator, &a, &b)?,
            _ => return mismatch(operator, kinds[0], kinds[1]),
        };
        match result {
            _ if is_fraction => self.ring().map(|_| Value::Number(result)),
            Number::Word(result) if kinds == ["int"; 2] => Value::int(result),
            _ => Ok(Value::Big(result)),
        }
    }

    fn compare(&self, operator: &str, a: Value<'a>, b: Value<'a>) -> Outcome<Value<'a>> {
        // The numbers of a finite field have no order, and are equal modulo p.
        let is_modular = [&a, &b].iter().any(|side| side.kind() == "number")
            && self.ring()?.field.characteristic() > 0;
        let exact = |value: &Value<'a>| value.number().filter(|_| !is_modular)?.exact();
        let order = match (exact(&a), exact(&b)) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ if matches!(operator, "==" | "!=" | "<>") && !self.ring()?.is_inexact => {
                (self.poly(a)? != self.poly(b)?).cmp(&false)
            }
            _ => return mismatch(operator, a.kind(), b.kind()),
        };
        let holds = match operator {
            "==" => order.is_eq(),
            "<" => order.is_lt(),
            ">" => order.is_gt(),
            "<=" => order.is_le(),
            ">=" => order.is_ge(),
            _ => order.is_ne(),
        };
        Ok(Value::Int(holds.into()))
    }

    fn add(&self, left: Value<'a>, right: Value<'a>) -> Outcome<Value<'a>> {
        let kinds = [left.kind(), right.kind()];
        let is_entrywise = kinds.contains(&"matrix");
        let sum = |f: &Poly, g: &Poly| self.machine.budget.sum([f.terms(), g.terms()].concat());
        let sums = |a: &[Poly], b: &[Poly]| {
            let entry = |entries: &[Poly], i: usize| entries.get(i).cloned().unwrap_or_default();
            (0..a.len().max(b.len()))
                .map(|i| sum(&entry(a, i), &entry(b, i)))
                .collect::<Outcome<_>>()
        };
        match (left, right) {
            (a, b) if a.is_scalar() && b.is_scalar() => {
                sum(&self.poly(a)?, &self.poly(b)?).map(Value::Poly)
            }
            // A polynomial stands for its multiple of the unit matrix.
            (Value::Table(table), f) | (f, Value::Table(table))
                if is_entrywise && f.is_scalar() =>
            {
                let (mut matrix, f) = (table.listed()?.clone(), self.poly(f)?);
                for (i, column) in matrix.columns.iter_mut().enumerate().take(matrix.rows) {
                    self.machine.budget.spend(eval::size(&f))?;
                    column[i] = sum(&column[i], &f)?;
                }
                Ok(Value::matrix(matrix))
            }
            (Value::Table(a), Value::Table(b)) if kinds == ["matrix"; 2] => {
                let (a, b) = (a.listed()?, b.listed()?);
                if (a.rows, a.columns.len()) != (b.rows, b.columns.len()) {
                    return refuse("the sizes of the matrices do not match");
                }
                let columns = a.columns.iter().zip(&b.columns).map(|(a, b)| sums(a, b));
                Ok(Value::matrix(Matrix {
                    rows: a.rows,
                    columns: columns.collect::<Outcome<_>>()?,
                }))
            }
            (a @ Value::Table(_), b) | (a, b @ Value::Table(_)) if !is_entrywise => {
                let is_module = kinds.contains(&"module") || kinds.contains(&"vector");
                self.compact(self.gather(if is_module { "module" } else { "ideal" }, vec![a, b])?)
            }
            (Value::Vector(a), Value::Vector(b)) => sums(&a, &b).map(Value::vector),
            (Value::Vector(a), f) | (f, Value::Vector(a)) if f.is_scalar() => {
                sums(&a, &[self.poly(f)?]).map(Value::vector)
            }
            _ => mismatch("+", kinds[0], kinds[1]),
        }
    }

    /// Drops the zeros, and each constant multiple of an earlier generator, as sums and products do.
    /// An ideal with a unit among its generators becomes `1`.
    fn compact(&self, table: Table) -> Outcome<Value<'a>> {
        let (ring, budget) = (self.ring()?, &self.machine.budget);
        let mut table = table.without_zeros();
        let has_unit = table.kind == "ideal"
            && table.matrix.columns.iter().flatten().any(|f| {
                let leading = f.monomials().max_by(|a, b| ring.order.compare(a, b));
                leading.is_some_and(|monomial| monomial.degree() == 0)
            });
        if has_unit {
            return Ok(Value::ideal(vec![self.poly(Value::Int(1))?], table.is_listed));
        }
        let mut seen: FxHashMap<Vec<Monomial>, Vec<Poly>> = FxHashMap::default();
        for column in std::mem::take(&mut table.matrix.columns) {
            let f = self.reduced(Poly::from_entries(column.clone()))?;
            let scale = f.leading().map_or(Ok(Number::Word(1)), |(_, c)| c.inverse())?;
            let monic = self.reduced(f.map(&Numbers, |c| Numbers.mul(c, &scale)))?;
            let alike = seen.entry(f.monomials().cloned().collect()).or_default();
            budget.spend(1 + alike.len() as u64 / 16)?;
            if !alike.contains(&monic) {
                alike.push(monic);
                table.matrix.columns.push(column);
            }
        }
        Ok(Value::Table(table))
    }

    fn multiply(&self, left: Value<'a>, right: Value<'a>) -> Outcome<Value<'a>> {
        let (budget, kinds) = (&self.machine.budget, (left.kind(), right.kind()));
        match (left, right) {
            (a, b) if a.is_scalar() && b.is_scalar() => {
                budget.product(&self.poly(a)?, &self.poly(b)?).map(Value::Poly)
            }
            (f, other @ (Value::Vector(_) | Value::Table(_)))
            | (other @ (Value::Vector(_) | Value::Table(_)), f)
                if f.is_scalar() =>
            {
                let f = self.poly(f)?;
                other.map(&|g| budget.product(&f, &g))
            }
            (a, b) => match kinds {
                ("ideal", "ideal" | "module" | "vector") | ("module" | "vector", "ideal") => {
                    let (a, b) = (self.span(a)?, self.span(b)?);
                    let (ideal, other) = if a.kind == "ideal" { (a, b) } else { (b, a) };
                    let mut columns = Vec::new();
                    for f in ideal.matrix.columns.iter().flatten() {
                        for column in &other.matrix.columns {
                            let products = column.iter().map(|g| budget.product(f, g));
                            columns.push(products.collect::<Outcome<_>>()?);
                        }
                    }
                    let is_listed = ideal.is_listed && other.is_listed && kinds.0 == "ideal";
                    let matrix = Matrix { rows: other.matrix.rows, columns };
                    self.compact(Table::new(other.kind, matrix, is_listed))
                }
                ("matrix", "matrix" | "module" | "vector") | ("module", "matrix") => {
                    let (a, b) = (self.span(a)?, self.span(b)?);
                    let product = self.machine.compose(a.listed()?, &b.matrix)?;
                    Ok(Value::Table(Table::new("matrix", product, b.is_listed)))
                }
                _ => mismatch("*", kinds.0, kinds.1),
            },
        }
    }

    /// Division by a term drops the terms that it does not divide.
    fn divide(&self, value: Value<'a>, divisor: &Poly) -> Outcome<Value<'a>> {
        let (monomial, inverse) = match divisor.terms() {
            [] => return refuse("division by zero"),
            [(monomial, coefficient)] => (monomial, coefficient.inverse()?),
            _ => return refuse("division by a polynomial of several terms is not supported"),
        };
        let value = match value {
            Value::Table(table) => Value::matrix(table.listed()?.clone()),
            vector @ Value::Vector(_) => vector,
            other => Value::Poly(self.poly(other)?),
        };
        value.map(&|f| {
            let terms = f.terms().iter().filter_map(|(m, c)| Some((m.div(monomial)?, c)));
            let terms = terms.map(|(m, c)| Ok((m, self.machine.budget.times(c, &inverse)?)));
            let quotient = Poly::from_terms(&Numbers, terms.collect::<Outcome<Vec<_>>>()?);
            self.drops_terms
                .set(self.drops_terms.get() || quotient.terms().len() < f.terms().len());
            Ok(quotient)
        })
    }

    pub(super) fn power(&self, base: Value<'a>, exponent: i64) -> Outcome<Value<'a>> {
        let (budget, degree) = (&self.machine.budget, check_degree(exponent.unsigned_abs())?);
        match base {
            Value::Number(a) => {
                let a = if exponent < 0 { a.inverse()? } else { a };
                budget.number_power(&a, degree).map(Value::Number)
            }
            _ if exponent < 0 => refuse("a negative exponent does not give a polynomial"),
            Value::Int(a) => Value::int(a.checked_pow(degree).unwrap_or(i64::MAX)),
            Value::Big(a) => budget.number_power(&a, degree).map(Value::Big),
            Value::Poly(f) => self.machine.polynomial_power(&f, degree).map(Value::Poly),
            Value::Table(table) if table.kind == "ideal" => {
                let Table { matrix, is_listed, .. } = table.without_zeros();
                let products = self.machine.ideal_power(&matrix.vectors(), degree)?;
                // Singular drops repeated products, and keeps their other multiples.
                let mut leading = rustc_hash::FxHashSet::default();
                let are_distinct = products.iter().all(|f| leading.insert(f.monomials().next()));
                let is_listed = is_listed && are_distinct;
                Ok(Value::ideal(products, is_listed))
            }
            other => mismatch("^", other.kind(), "int"),
        }
    }
}
