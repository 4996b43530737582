//! The operations on ideals and modules that need Gröbner bases.

use noetherian_algebra_core::Component;
use noetherian_decomposition::{associated_primes, minimal_primes};

use super::algebra::Operation;
use super::calls::DECOMPOSING;
use super::question::Question;
use super::{Binding, Machine, Matrix, Role, Value};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::Syntax;

const OPERATIONS: &str = "joinIdeals ker kernel syz ann annihilator intersect saturate quotient \
    radical eliminate trim mingens gb std groebner";

pub(super) fn is_operation(name: &str) -> bool {
    OPERATIONS.split(' ').any(|known| known == name)
}

impl<'a> Machine<'a> {
    /// The one item of the answer of `primaryDecomposition` or its like. Several have no order.
    pub(super) fn only_component(&mut self, question: &Question<'a>) -> Outcome<Value<'a>> {
        let (call, subject) = (question.call.as_str(), self.decomposed(question)?);
        self.has_own_generators = true;
        let (columns, algebra) = (self.submodule(subject.clone())?, self.algebra()?);
        let (module, context) = (algebra.export(&columns)?, &algebra.context);
        let primes: Vec<Component> = match call {
            "minimalPrimes" | "minprimes" | "decompose" => minimal_primes(&module, context)?,
            _ => {
                associated_primes(&module, context)?.iter().map(|p| p.component().clone()).collect()
            }
        };
        match &primes[..] {
            [_] if call == "primaryDecomposition" => Ok(subject),
            [only] => Ok(Value::Ideal(algebra.import(only.prime())?.vectors())),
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
        let take = |value: &mut Value<'a>| std::mem::replace(value, Value::Nothing);
        let matrix = match (name, arguments.as_mut_slice()) {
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
                    self.algebra()?.compute(Operation::Intersect, &meet, Some(&next))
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
                let algebra = self.algebra()?;
                let (first, second) = (algebra.export(&first)?, algebra.export(&second)?);
                algebra.import(
                    &noetherian_inverse::join(&first, &second, &algebra.context)?.into_submodule(),
                )?
            }
            ("ker" | "kernel" | "syz", [matrix @ Value::Matrix(_)]) => {
                let matrix = take(matrix).span(self.width())?;
                if matrix.columns.iter().any(|column| column.iter().all(|f| f.is_zero())) {
                    return refuse("the kernel of a matrix with a zero column is not supported");
                }
                let zero = Matrix { rows: matrix.rows, columns: Vec::new() };
                let kernel = self.algebra()?.compute(Operation::Preimage, &zero, Some(&matrix))?;
                return Ok(if name == "syz" {
                    Value::Matrix(kernel)
                } else {
                    Value::Module(kernel)
                });
            }
            ("ann" | "annihilator", [Value::Cokernel(matrix)]) => {
                self.algebra()?.compute(Operation::Annihilator, matrix, None)?
            }
            ("saturate", [module, by @ ..]) if by.len() <= 1 => {
                let by = by.first_mut().map_or(Value::Ring(self.ring), take);
                let (module, by) = (self.submodule(take(module))?, self.submodule(by)?);
                self.algebra()?.compute(Operation::Saturate, &module, Some(&by))?
            }
            ("quotient", [module, by]) => {
                let (module, by) = (self.submodule(take(module))?, self.submodule(take(by))?);
                self.algebra()?.compute(Operation::Quotient, &module, Some(&by))?
            }
            ("radical", [ideal @ Value::Ideal(_)]) => {
                let ideal = self.submodule(take(ideal))?;
                self.algebra()?.radical(&ideal)?
            }
            ("eliminate", [a, b]) => {
                let (module, variables) = if a.is_subject() { (a, b) } else { (b, a) };
                let (module, variables) =
                    (self.submodule(take(module))?, self.eliminated(take(variables))?);
                self.algebra()?.compute(Operation::Eliminate(&variables), &module, None)?
            }
            _ => return self.list_function(name, arguments),
        };
        Ok(if matrix.rows == 1 { Value::Ideal(matrix.vectors()) } else { Value::Module(matrix) })
    }

    /// The columns that span a value; for a ring, its variables.
    pub(super) fn submodule(&mut self, value: Value<'a>) -> Outcome<Matrix> {
        match value {
            Value::Ring(_) => self.generators_of(value).map(Matrix::row),
            Value::Cokernel(_) => refuse("this takes a submodule: write `image` for `coker`"),
            other => other.span(self.width()),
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
