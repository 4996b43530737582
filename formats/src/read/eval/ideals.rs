//! The operations on ideals and modules that need Gröbner bases.

use noetherian_algebra_core::{Ideal, Rationals, Submodule, groebner};
use noetherian_decomposition::radical;

use super::number::{Numbers, exact};
use super::{Machine, Matrix, Number, Value};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::Syntax;

const OPERATIONS: [&str; 13] = [
    "intersect",
    "saturate",
    "sat",
    "quotient",
    "radical",
    "eliminate",
    "trim",
    "mingens",
    "gb",
    "std",
    "groebner",
    "slimgb",
    "interred",
];

pub(super) fn is_operation(name: &str) -> bool {
    OPERATIONS.contains(&name)
}

impl<'a> Machine<'a> {
    pub(super) fn ideal_operation(
        &mut self,
        name: &str,
        mut arguments: Vec<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        self.has_own_generators = true;
        if let [Value::List(items)] = arguments.as_mut_slice()
            && name == "intersect"
        {
            arguments = std::mem::take(items);
        }
        let context = &self.budget.context.clone();
        let take = |value: &mut Value<'a>| std::mem::replace(value, Value::Nothing);
        let result = match (name, arguments.as_mut_slice()) {
            ("mingens", [value]) => return take(value).span(self.width()).map(Value::Matrix),
            // Other generators of the same ideal change nothing that is computed from it.
            ("trim" | "gb" | "std" | "groebner" | "slimgb" | "interred", [value])
                if value.is_subject() =>
            {
                return Ok(take(value));
            }
            ("intersect", [first, rest @ ..]) => rest.iter_mut().try_fold(
                self.submodule(take(first))?,
                |meet, next| -> Outcome<_> {
                    let next = self.submodule(take(next))?;
                    Ok(groebner::intersect(&Rationals, &meet, &next, context)?.into_submodule())
                },
            )?,
            ("saturate" | "sat", [module, by @ ..]) if by.len() <= 1 => {
                let by = by.first_mut().map_or(Value::Ring(self.ring), take);
                let (module, by) = (self.submodule(take(module))?, self.submodule(by)?);
                groebner::saturate(&Rationals, &module, &by, context)?.into_submodule()
            }
            ("quotient", [module, by]) => {
                let (module, by) = (self.submodule(take(module))?, self.submodule(take(by))?);
                match by.rank() {
                    1 => groebner::quotient(&Rationals, &module, &by, context)?.into_submodule(),
                    _ => groebner::colon(&Rationals, &module, &by, context)?.into_submodule(),
                }
            }
            ("radical", [ideal @ Value::Ideal(_)]) => {
                radical(&self.submodule(take(ideal))?, context)?
            }
            ("eliminate", [a, b]) => {
                let (module, variables) = if a.is_subject() { (a, b) } else { (b, a) };
                let (module, variables) =
                    (self.submodule(take(module))?, self.eliminated(take(variables))?);
                groebner::eliminate(&Rationals, &module, &variables, context)?.into_submodule()
            }
            _ => return self.list_function(name, arguments),
        };
        let columns = result.generators().iter().map(|f| {
            (0..result.rank())
                .map(|row| f.entry(row).map(&Numbers, |c| Number::from(c.clone())))
                .collect()
        });
        let matrix = Matrix { rows: result.rank(), columns: columns.collect() };
        Ok(if matrix.rows == 1 { Value::Ideal(matrix.vectors()) } else { Value::Module(matrix) })
    }

    /// The submodule over Q that a value generates; for a ring, the ideal of its variables.
    fn submodule(&mut self, value: Value<'a>) -> Outcome<Submodule> {
        let matrix = match value {
            Value::Ring(_) => Matrix::row(self.generators_of(value)?),
            Value::Cokernel(_) => {
                return refuse("this takes a submodule: write `image` for `coker`");
            }
            other => other.span(self.width())?,
        };
        let rank = matrix.rows;
        let generators: Outcome<Vec<_>> = matrix.vectors().iter().map(exact).collect();
        match rank {
            0 => refuse("the matrix has no rows"),
            _ => Ok(Submodule::new(self.width(), rank, generators?)),
        }
    }

    /// The variables to eliminate: a list of them or, in Singular, their product.
    fn eliminated(&self, variables: Value<'a>) -> Outcome<Vec<usize>> {
        let mut indices = Vec::new();
        for f in variables.generators(self.width())? {
            match f.terms() {
                [(m, _)] if self.syntax == Syntax::Singular => {
                    indices.extend(m.factors().map(|(i, _)| i))
                }
                _ => indices.push(self.variable_of(&Value::Polynomial(f))?),
            }
        }
        indices.sort_unstable();
        indices.dedup();
        Ok(indices)
    }
}
