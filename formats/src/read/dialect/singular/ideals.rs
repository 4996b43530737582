//! The functions whose generators come from a Gröbner basis. Only the span of a result is known.

use super::Script;
use super::calls::lists;
use super::functions::wrong_arguments;
use super::tree::Expr;
use super::value::{Table, Value};
use crate::read::error::{Outcome, refuse};
use crate::read::eval::{self, Matrix, Operation};

/// The functions that give other generators of the same span, which need not be computed.
const BASES: &str = "std groebner slimgb stdfglm stdhilb sba modStd modWalk modrWalk modfWalk \
    modfrWalk interred minbase";

const OPERATIONS: &str = "simplify compress normalize intersect quotient sat radical radicalEHV eliminate elim elim1 syz modulo";

pub(super) fn is_operation(name: &str) -> bool {
    lists(BASES, name) || lists(OPERATIONS, name)
}

impl<'a> Script<'_, 'a> {
    pub(super) fn ideal_operation(
        &mut self,
        name: &str,
        arguments: Vec<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        let mut arguments = arguments.into_iter();
        let first = arguments.next().unwrap_or(Value::Opaque);
        let is_element = first.is_scalar() || first.kind() == "vector";
        let (mut first, rest) = (self.span(first)?, arguments.collect::<Vec<_>>());
        match (name, &rest[..]) {
            ("simplify" | "compress" | "normalize", _) if is_element => {
                return wrong_arguments(name);
            }
            ("simplify", [Value::Int(2)]) | ("compress", [])
                if first.kind != "matrix" || name == "compress" =>
            {
                return Ok(Value::Table(first.without_zeros()));
            }
            ("simplify", [Value::Int(0..16)]) | ("normalize", []) if first.kind != "matrix" => {
                return Ok(Value::Table(Table { is_listed: false, ..first }));
            }
            _ if self.is_bounded => {
                return refuse(format!(
                    "`{name}` is not supported after a bound such as `degBound`"
                ));
            }
            _ if first.kind == "matrix" => first.kind = "module",
            _ => {}
        }
        let mut all = vec![first];
        let (name, rest) = match (name, &rest[..]) {
            ("elim", [Value::IntVec(places)]) => {
                let width = self.width()?;
                let mut variables =
                    places.iter().map(|&k| self.variable(super::expression::place(k, width)?));
                let product = variables.try_fold(self.poly(Value::Int(1))?, |f, x| {
                    self.machine.budget.product(&f, &x?)
                })?;
                ("eliminate", vec![Value::Poly(product)])
            }
            ("elim" | "elim1", _) => ("eliminate", rest),
            ("radicalEHV", _) => ("radical", rest),
            // The further arguments only pick the method.
            ("modStd" | "modrWalk" | "modfrWalk", [Value::Int(_), ..])
            | ("syz", [Value::Opaque]) => (name, Vec::new()),
            _ => (name, rest),
        };
        match (name, &rest[..]) {
            (_, [] | [Value::Opaque, ..] | [Value::IntVec(_), ..]) if lists(BASES, name) => {
                return Ok(Value::Table(Table { is_listed: false, ..all.remove(0) }));
            }
            ("std", [_]) => {
                let table =
                    self.gather(all[0].kind, [vec![Value::Table(all.remove(0))], rest].concat())?;
                return Ok(Value::Table(Table { is_listed: false, ..table }));
            }
            ("intersect", _)
            | ("quotient" | "sat" | "eliminate" | "modulo", [_])
            | ("radical" | "syz", []) => {
                all.extend(
                    rest.into_iter().map(|value| self.span(value)).collect::<Outcome<Vec<_>>>()?,
                );
            }
            _ => return wrong_arguments(name),
        }
        let is_colon = name == "quotient" && all[1].kind != "ideal";
        let kind = if all.iter().all(|table| table.kind == "ideal") || is_colon {
            "ideal"
        } else {
            "module"
        };
        let result = match name {
            "syz" | "modulo" => Table::new("module", self.relations(&all)?, false),
            _ => Table::new(kind, self.shared_operation(name, all)?, false),
        };
        Ok(match name {
            "sat" => Value::List(vec![Value::Table(result), Value::Opaque]),
            _ => Value::Table(result),
        })
    }

    /// All but elimination commute with localisation, so a local order changes nothing.
    fn shared_operation(&mut self, name: &str, mut all: Vec<Table>) -> Outcome<Matrix> {
        let rank = all.iter().map(|table| table.matrix.rows).max().unwrap_or(1);
        let mut arguments = Vec::new();
        if name == "eliminate" {
            let product = all.remove(1).listed()?.clone().vectors();
            let ([f], 0) = (&product[..], self.ring()?.local_variables) else {
                return refuse("`eliminate` needs a global order and a product of variables");
            };
            let [(monomial, _)] = f.terms() else { return wrong_arguments(name) };
            let variables =
                monomial.factors().map(|(i, _)| self.variable(i).map(eval::Value::Polynomial));
            arguments.push(eval::Value::List(variables.collect::<Outcome<_>>()?));
        }
        for (place, table) in all.into_iter().enumerate() {
            // A module lies in every free module of a higher rank.
            let rows = if table.kind == "ideal" && name != "intersect" { 1 } else { rank };
            self.machine.budget.spend((rows * table.matrix.columns.len()) as u64)?;
            let kind = if rows > 1 { "module" } else { "ideal" };
            arguments
                .insert(place, Table::new(kind, Matrix { rows, ..table.matrix }, false).shared());
        }
        let name = if name == "sat" { "saturate" } else { name };
        self.machine.ideal_operation(name, arguments)?.span(self.width()?)
    }

    /// `preimage(ring, map, ideal)` or `kernel(ring, map)`, whose last names belong to that ring.
    pub(super) fn preimage(&mut self, ring: &Expr<'a>, names: &[Expr<'a>]) -> Outcome<Value<'a>> {
        let Value::Ring(target) = self.eval(ring)? else { return wrong_arguments("preimage") };
        let (here, there) = (self.ring()?, self.rings[target].as_ref().map_err(Clone::clone)?);
        if [here, there].iter().any(|ring| ring.local_variables > 0 || ring.is_inexact)
            || self.is_bounded
        {
            return refuse("a preimage is supported over exact fields and in global orders only");
        }
        let value =
            |name: &Expr<'a>| match name.name().and_then(|name| self.names.find(name, target)) {
                Some(entry) => self.copy(entry),
                None => refuse("this takes the names of a map and of an ideal of the other ring"),
            };
        let (mut images, ideal) = match (value(&names[0])?, names.get(1).map(value).transpose()?) {
            (Value::Map(_, images), None) => (images, Vec::new()),
            (Value::Map(_, images), Some(Value::Table(ideal @ Table { kind: "ideal", .. }))) => {
                (images, ideal.matrix.vectors())
            }
            _ => return wrong_arguments("preimage"),
        };
        images.resize(here.variables.len(), eval::Poly::zero());
        let map =
            eval::RingMap { source: here.shared, target: there.shared, images, inexact: false };
        Ok(Value::ideal(self.machine.preimage(&map, &ideal)?.generators(self.width()?)?, false))
    }

    /// The combinations of the generators of the first table that lie in the second, or are zero.
    fn relations(&self, tables: &[Table]) -> Outcome<Matrix> {
        let rows = tables.iter().map(|table| table.matrix.rows).max().unwrap_or(1);
        let images = Matrix { rows, columns: tables[0].listed()?.columns.clone() };
        let modulus = Matrix {
            rows,
            columns: tables.get(1).map_or(Vec::new(), |table| table.matrix.columns.clone()),
        };
        self.machine.algebra()?.compute(Operation::Preimage, &modulus, Some(&images))
    }
}
