//! The check of an answer that may not have come from the engine.

use super::check::{Demand, check};
use super::solve::{fingerprint, tested};
use super::verify::{Verdict, validate, verify};
use crate::engine::draws::Draws;
use crate::{
    Assurance, Component, Context, DiffOp, Error, Ideal, NoetherianOperators, OperatorList,
    Polynomial, Result, Submodule,
};

/// The exact answer of any strategy, held to the standard of [`operators`](crate::engine::operators): it is
/// checked, or proved if the context asks, whatever it says of itself. A wrong answer gives the reason.
///
/// An answer that the engine has tested for this ideal and component is not tested again.
pub fn confirm(
    ideal: &Submodule,
    component: &Component,
    answer: NoetherianOperators,
    context: &Context,
) -> Result<Result<NoetherianOperators, String>> {
    let scaled = |prime: &Submodule| {
        Vec::from_iter(prime.generators().iter().cloned().map(Polynomial::primitive))
    };
    let prime = answer
        .prime()
        .filter(|&prime| prime == component.prime() || scaled(prime) == scaled(component.prime()));
    if prime.is_none() || answer.dependent_set() != component.dependent_set() {
        return Ok(Err("its prime or its dependent set is not that of the component".into()));
    }
    let wanted = if context.certify() { Assurance::Certified } else { Assurance::Checked };
    let known = answer.tested.filter(|&(hash, how)| hash == fingerprint(ideal) && how >= wanted);
    let OperatorList::Exact(operators) = answer.into_operators() else {
        return Ok(Err("its operators are not exact".into()));
    };
    if let Some((_, assurance)) = known {
        return Ok(Ok(tested(ideal, component, operators, assurance)));
    } else if let Err(error) = validate(ideal, &operators) {
        return Ok(Err(error.to_string()));
    }
    let used = DiffOp::differentiated(&operators, ideal.variables());
    if !used.iter().all(|i| component.dependent_set().dependent().contains(i)) {
        return Ok(Err("an operator differentiates in an independent variable".into()));
    }
    if !context.certify() && context.field().constants().is_empty() {
        let mut draws = Draws::new(&context.for_input(&operators).for_ideal(ideal));
        match check(ideal, component, &operators, Demand::Basis, &mut draws, context) {
            Ok(()) => return Ok(Ok(tested(ideal, component, operators, Assurance::Checked))),
            Err(Error::Unlucky) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(match verify(ideal, component, &operators, context)? {
        Verdict::Proved => Ok(tested(ideal, component, operators, Assurance::Certified)),
        refutation => Err(refutation.to_string()),
    })
}
