//! The functions that are evaluated, but for those that need a Gröbner basis.

use noetherian_algebra_core::{Monomial, PolynomialRing, Ring as _};

use super::Script;
use super::calls::lists;
use super::value::{Table, Value};
use crate::read::error::{Outcome, refuse};
use crate::read::eval::{self, Matrix, Number, Numbers, Poly, check_degree};

const FUNCTIONS: &str = "ideal module matrix poly vector number int bigint intvec list var gen \
    nvars npars par char size ncols nrows maxideal freemodule unitmat transpose concat det minor jacob diff \
    subst homog jet deg lead leadcoef leadmonom leadexp monomial sum product cyclic \
    factorial";

pub(super) fn is_function(name: &str) -> bool {
    lists(FUNCTIONS, name) || super::ideals::is_operation(name)
}

pub(super) fn wrong_arguments<T>(name: &str) -> Outcome<T> {
    refuse(format!("`{name}` is not supported with these arguments"))
}

/// The value, for a function that acts on each generator and not on their span.
fn listed(value: Value<'_>) -> Outcome<Value<'_>> {
    match &value {
        Value::Table(table) => table.listed().map(drop).map(|()| value),
        Value::List(_) | Value::Map(..) => value.instead_of("ideal"),
        _ => Ok(value),
    }
}

impl<'a> Script<'_, 'a> {
    pub(super) fn function(
        &mut self,
        name: &str,
        mut arguments: Vec<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        let take = |value: &mut Value<'a>| std::mem::replace(value, Value::Opaque);
        let count = |count: usize| Value::Int(count as i64);
        Ok(match (name, &mut arguments[..]) {
            ("list", _) => Value::List(arguments),
            ("ideal", [only @ (Value::Table(_) | Value::Vector(_))]) => {
                let entries = Table { kind: "matrix", ..self.span(take(only))? };
                Value::Table(self.gather("ideal", vec![Value::Table(entries)])?)
            }
            ("matrix", [only]) => Value::Table(Table { kind: "matrix", ..self.span(take(only))? }),
            ("matrix", [entries, rows, columns]) => {
                let (rows, columns) = (rows.natural()?, columns.natural()?);
                if entries.kind() == "ideal" {
                    return self.fill([rows, columns], vec![take(entries)]);
                }
                let table = self.span(take(entries))?;
                let old = &table.listed()?.columns;
                let entry =
                    |i: usize, j: usize| old.get(j).and_then(|column| column.get(i)).cloned();
                Value::matrix(
                    self.machine.tabulate(rows, columns, |i, j| entry(i, j).unwrap_or_default())?,
                )
            }
            ("number" | "int" | "bigint", [Value::Poly(f)]) => {
                let number = eval::Value::Polynomial(std::mem::take(f)).number()?;
                self.convert(name, [1, 1], vec![Value::Number(number)])?
            }
            (
                "ideal" | "module" | "poly" | "vector" | "number" | "int" | "bigint" | "intvec",
                _,
            ) => self.convert(name, [1, 1], arguments)?,
            ("var", [index]) => Value::Poly(
                self.variable(super::expression::place(index.integer()?, self.width()?)?)?,
            ),
            ("gen", [Value::Int(row @ 1..)]) => {
                self.machine.budget.spend(*row as u64)?;
                let zeros = std::iter::repeat_n(Poly::zero(), *row as usize - 1);
                Value::Vector(zeros.chain([self.poly(Value::Int(1))?]).collect())
            }
            ("par", [index]) => {
                let field = &self.ring()?.field;
                let name = &field.constants()
                    [super::expression::place(index.integer()?, field.constants().len())?];
                Value::Number(Number::constant(field, name).unwrap_or(Number::Undefined))
            }
            ("nvars" | "npars" | "char", [Value::Ring(ring)]) => {
                let ring = self.rings[*ring].as_ref().map_err(Clone::clone)?;
                match name {
                    "char" => Value::Int(ring.field.characteristic() as i64),
                    "npars" if !ring.is_inexact => count(ring.field.constants().len()),
                    "npars" => return wrong_arguments(name),
                    _ => count(ring.variables.len()),
                }
            }
            ("size", [Value::Poly(f)]) => count(f.terms().len()),
            ("size", [Value::List(items)]) if !matches!(items.last(), Some(Value::Opaque)) => {
                count(items.len())
            }
            ("size" | "nrows", [Value::IntVec(entries)]) => count(entries.len()),
            ("size", [Value::Table(table)]) if table.kind != "matrix" => count(
                table.listed()?.columns.iter().filter(|c| !c.iter().all(Poly::is_zero)).count(),
            ),
            ("nrows", [Value::IntMat(rows)]) => count(rows.len()),
            ("ncols", [Value::IntMat(rows)]) => count(rows.first().map_or(0, Vec::len)),
            ("nrows", [Value::Table(table)]) => count(table.matrix.rows),
            ("ncols", [Value::Table(table)]) => count(table.listed()?.columns.len()),
            ("maxideal", [degree]) => {
                let degree = check_degree(degree.integer()?.max(0) as u64)?;
                let mut monomials = self.machine.ideal_power(&self.variables()?, degree)?;
                if degree > 1 {
                    monomials.reverse();
                }
                Value::ideal(monomials, true)
            }
            ("freemodule" | "unitmat", [rank]) => {
                let unit = self.ring().and_then(|_| self.machine.identity(rank.natural()?))?;
                Value::Table(Table::new(
                    if name == "unitmat" { "matrix" } else { "module" },
                    unit,
                    true,
                ))
            }
            ("transpose", [only]) if !matches!(only, Value::IntVec(_) | Value::IntMat(_)) => {
                let kind = if only.kind() == "module" { "module" } else { "matrix" };
                Value::Table(Table::new(kind, self.span(take(only))?.listed()?.transpose(), true))
            }
            // Singular drops some of the zero columns.
            ("concat", _) => {
                let table = self.gather("module", arguments.clone())?;
                let has_zero = table.matrix.columns.iter().any(|c| c.iter().all(Poly::is_zero));
                let is_listed = !has_zero && arguments.iter().all(Value::is_listed);
                Value::Table(Table { kind: "matrix", is_listed, ..table })
            }
            ("det", [Value::Table(table)]) => {
                Value::Poly(self.machine.determinant(table.listed()?)?)
            }
            // The minors of a size generate an ideal that depends on the span of the columns only.
            ("minor", [matrix, Value::Int(size @ 1..)]) => {
                let minors =
                    self.machine.minors(*size as usize, &self.span(take(matrix))?.matrix)?;
                Value::ideal(minors.into_iter().filter(|f| !f.is_zero()).collect(), false)
            }
            ("jacob", [f]) if f.is_scalar() => self.jacobian_ideal(&self.poly(take(f))?, false)?,
            ("jacob", [Value::Table(table @ Table { kind: "ideal", .. })]) => {
                let generators = table.listed()?.clone().vectors();
                Value::matrix(self.machine.jacobian(&generators)?.transpose())
            }
            (
                "sum" | "product",
                [all @ (Value::IntVec(_) | Value::Table(Table { kind: "ideal", .. }))],
            ) => {
                let items: Vec<_> = match listed(take(all))? {
                    Value::Table(table) => {
                        table.matrix.vectors().into_iter().map(Value::Poly).collect()
                    }
                    other => other.integers()?.into_iter().map(Value::Int).collect(),
                };
                let (operator, start) = if name == "sum" { ("+", 0) } else { ("*", 1) };
                items.into_iter().try_fold(Value::Int(start), |result, item| {
                    self.machine.budget.spend(result.size())?;
                    self.binary(operator, result, item)
                })?
            }
            ("factorial", [Value::Int(n @ 0..)]) => {
                let times = |product, k| self.machine.budget.times(&product, &Number::Word(k));
                Value::Big((1..=*n).try_fold(Number::Word(1), times)?)
            }
            ("cyclic", [Value::Int(n @ 1..)]) if *n as usize <= self.width()? => {
                self.cyclic(*n as usize)?
            }
            _ if super::ideals::is_operation(name) => self.ideal_operation(name, arguments)?,
            (_, [first, rest @ ..]) => {
                let first = match take(first) {
                    scalar if scalar.is_scalar() => Value::Poly(self.poly(scalar)?),
                    other => other,
                };
                self.termwise(name, first, rest)?
            }
            _ => return wrong_arguments(name),
        })
    }

    /// The functions that act on the terms of each polynomial in a value.
    fn termwise(&self, name: &str, value: Value<'a>, rest: &[Value<'a>]) -> Outcome<Value<'a>> {
        let (ring, width) = (self.ring()?, self.width()?);
        let has_rows = matches!(value.kind(), "vector" | "module" | "matrix");
        let leading =
            |f: &Poly| Ok::<_, crate::read::error::Fault>(self.term_at(f, 0)?.into_terms().pop());
        match (name, value, rest) {
            (
                "subst",
                value @ (Value::Poly(_) | Value::Vector(_) | Value::Table(_)),
                [_, _, ..],
            ) => rest.chunks(2).try_fold(value, |value, rule| {
                let [variable, image] = rule else { return wrong_arguments(name) };
                let mut images = self.variables()?;
                images[self.index_of(variable)?] = self.poly(image.clone())?;
                self.substitute(value, ring, &images)
            }),
            ("monomial", Value::IntVec(exponents), []) if exponents.len() <= width => {
                check_degree(exponents.iter().map(|&e| u64::try_from(e).unwrap_or(1 << 32)).sum())?;
                let exponents = (0..width).map(|i| exponents.get(i).map_or(0, |&e| e as u32));
                Ok(Value::Poly(self.term(Monomial::new(exponents), Number::Word(1))))
            }
            (_, Value::IntVec(_) | Value::IntMat(_) | Value::Opaque | Value::Ring(_), _) => {
                wrong_arguments(name)
            }
            ("diff", value, [variable]) => {
                let (index, ring) =
                    (self.index_of(variable)?, PolynomialRing::new(&Numbers, width));
                listed(value)?.map(&|f| Ok(ring.derivative(&f, index)))
            }
            ("jet", value, [Value::Int(degree)]) => listed(value)?.map(&|f| {
                let terms = f.into_terms().into_iter();
                Ok(Poly::from_terms(
                    &Numbers,
                    terms.filter(|(m, _)| i64::from(m.degree()) <= *degree),
                ))
            }),
            ("homog", value, [variable]) if !has_rows && !ring.order.is_weighted => {
                let index = self.index_of(variable)?;
                listed(value)?.map(&|f| {
                    let degree = f.degree();
                    let raise = |m: &Monomial| m.exponent(index) + degree - m.degree();
                    Ok(f.map_monomials(&Numbers, |m| m.clone().with_exponent(index, raise(m))))
                })
            }
            ("deg", Value::Poly(f), []) if !ring.order.is_weighted => {
                Ok(Value::Int(if f.is_zero() { -1 } else { f.degree().into() }))
            }
            ("lead", value, []) if !has_rows => listed(value)?.map(&|f| self.term_at(&f, 0)),
            ("leadcoef" | "leadmonom" | "leadexp", Value::Poly(f), []) => {
                let (monomial, coefficient) =
                    leading(&f)?.unwrap_or((Monomial::one(width), Numbers.zero()));
                Ok(match name {
                    "leadcoef" => Value::Number(coefficient),
                    "leadexp" => Value::IntVec(monomial.exponents().map(i64::from).collect()),
                    _ => Value::Poly(self.term(monomial, Number::Word((!f.is_zero()).into()))),
                })
            }
            _ => wrong_arguments(name),
        }
    }

    fn index_of(&self, variable: &Value<'a>) -> Outcome<usize> {
        self.machine.variable_of(&variable.clone().shared())
    }

    /// The ideal of the partial derivatives of `f`, and of `f` itself if `with_f` is set.
    pub(super) fn jacobian_ideal(&self, f: &Poly, with_f: bool) -> Outcome<Value<'a>> {
        let Matrix { columns, .. } = self.machine.jacobian(std::slice::from_ref(f))?;
        Ok(Value::ideal(
            columns.into_iter().flatten().chain(with_f.then(|| f.clone())).collect(),
            true,
        ))
    }

    /// The cyclic `n`-roots: for each length below `n` the sum of the products of that many
    /// neighbours among the first `n` variables, and the product of all less 1.
    fn cyclic(&self, n: usize) -> Outcome<Value<'a>> {
        let (budget, width) = (&self.machine.budget, self.width()?);
        budget.spend((n * n) as u64 * eval::term_steps(width))?;
        let run = |start: usize, length: usize| {
            let exponents = (0..width).map(|i| u32::from(i < n && (i + n - start) % n < length));
            (Monomial::new(exponents), Number::Word(1))
        };
        let sums = (1..n).map(|length| (0..n).map(|start| run(start, length)).collect());
        let last = vec![run(0, n), (Monomial::one(width), Number::Word(-1))];
        let generators = sums.chain([last]).map(|terms| budget.sum(terms));
        Ok(Value::ideal(generators.collect::<Outcome<_>>()?, true))
    }
}
