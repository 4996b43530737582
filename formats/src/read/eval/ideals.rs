//! The operations on ideals and modules that need Gröbner bases.

use noetherian_algebra_core::{Component, Ideal, Rationals, Submodule, groebner};
use noetherian_decomposition::{associated_primes, minimal_primes, radical};

use super::calls::DECOMPOSING;
use super::number::{Numbers, exact};
use super::question::Question;
use super::{Binding, Machine, Matrix, Number, Role, Value};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::Syntax;

const OPERATIONS: &str = "joinIdeals ker kernel syz ann annihilator intersect saturate quotient \
    radical eliminate trim mingens gb std groebner";

pub(super) fn is_operation(name: &str) -> bool {
    OPERATIONS.split(' ').any(|known| known == name)
}

pub(super) fn from_submodule(module: &Submodule) -> Matrix {
    let columns = module.generators().iter().map(|f| {
        (0..module.rank())
            .map(|row| f.entry(row).map(&Numbers, |c| Number::from(c.clone())))
            .collect()
    });
    Matrix { rows: module.rank(), columns: columns.collect() }
}

impl<'a> Machine<'a> {
    /// The one item of the answer of `primaryDecomposition` or its like. Several have no order.
    pub(super) fn only_component(&mut self, question: &Question<'a>) -> Outcome<Value<'a>> {
        let (call, subject) = (question.call.as_str(), self.decomposed(question)?);
        let (module, context) = (self.submodule(subject.clone())?, &self.budget.context);
        let primes: Vec<Component> = match call {
            "minimalPrimes" | "minprimes" | "decompose" => minimal_primes(&module, context)?,
            _ => {
                associated_primes(&module, context)?.iter().map(|p| p.component().clone()).collect()
            }
        };
        self.has_own_generators = true;
        match &primes[..] {
            [_] if call == "primaryDecomposition" => Ok(subject),
            [only] => Ok(Value::Ideal(from_submodule(only.prime()).vectors())),
            _ => refuse(format!(
                "`{call}` gives {} ideals here, and their order depends on the system",
                primes.len()
            )),
        }
    }

    /// The ideal or submodule that a question asks to decompose.
    fn decomposed(&mut self, question: &Question<'a>) -> Outcome<Value<'a>> {
        let subject =
            question.part(Role::Subject).filter(|_| DECOMPOSING.contains(&question.call.as_str()));
        let Some(Binding { value, ring, .. }) = subject.map(|part| part.binding.clone()) else {
            return refuse(format!(
                "the answer of `{}` is not computed while the input is read",
                question.call
            ));
        };
        match self.promoted(value?, ring, "the answer")? {
            Value::Cokernel(relations) => Ok(Value::Module(relations)),
            other => Ok(other),
        }
    }

    pub fn ideal_operation(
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
            ("mingens", [value]) if !matches!(value, Value::Cokernel(_)) => {
                return take(value).span(self.width()).map(Value::Matrix);
            }
            // Other generators of the same ideal change nothing that is computed from it.
            ("trim" | "gb" | "std" | "groebner", [value]) if value.is_subject() => {
                return Ok(take(value));
            }
            ("intersect", [Value::Answer(question)]) => {
                let whole = self.decomposed(question)?;
                return if question.call == "primaryDecomposition" {
                    Ok(whole)
                } else {
                    self.ideal_operation("radical", vec![whole])
                };
            }
            ("intersect", [first, rest @ ..]) => rest.iter_mut().try_fold(
                self.submodule(take(first))?,
                |meet, next| -> Outcome<_> {
                    let next = self.submodule(take(next))?;
                    Ok(groebner::intersect(&Rationals, &meet, &next, context)?.into_submodule())
                },
            )?,
            ("saturate", [module, Value::List(factors)]) if self.syntax == Syntax::Macaulay2 => {
                let saturate = |module, by| self.ideal_operation(name, vec![module, by]);
                return factors.drain(..).try_fold(take(module), saturate);
            }
            ("quotient" | "saturate", [f, ..])
                if f.is_scalar() && self.syntax == Syntax::Macaulay2 =>
            {
                return f.instead_of("an ideal or a module");
            }
            ("quotient", [Value::Matrix(_), _]) if self.syntax == Syntax::Macaulay2 => {
                return refuse("the quotient of matrices is not supported");
            }
            ("joinIdeals", [first, second]) => {
                let (first, second) = (self.submodule(take(first))?, self.submodule(take(second))?);
                noetherian_inverse::join(&first, &second, context)?.into_submodule()
            }
            ("ker" | "kernel" | "syz", [matrix @ Value::Matrix(_)]) => {
                let matrix = take(matrix).span(self.width())?;
                if matrix.columns.iter().any(|column| column.iter().all(|f| f.is_zero())) {
                    return refuse("the kernel of a matrix with a zero column is not supported");
                }
                let columns = self.submodule(Value::Matrix(matrix))?;
                let kernel = from_submodule(
                    &groebner::syzygies(&Rationals, &columns, context)?.into_submodule(),
                );
                return Ok(if name == "syz" {
                    Value::Matrix(kernel)
                } else {
                    Value::Module(kernel)
                });
            }
            ("ann" | "annihilator", [Value::Cokernel(matrix)]) => {
                let relations = self.submodule(Value::Matrix(matrix.clone()))?;
                groebner::annihilator(&Rationals, &relations, context)?.into_submodule()
            }
            ("saturate", [module, by @ ..]) if by.len() <= 1 => {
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
        let matrix = from_submodule(&result);
        Ok(if matrix.rows == 1 { Value::Ideal(matrix.vectors()) } else { Value::Module(matrix) })
    }

    /// The submodule over Q that a value generates; for a ring, the ideal of its variables.
    pub(super) fn submodule(&mut self, value: Value<'a>) -> Outcome<Submodule> {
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

    /// The indices of the variables to eliminate.
    fn eliminated(&self, variables: Value<'a>) -> Outcome<Vec<usize>> {
        let all = variables.generators(self.width())?.into_iter().map(Value::Polynomial);
        let mut indices = all.map(|x| self.variable_of(&x)).collect::<Outcome<Vec<_>>>()?;
        indices.sort_unstable();
        indices.dedup();
        Ok(indices)
    }
}
